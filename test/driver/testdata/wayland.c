// Wayland windows. The compositor fills an X screen, from which the test reads what it shows.
#include <signal.h>
#include <stdbool.h>
#include <time.h>
#include <wayland-client.h>
#include <wayland-egl.h>

#include "window.h"
#include "xdg-shell.h"

enum { SCREEN_WIDTH = 320, SCREEN_HEIGHT = 240, BACKDROP = 0x0000c8 };

static struct wl_display *connection;
static struct wl_compositor *compositor;
static struct wl_subcompositor *subcompositor;
static struct xdg_wm_base *shell;

static void on_global(void *data, struct wl_registry *registry, uint32_t name, const char *interface, uint32_t version) {
  if (!strcmp(interface, "wl_compositor")) compositor = wl_registry_bind(registry, name, &wl_compositor_interface, 3);
  if (!strcmp(interface, "wl_subcompositor")) subcompositor = wl_registry_bind(registry, name, &wl_subcompositor_interface, 1);
  if (!strcmp(interface, "xdg_wm_base")) shell = wl_registry_bind(registry, name, &xdg_wm_base_interface, 1);
}

static void on_removal(void *data, struct wl_registry *registry, uint32_t name) {}

static void on_configure(void *configured, struct xdg_surface *surface, uint32_t serial) {
  xdg_surface_ack_configure(surface, serial);
  *(bool *)configured = true;
}

static void connect_to_compositor(void) {
  static const struct wl_registry_listener listener = {on_global, on_removal};
  connect_to_server();
  CHECK(connection = wl_display_connect(NULL));
  wl_registry_add_listener(wl_display_get_registry(connection), &listener, NULL);
  CHECK(wl_display_roundtrip(connection) > 0 && compositor && subcompositor && shell);
  display = eglGetDisplay(connection);
  EGLint wanted[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_ES3_BIT, EGL_ALPHA_SIZE, 8, EGL_NONE}, count;
  CHECK(eglInitialize(display, NULL, NULL) && eglChooseConfig(display, wanted, &config, 1, &count) && count);
}

struct view {
  struct wl_surface *surface;
  struct wl_egl_window *window;
  EGLSurface egl;
};

// A surface without a role is never shown.
static struct view enter_view(int width, int height, const EGLAttrib *attributes) {
  struct view v = {.surface = wl_compositor_create_surface(compositor)};
  v.window = wl_egl_window_create(v.surface, width, height);
  CHECK(v.egl = eglCreatePlatformWindowSurface(display, config, v.window, attributes));
  CHECK(eglMakeCurrent(display, v.egl, v.egl, new_context(NULL)));
  return v;
}

static void swap(void) { CHECK(eglSwapBuffers(display, eglGetCurrentSurface(EGL_DRAW))); }

// The view is in the top left corner of a backdrop that fills the screen.
static struct view enter_shown_view(const EGLAttrib *attributes) {
  static const struct xdg_surface_listener listener = {on_configure};
  static bool configured;
  connect_to_compositor();
  struct view backdrop = enter_view(SCREEN_WIDTH, SCREEN_HEIGHT, NULL);
  struct xdg_surface *role = xdg_wm_base_get_xdg_surface(shell, backdrop.surface);
  xdg_surface_add_listener(role, &listener, &configured);
  xdg_surface_get_toplevel(role);
  wl_surface_commit(backdrop.surface);
  while (!configured) CHECK(wl_display_dispatch(connection) >= 0);

  EGLContext context = eglGetCurrentContext();
  struct view v = enter_view(SIDE, SIDE, attributes);
  wl_subsurface_set_desync(wl_subcompositor_get_subsurface(subcompositor, v.surface, backdrop.surface));
  clear(BACKDROP);
  swap();
  CHECK(eglMakeCurrent(display, backdrop.egl, backdrop.egl, context));
  glViewport(0, 0, SCREEN_WIDTH, SCREEN_HEIGHT);
  clear(BACKDROP);
  swap();
  CHECK(eglMakeCurrent(display, v.egl, v.egl, context));
  return v;
}

#define SCREEN(left, top, color) SHOWS(DefaultRootWindow(x), left, top, color)

static void check_attached(struct view v, int side) {
  int width = 0, height = 0;
  wl_egl_window_get_attached_size(v.window, &width, &height);
  CHECK(width == side && height == side);
}

static EGLint age(struct view v) {
  EGLint frames = -1;
  CHECK(eglQuerySurface(display, v.egl, EGL_BUFFER_AGE_EXT, &frames));
  return frames;
}

// The new size needs no glViewport to take effect.
static void resizing_and_scale(void) {
  struct view v = enter_shown_view(NULL);
  GLuint program = use_program(0), buffer = triangle_buffer();
  for (int scale = 1; scale <= 3; scale++) {
    int side = 40 * scale, pixels = side * scale;
    wl_surface_set_buffer_scale(v.surface, scale);
    wl_egl_window_resize(v.window, pixels, pixels, 0, 0);
    clear(RED);
    glViewport(0, 0, pixels, pixels / 2);
    draw(program, buffer, side);
    swap();
    check_attached(v, pixels);
    SCREEN(side - 2, side - 2, side);
    SCREEN(side - 2, 1, RED);
    SCREEN(side + 1, 1, BACKDROP);
  }
  CHECK(wl_display_roundtrip(connection) >= 0);
}

