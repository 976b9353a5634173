// The C half of the binding: function tables, and one call for each thing that Go asks of Vulkan.
#pragma once
#define VK_NO_PROTOTYPES
#define VK_ENABLE_BETA_EXTENSIONS
// Handles are integers everywhere, so that Go's collector never takes one for a pointer.
#define VK_USE_64_BIT_PTR_DEFINES 0
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <vulkan/vulkan_core.h>
// The portability subset is still provisional.
#include <vulkan/vulkan_beta.h>

// Spelled out so that the build needs no X headers.
typedef struct {
  VkStructureType sType;
  const void *pNext;
  VkFlags flags;
  void *connection;
  unsigned long window;
} gv_x_surface_info;
typedef VkResult (*PFN_vkCreateXlibSurfaceKHR)(VkInstance, const void *, const void *, VkSurfaceKHR *);
typedef PFN_vkCreateXlibSurfaceKHR PFN_vkCreateXcbSurfaceKHR, PFN_vkCreateWaylandSurfaceKHR;

#define GV_INSTANCE_FUNCTIONS(X)                                                                   \
  X(DestroyInstance) X(EnumeratePhysicalDevices) X(EnumerateDeviceExtensionProperties)             \
  X(GetPhysicalDeviceProperties) X(GetPhysicalDeviceProperties2) X(GetPhysicalDeviceFeatures2)     \
  X(GetPhysicalDeviceMemoryProperties) X(GetPhysicalDeviceQueueFamilyProperties)                   \
  X(GetPhysicalDeviceFormatProperties) X(GetPhysicalDeviceImageFormatProperties) X(CreateDevice)   \
  X(GetDeviceProcAddr) X(CreateDebugUtilsMessengerEXT) X(DestroyDebugUtilsMessengerEXT)            \
  X(SetDebugUtilsObjectNameEXT) X(CmdBeginDebugUtilsLabelEXT) X(CmdEndDebugUtilsLabelEXT)          \
  X(CmdInsertDebugUtilsLabelEXT) X(CreateXlibSurfaceKHR) X(CreateXcbSurfaceKHR)                    \
  X(DestroySurfaceKHR) X(GetPhysicalDeviceSurfaceSupportKHR)                                       \
  X(GetPhysicalDeviceSurfaceCapabilitiesKHR) X(GetPhysicalDeviceSurfaceFormatsKHR)                 \
  X(GetPhysicalDeviceSurfacePresentModesKHR) X(CreateWaylandSurfaceKHR)

// Each kind of object that has a plain vkDestroy function, with its VkObjectType.
#define GV_OBJECTS(X)                                                                              \
  X(Buffer, BUFFER) X(BufferView, BUFFER_VIEW) X(Image, IMAGE) X(ImageView, IMAGE_VIEW)            \
  X(Sampler, SAMPLER) X(Semaphore, SEMAPHORE) X(QueryPool, QUERY_POOL)                             \
  X(CommandPool, COMMAND_POOL) X(DescriptorPool, DESCRIPTOR_POOL)                                  \
  X(DescriptorSetLayout, DESCRIPTOR_SET_LAYOUT)                                                    \
  X(DescriptorUpdateTemplate, DESCRIPTOR_UPDATE_TEMPLATE) X(PipelineLayout, PIPELINE_LAYOUT)       \
  X(PipelineCache, PIPELINE_CACHE) X(ShaderModule, SHADER_MODULE) X(SwapchainKHR, SWAPCHAIN_KHR)   \
  X(Fence, FENCE) X(RenderPass, RENDER_PASS) X(Framebuffer, FRAMEBUFFER)

