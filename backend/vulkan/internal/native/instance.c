#include "_cgo_export.h"
#include "native.h"
#include <dlfcn.h>

static PFN_vkGetInstanceProcAddr get_address;

// Returns NULL, or why the loader cannot be used. The loader stays loaded for good.
const char *gv_open_loader(void) {
  void *library = dlopen("libvulkan.so.1", RTLD_NOW | RTLD_LOCAL);
  if (library) get_address = (PFN_vkGetInstanceProcAddr)dlsym(library, "vkGetInstanceProcAddr");
  return get_address ? NULL : dlerror();
}

#define GLOBAL(name) ((PFN_vk##name)get_address(NULL, "vk" #name))

VkResult gv_instance_extensions(uint32_t *count, VkExtensionProperties *out) {
  return GLOBAL(EnumerateInstanceExtensionProperties)(NULL, count, out);
}

static VkBool32 on_message(VkDebugUtilsMessageSeverityFlagBitsEXT severity, VkDebugUtilsMessageTypeFlagsEXT types,
                           const VkDebugUtilsMessengerCallbackDataEXT *data, void *listener) {
  (void)severity, (void)types;
  glvkVulkanMessage((uintptr_t)listener, (char *)data->pMessage);
  return VK_FALSE;
}

// A listener other than 0 turns validation on, and hears its messages.
VkResult gv_create_instance(gv_instance *i, const char *const *extensions, uint32_t count, VkInstanceCreateFlags flags,
                            uintptr_t listener) {
  const char *layer = "VK_LAYER_KHRONOS_validation";
  VkValidationFeatureEnableEXT synchronization = VK_VALIDATION_FEATURE_ENABLE_SYNCHRONIZATION_VALIDATION_EXT;
  // The layer's cache of shaders that passed is one file that all processes write without a lock.
  VkValidationFeatureDisableEXT cache = VK_VALIDATION_FEATURE_DISABLE_SHADER_VALIDATION_CACHE_EXT;
  VkValidationFeaturesEXT checks = {VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT, NULL, 1, &synchronization, 1, &cache};
  VkApplicationInfo application = {
      .sType = VK_STRUCTURE_TYPE_APPLICATION_INFO, .pEngineName = "glvk", .apiVersion = VK_API_VERSION_1_3};
  VkInstanceCreateInfo info = {
      .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
      .pNext = listener ? &checks : NULL,
      .flags = flags,
      .pApplicationInfo = &application,
      .enabledLayerCount = listener != 0,
      .ppEnabledLayerNames = &layer,
      .enabledExtensionCount = count,
      .ppEnabledExtensionNames = extensions,
  };
  VkResult result = i->borrowed ? VK_SUCCESS : GLOBAL(CreateInstance)(&info, NULL, &i->handle);
  if (result) return result;
#define LOAD(name) i->name = (PFN_vk##name)get_address(i->handle, "vk" #name);
  GV_INSTANCE_FUNCTIONS(LOAD)
#undef LOAD
  if (!listener) return VK_SUCCESS;

  VkDebugUtilsMessengerCreateInfoEXT messenger = {
      .sType = VK_STRUCTURE_TYPE_DEBUG_UTILS_MESSENGER_CREATE_INFO_EXT,
      .messageSeverity = VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT | VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT,
      .messageType = VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT,
      .pfnUserCallback = on_message,
      .pUserData = (void *)listener,
  };
  result = i->CreateDebugUtilsMessengerEXT(i->handle, &messenger, NULL, &i->messenger);
  if (result) i->DestroyInstance(i->handle, NULL);
  return result;
}

void gv_destroy_instance(gv_instance *i) {
  if (i->messenger) i->DestroyDebugUtilsMessengerEXT(i->handle, i->messenger, NULL);
  if (!i->borrowed) i->DestroyInstance(i->handle, NULL);
}

PFN_vkVoidFunction gv_instance_function(const gv_instance *i, const char *name) { return get_address(i->handle, name); }

VkResult gv_physical_devices(gv_instance *i, uint32_t *count, uintptr_t *out) {
  return i->EnumeratePhysicalDevices(i->handle, count, (VkPhysicalDevice *)out);
}

VkResult gv_device_extensions(gv_instance *i, uintptr_t physical, uint32_t *count, VkExtensionProperties *out) {
  return i->EnumerateDeviceExtensionProperties((VkPhysicalDevice)physical, NULL, count, out);
}

static void get_extended_properties(gv_instance *i, VkPhysicalDevice physical, uint32_t extensions, gv_properties *p) {
  // VkPhysicalDeviceVertexAttributeDivisorPropertiesKHR, which is newer than the oldest headers that we support.
  struct {
    VkStructureType sType;
    void *pNext;
    uint32_t max;
    VkBool32 nonzero_first_instance;
  } divisor = {.sType = (VkStructureType)1000525000};
  VkPhysicalDeviceProperties2 all = {.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROPERTIES_2};
  p->driver.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES;
  p->subgroup.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_SUBGROUP_PROPERTIES;
  p->multiview.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_PROPERTIES;
  p->maintenance3.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_3_PROPERTIES;
  p->portability.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_PROPERTIES_KHR;
  p->libraries.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_PROPERTIES_EXT;
  p->maintenance4.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES;
  p->divisor.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VERTEX_ATTRIBUTE_DIVISOR_PROPERTIES_EXT;
  p->provoking.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PROVOKING_VERTEX_PROPERTIES_EXT;
  p->feedback.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_TRANSFORM_FEEDBACK_PROPERTIES_EXT;
  p->border.sType = VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_CUSTOM_BORDER_COLOR_PROPERTIES_EXT;
  GV_LINK(all, p->subgroup);
  GV_LINK(all, p->multiview);
  GV_LINK(all, p->maintenance3);
  if (extensions & GV_DRIVER) GV_LINK(all, p->driver);
  if (extensions & GV_MAINTENANCE4) GV_LINK(all, p->maintenance4);
  if (extensions & GV_PORTABILITY) GV_LINK(all, p->portability);
  if (extensions & GV_DIVISOR_EXT) GV_LINK(all, p->divisor);
  if (extensions & GV_DIVISOR_KHR) GV_LINK(all, divisor);
  if (extensions & GV_PROVOKING) GV_LINK(all, p->provoking);
  if (extensions & GV_FEEDBACK) GV_LINK(all, p->feedback);
  if (extensions & GV_BORDER) GV_LINK(all, p->border);
  if (extensions & GV_LIBRARIES) GV_LINK(all, p->libraries);
  i->GetPhysicalDeviceProperties2(physical, &all);
  if (extensions & GV_DIVISOR_KHR) p->divisor.maxVertexAttribDivisor = divisor.max;
}

