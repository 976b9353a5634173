package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/capture"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/shaders"
)

// captureOfAnyDraw lets a captured draw have indices, any mode of the right class, and more primitives than fit.
var captureOfAnyDraw = newFeature(since{desktop: 30, es: 32, extensions: "EXT_geometry_shader OES_geometry_shader"})

// activeCapture is what a transform feedback object holds from its Begin to its End.
type activeCapture struct {
	program *program
	mode    Enum
	// targets holds the buffers in use, even if the program deletes them meanwhile.
	targets [maxFeedbackBuffers]bufferRange
	run     *capture.Run
}

func (c *context) beginCapture(f *feedbackObject, mode Enum) {
	source, e := c.feedbackSource()
	linked := e.Linked
	f.activeCapture = &activeCapture{program: source, mode: mode}
	f.program.captures++
	var targets [capture.MaxBuffers]capture.Target
	for i, stride := range linked.FeedbackStrides {
		if r := f.ranges[i]; stride > 0 {
			f.targets[i].set(r)
			targets[i] = capture.Target{Buffer: r.buffer.storage(), Offset: r.offset, Size: r.size}
		}
	}
	f.run = capture.Begin(c.device.store, linked, assembly.PrimitiveOf(mode).First, targets, dirtyFeedback)
}

func (c *context) endCapture(f *feedbackObject) {
	f.length.Release()
	f.length, f.ended = f.run.End(), true
	for i := range f.targets {
		f.targets[i].set(bufferRange{})
	}
	f.program.captures--
	c.collectProgram(f.program)
	f.activeCapture = nil
}

func (c *context) feedbackMode() shaders.FeedbackMode {
	if c.capturing() {
		return c.feedback.bound.run.Method
	}
	return shaders.FeedbackOff
}

func (c *context) suspendFeedback() {
	if c.capturing() {
		c.feedback.bound.run.Suspend()
	}
}

func (c *context) syncFeedback(e *glExecutable) {
	if !c.capturing() {
		return
	}
	if err := c.feedback.bound.run.Bind(e.Executable); err != nil {
		c.failBackend(err)
	}
}

// counting reports whether draws must go through countDraw.
func (c *context) counting() bool {
	return c.feedback.capturing || c.queries.counters.CountsEveryDraw()
}

// countDraw does the bookkeeping of a draw that is captured or counted, after any unrolling, unless kernels do. It
// returns false, with the error set, if the draw must not happen.
func (c *context) countDraw(mode Enum, count, instances int) bool {
	primitives := c.feed.Primitive(mode).Count(count) * instances
	if !c.capturing() {
		if !c.draw.computed {
			c.queries.counters.AddPrimitives(primitives)
		}
		return true
	}
	run := c.feedback.bound.run
	written := min(primitives, run.Room())
	switch {
	case written < primitives && !c.has(captureOfAnyDraw):
		c.fail(gl.INVALID_OPERATION, "the draw makes %d primitives, and the transform feedback buffers have room for %d", primitives, written)
		return false
	case c.draw.computed:
		return true
	case !c.succeeded(run.AddDraw(written, count)):
		return false
	}
	if c.feed.Call.Indexed && (c.draw.restart || c.draw.restartFixed) {
		run.AllowForRestart()
	}
	if run.Method == shaders.FeedbackStorage {
		c.dirty |= dirtyUniforms
	}
	c.queries.counters.AddCaptured(primitives, written)
	return true
}

// mustCaptureApart reports whether the device cannot capture a draw as it is rasterized. Either its vertices need another
// order to be flat shaded, because the device only knows the first vertex as the provoking one, or it has to be
// computed, which the device's own capture cannot follow.
func (c *context) mustCaptureApart(mode Enum) bool {
	return c.feedback.capturing && c.rasterizesOtherwise(mode)
}

func (c *context) rasterizesOtherwise(mode Enum) bool {
	return c.feedbackMode() == shaders.FeedbackExtension && !c.fixed.rasterizerDiscard &&
		(c.modesNeedingRecords()>>mode&1 != 0 || mode != gl.POINTS && c.flatNeedsLast() && !c.remakesPrimitives())
}

// captureApart makes a draw twice: once to capture and count it, and once to rasterize it.
func (c *context) captureApart(draw func()) {
	c.emulated("a captured draw is made twice, because the device cannot both capture and rasterize it as GL does",
		"capture with GL_RASTERIZER_DISCARD on, or for flat outputs call glProvokingVertex(GL_FIRST_VERTEX_CONVENTION)")
	run := c.feedback.bound.run
	room := run.Room()
	update(c, &c.fixed.rasterizerDiscard, true, dirtyRaster|dirtyQueries)
	draw()
	update(c, &c.fixed.rasterizerDiscard, false, dirtyRaster|dirtyQueries)
	if run.Room() == room && !c.has(captureOfAnyDraw) {
		return // The draw was empty, or failed for want of room.
	}
	c.withoutCounting(draw)
}
