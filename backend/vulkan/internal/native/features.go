package native

// #include "native.h"
import "C"

import (
	"slices"
	"unsafe"
)

// featureChain holds every feature struct that glvk knows. It lives in C's memory, because its members
// point at each other.
type featureChain struct {
	core       C.VkPhysicalDeviceFeatures2
	v11        C.VkPhysicalDeviceVulkan11Features
	v12        C.VkPhysicalDeviceVulkan12Features
	v13        C.VkPhysicalDeviceVulkan13Features
	divisor    C.VkPhysicalDeviceVertexAttributeDivisorFeaturesEXT
	uint8Index C.VkPhysicalDeviceIndexTypeUint8FeaturesEXT
	restart    C.VkPhysicalDevicePrimitiveTopologyListRestartFeaturesEXT
	input      C.VkPhysicalDeviceVertexInputDynamicStateFeaturesEXT
	feedback   C.VkPhysicalDeviceTransformFeedbackFeaturesEXT
	generated  C.VkPhysicalDevicePrimitivesGeneratedQueryFeaturesEXT
	provoking  C.VkPhysicalDeviceProvokingVertexFeaturesEXT
	lines      C.VkPhysicalDeviceLineRasterizationFeaturesEXT
	border     C.VkPhysicalDeviceCustomBorderColorFeaturesEXT
	swizzle    C.VkPhysicalDeviceBorderColorSwizzleFeaturesEXT
	cube       C.VkPhysicalDeviceNonSeamlessCubeMapFeaturesEXT
	state3     C.VkPhysicalDeviceExtendedDynamicState3FeaturesEXT
	slices     C.VkPhysicalDeviceImage2DViewOf3DFeaturesEXT
	libraries  C.VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT
	robustness C.VkPhysicalDeviceRobustness2FeaturesEXT
	atomics    C.VkPhysicalDeviceShaderAtomicFloatFeaturesEXT
	multi      C.VkPhysicalDeviceMultiDrawFeaturesEXT
	subset     C.VkPhysicalDevicePortabilitySubsetFeaturesKHR

	// These serve a device whose version has no struct with the same features.
	version      uint32
	multiview    C.VkPhysicalDeviceMultiviewFeatures
	parameters   C.VkPhysicalDeviceShaderDrawParametersFeatures
	float16      C.VkPhysicalDeviceShaderFloat16Int8Features
	scalar       C.VkPhysicalDeviceScalarBlockLayoutFeatures
	timeline     C.VkPhysicalDeviceTimelineSemaphoreFeatures
	uniforms     C.VkPhysicalDeviceUniformBufferStandardLayoutFeatures
	rendering    C.VkPhysicalDeviceDynamicRenderingFeatures
	robustImages C.VkPhysicalDeviceImageRobustnessFeatures
	state        C.VkPhysicalDeviceExtendedDynamicStateFeaturesEXT
	state2       C.VkPhysicalDeviceExtendedDynamicState2FeaturesEXT
	// implied is the place of each feature that comes with a version or an extension, and so has no switch.
	implied C.VkBool32
}

