// The version, extensions, functions and limits of a profile.
#include "profile.h"
#include <stdio.h>
#include <string.h>

// These keep lavapipe's features, limits and formats.
static const profile old[] = {
    {.name = "vulkan-1.0", .device = "Old Mock", .version = VK_API_VERSION_1_0, .extensions = "KHR_swapchain"},
    {.name = "vulkan-1.1", .device = "Old Mock", .version = VK_API_VERSION_1_1, .extensions = "KHR_swapchain"},
    {.name = "vulkan-1.2", .device = "Old Mock", .version = VK_API_VERSION_1_2, .extensions = "KHR_swapchain"},
    {.name = "portability", .device = "Portable Mock", .version = VK_API_VERSION_1_2, .extensions = "KHR_swapchain KHR_portability_subset"},
};

const profile *chosen_profile(void) {
  const profile *all[] = {&old[0], &old[1], &old[2], &old[3], &panvk, &powervr, &v3dv, &turnip};
  for (size_t i = 0; i < COUNT(all); i++)
    if (quirk(all[i]->name)) return all[i];
  return NULL;
}

bool has_word(const char *list, const char *word) {
  size_t length = strlen(word);
  for (const char *at = list; (at = strstr(at, word)); at++)
    if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length])) return true;
  return false;
}

VkResult mock_EnumerateDeviceExtensionProperties(VkPhysicalDevice physical, const char *layer, uint32_t *count, VkExtensionProperties *out) {
  const profile *p = chosen_profile();
  if (!p) return real_EnumerateDeviceExtensionProperties(physical, layer, count, out);
  VkExtensionProperties all[512] = {{VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME, 1}};
  uint32_t total = COUNT(all) - 1, kept = 0;
  real_EnumerateDeviceExtensionProperties(physical, layer, &total, all + 1);
  for (uint32_t i = 0; i <= total; i++) {
    if (!has_word(p->extensions, all[i].extensionName + strlen("VK_"))) continue;
    if (out && kept == *count) return VK_INCOMPLETE;
    if (out) out[kept] = all[i];
    kept++;
  }
  *count = kept;
  return VK_SUCCESS;
}

VkResult mock_CreateDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *allocator, VkDevice *out) {
  const char *names[info->enabledExtensionCount + 1];
  VkDeviceCreateInfo whole = *info;
  whole.ppEnabledExtensionNames = names, whole.enabledExtensionCount = 0;
  for (uint32_t i = 0; i < info->enabledExtensionCount; i++)
    if (strcmp(info->ppEnabledExtensionNames[i], VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME))
      names[whole.enabledExtensionCount++] = info->ppEnabledExtensionNames[i];
  return real_CreateDevice(physical, &whole, allocator, out);
}

// lavapipe itself hides the functions of an extension that is off.
bool hides_function(const char *name) {
  static const char since12[] =
      "vkCmdDrawIndirectCount vkCmdDrawIndexedIndirectCount vkCreateRenderPass2 vkCmdBeginRenderPass2 vkCmdNextSubpass2 "
      "vkCmdEndRenderPass2 vkResetQueryPool vkGetSemaphoreCounterValue vkWaitSemaphores vkSignalSemaphore vkGetBufferDeviceAddress "
      "vkGetBufferOpaqueCaptureAddress vkGetDeviceMemoryOpaqueCaptureAddress";
  static const char since13[] =
      "vkCreatePrivateDataSlot vkDestroyPrivateDataSlot vkSetPrivateData vkGetPrivateData vkCmdSetEvent2 vkCmdResetEvent2 "
      "vkCmdWaitEvents2 vkCmdPipelineBarrier2 vkCmdWriteTimestamp2 vkQueueSubmit2 vkCmdCopyBuffer2 vkCmdCopyImage2 "
      "vkCmdCopyBufferToImage2 vkCmdCopyImageToBuffer2 vkCmdBlitImage2 vkCmdResolveImage2 vkCmdBeginRendering vkCmdEndRendering "
      "vkCmdSetCullMode vkCmdSetFrontFace vkCmdSetPrimitiveTopology vkCmdSetViewportWithCount vkCmdSetScissorWithCount "
      "vkCmdBindVertexBuffers2 vkCmdSetDepthTestEnable vkCmdSetDepthWriteEnable vkCmdSetDepthCompareOp "
      "vkCmdSetDepthBoundsTestEnable vkCmdSetStencilTestEnable vkCmdSetStencilOp vkCmdSetRasterizerDiscardEnable "
      "vkCmdSetDepthBiasEnable vkCmdSetPrimitiveRestartEnable vkGetDeviceBufferMemoryRequirements "
      "vkGetDeviceImageMemoryRequirements vkGetDeviceImageSparseMemoryRequirements";
  const profile *p = chosen_profile();
  return p && ((p->version < VK_API_VERSION_1_2 && has_word(since12, name)) || (p->version < VK_API_VERSION_1_3 && has_word(since13, name)));
}

