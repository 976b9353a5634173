// The GLX vendor interface of libglvnd. Every function goes to the core.
#include <X11/Xlibint.h>
#include <dlfcn.h>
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

#define EXTENSION_FUNCTIONS(X)                                                                                       \
  X(glXBindTexImageEXT) X(glXGetSwapIntervalMESA) X(glXQueryCurrentRendererIntegerMESA)                              \
  X(glXQueryCurrentRendererStringMESA) X(glXQueryRendererIntegerMESA) X(glXQueryRendererStringMESA)                  \
  X(glXReleaseTexImageEXT) X(glXSwapIntervalEXT) X(glXSwapIntervalMESA) X(glXSwapIntervalSGI)

// The program's handler may exit, as Xlib's own does, and only outside the core can exit wait for the GPU.
static void raise_error(Display *display, struct glvk_x_error raised) {
  void *xlib = dlopen("libX11.so.6", RTLD_NOW | RTLD_NOLOAD);
  if (!xlib) return;
  __typeof__(XQueryExtension) *query_extension = dlsym(xlib, "XQueryExtension");
  __typeof__(_XError) *call_handler = dlsym(xlib, "_XError");
  dlclose(xlib);
  int opcode = 0, first_event = 0, first_error = 0;
  query_extension(display, "GLX", &opcode, &first_event, &first_error);
  LockDisplay(display);
  xError error = {
      .type = X_Error,
      .errorCode = raised.code + (raised.of_glx ? first_error : 0),
      .sequenceNumber = display->request,
      .minorCode = raised.request,
      .majorCode = opcode,
  };
  call_handler(display, &error);
  UnlockDisplay(display);
}

// Every function that can raise an error has the display as its first argument.
static uintptr_t forward(const char *name, WORDS) {
  const struct glvk_call *call = window_call(name, 0, PASS_WORDS);
  if (!call) return 0;
  uintptr_t result = call->result;
  if (call->x_error.request) raise_error((Display *)a, call->x_error);
  return result;
}

#define DEFINE(name) \
  static uintptr_t forward_##name(WORDS) { return forward(#name, PASS_WORDS); }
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
  if (strncmp((const char *)name, "glX", 3)) return find_gl_function((const char *)name);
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
