package replay

import (
	"unsafe"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/trace"
)

// absent is the length of an array that GL gets as nil.
const absent = -1

// arguments holds the arrays of the call that is being replayed.
type arguments struct {
	words       []uint64
	pointerList []frontend.Pointer
	answer      [1]int32 // kept here, so that a query allocates nothing
	// malformed means that a count is negative, or promises more than was recorded.
	malformed bool
}

func (a *arguments) reset() { a.words, a.malformed = a.words[:0], false }

// fit checks an announced length against the recorded one. Only a length that has passed here, or one that
// GL fixes, may size anything.
func (a *arguments) fit(length, recorded int) int {
	if length < 0 || length > recorded {
		a.malformed = true
		return absent
	}
	return length
}

// required returns the length of an array that must have been recorded.
func (a *arguments) required(array trace.Value, length int) int { return a.fit(length, array.Len()) }

// optional is required for an array that may be null, and whose count GL checks itself.
func (a *arguments) optional(array trace.Value, length int) int {
	if length < 0 || isNull(array) {
		return absent
	}
	return a.required(array, length)
}

func isNull(value trace.Value) bool {
	return value.Kind() == trace.Null || value.Kind() == trace.Array && value.Len() == 0
}

// requiredBlob returns the first bytes of a blob.
func (a *arguments) requiredBlob(blob trace.Value, size int) []byte {
	if a.fit(size, len(blob.Bytes())) == absent {
		return nil
	}
	return blob.Bytes()[:size]
}

// optionalBlob is requiredBlob for one that may be null, and whose size GL checks itself.
func (a *arguments) optionalBlob(blob trace.Value, size int) []byte {
	if size < 0 || isNull(blob) {
		return nil
	}
	return a.requiredBlob(blob, size)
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

func booleans(array trace.Value, length int) []bool {
	elements := make([]bool, length)
	for i := range elements {
		elements[i] = array.Index(i).Uint() != 0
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

// texts needs no array of lengths, because apitrace has applied it.
func texts(array trace.Value, length int) []string {
	elements := make([]string, max(0, length))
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

// elementPointer is pointer for memory that may have been recorded as an array.
func elementPointer[T integer | float](p *player, value trace.Value, gather func(*player, trace.Value, int) []T) frontend.Pointer {
	if value.Kind() != trace.Array {
		return pointer(value)
	}
	return frontend.Slice(gather(p, value, value.Len()))
}

func (a *arguments) pointers(array trace.Value, length int) []frontend.Pointer {
	a.pointerList = a.pointerList[:0]
	for i := range length {
		a.pointerList = append(a.pointerList, pointer(array.Index(i)))
	}
	return a.pointerList
}

func enum(value trace.Value) frontend.Enum { return frontend.Enum(value.Uint()) }

// intArg reads an argument that is a GLint or GLsizei.
func intArg(call *trace.Call, i int) int { return int(int32(call.Arg(i).Int())) }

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
	p.answer[0] = 0
	door.Integers(p.context.gl, name, p.answer[:])
	return p.answer[0]
}
