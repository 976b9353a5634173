package frontend

import gl "github.com/glvk/glvk/glenum"

// GetBufferParameteriv reads a property of the bound buffer, and returns how many values it wrote.
func (c *context) GetBufferParameteriv(target, pname Enum, params []int32) int {
	value, ok := c.bufferParameter(c.boundBuffer(target), pname)
	return putOne(params, value, ok)
}

// GetBufferParameteri64v is GetBufferParameteriv with 64-bit results.
func (c *context) GetBufferParameteri64v(target, pname Enum, params []int64) int {
	value, ok := c.bufferParameter(c.boundBuffer(target), pname)
	return putOne(params, value, ok)
}

// GetNamedBufferParameteriv is GetBufferParameteriv for a named buffer.
func (c *context) GetNamedBufferParameteriv(buffer uint32, pname Enum, params []int32) int {
	value, ok := c.bufferParameter(c.existingBuffer(buffer), pname)
	return putOne(params, value, ok)
}

// GetNamedBufferParameteri64v is GetBufferParameteri64v for a named buffer.
func (c *context) GetNamedBufferParameteri64v(buffer uint32, pname Enum, params []int64) int {
	value, ok := c.bufferParameter(c.existingBuffer(buffer), pname)
	return putOne(params, value, ok)
}

// putOne stores the single value of a query that succeeded, and returns how many it stored.
func putOne[T int32 | uint32 | int64 | float32 | float64](out []T, value int64, ok bool) int {
	if !ok || len(out) == 0 {
		return 0
	}
	out[0] = T(value)
	return 1
}

func truth(condition bool) int64 {
	if condition {
		return 1
	}
	return 0
}

func (c *context) bufferParameter(b *buffer, pname Enum) (int64, bool) {
	switch {
	case b == nil:
		return 0, false
	case pname == gl.BUFFER_SIZE:
		return int64(b.Size()), true
	case pname == gl.BUFFER_USAGE:
		return int64(b.usage), true
	case pname == gl.BUFFER_MAPPED:
		return truth(b.mapping.access != 0), true
	case pname == gl.BUFFER_ACCESS && c.isES():
		return gl.WRITE_ONLY, true
	case pname == gl.BUFFER_ACCESS:
		return int64(b.mapping.legacyAccess), true
	case pname == gl.BUFFER_ACCESS_FLAGS && c.has(mappedRanges):
		return int64(b.mapping.access), true
	case pname == gl.BUFFER_MAP_OFFSET && c.has(mappedRanges):
		return int64(b.mapping.offset), true
	case pname == gl.BUFFER_MAP_LENGTH && c.has(mappedRanges):
		return int64(b.mapping.length), true
	case pname == gl.BUFFER_IMMUTABLE_STORAGE && c.has(bufferStorage):
		return truth(b.immutable), true
	case pname == gl.BUFFER_STORAGE_FLAGS && c.has(bufferStorage):
		return int64(b.storageFlags), true
	}
	c.fail(gl.INVALID_ENUM, "%v is not a buffer parameter", pname)
	return 0, false
}

// bindingTargets maps each glGet name of a buffer binding to its target.
var bindingTargets = map[Enum]Enum{
	gl.ARRAY_BUFFER_BINDING:              gl.ARRAY_BUFFER,
	gl.ELEMENT_ARRAY_BUFFER_BINDING:      gl.ELEMENT_ARRAY_BUFFER,
	gl.COPY_READ_BUFFER_BINDING:          gl.COPY_READ_BUFFER,
	gl.COPY_WRITE_BUFFER_BINDING:         gl.COPY_WRITE_BUFFER,
	gl.PIXEL_PACK_BUFFER_BINDING:         gl.PIXEL_PACK_BUFFER,
	gl.PIXEL_UNPACK_BUFFER_BINDING:       gl.PIXEL_UNPACK_BUFFER,
	gl.UNIFORM_BUFFER_BINDING:            gl.UNIFORM_BUFFER,
	gl.TRANSFORM_FEEDBACK_BUFFER_BINDING: gl.TRANSFORM_FEEDBACK_BUFFER,
	gl.TEXTURE_BUFFER_BINDING:            gl.TEXTURE_BUFFER,
	gl.DRAW_INDIRECT_BUFFER_BINDING:      gl.DRAW_INDIRECT_BUFFER,
}

// queryBufferRange answers the indexed queries of uniform and transform feedback bindings.
func (c *context) queryBufferRange(pname Enum, index uint32) (value int64, known bool) {
	var ranges []bufferRange
	switch pname {
	case gl.UNIFORM_BUFFER_BINDING, gl.UNIFORM_BUFFER_START, gl.UNIFORM_BUFFER_SIZE:
		ranges, _ = c.indexedRanges(gl.UNIFORM_BUFFER)
	case gl.TRANSFORM_FEEDBACK_BUFFER_BINDING, gl.TRANSFORM_FEEDBACK_BUFFER_START, gl.TRANSFORM_FEEDBACK_BUFFER_SIZE:
		ranges, _ = c.indexedRanges(gl.TRANSFORM_FEEDBACK_BUFFER)
	}
	switch {
	case ranges == nil:
		return 0, false
	case int(index) >= len(ranges):
		c.fail(gl.INVALID_VALUE, "index %d is past the last binding, %d", index, len(ranges)-1)
		return 0, true
	case pname == gl.UNIFORM_BUFFER_START || pname == gl.TRANSFORM_FEEDBACK_BUFFER_START:
		return int64(ranges[index].offset), true
	case pname == gl.UNIFORM_BUFFER_SIZE || pname == gl.TRANSFORM_FEEDBACK_BUFFER_SIZE:
		return int64(ranges[index].size), true
	}
	return int64(ranges[index].buffer.id()), true
}
