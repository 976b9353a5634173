package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/capture"
)

var vertexStreams = newFeature(since{desktop: 40, extensions: "ARB_transform_feedback3 ARB_gpu_shader5"})

func init() {
	addState([]stateRow{
		{gl.MAX_VERTEX_STREAMS, vertexStreams, constant(capture.MaxStreams), 0, 0},
		{gl.MAX_TRANSFORM_FEEDBACK_BUFFERS, vertexStreams, constant(maxFeedbackBuffers), 0, 0},
	})
}

// checkStream fails unless a number is that of a vertex stream.
func (c *context) checkStream(stream uint32) bool {
	last := uint32(0)
	if c.has(vertexStreams) {
		last = capture.MaxStreams - 1
	}
	if stream > last {
		c.fail(gl.INVALID_VALUE, "stream %d is past the last one, %d", stream, last)
	}
	return stream <= last
}

// DrawTransformFeedback is DrawArrays from vertex 0, for as many vertices as a transform feedback object
// captured before its last EndTransformFeedback.
func (c *context) DrawTransformFeedback(mode Enum, id uint32) {
	c.DrawTransformFeedbackStreamInstanced(mode, id, 0, 1)
}

// DrawTransformFeedbackInstanced is DrawTransformFeedback for several instances.
func (c *context) DrawTransformFeedbackInstanced(mode Enum, id uint32, instancecount int32) {
	c.DrawTransformFeedbackStreamInstanced(mode, id, 0, instancecount)
}

// DrawTransformFeedbackStream is DrawTransformFeedback with the count of one vertex stream.
func (c *context) DrawTransformFeedbackStream(mode Enum, id, stream uint32) {
	c.DrawTransformFeedbackStreamInstanced(mode, id, stream, 1)
}

// DrawTransformFeedbackStreamInstanced is DrawTransformFeedbackStream for several instances.
func (c *context) DrawTransformFeedbackStreamInstanced(mode Enum, id, stream uint32, instancecount int32) {
	switch f := c.findFeedback(id); {
	case !c.startDraw(mode):
	case f == nil:
		c.fail(gl.INVALID_VALUE, "%d is not the name of a transform feedback object", id)
	case !c.checkStream(stream) || !c.checkCounts(0, 0, instancecount):
	case !f.ended:
		c.fail(gl.INVALID_OPERATION, "no capture has ended on transform feedback object %d", id)
	case c.mayDraw(mode, false) && c.drawsAllowed():
		c.drawLength(mode, &f.length, int(stream), int(instancecount))
	}
}

func (c *context) drawLength(mode Enum, length *capture.Length, stream, instances int) {
	switch {
	case length.Known():
	case c.caps.FeedbackDraw && length.CanDraw() && c.chooseUncounted(mode, 0, nil):
		c.drawUncounted([4]int32{}, func() { length.Draw(stream, instances) })
		return
	default:
		c.emulated("a draw of captured vertices waits for the device to count them, because they need work on the CPU",
			"use primitives and vertex formats that need no conversion, or draw what an earlier frame captured")
	}
	c.drawArrays(mode, 0, length.Vertices(stream), instances, 0)
}
