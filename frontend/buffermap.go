package frontend

import gl "github.com/glvk/glvk/glenum"

const (
	mapReadWrite  = gl.MAP_READ_BIT | gl.MAP_WRITE_BIT
	mapLasting    = gl.MAP_PERSISTENT_BIT | gl.MAP_COHERENT_BIT
	mapInvalidate = gl.MAP_INVALIDATE_RANGE_BIT | gl.MAP_INVALIDATE_BUFFER_BIT
)

var mappedRanges = newFeature(since{desktop: 30, es: 30})

// bufferMapping is the mapped range of a buffer. Its access is 0 when nothing is mapped.
type bufferMapping struct {
	offset, length int
	access         uint32
	legacyAccess   Enum
}

func (m bufferMapping) overlaps(offset, size int) bool {
	return offset < m.offset+m.length && m.offset < offset+size
}

// isMapped reports whether a mapping keeps GL from using the buffer. A persistent one does not.
func (b *buffer) isMapped() bool {
	return b != nil && b.mapping.access != 0 && b.mapping.access&gl.MAP_PERSISTENT_BIT == 0
}

// flush follows a write to a part of the mapping.
func (b *buffer) flush(offset, length int) {
	if b.mapping.access&gl.MAP_UNSYNCHRONIZED_BIT != 0 {
		b.ChangedUnsynchronized(b.mapping.offset+offset, length)
	} else {
		b.Changed(b.mapping.offset+offset, length)
	}
}

func (b *buffer) endMapping() {
	if b.isMapped() {
		b.device.mappedBuffers--
	}
	b.mapping = bufferMapping{legacyAccess: gl.READ_WRITE}
}

// MapBuffer maps all of the bound buffer. The bytes are valid until it is unmapped.
func (c *context) MapBuffer(target, access Enum) []byte {
	return c.mapWhole(c.boundBuffer(target), access)
}

// MapNamedBuffer is MapBuffer for a named buffer.
func (c *context) MapNamedBuffer(buffer uint32, access Enum) []byte {
	return c.mapWhole(c.existingBuffer(buffer), access)
}

func (c *context) mapWhole(b *buffer, access Enum) []byte {
	switch {
	case b == nil:
	case access == gl.WRITE_ONLY:
		return c.mapRange(b, 0, b.Size(), gl.MAP_WRITE_BIT)
	case access == gl.READ_ONLY && c.isDesktop():
		return c.mapRange(b, 0, b.Size(), gl.MAP_READ_BIT)
	case access == gl.READ_WRITE && c.isDesktop():
		return c.mapRange(b, 0, b.Size(), mapReadWrite)
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a way to map a buffer", access)
	}
	return nil
}

// MapBufferRange maps part of the bound buffer. The bytes are valid until it is unmapped.
func (c *context) MapBufferRange(target Enum, offset, length int, access uint32) []byte {
	return c.mapRange(c.boundBuffer(target), offset, length, access)
}

// MapNamedBufferRange is MapBufferRange for a named buffer.
func (c *context) MapNamedBufferRange(buffer uint32, offset, length int, access uint32) []byte {
	return c.mapRange(c.existingBuffer(buffer), offset, length, access)
}

func (c *context) mapRange(b *buffer, offset, length int, access uint32) []byte {
	if b == nil || !c.checkMapping(b, offset, length, access) {
		return nil
	}
	discards := access&gl.MAP_INVALIDATE_BUFFER_BIT != 0 || access&mapInvalidate != 0 && length == b.Size()
	switch {
	case !b.IsPersistent() && discards:
		b.Orphan(b.Size())
	case !b.IsPersistent() && access&mapInvalidate != 0:
	case !b.IsPersistent():
		b.Range(offset, length)
	case access&gl.MAP_UNSYNCHRONIZED_BIT == 0:
		b.Wait()
	}
	b.mapping = bufferMapping{offset, length, access, [...]Enum{1: gl.READ_ONLY, gl.WRITE_ONLY, gl.READ_WRITE}[access&mapReadWrite]}
	if b.isMapped() {
		c.device.mappedBuffers++
		c.device.touch(dirtyVerdict)
	}
	return b.Memory()[offset : offset+length : offset+length]
}

