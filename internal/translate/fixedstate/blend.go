package fixedstate

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

var blendFactors = []pair[vk.BlendFactor]{
	{gl.ONE, vk.BlendFactorOne},
	{gl.ZERO, vk.BlendFactorZero},
	{gl.SRC_ALPHA, vk.BlendFactorSrcAlpha},
	{gl.ONE_MINUS_SRC_ALPHA, vk.BlendFactorOneMinusSrcAlpha},
	{gl.SRC_COLOR, vk.BlendFactorSrcColor},
	{gl.ONE_MINUS_SRC_COLOR, vk.BlendFactorOneMinusSrcColor},
	{gl.DST_COLOR, vk.BlendFactorDstColor},
	{gl.ONE_MINUS_DST_COLOR, vk.BlendFactorOneMinusDstColor},
	{gl.DST_ALPHA, vk.BlendFactorDstAlpha},
	{gl.ONE_MINUS_DST_ALPHA, vk.BlendFactorOneMinusDstAlpha},
	{gl.CONSTANT_COLOR, vk.BlendFactorConstantColor},
	{gl.ONE_MINUS_CONSTANT_COLOR, vk.BlendFactorOneMinusConstantColor},
	{gl.CONSTANT_ALPHA, vk.BlendFactorConstantAlpha},
	{gl.ONE_MINUS_CONSTANT_ALPHA, vk.BlendFactorOneMinusConstantAlpha},
	{gl.SRC_ALPHA_SATURATE, vk.BlendFactorSrcAlphaSaturate},
	{gl.SRC1_COLOR, vk.BlendFactorSrc1Color},
	{gl.ONE_MINUS_SRC1_COLOR, vk.BlendFactorOneMinusSrc1Color},
	{gl.SRC1_ALPHA, vk.BlendFactorSrc1Alpha},
	{gl.ONE_MINUS_SRC1_ALPHA, vk.BlendFactorOneMinusSrc1Alpha},
}

var blendOps = []pair[vk.BlendOp]{
	{gl.FUNC_ADD, vk.BlendOpAdd},
	{gl.FUNC_SUBTRACT, vk.BlendOpSubtract},
	{gl.FUNC_REVERSE_SUBTRACT, vk.BlendOpReverseSubtract},
	{gl.MIN, vk.BlendOpMin},
	{gl.MAX, vk.BlendOpMax},
}

var logicOps = []pair[vk.LogicOp]{
	{gl.COPY, vk.LogicOpCopy},
	{gl.XOR, vk.LogicOpXor},
	{gl.INVERT, vk.LogicOpInvert},
	{gl.CLEAR, vk.LogicOpClear},
	{gl.SET, vk.LogicOpSet},
	{gl.NOOP, vk.LogicOpNoOp},
	{gl.COPY_INVERTED, vk.LogicOpCopyInverted},
	{gl.AND, vk.LogicOpAnd},
	{gl.AND_REVERSE, vk.LogicOpAndReverse},
	{gl.AND_INVERTED, vk.LogicOpAndInverted},
	{gl.NAND, vk.LogicOpNand},
	{gl.OR, vk.LogicOpOr},
	{gl.OR_REVERSE, vk.LogicOpOrReverse},
	{gl.OR_INVERTED, vk.LogicOpOrInverted},
	{gl.NOR, vk.LogicOpNor},
	{gl.EQUIV, vk.LogicOpEquivalent},
}

// BlendFactor translates a blend factor, and reports whether it is one.
func BlendFactor(factor gl.Enum) (vk.BlendFactor, bool) { return search(blendFactors, factor) }

// BlendOp translates a blend equation, and reports whether it is one.
func BlendOp(equation gl.Enum) (vk.BlendOp, bool) { return search(blendOps, equation) }

