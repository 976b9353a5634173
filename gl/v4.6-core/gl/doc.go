// Package gl has the names, constants and signatures of github.com/go-gl/gl/v4.6-core/gl, for OpenGL 4.6 and
// the extensions that glvk offers. It needs a context whose API is glvk.Core. A function that the context's
// version lacks gives a GL error that says so. docs/porting.md shows the few lines that a go-gl program must change.
//
// It has the current context of package [github.com/glvk/glvk/gl] and follows the same rules,
// so a program may call both.
package gl
