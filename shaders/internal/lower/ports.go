package lower

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

func (p *Port) value() *ir.Expr { return mention(&p.Variable) }

func (l *lowering) addPort(v ir.Variable) *Port {
	p := &Port{Variable: v}
	l.Ports = append(l.Ports, p)
	return p
}

func (l *lowering) located(storage ir.Storage, name string, t *types.Type, location int) *Port {
	return l.addPort(ir.Variable{Storage: storage, Name: name, Type: t, Location: location})
}

// builtinInput returns one of Vulkan's built-in inputs, which is declared on first use.
func (l *lowering) builtinInput(id builtin.ID, t *types.Type) *Port {
	if p := l.relayedInput(id); p != nil {
		return p
	}
	for _, p := range l.Ports {
		if p.Builtin == id && p.Storage == ir.Input {
			return p
		}
	}
	p := l.addPort(ir.Variable{Storage: ir.Input, Builtin: id, Type: t})
	if isFragment(l.Stage) && t.Innermost().IsInteger() {
		p.Interpolation = ir.Flat
	}
	p.Patch = id.IsPatch()
	return p
}

// isComputed reports whether a pass makes an input from something other than Vulkan's of the same name.
func isComputed(id builtin.ID) bool {
	switch id {
	case builtin.BaseVertex, builtin.BaseInstance, builtin.DrawID, builtin.LastFragData, builtin.SubGroupSize, builtin.SubGroupInvocation:
		return true
	}
	return id.IsSubGroupMask()
}

// readBuiltins starts each of GL's built-in inputs off as Vulkan's.
func (l *lowering) readBuiltins() {
	for _, g := range l.Stage.Globals {
		_, isAttribute := g.Builtin.Slot()
		switch {
		case g.Storage != ir.Input || !g.IsBuiltin() || g.Builtin.ByLocation() || isAttribute || !g.Active[l.Stage.Kind]:
		case isComputed(g.Builtin):
		case g.Builtin == builtin.FrontFacing:
			l.inputs[g.Builtin] = l.frontFacing()
		case (g.Builtin == builtin.Layer || g.Builtin == builtin.ViewportIndex) && l.Program.LastVertexStage().Written(g.Builtin) == nil:
			l.inputs[g.Builtin] = integer(0)
		case g.Builtin == builtin.Layer && l.layerGoesByLocation():
			l.inputs[g.Builtin] = construct(g.Type, l.sparePort(ir.Input, layerComponent).value())
		default:
			l.inputs[g.Builtin] = l.builtinInput(g.Builtin, g.Type).value()
		}
	}
}

// fillBuiltins gives GL's built-in inputs the values that the passes have arrived at.
func (l *lowering) fillBuiltins() {
	for id, value := range l.inputs {
		if value != nil {
			l.fill(l.Stage.Find(ir.Input, builtin.ID(id)), value)
		}
	}
}

// fill gives an input its value. If that is a whole port, the input becomes the port.
func (l *lowering) fill(g *link.Global, value *ir.Expr) {
	if i := slices.IndexFunc(l.Ports, func(p *Port) bool { return &p.Variable == value.Variable }); i >= 0 {
		l.Ports[i].Serves = append(l.Ports[i].Serves, g)
	} else {
		l.assign(global(g), value)
	}
}

// writeBuiltins gives Vulkan's built-in outputs the values that the passes have arrived at.
func (l *lowering) writeBuiltins() {
	for id, value := range l.outputs {
		if value == nil {
			continue
		}
		p := l.addPort(ir.Variable{Storage: ir.Output, Builtin: builtin.ID(id), Type: value.Type})
		if g := l.Stage.Written(p.Builtin); g != nil {
			p.Invariant, p.Convention = p.Builtin == builtin.Position && l.isInvariant(g), g.Convention
		}
		l.assign(p.value(), value)
	}
}

func (l *lowering) isInvariant(g *link.Global) bool { return g.Invariant || l.Stage.InvariantAll() }
