package x11

import (
	"errors"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
)

// window presents through a Vulkan swapchain.
type window struct {
	connection *Connection
	id         ID
	swapchain  *vulkan.Swapchain // nil unless attached
}

// Window implements platform.Display.
func (c *Connection) Window(handle platform.Handle) (platform.Window, error) {
	if _, isWindow := c.WindowVisual(ID(handle)); !isWindow {
		return nil, platform.ErrNoWindow
	}
	return &window{connection: c, id: ID(handle)}, nil
}

func (w *window) Attach(device *frontend.Device, surface *frontend.Surface) (err error) {
	w.Close()
	native := vulkan.Window{XCBConnection: w.connection.forVulkan(), XWindow: uint32(w.id)}
	if w.swapchain, err = door.Backend(device).NewSwapchain(native); err == nil {
		door.PrepareFor(surface, w.swapchain)
	}
	return err
}

// Vulkan can wait for one refresh or for none.
func (w *window) SetInterval(interval int) {
	if w.swapchain != nil {
		w.swapchain.SetInterval(min(interval, 1))
	}
}

func (w *window) Size() (width, height int, err error) {
	shape, exists := w.connection.geometry(w.id)
	if !exists {
		return 0, 0, platform.ErrNoWindow
	}
	return shape.width, shape.height, nil
}

func (w *window) Present(surface *frontend.Surface) error {
	if w.swapchain == nil {
		return platform.ErrNoWindow
	}
	err := door.Present(surface, w.swapchain)
	if errors.Is(err, vulkan.ErrSurfaceLost) {
		return platform.ErrNoWindow
	}
	return err
}

func (w *window) Close() {
	if w.swapchain != nil {
		w.swapchain.Release()
		w.swapchain = nil
	}
}
