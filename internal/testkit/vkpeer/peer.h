#define VK_USE_64_BIT_PTR_DEFINES 0
#include <stdbool.h>
#include <stdlib.h>
#include <vulkan/vulkan_core.h>

typedef struct {
  uintptr_t instance, physical, device, queue, commands;
  uint32_t family;
  VkDebugUtilsMessengerEXT messenger;
  VkCommandPool pool;
  char message[2048]; // the validation layer's first
} peer;

// An image or a buffer. A buffer's memory is mapped.
typedef struct {
  VkImage image;
  VkBuffer buffer;
  VkDeviceMemory memory;
  uint64_t size, offset;
  void *mapped;
} resource;

VkResult peer_create_instance(peer *p, uint32_t version);
VkResult peer_create_device(peer *p, const char *const *extensions, uint32_t count, const void *features);
void peer_destroy(peer *p);
VkResult peer_start(peer *p);
void peer_stop(peer *p);
VkPhysicalDeviceIDProperties peer_identity(peer *p);

VkResult peer_create_image(peer *p, VkImageCreateInfo info, bool exported, resource *r);
VkResult peer_create_buffer(peer *p, uint64_t size, VkFlags usage, bool exported, resource *r);
void peer_destroy_resource(peer *p, resource r);
int peer_export_memory(peer *p, VkDeviceMemory memory);
VkSemaphore peer_create_semaphore(peer *p, bool timeline, bool exported);
void peer_destroy_semaphore(peer *p, VkSemaphore semaphore);
int peer_export_semaphore(peer *p, VkSemaphore semaphore);

void peer_barrier(peer *p, VkImage image, VkImageLayout from, VkImageLayout to, uint32_t from_family, uint32_t to_family);
void peer_clear(peer *p, VkImage image, VkImageLayout layout, float r, float g, float b, float a);
void peer_fill(peer *p, VkBuffer buffer, uint32_t word);
void peer_copy_texel(peer *p, VkBuffer to, VkImage from, VkImageLayout layout, uint32_t level, uint32_t layer);
void peer_copy_word(peer *p, VkBuffer to, VkBuffer from, uint64_t offset);
VkResult peer_submit(peer *p, VkSemaphore wait, uint64_t wait_value, VkSemaphore signal, uint64_t signal_value);
VkResult peer_wait_idle(peer *p);
