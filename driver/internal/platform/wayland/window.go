package wayland

/*
#cgo CFLAGS: -Wall -Wextra -Wno-unused-parameter
#include <stdlib.h>
#include <wayland-egl-backend.h>

// The program may destroy its window before the EGL surface, so the driver holds it through a slot that is then emptied.
static void empty_slot(void *slot) { *(struct wl_egl_window **)slot = NULL; }

static struct wl_egl_window **hold_window(struct wl_egl_window *window, void *resizes) {
  struct wl_egl_window **slot = malloc(sizeof *slot);
  if (!slot) return NULL;
  *slot = window;
  window->driver_private = slot;
  window->resize_callback = resizes;
  window->destroy_window_callback = empty_slot;
  return slot;
}

static void release_window(struct wl_egl_window **slot) {
  if (*slot) (*slot)->driver_private = NULL, (*slot)->resize_callback = NULL, (*slot)->destroy_window_callback = NULL;
  free(slot);
}
*/
import "C"

import (
	"errors"
	"fmt"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/wayland"
)

type window struct {
	platform.Swapchain
	display     *display
	slot        **C.struct_wl_egl_window
	pacer       *wayland.Pacer
	translucent bool
	paced       bool
}

// Before its first version, a wl_egl_window began with the address of its surface.
const firstVersion, lowestAddress = 3, 4096

func (d *display) Window(handle platform.Handle, translucent bool) (platform.Window, error) {
	if handle < lowestAddress {
		return nil, platform.ErrNoWindow
	}
	native := *(**C.struct_wl_egl_window)(unsafe.Pointer(&handle))
	switch {
	case native.version < firstVersion || native.version >= lowestAddress || native.surface == nil:
		return nil, fmt.Errorf("%w: it is not a wl_egl_window", platform.ErrNoWindow)
	case native.driver_private != nil:
		return nil, platform.ErrTaken
	}
	pacer, err := wayland.NewPacer(d.native, unsafe.Pointer(native.surface))
	if err != nil {
		return nil, err
	}
	slot := C.hold_window(native, d.hooks.WindowResizes)
	if slot == nil {
		pacer.Close()
		return nil, errors.New("no memory for a window")
	}
	return &window{display: d, slot: slot, pacer: pacer, translucent: translucent}, nil
}

func (w *window) Attach(device *frontend.Device, surface *frontend.Surface) error {
	native := *w.slot
	if native == nil {
		w.Release()
		return platform.ErrNoWindow
	}
	return w.Open(device, surface, vulkan.Window{
		WaylandDisplay: w.display.native, WaylandSurface: unsafe.Pointer(native.surface), Translucent: w.translucent,
	})
}

func (w *window) SetInterval(interval int) { w.paced = interval > 0 }

func (w *window) Pacer() func() {
	if !w.paced {
		return nil
	}
	return w.pacer.Wait
}

func (*window) Flushed(*frontend.Surface) error { return nil }

func (*window) SizedByProgram() bool { return true }

func (w *window) Size() (width, height int, err error) {
	native := *w.slot
	if native == nil {
		return 0, 0, platform.ErrNoWindow
	}
	return int(native.width), int(native.height), nil
}

func (w *window) Present(surface *frontend.Surface) error {
	native := *w.slot
	if native == nil {
		return platform.ErrNoWindow
	}
	if err := w.pacer.WillPresent(w.paced); err != nil {
		return fmt.Errorf("%w: %w", platform.ErrNoWindow, err)
	}
	width, height := surface.Size()
	native.attached_width, native.attached_height = C.int(width), C.int(height)
	return w.Swapchain.Present(surface)
}

func (w *window) Close() {
	w.Release()
	w.pacer.Close()
	C.release_window(w.slot)
}
