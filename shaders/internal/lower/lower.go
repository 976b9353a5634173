// Package lower turns one stage of a linked program into IR that means to Vulkan what the shader
// means to GL. All that is emulated happens here, as a list of small passes.
//
// The shader's own inputs and outputs become private variables. Code before main fills them from
// ports, which are Vulkan's inputs and outputs, and code after main drains them. A variable that
// needs no adapting is its port, and those that hold a patch are always used in their ports. The linked program is shared, so a pass copies what it changes.
package lower

import (
	"slices"

	"github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/fallback"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Variant is the draw state that a module depends on. See shaders.Variant.
type Variant struct {
	DepthZeroToOne, PointCoordLowerLeft     bool
	Points, FixedPointSize                  bool
	SingleLayer, DualSource, DuplicateColor bool
	ClipDistances                           uint8
	FeedbackExtension, FeedbackStorage      bool
	TwoSided, FlatColors                    bool
	ClampVertexColors, ClampFragmentColors  bool
	Indirect, Multisampled, PerSample       bool
	PatchVertices                           int
	Blend                                   glenum.Enum
	// Attachments holds the base type of each color attachment, or Void.
	Attachments []types.Base
	Raster      link.Raster
	Saturate    [4]uint32
	fallback.Key
}

// Shader is a lowered stage.
type Shader struct {
	Program *link.Program
	Stage   *link.Stage
	Ports   []*Port
	// Buffers holds the storage buffers, each an array of words without a size.
	Buffers []*ir.Variable
	// Samplers holds the stage's, and then those that read attachments.
	Samplers []link.Sampler
	// InPlace holds the inputs and outputs that have no private copy, with the ports that each is scattered over.
	InPlace map[*link.Global][]*Port
	// OutputVertices is the size of a control shader's patch.
	OutputVertices int
	// HasStreams says that a geometry shader has more than the first stream.
	HasStreams bool
	// IsRelay marks the vertex stage that stands in for Stage, and a GroupSize other than 0 a kernel. Both have
	// an Arena among their Buffers.
	IsRelay   bool
	GroupSize int
	Arena     *ir.Variable
	// Entry is the body of the entry point.
	Entry []*ir.Stmt

	// bodies holds the functions that a pass has changed.
	bodies map[*ir.Function][]*ir.Stmt
}

// Model returns the stage of Vulkan's that the module is for.
func (s *Shader) Model() language.Stage {
	switch {
	case s.IsRelay:
		return language.Vertex
	case s.GroupSize != 0:
		return language.Compute
	}
	return s.Stage.Kind
}

// Body returns the statements of a function.
func (s *Shader) Body(f *ir.Function) []*ir.Stmt {
	if body, changed := s.bodies[f]; changed {
		return body
	}
	return f.Body
}

// Port is an input or output of the module. It has either a Builtin, with Vulkan's meaning, or a Location.
type Port struct {
	ir.Variable
	// Path leads from the variable that the port carries a part of, or from one vertex of it, to that part.
	Path []uint32
	// Serves lists the shader's variables that are this port. Such an output starts at zero.
	Serves []*link.Global
	// Capture is set if VK_EXT_transform_feedback records the port.
	Capture *Capture
	// Stored is set for a kernel's port that lies in the arena. One whose Storage is private is a plain variable.
	Stored *Stored
}

// Lies reports whether the port's Path starts with some steps.
func (p *Port) Lies(within []uint32) bool {
	return len(p.Path) >= len(within) && slices.Equal(p.Path[:len(within)], within)
}

// Capture is a place in a transform feedback buffer, in bytes.
type Capture struct{ Buffer, Stride, Offset int }

// lowering is the state that passes share. A pass adds statements, or replaces the value that
// something is to get, so that the passes after it build on its result.
type lowering struct {
	*Shader
	variant *Variant
	// code receives the statements that a pass adds.
	code []*ir.Stmt

	// inputs holds what each of GL's built-in inputs is to get, and outputs the same for Vulkan's built-in outputs.
	inputs, outputs [builtin.IDCount]*ir.Expr
	colors          []color
	// received holds the ports of each input that comes by location.
	received map[*link.Global][]*Port

	// relayed holds the fragment stage's port for each of link.Program.Relayed.
	relayed []*Port

	// coverage is a smooth point's. handed and facing are the ports to an outline and from it.
	coverage *ir.Expr
	handed   handOver
	facing   *Port
	fallbackState
}

// pass is one step, for the stages that it applies to.
type pass struct {
	applies func(*link.Stage) bool
	run     func(*lowering)
}

func anyStage(*link.Stage) bool        { return true }
func isVertex(s *link.Stage) bool      { return s.Kind == language.Vertex }
func isFragment(s *link.Stage) bool    { return s.Kind == language.Fragment }
func isControl(s *link.Stage) bool     { return s.Kind == language.TessControl }
func takesPatches(s *link.Stage) bool  { return isControl(s) || s.Kind == language.TessEvaluation }
func isAlone(s *link.Stage) bool       { return !isFragment(s) && s.Kind != language.Compute }
func makesVertices(s *link.Stage) bool { return isAlone(s) && !isControl(s) }

var feedsRasterizer = (*link.Stage).FeedsRasterizer

// beforeMain makes the code that runs first.
var beforeMain = []pass{
	{isVertex, (*lowering).readAttributes},
	{anyStage, (*lowering).presetVaryings},
	{anyStage, (*lowering).readVaryings},
	{isFragment, (*lowering).chooseFace},
	{isFragment, (*lowering).receiveRelayed},
	{anyStage, (*lowering).readBuiltins},
	{isVertex, (*lowering).biasVertexID},
	{isVertex, (*lowering).readDrawParameters},
	{anyStage, (*lowering).readSubGroup},
	{isControl, (*lowering).declarePatch},
	{isControl, (*lowering).passPatch},
	{isFragment, (*lowering).fetchColors},
	{isFragment, (*lowering).receiveShape},
	{isFragment, (*lowering).orientPointCoord},
	{isFragment, (*lowering).judgeDistances},
	{isFragment, (*lowering).findDepth},
	{isFragment, (*lowering).moveToSample},
	{isFragment, (*lowering).applyFragCoordLayout},
	{isFragment, (*lowering).replaceTexCoords},
	{isFragment, (*lowering).measureSmoothPoint},
	{isFragment, (*lowering).discardBeforeStores},
	{anyStage, (*lowering).fillBuiltins},
}

// afterMain makes the code that runs for each finished vertex or fragment.
var afterMain = []pass{
	{feedsRasterizer, (*lowering).clampVertexColors},
	{makesVertices, (*lowering).writeVaryings},
	{feedsRasterizer, (*lowering).storeFeedback},
	{makesVertices, (*lowering).takePosition},
	{feedsRasterizer, (*lowering).clipByPlanes},
	{feedsRasterizer, (*lowering).remapDepth},
	{feedsRasterizer, (*lowering).choosePointSize},
	{feedsRasterizer, (*lowering).fadePoint},
	{feedsRasterizer, (*lowering).widenSmoothPoint},
	{feedsRasterizer, (*lowering).maskClipDistances},
	{feedsRasterizer, (*lowering).passCullAndViewport},
	{feedsRasterizer, (*lowering).reshape},
	{feedsRasterizer, (*lowering).sendDistances},
	{feedsRasterizer, (*lowering).sendDepth},
	{feedsRasterizer, (*lowering).supplyPrimitiveID},
	{feedsRasterizer, (*lowering).chooseLayer},
	{isVertex, (*lowering).handOverBuiltins},

	{isFragment, (*lowering).discardOutside},
	{isFragment, (*lowering).takeColors},
	{isFragment, (*lowering).clampFragmentColors},
	{isFragment, (*lowering).stipplePolygon},
	{isFragment, (*lowering).applyCoverage},
	{isFragment, (*lowering).applyAlphaToSamples},
	{isFragment, (*lowering).testAlpha},
	{isFragment, (*lowering).blendColor},
	{isFragment, (*lowering).writeColors},
	{isFragment, (*lowering).combineColors},
	{isFragment, (*lowering).clampDepth},
	{isFragment, (*lowering).writeDepth},
	{isFragment, (*lowering).passStencilAndMask},

	{anyStage, (*lowering).writeBuiltins},
}

// withinMain changes the expressions of the shader's own code.
var withinMain = []pass{
	{isFragment, (*lowering).halveArithmetic},
	{anyStage, (*lowering).adaptLookups},
	{anyStage, (*lowering).simplifyGathers},
	{anyStage, (*lowering).adaptImages},
	{anyStage, (*lowering).dispatchSubroutines},
	{isFragment, (*lowering).interpolatePorts},
	{isAlone, (*lowering).voteAlone},
}

// Lower returns a stage that the program has or the variant adds, as it is for that variant.
func Lower(program *link.Program, kind language.Stage, variant *Variant) *Shader {
	if variant.Computed {
		program = program.ForRelay()
	}
	extended := program.ForRaster(variant.Raster, variant.ClipDistances != 0)
	if variant.Computed && kind == language.Vertex {
		return lowerRelay(extended, variant)
	}
	if program.Stages[kind] == nil {
		return lowerOutline(extended, variant)
	}
	return lowerStage(extended, kind, variant).Shader
}

func newLowering(program *link.Program, kind language.Stage, variant *Variant) *lowering {
	l := &lowering{Shader: &Shader{Program: program, Stage: program.Stages[kind]}, variant: variant}
	if l.Stage.Planes != nil && variant.ClipDistances != 0 {
		l.Stage = l.Stage.WithPlanes()
	}
	l.Samplers = slices.Clip(l.Stage.Samplers)
	l.HasStreams = kind == language.Geometry &&
		(program.Geometry.Streams > 1 || slices.ContainsFunc(l.Stage.Out, func(slot link.Slot) bool { return slot.Stream > 0 }))
	return l
}

func lowerStage(program *link.Program, kind language.Stage, variant *Variant) *lowering {
	l := newLowering(program, kind, variant)
	entry, finish := l.run(beforeMain), l.run(afterMain)
	l.run(withinMain)
	if kind == language.Geometry {
		l.finishAtEmitVertex(finish)
		finish = nil
	}
	l.Entry = append(l.appendMain(entry), finish...)
	return l
}

// appendMain adds the shader's own code, once the passes have changed it.
func (l *lowering) appendMain(code []*ir.Stmt) []*ir.Stmt {
	for _, u := range l.Stage.Units {
		code = append(code, l.Body(u.Initializer)...)
	}
	if main := l.Stage.Main; main.HasReturn {
		return append(code, evaluate(invoke(main)))
	}
	return append(code, l.Body(l.Stage.Main)...)
}

func (l *lowering) run(passes []pass) []*ir.Stmt {
	return l.collect(func() {
		for _, p := range passes {
			if p.applies(l.Stage) {
				p.run(l)
			}
		}
	})
}

// mayUse reports whether any shader of the stage has a feature, which saves searching the others for it.
func (l *lowering) mayUse(rule language.Rule) bool {
	return slices.ContainsFunc(l.Stage.Units, func(u *ir.Unit) bool { return u.Dialect.Has(rule) })
}
