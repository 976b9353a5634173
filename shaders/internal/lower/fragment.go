package lower

import (
	"github.com/glvk/glvk/internal/rasterval"
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

func (l *lowering) flipY(vector, height *ir.Expr) *ir.Expr {
	vector = l.let(vector)
	return withPart(vector, 1, arithmetic(height, token.Subtract, part(vector, 1)))
}

// orientPointCoord moves gl_PointCoord's origin. Images keep GL's row order, so Vulkan's is GL's lower left.
func (l *lowering) orientPointCoord() {
	if coord := l.inputs[builtin.PointCoord]; coord != nil && !l.variant.PointCoordLowerLeft {
		l.inputs[builtin.PointCoord] = l.flipY(coord, float(1))
	}
}

// moveToSample makes all that is interpolated take its value at the sample.
func (l *lowering) moveToSample() {
	if !l.variant.PerSample {
		return
	}
	for _, p := range l.Ports {
		if !p.IsBuiltin() && p.Interpolation != ir.Flat {
			p.Sample, p.Centroid = true, false
		}
	}
	if coord := l.inputs[builtin.FragCoord]; coord != nil {
		within := l.builtinInput(builtin.SamplePosition, builtin.SamplePosition.Type()).value()
		l.inputs[builtin.FragCoord] = construct(types.Vec4, plus(call("floor", swizzle(coord, 0, 1)), within), swizzle(coord, 2, 3))
	}
}

// applyFragCoordLayout gives gl_FragCoord the origin and the pixel center that it was redeclared with.
func (l *lowering) applyFragCoordLayout() {
	coord := l.inputs[builtin.FragCoord]
	if coord == nil {
		return
	}
	convention := l.Stage.Find(ir.Input, builtin.FragCoord).Convention
	if convention&ir.OriginUpperLeft != 0 {
		coord = l.flipY(coord, l.state(builtin.FramebufferHeight))
	}
	if convention&ir.PixelCenterInteger != 0 {
		coord = arithmetic(coord, token.Subtract, literal(types.Vec4, 0.5, 0.5, 0, 0))
	}
	l.inputs[builtin.FragCoord] = coord
}

// color is the four components that a draw buffer is to get.
type color struct {
	*link.Color
	value *ir.Expr
}

// takeColors gives each draw buffer its color, padded to four components. gl_FragColor goes to them all.
func (l *lowering) takeColors() {
	for i := range l.Program.Colors {
		c := &l.Program.Colors[i]
		value := follow(global(c.Output), c.Path)
		t, first := value.Type, c.Output.Component
		shared := slices.IndexFunc(l.colors, func(d color) bool { return d.Location == c.Location && d.Index == c.Index })
		switch {
		case t.Rows == 4:
			l.colors = append(l.colors, color{c, value})
			continue
		case shared < 0 && first == 0:
			padding := literal(types.Vector(t.Base, 4-t.Rows), []float64{0, 0, 0, 1}[t.Rows:]...)
			l.colors = append(l.colors, color{c, construct(types.Vector(t.Base, 4), value, padding)})
			continue
		case shared < 0:
			shared = len(l.colors)
			l.colors = append(l.colors, color{c, literal(types.Vector(t.Base, 4), 0, 0, 0, 1)})
		}
		for whole, i := &l.colors[shared].value, 0; i < t.Rows; i++ {
			*whole = withPart(*whole, first+i, reinterpret(part(value, i), (*whole).Type.Scalar()))
		}
	}
}

// writeColors gives each attachment its color in its own type, whatever the shader declared.
func (l *lowering) writeColors() {
	for _, c := range l.colors {
		switch {
		case !l.variant.DuplicateColor || c.Location > 1:
			l.writeColor(c, c.Location)
		case c.Location == 0:
			l.writeColor(c, 0)
			l.writeColor(c, 1)
		}
	}
}

func (l *lowering) writeColor(c color, location int) {
	attachments := l.variant.Attachments
	if location >= len(attachments) || attachments[location] == types.Void || c.Index == 1 && !l.variant.DualSource ||
		l.fixed().Targets[location].Number != rasterval.Native {
		return
	}
	p := l.located(ir.Output, c.Output.Name, types.Vector(attachments[location], 4), location)
	p.Index = c.Index
	l.assign(p.value(), reinterpret(c.value, p.Type))
}

// clampDepth clamps as GL does. Vulkan leaves values outside 0..1 undefined.
func (l *lowering) clampDepth() {
	if depth := l.written(builtin.FragDepth); depth != nil {
		l.outputs[builtin.FragDepth] = call("clamp", depth, float(0), float(1))
	}
}

// passStencilAndMask ignores gl_SampleMask where there is one sample, as GL does and Vulkan does not.
func (l *lowering) passStencilAndMask() {
	l.outputs[builtin.FragStencilRef] = l.written(builtin.FragStencilRef)
	if mask := l.written(builtin.SampleMask); mask != nil {
		applies := compare(l.state(builtin.NumSamples), token.Greater, integer(1))
		l.keepSamples(choose(applies, part(mask, 0), integer(-1)))
	}
	if l.keptSamples != nil {
		l.outputs[builtin.SampleMask] = construct(types.ArrayOf(types.IntType, 1), l.keptSamples)
	}
}
