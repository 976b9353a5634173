// Package gl has the names, constants and signatures of github.com/go-gl/gl/v2.1/gl, for OpenGL 2.1 and
// the extensions that glvk offers. Fixed-function GL needs a context whose API is glvk.Compatibility.
// docs/porting.md shows the few lines that a go-gl program must change.
//
// It has the current context of package [github.com/glvk/glvk/gl] and follows the same rules,
// so a program may call both. As with go-gl, the program must keep a client array reachable for as long as
// GL may read it.
package gl
