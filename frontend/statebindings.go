package frontend

import gl "github.com/glvk/glvk/glenum"

// The buffer bindings of GL 4 and ES 3.1.
func init() {
	addState([]stateRow{
		bufferBindingRow(gl.DISPATCH_INDIRECT_BUFFER_BINDING, dispatchBuffers, gl.DISPATCH_INDIRECT_BUFFER),
		bufferBindingRow(gl.PARAMETER_BUFFER_BINDING, parameterBuffers, gl.PARAMETER_BUFFER),
		bufferBindingRow(gl.QUERY_BUFFER_BINDING, queryBuffers, gl.QUERY_BUFFER),
		{gl.SHADER_STORAGE_BUFFER_OFFSET_ALIGNMENT, storageBuffers, derived((*context).storageOffsetAlignment), 0, 0},
		{gl.MAX_VERTEX_ATTRIB_STRIDE, limitedStrides, constant(maxVertexAttribStride), 0, 0},
	})
	addState(bufferRangeRows(storageBuffers, gl.SHADER_STORAGE_BUFFER,
		gl.SHADER_STORAGE_BUFFER_BINDING, gl.SHADER_STORAGE_BUFFER_START, gl.SHADER_STORAGE_BUFFER_SIZE))
	addState(bufferRangeRows(atomicCounters, gl.ATOMIC_COUNTER_BUFFER,
		gl.ATOMIC_COUNTER_BUFFER_BINDING, gl.ATOMIC_COUNTER_BUFFER_START, gl.ATOMIC_COUNTER_BUFFER_SIZE))
}
