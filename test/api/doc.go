// Package api holds the exported Go names to their promise: testdata/api.txt lists each with its type,
// and a line may be added to it but never changed or taken away. To add new names:
//
//	go test ./test/api -add
//
// Only a limit may grow.
// The generated constants and functions of glenum, gl and vk are left out, as their registries fix them.
package api
