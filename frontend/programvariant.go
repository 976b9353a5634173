package frontend

import (
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/shaders"
)

// syncVariant sets the backend's program, and returns what must be sent again because of it.
func (c *context) syncVariant(e *glExecutable, dirty dirtyBits) (more dirtyBits, ok bool) {
	state := &c.programs
	if dirty&dirtyVariant != 0 {
		state.variant = c.stateVariant(c.draw.class)
	}
	wanted := state.variant
	wanted.Saturate = e.saturate
	if output := e.traits.geometryOutput; output != noGeometryShader {
		wanted.Points, wanted.Raster = c.rasterizedClass(classOf(output)) == primitivePoints, c.rasterVariant(classOf(output))
	}
	if c.draw.computed {
		c.routeVariant(&wanted)
	}
	changed, err := e.Select(wanted)
	if err != nil {
		c.failBackend(err)
		return 0, false
	}
	if !changed && dirty&dirtyProgram == 0 {
		return 0, true
	}
	e.Bind()
	more = dirtyUniforms | dirtyTextures | dirtyUniformBuffers | dirtyStorageBuffers | dirtyImageUnits
	state.stores = e.details.SideEffects != 0
	if state.variant.Feedback != shaders.FeedbackOff {
		more |= dirtyFeedback
	}
	if state.traits != e.traits {
		state.traits = e.traits
		more |= dirtyRaster | dirtyBlend | dirtyMultisample
	}
	return more, true
}

// stateVariant returns the variant that the context's state asks for.
func (c *context) stateVariant(class primitiveClass) shaders.Variant {
	f, target := &c.fixed, &c.images.target
	variant := shaders.Variant{
		DepthZeroToOne:      f.depthZeroToOne,
		PointCoordLowerLeft: f.pointCoordLowerLeft,
		Points:              c.rasterizedClass(class) == primitivePoints,
		FixedPointSize:      !f.programPointSize,
		SingleLayer:         target.layers <= 1,
		DualSource:          c.blendsDualSource(0) && c.caps.DualSourceBlend,
		DuplicateColor:      target.both,
		Feedback:            c.feedbackMode(),
		Raster:              c.rasterVariant(class),
		Indirect:            c.draw.indirect,
		PatchVertices:       uint8(f.patchVertices),
		Blend:               c.advancedBlend(),
		Multisampled:        target.samples > 1,
		PerSample:           c.caps.SampleShading && f.multisample.ShadesSamples(target.samples),
	}
	variant.Fallbacks.Fixed = f.stages.fallbacks.key
	for i, on := range f.clipDistances {
		if on {
			variant.ClipDistances |= 1 << i
		}
	}
	for i := range target.colors {
		variant.Attachments[i] = outputKind(&target.colors[i])
	}
	if c.has(fixedFunction) {
		c.legacyVariant(&variant)
	}
	// Alpha to coverage reads output 0 even if no buffer takes it.
	if variant.Attachments[0] == shaders.NoKind && f.multisample.AlphaToCoverage && c.multisampled() {
		variant.Attachments[0] = shaders.Float
	}
	return variant
}

// likelyVariant guesses the variant of a new program's first draw: triangles, to the last framebuffer
// drawn to or else to one color buffer.
func (c *context) likelyVariant() shaders.Variant {
	variant := c.stateVariant(primitiveTriangles)
	if variant.Attachments[0] == shaders.NoKind {
		variant.Attachments[0] = shaders.Float
	}
	return executable.ForDevice(c.caps, variant)
}

func (c *context) blendsDualSource(drawBuffer int) bool {
	blend := &c.fixed.blend[drawBuffer]
	return blend.Enabled && blend.Factors.DualSource()
}
