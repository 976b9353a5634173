package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
)

// BufferData gives the bound buffer a size, and contents unless data is nil.
func (c *context) BufferData(target Enum, size int, data []byte, usage Enum) {
	c.bufferData(c.boundBuffer(target), size, data, usage)
}

// NamedBufferData is BufferData for a named buffer.
func (c *context) NamedBufferData(buffer uint32, size int, data []byte, usage Enum) {
	c.bufferData(c.existingBuffer(buffer), size, data, usage)
}

func (c *context) bufferData(b *buffer, size int, data []byte, usage Enum) {
	switch {
	case b == nil:
	case !c.isBufferUsage(usage):
		c.fail(gl.INVALID_ENUM, "%v is not a buffer usage", usage)
	case c.checkNewStorage(b, size, data):
		b.endMapping()
		b.usage, b.storageFlags = usage, gl.MAP_READ_BIT|gl.MAP_WRITE_BIT|gl.DYNAMIC_STORAGE_BIT
		c.specify(b, size, data, usage)
	}
}

var (
	allBufferUsages = newFeature(since{desktop: 15, es: 30})
	bufferStorage   = newFeature(since{desktop: 44, extensions: "ARB_buffer_storage EXT_buffer_storage"})
)

func (c *context) isBufferUsage(usage Enum) bool {
	switch usage {
	case gl.STREAM_DRAW, gl.STATIC_DRAW, gl.DYNAMIC_DRAW:
		return true
	case gl.STREAM_READ, gl.STATIC_READ, gl.DYNAMIC_READ, gl.STREAM_COPY, gl.STATIC_COPY, gl.DYNAMIC_COPY:
		return c.has(allBufferUsages)
	}
	return false
}

func (c *context) checkNewStorage(b *buffer, size int, data []byte) bool {
	switch {
	case size < 0:
		c.fail(gl.INVALID_VALUE, "size %d is negative", size)
	case b.immutable:
		c.fail(gl.INVALID_OPERATION, "buffer %d has immutable storage", b.name)
	case size > store.MaxBufferSize:
		c.fail(gl.OUT_OF_MEMORY, "size %d is past the limit of %d bytes", size, store.MaxBufferSize)
	case data != nil && len(data) < size:
		c.fail(gl.INVALID_VALUE, "size is %d, but data holds %d bytes", size, len(data))
	case size != b.Size() && !c.device.store.HasRoom(size):
		c.fail(gl.OUT_OF_MEMORY, "the system has no room for %d bytes beside the %d of other buffers", size, c.device.store.HostBytes())
	default:
		return true
	}
	return false
}

// BufferStorage gives the bound buffer a size that cannot change, and contents unless data is nil.
func (c *context) BufferStorage(target Enum, size int, data []byte, flags uint32) {
	c.bufferStorage(c.boundBuffer(target), size, data, flags)
}

// NamedBufferStorage is BufferStorage for a named buffer.
func (c *context) NamedBufferStorage(buffer uint32, size int, data []byte, flags uint32) {
	c.bufferStorage(c.existingBuffer(buffer), size, data, flags)
}

func (c *context) bufferStorage(b *buffer, size int, data []byte, flags uint32) {
	const known = mapReadWrite | mapLasting | gl.DYNAMIC_STORAGE_BIT | gl.CLIENT_STORAGE_BIT
	switch {
	case b == nil:
	case size == 0:
		c.fail(gl.INVALID_VALUE, "size is 0")
	case flags&^known != 0:
		c.fail(gl.INVALID_VALUE, "flags has the unknown bits %#x", flags&^known)
	case flags&gl.MAP_PERSISTENT_BIT != 0 && flags&mapReadWrite == 0:
		c.fail(gl.INVALID_VALUE, "GL_MAP_PERSISTENT_BIT needs GL_MAP_READ_BIT or GL_MAP_WRITE_BIT")
	case flags&mapLasting == gl.MAP_COHERENT_BIT:
		c.fail(gl.INVALID_VALUE, "GL_MAP_COHERENT_BIT needs GL_MAP_PERSISTENT_BIT")
	case c.checkNewStorage(b, size, data):
		if flags&gl.MAP_PERSISTENT_BIT == 0 {
			c.specify(b, size, data, likelyUsage(flags))
		} else if err := b.MakePersistent(size); err != nil {
			c.failBackend(err)
			return
		} else {
			copy(b.Memory(), data)
		}
		b.endMapping()
		c.device.touch(dirtyVerdict)
		b.immutable, b.storageFlags, b.usage = true, flags, gl.DYNAMIC_DRAW
	}
}

