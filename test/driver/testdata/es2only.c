// A device with no way to do transform feedback, which ES 3.0 and desktop GL need.
#include "window.h"

static void check_es2(void) {
  CHECK(!strncmp((const char *)glGetString(GL_VERSION), "OpenGL ES 2.0", 13));
  clear(GREEN);
  PIXEL(1, 1, GREEN);
}

static EGLint choose(EGLint api) {
  EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, api, EGL_NONE}, count = -1;
  CHECK(eglChooseConfig(display, wanted, &config, 1, &count));
  return count;
}

static EGLContext new_es2_context(void) {
  return eglCreateContext(display, config, NULL, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
}

static void egl_offers_only_es2(void) {
  display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  CHECK(eglInitialize(display, NULL, NULL));
  EQUAL(choose(EGL_OPENGL_ES3_BIT), 0);
  EQUAL(choose(EGL_OPENGL_BIT), 0);
  EQUAL(choose(EGL_OPENGL_ES2_BIT), 1);
  FAILS(new_context(NULL), EGL_BAD_MATCH);
  EGLSurface surface = new_pbuffer();
  CHECK(eglMakeCurrent(display, surface, surface, new_es2_context()));
  check_es2();
  CHECK(eglBindAPI(EGL_OPENGL_API));
  FAILS(new_context(NULL), EGL_BAD_MATCH);
}

static int errors;
static int count_error([[maybe_unused]] Display *of, [[maybe_unused]] XErrorEvent *error) { return errors++; }

static GLXContext create(GLXFBConfig chosen, int major, int profile) {
  int wanted[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_PROFILE_MASK_ARB, profile, None};
  PFNGLXCREATECONTEXTATTRIBSARBPROC function = (void *)glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
  return function(x, chosen, NULL, True, wanted);
}

static void glx_offers_only_es2(void) {
  connect_to_server();
  XSetErrorHandler(count_error);
  int count = 0;
  GLXFBConfig *configs = glXChooseFBConfig(x, DefaultScreen(x), (int[]){GLX_DOUBLEBUFFER, True, None}, &count);
  CHECK(count);
  CHECK(!create(configs[0], 3, GLX_CONTEXT_ES2_PROFILE_BIT_EXT));
  CHECK(!create(configs[0], 2, GLX_CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB));
  Window window = open_window(glXGetVisualFromFBConfig(x, configs[0]));
  CHECK(glXMakeCurrent(x, window, create(configs[0], 2, GLX_CONTEXT_ES2_PROFILE_BIT_EXT)));
  check_es2();
  EQUAL(errors, 2);
}

// The driver reads a pixmap with calls of ES 3.0.
static void pixmap_is_still_read(void) {
  connect_to_server();
  Pixmap pixmap = XCreatePixmap(x, DefaultRootWindow(x), SIDE, SIDE, 24);
  display = eglGetDisplay(x);
  EGLint wanted[] = {EGL_MATCH_NATIVE_PIXMAP, pixmap, EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT, EGL_NONE}, count;
  CHECK(eglInitialize(display, NULL, NULL) && eglChooseConfig(display, wanted, &config, 1, &count) && count);
  EGLSurface surface = eglCreatePixmapSurface(display, config, pixmap, NULL);
  CHECK(surface && eglMakeCurrent(display, surface, surface, new_es2_context()));
  XFillRectangle(x, pixmap, XCreateGC(x, pixmap, GCForeground, &(XGCValues){.foreground = RED}), 0, 0, SIDE, SIDE);
  CHECK(eglWaitNative(EGL_CORE_NATIVE_ENGINE));
  PIXEL(1, 1, RED);
}

MAIN(CASE(egl_offers_only_es2), CASE(glx_offers_only_es2), CASE(pixmap_is_still_read))
