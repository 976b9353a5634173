package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
)

// Stage is the linked shaders of one stage.
type Stage struct {
	Kind language.Stage
	// Next is the stage that follows in the pipeline, or nil.
	Next *Stage
	// Units is nil for a stage that the linker supplies, whose main does nothing.
	Units []*ir.Unit
	// Passes marks a supplied control stage. It copies In to Out, and writes builtin.DefaultTessLevels.
	Passes bool
	Main   *ir.Function
	// Definitions maps each prototype to the function that has the body.
	Definitions map[*ir.Function]*ir.Function
	// Reachable lists the functions that run: main, the initializers, and all that they call.
	Reachable []*ir.Function
	// Subroutines holds the functions that a subroutine uniform can select, by index, with nil in any gap.
	Subroutines []*ir.Function
	// SubroutineLocations is the length of builtin.SubroutineIndices.
	SubroutineLocations int
	// Globals holds all but the uniforms and buffer variables.
	Globals []*Global
	// In and Out hold what passes from the stage before and to the stage after.
	In, Out Interface
	// InputVertices is how many vertices the stage gets inputs for, or 0 if they are not arrays of vertices.
	// OutputVertices is the same for the outputs of a control shader.
	InputVertices, OutputVertices int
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
	// The descriptors, in the order of their bindings. Those count from the default block's, which is FirstBinding.
	FirstBinding   int
	Buffers        []BlockInstance
	Samplers       []Sampler
	StorageBlocks  []BlockInstance
	CounterBuffers []*CounterBuffer
	Images         []Sampler
	// StorageBuffers are those of emulated transform feedback.
	StorageBuffers int
	Attachments    []Attachment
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
	return s.Kind != language.Fragment && s.Kind != language.Compute && (s.Next == nil || s.Next.Kind == language.Fragment)
}

// LastVertexStage returns the stage that feeds the rasterizer, or nil for a compute program.
func (p *Program) LastVertexStage() *Stage {
	s := p.Stages[language.Vertex]
	for s != nil && !s.FeedsRasterizer() {
		s = s.Next
	}
	return s
}

// Own reports whether the stage, which may be nil, comes from a shader.
func (s *Stage) Own() bool { return s != nil && s.Units != nil }
