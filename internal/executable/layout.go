package executable

import (
	"math/bits"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// StateUniform is a value that shaders read like a uniform, but that holds a piece of GL's state. The caller
// stores it before the first draw, and when that state changes.
type StateUniform struct {
	// Name is a built-in uniform's in GLSL, or one of the constants below.
	Name string
	Location
}

// Stage returns the first stage that reads the value.
func (s *StateUniform) Stage() stage.ID { return stage.ID(bits.TrailingZeros8(uint8(s.stages))) }

// The names of the values in shaders.Hidden, which says what each holds.
const (
	DepthRange        = "(depth range)"
	VertexBias        = "(vertex bias)"
	FramebufferHeight = "(framebuffer height)"
	PointSize         = "(point size)"
	FeedbackState     = "(feedback state)"
	TessLevels        = "(tessellation levels)"
	DrawParameters    = "(draw parameters)"
	Samples           = "(samples)"
	// Subroutines has an element for each location. Each stage has its own.
	Subroutines = "(subroutines)"

	// Only a variant that clips reads these.
	ClipPlanes          = "gl_ClipPlane[0]"
	ProjectedClipPlanes = "gl_ProjectedClipPlane[0]"
)

var hiddenValues = [...]struct {
	name   string
	shape  Shape
	offset func(*shaders.Hidden) int
}{
	{DepthRange, ShapeOf(shaders.Float, 1, 3), func(h *shaders.Hidden) int { return h.DepthRange }},
	{VertexBias, ShapeOf(shaders.Int, 1, 1), func(h *shaders.Hidden) int { return h.VertexBias }},
	{FramebufferHeight, ShapeOf(shaders.Float, 1, 1), func(h *shaders.Hidden) int { return h.FramebufferHeight }},
	{PointSize, ShapeOf(shaders.Float, 1, 1), func(h *shaders.Hidden) int { return h.PointSize }},
	{FeedbackState, ShapeOf(shaders.Int, 1, 6), func(h *shaders.Hidden) int { return h.Feedback }},
	{TessLevels, ShapeOf(shaders.Float, 1, 6), func(h *shaders.Hidden) int { return h.TessLevels }},
	{DrawParameters, ShapeOf(shaders.Int, 1, 4), func(h *shaders.Hidden) int { return h.DrawParameters }},
	{Samples, ShapeOf(shaders.Int, 1, 1), func(h *shaders.Hidden) int { return h.Samples }},
}

// blockStarts holds the word at which each stage's default block starts, and then where the last one ends.
type blockStarts [stage.Count + 1]int

func (u *Uniforms) init(linked *shaders.Program) {
	var starts blockStarts
	for s := range shaders.Stage(stage.Count) {
		size, _ := linked.DefaultBlock(s, shaders.Variant{ClipDistances: 1})
		starts[s+1] = starts[s] + size/4
	}
	u.described, u.starts = linked.Uniforms, starts
	u.words = make([]uint32, starts[stage.Count])
	u.Locations = make([]Location, linked.UniformLocations)
	for i := range linked.Uniforms {
		switch uniform := &linked.Uniforms[i]; {
		case uniform.Block >= 0, uniform.Type == gl.UNSIGNED_INT_ATOMIC_COUNTER:
		case uniform.Location < 0:
			u.State = append(u.State, StateUniform{uniform.Name, u.place(i, &starts)})
		default:
			l := u.place(i, &starts)
			for element := range uniform.Size {
				u.Locations[uniform.Location+element], l = l, l.next()
			}
		}
	}
	for _, hidden := range hiddenValues {
		l := Location{Shape: hidden.shape, Elements: 1, unpadded: int32(hidden.shape.Words())}
		if l.addCopies(&starts, func(s shaders.Stage) int { return hidden.offset(&linked.Stage(s).Hidden) }); l.copies > 0 {
			u.State = append(u.State, StateUniform{hidden.name, l})
		}
	}
	for s, count := range reflection.Of(linked).SubroutineLocations {
		if offset := linked.Stage(shaders.Stage(s)).Hidden.Subroutines; offset >= 0 {
			l := Location{Shape: ShapeOf(shaders.Uint, 1, 1), Elements: int32(count), arrayStride: 1, unpadded: int32(count), copies: 1, stages: 1 << s}
			l.offsets[0] = int32(starts[s] + offset/4)
			u.State = append(u.State, StateUniform{Subroutines, l})
		}
	}
	u.addPlanes(ClipPlanes, &starts, func(s shaders.Stage) int { return linked.Stage(s).Hidden.ClipPlanes })
	u.addPlanes(ProjectedClipPlanes, &starts, func(s shaders.Stage) int { return linked.Stage(s).Hidden.ProjectedClipPlanes })
	for s := range u.blocks {
		u.blocks[s] = wordBytes(u.words[starts[s]:starts[s+1]])
	}
	u.sizeBlocks(linked, false)
}

func (u *Uniforms) addPlanes(name string, starts *blockStarts, offsetIn func(shaders.Stage) int) {
	const planes = 8
	l := Location{Shape: ShapeOf(shaders.Float, 1, 4), Elements: planes, arrayStride: 4, unpadded: 4 * planes}
	if l.addCopies(starts, offsetIn); l.copies > 0 {
		u.State = append(u.State, StateUniform{name, l})
	}
}

// sizeBlocks lets the default blocks take in the clip planes that follow them, or leave them out.
func (u *Uniforms) sizeBlocks(linked *shaders.Program, clips bool) {
	var variant shaders.Variant
	if u.clips, u.withBlock = clips, 0; clips {
		variant.ClipDistances = 1
	}
	for s := range u.blocks {
		size, _ := linked.DefaultBlock(shaders.Stage(s), variant)
		if u.blocks[s] = u.blocks[s][:size]; size > 0 {
			u.withBlock |= 1 << s
		}
	}
}

// addCopies takes the value's byte offset in each stage's block, or -1.
func (l *Location) addCopies(starts *blockStarts, offsetIn func(shaders.Stage) int) {
	for s := range shaders.Stage(stage.Count) {
		if offset := offsetIn(s); offset >= 0 {
			l.offsets[l.copies] = int32(starts[s] + offset/4)
			l.copies++
			l.stages |= 1 << s
		}
	}
}

// place gives a uniform its storage and its first value, and returns the location of its first element.
func (u *Uniforms) place(index int, starts *blockStarts) Location {
	uniform := &u.described[index]
	if uniform.Sampler || uniform.Image {
		return u.placeOpaque(index)
	}
	l := Location{
		Shape:       ShapeOf(uniform.Kind, uint8(uniform.Columns), uint8(uniform.Rows)),
		Elements:    int32(uniform.Size),
		arrayStride: int32(uniform.ArrayStride / 4), matrixStride: int32(uniform.MatrixStride / 4),
		Uniform: uniform,
	}
	if l.addCopies(starts, uniform.StageOffset); l.copies == 0 {
		l.copies, l.offsets[0] = 1, int32(len(u.words))
		u.words = append(u.words, make([]uint32, l.span(uniform.Size))...)
	}
	l.unpadded = l.unpaddedWords()
	u.Store(&l, uniform.Initial)
	return l
}

func (u *Uniforms) placeOpaque(index int) Location {
	uniform := &u.described[index]
	l := Location{Shape: ShapeOf(shaders.NoKind, 1, 1), Elements: int32(uniform.Size), copies: 1, arrayStride: 1, Uniform: uniform}
	l.offsets[0] = int32(len(u.units))
	u.units = append(u.units, make([]uint32, uniform.Size)...)
	u.opaque = append(u.opaque, slices.Repeat([]int{index}, uniform.Size)...)
	u.StoreUnits(&l, uniform.Initial)
	return l
}