// The limits that a profile can only lower, and those that it can only raise.
#define UPPER_LIMITS(X)                                                                                             \
  X(maxImageDimension2D) X(maxImageDimension3D) X(maxImageDimensionCube) X(maxImageArrayLayers)                     \
  X(maxTexelBufferElements) X(maxUniformBufferRange) X(maxStorageBufferRange) X(maxPushConstantsSize)               \
  X(maxSamplerAllocationCount) X(maxBoundDescriptorSets) X(maxPerStageDescriptorSamplers)                           \
  X(maxPerStageDescriptorUniformBuffers) X(maxPerStageDescriptorStorageBuffers) X(maxPerStageDescriptorSampledImages) \
  X(maxPerStageDescriptorStorageImages) X(maxPerStageResources) X(maxDescriptorSetSamplers)                         \
  X(maxDescriptorSetUniformBuffers) X(maxDescriptorSetUniformBuffersDynamic) X(maxDescriptorSetStorageBuffers)      \
  X(maxDescriptorSetStorageBuffersDynamic) X(maxDescriptorSetSampledImages) X(maxDescriptorSetStorageImages)        \
  X(maxVertexInputAttributes) X(maxVertexInputBindings) X(maxVertexInputAttributeOffset) X(maxVertexInputBindingStride) \
  X(maxVertexOutputComponents) X(maxGeometryInputComponents) X(maxGeometryOutputComponents) X(maxGeometryOutputVertices) \
  X(maxGeometryTotalOutputComponents) X(maxTessellationControlPerPatchOutputComponents) X(maxFragmentInputComponents) \
  X(maxFragmentOutputAttachments) X(maxFragmentCombinedOutputResources) X(maxComputeSharedMemorySize)               \
  X(maxComputeWorkGroupInvocations) X(maxComputeWorkGroupSize[0]) X(maxComputeWorkGroupSize[1])                     \
  X(maxComputeWorkGroupSize[2]) X(subPixelPrecisionBits) X(maxDrawIndexedIndexValue) X(maxSamplerLodBias)           \
  X(maxViewportDimensions[0]) X(maxViewportDimensions[1]) X(viewportBoundsRange[1]) X(maxTexelOffset)               \
  X(maxTexelGatherOffset) X(maxFramebufferWidth) X(maxFramebufferHeight) X(maxFramebufferLayers)                    \
  X(maxColorAttachments) X(pointSizeRange[1]) X(lineWidthRange[1])
#define LOWER_LIMITS(X)                                                                                             \
  X(viewportBoundsRange[0]) X(minTexelOffset) X(minTexelGatherOffset) X(minTexelBufferOffsetAlignment)              \
  X(minUniformBufferOffsetAlignment) X(minStorageBufferOffsetAlignment)

// Vulkan fixes the limits of a feature that is missing.
static void clear_limits_of_missing(const char *features, VkPhysicalDeviceLimits *l) {
  if (!has_word(features, "geometryShader"))
    l->maxGeometryShaderInvocations = l->maxGeometryInputComponents = l->maxGeometryOutputComponents = l->maxGeometryOutputVertices =
        l->maxGeometryTotalOutputComponents = 0;
  if (!has_word(features, "tessellationShader"))
    l->maxTessellationGenerationLevel = l->maxTessellationPatchSize = l->maxTessellationControlPerVertexInputComponents =
        l->maxTessellationControlPerVertexOutputComponents = l->maxTessellationControlPerPatchOutputComponents =
            l->maxTessellationControlTotalOutputComponents = l->maxTessellationEvaluationInputComponents =
                l->maxTessellationEvaluationOutputComponents = 0;
  if (!has_word(features, "dualSrcBlend")) l->maxFragmentDualSrcAttachments = 0;
  if (!has_word(features, "shaderClipDistance")) l->maxClipDistances = l->maxCombinedClipAndCullDistances = 0;
  if (!has_word(features, "shaderCullDistance")) l->maxCullDistances = 0;
  if (!has_word(features, "multiViewport")) l->maxViewports = 1;
  if (!has_word(features, "multiDrawIndirect")) l->maxDrawIndirectCount = 1;
  if (!has_word(features, "wideLines")) l->lineWidthRange[0] = l->lineWidthRange[1] = 1;
  if (!has_word(features, "shaderStorageImageMultisample")) l->storageImageSampleCounts = VK_SAMPLE_COUNT_1_BIT;
}

void restrict_properties(VkPhysicalDeviceProperties *out) {
  const profile *p = chosen_profile();
  if (!p) return;
  out->apiVersion = p->version;
  snprintf(out->deviceName, sizeof out->deviceName, "%s", p->device);
  if (p->integrated) out->deviceType = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
  VkPhysicalDeviceLimits *l = &out->limits;
#define LOWER(name) if (p->limits.name && p->limits.name < l->name) l->name = p->limits.name;
#define RAISE(name) if (p->limits.name && p->limits.name > l->name) l->name = p->limits.name;
  UPPER_LIMITS(LOWER)
  LOWER_LIMITS(RAISE)
  if (p->limits.sampledImageIntegerSampleCounts) l->sampledImageIntegerSampleCounts &= p->limits.sampledImageIntegerSampleCounts;
  if (p->no_timestamps) l->timestampComputeAndGraphics = VK_FALSE, l->timestampPeriod = 0;
  if (p->features) clear_limits_of_missing(p->features, l);
}

void restrict_extended_properties(VkBaseOutStructure *s) {
  const profile *p = chosen_profile();
  if (p && s->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR)
    ((VkPhysicalDevicePortabilitySubsetPropertiesKHR *)s)->minVertexInputBindingStrideAlignment = 4;
  if (!p || !p->features) return;
  if (s->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_PROPERTIES) {
    VkPhysicalDeviceSubgroupProperties *subgroup = (VkPhysicalDeviceSubgroupProperties *)s;
    subgroup->supportedOperations &= p->subgroup_operations | VK_SUBGROUP_FEATURE_BASIC_BIT;
    if (!p->subgroup_operations) subgroup->supportedStages = VK_SHADER_STAGE_COMPUTE_BIT;
  }
  if (s->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES_EXT && p->divisor)
    ((VkPhysicalDeviceVertexAttributeDivisorPropertiesEXT *)s)->maxVertexAttribDivisor = p->divisor;
  if (s->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_PROPERTIES_EXT && p->one_provoking_vertex)
    ((VkPhysicalDeviceProvokingVertexPropertiesEXT *)s)->provokingVertexModePerPipeline = VK_FALSE;
}
