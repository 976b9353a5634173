package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/internal/translate/assembly"
	"github.com/glvk/glvk/internal/translate/fixedstate"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/shaders"
	"github.com/glvk/glvk/vk"
)

// syncPipeline gives the backend all changed state but the framebuffer and the vertex input. It
// returns false if the draw cannot happen.
func (c *context) syncPipeline(dirty dirtyBits) bool {
	e := c.programs.executable
	if e == nil {
		c.dirty |= dirty
		return false
	}
	if dirty&c.fixed.stages.fallbackBits != 0 {
		dirty |= c.syncFallbacks(e)
	}
	if dirty&(dirtyProgram|dirtyVariant) != 0 {
		more, ok := c.syncVariant(e, dirty)
		if !ok {
			c.dirty |= dirty
			return false
		}
		dirty |= more
	}
	if dirty&dirtyTextures != 0 {
		dirty |= c.syncTextures(e)
	}
	if dirty&dirtyUniformBuffers != 0 {
		c.syncUniformBuffers(e)
	}
	if e.hasStorage && dirty&(dirtyStorageBuffers|dirtyImageUnits) != 0 {
		dirty |= c.syncStorage(e, dirty)
	}
	if dirty&dirtyFeedback != 0 {
		c.syncFeedback(e)
	}
	if e.ReadsRaster() && dirty&rasterValueBits != 0 {
		c.syncRasterValues(e)
		dirty |= dirtyUniforms
	}
	if dirty&(dirtyUniforms|e.followedBits) != 0 {
		c.syncUniforms(e, dirty)
	}
	if dirty&(dirtyViewport|dirtyRaster|dirtyDepthStencil|dirtyBlend|dirtyMultisample|dirtyQueries) != 0 {
		c.syncFixedState(e, dirty)
	}
	return true
}

func (c *context) syncFixedState(e *glExecutable, dirty dirtyBits) {
	if dirty&dirtyViewport != 0 {
		c.syncViewport()
	}
	if dirty&dirtyRaster != 0 {
		c.syncRaster(e)
	}
	if dirty&dirtyDepthStencil != 0 {
		state := c.fixed.depthStencil.Vulkan(c.images.target.depthBits, c.images.target.stencilBits)
		c.gpu.SetDepthStencil(&state)
	}
	if dirty&dirtyBlend != 0 {
		c.syncBlend(e)
	}
	if dirty&dirtyMultisample != 0 {
		c.syncMultisample(e)
	}
	if dirty&dirtyQueries != 0 {
		c.syncQueries()
	}
}

// initViewport gives the viewport and the scissor box the size of the context's first surface.
func (c *context) initViewport(width, height int) {
	c.Viewport(0, 0, int32(width), int32(height))
	c.Scissor(0, 0, int32(width), int32(height))
}

func (c *context) syncViewport() {
	if !c.draw.manyViewports {
		v := &c.fixed.views()[c.draw.viewport]
		c.gpu.SetViewport(c.deviceViewport(v))
		c.gpu.SetScissor(v.deviceScissor())
		return
	}
	var areas [maxViewports]vk.Viewport
	var scissors [maxViewports]vk.Rect2D
	views := c.allViews()
	for i := range views {
		areas[i], scissors[i] = c.deviceViewport(&views[i]), views[i].deviceScissor()
	}
	c.gpu.SetViewports(areas[:len(views)], scissors[:len(views)])
}

func (c *context) deviceViewport(v *view) vk.Viewport {
	viewport := vk.Viewport{
		X: v.viewport.x, Y: v.viewport.y, Width: v.viewport.width, Height: v.viewport.height,
		MinDepth: float32(v.depthRange[0]), MaxDepth: float32(v.depthRange[1]),
	}
	if c.fixed.raster.OriginUpperLeft {
		viewport.Y, viewport.Height = viewport.Y+viewport.Height, -viewport.Height
	}
	if c.drawsSamplesApart() {
		x, y := c.sampleShift()
		viewport.X, viewport.Y = viewport.X+x, viewport.Y+y
	}
	return viewport
}

