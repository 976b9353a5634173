// X windows, and what they show.
#pragma once
#include "headless.h"

#include <GL/glx.h>

static Display *x;

static inline void connect_to_server(void) { CHECK(x = XOpenDisplay(NULL)); }

static inline Window open_window(const XVisualInfo *visual) {
  Window root = DefaultRootWindow(x);
  XSetWindowAttributes attributes = {.colormap = XCreateColormap(x, root, visual->visual, AllocNone)};
  Window window = XCreateWindow(x, root, 0, 0, SIDE, SIDE, 0, visual->depth, InputOutput, visual->visual, CWColormap, &attributes);
  XMapRaised(x, window);
  XSync(x, False);
  return window;
}

// Presenting may go on after a swap returns, so this waits for the color to come.
static inline long shown(Window window, int left, int top, long wanted) {
  long color = -1;
  for (int tries = 0; tries < 1000 && color != wanted; tries++) {
    if (tries) usleep(5000);
    XImage *image = XGetImage(x, window, left, top, 1, 1, AllPlanes, ZPixmap);
    color = XGetPixel(image, 0, 0) & 0xffffff;
    XDestroyImage(image);
  }
  return color;
}
#define SHOWS(window, left, top, color) EQUAL(shown(window, left, top, color), color)
