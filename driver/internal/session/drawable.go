package session

import (
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
)

// ErrDeviceLost is the one reason why a drawable cannot be shown that package platform lacks.
var ErrDeviceLost = vulkan.ErrDeviceLost

// Drawable is a default framebuffer: a pbuffer, or the picture of a window or pixmap.
type Drawable struct {
	Format Format

	surface   *frontend.Surface
	users     int
	destroyed bool
	interval  int
	// swapped means that there has been a frame, and kept that the back buffer started this one with its picture.
	swapped, kept bool

	// native is the window or pixmap, or 0.
	native   platform.Handle
	isPixmap bool
	// The display and one of the others last until the drawable is destroyed or the display closes.
	display platform.Display
	window  platform.Window
	pixmap  platform.Pixmap
}

var drawables = map[*Drawable]struct{}{}

// NewPbuffer makes a drawable that is never shown.
func NewPbuffer(format Format, width, height int) (*Drawable, error) {
	if err := Open(); err != nil {
		return nil, err
	}
	surface, err := device.NewSurface(format.surfaceConfig(width, height))
	if err != nil {
		return nil, err
	}
	d := &Drawable{Format: format, surface: surface, interval: 1}
	drawables[d] = struct{}{}
	return d, nil
}

// NewWindow makes the drawable of a window.
func NewWindow(format Format, display platform.Display, native platform.Handle) (*Drawable, error) {
	if err := Claim(display, native); err != nil {
		return nil, err
	}
	window, err := display.Window(native, format.Alpha > 0 && !format.Opaque)
	if err != nil {
		return nil, err
	}
	d, err := newNative(format, display, native, window)
	if err != nil {
		return nil, err
	}
	d.window = window
	if err := d.attach(); err != nil {
		d.Destroy()
		return nil, err
	}
	return d, nil
}

func (d *Drawable) attach() error {
	if err := d.window.Attach(device, d.surface); err != nil {
		Log().Warn(fmt.Sprintf("cannot draw to a window: %v", err))
		return err
	}
	d.window.SetInterval(d.interval)
	return nil
}

// replaceSurface gives up what the drawable has on a lost device, for a surface of the new one.
func (d *Drawable) replaceSurface(surface *frontend.Surface) {
	d.surface.Close()
	d.surface, d.swapped, d.kept = surface, false, false
	if d.window != nil {
		_ = d.attach() // if that fails, each swap says that the window is gone
	}
}

// Claim fails if a window or pixmap has a drawable. One that is destroyed but still current lets go of it.
func Claim(display platform.Display, native platform.Handle) error {
	for other := range drawables {
		if other.display == display && other.native == native {
			if !other.destroyed {
				return platform.ErrTaken
			}
			other.disconnect()
		}
	}
	return nil
}

// newNative makes a drawable of the target's size. It closes the target if it fails.
func newNative(format Format, display platform.Display, native platform.Handle, target platform.Target) (d *Drawable, err error) {
	width, height, err := target.Size()
	if err == nil {
		d, err = NewPbuffer(format, min(width, MaxSide()), min(height, MaxSide()))
	}
	if err != nil {
		target.Close()
		return nil, err
	}
	d.display, d.native = display, native
	return d, nil
}

// Destroy frees the drawable as soon as it is not current.
func (d *Drawable) Destroy() {
	d.destroyed = true
	if d.users == 0 {
		d.disconnect()
		if !exiting {
			d.surface.Close()
		}
		delete(drawables, d)
	}
}

func (d *Drawable) disconnect() {
	if d.window != nil && !exiting {
		d.window.Close()
	}
	if d.pixmap != nil {
		d.pixmap.Close()
	}
	d.display, d.window, d.pixmap = nil, nil, nil
}

func (d *Drawable) retain() {
	if d != nil {
		d.users++
	}
}

func (d *Drawable) release() {
	if d == nil {
		return
	}
	if d.users--; d.destroyed {
		d.Destroy()
	}
}

// Size returns the drawable's size. A window's follows the window from frame to frame, and on asking.
func (d *Drawable) Size() (width, height int) {
	_ = d.followWindow() // a window that is gone keeps its last size
	return d.surface.Size()
}

// Age returns how many swaps ago the back buffer got the picture that it has, or 0 if it has none. A swap keeps it.
func (d *Drawable) Age() int {
	_ = d.followWindow() // a window that is gone has no use for an age
	return Bit(d.kept && !d.Format.SingleBuffered)
}

// Interval returns how many refreshes of the display a frame stays for.
func (d *Drawable) Interval() int { return d.interval }

// SetInterval sets that number.
func (d *Drawable) SetInterval(interval int) {
	d.interval = interval
	if d.window != nil {
		d.window.SetInterval(interval)
	}
}

// catchUp takes over what the window system has done to the window or pixmap. One that is gone keeps its last picture.
func (d *Drawable) catchUp() {
	if d == nil {
		return
	}
	follow := d.followWindow
	if d.isPixmap {
		follow = d.fetchPixmap
	}
	if err := follow(); err != nil {
		Log().Info(err.Error())
	}
}

func (d *Drawable) followWindow() error {
	if d.window == nil || d.window.SizedByProgram() && d.swapped && door.DrawnSinceSwap(d.surface) {
		return nil
	}
	width, height, err := d.window.Size()
	if err != nil {
		return err
	}
	return d.resize(width, height)
}

func (d *Drawable) resize(width, height int) error {
	width, height = min(width, MaxSide()), min(height, MaxSide())
	if oldWidth, oldHeight := d.surface.Size(); width != oldWidth || height != oldHeight {
		d.kept = false
	}
	return d.surface.Resize(width, height)
}

// Present gives the picture to the window or pixmap, if there is one. The next has the window's size.
func (d *Drawable) Present() error {
	switch {
	case d.native == 0:
		door.Swap(d.surface)
		return nil
	case d.pixmap != nil:
		return d.pixmap.Present(d.surface)
	case d.isPixmap:
		return platform.ErrNoPixmap
	case d.window == nil:
		return platform.ErrNoWindow
	}
	width, height, err := d.window.Size()
	if err == nil {
		err = d.window.Present(d.surface)
	}
	if err != nil {
		return err
	}
	d.swapped, d.kept = true, true
	return d.resize(width, height)
}
