// Package x11 implements package platform for an X server, through Xlib or XCB. It also has the visuals and
// resource names that GLX needs.
package x11

// #cgo CFLAGS: -Wall -Wextra -Wno-unused-parameter
// #cgo LDFLAGS: -ldl
// #include <stdlib.h>
// #include "x11.h"
import "C"

import (
	"errors"
	"fmt"
	"runtime"
	"sync"
	"unsafe"

	"github.com/glvk/glvk/driver/internal/platform"
)

// Display is the address of an Xlib Display.
type Display uintptr

// ID is a window, a visual or another resource of the server.
type ID uint32

// Connection is a connection to an X server.
type Connection struct {
	// defaultScreen is the screen that the program named when it connected.
	defaultScreen int
	// shortIDs means that the program keeps a name as XCB does, and not in a long as Xlib does.
	shortIDs bool

	xcb     *C.xcb_connection_t
	display Display
	name    string
	owned   bool
	closed  bool
	// presenter is a second connection to a display's server, or nil.
	presenter *Connection
}

func loader(load func() *C.char, packages string) func() error {
	return sync.OnceValue(func() error {
		runtime.LockOSThread() // dlerror's text belongs to the thread
		defer runtime.UnlockOSThread()
		if reason := load(); reason != nil {
			return fmt.Errorf("cannot use X11: %s (install %s)", C.GoString(reason), packages)
		}
		return nil
	})
}

var (
	loadXCB  = loader(func() *C.char { return C.x11_load_xcb() }, "libxcb1")
	loadXlib = loader(func() *C.char { return C.x11_load_xlib() }, "libx11-xcb1")
)

func (d Display) xlib() *C.Display { return *(**C.Display)(unsafe.Pointer(&d)) }

// OpenXlib is the platform.Connector for an Xlib Display.
func OpenXlib(address uintptr, hooks platform.Hooks) (platform.Display, error) {
	if address == 0 {
		return asDisplay(connectToDefault())
	}
	return asDisplay(fromDisplay(Display(address), hooks.DisplayCloses))
}

// OpenXCB is the platform.Connector for an xcb_connection_t.
func OpenXCB(address uintptr, _ platform.Hooks) (platform.Display, error) {
	c, err := fromXCB(address)
	if err == nil {
		c.shortIDs = true
	}
	return asDisplay(c, err)
}

// asDisplay keeps a nil connection from becoming a display that is not nil.
func asDisplay(c *Connection, err error) (platform.Display, error) {
	if err != nil {
		return nil, err
	}
	return c, nil
}

// connectToDefault opens a connection of the driver's own to the server that DISPLAY names.
func connectToDefault() (*Connection, error) {
	// Go's copy of the environment misses what the host has set since the core was loaded.
	name := C.GoString(C.x11_default_name())
	if name == "" {
		return nil, errors.New("DISPLAY is not set")
	}
	return connect(name)
}

func connect(name string) (*Connection, error) {
	if err := loadXCB(); err != nil {
		return nil, err
	}
	cName := C.CString(name)
	defer C.free(unsafe.Pointer(cName))
	var screen C.int
	xcb := C.x11_connect(cName, &screen)
	if xcb == nil {
		return nil, fmt.Errorf("cannot connect to the X server %s", name)
	}
	return &Connection{defaultScreen: int(screen), xcb: xcb, owned: true}, nil
}

// fromXCB borrows the program's xcb_connection_t, if it gives one.
func fromXCB(address uintptr) (*Connection, error) {
	if address == 0 {
		return connectToDefault()
	}
	if err := loadXCB(); err != nil {
		return nil, err
	}
	return &Connection{xcb: *(**C.xcb_connection_t)(unsafe.Pointer(&address))}, nil
}

// fromDisplay borrows the program's display. Xlib calls the C function closeHook when that closes.
func fromDisplay(display Display, closeHook unsafe.Pointer) (*Connection, error) {
	if err := errors.Join(loadXCB(), loadXlib()); err != nil {
		return nil, err
	}
	var screen C.int
	xcb := C.x11_adopt(display.xlib(), closeHook, &screen)
	if xcb == nil {
		return nil, errors.New("no memory in Xlib")
	}
	return &Connection{defaultScreen: int(screen), xcb: xcb, display: display, name: C.GoString(C.x11_name(display.xlib()))}, nil
}

// Close ends a connection of the driver's own, or forgets a borrowed one. It then has no windows.
func (c *Connection) Close() {
	if c.owned && !c.closed {
		C.x11_disconnect(c.xcb)
	}
	if c.presenter != nil {
		c.presenter.Close()
	}
	c.closed = true
}

// Abandon implements platform.Display.
func (c *Connection) Abandon() { c.closed = true }

// Closed reports whether Close was called.
func (c *Connection) Closed() bool { return c.closed }

// Broken reports whether a request has found the server gone.
func (c *Connection) Broken() bool { return !c.closed && bool(C.x11_broken(c.xcb)) }

// Watched is true of the program's Xlib displays.
func (c *Connection) Watched() bool { return c.display != 0 }

// forVulkan returns an xcb_connection_t to present through. That happens on another thread, which must
// not depend on Xlib's lock: a program may hold it while it waits for GL.
func (c *Connection) forVulkan() unsafe.Pointer {
	if c.display != 0 && c.presenter == nil {
		c.presenter, _ = connect(c.name) // a server that refuses leaves the program's connection
	}
	if c.presenter != nil {
		c = c.presenter
	}
	// Mesa's drivers announce their version of XFixes only on a connection whose address is new to them,
	// and the server refuses their requests on any other.
	C.x11_greet_xfixes(c.xcb)
	return unsafe.Pointer(c.xcb)
}

type geometry struct{ width, height, depth int }

// geometry asks the server for the shape of a window or pixmap.
func (c *Connection) geometry(drawable ID) (shape geometry, exists bool) {
	var reply C.xcb_get_geometry_reply_t
	exists = !c.closed && bool(C.x11_geometry(c.xcb, C.uint32_t(drawable), &reply))
	return geometry{int(reply.width), int(reply.height), int(reply.depth)}, exists
}

// NewID reserves a resource name.
func (c *Connection) NewID() ID { return ID(C.x11_new_id(c.xcb)) }

// Sync waits until the server has handled every request.
func (c *Connection) Sync() {
	if !c.closed {
		C.x11_sync(c.xcb)
	}
	if c.presenter != nil {
		c.presenter.Sync()
	}
}

// NewList returns the address of a copy of the items, for the program to free with XFree.
func NewList[T ~uintptr](items []T) uintptr {
	list := C.calloc(C.size_t(len(items)), C.sizeof_uintptr_t)
	if list != nil {
		copy(unsafe.Slice((*T)(list), len(items)), items)
	}
	return uintptr(list)
}

// HandleAt implements platform.Display.
func (c *Connection) HandleAt(address unsafe.Pointer) platform.Handle {
	if c.shortIDs {
		return platform.Handle(*(*ID)(address))
	}
	return platform.Handle(*(*C.Window)(address))
}

// SameServer reports whether two of the program's displays were opened by the same name.
func (c *Connection) SameServer(other *Connection) bool { return c.name == other.name }
