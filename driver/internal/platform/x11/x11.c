#include "x11.h"

#include <X11/Xlibint.h>
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

xcb_connection_t *XGetXCBConnection(Display *display);

#define XCB_FUNCTIONS(X)                                                                                   \
  X(xcb_connect) X(xcb_connection_has_error) X(xcb_disconnect) X(xcb_generate_id) X(xcb_get_geometry)      \
  X(xcb_get_geometry_reply) X(xcb_get_input_focus) X(xcb_get_input_focus_reply) X(xcb_get_setup)           \
  X(xcb_get_window_attributes) X(xcb_get_window_attributes_reply) X(xcb_screen_next)                       \
  X(xcb_setup_roots_iterator) X(xcb_create_gc_checked) X(xcb_free_gc_checked) X(xcb_get_image)             \
  X(xcb_get_image_reply) X(xcb_get_image_data) X(xcb_put_image_checked) X(xcb_discard_reply)               \
  X(xcb_request_check) X(xcb_get_extension_data) X(xcb_screen_allowed_depths_iterator) X(xcb_depth_next)   \
  X(xcb_depth_visuals)
#define XLIB_FUNCTIONS(X)                                                                                  \
  X(XAddExtension) X(XESetCloseDisplay) X(XGetVisualInfo) X(XQueryFont) X(XFreeFontInfo) X(XCreatePixmap)  \
  X(XFreePixmap) X(XCreateGC) X(XFreeGC) X(XFillRectangle) X(XSetForeground) X(XDrawString16) X(XGetImage)

#define DECLARE(name) __typeof__(name) *name;
static struct {
  XCB_FUNCTIONS(DECLARE)
  XLIB_FUNCTIONS(DECLARE)
  DECLARE(XGetXCBConnection)
} x;

