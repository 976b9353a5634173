package vulkan

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Capability is one row of a device's table of optional features and workarounds.
type Capability struct {
	// Name is what GLVK_DISABLE takes, and Fallback says what happens without the capability.
	Name, Fallback string
	// Supported says that the device has it, and Enabled that it is also in use.
	Supported, Enabled bool
	// Workaround marks a way around a driver's fault. It is "supported" where the driver has the fault.
	Workaround bool
}

// rule says what a capability needs and where it is recorded.
type rule struct {
	name, fallback string
	flag           *bool
	// extension names one or more without their prefix, because some are offered as EXT and as KHR. A device of the
	// version core, if that is set, needs none.
	extension string
	core      uint32
	// subset names the features that only a device with the portability subset can lack.
	features, subset string
	missing          bool
	// after is the flag of an earlier rule, whose extension this one's depends on.
	after *bool
	// also holds the flags of further rules that must be on.
	also []*bool
	// kept capabilities stay on under "all", because GL shows it when they are off.
	kept, workaround bool
}

// tuning holds the capabilities that only the backend reads.
type tuning struct {
	dynamicBlend, multiDraw, mergeDraws, submitThread, asyncPipelines               bool
	vertexFormats, imageFormats, depth24, limits                                    bool
	presentByCopy                                                                   bool
	borderSwizzle, scaleDepthBias                                                   bool
	smoothStipple, rectangularStipple                                               bool
	mappableVideoMemory, libraries, rememberPipelines, replaceImages, resolveInPass bool
	renewDrawCount                                                                  bool
	externalSemaphores, dmaBufMemory, foreignQueues                                 bool
	generatedByStream                                                               bool
	smallBatches                                                                    bool
	dynamicRendering, dynamicState, dynamicState2, timelineSemaphore                bool
	depthResolve, formatList, std430Uniforms                                        bool
	triangleFans, sliceViews, lodBias, dividePasses                                 bool
}

// Features that are on wherever they exist, and that nothing needs a fallback for.
var plainFeatures = strings.Fields(`robustBufferAccess fullDrawIndexUint32 textureCompressionETC2 textureCompressionBC textureCompressionASTC_LDR
	shaderSampledImageArrayDynamicIndexing shaderUniformBufferArrayDynamicIndexing shaderStorageBufferArrayDynamicIndexing`)

