// The GLX vendor interface of libglvnd. Every function goes to the core.
#include <glvnd/libglxabi.h>

#include "entry.h"
#include "thread.h"

#define CORE_FUNCTIONS(X)                                                                                            \
  X(glXChooseFBConfig) X(glXChooseVisual) X(glXCopyContext) X(glXCreateContext) X(glXCreateContextAttribsARB)        \
  X(glXCreateGLXPixmap) X(glXCreateNewContext) X(glXCreatePbuffer) X(glXCreatePixmap) X(glXCreateWindow)             \
  X(glXDestroyContext) X(glXDestroyGLXPixmap) X(glXDestroyPbuffer) X(glXDestroyPixmap) X(glXDestroyWindow)           \
  X(glXGetClientString) X(glXGetConfig) X(glXGetFBConfigAttrib) X(glXGetFBConfigs) X(glXGetSelectedEvent)            \
  X(glXGetVisualFromFBConfig) X(glXIsDirect) X(glXMakeContextCurrent) X(glXMakeCurrent) X(glXQueryContext)           \
  X(glXQueryDrawable) X(glXQueryExtensionsString) X(glXQueryServerString) X(glXSelectEvent) X(glXSwapBuffers)        \
  X(glXUseXFont) X(glXWaitGL) X(glXWaitX)

#define EXTENSION_FUNCTIONS(X) X(glXGetSwapIntervalMESA) X(glXSwapIntervalEXT) X(glXSwapIntervalMESA) X(glXSwapIntervalSGI)

#define DEFINE(name)                                                  \
  static uintptr_t forward_##name(WORDS) {                            \
    const struct glvk_call *call = window_call(#name, 0, PASS_WORDS); \
    return call ? call->result : 0;                                   \
  }
CORE_FUNCTIONS(DEFINE)
EXTENSION_FUNCTIONS(DEFINE)

#define ENTRY(name) {#name, (function *)forward_##name},
static const struct entry core_entries[] = {CORE_FUNCTIONS(ENTRY)};
static const struct entry extension_entries[] = {EXTENSION_FUNCTIONS(ENTRY)};

static function *find(const struct entry *entries, size_t count, const GLubyte *name) {
  for (size_t i = 0; i < count; i++)
    if (!strcmp((const char *)name, entries[i].name)) return entries[i].address;
  return NULL;
}

// glvk is loaded only by name, and is then the vendor of every screen: there is nothing to dispatch on.
static void *get_dispatch_address(const GLubyte *name) { return find(extension_entries, COUNT(extension_entries), name); }

static void set_dispatch_index([[maybe_unused]] const GLubyte *name, [[maybe_unused]] int index) {}

static void *get_proc_address(const GLubyte *name) {
  if (strncmp((const char *)name, "glX", 3)) return find_gl_entry((const char *)name);
  void *address = find(core_entries, COUNT(core_entries), name);
  return address ? address : get_dispatch_address(name);
}

// Refusing a screen would make libglvnd fall back to another driver without a word.
static Bool supports_screen([[maybe_unused]] Display *display, [[maybe_unused]] int screen) { return True; }

EXPORT Bool __glx_Main(uint32_t version, [[maybe_unused]] const __GLXapiExports *exports,
                       [[maybe_unused]] __GLXvendorInfo *vendor, __GLXapiImports *imports) {
  if (GLX_VENDOR_ABI_GET_MAJOR_VERSION(version) != GLX_VENDOR_ABI_MAJOR_VERSION) return False;
  imports->isScreenSupported = supports_screen;
  imports->getProcAddress = get_proc_address;
  imports->getDispatchAddress = get_dispatch_address;
  imports->setDispatchIndex = set_dispatch_index;
  return True;
}