// newFeatureChain links the structs of a version and of the given extensions.
func newFeatureChain(version uint32, extensions map[string]bool) *featureChain {
	f := allocate[featureChain]()
	f.core.sType, f.version, f.implied = C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_FEATURES_2, version, C.VK_TRUE
	link := func(member unsafe.Pointer, sType C.VkStructureType, extension string) {
		if extension == "" || extensions["VK_EXT_"+extension] || extensions["VK_KHR_"+extension] {
			base := (*C.VkBaseOutStructure)(member)
			base.sType, base.pNext = sType, (*C.VkBaseOutStructure)(f.core.pNext)
			f.core.pNext = member
		}
	}
	if version >= Vulkan12 {
		link(unsafe.Pointer(&f.v11), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES, "")
		link(unsafe.Pointer(&f.v12), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES, "")
	} else {
		link(unsafe.Pointer(&f.multiview), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES, "")
		link(unsafe.Pointer(&f.parameters), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_DRAW_PARAMETERS_FEATURES, "")
		link(unsafe.Pointer(&f.float16), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT16_INT8_FEATURES, "shader_float16_int8")
		link(unsafe.Pointer(&f.scalar), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SCALAR_BLOCK_LAYOUT_FEATURES, "scalar_block_layout")
		link(unsafe.Pointer(&f.timeline), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TIMELINE_SEMAPHORE_FEATURES, "timeline_semaphore")
		link(unsafe.Pointer(&f.uniforms), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_UNIFORM_BUFFER_STANDARD_LAYOUT_FEATURES, "uniform_buffer_standard_layout")
	}
	if version >= Vulkan13 {
		link(unsafe.Pointer(&f.v13), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_FEATURES, "")
	} else {
		link(unsafe.Pointer(&f.rendering), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DYNAMIC_RENDERING_FEATURES, "dynamic_rendering")
		link(unsafe.Pointer(&f.robustImages), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_ROBUSTNESS_FEATURES, "image_robustness")
		link(unsafe.Pointer(&f.state), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_FEATURES_EXT, "extended_dynamic_state")
		link(unsafe.Pointer(&f.state2), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_2_FEATURES_EXT, "extended_dynamic_state2")
	}
	link(unsafe.Pointer(&f.subset), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR, "portability_subset")
	link(unsafe.Pointer(&f.divisor), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_FEATURES_EXT, "vertex_attribute_divisor")
	link(unsafe.Pointer(&f.uint8Index), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_INDEX_TYPE_UINT8_FEATURES_EXT, "index_type_uint8")
	link(unsafe.Pointer(&f.restart), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVE_TOPOLOGY_LIST_RESTART_FEATURES_EXT, "primitive_topology_list_restart")
	link(unsafe.Pointer(&f.input), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_INPUT_DYNAMIC_STATE_FEATURES_EXT, "vertex_input_dynamic_state")
	link(unsafe.Pointer(&f.feedback), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TRANSFORM_FEEDBACK_FEATURES_EXT, "transform_feedback")
	link(unsafe.Pointer(&f.generated), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVES_GENERATED_QUERY_FEATURES_EXT, "primitives_generated_query")
	link(unsafe.Pointer(&f.provoking), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_FEATURES_EXT, "provoking_vertex")
	link(unsafe.Pointer(&f.lines), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINE_RASTERIZATION_FEATURES_EXT, "line_rasterization")
	link(unsafe.Pointer(&f.border), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_FEATURES_EXT, "custom_border_color")
	link(unsafe.Pointer(&f.swizzle), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_BORDER_COLOR_SWIZZLE_FEATURES_EXT, "border_color_swizzle")
	link(unsafe.Pointer(&f.cube), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_NON_SEAMLESS_CUBE_MAP_FEATURES_EXT, "non_seamless_cube_map")
	link(unsafe.Pointer(&f.multi), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTI_DRAW_FEATURES_EXT, "multi_draw")
	link(unsafe.Pointer(&f.state3), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT, "extended_dynamic_state3")
	link(unsafe.Pointer(&f.slices), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_2D_VIEW_OF_3D_FEATURES_EXT, "image_2d_view_of_3d")
	link(unsafe.Pointer(&f.libraries), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT, "graphics_pipeline_library")
	link(unsafe.Pointer(&f.robustness), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ROBUSTNESS_2_FEATURES_EXT, "robustness2")
	link(unsafe.Pointer(&f.atomics), C.VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_ATOMIC_FLOAT_FEATURES_EXT, "shader_atomic_float")
	return f
}

