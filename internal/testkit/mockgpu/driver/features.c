// The features of a profile.
#include "profile.h"

#define KEEP(name) f->name &= has_word(features, #name);

static void restrict_core(const char *features, VkPhysicalDeviceFeatures *f) {
  KEEP(robustBufferAccess) KEEP(fullDrawIndexUint32) KEEP(imageCubeArray) KEEP(independentBlend) KEEP(geometryShader)
  KEEP(tessellationShader) KEEP(sampleRateShading) KEEP(dualSrcBlend) KEEP(logicOp) KEEP(multiDrawIndirect)
  KEEP(drawIndirectFirstInstance) KEEP(depthClamp) KEEP(depthBiasClamp) KEEP(fillModeNonSolid) KEEP(depthBounds)
  KEEP(wideLines) KEEP(largePoints) KEEP(alphaToOne) KEEP(multiViewport) KEEP(samplerAnisotropy) KEEP(textureCompressionETC2)
  KEEP(textureCompressionASTC_LDR) KEEP(textureCompressionBC) KEEP(occlusionQueryPrecise) KEEP(pipelineStatisticsQuery)
  KEEP(vertexPipelineStoresAndAtomics) KEEP(fragmentStoresAndAtomics) KEEP(shaderTessellationAndGeometryPointSize)
  KEEP(shaderImageGatherExtended) KEEP(shaderStorageImageExtendedFormats) KEEP(shaderStorageImageMultisample)
  KEEP(shaderStorageImageReadWithoutFormat) KEEP(shaderStorageImageWriteWithoutFormat)
  KEEP(shaderUniformBufferArrayDynamicIndexing) KEEP(shaderSampledImageArrayDynamicIndexing)
  KEEP(shaderStorageBufferArrayDynamicIndexing) KEEP(shaderStorageImageArrayDynamicIndexing) KEEP(shaderClipDistance)
  KEEP(shaderCullDistance) KEEP(shaderFloat64) KEEP(shaderInt64) KEEP(shaderInt16) KEEP(shaderResourceResidency)
  KEEP(shaderResourceMinLod) KEEP(variableMultisampleRate) KEEP(inheritedQueries)
}

// These are the later features that glvk asks for, and that a version or an extension may leave out.
static void restrict_later(const char *features, void *s) {
  switch (((VkBaseOutStructure *)s)->sType) {
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_1_FEATURES: {
    VkPhysicalDeviceVulkan11Features *f = s;
    KEEP(multiview) KEEP(multiviewGeometryShader) KEEP(multiviewTessellationShader) KEEP(shaderDrawParameters)
    break;
  }
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES: {
    VkPhysicalDeviceMultiviewFeatures *f = s;
    KEEP(multiview) KEEP(multiviewGeometryShader) KEEP(multiviewTessellationShader)
    break;
  }
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_DRAW_PARAMETERS_FEATURES: {
    VkPhysicalDeviceShaderDrawParametersFeatures *f = s;
    KEEP(shaderDrawParameters)
    break;
  }
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES: {
    VkPhysicalDeviceVulkan12Features *f = s;
    KEEP(drawIndirectCount) KEEP(scalarBlockLayout) KEEP(shaderFloat16) KEEP(shaderOutputLayer)
    KEEP(shaderOutputViewportIndex)
    break;
  }
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SHADER_FLOAT16_INT8_FEATURES: {
    VkPhysicalDeviceShaderFloat16Int8Features *f = s;
    KEEP(shaderFloat16)
    break;
  }
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVE_TOPOLOGY_LIST_RESTART_FEATURES_EXT: {
    VkPhysicalDevicePrimitiveTopologyListRestartFeaturesEXT *f = s;
    KEEP(primitiveTopologyPatchListRestart)
    break;
  }
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PRIMITIVES_GENERATED_QUERY_FEATURES_EXT: {
    VkPhysicalDevicePrimitivesGeneratedQueryFeaturesEXT *f = s;
    KEEP(primitivesGeneratedQueryWithRasterizerDiscard) KEEP(primitivesGeneratedQueryWithNonZeroStreams)
    break;
  }
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_FEATURES_EXT: {
    VkPhysicalDeviceProvokingVertexFeaturesEXT *f = s;
    KEEP(transformFeedbackPreservesProvokingVertex)
    break;
  }
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_LINE_RASTERIZATION_FEATURES_EXT: {
    VkPhysicalDeviceLineRasterizationFeaturesEXT *f = s;
    KEEP(rectangularLines) KEEP(bresenhamLines) KEEP(smoothLines) KEEP(stippledRectangularLines)
    KEEP(stippledBresenhamLines) KEEP(stippledSmoothLines)
    break;
  }
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_FEATURES_EXT: {
    VkPhysicalDeviceCustomBorderColorFeaturesEXT *f = s;
    KEEP(customBorderColorWithoutFormat)
    break;
  }
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTENDED_DYNAMIC_STATE_3_FEATURES_EXT: {
    VkPhysicalDeviceExtendedDynamicState3FeaturesEXT *f = s;
    KEEP(extendedDynamicState3ColorBlendEnable) KEEP(extendedDynamicState3ColorBlendEquation)
    KEEP(extendedDynamicState3ColorWriteMask)
    break;
  }
  case VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ROBUSTNESS_2_FEATURES_EXT: {
    VkPhysicalDeviceRobustness2FeaturesEXT *f = s;
    KEEP(robustBufferAccess2) KEEP(robustImageAccess2) KEEP(nullDescriptor)
    break;
  }
  default: break;
  }
}

// The subset has all that has no fallback, and nothing that has one.
static void describe_subset(VkPhysicalDevicePortabilitySubsetFeaturesKHR *f) {
  *f = (VkPhysicalDevicePortabilitySubsetFeaturesKHR){
      .sType = f->sType,
      .pNext = f->pNext,
      .constantAlphaColorBlendFactors = VK_TRUE,
      .imageViewFormatReinterpretation = VK_TRUE,
      .imageViewFormatSwizzle = !quirk("no-swizzle"),
      .multisampleArrayImage = VK_TRUE,
      .mutableComparisonSamplers = VK_TRUE,
      .separateStencilMaskRef = VK_TRUE,
      .vertexAttributeAccessBeyondStride = VK_TRUE,
  };
}

void mock_GetPhysicalDeviceFeatures(VkPhysicalDevice physical, VkPhysicalDeviceFeatures *out) {
  real_GetPhysicalDeviceFeatures(physical, out);
  const profile *p = chosen_profile();
  if (p && p->features) restrict_core(p->features, out);
}

void mock_GetPhysicalDeviceFeatures2(VkPhysicalDevice physical, VkPhysicalDeviceFeatures2 *out) {
  real_GetPhysicalDeviceFeatures2(physical, out);
  const profile *p = chosen_profile();
  if (p && p->features) restrict_core(p->features, &out->features);
  for (VkBaseOutStructure *s = out->pNext; p && s; s = s->pNext) {
    if (p->features) restrict_later(p->features, s);
    if (s->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR) describe_subset((void *)s);
  }
}
