package session

import (
	"iter"
	"unsafe"
)

// Rule is how a wanted attribute is held against a config's, when a program chooses among configs.
type Rule uint8

// The rules of the EGL and GLX specifications.
const (
	Ignored Rule = iota
	AtLeast
	Exact
	Mask
)

// DontCare is the wanted value that any config satisfies.
const DontCare = -1

// Criterion is an attribute's rule, and the value that is wanted unless the program names another.
type Criterion struct {
	Rule    Rule
	Default int
}

// Attributes is a config as a program sees it.
type Attributes map[int]int

// Satisfy reports whether the attributes meet the criteria with the given values.
func (a Attributes) Satisfy(criteria map[int]Criterion, wanted Attributes) bool {
	for name, criterion := range criteria {
		want, given := wanted[name]
		if !given {
			want = criterion.Default
		}
		switch have := a[name]; {
		case want == DontCare:
		case criterion.Rule == AtLeast && have < want,
			criterion.Rule == Exact && have != want,
			criterion.Rule == Mask && have&want != want:
			return false
		}
	}
	return true
}

// WantedBits sums those of the named sizes of which the program wants more than none. Both EGL and GLX
// put configs with more such bits first.
func (a Attributes) WantedBits(wanted Attributes, sizes ...int) int {
	bits := 0
	for _, size := range sizes {
		if wanted[size] > 0 {
			bits += a[size]
		}
	}
	return bits
}

// Next returns the address of the element after one in a C array.
func Next[T any](element *T) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(element), unsafe.Sizeof(*element)))
}

// Pairs yields the names and values of a C attribute list, which may be null, up to the name end.
func Pairs[T int32 | int](list *T, end T) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for at := list; at != nil && *at != end; at = Next(Next(at)) {
			if !yield(int(*at), int(*Next(at))) {
				return
			}
		}
	}
}

// Bit is a boolean as an attribute's value.
func Bit(b bool) int {
	if b {
		return 1
	}
	return 0
}