// byName maps each feature's name in the specification to its place in the chain.
func (f *featureChain) byName() map[string]*C.VkBool32 {
	core := &f.core.features
	since := func(version uint32, place, before *C.VkBool32) *C.VkBool32 {
		if f.version >= version {
			return place
		}
		return before
	}
	return map[string]*C.VkBool32{
		"robustBufferAccess":                      &core.robustBufferAccess,
		"fullDrawIndexUint32":                     &core.fullDrawIndexUint32,
		"imageCubeArray":                          &core.imageCubeArray,
		"independentBlend":                        &core.independentBlend,
		"geometryShader":                          &core.geometryShader,
		"tessellationShader":                      &core.tessellationShader,
		"sampleRateShading":                       &core.sampleRateShading,
		"dualSrcBlend":                            &core.dualSrcBlend,
		"logicOp":                                 &core.logicOp,
		"depthClamp":                              &core.depthClamp,
		"depthBiasClamp":                          &core.depthBiasClamp,
		"fillModeNonSolid":                        &core.fillModeNonSolid,
		"wideLines":                               &core.wideLines,
		"largePoints":                             &core.largePoints,
		"alphaToOne":                              &core.alphaToOne,
		"samplerAnisotropy":                       &core.samplerAnisotropy,
		"textureCompressionETC2":                  &core.textureCompressionETC2,
		"textureCompressionASTC_LDR":              &core.textureCompressionASTC_LDR,
		"textureCompressionBC":                    &core.textureCompressionBC,
		"occlusionQueryPrecise":                   &core.occlusionQueryPrecise,
		"vertexPipelineStoresAndAtomics":          &core.vertexPipelineStoresAndAtomics,
		"shaderTessellationAndGeometryPointSize":  &core.shaderTessellationAndGeometryPointSize,
		"shaderImageGatherExtended":               &core.shaderImageGatherExtended,
		"shaderClipDistance":                      &core.shaderClipDistance,
		"shaderFloat64":                           &core.shaderFloat64,
		"shaderSampledImageArrayDynamicIndexing":  &core.shaderSampledImageArrayDynamicIndexing,
		"shaderUniformBufferArrayDynamicIndexing": &core.shaderUniformBufferArrayDynamicIndexing,
		"shaderStorageBufferArrayDynamicIndexing": &core.shaderStorageBufferArrayDynamicIndexing,
		"shaderStorageImageArrayDynamicIndexing":  &core.shaderStorageImageArrayDynamicIndexing,
		"fragmentStoresAndAtomics":                &core.fragmentStoresAndAtomics,
		"shaderInt64":                             &core.shaderInt64,
		"shaderCullDistance":                      &core.shaderCullDistance,
		"shaderStorageImageWriteWithoutFormat":    &core.shaderStorageImageWriteWithoutFormat,
		"shaderStorageImageReadWithoutFormat":     &core.shaderStorageImageReadWithoutFormat,
		"shaderStorageImageExtendedFormats":       &core.shaderStorageImageExtendedFormats,
		"shaderStorageImageMultisample":           &core.shaderStorageImageMultisample,
		"multiDrawIndirect":                       &core.multiDrawIndirect,
		"drawIndirectFirstInstance":               &core.drawIndirectFirstInstance,
		"multiViewport":                           &core.multiViewport,
		"pipelineStatisticsQuery":                 &core.pipelineStatisticsQuery,
		"variableMultisampleRate":                 &core.variableMultisampleRate,

		"shaderDrawParameters":        since(Vulkan12, &f.v11.shaderDrawParameters, &f.parameters.shaderDrawParameters),
		"multiview":                   since(Vulkan12, &f.v11.multiview, &f.multiview.multiview),
		"shaderFloat16":               since(Vulkan12, &f.v12.shaderFloat16, &f.float16.shaderFloat16),
		"scalarBlockLayout":           since(Vulkan12, &f.v12.scalarBlockLayout, &f.scalar.scalarBlockLayout),
		"timelineSemaphore":           since(Vulkan12, &f.v12.timelineSemaphore, &f.timeline.timelineSemaphore),
		"uniformBufferStandardLayout": since(Vulkan12, &f.v12.uniformBufferStandardLayout, &f.uniforms.uniformBufferStandardLayout),
		"drawIndirectCount":           since(Vulkan12, &f.v12.drawIndirectCount, &f.implied),
		"shaderOutputLayer":           since(Vulkan12, &f.v12.shaderOutputLayer, &f.implied),
		"shaderOutputViewportIndex":   since(Vulkan12, &f.v12.shaderOutputViewportIndex, &f.implied),
		"samplerMirrorClampToEdge":    since(Vulkan12, &f.v12.samplerMirrorClampToEdge, &f.implied),
		"dynamicRendering":            since(Vulkan13, &f.v13.dynamicRendering, &f.rendering.dynamicRendering),
		"robustImageAccess":           since(Vulkan13, &f.v13.robustImageAccess, &f.robustImages.robustImageAccess),
		"extendedDynamicState":        since(Vulkan13, &f.implied, &f.state.extendedDynamicState),
		"extendedDynamicState2":       since(Vulkan13, &f.implied, &f.state2.extendedDynamicState2),

		"constantAlphaColorBlendFactors":         &f.subset.constantAlphaColorBlendFactors,
		"imageViewFormatReinterpretation":        &f.subset.imageViewFormatReinterpretation,
		"imageViewFormatSwizzle":                 &f.subset.imageViewFormatSwizzle,
		"imageView2DOn3DImage":                   &f.subset.imageView2DOn3DImage,
		"multisampleArrayImage":                  &f.subset.multisampleArrayImage,
		"mutableComparisonSamplers":              &f.subset.mutableComparisonSamplers,
		"pointPolygons":                          &f.subset.pointPolygons,
		"samplerMipLodBias":                      &f.subset.samplerMipLodBias,
		"separateStencilMaskRef":                 &f.subset.separateStencilMaskRef,
		"shaderSampleRateInterpolationFunctions": &f.subset.shaderSampleRateInterpolationFunctions,
		"tessellationIsolines":                   &f.subset.tessellationIsolines,
		"tessellationPointMode":                  &f.subset.tessellationPointMode,
		"triangleFans":                           &f.subset.triangleFans,
		"vertexAttributeAccessBeyondStride":      &f.subset.vertexAttributeAccessBeyondStride,

		"vertexAttributeInstanceRateDivisor":            &f.divisor.vertexAttributeInstanceRateDivisor,
		"indexTypeUint8":                                &f.uint8Index.indexTypeUint8,
		"primitiveTopologyListRestart":                  &f.restart.primitiveTopologyListRestart,
		"vertexInputDynamicState":                       &f.input.vertexInputDynamicState,
		"transformFeedback":                             &f.feedback.transformFeedback,
		"primitivesGeneratedQuery":                      &f.generated.primitivesGeneratedQuery,
		"primitivesGeneratedQueryWithRasterizerDiscard": &f.generated.primitivesGeneratedQueryWithRasterizerDiscard,
		"provokingVertexLast":                           &f.provoking.provokingVertexLast,
		"transformFeedbackPreservesProvokingVertex":     &f.provoking.transformFeedbackPreservesProvokingVertex,
		"bresenhamLines":                                &f.lines.bresenhamLines,
		"rectangularLines":                              &f.lines.rectangularLines,
		"smoothLines":                                   &f.lines.smoothLines,
		"stippledBresenhamLines":                        &f.lines.stippledBresenhamLines,
		"stippledRectangularLines":                      &f.lines.stippledRectangularLines,
		"stippledSmoothLines":                           &f.lines.stippledSmoothLines,
		"customBorderColors":                            &f.border.customBorderColors,
		"customBorderColorWithoutFormat":                &f.border.customBorderColorWithoutFormat,
		"borderColorSwizzle":                            &f.swizzle.borderColorSwizzle,
		"nonSeamlessCubeMap":                            &f.cube.nonSeamlessCubeMap,
		"extendedDynamicState3ColorBlendEnable":         &f.state3.extendedDynamicState3ColorBlendEnable,
		"extendedDynamicState3ColorBlendEquation":       &f.state3.extendedDynamicState3ColorBlendEquation,
		"extendedDynamicState3ColorWriteMask":           &f.state3.extendedDynamicState3ColorWriteMask,
		"primitiveTopologyPatchListRestart":             &f.restart.primitiveTopologyPatchListRestart,
		"geometryStreams":                               &f.feedback.geometryStreams,
		"primitivesGeneratedQueryWithNonZeroStreams":    &f.generated.primitivesGeneratedQueryWithNonZeroStreams,
		"image2DViewOf3D":                               &f.slices.image2DViewOf3D,
		"graphicsPipelineLibrary":                       &f.libraries.graphicsPipelineLibrary,
		"nullDescriptor":                                &f.robustness.nullDescriptor,
		"shaderImageFloat32Atomics":                     &f.atomics.shaderImageFloat32Atomics,
		"multiDraw":                                     &f.multi.multiDraw,
	}
}

