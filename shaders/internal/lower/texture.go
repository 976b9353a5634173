package lower

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// adaptLookups leaves only the texture functions that Vulkan has. Their coordinates are those of the
// Vulkan image, which is 2D for a 1D or rectangle texture. None is projective, a shadow lookup has its
// reference apart and gives one float, a fetch has no offset, and only a fragment shader leaves the level open.
func (l *lowering) adaptLookups() {
	if len(l.Stage.Samplers) == 0 {
		return
	}
	l.rewriteCalls(func(x *ir.Expr) *ir.Expr {
		if x.Builtin.Lookup == nil || l.vulkanHas(x.Builtin.Lookup, x.Args[0].Type.Image) && l.saturatedSamplers(x) == 0 {
			return x
		}
		return l.adaptLookup(x)
	})
}

func (l *lowering) vulkanHas(form *builtin.Lookup, m types.Image) bool {
	switch {
	case form.Levels, form.Samples:
		return true
	case form.QueryLod:
		return m.Dim != types.Dim1D
	case form.Gather:
		return m.Dim != types.DimRect
	}
	return m.Dim != types.Dim1D && m.Dim != types.DimRect && !m.Shadow && !form.Projective && !(form.Fetch && form.Offset) &&
		!l.lacksDerivatives(form)
}

// lacksDerivatives reports whether a lookup leaves the level to derivatives that the stage does not have.
func (l *lowering) lacksDerivatives(form *builtin.Lookup) bool {
	return !isFragment(l.Stage) && form.Filters() && !form.Level && !form.Gradients
}

// lookup is a call of a texture function, with its arguments by role.
type lookup struct {
	builtin.Arguments[*ir.Expr]
	image types.Image
	// names holds an ir.Let, as yet without its second argument, for each value that has been named.
	names []*ir.Expr
	// slack is nil, or says for each coordinate how far it may leave the texture. keepsLevel asks for gradients.
	slack      *ir.Expr
	keepsLevel bool
}

// let returns a name for a value. Values are computed in the order in which they are named.
func (t *lookup) let(value *ir.Expr) *ir.Expr {
	if value.Op == ir.Const {
		return value
	}
	v := &ir.Variable{Type: value.Type}
	t.names = append(t.names, &ir.Expr{Op: ir.Let, Variable: v, Args: []*ir.Expr{value, nil}})
	return mention(v)
}

func (l *lowering) adaptLookup(x *ir.Expr) *ir.Expr {
	form, t := x.Builtin.Lookup, &lookup{image: x.Args[0].Type.Image}
	args, _ := rewriteEach(x.Args, t.let)
	t.Arguments = builtin.ArgumentsOf(form, args)
	if l.lacksDerivatives(form) {
		t.Level = float(0)
	}
	l.planSaturation(t, l.saturatedSamplers(x))
	var result *ir.Expr
	switch {
	case form.Size:
		result = t.size(x.Type)
	case form.Fetch:
		result = t.fetch(x.Type)
	case form.QueryLod:
		t.Coordinates = onRow(t.Coordinates, float(0.5))
		result = lookupCall(*form, x.Type, t.Arguments)
	case form.Gather:
		t.Coordinates = arithmetic(t.Coordinates, token.Divide, construct(t.Coordinates.Type, t.size(types.Vector(types.Int, 2))))
		result = lookupCall(*form, x.Type, t.Arguments)
	case t.image.Shadow && x.Type == types.Vec4:
		result = l.spreadComparison(t, t.sample(types.FloatType, form.Projective))
	default:
		result = t.sample(x.Type, form.Projective)
	}
	return t.within(result)
}

// within returns a result after the values that have been named for it.
func (t *lookup) within(result *ir.Expr) *ir.Expr {
	for _, name := range slices.Backward(t.names) {
		name.Type, name.Args[1], result = result.Type, result, name
	}
	return result
}

// lookupCall makes the call that has exactly these arguments.
func lookupCall(form builtin.Lookup, result *types.Type, a builtin.Arguments[*ir.Expr]) *ir.Expr {
	args := a.List(&form)
	return &ir.Expr{Op: ir.Builtin, Type: result, Builtin: &builtin.Function{Result: result, Lookup: &form}, Args: args}
}

