package frontend

import "math"

// The forms of glVertexAttrib that are written in terms of the four in currentvalue.go.

// VertexAttrib1f is VertexAttrib4f with (x, 0, 0, 1).
func (c *Context) VertexAttrib1f(index uint32, x float32) {
	c.VertexAttrib4f(index, x, 0, 0, 1)
}

// VertexAttrib1fv is VertexAttrib4f with the first component of v.
func (c *Context) VertexAttrib1fv(index uint32, v []float32) {
	setVector(c, (*Context).VertexAttrib4f, index, 1, v)
}

// VertexAttrib2f is VertexAttrib4f with (x, y, 0, 1).
func (c *Context) VertexAttrib2f(index uint32, x, y float32) {
	c.VertexAttrib4f(index, x, y, 0, 1)
}

// VertexAttrib2fv is VertexAttrib4f with the first two components of v.
func (c *Context) VertexAttrib2fv(index uint32, v []float32) {
	setVector(c, (*Context).VertexAttrib4f, index, 2, v)
}

// VertexAttrib3f is VertexAttrib4f with (x, y, z, 1).
func (c *Context) VertexAttrib3f(index uint32, x, y, z float32) {
	c.VertexAttrib4f(index, x, y, z, 1)
}

// VertexAttrib3fv is VertexAttrib4f with the first three components of v.
func (c *Context) VertexAttrib3fv(index uint32, v []float32) {
	setVector(c, (*Context).VertexAttrib4f, index, 3, v)
}

// VertexAttrib4fv is VertexAttrib4f with the first four components of v.
func (c *Context) VertexAttrib4fv(index uint32, v []float32) {
	setVector(c, (*Context).VertexAttrib4f, index, 4, v)
}

// VertexAttrib1d is VertexAttrib4f with (x, 0, 0, 1).
func (c *Context) VertexAttrib1d(index uint32, x float64) {
	c.VertexAttrib4f(index, float32(x), 0, 0, 1)
}

// VertexAttrib1dv is VertexAttrib4f with the first component of v.
func (c *Context) VertexAttrib1dv(index uint32, v []float64) {
	setVector(c, (*Context).VertexAttrib4f, index, 1, v)
}

// VertexAttrib2d is VertexAttrib4f with (x, y, 0, 1).
func (c *Context) VertexAttrib2d(index uint32, x, y float64) {
	c.VertexAttrib4f(index, float32(x), float32(y), 0, 1)
}

// VertexAttrib2dv is VertexAttrib4f with the first two components of v.
func (c *Context) VertexAttrib2dv(index uint32, v []float64) {
	setVector(c, (*Context).VertexAttrib4f, index, 2, v)
}

// VertexAttrib3d is VertexAttrib4f with (x, y, z, 1).
func (c *Context) VertexAttrib3d(index uint32, x, y, z float64) {
	c.VertexAttrib4f(index, float32(x), float32(y), float32(z), 1)
}

// VertexAttrib3dv is VertexAttrib4f with the first three components of v.
func (c *Context) VertexAttrib3dv(index uint32, v []float64) {
	setVector(c, (*Context).VertexAttrib4f, index, 3, v)
}

// VertexAttrib4d is VertexAttrib4f with (x, y, z, w).
func (c *Context) VertexAttrib4d(index uint32, x, y, z, w float64) {
	c.VertexAttrib4f(index, float32(x), float32(y), float32(z), float32(w))
}

// VertexAttrib4dv is VertexAttrib4f with the first four components of v.
func (c *Context) VertexAttrib4dv(index uint32, v []float64) {
	setVector(c, (*Context).VertexAttrib4f, index, 4, v)
}

// VertexAttrib1s is VertexAttrib4f with (x, 0, 0, 1).
func (c *Context) VertexAttrib1s(index uint32, x int16) {
	c.VertexAttrib4f(index, float32(x), 0, 0, 1)
}

// VertexAttrib1sv is VertexAttrib4f with the first component of v.
func (c *Context) VertexAttrib1sv(index uint32, v []int16) {
	setVector(c, (*Context).VertexAttrib4f, index, 1, v)
}

