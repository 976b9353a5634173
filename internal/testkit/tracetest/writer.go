// Package tracetest writes apitrace files, so that tests can make the traces that they need.
package tracetest

import (
	"encoding/binary"
	"fmt"
	"math"
	"reflect"

	"github.com/klauspost/compress/snappy"
)

// Pointer is an address or a handle.
type Pointer uint64

// Enum is a named value.
type Enum struct {
	Name  string
	Value int64
}

// Raw is put in the trace as it is.
type Raw []byte

// The handles that [Writer.StartEGL] uses.
const (
	Display Pointer = 0x1000
	Config  Pointer = 0x2000
	Window  Pointer = 0x3000
	Context Pointer = 0x4000
)

// Writer builds a trace in memory. An argument is nil, a bool, a number, a string, a []byte for a blob,
// any other slice for an array, or one of this package's types.
type Writer struct {
	// Thread is the thread of the calls that follow.
	Thread uint64

	version   int
	data      []byte
	calls     uint64
	functions map[string]int
	enums     map[Enum]int
}

// New starts a trace in the latest version of the format.
func New() *Writer { return NewVersion(6) }

// NewVersion starts a trace in any version of the format.
func NewVersion(version int) *Writer {
	w := &Writer{version: version, data: []byte{byte(version)}, functions: map[string]int{}, enums: map[Enum]int{}}
	if version >= 6 {
		w.uint(uint64(version))
		w.text("process.name")
		w.text("tracetest")
		w.text("")
	}
	return w
}

// Call records a call with no result, and returns its number.
func (w *Writer) Call(name string, arguments ...any) uint64 {
	number := w.Enter(name, arguments...)
	w.Leave(number)
	return number
}

// Returning records a call and its result.
func (w *Writer) Returning(result any, name string, arguments ...any) uint64 {
	number := w.Enter(name, arguments...)
	w.leave(number, 2)
	w.value(result)
	w.data = append(w.data, 0)
	return number
}

// Fake records a call that apitrace would have added.
func (w *Writer) Fake(name string, arguments ...any) {
	w.leave(w.Enter(name, arguments...), 5, 1, 0)
}

// Enter records the start of a call, and returns its number. Its parameters are named a, b, c and so on.
func (w *Writer) Enter(name string, arguments ...any) uint64 {
	w.data = append(w.data, 0)
	if w.version >= 4 {
		w.uint(w.Thread)
	}
	if signature(w, w.functions, fmt.Sprint(name, len(arguments))) {
		w.text(name)
		w.uint(uint64(len(arguments)))
		for i := range arguments {
			w.text(string(rune('a' + i)))
		}
	}
	if w.version < 4 && w.Thread != 0 {
		w.data = append(w.data, 3)
		w.uint(w.Thread)
	}
	for i, argument := range arguments {
		w.data = append(w.data, 1, byte(i))
		w.value(argument)
	}
	w.data = append(w.data, 0)
	w.calls++
	return w.calls - 1
}

// Leave records the return of a call. Details, if any, are written as they are.
func (w *Writer) Leave(number uint64, details ...byte) { w.leave(number, append(details, 0)...) }

func (w *Writer) leave(number uint64, details ...byte) {
	w.data = append(binary.AppendUvarint(append(w.data, 1), number), details...)
}

// StartEGL makes an ES context current on a window of the given size.
func (w *Writer) StartEGL(width, height int) {
	const clientVersion, none = 0x3098, 0x3038
	w.Returning(Window, "eglCreateWindowSurface", Display, Config, Pointer(1), nil)
	w.Returning(Context, "eglCreateContext", Display, Config, nil, []int{clientVersion, 3, none})
	w.Returning(1, "eglMakeCurrent", Display, Window, Window, Context)
	w.Fake("glViewport", 0, 0, width, height)
	w.Fake("glScissor", 0, 0, width, height)
}

// Swap ends a frame of the window that StartEGL made.
func (w *Writer) Swap() uint64 { return w.Returning(1, "eglSwapBuffers", Display, Window) }

