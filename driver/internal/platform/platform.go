// Package platform is all that the driver needs of a window system. Each folder below implements it for
// one, and only driver/core, which lists them, and GLX, which belongs to X, name an implementation.
//
// Nothing here is safe for concurrent use: callers hold the session's lock.
package platform

import (
	"errors"
	"unsafe"

	"github.com/glvk/glvk/frontend"
)

// The reasons why a window or pixmap cannot be drawn to.
var (
	ErrNoWindow = errors.New("the window does not exist")
	ErrNoPixmap = errors.New("the pixmap does not exist")
	ErrMismatch = errors.New("the arguments do not fit each other")
)

// Connector opens the program's display at an address or, if that is 0, one of the driver's own. If the
// window system can tell when the program closes a display, it calls the C function closeHook with the address.
type Connector func(address uintptr, closeHook unsafe.Pointer) (Display, error)

// Handle is the program's name for a window or pixmap: a number or an address.
type Handle uintptr

// Visual is the pixel format of a display's windows, as EGL_NATIVE_VISUAL_ID and _TYPE give it.
type Visual struct{ ID, Type int }

// Display is a connection to a window system.
type Display interface {
	// Visual returns that of a screen, or of the default one if the number is negative.
	Visual(screen int) (Visual, error)
	// HandleAt reads the native window or pixmap that eglCreatePlatformWindowSurface and its like are given.
	HandleAt(address unsafe.Pointer) Handle

	Window(Handle) (Window, error)
	Pixmap(Handle) (Pixmap, error)

	// Sync waits until the window system has done all that it was asked to.
	Sync()

	// Watched reports whether the close hook will be called. The display must stay open until then.
	Watched() bool
	// Close comes after that of its targets.
	Close()
	Closed() bool
}

// Target is where a drawable's picture goes. Size and Present give ErrNoWindow or ErrNoPixmap once the
// program has destroyed it.
type Target interface {
	Size() (width, height int, err error)
	// Present shows a surface, which keeps its contents.
	Present(*frontend.Surface) error
	// Close frees what the driver holds. The window or pixmap itself is the program's.
	Close()
}

// Window is a target that scales a picture to fit, and may change its size at any time.
type Window interface {
	Target
	// Attach comes before the first Present, and again whenever a new device replaces a lost one.
	Attach(*frontend.Device, *frontend.Surface) error
	// SetInterval says for how many refreshes of the display a frame stays. It lasts until the next Attach.
	SetInterval(int)
}

// Pixmap is a target that others draw to as well. It takes only a picture of its own size.
type Pixmap interface {
	Target
	// Pixels returns its contents as RGBA bytes, top row first.
	Pixels() ([]byte, error)
}
