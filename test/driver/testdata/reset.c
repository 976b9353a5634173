// A lost device, as a program that follows KHR_robustness meets it. This is linked with loader.c.
#include "window.h"

void lose_device_at_next_submission(void);
void destruct_driver(void);

static GLenum reset_status(void) { return ((PFNGLGETGRAPHICSRESETSTATUSPROC)eglGetProcAddress("glGetGraphicsResetStatus"))(); }

static void suffer_reset(void) {
  check_drawing(RED);
  EQUAL(reset_status(), GL_NO_ERROR);
  lose_device_at_next_submission();
  clear(BLUE);
  GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
  glFinish();
  EQUAL(glGetError(), GL_CONTEXT_LOST);
  EQUAL(reset_status(), GL_UNKNOWN_CONTEXT_RESET);
  CHECK(glClientWaitSync(fence, 0, GL_TIMEOUT_IGNORED) != GL_TIMEOUT_EXPIRED);
}

static EGLContext robust_egl_context(void) {
  EGLint wanted[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY, EGL_LOSE_CONTEXT_ON_RESET, EGL_NONE};
  return eglCreateContext(display, config, NULL, wanted);
}

static void egl_recovers_with_a_new_context(void) {
  initialize();
  EGLSurface surface = new_pbuffer();
  for (int round = 0; round < 2; round++) {
    EGLContext context = robust_egl_context();
    CHECK(eglMakeCurrent(display, surface, surface, context));
    suffer_reset();
    EGLSync fence = eglCreateSync(display, EGL_SYNC_FENCE, NULL);
    EQUAL(eglClientWaitSync(display, fence, 0, EGL_FOREVER), EGL_CONDITION_SATISFIED);
    FAILS(eglSwapBuffers(display, surface), EGL_CONTEXT_LOST);
    FAILS(robust_egl_context(), EGL_CONTEXT_LOST);
    leave();
    CHECK(eglDestroyContext(display, context));
  }
}

// GLX has no call that ends the drawable of a plain window, so that has to outlive the device.
static void glx_window_outlives_the_device(void) {
  connect_to_server();
  int count = 0;
  GLXFBConfig *configs = glXChooseFBConfig(x, DefaultScreen(x), (int[]){GLX_DOUBLEBUFFER, True, None}, &count);
  CHECK(count);
  Window window = open_window(glXGetVisualFromFBConfig(x, configs[0]));
  PFNGLXCREATECONTEXTATTRIBSARBPROC create = (void *)glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
  int wanted[] = {GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB, GLX_LOSE_CONTEXT_ON_RESET_ARB, None};
  for (int color = 1; color <= 2; color++) {
    GLXContext context = create(x, configs[0], NULL, True, wanted);
    CHECK(glXMakeCurrent(x, window, context));
    check_drawing(color);
    glXSwapBuffers(x, window);
    SHOWS(window, 0, 0, color);
    suffer_reset();
    glXSwapBuffers(x, window);
    CHECK(glXMakeCurrent(x, None, NULL));
    glXDestroyContext(x, context);
  }
}

static void clean_up(void) {
  GLXContext context = glXGetCurrentContext();
  CHECK(glXMakeCurrent(x, None, NULL));
  glXDestroyContext(x, context);
  XCloseDisplay(x);
}

// A Vulkan driver registers a destructor the first time that it does each thing.
static void exit_handler_cleans_up_after_the_driver(void) {
  connect_to_server();
  XVisualInfo *visual = glXChooseVisual(x, DefaultScreen(x), (int[]){GLX_RGBA, None});
  CHECK(glXMakeCurrent(x, open_window(visual), glXCreateContext(x, visual, NULL, True)));
  atexit(clean_up);
  atexit(destruct_driver);
  check_drawing(RED);
  glFlush();
}

MAIN(CASE(exit_handler_cleans_up_after_the_driver), CASE(egl_recovers_with_a_new_context), CASE(glx_window_outlives_the_device))
