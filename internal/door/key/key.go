// Package key holds the type that keeps the backend and frontend's hooks from other modules.
package key

// Key is a value that only this module can make.
type Key struct{ _ struct{} }