#define GV_DEVICE_FUNCTIONS(X)                                                                     \
  X(DestroyDevice) X(GetDeviceQueue) X(QueueWaitIdle)  X(QueueSubmit) X(QueuePresentKHR)           \
  X(WaitSemaphores) X(GetSemaphoreCounterValue) X(AllocateMemory) X(FreeMemory) X(MapMemory)       \
  X(GetBufferMemoryRequirements) X(GetImageMemoryRequirements) X(BindBufferMemory)                 \
  X(BindImageMemory) X(AllocateDescriptorSets) X(UpdateDescriptorSetWithTemplate)                  \
  X(CreateGraphicsPipelines) X(DestroyPipeline) X(GetPipelineCacheData)                            \
  X(GetSwapchainImagesKHR) X(AcquireNextImageKHR) X(AllocateCommandBuffers) X(ResetCommandPool)    \
  X(BeginCommandBuffer) X(EndCommandBuffer) X(CmdPipelineBarrier) X(CmdBeginRendering)             \
  X(CmdEndRendering) X(CmdBindPipeline) X(CmdBindDescriptorSets) X(CmdPushConstants)               \
  X(CmdBindVertexBuffers) X(CmdBindIndexBuffer) X(CmdSetVertexInputEXT) X(CmdDraw)                 \
  X(CmdDrawIndexed) X(CmdDrawMultiEXT) X(CmdDrawMultiIndexedEXT) X(CmdSetViewportWithCount)        \
  X(CmdSetScissorWithCount) X(CmdSetLineWidth) X(CmdSetDepthBias) X(CmdSetBlendConstants)          \
  X(CmdSetStencilCompareMask) X(CmdSetStencilWriteMask) X(CmdSetStencilReference)                  \
  X(CmdSetStencilOp) X(CmdSetCullMode) X(CmdSetFrontFace) X(CmdSetPrimitiveTopology)               \
  X(CmdSetDepthTestEnable) X(CmdSetDepthWriteEnable) X(CmdSetDepthCompareOp)                       \
  X(CmdSetStencilTestEnable) X(CmdSetRasterizerDiscardEnable) X(CmdSetDepthBiasEnable)             \
  X(CmdSetPrimitiveRestartEnable) X(CmdCopyBuffer) X(CmdFillBuffer) X(CmdCopyBufferToImage)        \
  X(CmdCopyImageToBuffer) X(CmdCopyImage) X(CmdBlitImage) X(CmdResolveImage)                       \
  X(CmdClearColorImage) X(CmdClearDepthStencilImage) X(CmdClearAttachments) X(CmdResetQueryPool)   \
  X(CmdBeginQuery) X(CmdEndQuery) X(CmdWriteTimestamp) X(CmdCopyQueryPoolResults)                  \
  X(CmdBindTransformFeedbackBuffersEXT) X(CmdBeginTransformFeedbackEXT)                            \
  X(CmdEndTransformFeedbackEXT) X(CmdSetColorBlendEnableEXT) X(CmdSetColorBlendEquationEXT)        \
  X(CmdSetColorWriteMaskEXT) X(CreateComputePipelines) X(CmdDispatch) X(CmdSetLineStippleEXT)    \
  X(CmdDispatchIndirect) X(CmdDrawIndirect) X(CmdDrawIndexedIndirect) X(CmdDrawIndirectCount)      \
  X(CmdDrawIndexedIndirectCount) X(CmdDrawIndirectByteCountEXT) X(CmdBeginQueryIndexedEXT)         \
  X(CmdEndQueryIndexedEXT) X(CreateRenderPass2) X(CmdBeginRenderPass) X(CmdEndRenderPass)          \
  X(CmdSetViewport) X(CmdSetScissor) X(WaitForFences) X(ResetFences) X(CmdExecuteCommands)

#define GV_DECLARE(name) PFN_vk##name name;
#define GV_DECLARE_OBJECT(name, type) PFN_vkDestroy##name Destroy##name; PFN_vkCreate##name Create##name;

typedef struct {
  VkInstance handle;
  VkDebugUtilsMessengerEXT messenger;
  // A borrowed instance comes with its device and queue, and their maker destroys them.
  bool borrowed;
  VkDevice device;
  VkQueue queue;
  GV_INSTANCE_FUNCTIONS(GV_DECLARE)
} gv_instance;

