package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/fixedstate"
)

// The functions here answer glGet. Each reports whether the context has the state, and may leave
// anything in out if it does not.

func (c *context) queryFixedState(pname Enum, out *queryResult) bool {
	f := &c.fixed
	if state, _ := c.capability(pname); state != nil {
		return out.setBool(*state)
	}
	if c.hasHint(pname) {
		return out.setEnum(c.hint(pname))
	}
	switch pname {
	case gl.VIEWPORT:
		return out.setInt32(f.viewport.x, f.viewport.y, f.viewport.width, f.viewport.height)
	case gl.SCISSOR_BOX:
		return out.setInt32(f.scissor.x, f.scissor.y, f.scissor.width, f.scissor.height)
	case gl.DEPTH_RANGE:
		return setFloats(out, kindNormalized, f.depthRange[:])
	case gl.CLIP_ORIGIN:
		return c.hasClipControl() && out.setEnum(choose(f.raster.OriginUpperLeft, gl.UPPER_LEFT, gl.LOWER_LEFT))
	case gl.CLIP_DEPTH_MODE:
		return c.hasClipControl() && out.setEnum(choose(f.depthZeroToOne, gl.ZERO_TO_ONE, gl.NEGATIVE_ONE_TO_ONE))
	case gl.CULL_FACE_MODE:
		return out.setEnum(f.raster.CullFace)
	case gl.FRONT_FACE:
		return out.setEnum(f.raster.FrontFace)
	case gl.LINE_WIDTH:
		return out.setFloat(f.raster.LineWidth)
	case gl.POLYGON_OFFSET_FACTOR:
		return out.setFloat(f.raster.OffsetFactor)
	case gl.POLYGON_OFFSET_UNITS:
		return out.setFloat(f.raster.OffsetUnits)
	case gl.SAMPLE_COVERAGE_VALUE:
		return out.setFloat(f.multisample.CoverageValue)
	case gl.SAMPLE_COVERAGE_INVERT:
		return out.setBool(f.multisample.CoverageInvert)
	case gl.DEPTH_FUNC:
		return out.setEnum(f.depthStencil.DepthFunc)
	case gl.DEPTH_WRITEMASK:
		return out.setBool(f.depthStencil.DepthWrite)
	case gl.BLEND_COLOR:
		return out.setNormalized(f.blendColor[:]...)
	}
	return queryBlend(&f.blend[0], pname, out) || c.queryStencil(pname, out) || c.isDesktop() && c.queryDesktopState(pname, out)
}

func (c *context) hasClipControl() bool {
	return c.isDesktop() || c.HasExtension("GL_EXT_clip_control")
}

func queryBlend(b *fixedstate.Blend, pname Enum, out *queryResult) bool {
	switch pname {
	case gl.BLEND:
		return out.setBool(b.Enabled)
	case gl.BLEND_SRC_RGB:
		return out.setEnum(b.Factors.SourceRGB)
	case gl.BLEND_DST_RGB:
		return out.setEnum(b.Factors.DestinationRGB)
	case gl.BLEND_SRC_ALPHA:
		return out.setEnum(b.Factors.SourceAlpha)
	case gl.BLEND_DST_ALPHA:
		return out.setEnum(b.Factors.DestinationAlpha)
	case gl.BLEND_EQUATION_RGB:
		return out.setEnum(b.EquationRGB)
	case gl.BLEND_EQUATION_ALPHA:
		return out.setEnum(b.EquationAlpha)
	case gl.COLOR_WRITEMASK:
		return out.setBool(b.WriteMask&1 != 0, b.WriteMask&2 != 0, b.WriteMask&4 != 0, b.WriteMask&8 != 0)
	}
	return false
}

func (c *context) queryStencil(pname Enum, out *queryResult) bool {
	face := &c.fixed.depthStencil.Front
	switch pname {
	case gl.STENCIL_BACK_FUNC, gl.STENCIL_BACK_REF, gl.STENCIL_BACK_VALUE_MASK, gl.STENCIL_BACK_WRITEMASK,
		gl.STENCIL_BACK_FAIL, gl.STENCIL_BACK_PASS_DEPTH_FAIL, gl.STENCIL_BACK_PASS_DEPTH_PASS:
		face = &c.fixed.depthStencil.Back
	}
	switch pname {
	case gl.STENCIL_FUNC, gl.STENCIL_BACK_FUNC:
		return out.setEnum(face.Func)
	case gl.STENCIL_REF, gl.STENCIL_BACK_REF:
		return out.setInt32(face.ClampedReference(c.drawStencilBits()))
	case gl.STENCIL_VALUE_MASK, gl.STENCIL_BACK_VALUE_MASK:
		return out.setUint(face.CompareMask)
	case gl.STENCIL_WRITEMASK, gl.STENCIL_BACK_WRITEMASK:
		return out.setUint(face.WriteMask)
	case gl.STENCIL_FAIL, gl.STENCIL_BACK_FAIL:
		return out.setEnum(face.Fail)
	case gl.STENCIL_PASS_DEPTH_FAIL, gl.STENCIL_BACK_PASS_DEPTH_FAIL:
		return out.setEnum(face.DepthFail)
	case gl.STENCIL_PASS_DEPTH_PASS, gl.STENCIL_BACK_PASS_DEPTH_PASS:
		return out.setEnum(face.Pass)
	}
	return false
}

