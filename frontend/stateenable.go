package frontend

import gl "github.com/glvk/glvk/glenum"

// capability returns a switch of glEnable and what depends on it, or nil if the context has no such
// switch. For GL_BLEND it is the first draw buffer's.
func (c *context) capability(name Enum) (*bool, dirtyBits) {
	f := &c.fixed
	switch name {
	case gl.BLEND:
		return &f.blend[0].Enabled, dirtyBlend
	case gl.CULL_FACE:
		return &f.raster.Cull, dirtyRaster
	case gl.DEPTH_TEST:
		return &f.depthStencil.DepthTest, dirtyDepthStencil
	case gl.STENCIL_TEST:
		return &f.depthStencil.StencilTest, dirtyDepthStencil
	case gl.SCISSOR_TEST:
		return &f.scissorTest, dirtyViewport
	case gl.DITHER:
		return &f.dither, 0
	case gl.POLYGON_OFFSET_FILL:
		return &f.raster.OffsetFill, dirtyRaster
	case gl.SAMPLE_ALPHA_TO_COVERAGE:
		return &f.multisample.AlphaToCoverage, dirtyMultisample | dirtyVariant
	case gl.SAMPLE_COVERAGE:
		return &f.multisample.Coverage, dirtyMultisample
	case gl.DEBUG_OUTPUT:
		return &c.debug.output, 0
	case gl.DEBUG_OUTPUT_SYNCHRONOUS:
		return &c.debug.synchronous, 0
	}
	if i := name - gl.CLIP_DISTANCE0; i < maxClipDistances && c.hasClipDistances() {
		return &f.clipDistances[i], dirtyVariant
	}
	if c.api == ES2 {
		return nil, 0
	}
	switch name {
	case gl.RASTERIZER_DISCARD:
		return &f.rasterizerDiscard, dirtyRaster | dirtyQueries
	case gl.PRIMITIVE_RESTART_FIXED_INDEX:
		return &c.draw.restartFixed, dirtyPrimitive
	}
	if c.isES() {
		return nil, 0
	}
	return c.desktopCapability(name)
}

func (c *context) hasClipDistances() bool {
	return c.isDesktop() || c.HasExtension("GL_APPLE_clip_distance")
}

func (c *context) desktopCapability(name Enum) (*bool, dirtyBits) {
	f := &c.fixed
	switch name {
	case gl.COLOR_LOGIC_OP:
		return &f.logicOpOn, dirtyBlend
	case gl.DEPTH_CLAMP:
		return &f.raster.DepthClamp, dirtyRaster
	case gl.FRAMEBUFFER_SRGB:
		return &f.framebufferSRGB, dirtyFramebuffer
	case gl.LINE_SMOOTH:
		return &f.lineSmooth, 0
	case gl.POLYGON_SMOOTH:
		return &f.polygonSmooth, 0
	case gl.MULTISAMPLE:
		return &f.multisample.Enabled, dirtyMultisample | dirtyRaster | dirtyVariant
	case gl.SAMPLE_ALPHA_TO_ONE:
		return &f.multisample.AlphaToOne, dirtyMultisample
	case gl.SAMPLE_MASK:
		return &f.multisample.Masked, dirtyMultisample
	case gl.POLYGON_OFFSET_LINE:
		return &f.raster.OffsetLine, dirtyRaster
	case gl.POLYGON_OFFSET_POINT:
		return &f.raster.OffsetPoint, dirtyRaster
	case gl.PRIMITIVE_RESTART:
		return &c.draw.restart, dirtyPrimitive
	case gl.PROGRAM_POINT_SIZE:
		return &f.programPointSize, dirtyVariant
	case gl.TEXTURE_CUBE_MAP_SEAMLESS:
		return &f.seamlessCubeMaps, dirtyTextures
	}
	if c.api == Compatibility && (replacedByShaders(name) || unimplementedStage(name)) {
		if f.legacy[name] == nil {
			f.legacy[name] = new(bool)
		}
		return f.legacy[name], 0
	}
	return nil, 0
}

// replacedByShaders reports whether a fixed-function switch has no effect on a draw with shaders.
// Programs that outgrew fixed-function GL often still set them.
func replacedByShaders(name Enum) bool {
	switch name {
	case gl.TEXTURE_1D, gl.TEXTURE_2D, gl.TEXTURE_3D, gl.TEXTURE_CUBE_MAP, gl.TEXTURE_RECTANGLE,
		gl.TEXTURE_GEN_S, gl.TEXTURE_GEN_T, gl.TEXTURE_GEN_R, gl.TEXTURE_GEN_Q,
		gl.LIGHTING, gl.COLOR_MATERIAL, gl.NORMALIZE, gl.RESCALE_NORMAL, gl.AUTO_NORMAL,
		gl.FOG, gl.COLOR_SUM, gl.POINT_SPRITE, gl.INDEX_LOGIC_OP:
		return true
	}
	return name >= gl.LIGHT0 && name <= gl.LIGHT7
}

// unimplementedStage reports whether a switch turns on a fixed-function stage that would act even
// with shaders.
func unimplementedStage(name Enum) bool {
	switch name {
	case gl.ALPHA_TEST, gl.LINE_STIPPLE, gl.POLYGON_STIPPLE, gl.POINT_SMOOTH, gl.VERTEX_PROGRAM_TWO_SIDE:
		return true
	}
	return false
}

// Enable turns a capability on.
func (c *context) Enable(capability Enum) { c.setCapability(capability, true) }

// Disable turns a capability off.
func (c *context) Disable(capability Enum) { c.setCapability(capability, false) }

func (c *context) setCapability(name Enum, on bool) {
	if name == gl.BLEND {
		c.enableBlend(c.fixed.blend[:], on)
		return
	}
	state, bits := c.capability(name)
	if state == nil {
		c.fail(gl.INVALID_ENUM, "%v is not a capability of %v", name, c.api)
		return
	}
	if on && unimplementedStage(name) {
		c.warn("%v has no effect: glvk has no fixed-function GL", name)
	}
	update(c, state, on, bits)
}

// IsEnabled reports whether a capability is on.
func (c *context) IsEnabled(capability Enum) bool {
	state, _ := c.capability(capability)
	if state == nil {
		c.fail(gl.INVALID_ENUM, "%v is not a capability of %v", capability, c.api)
		return false
	}
	return *state
}

// Enablei turns blending on for one draw buffer.
func (c *context) Enablei(target Enum, index uint32) {
	if c.indexedCapability(target) {
		c.enableBlend(c.drawBufferBlend(index), true)
	}
}

// Disablei turns blending off for one draw buffer.
func (c *context) Disablei(target Enum, index uint32) {
	if c.indexedCapability(target) {
		c.enableBlend(c.drawBufferBlend(index), false)
	}
}

// IsEnabledi reports whether blending is on for one draw buffer.
func (c *context) IsEnabledi(target Enum, index uint32) bool {
	if !c.indexedCapability(target) {
		return false
	}
	blend := c.drawBufferBlend(index)
	return blend != nil && blend[0].Enabled
}

func (c *context) indexedCapability(target Enum) bool {
	if target != gl.BLEND {
		c.fail(gl.INVALID_ENUM, "%v is not an indexed capability; only GL_BLEND is", target)
	}
	return target == gl.BLEND
}
