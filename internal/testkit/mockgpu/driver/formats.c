// The formats of a profile.
#include "profile.h"
#include <string.h>

// Returns the start of a format's word, which ends at a space.
static const char *uses_of(const profile *p, VkFormat format) {
  for (const format_row *row = p->formats; row->uses; row++) {
    const char *word = row->uses;
    for (VkFormat f = row->first; word && f <= format; f++) {
      if (f == format) return word;
      if ((word = strchr(word, ' '))) word++;
    }
  }
  const char *feature = format > VK_FORMAT_ASTC_12x12_SRGB_BLOCK     ? NULL
                        : format >= VK_FORMAT_ASTC_4x4_UNORM_BLOCK    ? "textureCompressionASTC_LDR"
                        : format >= VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK ? "textureCompressionETC2"
                        : format >= VK_FORMAT_BC1_RGB_UNORM_BLOCK     ? "textureCompressionBC"
                                                                      : NULL;
  return feature && has_word(p->features, feature) ? "TL" : "-";
}

static VkFormatFeatureFlags features_of(const profile *p, VkFormat format) {
  static const VkFormatFeatureFlags letters['Z' + 1] = {
      ['V'] = VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT,
      ['U'] = VK_FORMAT_FEATURE_UNIFORM_TEXEL_BUFFER_BIT,
      ['T'] = VK_FORMAT_FEATURE_SAMPLED_IMAGE_BIT | VK_FORMAT_FEATURE_BLIT_SRC_BIT | VK_FORMAT_FEATURE_TRANSFER_SRC_BIT |
              VK_FORMAT_FEATURE_TRANSFER_DST_BIT,
      ['L'] = VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT,
      ['C'] = VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_BLIT_DST_BIT,
      ['B'] = VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT,
      ['Z'] = VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT,
      ['S'] = VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT | VK_FORMAT_FEATURE_STORAGE_IMAGE_ATOMIC_BIT |
              VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_BIT | VK_FORMAT_FEATURE_STORAGE_TEXEL_BUFFER_ATOMIC_BIT,
  };
  VkFormatFeatureFlags features = 0;
  for (const char *letter = uses_of(p, format); *letter && *letter != ' '; letter++) features |= letters[(int)*letter];
  return features;
}

void restrict_format(VkFormat format, VkFormatProperties *out) {
  const profile *p = chosen_profile();
  if (!p || !p->formats) return;
  VkFormatFeatureFlags features = features_of(p, format);
  out->bufferFeatures &= features, out->optimalTilingFeatures &= features, out->linearTilingFeatures &= features;
}

static void lower(uint32_t *value, uint32_t limit) {
  if (limit && limit < *value) *value = limit;
}

VkResult restrict_image(VkFormat format, VkImageType type, VkImageUsageFlags usage, VkImageCreateFlags flags, VkImageFormatProperties *out) {
  const profile *p = chosen_profile();
  if (!p || !p->formats) return VK_SUCCESS;
  VkFormatFeatureFlags has = features_of(p, format), needs = VK_FORMAT_FEATURE_TRANSFER_DST_BIT;
  if (usage & VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT) needs |= VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT;
  if (usage & VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT) needs |= VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT;
  if (usage & VK_IMAGE_USAGE_STORAGE_BIT) needs |= VK_FORMAT_FEATURE_STORAGE_IMAGE_BIT;
  if (flags & VK_IMAGE_CREATE_EXTENDED_USAGE_BIT) needs = VK_FORMAT_FEATURE_TRANSFER_DST_BIT;
  if (needs & ~has) return VK_ERROR_FORMAT_NOT_SUPPORTED;
  if (!(has & (VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_DEPTH_STENCIL_ATTACHMENT_BIT))) out->sampleCounts = VK_SAMPLE_COUNT_1_BIT;
  uint32_t side = type == VK_IMAGE_TYPE_3D ? p->limits.maxImageDimension3D : p->limits.maxImageDimension2D;
  lower(&out->maxExtent.width, side), lower(&out->maxExtent.height, side), lower(&out->maxExtent.depth, side);
  lower(&out->maxArrayLayers, p->limits.maxImageArrayLayers);
  return VK_SUCCESS;
}
