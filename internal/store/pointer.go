package store

import "unsafe"

// Pointer is an offset into a buffer, a Go slice, or an address from C. The zero value is the null pointer
// and the offset 0. It is small enough for the compiler to keep in registers.
type Pointer struct {
	memory *byte
	// number is the length of memory, or else the offset or address.
	number  uintptr
	foreign bool // the address may be dereferenced
}

func (p Pointer) slice() []byte {
	if p.memory == nil {
		return nil
	}
	return unsafe.Slice(p.memory, p.number)
}

// AtOffset is a position in a buffer. It never reaches client memory.
func AtOffset(bytes int) Pointer { return Pointer{number: uintptr(bytes)} }

// InSlice is client memory of a known length.
func InSlice(memory []byte) Pointer {
	return Pointer{memory: unsafe.SliceData(memory), number: uintptr(len(memory))}
}

// AtAddress is an offset, or client memory of unknown length.
func AtAddress(address uintptr) Pointer { return Pointer{number: address, foreign: true} }

// Value returns the pointer as C would see it.
func (p Pointer) Value() uintptr {
	if p.memory != nil {
		return uintptr(unsafe.Pointer(p.memory))
	}
	return p.number
}

// IsNull reports whether the pointer is the zero value.
func (p Pointer) IsNull() bool { return p.memory == nil && p.number == 0 }

// IsSlice reports whether the pointer can only be client memory.
func (p Pointer) IsSlice() bool { return p.memory != nil }

// Length returns the bytes of client memory, unless they are not known.
func (p Pointer) Length() (bytes int, known bool) { return len(p.slice()), !p.foreign }

// Offset reads the pointer as a position in a buffer. A slice has none, and gets -1.
func (p Pointer) Offset() int {
	if p.memory != nil {
		return -1
	}
	return int(p.number)
}

// nullPage is the size of the lowest page. No process maps it, so an address in it is a stray offset.
const nullPage = 4096

// Client returns the first size bytes of client memory, or as many as are known to exist.
func (p Pointer) Client(size int) []byte {
	if p.foreign && p.number >= nullPage && size >= 0 && int64(size) < 1<<46 && uint64(p.number) < 1<<63 && uintptr(size) <= -p.number {
		return unsafe.Slice(*(**byte)(unsafe.Pointer(&p.number)), size)
	}
	memory := p.slice()
	return memory[:max(0, min(size, len(memory)))]
}

// Plus returns the pointer moved on by some bytes.
func (p Pointer) Plus(bytes int) Pointer {
	if p.memory != nil {
		return InSlice(p.slice()[min(bytes, int(p.number)):])
	}
	p.number += uintptr(bytes)
	return p
}
