package frontend

import (
	"encoding/binary"
	"math"

	gl "github.com/glvk/glvk/glenum"
)

// DrawArrays draws count vertices from first on.
func (c *context) DrawArrays(mode Enum, first, count int32) {
	c.DrawArraysInstancedBaseInstance(mode, first, count, 1, 0)
}

// DrawArraysInstanced is DrawArrays for several instances.
func (c *context) DrawArraysInstanced(mode Enum, first, count, instancecount int32) {
	c.DrawArraysInstancedBaseInstance(mode, first, count, instancecount, 0)
}

// DrawArraysInstancedBaseInstance is DrawArraysInstanced with per-instance arrays read from an element on.
func (c *context) DrawArraysInstancedBaseInstance(mode Enum, first, count, instancecount int32, baseinstance uint32) {
	if c.startDraw(mode) && c.checkCounts(first, count, instancecount) && c.mayDraw(mode, false) {
		c.drawArrays(mode, int(first), int(count), int(instancecount), baseinstance)
	}
}

// MultiDrawArrays is one DrawArrays for each pair of first and count.
func (c *context) MultiDrawArrays(mode Enum, first, count []int32) {
	if c.startDraw(mode) && c.checkMultiDraw(first, count) && c.mayDraw(mode, false) {
		for i := range count {
			c.drawArrays(mode, int(first[i]), int(count[i]), 1, 0)
		}
	}
}

// DrawElements draws the vertices that count indices name. The pointer is an offset into the element
// buffer, or client memory if none is bound.
func (c *context) DrawElements(mode Enum, count int32, typ Enum, indices Pointer) {
	c.DrawElementsInstancedBaseVertexBaseInstance(mode, count, typ, indices, 1, 0, 0)
}

// DrawElementsBaseVertex is DrawElements with a number added to each index.
func (c *context) DrawElementsBaseVertex(mode Enum, count int32, typ Enum, indices Pointer, basevertex int32) {
	c.DrawElementsInstancedBaseVertexBaseInstance(mode, count, typ, indices, 1, basevertex, 0)
}

// DrawElementsInstanced is DrawElements for several instances.
func (c *context) DrawElementsInstanced(mode Enum, count int32, typ Enum, indices Pointer, instancecount int32) {
	c.DrawElementsInstancedBaseVertexBaseInstance(mode, count, typ, indices, instancecount, 0, 0)
}

// DrawElementsInstancedBaseVertex is DrawElementsBaseVertex for several instances.
func (c *context) DrawElementsInstancedBaseVertex(mode Enum, count int32, typ Enum, indices Pointer, instancecount, basevertex int32) {
	c.DrawElementsInstancedBaseVertexBaseInstance(mode, count, typ, indices, instancecount, basevertex, 0)
}

// DrawElementsInstancedBaseInstance is DrawElementsInstanced with per-instance arrays read from an element on.
func (c *context) DrawElementsInstancedBaseInstance(mode Enum, count int32, typ Enum, indices Pointer, instancecount int32, baseinstance uint32) {
	c.DrawElementsInstancedBaseVertexBaseInstance(mode, count, typ, indices, instancecount, 0, baseinstance)
}

// DrawElementsInstancedBaseVertexBaseInstance is the general form of DrawElements.
func (c *context) DrawElementsInstancedBaseVertexBaseInstance(mode Enum, count int32, typ Enum, indices Pointer, instancecount, basevertex int32, baseinstance uint32) {
	if c.startDraw(mode) && c.checkCounts(0, count, instancecount) && c.checkIndexType(typ) && c.mayDraw(mode, true) {
		c.drawElements(mode, int(count), typ, indices, int(instancecount), basevertex, baseinstance)
	}
}

// DrawRangeElements is DrawElements with a promise about the indices. Programs break it, so glvk
// checks only that it is well formed.
func (c *context) DrawRangeElements(mode Enum, start, end uint32, count int32, typ Enum, indices Pointer) {
	c.DrawRangeElementsBaseVertex(mode, start, end, count, typ, indices, 0)
}

// DrawRangeElementsBaseVertex is DrawRangeElements with a number added to each index.
func (c *context) DrawRangeElementsBaseVertex(mode Enum, start, end uint32, count int32, typ Enum, indices Pointer, basevertex int32) {
	if c.checkElementRange(mode, start, end) {
		c.DrawElementsBaseVertex(mode, count, typ, indices, basevertex)
	}
}

