package stream

import (
	"math"
	"sync"
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
)

// word is one argument of a command: a number, or the address of C memory. In the program's own memory an address is
// a uintptr, which may be shorter.
type word uint64

func (w word) bool() bool                { return uint8(w) != 0 }
func (w word) float32() float32          { return math.Float32frombits(uint32(w)) }
func (w word) float64() float64          { return math.Float64frombits(uint64(w)) }
func (w word) pointer() frontend.Pointer { return frontend.Address(uintptr(w)) }

func truth(b bool) word {
	if b {
		return 1
	}
	return 0
}

// nullPage is the size of the lowest page. Go's collector aborts on meeting a pointer into it.
const nullPage = 4096

// at returns the memory at an address, or nil.
func at[T any](address word) *T {
	if address < nullPage {
		return nil
	}
	return *(**T)(unsafe.Pointer(&address))
}

func argumentsAfter(header *word) *arguments {
	return (*arguments)(unsafe.Add(unsafe.Pointer(header), unsafe.Sizeof(*header)))
}

func numbers(words []word) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.SliceData(words)), len(words))
}

func addressOf(memory []byte) word { return word(uintptr(unsafe.Pointer(unsafe.SliceData(memory)))) }

// maxArray is more elements than any array has.
const maxArray = min(1<<44, math.MaxInt)

// array returns nil for a null pointer or an impossible count.
func array[T any](address word, count int) []T {
	first := at[T](address)
	if first == nil || uint(count) > maxArray || uint64(count)*uint64(unsafe.Sizeof(*first)) > uint64(-uintptr(address)) {
		return nil
	}
	return unsafe.Slice(first, count)
}

// data returns bytes for GL to read. A null pointer reads as zeros, so that the size is still checked.
func (d *Decoder) data(function string, address word, size int) (bytes []byte, present bool) {
	const maxZeros = 16 << 20
	if bytes = array[byte](address, size); bytes != nil {
		return bytes, true
	}
	if size > maxZeros {
		door.Reject(d.context, gl.INVALID_VALUE, function+": the data is null, or too large to exist")
		return nil, false
	}
	return make([]byte, size), true
}

// store writes values unless the address is null.
func store[T any](address word, values ...T) { copy(array[T](address, len(values)), values) }

// scratch is room for the answer to a query whose length only the frontend knows.
func scratch[T any](d *Decoder) []T {
	const entries = 4096
	if d.scratch == nil {
		d.scratch = make([]word, entries)
	}
	return unsafe.Slice((*T)(unsafe.Pointer(&d.scratch[0])), entries)
}

// text copies a string of the given length or, if that is negative, up to its NUL.
func text(address word, length int32) string {
	if length < 0 {
		return unix.BytePtrToString(at[byte](address))
	}
	return string(array[byte](address, int(length)))
}

func texts(addresses, lengths word, count int) []string {
	var all []string
	sizes := array[int32](lengths, count)
	for i, address := range array[uintptr](addresses, count) {
		length := int32(-1)
		if sizes != nil {
			length = sizes[i]
		}
		all = append(all, text(word(address), length))
	}
	return all
}

// storeText writes as much of s as fits before a NUL, and returns how much that was.
func storeText(address word, size int, s string) int32 {
	buffer := array[byte](address, size)
	if len(buffer) == 0 {
		return 0
	}
	n := copy(buffer[:size-1], s)
	buffer[n] = 0
	return int32(n)
}

// storeLabel is storeText for KHR_debug, where a null buffer asks for the whole length.
func storeLabel(address word, size int, s string) int32 {
	if address == 0 {
		return int32(len(s))
	}
	return storeText(address, size, s)
}

func (d *Decoder) pointers(addresses word, count int) []frontend.Pointer {
	d.pointerList = d.pointerList[:0]
	for _, address := range array[uintptr](addresses, count) {
		d.pointerList = append(d.pointerList, frontend.Address(address))
	}
	return d.pointerList
}

var cStrings sync.Map

// CString returns the address of a copy of s that ends in a NUL and lasts as long as the process.
func CString(s string) uintptr {
	memory, found := cStrings.Load(s)
	if !found {
		memory, _ = cStrings.LoadOrStore(s, append([]byte(s), 0))
	}
	return uintptr(addressOf(memory.([]byte)))
}