typedef struct {
  VkDevice handle;
  VkPhysicalDevice physical;
  VkQueue queue;
  uint32_t family;
  bool multi_draw, dynamic_rendering, dynamic_state, dynamic_state2;
  const gv_instance *instance;
  GV_DEVICE_FUNCTIONS(GV_DECLARE)
  GV_OBJECTS(GV_DECLARE_OBJECT)
} gv_device;

// Results come back by value, so that no Go variable has to escape to the heap.
typedef struct {
  VkResult result;
  uint64_t value;
} gv_result;

// instance.c
const char *gv_open_loader(void);
VkResult gv_instance_extensions(uint32_t *count, VkExtensionProperties *out);
VkResult gv_create_instance(gv_instance *i, const char *const *extensions, uint32_t count, VkInstanceCreateFlags flags,
                            uintptr_t listener);
void gv_destroy_instance(gv_instance *i);
PFN_vkVoidFunction gv_instance_function(const gv_instance *i, const char *name);
VkResult gv_physical_devices(gv_instance *i, uint32_t *count, uintptr_t *out);
VkResult gv_device_extensions(gv_instance *i, uintptr_t physical, uint32_t *count, VkExtensionProperties *out);
typedef struct {
  VkPhysicalDeviceProperties core;
  VkPhysicalDeviceDriverProperties driver;
  VkPhysicalDeviceSubgroupProperties subgroup;
  VkPhysicalDeviceMultiviewProperties multiview;
  VkPhysicalDeviceMaintenance3Properties maintenance3;
  VkPhysicalDevicePortabilitySubsetPropertiesKHR portability;
  VkPhysicalDeviceMaintenance4Properties maintenance4;
  VkPhysicalDeviceVertexAttributeDivisorPropertiesEXT divisor;
  VkPhysicalDeviceProvokingVertexPropertiesEXT provoking;
  VkPhysicalDeviceTransformFeedbackPropertiesEXT feedback;
  VkPhysicalDeviceCustomBorderColorPropertiesEXT border;
  VkPhysicalDeviceGraphicsPipelineLibraryPropertiesEXT libraries;
  VkPhysicalDeviceMemoryProperties memory;
  int32_t family;
  uint32_t timestamp_bits;
} gv_properties;
enum {
  GV_DIVISOR_EXT = 1, GV_DIVISOR_KHR = 2, GV_PROVOKING = 4, GV_FEEDBACK = 8, GV_BORDER = 16, GV_LIBRARIES = 32,
  GV_DRIVER = 64, GV_MAINTENANCE4 = 128, GV_PORTABILITY = 256,
};
void gv_get_properties(gv_instance *i, uintptr_t physical, uint32_t version, uint32_t extensions, gv_properties *out);
void gv_get_features(gv_instance *i, uintptr_t physical, VkPhysicalDeviceFeatures2 *chain);
void gv_get_formats(gv_instance *i, uintptr_t physical, uint32_t count, uint32_t (*out)[3]);
VkResult gv_create_device(gv_device *d, gv_instance *i, uintptr_t physical, uint32_t family,
                          const char *const *extensions, uint32_t count, const void *features);

