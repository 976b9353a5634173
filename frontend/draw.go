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

	// stageBits is what calls for syncStages, and 0 without fixed-function GL.
	stageBits dirtyBits
	// detours has a bit for each of the other ways that draws may have to go.
	detours uint8
	// chores has a bit for each thing to do before a draw whose arguments the CPU has.
	chores uint8
	// modes has a bit for each mode that the context knows.
	modes uint16
	// approved has a bit for each mode that may be drawn; the high half is for indexed draws.
	approved uint32
	class    primitiveClass
	// vertexBias is what the shader adds to Vulkan's vertex index to get gl_VertexID.
	vertexBias int32
	// parameters is the hidden value from which shaders get gl_BaseVertex, gl_BaseInstance and gl_DrawID.
	parameters [4]int32
	// id is the place of the draw in progress among those of its call.
	id int32
	// indirect means that the shaders are those for draws whose commands the device reads.
	indirect bool
	// manyViewports means that the program chooses among them.
	manyViewports bool
	// sample is the one that is being drawn, if they are drawn apart.
	sample int

	// computed means that the stages before rasterization run as kernels, and otherRoute has a bit for each mode
	// of which the opposite may hold.
	computed   bool
	otherRoute uint16
	// viewport is the one that is being drawn to, unless the device has them all.
	viewport int
	kernels  computedDraw
}

const (
	vertexBits   = dirtyVertexLayout | dirtyVertexData | dirtyCurrentValues
	assemblyBits = dirtyProgram | dirtyFeedback | dirtyPrimitive
	pipelineBits = dirtyAll &^ (vertexBits | dirtyVerdict | dirtyFramebuffer | dirtyPrimitive | dirtyStages)
)

func (c *context) drawArrays(mode Enum, first, count, instances int, baseInstance uint32) {
	if count == 0 || instances == 0 || !c.drawsAllowed() {
		return
	}
	if c.mustCaptureApart(mode) {
		c.captureApart(func() { c.drawArrays(mode, first, count, instances, baseInstance) })
		return
	}
	c.prepareCall(mode, false, first, count, instances, baseInstance)
	if c.draw.detours|c.draw.chores != 0 && c.takeDetour(indexSource{}) {
		return
	}
	if !c.feed.ChooseSequence() || !c.issue() {
		c.reportDroppedDraw()
	}
}

// indexSource is indices of a size in a buffer, or in client memory if that is nil.
type indexSource struct {
	size    int
	buffer  *store.Buffer
	pointer store.Pointer
}

// boundIndices finds those that a draw call names.
func (c *context) boundIndices(typ Enum, indices Pointer) (indexSource, bool) {
	elements := c.vertex.array.elements
	if elements != nil && indices.isSlice() {
		c.fail(gl.INVALID_OPERATION, "buffer %d is bound to GL_ELEMENT_ARRAY_BUFFER, so the pointer must be an offset", elements.name)
		return indexSource{}, false
	}
	return indexSource{indexSize(typ), elements.storage(), store.Pointer(indices)}, true
}

// readIndices returns as many of count indices as exist, for the CPU to read.
func (c *context) readIndices(source indexSource, count int) assembly.Indices {
	restarts := c.restarts()
	indices := restarts.Indices(source.size)
	if source.buffer == nil {
		indices.Data = source.pointer.Client(count * source.size)
	} else if offset := source.pointer.Offset(); offset >= 0 && offset < source.buffer.Size() {
		indices.Data = source.buffer.Bytes()[offset:min(offset+count*source.size, source.buffer.Size())]
	}
	return indices
}

func (c *context) drawElements(mode Enum, count int, typ Enum, indices Pointer, instances int, baseVertex int32, baseInstance uint32) {
	if source, ok := c.boundIndices(typ, indices); ok {
		c.drawIndexed(mode, count, source, instances, baseVertex, baseInstance)
	}
}

