// The quirk "sharing": dma-bufs and sync files, imitated with memfd and eventfd. It sits above the other hooks, and
// keeps one device's objects in small tables.
#define _GNU_SOURCE
#include "mock.h"
#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define WRAPPED(X)                                                                                   \
  X(EnumerateDeviceExtensionProperties) X(CreateDevice) X(GetPhysicalDeviceFormatProperties2)        \
  X(GetPhysicalDeviceImageFormatProperties2) X(GetPhysicalDeviceExternalSemaphoreProperties)         \
  X(CreateImage) X(DestroyImage) X(GetImageSubresourceLayout) X(GetImageMemoryRequirements)          \
  X(BindImageMemory) X(AllocateMemory) X(FreeMemory) X(CmdPipelineBarrier) X(EndCommandBuffer)       \
  X(CreateSemaphore) X(QueueSubmit) X(QueueWaitIdle)
#define ADDED(X) X(GetMemoryFdKHR) X(GetMemoryFdPropertiesKHR) X(GetSemaphoreFdKHR) X(ImportSemaphoreFdKHR) X(GetImageDrmFormatModifierPropertiesEXT)
#define DECLARE_BELOW(name) static PFN_vk##name below_##name;
WRAPPED(DECLARE_BELOW)

static const char *const imitated[] = {
    "VK_EXT_external_memory_dma_buf", "VK_EXT_image_drm_format_modifier", "VK_EXT_queue_family_foreign", "VK_KHR_external_semaphore_fd"};

// All are linear in truth. The last has two planes.
static const uint64_t modifiers[] = {0, 0x0100000000000001, 0x0100000000000004};

typedef struct {
  uint64_t handle, offset, size, modifier;
  void *bytes;
  int fd;
  bool away;
} record;
static record images[64], memories[64], semaphores[64];
static VkQueue the_queue;

static record *find(record *table, uint64_t handle) {
  for (size_t i = 0; i < COUNT(images); i++)
    if (table[i].handle == handle) return &table[i];
  return NULL;
}
#define FIND(table, handle) ((handle) ? find(table, (uint64_t)(handle)) : NULL)

static void *chained(const void *head, VkStructureType type) {
  VkBaseOutStructure *s = ((const VkBaseOutStructure *)head)->pNext;
  while (s && s->sType != type) s = s->pNext;
  return s;
}
#define CHAINED(head, type) chained(head, VK_STRUCTURE_TYPE_##type)

static bool is_imitated(const char *name) {
  for (size_t i = 0; i < COUNT(imitated); i++)
    if (!strcmp(name, imitated[i])) return true;
  return false;
}

static VkResult my_EnumerateDeviceExtensionProperties(VkPhysicalDevice physical, const char *layer, uint32_t *count, VkExtensionProperties *out) {
  VkExtensionProperties all[400];
  uint32_t found = COUNT(all) - COUNT(imitated), kept = 0;
  below_EnumerateDeviceExtensionProperties(physical, layer, &found, all);
  for (uint32_t i = 0; i < found; i++)
    if (!is_imitated(all[i].extensionName)) all[kept++] = all[i];
  for (size_t i = 0; i < COUNT(imitated); i++) strcpy(all[kept].extensionName, imitated[i]), all[kept++].specVersion = 1;
  if (!out || *count > kept) *count = kept;
  if (out) memcpy(out, all, *count * sizeof *out);
  return *count < kept ? VK_INCOMPLETE : VK_SUCCESS;
}

static VkResult my_CreateDevice(VkPhysicalDevice physical, const VkDeviceCreateInfo *info, const VkAllocationCallbacks *allocator, VkDevice *out) {
  const char *names[info->enabledExtensionCount + 1];
  VkDeviceCreateInfo real = *info;
  real.ppEnabledExtensionNames = names, real.enabledExtensionCount = 0;
  for (uint32_t i = 0; i < info->enabledExtensionCount; i++)
    if (!is_imitated(info->ppEnabledExtensionNames[i])) names[real.enabledExtensionCount++] = info->ppEnabledExtensionNames[i];
  return below_CreateDevice(physical, &real, allocator, out);
}

#define LIST_MODIFIERS(list, features)                                                                             \
  do {                                                                                                             \
    __auto_type out = (list)->pDrmFormatModifierProperties;                                                        \
    if (!out || (list)->drmFormatModifierCount > COUNT(modifiers)) (list)->drmFormatModifierCount = COUNT(modifiers); \
    for (uint32_t i = 0; out && i < (list)->drmFormatModifierCount; i++) out[i] = (__typeof__(*out)){modifiers[i], 1 + i / 2, features}; \
  } while (0)

