package lower

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// readAttributes puts each attribute together from its locations.
func (l *lowering) readAttributes() {
	inputs := l.Program.Inputs
	values := make([]*ir.Expr, len(inputs))
	for i, in := range inputs {
		if in.Type.Base == types.Double {
			values[i] = l.readDoubles(in)
		} else {
			values[i] = l.located(ir.Input, in.Name, in.Type, in.VulkanLocation).value()
		}
	}
	for _, g := range l.Program.Attributes {
		if g.InputLocation() < 0 {
			continue
		}
		rest := values[slices.IndexFunc(inputs, func(in link.Input) bool { return in.Location == g.InputLocation() }):]
		var gather func(t *types.Type) *ir.Expr
		gather = func(t *types.Type) *ir.Expr {
			if t.Columns != 1 {
				return compose(t, func(i int) *ir.Expr { return gather(t.Part(i)) })
			}
			location := rest[0]
			rest = rest[1:]
			return construct(t, location)
		}
		l.fill(g, gather(g.Type))
	}
}

// readDoubles puts doubles together from the words that are fetched, two to a location.
func (l *lowering) readDoubles(in link.Input) *ir.Expr {
	var words *ir.Expr
	return l.let(compose(in.Type, func(i int) *ir.Expr {
		if i%2 == 0 {
			t := types.Vector(types.Uint, 2*min(in.Type.Rows-i, 2))
			words = l.let(l.located(ir.Input, in.Name, t, in.VulkanLocation+i/2).value())
		}
		low := uint32(i % 2 * 2)
		return reinterpret(swizzle(words, low, low+1), in.Type.Scalar())
	}))
}

// biasVertexID undoes the renumbering of a draw's vertices.
func (l *lowering) biasVertexID() {
	if id := l.inputs[builtin.VertexID]; id != nil {
		l.inputs[builtin.VertexID] = arithmetic(id, token.Add, l.state(builtin.VertexBias))
	}
}