// The version is the instance's, which is the most that may be used of any device.
void gv_get_properties(gv_instance *i, uintptr_t handle, uint32_t version, uint32_t extensions, gv_properties *p) {
  VkPhysicalDevice physical = (VkPhysicalDevice)handle;
  i->GetPhysicalDeviceProperties(physical, &p->core);
  i->GetPhysicalDeviceMemoryProperties(physical, &p->memory);
  if (p->core.apiVersion < version) version = p->core.apiVersion;
  if (version >= VK_API_VERSION_1_2) extensions |= GV_DRIVER;
  if (version >= VK_API_VERSION_1_3) extensions |= GV_MAINTENANCE4;
  if (version >= VK_API_VERSION_1_1) get_extended_properties(i, physical, extensions, p);

  VkQueueFamilyProperties families[16];
  uint32_t count = GV_COUNT(families);
  i->GetPhysicalDeviceQueueFamilyProperties(physical, &count, families);
  p->family = -1;
  // A device that can draw has a family that can compute too.
  const VkQueueFlags both = VK_QUEUE_GRAPHICS_BIT | VK_QUEUE_COMPUTE_BIT;
  for (uint32_t f = count; f-- > 0;)
    if ((families[f].queueFlags & both) == both) p->family = f, p->timestamp_bits = families[f].timestampValidBits;
}

void gv_get_features(gv_instance *i, uintptr_t physical, VkPhysicalDeviceFeatures2 *chain) {
  i->GetPhysicalDeviceFeatures2((VkPhysicalDevice)physical, chain);
}

// Writes each format's buffer features, optimal-tiling features and sample counts.
void gv_get_formats(gv_instance *i, uintptr_t handle, uint32_t count, uint32_t (*out)[3]) {
  VkPhysicalDevice physical = (VkPhysicalDevice)handle;
  for (uint32_t format = 1; format < count; format++) {
    VkFormatProperties p;
    i->GetPhysicalDeviceFormatProperties(physical, format, &p);
    VkFormatFeatureFlags features = p.optimalTilingFeatures;
    VkImageUsageFlags usage = 0;
    if (features & VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT) usage |= VK_IMAGE_USAGE_SAMPLED_BIT;
    if (features & VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT) usage |= VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    if (features & VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT) usage |= VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT;
    VkImageFormatProperties image = {0};
    if (usage)
      i->GetPhysicalDeviceImageFormatProperties(physical, format, VK_IMAGE_TYPE_2D, VK_IMAGE_TILING_OPTIMAL, usage, 0, &image);
    out[format][0] = p.bufferFeatures, out[format][1] = features, out[format][2] = image.sampleCounts;
  }
}

// A function that core Vulkan took in has a suffix on an older device, which may know the plain name all the same.
static PFN_vkVoidFunction find_function(const gv_device *d, const char *const names[3]) {
  PFN_vkVoidFunction found = NULL;
  for (int n = 0; n < 3 && !found; n++) found = d->instance->GetDeviceProcAddr(d->handle, names[n]);
  return found;
}

VkResult gv_create_device(gv_device *d, gv_instance *i, uintptr_t physical, uint32_t family,
                          const char *const *extensions, uint32_t count, const void *features) {
  float priority = 1;
  VkDeviceQueueCreateInfo queue = {VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, NULL, 0, family, 1, &priority};
  VkDeviceCreateInfo info = {
      .sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
      .pNext = features,
      .queueCreateInfoCount = 1,
      .pQueueCreateInfos = &queue,
      .enabledExtensionCount = count,
      .ppEnabledExtensionNames = extensions,
  };
  d->instance = i, d->physical = (VkPhysicalDevice)physical, d->family = family;
  d->handle = i->device, d->queue = i->queue;
  VkResult result = i->borrowed ? VK_SUCCESS : i->CreateDevice(d->physical, &info, NULL, &d->handle);
  if (result) return result;
#define LOAD(name) d->name = (PFN_vk##name)find_function(d, (const char *[]){"vk" #name "KHR", "vk" #name "EXT", "vk" #name});
#define LOAD_OBJECT(name, type) LOAD(Create##name) LOAD(Destroy##name)
  GV_DEVICE_FUNCTIONS(LOAD)
  GV_OBJECTS(LOAD_OBJECT)
  if (!d->CmdSetLineStippleEXT)
    d->CmdSetLineStippleEXT = (PFN_vkCmdSetLineStippleEXT)i->GetDeviceProcAddr(d->handle, "vkCmdSetLineStippleKHR");
  if (!i->borrowed) d->GetDeviceQueue(d->handle, family, 0, &d->queue);
  return VK_SUCCESS;
}
