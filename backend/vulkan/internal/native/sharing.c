#include "sharing.h"

// These are called too seldom to have a place in the tables.
#define INSTANCE(name) ((PFN_vk##name)gv_instance_function(d->instance, "vk" #name))
#define DEVICE(name) ((PFN_vk##name)d->instance->GetDeviceProcAddr(d->handle, "vk" #name))

void gv_replay_hand_over(const gv_device *d, VkCommandBuffer cb, const gv_hand_over *c) {
  const VkAccessFlags writes = VK_ACCESS_MEMORY_WRITE_BIT, all = writes | VK_ACCESS_MEMORY_READ_BIT;
  const VkPipelineStageFlags stages = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
  VkMemoryBarrier memory = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, writes, all | VK_ACCESS_HOST_READ_BIT};
  VkBufferMemoryBarrier buffer = {
      VK_STRUCTURE_TYPE_BUFFER_MEMORY_BARRIER, NULL, writes, all, c->from_family, c->to_family, c->buffer, 0, VK_WHOLE_SIZE};
  VkImageMemoryBarrier image = {
      VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER, NULL, writes, all, c->from, c->to, c->from_family, c->to_family, c->image,
      {c->aspects, 0, VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS}};
  if (c->image || c->buffer) d->CmdPipelineBarrier(cb, stages, stages, 0, 0, NULL, c->buffer != 0, &buffer, c->image != 0, &image);
  else d->CmdPipelineBarrier(cb, stages, stages | VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &memory, 0, NULL, 0, NULL);
}

void gv_borrow(gv_instance *i, uintptr_t instance, uintptr_t device, uintptr_t queue) {
  i->borrowed = true;
  i->handle = (VkInstance)instance, i->device = (VkDevice)device, i->queue = (VkQueue)queue;
}

// A family that does not exist has no flags.
VkQueueFamilyProperties gv_family(gv_instance *i, uintptr_t physical, uint32_t family) {
  VkQueueFamilyProperties families[16];
  uint32_t count = GV_COUNT(families);
  i->GetPhysicalDeviceQueueFamilyProperties((VkPhysicalDevice)physical, &count, families);
  return family < count ? families[family] : (VkQueueFamilyProperties){0};
}

VkPhysicalDeviceIDProperties gv_identity(gv_device *d) {
  VkPhysicalDeviceIDProperties identity = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_ID_PROPERTIES};
  VkPhysicalDeviceProperties2 all = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2, .pNext = &identity};
  d->instance->GetPhysicalDeviceProperties2(d->physical, &all);
  return identity;
}

// A wait holds back all later submissions, and a signal follows all earlier ones, so neither needs a command buffer.
VkResult gv_submit_semaphore(gv_device *d, VkSemaphore semaphore, uint64_t value, bool wait) {
  VkPipelineStageFlags stage = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
  VkTimelineSemaphoreSubmitInfo timeline = {VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, NULL, wait, &value, !wait, &value};
  VkSubmitInfo info = {VK_STRUCTURE_TYPE_SUBMIT_INFO, value ? &timeline : NULL, wait, &semaphore, &stage, 0, NULL, !wait, &semaphore};
  return d->QueueSubmit(d->queue, 1, &info, 0);
}

VkFlags gv_semaphore_features(gv_device *d, VkFlags type) {
  VkPhysicalDeviceExternalSemaphoreInfo info = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_SEMAPHORE_INFO, NULL, type};
  VkExternalSemaphoreProperties properties = {.sType = VK_STRUCTURE_TYPE_EXTERNAL_SEMAPHORE_PROPERTIES};
  INSTANCE(GetPhysicalDeviceExternalSemaphoreProperties)(d->physical, &info, &properties);
  return properties.externalSemaphoreFeatures;
}

gv_result gv_create_exportable_semaphore(gv_device *d, VkFlags type) {
  VkExportSemaphoreCreateInfo exported = {VK_STRUCTURE_TYPE_EXPORT_SEMAPHORE_CREATE_INFO, NULL, type};
  VkSemaphoreCreateInfo info = {VK_STRUCTURE_TYPE_SEMAPHORE_CREATE_INFO, &exported, 0};
  GV_CREATE(Semaphore, &info);
}

