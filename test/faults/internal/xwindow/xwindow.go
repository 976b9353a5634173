// Package xwindow gives a test a window on an X server of its own.
package xwindow

/*
#cgo LDFLAGS: -lxcb
#include <stdlib.h>
#include <xcb/xcb.h>
*/
import "C"

import (
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"testing"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
)

// Window is a mapped window at the screen's corner. Each method waits until the server has obeyed.
type Window struct {
	t          testing.TB
	connection *C.xcb_connection_t
	id         C.xcb_window_t
}

// Open starts Xvfb and opens a window. Both go when the test ends.
func Open(t testing.TB, width, height int) *Window {
	t.Helper()
	display := C.CString(startServer(t))
	defer C.free(unsafe.Pointer(display))
	c := C.xcb_connect(display, nil)
	t.Cleanup(func() { C.xcb_disconnect(c) })
	if C.xcb_connection_has_error(c) != 0 {
		t.Fatal("cannot connect to Xvfb")
	}
	w := &Window{t, c, C.xcb_generate_id(c)}
	screen := C.xcb_setup_roots_iterator(C.xcb_get_setup(c)).data
	w.check(C.xcb_create_window_checked(c, C.XCB_COPY_FROM_PARENT, w.id, screen.root, 0, 0, C.uint16_t(width), C.uint16_t(height), 0,
		C.XCB_WINDOW_CLASS_INPUT_OUTPUT, screen.root_visual, 0, nil))
	w.Show()
	return w
}

func startServer(t testing.TB) (display string) {
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer reader.Close()
	server := exec.Command("Xvfb", "-noreset", "-nolisten", "tcp", "-screen", "0", "256x256x24", "-displayfd", "3")
	server.ExtraFiles = []*os.File{writer}
	err = server.Start()
	writer.Close()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = server.Process.Signal(syscall.SIGTERM)
		_ = server.Wait()
	})
	if _, err := fmt.Fscanln(reader, &display); err != nil {
		t.Fatalf("Xvfb did not start: %v", err)
	}
	return ":" + display
}

func (w *Window) check(request C.xcb_void_cookie_t) {
	if failure := C.xcb_request_check(w.connection, request); failure != nil {
		w.t.Fatalf("X error %d", failure.error_code)
	}
}

// Target names the window for a swapchain.
func (w *Window) Target() vulkan.Window {
	return vulkan.Window{XCBConnection: unsafe.Pointer(w.connection), XWindow: uint32(w.id)}
}

// Resize changes the window's size.
func (w *Window) Resize(width, height int) {
	size := [2]uint32{uint32(width), uint32(height)}
	w.check(C.xcb_configure_window_checked(w.connection, w.id, C.XCB_CONFIG_WINDOW_WIDTH|C.XCB_CONFIG_WINDOW_HEIGHT, unsafe.Pointer(&size)))
}

// Show maps the window.
func (w *Window) Show() { w.check(C.xcb_map_window_checked(w.connection, w.id)) }

// Hide unmaps the window, which is what minimizing does on X.
func (w *Window) Hide() { w.check(C.xcb_unmap_window_checked(w.connection, w.id)) }

// Destroy destroys the window.
func (w *Window) Destroy() { w.check(C.xcb_destroy_window_checked(w.connection, w.id)) }

// Pixel returns what the window shows, as 0xRRGGBB. Row 0 is the top.
func (w *Window) Pixel(x, y int) uint32 {
	request := C.xcb_get_image(w.connection, C.XCB_IMAGE_FORMAT_Z_PIXMAP, w.id, C.int16_t(x), C.int16_t(y), 1, 1, 0xffffff)
	reply := C.xcb_get_image_reply(w.connection, request, nil)
	if reply == nil {
		w.t.Fatalf("the window has no pixel at %d, %d", x, y)
	}
	defer C.free(unsafe.Pointer(reply))
	return *(*uint32)(unsafe.Pointer(C.xcb_get_image_data(reply))) & 0xffffff
}
