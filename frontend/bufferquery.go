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
