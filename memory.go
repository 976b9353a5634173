package glvk

import (
	"unsafe"

	"github.com/glvk/glvk/frontend"
)

// Offset is a position in the bound buffer, in bytes, for a parameter that C calls void*.
func Offset(bytes int) frontend.Pointer { return frontend.Offset(bytes) }

// Slice is Go memory for a parameter that C calls void*. GL stays inside the slice: one that is too
// short is an error. T must hold no pointers.
func Slice[T any](elements []T) frontend.Pointer { return frontend.Slice(elements) }

// Bytes views a slice as bytes without copying it, for functions such as BufferSubData. T must hold no
// pointers.
func Bytes[T any](elements []T) []byte {
	var element T
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(elements))), len(elements)*int(unsafe.Sizeof(element)))
}
