#include "native.h"

gv_result gv_create_x_surface(gv_device *d, void *display, void *connection, uint32_t window) {
  const gv_instance *i = d->instance;
  gv_x_surface_info xlib = {VK_STRUCTURE_TYPE_XLIB_SURFACE_CREATE_INFO_KHR, NULL, 0, display, window};
  struct {
    VkStructureType sType;
    const void *pNext;
    VkFlags flags;
    void *connection;
    uint32_t window;
  } xcb = {VK_STRUCTURE_TYPE_XCB_SURFACE_CREATE_INFO_KHR, NULL, 0, connection, window};
  gv_result made = {VK_ERROR_EXTENSION_NOT_PRESENT, 0};
  if (connection && i->CreateXcbSurfaceKHR) made.result = i->CreateXcbSurfaceKHR(i->handle, &xcb, NULL, &made.value);
  else if (display && i->CreateXlibSurfaceKHR) made.result = i->CreateXlibSurfaceKHR(i->handle, &xlib, NULL, &made.value);
  return made;
}

gv_result gv_create_wayland_surface(gv_device *d, void *display, void *surface) {
  const gv_instance *i = d->instance;
  struct {
    VkStructureType sType;
    const void *pNext;
    VkFlags flags;
    void *display, *surface;
  } info = {VK_STRUCTURE_TYPE_WAYLAND_SURFACE_CREATE_INFO_KHR, NULL, 0, display, surface};
  gv_result made = {VK_ERROR_EXTENSION_NOT_PRESENT, 0};
  if (i->CreateWaylandSurfaceKHR) made.result = i->CreateWaylandSurfaceKHR(i->handle, &info, NULL, &made.value);
  return made;
}

gv_surface_state gv_get_surface_state(gv_device *d, VkSurfaceKHR surface) {
  gv_surface_state state = {0};
  state.result = d->instance->GetPhysicalDeviceSurfaceCapabilitiesKHR(d->physical, surface, &state.capabilities);
  return state;
}

VkResult gv_get_surface_support(gv_device *d, VkSurfaceKHR surface, gv_surface_support *out) {
  const gv_instance *i = d->instance;
  VkResult result = i->GetPhysicalDeviceSurfaceSupportKHR(d->physical, d->family, surface, &out->supported);
  if (result < 0 || !out->supported) return result;
  result = i->GetPhysicalDeviceSurfaceFormatsKHR(d->physical, surface, &out->format_count, NULL);
  if (result < 0) return result;
  if (out->format_count > GV_COUNT(out->formats)) out->format_count = GV_COUNT(out->formats);
  result = i->GetPhysicalDeviceSurfaceFormatsKHR(d->physical, surface, &out->format_count, out->formats);
  if (result < 0) return result;
  result = i->GetPhysicalDeviceSurfacePresentModesKHR(d->physical, surface, &out->mode_count, NULL);
  if (result < 0) return result;
  if (out->mode_count > GV_COUNT(out->modes)) out->mode_count = GV_COUNT(out->modes);
  return i->GetPhysicalDeviceSurfacePresentModesKHR(d->physical, surface, &out->mode_count, out->modes);
}

gv_result gv_create_swapchain(gv_device *d, VkSwapchainCreateInfoKHR info) {
  info.sType = VK_STRUCTURE_TYPE_SWAPCHAIN_CREATE_INFO_KHR;
  GV_CREATE(SwapchainKHR, &info);
}

VkResult gv_swapchain_images(gv_device *d, VkSwapchainKHR swapchain, uint32_t *count, VkImage *out) {
  return d->GetSwapchainImagesKHR(d->handle, swapchain, count, out);
}

gv_result gv_acquire(gv_device *d, VkSwapchainKHR swapchain, VkSemaphore signal, uint64_t timeout) {
  uint32_t index = 0;
  VkResult result = d->AcquireNextImageKHR(d->handle, swapchain, timeout, signal, 0, &index);
  return (gv_result){result, index};
}

VkResult gv_present(gv_device *d, VkSwapchainKHR swapchain, uint32_t index, VkSemaphore wait) {
  VkPresentInfoKHR info = {VK_STRUCTURE_TYPE_PRESENT_INFO_KHR, NULL, 1, &wait, 1, &swapchain, &index, NULL};
  return d->QueuePresentKHR(d->queue, &info);
}