// likelyUsage returns the hint that storage flags amount to.
func likelyUsage(flags uint32) Enum {
	switch {
	case flags&gl.MAP_READ_BIT != 0:
		return gl.DYNAMIC_READ
	case flags != 0:
		return gl.DYNAMIC_DRAW
	}
	return gl.STATIC_DRAW
}

// checkBufferRange checks that a range of a buffer exists and is not hidden by a mapping.
func (c *context) checkBufferRange(b *buffer, offset, size int) bool {
	switch {
	case b == nil:
	case !fits(offset, size, b.Size()):
		c.fail(gl.INVALID_VALUE, "%d bytes at offset %d are outside the %d of buffer %d", size, offset, b.Size(), b.name)
	case b.isMapped() && (c.isES() || b.mapping.overlaps(offset, size)):
		c.fail(gl.INVALID_OPERATION, "buffer %d is mapped", b.name)
	default:
		return true
	}
	return false
}

// BufferSubData replaces part of the bound buffer's contents.
func (c *context) BufferSubData(target Enum, offset int, data []byte) {
	c.bufferSubData(c.boundBuffer(target), offset, data)
}

// NamedBufferSubData is BufferSubData for a named buffer.
func (c *context) NamedBufferSubData(buffer uint32, offset int, data []byte) {
	c.bufferSubData(c.existingBuffer(buffer), offset, data)
}

func (c *context) bufferSubData(b *buffer, offset int, data []byte) {
	switch {
	case !c.checkBufferRange(b, offset, len(data)):
	case b.immutable && b.storageFlags&gl.DYNAMIC_STORAGE_BIT == 0:
		c.fail(gl.INVALID_OPERATION, "buffer %d was made without GL_DYNAMIC_STORAGE_BIT", b.name)
	default:
		if b.Write(offset, data); b.mapping.access == 0 {
			b.Settle()
		}
	}
}

// GetBufferSubData reads part of the bound buffer into data.
func (c *context) GetBufferSubData(target Enum, offset int, data []byte) {
	c.readBuffer(c.boundBuffer(target), offset, data)
}

// GetNamedBufferSubData is GetBufferSubData for a named buffer.
func (c *context) GetNamedBufferSubData(buffer uint32, offset int, data []byte) {
	c.readBuffer(c.existingBuffer(buffer), offset, data)
}

func (c *context) readBuffer(b *buffer, offset int, data []byte) {
	if c.checkBufferRange(b, offset, len(data)) {
		copy(data, b.Range(offset, len(data)))
	}
}

// CopyBufferSubData copies bytes between two bound buffers, or within one.
func (c *context) CopyBufferSubData(readTarget, writeTarget Enum, readOffset, writeOffset, size int) {
	if from := c.boundBuffer(readTarget); from != nil {
		c.copyBuffer(from, c.boundBuffer(writeTarget), readOffset, writeOffset, size)
	}
}

// CopyNamedBufferSubData is CopyBufferSubData for named buffers.
func (c *context) CopyNamedBufferSubData(readBuffer, writeBuffer uint32, readOffset, writeOffset, size int) {
	if from := c.existingBuffer(readBuffer); from != nil {
		c.copyBuffer(from, c.existingBuffer(writeBuffer), readOffset, writeOffset, size)
	}
}

func (c *context) copyBuffer(from, to *buffer, readOffset, writeOffset, size int) {
	switch {
	case to == nil:
	case from.isMapped() || to.isMapped():
		c.fail(gl.INVALID_OPERATION, "buffer %d or %d is mapped", from.name, to.name)
	case !c.checkBufferRange(from, readOffset, size) || !c.checkBufferRange(to, writeOffset, size) || size == 0:
	case from == to && readOffset < writeOffset+size && writeOffset < readOffset+size:
		c.fail(gl.INVALID_VALUE, "the %d bytes at %d and at %d overlap", size, readOffset, writeOffset)
	default:
		if err := to.CopyFrom(writeOffset, &from.Buffer, readOffset, size); err != nil {
			c.failBackend(err)
		}
	}
}

// InvalidateBufferData says that a buffer's contents are not needed any more.
func (c *context) InvalidateBufferData(buffer uint32) {
	size := 0
	if b := c.shared.buffers.get(buffer); b != nil {
		size = b.Size()
	}
	c.InvalidateBufferSubData(buffer, 0, size)
}

// InvalidateBufferSubData says that part of a buffer's contents is not needed any more.
func (c *context) InvalidateBufferSubData(buffer uint32, offset, length int) {
	b := c.shared.buffers.get(buffer)
	if b == nil {
		c.fail(gl.INVALID_VALUE, "%d is not the name of a buffer", buffer)
	} else if c.checkBufferRange(b, offset, length) && length == b.Size() && !b.IsPersistent() {
		b.Orphan(length)
	}
}