// glvk asks for the first form of the list, and the validation layer for the second.
static void my_GetPhysicalDeviceFormatProperties2(VkPhysicalDevice physical, VkFormat format, VkFormatProperties2 *properties) {
  VkDrmFormatModifierPropertiesListEXT *list = CHAINED(properties, DRM_FORMAT_MODIFIER_PROPERTIES_LIST_EXT);
  VkDrmFormatModifierPropertiesList2EXT *list2 = CHAINED(properties, DRM_FORMAT_MODIFIER_PROPERTIES_LIST_2_EXT);
  if (!list && !list2) return below_GetPhysicalDeviceFormatProperties2(physical, format, properties);
  VkFormatProperties3 *wide = CHAINED(properties, FORMAT_PROPERTIES_3), more = {.sType = VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3};
  VkFormatProperties2 plain = {.sType = properties->sType, .pNext = &more};
  below_GetPhysicalDeviceFormatProperties2(physical, format, &plain);
  properties->formatProperties = plain.formatProperties;
  if (wide) wide->linearTilingFeatures = more.linearTilingFeatures, wide->optimalTilingFeatures = more.optimalTilingFeatures, wide->bufferFeatures = more.bufferFeatures;
  if (list) LIST_MODIFIERS(list, plain.formatProperties.optimalTilingFeatures);
  if (list2) LIST_MODIFIERS(list2, plain.formatProperties.optimalTilingFeatures);
}

static VkResult my_GetPhysicalDeviceImageFormatProperties2(VkPhysicalDevice physical, const VkPhysicalDeviceImageFormatInfo2 *info, VkImageFormatProperties2 *out) {
  if (info->tiling != VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT) return below_GetPhysicalDeviceImageFormatProperties2(physical, info, out);
  VkPhysicalDeviceImageFormatInfo2 linear = *info;
  linear.pNext = NULL, linear.tiling = VK_IMAGE_TILING_LINEAR;
  VkResult result = below_GetPhysicalDeviceImageFormatProperties2(physical, &linear, out);
  VkExternalImageFormatProperties *external = CHAINED(out, EXTERNAL_IMAGE_FORMAT_PROPERTIES);
  const VkFlags dma_buf = VK_EXTERNAL_MEMORY_HANDLE_TYPE_DMA_BUF_BIT_EXT;
  if (external)
    external->externalMemoryProperties =
        (VkExternalMemoryProperties){VK_EXTERNAL_MEMORY_FEATURE_IMPORTABLE_BIT | VK_EXTERNAL_MEMORY_FEATURE_EXPORTABLE_BIT, dma_buf, dma_buf};
  return result;
}

// Like a GPU, it takes only some pitches: lavapipe's own.
static VkResult my_CreateImage(VkDevice device, const VkImageCreateInfo *info, const VkAllocationCallbacks *allocator, VkImage *out) {
  if (info->tiling != VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT) return below_CreateImage(device, info, allocator, out);
  VkImageCreateInfo linear = *info;
  linear.pNext = NULL, linear.tiling = VK_IMAGE_TILING_LINEAR;
  VkResult result = below_CreateImage(device, &linear, allocator, out);
  if (result) return result;
  VkImageDrmFormatModifierExplicitCreateInfoEXT *given = CHAINED(info, IMAGE_DRM_FORMAT_MODIFIER_EXPLICIT_CREATE_INFO_EXT);
  VkSubresourceLayout layout;
  below_GetImageSubresourceLayout(device, *out, &(VkImageSubresource){VK_IMAGE_ASPECT_COLOR_BIT, 0, 0}, &layout);
  if (given && given->pPlaneLayouts->rowPitch != layout.rowPitch) {
    below_DestroyImage(device, *out, allocator);
    return VK_ERROR_INVALID_DRM_FORMAT_MODIFIER_PLANE_LAYOUT_EXT;
  }
  *find(images, 0) = (record){
      .handle = (uint64_t)*out, .offset = given ? given->pPlaneLayouts->offset : 1024, .modifier = given ? given->drmFormatModifier : 0, .away = given};
  return VK_SUCCESS;
}

static VkResult my_GetImageDrmFormatModifierPropertiesEXT(VkDevice device, VkImage image, VkImageDrmFormatModifierPropertiesEXT *out) {
  (void)device;
  out->drmFormatModifier = find(images, (uint64_t)image)->modifier;
  return VK_SUCCESS;
}

