// The few things that glvk asks of a Wayland compositor. The library is opened at run time, so that a machine
// without it can still use X or draw to pbuffers.
#pragma once
#include <stdbool.h>

struct wl_display;

// Returns NULL, or why the library cannot be had. The other functions need it.
const char *wayland_load(void);

struct wl_display *wayland_connect(void);
void wayland_disconnect(struct wl_display *display);

// A surface's frame callbacks, on an event queue of their own, which the program's loop never sees.
struct frames {
  struct wl_display *display;
  struct wl_event_queue *queue;
  struct wl_proxy *surface;  // a wrapper
  struct wl_proxy *callback; // NULL unless one is awaited
};

// Returns NULL if there is no memory.
struct frames *frames_open(struct wl_display *display, void *surface);
void frames_close(struct frames *f);
void frames_request(struct frames *f);
// Handles the events that there are, or else those that come within the time. False means that the connection is dead.
bool frames_listen(struct frames *f, int milliseconds);
