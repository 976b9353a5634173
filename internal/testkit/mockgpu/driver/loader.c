// The entry points that the Vulkan loader looks for.
#include "profile.h"
#include <dlfcn.h>
#include <stdio.h>
#include <string.h>

#define DEFINE(name) PFN_vk##name real_##name;
HOOKS(DEFINE)

static char quirks[256];
static PFN_vkGetInstanceProcAddr real_GetInstanceProcAddr;

bool quirk(const char *name) { return strstr(quirks, name); }

VkResult refuse(const char *mistake) {
  fprintf(stderr, "mock GPU: %s\n", mistake);
  return VK_ERROR_UNKNOWN;
}

static PFN_vkVoidFunction hook(const char *wanted, PFN_vkVoidFunction real) {
#define REPLACE(name)                       \
  if (real && !strcmp(wanted, "vk" #name)) { \
    real_##name = (PFN_vk##name)real;       \
    return (PFN_vkVoidFunction)mock_##name; \
  }
  HOOKS(REPLACE)
  return real;
}

VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version) {
  void *lavapipe = dlopen("libvulkan_lvp.so", RTLD_NOW | RTLD_LOCAL);
  if (!lavapipe) return refuse(dlerror());
  real_GetInstanceProcAddr = (PFN_vkGetInstanceProcAddr)dlsym(lavapipe, "vk_icdGetInstanceProcAddr");
  VkResult (*negotiate)(uint32_t *) = dlsym(lavapipe, "vk_icdNegotiateLoaderICDInterfaceVersion");
  return negotiate(version);
}

PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name) {
  return sharing_hook(name, hook(name, real_GetInstanceProcAddr(instance, name)));
}

PFN_vkVoidFunction mock_GetDeviceProcAddr(VkDevice device, const char *name) {
  return hides_function(name) ? NULL : sharing_hook(name, hook(name, real_GetDeviceProcAddr(device, name)));
}

// The quirks are copied here, because other threads cannot safely read an environment that tests change.
VkResult mock_CreateInstance(const VkInstanceCreateInfo *info, const VkAllocationCallbacks *allocator, VkInstance *out) {
  const char *setting = getenv("MOCK_GPU");
  snprintf(quirks, sizeof quirks, "%s", setting ? setting : "");
  return real_CreateInstance(info, allocator, out);
}
