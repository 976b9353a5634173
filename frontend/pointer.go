package frontend

import (
	"unsafe"

	"github.com/glvk/glvk/internal/store"
)

// Pointer stands for a void* parameter that GL reads as an offset when a buffer is bound, and as
// client memory when none is. The zero value is the null pointer and the offset 0.
type Pointer store.Pointer

// Offset is a position in the bound buffer, in bytes. It never reaches client memory.
func Offset(bytes int) Pointer { return Pointer(store.AtOffset(bytes)) }

// Slice is client memory of any element type that holds no pointers. GL stays inside the slice.
func Slice[T any](elements []T) Pointer {
	var element T
	first := (*byte)(unsafe.Pointer(unsafe.SliceData(elements)))
	return Pointer(store.InSlice(unsafe.Slice(first, len(elements)*int(unsafe.Sizeof(element)))))
}

// Address is a pointer as C passes it: an offset, or the address of memory of unknown length that the
// caller keeps valid and in place for as long as GL may use it.
func Address(address uintptr) Pointer { return Pointer(store.AtAddress(address)) }

// Value returns the pointer as C would see it: the offset, or the memory's address.
func (p Pointer) Value() uintptr { return store.Pointer(p).Value() }

func (p Pointer) isNull() bool           { return store.Pointer(p).IsNull() }
func (p Pointer) isSlice() bool          { return store.Pointer(p).IsSlice() }
func (p Pointer) offset() int            { return store.Pointer(p).Offset() }
func (p Pointer) client(size int) []byte { return store.Pointer(p).Client(size) }
