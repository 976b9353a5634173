package replay

import (
	"unsafe"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
)

// absent is the length of an array that GL gets as nil.
const absent = -1

// arguments holds the arrays of the call that is being replayed.
type arguments struct {
	words       []uint64
	pointerList []frontend.Pointer
	// malformed means that a count is negative, or promises more than was recorded.
	malformed bool
}

func (a *arguments) reset() { a.words, a.malformed = a.words[:0], false }

// required checks an array's announced length against what was recorded. Only a length that has
// passed here, or one that GL fixes, may size anything.
func (a *arguments) required(array trace.Value, length int) int {
	if length < 0 || length > max(array.Len(), len(array.Bytes())) {
		a.malformed = true
		return absent
	}
	return length
}

// optional is required for an array that may be null, and whose count GL checks itself.
func (a *arguments) optional(array trace.Value, length int) int {
	if length < 0 || array.Kind() == trace.Null || array.Kind() == trace.Array && array.Len() == 0 {
		return absent
	}
	return a.required(array, length)
}

type integer interface {
	~int8 | ~uint8 | ~int16 | ~uint16 | ~int32 | ~uint32 | ~int64 | ~uint64 | ~int
}

type float interface{ float32 | float64 }

// scratch returns zeroed memory that lasts until the next call.
func scratch[T integer | float](p *player, length int) []T {
	if length == absent {
		return nil
	}
	start := len(p.words)
	p.words = append(p.words, make([]uint64, length*int(unsafe.Sizeof(T(0)))/8+1)...)
	return unsafe.Slice((*T)(unsafe.Pointer(&p.words[start])), length)
}

func integers[T integer](p *player, array trace.Value, length int) []T {
	elements := scratch[T](p, length)
	for i := range elements {
		elements[i] = T(array.Index(i).Uint())
	}
	return elements
}

func floats[T float](p *player, array trace.Value, length int) []T {
	elements := scratch[T](p, length)
	for i := range elements {
		elements[i] = T(array.Index(i).Float())
	}
	return elements
}

func blob(value trace.Value, length int) []byte {
	if data := value.Bytes(); length != absent && length <= len(data) {
		return data[:length]
	}
	return nil
}

// texts needs no array of lengths, because apitrace has applied it.
func texts(array trace.Value, length int) []string {
	elements := make([]string, max(0, min(length, array.Len())))
	for i := range elements {
		elements[i] = string(array.Index(i).Bytes())
	}
	return elements
}

// pointer passes recorded data as bounded memory, and a recorded address as an offset, which GL never
// follows into client memory.
func pointer(value trace.Value) frontend.Pointer {
	if value.Kind() == trace.Blob {
		return frontend.Slice(value.Bytes())
	}
	return frontend.Offset(int(value.Int()))
}

func (a *arguments) pointers(array trace.Value, length int) []frontend.Pointer {
	a.pointerList = a.pointerList[:0]
	for i := range length {
		a.pointerList = append(a.pointerList, pointer(array.Index(i)))
	}
	return a.pointerList
}

// clientArray is pointer for a vertex array, whose data must outlast the call. apitrace records every
// client array again before each draw, so one copy for each attribute is enough.
func (c *context) clientArray(index uint32, value trace.Value) frontend.Pointer {
	if value.Kind() != trace.Blob || index >= uint32(len(c.clientArrays)) {
		return frontend.Offset(int(value.Int()))
	}
	c.clientArrays[index] = append(c.clientArrays[index][:0], value.Bytes()...)
	return frontend.Slice(c.clientArrays[index])
}

func enum(value trace.Value) frontend.Enum { return frontend.Enum(value.Uint()) }

// attribute finds a key in a list of EGL or GLX attributes.
func attribute(list trace.Value, key, fallback int64) int64 {
	for i := 0; i+1 < list.Len(); i += 2 {
		if list.Index(i).Int() == key {
			return list.Index(i + 1).Int()
		}
	}
	return fallback
}

// integer asks the current context for one value.
func (p *player) integer(name frontend.Enum) int32 {
	value := scratch[int32](p, 1)
	p.context.gl.GetIntegerv(name, value)
	return value[0]
}
