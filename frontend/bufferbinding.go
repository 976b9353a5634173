package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/tolerance"
)

const (
	maxUniformBufferBindings = 96
	maxStorageBufferBindings = 96
	maxCounterBufferBindings = 8
	maxFeedbackBuffers       = 4
)

// bufferBindings are a context's binding points. The element buffer belongs to the vertex array.
type bufferBindings struct {
	array, copyRead, copyWrite, indirect *buffer
	pixelPack, pixelUnpack               *buffer
	texture, uniform, feedback           *buffer
	storage, atomic, dispatchIndirect    *buffer
	parameter, query                     *buffer

	uniformRanges [maxUniformBufferBindings]bufferRange
	storageRanges [maxStorageBufferBindings]bufferRange
	counterRanges [maxCounterBufferBindings]bufferRange
}

// bufferRange is an indexed binding. A size of 0 means the whole buffer, whatever its size becomes.
type bufferRange struct {
	buffer       *buffer
	offset, size int
}

// extent returns the part of the range that exists.
func (r bufferRange) extent() (offset, size int) {
	if r.buffer == nil || r.offset >= r.buffer.Size() {
		return 0, 0
	}
	if size = r.buffer.Size() - r.offset; r.size != 0 {
		size = min(size, r.size)
	}
	return r.offset, size
}

func (r *bufferRange) set(to bufferRange) {
	rebind(&r.buffer, to.buffer)
	r.offset, r.size = to.offset, to.size
}

func (b *bufferBindings) slots() [14]**buffer {
	return [...]**buffer{
		&b.array, &b.copyRead, &b.copyWrite, &b.indirect, &b.pixelPack, &b.pixelUnpack, &b.texture, &b.uniform, &b.feedback,
		&b.storage, &b.atomic, &b.dispatchIndirect, &b.parameter, &b.query,
	}
}

func (c *context) unbindBuffers() {
	for _, slot := range c.buffers.slots() {
		rebind(slot, nil)
	}
	for _, ranges := range [...][]bufferRange{c.buffers.uniformRanges[:], c.buffers.storageRanges[:], c.buffers.counterRanges[:]} {
		for i := range ranges {
			ranges[i].set(bufferRange{})
		}
	}
}

var (
	pixelBuffers     = newFeature(since{desktop: 21, es: 30})
	copyBuffers      = newFeature(since{desktop: 31, es: 30})
	uniformBuffers   = newFeature(since{desktop: 31, es: 30})
	feedbackBuffers  = newFeature(since{desktop: 30, es: 30})
	texelBuffers     = newFeature(since{desktop: 31, es: 32, extensions: "EXT_texture_buffer OES_texture_buffer"})
	indirectDraws    = newFeature(since{desktop: 40, es: 31, extensions: "ARB_draw_indirect"})
	storageBuffers   = newFeature(since{desktop: 43, es: 31, extensions: "ARB_shader_storage_buffer_object"})
	atomicCounters   = newFeature(since{desktop: 42, es: 31, extensions: "ARB_shader_atomic_counters"})
	dispatchBuffers  = newFeature(since{desktop: 43, es: 31, extensions: "ARB_compute_shader"})
	parameterBuffers = newFeature(since{desktop: 46, extensions: "ARB_indirect_parameters"})
	queryBuffers     = newFeature(since{desktop: 44, extensions: "ARB_query_buffer_object"})
)

// bufferSlot returns a target's binding point, or nil if the context has no such target.
func (c *context) bufferSlot(target Enum) **buffer {
	switch {
	case target == gl.ARRAY_BUFFER:
		return &c.buffers.array
	case target == gl.ELEMENT_ARRAY_BUFFER:
		return &c.vertex.array.elements
	case target == gl.UNIFORM_BUFFER && c.has(uniformBuffers):
		return &c.buffers.uniform
	case target == gl.COPY_READ_BUFFER && c.has(copyBuffers):
		return &c.buffers.copyRead
	case target == gl.COPY_WRITE_BUFFER && c.has(copyBuffers):
		return &c.buffers.copyWrite
	case target == gl.PIXEL_PACK_BUFFER && c.has(pixelBuffers):
		return &c.buffers.pixelPack
	case target == gl.PIXEL_UNPACK_BUFFER && c.has(pixelBuffers):
		return &c.buffers.pixelUnpack
	case target == gl.TRANSFORM_FEEDBACK_BUFFER && c.has(feedbackBuffers):
		return &c.buffers.feedback
	case target == gl.TEXTURE_BUFFER && c.has(texelBuffers):
		return &c.buffers.texture
	case target == gl.DRAW_INDIRECT_BUFFER && c.has(indirectDraws):
		return &c.buffers.indirect
	case target == gl.SHADER_STORAGE_BUFFER && c.has(storageBuffers):
		return &c.buffers.storage
	case target == gl.ATOMIC_COUNTER_BUFFER && c.has(atomicCounters):
		return &c.buffers.atomic
	case target == gl.DISPATCH_INDIRECT_BUFFER && c.has(dispatchBuffers):
		return &c.buffers.dispatchIndirect
	case target == gl.PARAMETER_BUFFER && c.has(parameterBuffers):
		return &c.buffers.parameter
	case target == gl.QUERY_BUFFER && c.has(queryBuffers):
		return &c.buffers.query
	}
	return nil
}