VkResult gv_import_semaphore(gv_device *d, VkSemaphore semaphore, VkFlags type, int fd) {
  VkFlags flags = type == VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_SYNC_FD_BIT ? VK_SEMAPHORE_IMPORT_TEMPORARY_BIT : 0;
  VkImportSemaphoreFdInfoKHR info = {VK_STRUCTURE_TYPE_IMPORT_SEMAPHORE_FD_INFO_KHR, NULL, semaphore, flags, type, fd};
  return DEVICE(ImportSemaphoreFdKHR)(d->handle, &info);
}

gv_result gv_export_semaphore(gv_device *d, VkSemaphore semaphore, VkFlags type) {
  VkSemaphoreGetFdInfoKHR info = {VK_STRUCTURE_TYPE_SEMAPHORE_GET_FD_INFO_KHR, NULL, semaphore, type};
  int fd = -1;
  VkResult result = DEVICE(GetSemaphoreFdKHR)(d->handle, &info, &fd);
  return (gv_result){result, (uint32_t)fd};
}

VkFlags gv_linear_features(gv_device *d, VkFormat format) {
  VkFormatProperties properties;
  d->instance->GetPhysicalDeviceFormatProperties(d->physical, format, &properties);
  return properties.linearTilingFeatures;
}

uint32_t gv_modifiers(gv_device *d, VkFormat format, uint32_t room, VkDrmFormatModifierPropertiesEXT *out) {
  VkDrmFormatModifierPropertiesListEXT list = {VK_STRUCTURE_TYPE_DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT, NULL, room, out};
  VkFormatProperties2 properties = {.sType = VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_2, .pNext = &list};
  INSTANCE(GetPhysicalDeviceFormatProperties2)(d->physical, format, &properties);
  return list.drmFormatModifierCount;
}

static bool can_share(gv_device *d, const VkImageCreateInfo *info, VkImageFormatListCreateInfo formats, gv_external e, bool exporting) {
  VkPhysicalDeviceExternalImageFormatInfo external = {VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_EXTERNAL_IMAGE_FORMAT_INFO, NULL, e.type};
  VkPhysicalDeviceImageDrmFormatModifierInfoEXT modifier = {
      .sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_DRM_FORMAT_MODIFIER_INFO_EXT, .drmFormatModifier = e.modifier};
  VkPhysicalDeviceImageFormatInfo2 question = {
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_FORMAT_INFO_2, &external, info->format, info->imageType, e.tiling, info->usage, info->flags};
  if (formats.viewFormatCount) GV_LINK(question, formats);
  if (e.tiling == VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT) GV_LINK(question, modifier);
  VkExternalImageFormatProperties sharing = {.sType = VK_STRUCTURE_TYPE_EXTERNAL_IMAGE_FORMAT_PROPERTIES};
  VkImageFormatProperties2 answer = {.sType = VK_STRUCTURE_TYPE_IMAGE_FORMAT_PROPERTIES_2, .pNext = &sharing};
  if (INSTANCE(GetPhysicalDeviceImageFormatProperties2)(d->physical, &question, &answer)) return false;
  const VkImageFormatProperties *most = &answer.imageFormatProperties;
  VkFlags needed = exporting ? VK_EXTERNAL_MEMORY_FEATURE_EXPORTABLE_BIT : VK_EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT;
  return sharing.externalMemoryProperties.externalMemoryFeatures & needed && most->sampleCounts & info->samples &&
         info->extent.width <= most->maxExtent.width && info->extent.height <= most->maxExtent.height &&
         info->extent.depth <= most->maxExtent.depth && info->arrayLayers <= most->maxArrayLayers && info->mipLevels <= most->maxMipLevels;
}

