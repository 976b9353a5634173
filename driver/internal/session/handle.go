package session

// Handle names an object to C. No handle is used twice, so a stale one is always found out.
type Handle uintptr

// lastHandle starts far from the small numbers that a confused program might pass.
var lastHandle Handle = 0x7e00_0000

// Handles holds the live objects of one kind.
type Handles[T any] map[Handle]*T

// Add gives an object a handle.
func (h Handles[T]) Add(object *T) Handle {
	lastHandle += 8
	h[lastHandle] = object
	return lastHandle
}
