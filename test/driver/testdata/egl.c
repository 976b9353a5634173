// EGL without windows: configs, contexts, threads and fences.
#include "headless.h"

static EGLint attribute(EGLConfig of, EGLint name) {
  EGLint value = -1;
  CHECK(eglGetConfigAttrib(display, of, name, &value));
  return value;
}

static void default_display_needs_no_server(void) {
  display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
  EGLint major = 0, minor = 0, count = 0;
  CHECK(eglInitialize(display, &major, &minor) && major == 1 && minor == 5);
  CHECK(eglChooseConfig(display, (EGLint[]){EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE}, &config, 1, &count) && count);
  enter(EGL_NO_CONTEXT);
  CHECK(strstr((const char *)glGetString(GL_RENDERER), "glvk"));
  check_drawing(GREEN);
}

// EGL 1.5 section 3.4.1.2: more of the wanted color bits first, then the smaller buffer, samples and depth.
static void configs_are_sorted_and_true(void) {
  initialize();
  EGLConfig found[256];
  EGLint count = 0;
  CHECK(eglChooseConfig(display, (EGLint[]){EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE}, found, 256, &count));
  EQUAL(attribute(found[0], EGL_BUFFER_SIZE), 16);
  CHECK(eglChooseConfig(display, (EGLint[]){EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RED_SIZE, 1, EGL_DEPTH_SIZE, 1, EGL_NONE}, found, 256, &count));
  EQUAL(attribute(found[0], EGL_BUFFER_SIZE), 24);
  EQUAL(attribute(found[0], EGL_DEPTH_SIZE), 16);
  EQUAL(attribute(found[0], EGL_SAMPLES), 0);

  EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, NULL, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
  CHECK(eglGetConfigs(display, found, 256, &count));
  for (int i = 0; i < count; i++) {
    config = found[i];
    EGLSurface surface = new_pbuffer();
    CHECK(eglMakeCurrent(display, surface, surface, context) && eglDestroySurface(display, surface));
    const GLenum in_gl[] = {GL_RED_BITS, GL_ALPHA_BITS, GL_DEPTH_BITS, GL_STENCIL_BITS, GL_SAMPLES};
    const EGLint in_egl[] = {EGL_RED_SIZE, EGL_ALPHA_SIZE, EGL_DEPTH_SIZE, EGL_STENCIL_SIZE, EGL_SAMPLES};
    for (int k = 0; k < 5; k++) {
      GLint bits = -1;
      glGetIntegerv(in_gl[k], &bits);
      EQUAL(bits, attribute(config, in_egl[k]));
    }
    clear(BLUE);
    PIXEL(5, 5, BLUE);
  }
}

static void srgb_surface_encodes(void) {
  initialize();
  EGLint wanted[] = {EGL_WIDTH, 4, EGL_HEIGHT, 4, EGL_GL_COLORSPACE, EGL_GL_COLORSPACE_SRGB, EGL_NONE};
  EGLSurface surface = eglCreatePbufferSurface(display, config, wanted);
  CHECK(eglMakeCurrent(display, surface, surface, new_context(NULL)));
  clear(0x000080);
  CHECK(labs(pixel(0, 0) - 188) <= 1);
}

static void misuse_gets_the_specified_error(void) {
  display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
  EGLint value;
  FAILS(eglGetConfigs(display, NULL, 0, &value), EGL_NOT_INITIALIZED);
  EGLContext context = begin();
  EGLSurface surface = eglGetCurrentSurface(EGL_DRAW), stale = new_pbuffer();
  CHECK(eglDestroySurface(display, stale));
  FAILS(eglQuerySurface(display, stale, EGL_WIDTH, &value), EGL_BAD_SURFACE);
  FAILS(eglGetConfigAttrib(display, (EGLConfig)1, EGL_RED_SIZE, &value), EGL_BAD_CONFIG);
  FAILS(eglGetConfigs(display, NULL, 0, NULL), EGL_BAD_PARAMETER);
  FAILS(eglChooseConfig(display, (EGLint[]){EGL_WIDTH, 1, EGL_NONE}, NULL, 0, &value), EGL_BAD_ATTRIBUTE);
  FAILS(eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, -1, EGL_NONE}), EGL_BAD_PARAMETER);
  FAILS(eglCreatePbufferSurface(display, config, (EGLint[]){EGL_WIDTH, 1 << 30, EGL_NONE}), EGL_BAD_ALLOC);
  FAILS(eglCreateWindowSurface(display, config, 1, NULL), EGL_BAD_NATIVE_WINDOW);
  FAILS(eglCreateContext(display, config, NULL, (EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 4, EGL_NONE}), EGL_BAD_MATCH);
  FAILS(new_context((EGLContext)surface), EGL_BAD_CONTEXT);
  FAILS(eglMakeCurrent(display, surface, EGL_NO_SURFACE, context), EGL_BAD_MATCH);
  FAILS(eglSwapBuffers(display, new_pbuffer()), EGL_BAD_SURFACE);
  check_drawing(RED);
}

