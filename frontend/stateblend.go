package frontend

import (
	"fmt"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/translate/fixedstate"
	"github.com/glvk/glvk/shaders"
)

var (
	minMaxBlending       = newFeature(since{desktop: 14, es: 30, extensions: "EXT_blend_minmax"})
	saturatedDestination = newFeature(since{desktop: 33, es: 30})
	unclampedBlendColor  = newFeature(since{desktop: 30, es: 30})
	advancedBlending     = newFeature(since{es: 32, extensions: "KHR_blend_equation_advanced"})
	dualSourceBlending   = newFeature(since{desktop: 33, extensions: "EXT_blend_func_extended"})
)

// drawBufferBlend returns one draw buffer's state as a slice, so that a setter serves one buffer and
// all of them alike. It fails and returns nil if there is no such buffer.
func (c *context) drawBufferBlend(index uint32) []fixedstate.Blend {
	if index >= uint32(c.limits.drawBuffers) {
		c.fail(gl.INVALID_VALUE, "draw buffer %d is past the last one, %d", index, c.limits.drawBuffers-1)
		return nil
	}
	return c.fixed.blend[index : index+1]
}

// dualSourceBits is what changes when a draw buffer starts or stops reading a shader's second color, or
// blending in the shader.
const dualSourceBits = dirtyVariant | dirtyVerdict

func (c *context) enableBlend(index int, on bool) {
	blend := &c.fixed.blend[index]
	blend.Enabled = on
	c.dirty |= dirtyBlend
	if blend.Factors.DualSource() || fixedstate.IsAdvanced(blend.EquationRGB) {
		c.dirty |= dualSourceBits
	}
}

// BlendFunc sets the factors of the source and destination colors.
func (c *context) BlendFunc(sfactor, dfactor Enum) {
	c.BlendFuncSeparate(sfactor, dfactor, sfactor, dfactor)
}

// BlendFuncSeparate sets the blend factors of color and alpha apart.
func (c *context) BlendFuncSeparate(sfactorRGB, dfactorRGB, sfactorAlpha, dfactorAlpha Enum) {
	c.setBlendFactors(c.fixed.blend[:], sfactorRGB, dfactorRGB, sfactorAlpha, dfactorAlpha)
}

// BlendFunci is BlendFunc for one draw buffer.
func (c *context) BlendFunci(buf uint32, src, dst Enum) {
	c.BlendFuncSeparatei(buf, src, dst, src, dst)
}

// BlendFuncSeparatei is BlendFuncSeparate for one draw buffer.
func (c *context) BlendFuncSeparatei(buf uint32, srcRGB, dstRGB, srcAlpha, dstAlpha Enum) {
	if blend := c.drawBufferBlend(buf); blend != nil {
		c.setBlendFactors(blend, srcRGB, dstRGB, srcAlpha, dstAlpha)
	}
}

func (c *context) setBlendFactors(buffers []fixedstate.Blend, srcRGB, dstRGB, srcAlpha, dstAlpha Enum) {
	if !c.checkBlendFactor(srcRGB, false) || !c.checkBlendFactor(dstRGB, true) ||
		!c.checkBlendFactor(srcAlpha, false) || !c.checkBlendFactor(dstAlpha, true) {
		return
	}
	factors := fixedstate.BlendFactors{SourceRGB: srcRGB, DestinationRGB: dstRGB, SourceAlpha: srcAlpha, DestinationAlpha: dstAlpha}
	for i := range buffers {
		if blend := &buffers[i]; blend.Factors != factors {
			if blend.Factors.DualSource() != factors.DualSource() {
				c.dirty |= dualSourceBits
			}
			blend.Factors = factors
			c.dirty |= dirtyBlend
		}
	}
}

func (c *context) checkBlendFactor(factor Enum, destination bool) bool {
	_, ok := fixedstate.BlendFactor(factor)
	switch factor {
	case gl.SRC1_COLOR, gl.ONE_MINUS_SRC1_COLOR, gl.SRC1_ALPHA, gl.ONE_MINUS_SRC1_ALPHA:
		ok = c.limits.dualSourceDrawBuffers > 0
	case gl.CONSTANT_COLOR, gl.ONE_MINUS_CONSTANT_COLOR, gl.CONSTANT_ALPHA, gl.ONE_MINUS_CONSTANT_ALPHA:
		ok = c.has(programmable)
	case gl.SRC_ALPHA_SATURATE:
		ok = !destination || c.has(saturatedDestination)
	}
	if !ok {
		c.fail(gl.INVALID_ENUM, "%v is not a blend factor of %v in that place", factor, c.level)
	}
	return ok
}

// BlendEquation sets how the source and destination colors combine.
func (c *context) BlendEquation(mode Enum) { c.setBlendEquation(c.fixed.blend[:], mode) }

// BlendEquationSeparate sets the blend equations of color and alpha apart.
func (c *context) BlendEquationSeparate(modeRGB, modeAlpha Enum) {
	c.setBlendEquations(c.fixed.blend[:], modeRGB, modeAlpha)
}

// BlendEquationi is BlendEquation for one draw buffer.
func (c *context) BlendEquationi(buf uint32, mode Enum) {
	if blend := c.drawBufferBlend(buf); blend != nil {
		c.setBlendEquation(blend, mode)
	}
}