func rules(p *native.Physical, c *vkdesc.Capabilities, t *tuning) []rule {
	const noStores = "no storage buffers, images or atomic counters"
	const v12, v13 = native.Vulkan12, native.Vulkan13
	return []rule{
		{name: "timeline-semaphore", flag: &t.timelineSemaphore, core: v12, extension: "timeline_semaphore", features: "timelineSemaphore", fallback: "each submission has a fence"},
		{name: "depth-resolve", flag: &t.depthResolve, core: v12, extension: "create_renderpass2 depth_stencil_resolve", fallback: "a compute shader resolves depth and stencil"},
		{name: "format-list", flag: &t.formatList, core: v12, extension: "image_format_list", fallback: "an image with an sRGB twin allows views of any format"},
		{name: "std430-uniforms", flag: &t.std430Uniforms, core: v12, extension: "uniform_buffer_standard_layout", features: "uniformBufferStandardLayout",
			fallback: "loose uniforms that break the rules of std140 are read from a storage buffer"},
		{name: "dynamic-rendering", flag: &t.dynamicRendering, after: &t.depthResolve, core: v13, extension: "dynamic_rendering", features: "dynamicRendering",
			fallback: "passes use render pass objects and framebuffers"},
		{name: "dynamic-state", flag: &t.dynamicState, core: v13, extension: "extended_dynamic_state", features: "extendedDynamicState",
			fallback: "each topology, culling, depth test and stencil test has its own pipeline"},
		{name: "dynamic-state2", flag: &t.dynamicState2, after: &t.dynamicState, core: v13, extension: "extended_dynamic_state2", features: "extendedDynamicState2",
			fallback: "primitive restart, rasterizer discard and polygon offset each take another pipeline"},
		{name: "triangle-fans", flag: &t.triangleFans, subset: "triangleFans", fallback: "fans are drawn as lists"},
		{name: "slice-views", flag: &t.sliceViews, subset: "imageView2DOn3DImage", fallback: "a slice of a 3D image that is drawn to is copied out and back"},
		{name: "vertex-formats", flag: &t.vertexFormats, fallback: "attributes are converted to the formats that Vulkan guarantees"},
		{name: "divisor", flag: &c.VertexAttributeDivisor, extension: "vertex_attribute_divisor", features: "vertexAttributeInstanceRateDivisor", fallback: "elements are repeated in a copy"},
		{name: "index-uint8", flag: &c.IndexTypeUint8, extension: "index_type_uint8", features: "indexTypeUint8", fallback: "byte indices are widened"},
		{name: "list-restart", flag: &c.ListRestart, extension: "primitive_topology_list_restart", features: "primitiveTopologyListRestart", fallback: "restart indices are removed from lists"},
		{name: "provoking-vertex", flag: &c.ProvokingVertexLast, extension: "provoking_vertex", features: "provokingVertexLast", fallback: "indices are reordered"},
		{name: "dynamic-vertex-input", flag: &c.DynamicVertexInput, extension: "vertex_input_dynamic_state", features: "vertexInputDynamicState", fallback: "each vertex layout has its own pipeline"},
		{name: "dynamic-blend", flag: &t.dynamicBlend, extension: "extended_dynamic_state3", fallback: "each blend state has its own pipeline",
			features: "extendedDynamicState3ColorBlendEnable extendedDynamicState3ColorBlendEquation extendedDynamicState3ColorWriteMask"},
		{name: "multi-draw", flag: &t.multiDraw, extension: "multi_draw", features: "multiDraw", fallback: "one command for each draw"},
		{name: "transform-feedback", flag: &c.TransformFeedback, extension: "transform_feedback", features: "transformFeedback", missing: !p.FeedbackFits, fallback: "the vertex shader writes to storage buffers"},
		{name: "primitives-generated", flag: &c.PrimitivesGeneratedQuery, after: &c.TransformFeedback, extension: "primitives_generated_query", features: "primitivesGeneratedQuery primitivesGeneratedQueryWithRasterizerDiscard", fallback: "primitives are counted on the CPU"},
		{name: "patch-restart", flag: &c.PatchRestart, after: &c.ListRestart, features: "primitiveTopologyPatchListRestart", fallback: "patches do not restart"},
		{name: "multi-draw-indirect", flag: &c.MultiDrawIndirect, features: "multiDrawIndirect", fallback: "one command for each indirect draw"},
		{name: "indirect-first-instance", flag: &c.DrawIndirectFirstInstance, features: "drawIndirectFirstInstance", fallback: "indirect commands are read on the CPU"},
		{name: "indirect-count", flag: &c.DrawIndirectCount, after: &c.MultiDrawIndirect, core: v12, extension: "draw_indirect_count", features: "drawIndirectCount", fallback: "the number of indirect draws is read on the CPU"},
		{name: "feedback-draw", flag: &c.FeedbackDraw, after: &c.TransformFeedback, missing: !p.FeedbackDraw, fallback: "the number of captured vertices is read on the CPU"},
		{name: "image-slices", flag: &c.StorageImageSlices, extension: "image_2d_view_of_3d", features: "image2DViewOf3D", fallback: "a slice of a 3D image that shaders store to is copied out and back"},
		{name: "null-descriptor", flag: &c.NullDescriptor, extension: "robustness2", features: "nullDescriptor", fallback: "a small image stands in for a missing storage image"},
		{name: "bresenham-lines", flag: &c.BresenhamLines, extension: "line_rasterization", features: "bresenhamLines", fallback: "lines follow the device's own rule"},
		{name: "line-stipple", flag: &c.LineStipple, after: &c.BresenhamLines, features: "stippledBresenhamLines", fallback: "the fragment shader stipples, after a compute pass"},
		{name: "smooth-lines", flag: &c.SmoothLines, after: &c.BresenhamLines, features: "smoothLines", fallback: "lines are drawn as triangles with their coverage in alpha, after a compute pass"},
		{name: "smooth-line-stipple", flag: &t.smoothStipple, after: &c.LineStipple, features: "stippledSmoothLines", fallback: "stippled lines are not smoothed"},
		{name: "multisample-line-stipple", flag: &t.rectangularStipple, after: &c.LineStipple, features: "rectangularLines stippledRectangularLines",
			fallback: "stippled lines cover whole pixels of a multisampled target, and are solid if alpha affects coverage"},
		{name: "custom-border", flag: &c.CustomBorderColor, extension: "custom_border_color", features: "customBorderColors customBorderColorWithoutFormat", fallback: "the nearest of three fixed border colors"},
		{name: "border-swizzle", flag: &t.borderSwizzle, after: &c.CustomBorderColor, extension: "border_color_swizzle", features: "borderColorSwizzle",
			fallback: "a swizzled texture gets an equal view or border that needs no swizzle, or else a black or white border"},
		{name: "non-seamless-cube", flag: &c.NonSeamlessCubeMap, extension: "non_seamless_cube_map", features: "nonSeamlessCubeMap", fallback: "cube maps always filter across faces"},
		{name: "float16", flag: &c.Float16, core: v12, extension: "shader_float16_int8", features: "shaderFloat16", fallback: "mediump arithmetic always has 32 bits"},
		{name: "image-formats", flag: &t.imageFormats, fallback: "packed, three-component and compressed images use wider formats"},
		{name: "depth24", flag: &t.depth24, fallback: "24-bit depth is stored as 32-bit floats",
			missing: !c.Supports(vk.FormatD24UnormS8Uint, vk.FormatFeatureDepthStencilAttachment)},
		{name: "unified-memory", flag: &c.UnifiedMemory, missing: !hasUnifiedMemory(p), fallback: "buffers are written through staging copies"},
		{name: "mappable-video-memory", flag: &t.mappableVideoMemory, missing: !slices.ContainsFunc(p.MemoryTypes, isMappableVideoMemory),
			fallback: "streams are in system memory, and streamed buffers are written through staging copies"},
		{name: "limits", flag: &t.limits, fallback: "the least limits and widest alignments that Vulkan allows"},
		{name: "merge-draws", flag: &t.mergeDraws, fallback: "adjacent draws stay apart"},
		{name: "submit-thread", flag: &t.submitThread, fallback: "the calling thread records and submits"},
		{name: "divide-passes", flag: &t.dividePasses, after: &t.submitThread, also: []*bool{&t.dynamicRendering}, fallback: "a long pass is replayed only when it has ended"},
		{name: "async-pipelines", flag: &t.asyncPipelines, fallback: "the first draw waits for its pipeline"},
		{name: "pipeline-libraries", flag: &t.libraries, after: &t.asyncPipelines, also: []*bool{&t.dynamicRendering, &t.dynamicState2}, extension: "graphics_pipeline_library", features: "graphicsPipelineLibrary",
			missing: !p.FastLinking || p.Type == vk.PhysicalDeviceTypeCPU, fallback: "each pipeline is compiled whole"},
		{name: "remember-pipelines", flag: &t.rememberPipelines, after: &t.asyncPipelines, missing: p.Type == vk.PhysicalDeviceTypeCPU,
			fallback: "linking builds no pipeline that an earlier run needed"},
		{name: "replace-images", flag: &t.replaceImages, fallback: "replacing all of an image that the pass samples ends the pass"},
		{name: "resolve-in-pass", flag: &t.resolveInPass, fallback: "a resolve is a command after the pass"},

		{name: "geometry-shader", flag: &c.GeometryShader, features: "geometryShader", fallback: "geometry shaders run as compute shaders"},
		{name: "dual-source-blend", flag: &c.DualSourceBlend, features: "dualSrcBlend", fallback: "the fragment shader reads the attachment and blends"},
		{name: "tessellation-shader", flag: &c.TessellationShader, features: "tessellationShader", subset: "tessellationIsolines tessellationPointMode", fallback: "tessellation runs in compute shaders and on the CPU"},
		{name: "float64", flag: &c.Float64, features: "shaderFloat64", kept: true, fallback: "doubles are not offered"},
		{name: "geometry-point-size", flag: &c.GeometryPointSize, features: "shaderTessellationAndGeometryPointSize", kept: true, fallback: "points from geometry shaders have size 1"},
		{name: "clip-distance", flag: &c.ClipDistance, features: "shaderClipDistance", fallback: "the fragment shader discards what is clipped"},
		{name: "vertex-stores", flag: &c.VertexStores, features: "vertexPipelineStoresAndAtomics", fallback: "a vertex shader that stores or captures runs as a compute shader"},
		{name: "cube-array", flag: &c.ImageCubeArray, features: "imageCubeArray", kept: true, fallback: "no cube map arrays"},
		{name: "precise-occlusion", flag: &c.PreciseOcclusion, features: "occlusionQueryPrecise", kept: true, fallback: "sample counts tell only zero from not zero"},
		{name: "timestamps", flag: &c.Timestamps, missing: p.TimestampBits == 0, kept: true, fallback: "timer queries give 0"},
		{name: "wide-lines", flag: &c.WideLines, features: "wideLines", fallback: "lines are drawn as triangles, after a compute pass"},
		{name: "large-points", flag: &c.LargePoints, features: "largePoints", fallback: "points are drawn as triangles, after a compute pass"},
		{name: "polygon-mode", flag: &c.FillModeNonSolid, features: "fillModeNonSolid", subset: "pointPolygons", fallback: "edges and corners are drawn as lines and points"},
		{name: "depth-clamp", flag: &c.DepthClamp, features: "depthClamp", fallback: "the fragment shader clamps and writes the depth"},
		{name: "depth-bias-clamp", flag: &c.DepthBiasClamp, features: "depthBiasClamp", fallback: "the fragment shader offsets and writes the depth"},
		{name: "sample-shading", flag: &c.SampleShading, features: "sampleRateShading", subset: "shaderSampleRateInterpolationFunctions", kept: true, fallback: "one shader run for each pixel"},
		{name: "alpha-to-one", flag: &c.AlphaToOne, features: "alphaToOne", fallback: "the fragment shader replaces alpha"},
		{name: "independent-blend", flag: &c.IndependentBlend, features: "independentBlend", fallback: "the fragment shader blends and masks attachments that differ"},
		{name: "logic-op", flag: &c.LogicOp, features: "logicOp", fallback: "the fragment shader reads the attachment and applies the operation"},
		{name: "anisotropy", flag: &c.Anisotropy, features: "samplerAnisotropy", kept: true, fallback: "no anisotropic filtering"},
		{name: "mirror-clamp", flag: &c.MirrorClampToEdge, core: v12, extension: "sampler_mirror_clamp_to_edge", features: "samplerMirrorClampToEdge", kept: true, fallback: "no mirror-clamp wrap mode"},
		{name: "fragment-stores", flag: &c.FragmentStores, features: "fragmentStoresAndAtomics", kept: true, fallback: noStores},
		{name: "image-write-without-format", flag: &c.ImageWriteWithoutFormat, features: "shaderStorageImageWriteWithoutFormat", kept: true, fallback: "every image in a shader must name its format"},
		{name: "image-read-without-format", flag: &c.ImageReadWithoutFormat, features: "shaderStorageImageReadWithoutFormat", kept: true, fallback: "an image that a shader reads must name its format"},
		{name: "image-extended-formats", flag: &c.ImageExtendedFormats, features: "shaderStorageImageExtendedFormats", kept: true, fallback: "images in shaders have only the formats of OpenGL ES"},
		{name: "image-float-exchange", flag: &c.ImageFloatExchange, extension: "shader_atomic_float", features: "shaderImageFloat32Atomics", kept: true, fallback: "no atomic exchange in images of floats"},
		{name: "multisample-images", flag: &c.MultisampleStorageImages, features: "shaderStorageImageMultisample", kept: true, fallback: "images in shaders have one sample"},
		{name: "image-gather", flag: &c.ImageGather, features: "shaderImageGatherExtended", fallback: "offsets are added to the coordinates"},
		{name: "dynamic-indexing", flag: &c.DynamicIndexing, kept: true, fallback: "arrays of textures and images take only constant indices",
			features: "shaderSampledImageArrayDynamicIndexing shaderStorageImageArrayDynamicIndexing"},
		{name: "scalar-layout", flag: &c.ScalarBlockLayout, core: v12, extension: "scalar_block_layout", features: "scalarBlockLayout", kept: true, fallback: "blocks have only the standard layouts"},
		{name: "int64", flag: &c.Int64, features: "shaderInt64", kept: true, fallback: "64-bit integers are not offered"},
		{name: "cull-distance", flag: &c.CullDistance, features: "shaderCullDistance", fallback: "the fragment shader discards what is culled"},
		{name: "multi-viewport", flag: &c.MultiViewport, features: "multiViewport", fallback: "a draw that chooses viewports is made once for each"},
		{name: "vertex-layer", flag: &c.VertexLayer, extension: "shader_viewport_index_layer", features: "shaderOutputLayer shaderOutputViewportIndex", fallback: "a vertex shader that chooses the layer or the viewport runs as a compute shader"},
		{name: "draw-parameters", flag: &c.DrawParameters, features: "shaderDrawParameters", fallback: "indirect draws are read on the CPU"},
		{name: "subgroup-vote", flag: &c.SubgroupVote, missing: !p.SubgroupVote, kept: true, fallback: "no votes among invocations"},
		{name: "subgroup-ballot", flag: &c.SubgroupBallot, missing: !p.SubgroupBallot, kept: true, fallback: "no ballots among invocations"},
		{name: "stencil-export", flag: &c.StencilExport, extension: "shader_stencil_export", kept: true, fallback: "shaders cannot write the stencil reference"},
		{name: "pipeline-statistics", flag: &c.PipelineStatistics, features: "pipelineStatisticsQuery", kept: true, fallback: "no pipeline statistics"},
		{name: "geometry-streams", flag: &c.GeometryStreams, after: &c.TransformFeedback, features: "geometryStreams",
			missing: p.Limits.MaxTransformFeedbackStreams < native.FeedbackBuffers, fallback: "a geometry shader with several streams runs as a compute shader"},
		{name: "coherent-fetch", flag: &c.CoherentFetch, missing: p.Type != vk.PhysicalDeviceTypeCPU, kept: true, fallback: "a shader that reads its attachment sees only earlier draws"},
		{name: "robust-images", flag: &c.RobustImages, core: v13, extension: "image_robustness", features: "robustImageAccess", kept: true, fallback: "a texel outside an image has no defined value"},
		{name: "lod-bias", flag: &t.lodBias, subset: "samplerMipLodBias", kept: true, fallback: "a texture's or sampler's level-of-detail bias is ignored"},
		{name: "multiview", flag: &c.Multiview, features: "multiview", kept: true, fallback: "no drawing to several views at once"},
		{name: "external-memory", flag: &c.ExternalMemory, extension: "external_memory_fd", kept: true, fallback: "no memory objects or dma-bufs"},
		{name: "external-semaphore", flag: &t.externalSemaphores, extension: "external_semaphore_fd", kept: true, fallback: "no semaphores or native fences"},
		{name: "dma-buf", flag: &t.dmaBufMemory, after: &c.ExternalMemory, extension: "external_memory_dma_buf", kept: true, fallback: "no dma-bufs"},
		{name: "foreign-queue", flag: &t.foreignQueues, after: &t.dmaBufMemory, extension: "queue_family_foreign", kept: true, fallback: "no dma-bufs"},
		{name: "drm-modifiers", flag: &c.DmaBufs, after: &t.foreignQueues, also: []*bool{&t.formatList}, extension: "image_drm_format_modifier", kept: true, fallback: "no dma-bufs"},

		{name: "clamp-instanced-snorm", flag: &c.UnclampedInstancedSnorm, missing: p.DriverID != native.DriverLavapipe, workaround: true,
			fallback: "the most negative snorm value of a per-instance attribute is below -1"},
		{name: "small-batches", flag: &t.smallBatches, missing: p.DriverID != native.DriverLavapipe, workaround: true,
			fallback: "the driver holds 17 KiB for each change of fragment state in a pass, and faults those pages in anew each time"},
		{name: "renew-draw-count", flag: &t.renewDrawCount, after: &c.DrawIndirectCount, missing: p.DriverID != native.DriverLavapipe, workaround: true,
			fallback: "the count buffer of one indirect draw also limits the later ones that have none"},
		{name: "separate-layers", flag: &c.SeparateLayers, missing: p.DriverID != native.DriverLavapipe, workaround: true,
			fallback: "a computed draw reaches layers as the views of a pass, which lavapipe 22 mixes up when it clips"},
		{name: "scale-depth-bias", flag: &t.scaleDepthBias, missing: p.DriverID != native.DriverRADV, workaround: true,
			fallback: "one unit of polygon offset may not separate two polygons in a 16-bit or 24-bit depth buffer"},
		{name: "present-by-copy", flag: &t.presentByCopy, missing: p.Type != vk.PhysicalDeviceTypeCPU, workaround: true,
			fallback: "the blit that presents runs a shader for each pixel, and can take longer than the frame"},
	}
}