// boundBuffer returns the buffer bound to a target, or fails and returns nil.
func (c *context) boundBuffer(target Enum) *buffer {
	slot := c.bufferSlot(target)
	if slot == nil {
		c.fail(gl.INVALID_ENUM, "%v is not a buffer target", target)
		return nil
	}
	if *slot == nil {
		c.fail(gl.INVALID_OPERATION, "no buffer is bound to %v", target)
	}
	return *slot
}

// existingBuffer returns the buffer of a name, or fails and returns nil.
func (c *context) existingBuffer(name uint32) *buffer {
	b := c.shared.buffers.get(name)
	if b == nil {
		c.fail(gl.INVALID_OPERATION, "%d is not the name of a buffer", name)
	}
	return b
}

// bufferToBind returns the buffer of a name, making it at its first bind. Name 0 gives nil.
func (c *context) bufferToBind(name uint32, mustBeGenerated bool) (*buffer, bool) {
	if b := c.shared.buffers.get(name); b != nil || name == 0 {
		return b, true
	}
	if mustBeGenerated && !c.shared.buffers.reserved(name) && !c.tolerates(tolerance.UngeneratedName) {
		c.fail(gl.INVALID_OPERATION, "buffer name %d did not come from glGenBuffers, or was deleted", name)
		return nil, false
	}
	return c.newBuffer(name), true
}

// GenBuffers fills buffers with unused names.
func (c *context) GenBuffers(buffers []uint32) { c.shared.buffers.reserve(buffers) }

// CreateBuffers fills buffers with the names of new, empty buffers.
func (c *context) CreateBuffers(buffers []uint32) {
	c.GenBuffers(buffers)
	for _, name := range buffers {
		c.newBuffer(name)
	}
}

// IsBuffer reports whether a name belongs to a buffer that has been created or bound.
func (c *context) IsBuffer(buffer uint32) bool { return c.shared.buffers.get(buffer) != nil }

// DeleteBuffers frees names, and unbinds their buffers from this context and its bound vertex array.
// Other vertex arrays and contexts keep a buffer alive for as long as they hold it.
func (c *context) DeleteBuffers(buffers []uint32) {
	for _, name := range buffers {
		if b := c.shared.buffers.remove(name); b != nil {
			c.unmap(b)
			c.detachBuffer(b)
			b.release()
		}
	}
}

func (c *context) detachBuffer(b *buffer) {
	for _, slot := range c.buffers.slots() {
		if *slot == b {
			rebind(slot, nil)
		}
	}
	for _, target := range [...]Enum{gl.UNIFORM_BUFFER, gl.TRANSFORM_FEEDBACK_BUFFER, gl.SHADER_STORAGE_BUFFER, gl.ATOMIC_COUNTER_BUFFER} {
		ranges, bits := c.indexedRanges(target)
		for i := range ranges {
			if ranges[i].buffer == b {
				ranges[i].set(bufferRange{})
				c.dirty |= bits
			}
		}
	}
	if c.vertex.array.detach(b) {
		c.dirty |= dirtyVertexLayout
	}
}

// BindBuffer binds a buffer to a target.
func (c *context) BindBuffer(target Enum, buffer uint32) {
	if slot := c.bufferSlot(target); slot == nil {
		c.fail(gl.INVALID_ENUM, "%v is not a buffer target", target)
	} else if b, ok := c.bufferToBind(buffer, !c.has(ownNames)); ok {
		rebind(slot, b)
	}
}

// indexedRanges returns a target's indexed bindings, or nil, and what a change to them dirties.
func (c *context) indexedRanges(target Enum) ([]bufferRange, dirtyBits) {
	switch {
	case target == gl.UNIFORM_BUFFER && c.has(uniformBuffers):
		return c.buffers.uniformRanges[:], dirtyUniformBuffers | dirtyVerdict
	case target == gl.TRANSFORM_FEEDBACK_BUFFER && c.has(feedbackBuffers):
		return c.feedbackRanges()[:], dirtyFeedback
	case target == gl.SHADER_STORAGE_BUFFER && c.has(storageBuffers):
		return c.buffers.storageRanges[:], dirtyStorageBuffers | dirtyVerdict
	case target == gl.ATOMIC_COUNTER_BUFFER && c.has(atomicCounters):
		return c.buffers.counterRanges[:], dirtyStorageBuffers | dirtyVerdict
	}
	return nil, 0
}

// rangesToBind is indexedRanges for a call that changes them: it fails if none may.
func (c *context) rangesToBind(target Enum) ([]bufferRange, dirtyBits) {
	ranges, bits := c.indexedRanges(target)
	if ranges == nil {
		c.fail(gl.INVALID_ENUM, "%v is not an indexed buffer target", target)
	} else if target == gl.TRANSFORM_FEEDBACK_BUFFER && c.feedbackActive() {
		c.fail(gl.INVALID_OPERATION, "transform feedback is active")
		return nil, 0
	}
	return ranges, bits
}

