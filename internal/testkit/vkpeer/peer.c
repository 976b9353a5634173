#include "peer.h"
#include <stdio.h>

#define TRY(call)              \
  do {                         \
    VkResult result = (call);  \
    if (result) return result; \
  } while (0)
#define INFO(name) .sType = VK_STRUCTURE_TYPE_##name
#define DEVICE ((VkDevice)p->device)
#define COMMANDS ((VkCommandBuffer)p->commands)
#define OF_INSTANCE(name) ((PFN_##name)vkGetInstanceProcAddr((VkInstance)p->instance, #name))

static VkBool32 on_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
                           const VkDebugUtilsMessengerCallbackDataEXT *data, void *self) {
  peer *p = self;
  if (!*p->message) snprintf(p->message, sizeof p->message, "%s", data->pMessage);
  return VK_FALSE;
}

VkResult peer_create_instance(peer *p, uint32_t version) {
  const char *layer = "VK_LAYER_KHRONOS_validation", *extensions[] = {"VK_EXT_debug_utils", "VK_EXT_validation_features"};
  VkValidationFeatureEnableEXT on = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
  VkValidationFeatureDisableEXT off = VK_VALIDATION_FEATURE_DISABLE_SHADER_VALIDATION_CACHE_EXT;
  VkValidationFeaturesEXT checks = {VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT, NULL, 1, &on, 1, &off};
  VkApplicationInfo application = {INFO(APPLICATION_INFO), .apiVersion = version};
  VkInstanceCreateInfo info = {VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO, &checks, 0, &application, 1, &layer, 2, extensions};
  TRY(vkCreateInstance(&info, NULL, (VkInstance *)&p->instance));
  VkDebugUtilsMessengerCreateInfoEXT messenger = {
      INFO(DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT), .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
      .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
      .pfnUserCallback = on_message, .pUserData = p};
  return OF_INSTANCE(vkCreateDebugUtilsMessengerEXT)((VkInstance)p->instance, &messenger, NULL, &p->messenger);
}

VkResult peer_create_device(peer *p, const char *const *extensions, uint32_t count, const void *features) {
  VkDeviceQueueCreateInfo family = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, NULL, 0, p->family, 1, &(float){1}};
  VkDeviceCreateInfo info = {VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, features, 0, 1, &family, 0, NULL, count, extensions, NULL};
  TRY(vkCreateDevice((VkPhysicalDevice)p->physical, &info, NULL, (VkDevice *)&p->device));
  vkGetDeviceQueue(DEVICE, p->family, 0, (VkQueue *)&p->queue);
  return VK_SUCCESS;
}

void peer_destroy(peer *p) {
  if (p->device) vkDestroyDevice(DEVICE, NULL);
  OF_INSTANCE(vkDestroyDebugUtilsMessengerEXT)((VkInstance)p->instance, p->messenger, NULL);
  vkDestroyInstance((VkInstance)p->instance, NULL);
}

static VkResult begin(peer *p) {
  VkCommandBufferAllocateInfo info = {INFO(COMMAND_BUFFER_ALLOCATE_INFO), .commandPool = p->pool, .commandBufferCount = 1};
  TRY(vkAllocateCommandBuffers(DEVICE, &info, (VkCommandBuffer *)&p->commands));
  return vkBeginCommandBuffer(COMMANDS, &(VkCommandBufferBeginInfo){INFO(COMMAND_BUFFER_BEGIN_INFO)});
}

VkResult peer_start(peer *p) {
  TRY(vkCreateCommandPool(DEVICE, &(VkCommandPoolCreateInfo){INFO(COMMAND_POOL_CREATE_INFO), .queueFamilyIndex = p->family}, NULL, &p->pool));
  return begin(p);
}

void peer_stop(peer *p) { vkDestroyCommandPool(DEVICE, p->pool, NULL); }

