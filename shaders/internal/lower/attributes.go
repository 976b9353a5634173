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
		if in.Type.Is64Bit() {
			values[i] = l.readWide(in)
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
			if first := uint32(g.Component); first > 0 {
				if t.Is64Bit() {
					first /= 2
				}
				location = swizzle(location, []uint32{0, 1, 2, 3}[first:][:t.Rows]...)
			}
			return construct(t, location)
		}
		l.fill(g, gather(g.Type))
	}
}

// readWide puts values of 64 bits together from the words that are fetched, two to a location.
func (l *lowering) readWide(in link.Input) *ir.Expr {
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

// readDrawParameters starts from the hidden values, and adds Vulkan's own if the device reads the draw from a buffer.
func (l *lowering) readDrawParameters() {
	vulkans := func(id builtin.ID) *ir.Expr { return l.builtinInput(id, types.IntType).value() }
	if id := l.inputs[builtin.InstanceID]; id != nil && l.variant.Indirect {
		l.inputs[builtin.InstanceID] = arithmetic(id, token.Subtract, vulkans(builtin.BaseInstance))
	}
	for i, id := range [...]builtin.ID{builtin.BaseVertex, builtin.BaseInstance, builtin.DrawID} {
		if !l.Stage.Reads(id) {
			continue
		}
		hidden := l.state(builtin.DrawParameters)
		if l.inputs[id] = part(hidden, 1+i); !l.variant.Indirect {
			continue
		}
		own := vulkans(id)
		if id == builtin.BaseVertex {
			// Without indices, Vulkan's is the first vertex and GL's is 0.
			own = arithmetic(own, token.And, part(hidden, 0))
		}
		l.inputs[id] = arithmetic(l.inputs[id], token.Add, own)
	}
}