var advancedEquations = []gl.Enum{
	gl.MULTIPLY, gl.SCREEN, gl.OVERLAY, gl.DARKEN, gl.LIGHTEN, gl.COLORDODGE, gl.COLORBURN, gl.HARDLIGHT, gl.SOFTLIGHT,
	gl.DIFFERENCE, gl.EXCLUSION, gl.HSL_HUE, gl.HSL_SATURATION, gl.HSL_COLOR, gl.HSL_LUMINOSITY,
}

// IsAdvanced reports whether a blend equation is one that the fragment shader has to apply.
func IsAdvanced(equation gl.Enum) bool {
	return equation >= gl.MULTIPLY && slices.Contains(advancedEquations, equation)
}

// LogicOp translates a logic operation, and reports whether it is one.
func LogicOp(operation gl.Enum) (vk.LogicOp, bool) { return search(logicOps, operation) }

// BlendFactors holds the arguments of glBlendFuncSeparate.
type BlendFactors struct {
	SourceRGB, DestinationRGB, SourceAlpha, DestinationAlpha gl.Enum
}

// DualSource reports whether a factor reads the fragment shader's second color.
func (f *BlendFactors) DualSource() bool {
	for _, factor := range [...]gl.Enum{f.SourceRGB, f.DestinationRGB, f.SourceAlpha, f.DestinationAlpha} {
		switch factor {
		case gl.SRC1_COLOR, gl.ONE_MINUS_SRC1_COLOR, gl.SRC1_ALPHA, gl.ONE_MINUS_SRC1_ALPHA:
			return true
		}
	}
	return false
}

// Blend is GL's state for one draw buffer.
type Blend struct {
	Enabled bool
	// WriteMask has a bit for each component, from red in the lowest to alpha.
	WriteMask                  uint8
	Factors                    BlendFactors
	EquationRGB, EquationAlpha gl.Enum
}

// DefaultBlend returns the state of a new context.
func DefaultBlend() Blend {
	return Blend{
		WriteMask:   uint8(vkdesc.ColorComponentAll),
		Factors:     BlendFactors{gl.ONE, gl.ZERO, gl.ONE, gl.ZERO},
		EquationRGB: gl.FUNC_ADD, EquationAlpha: gl.FUNC_ADD,
	}
}

// Vulkan describes the state for an attachment. Without hasAlpha the destination's alpha counts as 1,
// whatever the image that stands in for it holds.
func (b *Blend) Vulkan(hasAlpha bool) vkdesc.BlendAttachment {
	attachment := vkdesc.BlendAttachment{WriteMask: vk.ColorComponentFlags(b.WriteMask)}
	if !b.Enabled || attachment.WriteMask == 0 || IsAdvanced(b.EquationRGB) {
		return attachment
	}
	factors := b.Factors
	if !hasAlpha {
		factors.SourceRGB, factors.DestinationRGB = withOpaqueDestination(factors.SourceRGB), withOpaqueDestination(factors.DestinationRGB)
	}
	attachment.Enable = true
	attachment.SrcColor, attachment.DstColor = find(blendFactors, factors.SourceRGB), find(blendFactors, factors.DestinationRGB)
	attachment.SrcAlpha, attachment.DstAlpha = find(blendFactors, factors.SourceAlpha), find(blendFactors, factors.DestinationAlpha)
	attachment.ColorOp, attachment.AlphaOp = find(blendOps, b.EquationRGB), find(blendOps, b.EquationAlpha)
	return attachment
}

func withOpaqueDestination(factor gl.Enum) gl.Enum {
	switch factor {
	case gl.DST_ALPHA:
		return gl.ONE
	case gl.ONE_MINUS_DST_ALPHA, gl.SRC_ALPHA_SATURATE:
		return gl.ZERO
	}
	return factor
}

// ReadsSecondSource is BlendFactors.DualSource for an attachment that has been described.
func ReadsSecondSource(a *vkdesc.BlendAttachment) bool {
	return max(a.SrcColor, a.DstColor, a.SrcAlpha, a.DstAlpha) >= vk.BlendFactorSrc1Color
}
