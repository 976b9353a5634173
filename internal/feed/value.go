package feed

import (
	"fmt"
	"math"
	"unsafe"

	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/translate"
)

// Value is what an input reads when its array is disabled. The zero value is (0, 0, 0, 1) in
// whatever type the input has.
type Value struct {
	value attrib.Value
	// set is false for the zero value. given says that the program has chosen it.
	set, given bool
}

// Floats makes a value.
func Floats(x, y, z, w float32) Value { return Value{value: attrib.Floats(x, y, z, w), set: true} }

var unset = attrib.Floats(0, 0, 0, 1)

// Get returns the value, which the caller must not change.
func (v *Value) Get() *attrib.Value {
	if !v.set {
		return &unset
	}
	return &v.value
}

// String gives the four components.
func (v *Value) String() string {
	n := v.Get().Numbers()
	return fmt.Sprintf("(%g, %g, %g, %g)", n[0], n[1], n[2], n[3])
}

// Store sets the value, and reports whether that is new.
func (v *Value) Store(value *attrib.Value) bool {
	changed := !v.set || v.value.Vecs != value.Vecs || v.value.Kind != value.Kind
	v.value, v.set, v.given = *value, true, true
	return changed
}

// StoreFloats is Store for floats, which it takes in registers.
func (v *Value) StoreFloats(x, y, z, w float32) bool {
	old := &v.value.Vecs[0]
	a, b, c, d := math.Float32bits(x), math.Float32bits(y), math.Float32bits(z), math.Float32bits(w)
	changed := !v.set || v.value.Kind != translate.FloatInput || old[0]^a|(old[1]^b)|(old[2]^c)|(old[3]^d) != 0
	old[0], old[1], old[2], old[3], v.value.Vecs[1] = a, b, c, d, attrib.Vec{}
	v.value.Kind, v.set, v.given = translate.FloatInput, true, true
	return changed
}

// write stores four components for an input. GL leaves a value of another type undefined: between
// the 32-bit types the bits pass through, as they do on hardware.
func (v *Value) write(memory []byte, kind translate.InputKind) {
	value := &v.value
	if !v.set || (kind == translate.DoubleInput) != (value.Kind == translate.DoubleInput) {
		converted := attrib.Of(kind, v.Get().Numbers())
		value = &converted
	}
	copy(memory, wordBytes(unsafe.Slice(&value.Vecs[0][0], 4*value.Width())))
}