// MultiDrawElements is one DrawElements for each pair of count and indices.
func (c *context) MultiDrawElements(mode Enum, count []int32, typ Enum, indices []Pointer) {
	c.MultiDrawElementsBaseVertex(mode, count, typ, indices, nil)
}

// MultiDrawElementsBaseVertex is MultiDrawElements with a base vertex for each draw; nil means 0.
func (c *context) MultiDrawElementsBaseVertex(mode Enum, count []int32, typ Enum, indices []Pointer, basevertex []int32) {
	if c.startDraw(mode) && c.checkMultiDrawElements(count, typ, indices, basevertex) && c.mayDraw(mode, true) {
		for i, n := range count {
			var base int32
			if basevertex != nil {
				base = basevertex[i]
			}
			c.drawElements(mode, int(n), typ, indices[i], 1, base, 0)
		}
	}
}

// DrawArraysIndirect is DrawArraysInstancedBaseInstance with its arguments in memory.
func (c *context) DrawArraysIndirect(mode Enum, indirect Pointer) {
	c.MultiDrawArraysIndirect(mode, indirect, 1, 0)
}

// DrawElementsIndirect is the general form of DrawElements with its arguments in memory.
func (c *context) DrawElementsIndirect(mode, typ Enum, indirect Pointer) {
	c.MultiDrawElementsIndirect(mode, typ, indirect, 1, 0)
}

// MultiDrawArraysIndirect is DrawArraysIndirect for several commands, stride bytes apart.
func (c *context) MultiDrawArraysIndirect(mode Enum, indirect Pointer, drawcount, stride int32) {
	if c.startDraw(mode) {
		c.drawIndirect(mode, 0, indirect, int(drawcount), int(stride))
	}
}

// MultiDrawElementsIndirect is DrawElementsIndirect for several commands, stride bytes apart.
func (c *context) MultiDrawElementsIndirect(mode, typ Enum, indirect Pointer, drawcount, stride int32) {
	switch {
	case !c.startDraw(mode) || !c.checkIndexType(typ):
	case c.vertex.array.elements == nil:
		c.fail(gl.INVALID_OPERATION, "no buffer is bound to GL_ELEMENT_ARRAY_BUFFER")
	default:
		c.drawIndirect(mode, typ, indirect, int(drawcount), int(stride))
	}
}

// drawIndirect reads the commands on the CPU, which keeps conversions and rewritten primitives right.
// A typ of 0 means no indices.
func (c *context) drawIndirect(mode, typ Enum, indirect Pointer, draws, stride int) {
	const arraysCommandBytes, elementsCommandBytes = 16, 20
	size := arraysCommandBytes
	if typ != 0 {
		size = elementsCommandBytes
	}
	bound := c.buffers.indirect
	switch {
	case draws < 0 || stride < 0 || stride%4 != 0:
		c.fail(gl.INVALID_VALUE, "drawcount %d must not be negative, and stride %d must be a multiple of 4", draws, stride)
		return
	case bound != nil && indirect.Value()%4 != 0:
		c.fail(gl.INVALID_VALUE, "offset %d is not a multiple of 4", indirect.Value())
		return
	case bound == nil && (!c.has(legacyGL) || indirect.isNull()):
		c.fail(gl.INVALID_OPERATION, "no buffer is bound to GL_DRAW_INDIRECT_BUFFER")
		return
	case stride == 0:
		stride = size
	}
	commands, ok := c.pointerBytes(bound, indirect, min(draws, 1)*((draws-1)*stride+size))
	if !ok || !c.mayDraw(mode, typ != 0) {
		return
	}
	for i := range draws {
		word := func(n int) uint32 { return binary.LittleEndian.Uint32(commands[i*stride+4*n:]) }
		count, instances, first := int(word(0)), int(word(1)), int(word(2))
		switch {
		case max(count, instances, first) > math.MaxInt32:
		case typ == 0:
			c.drawArrays(mode, first, count, instances, word(3))
		default:
			c.drawElements(mode, count, typ, Offset(first*indexSize(typ)), instances, int32(word(3)), word(4))
		}
	}
}

// PrimitiveRestartIndex sets the index that starts a new primitive while GL_PRIMITIVE_RESTART is on.
func (c *context) PrimitiveRestartIndex(index uint32) {
	update(c, &c.draw.restartIndex, index, dirtyPrimitive)
}
