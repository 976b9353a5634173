// The few things that the driver asks of X. The libraries are opened at run time, so that a machine without
// them can still draw to pbuffers.
#pragma once
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <stdbool.h>
#include <xcb/xcb.h>

// Each returns NULL, or why the libraries cannot be had. The other functions need them.
const char *x11_load_xcb(void);
const char *x11_load_xlib(void);

const char *x11_default_name(void);
xcb_connection_t *x11_connect(const char *name, int *screen);
void x11_disconnect(xcb_connection_t *connection);
xcb_connection_t *x11_adopt(Display *display, void *close_hook, int *screen);
const char *x11_name(Display *display);

// Returns NULL if there is no such screen.
const xcb_screen_t *x11_screen(xcb_connection_t *connection, int index);
struct x11_visual {
  uint32_t id;
  uint8_t depth, kind;
};
// Returns how many visuals the screen has, and lists them unless out is NULL.
int x11_list_visuals(const xcb_screen_t *screen, struct x11_visual *out);
bool x11_geometry(xcb_connection_t *connection, uint32_t drawable, xcb_get_geometry_reply_t *geometry);
bool x11_window_visual(xcb_connection_t *connection, uint32_t window, uint32_t *visual);
uint32_t x11_new_id(xcb_connection_t *connection);
void x11_greet_xfixes(xcb_connection_t *connection);
bool x11_broken(xcb_connection_t *connection);
void x11_sync(xcb_connection_t *connection);

// These move all the pixels of a drawable, which take four bytes each.
bool x11_get_pixels(xcb_connection_t *connection, uint32_t drawable, int width, int height, uint8_t *pixels);
bool x11_put_pixels(xcb_connection_t *connection, uint32_t drawable, int width, int height, int depth, const uint8_t *pixels);

// The result is for free or XFree.
XVisualInfo *x11_visuals(Display *display, long mask, XVisualInfo *like, int *count);

// Returns NULL if there is no such font.
XFontStruct *x11_query_font(Display *display, Font font);
void x11_free_font(XFontStruct *font);
// Sets a character's bits among zeros, as Glyph in font.go has them.
void x11_draw_glyph(Display *display, Font font, int code, const XCharStruct *metrics, uint8_t *bits);
