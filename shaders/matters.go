package shaders

import (
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/link"
)

// findWhatMatters finds the parts of a variant that make a difference to a program that draws.
func (p *Program) findWhatMatters(l *link.Program) {
	m, last := &p.matters, l.LastVertexStage()
	m.FixedPointSize = !p.ES && last.SizesPoints && last.Written(builtin.PointSize) != nil
	m.Raster = rasterMatters(l)
	m.SingleLayer = last.Written(builtin.Layer) != nil
	if g := last.Written(builtin.ClipDistance); g != nil {
		m.ClipDistances = 1<<g.Type.Length - 1
	}
	if fragment := l.Stages[Fragment]; fragment != nil {
		m.PointCoordLowerLeft = fragment.Reads(builtin.PointCoord)
	}
}
