package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/shaders"
)

// contextLimits holds the limits that follow from the device and the API.
type contextLimits struct {
	shaders                            shaders.Limits
	drawBuffers, dualSourceDrawBuffers int
	textureUnits                       int
	viewport                           [2]int32
}

// The most that glvk reports, however much more the device has.
const (
	maxStageUniformBlocks = 14
	maxUniformBlockSize   = 64 << 10
	maxStageComponents    = 128
	maxGeometryVertices   = 1024
	maxGeometryComponents = 16 << 10
	maxViewportSize       = 1 << 16
)

const (
	// These are the minimums of GL 3.3 and ES 3.0.
	leastVaryingComponents      = 60
	leastVertexOutputComponents = 64
	// builtinOutputComponents is what Vulkan counts for the position, the point size and the clip distances.
	builtinOutputComponents = 4 + 4 + maxClipDistances
)

var (
	manyDrawBuffers = newFeature(since{desktop: 20, es: 30, extensions: "EXT_draw_buffers"})
	// componentLimits are the limits of shaders that ES 2.0 lacks, or counts in vectors.
	componentLimits = newFeature(since{desktop: 20, es: 30})
	storedPrograms  = newFeature(since{desktop: 41, es: 30, extensions: "ARB_get_program_binary"})
	languageList    = newFeature(since{desktop: 43})
	fences          = newFeature(since{desktop: 32, es: 30})
)

func (c *context) initLimits() {
	device, l := executable.StageLimits(c.caps), shaders.DefaultLimits()
	c.limitStages(&l)
	c.limitLaterStages(&l)
	l.MaxUniformBlockSize = int(min(device.MaxUniformBufferRange, maxUniformBlockSize))
	l.MaxUniformBufferBindings = maxUniformBufferBindings
	l.MaxVertexAttribs = maxVertexAttribs

	vertexOutputs := int(min(device.MaxVertexOutputComponents, maxStageComponents))
	l.MaxVertexOutputComponents = max(leastVertexOutputComponents, vertexOutputs-builtinOutputComponents)
	l.MaxFragmentInputComponents = int(min(device.MaxFragmentInputComponents, maxStageComponents))
	l.MaxVaryingComponents = max(leastVaryingComponents, min(vertexOutputs, l.MaxFragmentInputComponents)-builtinOutputComponents)
	// GL's minimums leave no room to set aside here. Its built-ins count against these, and the linker counts them.
	l.MaxGeometryInputComponents = int(min(device.MaxGeometryInputComponents, maxStageComponents))
	l.MaxGeometryOutputComponents = int(min(device.MaxGeometryOutputComponents, maxStageComponents))
	l.MaxGeometryOutputVertices = int(min(device.MaxGeometryOutputVertices, maxGeometryVertices))
	l.MaxGeometryTotalOutputComponents = int(min(device.MaxGeometryTotalOutputComponents, maxGeometryComponents))
	l.MinProgramTexelOffset, l.MaxProgramTexelOffset = int(device.MinTexelOffset), int(device.MaxTexelOffset)
	l.MaxClipDistances = maxClipDistances
	l.MaxTransformFeedbackSeparateComponents = l.MaxTransformFeedbackInterleavedComponents / maxFeedbackBuffers

	l.MaxDrawBuffers, l.MaxDualSourceDrawBuffers = int(min(device.MaxColorAttachments, maxDrawBuffers)), 0
	if !c.has(manyDrawBuffers) {
		l.MaxDrawBuffers = 1
	}
	if c.has(dualSourceBlending) {
		l.MaxDualSourceDrawBuffers = 1
	}

	c.limits = contextLimits{
		shaders:     l,
		drawBuffers: l.MaxDrawBuffers, dualSourceDrawBuffers: l.MaxDualSourceDrawBuffers,
		textureUnits: l.MaxCombinedTextureImageUnits,
	}
	for i, size := range device.MaxViewportDimensions {
		c.limits.viewport[i] = int32(min(size, maxViewportSize))
	}
}

func init() {
	addState(shaderLimitRows())
	lineWidths := computed(func(c *context, out *queryResult) { out.setFloat(1, c.largestLine()) })
	pointSizes := computed(func(c *context, out *queryResult) { out.setFloat(1, c.largestPoint()) })
	addState([]stateRow{
		{gl.MAX_VIEWPORT_DIMS, anyContext, computed(func(c *context, out *queryResult) { out.setInt32(c.limits.viewport[:]...) }), 0, 0},
		{gl.SUBPIXEL_BITS, anyContext, derived(func(c *context) uint32 { return c.caps.Limits.SubPixelPrecisionBits }), 0, 0},
		{gl.ALIASED_LINE_WIDTH_RANGE, anyContext, lineWidths, 0, 0},
		{gl.ALIASED_POINT_SIZE_RANGE, anyContext, pointSizes, 0, 0},
		{gl.SMOOTH_LINE_WIDTH_RANGE, desktopOrES1, lineWidths, 0, 0},
		{gl.POINT_SIZE_RANGE, desktopOrES1, pointSizes, 0, 0},
		// Vulkan guarantees no finer steps.
		{gl.SMOOTH_LINE_WIDTH_GRANULARITY, desktopGL, constant[float32](1), 0, 0},
		{gl.POINT_SIZE_GRANULARITY, desktopGL, constant[float32](1), 0, 0},
		{gl.MAX_SAMPLE_MASK_WORDS, sampleMasks, constant(1), 0, 0},
		{gl.QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION, legacyGL, constant(true), 0, 0},
		{gl.MAX_SERVER_WAIT_TIMEOUT, fences, computed(func(_ *context, out *queryResult) { out.setInt64(math.MaxInt64) }), 0, 0},
		{gl.MAX_DEBUG_MESSAGE_LENGTH, anyContext, constant(maxDebugMessageLength), 0, 0},
		{gl.MAX_DEBUG_LOGGED_MESSAGES, anyContext, constant(maxDebugLoggedMessages), 0, 0},
		{gl.MAX_DEBUG_GROUP_STACK_DEPTH, anyContext, constant(maxDebugGroupDepth), 0, 0},
		{gl.MAX_LABEL_LENGTH, anyContext, constant(maxLabelLength), 0, 0},
	})
}

