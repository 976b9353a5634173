package shaders

import (
	"slices"

	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// reflect fills in the program's description from the linker's.
func (p *Program) reflect(l *link.Program, log *diag.Log) {
	r := reflector{Program: p, linked: l, log: log, units: map[unitKey]Resource{}, blocks: map[link.BlockInstance]int{}}
	r.reflectUniforms()
	for i, s := range l.Stages {
		if *p.Stage(Stage(i)) = r.stageLayout(s); s != nil {
			r.listSubroutines(s)
		}
	}
	first, last := l.OwnStages()
	r.listInterface(reflection.Inputs, first, ir.Input)
	r.listInterface(reflection.Outputs, last, ir.Output)
	r.listFeedback()
	p.reflectStages(l)
}

// reflectStages fills in all that follows from the stages alone, once they have their layouts.
func (p *Program) reflectStages(l *link.Program) {
	d := &p.details
	p.ES, d.Separable, d.LocalSize, p.Mergeable = l.ES, l.Separable(), l.LocalSize, true
	for i, s := range l.Stages {
		if !s.Own() {
			continue
		}
		d.Own |= 1 << i
		if slices.ContainsFunc(p.Stage(Stage(i)).Resources, Resource.isWritten) {
			d.SideEffects |= 1 << i
		}
		p.Mergeable = p.Mergeable && !s.Reads(builtin.PrimitiveID) && !s.Reads(builtin.PrimitiveIDIn) && !s.ReadsDrawParameters()
	}
	p.Mergeable = p.Mergeable && d.SideEffects == 0
	if l.Stages[Compute] != nil {
		return
	}
	p.reflectVertices(l)
	p.reflectPrimitives(l)
	p.reflectFixedFunction(l)
	if fragment := l.Stages[Fragment]; fragment != nil {
		p.reflectFragment(fragment, l)
	}
	p.findWhatMatters(l)
}

func (r Resource) isWritten() bool {
	return !r.ReadOnly && (r.Kind == StorageBlock || r.Kind == CounterBuffer || r.Kind == StorageImage || r.Kind == StorageTexelBuffer)
}

func (p *Program) reflectVertices(l *link.Program) {
	for _, g := range l.Attributes {
		location := g.Location
		leaf{name: g.Name, t: g.Type}.each(link.DefaultLayout, func(part leaf) {
			if p.Attributes = append(p.Attributes, Attribute{describe(part.name, part.t), location}); location >= 0 {
				location += link.AttributeLocations(part.t)
			}
		})
	}
	for _, in := range l.Inputs {
		p.Inputs = append(p.Inputs, Input{in.Name, in.Location, kinds[in.Type.Base], in.Type.Rows, in.VulkanLocation})
	}
	for _, c := range l.Captures {
		p.Feedback = append(p.Feedback, FeedbackVarying{describe(c.Name, c.Type), c.Buffer, c.Offset})
	}
	d, last := &p.details, l.LastVertexStage()
	p.FeedbackStrides, d.FeedbackStreams = slices.Clone(l.FeedbackStrides), slices.Clone(l.FeedbackStreams)
	d.Views, d.ReadsDrawParameters = l.Views, l.Stages[Vertex].ReadsDrawParameters()
	d.WritesLayer, d.WritesViewport = last.Written(builtin.Layer) != nil, last.Written(builtin.ViewportIndex) != nil
}

func (p *Program) reflectPrimitives(l *link.Program) {
	d, g, t := &p.details, &l.Geometry, &l.Tessellation
	if l.Stages[Geometry] != nil {
		p.Geometry = &GeometryLayout{layoutNames[g.Input], layoutNames[g.Output], g.MaxVertices}
		d.Invocations, d.Streams = g.Invocations, uint8(g.Streams)
		for _, stream := range l.FeedbackStreams {
			d.Streams |= 1 << stream
		}
	}
	if l.Stages[TessEvaluation].Own() {
		d.Tessellation = reflection.Tessellation{Mode: layoutNames[t.Primitive], Spacing: layoutNames[t.Spacing], Order: layoutNames[t.Order], Points: t.PointMode}
	}
	d.Tessellation.OutputVertices = t.Vertices
}

func (p *Program) reflectFragment(s *link.Stage, l *link.Program) {
	d := &p.details
	p.FlatVaryings = slices.ContainsFunc(s.In, func(slot link.Slot) bool { return slot.Variable != nil && slot.Interpolation == ir.Flat })
	for _, g := range s.Globals {
		if g.ColorStyle() == ir.UserColor {
			location := g.Location
			leaf{name: g.Name, t: g.Type}.each(link.DefaultLayout, func(part leaf) {
				p.Outputs = append(p.Outputs, Output{describe(part.name, part.t), OutputLocation{location, g.Index}})
				location += link.AttributeLocations(part.t)
			})
		}
		// Even a use that main cannot reach counts.
		d.SampleShading = d.SampleShading || g.Storage == ir.Input && g.Used && (g.Sample || g.Builtin == builtin.SampleID || g.Builtin == builtin.SamplePosition)
	}
	p.ReadsFacing = s.Reads(builtin.FrontFacing)
	d.ReadsPrimitiveID, d.ReadsLayer = s.Reads(builtin.PrimitiveID), s.Reads(builtin.Layer)
	p.Broadcast = s.Written(builtin.FragColor) != nil
	for _, color := range l.Colors {
		p.OutputMask |= 1 << color.Location
		p.DualSource = p.DualSource || color.Index == 1
		if color.Output.Fetched || s.Reads(builtin.LastFragData) {
			d.FetchedColors |= 1 << color.Location
		}
	}
	for i, equation := range blendEquations {
		if l.Fragment.BlendSupport&(1<<i) != 0 {
			d.BlendEquations = append(d.BlendEquations, equation)
		}
	}
	p.Mergeable = p.Mergeable && d.FetchedColors == 0 && d.BlendEquations == nil
}

var kinds = [...]Kind{types.Bool: Bool, types.Int: Int, types.Uint: Uint, types.Float: Float, types.Double: Double, types.Int64: Int64, types.Uint64: Uint64}

// describe takes a basic or opaque type, or an array of either.
func describe(name string, t *types.Type) Variable {
	element := t.Innermost()
	v := Variable{Name: name, Type: glTypes[element.Name], TypeName: element.Name, Size: max(t.Length, 1), Array: t.Base == types.Array}
	switch {
	case element.Base == types.AtomicCounter:
		v.Kind, v.Columns, v.Rows = Uint, 1, 1
	case element.IsOpaque():
		v.Kind, v.Columns, v.Rows = kinds[element.Image.Result], 1, 1
	default:
		v.Kind, v.Columns, v.Rows = kinds[element.Base], element.Columns, element.Rows
	}
	return v
}