static void my_DestroyImage(VkDevice device, VkImage image, const VkAllocationCallbacks *allocator) {
  record *r = FIND(images, image);
  if (r) *r = (record){0};
  below_DestroyImage(device, image, allocator);
}

static void my_GetImageSubresourceLayout(VkDevice device, VkImage image, const VkImageSubresource *part, VkSubresourceLayout *out) {
  record *r = FIND(images, image);
  below_GetImageSubresourceLayout(device, image, r ? &(VkImageSubresource){VK_IMAGE_ASPECT_COLOR_BIT, 0, 0} : part, out);
  if (r) out->offset = r->offset;
}

static void my_GetImageMemoryRequirements(VkDevice device, VkImage image, VkMemoryRequirements *out) {
  record *r = FIND(images, image);
  below_GetImageMemoryRequirements(device, image, out);
  if (r) out->size += r->offset;
}

static VkResult my_BindImageMemory(VkDevice device, VkImage image, VkDeviceMemory memory, VkDeviceSize offset) {
  record *r = FIND(images, image);
  return below_BindImageMemory(device, image, memory, offset + (r ? r->offset : 0));
}

static VkResult my_GetMemoryFdPropertiesKHR(VkDevice device, VkExternalMemoryHandleTypeFlagBits type, int fd, VkMemoryFdPropertiesKHR *out) {
  (void)device, (void)type;
  struct stat status;
  out->memoryTypeBits = 2; // not the type that an image would choose
  return fstat(fd, &status) || status.st_nlink ? VK_ERROR_INVALID_EXTERNAL_HANDLE : VK_SUCCESS;
}

static VkResult my_AllocateMemory(VkDevice device, const VkMemoryAllocateInfo *info, const VkAllocationCallbacks *allocator, VkDeviceMemory *out) {
  VkImportMemoryFdInfoKHR *imported = CHAINED(info, IMPORT_MEMORY_FD_INFO_KHR);
  VkExportMemoryAllocateInfo *exported = CHAINED(info, EXPORT_MEMORY_ALLOCATE_INFO);
  if ((imported ? imported->handleType : exported ? exported->handleTypes : 0) != VK_EXTERNAL_MEMORY_HANDLE_TYPE_DMA_BUF_BIT_EXT)
    return below_AllocateMemory(device, info, allocator, out);
  if (imported && info->memoryTypeIndex != 1) return refuse("importing a dma-buf as the wrong type of memory");
  record r = {.size = info->allocationSize, .fd = imported ? imported->fd : memfd_create("dma-buf", MFD_CLOEXEC)};
  if (exported && ftruncate(r.fd, r.size)) abort();
  if ((r.bytes = mmap(NULL, r.size, PROT_READ | PROT_WRITE, MAP_SHARED, r.fd, 0)) == MAP_FAILED) return VK_ERROR_INVALID_EXTERNAL_HANDLE;
  VkImportMemoryHostPointerInfoEXT host = {
      VK_STRUCTURE_TYPE_IMPORT_MEMORY_HOST_POINTER_INFO_EXT, NULL, VK_EXTERNAL_MEMORY_HANDLE_TYPE_HOST_ALLOCATION_BIT_EXT, r.bytes};
  if (below_AllocateMemory(device, &(VkMemoryAllocateInfo){info->sType, &host, r.size, info->memoryTypeIndex}, allocator, out)) abort();
  r.handle = (uint64_t)*out;
  *find(memories, 0) = r;
  return VK_SUCCESS;
}

static void my_FreeMemory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks *allocator) {
  record *r = FIND(memories, memory);
  below_FreeMemory(device, memory, allocator);
  if (r) munmap(r->bytes, r->size), close(r->fd), *r = (record){0};
}

static VkResult my_GetMemoryFdKHR(VkDevice device, const VkMemoryGetFdInfoKHR *info, int *out) {
  (void)device;
  record *r = FIND(memories, info->memory);
  if (!r) return refuse("exporting memory that is no dma-buf");
  *out = dup(r->fd);
  return VK_SUCCESS;
}

