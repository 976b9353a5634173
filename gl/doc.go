// Package gl has the names, constants and signatures of github.com/go-gl/gl/v3.3-core/gl, for OpenGL
// 3.3 core and the extensions that glvk offers. A go-gl program is ported by changing that import and
// the few lines that make its context and swap its buffers; docs/porting.md shows them. Fixed-function
// GL is in package gl/v2.1/gl and GL 4 in gl/v4.6-core/gl, which have the same current context.
//
// The functions act on the context that was last passed to [MakeCurrent]. Unlike in C, there is one
// current context for the process and not one for each thread: any goroutine may call, but only one at
// a time. A function that the context lacks sets INVALID_OPERATION, and with no current context every
// function does nothing. The context's Err method gives the cause of the error that [GetError] would
// return.
//
// As in C, a pointer must lead to as many elements as GL will read or write. Package glvk has the same
// functions on slices, which are checked.
package gl

//go:generate go run ../internal/gen/glgen