// hasUnifiedMemory leaves out discrete GPUs that map their memory over the bus: that window may be
// small, and reading through it is slow.
func hasUnifiedMemory(p *native.Physical) bool {
	return p.Type != vk.PhysicalDeviceTypeDiscreteGPU && slices.ContainsFunc(p.MemoryTypes, isMappableVideoMemory)
}

func isMappableVideoMemory(t native.MemoryType) bool {
	const flags = native.DeviceLocal | hostMemory
	return t.Flags&flags == flags
}

// negotiate fills the device's capabilities, and returns the extensions and features that they need.
func (d *Device) negotiate(disable, keep []string) (extensions, features []string, err error) {
	p, c := d.physical, &d.caps
	c.Formats, c.Limits = p.Formats(), p.Limits
	offered := p.Features()
	table := rules(p, c, &d.tuning)
	subset := p.Extensions[native.PortabilitySubset]
	if subset {
		extensions, features = []string{native.PortabilitySubset}, slices.Clone(neededOfSubset)
	}
	off, err := disabledSet(disable, table)
	if err != nil {
		return nil, nil, err
	}
	for _, r := range table {
		needs := strings.Fields(r.features)
		if subset {
			needs = append(needs, strings.Fields(r.subset)...)
		}
		names, present := r.findExtensions(p)
		supported := present && !r.missing && !slices.ContainsFunc(needs, func(name string) bool { return !offered[name] })
		disabled := off[r.name] || off["all"] && !r.kept && !r.workaround && !slices.Contains(keep, r.name)
		*r.flag = supported && !disabled && (r.after == nil || *r.after) && !slices.ContainsFunc(r.also, func(on *bool) bool { return !*on })
		d.table = append(d.table, Capability{r.name, r.fallback, supported, *r.flag, r.workaround})
		if *r.flag {
			features, extensions = append(features, needs...), append(extensions, names...)
		}
	}
	if d.tuning.libraries {
		extensions = append(extensions, "VK_KHR_pipeline_library")
	}
	features = append(features, plainFeatures...)
	if c.TransformFeedback && c.ProvokingVertexLast {
		features = append(features, "transformFeedbackPreservesProvokingVertex")
	}
	if c.GeometryStreams && c.PrimitivesGeneratedQuery {
		features = append(features, "primitivesGeneratedQueryWithNonZeroStreams")
		d.tuning.generatedByStream = offered["primitivesGeneratedQueryWithNonZeroStreams"]
	}
	c.NoTriangleFans = !d.tuning.triangleFans
	d.restrictLimits()
	d.restrictFormats()
	return extensions, slices.DeleteFunc(features, func(name string) bool { return !offered[name] }), nil
}