func (c *context) uniformOffsetAlignment() int {
	return max(16, int(c.caps.Limits.MinUniformBufferOffsetAlignment))
}

func (c *context) storageOffsetAlignment() int {
	return max(16, int(c.caps.Limits.MinStorageBufferOffsetAlignment))
}

func (c *context) checkBindingRange(target Enum, offset, size int) bool {
	switch {
	case offset < 0 || size <= 0:
		c.fail(gl.INVALID_VALUE, "offset %d must not be negative, and size %d must be positive", offset, size)
	case target == gl.UNIFORM_BUFFER && offset%c.uniformOffsetAlignment() != 0:
		c.fail(gl.INVALID_VALUE, "offset %d is not a multiple of %d", offset, c.uniformOffsetAlignment())
	case target == gl.SHADER_STORAGE_BUFFER && offset%c.storageOffsetAlignment() != 0:
		c.fail(gl.INVALID_VALUE, "offset %d is not a multiple of %d", offset, c.storageOffsetAlignment())
	case target == gl.ATOMIC_COUNTER_BUFFER && offset%4 != 0:
		c.fail(gl.INVALID_VALUE, "offset %d is not a multiple of 4", offset)
	case target == gl.TRANSFORM_FEEDBACK_BUFFER && (offset|size)%4 != 0:
		c.fail(gl.INVALID_VALUE, "offset %d and size %d must be multiples of 4", offset, size)
	default:
		return true
	}
	return false
}

// BindBufferBase binds a whole buffer to an indexed binding, and to the target itself.
func (c *context) BindBufferBase(target Enum, index, buffer uint32) {
	c.bindIndexed(target, index, buffer, 0, 0)
}

// BindBufferRange binds part of a buffer to an indexed binding, and the buffer to the target itself.
func (c *context) BindBufferRange(target Enum, index, buffer uint32, offset, size int) {
	if buffer == 0 {
		// The range means nothing then, but its alignment still counts.
		if target == gl.TRANSFORM_FEEDBACK_BUFFER || c.checkBindingRange(target, max(offset, 0), 1) {
			c.bindIndexed(target, index, 0, 0, 0)
		}
	} else if c.checkBindingRange(target, offset, size) {
		c.bindIndexed(target, index, buffer, offset, size)
	}
}

func (c *context) bindIndexed(target Enum, index, name uint32, offset, size int) {
	ranges, bits := c.rangesToBind(target)
	if ranges == nil {
		return
	}
	if clipped.Int(index) >= len(ranges) {
		c.fail(gl.INVALID_VALUE, "index %d is past the last binding of %v, %d", index, target, len(ranges)-1)
		return
	}
	if b, ok := c.bufferToBind(name, !c.has(ownNames)); ok {
		rebind(c.bufferSlot(target), b)
		if to := (bufferRange{b, offset, size}); ranges[index] != to {
			ranges[index].set(to)
			c.dirty |= bits
		}
	}
}

// BindBuffersBase binds whole buffers to count indexed bindings; nil buffers unbinds them.
func (c *context) BindBuffersBase(target Enum, first uint32, count int32, buffers []uint32) {
	if c.checkArrayLengths(count, buffers, len(buffers)) {
		c.bindSeveral(target, first, count, buffers, nil, nil)
	}
}

// BindBuffersRange binds parts of buffers to count indexed bindings; nil buffers unbinds them.
func (c *context) BindBuffersRange(target Enum, first uint32, count int32, buffers []uint32, offsets, sizes []int) {
	if c.checkArrayLengths(count, buffers, min(len(buffers), len(offsets), len(sizes))) {
		c.bindSeveral(target, first, count, buffers, offsets, sizes)
	}
}

// checkArrayLengths checks the count of a multi-bind call against its shortest array.
func (c *context) checkArrayLengths(count int32, names []uint32, shortest int) bool {
	if count < 0 || names != nil && int(count) > shortest {
		c.fail(gl.INVALID_VALUE, "count %d is negative or exceeds the %d entries given", count, shortest)
		return false
	}
	return true
}

func (c *context) bindSeveral(target Enum, first uint32, count int32, names []uint32, offsets, sizes []int) {
	ranges, bits := c.rangesToBind(target)
	if ranges == nil {
		return
	}
	if !fits(int(first), int(count), len(ranges)) {
		c.fail(gl.INVALID_OPERATION, "%d bindings from %d run past the %d of %v", count, first, len(ranges), target)
		return
	}
	// A bad entry spoils only its own binding (ARB_multi_bind).
	for i := range int(count) {
		var to bufferRange
		if names != nil && names[i] != 0 {
			if to.buffer = c.existingBuffer(names[i]); to.buffer == nil {
				continue
			}
			if offsets != nil {
				if to.offset, to.size = offsets[i], sizes[i]; !c.checkBindingRange(target, to.offset, to.size) {
					continue
				}
			}
		}
		ranges[int(first)+i].set(to)
		c.dirty |= bits
	}
}
