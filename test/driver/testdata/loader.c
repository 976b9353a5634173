// Stands in for libvulkan.so.1 and passes everything on to REAL_LOADER, but can fail a submission, or end.
#define VK_NO_PROTOTYPES
#include <dlfcn.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <vulkan/vulkan.h>

static PFN_vkGetDeviceProcAddr real_device_function;
static PFN_vkQueueSubmit real_submit;
static PFN_vkDeviceWaitIdle real_wait;
static atomic_bool doomed, destructed;

void lose_device_at_next_submission(void) { doomed = 1; }

// Does what the destructors of a driver or a layer do.
void destruct_driver(void) { destructed = 1; }

static VkResult wait_idle(VkDevice device) {
  if (destructed) abort();
  return real_wait(device);
}

static VkResult submit(VkQueue queue, uint32_t count, const VkSubmitInfo *submissions, VkFence fence) {
  if (destructed) abort();
  return atomic_exchange(&doomed, 0) ? VK_ERROR_DEVICE_LOST : real_submit(queue, count, submissions, fence);
}

static PFN_vkVoidFunction device_function(VkDevice device, const char *name) {
  PFN_vkVoidFunction real = real_device_function(device, name);
  if (!strcmp(name, "vkDeviceWaitIdle")) return real_wait = (PFN_vkDeviceWaitIdle)real, (PFN_vkVoidFunction)wait_idle;
  if (strcmp(name, "vkQueueSubmit")) return real;
  real_submit = (PFN_vkQueueSubmit)real;
  return (PFN_vkVoidFunction)submit;
}

PFN_vkVoidFunction vkGetInstanceProcAddr(VkInstance instance, const char *name) {
  PFN_vkGetInstanceProcAddr real_instance_function = dlsym(dlopen(REAL_LOADER, RTLD_NOW), "vkGetInstanceProcAddr");
  PFN_vkVoidFunction real = real_instance_function(instance, name);
  if (strcmp(name, "vkGetDeviceProcAddr")) return real;
  real_device_function = (PFN_vkGetDeviceProcAddr)real;
  return (PFN_vkVoidFunction)device_function;
}
