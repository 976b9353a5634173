package x11

import (
	"time"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/hud"
	"github.com/glvk/glvk/vk"
)

// window presents through a Vulkan swapchain.
type window struct {
	platform.Swapchain
	connection *Connection
	id         ID
	// copied means that it has none after all.
	copied bool
	// hud stands in for the swapchain's. It is nil unless GLVK_HUD is set.
	hud *hud.Panel
	gpu *vulkan.Device
}

// Window implements platform.Display. Whether a window is translucent is up to its visual.
func (c *Connection) Window(handle platform.Handle, _ bool) (platform.Window, error) {
	if _, isWindow := c.WindowVisual(ID(handle)); !isWindow {
		return nil, platform.ErrNoWindow
	}
	return &window{connection: c, id: ID(handle)}, nil
}

func (w *window) Attach(device *frontend.Device, surface *frontend.Surface) error {
	shape, _ := w.connection.geometry(w.id)
	software := door.Backend(device).Info().Type == vk.PhysicalDeviceTypeCPU
	if w.copied = software && shape.depth == translucentDepth; w.copied {
		w.Release()
		w.gpu = door.Backend(device)
		w.hud = hud.New(time.Now(), w.gpu.HUDCounts())
		return nil
	}
	return w.Open(device, surface, vulkan.Window{
		XCBConnection: w.connection.forVulkan(), XWindow: uint32(w.id), Translucent: shape.depth == translucentDepth,
	})
}

func (*window) Pacer() func() { return nil }

func (*window) SizedByProgram() bool { return false }

func (w *window) Size() (width, height int, err error) {
	shape, exists := w.connection.geometry(w.id)
	if !exists {
		return 0, 0, platform.ErrNoWindow
	}
	return shape.width, shape.height, nil
}

func (w *window) Close() { w.Release() }