// objects.c
void gv_destroy_device(gv_device *d);
void gv_destroy(gv_device *d, VkObjectType type, uint64_t handle);
void gv_set_name(gv_device *d, VkObjectType type, uint64_t handle, const char *name);
gv_result gv_allocate(gv_device *d, uint64_t size, uint32_t type);
VkResult gv_map(gv_device *d, VkDeviceMemory memory, void **out);
VkMemoryRequirements gv_requirements(gv_device *d, VkObjectType type, uint64_t handle);
VkResult gv_bind(gv_device *d, VkObjectType type, uint64_t handle, VkDeviceMemory memory, uint64_t offset);
gv_result gv_create_buffer(gv_device *d, uint64_t size, VkBufferUsageFlags usage);
gv_result gv_create_buffer_view(gv_device *d, VkBuffer buffer, VkFormat format, uint64_t offset, uint64_t size);
gv_result gv_create_image(gv_device *d, VkImageCreateInfo info, VkImageUsageFlags own_usage, VkFormat twin);
gv_result gv_create_view(gv_device *d, VkImageViewCreateInfo info, VkImageUsageFlags usage);
gv_result gv_create_sampler(gv_device *d, VkSamplerCreateInfo info, VkClearColorValue border, VkComponentMapping swizzle, bool srgb);
gv_result gv_create_semaphore(gv_device *d, bool timeline);
// A pool of pipeline statistics has all those of core Vulkan.
enum { GV_STATISTICS = 11 };
gv_result gv_create_query_pool(gv_device *d, VkQueryType type, uint32_t count);
gv_result gv_counter(gv_device *d, VkSemaphore timeline);
VkResult gv_wait(gv_device *d, VkSemaphore timeline, uint64_t value, uint64_t timeout);
VkResult gv_wait_idle(gv_device *d);
gv_result gv_create_fence(gv_device *d);
VkResult gv_reset_fence(gv_device *d, VkFence fence);
VkResult gv_wait_fence(gv_device *d, VkFence fence, uint64_t timeout);

// pipeline.c
typedef struct {
  uint32_t binding, type, count, stage;
} gv_binding;
gv_result gv_create_set_layout(gv_device *d, const gv_binding *bindings, uint32_t count);
gv_result gv_create_template(gv_device *d, VkDescriptorSetLayout layout, const gv_binding *bindings, uint32_t count);
gv_result gv_create_pipeline_layout(gv_device *d, const VkDescriptorSetLayout *sets, uint32_t set_count,
                                    const VkPushConstantRange *ranges, uint32_t range_count);
gv_result gv_create_descriptor_pool(gv_device *d, uint32_t sets, uint32_t descriptors);
gv_result gv_create_set(gv_device *d, VkDescriptorPool pool, VkDescriptorSetLayout layout,
                        VkDescriptorUpdateTemplate update, const void *descriptors);
gv_result gv_create_module(gv_device *d, const uint32_t *code, size_t words);
gv_result gv_create_cache(gv_device *d, const void *data, size_t size);
gv_result gv_cache_data(gv_device *d, VkPipelineCache cache, void *data, size_t size);
enum { GV_GRAPHICS_STAGES = 5, GV_COLORS = 8, GV_ATTRIBUTES = 32 };
typedef struct {
  uint32_t stage_count, patch_size, view_mask;
  VkShaderStageFlagBits stages[GV_GRAPHICS_STAGES];
  VkShaderModule modules[GV_GRAPHICS_STAGES];
  // parts is 0 for a whole pipeline, and otherwise says what a library holds.
  VkGraphicsPipelineLibraryFlagsEXT parts;
  VkPipelineLayout layout;
  VkPipelineCache cache;
  bool dynamic_input, dynamic_blend, depth_clamp, provoking_last, alpha_to_coverage, alpha_to_one, logic;
  bool line_stipple, dynamic_stipple;
  VkLineRasterizationModeEXT line_mode;
  uint32_t attribute_count, binding_count, divisor_count, color_count;
  VkVertexInputAttributeDescription attributes[GV_ATTRIBUTES];
  VkVertexInputBindingDescription bindings[GV_ATTRIBUTES];
  VkVertexInputBindingDivisorDescriptionEXT divisors[GV_ATTRIBUTES];
  VkPrimitiveTopology topology;
  VkPolygonMode polygon_mode;
  VkSampleCountFlagBits samples;
  VkSampleMask sample_mask[2];
  float sample_shading;
  VkLogicOp logic_op;
  VkPipelineColorBlendAttachmentState blend[GV_COLORS];
  VkFormat colors[GV_COLORS], depth, stencil;
  // The rest counts only where commands cannot set it.
  bool restart, discard, depth_bias, depth_test, depth_write, stencil_test;
  uint32_t viewport_count;
  VkCullModeFlags cull_mode;
  VkFrontFace front_face;
  VkCompareOp depth_compare;
  VkStencilOpState stencil_faces[2];
} gv_pipeline;
// A compute pipeline takes only its one stage, the layout and the cache.
gv_result gv_create_pipeline(gv_device *d, const gv_pipeline *p);
gv_result gv_link_pipeline(gv_device *d, const VkPipeline *libraries, uint32_t count, VkPipelineLayout layout);

