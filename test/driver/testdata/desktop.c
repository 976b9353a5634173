// What toolkits and compositing managers ask of X11.
#include <signal.h>
#include <stdbool.h>

#include "window.h"

#define GLX_FUNCTION(type, name) ((type)glXGetProcAddress((const GLubyte *)name))

static int attribute(GLXFBConfig of, int name) {
  int value = -1;
  EQUAL(glXGetFBConfigAttrib(x, of, name, &value), Success);
  return value;
}

// GTK 3 picks a visual by what glXGetConfig says, and then looks for its config.
static void every_visual_has_a_config(void) {
  connect_to_server();
  int visual_count, config_count, depths = 0;
  XVisualInfo *visuals = XGetVisualInfo(x, 0, NULL, &visual_count);
  GLXFBConfig *configs = glXGetFBConfigs(x, DefaultScreen(x), &config_count);
  for (XVisualInfo *v = visuals; v < visuals + visual_count; v++) {
    int usable = 0, doubled = -1, alpha = -1, found = 0;
    CHECK(!glXGetConfig(x, v, GLX_USE_GL, &usable) && usable);
    CHECK(!glXGetConfig(x, v, GLX_DOUBLEBUFFER, &doubled) && !glXGetConfig(x, v, GLX_ALPHA_SIZE, &alpha));
    CHECK(v->depth != 32 || alpha == 8);
    for (int i = 0; i < config_count; i++)
      found |= attribute(configs[i], GLX_VISUAL_ID) == (int)v->visualid && attribute(configs[i], GLX_DOUBLEBUFFER) == doubled &&
               attribute(configs[i], GLX_X_VISUAL_TYPE) == (v->class == TrueColor ? GLX_TRUE_COLOR : GLX_DIRECT_COLOR);
    CHECK(found);
    depths |= v->depth;
  }
  EQUAL(depths, 24 | 32);
}

static Window open_deep_window(XVisualInfo *visual) {
  Window root = DefaultRootWindow(x);
  XSetWindowAttributes attributes = {.colormap = XCreateColormap(x, root, visual->visual, AllocNone)};
  Window window = XCreateWindow(x, root, 0, 0, SIDE, SIDE, 0, 32, InputOutput, visual->visual, CWColormap | CWBorderPixel, &attributes);
  XMapRaised(x, window);
  XSync(x, False);
  return window;
}

// A compositing manager reads the window's alpha as this does.
static void check_alpha(Window window, void (*show)(void)) {
  glClearColor(0.4, 0.2, 0, 0.6);
  glClear(GL_COLOR_BUFFER_BIT);
  show();
  SHOWS(window, 1, 1, 0x663300);
  EQUAL(XGetPixel(XGetImage(x, window, 1, 1, 1, 1, AllPlanes, ZPixmap), 0, 0), 0x99663300);
}

static void swap_egl(void) { CHECK(eglSwapBuffers(display, eglGetCurrentSurface(EGL_DRAW))); }
static void swap_glx(void) { glXSwapBuffers(x, glXGetCurrentDrawable()); }

// A program that only wants destination alpha takes the first config, and must get an opaque window.
static GLXFBConfig config_of_depth(int depth, const int *wanted) {
  int count = 0;
  GLXFBConfig *configs = glXChooseFBConfig(x, DefaultScreen(x), wanted, &count);
  CHECK(count && glXGetVisualFromFBConfig(x, configs[0])->depth == 24);
  for (int i = 0; i < count; i++)
    if (glXGetVisualFromFBConfig(x, configs[i])->depth == depth) return configs[i];
  CHECK(!"a config has the depth");
  return NULL;
}

static Window enter_glx(int depth) {
  connect_to_server();
  GLXFBConfig chosen = config_of_depth(depth, (int[]){GLX_DOUBLEBUFFER, True, GLX_ALPHA_SIZE, 8, None});
  Window window = (depth == 32 ? open_deep_window : (Window(*)(XVisualInfo *))open_window)(glXGetVisualFromFBConfig(x, chosen));
  CHECK(glXMakeCurrent(x, window, glXCreateNewContext(x, chosen, GLX_RGBA_TYPE, NULL, True)));
  return window;
}

