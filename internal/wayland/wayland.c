#include "wayland.h"

#include <dlfcn.h>
#include <poll.h>
#include <stdlib.h>
#include <wayland-client.h>

#define SYMBOLS(X)                                                                                             \
  X(wl_callback_interface) X(wl_display_cancel_read) X(wl_display_connect) X(wl_display_create_queue)          \
  X(wl_display_disconnect) X(wl_display_dispatch_queue_pending) X(wl_display_flush) X(wl_display_get_error)    \
  X(wl_display_get_fd) X(wl_display_prepare_read_queue) X(wl_display_read_events) X(wl_event_queue_destroy)    \
  X(wl_proxy_add_listener) X(wl_proxy_create_wrapper) X(wl_proxy_destroy) X(wl_proxy_marshal_constructor)      \
  X(wl_proxy_set_queue) X(wl_proxy_wrapper_destroy)

#define DECLARE(name) __typeof__(name) *name;
static struct {
  SYMBOLS(DECLARE)
} wl;

const char *wayland_load(void) {
  void *library = dlopen("libwayland-client.so.0", RTLD_NOW);
#define FIND(name) \
  if (!library || !(wl.name = dlsym(library, #name))) return dlerror();
  SYMBOLS(FIND)
  return NULL;
}

struct wl_display *wayland_connect(void) { return wl.wl_display_connect(NULL); }

void wayland_disconnect(struct wl_display *display) { wl.wl_display_disconnect(display); }

struct frames *frames_open(struct wl_display *display, void *surface) {
  struct frames *f = calloc(1, sizeof *f);
  if (!f) return NULL;
  f->display = display;
  if (!(f->queue = wl.wl_display_create_queue(display)) || !(f->surface = wl.wl_proxy_create_wrapper(surface))) {
    frames_close(f);
    return NULL;
  }
  wl.wl_proxy_set_queue(f->surface, f->queue);
  return f;
}

void frames_close(struct frames *f) {
  if (f->callback) wl.wl_proxy_destroy(f->callback);
  if (f->surface) wl.wl_proxy_wrapper_destroy(f->surface);
  if (f->queue) wl.wl_event_queue_destroy(f->queue);
  free(f);
}

static void frame_done(void *data, struct wl_callback *callback, uint32_t time) {
  struct frames *f = data;
  wl.wl_proxy_destroy(f->callback);
  f->callback = NULL;
}

void frames_request(struct frames *f) {
  static const struct wl_callback_listener listener = {frame_done};
  f->callback = wl.wl_proxy_marshal_constructor(f->surface, WL_SURFACE_FRAME, wl.wl_callback_interface, NULL);
  if (f->callback) wl.wl_proxy_add_listener(f->callback, (void (**)(void))&listener, f);
}

bool frames_listen(struct frames *f, int milliseconds) {
  if (wl.wl_display_get_error(f->display)) return false;
  if (!wl.wl_display_prepare_read_queue(f->display, f->queue)) {
    wl.wl_display_flush(f->display); // a dead connection shows in the read
    struct pollfd socket = {.fd = wl.wl_display_get_fd(f->display), .events = POLLIN};
    if (poll(&socket, 1, milliseconds) <= 0) wl.wl_display_cancel_read(f->display);
    else if (wl.wl_display_read_events(f->display)) return false;
  }
  return wl.wl_display_dispatch_queue_pending(f->display, f->queue) >= 0;
}
