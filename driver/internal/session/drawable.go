package session

import (
	"errors"
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/driver/internal/x11"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
)

// The reasons why a window or pixmap cannot be drawn to.
var (
	ErrNoPixmap   = errors.New("the pixmap does not exist")
	ErrNoWindow   = errors.New("the window does not exist")
	ErrTaken      = errors.New("the window or pixmap already has a surface")
	ErrDeviceLost = vulkan.ErrDeviceLost
)

// Drawable is a default framebuffer: a pbuffer, or the picture of a window or pixmap.
type Drawable struct {
	Format Format

	surface   *frontend.Surface
	users     int
	destroyed bool

	// native is the window or pixmap, or 0.
	native   x11.ID
	isPixmap bool
	interval int
	// These two last until the drawable is destroyed or the connection closes.
	connection *x11.Connection
	swapchain  *vulkan.Swapchain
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

// NewWindow makes the drawable of an X window.
func NewWindow(format Format, connection *x11.Connection, window x11.ID) (*Drawable, error) {
	shape, exists := connection.Geometry(window)
	if _, isWindow := connection.WindowVisual(window); !exists || !isWindow {
		return nil, ErrNoWindow
	}
	if err := Claim(connection, window); err != nil {
		return nil, err
	}
	d, err := newNative(format, connection, window, shape)
	if err != nil {
		return nil, err
	}
	if err := d.openSwapchain(); err != nil {
		d.Destroy()
		return nil, err
	}
	return d, nil
}

func (d *Drawable) openSwapchain() (err error) {
	window := vulkan.Window{XCBConnection: d.connection.ForVulkan(), XWindow: uint32(d.native)}
	if d.swapchain, err = door.Backend(device).NewSwapchain(window); err != nil {
		Log().Warn(fmt.Sprintf("cannot draw to a window: %v", err))
		return err
	}
	d.SetInterval(d.interval)
	door.PrepareFor(d.surface, d.swapchain)
	return nil
}

// replaceSurface gives up what the drawable has on a lost device, for a surface of the new one.
func (d *Drawable) replaceSurface(surface *frontend.Surface) {
	d.surface.Close()
	d.surface = surface
	if d.swapchain != nil {
		d.swapchain.Release()
		_ = d.openSwapchain() // with none, each swap says that the window is gone
	}
}

// Claim fails if a window or pixmap has a drawable. One that is destroyed but still current lets go of it.
func Claim(connection *x11.Connection, native x11.ID) error {
	for other := range drawables {
		if other.connection == connection && other.native == native {
			if !other.destroyed {
				return ErrTaken
			}
			other.disconnect()
		}
	}
	return nil
}

func newNative(format Format, connection *x11.Connection, native x11.ID, shape x11.Geometry) (*Drawable, error) {
	d, err := NewPbuffer(format, min(shape.Width, MaxSide()), min(shape.Height, MaxSide()))
	if err == nil {
		d.connection, d.native = connection, native
	}
	return d, err
}

// Destroy frees the drawable as soon as it is not current.
func (d *Drawable) Destroy() {
	d.destroyed = true
	if d.users == 0 {
		d.disconnect()
		d.surface.Close()
		delete(drawables, d)
	}
}

func (d *Drawable) disconnect() {
	if d.swapchain != nil {
		d.swapchain.Release()
	}
	d.swapchain, d.connection = nil, nil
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

// Interval returns how many refreshes of the display a frame stays for.
func (d *Drawable) Interval() int { return d.interval }

// SetInterval sets that number. Vulkan can wait for one refresh or for none.
func (d *Drawable) SetInterval(interval int) {
	d.interval = interval
	if d.swapchain != nil {
		d.swapchain.SetInterval(min(interval, 1))
	}
}

// catchUp takes over what X has done to the window or pixmap. One that is gone keeps its last picture.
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
	if d.swapchain == nil {
		return nil
	}
	shape, exists := d.connection.Geometry(d.native)
	if !exists {
		return ErrNoWindow
	}
	return d.resize(shape)
}

func (d *Drawable) resize(shape x11.Geometry) error {
	return d.surface.Resize(min(shape.Width, MaxSide()), min(shape.Height, MaxSide()))
}

// Present gives the picture to the window or pixmap, if there is one. The next has the window's size.
func (d *Drawable) Present() error {
	switch {
	case d.native == 0:
		return nil
	case d.isPixmap:
		return d.CopyTo(d.connection, d.native)
	}
	if d.swapchain == nil {
		return ErrNoWindow
	}
	shape, exists := d.connection.Geometry(d.native)
	if !exists {
		return ErrNoWindow
	}
	if err := door.Present(d.surface, d.swapchain); errors.Is(err, vulkan.ErrSurfaceLost) {
		return ErrNoWindow
	} else if err != nil {
		return err
	}
	return d.resize(shape)
}
