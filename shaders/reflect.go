package shaders

import (
	"slices"

	"github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// reflect fills in the program's public description from the linker's.
func (p *Program) reflect(l *link.Program, log *diag.Log) {
	p.ES, p.FeedbackStrides = l.ES, slices.Clone(l.FeedbackStrides)
	for _, g := range l.Attributes {
		p.Attributes = append(p.Attributes, Attribute{describe(g.Name, g.Type), g.Location})
	}
	for _, in := range l.Inputs {
		p.Inputs = append(p.Inputs, Input{in.Name, in.Location, kinds[in.Type.Base], in.Type.Rows, in.VulkanLocation})
	}
	for _, c := range l.Captures {
		p.Feedback = append(p.Feedback, FeedbackVarying{describe(c.Name, c.Type), c.Buffer, c.Offset})
	}
	p.reflectUniforms(l, log)

	last := l.LastVertexStage()
	p.matters.FixedPointSize = !p.ES && last.SizesPoints && last.Written(builtin.PointSize) != nil
	p.matters.Raster = rasterMatters(l)
	p.matters.SingleLayer = last.Written(builtin.Layer) != nil
	if g := last.Written(builtin.ClipDistance); g != nil {
		p.matters.ClipDistances = 1<<g.Type.Length - 1
	}
	p.reflectFixedFunction(l)
	p.Mergeable = !last.Reads(builtin.PrimitiveIDIn)
	if last.Kind == language.Geometry {
		p.Geometry = &GeometryLayout{primitives[l.Geometry.Input], primitives[l.Geometry.Output], l.Geometry.MaxVertices}
	}
	if fragment := l.Stages[Fragment]; fragment != nil {
		p.reflectFragment(fragment, l.Colors)
	}
}

func (p *Program) reflectFragment(s *link.Stage, colors []link.Color) {
	p.matters.PointCoordLowerLeft = s.Reads(builtin.PointCoord)
	p.Mergeable = p.Mergeable && !s.Reads(builtin.PrimitiveID)
	p.FlatVaryings = slices.ContainsFunc(s.In, func(slot link.Slot) bool { return slot.Variable != nil && slot.Interpolation == ir.Flat })
	for _, g := range s.Globals {
		if g.ColorStyle() == ir.UserColor {
			p.Outputs = append(p.Outputs, Output{describe(g.Name, g.Type), OutputLocation{g.Location, g.Index}})
		}
	}
	p.ReadsFacing = s.Reads(builtin.FrontFacing)
	p.Broadcast = s.Written(builtin.FragColor) != nil
	for _, color := range colors {
		p.OutputMask |= 1 << color.Location
		p.DualSource = p.DualSource || color.Index == 1
	}
}

var primitives = map[string]glenum.Enum{
	"points": glenum.POINTS, "lines": glenum.LINES, "lines_adjacency": glenum.LINES_ADJACENCY, "line_strip": glenum.LINE_STRIP,
	"triangles": glenum.TRIANGLES, "triangles_adjacency": glenum.TRIANGLES_ADJACENCY, "triangle_strip": glenum.TRIANGLE_STRIP,
}

var kinds = [...]Kind{types.Bool: Bool, types.Int: Int, types.Uint: Uint, types.Float: Float, types.Double: Double}

// describe takes a basic type, a sampler, or an array of either.
func describe(name string, t *types.Type) Variable {
	element := t.Innermost()
	v := Variable{Name: name, Type: glTypes[element.Name], TypeName: element.Name, Size: max(t.Length, 1), Array: t.Base == types.Array}
	if element.Base == types.Sampler {
		v.Kind, v.Columns, v.Rows = kinds[element.Image.Result], 1, 1
	} else {
		v.Kind, v.Columns, v.Rows = kinds[element.Base], element.Columns, element.Rows
	}
	return v
}
