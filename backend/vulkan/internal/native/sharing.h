// Sharing a device, memory and semaphores with other users of Vulkan.
#pragma once
#include "commands.h"

// A barrier between all earlier commands and all later ones. It may also name an image or a buffer.
typedef struct {
  gv_header h;
  uint32_t aspects;
  VkImage image;
  VkBuffer buffer;
  VkImageLayout from, to;
  uint32_t from_family, to_family;
} gv_hand_over;
void gv_replay_hand_over(const gv_device *d, VkCommandBuffer cb, const gv_hand_over *c);

void gv_borrow(gv_instance *i, uintptr_t instance, uintptr_t device, uintptr_t queue);
VkQueueFamilyProperties gv_family(gv_instance *i, uintptr_t physical, uint32_t family);
VkPhysicalDeviceIDProperties gv_identity(gv_device *d);

// value is 0 for a binary semaphore.
VkResult gv_submit_semaphore(gv_device *d, VkSemaphore semaphore, uint64_t value, bool wait);
VkFlags gv_semaphore_features(gv_device *d, VkFlags type);
gv_result gv_create_exportable_semaphore(gv_device *d, VkFlags type);
VkResult gv_import_semaphore(gv_device *d, VkSemaphore semaphore, VkFlags type, int fd);
gv_result gv_export_semaphore(gv_device *d, VkSemaphore semaphore, VkFlags type);

// How an image lies in shared memory. With a modifier and no pitch, the driver lays it out, for export.
typedef struct {
  VkFlags type;
  VkImageTiling tiling;
  uint64_t modifier, offset, pitch;
} gv_external;
VkFlags gv_linear_features(gv_device *d, VkFormat format);
uint32_t gv_modifiers(gv_device *d, VkFormat format, uint32_t room, VkDrmFormatModifierPropertiesEXT *out);
gv_result gv_create_external_image(gv_device *d, VkImageCreateInfo info, VkFormat twin, gv_external e);
gv_result gv_create_external_buffer(gv_device *d, uint64_t size, VkBufferUsageFlags usage);
VkSubresourceLayout gv_first_plane(gv_device *d, VkImage image);
uint32_t gv_dma_buf_types(gv_device *d, int fd);
// A negative fd makes new memory that can be exported. It is dedicated to the image or the buffer, if there is one.
gv_result gv_allocate_external(gv_device *d, VkFlags type, int fd, uint64_t size, uint32_t memory_type, VkImage image, VkBuffer buffer);
gv_result gv_export_memory(gv_device *d, VkDeviceMemory memory, VkFlags type);
