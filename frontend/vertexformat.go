package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/translate"
)

func floatMode(normalized bool) translate.VertexMode {
	if normalized {
		return translate.Normalized
	}
	return translate.Scaled
}

func (c *context) checkAttribIndex(index uint32) bool {
	if index >= maxVertexAttribs {
		c.fail(gl.INVALID_VALUE, "attribute %d is past the last one, %d", index, maxVertexAttribs-1)
		return false
	}
	return true
}

var (
	integerAttribs     = newFeature(since{desktop: 30, es: 30})
	intArrays          = newFeature(since{desktop: 11, es: 30})
	halfFloatArrays    = newFeature(since{desktop: 30, es: 30})
	oesHalfFloatArrays = newFeature(since{extensions: "OES_vertex_half_float"})
	packedArrays       = newFeature(since{desktop: 33, es: 30})
	packedFloatArrays  = newFeature(since{desktop: 44, extensions: "ARB_vertex_type_10f_11f_11f_rev"})
	bgraArrays         = newFeature(since{desktop: 32})
	instancedArrays    = newFeature(since{desktop: 33, es: 30, extensions: "EXT_instanced_arrays"})
	vertexBindings     = newFeature(since{desktop: 43, es: 31, extensions: "ARB_vertex_attrib_binding"})
)

func (c *context) acceptsVertexType(typ Enum, mode translate.VertexMode) bool {
	if mode == translate.Double {
		return typ == gl.DOUBLE && c.has(desktopGL)
	}
	floats := mode != translate.Integer
	switch typ {
	case gl.BYTE, gl.UNSIGNED_BYTE, gl.SHORT, gl.UNSIGNED_SHORT:
		return floats || c.has(integerAttribs)
	case gl.INT, gl.UNSIGNED_INT:
		return c.has(intArrays)
	case gl.FLOAT, gl.FIXED:
		return floats
	case gl.HALF_FLOAT:
		return floats && c.has(halfFloatArrays)
	case gl.INT_2_10_10_10_REV, gl.UNSIGNED_INT_2_10_10_10_REV:
		return floats && c.has(packedArrays)
	case gl.HALF_FLOAT_OES:
		return floats && c.has(oesHalfFloatArrays)
	case gl.DOUBLE:
		return floats && c.has(desktopGL)
	case gl.UNSIGNED_INT_10F_11F_11F_REV:
		return floats && c.has(packedFloatArrays)
	}
	return false
}

// checkVertexFormat applies the rules that the Pointer and Format calls share.
func (c *context) checkVertexFormat(size int32, typ Enum, mode translate.VertexMode) (translate.VertexFormat, bool) {
	bgra := size == gl.BGRA && c.has(bgraArrays) && mode <= translate.Normalized
	packed := typ == gl.INT_2_10_10_10_REV || typ == gl.UNSIGNED_INT_2_10_10_10_REV
	switch {
	case !bgra && (size < 1 || size > 4):
		c.fail(gl.INVALID_VALUE, "size %d is not 1, 2, 3 or 4", size)
	case !c.acceptsVertexType(typ, mode):
		c.fail(gl.INVALID_ENUM, "%v is not a type that this call takes in %v", typ, c.level)
	case bgra && !packed && typ != gl.UNSIGNED_BYTE:
		c.fail(gl.INVALID_OPERATION, "size GL_BGRA needs GL_UNSIGNED_BYTE or a 2_10_10_10 type, not %v", typ)
	case bgra && mode != translate.Normalized:
		c.fail(gl.INVALID_OPERATION, "size GL_BGRA needs normalized to be true")
	case packed && !bgra && size != 4:
		c.fail(gl.INVALID_OPERATION, "%v has 4 components, but size is %d", typ, size)
	case typ == gl.UNSIGNED_INT_10F_11F_11F_REV && size != 3:
		c.fail(gl.INVALID_OPERATION, "%v has 3 components, but size is %d", typ, size)
	default:
		return translate.VertexFormat{Type: typ, Size: uint8(min(size, 4)), BGRA: bgra, Mode: mode}, true
	}
	return translate.VertexFormat{}, false
}

// VertexAttribPointer says where an attribute's array is and how to read it as floats. The pointer is
// an offset into the array buffer, or client memory if none is bound; each draw reads client memory anew.
func (c *context) VertexAttribPointer(index uint32, size int32, typ Enum, normalized bool, stride int32, pointer Pointer) {
	c.attribPointer(index, size, typ, floatMode(normalized), stride, pointer)
}

// VertexAttribIPointer is VertexAttribPointer for an input of integers.
func (c *context) VertexAttribIPointer(index uint32, size int32, typ Enum, stride int32, pointer Pointer) {
	c.attribPointer(index, size, typ, translate.Integer, stride, pointer)
}

// VertexAttribLPointer is VertexAttribPointer for an input of doubles.
func (c *context) VertexAttribLPointer(index uint32, size int32, typ Enum, stride int32, pointer Pointer) {
	c.attribPointer(index, size, typ, translate.Double, stride, pointer)
}

// attribPointer sets the format, the binding and the map between them, as GL 4.3 section 10.3.1 spells out.
func (c *context) attribPointer(index uint32, size int32, typ Enum, mode translate.VertexMode, stride int32, pointer Pointer) {
	if !c.checkAttribIndex(index) {
		return
	}
	format, ok := c.checkVertexFormat(size, typ, mode)
	if !ok {
		return
	}
	c.setPointer(c.boundVertexArray(), c.buffers.array, index, format, stride, pointer)
}

