package frontend

import (
	"math"

	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// stateSource gives the value of a uniform that holds GL state. It runs only before a draw whose executable
// reads the value, so one that is derived from others costs nothing until then.
type stateSource struct {
	// outdatedBy are the dirty bits that a change of the value sets.
	outdatedBy dirtyBits
	// appendWords appends whole elements, tightly packed.
	appendWords func(c *context, words []uint32) []uint32
}

// stateSources has a row for each name in executable.Uniforms.State.
var stateSources = map[string]stateSource{
	executable.DepthRange: {dirtyViewport, func(c *context, words []uint32) []uint32 {
		near, far := float32(c.fixed.depthRange[0]), float32(c.fixed.depthRange[1])
		return append(words, math.Float32bits(near), math.Float32bits(far), math.Float32bits(far-near))
	}},
	executable.FramebufferHeight: {dirtyViewport, func(c *context, words []uint32) []uint32 {
		return append(words, math.Float32bits(float32(c.images.target.height)))
	}},
	executable.PointSize: {dirtyLegacyValues | dirtyVariant, func(c *context, words []uint32) []uint32 {
		return append(words, math.Float32bits(c.fixedPointSize()))
	}},
	executable.VertexBias: {dirtyUniforms, func(c *context, words []uint32) []uint32 {
		return append(words, uint32(c.draw.vertexBias))
	}},
	executable.DrawParameters: {dirtyUniforms, func(c *context, words []uint32) []uint32 {
		return append(words, executable.Words(c.draw.parameters[:])...)
	}},
	executable.TessLevels: {dirtyUniforms, func(c *context, words []uint32) []uint32 {
		return append(append(words, executable.Words(c.fixed.patchOuter[:])...), executable.Words(c.fixed.patchInner[:])...)
	}},
	executable.Samples: {dirtyMultisample, func(c *context, words []uint32) []uint32 {
		return append(words, uint32(max(1, c.images.target.samples)))
	}},
	executable.FeedbackState: {dirtyUniforms, func(c *context, words []uint32) []uint32 {
		if !c.capturing() {
			return words
		}
		return append(words, c.feedback.bound.run.ShaderState[:]...)
	}},
}

type followedUniform struct {
	location *executable.Location
	stateSource
}

// follow keeps a uniform equal to a piece of the state of whichever context draws.
func (e *glExecutable) follow(location *executable.Location, source stateSource) {
	source.outdatedBy |= dirtyProgram
	e.followed = append(e.followed, followedUniform{location, source})
	e.followedBits |= source.outdatedBy
}

// followState is follow for the state that a name stands for, if it stands for any.
func (e *glExecutable) followState(location *executable.Location, name string) {
	if source, known := stateSources[name]; known {
		e.follow(location, source)
	} else if value, known := fixedfunc.Lookup(name, int(location.Elements)); known {
		outdatedBy := dirtyBits(value.OutdatedBy) << fixedValueShift
		// Any vertex shader may have the planes, and reads them only while one is on.
		clips := location.Uniform == nil
		if clips {
			outdatedBy |= dirtyVariant
		}
		e.follow(location, stateSource{outdatedBy, func(c *context, words []uint32) []uint32 {
			if clips && c.fixed.clipDistances == [maxClipDistances]bool{} {
				return words
			}
			c.programs.floats = value.Append(&c.legacy.State, c.programs.floats[:0])
			return append(words, executable.Words(c.programs.floats)...)
		}})
	}
}

// resendUniforms notes that the backend has dropped the default blocks.
func (c *context) resendUniforms() {
	if e := c.programs.executable; e != nil {
		e.ResendUniforms()
	}
	c.dirty |= dirtyUniforms
}

func (c *context) syncUniforms(e *glExecutable, dirty dirtyBits) {
	if dirty&e.followedBits != 0 {
		for i := range e.followed {
			if f := &e.followed[i]; dirty&f.outdatedBy != 0 {
				c.programs.converted = f.appendWords(c, c.programs.converted[:0])
				e.Store(f.location, c.programs.converted)
			}
		}
	}
	e.UploadUniforms()
}