// VertexAttrib2s is VertexAttrib4f with (x, y, 0, 1).
func (c *Context) VertexAttrib2s(index uint32, x, y int16) {
	c.VertexAttrib4f(index, float32(x), float32(y), 0, 1)
}

// VertexAttrib2sv is VertexAttrib4f with the first two components of v.
func (c *Context) VertexAttrib2sv(index uint32, v []int16) {
	setVector(c, (*Context).VertexAttrib4f, index, 2, v)
}

// VertexAttrib3s is VertexAttrib4f with (x, y, z, 1).
func (c *Context) VertexAttrib3s(index uint32, x, y, z int16) {
	c.VertexAttrib4f(index, float32(x), float32(y), float32(z), 1)
}

// VertexAttrib3sv is VertexAttrib4f with the first three components of v.
func (c *Context) VertexAttrib3sv(index uint32, v []int16) {
	setVector(c, (*Context).VertexAttrib4f, index, 3, v)
}

// VertexAttrib4s is VertexAttrib4f with (x, y, z, w).
func (c *Context) VertexAttrib4s(index uint32, x, y, z, w int16) {
	c.VertexAttrib4f(index, float32(x), float32(y), float32(z), float32(w))
}

// VertexAttrib4sv is VertexAttrib4f with the first four components of v.
func (c *Context) VertexAttrib4sv(index uint32, v []int16) {
	setVector(c, (*Context).VertexAttrib4f, index, 4, v)
}

// VertexAttribI1i is VertexAttribI4i with (x, 0, 0, 1).
func (c *Context) VertexAttribI1i(index uint32, x int32) {
	c.VertexAttribI4i(index, x, 0, 0, 1)
}

// VertexAttribI1iv is VertexAttribI4i with the first component of v.
func (c *Context) VertexAttribI1iv(index uint32, v []int32) {
	setVector(c, (*Context).VertexAttribI4i, index, 1, v)
}

// VertexAttribI2i is VertexAttribI4i with (x, y, 0, 1).
func (c *Context) VertexAttribI2i(index uint32, x, y int32) {
	c.VertexAttribI4i(index, x, y, 0, 1)
}

// VertexAttribI2iv is VertexAttribI4i with the first two components of v.
func (c *Context) VertexAttribI2iv(index uint32, v []int32) {
	setVector(c, (*Context).VertexAttribI4i, index, 2, v)
}

// VertexAttribI3i is VertexAttribI4i with (x, y, z, 1).
func (c *Context) VertexAttribI3i(index uint32, x, y, z int32) {
	c.VertexAttribI4i(index, x, y, z, 1)
}

// VertexAttribI3iv is VertexAttribI4i with the first three components of v.
func (c *Context) VertexAttribI3iv(index uint32, v []int32) {
	setVector(c, (*Context).VertexAttribI4i, index, 3, v)
}

// VertexAttribI4iv is VertexAttribI4i with the first four components of v.
func (c *Context) VertexAttribI4iv(index uint32, v []int32) {
	setVector(c, (*Context).VertexAttribI4i, index, 4, v)
}

// VertexAttribI1ui is VertexAttribI4ui with (x, 0, 0, 1).
func (c *Context) VertexAttribI1ui(index uint32, x uint32) {
	c.VertexAttribI4ui(index, x, 0, 0, 1)
}

// VertexAttribI1uiv is VertexAttribI4ui with the first component of v.
func (c *Context) VertexAttribI1uiv(index uint32, v []uint32) {
	setVector(c, (*Context).VertexAttribI4ui, index, 1, v)
}

// VertexAttribI2ui is VertexAttribI4ui with (x, y, 0, 1).
func (c *Context) VertexAttribI2ui(index uint32, x, y uint32) {
	c.VertexAttribI4ui(index, x, y, 0, 1)
}

// VertexAttribI2uiv is VertexAttribI4ui with the first two components of v.
func (c *Context) VertexAttribI2uiv(index uint32, v []uint32) {
	setVector(c, (*Context).VertexAttribI4ui, index, 2, v)
}

