package lower

import (
	"slices"

	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
	"github.com/glvk/glvk/vk"
)

// Blending, logic operations and write masks that the device cannot do follow GL 4.6, sections 17.3.6 and 17.3.9.

// colorFor returns the color that an attachment gets from one of the two sources, or nil.
func (l *lowering) colorFor(attachment, source int) *ir.Expr {
	if l.variant.DuplicateColor && attachment == 1 {
		attachment = 0
	}
	if i := slices.IndexFunc(l.colors, func(c color) bool { return c.Location == attachment && c.Index == source }); i >= 0 {
		return l.colors[i].value
	}
	return nil
}

// combineColors writes the attachments whose final value is the shader's to find.
func (l *lowering) combineColors() {
	for i := range l.fixed().Targets {
		target := &l.fixed().Targets[i]
		if target.Number == rasterval.Native {
			continue
		}
		t := types.Vector(link.BaseOf(target.Number), 4)
		source := func(index int) *ir.Expr {
			if value := l.colorFor(i, index); value != nil {
				return l.let(withinRange(reinterpret(value, t), target.Number))
			}
			return literal(t, 0, 0, 0, 0)
		}
		result := source(0)
		destination := result
		if target.ReadsAttachment() {
			destination = l.let(reinterpret(l.fetchColor(i), t))
		}
		switch {
		case target.Logic:
			result = l.let(l.applyLogic(target, result, destination))
		case target.Blend.Enable:
			b := blending{lowering: l, number: target.Number, source: result, second: source(1), destination: destination}
			result = l.let(b.blend(&target.Blend))
		}
		l.assign(l.located(ir.Output, "", t, i).value(), compose(t, func(component int) *ir.Expr {
			if target.Blend.WriteMask>>component&1 == 0 {
				return part(destination, component)
			}
			return part(result, component)
		}))
	}
}

// withinRange clamps to what normalized components can hold.
func withinRange(value *ir.Expr, number rasterval.Number) *ir.Expr {
	switch number {
	case rasterval.Unorm:
		return saturate(value)
	case rasterval.Snorm:
		return call("clamp", value, float(-1), float(1))
	}
	return value
}

type blending struct {
	*lowering
	number                      rasterval.Number
	source, second, destination *ir.Expr
}

func (b *blending) blend(state *vkdesc.BlendAttachment) *ir.Expr {
	rgb := b.equation(state.ColorOp, state.SrcColor, state.DstColor)
	alpha := b.equation(state.AlphaOp, state.SrcAlpha, state.DstAlpha)
	return withinRange(construct(types.Vec4, swizzle(rgb, 0, 1, 2), part(alpha, 3)), b.number)
}

func (b *blending) equation(op vk.BlendOp, sourceFactor, destinationFactor vk.BlendFactor) *ir.Expr {
	s, d := b.weighted(b.source, sourceFactor), b.weighted(b.destination, destinationFactor)
	switch op {
	case vk.BlendOpSubtract:
		return minus(s, d)
	case vk.BlendOpReverseSubtract:
		return minus(d, s)
	case vk.BlendOpMin:
		return call("min", b.source, b.destination)
	case vk.BlendOpMax:
		return call("max", b.source, b.destination)
	}
	return plus(s, d)
}