gv_result gv_create_external_image(gv_device *d, VkImageCreateInfo info, VkFormat twin, gv_external e) {
  VkFormat formats[] = {info.format, twin};
  VkImageFormatListCreateInfo list = {VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO, NULL, twin ? 2 : 0, formats};
  bool modified = e.tiling == VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT, exporting = modified && !e.pitch;
  info.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, info.tiling = e.tiling;
  if (twin) info.flags |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
  if (!can_share(d, &info, list, e, exporting)) return (gv_result){VK_ERROR_FORMAT_NOT_SUPPORTED, 0};

  VkExternalMemoryImageCreateInfo external = {VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_IMAGE_CREATE_INFO, NULL, e.type};
  VkSubresourceLayout plane = {.offset = e.offset, .rowPitch = e.pitch};
  VkImageDrmFormatModifierExplicitCreateInfoEXT given = {
      VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_EXPLICIT_CREATE_INFO_EXT, NULL, e.modifier, 1, &plane};
  VkImageDrmFormatModifierListCreateInfoEXT chosen = {VK_STRUCTURE_TYPE_IMAGE_DRM_FORMAT_MODIFIER_LIST_CREATE_INFO_EXT, NULL, 1, &e.modifier};
  GV_LINK(info, external);
  if (twin) GV_LINK(info, list);
  if (exporting) GV_LINK(info, chosen);
  else if (modified) GV_LINK(info, given);
  GV_CREATE(Image, &info);
}

gv_result gv_create_external_buffer(gv_device *d, uint64_t size, VkBufferUsageFlags usage) {
  VkExternalMemoryBufferCreateInfo external = {
      VK_STRUCTURE_TYPE_EXTERNAL_MEMORY_BUFFER_CREATE_INFO, NULL, VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT};
  VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, .pNext = &external, .size = size, .usage = usage};
  GV_CREATE(Buffer, &info);
}

VkSubresourceLayout gv_first_plane(gv_device *d, VkImage image) {
  VkImageSubresource plane = {VK_IMAGE_ASPECT_MEMORY_PLANE_0_BIT_EXT, 0, 0};
  VkSubresourceLayout layout = {0};
  DEVICE(GetImageSubresourceLayout)(d->handle, image, &plane, &layout);
  return layout;
}

uint32_t gv_dma_buf_types(gv_device *d, int fd) {
  VkMemoryFdPropertiesKHR properties = {.sType = VK_STRUCTURE_TYPE_MEMORY_FD_PROPERTIES_KHR};
  VkResult result = DEVICE(GetMemoryFdPropertiesKHR)(d->handle, VK_EXTERNAL_MEMORY_HANDLE_TYPE_DMA_BUF_BIT_EXT, fd, &properties);
  return result ? 0 : properties.memoryTypeBits;
}

gv_result gv_allocate_external(gv_device *d, VkFlags type, int fd, uint64_t size, uint32_t memory_type, VkImage image, VkBuffer buffer) {
  VkImportMemoryFdInfoKHR imported = {VK_STRUCTURE_TYPE_IMPORT_MEMORY_FD_INFO_KHR, NULL, type, fd};
  VkExportMemoryAllocateInfo exported = {VK_STRUCTURE_TYPE_EXPORT_MEMORY_ALLOCATE_INFO, NULL, type};
  VkMemoryDedicatedAllocateInfo dedicated = {VK_STRUCTURE_TYPE_MEMORY_DEDICATED_ALLOCATE_INFO, NULL, image, buffer};
  VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, fd < 0 ? (void *)&exported : &imported, size, memory_type};
  if (image || buffer) GV_LINK(info, dedicated);
  gv_result made = {0};
  made.result = d->AllocateMemory(d->handle, &info, NULL, &made.value);
  return made;
}

gv_result gv_export_memory(gv_device *d, VkDeviceMemory memory, VkFlags type) {
  VkMemoryGetFdInfoKHR info = {VK_STRUCTURE_TYPE_MEMORY_GET_FD_INFO_KHR, NULL, memory, type};
  int fd = -1;
  VkResult result = DEVICE(GetMemoryFdKHR)(d->handle, &info, &fd);
  return (gv_result){result, (uint32_t)fd};
}
