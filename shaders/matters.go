package shaders

import (
	"slices"

	"github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/lower"
)

// findWhatMatters finds the parts of a variant that make a difference to a program that draws.
// Points alone has another meaning there: that the program implies it.
func (p *Program) findWhatMatters(l *link.Program) {
	m, last := &p.matters, l.LastVertexStage()
	m.FixedPointSize = !p.ES && last.SizesPoints && last.Written(builtin.PointSize) != nil
	m.Raster = rasterMatters(l)
	m.SingleLayer = last.Written(builtin.Layer) != nil
	if g := last.Written(builtin.ClipDistance); g != nil {
		m.ClipDistances = 1<<g.Type.Length - 1
	}
	m.Points = lower.MakesPoints(l)
	m.Indirect = l.Stages[Vertex].ReadsDrawParameters() || l.Stages[Vertex].Reads(builtin.InstanceID)
	if control := l.Stages[language.TessControl]; control != nil && control.Passes {
		m.PatchVertices = ^uint8(0)
	}
	if l.Fragment.BlendSupport != 0 {
		m.Blend = ^glenum.Enum(0)
	}
	if fragment := l.Stages[Fragment]; fragment != nil {
		m.PointCoordLowerLeft = fragment.Reads(builtin.PointCoord)
		m.Multisampled = len(fragment.Attachments) > 0
		m.PerSample = fragment.Reads(builtin.FragCoord) ||
			slices.ContainsFunc(fragment.In, func(slot link.Slot) bool { return slot.Interpolation != ir.Flat })
	}
}