// VertexAttribI3ui is VertexAttribI4ui with (x, y, z, 1).
func (c *Context) VertexAttribI3ui(index uint32, x, y, z uint32) {
	c.VertexAttribI4ui(index, x, y, z, 1)
}

// VertexAttribI3uiv is VertexAttribI4ui with the first three components of v.
func (c *Context) VertexAttribI3uiv(index uint32, v []uint32) {
	setVector(c, (*Context).VertexAttribI4ui, index, 3, v)
}

// VertexAttribI4uiv is VertexAttribI4ui with the first four components of v.
func (c *Context) VertexAttribI4uiv(index uint32, v []uint32) {
	setVector(c, (*Context).VertexAttribI4ui, index, 4, v)
}

// VertexAttribL1d is VertexAttribL4d with (x, 0, 0, 1).
func (c *Context) VertexAttribL1d(index uint32, x float64) {
	c.VertexAttribL4d(index, x, 0, 0, 1)
}

// VertexAttribL1dv is VertexAttribL4d with the first component of v.
func (c *Context) VertexAttribL1dv(index uint32, v []float64) {
	setVector(c, (*Context).VertexAttribL4d, index, 1, v)
}

// VertexAttribL2d is VertexAttribL4d with (x, y, 0, 1).
func (c *Context) VertexAttribL2d(index uint32, x, y float64) {
	c.VertexAttribL4d(index, x, y, 0, 1)
}

// VertexAttribL2dv is VertexAttribL4d with the first two components of v.
func (c *Context) VertexAttribL2dv(index uint32, v []float64) {
	setVector(c, (*Context).VertexAttribL4d, index, 2, v)
}

// VertexAttribL3d is VertexAttribL4d with (x, y, z, 1).
func (c *Context) VertexAttribL3d(index uint32, x, y, z float64) {
	c.VertexAttribL4d(index, x, y, z, 1)
}

// VertexAttribL3dv is VertexAttribL4d with the first three components of v.
func (c *Context) VertexAttribL3dv(index uint32, v []float64) {
	setVector(c, (*Context).VertexAttribL4d, index, 3, v)
}

// VertexAttribL4dv is VertexAttribL4d with the first four components of v.
func (c *Context) VertexAttribL4dv(index uint32, v []float64) {
	setVector(c, (*Context).VertexAttribL4d, index, 4, v)
}

// VertexAttrib4bv is VertexAttrib4f with the first four components of v.
func (c *Context) VertexAttrib4bv(index uint32, v []int8) {
	setVector(c, (*Context).VertexAttrib4f, index, 4, v)
}

// VertexAttrib4ubv is VertexAttrib4f with the first four components of v.
func (c *Context) VertexAttrib4ubv(index uint32, v []uint8) {
	setVector(c, (*Context).VertexAttrib4f, index, 4, v)
}

// VertexAttrib4usv is VertexAttrib4f with the first four components of v.
func (c *Context) VertexAttrib4usv(index uint32, v []uint16) {
	setVector(c, (*Context).VertexAttrib4f, index, 4, v)
}

// VertexAttrib4iv is VertexAttrib4f with the first four components of v.
func (c *Context) VertexAttrib4iv(index uint32, v []int32) {
	setVector(c, (*Context).VertexAttrib4f, index, 4, v)
}

// VertexAttrib4uiv is VertexAttrib4f with the first four components of v.
func (c *Context) VertexAttrib4uiv(index uint32, v []uint32) {
	setVector(c, (*Context).VertexAttrib4f, index, 4, v)
}

// VertexAttribI4bv is VertexAttribI4i with the first four components of v.
func (c *Context) VertexAttribI4bv(index uint32, v []int8) {
	setVector(c, (*Context).VertexAttribI4i, index, 4, v)
}

// VertexAttribI4sv is VertexAttribI4i with the first four components of v.
func (c *Context) VertexAttribI4sv(index uint32, v []int16) {
	setVector(c, (*Context).VertexAttribI4i, index, 4, v)
}

