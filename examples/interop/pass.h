// Handles that belong to a device are integers, as glvk gives them.
#define VK_USE_64_BIT_PTR_DEFINES 0
#include <stdlib.h>
#include <vulkan/vulkan_core.h>

typedef struct {
  uintptr_t instance, physical, device, queue;
  uint32_t family;
} handles;

VkResult create_instance(handles *h, uint32_t version);
VkResult create_device(handles *h, const char *const *extensions, uint32_t count, const void *features);
void destroy_device(handles h);

typedef struct {
  // These come from glvk. The images are color and then depth.
  handles handles;
  VkImage images[2];
  VkFormat formats[2];
  VkBuffer vertices;
  uint32_t side, stride;

  VkImageView views[2];
  VkRenderPass render_pass;
  VkFramebuffer framebuffer;
  VkShaderModule modules[2];
  VkPipelineLayout layout;
  VkPipeline pipeline;
  VkCommandPool pool;
  uintptr_t commands;
} pass;

VkResult create_pass(pass *p, const uint32_t *vertex, size_t vertex_words, const uint32_t *fragment, size_t fragment_words);
VkResult submit_pass(pass *p);
void destroy_pass(pass *p);