static void glx_translucent_window(void) {
  Window window = enter_glx(32);
  check_alpha(window, swap_glx);
  clear(BLUE);
  swap_glx();
  SHOWS(window, 1, 1, BLUE);
  glDrawBuffer(GL_FRONT);
  check_alpha(window, glFinish);
}

static Window enter_egl(EGLDisplay of, int depth) {
  display = of;
  EGLConfig configs[256];
  EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES_BIT | EGL_OPENGL_ES2_BIT, EGL_ALPHA_SIZE, 8, EGL_NONE}, count, id, one;
  CHECK(eglInitialize(display, NULL, NULL) && eglChooseConfig(display, wanted, configs, 256, &count));
  for (int i = 0; i < count; i++) {
    CHECK(eglGetConfigAttrib(display, config = configs[i], EGL_NATIVE_VISUAL_ID, &id));
    XVisualInfo *visual = XGetVisualInfo(x, VisualIDMask, &(XVisualInfo){.visualid = id}, &one);
    CHECK(i > 0 || visual->depth == 24);
    if (visual->depth != depth) continue;
    Window window = depth == 32 ? open_deep_window(visual) : open_window(visual);
    EGLSurface surface = eglCreateWindowSurface(display, config, window, NULL);
    CHECK(surface && eglMakeCurrent(display, surface, surface, new_context(NULL)));
    return window;
  }
  CHECK(!"a config has the depth");
  return None;
}

static void egl_translucent_window(void) {
  connect_to_server();
  check_alpha(enter_egl(eglGetDisplay(x), 32), swap_egl);
}

// A program repaints only what has changed since the frame that the age names.
static void check_age(Window window, int (*age)(void), void (*swap)(void)) {
  EQUAL(age(), 0);
  clear(BLUE);
  swap();
  EQUAL(age(), 1);
  glEnable(GL_SCISSOR_TEST);
  glScissor(0, 0, 8, 8);
  clear(RED);
  swap();
  SHOWS(window, 7, SIDE - 1, RED);
  SHOWS(window, 8, SIDE - 1, BLUE);
  XResizeWindow(x, window, 100, 100);
  XSync(x, False);
  EQUAL(age(), 0);
}

static int glx_age(void) {
  unsigned frames = -1;
  glXQueryDrawable(x, glXGetCurrentDrawable(), GLX_BACK_BUFFER_AGE_EXT, &frames);
  return frames;
}

static void glx_buffer_age(void) { check_age(enter_glx(24), glx_age, swap_glx); }

static int egl_age(void) {
  EGLint frames = -1;
  CHECK(eglQuerySurface(display, eglGetCurrentSurface(EGL_DRAW), EGL_BUFFER_AGE_EXT, &frames));
  return frames;
}

static void swap_with_damage(void) {
  PFNEGLSWAPBUFFERSWITHDAMAGEKHRPROC swap = (void *)eglGetProcAddress("eglSwapBuffersWithDamageKHR");
  EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
  FAILS(swap(display, surface, NULL, 1), EGL_BAD_PARAMETER);
  CHECK(swap(display, surface, (EGLint[]){0, 0, 8, 8}, egl_age()));
}

static void egl_buffer_age_and_damage(void) {
  connect_to_server();
  check_age(enter_egl(eglGetDisplay(x), 24), egl_age, swap_with_damage);
  EGLSurface surface = eglGetCurrentSurface(EGL_DRAW);
  leave();
  FAILS(eglQuerySurface(display, surface, EGL_BUFFER_AGE_EXT, &(EGLint){0}), EGL_BAD_SURFACE);
}