func (c *context) drawIndexed(mode Enum, count int, source indexSource, instances int, baseVertex int32, baseInstance uint32) {
	if count == 0 || instances == 0 || !c.drawsAllowed() {
		return
	}
	if c.mustCaptureApart(mode) {
		c.captureApart(func() { c.drawIndexed(mode, count, source, instances, baseVertex, baseInstance) })
		return
	}
	c.prepareCall(mode, true, int(baseVertex), count, instances, baseInstance)
	if c.draw.detours|c.draw.chores != 0 && c.takeDetour(source) {
		return
	}
	if !c.feed.ChooseIndices(source.size, source.buffer, source.pointer) || !c.issue() {
		c.reportDroppedDraw()
	}
}

// prepareCall stores field by field: copying a struct that was just built stalls the processor.
func (c *context) prepareCall(mode Enum, indexed bool, base, count, instances int, baseInstance uint32) {
	call := &c.feed.Call
	call.Mode, call.Indexed, call.Base, call.Count, call.Instances, call.BaseInstance = mode, indexed, base, count, instances, baseInstance
	if c.dirty&assemblyBits != 0 || c.draw.otherRoute>>mode&1 != 0 {
		c.syncAssembly()
	}
}

func (c *context) syncAssembly() {
	a, last := &c.feed.Assembly, !c.fixed.provokingFirst
	if *a = (feed.Assembly{}); !c.feed.Array.Own {
		*a = c.restarts()
	}
	c.syncRoute()
	a.Unbroken, a.NoFans = c.draw.computed || c.queries.counters.CountsEveryDraw(), c.caps.NoTriangleFans
	a.ToGeometryShader = c.linkedProgram().Geometry != nil
	a.FromZero = c.feedbackMode() == shaders.FeedbackStorage && !c.draw.computed
	a.FlatFromLast = c.flatNeedsLast() && !c.remakesPrimitives() && !c.draw.computed && !a.FromZero
	// Captured vertices must keep their order, which matters more than flat shading.
	a.Provoking = assembly.Provoking{GLLast: last, VulkanLast: last && (!a.FlatFromLast || c.capturing())}
	a.JoinLoops = c.fixed.raster.LineStipple || c.queries.counters.CountsVertices()
	c.feed.SetPatchVertices(int(c.fixed.patchVertices))
	c.gpu.SetPatchSize(int(c.fixed.patchVertices))
	c.syncUnfilled()
	c.syncChores()
}

// remakesPrimitives reports whether a geometry or tessellation stage comes between a draw's primitives and the
// rasterizer.
func (c *context) remakesPrimitives() bool {
	return c.programs.executable.traits.geometryOutput != noGeometryShader
}

func (c *context) restarts() feed.Assembly {
	return feed.Assembly{Restart: c.draw.restart, FixedRestart: c.draw.restartFixed, RestartIndex: c.draw.restartIndex}
}

// flatNeedsLast reports whether flat outputs come from the last vertex, on a device that only knows the first.
func (c *context) flatNeedsLast() bool {
	return !c.caps.ProvokingVertexLast && !c.fixed.provokingFirst && c.shadesFlat()
}

// shadesFlat reports whether the provoking vertex matters.
func (c *context) shadesFlat() bool {
	program := c.linkedProgram()
	return program.FlatVaryings || c.legacy.flatShading && program.ShadesColors
}

func (c *context) reportDroppedDraw() {
	if err := c.feed.TakeError(); err != nil {
		c.failBackend(err)
	}
}

// issue brings the backend up to date and records the feeder's call. It reports whether that was drawn.
func (c *context) issue() bool {
	call := &c.feed.Call
	c.setClass(call.Mode)
	if c.counting() && !c.countDraw(call.Mode, call.Count, call.Instances) {
		return false
	}
	drawn := c.recordDraw()
	if drawn && c.drawsSamplesApart() {
		c.drawOtherSamples()
	}
	if drawn && c.programs.stores {
		c.noteStores(c.programs.executable)
	}
	return drawn
}

func (c *context) setClass(mode Enum) {
	if class := classOf(mode); class != c.draw.class {
		c.draw.class = class
		c.dirty |= dirtyVariant | dirtyRaster
	}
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
	if c.draw.computed {
		return c.drawComputed(shift)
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
