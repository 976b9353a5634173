package lower

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/types"
)

// simplifyGathers moves the coordinates of a gather by its offsets, for a device that takes none there. A gather
// reads the base level, so a texel has one size. It follows adaptLookups, which has normalized all coordinates.
func (l *lowering) simplifyGathers() {
	if !l.variant.PlainGathers || len(l.Stage.Samplers) == 0 {
		return
	}
	l.rewriteCalls(func(x *ir.Expr) *ir.Expr {
		form := x.Builtin.Lookup
		if form == nil || !form.Gather || !form.Offset {
			return x
		}
		t := &lookup{image: x.Args[0].Type.Image}
		args, _ := rewriteEach(x.Args, t.let)
		t.Arguments = builtin.ArgumentsOf(form, args)
		count := t.Coordinates.Type.Rows
		texels := t.let(construct(vec2, t.baseSize(count)))
		gather := func(offset *ir.Expr) *ir.Expr {
			a, shift := t.Arguments, over(construct(vec2, offset), texels)
			if count == 3 {
				shift = construct(a.Coordinates.Type, shift, float(0))
			}
			a.Coordinates, a.Offset = plus(a.Coordinates, shift), nil
			return lookupCall(builtin.Lookup{Gather: true}, x.Type, a)
		}
		if !form.Offsets {
			return t.within(gather(t.Offset))
		}
		// The last component is the texel that an offset leads to.
		return t.within(compose(x.Type, func(i int) *ir.Expr { return part(gather(part(t.Offset, i)), 3) }))
	})
}

func (t *lookup) baseSize(components int) *ir.Expr {
	a := builtin.Arguments[*ir.Expr]{Sampler: t.Sampler, Level: integer(0)}
	return lookupCall(builtin.Lookup{Size: true}, types.Vector(types.Int, components), a)
}
