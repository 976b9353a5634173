package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
)

// buffer is a GL buffer object.
type buffer struct {
	store.Buffer
	object
	references int
	device     *Device

	usage        Enum
	immutable    bool
	storageFlags uint32
	mapping      bufferMapping
}

// fits reports whether size bytes at offset lie within length, without overflowing.
func fits(offset, size, length int) bool {
	return offset >= 0 && size >= 0 && offset <= length && size <= length-offset
}

func (c *context) newBuffer(name uint32) *buffer {
	b := &buffer{Buffer: c.device.store.NewBuffer(name), object: object{name: name}, references: 1, device: c.device, usage: gl.STATIC_DRAW}
	b.mapping.legacyAccess = gl.READ_WRITE
	c.shared.buffers.put(name, b)
	return b
}

// id returns the buffer's name, or 0 for no buffer.
func (b *buffer) id() uint32 {
	if b == nil {
		return 0
	}
	return b.name
}

func (b *buffer) retain() {
	if b != nil {
		b.references++
	}
}

func (b *buffer) release() {
	if b == nil {
		return
	}
	if b.references--; b.references == 0 {
		b.endMapping()
		b.Free()
		b.device.touch(dirtyVerdict)
	}
}

// storage returns nil for no buffer.
func (b *buffer) storage() *store.Buffer {
	if b == nil {
		return nil
	}
	return &b.Buffer
}

// rebind points a binding at another buffer, keeping the counts.
func rebind(slot **buffer, b *buffer) {
	b.retain()
	(*slot).release()
	*slot = b
}

// specify gives the buffer a size, and contents unless data is nil. The usage decides where they are kept.
func (c *context) specify(b *buffer, size int, data []byte, usage Enum) {
	if size != b.Size() {
		c.device.touch(dirtyVerdict)
	}
	use := vulkan.Static
	switch {
	case usage == gl.STREAM_READ || usage == gl.STATIC_READ || usage == gl.DYNAMIC_READ || b == c.buffers.pixelPack:
		use = vulkan.ReadBack
	case usage == gl.STREAM_DRAW || usage == gl.DYNAMIC_DRAW:
		use = vulkan.Streamed
	}
	b.Specify(size, data[:min(size, len(data))], use, usage == gl.STATIC_DRAW || usage == gl.STATIC_COPY)
}

// checkPointer checks that a pointer names size bytes in a bound buffer, or in client memory if none is bound.
func (c *context) checkPointer(bound *buffer, p Pointer, size int) bool {
	switch {
	case bound == nil && (p.isNull() || len(p.client(size)) == size):
		return true
	case bound == nil:
		c.fail(gl.INVALID_OPERATION, "no buffer is bound, and the client memory holds %d of the %d bytes needed", len(p.client(size)), size)
	case p.offset() < 0:
		c.fail(gl.INVALID_OPERATION, "buffer %d is bound, so the pointer must be an offset", bound.name)
	case bound.isMapped():
		c.fail(gl.INVALID_OPERATION, "buffer %d is mapped", bound.name)
	case !fits(p.offset(), size, bound.Size()):
		c.fail(gl.INVALID_OPERATION, "%d bytes at offset %d run past the %d of buffer %d", size, p.offset(), bound.Size(), bound.name)
	default:
		return true
	}
	return false
}

// pointerBytes returns the bytes that checkPointer checks. A null client pointer gives nil.
func (c *context) pointerBytes(bound *buffer, p Pointer, size int) ([]byte, bool) {
	switch {
	case !c.checkPointer(bound, p, size):
		return nil, false
	case bound != nil:
		return bound.Range(p.offset(), size), true
	case p.isNull():
		return nil, true
	}
	return p.client(size), true
}

// bufferForGPU returns the device's copy of a buffer, or nil if it is empty or, with the error set, if memory ran out.
func (c *context) bufferForGPU(b *buffer, dependents dirtyBits) *vulkan.Buffer {
	gpu, err := b.ForGPU(dependents)
	if err != nil {
		c.failBackend(err)
	}
	return gpu
}