// setPointer gives a slot, whose format is legal, an array in a buffer or else in client memory.
func (c *context) setPointer(array *vertexArray, b *buffer, index uint32, format translate.VertexFormat, stride int32, pointer Pointer) {
	switch {
	case !c.checkStride(stride), array == nil:
	case b == nil && !pointer.isNull() && array != c.vertex.fallback && !c.has(clientArraysInObjects) && !c.tolerates(tolerance.ClientArray):
		c.fail(gl.INVALID_OPERATION, "no buffer is bound to GL_ARRAY_BUFFER, and this vertex array cannot hold client arrays")
	case b != nil && pointer.isSlice():
		c.fail(gl.INVALID_OPERATION, "buffer %d is bound to GL_ARRAY_BUFFER, so the pointer must be an offset", b.name)
	default:
		array.given[index].stride, array.given[index].pointer = stride, pointer
		if stride == 0 {
			stride = int32(format.Bytes())
		}
		c.setAttribFormat(array, index, format, 0)
		c.setAttribBinding(array, index, index)
		if b != nil {
			c.setVertexSource(array, index, vertexSource{buffer: b}, pointer.offset(), stride)
		} else {
			c.setVertexSource(array, index, vertexSource{client: pointer}, 0, stride)
		}
	}
}

// VertexAttribFormat sets how an attribute is read as floats, leaving its binding alone.
func (c *context) VertexAttribFormat(attribindex uint32, size int32, typ Enum, normalized bool, relativeoffset uint32) {
	c.attribFormat(c.vertexArrayForBindings(), attribindex, size, typ, floatMode(normalized), relativeoffset)
}

// VertexAttribIFormat is VertexAttribFormat for an input of integers.
func (c *context) VertexAttribIFormat(attribindex uint32, size int32, typ Enum, relativeoffset uint32) {
	c.attribFormat(c.vertexArrayForBindings(), attribindex, size, typ, translate.Integer, relativeoffset)
}

// VertexAttribLFormat is VertexAttribFormat for an input of doubles.
func (c *context) VertexAttribLFormat(attribindex uint32, size int32, typ Enum, relativeoffset uint32) {
	c.attribFormat(c.vertexArrayForBindings(), attribindex, size, typ, translate.Double, relativeoffset)
}

// VertexArrayAttribFormat is VertexAttribFormat for a named vertex array.
func (c *context) VertexArrayAttribFormat(vaobj, attribindex uint32, size int32, typ Enum, normalized bool, relativeoffset uint32) {
	c.attribFormat(c.existingVertexArray(vaobj), attribindex, size, typ, floatMode(normalized), relativeoffset)
}

// VertexArrayAttribIFormat is VertexAttribIFormat for a named vertex array.
func (c *context) VertexArrayAttribIFormat(vaobj, attribindex uint32, size int32, typ Enum, relativeoffset uint32) {
	c.attribFormat(c.existingVertexArray(vaobj), attribindex, size, typ, translate.Integer, relativeoffset)
}

// VertexArrayAttribLFormat is VertexAttribLFormat for a named vertex array.
func (c *context) VertexArrayAttribLFormat(vaobj, attribindex uint32, size int32, typ Enum, relativeoffset uint32) {
	c.attribFormat(c.existingVertexArray(vaobj), attribindex, size, typ, translate.Double, relativeoffset)
}

func (c *context) attribFormat(array *vertexArray, index uint32, size int32, typ Enum, mode translate.VertexMode, offset uint32) {
	switch {
	case array == nil || !c.checkAttribIndex(index):
	case offset > maxRelativeOffset:
		c.fail(gl.INVALID_VALUE, "relative offset %d is past the limit, %d", offset, maxRelativeOffset)
	default:
		if format, ok := c.checkVertexFormat(size, typ, mode); ok {
			c.setAttribFormat(array, index, format, offset)
		}
	}
}

func (c *context) setAttribFormat(array *vertexArray, index uint32, format translate.VertexFormat, offset uint32) {
	if a := &array.Slots[index].Attrib; a.Format != format || a.RelativeOffset != offset {
		a.Format, a.RelativeOffset = format, offset
		c.layoutChanged(array)
	}
}

// EnableVertexAttribArray makes an attribute read its array.
func (c *context) EnableVertexAttribArray(index uint32) {
	c.enableAttrib(c.boundVertexArray(), index, true)
}

// DisableVertexAttribArray makes an attribute read its current value.
func (c *context) DisableVertexAttribArray(index uint32) {
	c.enableAttrib(c.boundVertexArray(), index, false)
}

// EnableVertexArrayAttrib is EnableVertexAttribArray for a named vertex array.
func (c *context) EnableVertexArrayAttrib(vaobj, index uint32) {
	c.enableAttrib(c.existingVertexArray(vaobj), index, true)
}

// DisableVertexArrayAttrib is DisableVertexAttribArray for a named vertex array.
func (c *context) DisableVertexArrayAttrib(vaobj, index uint32) {
	c.enableAttrib(c.existingVertexArray(vaobj), index, false)
}

func (c *context) enableAttrib(array *vertexArray, index uint32, enabled bool) {
	if array != nil && c.checkAttribIndex(index) {
		c.enableSlot(array, attrib.Slot(index), enabled)
	}
}

func (c *context) enableSlot(array *vertexArray, index attrib.Slot, enabled bool) {
	if slot := &array.Slots[index]; slot.Attrib.Enabled != enabled {
		slot.Attrib.Enabled, slot.EverEnabled = enabled, true
		c.layoutChanged(array)
		if index == attrib.PointSize {
			c.dirty |= dirtyStages
		}
	}
}
