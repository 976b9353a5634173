package frontend

import (
	"encoding/binary"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/translate"
)

//go:generate go run ../internal/gen/attribgen

func (c *context) setCurrent(index uint32, value attrib.Value) {
	if c.checkAttribIndex(index) {
		c.setAttribute(attrib.Slot(index), value)
	}
}

// VertexAttrib4f sets an attribute's current value.
func (c *context) VertexAttrib4f(index uint32, x, y, z, w float32) {
	if c.checkAttribIndex(index) {
		c.setFloats(attrib.Slot(index), x, y, z, w)
	}
}

// VertexAttribI4i sets an attribute's current value for an input of integers.
func (c *context) VertexAttribI4i(index uint32, x, y, z, w int32) {
	c.setCurrent(index, attrib.Value{Kind: translate.IntInput, Vecs: [2]attrib.Vec{{uint32(x), uint32(y), uint32(z), uint32(w)}}})
}

// VertexAttribI4ui sets an attribute's current value for an input of unsigned integers.
func (c *context) VertexAttribI4ui(index, x, y, z, w uint32) {
	c.setCurrent(index, attrib.Value{Kind: translate.UintInput, Vecs: [2]attrib.Vec{{x, y, z, w}}})
}

// VertexAttribL4d sets an attribute's current value for an input of doubles.
func (c *context) VertexAttribL4d(index uint32, x, y, z, w float64) {
	c.setCurrent(index, attrib.Of(translate.DoubleInput, [4]float64{x, y, z, w}))
}

// VertexAttrib4Nub is VertexAttrib4f with the components mapped to [0, 1].
func (c *context) VertexAttrib4Nub(index uint32, x, y, z, w uint8) {
	c.VertexAttrib4Nubv(index, []uint8{x, y, z, w})
}

type attribComponent interface {
	int8 | uint8 | int16 | uint16 | int32 | uint32 | float32 | float64
}

// setVector serves the vector forms: it converts size components, fills in the rest and calls set.
func setVector[From, To attribComponent](c *context, set func(*context, uint32, To, To, To, To), index uint32, size int, v []From) {
	if c.checkComponents(len(v), size) {
		value := [4]To{0, 0, 0, 1}
		for i, component := range v[:size] {
			value[i] = To(component)
		}
		set(c, index, value[0], value[1], value[2], value[3])
	}
}

// setNormalized serves the N forms, whose largest value stands for 1.
func setNormalized[T attribComponent](c *context, index uint32, v []T, largest float64) {
	if c.checkComponents(len(v), 4) {
		scale := func(component T) float32 { return float32(max(float64(component)/largest, -1)) }
		c.VertexAttrib4f(index, scale(v[0]), scale(v[1]), scale(v[2]), scale(v[3]))
	}
}

func (c *context) checkComponents(given, needed int) bool {
	if given < needed {
		c.fail(gl.INVALID_VALUE, "the call needs %d components, but the slice holds %d", needed, given)
	}
	return given >= needed
}

// setPacked serves the P forms.
func (c *context) setPacked(index uint32, size int, typ Enum, normalized bool, words ...uint32) {
	if value, ok := c.unpack(size, typ, normalized, words...); ok {
		setVector(c, (*context).VertexAttrib4f, index, size, value[:])
	}
}

func (c *context) unpack(size int, typ Enum, normalized bool, words ...uint32) (value [4]float64, ok bool) {
	switch {
	case typ != gl.INT_2_10_10_10_REV && typ != gl.UNSIGNED_INT_2_10_10_10_REV && (typ != gl.UNSIGNED_INT_10F_11F_11F_REV || size == 4):
		c.fail(gl.INVALID_ENUM, "%v is not a packed type that this call takes", typ)
	case c.checkComponents(len(words), 1):
		var element [4]byte
		binary.LittleEndian.PutUint32(element[:], words[0])
		return translate.VertexFormat{Type: typ, Size: 4, Mode: floatMode(normalized)}.Decode(element[:]), true
	}
	return value, false
}
