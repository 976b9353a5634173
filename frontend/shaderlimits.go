package frontend

import (
	"cmp"
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// The most that glvk reports of a stage's resources, however much more the device has.
const (
	maxStageUniformComponents = 8192
	maxStageStorageBlocks     = 16
	maxStageImages            = 16
	maxStageCounters          = 4096
	maxCounterBufferSize      = 4 * maxStageCounters
)

var (
	explicitLocations  = newFeature(since{desktop: 43, es: 31, extensions: "ARB_explicit_uniform_location"})
	subroutineUniforms = newFeature(since{desktop: 40, extensions: "ARB_shader_subroutine"})
	gatherOffsets      = newFeature(since{desktop: 40, es: 31, extensions: "ARB_texture_gather"})
	gatherComponents   = newFeature(since{extensions: "ARB_texture_gather"})
	geometryInstances  = newFeature(since{desktop: 40, es: 32, extensions: "ARB_gpu_shader5 EXT_geometry_shader OES_geometry_shader"})
	offsetInterpolants = newFeature(since{desktop: 40, es: 32, extensions: "ARB_gpu_shader5 OES_shader_multisample_interpolation"})
	cullDistances      = newFeature(since{desktop: 45, extensions: "ARB_cull_distance EXT_clip_cull_distance"})
)

// stageLimitNames has the names of the limits that each stage has, in the order of stageLimitKinds.
var stageLimitNames = stage.Each[[len(stageLimitKinds)]Enum]{
	stage.Vertex: {
		gl.MAX_VERTEX_TEXTURE_IMAGE_UNITS, gl.MAX_VERTEX_UNIFORM_COMPONENTS, gl.MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS, gl.MAX_VERTEX_UNIFORM_BLOCKS,
		gl.MAX_VERTEX_SHADER_STORAGE_BLOCKS, gl.MAX_VERTEX_IMAGE_UNIFORMS, gl.MAX_VERTEX_ATOMIC_COUNTERS, gl.MAX_VERTEX_ATOMIC_COUNTER_BUFFERS,
	},
	stage.Fragment: {
		gl.MAX_TEXTURE_IMAGE_UNITS, gl.MAX_FRAGMENT_UNIFORM_COMPONENTS, gl.MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS, gl.MAX_FRAGMENT_UNIFORM_BLOCKS,
		gl.MAX_FRAGMENT_SHADER_STORAGE_BLOCKS, gl.MAX_FRAGMENT_IMAGE_UNIFORMS, gl.MAX_FRAGMENT_ATOMIC_COUNTERS, gl.MAX_FRAGMENT_ATOMIC_COUNTER_BUFFERS,
	},
	stage.Geometry: {
		gl.MAX_GEOMETRY_TEXTURE_IMAGE_UNITS, gl.MAX_GEOMETRY_UNIFORM_COMPONENTS, gl.MAX_COMBINED_GEOMETRY_UNIFORM_COMPONENTS, gl.MAX_GEOMETRY_UNIFORM_BLOCKS,
		gl.MAX_GEOMETRY_SHADER_STORAGE_BLOCKS, gl.MAX_GEOMETRY_IMAGE_UNIFORMS, gl.MAX_GEOMETRY_ATOMIC_COUNTERS, gl.MAX_GEOMETRY_ATOMIC_COUNTER_BUFFERS,
	},
	stage.TessControl: {
		gl.MAX_TESS_CONTROL_TEXTURE_IMAGE_UNITS, gl.MAX_TESS_CONTROL_UNIFORM_COMPONENTS,
		gl.MAX_COMBINED_TESS_CONTROL_UNIFORM_COMPONENTS, gl.MAX_TESS_CONTROL_UNIFORM_BLOCKS,
		gl.MAX_TESS_CONTROL_SHADER_STORAGE_BLOCKS, gl.MAX_TESS_CONTROL_IMAGE_UNIFORMS,
		gl.MAX_TESS_CONTROL_ATOMIC_COUNTERS, gl.MAX_TESS_CONTROL_ATOMIC_COUNTER_BUFFERS,
	},
	stage.TessEvaluation: {
		gl.MAX_TESS_EVALUATION_TEXTURE_IMAGE_UNITS, gl.MAX_TESS_EVALUATION_UNIFORM_COMPONENTS,
		gl.MAX_COMBINED_TESS_EVALUATION_UNIFORM_COMPONENTS, gl.MAX_TESS_EVALUATION_UNIFORM_BLOCKS,
		gl.MAX_TESS_EVALUATION_SHADER_STORAGE_BLOCKS, gl.MAX_TESS_EVALUATION_IMAGE_UNIFORMS,
		gl.MAX_TESS_EVALUATION_ATOMIC_COUNTERS, gl.MAX_TESS_EVALUATION_ATOMIC_COUNTER_BUFFERS,
	},
	stage.Compute: {
		gl.MAX_COMPUTE_TEXTURE_IMAGE_UNITS, gl.MAX_COMPUTE_UNIFORM_COMPONENTS, gl.MAX_COMBINED_COMPUTE_UNIFORM_COMPONENTS, gl.MAX_COMPUTE_UNIFORM_BLOCKS,
		gl.MAX_COMPUTE_SHADER_STORAGE_BLOCKS, gl.MAX_COMPUTE_IMAGE_UNIFORMS, gl.MAX_COMPUTE_ATOMIC_COUNTERS, gl.MAX_COMPUTE_ATOMIC_COUNTER_BUFFERS,
	},
}

var stageLimitKinds = [...]struct {
	needs feature
	value func(own shaders.StageLimits, all *shaders.Limits) int
}{
	{programmable, func(s shaders.StageLimits, _ *shaders.Limits) int { return s.MaxTextureImageUnits }},
	{componentLimits, func(s shaders.StageLimits, _ *shaders.Limits) int { return s.MaxUniformComponents }},
	{uniformBuffers, func(s shaders.StageLimits, all *shaders.Limits) int {
		return s.MaxUniformBlocks*all.MaxUniformBlockSize/4 + s.MaxUniformComponents
	}},
	{uniformBuffers, func(s shaders.StageLimits, _ *shaders.Limits) int { return s.MaxUniformBlocks }},
	{storageBuffers, func(s shaders.StageLimits, _ *shaders.Limits) int { return s.MaxShaderStorageBlocks }},
	{imageUnits, func(s shaders.StageLimits, _ *shaders.Limits) int { return s.MaxImageUniforms }},
	{atomicCounters, func(s shaders.StageLimits, _ *shaders.Limits) int { return s.MaxAtomicCounters }},
	{atomicCounters, func(s shaders.StageLimits, _ *shaders.Limits) int { return s.MaxAtomicCounterBuffers }},
}

// stageMayStore reports whether a stage can write to buffers and images. Those before rasterization can as kernels.
func (c *context) stageMayStore(s stage.ID) bool { return s != stage.Fragment || c.caps.FragmentStores }

// mayRunAsKernel reports whether a stage is one that the device may have to run as a compute shader.
func (c *context) mayRunAsKernel(s stage.ID) bool {
	return s != stage.Fragment && s != stage.Compute && !(c.caps.GeometryShader && c.caps.TessellationShader && c.caps.VertexStores && c.caps.GeometryStreams)
}

// limitStages sets the limits of each stage's resources, and of their sums.
func (c *context) limitStages(l *shaders.Limits) {
	device, least := &c.caps.Limits, l.Stage(shaders.Vertex)
	plain := shaders.StageLimits{
		MaxTextureImageUnits: int(min(device.MaxPerStageDescriptorSamplers, device.MaxPerStageDescriptorSampledImages, maxStageTextures)),
		// One uniform buffer of each stage is kept for its default block, as far as GL's minimum allows.
		MaxUniformBlocks: max(least.MaxUniformBlocks, int(min(device.MaxPerStageDescriptorUniformBuffers-1, maxStageUniformBlocks))),
		// Half of the default block's range is left for padding and hidden values.
		MaxUniformComponents: max(least.MaxUniformComponents, int(min(device.MaxUniformBufferRange/8, maxStageUniformComponents))),
	}
	// Blocks and counters share the storage buffers. A device with few cannot give a stage GL's minimum of both at once.
	storing, buffers := plain, int(min(device.MaxPerStageDescriptorStorageBuffers, maxStageStorageBlocks+maxCounterBufferBindings))
	storing.MaxShaderStorageBlocks = max(min(buffers, least.MaxShaderStorageBlocks), buffers-maxCounterBufferBindings)
	storing.MaxAtomicCounterBuffers, storing.MaxAtomicCounters = min(buffers, maxCounterBufferBindings), maxStageCounters
	storing.MaxImageUniforms = int(min(device.MaxPerStageDescriptorStorageImages, maxStageImages))

	// A kernel needs one more for its arena.
	asKernel, left := storing, int(min(device.MaxPerStageDescriptorStorageBuffers-1, maxStageStorageBlocks))
	asKernel.MaxShaderStorageBlocks, asKernel.MaxAtomicCounterBuffers = min(storing.MaxShaderStorageBlocks, left), min(storing.MaxAtomicCounterBuffers, left)

	stages, storingStages := 0, 0
	for s := range stage.ID(stage.Count) {
		switch {
		case c.mayRunAsKernel(s):
			l.SetStage(shaders.Stage(s), asKernel)
		case c.stageMayStore(s):
			l.SetStage(shaders.Stage(s), storing)
		default:
			l.SetStage(shaders.Stage(s), plain)
		}
		if c.has(shaderStages[s].feature) {
			stages++
			storingStages += int(glBoolean(c.stageMayStore(s)))
		}
	}
	sum := func(each int, inDevice uint32) int { return min(storingStages*each, int(min(inDevice, math.MaxInt32))) }
	l.MaxCombinedTextureImageUnits, l.MaxCombinedUniformBlocks = stages*plain.MaxTextureImageUnits, stages*plain.MaxUniformBlocks
	l.MaxUniformLocations = 2 * plain.MaxUniformComponents
	l.MaxCombinedShaderStorageBlocks = sum(storing.MaxShaderStorageBlocks, device.MaxDescriptorSetStorageBuffers)
	l.MaxCombinedAtomicCounterBuffers = sum(storing.MaxAtomicCounterBuffers, device.MaxDescriptorSetStorageBuffers)
	l.MaxCombinedImageUniforms = sum(storing.MaxImageUniforms, device.MaxDescriptorSetStorageImages)
	l.MaxCombinedAtomicCounters = storingStages * maxStageCounters
	l.MaxCombinedShaderOutputResources = l.MaxCombinedShaderStorageBlocks + l.MaxCombinedImageUniforms + maxDrawBuffers
	l.MaxShaderStorageBufferBindings, l.MaxShaderStorageBlockSize = maxStorageBufferBindings, int(min(device.MaxStorageBufferRange, 1<<30))
	l.MaxAtomicCounterBufferBindings, l.MaxAtomicCounterBufferSize = maxCounterBufferBindings, maxCounterBufferSize
	l.MaxImageUnits = maxImageUnits
}

// limitLaterStages sets the other limits that came after GL 3.3. Those that it leaves are GL's minimums, which Vulkan's meet.
func (c *context) limitLaterStages(l *shaders.Limits) {
	device := executable.StageLimits(c.caps)
	upTo := func(limit uint32, most int) int { return int(min(limit, uint32(most))) }
	l.MaxTessControlInputComponents = upTo(device.MaxTessellationControlPerVertexInputComponents, maxStageComponents)
	l.MaxTessControlOutputComponents = upTo(device.MaxTessellationControlPerVertexOutputComponents, maxStageComponents)
	l.MaxTessControlTotalOutputComponents = upTo(device.MaxTessellationControlTotalOutputComponents, maxPatchVertices*maxStageComponents)
	l.MaxTessEvaluationInputComponents = upTo(device.MaxTessellationEvaluationInputComponents, maxStageComponents)
	l.MaxTessEvaluationOutputComponents = upTo(device.MaxTessellationEvaluationOutputComponents, maxStageComponents)
	l.MaxPatchVertices, l.MaxViewports, l.MaxViews = maxPatchVertices, c.viewportCount(), c.maxViews()
	for i := range l.MaxComputeWorkGroupCount {
		l.MaxComputeWorkGroupCount[i] = upTo(device.MaxComputeWorkGroupCount[i], math.MaxInt32)
		l.MaxComputeWorkGroupSize[i] = upTo(device.MaxComputeWorkGroupSize[i], 1024)
	}
	l.MaxComputeWorkGroupInvocations = upTo(device.MaxComputeWorkGroupInvocations, 1024)
	l.MaxComputeSharedMemorySize = upTo(device.MaxComputeSharedMemorySize, 64<<10)
	l.MinProgramTextureGatherOffset = min(l.MinProgramTextureGatherOffset, int(device.MinTexelGatherOffset))
	l.MaxProgramTextureGatherOffset = max(l.MaxProgramTextureGatherOffset, int(device.MaxTexelGatherOffset))
	l.MaxSamples, l.MaxImageSamples = c.device.store.MaxSamples(c.device.store.Storage(gl.RGBA8)), c.maxImageSamples()
}

func init() {
	addState(laterLimitRows())
	for s, names := range stageLimitNames {
		for i, kind := range stageLimitKinds {
			// A context that has one of the later stages has every kind of limit, or gives a number for it all the same.
			needs := cmp.Or(shaderStages[s].feature, kind.needs)
			addState([]stateRow{{names[i], needs, derived(func(c *context) int {
				return kind.value(c.limits.shaders.Stage(shaders.Stage(s)), &c.limits.shaders)
			}), 0, 0}})
		}
	}
}

func laterLimitRows() []stateRow {
	l := &model.limits.shaders
	eachAxis := &dimension{noun: "axis", count: always(3), indexed: true}
	rows := []stateRow{
		{gl.MAX_COMPUTE_WORK_GROUP_COUNT, computeShaders, scalarEach(eachAxis, &l.MaxComputeWorkGroupCount[0], &l.MaxComputeWorkGroupCount[1]), 0, 0},
		{gl.MAX_COMPUTE_WORK_GROUP_SIZE, computeShaders, scalarEach(eachAxis, &l.MaxComputeWorkGroupSize[0], &l.MaxComputeWorkGroupSize[1]), 0, 0},
		{gl.MAX_PROGRAM_TEXTURE_GATHER_COMPONENTS_ARB, gatherComponents, constant(4), 0, 0},
		{gl.MIN_FRAGMENT_INTERPOLATION_OFFSET, offsetInterpolants, derived(func(c *context) float32 { return c.caps.Limits.MinInterpolationOffset }), 0, 0},
		{gl.MAX_FRAGMENT_INTERPOLATION_OFFSET, offsetInterpolants, derived(func(c *context) float32 { return c.caps.Limits.MaxInterpolationOffset }), 0, 0},
		{gl.FRAGMENT_INTERPOLATION_OFFSET_BITS, offsetInterpolants, derived(func(c *context) uint32 { return c.caps.Limits.SubPixelInterpolationOffsetBits }), 0, 0},
	}
	for _, row := range []struct {
		name  Enum
		needs feature
		limit *int
	}{
		{gl.MAX_CULL_DISTANCES, cullDistances, &l.MaxCullDistances},
		{gl.MAX_COMBINED_CLIP_AND_CULL_DISTANCES, cullDistances, &l.MaxCombinedClipAndCullDistances},
		{gl.MIN_PROGRAM_TEXTURE_GATHER_OFFSET, gatherOffsets, &l.MinProgramTextureGatherOffset},
		{gl.MAX_PROGRAM_TEXTURE_GATHER_OFFSET, gatherOffsets, &l.MaxProgramTextureGatherOffset},
		{gl.MAX_GEOMETRY_SHADER_INVOCATIONS, geometryInstances, &l.MaxGeometryShaderInvocations},
		{gl.MAX_UNIFORM_LOCATIONS, explicitLocations, &l.MaxUniformLocations},
		{gl.MAX_SUBROUTINES, subroutineUniforms, &l.MaxSubroutines},
		{gl.MAX_SUBROUTINE_UNIFORM_LOCATIONS, subroutineUniforms, &l.MaxSubroutineUniformLocations},
		{gl.MAX_PATCH_VERTICES, tessellationShaders, &l.MaxPatchVertices},
		{gl.MAX_TESS_GEN_LEVEL, tessellationShaders, &l.MaxTessGenLevel},
		{gl.MAX_TESS_PATCH_COMPONENTS, tessellationShaders, &l.MaxTessPatchComponents},
		{gl.MAX_TESS_CONTROL_INPUT_COMPONENTS, tessellationShaders, &l.MaxTessControlInputComponents},
		{gl.MAX_TESS_CONTROL_OUTPUT_COMPONENTS, tessellationShaders, &l.MaxTessControlOutputComponents},
		{gl.MAX_TESS_CONTROL_TOTAL_OUTPUT_COMPONENTS, tessellationShaders, &l.MaxTessControlTotalOutputComponents},
		{gl.MAX_TESS_EVALUATION_INPUT_COMPONENTS, tessellationShaders, &l.MaxTessEvaluationInputComponents},
		{gl.MAX_TESS_EVALUATION_OUTPUT_COMPONENTS, tessellationShaders, &l.MaxTessEvaluationOutputComponents},
		{gl.MAX_COMPUTE_WORK_GROUP_INVOCATIONS, computeShaders, &l.MaxComputeWorkGroupInvocations},
		{gl.MAX_COMPUTE_SHARED_MEMORY_SIZE, computeShaders, &l.MaxComputeSharedMemorySize},
		{gl.MAX_COMBINED_SHADER_STORAGE_BLOCKS, storageBuffers, &l.MaxCombinedShaderStorageBlocks},
		{gl.MAX_SHADER_STORAGE_BLOCK_SIZE, storageBuffers, &l.MaxShaderStorageBlockSize},
		{gl.MAX_SHADER_STORAGE_BUFFER_BINDINGS, storageBuffers, &l.MaxShaderStorageBufferBindings},
		{gl.MAX_COMBINED_IMAGE_UNIFORMS, imageUnits, &l.MaxCombinedImageUniforms},
		{gl.MAX_IMAGE_UNITS, imageUnits, &l.MaxImageUnits},
		{gl.MAX_COMBINED_SHADER_OUTPUT_RESOURCES, imageUnits, &l.MaxCombinedShaderOutputResources},
		{gl.MAX_COMBINED_ATOMIC_COUNTERS, atomicCounters, &l.MaxCombinedAtomicCounters},
		{gl.MAX_COMBINED_ATOMIC_COUNTER_BUFFERS, atomicCounters, &l.MaxCombinedAtomicCounterBuffers},
		{gl.MAX_ATOMIC_COUNTER_BUFFER_BINDINGS, atomicCounters, &l.MaxAtomicCounterBufferBindings},
		{gl.MAX_ATOMIC_COUNTER_BUFFER_SIZE, atomicCounters, &l.MaxAtomicCounterBufferSize},
	} {
		rows = append(rows, stateRow{row.name, row.needs, scalar(row.limit), 0, 0})
	}
	return rows
}
