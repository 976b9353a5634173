package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/feed"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/shaders"
)

// primitiveClass is what a drawing mode comes down to.
type primitiveClass uint8

const (
	primitiveTriangles primitiveClass = iota
	primitiveLines
	primitivePoints
)

func classOf(mode Enum) primitiveClass {
	switch mode {
	case gl.POINTS:
		return primitivePoints
	case gl.LINES, gl.LINE_LOOP, gl.LINE_STRIP, gl.LINES_ADJACENCY, gl.LINE_STRIP_ADJACENCY:
		return primitiveLines
	}
	return primitiveTriangles
}

// drawState is what the draw path keeps from one draw to the next.
type drawState struct {
	restart, restartFixed bool
	restartIndex          uint32

	// modes has a bit for each mode that the context knows.
	modes uint16
	// approved has a bit for each mode that may be drawn; the high half is for indexed draws.
	approved uint32
	class    primitiveClass
	// vertexBias is what the shader adds to Vulkan's vertex index to get gl_VertexID.
	vertexBias int32
	// sample is the one that is being drawn, if they are drawn apart.
	sample int
}

const (
	vertexBits   = dirtyVertexLayout | dirtyVertexData | dirtyCurrentValues
	assemblyBits = dirtyProgram | dirtyFeedback | dirtyPrimitive
	pipelineBits = dirtyAll &^ (vertexBits | dirtyVerdict | dirtyFramebuffer | dirtyPrimitive)
)

func (c *context) drawArrays(mode Enum, first, count, instances int, baseInstance uint32) {
	if count == 0 || instances == 0 || !c.drawsAllowed() {
		return
	}
	if c.mustCaptureApart(mode) {
		c.captureApart(func() { c.drawArrays(mode, first, count, instances, baseInstance) })
		return
	}
	c.prepareCall(feed.Call{Mode: mode, Base: first, Count: count, Instances: instances, BaseInstance: baseInstance})
	if !c.feed.ChooseSequence() || !c.issue() {
		c.reportDroppedDraw()
	}
}

func (c *context) drawElements(mode Enum, count int, typ Enum, indices Pointer, instances int, baseVertex int32, baseInstance uint32) {
	if count == 0 || instances == 0 || !c.drawsAllowed() {
		return
	}
	if c.mustCaptureApart(mode) {
		c.captureApart(func() { c.drawElements(mode, count, typ, indices, instances, baseVertex, baseInstance) })
		return
	}
	elements := c.vertex.array.elements
	if elements != nil && indices.isSlice() {
		c.fail(gl.INVALID_OPERATION, "buffer %d is bound to GL_ELEMENT_ARRAY_BUFFER, so the pointer must be an offset", elements.name)
		return
	}
	c.prepareCall(feed.Call{Mode: mode, Indexed: true, Base: int(baseVertex), Count: count, Instances: instances, BaseInstance: baseInstance})
	if !c.feed.ChooseIndices(indexSize(typ), elements.storage(), store.Pointer(indices)) || !c.issue() {
		c.reportDroppedDraw()
	}
}

func (c *context) prepareCall(call feed.Call) {
	if c.feed.Call = call; c.dirty&assemblyBits != 0 {
		c.syncAssembly()
	}
}

func (c *context) syncAssembly() {
	d, program, last := &c.draw, c.linkedProgram(), !c.fixed.provokingFirst
	flatFromLast := last && !c.caps.ProvokingVertexLast && program.FlatVaryings && program.Geometry == nil
	c.feed.Assembly = feed.Assembly{
		Restart: d.restart, FixedRestart: d.restartFixed, RestartIndex: d.restartIndex,
		FlatFromLast: flatFromLast,
		// Captured vertices must keep their order, which matters more than flat shading.
		Provoking: assembly.Provoking{GLLast: last, VulkanLast: last && (!flatFromLast || c.capturing())},
		Gather:    !c.caps.TransformFeedback && c.capturing(),
	}
}

func (c *context) reportDroppedDraw() {
	if err := c.feed.TakeError(); err != nil {
		c.failBackend(err)
	}
}

// issue brings the backend up to date and records the feeder's call. It reports whether that was drawn.
func (c *context) issue() bool {
	d, call := &c.draw, &c.feed.Call
	if class := classOf(call.Mode); class != d.class {
		d.class = class
		c.dirty |= dirtyVariant | dirtyRaster
	}
	if c.counting() && !c.countDraw(call.Mode, call.Count, call.Instances) {
		return false
	}
	drawn := c.recordDraw()
	if drawn && c.drawsSamplesApart() {
		c.drawOtherSamples()
	}
	return drawn
}

func (c *context) recordDraw() bool {
	// State comes before vertices, since it may make draws of its own, which would undo their bindings.
	if c.dirty&^vertexBits != 0 && !c.syncState() {
		return false
	}
	dirty := c.dirty
	c.dirty = 0
	shift, ok := c.feed.BindVertices(dirty, c.device.verbose || c.debugOutputOn())
	if !ok {
		c.dirty |= dirtyVertexData | dirtyCurrentValues
		return false
	}
	if bias := int32(shift); bias != c.draw.vertexBias {
		c.draw.vertexBias = bias
		if c.linkedProgram().Stage(shaders.Vertex).Hidden.VertexBias >= 0 && !c.syncPipeline(dirtyUniforms) {
			return false
		}
	}
	return c.feed.Draw(shift)
}

// syncState passes on everything but vertex input, in dependency order. A step may flag others again.
func (c *context) syncState() bool {
	for c.dirty&^vertexBits != 0 {
		dirty := c.dirty &^ vertexBits
		c.dirty &= vertexBits
		if dirty&dirtyFramebuffer != 0 {
			c.syncFramebuffer()
			dirty |= c.dirty & pipelineBits
			c.dirty &^= pipelineBits
		}
		if dirty&pipelineBits != 0 && !c.syncPipeline(dirty) {
			c.dirty |= dirty
			return false
		}
		if dirty&dirtyProgram != 0 {
			c.dirty |= c.feed.SetProgram(c.linkedProgram())
		}
	}
	return true
}
