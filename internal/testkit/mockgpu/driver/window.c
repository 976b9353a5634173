// What a window system may do that lavapipe on Xvfb never does.
#include "mock.h"
#include <stdatomic.h>
#include <string.h>

// MOCK_WINDOW changes while the device is open. Only the thread that sets it asks about a surface or acquires.
static bool window_is(const char *state) {
  const char *setting = getenv("MOCK_WINDOW");
  return setting && !strcmp(setting, state);
}

VkResult mock_GetPhysicalDeviceSurfaceSupportKHR(VkPhysicalDevice physical, uint32_t family, VkSurfaceKHR surface, VkBool32 *out) {
  VkResult result = real_GetPhysicalDeviceSurfaceSupportKHR(physical, 0, surface, out);
  if (family == 0 || quirk("no-present")) *out = VK_FALSE;
  return result;
}

VkResult mock_GetPhysicalDeviceSurfaceCapabilitiesKHR(VkPhysicalDevice physical, VkSurfaceKHR surface, VkSurfaceCapabilitiesKHR *out) {
  VkResult result = real_GetPhysicalDeviceSurfaceCapabilitiesKHR(physical, surface, out);
  if (window_is("minimized")) out->currentExtent = out->minImageExtent = out->maxImageExtent = (VkExtent2D){0, 0};
  return result;
}

VkResult mock_GetPhysicalDeviceSurfacePresentModesKHR(VkPhysicalDevice physical, VkSurfaceKHR surface, uint32_t *count, VkPresentModeKHR *out) {
  if (!quirk("fifo-only")) return real_GetPhysicalDeviceSurfacePresentModesKHR(physical, surface, count, out);
  if (out && *count == 0) return VK_INCOMPLETE;
  if (out) *out = VK_PRESENT_MODE_FIFO_KHR;
  *count = 1;
  return VK_SUCCESS;
}

// lavapipe hands back at once the image that was just presented. With rotate-images, which serves one
// swapchain at a time, the others are held in a line and handed out in turn. An image's entry in waiting is
// the semaphore that its presentation may still wait for.
enum { MOST_IMAGES = 8 };
static uint32_t line[MOST_IMAGES], line_length, image_count;
static _Atomic(VkSemaphore) waiting[MOST_IMAGES];

VkResult mock_CreateSwapchainKHR(VkDevice device, const VkSwapchainCreateInfoKHR *info, const VkAllocationCallbacks *allocator, VkSwapchainKHR *out) {
  line_length = 0;
  for (int image = 0; image < MOST_IMAGES; image++) waiting[image] = VK_NULL_HANDLE;
  return real_CreateSwapchainKHR(device, info, allocator, out);
}

VkResult mock_GetSwapchainImagesKHR(VkDevice device, VkSwapchainKHR swapchain, uint32_t *count, VkImage *out) {
  VkResult result = real_GetSwapchainImagesKHR(device, swapchain, count, out);
  image_count = *count;
  return result;
}

VkResult mock_AcquireNextImageKHR(VkDevice device, VkSwapchainKHR swapchain, uint64_t timeout, VkSemaphore signal, VkFence fence, uint32_t *out) {
  if (window_is("minimized")) return VK_ERROR_OUT_OF_DATE_KHR;
  if (window_is("stalled")) return VK_TIMEOUT;
  if (!quirk("rotate-images")) return real_AcquireNextImageKHR(device, swapchain, timeout, signal, fence, out);
  while (line_length + 1 < image_count)
    if (real_AcquireNextImageKHR(device, swapchain, timeout, VK_NULL_HANDLE, VK_NULL_HANDLE, &line[line_length++]) < 0) abort();
  VkResult result = real_AcquireNextImageKHR(device, swapchain, timeout, signal, fence, &line[line_length]);
  if (result < 0) return result;
  *out = line[0];
  memmove(line, line + 1, line_length * sizeof *line);
  waiting[*out] = VK_NULL_HANDLE;
  return result;
}

VkResult mock_QueuePresentKHR(VkQueue queue, const VkPresentInfoKHR *info) {
  if (quirk("rotate-images")) waiting[*info->pImageIndices] = *info->pWaitSemaphores;
  return real_QueuePresentKHR(queue, info);
}

VkResult mock_QueueSubmit(VkQueue queue, uint32_t count, const VkSubmitInfo *infos, VkFence fence) {
  for (uint32_t i = 0; count > 0 && i < infos->signalSemaphoreCount; i++)
    for (int image = 0; image < MOST_IMAGES; image++)
      if (waiting[image] == infos->pSignalSemaphores[i]) return refuse("signaling a semaphore that a presentation may still wait for");
  return real_QueueSubmit(queue, count, infos, fence);
}
