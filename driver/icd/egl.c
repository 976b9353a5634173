// The EGL vendor interface of libglvnd. Whatever a program may ask before eglInitialize is answered here,
// so that it can still fork; the rest goes to the core.
#define EGL_NO_X11
#include <glvnd/libeglabi.h>
#include <pthread.h>
#include <stdlib.h>

#include "egldebug.h"
#include "entry.h"
#include "thread.h"

static const __EGLapiExports *glvnd;
static __thread EGLint last_error = EGL_SUCCESS;

// An EGLDisplay points to one of these for the life of the process. The core reads the first four fields.
struct display {
  void *native;
  EGLenum platform;
  EGLint screen; // -1 for the connection's default
  EGLLabelKHR label;
  struct display *next;
};

static EGLDisplay no_display(EGLint error, const char *why) {
  debug_report("eglGetPlatformDisplay", error, why, debug_thread_label);
  last_error = error;
  return EGL_NO_DISPLAY;
}

static EGLDisplay get_platform_display(EGLenum platform, void *native, const EGLAttrib *attributes) {
  static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
  static struct display *displays;

  EGLAttrib screen_attribute = EGL_NONE;
  if (platform == EGL_PLATFORM_X11_KHR) screen_attribute = EGL_PLATFORM_X11_SCREEN_KHR;
  else if (platform == EGL_PLATFORM_XCB_EXT) screen_attribute = EGL_PLATFORM_XCB_SCREEN_EXT;
  else if (platform == EGL_NONE || platform == EGL_PLATFORM_SURFACELESS_MESA) {
    if (native) return no_display(EGL_BAD_PARAMETER, "the platform has no native displays");
  } else if (platform != EGL_PLATFORM_WAYLAND_KHR && platform != EGL_PLATFORM_DEVICE_EXT) {
    return no_display(EGL_BAD_PARAMETER, "glvk lacks the platform");
  }
  EGLint screen = -1;
  for (; attributes && attributes[0] != EGL_NONE; attributes += 2) {
    if (attributes[0] != screen_attribute || attributes[1] < 0) return no_display(EGL_BAD_ATTRIBUTE, "an attribute does not fit the platform");
    screen = attributes[1];
  }

  pthread_mutex_lock(&mutex);
  struct display *display = displays;
  while (display && (display->native != native || display->platform != platform || display->screen != screen))
    display = display->next;
  if (!display && (display = malloc(sizeof *display))) {
    *display = (struct display){native, platform, screen, NULL, displays};
    displays = display;
  }
  pthread_mutex_unlock(&mutex);
  last_error = display ? EGL_SUCCESS : EGL_BAD_ALLOC;
  return display;
}

static EGLBoolean supports_api(EGLenum api) { return api == EGL_OPENGL_ES_API || api == EGL_OPENGL_API; }

static const char *vendor_string(int name) {
  if (name != __EGL_VENDOR_STRING_PLATFORM_EXTENSIONS) return NULL;
  return "EGL_EXT_platform_device EGL_EXT_platform_wayland EGL_KHR_platform_wayland EGL_EXT_platform_x11 "
         "EGL_KHR_platform_x11 EGL_EXT_platform_xcb EGL_MESA_platform_surfaceless";
}

static uintptr_t failure_of(const char *name) { return strcmp(name, "eglDupNativeFenceFDANDROID") ? 0 : EGL_NO_NATIVE_FENCE_FD_ANDROID; }

static uintptr_t forward(const char *name, WORDS) {
  const struct glvk_call *call = window_call(name, glvnd->getCurrentApi(), PASS_WORDS);
  uintptr_t result = call ? call->result : failure_of(name);
  EGLint error = call ? call->egl_error : EGL_NOT_INITIALIZED;
  if (!call) debug_report(name, error, "the driver's core is not running", NULL);
  else if (error != EGL_SUCCESS) debug_report(name, error, call->egl_message, call->egl_of_thread ? debug_thread_label : (void *)call->egl_label);
  last_error = error;
  return result;
}