func shaderLimitRows() []stateRow {
	l := &model.limits.shaders
	uniformVectors := func(s shaders.Stage) accessor {
		return derived(func(c *context) int { return c.limits.shaders.Stage(s).MaxUniformComponents / 4 })
	}
	return []stateRow{
		{gl.MAX_VERTEX_UNIFORM_VECTORS, programmable, uniformVectors(shaders.Vertex), 0, 0},
		{gl.MAX_FRAGMENT_UNIFORM_VECTORS, programmable, uniformVectors(shaders.Fragment), 0, 0},
		{gl.MAX_VARYING_VECTORS, programmable, derived(func(c *context) int { return c.limits.shaders.MaxVaryingComponents / 4 }), 0, 0},
		{gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS, programmable, scalar(&l.MaxCombinedTextureImageUnits), 0, 0},
		{gl.MAX_DRAW_BUFFERS, manyDrawBuffers, scalar(&l.MaxDrawBuffers), 0, 0},
		{gl.MAX_DUAL_SOURCE_DRAW_BUFFERS, dualSourceBlending, scalar(&l.MaxDualSourceDrawBuffers), 0, 0},
		{gl.MAX_CLIP_DISTANCES, clipDistances, scalar(&l.MaxClipDistances), 0, 0},
		{gl.MAX_COMBINED_UNIFORM_BLOCKS, uniformBuffers, scalar(&l.MaxCombinedUniformBlocks), 0, 0},
		{gl.MAX_UNIFORM_BLOCK_SIZE, uniformBuffers, scalar(&l.MaxUniformBlockSize), 0, 0},
		{gl.MAX_UNIFORM_BUFFER_BINDINGS, uniformBuffers, scalar(&l.MaxUniformBufferBindings), 0, 0},
		{gl.MAX_VARYING_COMPONENTS, componentLimits, scalar(&l.MaxVaryingComponents), 0, 0},
		{gl.MAX_VERTEX_OUTPUT_COMPONENTS, componentLimits, scalar(&l.MaxVertexOutputComponents), 0, 0},
		{gl.MAX_FRAGMENT_INPUT_COMPONENTS, componentLimits, scalar(&l.MaxFragmentInputComponents), 0, 0},
		{gl.MIN_PROGRAM_TEXEL_OFFSET, componentLimits, scalar(&l.MinProgramTexelOffset), 0, 0},
		{gl.MAX_PROGRAM_TEXEL_OFFSET, componentLimits, scalar(&l.MaxProgramTexelOffset), 0, 0},
		{gl.MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS, feedbackBuffers, scalar(&l.MaxTransformFeedbackInterleavedComponents), 0, 0},
		{gl.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS, feedbackBuffers, scalar(&l.MaxTransformFeedbackSeparateAttribs), 0, 0},
		{gl.MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS, feedbackBuffers, scalar(&l.MaxTransformFeedbackSeparateComponents), 0, 0},
		{gl.MAX_GEOMETRY_INPUT_COMPONENTS, geometryShaders, scalar(&l.MaxGeometryInputComponents), 0, 0},
		{gl.MAX_GEOMETRY_OUTPUT_COMPONENTS, geometryShaders, scalar(&l.MaxGeometryOutputComponents), 0, 0},
		{gl.MAX_GEOMETRY_OUTPUT_VERTICES, geometryShaders, scalar(&l.MaxGeometryOutputVertices), 0, 0},
		{gl.MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS, geometryShaders, scalar(&l.MaxGeometryTotalOutputComponents), 0, 0},
		{gl.SHADER_COMPILER, programmable, constant(true), 0, 0},
		{gl.NUM_SHADER_BINARY_FORMATS, programmable, derived(func(c *context) int { return len(c.shaderBinaryFormats()) }), 0, 0},
		{gl.SHADER_BINARY_FORMATS, programmable, computed(func(c *context, out *queryResult) { out.setEnum(c.shaderBinaryFormats()...) }), 0, 0},
		{gl.NUM_SPIR_V_EXTENSIONS, spirvExtensionList, constant(len(spirvExtensions)), 0, 0},
		{gl.NUM_SHADING_LANGUAGE_VERSIONS, languageList, derived(func(c *context) int { return len(c.languageNames()) }), 0, 0},
		{gl.NUM_PROGRAM_BINARY_FORMATS, storedPrograms, constant(1), 0, 0},
		{gl.PROGRAM_BINARY_FORMATS, storedPrograms, constant[Enum](programBinaryFormat), 0, 0},
	}
}
