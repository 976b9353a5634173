// The device's limits, queues and formats, and how it ends a pass.
#include "profile.h"

static void describe(VkPhysicalDeviceProperties *p) {
  p->deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
  p->limits.maxMemoryAllocationCount = quirk("four-allocations") ? 4 : 4096;
  p->limits.bufferImageGranularity = 128 << 10;
  p->limits.nonCoherentAtomSize = 256;
  restrict_properties(p);
}

void mock_GetPhysicalDeviceProperties(VkPhysicalDevice physical, VkPhysicalDeviceProperties *out) {
  real_GetPhysicalDeviceProperties(physical, out);
  describe(out);
}

void mock_GetPhysicalDeviceProperties2(VkPhysicalDevice physical, VkPhysicalDeviceProperties2 *out) {
  const VkDeviceSize least_max_buffer_size = 1 << 30;
  real_GetPhysicalDeviceProperties2(physical, out);
  describe(&out->properties);
  for (VkBaseOutStructure *s = out->pNext; s; s = s->pNext) {
    restrict_extended_properties(s);
    if (s->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES && quirk("radv"))
      ((VkPhysicalDeviceDriverProperties *)s)->driverID = VK_DRIVER_ID_MESA_RADV;
    if (s->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MAINTENANCE_4_PROPERTIES)
      ((VkPhysicalDeviceMaintenance4Properties *)s)->maxBufferSize = least_max_buffer_size;
    if (s->sType == VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_3_PROPERTIES)
      ((VkPhysicalDeviceVulkan13Properties *)s)->maxBufferSize = least_max_buffer_size;
  }
}

// Family 0 only transfers, and family 1 draws. lavapipe takes any index for its one family.
void mock_GetPhysicalDeviceQueueFamilyProperties(VkPhysicalDevice physical, uint32_t *count, VkQueueFamilyProperties *out) {
  if (!out || *count > 2) *count = 2;
  for (uint32_t family = 0, one = 1; out && family < *count; family++) {
    real_GetPhysicalDeviceQueueFamilyProperties(physical, &one, &out[family]);
    if (family == 0) out[family].queueFlags = VK_QUEUE_TRANSFER_BIT;
    if (chosen_profile() && chosen_profile()->no_timestamps) out[family].timestampValidBits = 0;
  }
}

// Of each pair of depth formats, Vulkan guarantees only that one can be drawn to.
static bool lacks(VkFormat format) {
  switch (format) {
  case VK_FORMAT_X8_D24_UNORM_PACK32:
  case VK_FORMAT_D24_UNORM_S8_UINT: return quirk("no-depth24");
  case VK_FORMAT_D32_SFLOAT:
  case VK_FORMAT_D32_SFLOAT_S8_UINT: return quirk("no-depth32");
  case VK_FORMAT_S8_UINT: return !chosen_profile() || !chosen_profile()->formats;
  default: return false;
  }
}

void mock_GetPhysicalDeviceFormatProperties(VkPhysicalDevice physical, VkFormat format, VkFormatProperties *out) {
  real_GetPhysicalDeviceFormatProperties(physical, format, out);
  if (lacks(format)) out->optimalTilingFeatures &= ~VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;
  restrict_format(format, out);
}

void mock_GetPhysicalDeviceFormatProperties2(VkPhysicalDevice physical, VkFormat format, VkFormatProperties2 *out) {
  real_GetPhysicalDeviceFormatProperties2(physical, format, out);
  VkFormatProperties all = out->formatProperties, *kept = &out->formatProperties;
  mock_GetPhysicalDeviceFormatProperties(physical, format, kept);
  for (VkBaseOutStructure *s = out->pNext; s; s = s->pNext) {
    if (s->sType != VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3) continue;
    VkFormatProperties3 *wide = (VkFormatProperties3 *)s;
    wide->bufferFeatures &= ~(VkFormatFeatureFlags2)(all.bufferFeatures ^ kept->bufferFeatures);
    wide->optimalTilingFeatures &= ~(VkFormatFeatureFlags2)(all.optimalTilingFeatures ^ kept->optimalTilingFeatures);
  }
}

VkResult mock_GetPhysicalDeviceImageFormatProperties(VkPhysicalDevice physical, VkFormat format, VkImageType type, VkImageTiling tiling,
                                                     VkImageUsageFlags usage, VkImageCreateFlags flags, VkImageFormatProperties *out) {
  if (lacks(format) && usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT) return VK_ERROR_FORMAT_NOT_SUPPORTED;
  VkResult result = real_GetPhysicalDeviceImageFormatProperties(physical, format, type, tiling, usage, flags, out);
  return result ? result : restrict_image(format, type, usage, flags, out);
}

VkResult mock_GetPhysicalDeviceImageFormatProperties2(VkPhysicalDevice physical, const VkPhysicalDeviceImageFormatInfo2 *info, VkImageFormatProperties2 *out) {
  VkResult result = real_GetPhysicalDeviceImageFormatProperties2(physical, info, out);
  return result ? result : restrict_image(info->format, info->type, info->usage, info->flags, &out->imageFormatProperties);
}

// A tiler clears on its chip, so the clear of a color attachment that is not stored never reaches memory.
void mock_CmdBeginRendering(VkCommandBuffer commands, const VkRenderingInfo *info) {
  VkRenderingAttachmentInfo colors[info->colorAttachmentCount + 1];
  VkRenderingInfo changed = *info;
  changed.pColorAttachments = colors;
  for (uint32_t i = 0; i < info->colorAttachmentCount; i++) {
    colors[i] = info->pColorAttachments[i];
    if (quirk("tiler") && colors[i].storeOp == VK_ATTACHMENT_STORE_OP_DONT_CARE) colors[i].loadOp = VK_ATTACHMENT_LOAD_OP_LOAD;
  }
  real_CmdBeginRendering(commands, &changed);
}