func (c *context) checkMapping(b *buffer, offset, length int, access uint32) bool {
	known := uint32(mapReadWrite | mapInvalidate | gl.MAP_FLUSH_EXPLICIT_BIT | gl.MAP_UNSYNCHRONIZED_BIT)
	if c.has(bufferStorage) {
		known |= mapLasting
	}
	switch {
	case !fits(offset, length, b.Size()):
		c.fail(gl.INVALID_VALUE, "%d bytes at offset %d are outside the %d of buffer %d", length, offset, b.Size(), b.name)
	case access&^known != 0:
		c.fail(gl.INVALID_VALUE, "access has the unknown bits %#x", access&^known)
	case length == 0:
		c.fail(gl.INVALID_OPERATION, "the range is empty")
	case b.mapping.access != 0:
		c.fail(gl.INVALID_OPERATION, "buffer %d is already mapped", b.name)
	case access&mapReadWrite == 0:
		c.fail(gl.INVALID_OPERATION, "access has neither GL_MAP_READ_BIT nor GL_MAP_WRITE_BIT")
	case access&gl.MAP_READ_BIT != 0 && access&(mapInvalidate|gl.MAP_UNSYNCHRONIZED_BIT) != 0:
		c.fail(gl.INVALID_OPERATION, "a mapping for reading cannot invalidate or be unsynchronized")
	case access&gl.MAP_FLUSH_EXPLICIT_BIT != 0 && access&gl.MAP_WRITE_BIT == 0:
		c.fail(gl.INVALID_OPERATION, "GL_MAP_FLUSH_EXPLICIT_BIT needs GL_MAP_WRITE_BIT")
	case access&(mapReadWrite|mapLasting)&^b.storageFlags != 0:
		c.fail(gl.INVALID_OPERATION, "access %#x asks for more than buffer %d's storage flags, %#x", access, b.name, b.storageFlags)
	default:
		return true
	}
	return false
}

// FlushMappedBufferRange says that part of the bound buffer's mapping has been written.
func (c *context) FlushMappedBufferRange(target Enum, offset, length int) {
	c.flushMapping(c.boundBuffer(target), offset, length)
}

// FlushMappedNamedBufferRange is FlushMappedBufferRange for a named buffer.
func (c *context) FlushMappedNamedBufferRange(buffer uint32, offset, length int) {
	c.flushMapping(c.existingBuffer(buffer), offset, length)
}

func (c *context) flushMapping(b *buffer, offset, length int) {
	switch {
	case b == nil:
	case offset < 0 || length < 0:
		c.fail(gl.INVALID_VALUE, "offset %d or length %d is negative", offset, length)
	case b.mapping.access&gl.MAP_FLUSH_EXPLICIT_BIT == 0:
		c.fail(gl.INVALID_OPERATION, "buffer %d is not mapped with GL_MAP_FLUSH_EXPLICIT_BIT", b.name)
	case !fits(offset, length, b.mapping.length):
		c.fail(gl.INVALID_VALUE, "%d bytes at offset %d are outside the %d that are mapped", length, offset, b.mapping.length)
	default:
		b.flush(offset, length)
	}
}

// UnmapBuffer ends the bound buffer's mapping, and reports whether there was one.
func (c *context) UnmapBuffer(target Enum) bool { return c.unmapChecked(c.boundBuffer(target)) }

// UnmapNamedBuffer is UnmapBuffer for a named buffer.
func (c *context) UnmapNamedBuffer(buffer uint32) bool {
	return c.unmapChecked(c.existingBuffer(buffer))
}

func (c *context) unmapChecked(b *buffer) bool {
	switch {
	case b == nil:
	case b.mapping.access == 0:
		c.fail(gl.INVALID_OPERATION, "buffer %d is not mapped", b.name)
	default:
		c.unmap(b)
		b.Settle()
		return true
	}
	return false
}

func (c *context) unmap(b *buffer) {
	if b.mapping.access&(gl.MAP_WRITE_BIT|gl.MAP_FLUSH_EXPLICIT_BIT) == gl.MAP_WRITE_BIT {
		b.flush(0, b.mapping.length)
	}
	b.endMapping()
}

// GetBufferPointerv returns the bound buffer's mapping, which is nil if there is none.
func (c *context) GetBufferPointerv(target, pname Enum) (mapping []byte, ok bool) {
	return c.mappedBytes(c.boundBuffer(target), pname)
}

// GetNamedBufferPointerv is GetBufferPointerv for a named buffer.
func (c *context) GetNamedBufferPointerv(buffer uint32, pname Enum) (mapping []byte, ok bool) {
	return c.mappedBytes(c.existingBuffer(buffer), pname)
}

func (c *context) mappedBytes(b *buffer, pname Enum) ([]byte, bool) {
	switch {
	case b == nil:
		return nil, false
	case pname != gl.BUFFER_MAP_POINTER:
		c.fail(gl.INVALID_ENUM, "%v is not GL_BUFFER_MAP_POINTER", pname)
		return nil, false
	case b.mapping.access == 0:
		return nil, true
	}
	return b.Memory()[b.mapping.offset:][:b.mapping.length], true
}
