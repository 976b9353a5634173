package store

import "unsafe"

// Pointer is an offset into a buffer, a Go slice, or an address from C. The zero value is the null pointer
// and the offset 0.
type Pointer struct {
	memory  []byte
	address uintptr
	foreign bool // address may be dereferenced
}

// AtOffset is a position in a buffer. It never reaches client memory.
func AtOffset(bytes int) Pointer { return Pointer{address: uintptr(bytes)} }

// InSlice is client memory of a known length.
func InSlice(memory []byte) Pointer { return Pointer{memory: memory} }

// AtAddress is an offset, or client memory of unknown length.
func AtAddress(address uintptr) Pointer { return Pointer{address: address, foreign: true} }

// Value returns the pointer as C would see it.
func (p Pointer) Value() uintptr {
	if p.memory != nil {
		return uintptr(unsafe.Pointer(unsafe.SliceData(p.memory)))
	}
	return p.address
}

// IsNull reports whether the pointer is the zero value.
func (p Pointer) IsNull() bool { return p.memory == nil && p.address == 0 }

// IsSlice reports whether the pointer can only be client memory.
func (p Pointer) IsSlice() bool { return p.memory != nil }

// Length returns the bytes of client memory, unless they are not known.
func (p Pointer) Length() (bytes int, known bool) { return len(p.memory), !p.foreign }

// Offset reads the pointer as a position in a buffer. A slice has none, and gets -1.
func (p Pointer) Offset() int {
	if p.memory != nil {
		return -1
	}
	return int(p.address)
}

// nullPage is the size of the lowest page. No process maps it, so an address in it is a stray offset.
const nullPage = 4096

// Client returns the first size bytes of client memory, or as many as are known to exist.
func (p Pointer) Client(size int) []byte {
	if p.foreign && p.address >= nullPage && size >= 0 && size < 1<<46 && p.address < 1<<63 {
		return unsafe.Slice(*(**byte)(unsafe.Pointer(&p.address)), size)
	}
	return p.memory[:max(0, min(size, len(p.memory)))]
}

// Plus returns the pointer moved on by some bytes.
func (p Pointer) Plus(bytes int) Pointer {
	if p.memory != nil {
		return InSlice(p.memory[min(bytes, len(p.memory)):])
	}
	p.address += uintptr(bytes)
	return p
}
