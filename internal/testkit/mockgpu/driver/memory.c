// Separate heaps that can run out, and memory that the CPU may not map.
#include "profile.h"
#include <pthread.h>
#include <string.h>

enum { DEVICE_HEAP, HOST_HEAP, WINDOW_HEAP, HEAPS };
enum {
  LOCAL = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
  VISIBLE = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT,
  COHERENT = VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
  CACHED = VK_MEMORY_PROPERTY_HOST_CACHED_BIT,
};

// The first type that can be mapped, and the only cached one, is not coherent.
static const VkMemoryType types[] = {
    {LOCAL, DEVICE_HEAP}, {VISIBLE | CACHED, HOST_HEAP}, {VISIBLE | COHERENT, HOST_HEAP}, {LOCAL | VISIBLE | COHERENT, WINDOW_HEAP}};
enum { BUFFER_TYPES = 0xf, IMAGE_TYPES = 0x3 };

// An integrated GPU has as many types, but all are in one heap and can be mapped.
static VkMemoryType type_at(uint32_t index) {
  const profile *p = chosen_profile();
  if (!p || !p->integrated) return types[index];
  return (VkMemoryType){LOCAL | VISIBLE | (types[index].propertyFlags & CACHED ? CACHED : COHERENT), DEVICE_HEAP};
}

static VkDeviceSize heap_size(uint32_t heap) {
  if (heap == WINDOW_HEAP) return 2 << 20;
  return quirk("small-heaps") ? 24 << 20 : 4ull << 30;
}

// A VkDeviceMemory of ours points to one of these.
typedef struct {
  VkDeviceMemory real;
  VkDeviceSize size;
  VkMemoryType type;
  bool has_buffer, has_image;
} allocation;

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static VkDeviceSize used[HEAPS];

static bool charge(uint32_t heap, int64_t bytes) {
  pthread_mutex_lock(&lock);
  bool fits = bytes < 0 || used[heap] + bytes <= heap_size(heap);
  if (fits) used[heap] += bytes;
  pthread_mutex_unlock(&lock);
  return fits;
}

void mock_GetPhysicalDeviceMemoryProperties(VkPhysicalDevice physical, VkPhysicalDeviceMemoryProperties *out) {
  (void)physical;
  *out = (VkPhysicalDeviceMemoryProperties){.memoryTypeCount = COUNT(types), .memoryHeapCount = HEAPS};
  for (uint32_t index = 0; index < COUNT(types); index++) out->memoryTypes[index] = type_at(index);
  for (uint32_t heap = 0; heap < HEAPS; heap++)
    out->memoryHeaps[heap] = (VkMemoryHeap){heap_size(heap), heap == HOST_HEAP ? 0 : VK_MEMORY_HEAP_DEVICE_LOCAL_BIT};
}

void mock_GetBufferMemoryRequirements(VkDevice device, VkBuffer buffer, VkMemoryRequirements *out) {
  real_GetBufferMemoryRequirements(device, buffer, out);
  out->memoryTypeBits = BUFFER_TYPES;
  out->alignment = quirk("narrow-alignment") ? 16 : 1 << 10;
}

void mock_GetImageMemoryRequirements(VkDevice device, VkImage image, VkMemoryRequirements *out) {
  real_GetImageMemoryRequirements(device, image, out);
  out->memoryTypeBits = IMAGE_TYPES;
  out->alignment = 64 << 10;
}

// New memory is not zero.
VkResult mock_AllocateMemory(VkDevice device, const VkMemoryAllocateInfo *info, const VkAllocationCallbacks *allocator, VkDeviceMemory *out) {
  allocation a = {.size = info->allocationSize, .type = type_at(info->memoryTypeIndex)};
  if (!charge(a.type.heapIndex, a.size)) return VK_ERROR_OUT_OF_DEVICE_MEMORY;
  VkMemoryAllocateInfo only_type = *info;
  only_type.memoryTypeIndex = 0;
  void *bytes;
  if (real_AllocateMemory(device, &only_type, allocator, &a.real) || real_MapMemory(device, a.real, 0, VK_WHOLE_SIZE, 0, &bytes)) abort();
  if (!info->pNext) memset(bytes, 0xa5, a.size); // shared memory keeps what it holds
  *out = memcpy(malloc(sizeof a), &a, sizeof a);
  return VK_SUCCESS;
}

void mock_FreeMemory(VkDevice device, VkDeviceMemory memory, const VkAllocationCallbacks *allocator) {
  allocation *a = (allocation *)memory;
  if (!a) return;
  charge(a->type.heapIndex, -(int64_t)a->size);
  real_FreeMemory(device, a->real, allocator);
  free(a);
}

// The next three are stricter than Vulkan. They hold glvk to the rules by which it needs no flush, no
// invalidation and no padding.

VkResult mock_MapMemory(VkDevice device, VkDeviceMemory memory, VkDeviceSize offset, VkDeviceSize size, VkMemoryMapFlags flags, void **out) {
  allocation *a = (allocation *)memory;
  if (!(a->type.propertyFlags & COHERENT)) return refuse("mapping memory that is not coherent");
  return real_MapMemory(device, a->real, offset, size, flags, out);
}

VkResult mock_BindBufferMemory(VkDevice device, VkBuffer buffer, VkDeviceMemory memory, VkDeviceSize offset) {
  allocation *a = (allocation *)memory;
  if (a->has_image) return refuse("binding a buffer to an image's memory");
  a->has_buffer = true;
  return real_BindBufferMemory(device, buffer, a->real, offset);
}

VkResult mock_BindImageMemory(VkDevice device, VkImage image, VkDeviceMemory memory, VkDeviceSize offset) {
  allocation *a = (allocation *)memory;
  if (a->has_buffer) return refuse("binding an image to a buffer's memory");
  a->has_image = true;
  return real_BindImageMemory(device, image, a->real, offset);
}
