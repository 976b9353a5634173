package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
)

const (
	maxBufferSize = 1<<31 - 1
	// renameLimit is the size up to which copying a whole buffer beats ending a render pass.
	renameLimit = 64 << 10
)

// buffer is a GL buffer object. Its contents live in data, so that mapping, conversion and index scans
// never wait for the device or read its memory; the device's copy catches up when a command needs it.
type buffer struct {
	object
	references int
	device     *Device

	data []byte
	gpu  *vulkan.Buffer
	// stale is the part of data that gpu lacks.
	stale byteRange
	// gpuAhead means that the device wrote gpu, and data lacks it. Nothing is stale then.
	gpuAhead bool
	// dependents are the parts of the draw state that have read the buffer.
	dependents dirtyBits
	// streamed counts the bytes that draws have copied from data since it changed.
	streamed int

	usage        Enum
	immutable    bool
	storageFlags uint32
	mapping      bufferMapping

	conversions []*convertedArray
	indexRuns   map[indexRunKey]*indexRun
}

// byteRange is a half-open range; the zero value is empty.
type byteRange struct{ start, end int }

func (r byteRange) empty() bool { return r.start >= r.end }

func (r *byteRange) include(start, end int) {
	if !r.empty() {
		start, end = min(start, r.start), max(end, r.end)
	}
	r.start, r.end = start, end
}

// gapTo returns the bytes between the range and another, or 0 if it is empty or they meet.
func (r byteRange) gapTo(start, end int) int {
	if r.empty() {
		return 0
	}
	return max(0, start-r.end, r.start-end)
}

// fits reports whether size bytes at offset lie within length, without overflowing.
func fits(offset, size, length int) bool {
	return offset >= 0 && size >= 0 && offset <= length && size <= length-offset
}

func (c *context) newBuffer(name uint32) *buffer {
	b := &buffer{object: object{name: name}, references: 1, device: c.device, usage: gl.STATIC_DRAW}
	b.mapping.legacyAccess = gl.READ_WRITE
	c.shared.buffers.put(name, b)
	return b
}

func (b *buffer) size() int { return len(b.data) }

// isPersistent reports whether data is the device's own memory, which may change without a GL call.
func (b *buffer) isPersistent() bool { return b.storageFlags&gl.MAP_PERSISTENT_BIT != 0 }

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
		b.freeStorage()
	}
}

// rebind points a binding at another buffer, keeping the counts.
func rebind(slot **buffer, b *buffer) {
	b.retain()
	(*slot).release()
	*slot = b
}

func (b *buffer) freeStorage() {
	b.endMapping()
	b.forgetIndexRuns()
	for _, converted := range b.conversions {
		converted.gpu.Release()
	}
	if b.gpu != nil {
		b.gpu.Release()
	}
	if !b.isPersistent() {
		b.device.hostMemory.free(b.data)
	}
	b.data, b.gpu, b.conversions, b.stale, b.gpuAhead = nil, nil, nil, byteRange{}, false
	b.device.touch(b.dependents | dirtyVerdict)
}

// orphan gives the buffer a size and undefined contents, without disturbing draws already made.
func (c *context) orphan(b *buffer, size int) {
	if size != b.size() {
		b.freeStorage()
		b.data = c.device.hostMemory.allocate(size)
		return
	}
	if b.gpu != nil {
		c.gpu.DiscardBuffer(b.gpu)
	}
	for _, converted := range b.conversions {
		converted.outdateAll()
	}
	b.forgetIndexRuns()
	b.stale, b.gpuAhead = byteRange{}, false
	c.device.touch(b.dependents)
}

// writeBuffer stores bytes in command order.
func (c *context) writeBuffer(b *buffer, offset int, data []byte) {
	switch {
	case len(data) == 0:
	case b.gpuAhead || b.isPersistent():
		c.gpu.WriteBuffer(b.gpu, offset, data)
		c.bufferWrittenByGPU(b)
	default:
		copy(b.data[offset:], data)
		c.bufferChanged(b, offset, len(data))
	}
}

