package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/inspect"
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

	// approved has a bit for each mode that may be drawn; the high half is for indexed draws.
	approved uint32
	class    primitiveClass
	// vertexBias is what the shader adds to Vulkan's vertex index to get gl_VertexID.
	vertexBias int32

	// program is the one that inputs describes.
	program *shaders.Program
	inputs  inputSet

	call    drawCall
	indices indexState
	feed    vertexFeed
	// zeros stands in for a buffer that has nothing to fetch.
	zeros *vulkan.Buffer

	// substituted has a bit for each attribute that reads its substitute in this draw.
	substituted, nextSubstituted uint32
	substitutes                  [maxVertexAttribs]Pointer

	observer func(*inspect.DrawReport)
	reported map[findingKey]struct{}
}

// drawCall is the draw in progress.
type drawCall struct {
	mode    Enum
	indexed bool
	// base is the first vertex, or what is added to each index.
	base             int
	count, instances int
	baseInstance     uint32
}

const (
	vertexBits   = dirtyVertexLayout | dirtyVertexData | dirtyCurrentValues
	pipelineBits = dirtyAll &^ (vertexBits | dirtyVerdict | dirtyFramebuffer | dirtyPrimitive)
)

func (c *context) drawArrays(mode Enum, first, count, instances int, baseInstance uint32) {
	primitive := assembly.PrimitiveOf(mode)
	count = primitive.Trim(count)
	if count == 0 || instances == 0 || !c.drawsAllowed() {
		return
	}
	if c.mustCaptureApart(mode) {
		c.captureApart(func() { c.drawArrays(mode, first, count, instances, baseInstance) })
		return
	}
	c.draw.call = drawCall{mode: mode, base: first, count: count, instances: instances, baseInstance: baseInstance}
	if c.mustUnroll(primitive) && !c.unrollSequence() {
		return
	}
	c.issue()
}

func (c *context) drawElements(mode Enum, count int, typ Enum, indices Pointer, instances int, baseVertex int32, baseInstance uint32) {
	if count == 0 || instances == 0 || !c.drawsAllowed() {
		return
	}
	if c.mustCaptureApart(mode) {
		c.captureApart(func() { c.drawElements(mode, count, typ, indices, instances, baseVertex, baseInstance) })
		return
	}
	c.draw.call = drawCall{mode: mode, indexed: true, base: int(baseVertex), count: count, instances: instances, baseInstance: baseInstance}
	if c.chooseIndices(indexSize(typ), indices) {
		c.issue()
	}
}

// issue brings the backend up to date and records c.draw.call.
func (c *context) issue() {
	d := &c.draw
	call := &d.call
	if class := classOf(call.mode); class != d.class {
		d.class = class
		c.dirty |= dirtyVariant | dirtyRaster
	}
	if c.counting() && !c.countDraw(call.mode, call.count, call.instances) {
		return
	}
	// State comes before vertices, since it may make draws of its own, which would undo their bindings.
	if c.dirty&^vertexBits != 0 && !c.syncState() {
		return
	}
	shift, ok := c.feedVertices()
	if !ok {
		return
	}
	if bias := int32(shift); bias != d.vertexBias {
		d.vertexBias = bias
		if d.program.Stages[shaders.Vertex].Hidden.VertexBias >= 0 && !c.syncPipeline(dirtyUniforms) {
			return
		}
	}
	topology := assembly.PrimitiveOf(call.mode).Topology
	if !call.indexed || d.indices.gathered {
		c.gpu.SetTopology(topology, false)
		c.gpu.Draw(uint32(call.base-shift), uint32(call.count), uint32(call.instances))
	} else if first, ok := c.bindIndices(); ok {
		c.gpu.SetTopology(topology, d.indices.restart)
		c.gpu.DrawIndexed(first, uint32(call.count), int32(call.base-shift), uint32(call.instances))
	}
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
			c.adoptInputs(c.linkedProgram())
		}
	}
	return true
}
