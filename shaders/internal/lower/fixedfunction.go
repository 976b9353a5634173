package lower

import (
	"math/bits"
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// presetVaryings starts the colors and texture coordinates at (0, 0, 0, 1), which they keep if nothing writes them.
func (l *lowering) presetVaryings() {
	for _, g := range l.Stage.Globals {
		isAttribute := g.Storage == ir.Input && isVertex(l.Stage)
		inPlace := g.PerVertex && takesPatches(l.Stage)
		if inPlace || !g.Builtin.IsFixedVarying() || g.Type.Innermost() != types.Vec4 || isAttribute || !g.Active[l.Stage.Kind] {
			continue
		}
		arrives := slices.ContainsFunc(l.Stage.In, func(slot link.Slot) bool { return slot.Variable == g })
		if !arrives || g.Builtin == builtin.TexCoord {
			l.assign(global(g), literal(g.Type, slices.Repeat([]float64{0, 0, 0, 1}, g.Type.Components/4)...))
		}
	}
}

// chooseFace gives back-facing polygons the back colors.
func (l *lowering) chooseFace() {
	if !l.variant.TwoSided {
		return
	}
	for _, id := range []builtin.ID{builtin.Color, builtin.SecondaryColor} {
		if _, back := id.Faces(); l.Stage.Reads(back) {
			color, facesFront := global(l.Stage.Find(ir.Input, id)), l.frontFacing()
			choice := []*ir.Expr{facesFront, color, global(l.Stage.Find(ir.Input, back))}
			l.assign(color, &ir.Expr{Op: ir.Conditional, Type: color.Type, Args: choice})
		}
	}
}

func saturate(color *ir.Expr) *ir.Expr { return call("clamp", color, float(0), float(1)) }

// clampVertexColors comes before transform feedback, which captures the clamped colors.
func (l *lowering) clampVertexColors() {
	for _, g := range l.Stage.Globals {
		if l.variant.ClampVertexColors && g.Storage == ir.Output && g.Builtin.IsColor() && g.Active[l.Stage.Kind] {
			l.assign(global(g), saturate(global(g)))
		}
	}
}

// clampFragmentColors leaves integers alone.
func (l *lowering) clampFragmentColors() {
	for i, c := range l.colors {
		if l.variant.ClampFragmentColors && c.value.Type == types.Vec4 {
			l.colors[i].value = saturate(c.value)
		}
	}
}

// clipByPlanes computes the distances of a stage that has none of its own: in eye space from
// gl_ClipVertex, or else in clip space from the position, while that is still GL's.
func (l *lowering) clipByPlanes() {
	enabled := l.variant.ClipDistances
	if l.Stage.Planes == nil || enabled == 0 {
		return
	}
	vertex := l.written(builtin.ClipVertex)
	if vertex == nil {
		vertex = l.outputs[builtin.Position]
	}
	l.outputs[builtin.ClipDistance] = compose(types.ArrayOf(types.FloatType, bits.OnesCount8(enabled)), func(int) *ir.Expr {
		plane := bits.TrailingZeros8(enabled)
		enabled &= enabled - 1
		return call("dot", vertex, part(global(l.Stage.Planes), plane))
	})
}
