package frontend

import (
	"encoding/binary"
	"math"

	gl "github.com/glvk/glvk/glenum"
)

// queryParameter answers the calls that read a query. It is false after an error, or with nothing to write.
func (c *context) queryParameter(id uint32, pname Enum) (value uint64, ok bool) {
	switch q := c.queries.objects.get(id); {
	case c.failIfLost():
		return gl.TRUE, pname == gl.QUERY_RESULT_AVAILABLE
	case q == nil:
		c.fail(gl.INVALID_OPERATION, "%d is not the name of a query that has been begun", id)
	case q.active:
		c.fail(gl.INVALID_OPERATION, "query %d is active", id)
	case pname == gl.QUERY_RESULT, pname == gl.QUERY_RESULT_NO_WAIT && c.has(queryBuffers):
		return c.queries.counters.Result(&q.counter, pname == gl.QUERY_RESULT)
	case pname == gl.QUERY_RESULT_AVAILABLE:
		_, ready := c.queries.counters.Result(&q.counter, false)
		return uint64(glBoolean(ready)), true
	case pname == gl.QUERY_TARGET && c.has(queryTargetQuery):
		return uint64(q.target), true
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a query in %v", pname, c.level)
	}
	return 0, false
}

// getQueryObject answers the glGetQueryObject calls. A result too large for T saturates at limit.
func getQueryObject[T int32 | uint32 | int64 | uint64](c *context, id uint32, pname Enum, out []T, limit uint64) int {
	if b := c.buffers.query; b != nil {
		c.fail(gl.INVALID_OPERATION, "buffer %d is bound to GL_QUERY_BUFFER, so the result cannot go to a slice; see glGetQueryBufferObjectiv", b.name)
	} else if value, ok := c.queryParameter(id, pname); ok {
		return answer(out, T(min(value, limit)))
	}
	return 0
}

// GetQueryObjectiv returns a query's result, waiting for it, or whether it is available.
func (c *context) GetQueryObjectiv(id uint32, pname Enum, out []int32) int {
	return getQueryObject(c, id, pname, out, math.MaxInt32)
}

// GetQueryObjectuiv is GetQueryObjectiv with an unsigned result.
func (c *context) GetQueryObjectuiv(id uint32, pname Enum, out []uint32) int {
	return getQueryObject(c, id, pname, out, math.MaxUint32)
}

// GetQueryObjecti64v is GetQueryObjectiv with a 64-bit result.
func (c *context) GetQueryObjecti64v(id uint32, pname Enum, out []int64) int {
	return getQueryObject(c, id, pname, out, math.MaxInt64)
}

// GetQueryObjectui64v is GetQueryObjectiv with an unsigned 64-bit result.
func (c *context) GetQueryObjectui64v(id uint32, pname Enum, out []uint64) int {
	return getQueryObject(c, id, pname, out, math.MaxUint64)
}

// storeQueryResult is getQueryObject for a value of some bytes in a buffer.
func (c *context) storeQueryResult(id, name uint32, pname Enum, offset, size int, limit uint64) {
	b := c.shared.buffers.get(name)
	if bound := c.buffers.query; bound.id() == name {
		b = bound // which another context may have deleted
	}
	switch {
	case b == nil:
		c.existingBuffer(name)
	case offset < 0:
		c.fail(gl.INVALID_VALUE, "offset %d is negative", offset)
	case c.checkPointer(b, Offset(offset), size):
		if c.copyQueryResult(id, pname, b, offset, size) {
			return
		}
		if value, ok := c.queryParameter(id, pname); ok {
			var bytes [8]byte
			binary.LittleEndian.PutUint64(bytes[:], min(value, limit))
			b.Write(offset, bytes[:size])
		}
	}
}

// copyQueryResult leaves a result that is on its way to the device, if that can store it.
func (c *context) copyQueryResult(id uint32, pname Enum, b *buffer, offset, size int) bool {
	q := c.queries.objects.get(id)
	if q == nil || q.active || q.counter.Known() || pname != gl.QUERY_RESULT && pname != gl.QUERY_RESULT_NO_WAIT {
		return false
	}
	if gpu := c.bufferForGPU(b, 0); gpu != nil && c.queries.counters.CopyResult(&q.counter, gpu, offset, size) {
		b.WrittenByGPU()
		return true
	}
	if pname == gl.QUERY_RESULT {
		c.emulated("storing a query's result in a buffer waits for the device, unless it is a count from one render pass",
			"begin and end the query within one pass, or read it a frame later")
	}
	return false
}

// QueryBuffer returns the name of the buffer into which glGetQueryObject's pointer is an offset, or 0.
func (hooks) QueryBuffer(c *Context) uint32 { return c.buffers.query.id() }

// GetQueryBufferObjectiv is GetQueryObjectiv with the result stored in a buffer.
func (c *context) GetQueryBufferObjectiv(id, buffer uint32, pname Enum, offset int) {
	c.storeQueryResult(id, buffer, pname, offset, 4, math.MaxInt32)
}

// GetQueryBufferObjectuiv is GetQueryObjectuiv with the result stored in a buffer.
func (c *context) GetQueryBufferObjectuiv(id, buffer uint32, pname Enum, offset int) {
	c.storeQueryResult(id, buffer, pname, offset, 4, math.MaxUint32)
}

// GetQueryBufferObjecti64v is GetQueryObjecti64v with the result stored in a buffer.
func (c *context) GetQueryBufferObjecti64v(id, buffer uint32, pname Enum, offset int) {
	c.storeQueryResult(id, buffer, pname, offset, 8, math.MaxInt64)
}

// GetQueryBufferObjectui64v is GetQueryObjectui64v with the result stored in a buffer.
func (c *context) GetQueryBufferObjectui64v(id, buffer uint32, pname Enum, offset int) {
	c.storeQueryResult(id, buffer, pname, offset, 8, math.MaxUint64)
}
