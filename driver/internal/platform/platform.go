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
	ErrTaken    = errors.New("the window or pixmap already has a surface")
	ErrMismatch = errors.New("the arguments do not fit each other")
)

// Connector opens the program's display at an address or, if that is 0, one of the driver's own.
type Connector func(address uintptr, hooks Hooks) (Display, error)

// Hooks are the C functions that a window system calls, if it can tell, when the program closes a display or
// resizes a window. The first argument is the address of that.
type Hooks struct{ DisplayCloses, WindowResizes unsafe.Pointer }

// Handle is the program's name for a window or pixmap: a number or an address.
type Handle uintptr

// Visual is a pixel format of a display's windows.
type Visual struct {
	// ID and Type are 0 where visuals have no names.
	ID, Type int
	// Translucent means that it is for windows whose alpha shows, and for no others.
	Translucent bool
}

// Display is a connection to a window system.
type Display interface {
	// Visuals lists, best first, those of a screen that GL can draw to. A negative number means the default screen.
	Visuals(screen int) ([]Visual, error)
	// HandleAt reads the native window or pixmap that eglCreatePlatformWindowSurface and its like are given.
	HandleAt(address unsafe.Pointer) Handle

	// Window is told whether the picture's alpha should show, in case the window itself does not decide that.
	Window(handle Handle, translucent bool) (Window, error)
	HasPixmaps() bool
	Pixmap(Handle) (Pixmap, error)

	// Sync waits until the window system has done all that it was asked to.
	Sync()

	// Watched reports whether DisplayCloses will be called. The display must stay open until then.
	Watched() bool
	// Close comes after that of its targets.
	Close()
	// Abandon is Close for a display whose targets stay open. It frees nothing.
	Abandon()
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
	// Flushed follows a glFlush of the front buffer, which has shown that if the surface has a swapchain.
	Flushed(*frontend.Surface) error
	// Pacer returns nil, or a function that waits until the window wants the next frame. That needs no lock.
	Pacer() func()
	// SizedByProgram reports whether the window takes the picture's size. A new one is then for the next frame.
	SizedByProgram() bool
}

// Pixmap is a target that others draw to as well. It takes only a picture of its own size.
type Pixmap interface {
	Target
	// Pixels returns its contents as RGBA bytes, top row first.
	Pixels() ([]byte, error)
}
