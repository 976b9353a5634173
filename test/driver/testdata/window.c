// X windows, through EGL and through GLX.
#include <signal.h>

#include "window.h"

// The picture has GL's first row at the bottom, and is the window's size from the first frame after a resize.
static void check_window(Window window, void (*swap)(void)) {
  GLuint program = use_program(0), buffer = triangle_buffer();
  for (int side = SIDE; side <= 3 * SIDE; side += SIDE) {
    XResizeWindow(x, window, side, side);
    XSync(x, False);
    glViewport(0, 0, side, side / 2);
    clear(BLUE);
    draw(program, buffer, side);
    PIXEL(side - 1, side - 1, BLUE);
    swap();
    SHOWS(window, side - 1, side / 2, side);
    SHOWS(window, side - 1, side / 2 - 1, BLUE);
  }
}

static void swap_egl(void) { CHECK(eglSwapBuffers(display, eglGetCurrentSurface(EGL_DRAW))); }
static void swap_glx(void) { glXSwapBuffers(x, glXGetCurrentDrawable()); }

static Window enter_egl_window(EGLDisplay of, int samples) {
  display = of;
  EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES2_BIT, EGL_RED_SIZE, 8, EGL_SAMPLES, samples, EGL_NONE}, count, id;
  CHECK(eglInitialize(display, NULL, NULL) && eglChooseConfig(display, wanted, &config, 1, &count) && count);
  CHECK(eglGetConfigAttrib(display, config, EGL_NATIVE_VISUAL_ID, &id));
  Window window = open_window(XGetVisualInfo(x, VisualIDMask, &(XVisualInfo){.visualid = id}, &count));
  EGLSurface surface = eglCreatePlatformWindowSurface(display, config, &window, NULL);
  CHECK(surface && eglMakeCurrent(display, surface, surface, new_context(NULL)) && eglSwapInterval(display, 0));
  return window;
}

static void egl_window(void) {
  connect_to_server();
  Window window = enter_egl_window(eglGetDisplay(x), 0);
  check_window(window, swap_egl);
  FAILS(eglCreateWindowSurface(display, config, window, NULL), EGL_BAD_ALLOC);
  FAILS(eglCreateWindowSurface(display, config, window + 999, NULL), EGL_BAD_NATIVE_WINDOW);
  XDestroyWindow(x, window);
  FAILS(eglSwapBuffers(display, eglGetCurrentSurface(EGL_DRAW)), EGL_BAD_NATIVE_WINDOW);
  XCloseDisplay(x);
  leave();
  CHECK(eglTerminate(display));
}

static void egl_multisampled_on_default_display(void) {
  connect_to_server();
  check_window(enter_egl_window(eglGetDisplay(EGL_DEFAULT_DISPLAY), 4), swap_egl);
}

static XVisualInfo *choose_visual(int buffering) {
  XVisualInfo *visual = glXChooseVisual(x, DefaultScreen(x), (int[]){GLX_RGBA, GLX_DEPTH_SIZE, 1, buffering, None});
  CHECK(visual);
  return visual;
}

static void glx_visual(void) {
  for (int round = 0; round < 2; round++) {
    connect_to_server();
    XVisualInfo *visual = choose_visual(GLX_DOUBLEBUFFER);
    Window window = open_window(visual);
    CHECK(glXMakeCurrent(x, window, glXCreateContext(x, visual, NULL, True)));
    CHECK(strstr((const char *)glGetString(GL_RENDERER), "glvk"));
    check_window(window, swap_glx);
    XCloseDisplay(x);
  }
}

// Vulkan drivers remember connections by address, and a new connection often gets an old one's.
static void display_is_reopened(void) {
  for (int round = 0; round < 12; round++) {
    connect_to_server();
    Window window = enter_egl_window(eglGetDisplay(round % 2 ? x : EGL_DEFAULT_DISPLAY), 0);
    clear(round + 1);
    swap_egl();
    SHOWS(window, 0, 0, round + 1);
    leave();
    CHECK(eglTerminate(display));
    XCloseDisplay(x);
  }
}

static int exit_on_error([[maybe_unused]] Display *of, [[maybe_unused]] XErrorEvent *error) { exit(0); }

