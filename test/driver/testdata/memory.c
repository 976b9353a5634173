// EXT_memory_object_fd and EXT_semaphore_fd beside a Vulkan device of the program's, on a driver that has no dma-bufs.
#include "headless.h"
#include <vulkan/vulkan_core.h>

#define GL(type, name) ((PFNGL##type##EXTPROC)eglGetProcAddress("gl" #name "EXT"))
#define VK(name) ((PFN_vk##name)vkGetDeviceProcAddr(device, "vk" #name))
#define INFO(name) .sType = VK_STRUCTURE_TYPE_##name

static VkPhysicalDevice physical;
static VkDevice device;
static VkQueue queue;

static void open_vulkan(void) {
  VkApplicationInfo application = {INFO(APPLICATION_INFO), .apiVersion = VK_API_VERSION_1_1};
  VkInstance instance;
  EQUAL(vkCreateInstance(&(VkInstanceCreateInfo){INFO(INSTANCE_CREATE_INFO), .pApplicationInfo = &application}, NULL, &instance), 0);
  EQUAL(vkEnumeratePhysicalDevices(instance, &(uint32_t){1}, &physical), 0);
  const char *extensions[] = {"VK_KHR_external_memory_fd", "VK_KHR_external_semaphore_fd"};
  VkDeviceQueueCreateInfo family = {INFO(DEVICE_QUEUE_CREATE_INFO), .queueCount = 1, .pQueuePriorities = &(float){1}};
  EQUAL(vkCreateDevice(physical, &(VkDeviceCreateInfo){VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO, NULL, 0, 1, &family, 0, NULL, 2, extensions, NULL}, NULL, &device), 0);
  vkGetDeviceQueue(device, 0, 0, &queue);
}

static GLuint share_memory(uint64_t size, void **mapped) {
  const VkFlags opaque = VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT;
  VkExportMemoryAllocateInfo exported = {INFO(EXPORT_MEMORY_ALLOCATE_INFO), .handleTypes = opaque};
  VkDeviceMemory memory;
  int fd;
  EQUAL(vkAllocateMemory(device, &(VkMemoryAllocateInfo){VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, &exported, size, 0}, NULL, &memory), 0);
  EQUAL(vkMapMemory(device, memory, 0, size, 0, mapped), 0);
  EQUAL(VK(GetMemoryFdKHR)(device, &(VkMemoryGetFdInfoKHR){VK_STRUCTURE_TYPE_MEMORY_GET_FD_INFO_KHR, NULL, memory, opaque}, &fd), 0);
  GLuint name;
  GL(CREATEMEMORYOBJECTS, CreateMemoryObjects)(1, &name);
  GL(IMPORTMEMORYFD, ImportMemoryFd)(name, size, GL_HANDLE_TYPE_OPAQUE_FD_EXT, fd);
  return name;
}

static GLuint share_semaphore(VkSemaphore *semaphore) {
  const VkFlags opaque = VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_FD_BIT;
  VkExportSemaphoreCreateInfo exported = {INFO(EXPORT_SEMAPHORE_CREATE_INFO), .handleTypes = opaque};
  int fd;
  EQUAL(vkCreateSemaphore(device, &(VkSemaphoreCreateInfo){INFO(SEMAPHORE_CREATE_INFO), .pNext = &exported}, NULL, semaphore), 0);
  EQUAL(VK(GetSemaphoreFdKHR)(device, &(VkSemaphoreGetFdInfoKHR){VK_STRUCTURE_TYPE_SEMAPHORE_GET_FD_INFO_KHR, NULL, *semaphore, opaque}, &fd), 0);
  GLuint name;
  GL(GENSEMAPHORES, GenSemaphores)(1, &name);
  GL(IMPORTSEMAPHOREFD, ImportSemaphoreFd)(name, GL_HANDLE_TYPE_OPAQUE_FD_EXT, fd);
  return name;
}