// BlendEquationSeparatei is BlendEquationSeparate for one draw buffer.
func (c *context) BlendEquationSeparatei(buf uint32, modeRGB, modeAlpha Enum) {
	if blend := c.drawBufferBlend(buf); blend != nil {
		c.setBlendEquations(blend, modeRGB, modeAlpha)
	}
}

func (c *context) setBlendEquations(buffers []fixedstate.Blend, rgb, alpha Enum) {
	for _, mode := range [...]Enum{rgb, alpha} {
		_, known := fixedstate.BlendOp(mode)
		if !known || (mode == gl.MIN || mode == gl.MAX) && !c.has(minMaxBlending) {
			c.fail(gl.INVALID_ENUM, "%v is not a blend equation of %v", mode, c.level)
			return
		}
	}
	c.storeBlendEquations(buffers, rgb, alpha)
}

// setBlendEquation serves the calls with one equation, which alone take the advanced ones.
func (c *context) setBlendEquation(buffers []fixedstate.Blend, mode Enum) {
	if fixedstate.IsAdvanced(mode) && c.has(advancedBlending) {
		c.storeBlendEquations(buffers, mode, mode)
	} else {
		c.setBlendEquations(buffers, mode, mode)
	}
}

func (c *context) storeBlendEquations(buffers []fixedstate.Blend, rgb, alpha Enum) {
	for i := range buffers {
		if old := buffers[i].EquationRGB; old != rgb && (fixedstate.IsAdvanced(old) || fixedstate.IsAdvanced(rgb)) {
			c.dirty |= dualSourceBits
		}
		update(c, &buffers[i].EquationRGB, rgb, dirtyBlend)
		update(c, &buffers[i].EquationAlpha, alpha, dirtyBlend)
	}
}

// advancedBlend returns the equation that the fragment shader has to apply, or 0.
func (c *context) advancedBlend() Enum {
	blend := &c.fixed.blend[0]
	if blend.Enabled && fixedstate.IsAdvanced(blend.EquationRGB) && !c.fixed.logicOpOn && outputKind(&c.images.target.colors[0]) == shaders.Float {
		return blend.EquationRGB
	}
	return 0
}

// blendVerdict says why an advanced equation keeps the current program from drawing, if one does.
func (c *context) blendVerdict() (code Enum, why string) {
	program := c.linkedProgram()
	for i := range c.limits.drawBuffers {
		blend := &c.fixed.blend[i]
		if !blend.Enabled || !fixedstate.IsAdvanced(blend.EquationRGB) || !c.drawsToBuffer(i) || program == nil {
			continue
		}
		for other := range c.limits.drawBuffers {
			if other > 0 && c.drawsToBuffer(other) || c.images.draw.drawBuffers[other] == gl.FRONT_AND_BACK {
				return gl.INVALID_OPERATION, fmt.Sprintf("%v blends into one color buffer only, through draw buffer 0", blend.EquationRGB)
			}
		}
		if !slices.Contains(reflection.Of(program).BlendEquations, blend.EquationRGB) {
			return gl.INVALID_OPERATION, fmt.Sprintf("the fragment shader has no blend_support qualifier for %v", blend.EquationRGB)
		}
	}
	return gl.NO_ERROR, ""
}

// BlendBarrier lets the coming draws blend with what earlier ones wrote. They always do, since glvk orders each
// draw that reads the framebuffer.
func (c *context) BlendBarrier() {}

// BlendColor sets the constant color that blend factors may use.
func (c *context) BlendColor(red, green, blue, alpha float32) {
	color := [4]float32{red, green, blue, alpha}
	if !c.has(unclampedBlendColor) {
		for i := range color {
			color[i] = clampUnit(color[i])
		}
	}
	update(c, &c.fixed.blendColor, color, dirtyBlend)
}

// ColorMask selects the color components that draws and clears write.
func (c *context) ColorMask(red, green, blue, alpha bool) {
	c.setColorMask(c.fixed.blend[:], red, green, blue, alpha)
}

// ColorMaski is ColorMask for one draw buffer.
func (c *context) ColorMaski(index uint32, r, g, b, a bool) {
	c.setColorMask(c.drawBufferBlend(index), r, g, b, a)
}

func (c *context) setColorMask(buffers []fixedstate.Blend, red, green, blue, alpha bool) {
	mask := uint8(glBoolean(red) | glBoolean(green)<<1 | glBoolean(blue)<<2 | glBoolean(alpha)<<3)
	for i := range buffers {
		update(c, &buffers[i].WriteMask, mask, dirtyBlend)
	}
}

// LogicOp sets the bitwise operation that replaces blending while GL_COLOR_LOGIC_OP is on.
func (c *context) LogicOp(opcode Enum) {
	if _, known := fixedstate.LogicOp(opcode); !known {
		c.fail(gl.INVALID_ENUM, "%v is not a logic operation", opcode)
		return
	}
	update(c, &c.fixed.logicOp, opcode, dirtyBlend)
}

// FramebufferFetchBarrierEXT is BlendBarrier for shaders that read the framebuffer themselves.
func (c *context) FramebufferFetchBarrierEXT() {}