// Xlib's default handler does the same, with the display locked and a frame on its way.
static void exit_from_an_x_error(void) {
  connect_to_server();
  Window window = enter_egl_window(eglGetDisplay(x), 0);
  XSetErrorHandler(exit_on_error);
  check_drawing(RED);
  for (int frame = 0; frame < 3; frame++) clear(BLUE), swap_egl();
  XGetImage(x, window + 999, 0, 0, 1, 1, AllPlanes, ZPixmap);
  CHECK(!"the handler is called");
}

static void display_is_locked_around_frames(void) {
  XInitThreads();
  connect_to_server();
  Window window = enter_egl_window(eglGetDisplay(x), 0);
  XLockDisplay(x);
  for (int frame = 0; frame < 10; frame++) {
    clear(BLUE);
    swap_egl();
    XNoOp(x);
    glFinish();
  }
  XUnlockDisplay(x);
  SHOWS(window, 0, 0, BLUE);
}

static void glx_single_buffer_shows_on_flush(void) {
  connect_to_server();
  XVisualInfo *visual = choose_visual(None);
  Window window = open_window(visual);
  CHECK(glXMakeCurrent(x, window, glXCreateContext(x, visual, NULL, True)));
  check_window(window, glFlush);
}

static GLXFBConfig choose_config(void) {
  int count = 0;
  GLXFBConfig *configs = glXChooseFBConfig(x, DefaultScreen(x), (int[]){GLX_DOUBLEBUFFER, True, None}, &count);
  CHECK(count);
  return configs[0];
}

static GLXContext create(GLXContext share, int major, int minor, int profile) {
  int wanted[] = {GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_MINOR_VERSION_ARB, minor, GLX_CONTEXT_PROFILE_MASK_ARB, profile, None};
  PFNGLXCREATECONTEXTATTRIBSARBPROC function = (void *)glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
  return function(x, choose_config(), share, True, wanted);
}

static int last_error;
static int on_error([[maybe_unused]] Display *of, XErrorEvent *error) { return last_error = error->error_code; }

static void glx_profiles_and_errors(void) {
  connect_to_server();
  XSetErrorHandler(on_error);
  enum { BAD_DRAWABLE = 2, BAD_FB_CONFIG = 9, BAD_PROFILE = 13 };
  int first_error, first_event;
  CHECK(glXQueryExtension(x, &first_error, &first_event));
  unsigned highest[2];
  PFNGLXQUERYRENDERERINTEGERMESAPROC query = (void *)glXGetProcAddress((const GLubyte *)"glXQueryRendererIntegerMESA");
  CHECK(query(x, 0, 0, GLX_RENDERER_OPENGL_CORE_PROFILE_VERSION_MESA, highest));
  EQUAL(!create(NULL, 4, 6, GLX_CONTEXT_CORE_PROFILE_BIT_ARB), highest[0] * 10 + highest[1] < 46);
  EQUAL(last_error, highest[0] * 10 + highest[1] < 46 ? first_error + BAD_FB_CONFIG : 0);
  CHECK(!create(NULL, 2, 7, GLX_CONTEXT_CORE_PROFILE_BIT_ARB) && last_error == BadMatch);
  CHECK(!create(NULL, 2, 1, GLX_CONTEXT_ES2_PROFILE_BIT_EXT) && last_error == first_error + BAD_PROFILE);
  last_error = 0;
  CHECK(!create(NULL, 3, 3, 3) && last_error == first_error + BAD_PROFILE);

  Window window = open_window(glXGetVisualFromFBConfig(x, choose_config()));
  GLXWindow drawable = glXCreateWindow(x, choose_config(), window, NULL);
  GLXContext es = create(NULL, 2, 0, GLX_CONTEXT_ES2_PROFILE_BIT_EXT);
  CHECK(!glXMakeCurrent(x, window + 999, es) && last_error == first_error + BAD_DRAWABLE);
  last_error = 0;
  CHECK(glXMakeContextCurrent(x, drawable, drawable, es));
  CHECK(!strncmp((const char *)glGetString(GL_VERSION), "OpenGL ES 3.", 12));
  CHECK(glXMakeContextCurrent(x, drawable, drawable, create(NULL, 3, 2, GLX_CONTEXT_CORE_PROFILE_BIT_ARB)));
  unsigned interval = 1;
  ((PFNGLXSWAPINTERVALEXTPROC)glXGetProcAddress((const GLubyte *)"glXSwapIntervalEXT"))(x, drawable, 0);
  glXQueryDrawable(x, drawable, GLX_SWAP_INTERVAL_EXT, &interval);
  EQUAL(interval, 0);
  check_window(window, swap_glx);
  glXDestroyWindow(x, drawable);
  EQUAL(last_error, 0);
}

