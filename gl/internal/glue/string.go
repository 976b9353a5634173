package glue

import (
	"strings"
	"unsafe"
)

// Str returns the address of a Go string's bytes. It panics unless the string ends in "\x00".
func Str(str string) *uint8 {
	if !strings.HasSuffix(str, "\x00") {
		panic("gl.Str: the string does not end in a NUL: " + str)
	}
	return unsafe.StringData(str)
}

// Strs returns an array of C strings, each ended by a NUL. The garbage collector owns the memory, so
// free does nothing.
func Strs(strs ...string) (cstrs **uint8, free func()) {
	array := make([]*uint8, len(strs))
	for i, str := range strs {
		array[i] = unsafe.StringData(str + "\x00")
	}
	return unsafe.SliceData(array), func() {}
}

// GoStr copies a string that ends in a NUL. It returns "" for nil.
func GoStr(cstr *uint8) string {
	if cstr == nil {
		return ""
	}
	length := 0
	for *(*uint8)(unsafe.Add(unsafe.Pointer(cstr), length)) != 0 {
		length++
	}
	return string(View(cstr, length))
}

// Text copies a string of the given length, or up to its NUL if that is negative.
func Text(cstr *uint8, length int32) string {
	if length < 0 {
		return GoStr(cstr)
	}
	return string(View(cstr, int(length)))
}

// Texts is Text for an array, whose lengths may be nil.
func Texts(cstrs **uint8, lengths *int32, count int) []string {
	var all []string
	for i, cstr := range View(cstrs, count) {
		length := int32(-1)
		if lengths != nil {
			length = View(lengths, count)[i]
		}
		all = append(all, Text(cstr, length))
	}
	return all
}

// StoreText copies what fits of str and a NUL into buffer, and returns the length without the NUL.
// With no buffer at all it returns the whole length, which is how a program measures an object's label.
func StoreText(buffer []uint8, str string) int32 {
	if buffer == nil {
		return int32(len(str))
	}
	if len(buffer) == 0 {
		return 0
	}
	length := copy(buffer[:len(buffer)-1], str)
	buffer[length] = 0
	return int32(length)
}

// staticStrings gives each of GetString's few answers one lasting address, as C does.
var staticStrings = map[string]*uint8{}

// StaticString returns the lasting address of an answer.
func StaticString(str string) *uint8 {
	if staticStrings[str] == nil {
		staticStrings[str] = Str(str + "\x00")
	}
	return staticStrings[str]
}
