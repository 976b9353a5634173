package lower

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

func (l *lowering) slotPort(storage ir.Storage, slot *link.Slot, t *types.Type) *Port {
	p := l.located(storage, "", t, slot.Location)
	p.Component, p.Path, p.Patch, p.Stream = slot.Component, slot.Path, slot.Patch, slot.Stream
	if slot.Variable != nil {
		p.Name = slot.Variable.Name
	}
	return p
}

// isWhole reports whether a slot carries a variable of the shader's own as it is.
func isWhole(slot *link.Slot) bool {
	return len(slot.Path) == 0 && slot.Carrier == slot.Type && !slot.Variable.IsBuiltin()
}

// readVaryings puts the inputs together from their slots.
func (l *lowering) readVaryings() {
	if takesPatches(l.Stage) {
		l.useInPlace(ir.Input, l.Stage.In, l.Stage.InputVertices)
		return
	}
	vertices := l.Stage.InputVertices
	interpolates := isFragment(l.Stage) && l.mayUse(language.SampleInterpolation)
	if interpolates {
		l.received = map[*link.Global][]*Port{}
	}
	for i := range l.Stage.In {
		slot := &l.Stage.In[i]
		t := slot.Carrier
		if vertices > 0 {
			t = types.ArrayOf(t, vertices)
		}
		p := l.slotPort(ir.Input, slot, t)
		if isFragment(l.Stage) {
			p.Interpolation, p.Centroid, p.Sample = slot.Interpolation, slot.Centroid, slot.Sample
			if slot.Shaded && l.variant.FlatColors {
				p.Interpolation = ir.Flat
			}
		}
		if interpolates && p.Interpolation != ir.Flat {
			l.received[slot.Variable] = append(l.received[slot.Variable], p)
		}
		read := func(variable, port *ir.Expr) { l.assign(follow(variable, slot.Path), reinterpret(port, slot.Type)) }
		switch {
		case slot.Variable == nil:
		case isWhole(slot):
			p.Serves = append(p.Serves, slot.Variable)
		case vertices == 0:
			read(global(slot.Variable), p.value())
		default:
			for vertex := range vertices {
				read(part(global(slot.Variable), vertex), part(p.value(), vertex))
			}
		}
	}
}

// writeVaryings takes the outputs apart into their slots.
func (l *lowering) writeVaryings() {
	for i := range l.Stage.Out {
		slot := &l.Stage.Out[i]
		p := l.slotPort(ir.Output, slot, slot.Carrier)
		p.Invariant = l.isInvariant(slot.Variable)
		if slot.Buffer >= 0 && l.variant.FeedbackExtension {
			p.Capture = &Capture{Buffer: slot.Buffer, Stride: l.Program.FeedbackStrides[slot.Buffer], Offset: slot.Offset}
		}
		if isWhole(slot) {
			p.Serves = append(p.Serves, slot.Variable)
		} else {
			l.assign(p.value(), carried(slot))
		}
	}
}

// carried returns the value of an output's slot as it travels.
func carried(slot *link.Slot) *ir.Expr {
	return reinterpret(follow(global(slot.Variable), slot.Path), slot.Carrier)
}

// interpolatePorts leaves only calls of interpolateAt that take a whole port.
func (l *lowering) interpolatePorts() {
	if l.received == nil {
		return
	}
	l.rewriteCalls(func(x *ir.Expr) *ir.Expr {
		if len(x.Args) == 0 || len(x.Builtin.Parameters) == 0 || x.Builtin.Parameters[0].Role != builtin.Interpolant {
			return x
		}
		at := func(position ...*ir.Expr) *ir.Expr {
			g := l.Program.Globals[ir.Root(x.Args[0])]
			if g == nil {
				return x.Args[0]
			}
			return withRoot(x.Args[0], interpolated(global(g), nil, l.received[g], func(p *Port) *ir.Expr {
				return call(x.Builtin.Name, append([]*ir.Expr{p.value()}, position...)...)
			}))
		}
		if len(x.Args) == 1 {
			return at()
		}
		return named(x.Args[1], func(position *ir.Expr) *ir.Expr { return at(position) })
	})
}

// interpolated returns the part of an input that lies at a path, with what has an interpolated port taken from there again.
func interpolated(x *ir.Expr, path []uint32, ports []*Port, again func(*Port) *ir.Expr) *ir.Expr {
	switch i := slices.IndexFunc(ports, func(p *Port) bool { return p.Lies(path) }); {
	case i < 0:
		return x
	case len(ports[i].Path) == len(path):
		return again(ports[i])
	}
	return compose(x.Type, func(i int) *ir.Expr {
		return interpolated(part(x, i), append(slices.Clip(path), uint32(i)), ports, again)
	})
}

// withRoot selects from another value what an expression selects from its variable.
func withRoot(x, root *ir.Expr) *ir.Expr {
	if x.Op == ir.Var {
		return root
	}
	selected := *x
	selected.Args = append([]*ir.Expr{withRoot(x.Args[0], root)}, x.Args[1:]...)
	return &selected
}
