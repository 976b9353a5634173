package lower

import (
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// GL_CLAMP is a border, and coordinates that stop at the texture's edge. The second half is the shader's.

// resourceBit returns a sampler's bit in Variant.Saturate. Binding 0 is the default block's.
func resourceBit(s *link.Sampler) uint32 { return 1 << uint(s.Binding-1) }

// saturatedSamplers returns the bits of the samplers that a lookup may go through, and that clamp a coordinate.
func (l *lowering) saturatedSamplers(x *ir.Expr) (bits uint32) {
	words, form, given := &l.variant.Saturate, x.Builtin.Lookup, x.Args[0]
	if *words == [4]uint32{} || !isFragment(l.Stage) || !form.Filters() {
		return 0
	}
	named := given.Op == ir.Var && given.Variable.Storage == ir.Uniform
	for i := range l.Stage.Samplers {
		if s := &l.Stage.Samplers[i]; s.Type == given.Type && (!named || s.Uniform.Name == given.Variable.Name) {
			bits |= resourceBit(s)
		}
	}
	return bits & (words[0] | words[1] | words[2])
}

func (l *lowering) planSaturation(t *lookup, samplers uint32) {
	const unbounded = 1e30
	if samplers == 0 {
		return
	}
	var slack []float64
	for i := range l.Stage.Samplers {
		for _, word := range l.variant.Saturate[:3] {
			if word&resourceBit(&l.Stage.Samplers[i]) != 0 {
				slack = append(slack, 0)
			} else {
				slack = append(slack, unbounded)
			}
		}
	}
	t.slack = t.let(index(literal(types.ArrayOf(types.Vector(types.Float, 3), len(l.Stage.Samplers)), slack...), t.Sampler))
	t.keepsLevel = samplers&l.variant.Saturate[3] != 0 && t.Level == nil && t.Bias == nil && t.GradientX == nil
}

// takeGradients measures the coordinates before they are clamped, when they would look magnified.
func (t *lookup) takeGradients() {
	t.Coordinates = t.let(t.Coordinates)
	axes := t.let(construct(types.Vector(types.Float, t.image.Axes()), t.Coordinates))
	t.GradientX, t.GradientY = call("dFdx", axes), call("dFdy", axes)
}

// saturate clamps the coordinates that Vulkan gets.
func (t *lookup) saturate() {
	slack := t.let(construct(t.Coordinates.Type, t.slack))
	zero := construct(slack.Type, float(0))
	t.Coordinates = call("clamp", t.Coordinates, arithmetic(zero, token.Subtract, slack), arithmetic(slack, token.Add, float(1)))
}
