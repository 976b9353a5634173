package lower

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// fetchColor reads the fragment's own texel of an attachment, which the backend binds as an array texture.
// It returns nil if the stage has no such descriptor.
func (l *lowering) fetchColor(location int) *ir.Expr {
	i := slices.IndexFunc(l.Stage.Attachments, func(a link.Attachment) bool { return a.Location == location })
	if i < 0 {
		return nil
	}
	attachment := l.Stage.Attachments[i]
	image, which := types.Image{Dim: types.Dim2D, Arrayed: true, Result: attachment.Base}, integer(0)
	if fixed := l.fixed(); l.variant.Multisampled || fixed.Samples > 1 {
		if image.Dim = types.DimMultisample; l.variant.Multisampled || fixed.ShadesSamples {
			which = l.builtinInput(builtin.SampleID, types.IntType).value()
		}
	}
	t := types.AllSamplers[slices.IndexFunc(types.AllSamplers, func(t *types.Type) bool { return t.Image == image })]
	handle := slices.IndexFunc(l.Samplers, func(s link.Sampler) bool { return s.Binding == attachment.Binding })
	if handle < 0 {
		handle = len(l.Samplers)
		l.Samplers = append(l.Samplers, link.Sampler{Type: t, Uniform: &link.Global{Variable: ir.Variable{Name: "attachment"}}, Binding: attachment.Binding})
	}
	pixel := swizzle(l.builtinInput(builtin.FragCoord, types.Vec4).value(), 0, 1)
	return call("texelFetch", literal(t, float64(handle)), construct(types.Vector(types.Int, 3), pixel, l.ownLayer()), which)
}

// ownLayer returns the layer of the attachments that the fragment is in.
func (l *lowering) ownLayer() *ir.Expr {
	switch {
	case l.Program.Views > 0:
		return l.builtinInput(builtin.ViewID, types.UintType).value()
	case !l.variant.SingleLayer && l.Program.LastVertexStage().Written(builtin.Layer) != nil:
		return l.builtinInput(builtin.Layer, types.IntType).value()
	}
	return integer(0)
}

// fetchColors starts gl_LastFragData and each inout output at the attachment's color.
func (l *lowering) fetchColors() {
	for _, g := range l.Stage.Globals {
		if !g.Fetched && g.Builtin != builtin.LastFragData || !g.Active[l.Stage.Kind] {
			continue
		}
		location := max(g.Location, 0)
		var fill func(target *ir.Expr)
		fill = func(target *ir.Expr) {
			if t := target.Type; t.Base == types.Array {
				for i := range t.Length {
					fill(part(target, i))
				}
				return
			}
			if texel := l.fetchColor(location); texel != nil {
				l.assign(target, construct(target.Type, swizzle(texel, []uint32{0, 1, 2, 3}[g.Component:][:target.Type.Rows]...)))
			}
			location++
		}
		fill(global(g))
	}
}