static int last_error;
static int on_error([[maybe_unused]] Display *of, XErrorEvent *error) { return last_error = error->error_code; }

// Each binding sees what X has drawn, top row first, whatever the state of unpacking.
static void texture_from_pixmap(void) {
  enter_glx(24);
  XSetErrorHandler(on_error);
  glPixelStorei(GL_UNPACK_SKIP_ROWS, 9);
  for (int depth = 24; depth <= 32; depth += 8) {
    bool deep = depth == 32;
    int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PIXMAP_BIT, deep ? GLX_BIND_TO_TEXTURE_RGBA_EXT : GLX_BIND_TO_TEXTURE_RGB_EXT, True,
                    GLX_BIND_TO_TEXTURE_TARGETS_EXT, GLX_TEXTURE_2D_BIT_EXT, GLX_Y_INVERTED_EXT, True, None};
    int as[] = {GLX_TEXTURE_FORMAT_EXT, deep ? GLX_TEXTURE_FORMAT_RGBA_EXT : GLX_TEXTURE_FORMAT_RGB_EXT,
                GLX_TEXTURE_TARGET_EXT, deep ? GLX_TEXTURE_2D_EXT : GLX_TEXTURE_RECTANGLE_EXT, None};
    Pixmap pixmap = XCreatePixmap(x, DefaultRootWindow(x), 3, 2, depth);
    GLXPixmap drawable = glXCreatePixmap(x, config_of_depth(depth, wanted), pixmap, as);
    GC gc = XCreateGC(x, pixmap, 0, NULL);
    for (uint32_t color = 0x40302010; color < 0x40302012; color++) {
      XSetForeground(x, gc, 0);
      XFillRectangle(x, pixmap, gc, 0, 0, 3, 2);
      XSetForeground(x, gc, color);
      XDrawPoint(x, pixmap, gc, 2, 0);
      GLX_FUNCTION(PFNGLXBINDTEXIMAGEEXTPROC, "glXBindTexImageEXT")(x, drawable, GLX_FRONT_LEFT_EXT, NULL);
      uint32_t texels[2][3], opaque = deep ? 0 : 0xff000000;
      glGetTexImage(deep ? GL_TEXTURE_2D : GL_TEXTURE_RECTANGLE, 0, GL_BGRA, GL_UNSIGNED_BYTE, texels);
      EQUAL(texels[0][2], color | opaque);
      EQUAL(texels[1][2], opaque);
      GLX_FUNCTION(PFNGLXRELEASETEXIMAGEEXTPROC, "glXReleaseTexImageEXT")(x, drawable, GLX_FRONT_LEFT_EXT);
    }
    EQUAL(last_error, 0);
    GLX_FUNCTION(PFNGLXBINDTEXIMAGEEXTPROC, "glXBindTexImageEXT")(x, drawable, GLX_BACK_LEFT_EXT, NULL);
    EQUAL(last_error, BadValue);
    last_error = 0;
  }
}

static void renderer_agrees_with_gl(void) {
  enter_glx(24);
  PFNGLXQUERYRENDERERINTEGERMESAPROC integer = (void *)glXGetProcAddress((const GLubyte *)"glXQueryRendererIntegerMESA");
  PFNGLXQUERYCURRENTRENDERERSTRINGMESAPROC string = (void *)glXGetProcAddress((const GLubyte *)"glXQueryCurrentRendererStringMESA");
  CHECK(!strcmp(string(GLX_RENDERER_VENDOR_ID_MESA), (const char *)glGetString(GL_VENDOR)));
  CHECK(!strcmp(string(GLX_RENDERER_DEVICE_ID_MESA), (const char *)glGetString(GL_RENDERER)));
  unsigned values[3] = {9, 9, 9};
  GLint major, minor;
  glGetIntegerv(GL_MAJOR_VERSION, &major);
  glGetIntegerv(GL_MINOR_VERSION, &minor);
  CHECK(integer(x, 0, 0, GLX_RENDERER_OPENGL_COMPATIBILITY_PROFILE_VERSION_MESA, values));
  CHECK(values[0] == (unsigned)major && values[1] == (unsigned)minor && values[2] == 9);
  CHECK(integer(x, 0, 0, GLX_RENDERER_ACCELERATED_MESA, values) && !values[0]);
  CHECK(!integer(x, 0, 1, GLX_RENDERER_ACCELERATED_MESA, values) && !integer(x, 0, 0, GLX_WIDTH, values));
}

