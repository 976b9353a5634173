package lower

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// luminanceSwizzle is (-1, -1, -1, 1) in signed bytes. See shaders.Hidden.
const luminanceSwizzle = 0x7f818181

// spreadComparison makes the vector that shadow2D and its relatives return. An image's own swizzle
// cannot, since a comparison in Vulkan gives one float.
func (l *lowering) spreadComparison(t *lookup, comparison *ir.Expr) *ir.Expr {
	word := arithmetic(index(l.state(builtin.ShadowSwizzles), l.shadowOrdinal(t.Sampler)), token.Xor, literal(types.UintType, luminanceSwizzle))
	// A component of 0 or 1 stands for itself, and one of -1 for the comparison.
	sources := t.let(call("unpackSnorm4x8", word))
	return call("max", sources, arithmetic(sources, token.Multiply, arithmetic(float(0), token.Subtract, comparison)))
}

// shadowOrdinal returns how many shadow samplers of the stage come before one.
func (l *lowering) shadowOrdinal(sampler *ir.Expr) *ir.Expr {
	var ordinals []float64
	count := 0
	for _, s := range l.Stage.Samplers {
		ordinals = append(ordinals, float64(count))
		if s.Type.Image.Shadow {
			count++
		}
	}
	if count == 1 {
		return integer(0)
	}
	// To the emitter a sampler is its index among the stage's.
	return index(literal(types.ArrayOf(types.IntType, len(ordinals)), ordinals...), sampler)
}
