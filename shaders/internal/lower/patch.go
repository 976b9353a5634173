package lower

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// useInPlace declares the ports of a patch. Its vertices are too many to copy, and the invocations
// of a control shader see each other's outputs.
func (l *lowering) useInPlace(storage ir.Storage, slots link.Interface, vertices int) {
	if l.InPlace == nil {
		l.InPlace = map[*link.Global][]*Port{}
	}
	for i := range slots {
		slot, t := &slots[i], slots[i].Carrier
		if !slot.Patch {
			t = types.ArrayOf(t, vertices)
		}
		l.InPlace[slot.Variable] = append(l.InPlace[slot.Variable], l.slotPort(storage, slot, t))
	}
}

// patchOutput declares one of Vulkan's built-in outputs of a control shader.
func (l *lowering) patchOutput(id builtin.ID) *Port {
	t := id.Type()
	if !id.IsPatch() {
		t = types.ArrayOf(t, l.OutputVertices)
	}
	return l.addPort(ir.Variable{Storage: ir.Output, Builtin: id, Type: t, Patch: id.IsPatch()})
}

// declarePatch makes a control shader's outputs its ports. Nothing takes gl_BoundingBox, which is only a hint.
func (l *lowering) declarePatch() {
	if l.Stage.Passes {
		return
	}
	l.OutputVertices = l.Stage.OutputVertices
	l.useInPlace(ir.Output, l.Stage.Out, l.OutputVertices)
	for _, id := range [...]builtin.ID{builtin.Position, builtin.TessLevelOuter, builtin.TessLevelInner} {
		p := l.patchOutput(id)
		if g := l.Stage.Find(ir.Output, id); g != nil {
			p.Serves = append(p.Serves, g)
		}
	}
}

// passPatch is the whole of the control stage of a program that has none, which Vulkan needs.
func (l *lowering) passPatch() {
	if !l.Stage.Passes {
		return
	}
	l.OutputVertices = min(max(l.variant.PatchVertices, 1), l.Stage.InputVertices)
	vertex := l.let(l.builtinInput(builtin.InvocationID, types.IntType).value())
	pass := func(in, out *Port) { l.assign(index(out.value(), vertex), index(in.value(), vertex)) }
	pass(l.builtinInput(builtin.Position, types.ArrayOf(types.Vec4, l.Stage.InputVertices)), l.patchOutput(builtin.Position))
	for i, in := range l.InPlace[nil] {
		slot := &l.Stage.Out[i]
		pass(in, l.slotPort(ir.Output, slot, types.ArrayOf(slot.Carrier, l.OutputVertices)))
	}
	next := 0
	for _, id := range [...]builtin.ID{builtin.TessLevelOuter, builtin.TessLevelInner} {
		levels := l.patchOutput(id).value()
		for i := range levels.Type.Length {
			l.assign(part(levels, i), part(l.state(builtin.DefaultTessLevels), next))
			next++
		}
	}
}