VkPhysicalDeviceIDProperties peer_identity(peer *p) {
  VkPhysicalDeviceIDProperties identity = {INFO(PHYSICAL_DEVICE_ID_PROPERTIES)};
  vkGetPhysicalDeviceProperties2((VkPhysicalDevice)p->physical, &(VkPhysicalDeviceProperties2){INFO(PHYSICAL_DEVICE_PROPERTIES_2), .pNext = &identity});
  return identity;
}

// Exported memory has room before the resource, so that its offset is not 0.
static VkResult allocate(peer *p, VkMemoryRequirements needs, VkFlags flags, bool exported, resource *r) {
  VkPhysicalDeviceMemoryProperties memory;
  vkGetPhysicalDeviceMemoryProperties((VkPhysicalDevice)p->physical, &memory);
  uint32_t type = 0;
  while (!(needs.memoryTypeBits >> type & 1) || (memory.memoryTypes[type].propertyFlags & flags) != flags) type++;
  r->offset = exported ? 64 * needs.alignment : 0, r->size = r->offset + needs.size;
  VkExportMemoryAllocateInfo export = {INFO(EXPORT_MEMORY_ALLOCATE_INFO), .handleTypes = VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT};
  VkMemoryAllocateInfo info = {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, exported ? &export : NULL, r->size, type};
  return vkAllocateMemory(DEVICE, &info, NULL, &r->memory);
}

VkResult peer_create_image(peer *p, VkImageCreateInfo info, bool exported, resource *r) {
  VkExternalMemoryImageCreateInfo external = {INFO(EXTERNAL_MEMORY_IMAGE_CREATE_INFO), .handleTypes = VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT};
  info.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, info.pNext = exported ? &external : NULL;
  TRY(vkCreateImage(DEVICE, &info, NULL, &r->image));
  VkMemoryRequirements needs;
  vkGetImageMemoryRequirements(DEVICE, r->image, &needs);
  TRY(allocate(p, needs, VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT, exported, r));
  return vkBindImageMemory(DEVICE, r->image, r->memory, r->offset);
}

VkResult peer_create_buffer(peer *p, uint64_t size, VkFlags usage, bool exported, resource *r) {
  VkExternalMemoryBufferCreateInfo external = {INFO(EXTERNAL_MEMORY_BUFFER_CREATE_INFO), .handleTypes = VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT};
  VkBufferCreateInfo info = {INFO(BUFFER_CREATE_INFO), .pNext = exported ? &external : NULL, .size = size, .usage = usage};
  TRY(vkCreateBuffer(DEVICE, &info, NULL, &r->buffer));
  VkMemoryRequirements needs;
  vkGetBufferMemoryRequirements(DEVICE, r->buffer, &needs);
  TRY(allocate(p, needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT, exported, r));
  TRY(vkMapMemory(DEVICE, r->memory, r->offset, size, 0, &r->mapped));
  return vkBindBufferMemory(DEVICE, r->buffer, r->memory, r->offset);
}

void peer_destroy_resource(peer *p, resource r) {
  vkDestroyImage(DEVICE, r.image, NULL);
  vkDestroyBuffer(DEVICE, r.buffer, NULL);
  vkFreeMemory(DEVICE, r.memory, NULL);
}

int peer_export_memory(peer *p, VkDeviceMemory memory) {
  VkMemoryGetFdInfoKHR info = {VK_STRUCTURE_TYPE_MEMORY_GET_FD_INFO_KHR, NULL, memory, VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT};
  int fd;
  return OF_INSTANCE(vkGetMemoryFdKHR)(DEVICE, &info, &fd) ? -1 : fd;
}

VkSemaphore peer_create_semaphore(peer *p, bool timeline, bool exported) {
  VkExportSemaphoreCreateInfo export = {INFO(EXPORT_SEMAPHORE_CREATE_INFO), .handleTypes = VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_FD_BIT};
  VkSemaphoreTypeCreateInfo type = {INFO(SEMAPHORE_TYPE_CREATE_INFO), .semaphoreType = VK_SEMAPHORE_TYPE_TIMELINE};
  VkSemaphoreCreateInfo info = {INFO(SEMAPHORE_CREATE_INFO), .pNext = timeline ? (void *)&type : exported ? &export : NULL};
  VkSemaphore semaphore;
  return vkCreateSemaphore(DEVICE, &info, NULL, &semaphore) ? 0 : semaphore;
}