// Features returns the features that a device has, by their names in the specification. One that has no switch at the
// device's version is set, and counts only with its extension.
func (p *Physical) Features() map[string]bool {
	chain := newFeatureChain(p.Version, p.Extensions)
	defer C.free(unsafe.Pointer(chain))
	C.gv_get_features(p.instance.c, p.handle, &chain.core)
	features := map[string]bool{}
	for name, value := range chain.byName() {
		features[name] = *value != 0 && (p.hidden == nil || !p.hidden(name))
	}
	return features
}

// enabledChain returns a chain with the named features on, for the caller to free.
func (p *Physical) enabledChain(extensions, features []string) *featureChain {
	enabled := map[string]bool{}
	for _, name := range extensions {
		enabled[name] = true
	}
	chain := newFeatureChain(p.Version, enabled)
	places := chain.byName()
	for _, name := range features {
		*places[name] = C.VK_TRUE
	}
	return chain
}

// NewDevice creates a device with one graphics queue and the named extensions and features.
func (p *Physical) NewDevice(extensions, features []string) (*Device, error) {
	chain := p.enabledChain(extensions, features)
	defer C.free(unsafe.Pointer(chain))
	names, free := cStrings(extensions)
	defer free()
	d := &Device{c: allocate[C.gv_device]()}
	d.use(features)
	result := C.gv_create_device(d.c, p.instance.c, p.handle, C.uint32_t(p.family), names, C.uint32_t(len(extensions)), unsafe.Pointer(chain))
	if err := check(result); err != nil {
		C.free(unsafe.Pointer(d.c))
		return nil, err
	}
	return d, nil
}

// use tells the binding which forms of Vulkan's calls it may make.
func (d *Device) use(features []string) {
	has := func(feature string) C.bool { return C.bool(slices.Contains(features, feature)) }
	d.c.multi_draw, d.c.dynamic_rendering = has("multiDraw"), has("dynamicRendering")
	d.c.dynamic_state, d.c.dynamic_state2 = has("extendedDynamicState"), has("extendedDynamicState2")
}
