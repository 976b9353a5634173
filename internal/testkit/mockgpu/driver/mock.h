// A Vulkan driver for tests. It passes the work to lavapipe, but describes itself as a discrete GPU and
// holds its caller to that. MOCK_GPU names further quirks; mockgpu.go lists them.
#pragma once
#define VK_NO_PROTOTYPES
#define VK_ENABLE_BETA_EXTENSIONS
#include <stdbool.h>
#include <stdlib.h>
#include <vulkan/vulkan_core.h>
// The portability subset is still provisional.
#include <vulkan/vulkan_beta.h>

#define HOOKS(X)                                                                                     \
  X(CreateInstance) X(GetDeviceProcAddr) X(GetPhysicalDeviceProperties)                              \
  X(GetPhysicalDeviceProperties2) X(GetPhysicalDeviceQueueFamilyProperties)                          \
  X(GetPhysicalDeviceFormatProperties) X(GetPhysicalDeviceImageFormatProperties) X(CmdBeginRendering) \
  X(GetPhysicalDeviceMemoryProperties) X(GetBufferMemoryRequirements) X(GetImageMemoryRequirements)  \
  X(AllocateMemory) X(FreeMemory) X(MapMemory) X(BindBufferMemory) X(BindImageMemory)                \
  X(CreatePipelineCache) X(DestroyPipelineCache) X(GetPipelineCacheData) X(CreateGraphicsPipelines)  \
  X(GetPhysicalDeviceSurfaceSupportKHR) X(GetPhysicalDeviceSurfaceCapabilitiesKHR)                   \
  X(GetPhysicalDeviceSurfacePresentModesKHR) X(CreateSwapchainKHR) X(GetSwapchainImagesKHR)          \
  X(AcquireNextImageKHR) X(QueueSubmit) X(QueuePresentKHR) X(EnumerateDeviceExtensionProperties)     \
  X(CreateDevice) X(GetPhysicalDeviceFeatures) X(GetPhysicalDeviceFeatures2)                         \
  X(GetPhysicalDeviceFormatProperties2) X(GetPhysicalDeviceImageFormatProperties2)

// For each hook, mock_Name is ours and real_Name is lavapipe's.
#define DECLARE(name) extern PFN_vk##name real_##name; extern __typeof__(*real_##name) mock_##name;
HOOKS(DECLARE)

#define COUNT(array) (sizeof(array) / sizeof *(array))

// Reports whether MOCK_GPU named a quirk when the instance was created.
bool quirk(const char *name);

// Says what the caller did that hardware would not forgive, and returns an error for it.
VkResult refuse(const char *mistake);

// Returns what the quirk "sharing" puts in the place of a function, which may be null.
PFN_vkVoidFunction sharing_hook(const char *name, PFN_vkVoidFunction below);