func (v *view) deviceScissor() vk.Rect2D {
	if !v.scissorTest {
		return vulkan.NoScissor
	}
	return vk.Rect2D{
		Offset: vk.Offset2D{X: v.scissor.x, Y: v.scissor.y},
		Extent: vk.Extent2D{Width: uint32(v.scissor.width), Height: uint32(v.scissor.height)},
	}
}

// drawnClass returns the class of the primitives that the last vertex stage makes.
func (c *context) drawnClass(e *glExecutable) primitiveClass {
	if output := e.traits.geometryOutput; output != noGeometryShader {
		return classOf(output)
	}
	return c.draw.class
}

// devicePolygonMode returns GL_NONE unless the device rasterizes polygons.
func (c *context) devicePolygonMode(e *glExecutable, shape rasterval.Shape) Enum {
	if c.drawnClass(e) == primitiveTriangles && c.feed.Outline == assembly.NoOutline && !shape.Faced() {
		return c.polygonMode()
	}
	return gl.NONE
}

func (c *context) syncRaster(e *glExecutable) {
	f, shape := &c.fixed, c.fixed.stages.fallbacks.Shape
	state := f.raster.Vulkan(c.devicePolygonMode(e, shape), c.multisampled())
	if shape.Widen {
		state.CullMode = vk.CullModeNone
	} else if (f.raster.LineSmooth || f.raster.LineStipple) && c.rasterizedClass(c.drawnClass(e)) == primitiveLines {
		f.raster.StyleLines(&state, c.smoothsLines(), !shape.Stipple)
	}
	if state.DepthBias && f.stages.fallbacks.OffsetDepth {
		state.DepthBias = false
	}
	state.Discard = f.rasterizerDiscard
	state.ProvokingLast = !f.provokingFirst && c.caps.ProvokingVertexLast
	c.gpu.SetRaster(&state)
}

func (c *context) syncBlend(e *glExecutable) {
	var state vkdesc.BlendState
	if c.describeBlend(e, &state); c.fixed.stages.fallbackBits != 0 {
		c.leaveToShader(&state)
	}
	c.gpu.SetBlend(&state)
}

// describeBlend fills a zero state as if the device had every feature.
func (c *context) describeBlend(e *glExecutable, state *vkdesc.BlendState) {
	f := &c.fixed
	state.Constants = f.blendColor
	for i := range c.images.target.colors {
		target, output := &c.images.target.colors[i], c.images.draw.outputOf(i)
		if !target.present || e.traits.outputMask&(1<<output) == 0 {
			continue
		}
		if output != i && c.blendsDualSource(output) && c.caps.DualSourceBlend {
			c.warn("dual-source blending reaches only the back buffer of GL_FRONT_AND_BACK, because Vulkan has it for one attachment")
			continue
		}
		blend := f.blend[output]
		blend.Enabled = blend.Enabled && !f.logicOpOn && outputKind(target) == shaders.Float
		state.Attachments[i] = blend.Vulkan(target.hasAlpha)
	}
	if f.logicOpOn {
		state.LogicOp, state.LogicOpEnable = fixedstate.LogicOp(f.logicOp)
	}
}

func (c *context) syncMultisample(e *glExecutable) {
	state := c.describeMultisample(e)
	if f := c.fixed.stages.fallbacks; f.AlphaToCoverage || f.AlphaToOne {
		state.AlphaToCoverage, state.AlphaToOne = false, false
	}
	c.gpu.SetMultisample(&state)
}

func (c *context) describeMultisample(e *glExecutable) vkdesc.MultisampleState {
	state := c.fixed.multisample.Vulkan(c.images.target.samples)
	if c.drawsSamplesApart() {
		state = c.oneSampleState()
	}
	// Both act on the alpha of output 0, so it must exist and be a float.
	if kind := outputKind(&c.images.target.colors[0]); kind == shaders.Int || kind == shaders.Uint {
		state.AlphaToCoverage, state.AlphaToOne = false, false
	} else if e.traits.outputMask&1 == 0 {
		state.AlphaToCoverage = false
	}
	return state
}

// outputKind returns the kind of fragment output that a draw buffer takes.
func outputKind(target *colorTarget) shaders.Kind {
	switch {
	case !target.present:
		return shaders.NoKind
	case target.kind == pixel.KindInt:
		return shaders.Int
	case target.kind == pixel.KindUint:
		return shaders.Uint
	}
	return shaders.Float
}
