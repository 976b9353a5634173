// Package tolerance tests each row of internal/tolerance through the GL API: that it gives a sensible picture and one
// report by default, and the specification's error when strict.
package tolerance
