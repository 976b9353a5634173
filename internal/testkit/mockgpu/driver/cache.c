// A pipeline cache that holds something, which lavapipe's does not.
#include "mock.h"
#include <string.h>

// A VkPipelineCache of ours points to one of these, which is its data too. It has room for one pipeline,
// which it knows by its topology.
typedef struct {
  VkPipelineCacheHeaderVersionOne header;
  VkBool32 filled;
  VkPrimitiveTopology topology;
} cache;

VkResult mock_CreatePipelineCache(VkDevice device, const VkPipelineCacheCreateInfo *info, const VkAllocationCallbacks *allocator, VkPipelineCache *out) {
  (void)device, (void)allocator;
  cache *c = calloc(1, sizeof *c);
  c->header.headerSize = sizeof c->header;
  c->header.headerVersion = VK_PIPELINE_CACHE_HEADER_VERSION_ONE;
  if (info->initialDataSize == sizeof *c) memcpy(c, info->pInitialData, sizeof *c);
  *out = (VkPipelineCache)c;
  return VK_SUCCESS;
}

void mock_DestroyPipelineCache(VkDevice device, VkPipelineCache handle, const VkAllocationCallbacks *allocator) {
  (void)device, (void)allocator;
  free(handle);
}

VkResult mock_GetPipelineCacheData(VkDevice device, VkPipelineCache handle, size_t *size, void *data) {
  (void)device;
  if (data && *size < sizeof(cache)) {
    *size = 0;
    return VK_INCOMPLETE;
  }
  *size = sizeof(cache);
  if (data) memcpy(data, handle, *size);
  return VK_SUCCESS;
}

VkResult mock_CreateGraphicsPipelines(VkDevice device, VkPipelineCache handle, uint32_t count, const VkGraphicsPipelineCreateInfo *infos,
                                      const VkAllocationCallbacks *allocator, VkPipeline *out) {
  cache *c = (cache *)handle;
  // An interface has no shader, and nor has a pipeline that is linked from libraries.
  VkPrimitiveTopology topology = infos->stageCount ? infos->pInputAssemblyState->topology : 0;
  if (quirk("no-compiler") && infos->stageCount && !(c && c->filled && c->topology == topology)) {
    *out = VK_NULL_HANDLE;
    return VK_ERROR_OUT_OF_HOST_MEMORY;
  }
  if (c) c->filled = VK_TRUE, c->topology = topology;
  return real_CreateGraphicsPipelines(device, VK_NULL_HANDLE, count, infos, allocator, out);
}
