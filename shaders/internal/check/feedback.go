package check

import (
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// route says which stream and which feedback buffer an output goes to.
type route struct{ stream, buffer int }

// routeLayouts returns the layout qualifiers of this kind that an input or output may have.
func (c *checker) routeLayouts(storage ir.Storage) layoutClass {
	switch {
	case storage != ir.Output:
		return 0
	case c.inStage(language.Geometry):
		return layoutFeedback | layoutStream
	}
	return layoutFeedback
}

// routeOf applies a declaration's qualifiers to what it inherits, and records its xfb_stride.
func (c *checker) routeOf(q *qualifiers, r route) route {
	limits, feedback := &c.dialect.Limits, &c.unit.Feedback
	if q.stream >= 0 {
		c.checkRange("stream", q.stream, 0, limits.MaxVertexStreams-1)
		r.stream = q.stream
	}
	if q.feedbackBuffer >= 0 {
		c.checkRange("xfb_buffer", q.feedbackBuffer, 0, limits.MaxTransformFeedbackBuffers-1)
		r.buffer = q.feedbackBuffer
	}
	feedback.Declared = feedback.Declared || q.gives(layoutFeedback)
	if stride := q.feedbackStride; stride >= 0 {
		if old, declared := feedback.Strides[r.buffer]; declared && old != stride {
			c.fail("the xfb_stride of buffer %d is already %d", r.buffer, old)
		}
		if feedback.Strides == nil {
			feedback.Strides = map[int]int{}
		}
		feedback.Strides[r.buffer] = stride
	}
	return r
}

// routeOutput sends an output of type t on a route, and captures it at an offset unless that is -1.
func (c *checker) routeOutput(v *ir.Variable, t *types.Type, r route, offset int) {
	v.Stream, v.FeedbackBuffer = r.stream, r.buffer
	if offset < 0 {
		return
	}
	if t.IsUnsized() {
		c.fail("'%s' needs a size, since it has an xfb_offset", v.Name)
	}
	c.checkFeedbackOffset(offset, t)
	v.Captured, v.FeedbackOffset = true, offset
}

func (c *checker) checkFeedbackOffset(offset int, t *types.Type) {
	if alignment := t.FeedbackAlignment(); offset%alignment != 0 {
		c.fail("xfb_offset is %d, and must be a multiple of %d", offset, alignment)
	}
}

// routeMember does that for a member of a block. If the block has an offset, its members follow one another from there.
func (c *checker) routeMember(v *ir.Variable, t *types.Type, q *qualifiers, b *openBlock) {
	if r := c.routeOf(q, b.route); r.stream != b.route.stream {
		c.fail("'%s' must have the stream of its block, %d", v.Name, b.route.stream)
	} else if r.buffer != b.route.buffer {
		c.fail("'%s' must have the xfb_buffer of its block, %d", v.Name, b.route.buffer)
	}
	offset := q.feedbackOffset
	if b.q.feedbackOffset >= 0 {
		c.checkFeedbackOffset(b.q.feedbackOffset, t)
		if offset < 0 {
			offset = types.RoundUp(b.nextOffset, t.FeedbackAlignment())
		}
		b.nextOffset = offset + t.FeedbackSize()
	}
	c.routeOutput(v, t, b.route, offset)
	if limit := c.dialect.Limits.MaxTransformFeedbackBuffers; v.Captured && !b.PerVertex && b.route.buffer+b.instances > limit {
		c.fail("the instances of block '%s' reach past the last feedback buffer, %d", b.Name, limit-1)
	}
}
