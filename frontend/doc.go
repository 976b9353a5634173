// Package frontend is OpenGL and OpenGL ES as methods of an explicit [Context]: GL's objects, state,
// validation and errors. It is the only layer of glvk that validates; the layers below trust it.
//
// The function glFoo is the method Context.Foo, with these changes: a pointer and its count are one
// slice, strings are Go strings, single values are results, and a pointer that may also be an offset
// into a buffer is a [Pointer]. A misuse sets the error that the specification names, records a
// message, and changes nothing.
//
// A context is not tied to a thread. The contexts of one [Device] share a command list, so goroutines
// that use them at the same time must hold [Device.Lock] around their calls.
package frontend
