package frontend

import (
	"math"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/shaders"
)

// capture is one run of transform feedback, from its Begin to its End.
type capture struct {
	program *program
	mode    Enum
	// strides is the bytes per vertex of each buffer in use.
	strides []int
	// targets holds the buffers, even if the program deletes them meanwhile.
	targets [maxFeedbackBuffers]bufferRange
	// vertices counts what has been captured, where that is known without asking the device.
	vertices int

	// gpu is the capture through VK_EXT_transform_feedback into storage; it is made by the first draw.
	gpu     *vulkan.Feedback
	storage [maxFeedbackBuffers]vulkan.BufferRange
}

func (r *capture) captured() []bufferRange { return r.targets[:len(r.strides)] }

func (c *context) beginCapture(f *feedbackObject, mode Enum) {
	linked := c.linkedProgram()
	f.capture = &capture{program: c.programs.current, mode: mode, strides: linked.FeedbackStrides}
	f.program.captures++
	for i, stride := range f.strides {
		if stride > 0 {
			f.targets[i].set(f.ranges[i])
		}
	}
	if !c.caps.TransformFeedback && !c.canEmulateFeedback() {
		c.warn("transform feedback captures nothing: without VK_EXT_transform_feedback it needs a program with no geometry shader")
	}
}

func (c *context) endCapture(f *feedbackObject) {
	if f.gpu != nil {
		f.gpu.Release()
	}
	for i := range f.targets {
		f.targets[i].set(bufferRange{})
	}
	f.program.captures--
	c.collectProgram(f.program)
	f.capture = nil
}

func (c *context) canEmulateFeedback() bool {
	return c.caps.VertexStores && c.linkedProgram().Geometry == nil
}

func (c *context) feedbackMode() shaders.FeedbackMode {
	switch {
	case !c.capturing():
	case c.caps.TransformFeedback:
		return shaders.FeedbackExtension
	case c.canEmulateFeedback():
		return shaders.FeedbackStorage
	}
	return shaders.FeedbackOff
}

func (c *context) suspendFeedback() {
	if c.capturing() && c.caps.TransformFeedback {
		c.gpu.SetFeedback(nil)
	}
}

// counting reports whether draws must go through countDraw.
func (c *context) counting() bool { return c.feedback.capturing || c.queries.generatedOnCPU != nil }

// countDraw does the bookkeeping of a draw that is captured or counted, after any unrolling. It returns
// false, with the error set, if the draw must not happen.
func (c *context) countDraw(mode Enum, count, instances int) bool {
	primitives := assembly.PrimitiveOf(mode).Count(count) * instances
	if c.capturing() && !c.captureDraw(primitives, count) {
		return false
	}
	if q := c.queries.generatedOnCPU; q != nil {
		q.result += uint64(primitives)
	}
	return true
}

func (c *context) captureDraw(primitives, instanceVertices int) bool {
	r := c.feedback.bound.capture
	corners := assembly.PrimitiveOf(r.mode).First
	fitting := min(primitives, r.room()/corners)
	if fitting < primitives && c.isES() {
		c.fail(gl.INVALID_OPERATION, "the draw makes %d primitives, and the transform feedback buffers have room for %d", primitives, fitting)
		return false
	}
	switch c.feedbackMode() {
	case shaders.FeedbackOff:
		return true
	case shaders.FeedbackStorage:
		for i, target := range r.captured() {
			c.feedback.emulation[i] = uint32((target.offset%c.storageAlignment() + r.vertices*r.strides[i]) / 4)
		}
		c.feedback.emulation[maxFeedbackBuffers] = uint32(instanceVertices)
		c.feedback.emulation[maxFeedbackBuffers+1] = uint32(fitting * corners)
		c.dirty |= dirtyUniforms
		if q := c.queries.active[writtenQuery]; q != nil {
			q.result += uint64(fitting)
		}
	}
	r.vertices += fitting * corners
	c.markCaptured()
	return true
}

// mustCaptureApart reports whether a draw's vertices need one order to be captured and another to be
// flat shaded, because the device only knows the first vertex as the provoking one.
func (c *context) mustCaptureApart(mode Enum) bool {
	return c.feedback.capturing && !c.caps.ProvokingVertexLast && c.shadesFromLastVertex(mode)
}

func (c *context) shadesFromLastVertex(mode Enum) bool {
	program := c.linkedProgram()
	return mode != gl.POINTS && !c.fixed.provokingFirst && !c.fixed.rasterizerDiscard && program.FlatVaryings && program.Geometry == nil
}

// captureApart makes a draw twice: once to capture and count it, and once to rasterize it.
func (c *context) captureApart(draw func()) {
	c.slowPath("a captured draw with flat outputs is made twice, because the device lacks VK_EXT_provoking_vertex")
	before := c.feedback.bound.vertices
	update(c, &c.fixed.rasterizerDiscard, true, dirtyRaster|dirtyQueries)
	draw()
	update(c, &c.fixed.rasterizerDiscard, false, dirtyRaster|dirtyQueries)
	if c.isES() && c.feedback.bound.vertices == before {
		return // The draw was empty, or failed for want of room.
	}

	queries := &c.queries
	generated, onCPU := queries.active[generatedQuery], queries.generatedOnCPU
	c.suspendQueries()
	queries.active[generatedQuery], queries.generatedOnCPU = nil, nil
	c.setCapturing(false)
	draw()
	c.setCapturing(true)
	queries.active[generatedQuery], queries.generatedOnCPU = generated, onCPU
	c.dirty |= dirtyQueries
}

// room returns how many more vertices all the buffers can take.
func (r *capture) room() int {
	room := math.MaxInt
	for i, target := range r.captured() {
		if _, size := target.extent(); r.strides[i] > 0 {
			room = min(room, size/r.strides[i])
		}
	}
	return max(0, room-r.vertices)
}

// markCaptured notes that the device's copies of the bound capture's buffers are the current ones.
func (c *context) markCaptured() {
	for _, target := range c.feedback.bound.captured() {
		if target.buffer != nil && c.bufferForGPU(target.buffer, dirtyFeedback) != nil {
			target.buffer.WrittenByGPU()
		}
	}
}

func (c *context) storageAlignment() int {
	return max(4, int(c.caps.Limits.MinStorageBufferOffsetAlignment))
}

func (c *context) syncFeedback(e *executable) {
	mode := c.feedbackMode()
	if mode == shaders.FeedbackOff {
		return
	}
	r := c.feedback.bound.capture
	var storage [maxFeedbackBuffers]vulkan.BufferRange
	for i, target := range r.captured() {
		if offset, size := target.extent(); size > 0 {
			storage[i] = vulkan.BufferRange{Buffer: c.bufferForGPU(target.buffer, dirtyFeedback), Offset: offset, Size: size}
		}
	}
	if mode == shaders.FeedbackStorage {
		for _, s := range e.feedbackBuffers {
			target := storage[s.index]
			slack := target.Offset % c.storageAlignment()
			c.gpu.SetStorageBuffer(s.stage, s.slot, target.Buffer, target.Offset-slack, target.Size+slack)
		}
		return
	}
	// A buffer that gets another size in mid-capture starts the capture over; GL leaves that undefined.
	if r.gpu == nil || r.storage != storage {
		if r.gpu != nil {
			r.gpu.Release()
		}
		var err error
		r.storage = storage
		if r.gpu, err = c.gpu.NewFeedback(r.storage[:len(r.strides)]); err != nil {
			c.failBackend(err)
		}
	}
	c.gpu.SetFeedback(r.gpu)
}
