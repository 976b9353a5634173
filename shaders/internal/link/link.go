// Package link joins compiled shaders: it merges their globals, finds what main
// can reach, and gives every input, output and uniform its place.
package link

import (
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
	ClipPlanes, FixedStages, Separable bool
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
	Uniforms []*Global
	// Blocks holds the uniform blocks and the storage blocks.
	Blocks []*Block
	// CounterBuffers holds those with an active counter, by binding.
	CounterBuffers []*CounterBuffer
	Attributes     []*Global
	Inputs         []Input
	Colors         []Color

	// The layouts of the stages, with their defaults filled in. Each is zero without its stage.
	Geometry     ir.GeometryLayout
	Tessellation ir.TessellationLayout
	Fragment     ir.FragmentLayout
	LocalSize    [3]int
	Views        int

	Captures []Capture
	// Skips holds gl_NextBuffer and gl_SkipComponents, which GL lists among the captures.
	Skips []Skip
	// FeedbackStrides and FeedbackStreams go by buffer. The stride of one that is not in use is 0.
	FeedbackStrides, FeedbackStreams []int

	// Relayed lists the fragment stage's built-in inputs that come from a relay, by location. Only ForRelay sets it.
	Relayed []builtin.ID

	options *Options
	// version is the highest among the shaders, and lenient says that they accept what desktop drivers commonly do.
	version int
	lenient bool
}

// Global is a variable with its declarations merged and its array sizes settled.
type Global struct {
	ir.Variable
	// Active says in which stages main can reach a use.
	Active [language.StageCount]bool
	// Offsets, FirstSampler and FirstImage place an active uniform in each stage's default block, Samplers and Images.
	Offsets, FirstSampler, FirstImage [language.StageCount]int
	// Idle says in which stages a sampler cannot affect anything.
	Idle [language.StageCount]bool
	// Stored says which stages can write to a buffer variable, an image or a counter.
	Stored [language.StageCount]bool
	// Buffer is the uniform or storage block that the variable is a member of.
	Buffer *Block
	// Array is the uniform that this one stands for element Member of, or nil. A subroutine
	// uniform stands for a run of builtin.SubroutineIndices from there on.
	Array *Global
}

// PassedType returns the type of an input or output for one vertex or patch.
func (g *Global) PassedType() *types.Type {
	if g.PerVertex {
		return g.Type.Element
	}
	return g.Type
}

// IsActive reports whether main can reach a use in any stage.
func (g *Global) IsActive() bool { return g.Active != [language.StageCount]bool{} }

type linker struct {
	*Program
	log    *diag.Log
	limits *language.Limits
	merged map[globalKey]*Global
	// combining says that the stages were linked apart. Then mismatch has the first way in which they differ.
	combining bool
	mismatch  string
	// reached says that all that main can reach is known, and pastLimit that the link has then failed for a limit.
	reached, pastLimit bool
}

// Link links one or more shaders. It fails through the log.
func Link(units []*ir.Unit, options *Options, log *diag.Log) *Program {
	l := newLinker(options, log)
	if log.Try(func() { l.link(units) }); !l.pastLimit {
		return l.Program
	}
	// Dead code stays in a program that fits with it, since that keeps more uniforms active and costs no time.
	*log = diag.Log{}
	pruned := newLinker(options, log)
	pruned.link(l.withoutDeadCode())
	return pruned.Program
}

func (l *linker) link(units []*ir.Unit) {
	l.groupByStage(units)
	l.mergeLayouts()
	l.supplyStages()
	l.chainStages()
	l.eachStage(l.mergeGlobals)
	l.settleSizes()
	l.mergeBlocks()
	l.checkDeclaredBlocks()
	l.eachStage(l.numberSubroutines)
	l.eachStage(l.resolveCalls)
	l.reached = true
	if s := l.Stages[language.Compute]; s != nil {
		l.checkSharedMemory(s)
		l.placeUniforms()
		return
	}
	l.eachStage(l.checkClipping)
	l.eachStage(l.checkLocations)
	l.foldState()
	l.keepTransformInvariant()

	l.placeAttributes()
	l.placeColors()
	l.resolveCaptures()
	l.checkBuiltinOutputs()
	l.connectStages()
	l.placeUniforms()
	l.placeClipPlanes()
}

func newLinker(options *Options, log *diag.Log) *linker {
	return &linker{
		Program: &Program{HalfPrecision: options.HalfPrecision, Globals: map[*ir.Variable]*Global{}, options: options},
		log:     log, limits: &options.Limits, merged: map[globalKey]*Global{},
	}
}

// Separable reports whether the program was linked for Combine.
func (p *Program) Separable() bool { return p.options.Separable }

func (l *linker) fail(format string, args ...any) { l.log.Fail(diag.NoPos, format, args...) }

// exceed is fail for a lack of room.
func (l *linker) exceed(format string, args ...any) {
	l.pastLimit = l.reached
	l.fail(format, args...)
}

func (l *linker) within(what string, count, limit int) {
	if count > limit {
		l.exceed("the program needs %d %s, and the limit is %d", count, what, limit)
	}
}

func (l *linker) eachStage(visit func(*Stage)) {
	for _, s := range l.Stages {
		if s != nil {
			visit(s)
		}
	}
}

// newGlobal makes a variable of the program.
func (l *linker) newGlobal(v ir.Variable) *Global {
	g := &Global{Variable: v}
	l.Globals[&g.Variable] = g
	return g
}

// agree merges a value that each shader may leave unset, and reports whether they fit.
func agree[T comparable](merged *T, value, unset T) bool {
	if *merged == unset {
		*merged = value
	}
	return value == unset || value == *merged
}

// Limits returns those that the program was linked within.
func (p *Program) Limits() *language.Limits { return &p.options.Limits }