func (t *lookup) size(result *types.Type) *ir.Expr {
	a := builtin.Arguments[*ir.Expr]{Sampler: t.Sampler, Level: t.Level}
	switch t.image.Dim {
	case types.DimRect:
		a.Level = integer(0)
	case types.Dim1D:
		size := lookupCall(builtin.Lookup{Size: true}, types.Vector(types.Int, result.Rows+1), a)
		return swizzle(size, []uint32{0, 2}[:result.Rows]...)
	}
	return lookupCall(builtin.Lookup{Size: true}, result, a)
}

func (t *lookup) fetch(result *types.Type) *ir.Expr {
	if t.Offset != nil {
		t.Coordinates, t.Offset = t.let(arithmetic(t.Coordinates, token.Add, padded(t.Offset, t.Coordinates.Type.Rows))), nil
	}
	switch t.image.Dim {
	case types.DimRect:
		t.Level = integer(0)
	case types.Dim1D:
		t.Coordinates = onRow(t.Coordinates, integer(0))
	}
	return lookupCall(builtin.Lookup{Fetch: true}, result, t.Arguments)
}

func (t *lookup) sample(result *types.Type, projective bool) *ir.Expr {
	p, count := t.Coordinates, t.image.Coordinates()
	if projective {
		p = t.let(arithmetic(p, token.Divide, part(p, p.Type.Rows-1)))
	}
	if t.image.Shadow && t.Reference == nil {
		t.Reference = part(p, max(count, 2))
	}
	t.Coordinates = construct(types.Vector(types.Float, count), p)
	if t.keepsLevel {
		t.takeGradients()
	}
	switch t.image.Dim {
	case types.DimRect:
		texels := t.let(construct(t.Coordinates.Type, t.size(types.Vector(types.Int, 2))))
		t.adaptPositions(func(v *ir.Expr, _ float64) *ir.Expr { return arithmetic(v, token.Divide, texels) })
	case types.Dim1D:
		t.adaptPositions(func(v *ir.Expr, row float64) *ir.Expr { return onRow(t.let(v), float(row)) })
		if t.Offset != nil {
			t.Offset = padded(t.Offset, 2)
		}
	}
	if t.slack != nil {
		t.saturate()
	}
	return lookupCall(builtin.Lookup{}, result, t.Arguments)
}

// adaptPositions changes the coordinates and the gradients. row is the y that each has in an image of one row.
func (t *lookup) adaptPositions(adapt func(v *ir.Expr, row float64) *ir.Expr) {
	t.Coordinates = adapt(t.Coordinates, 0.5)
	if t.GradientX != nil {
		t.GradientX, t.GradientY = adapt(t.GradientX, 0), adapt(t.GradientY, 0)
	}
}

// adaptImages gives the functions of 1D storage images the coordinates of the 2D images that hold them.
func (l *lowering) adaptImages() {
	if len(l.Stage.Images) == 0 {
		return
	}
	l.rewriteCalls(func(x *ir.Expr) *ir.Expr {
		if len(x.Args) == 0 || x.Args[0].Type.Base != types.StorageImage || x.Args[0].Type.Image.Dim != types.Dim1D {
			return x
		}
		adapted := *x
		if len(x.Args) == 1 {
			adapted.Type = types.Vector(types.Int, x.Type.Rows+1)
			return swizzle(&adapted, []uint32{0, 2}[:x.Type.Rows]...)
		}
		adapted.Args = slices.Clone(x.Args)
		adapted.Args[1] = named(x.Args[1], func(v *ir.Expr) *ir.Expr { return onRow(v, integer(0)) })
		return &adapted
	})
}

// onRow turns coordinates of a 1D texture into those of the 2D image that holds it.
func onRow(v, y *ir.Expr) *ir.Expr {
	return compose(types.Vector(v.Type.Base, v.Type.Rows+1), func(i int) *ir.Expr {
		if i == 1 {
			return y
		}
		return part(v, i/2)
	})
}

// padded fills a constant offset up with zeros.
func padded(offset *ir.Expr, size int) *ir.Expr {
	values := make([]float64, size)
	copy(values, offset.Value)
	return literal(types.Vector(types.Int, size), values...)
}
