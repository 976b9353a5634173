package shaders

import (
	"maps"
	"slices"
	"sync"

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

	// linked runs the linker on first use, which never comes if the cache has every module.
	linked func() linkage
	entry  cacheEntry
	// matters has the parts of a variant set that the program depends on.
	matters Variant
}

type linkage struct {
	program *link.Program
	ok      bool
	log     string
}

// Link joins compiled shaders into a program. Desktop programs may have
// several shaders in a stage.
func Link(shaders []*Shader, options *LinkOptions) *Program {
	if slices.ContainsFunc(shaders, func(s *Shader) bool { return s == nil || !s.OK || s.compiled == nil }) {
		return &Program{Log: "ERROR: a shader of the program has not been compiled successfully\n"}
	}
	// The linker may run after the caller has changed these.
	shaders, options = slices.Clone(shaders), options.clone()
	linked := sync.OnceValue(func() linkage { return linkShaders(shaders, options) })
	entry := programEntry(shaders, options)

	p := &Program{linked: linked, entry: entry}
	if entry.load(&cachedProgram{p, &p.matters}) {
		return p
	}
	l := linked()
	if !l.ok {
		return &Program{Log: l.log}
	}
	p = &Program{OK: true, Log: l.log, linked: linked, entry: entry}
	if ok, text := run(func(log *diag.Log) { p.reflect(l.program, log) }); !ok {
		return &Program{Log: text}
	}
	entry.store(cachedProgram{p, &p.matters})
	return p
}

func linkShaders(shaders []*Shader, options *LinkOptions) (l linkage) {
	units := make([]*ir.Unit, len(shaders))
	for i, s := range shaders {
		units[i] = s.compiled().unit
	}
	l.ok, l.log = run(func(log *diag.Log) { l.program = link.Link(units, options.internal(), log) })
	return l
}

func (o *LinkOptions) clone() *LinkOptions {
	if o == nil {
		return &LinkOptions{}
	}
	c := *o
	c.AttributeLocations, c.OutputLocations = maps.Clone(o.AttributeLocations), maps.Clone(o.OutputLocations)
	c.FeedbackVaryings = slices.Clone(o.FeedbackVaryings)
	return &c
}

func (o *LinkOptions) internal() *link.Options {
	return &link.Options{
		AttributeLocations: o.AttributeLocations,
		OutputLocation: func(name string) (location, index int, bound bool) {
			at, bound := o.OutputLocations[name]
			return at.Location, at.Index, bound
		},
		FeedbackVaryings: o.FeedbackVaryings, FeedbackSeparate: o.FeedbackSeparate, EmulateFeedback: o.EmulateFeedback,
		HalfPrecision: o.HalfPrecision, PushConstantBytes: o.PushConstantBytes, Limits: o.Limits.resolved(),
	}
}

// SPIRV emits one stage, or returns nil if the program lacks it. It also returns
// nil, and does not panic, if the compiler itself is at fault.
func (p *Program) SPIRV(stage Stage, variant Variant) (module []uint32) {
	if stage >= StageCount || !p.Stages[stage].Present {
		return nil
	}
	var entry cacheEntry
	if p.entry.cache != nil {
		entry = newEntry(p.entry.cache, p.entry.key, stage, variant)
	}
	if module = entry.loadModule(); module == nil {
		run(func(*diag.Log) { module = emit.Emit(p.linked().program, language.Stage(stage), variant.internal()) })
		entry.storeModule(module)
	}
	return module
}

func (v Variant) internal() *emit.Variant {
	attachments := make([]types.Base, len(v.Attachments))
	for i, kind := range v.Attachments {
		if kind >= Float && kind <= Uint {
			attachments[i] = [...]types.Base{Float: types.Float, Int: types.Int, Uint: types.Uint}[kind]
		}
	}
	return &emit.Variant{
		DepthZeroToOne: v.DepthZeroToOne, PointCoordLowerLeft: v.PointCoordLowerLeft,
		Points: v.Points, FixedPointSize: v.FixedPointSize,
		SingleLayer: v.SingleLayer, DualSource: v.DualSource, ClipDistances: v.ClipDistances,
		FeedbackExtension: v.Feedback == FeedbackExtension, FeedbackStorage: v.Feedback == FeedbackStorage,
		Attachments: attachments,
	}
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