// The validation layer does not follow foreign queues. Here a dma-buf must be acquired for any other barrier, and
// released again in the same command buffer.
static void my_CmdPipelineBarrier(VkCommandBuffer commands, VkPipelineStageFlags from, VkPipelineStageFlags to, VkDependencyFlags flags,
                                  uint32_t memory_count, const VkMemoryBarrier *memory, uint32_t buffer_count,
                                  const VkBufferMemoryBarrier *buffers, uint32_t count, const VkImageMemoryBarrier *barriers) {
  for (uint32_t i = 0; i < count; i++) {
    record *r = FIND(images, barriers[i].image);
    if (!r) continue;
    if (r->away != (barriers[i].srcQueueFamilyIndex == VK_QUEUE_FAMILY_FOREIGN_EXT)) refuse("using a dma-buf out of turn");
    if (r->away && barriers[i].oldLayout != VK_IMAGE_LAYOUT_GENERAL) refuse("acquiring a dma-buf from a layout that loses it");
    r->away = barriers[i].dstQueueFamilyIndex == VK_QUEUE_FAMILY_FOREIGN_EXT;
    r->bytes = r->away ? NULL : commands;
  }
  below_CmdPipelineBarrier(commands, from, to, flags, memory_count, memory, buffer_count, buffers, count, barriers);
}

static VkResult my_EndCommandBuffer(VkCommandBuffer commands) {
  for (size_t i = 0; i < COUNT(images); i++)
    if (images[i].bytes == commands) refuse("keeping a dma-buf past a submission");
  return below_EndCommandBuffer(commands);
}

static void my_GetPhysicalDeviceExternalSemaphoreProperties(VkPhysicalDevice physical, const VkPhysicalDeviceExternalSemaphoreInfo *info,
                                                            VkExternalSemaphoreProperties *out) {
  below_GetPhysicalDeviceExternalSemaphoreProperties(physical, info, out);
  if (info->handleType != VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_SYNC_FD_BIT) return;
  out->compatibleHandleTypes = out->exportFromImportedHandleTypes = info->handleType;
  out->externalSemaphoreFeatures = VK_EXTERNAL_SEMAPHORE_FEATURE_IMPORTABLE_BIT | VK_EXTERNAL_SEMAPHORE_FEATURE_EXPORTABLE_BIT;
}

static VkResult my_CreateSemaphore(VkDevice device, const VkSemaphoreCreateInfo *info, const VkAllocationCallbacks *allocator, VkSemaphore *out) {
  VkSemaphoreCreateInfo plain = {.sType = info->sType};
  return below_CreateSemaphore(device, CHAINED(info, EXPORT_SEMAPHORE_CREATE_INFO) ? &plain : info, allocator, out);
}

static VkResult my_ImportSemaphoreFdKHR(VkDevice device, const VkImportSemaphoreFdInfoKHR *info) {
  (void)device;
  struct stat status;
  if (fstat(info->fd, &status) || S_ISCHR(status.st_mode)) return VK_ERROR_INVALID_EXTERNAL_HANDLE;
  *find(semaphores, 0) = (record){.handle = (uint64_t)info->semaphore, .fd = info->fd};
  return VK_SUCCESS;
}

// A wait for an imported file holds up the caller, where a GPU would hold up the queue.
static VkResult my_QueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *submits, VkFence fence) {
  the_queue = queue;
  record *r = count == 1 && submits->waitSemaphoreCount == 1 ? FIND(semaphores, *submits->pWaitSemaphores) : NULL;
  if (!r) return below_QueueSubmit(queue, count, submits, fence);
  while (poll(&(struct pollfd){r->fd, POLLIN, 0}, 1, -1) < 1) continue;
  close(r->fd), *r = (record){0};
  VkSubmitInfo rest = *submits;
  rest.waitSemaphoreCount = 0;
  return below_QueueSubmit(queue, 1, &rest, fence);
}

static VkResult my_QueueWaitIdle(VkQueue queue) { return below_QueueWaitIdle(queue); }

static VkResult my_GetSemaphoreFdKHR(VkDevice device, const VkSemaphoreGetFdInfoKHR *info, int *out) {
  (void)device;
  VkPipelineStageFlags stage = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
  VkSubmitInfo wait = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO, .waitSemaphoreCount = 1, .pWaitSemaphores = &info->semaphore, .pWaitDstStageMask = &stage};
  if (below_QueueSubmit(the_queue, 1, &wait, VK_NULL_HANDLE) || below_QueueWaitIdle(the_queue)) abort();
  *out = eventfd(1, EFD_CLOEXEC);
  return VK_SUCCESS;
}

PFN_vkVoidFunction sharing_hook(const char *wanted, PFN_vkVoidFunction below) {
  if (!quirk("sharing")) return below;
#define WRAP(name) \
  if (below && !strcmp(wanted, "vk" #name)) return below_##name = (PFN_vk##name)below, (PFN_vkVoidFunction)my_##name;
#define ADD(name) \
  if (!strcmp(wanted, "vk" #name)) return (PFN_vkVoidFunction)my_##name;
  WRAPPED(WRAP)
  ADDED(ADD)
  return below;
}
