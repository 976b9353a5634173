package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
)

var elementRanges = newFeature(since{desktop: 12, es: 30})

var eachVertexBinding = &dimension{noun: "binding", count: always(maxVertexAttribBindings), indexed: true}

// The state of buffer bindings and vertex arrays, and their limits.
func init() {
	rows := []stateRow{
		{gl.VERTEX_ARRAY_BINDING, anyContext, derived(func(c *context) uint32 { return c.vertex.array.name }), 0, 0},
		{gl.MAX_VERTEX_ATTRIBS, programmable, constant(maxVertexAttribs), 0, 0},
		{gl.MAX_VERTEX_ATTRIB_BINDINGS, vertexBindings, constant(maxVertexAttribBindings), 0, 0},
		{gl.MAX_VERTEX_ATTRIB_RELATIVE_OFFSET, vertexBindings, constant(maxRelativeOffset), 0, 0},
		// Only hints: the range calls cost what the others do.
		{gl.MAX_ELEMENTS_VERTICES, elementRanges, constant(1 << 20), 0, 0},
		{gl.MAX_ELEMENTS_INDICES, elementRanges, constant(1 << 20), 0, 0},
		{gl.MAX_ELEMENT_INDEX, fixedRestartIndex, computed(func(c *context, out *queryResult) { out.setInt64(int64(c.caps.Limits.MaxDrawIndexedIndexValue)) }), 0, 0},
		{gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT, uniformBuffers, derived((*context).uniformOffsetAlignment), 0, 0},
		{gl.MIN_MAP_BUFFER_ALIGNMENT, desktopGL, constant(store.MapAlignment), 0, 0},

		bufferBindingRow(gl.ARRAY_BUFFER_BINDING, anyContext, gl.ARRAY_BUFFER),
		bufferBindingRow(gl.ELEMENT_ARRAY_BUFFER_BINDING, anyContext, gl.ELEMENT_ARRAY_BUFFER),
		bufferBindingRow(gl.COPY_READ_BUFFER_BINDING, copyBuffers, gl.COPY_READ_BUFFER),
		bufferBindingRow(gl.COPY_WRITE_BUFFER_BINDING, copyBuffers, gl.COPY_WRITE_BUFFER),
		bufferBindingRow(gl.PIXEL_PACK_BUFFER_BINDING, pixelBuffers, gl.PIXEL_PACK_BUFFER),
		bufferBindingRow(gl.PIXEL_UNPACK_BUFFER_BINDING, pixelBuffers, gl.PIXEL_UNPACK_BUFFER),
		bufferBindingRow(gl.TEXTURE_BUFFER_BINDING, texelBuffers, gl.TEXTURE_BUFFER),
		bufferBindingRow(gl.DRAW_INDIRECT_BUFFER_BINDING, indirectDraws, gl.DRAW_INDIRECT_BUFFER),
	}
	rows = append(rows, bufferRangeRows(uniformBuffers, gl.UNIFORM_BUFFER,
		gl.UNIFORM_BUFFER_BINDING, gl.UNIFORM_BUFFER_START, gl.UNIFORM_BUFFER_SIZE)...)
	rows = append(rows, bufferRangeRows(feedbackBuffers, gl.TRANSFORM_FEEDBACK_BUFFER,
		gl.TRANSFORM_FEEDBACK_BUFFER_BINDING, gl.TRANSFORM_FEEDBACK_BUFFER_START, gl.TRANSFORM_FEEDBACK_BUFFER_SIZE)...)
	for _, name := range []Enum{gl.VERTEX_BINDING_OFFSET, gl.VERTEX_BINDING_STRIDE, gl.VERTEX_BINDING_DIVISOR, gl.VERTEX_BINDING_BUFFER} {
		rows = append(rows, stateRow{name, vertexBindings, computedEach(eachVertexBinding, func(c *context, index int, out *queryResult) {
			value, _ := c.vertex.array.bindingParameter(uint32(index), name)
			out.setInt64(value)
		}), 0, 0})
	}
	addState(rows)
}

func bufferBindingRow(name Enum, needs feature, target Enum) stateRow {
	return stateRow{name, needs, derived(func(c *context) uint32 { return (*c.bufferSlot(target)).id() }), 0, 0}
}

// bufferRangeRows serves an indexed target. Without an index, its binding is the target's own.
func bufferRangeRows(needs feature, target, binding, start, size Enum) []stateRow {
	const ownBinding = -1
	ranges := func(c *context) []bufferRange {
		ranges, _ := c.indexedRanges(target)
		return ranges
	}
	each := &dimension{noun: "binding", count: func(c *context) int { return len(ranges(c)) }, indexed: true}
	eachOrOwn := *each
	eachOrOwn.selected = always(ownBinding)
	return []stateRow{
		{binding, needs, computedEach(&eachOrOwn, func(c *context, index int, out *queryResult) {
			if index == ownBinding {
				out.setUint((*c.bufferSlot(target)).id())
			} else {
				out.setUint(ranges(c)[index].buffer.id())
			}
		}), 0, 0},
		{start, needs, computedEach(each, func(c *context, index int, out *queryResult) { out.setInt(ranges(c)[index].offset) }), 0, 0},
		{size, needs, computedEach(each, func(c *context, index int, out *queryResult) { out.setInt(ranges(c)[index].size) }), 0, 0},
	}
}