static EGLint label_object(struct display *display, EGLenum type, EGLObjectKHR object, EGLLabelKHR label) {
  if (type == EGL_OBJECT_THREAD_KHR) debug_thread_label = label;
  else if (type == EGL_OBJECT_DISPLAY_KHR && object == display) display->label = label;
  else return forward("eglLabelObjectKHR", (uintptr_t)display, type, (uintptr_t)object, (uintptr_t)label, 0, 0), last_error;
  return last_error = EGL_SUCCESS;
}

static EGLint get_error(void) {
  EGLint error = last_error;
  last_error = EGL_SUCCESS;
  return error;
}

static const char *query_string(EGLDisplay display, EGLint name) {
  if (display) return (const char *)forward("eglQueryString", (uintptr_t)display, name, 0, 0, 0, 0);
  last_error = name == EGL_EXTENSIONS ? EGL_SUCCESS : EGL_BAD_DISPLAY;
  if (name != EGL_EXTENSIONS) return NULL;
  return "EGL_EXT_client_extensions EGL_EXT_device_base EGL_EXT_device_enumeration EGL_EXT_device_query "
         "EGL_EXT_platform_base EGL_KHR_client_get_all_proc_addresses EGL_KHR_debug";
}

static EGLBoolean release_thread(void) {
  if (current_stream) forward("eglReleaseThread", 0, 0, 0, 0, 0, 0);
  last_error = EGL_SUCCESS;
  return EGL_TRUE;
}

#define CORE_FUNCTIONS(X)                                                                                         \
  X(eglBindTexImage) X(eglChooseConfig) X(eglClientWaitSync) X(eglCopyBuffers) X(eglCreateContext)                \
  X(eglCreateImage) X(eglCreatePbufferFromClientBuffer) X(eglCreatePbufferSurface) X(eglCreatePixmapSurface)      \
  X(eglCreatePlatformPixmapSurface) X(eglCreatePlatformWindowSurface) X(eglCreateSync) X(eglCreateWindowSurface)  \
  X(eglDestroyContext) X(eglDestroyImage) X(eglDestroySurface) X(eglDestroySync) X(eglGetConfigAttrib)            \
  X(eglGetConfigs) X(eglGetSyncAttrib) X(eglInitialize) X(eglMakeCurrent) X(eglQueryContext) X(eglQuerySurface)   \
  X(eglReleaseTexImage) X(eglSurfaceAttrib) X(eglSwapBuffers) X(eglSwapInterval) X(eglTerminate) X(eglWaitClient) \
  X(eglWaitGL) X(eglWaitNative) X(eglWaitSync) X(eglQueryDevicesEXT) X(eglQueryDisplayAttribEXT)

#define EXTENSION_FUNCTIONS(X)                                                                                    \
  X(eglClientWaitSyncKHR) X(eglCreatePlatformPixmapSurfaceEXT) X(eglCreatePlatformWindowSurfaceEXT)               \
  X(eglCreateSyncKHR) X(eglDestroySyncKHR) X(eglGetSyncAttribKHR) X(eglWaitSyncKHR) X(eglCreateImageKHR)        \
  X(eglDestroyImageKHR) X(eglGetDisplayDriverConfig) X(eglGetDisplayDriverName) X(eglSwapBuffersWithDamageEXT)    \
  X(eglSwapBuffersWithDamageKHR) X(eglQueryDmaBufFormatsEXT) X(eglQueryDmaBufModifiersEXT)                        \
  X(eglExportDMABUFImageQueryMESA) X(eglExportDMABUFImageMESA) X(eglDupNativeFenceFDANDROID)

#define DEVICE_FUNCTIONS(X) X(eglQueryDeviceAttribEXT) X(eglQueryDeviceStringEXT)