// renderpass.c
// An attachment with no format is absent, and one with no mode is not resolved.
typedef struct {
  VkFormat format;
  VkImageLayout layout, resolve_layout;
  VkAttachmentLoadOp load;
  VkAttachmentStoreOp store;
  VkResolveModeFlagBits resolve_mode;
} gv_pass_attachment;
typedef struct {
  uint32_t color_count, samples, view_mask;
  gv_pass_attachment attachments[GV_COLORS + 2]; // colors, depth, stencil
} gv_pass;
gv_result gv_create_render_pass(gv_device *d, const gv_pass *p);
// The views are those of the attachments that exist, and after them those that they are resolved to.
typedef struct {
  VkImageView views[2 * (GV_COLORS + 1)];
  uint32_t count, width, height, layers;
} gv_framebuffer;
gv_result gv_create_framebuffer(gv_device *d, VkRenderPass pass, const gv_framebuffer *f);
void gv_order_stores(const gv_device *d, VkCommandBuffer commands, bool multiview);

// replay.c
typedef struct {
  VkCommandPool pool;
  VkCommandBuffer commands;
} gv_recorder;
typedef struct {
  VkSemaphore timeline, wait, signal;
  VkFence fence;
  uint64_t serial;
} gv_submission;
typedef struct {
  VkFormat colors[GV_COLORS], depth, stencil;
  uint32_t color_count, samples, view_mask;
} gv_piece_targets;
VkResult gv_create_recorder(gv_device *d, gv_recorder *r, VkCommandBufferLevel level);
VkResult gv_record_piece(gv_device *d, gv_recorder *r, const void *list, size_t size, const VkPipeline *late, gv_piece_targets t);
VkResult gv_submit(gv_device *d, gv_recorder *r, const void *list, size_t size, const VkPipeline *late, gv_submission s);

// surface.c
gv_result gv_create_x_surface(gv_device *d, void *display, void *connection, uint32_t window);
gv_result gv_create_wayland_surface(gv_device *d, void *display, void *surface);
typedef struct {
  VkResult result;
  VkSurfaceCapabilitiesKHR capabilities;
} gv_surface_state;
gv_surface_state gv_get_surface_state(gv_device *d, VkSurfaceKHR surface);
typedef struct {
  VkBool32 supported;
  uint32_t format_count, mode_count;
  VkSurfaceFormatKHR formats[128];
  VkPresentModeKHR modes[16];
} gv_surface_support;
VkResult gv_get_surface_support(gv_device *d, VkSurfaceKHR surface, gv_surface_support *out);
gv_result gv_create_swapchain(gv_device *d, VkSwapchainCreateInfoKHR info);
VkResult gv_swapchain_images(gv_device *d, VkSwapchainKHR swapchain, uint32_t *count, VkImage *out);
gv_result gv_acquire(gv_device *d, VkSwapchainKHR swapchain, VkSemaphore signal, uint64_t timeout);
VkResult gv_present(gv_device *d, VkSwapchainKHR swapchain, uint32_t index, VkSemaphore wait);

// GV_CREATE calls vkCreate<name> and returns its result with the new handle.
#define GV_CREATE(name, info)                                            \
  do {                                                                   \
    gv_result made = {0};                                                \
    made.result = d->Create##name(d->handle, (info), NULL, &made.value); \
    return made;                                                         \
  } while (0)

// GV_LINK puts a struct at the head of another's pNext chain.
#define GV_LINK(head, next) ((next).pNext = (void *)(head).pNext, (head).pNext = &(next))
#define GV_COUNT(array) (sizeof(array) / sizeof *(array))