static void glx_without_errors_or_flushes(void) {
  Window window = enter_glx(24);
  XSetErrorHandler(on_error);
  PFNGLXCREATECONTEXTATTRIBSARBPROC create = (void *)glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
  GLXFBConfig chosen = config_of_depth(24, (int[]){GLX_DOUBLEBUFFER, True, GLX_ALPHA_SIZE, 8, None});
  int wanted[] = {GLX_CONTEXT_OPENGL_NO_ERROR_ARB, True, GLX_CONTEXT_RELEASE_BEHAVIOR_ARB, GLX_CONTEXT_RELEASE_BEHAVIOR_NONE_ARB, None};
  CHECK(!create(x, chosen, glXGetCurrentContext(), True, wanted) && last_error == BadMatch);
  CHECK(glXMakeCurrent(x, window, create(x, chosen, NULL, True, wanted)));
  glEnable(0);
  EQUAL(glGetError(), GL_NO_ERROR);
  GLint behavior = -1;
  glGetIntegerv(GL_CONTEXT_RELEASE_BEHAVIOR, &behavior);
  EQUAL(behavior, GL_NONE);
}

static void glx_window_goes_with_its_x_window(void) {
  enum { BAD_WINDOW = 12 };
  Window window = enter_glx(24);
  int first_error, first_event;
  CHECK(glXQueryExtension(x, &first_error, &first_event));
  XSetErrorHandler(on_error);
  GLXWindow drawable = glXCreateWindow(x, config_of_depth(24, NULL), window, NULL);
  XDestroyWindow(x, window);
  glXDestroyWindow(x, drawable);
  EQUAL(last_error, getenv("GLVK_STRICT") ? first_error + BAD_WINDOW : 0);
}

static int exit_quietly([[maybe_unused]] Display *of) { exit(0); }

// Xlib tells the program, whose handler must exit, and that from inside the swap.
static void glx_server_goes_away(void) {
  Window window = enter_glx(24);
  XSetIOErrorHandler(exit_quietly);
  clear(BLUE);
  swap_glx();
  SHOWS(window, 0, 0, BLUE);
  CHECK(!kill(atoi(getenv("SERVER_PID")), SIGTERM));
  for (;;) {
    clear(RED);
    swap_glx();
  }
}

// EGL has a connection of its own: Xlib would end the program.
static void egl_server_goes_away(void) {
  connect_to_server();
  Window window = enter_egl(eglGetDisplay(EGL_DEFAULT_DISPLAY), 24);
  clear(BLUE);
  swap_egl();
  SHOWS(window, 0, 0, BLUE);
  CHECK(!kill(atoi(getenv("SERVER_PID")), SIGTERM));
  while (clear(RED), eglSwapBuffers(display, eglGetCurrentSurface(EGL_DRAW))) {}
  EQUAL(eglGetError(), EGL_BAD_NATIVE_WINDOW);
  check_drawing(GREEN);
  leave();
  CHECK(eglTerminate(display));
}

MAIN(CASE(every_visual_has_a_config), CASE(glx_translucent_window), CASE(egl_translucent_window), CASE(glx_buffer_age),
     CASE(egl_buffer_age_and_damage), CASE(texture_from_pixmap), CASE(renderer_agrees_with_gl),
     CASE(glx_without_errors_or_flushes), CASE(glx_window_goes_with_its_x_window), CASE(glx_server_goes_away),
     CASE(egl_server_goes_away))