// bufferChanged follows a write into the bytes that bufferBytes returned.
func (c *context) bufferChanged(b *buffer, offset, size int) {
	if size <= 0 || b.isPersistent() {
		return
	}
	if b.gpu != nil && b.stale.gapTo(offset, offset+size) > renameLimit {
		// One range for both writes would upload all that lies between them.
		c.bufferForGPU(b, 0)
	}
	b.stale.include(offset, offset+size)
	b.outdate(offset, offset+size)
}

// bufferWrittenByGPU follows a recorded command that writes the buffer that bufferForGPU returned.
func (c *context) bufferWrittenByGPU(b *buffer) {
	if !b.gpuAhead {
		b.gpuAhead = true
		b.outdate(0, b.size())
	}
}

// outdate drops what was derived from a range of the contents.
func (b *buffer) outdate(start, end int) {
	b.streamed = 0
	for _, converted := range b.conversions {
		converted.outdate(start, end)
	}
	b.forgetIndexRuns()
	b.device.touch(b.dependents)
}

// bufferBytes returns the current contents. It waits only if the device has written them.
func (c *context) bufferBytes(b *buffer) []byte {
	if b.gpuAhead {
		if b.isPersistent() {
			c.gpu.WaitBuffer(b.gpu)
		} else {
			c.gpu.ReadBuffer(b.gpu, 0, b.data)
		}
		b.gpuAhead = false
	}
	return b.data
}

// bufferForGPU returns the device's copy, up to date, or nil if the buffer is empty or memory ran out.
// The dependents are flagged whenever the buffer changes afterwards.
func (c *context) bufferForGPU(b *buffer, dependents dirtyBits) *vulkan.Buffer {
	b.dependents |= dependents
	if b.gpu == nil {
		if b.size() == 0 {
			return nil
		}
		gpu, err := c.gpu.NewBuffer(b.size(), false)
		if err != nil {
			c.failBackend(err)
			return nil
		}
		if b.gpu = gpu; b.label != "" {
			gpu.SetLabel(b.label)
		}
	}
	if !b.stale.empty() {
		if b.size() <= renameLimit && c.gpu.UsedInPass(b.gpu) {
			b.stale = byteRange{0, b.size()}
		}
		c.gpu.WriteBuffer(b.gpu, b.stale.start, b.data[b.stale.start:b.stale.end])
		b.stale = byteRange{}
	}
	return b.gpu
}

// worthStreaming reports whether a draw should copy bytes of the buffer into the ring instead of
// updating the device's copy, which earlier draws of this pass still need. The budget makes a buffer
// that has stopped changing go back to the cheaper way.
func (c *context) worthStreaming(b *buffer, bytes int) bool {
	const budget, leastCharge = 32 << 10, 4 << 10
	if b.stale.empty() || b.gpu == nil || b.streamed+bytes > budget || !c.gpu.UsedInPass(b.gpu) {
		return false
	}
	b.streamed += max(bytes, leastCharge)
	return true
}

// pointerBytes returns the size bytes that a pointer names in a bound buffer, or in client memory if
// none is bound. A null client pointer gives nil.
func (c *context) pointerBytes(bound *buffer, p Pointer, size int) ([]byte, bool) {
	switch {
	case bound == nil && p.isNull():
		return nil, true
	case bound == nil:
		if memory := p.client(size); len(memory) == size {
			return memory, true
		}
		c.fail(gl.INVALID_OPERATION, "no buffer is bound, and the client memory holds %d of the %d bytes needed", len(p.client(size)), size)
	case p.offset() < 0:
		c.fail(gl.INVALID_OPERATION, "buffer %d is bound, so the pointer must be an offset", bound.name)
	case bound.isMapped():
		c.fail(gl.INVALID_OPERATION, "buffer %d is mapped", bound.name)
	case !fits(p.offset(), size, bound.size()):
		c.fail(gl.INVALID_OPERATION, "%d bytes at offset %d run past the %d of buffer %d", size, p.offset(), bound.size(), bound.name)
	default:
		return c.bufferBytes(bound)[p.offset():][:size], true
	}
	return nil, false
}