static void texels_cross_with_semaphores(void) {
  begin();
  open_vulkan();
  VkPhysicalDeviceIDProperties identity = {INFO(PHYSICAL_DEVICE_ID_PROPERTIES)};
  vkGetPhysicalDeviceProperties2(physical, &(VkPhysicalDeviceProperties2){INFO(PHYSICAL_DEVICE_PROPERTIES_2), .pNext = &identity});
  GLubyte *uuid = before_a_hole((GLubyte[GL_UUID_SIZE_EXT]){0}, GL_UUID_SIZE_EXT);
  GL(GETUNSIGNEDBYTEI_V, GetUnsignedBytei_v)(GL_DEVICE_UUID_EXT, 0, uuid);
  EQUAL(memcmp(uuid, identity.deviceUUID, GL_UUID_SIZE_EXT), 0);

  enum { OFFSET = 4096 };
  uint8_t *bytes;
  VkSemaphore drawn, changed;
  GLuint memory = share_memory(1 << 16, (void **)&bytes), gl_drawn = share_semaphore(&drawn), gl_changed = share_semaphore(&changed), texture;
  glGenTextures(1, &texture);
  glBindTexture(GL_TEXTURE_2D, texture);
  // SwiftShader's optimal tiling is plain rows, so the first bytes are the first texel.
  GL(TEXSTORAGEMEM2D, TexStorageMem2D)(GL_TEXTURE_2D, 1, GL_RGBA8, 4, 4, memory, OFFSET);
  EQUAL(glGetError(), GL_NO_ERROR);
  glBindFramebuffer(GL_FRAMEBUFFER, 1);
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
  clear(RED);
  GL(SIGNALSEMAPHORE, SignalSemaphore)(gl_drawn, 0, NULL, 1, &texture, &(GLenum){GL_LAYOUT_GENERAL_EXT});

  VkFlags stage = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
  EQUAL(vkQueueSubmit(queue, 1, &(VkSubmitInfo){INFO(SUBMIT_INFO), .waitSemaphoreCount = 1, .pWaitSemaphores = &drawn, .pWaitDstStageMask = &stage}, 0), 0);
  EQUAL(vkQueueWaitIdle(queue), 0);
  EQUAL(memcmp(bytes + OFFSET, "\xff\0\0\xff", 4), 0);
  memcpy(bytes + OFFSET, "\0\0\xff\xff", 4);
  EQUAL(vkQueueSubmit(queue, 1, &(VkSubmitInfo){INFO(SUBMIT_INFO), .signalSemaphoreCount = 1, .pSignalSemaphores = &changed}, 0), 0);

  GL(WAITSEMAPHORE, WaitSemaphore)(gl_changed, 0, NULL, 1, &texture, &(GLenum){GL_LAYOUT_GENERAL_EXT});
  PIXEL(0, 0, BLUE);
  PIXEL(1, 0, RED);
  EQUAL(glGetError(), GL_NO_ERROR);
  GL(WAITSEMAPHORE, WaitSemaphore)(gl_changed, 1, NULL, 0, NULL, NULL);
  EQUAL(glGetError(), GL_INVALID_VALUE);
}

static void what_the_device_lacks_is_not_offered(void) {
  begin();
  const char *extensions = eglQueryString(display, EGL_EXTENSIONS);
  CHECK(!strstr(extensions, "dma_buf") && !strstr(extensions, "native_fence"));
  FAILS(eglCreateImage(display, EGL_NO_CONTEXT, EGL_LINUX_DMA_BUF_EXT, NULL, NULL), EGL_BAD_PARAMETER);
  FAILS(eglCreateSync(display, EGL_SYNC_NATIVE_FENCE_ANDROID, NULL), EGL_BAD_PARAMETER);
  FAILS(((PFNEGLQUERYDMABUFFORMATSEXTPROC)eglGetProcAddress("eglQueryDmaBufFormatsEXT"))(display, 0, NULL, &(EGLint){0}), EGL_BAD_PARAMETER);
}

MAIN(CASE(texels_cross_with_semaphores), CASE(what_the_device_lacks_is_not_offered))
