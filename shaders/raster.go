package shaders

import (
	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/link"
)

// Raster selects the fixed stages of rasterization that Vulkan lacks. They apply to desktop programs. A variant
// with any of them may have larger default blocks and another stage, which [Program.DefaultBlock] describes.
//
// The values that they read follow a stage's own default block and any clip planes, from the next multiple of 16 bytes:
//
//	 0  float     the alpha test's reference, in steps if there are any
//	 4  float     0, or the steps above 0 that the test rounds a clamped alpha to
//	 8  float     the point fade threshold
//	16  vec3      the sign of a front face's area; 1 or 0 to draw or cull front faces; the same for back faces
//	32  vec4      a pixel's width and height in normalized device coordinates; the polygon offset's factor and constant
//	48  uint[32]  the rows of the polygon stipple from the bottom, with the leftmost pixel in the lowest bit
type Raster struct {
	// AlphaFails has a bit for each outcome that discards: 1 for an alpha below the reference, 2 equal, 4 above.
	AlphaFails uint8
	// CoordReplace has a bit for each element of gl_TexCoord that a point's coordinate replaces.
	CoordReplace uint8
	// Outline, unless it is 0, adds a geometry stage that draws a part of a polygon from each triangle with
	// adjacency, whose first four vertices give the polygon's plane. It is the number of vertices drawn: 1 for a
	// point at the fifth, 2 for a line from the fifth to the sixth, and 5 for a loop through the first four. Flat
	// values are the first vertex's, and for the loop the fifth's. [Program.Canonical] clears it if the program
	// has a geometry shader, or too many outputs.
	Outline uint8
	// PolygonStipple discards by the pattern. SmoothPoints makes points round, with their coverage in alpha.
	// FadePoints keeps points at the threshold's size, and lowers their alpha instead.
	PolygonStipple, SmoothPoints, FadePoints bool
}

// rasterMatters returns the stages that make a difference to a program, with all bits of each set.
func rasterMatters(l *link.Program) (r Raster) {
	if l.ES {
		return r
	}
	if l.CanOutline() {
		r.Outline = ^uint8(0)
	}
	if fragment := l.Stages[Fragment]; fragment != nil {
		if fragment.Reads(builtin.TexCoord) {
			r.CoordReplace = ^uint8(0)
		}
		r.AlphaFails, r.PolygonStipple = 7, true
		r.SmoothPoints = l.LastVertexStage().SizesPoints
		r.FadePoints = r.SmoothPoints && l.HasSpareLocation()
	}
	return r
}

func (r Raster) within(matters Raster) Raster {
	r.AlphaFails &= matters.AlphaFails
	r.CoordReplace &= matters.CoordReplace
	if r.Outline &= matters.Outline; r.Outline > 2 {
		r.Outline = 5
	}
	r.PolygonStipple = r.PolygonStipple && matters.PolygonStipple
	r.SmoothPoints = r.SmoothPoints && matters.SmoothPoints
	r.FadePoints = r.FadePoints && matters.FadePoints && !r.SmoothPoints
	return r
}

// rasterBlock is DefaultBlock for a variant that emulates some stage.
func (p *Program) rasterBlock(s Stage, v Variant) (size, pushOffset int) {
	if stage := p.linked().program.ForRaster(v.raster(), v.ClipDistances != 0).Stages[s]; stage != nil {
		return stage.DefaultSize, stage.PushOffset
	}
	return 0, -1
}

func (v *Variant) raster() link.Raster {
	r := &v.Raster
	return link.Raster{
		AlphaFails: r.AlphaFails, CoordReplace: r.CoordReplace, Outline: r.Outline,
		PolygonStipple: r.PolygonStipple, SmoothPoints: r.SmoothPoints, FadePoints: r.FadePoints, Fixed: v.Fallbacks.Fixed,
	}
}

// byValue returns what the variant stands for with no pointer in it, to name an entry of the cache.
func (v Variant) byValue() []any {
	fixed := v.Fallbacks.Fixed.Fallbacks()
	v.Fallbacks.Fixed = rasterval.Key{}
	return []any{v, fixed}
}
