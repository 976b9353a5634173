// A profile is what another driver says of a device. The mock reports what both that and lavapipe have.
#pragma once
#include "mock.h"

// A row has a word for each of some formats in a row, from its first. Each letter is a use:
//   V vertex attribute   U texel buffer   T texture   L linear filter   C color attachment   B blending
//   Z depth or stencil attachment   S storage image and storage texel buffer   - none
// A format in no row has none, unless it is compressed and the profile has its feature.
typedef struct {
  VkFormat first;
  const char *uses;
} format_row;

typedef struct {
  const char *name, *device;
  uint32_t version;
  // The extensions are named without VK_. Where features, limits or formats are null or 0, they are lavapipe's.
  const char *extensions, *features;
  VkPhysicalDeviceLimits limits;
  const format_row *formats;
  // The subgroup operations are those of fragment shaders.
  VkSubgroupFeatureFlags subgroup_operations;
  uint32_t divisor;
  bool integrated, no_timestamps, one_provoking_vertex;
} profile;

extern const profile panvk, powervr, v3dv, turnip;

// Returns the profile that MOCK_GPU names, or null.
const profile *chosen_profile(void);

// These take away what the chosen profile lacks.
void restrict_properties(VkPhysicalDeviceProperties *p);
void restrict_extended_properties(VkBaseOutStructure *s);
void restrict_format(VkFormat format, VkFormatProperties *p);
VkResult restrict_image(VkFormat format, VkImageType type, VkImageUsageFlags usage, VkImageCreateFlags flags, VkImageFormatProperties *p);
bool hides_function(const char *name);

// Reports whether a list has a word, between spaces.
bool has_word(const char *list, const char *word);