// Inside the core, the program's signals would be blocked.
static int check_signals_and_exit([[maybe_unused]] Display *of, [[maybe_unused]] XErrorEvent *error) {
  sigset_t mask;
  pthread_sigmask(SIG_BLOCK, NULL, &mask);
  CHECK(!sigismember(&mask, SIGALRM));
  exit(0);
}

static void exit_from_a_glx_error(void) {
  connect_to_server();
  Window window = open_window(glXGetVisualFromFBConfig(x, choose_config()));
  CHECK(glXMakeCurrent(x, window, create(NULL, 3, 3, GLX_CONTEXT_CORE_PROFILE_BIT_ARB)));
  XSetErrorHandler(check_signals_and_exit);
  draw(use_program(0), triangle_buffer(), GREEN);
  swap_glx();
  create(NULL, 2, 7, GLX_CONTEXT_CORE_PROFILE_BIT_ARB);
  CHECK(!"the handler is called");
}

static void glx_front_buffer_without_a_config(void) {
  connect_to_server();
  Window window = open_window(choose_visual(GLX_DOUBLEBUFFER));
  PFNGLXCREATECONTEXTATTRIBSARBPROC function = (void *)glXGetProcAddress((const GLubyte *)"glXCreateContextAttribsARB");
  CHECK(glXMakeCurrent(x, window, function(x, NULL, NULL, True, (int[]){GLX_SCREEN, DefaultScreen(x), None})));
  glDrawBuffer(GL_FRONT);
  glReadBuffer(GL_FRONT);
  check_window(window, glFinish);
}

enum { PIXMAP_SIDE = 300 }; // more than one request holds

static Pixmap new_pixmap(void) { return XCreatePixmap(x, DefaultRootWindow(x), PIXMAP_SIDE, PIXMAP_SIDE, 24); }

// X draws the top row, and GL the bottom one.
static void share_pixmap(Pixmap pixmap, void (*wait_for_x)(void)) {
  GC gc = XCreateGC(x, pixmap, GCForeground, &(XGCValues){.foreground = RED});
  XFillRectangle(x, pixmap, gc, 0, 0, PIXMAP_SIDE, 1);
  wait_for_x();
  PIXEL(5, PIXMAP_SIDE - 1, RED);
  glViewport(0, 0, PIXMAP_SIDE, 1);
  draw(use_program(0), triangle_buffer(), BLUE);
  glFinish();
  SHOWS(pixmap, 5, 0, RED);
  SHOWS(pixmap, 5, PIXMAP_SIDE - 1, BLUE);
}

static void wait_native(void) { CHECK(eglWaitNative(EGL_CORE_NATIVE_ENGINE)); }

static void pixmaps(void) {
  connect_to_server();
  XVisualInfo *visual = choose_visual(None);
  Pixmap pixmap = new_pixmap();
  GLXPixmap drawable = glXCreateGLXPixmap(x, visual, pixmap);
  CHECK(glXMakeCurrent(x, drawable, glXCreateContext(x, visual, NULL, True)));
  share_pixmap(pixmap, glXWaitX);
  CHECK(glXMakeCurrent(x, None, NULL));
  glXDestroyGLXPixmap(x, drawable);

  display = eglGetDisplay(x);
  EGLint wanted[] = {EGL_MATCH_NATIVE_PIXMAP, pixmap = new_pixmap(), EGL_NONE}, count;
  CHECK(eglInitialize(display, NULL, NULL) && eglChooseConfig(display, wanted, &config, 1, &count) && count);
  EGLSurface surface = eglCreatePixmapSurface(display, config, pixmap, NULL);
  CHECK(surface && eglMakeCurrent(display, surface, surface, new_context(NULL)));
  share_pixmap(pixmap, wait_native);
  Pixmap copy = new_pixmap();
  CHECK(eglCopyBuffers(display, surface, copy));
  SHOWS(copy, 5, PIXMAP_SIDE - 1, BLUE);
  FAILS(eglCopyBuffers(display, surface, XCreatePixmap(x, copy, 4, 4, 24)), EGL_BAD_MATCH);
}

