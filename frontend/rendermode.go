package frontend

import (
	"cmp"
	"encoding/binary"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/software"
)

// maxNameStackDepth is the most names that selection holds. GL asks for 64.
const maxNameStackDepth = 256

// renderModeState is selection and feedback. Their records reach the program's buffers only in RenderMode, which
// every door waits for, so nothing writes there behind the program's back.
type renderModeState struct {
	// mode is 0 for GL_RENDER.
	mode      Enum
	selection software.Selection
	feedback  software.Feedback

	selectionBuffer, feedbackBuffer recordBuffer
	pipeline                        software.Pipeline
	// indices is those of the draw in progress.
	indices []uint32
}

type recordBuffer struct {
	given  bool
	memory Pointer
}

const recordWordBytes = 4

// deliver empties a record into the buffer. It returns a count, or -1 if the record did not fit.
func (b *recordBuffer) deliver(r *software.Record, count int) int32 {
	memory := b.memory.client(len(r.Words) * recordWordBytes)
	for i := range len(memory) / recordWordBytes {
		binary.NativeEndian.PutUint32(memory[i*recordWordBytes:], r.Words[i])
	}
	if r.Overflowed {
		count = -1
	}
	r.Clear()
	return int32(count)
}

// checkRecordBuffer checks a new buffer for a mode.
func (c *context) checkRecordBuffer(mode Enum, size int32, buffer Pointer) bool {
	switch {
	case c.render.mode == mode:
		c.fail(gl.INVALID_OPERATION, "the buffer is in use, as the render mode is %v", mode)
	case size < 0:
		c.fail(gl.INVALID_VALUE, "the size %d is negative", size)
	default:
		return !buffer.isSlice() || c.checkLength(len(buffer.client(int(size)*recordWordBytes))/recordWordBytes, int(size))
	}
	return false
}

// SelectBuffer gives selection a buffer of size uint32s, which RenderMode fills when it leaves that mode. With a
// null pointer the hits are only counted.
func (c *context) SelectBuffer(size int32, buffer Pointer) {
	if s := &c.render; c.checkRecordBuffer(gl.SELECT, size, buffer) {
		s.selection.Size, s.selectionBuffer = int(size), recordBuffer{true, buffer}
	}
}

// FeedbackBuffer is SelectBuffer for feedback, with float32s. The type says what each vertex holds.
func (c *context) FeedbackBuffer(size int32, typ Enum, buffer Pointer) {
	if s := &c.render; typ < gl.GL_2D || typ > gl.GL_4D_COLOR_TEXTURE {
		c.fail(gl.INVALID_ENUM, "%v is not a type of feedback", typ)
	} else if c.checkRecordBuffer(gl.FEEDBACK, size, buffer) {
		s.feedback.Size, s.feedback.Type, s.feedbackBuffer = int(size), typ, recordBuffer{true, buffer}
	}
}

// RenderMode says whether primitives are drawn, selected or fed back. It returns the hits or the values of the mode
// that it leaves, or -1 if their buffer was too small.
func (c *context) RenderMode(mode Enum) (count int32) {
	s := &c.render
	switch {
	case mode != gl.RENDER && mode != gl.SELECT && mode != gl.FEEDBACK:
		c.fail(gl.INVALID_ENUM, "%v is not GL_RENDER, GL_SELECT or GL_FEEDBACK", mode)
		return 0
	case mode == gl.SELECT && !s.selectionBuffer.given, mode == gl.FEEDBACK && !s.feedbackBuffer.given:
		c.fail(gl.INVALID_OPERATION, "%v has not been given a buffer", mode)
		return 0
	case s.mode == gl.SELECT:
		s.selection.Flush()
		count = s.selectionBuffer.deliver(&s.selection.Record, s.selection.Hits)
		s.selection.Hits, s.selection.Names = 0, s.selection.Names[:0]
	case s.mode == gl.FEEDBACK:
		count = s.feedbackBuffer.deliver(&s.feedback.Record, len(s.feedback.Words))
	}
	s.mode, c.draw.detours = 0, c.draw.detours&^(1<<recordDetour)
	if mode != gl.RENDER {
		s.mode, c.draw.detours = mode, c.draw.detours|1<<recordDetour
	}
	return count
}

// rendering reports whether commands reach the framebuffer, which in selection and feedback none does.
func (c *context) rendering() bool { return c.render.mode == 0 }

// PassThrough puts a marker in the feedback. In other modes it does nothing.
func (c *context) PassThrough(token float32) {
	if c.render.mode == gl.FEEDBACK {
		c.render.feedback.Add(gl.PASS_THROUGH_TOKEN, token)
	}
}

// InitNames empties the name stack. Like the other commands for names, it does nothing outside selection.
func (c *context) InitNames() {
	if s := &c.render.selection; c.render.mode == gl.SELECT {
		s.Flush()
		s.Names = s.Names[:0]
	}
}

// PushName adds a name to those that the following hits are recorded with.
func (c *context) PushName(name uint32) {
	switch s := &c.render.selection; {
	case c.render.mode != gl.SELECT:
	case len(s.Names) == maxNameStackDepth:
		c.fail(gl.STACK_OVERFLOW, "the name stack is full, with %d names", maxNameStackDepth)
	default:
		s.Flush()
		s.Names = append(s.Names, name)
	}
}

// PopName removes the name that was pushed last.
func (c *context) PopName() { c.popName(gl.STACK_UNDERFLOW) }

// LoadName replaces the name that was pushed last.
func (c *context) LoadName(name uint32) {
	if c.popName(gl.INVALID_OPERATION) {
		c.PushName(name)
	}
}

// popName reports whether it removed a name, and fails with a code if there is none.
func (c *context) popName(code Enum) bool {
	switch s := &c.render.selection; {
	case c.render.mode != gl.SELECT:
	case len(s.Names) == 0:
		c.fail(code, "the name stack is empty")
	default:
		s.Flush()
		s.Names = s.Names[:len(s.Names)-1]
		return true
	}
	return false
}

func init() {
	s := &model.render
	addState([]stateRow{
		{gl.RENDER_MODE, legacyGL, derived(func(c *context) Enum { return cmp.Or(c.render.mode, gl.RENDER) }), 0, 0},
		{gl.NAME_STACK_DEPTH, legacyGL, derived(func(c *context) int { return len(c.render.selection.Names) }), 0, 0},
		{gl.MAX_NAME_STACK_DEPTH, legacyGL, constant(maxNameStackDepth), 0, 0},
		{gl.SELECTION_BUFFER_SIZE, legacyGL, scalar(&s.selection.Size), 0, 0},
		{gl.FEEDBACK_BUFFER_SIZE, legacyGL, scalar(&s.feedback.Size), 0, 0},
		{gl.FEEDBACK_BUFFER_TYPE, legacyGL, derived(func(c *context) Enum { return cmp.Or(c.render.feedback.Type, gl.GL_2D) }), 0, 0},
	})
}