#define DEFINE(name) \
  static uintptr_t forward_##name(WORDS) { return forward(#name, PASS_WORDS); }
CORE_FUNCTIONS(DEFINE)
EXTENSION_FUNCTIONS(DEFINE)
DEVICE_FUNCTIONS(DEFINE)

#define ENTRY(name) {#name, (function *)forward_##name},
static const struct entry egl_entries[] = {
    {"eglDebugMessageControlKHR", (function *)debug_control},
    {"eglLabelObjectKHR", (function *)label_object},
    {"eglQueryDebugKHR", (function *)debug_query},
    {"eglGetError", (function *)get_error},
    {"eglQueryString", (function *)query_string},
    {"eglReleaseThread", (function *)release_thread},
    CORE_FUNCTIONS(ENTRY) EXTENSION_FUNCTIONS(ENTRY) DEVICE_FUNCTIONS(ENTRY)};

static void *get_proc_address(const char *name) {
  if (strncmp(name, "egl", 3)) return find_gl_function(name);
  for (size_t i = 0; i < COUNT(egl_entries); i++)
    if (!strcmp(name, egl_entries[i].name)) return egl_entries[i].address;
  return NULL;
}

// libglvnd leaves it to vendors to send an extension function to the owner of its display or device.
static uintptr_t dispatch(const char *name, int index, bool of_device, WORDS) {
  glvnd->threadInit();
  __EGLvendorInfo *vendor = of_device ? glvnd->getVendorFromDevice((EGLDeviceEXT)a) : glvnd->getVendorFromDisplay((EGLDisplay)a);
  function *target = vendor ? glvnd->fetchDispatchEntry(vendor, index) : NULL;
  if (!target) {
    glvnd->setEGLError(of_device ? EGL_BAD_DEVICE_EXT : EGL_BAD_DISPLAY);
    return failure_of(name);
  }
  glvnd->setLastVendor(vendor);
  return ((window_function *)target)(PASS_WORDS);
}

#define DEFINE_DISPATCH(name, of_device) \
  static int index_##name;               \
  static uintptr_t dispatch_##name(WORDS) { return dispatch(#name, index_##name, of_device, PASS_WORDS); }
#define BY_DISPLAY(name) DEFINE_DISPATCH(name, false)
#define BY_DEVICE(name) DEFINE_DISPATCH(name, true)
EXTENSION_FUNCTIONS(BY_DISPLAY)
DEVICE_FUNCTIONS(BY_DEVICE)

#define DISPATCHER(name) {#name, dispatch_##name, &index_##name},
static const struct {
  const char *name;
  window_function *address;
  int *index;
} dispatchers[] = {EXTENSION_FUNCTIONS(DISPATCHER) DEVICE_FUNCTIONS(DISPATCHER)};

static void *get_dispatch_address(const char *name) {
  for (size_t i = 0; i < COUNT(dispatchers); i++)
    if (!strcmp(name, dispatchers[i].name)) return dispatchers[i].address;
  return NULL;
}

static void set_dispatch_index(const char *name, int index) {
  for (size_t i = 0; i < COUNT(dispatchers); i++)
    if (!strcmp(name, dispatchers[i].name)) *dispatchers[i].index = index;
}

EXPORT EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports, [[maybe_unused]] __EGLvendorInfo *vendor,
                             __EGLapiImports *imports) {
  if (EGL_VENDOR_ABI_GET_MAJOR_VERSION(version) != EGL_VENDOR_ABI_MAJOR_VERSION) return EGL_FALSE;
  glvnd = exports;
  imports->getPlatformDisplay = get_platform_display;
  imports->getSupportsAPI = supports_api;
  imports->getVendorString = vendor_string;
  imports->getProcAddress = get_proc_address;
  imports->getDispatchAddress = get_dispatch_address;
  imports->setDispatchIndex = set_dispatch_index;
  return EGL_TRUE;
}
