package frontend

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
			c.draw.id = int32(i)
			c.drawArrays(mode, int(first[i]), int(count[i]), 1, 0)
		}
		c.draw.id = 0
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
			c.draw.id = int32(i)
			c.drawElements(mode, int(n), typ, indices[i], 1, base, 0)
		}
		c.draw.id = 0
	}
}

// PrimitiveRestartIndex sets the index that starts a new primitive while GL_PRIMITIVE_RESTART is on.
func (c *context) PrimitiveRestartIndex(index uint32) {
	update(c, &c.draw.restartIndex, index, dirtyPrimitive)
}
