package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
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
	// leastVaryingComponents is the minimum of GL 3.3 and ES 3.0.
	leastVaryingComponents = 60
	// legacyUnits is the number of fixed-function texture units and lights that a program is told of.
	legacyUnits = 8
	// builtinOutputComponents is what Vulkan counts for the position, the point size and the clip distances.
	builtinOutputComponents = 4 + 4 + maxClipDistances
)

func (c *context) initLimits() {
	device, l := &c.caps.Limits, shaders.DefaultLimits()
	stages := 2
	if c.isDesktop() {
		stages = shaders.StageCount
	}
	textures := int(min(device.MaxPerStageDescriptorSamplers, device.MaxPerStageDescriptorSampledImages, maxStageTextures))
	// One uniform buffer of each stage is kept for its default block, as far as GL's minimum allows.
	blocks := max(l.MaxUniformBlocks[shaders.Vertex], min(int(device.MaxPerStageDescriptorUniformBuffers)-1, maxStageUniformBlocks))
	for stage := range shaders.StageCount {
		l.MaxTextureImageUnits[stage], l.MaxUniformBlocks[stage] = textures, blocks
	}
	l.MaxCombinedTextureImageUnits, l.MaxCombinedUniformBlocks = stages*textures, stages*blocks
	l.MaxUniformBlockSize = int(min(device.MaxUniformBufferRange, maxUniformBlockSize))
	l.MaxUniformBufferBindings = maxUniformBufferBindings
	l.MaxVertexAttribs = maxVertexAttribs

	l.MaxVertexOutputComponents = int(min(device.MaxVertexOutputComponents, maxStageComponents))
	l.MaxFragmentInputComponents = int(min(device.MaxFragmentInputComponents, maxStageComponents))
	l.MaxVaryingComponents = max(leastVaryingComponents, min(l.MaxVertexOutputComponents, l.MaxFragmentInputComponents)-builtinOutputComponents)
	l.MaxGeometryInputComponents = int(min(device.MaxGeometryInputComponents, maxStageComponents))
	l.MaxGeometryOutputComponents = int(min(device.MaxGeometryOutputComponents, maxStageComponents))
	l.MaxGeometryOutputVertices = int(min(device.MaxGeometryOutputVertices, maxGeometryVertices))
	l.MaxGeometryTotalOutputComponents = int(min(device.MaxGeometryTotalOutputComponents, maxGeometryComponents))
	l.MinProgramTexelOffset, l.MaxProgramTexelOffset = int(device.MinTexelOffset), int(device.MaxTexelOffset)
	l.MaxClipDistances = maxClipDistances
	l.MaxTransformFeedbackSeparateComponents = l.MaxTransformFeedbackInterleavedComponents / maxFeedbackBuffers

	l.MaxDrawBuffers, l.MaxDualSourceDrawBuffers = int(min(device.MaxColorAttachments, maxDrawBuffers)), 0
	if c.api == ES2 && !c.HasExtension("GL_EXT_draw_buffers") {
		l.MaxDrawBuffers = 1
	}
	if c.isDesktop() || c.HasExtension("GL_EXT_blend_func_extended") {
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

// queryLimit answers glGet for the limits of everything but buffers, vertex input and images.
func (c *context) queryLimit(pname Enum, out *queryResult) bool {
	l, device := &c.limits.shaders, &c.caps.Limits
	switch pname {
	case gl.MAX_VIEWPORT_DIMS:
		return out.setInt32(c.limits.viewport[:]...)
	case gl.SUBPIXEL_BITS:
		return out.setUint(device.SubPixelPrecisionBits)
	case gl.ALIASED_LINE_WIDTH_RANGE:
		return out.setFloat(aliasedRange(c.caps.WideLines, device.LineWidthRange))
	case gl.ALIASED_POINT_SIZE_RANGE:
		return out.setFloat(aliasedRange(c.caps.LargePoints, device.PointSizeRange))
	case gl.MAX_VERTEX_UNIFORM_VECTORS:
		return out.setInt(l.MaxUniformComponents[shaders.Vertex] / 4)
	case gl.MAX_FRAGMENT_UNIFORM_VECTORS:
		return out.setInt(l.MaxUniformComponents[shaders.Fragment] / 4)
	case gl.MAX_VARYING_VECTORS:
		return out.setInt(l.MaxVaryingComponents / 4)
	case gl.MAX_VERTEX_TEXTURE_IMAGE_UNITS:
		return out.setInt(l.MaxTextureImageUnits[shaders.Vertex])
	case gl.MAX_TEXTURE_IMAGE_UNITS:
		return out.setInt(l.MaxTextureImageUnits[shaders.Fragment])
	case gl.MAX_COMBINED_TEXTURE_IMAGE_UNITS:
		return out.setInt(l.MaxCombinedTextureImageUnits)
	case gl.MAX_DRAW_BUFFERS:
		return (c.api != ES2 || l.MaxDrawBuffers > 1) && out.setInt(l.MaxDrawBuffers)
	case gl.MAX_DUAL_SOURCE_DRAW_BUFFERS:
		return l.MaxDualSourceDrawBuffers > 0 && out.setInt(l.MaxDualSourceDrawBuffers)
	case gl.MAX_CLIP_DISTANCES:
		return c.hasClipDistances() && out.setInt(l.MaxClipDistances)
	case gl.SHADER_COMPILER:
		return out.setBool(true)
	case gl.NUM_SHADER_BINARY_FORMATS:
		return out.setInt(0)
	case gl.SHADER_BINARY_FORMATS:
		return out.setEnum()
	case gl.MAX_DEBUG_MESSAGE_LENGTH:
		return out.setInt(maxDebugMessageLength)
	case gl.MAX_DEBUG_LOGGED_MESSAGES:
		return out.setInt(maxDebugLoggedMessages)
	case gl.MAX_DEBUG_GROUP_STACK_DEPTH:
		return out.setInt(maxDebugGroupDepth)
	case gl.MAX_LABEL_LENGTH:
		return out.setInt(maxLabelLength)
	}
	return c.api != ES2 && queryES3Limit(l, pname, out) || c.isDesktop() && c.queryDesktopLimit(pname, out)
}

// aliasedRange returns the sizes of points or lines, which in GL start at 1.
func aliasedRange(supported bool, device [2]float32) (least, most float32) {
	if !supported {
		return 1, 1
	}
	return 1, device[1]
}

func combinedUniformComponents(l *shaders.Limits, stage shaders.Stage) int {
	return l.MaxUniformBlocks[stage]*l.MaxUniformBlockSize/4 + l.MaxUniformComponents[stage]
}

func queryES3Limit(l *shaders.Limits, pname Enum, out *queryResult) bool {
	switch pname {
	case gl.MAX_VERTEX_UNIFORM_COMPONENTS:
		return out.setInt(l.MaxUniformComponents[shaders.Vertex])
	case gl.MAX_FRAGMENT_UNIFORM_COMPONENTS:
		return out.setInt(l.MaxUniformComponents[shaders.Fragment])
	case gl.MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS:
		return out.setInt(combinedUniformComponents(l, shaders.Vertex))
	case gl.MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS:
		return out.setInt(combinedUniformComponents(l, shaders.Fragment))
	case gl.MAX_VERTEX_UNIFORM_BLOCKS:
		return out.setInt(l.MaxUniformBlocks[shaders.Vertex])
	case gl.MAX_FRAGMENT_UNIFORM_BLOCKS:
		return out.setInt(l.MaxUniformBlocks[shaders.Fragment])
	case gl.MAX_COMBINED_UNIFORM_BLOCKS:
		return out.setInt(l.MaxCombinedUniformBlocks)
	case gl.MAX_UNIFORM_BLOCK_SIZE:
		return out.setInt(l.MaxUniformBlockSize)
	case gl.MAX_UNIFORM_BUFFER_BINDINGS:
		return out.setInt(l.MaxUniformBufferBindings)
	case gl.MAX_VARYING_COMPONENTS:
		return out.setInt(l.MaxVaryingComponents)
	case gl.MAX_VERTEX_OUTPUT_COMPONENTS:
		return out.setInt(l.MaxVertexOutputComponents)
	case gl.MAX_FRAGMENT_INPUT_COMPONENTS:
		return out.setInt(l.MaxFragmentInputComponents)
	case gl.MIN_PROGRAM_TEXEL_OFFSET:
		return out.setInt(l.MinProgramTexelOffset)
	case gl.MAX_PROGRAM_TEXEL_OFFSET:
		return out.setInt(l.MaxProgramTexelOffset)
	case gl.MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS:
		return out.setInt(l.MaxTransformFeedbackInterleavedComponents)
	case gl.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS:
		return out.setInt(l.MaxTransformFeedbackSeparateAttribs)
	case gl.MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS:
		return out.setInt(l.MaxTransformFeedbackSeparateComponents)
	case gl.MAX_SERVER_WAIT_TIMEOUT:
		return out.setInt64(math.MaxInt64)
	case gl.NUM_PROGRAM_BINARY_FORMATS:
		return out.setInt(1)
	case gl.PROGRAM_BINARY_FORMATS:
		return out.setEnum(programBinaryFormat)
	}
	return false
}

func (c *context) queryDesktopLimit(pname Enum, out *queryResult) bool {
	l := &c.limits.shaders
	switch pname {
	case gl.POINT_SIZE_RANGE:
		return c.queryLimit(gl.ALIASED_POINT_SIZE_RANGE, out)
	case gl.SMOOTH_LINE_WIDTH_RANGE:
		return c.queryLimit(gl.ALIASED_LINE_WIDTH_RANGE, out)
	case gl.POINT_SIZE_GRANULARITY, gl.SMOOTH_LINE_WIDTH_GRANULARITY:
		// Vulkan guarantees no finer steps.
		return out.setFloat(1)
	case gl.MAX_SAMPLE_MASK_WORDS:
		return out.setInt(1)
	case gl.QUADS_FOLLOW_PROVOKING_VERTEX_CONVENTION:
		return c.api == Compatibility && out.setBool(true)
	case gl.MAX_TEXTURE_UNITS, gl.MAX_TEXTURE_COORDS, gl.MAX_LIGHTS:
		// Programs that draw with shaders still ask, to size the loops that turn these off.
		return c.api == Compatibility && out.setInt(legacyUnits)
	case gl.MAX_GEOMETRY_UNIFORM_COMPONENTS:
		return out.setInt(l.MaxUniformComponents[shaders.Geometry])
	case gl.MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS:
		return out.setInt(combinedUniformComponents(l, shaders.Geometry))
	case gl.MAX_GEOMETRY_UNIFORM_BLOCKS:
		return out.setInt(l.MaxUniformBlocks[shaders.Geometry])
	case gl.MAX_GEOMETRY_TEXTURE_IMAGE_UNITS:
		return out.setInt(l.MaxTextureImageUnits[shaders.Geometry])
	case gl.MAX_GEOMETRY_INPUT_COMPONENTS:
		return out.setInt(l.MaxGeometryInputComponents)
	case gl.MAX_GEOMETRY_OUTPUT_COMPONENTS:
		return out.setInt(l.MaxGeometryOutputComponents)
	case gl.MAX_GEOMETRY_OUTPUT_VERTICES:
		return out.setInt(l.MaxGeometryOutputVertices)
	case gl.MAX_GEOMETRY_TOTAL_OUTPUT_COMPONENTS:
		return out.setInt(l.MaxGeometryTotalOutputComponents)
	}
	return false
}