#define FIND(name) \
  if (!library || !(x.name = dlsym(library, #name))) return dlerror();

const char *x11_load_xcb(void) {
  void *library = dlopen("libxcb.so.1", RTLD_NOW);
  XCB_FUNCTIONS(FIND)
  return NULL;
}

const char *x11_load_xlib(void) {
  void *library = dlopen("libX11-xcb.so.1", RTLD_NOW);
  FIND(XGetXCBConnection)
  library = dlopen("libX11.so.6", RTLD_NOW);
  XLIB_FUNCTIONS(FIND)
  return NULL;
}

const char *x11_default_name(void) { return getenv("DISPLAY"); }

xcb_connection_t *x11_connect(const char *name, int *screen) {
  xcb_connection_t *connection = x.xcb_connect(name, screen);
  if (!x.xcb_connection_has_error(connection)) return connection;
  x.xcb_disconnect(connection);
  return NULL;
}

void x11_disconnect(xcb_connection_t *connection) { x.xcb_disconnect(connection); }

xcb_connection_t *x11_adopt(Display *display, void *close_hook, int *screen) {
  XExtCodes *codes = x.XAddExtension(display);
  if (!codes) return NULL;
  x.XESetCloseDisplay(display, codes->extension, close_hook);
  *screen = DefaultScreen(display);
  return x.XGetXCBConnection(display);
}

const char *x11_name(Display *display) { return DisplayString(display); }

const xcb_screen_t *x11_screen(xcb_connection_t *connection, int index) {
  const xcb_setup_t *setup = x.xcb_get_setup(connection);
  if (!setup) return NULL;
  for (xcb_screen_iterator_t screens = x.xcb_setup_roots_iterator(setup); screens.rem; x.xcb_screen_next(&screens))
    if (index-- == 0) return screens.data;
  return NULL;
}

int x11_list_visuals(const xcb_screen_t *screen, struct x11_visual *out) {
  int count = 0;
  for (xcb_depth_iterator_t depths = x.xcb_screen_allowed_depths_iterator(screen); depths.rem; x.xcb_depth_next(&depths)) {
    const xcb_visualtype_t *visuals = x.xcb_depth_visuals(depths.data);
    for (int i = 0; i < depths.data->visuals_len; i++, count++)
      if (out) out[count] = (struct x11_visual){visuals[i].visual_id, depths.data->depth, visuals[i]._class};
  }
  return count;
}

// Asking through XCB keeps an error from the program's Xlib handler, which by default ends the process.
bool x11_geometry(xcb_connection_t *connection, uint32_t drawable, xcb_get_geometry_reply_t *geometry) {
  xcb_generic_error_t *error = NULL;
  xcb_get_geometry_reply_t *reply = x.xcb_get_geometry_reply(connection, x.xcb_get_geometry(connection, drawable), &error);
  free(error);
  if (!reply) return false;
  *geometry = *reply;
  free(reply);
  return true;
}

bool x11_window_visual(xcb_connection_t *connection, uint32_t window, uint32_t *visual) {
  xcb_generic_error_t *error = NULL;
  xcb_get_window_attributes_reply_t *reply =
      x.xcb_get_window_attributes_reply(connection, x.xcb_get_window_attributes(connection, window), &error);
  free(error);
  if (!reply) return false;
  *visual = reply->visual;
  free(reply);
  return true;
}

uint32_t x11_new_id(xcb_connection_t *connection) { return x.xcb_generate_id(connection); }

void x11_greet_xfixes(xcb_connection_t *connection) {
  void *library = dlopen("libxcb-xfixes.so.0", RTLD_NOW | RTLD_NOLOAD);
  if (!library) return;
  xcb_extension_t *name = dlsym(library, "xcb_xfixes_id");
  xcb_void_cookie_t (*query_version)(xcb_connection_t *, uint32_t, uint32_t) = dlsym(library, "xcb_xfixes_query_version");
  const xcb_query_extension_reply_t *extension = name && query_version ? x.xcb_get_extension_data(connection, name) : NULL;
  if (extension && extension->present) x.xcb_discard_reply(connection, query_version(connection, 6, 0).sequence);
  dlclose(library);
}

bool x11_broken(xcb_connection_t *connection) { return x.xcb_connection_has_error(connection); }

void x11_sync(xcb_connection_t *connection) {
  free(x.xcb_get_input_focus_reply(connection, x.xcb_get_input_focus(connection), NULL));
}

bool x11_get_pixels(xcb_connection_t *connection, uint32_t drawable, int width, int height, uint8_t *pixels) {
  xcb_generic_error_t *error = NULL;
  xcb_get_image_cookie_t request = x.xcb_get_image(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, drawable, 0, 0, width, height, UINT32_MAX);
  xcb_get_image_reply_t *reply = x.xcb_get_image_reply(connection, request, &error);
  bool whole = reply && reply->length == (size_t)width * height;
  if (whole) memcpy(pixels, x.xcb_get_image_data(reply), 4 * (size_t)reply->length);
  free(error);
  free(reply);
  return whole;
}

bool x11_put_pixels(xcb_connection_t *connection, uint32_t drawable, int width, int height, int depth, const uint8_t *pixels) {
  enum { REQUEST_PIXELS = 65000 }; // fits the 16-bit length of a plain request
  uint32_t gc = x.xcb_generate_id(connection);
  x.xcb_discard_reply(connection, x.xcb_create_gc_checked(connection, gc, drawable, 0, NULL).sequence);
  for (int y = 0, rows = REQUEST_PIXELS / width; y < height; y += rows) {
    if (rows > height - y) rows = height - y;
    xcb_void_cookie_t request = x.xcb_put_image_checked(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, drawable, gc, width, rows, 0, y, 0,
                                                        depth, 4 * width * rows, pixels + (size_t)4 * width * y);
    x.xcb_discard_reply(connection, request.sequence);
  }
  xcb_generic_error_t *error = x.xcb_request_check(connection, x.xcb_free_gc_checked(connection, gc));
  bool stored = !error;
  free(error);
  return stored;
}

XVisualInfo *x11_visuals(Display *display, long mask, XVisualInfo *like, int *count) {
  return x.XGetVisualInfo(display, mask, like, count);
}

XFontStruct *x11_query_font(Display *display, Font font) { return x.XQueryFont(display, font); }

void x11_free_font(XFontStruct *font) { x.XFreeFontInfo(NULL, font, 1); }

void x11_draw_glyph(Display *display, Font font, int code, const XCharStruct *metrics, uint8_t *bits) {
  int width = metrics->rbearing - metrics->lbearing, height = metrics->ascent + metrics->descent;
  Pixmap pixmap = x.XCreatePixmap(display, DefaultRootWindow(display), width, height, 1);
  GC gc = x.XCreateGC(display, pixmap, GCForeground | GCFont, &(XGCValues){.foreground = 0, .font = font});
  x.XFillRectangle(display, pixmap, gc, 0, 0, width, height);
  x.XSetForeground(display, gc, 1);
  x.XDrawString16(display, pixmap, gc, -metrics->lbearing, metrics->ascent, &(XChar2b){code >> 8, code}, 1);
  XImage *image = x.XGetImage(display, pixmap, 0, 0, width, height, 1, XYPixmap);
  x.XFreeGC(display, gc);
  x.XFreePixmap(display, pixmap);
  if (!image) return;
  for (int y = height - 1; y >= 0; y--, bits += (width + 7) / 8)
    for (int column = 0; column < width; column++) bits[column / 8] |= XGetPixel(image, column, y) << (7 - column % 8);
  XDestroyImage(image);
}
