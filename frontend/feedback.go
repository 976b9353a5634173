package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/capture"
)

var feedbackObjects = newFeature(since{desktop: 40, es: 30, extensions: "ARB_transform_feedback2"})

// feedbackState is a context's transform feedback.
type feedbackState struct {
	objects nameTable[feedbackObject]
	initial feedbackObject // the object of name 0
	bound   *feedbackObject
	// capturing means that the bound object is active and not paused.
	capturing bool
}

type feedbackObject struct {
	object
	ranges [maxFeedbackBuffers]bufferRange
	// activeCapture is nil unless the object is active.
	*activeCapture
	// length is that of the last capture to end, if ended is set.
	length capture.Length
	ended  bool
}

func (c *context) initFeedback() { c.feedback.bound = &c.feedback.initial }

func (c *context) destroyFeedback() {
	c.destroyFeedbackObject(&c.feedback.initial)
	for f := range c.feedback.objects.all() {
		c.destroyFeedbackObject(f)
	}
}

func (c *context) destroyFeedbackObject(f *feedbackObject) {
	if f.activeCapture != nil {
		c.endCapture(f)
	}
	f.length.Release()
	for i := range f.ranges {
		f.ranges[i].set(bufferRange{})
	}
}

func (c *context) capturing() bool      { return c.feedback.capturing }
func (c *context) feedbackActive() bool { return c.feedback.bound.activeCapture != nil }

func (c *context) feedbackRanges() *[maxFeedbackBuffers]bufferRange { return &c.feedback.bound.ranges }

// GenTransformFeedbacks fills ids with unused names.
func (c *context) GenTransformFeedbacks(ids []uint32) { c.feedback.objects.reserve(ids) }

// CreateTransformFeedbacks fills ids with the names of new transform feedback objects.
func (c *context) CreateTransformFeedbacks(ids []uint32) {
	c.GenTransformFeedbacks(ids)
	for _, id := range ids {
		c.feedback.objects.put(id, &feedbackObject{object: object{name: id}})
	}
}

// IsTransformFeedback reports whether a name belongs to a transform feedback object that has been created or bound.
func (c *context) IsTransformFeedback(id uint32) bool { return c.feedback.objects.get(id) != nil }

// DeleteTransformFeedbacks deletes transform feedback objects, unless one of them is active.
func (c *context) DeleteTransformFeedbacks(ids []uint32) {
	state := &c.feedback
	for _, id := range ids {
		if f := state.objects.get(id); f != nil && f.activeCapture != nil {
			c.fail(gl.INVALID_OPERATION, "transform feedback object %d is active", id)
			return
		}
	}
	for _, id := range ids {
		if f := state.objects.remove(id); f != nil {
			if state.bound == f {
				state.bound = &state.initial
			}
			c.destroyFeedbackObject(f)
		}
	}
}

// BindTransformFeedback binds a transform feedback object.
func (c *context) BindTransformFeedback(target Enum, id uint32) {
	switch state := &c.feedback; {
	case target != gl.TRANSFORM_FEEDBACK:
		c.fail(gl.INVALID_ENUM, "%v is not GL_TRANSFORM_FEEDBACK", target)
	case state.capturing:
		c.fail(gl.INVALID_OPERATION, "transform feedback is active and not paused")
	case id == 0:
		state.bound = &state.initial
	case !state.objects.reserved(id):
		c.fail(gl.INVALID_OPERATION, "the name %d did not come from glGenTransformFeedbacks, or was deleted", id)
	default:
		if state.objects.get(id) == nil {
			state.objects.put(id, &feedbackObject{object: object{name: id}})
		}
		state.bound = state.objects.get(id)
	}
}

// BeginTransformFeedback starts to capture the current program's outputs into the bound buffers.
func (c *context) BeginTransformFeedback(primitiveMode Enum) {
	f := c.feedback.bound
	_, e := c.feedbackSource()
	switch {
	case primitiveMode != gl.POINTS && primitiveMode != gl.LINES && primitiveMode != gl.TRIANGLES:
		c.fail(gl.INVALID_ENUM, "%s is not GL_POINTS, GL_LINES or GL_TRIANGLES", primitiveMode.ModeString())
		return
	case f.activeCapture != nil:
		c.fail(gl.INVALID_OPERATION, "transform feedback is already active")
		return
	case e == nil || len(e.Linked.Feedback) == 0:
		c.fail(gl.INVALID_OPERATION, "no program with outputs to capture is current; see glTransformFeedbackVaryings")
		return
	}
	for i, stride := range e.Linked.FeedbackStrides {
		if stride > 0 && f.ranges[i].buffer == nil {
			c.fail(gl.INVALID_OPERATION, "no buffer is bound to transform feedback binding %d", i)
			return
		}
	}
	c.beginCapture(f, primitiveMode)
	c.setCapturing(true)
}

// EndTransformFeedback ends the capture.
func (c *context) EndTransformFeedback() {
	if !c.feedbackActive() {
		c.fail(gl.INVALID_OPERATION, "transform feedback is not active")
		return
	}
	c.setCapturing(false)
	c.endCapture(c.feedback.bound)
}

// PauseTransformFeedback lets draws go uncaptured until ResumeTransformFeedback.
func (c *context) PauseTransformFeedback() {
	if !c.capturing() {
		c.fail(gl.INVALID_OPERATION, "transform feedback is not active, or is already paused")
		return
	}
	c.setCapturing(false)
}