// Program records the making and use of a program with the given name, whose shaders take the next two
// names. The attributes get locations from 0.
func (w *Writer) Program(name int, vertex, fragment string, attributes ...string) {
	const vertexShader, fragmentShader = 0x8B31, 0x8B30
	w.Returning(name, "glCreateProgram")
	for i, source := range []string{vertex, fragment} {
		shader := name + 1 + i
		w.Returning(shader, "glCreateShader", []int{vertexShader, fragmentShader}[i])
		w.Call("glShaderSource", shader, 1, []string{source}, nil)
		w.Call("glCompileShader", shader)
		w.Call("glAttachShader", name, shader)
		w.Call("glDeleteShader", shader)
	}
	for location, attribute := range attributes {
		w.Fake("glBindAttribLocation", name, location, attribute)
	}
	w.Call("glLinkProgram", name)
	w.Call("glUseProgram", name)
}

// Uncompressed returns the trace so far, before compression.
func (w *Writer) Uncompressed() []byte { return w.data }

// Bytes returns the trace so far, compressed as apitrace does by default.
func (w *Writer) Bytes() []byte { return Snappy(w.data) }

// Snappy compresses a stream in apitrace's framing.
func Snappy(data []byte) []byte {
	const chunkSize = 1 << 20
	file := []byte("at")
	for ; len(data) > 0; data = data[min(len(data), chunkSize):] {
		chunk := snappy.Encode(nil, data[:min(len(data), chunkSize)])
		file = append(binary.LittleEndian.AppendUint32(file, uint32(len(chunk))), chunk...)
	}
	return file
}

// signature writes a signature's number, and reports whether its definition must follow.
func signature[K comparable](w *Writer, known map[K]int, key K) bool {
	id, seen := known[key]
	if !seen {
		id = len(known)
		known[key] = id
	}
	w.uint(uint64(id))
	return !seen
}

func (w *Writer) uint(value uint64) { w.data = binary.AppendUvarint(w.data, value) }

func (w *Writer) tagged(tag byte, value uint64) {
	w.data = binary.AppendUvarint(append(w.data, tag), value)
}

func (w *Writer) text(text string) {
	w.uint(uint64(len(text)))
	w.data = append(w.data, text...)
}

func (w *Writer) value(value any) {
	switch value := value.(type) {
	case nil:
		w.data = append(w.data, 0)
	case bool:
		w.data = append(w.data, map[bool]byte{false: 1, true: 2}[value])
	case float32:
		w.data = binary.LittleEndian.AppendUint32(append(w.data, 5), math.Float32bits(value))
	case float64:
		w.data = binary.LittleEndian.AppendUint64(append(w.data, 6), math.Float64bits(value))
	case string:
		w.data = append(w.data, 7)
		w.text(value)
	case []byte:
		w.tagged(8, uint64(len(value)))
		w.data = append(w.data, value...)
	case Enum:
		w.enum(value)
	case Pointer:
		w.tagged(13, uint64(value))
	case Raw:
		w.data = append(w.data, value...)
	default:
		w.reflected(reflect.ValueOf(value))
	}
}

func (w *Writer) enum(value Enum) {
	w.data = append(w.data, 9)
	if signature(w, w.enums, value) {
		if w.version >= 3 {
			w.uint(1)
		}
		w.text(value.Name)
		w.value(value.Value)
	}
	if w.version >= 3 {
		w.value(value.Value)
	}
}

func (w *Writer) reflected(value reflect.Value) {
	switch {
	case value.CanUint():
		w.tagged(4, value.Uint())
	case value.CanInt() && value.Int() >= 0:
		w.tagged(4, uint64(value.Int()))
	case value.CanInt():
		w.tagged(3, uint64(-value.Int()))
	default:
		w.tagged(11, uint64(value.Len()))
		for i := range value.Len() {
			w.value(value.Index(i).Interface())
		}
	}
}