// VertexAttribI4ubv is VertexAttribI4ui with the first four components of v.
func (c *Context) VertexAttribI4ubv(index uint32, v []uint8) {
	setVector(c, (*Context).VertexAttribI4ui, index, 4, v)
}

// VertexAttribI4usv is VertexAttribI4ui with the first four components of v.
func (c *Context) VertexAttribI4usv(index uint32, v []uint16) {
	setVector(c, (*Context).VertexAttribI4ui, index, 4, v)
}

// VertexAttrib4Nbv is VertexAttrib4f with v mapped to [-1, 1].
func (c *Context) VertexAttrib4Nbv(index uint32, v []int8) {
	setNormalized(c, index, v, math.MaxInt8)
}

// VertexAttrib4Nsv is VertexAttrib4f with v mapped to [-1, 1].
func (c *Context) VertexAttrib4Nsv(index uint32, v []int16) {
	setNormalized(c, index, v, math.MaxInt16)
}

// VertexAttrib4Niv is VertexAttrib4f with v mapped to [-1, 1].
func (c *Context) VertexAttrib4Niv(index uint32, v []int32) {
	setNormalized(c, index, v, math.MaxInt32)
}

// VertexAttrib4Nubv is VertexAttrib4f with v mapped to [0, 1].
func (c *Context) VertexAttrib4Nubv(index uint32, v []uint8) {
	setNormalized(c, index, v, math.MaxUint8)
}

// VertexAttrib4Nusv is VertexAttrib4f with v mapped to [0, 1].
func (c *Context) VertexAttrib4Nusv(index uint32, v []uint16) {
	setNormalized(c, index, v, math.MaxUint16)
}

// VertexAttrib4Nuiv is VertexAttrib4f with v mapped to [0, 1].
func (c *Context) VertexAttrib4Nuiv(index uint32, v []uint32) {
	setNormalized(c, index, v, math.MaxUint32)
}

// VertexAttrib4Nub is VertexAttrib4f with the components mapped to [0, 1].
func (c *Context) VertexAttrib4Nub(index uint32, x, y, z, w uint8) {
	c.VertexAttrib4Nubv(index, []uint8{x, y, z, w})
}

// VertexAttribP1ui is VertexAttrib1f with the components packed in one word.
func (c *Context) VertexAttribP1ui(index uint32, typ Enum, normalized bool, value uint32) {
	c.setPacked(index, 1, typ, normalized, value)
}

// VertexAttribP1uiv is VertexAttribP1ui with the word in a slice.
func (c *Context) VertexAttribP1uiv(index uint32, typ Enum, normalized bool, value []uint32) {
	c.setPacked(index, 1, typ, normalized, value...)
}

// VertexAttribP2ui is VertexAttrib2f with the components packed in one word.
func (c *Context) VertexAttribP2ui(index uint32, typ Enum, normalized bool, value uint32) {
	c.setPacked(index, 2, typ, normalized, value)
}

// VertexAttribP2uiv is VertexAttribP2ui with the word in a slice.
func (c *Context) VertexAttribP2uiv(index uint32, typ Enum, normalized bool, value []uint32) {
	c.setPacked(index, 2, typ, normalized, value...)
}

// VertexAttribP3ui is VertexAttrib3f with the components packed in one word.
func (c *Context) VertexAttribP3ui(index uint32, typ Enum, normalized bool, value uint32) {
	c.setPacked(index, 3, typ, normalized, value)
}

// VertexAttribP3uiv is VertexAttribP3ui with the word in a slice.
func (c *Context) VertexAttribP3uiv(index uint32, typ Enum, normalized bool, value []uint32) {
	c.setPacked(index, 3, typ, normalized, value...)
}

// VertexAttribP4ui is VertexAttrib4f with the components packed in one word.
func (c *Context) VertexAttribP4ui(index uint32, typ Enum, normalized bool, value uint32) {
	c.setPacked(index, 4, typ, normalized, value)
}

// VertexAttribP4uiv is VertexAttribP4ui with the word in a slice.
func (c *Context) VertexAttribP4uiv(index uint32, typ Enum, normalized bool, value []uint32) {
	c.setPacked(index, 4, typ, normalized, value...)
}
