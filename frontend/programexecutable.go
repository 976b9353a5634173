package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// glExecutable is an executable with what GL's rules and state need to know of it.
type glExecutable struct {
	// Executable is nil in a combination, which only names the parts that a mix is linked from.
	*executable.Executable
	references int
	traits     programTraits
	// hasStorage says that it has storage blocks, atomic counters or images.
	hasStorage bool
	// needsKernels says that the device can only run its stages before rasterization as compute shaders.
	needsKernels bool
	// drawable is the executable itself, or nil if it is for compute or is a combination.
	drawable *glExecutable
	details  *reflection.Program

	// input is what a program's executable was linked from.
	input linkInput
	owner *program
	// parts has the executable that supplies each stage: a program's own, or in a pipeline's combination, any.
	parts stageParts
	// fixedInputs is what its shaders read of a fixed vertex stage. It holds while fixedInputsKnown.
	fixedInputs      fixedfunc.Varyings
	fixedInputsKnown bool
	// mirror is set if the executable has a program's stages among others.
	mirror *executable.Mirror

	// followed lists the uniforms that hold GL state, and followedBits is all that outdates any of them.
	followed     []followedUniform
	followedBits dirtyBits

	// clash says why the samplers' units forbid drawing. It holds while clashKnown.
	clash      samplerClash
	clashKnown bool

	// saturate is what GL_CLAMP asked of the variant at the last draw.
	saturate [4]uint32

	warnedOfEmptyBlock, warnedOfEmptyStorage bool
}

// stageParts has nil for a stage that no program supplies.
type stageParts = stage.Each[*glExecutable]

// programTraits is what fixed state's translation takes from a program. A switch between programs with
// equal traits leaves that state alone.
type programTraits struct {
	outputMask uint8
	// geometryOutput is what the last of the tessellation and geometry stages makes.
	geometryOutput Enum
}

const noGeometryShader = ^Enum(0)

// adoptExecutable takes over an executable, whether a link or executable.Build made it, with one reference.
func adoptExecutable(made *executable.Executable) *glExecutable {
	e := &glExecutable{Executable: made, references: 1, details: reflection.Of(made.Linked), hasStorage: made.HasStorage(), needsKernels: made.NeedsKernels()}
	e.traits = programTraits{outputMask: e.Linked.OutputMask, geometryOutput: tessellatorOutput(&e.details.Tessellation)}
	if geometry := e.Linked.Geometry; geometry != nil {
		e.traits.geometryOutput = geometry.Output
	}
	if e.Linked.Stage(shaders.Vertex).Present {
		e.drawable = e
	}
	for i := range e.State {
		if state := &e.State[i]; state.Name == executable.Subroutines {
			e.followSubroutines(state)
		} else {
			e.followState(&state.Location, state.Name)
		}
	}
	return e
}

// tessellatorOutput names the primitives that tessellation makes as a geometry shader would, or is noGeometryShader.
func tessellatorOutput(t *reflection.Tessellation) Enum {
	switch {
	case t.Mode == 0:
		return noGeometryShader
	case t.Points:
		return gl.POINTS
	case t.Mode == gl.ISOLINES:
		return gl.LINE_STRIP
	}
	return gl.TRIANGLE_STRIP
}

func (e *glExecutable) ifDrawable() *glExecutable {
	if e == nil {
		return nil
	}
	return e.drawable
}

func (e *glExecutable) release() {
	if e == nil {
		return
	}
	if e.references--; e.references == 0 {
		e.Release()
	}
}

// syncTextures returns what must be sent again because of them.
func (c *context) syncTextures(e *glExecutable) (more dirtyBits) {
	var saturate [4]uint32
	for i := range e.Textures {
		s := &e.Textures[i]
		texture := c.textureForSampler(s.Unit(), s.Type, false)
		if texture.Saturation != 0 && !addSaturation(&saturate, s, texture.Saturation) {
			texture = c.textureForSampler(s.Unit(), s.Type, true)
		}
		e.BindTexture(s, texture.View, texture.Sampler)
		if e.StoreSwizzle(s, texture.ShadowSwizzle) {
			more = dirtyUniforms
		}
	}
	update(c, &e.saturate, saturate, dirtyVariant)
	for i := range e.TexelBuffers {
		s := &e.TexelBuffers[i]
		r := c.texelBufferForSampler(s.Unit(), s.Type)
		e.BindTexelBuffer(s, r.Buffer, r.Format, r.Offset, r.Size)
	}
	return more
}