func (b *blending) weighted(color *ir.Expr, factor vk.BlendFactor) *ir.Expr {
	var weight *ir.Expr
	switch factor {
	case vk.BlendFactorZero:
		return literal(types.Vec4, 0, 0, 0, 0)
	case vk.BlendFactorOne:
		return color
	case vk.BlendFactorSrcAlphaSaturate:
		least := b.let(call("min", part(b.source, 3), inverse(part(b.destination, 3))))
		return times(color, construct(types.Vec4, least, least, least, float(1)))
	case vk.BlendFactorSrcColor, vk.BlendFactorOneMinusSrcColor:
		weight = b.source
	case vk.BlendFactorDstColor, vk.BlendFactorOneMinusDstColor:
		weight = b.destination
	case vk.BlendFactorSrcAlpha, vk.BlendFactorOneMinusSrcAlpha:
		weight = part(b.source, 3)
	case vk.BlendFactorDstAlpha, vk.BlendFactorOneMinusDstAlpha:
		weight = part(b.destination, 3)
	case vk.BlendFactorConstantColor, vk.BlendFactorOneMinusConstantColor:
		weight = withinRange(global(b.Stage.Raster.BlendColor), b.number)
	case vk.BlendFactorConstantAlpha, vk.BlendFactorOneMinusConstantAlpha:
		weight = withinRange(part(global(b.Stage.Raster.BlendColor), 3), b.number)
	case vk.BlendFactorSrc1Color, vk.BlendFactorOneMinusSrc1Color:
		weight = b.second
	default:
		weight = part(b.second, 3)
	}
	// Each factor is followed by its complement, and the saturating one lies between two runs of such pairs.
	if (factor&1 == 1) == (factor < vk.BlendFactorSrcAlphaSaturate) {
		weight = withinRange(minus(construct(weight.Type, float(1)), weight), b.number)
	}
	return times(color, weight)
}

// applyLogic works on the bits that the attachment stores.
func (l *lowering) applyLogic(target *rasterval.Target, source, destination *ir.Expr) *ir.Expr {
	signed := target.Number == rasterval.Snorm || target.Number == rasterval.Int
	words := types.Vector(types.Uint, 4)
	if signed {
		words = types.Vector(types.Int, 4)
	}
	var largest, unused []float64
	for _, bits := range target.Bits {
		unused = append(unused, float64(32-bits))
		if signed {
			bits--
		}
		largest = append(largest, float64(uint64(1)<<bits-1))
	}
	normalized, steps := source.Type == types.Vec4, literal(types.Vec4, largest...)
	if normalized {
		source = l.let(construct(words, call("roundEven", times(source, steps))))
		destination = l.let(construct(words, call("roundEven", times(destination, steps))))
	}
	complement := func(x *ir.Expr) *ir.Expr {
		return &ir.Expr{Op: ir.Unary, Operator: token.Complement, Type: words, Args: []*ir.Expr{x}}
	}
	// An operation's number is its truth table.
	result := literal(words, 0, 0, 0, 0)
	for row, term := range [4][2]*ir.Expr{
		{source, destination}, {source, complement(destination)}, {complement(source), destination}, {complement(source), complement(destination)},
	} {
		if target.LogicOp>>row&1 != 0 {
			result = arithmetic(result, token.Or, arithmetic(term[0], token.And, term[1]))
		}
	}
	shift := literal(words, unused...)
	result = arithmetic(arithmetic(result, token.ShiftLeft, shift), token.ShiftRight, shift)
	if normalized {
		return over(construct(types.Vec4, result), steps)
	}
	return result
}

// applyAlphaToSamples does alpha to coverage and alpha to one, which both come before blending.
func (l *lowering) applyAlphaToSamples() {
	if first := l.colorFor(0, 0); l.fixed().AlphaToCoverage && first != nil && first.Type == types.Vec4 {
		count := construct(types.IntType, plus(times(saturate(part(first, 3)), float(float64(l.fixed().Samples))), float(0.5)))
		l.keepSamples(minus(arithmetic(integer(1), token.ShiftLeft, count), integer(1)))
	}
	for i, c := range l.colors {
		if l.fixed().AlphaToOne && c.value.Type == types.Vec4 {
			l.colors[i].value = withPart(c.value, 3, float(1))
		}
	}
}

// keepSamples removes the others from the fragment's coverage.
func (l *lowering) keepSamples(mask *ir.Expr) {
	if l.keptSamples != nil {
		mask = arithmetic(l.keptSamples, token.And, mask)
	}
	l.keptSamples = l.let(mask)
}
