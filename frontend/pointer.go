package frontend

import "unsafe"

// Pointer stands for a void* parameter that GL reads as an offset when a buffer is bound, and as
// client memory when none is. The zero value is the null pointer and the offset 0.
type Pointer struct {
	memory  []byte
	address uintptr
	foreign bool // address may be dereferenced
}

// Offset is a position in the bound buffer, in bytes. It never reaches client memory.
func Offset(bytes int) Pointer { return Pointer{address: uintptr(bytes)} }

// Slice is client memory of any element type that holds no pointers. GL stays inside the slice.
func Slice[T any](elements []T) Pointer {
	var element T
	first := (*byte)(unsafe.Pointer(unsafe.SliceData(elements)))
	return Pointer{memory: unsafe.Slice(first, len(elements)*int(unsafe.Sizeof(element)))}
}

// Address is a pointer as C passes it: an offset, or the address of memory of unknown length that the
// caller keeps valid and in place for as long as GL may use it.
func Address(address uintptr) Pointer { return Pointer{address: address, foreign: true} }

// Value returns the pointer as C would see it: the offset, or the memory's address.
func (p Pointer) Value() uintptr {
	if p.memory != nil {
		return uintptr(unsafe.Pointer(unsafe.SliceData(p.memory)))
	}
	return p.address
}

func (p Pointer) isNull() bool { return p.memory == nil && p.address == 0 }

// offset reads the pointer as a position in a buffer. A slice has none, and gets -1.
func (p Pointer) offset() int {
	if p.memory != nil {
		return -1
	}
	return int(p.address)
}

// nullPage is the size of the lowest page. No process maps it, so an address in it is a stray offset.
const nullPage = 4096

// client returns the first size bytes of client memory, or as many as are known to exist.
func (p Pointer) client(size int) []byte {
	if p.foreign && p.address >= nullPage && size >= 0 && size < 1<<46 && p.address < 1<<63 {
		return unsafe.Slice(*(**byte)(unsafe.Pointer(&p.address)), size)
	}
	return p.memory[:max(0, min(size, len(p.memory)))]
}

// window is client for memory that starts some bytes past the pointer.
func (p Pointer) window(start, size int) []byte {
	if p.foreign {
		return Address(p.address + uintptr(start)).client(size)
	}
	return Slice(p.memory[min(start, len(p.memory)):]).client(size)
}