// findExtensions returns the full names of the extensions that a device needs for a rule, and whether it has them all.
func (r *rule) findExtensions(p *native.Physical) (full []string, present bool) {
	if r.core != 0 && p.Version >= r.core {
		return nil, true
	}
	for _, name := range strings.Fields(r.extension) {
		forms := []string{"VK_EXT_" + name, "VK_KHR_" + name}
		index := slices.IndexFunc(forms, func(form string) bool { return p.Extensions[form] })
		if index < 0 {
			return nil, false
		}
		full = append(full, forms[index])
	}
	return full, true
}

// disabledSet reads lists of names, each with commas between them.
func disabledSet(lists []string, table []rule) (map[string]bool, error) {
	known := map[string]bool{"all": true}
	for _, r := range table {
		known[r.name] = true
	}
	off := map[string]bool{}
	for _, name := range strings.Fields(strings.ReplaceAll(strings.Join(lists, " "), ",", " ")) {
		if !known[name] {
			return nil, fmt.Errorf("cannot disable %q: the capabilities are %s", name, strings.Join(slices.Sorted(maps.Keys(known)), ", "))
		}
		off[name] = true
	}
	return off, nil
}

// Capabilities returns what the device can do. The caller must not change it.
func (d *Device) Capabilities() *vkdesc.Capabilities { return &d.caps }

// CapabilityTable lists every optional feature and workaround that glvk knows, with its state.
func (d *Device) CapabilityTable() []Capability { return slices.Clone(d.table) }