// ResumeTransformFeedback goes on capturing where PauseTransformFeedback stopped.
func (c *context) ResumeTransformFeedback() {
	source, _ := c.feedbackSource()
	switch f := c.feedback.bound; {
	case f.activeCapture == nil || c.capturing():
		c.fail(gl.INVALID_OPERATION, "transform feedback is not paused")
	case f.program != source:
		c.fail(gl.INVALID_OPERATION, "the capture began with program %d, which is not current", f.program.name)
	default:
		c.setCapturing(true)
	}
}

func (c *context) setCapturing(on bool) {
	if c.capturing() {
		if err := c.feedback.bound.run.MarkWritten(); err != nil {
			c.failBackend(err)
		}
		if c.device.active == c {
			c.suspendFeedback()
		}
	}
	c.feedback.capturing = on
	c.dirty |= dirtyFeedback | dirtyVariant | dirtyPrimitive
}

// BindBufferOffsetEXT binds a buffer, from an offset to its end, to a transform feedback binding.
func (c *context) BindBufferOffsetEXT(target Enum, index, buffer uint32, offset int) {
	switch {
	case target != gl.TRANSFORM_FEEDBACK_BUFFER:
		c.fail(gl.INVALID_ENUM, "%v is not GL_TRANSFORM_FEEDBACK_BUFFER", target)
	case offset < 0 || offset%4 != 0:
		c.fail(gl.INVALID_VALUE, "the offset %d is negative or not a multiple of 4", offset)
	default:
		c.bindIndexed(target, index, buffer, offset, 0)
	}
}

func (c *context) findFeedback(name uint32) *feedbackObject {
	if name == 0 {
		return &c.feedback.initial
	}
	return c.feedback.objects.get(name)
}

// feedbackNamed returns a transform feedback object, or fails and returns nil.
func (c *context) feedbackNamed(name uint32) *feedbackObject {
	f := c.findFeedback(name)
	if f == nil {
		c.fail(gl.INVALID_OPERATION, "%d is not the name of a transform feedback object", name)
	}
	return f
}

// feedbackBinding returns one of an object's bindings, or fails and returns nil.
func (c *context) feedbackBinding(name, index uint32) (*feedbackObject, *bufferRange) {
	f := c.feedbackNamed(name)
	if f == nil {
		return nil, nil
	}
	if index >= maxFeedbackBuffers {
		c.fail(gl.INVALID_VALUE, "binding %d is past the last one, %d", index, maxFeedbackBuffers-1)
		return nil, nil
	}
	return f, &f.ranges[index]
}

// TransformFeedbackBufferBase binds a whole buffer to a transform feedback object.
func (c *context) TransformFeedbackBufferBase(xfb, index, buffer uint32) {
	c.bindFeedbackBuffer(xfb, index, buffer, 0, 0)
}

// TransformFeedbackBufferRange binds part of a buffer to a transform feedback object.
func (c *context) TransformFeedbackBufferRange(xfb, index, buffer uint32, offset, size int) {
	if c.checkBindingRange(gl.TRANSFORM_FEEDBACK_BUFFER, offset, size) {
		c.bindFeedbackBuffer(xfb, index, buffer, offset, size)
	}
}

func (c *context) bindFeedbackBuffer(xfb, index, name uint32, offset, size int) {
	switch f, binding := c.feedbackBinding(xfb, index); {
	case f == nil:
	case f.activeCapture != nil:
		c.fail(gl.INVALID_OPERATION, "transform feedback object %d is active", xfb)
	case name != 0 && !c.IsBuffer(name):
		c.fail(gl.INVALID_VALUE, "%d is not the name of a buffer", name)
	default:
		binding.set(bufferRange{c.shared.buffers.get(name), offset, size})
	}
}

// GetTransformFeedbackiv returns whether a transform feedback object is active, or paused.
func (c *context) GetTransformFeedbackiv(xfb uint32, pname Enum, out []int32) int {
	switch f := c.feedbackNamed(xfb); {
	case f == nil:
	case pname == gl.TRANSFORM_FEEDBACK_ACTIVE:
		return answer(out, glBoolean(f.activeCapture != nil))
	case pname == gl.TRANSFORM_FEEDBACK_PAUSED:
		return answer(out, glBoolean(c.isPaused(f)))
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a transform feedback object", pname)
	}
	return 0
}

func (c *context) isPaused(f *feedbackObject) bool {
	return f.activeCapture != nil && (f != c.feedback.bound || !c.capturing())
}

// GetTransformFeedbacki_v returns the buffer at one of a transform feedback object's bindings.
func (c *context) GetTransformFeedbacki_v(xfb uint32, pname Enum, index uint32, out []int32) int {
	switch _, binding := c.feedbackBinding(xfb, index); {
	case binding == nil:
	case pname == gl.TRANSFORM_FEEDBACK_BUFFER_BINDING:
		return answer(out, int32(binding.buffer.id()))
	default:
		c.fail(gl.INVALID_ENUM, "%v is not GL_TRANSFORM_FEEDBACK_BUFFER_BINDING", pname)
	}
	return 0
}

// GetTransformFeedbacki64_v returns the start or size of one of a transform feedback object's bindings.
func (c *context) GetTransformFeedbacki64_v(xfb uint32, pname Enum, index uint32, out []int64) int {
	switch _, binding := c.feedbackBinding(xfb, index); {
	case binding == nil:
	case pname == gl.TRANSFORM_FEEDBACK_BUFFER_START:
		return answer(out, int64(binding.offset))
	case pname == gl.TRANSFORM_FEEDBACK_BUFFER_SIZE:
		return answer(out, int64(binding.size))
	default:
		c.fail(gl.INVALID_ENUM, "%v is not the start or size of a transform feedback binding", pname)
	}
	return 0
}
