#include "native.h"

void gv_destroy_device(gv_device *d) {
  if (!d->instance->borrowed) d->DestroyDevice(d->handle, NULL);
}

void gv_destroy(gv_device *d, VkObjectType type, uint64_t handle) {
  switch (type) {
#define DESTROY(name, kind) case VK_OBJECT_TYPE_##kind: d->Destroy##name(d->handle, handle, NULL); break;
    GV_OBJECTS(DESTROY)
    DESTROY(Pipeline, PIPELINE)
  case VK_OBJECT_TYPE_DEVICE_MEMORY: d->FreeMemory(d->handle, handle, NULL); break;
  case VK_OBJECT_TYPE_SURFACE_KHR: d->instance->DestroySurfaceKHR(d->instance->handle, handle, NULL); break;
  default: break;
  }
}

void gv_set_name(gv_device *d, VkObjectType type, uint64_t handle, const char *name) {
  VkDebugUtilsObjectNameInfoEXT info = {VK_STRUCTURE_TYPE_DEBUG_UTILS_OBJECT_NAME_INFO_EXT, NULL, type, handle, name};
  d->instance->SetDebugUtilsObjectNameEXT(d->handle, &info);
}

gv_result gv_allocate(gv_device *d, uint64_t size, uint32_t type) {
  VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, NULL, size, type};
  gv_result made = {0};
  made.result = d->AllocateMemory(d->handle, &info, NULL, &made.value);
  return made;
}

VkResult gv_map(gv_device *d, VkDeviceMemory memory, void **out) {
  return d->MapMemory(d->handle, memory, 0, VK_WHOLE_SIZE, 0, out);
}

VkMemoryRequirements gv_requirements(gv_device *d, VkObjectType type, uint64_t handle) {
  VkMemoryRequirements needs;
  (type == VK_OBJECT_TYPE_BUFFER ? d->GetBufferMemoryRequirements : d->GetImageMemoryRequirements)(d->handle, handle, &needs);
  return needs;
}

VkResult gv_bind(gv_device *d, VkObjectType type, uint64_t handle, VkDeviceMemory memory, uint64_t offset) {
  return (type == VK_OBJECT_TYPE_BUFFER ? d->BindBufferMemory : d->BindImageMemory)(d->handle, handle, memory, offset);
}

gv_result gv_create_buffer(gv_device *d, uint64_t size, VkBufferUsageFlags usage) {
  VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .size = size, .usage = usage};
  GV_CREATE(Buffer, &info);
}

gv_result gv_create_buffer_view(gv_device *d, VkBuffer buffer, VkFormat format, uint64_t offset, uint64_t size) {
  VkBufferViewCreateInfo info = {VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO, NULL, 0, buffer, format, offset, size};
  GV_CREATE(BufferView, &info);
}

// Checks the description first, because creating an image that the device cannot make is undefined. Uses
// beyond the format's own are for views of other formats, and not every driver allows for that when asked.
gv_result gv_create_image(gv_device *d, VkImageCreateInfo info, VkImageUsageFlags own_usage, VkFormat twin) {
  VkFormat formats[] = {info.format, twin};
  VkImageFormatListCreateInfo list = {VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, NULL, 2, formats};
  info.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO;
  if (twin) {
    info.flags |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
    GV_LINK(info, list);
  }
  VkImageFormatProperties most;
  VkResult result = d->instance->GetPhysicalDeviceImageFormatProperties(d->physical, info.format, info.imageType,
                                                                        info.tiling, own_usage, info.flags, &most);
  if (result || !(most.sampleCounts & info.samples)) return (gv_result){VK_ERROR_FORMAT_NOT_SUPPORTED, 0};
  if (info.extent.width > most.maxExtent.width || info.extent.height > most.maxExtent.height ||
      info.extent.depth > most.maxExtent.depth || info.arrayLayers > most.maxArrayLayers || info.mipLevels > most.maxMipLevels)
    return (gv_result){VK_ERROR_OUT_OF_DEVICE_MEMORY, 0};
  GV_CREATE(Image, &info);
}

gv_result gv_create_view(gv_device *d, VkImageViewCreateInfo info, VkImageUsageFlags usage) {
  VkImageViewUsageCreateInfo uses = {VK_STRUCTURE_TYPE_IMAGE_VIEW_USAGE_CREATE_INFO, NULL, usage};
  info.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO;
  GV_LINK(info, uses);
  GV_CREATE(ImageView, &info);
}

gv_result gv_create_sampler(gv_device *d, VkSamplerCreateInfo info, VkClearColorValue border, VkComponentMapping swizzle, bool srgb) {
  VkSamplerCustomBorderColorCreateInfoEXT custom = {
      .sType = VK_STRUCTURE_TYPE_SAMPLER_CUSTOM_BORDER_COLOR_CREATE_INFO_EXT, .customBorderColor = border};
  VkSamplerBorderColorComponentMappingCreateInfoEXT mapping = {
      VK_STRUCTURE_TYPE_SAMPLER_BORDER_COLOR_COMPONENT_MAPPING_CREATE_INFO_EXT, NULL, swizzle, srgb};
  info.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO;
  if (swizzle.r || swizzle.g || swizzle.b || swizzle.a) GV_LINK(info, mapping);
  if (info.borderColor >= VK_BORDER_COLOR_FLOAT_CUSTOM_EXT) GV_LINK(info, custom);
  GV_CREATE(Sampler, &info);
}

gv_result gv_create_semaphore(gv_device *d, bool timeline) {
  VkSemaphoreTypeCreateInfo type = {VK_STRUCTURE_TYPE_SEMAPHORE_TYPE_CREATE_INFO, NULL, VK_SEMAPHORE_TYPE_TIMELINE, 0};
  VkSemaphoreCreateInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, timeline ? &type : NULL, 0};
  GV_CREATE(Semaphore, &info);
}

gv_result gv_create_query_pool(gv_device *d, VkQueryType type, uint32_t count) {
  VkQueryPoolCreateInfo info = {.sType = VK_STRUCTURE_TYPE_QUERY_POOL_CREATE_INFO, .queryType = type, .queryCount = count};
  if (type == VK_QUERY_TYPE_PIPELINE_STATISTICS) info.pipelineStatistics = (1 << GV_STATISTICS) - 1;
  GV_CREATE(QueryPool, &info);
}

gv_result gv_counter(gv_device *d, VkSemaphore timeline) {
  gv_result got = {0};
  got.result = d->GetSemaphoreCounterValue(d->handle, timeline, &got.value);
  return got;
}

VkResult gv_wait(gv_device *d, VkSemaphore timeline, uint64_t value, uint64_t timeout) {
  VkSemaphoreWaitInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_WAIT_INFO, NULL, 0, 1, &timeline, &value};
  return d->WaitSemaphores(d->handle, &info, timeout);
}

VkResult gv_wait_idle(gv_device *d) { return d->QueueWaitIdle(d->queue); }

gv_result gv_create_fence(gv_device *d) { GV_CREATE(Fence, &(VkFenceCreateInfo){.sType = VK_STRUCTURE_TYPE_FENCE_CREATE_INFO}); }

VkResult gv_reset_fence(gv_device *d, VkFence fence) { return d->ResetFences(d->handle, 1, &fence); }

VkResult gv_wait_fence(gv_device *d, VkFence fence, uint64_t timeout) { return d->WaitForFences(d->handle, 1, &fence, VK_TRUE, timeout); }
