// What programs without a window ask of EGL: devices, debug messages, and kinds of context.
#include <semaphore.h>

#include "headless.h"

#define FUNCTION(type, name) type name = (type)eglGetProcAddress(#name)

static void enter_device(EGLDeviceEXT device) {
  FUNCTION(PFNEGLQUERYDISPLAYATTRIBEXTPROC, eglQueryDisplayAttribEXT);
  FUNCTION(PFNEGLQUERYDEVICESTRINGEXTPROC, eglQueryDeviceStringEXT);
  display = eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, device, NULL);
  EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE}, count;
  CHECK(eglInitialize(display, NULL, NULL) && eglChooseConfig(display, wanted, &config, 1, &count) && count);
  EGLAttrib own = 0;
  CHECK(eglQueryDisplayAttribEXT(display, EGL_DEVICE_EXT, &own) && own == (EGLAttrib)device);
  enter(EGL_NO_CONTEXT);
  CHECK(strstr((const char *)glGetString(GL_RENDERER), eglQueryDeviceStringEXT(device, EGL_RENDERER_EXT)));
  CHECK(strstr(eglQueryDeviceStringEXT(device, EGL_EXTENSIONS), "EGL_MESA_device_software"));
  FAILS(eglQueryDeviceStringEXT(device, EGL_WIDTH), EGL_BAD_PARAMETER);
  check_drawing(GREEN);
}

// DEVICES says how many there are.
static void each_device_draws(void) {
  FUNCTION(PFNEGLQUERYDEVICESEXTPROC, eglQueryDevicesEXT);
  EGLDeviceEXT devices[8];
  EGLint count = 0;
  CHECK(strstr(eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS), "EGL_EXT_platform_device"));
  CHECK(eglQueryDevicesEXT(8, devices, &count));
  EQUAL(count, getenv("DEVICES") ? atoi(getenv("DEVICES")) : 1);
  for (int i = 0; i <= count; i++) {
    enter_device(devices[i % count]);
    if (i == 1 && count > 1) {
      FAILS(eglCreateContext(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[0], NULL), NULL, NULL, NULL), EGL_BAD_ACCESS);
    }
    EGLContext context = eglGetCurrentContext();
    leave();
    CHECK(eglDestroyContext(display, context));
  }
}

static struct message {
  EGLenum error;
  char command[64], text[256];
  EGLLabelKHR thread, object;
} heard;

static void hear(EGLenum error, const char *command, EGLint type, EGLLabelKHR thread, EGLLabelKHR object, const char *text) {
  EQUAL(type, EGL_DEBUG_MSG_ERROR_KHR);
  heard = (struct message){.error = error, .thread = thread, .object = object};
  snprintf(heard.command, sizeof heard.command, "%s", command);
  snprintf(heard.text, sizeof heard.text, "%s", text);
}

static void debug_callback_hears_errors_and_labels(void) {
  FUNCTION(PFNEGLDEBUGMESSAGECONTROLKHRPROC, eglDebugMessageControlKHR);
  FUNCTION(PFNEGLLABELOBJECTKHRPROC, eglLabelObjectKHR);
  static char of_thread, of_display, of_surface;
  EGLContext context = begin();
  EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
  EQUAL(eglDebugMessageControlKHR(hear, NULL), EGL_SUCCESS);
  EQUAL(eglLabelObjectKHR(NULL, EGL_OBJECT_THREAD_KHR, NULL, &of_thread), EGL_SUCCESS);
  EQUAL(eglLabelObjectKHR(display, EGL_OBJECT_DISPLAY_KHR, display, &of_display), EGL_SUCCESS);
  EQUAL(eglLabelObjectKHR(display, EGL_OBJECT_SURFACE_KHR, surface, &of_surface), EGL_SUCCESS);
  EQUAL(heard.error, 0);

  FAILS(eglSurfaceAttrib(display, surface, 0x1234, 0), EGL_BAD_ATTRIBUTE);
  CHECK(heard.error == EGL_BAD_ATTRIBUTE && !strcmp(heard.command, "eglSurfaceAttrib") && strstr(heard.text, "0x1234"));
  CHECK(heard.thread == &of_thread && heard.object == &of_surface);
  EQUAL(eglLabelObjectKHR(display, EGL_OBJECT_SURFACE_KHR, context, NULL), EGL_BAD_PARAMETER);
  CHECK(heard.error == EGL_BAD_PARAMETER && heard.object == &of_display);

  heard.error = 0;
  EQUAL(eglDebugMessageControlKHR(hear, (EGLAttrib[]){EGL_DEBUG_MSG_ERROR_KHR, EGL_FALSE, EGL_NONE}), EGL_SUCCESS);
  FAILS(eglSurfaceAttrib(display, surface, 0x1234, 0), EGL_BAD_ATTRIBUTE);
  EQUAL(heard.error, 0);
}

static void egl_without_errors_or_flushes(void) {
  EGLContext plain = begin();
  EGLint wanted[] = {EGL_CONTEXT_OPENGL_DEBUG, EGL_TRUE, EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_OPENGL_NO_ERROR_KHR, EGL_TRUE,
                     EGL_CONTEXT_RELEASE_BEHAVIOR_KHR, EGL_CONTEXT_RELEASE_BEHAVIOR_NONE_KHR, EGL_NONE};
  FAILS(eglCreateContext(display, config, NULL, wanted), EGL_BAD_MATCH);
  FAILS(eglCreateContext(display, config, plain, wanted + 2), EGL_BAD_MATCH);
  EGLSurface surface = new_pbuffer();
  CHECK(eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, wanted + 2)));
  glEnable(0);
  EQUAL(glGetError(), GL_NO_ERROR);
  GLint behavior = -1;
  glGetIntegerv(GL_CONTEXT_RELEASE_BEHAVIOR, &behavior);
  EQUAL(behavior, GL_NONE);
  check_drawing(RED);
}

enum { ROUNDS = 200 };
static sem_t loaded, checked;

// It never flushes. Some rounds fill a batch, and so involve its worker.
static void *load(void *share) {
  enter(share);
  glBindTexture(GL_TEXTURE_2D, 1);
  for (int round = 0; round < ROUNDS; round++) {
    for (int i = 0; i < round % 5 * 1000; i++) glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, i);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, round);
    sem_post(&loaded);
    sem_wait(&checked);
  }
  return NULL;
}

static void last_call_of_a_sleeping_loader_runs(void) {
  sem_init(&loaded, 0, 0);
  sem_init(&checked, 0, 0);
  pthread_t loader = start(load, begin());
  for (int round = 0; round < ROUNDS; round++) {
    sem_wait(&loaded);
    glBindTexture(GL_TEXTURE_2D, 1);
    for (GLint level = -1; level != round; sched_yield()) glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, &level);
    sem_post(&checked);
  }
  pthread_join(loader, NULL);
}

MAIN(CASE(each_device_draws), CASE(debug_callback_hears_errors_and_labels), CASE(egl_without_errors_or_flushes),
     CASE(last_call_of_a_sleeping_loader_runs))