void peer_destroy_semaphore(peer *p, VkSemaphore semaphore) { vkDestroySemaphore(DEVICE, semaphore, NULL); }

int peer_export_semaphore(peer *p, VkSemaphore semaphore) {
  VkSemaphoreGetFdInfoKHR info = {VK_STRUCTURE_TYPE_SEMAPHORE_GET_FD_INFO_KHR, NULL, semaphore, VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_FD_BIT};
  int fd;
  return OF_INSTANCE(vkGetSemaphoreFdKHR)(DEVICE, &info, &fd) ? -1 : fd;
}

static const VkImageSubresourceRange all_color = {VK_IMAGE_ASPECT_COLOR_BIT, 0, VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS};

void peer_barrier(peer *p, VkImage image, VkImageLayout from, VkImageLayout to, uint32_t from_family, uint32_t to_family) {
  const VkFlags access = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT, stages = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
  VkImageMemoryBarrier barrier = {VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER, NULL, access, access, from, to, from_family, to_family, image, all_color};
  vkCmdPipelineBarrier(COMMANDS, stages, stages, 0, 0, NULL, 0, NULL, 1, &barrier);
}

void peer_clear(peer *p, VkImage image, VkImageLayout layout, float r, float g, float b, float a) {
  vkCmdClearColorImage(COMMANDS, image, layout, &(VkClearColorValue){{r, g, b, a}}, 1, &all_color);
}

void peer_fill(peer *p, VkBuffer buffer, uint32_t word) { vkCmdFillBuffer(COMMANDS, buffer, 0, VK_WHOLE_SIZE, word); }

// This orders the copy before it with the host and with the peer's later transfers, but with nothing of glvk's.
static void show_to_host(peer *p) {
  const VkFlags transfer = VK_PIPELINE_STAGE_TRANSFER_BIT, write = VK_ACCESS_TRANSFER_WRITE_BIT;
  VkMemoryBarrier barrier = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, write, write | VK_ACCESS_HOST_READ_BIT};
  vkCmdPipelineBarrier(COMMANDS, transfer, transfer | VK_PIPELINE_STAGE_HOST_BIT, 0, 1, &barrier, 0, NULL, 0, NULL);
}

void peer_copy_texel(peer *p, VkBuffer to, VkImage from, VkImageLayout layout, uint32_t level, uint32_t layer) {
  VkBufferImageCopy region = {.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, level, layer, 1}, .imageExtent = {1, 1, 1}};
  vkCmdCopyImageToBuffer(COMMANDS, from, layout, to, 1, &region);
  show_to_host(p);
}

void peer_copy_word(peer *p, VkBuffer to, VkBuffer from, uint64_t offset) {
  vkCmdCopyBuffer(COMMANDS, from, to, 1, &(VkBufferCopy){offset, 0, 4});
  show_to_host(p);
}

VkResult peer_submit(peer *p, VkSemaphore wait, uint64_t wait_value, VkSemaphore signal, uint64_t signal_value) {
  VkCommandBuffer commands = COMMANDS;
  VkFlags stage = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
  VkTimelineSemaphoreSubmitInfo values = {VK_STRUCTURE_TYPE_TIMELINE_SEMAPHORE_SUBMIT_INFO, NULL, wait != 0, &wait_value, signal != 0, &signal_value};
  VkSubmitInfo info = {VK_STRUCTURE_TYPE_SUBMIT_INFO, wait_value || signal_value ? &values : NULL, wait != 0, &wait, &stage, 1, &commands, signal != 0, &signal};
  TRY(vkEndCommandBuffer(commands));
  TRY(vkQueueSubmit((VkQueue)p->queue, 1, &info, 0));
  return begin(p);
}

VkResult peer_wait_idle(peer *p) { return vkQueueWaitIdle((VkQueue)p->queue); }
