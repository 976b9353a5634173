// Package wayland implements package platform for a Wayland compositor. A window is a wl_egl_window, whose size
// the program sets.
package wayland

import (
	"unsafe"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/internal/wayland"
)

type display struct {
	native        unsafe.Pointer
	hooks         platform.Hooks
	owned, closed bool
}

// Open is the platform.Connector for a wl_display.
func Open(address uintptr, hooks platform.Hooks) (_ platform.Display, err error) {
	d := &display{native: *(*unsafe.Pointer)(unsafe.Pointer(&address)), hooks: hooks, owned: address == 0}
	if d.owned {
		d.native, err = wayland.Connect()
	} else {
		err = wayland.Load()
	}
	if err != nil {
		return nil, err
	}
	return d, nil
}

// Any window may be translucent, so there is one visual, without a name.
func (*display) Visuals(int) ([]platform.Visual, error) { return []platform.Visual{{}}, nil }

func (*display) HandleAt(address unsafe.Pointer) platform.Handle { return platform.Handle(address) }

func (*display) HasPixmaps() bool { return false }

func (*display) Pixmap(platform.Handle) (platform.Pixmap, error) { return nil, platform.ErrNoPixmap }

// The compositor draws to nothing that GL can read.
func (*display) Sync() {}

func (*display) Watched() bool { return false }

func (d *display) Close() {
	if d.owned && !d.closed {
		wayland.Disconnect(d.native)
	}
	d.closed = true
}

func (d *display) Abandon() { d.closed = true }

func (d *display) Closed() bool { return d.closed }