static void resizing_waits_for_the_next_frame(void) {
  struct view v = enter_shown_view(NULL);
  EQUAL(age(v), 1);
  clear(GREEN);
  wl_egl_window_resize(v.window, 100, 100, 0, 0);
  glViewport(0, 0, 100, 100);
  swap();
  check_attached(v, SIDE);
  SCREEN(SIDE - 1, SIDE - 1, GREEN);
  EQUAL(age(v), 0);
  clear(RED);
  swap();
  check_attached(v, 100);
  SCREEN(99, 99, RED);
}

static void show_half_red(const EGLAttrib *attributes, int color) {
  enter_shown_view(attributes);
  glClearColor(0.4, 0, 0, 0.4);
  glClear(GL_COLOR_BUFFER_BIT);
  swap();
  SCREEN(5, 5, color);
}

static void alpha_blends(void) { show_half_red(NULL, 0x660078); }

static void present_opaque(void) { show_half_red((EGLAttrib[]){EGL_PRESENT_OPAQUE_EXT, EGL_TRUE, EGL_NONE}, 0x660000); }

static void on_frame(void *count, struct wl_callback *callback, uint32_t time) { ++*(int *)count; }

// The compositor calls back for all the frames that it takes up at once, with one time.
static void on_timed_frame(void *when, struct wl_callback *callback, uint32_t time) { *(uint32_t *)when = time; }

static int refreshes_for(struct view v, int interval) {
  enum { FRAMES = 12 };
  static const struct wl_callback_listener listener = {on_timed_frame};
  uint32_t times[FRAMES] = {0};
  CHECK(eglSwapInterval(display, interval));
  for (int frame = 0; frame < FRAMES; frame++) {
    wl_callback_add_listener(wl_surface_frame(v.surface), &listener, &times[frame]);
    clear(frame);
    swap();
  }
  while (!times[FRAMES - 1]) CHECK(wl_display_dispatch(connection) >= 0);
  SCREEN(0, 0, FRAMES - 1);
  int refreshes = 1;
  for (int frame = 1; frame < FRAMES; frame++) refreshes += times[frame] != times[frame - 1];
  return refreshes;
}

// A busy machine may keep the compositor from one frame for so long that the window counts as hidden, or the program
// from making two within a refresh. So each is given some tries.
static void swap_interval(void) {
  struct view v = enter_shown_view(NULL);
  int tries = 0;
  while (refreshes_for(v, 1) != 12) CHECK(++tries < 20);
  while (refreshes_for(v, 0) == 12) CHECK(++tries < 40);
}

static void hidden_window_blocks_nothing(void) {
  static const struct wl_callback_listener listener = {on_frame};
  connect_to_compositor();
  struct view v = enter_view(SIDE, SIDE, NULL);
  int frames = 0;
  wl_callback_add_listener(wl_surface_frame(v.surface), &listener, &frames);
  for (int frame = 0; frame < 20; frame++) {
    CHECK(eglSwapInterval(display, frame < 10));
    clear(frame);
    swap();
    PIXEL(0, 0, frame);
  }
  CHECK(wl_display_roundtrip(connection) >= 0);
  EQUAL(frames, 0);
}

static void misuse_and_teardown(void) {
  connect_to_compositor();
  CHECK(eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, connection, NULL) == display);
  struct view v = enter_view(SIDE, SIDE, NULL);
  swap();
  FAILS(eglCreatePlatformWindowSurface(display, config, v.window, NULL), EGL_BAD_ALLOC);
  FAILS(eglCreatePlatformWindowSurface(display, config, NULL, NULL), EGL_BAD_NATIVE_WINDOW);
  FAILS(eglCreatePlatformWindowSurface(display, config, v.surface, NULL), EGL_BAD_NATIVE_WINDOW);
  FAILS(eglCreatePlatformPixmapSurface(display, config, v.window, NULL), EGL_BAD_PARAMETER);

  CHECK(eglDestroySurface(display, v.egl));
  CHECK(v.egl = eglCreateWindowSurface(display, config, (EGLNativeWindowType)v.window, NULL));
  CHECK(eglMakeCurrent(display, v.egl, v.egl, eglGetCurrentContext()));
  swap();
  wl_egl_window_destroy(v.window);
  wl_surface_destroy(v.surface);
  FAILS(eglSwapBuffers(display, v.egl), EGL_BAD_NATIVE_WINDOW);
  CHECK(eglTerminate(display));
  CHECK(wl_display_roundtrip(connection) >= 0);
  wl_display_disconnect(connection);
  leave();

  display = eglGetPlatformDisplay(EGL_PLATFORM_WAYLAND_KHR, EGL_DEFAULT_DISPLAY, NULL);
  CHECK(eglInitialize(display, NULL, NULL) && eglTerminate(display));
}

// This ends the compositor, so it comes last.
static void compositor_goes_away(void) {
  struct view v = enter_shown_view(NULL);
  CHECK(!kill(atoi(getenv("COMPOSITOR_PID")), SIGKILL));
  while (clear(RED), eglSwapBuffers(display, v.egl)) {}
  EQUAL(eglGetError(), EGL_BAD_NATIVE_WINDOW);
  wl_egl_window_resize(v.window, 100, 100, 0, 0);
  FAILS(eglSwapBuffers(display, v.egl), EGL_BAD_NATIVE_WINDOW);
  check_drawing(GREEN);
  leave();
  CHECK(eglTerminate(display));
}

MAIN(CASE(resizing_and_scale), CASE(resizing_waits_for_the_next_frame), CASE(alpha_blends), CASE(present_opaque),
     CASE(swap_interval), CASE(hidden_window_blocks_nothing), CASE(misuse_and_teardown), CASE(compositor_goes_away))
