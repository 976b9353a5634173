package frontend

import gl "github.com/glvk/glvk/glenum"

// DrawTransformFeedback is DrawArrays from vertex 0, for as many vertices as a transform feedback object
// captured before its last EndTransformFeedback.
func (c *context) DrawTransformFeedback(mode Enum, id uint32) {
	switch f := c.findFeedback(id); {
	case !c.startDraw(mode):
	case f == nil:
		c.fail(gl.INVALID_VALUE, "%d is not the name of a transform feedback object", id)
	case !f.ended:
		c.fail(gl.INVALID_OPERATION, "no capture has ended on transform feedback object %d", id)
	default:
		// The count must reach the CPU, which may have to convert that many vertices.
		if !f.length.Known() {
			c.slowPath("glDrawTransformFeedback waits for the device after a capture with a geometry shader or primitive restart")
		}
		if count := f.length.Vertices(); c.mayDraw(mode, false) {
			c.drawArrays(mode, 0, count, 1, 0)
		}
	}
}