static GLuint shared_program, shared_buffer;

static void *make_objects(void *context) {
  GLXPbuffer pbuffer = glXCreatePbuffer(x, choose_config(), (int[]){GLX_PBUFFER_WIDTH, 8, GLX_PBUFFER_HEIGHT, 8, None});
  CHECK(glXMakeContextCurrent(x, pbuffer, pbuffer, context));
  draw(shared_program = use_program(0), shared_buffer = triangle_buffer(), RED);
  PIXEL(7, 7, RED);
  CHECK(glXMakeCurrent(x, None, NULL));
  glXDestroyPbuffer(x, pbuffer);
  glXDestroyContext(x, context);
  return NULL;
}

static void glx_threads_share_objects(void) {
  XInitThreads();
  connect_to_server();
  Window window = open_window(glXGetVisualFromFBConfig(x, choose_config()));
  GLXContext context = glXCreateNewContext(x, choose_config(), GLX_RGBA_TYPE, NULL, True);
  CHECK(glXMakeCurrent(x, window, context));
  pthread_t loader = start(make_objects, create(context, 3, 3, GLX_CONTEXT_CORE_PROFILE_BIT_ARB));
  for (int frame = 0; frame < 10; frame++) clear(BLUE), swap_glx();
  pthread_join(loader, NULL);
  draw(shared_program, shared_buffer, GREEN);
  swap_glx();
  SHOWS(window, 3, 3, GREEN);
}

// X draws the same text into a pixmap.
static void glx_font_and_copied_state(void) {
  connect_to_server();
  XVisualInfo *visual = choose_visual(GLX_DOUBLEBUFFER);
  Window window = open_window(visual);
  GLXContext first = glXCreateContext(x, visual, NULL, True), second = glXCreateContext(x, visual, first, True);
  Font font = XLoadFont(x, "fixed");
  CHECK(glXMakeCurrent(x, window, first));
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 77);
  glXUseXFont(font, ' ', 96, 100 + ' ');
  GLint length;
  glGetIntegerv(GL_UNPACK_ROW_LENGTH, &length);
  EQUAL(length, 77);
  glColor3f(0, 1, 0);
  glListBase(100);
  glXCopyContext(x, first, second, GL_CURRENT_BIT | GL_LIST_BIT);
  CHECK(glXMakeCurrent(x, window, second));
  clear(BLACK);
  glWindowPos2i(2, 4);
  glCallLists(4, GL_UNSIGNED_BYTE, "Fg j");
  EQUAL(glGetError(), GL_NO_ERROR);

  enum { WIDTH = 32, HEIGHT = 20 };
  Pixmap pixmap = XCreatePixmap(x, window, WIDTH, HEIGHT, visual->depth);
  GC gc = XCreateGC(x, pixmap, GCFont, &(XGCValues){.font = font});
  XFillRectangle(x, pixmap, gc, 0, 0, WIDTH, HEIGHT);
  XSetForeground(x, gc, GREEN);
  XDrawString(x, pixmap, gc, 2, HEIGHT - 4, "Fg j", 4);
  XImage *image = XGetImage(x, pixmap, 0, 0, WIDTH, HEIGHT, AllPlanes, ZPixmap);
  uint8_t pixels[HEIGHT][WIDTH][4];
  glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
  for (int y = 0; y < HEIGHT; y++)
    for (int left = 0; left < WIDTH; left++) EQUAL(pixels[y][left][1] << 8, XGetPixel(image, left, HEIGHT - 1 - y) & 0xffffff);
}

MAIN(CASE(glx_font_and_copied_state), CASE(egl_window), CASE(egl_multisampled_on_default_display), CASE(glx_visual), CASE(display_is_reopened),
     CASE(exit_from_an_x_error), CASE(display_is_locked_around_frames), CASE(glx_single_buffer_shows_on_flush),
     CASE(glx_profiles_and_errors), CASE(exit_from_a_glx_error), CASE(glx_front_buffer_without_a_config),
     CASE(pixmaps), CASE(glx_threads_share_objects))
