package shaders

import (
	"github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/emit"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Program is the result of [Link]. Only OK and Log are set if linking failed.
type Program struct {
	// OK says that the program is valid. Log holds errors and warnings.
	OK  bool
	Log string
	// ES says that the shaders are ESSL.
	ES bool

	Attributes []Attribute
	// Inputs is sorted by location, and the SPIR-V consumes every one.
	Inputs   []Input
	Uniforms []Uniform
	// Locations is the number of uniform locations, which count from 0.
	Locations int
	Blocks    []Block
	Outputs   []Output
	// OutputMask has a bit for each draw buffer that the program writes. The
	// others should have their color writes masked.
	OutputMask uint8
	// DualSource says that there is an output of index 1.
	DualSource bool

	Feedback []FeedbackVarying
	// FeedbackStrides is the bytes per vertex of each buffer in use.
	FeedbackStrides []int
	// Geometry is nil without a geometry shader.
	Geometry *GeometryLayout
	Stages   [StageCount]StageLayout
	// Mergeable says that no shader can tell two adjacent draws from one.
	Mergeable bool
	// FlatVaryings says that the provoking vertex matters to the fragment shader.
	FlatVaryings bool

	linked *link.Program
	// matters has the parts of a variant set that the program depends on.
	matters Variant
}

// Link joins compiled shaders into a program. Desktop programs may have
// several shaders in a stage.
func Link(shaders []*Shader, options *LinkOptions) *Program {
	p := &Program{}
	ok, text := run(func(log *diag.Log) {
		units := make([]*ir.Unit, len(shaders))
		for i, s := range shaders {
			if s == nil || !s.OK || s.unit == nil {
				log.Fail(diag.NoPos, "a shader of the program has not been compiled successfully")
			}
			units[i] = s.unit
		}
		p.linked = link.Link(units, options.internal(), log)
		p.reflect()
	})
	if !ok {
		p = &Program{}
	}
	p.OK, p.Log = ok, text
	return p
}

func (o *LinkOptions) internal() *link.Options {
	if o == nil {
		o = &LinkOptions{}
	}
	return &link.Options{
		AttributeLocations: o.AttributeLocations,
		OutputLocation: func(name string) (location, index int, bound bool) {
			at, bound := o.OutputLocations[name]
			return at.Location, at.Index, bound
		},
		FeedbackVaryings: o.FeedbackVaryings, FeedbackSeparate: o.FeedbackSeparate, EmulateFeedback: o.EmulateFeedback,
		PushConstantBytes: o.PushConstantBytes, Limits: o.Limits.resolved(),
	}
}

// SPIRV emits one stage, or returns nil if the program lacks it. It also returns
// nil, and does not panic, if the compiler itself is at fault.
func (p *Program) SPIRV(stage Stage, variant Variant) (module []uint32) {
	if stage >= StageCount || !p.Stages[stage].Present {
		return nil
	}
	attachments := make([]types.Base, len(variant.Attachments))
	for i, kind := range variant.Attachments {
		if kind >= Float && kind <= Uint {
			attachments[i] = [...]types.Base{Float: types.Float, Int: types.Int, Uint: types.Uint}[kind]
		}
	}
	state := &emit.Variant{
		DepthZeroToOne: variant.DepthZeroToOne, PointCoordLowerLeft: variant.PointCoordLowerLeft,
		Points: variant.Points, FixedPointSize: variant.FixedPointSize,
		SingleLayer: variant.SingleLayer, DualSource: variant.DualSource, ClipDistances: variant.ClipDistances,
		FeedbackExtension: variant.Feedback == FeedbackExtension, FeedbackStorage: variant.Feedback == FeedbackStorage,
		Attachments: attachments,
	}
	run(func(*diag.Log) { module = emit.Emit(p.linked, language.Stage(stage), state) })
	return module
}

// Canonical clears the parts of a variant that make no difference to the
// program, so that equal results can share modules and pipelines.
func (p *Program) Canonical(v Variant) Variant {
	alwaysPoints := p.Geometry != nil && p.Geometry.Output == glenum.POINTS
	v.FixedPointSize = v.FixedPointSize && p.matters.FixedPointSize && (v.Points || alwaysPoints)
	v.Points = v.Points && !alwaysPoints
	v.PointCoordLowerLeft = v.PointCoordLowerLeft && p.matters.PointCoordLowerLeft
	v.SingleLayer = v.SingleLayer && p.matters.SingleLayer
	v.DualSource = v.DualSource && p.DualSource
	v.ClipDistances &= p.matters.ClipDistances
	if len(p.Feedback) == 0 {
		v.Feedback = FeedbackOff
	}
	for i := range v.Attachments {
		if p.OutputMask&(1<<i) == 0 {
			v.Attachments[i] = None
		}
	}
	return v
}
