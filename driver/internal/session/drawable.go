package session

import (
	"errors"
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/driver/internal/x11"
	"github.com/glvk/glvk/frontend"
)

// The reasons why a window cannot be drawn to.
var (
	ErrNoWindow    = errors.New("the window does not exist")
	ErrWindowTaken = errors.New("the window already has a surface")
	ErrDeviceLost  = vulkan.ErrDeviceLost
)

// Drawable is a default framebuffer: a pbuffer, or the picture of a window.
type Drawable struct {
	Format Format

	surface   *frontend.Surface
	users     int
	destroyed bool

	// A window has these until it is destroyed or its connection closes.
	swapchain  *vulkan.Swapchain
	connection *x11.Connection
	window     x11.ID
	interval   int
}

var drawables = map[*Drawable]struct{}{}

// NewPbuffer makes a drawable that is never shown.
func NewPbuffer(format Format, width, height int) (*Drawable, error) {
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
	width, height, exists := connection.Size(window)
	if _, isWindow := connection.WindowVisual(window); !exists || !isWindow {
		return nil, ErrNoWindow
	}
	for other := range drawables {
		if other.connection == connection && other.window == window {
			if !other.destroyed {
				return nil, ErrWindowTaken
			}
			other.leaveWindow()
		}
	}
	d, err := NewPbuffer(format, min(width, MaxSide()), min(height, MaxSide()))
	if err != nil {
		return nil, err
	}
	d.swapchain, err = device.Backend().NewSwapchain(vulkan.Window{XCBConnection: connection.XCB(), XWindow: uint32(window)})
	if err != nil {
		Log().Warn(fmt.Sprintf("cannot draw to a window: %v", err))
		d.Destroy()
		return nil, err
	}
	d.connection, d.window = connection, window
	return d, nil
}

// Destroy frees the drawable as soon as it is not current.
func (d *Drawable) Destroy() {
	d.destroyed = true
	if d.users == 0 {
		d.leaveWindow()
		d.surface.Destroy()
		delete(drawables, d)
	}
}

func (d *Drawable) leaveWindow() {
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

func (d *Drawable) followWindow() error {
	if d == nil || d.swapchain == nil {
		return nil
	}
	width, height, exists := d.connection.Size(d.window)
	if !exists {
		return ErrNoWindow
	}
	return d.resize(width, height)
}

func (d *Drawable) resize(width, height int) error {
	return d.surface.Resize(min(width, MaxSide()), min(height, MaxSide()))
}

// Present shows a window's picture, and gives the next one the window's size. A pbuffer shows nothing.
func (d *Drawable) Present() error {
	if d.window == 0 {
		return nil
	}
	if d.swapchain == nil {
		return ErrNoWindow
	}
	width, height, exists := d.connection.Size(d.window)
	if !exists {
		return ErrNoWindow
	}
	if err := d.surface.Present(d.swapchain); errors.Is(err, vulkan.ErrSurfaceLost) {
		return ErrNoWindow
	} else if err != nil {
		return err
	}
	return d.resize(width, height)
}

// connections holds the program's own displays that are open.
var connections = map[x11.Display]*x11.Connection{}

// Connect returns the connection behind one of the program's displays, and watches for it to close.
func (c *Call) Connect(display x11.Display) (*x11.Connection, error) {
	if connection := connections[display]; connection != nil {
		return connection, nil
	}
	connection, err := x11.FromDisplay(display, c.CloseHook)
	if err != nil {
		Log().Error(err.Error())
		return nil, err
	}
	connections[display] = connection
	return connection, nil
}

// Disconnect lets go of a connection's windows, and of the connection.
func Disconnect(connection *x11.Connection) {
	for d := range drawables {
		if d.connection == connection {
			d.leaveWindow()
		}
	}
	delete(connections, connection.Display())
	connection.Close()
}