// The attribute list has no end, so the core faults as it reads.
static void panic_in_egl_is_an_error(void) {
  begin();
  FAILS(eglCreatePbufferSurface(display, config, before_a_hole((EGLint[]){EGL_WIDTH, 1}, 8)), EGL_BAD_ALLOC);
  check_drawing(RED);
}

static void desktop_contexts(void) {
  initialize();
  CHECK(eglBindAPI(EGL_OPENGL_API));
  EGLint core[] = {EGL_CONTEXT_MAJOR_VERSION, 3, EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE}, *requests[] = {core, NULL};
  for (int i = 0; i < 2; i++) {
    EGLSurface surface = new_pbuffer();
    CHECK(eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, requests[i])));
    GLint profile = 0;
    glGetIntegerv(GL_CONTEXT_PROFILE_MASK, &profile);
    EQUAL(profile, i ? GL_CONTEXT_COMPATIBILITY_PROFILE_BIT : GL_CONTEXT_CORE_PROFILE_BIT);
    check_drawing(GREEN);
  }
}

static void surfaceless_context(void) {
  initialize();
  CHECK(eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, new_context(NULL)));
  EQUAL(glCheckFramebufferStatus(GL_FRAMEBUFFER), GL_FRAMEBUFFER_UNDEFINED);
}

static void current_objects_outlive_terminate(void) {
  begin();
  CHECK(eglTerminate(display));
  check_drawing(BLUE);
  leave();
}

static void fences(void) {
  begin();
  clear(RED);
  EGLSync sync = eglCreateSync(display, EGL_SYNC_FENCE, NULL);
  EQUAL(eglClientWaitSync(display, sync, EGL_SYNC_FLUSH_COMMANDS_BIT, EGL_FOREVER), EGL_CONDITION_SATISFIED);
  EGLint status = 0;
  CHECK(((PFNEGLGETSYNCATTRIBKHRPROC)eglGetProcAddress("eglGetSyncAttribKHR"))(display, sync, EGL_SYNC_STATUS, &status));
  EQUAL(status, EGL_SIGNALED);
  CHECK(eglWaitSync(display, sync, 0) && eglDestroySync(display, sync));
  FAILS(((PFNEGLDESTROYSYNCKHRPROC)eglGetProcAddress("eglDestroySyncKHR"))(display, sync), EGL_BAD_PARAMETER);
}

static EGLContext first_context;
static GLuint shared_program, shared_buffer;

static void *draw_in_own_context(void *color) {
  enter(first_context);
  for (int round = 0; round < 10; round++) {
    glViewport(round, round, 1, 1);
    for (int i = 0; i < 100; i++) draw(shared_program, shared_buffer, i < 99 ? i : (long)color);
    PIXEL(round, round, (long)color);
  }
  EQUAL(glGetError(), GL_NO_ERROR);
  CHECK(eglReleaseThread());
  return NULL;
}

static void threads_share_objects(void) {
  first_context = begin();
  shared_program = use_program(0);
  shared_buffer = triangle_buffer();
  glFinish();
  pthread_t threads[] = {start(draw_in_own_context, (void *)RED), start(draw_in_own_context, (void *)GREEN)};
  draw_in_own_context((void *)BLUE);
  for (int i = 0; i < 2; i++) pthread_join(threads[i], NULL);
  enter(EGL_NO_CONTEXT);
  CHECK(!glIsBuffer(shared_buffer));
}

static void *fail_to_take(void *surface) {
  FAILS(eglMakeCurrent(display, NULL, NULL, first_context), EGL_BAD_ACCESS);
  FAILS(eglMakeCurrent(display, surface, surface, new_context(NULL)), EGL_BAD_ACCESS);
  return NULL;
}

// It ends without letting go, and with a command still in its stream.
static void *take_and_clear(void *surface) {
  CHECK(eglMakeCurrent(display, surface, surface, first_context));
  PIXEL(0, 0, RED);
  clear(GREEN);
  return NULL;
}

static void context_moves_between_threads(void) {
  first_context = begin();
  EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
  clear(RED);
  pthread_join(start(fail_to_take, surface), NULL);
  leave();
  pthread_join(start(take_and_clear, surface), NULL);
  CHECK(eglMakeCurrent(display, surface, surface, first_context));
  PIXEL(0, 0, GREEN);
}

MAIN(CASE(default_display_needs_no_server), CASE(configs_are_sorted_and_true), CASE(srgb_surface_encodes),
     CASE(misuse_gets_the_specified_error), CASE(panic_in_egl_is_an_error), CASE(desktop_contexts),
     CASE(surfaceless_context), CASE(current_objects_outlive_terminate), CASE(fences), CASE(threads_share_objects),
     CASE(context_moves_between_threads))
