package glue

import (
	"fmt"
	"math"
	"reflect"
	"unsafe"

	"github.com/glvk/glvk/frontend"
)

// nullPage is the size of the lowest page. The runtime ends the program when it finds a pointer into it while it moves a stack.
const nullPage = 4096

// The results of PtrOffset are offsetMark and more, where there is no address. With 32 bits there is room for only one page
// of them, and larger offsets go as they are.
const (
	offsetMark  = min(1<<62, math.MaxUint-2*nullPage+1)
	markedRange = min(1<<62, math.MaxUint-offsetMark-nullPage+1)
)

// held is the memory behind the latest void* parameter. GL gets only its address, and storing it here
// puts it on the heap, where it does not move, and keeps it alive during the call.
var held unsafe.Pointer

// Ptr returns the address of a slice's first element, or the one in a pointer. It returns nil for nil
// and for an empty slice, and panics on a value of any other kind.
func Ptr(data any) unsafe.Pointer {
	switch value := reflect.ValueOf(data); value.Kind() {
	case reflect.Invalid:
		return nil
	case reflect.Slice:
		if value.Len() == 0 {
			return nil
		}
		return value.UnsafePointer()
	case reflect.Pointer, reflect.UnsafePointer:
		return value.UnsafePointer()
	}
	panic(fmt.Errorf("gl.Ptr: %T is neither a slice nor a pointer", data))
}

// PtrOffset stands for a position in the bound buffer, in bytes.
func PtrOffset(offset int) unsafe.Pointer {
	if offset == 0 {
		return nil
	}
	marked := uintptr(offset)
	if marked < markedRange {
		marked += offsetMark
	}
	return *(*unsafe.Pointer)(unsafe.Pointer(&marked))
}

// Pointer converts a void* parameter.
func Pointer(p unsafe.Pointer) frontend.Pointer {
	if uintptr(p) >= nullPage {
		held = p
	}
	return Address(uintptr(p))
}

// Address converts an address, or a result of PtrOffset.
func Address(value uintptr) frontend.Pointer {
	switch {
	case value < offsetMark:
		return frontend.Address(value)
	case value-offsetMark < markedRange:
		return frontend.Offset(int(value - offsetMark))
	}
	return frontend.Offset(int(value))
}

var pointerScratch []frontend.Pointer

// Pointers converts an array of void*. The result lasts until the next call.
func Pointers(array *unsafe.Pointer, count int) []frontend.Pointer {
	held = unsafe.Pointer(array)
	pointerScratch = pointerScratch[:0]
	for _, value := range View((*uintptr)(held), count) {
		pointerScratch = append(pointerScratch, Address(value))
	}
	return pointerScratch
}

// View is the slice that a C pointer and count describe.
func View[T any](first *T, count int) []T {
	if first == nil || count < 0 {
		return nil
	}
	return unsafe.Slice(first, count)
}

// queryScratch holds the answer to a query of unknown length. The longest lists a uniform block's members.
var queryScratch [8192]uint64

// Scratch returns the memory for such an answer.
func Scratch[T any]() []T {
	var element T
	return unsafe.Slice((*T)(unsafe.Pointer(&queryScratch)), unsafe.Sizeof(queryScratch)/unsafe.Sizeof(element))
}

// Store writes values through a pointer that may be nil.
func Store[T any](to *T, values ...T) { copy(View(to, len(values)), values) }
