// Package glenum holds the constants of OpenGL, OpenGL ES and their extensions.
//
// Each is named as in the specification without "GL_", which stays only where a digit follows it.
// They are untyped, so one constant serves as an [Enum], a bit mask or an integer parameter.
// That a constant exists does not mean that a context accepts it.
package glenum

import (
	"cmp"
	"fmt"
	"slices"
)

//go:generate go run ../internal/gen/enumgen

// Enum is C's GLenum.
type Enum uint32

type name struct {
	value Enum
	text  string
}

// String returns the name with its "GL_" prefix, preferring the core profile's where a value has
// several. 0 and 1, which mean too many things, and values with no name come out as numbers.
func (e Enum) String() string {
	if e < 2 {
		return fmt.Sprint(uint32(e))
	}
	i, found := slices.BinarySearchFunc(names[:], e, func(n name, e Enum) int { return cmp.Compare(n.value, e) })
	if !found {
		return fmt.Sprintf("0x%04X", uint32(e))
	}
	return names[i].text
}

// ModeString is String for a value that is known to be a primitive mode.
func (e Enum) ModeString() string {
	switch e {
	case POINTS:
		return "GL_POINTS"
	case LINES:
		return "GL_LINES"
	}
	return e.String()
}
