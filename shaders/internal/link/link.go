// Package link joins compiled shaders: it merges their globals, finds what main
// can reach, and gives every input, output and uniform its place.
package link

import (
	"slices"

	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Options is the program state that affects linking.
type Options struct {
	AttributeLocations map[string]int
	// OutputLocation returns the draw buffer and index that a name was bound to.
	OutputLocation                     func(name string) (location, index int, bound bool)
	FeedbackVaryings                   []string
	FeedbackSeparate, EmulateFeedback  bool
	HalfPrecision, NoGeometryPointSize bool
	ClipPlanes, FixedStages            bool
	PushConstantBytes                  int
	Device                             Components
	Limits                             language.Limits
}

// Program is a linked program. Nothing changes it once Link has returned.
type Program struct {
	// HalfPrecision asks for mediump arithmetic in 16 bits.
	HalfPrecision bool
	ES            bool
	// Stages is nil where the program has no such stage.
	Stages [language.StageCount]*Stage
	// Globals maps each shader's declaration to the variable that it became, and that variable's own to itself.
	Globals map[*ir.Variable]*Global

	// Uniforms holds those outside blocks, active or not, in order of declaration.
	Uniforms   []*Global
	Blocks     []*Block
	Attributes []*Global
	Inputs     []Input
	Colors     []Color
	Geometry   ir.GeometryLayout

	Captures        []Capture
	FeedbackStrides []int

	options *Options
}

// Global is a variable with its declarations merged and its array sizes settled.
type Global struct {
	ir.Variable
	// Active says in which stages main can reach a use.
	Active [language.StageCount]bool
	// Offsets and FirstSampler place an active uniform in each stage's default block and Samplers.
	Offsets, FirstSampler [language.StageCount]int
	// Buffer is the uniform block that the variable is a member of.
	Buffer *Block
	// Array is the uniform that this one stands for element Member of, or nil.
	Array *Global
}

// IsActive reports whether main can reach a use in any stage.
func (g *Global) IsActive() bool { return g.Active != [language.StageCount]bool{} }

// Stage is the linked shaders of one stage.
type Stage struct {
	Kind language.Stage
	// Next is the stage that follows in the pipeline, or nil.
	Next  *Stage
	Units []*ir.Unit
	Main  *ir.Function
	// Definitions maps each prototype to the function that has the body.
	Definitions map[*ir.Function]*ir.Function
	// Reachable lists the functions that run: main, the initializers, and all that they call.
	Reachable []*ir.Function
	// Globals holds all but the uniforms.
	Globals []*Global
	// In and Out hold what passes from the stage before and to the stage after.
	In, Out Interface
	// InputVertices is how many vertices the stage gets inputs for, or 0 if they are not arrays of vertices.
	InputVertices int
	// SizesPoints says that the stage gives points their size.
	SizesPoints bool

	// Default lists the members of the default block by offset. Hidden values are among them.
	Default                 []*Global
	DefaultSize, PushOffset int
	// Planes holds the user clip planes, if the stage clips by them. See WithPlanes.
	Planes *Global
	// Raster is set only by ForRaster. Its members lie from rasterStart on.
	Raster      RasterValues
	rasterStart int
	// The descriptors, in order of binding within each list.
	Buffers        []BlockInstance
	Samplers       []Sampler
	StorageBuffers int
}

// Find returns a built-in input or output, or nil.
func (s *Stage) Find(storage ir.Storage, id builtin.ID) *Global {
	for _, g := range s.Globals {
		if g.Storage == storage && g.Builtin == id {
			return g
		}
	}
	return nil
}

// Reads reports whether main can reach a use of a built-in input.
func (s *Stage) Reads(id builtin.ID) bool {
	g := s.Find(ir.Input, id)
	return g != nil && g.Active[s.Kind]
}

// Written returns a built-in output if the stage writes it, or else nil.
func (s *Stage) Written(id builtin.ID) *Global {
	if g := s.Find(ir.Output, id); g != nil && g.Active[s.Kind] && g.Written {
		return g
	}
	return nil
}

// InvariantAll reports whether a pragma makes every output invariant.
func (s *Stage) InvariantAll() bool {
	return slices.ContainsFunc(s.Units, func(u *ir.Unit) bool { return u.Dialect.InvariantAll })
}

// FeedsRasterizer reports whether the stage is the last that makes vertices.
func (s *Stage) FeedsRasterizer() bool {
	return s.Kind != language.Fragment && (s.Next == nil || s.Next.Kind == language.Fragment)
}

// LastVertexStage returns the stage that feeds the rasterizer.
func (p *Program) LastVertexStage() *Stage {
	s := p.Stages[language.Vertex]
	for !s.FeedsRasterizer() {
		s = s.Next
	}
	return s
}

type linker struct {
	*Program
	log    *diag.Log
	limits *language.Limits
	// version is the highest among the shaders.
	version int
	merged  map[globalKey]*Global
}

// Link links one or more shaders. It fails through the log.
func Link(units []*ir.Unit, options *Options, log *diag.Log) *Program {
	l := &linker{
		Program: &Program{HalfPrecision: options.HalfPrecision, Globals: map[*ir.Variable]*Global{}, options: options},
		log:     log, limits: &options.Limits, merged: map[globalKey]*Global{},
	}
	l.groupByStage(units)
	l.chainStages()
	l.eachStage(l.mergeGlobals)
	l.mergeGeometryLayout()
	l.settleSizes()
	l.mergeBlocks()
	l.eachStage(l.resolveCalls)
	l.eachStage(l.checkClipping)
	l.foldState()
	l.keepTransformInvariant()

	l.placeAttributes()
	l.placeColors()
	l.resolveCaptures()
	l.connectStages()
	l.placeUniforms()
	l.placeClipPlanes()
	return l.Program
}

func (l *linker) fail(format string, args ...any) { l.log.Fail(diag.NoPos, format, args...) }

func (l *linker) within(what string, count, limit int) {
	if count > limit {
		l.fail("the program needs %d %s, and the limit is %d", count, what, limit)
	}
}

func (l *linker) eachStage(visit func(*Stage)) {
	for _, s := range l.Stages {
		if s != nil {
			visit(s)
		}
	}
}

func (l *linker) groupByStage(units []*ir.Unit) {
	if len(units) == 0 {
		l.fail("the program has no shaders")
	}
	first := units[0].Dialect
	l.ES = first.ES
	for _, u := range units {
		d := u.Dialect
		if d.ES != l.ES || l.ES && d.Version != first.Version {
			l.fail("%v and %v shaders cannot be linked together", first, d)
		}
		l.version = max(l.version, d.Version)
		if l.Stages[d.Stage] == nil {
			l.Stages[d.Stage] = &Stage{Kind: d.Stage}
		} else if l.ES {
			l.fail("an ESSL program has only one %v shader", d.Stage)
		}
		l.Stages[d.Stage].Units = append(l.Stages[d.Stage].Units, u)
	}
	switch {
	case l.ES && (l.Stages[language.Vertex] == nil || l.Stages[language.Fragment] == nil):
		l.fail("an ESSL program needs both a vertex and a fragment shader")
	case l.Stages[language.Vertex] != nil:
	case l.Stages[language.Geometry] != nil:
		l.fail("a geometry shader needs a vertex shader")
	default:
		if !first.Compatibility {
			l.log.Warn(diag.NoPos, "the program has no vertex shader, and only a compatibility context supplies one, so it draws nothing")
		}
		l.Stages[language.Vertex] = &Stage{Kind: language.Vertex, Main: &ir.Function{Result: types.VoidType, Defined: true}}
	}
}

// chainStages puts the stages in the pipeline's order.
func (l *linker) chainStages() {
	var next *Stage
	for _, kind := range slices.Backward(stage.Graphics[:]) {
		if s := l.Stages[kind]; s != nil {
			s.Next, next = next, s
			s.SizesPoints = s.FeedsRasterizer() && (kind == language.Vertex || !l.options.NoGeometryPointSize)
		}
	}
}

// newGlobal makes a variable of the program.
func (l *linker) newGlobal(v ir.Variable) *Global {
	g := &Global{Variable: v}
	l.Globals[&g.Variable] = g
	return g
}

func (l *linker) mergeGeometryLayout() {
	s := l.Stages[language.Geometry]
	if s == nil {
		return
	}
	merged := &l.Geometry
	merged.MaxVertices = -1
	for _, u := range s.Units {
		if !agree(&merged.Input, u.Geometry.Input, "") || !agree(&merged.Output, u.Geometry.Output, "") ||
			!agree(&merged.MaxVertices, u.Geometry.MaxVertices, -1) {
			l.fail("the geometry shaders declare different layouts")
		}
	}
	if merged.Input == "" || merged.Output == "" || merged.MaxVertices < 0 {
		l.fail("the geometry shader must declare its input primitive, its output primitive and max_vertices")
	}
	s.InputVertices = ir.InputVertices[merged.Input]
}

// agree merges a value that each shader may leave unset, and reports whether they fit.
func agree[T comparable](merged *T, value, unset T) bool {
	if *merged == unset {
		*merged = value
	}
	return value == unset || value == *merged
}