func (c *context) queryDesktopState(pname Enum, out *queryResult) bool {
	f := &c.fixed
	switch pname {
	case gl.BLEND_SRC:
		return out.setEnum(f.blend[0].Factors.SourceRGB)
	case gl.BLEND_DST:
		return out.setEnum(f.blend[0].Factors.DestinationRGB)
	case gl.LOGIC_OP_MODE:
		return out.setEnum(f.logicOp)
	case gl.POLYGON_MODE:
		return out.setEnum(f.polygonModes[:]...)
	case gl.POINT_SIZE:
		return out.setFloat(f.pointSize)
	case gl.POINT_FADE_THRESHOLD_SIZE:
		return out.setFloat(f.pointFadeThreshold)
	case gl.POINT_SPRITE_COORD_ORIGIN:
		return out.setEnum(choose(f.pointCoordLowerLeft, gl.LOWER_LEFT, gl.UPPER_LEFT))
	case gl.PROVOKING_VERTEX:
		return out.setEnum(choose(f.provokingFirst, gl.FIRST_VERTEX_CONVENTION, gl.LAST_VERTEX_CONVENTION))
	case gl.CONTEXT_PROFILE_MASK:
		return out.setEnum(choose(c.api == Core, gl.CONTEXT_CORE_PROFILE_BIT, gl.CONTEXT_COMPATIBILITY_PROFILE_BIT))
	case gl.TIMESTAMP:
		return out.setInt64(int64(c.gpu.Now()))
	}
	return false
}

func (c *context) currentProgramName() uint32 {
	if p := c.programs.current; p != nil {
		return p.name
	}
	return 0
}

// queryObjectState answers for the context itself, and for its program, feedback and debug output.
func (c *context) queryObjectState(pname Enum, out *queryResult) bool {
	since3 := c.api != ES2
	major, minor := c.Version()
	switch pname {
	case gl.CURRENT_PROGRAM:
		return out.setUint(c.currentProgramName())
	case gl.MAX_SHADER_COMPILER_THREADS_KHR:
		return out.setUint(c.programs.compilerThreads)
	case gl.TRANSFORM_FEEDBACK_BINDING:
		return since3 && out.setUint(c.feedback.bound.name)
	case gl.TRANSFORM_FEEDBACK_ACTIVE:
		return since3 && out.setBool(c.feedbackActive())
	case gl.TRANSFORM_FEEDBACK_PAUSED:
		return since3 && out.setBool(c.isPaused(c.feedback.bound))
	case gl.MAJOR_VERSION:
		return since3 && out.setInt(major)
	case gl.MINOR_VERSION:
		return since3 && out.setInt(minor)
	case gl.NUM_EXTENSIONS:
		return since3 && out.setInt(len(c.extensions.names))
	case gl.CONTEXT_FLAGS:
		return c.isDesktop() && out.setEnum(choose(c.config.Debug, gl.CONTEXT_FLAG_DEBUG_BIT, 0)|
			choose(c.config.ForwardCompatible, gl.CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT, 0)|
			choose(c.config.RobustAccess, gl.CONTEXT_FLAG_ROBUST_ACCESS_BIT, 0))
	case gl.CONTEXT_ROBUST_ACCESS:
		return out.setBool(c.config.RobustAccess)
	case gl.RESET_NOTIFICATION_STRATEGY:
		return out.setEnum(c.resetStrategy())
	case gl.DEBUG_GROUP_STACK_DEPTH:
		return out.setInt(len(c.debug.groups))
	case gl.DEBUG_LOGGED_MESSAGES:
		return out.setInt(len(c.debug.log))
	case gl.DEBUG_NEXT_LOGGED_MESSAGE_LENGTH:
		if len(c.debug.log) == 0 {
			return out.setInt(0)
		}
		return out.setInt(len(c.debug.log[0].Text) + 1)
	}
	return false
}
