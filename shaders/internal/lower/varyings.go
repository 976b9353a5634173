package lower

import (
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

func (l *lowering) slotPort(storage ir.Storage, slot *link.Slot, t *types.Type) *Port {
	p := l.located(storage, "", t, slot.Location)
	p.Component = slot.Component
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
	vertices := l.Stage.InputVertices
	for i := range l.Stage.In {
		slot := &l.Stage.In[i]
		t := slot.Carrier
		if vertices > 0 {
			t = types.ArrayOf(t, vertices)
		}
		p := l.slotPort(ir.Input, slot, t)
		if isFragment(l.Stage) {
			p.Interpolation, p.Centroid = slot.Interpolation, slot.Centroid
			if slot.Shaded && l.variant.FlatColors {
				p.Interpolation = ir.Flat
			}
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
