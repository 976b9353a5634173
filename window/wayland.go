//go:build wayland

package window

import (
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/wayland"
)

const displayVariable = "WAYLAND_DISPLAY"

type pacer struct{ *wayland.Pacer }

func (p pacer) willPresent(paced bool) error {
	if paced {
		p.Wait()
	}
	return p.WillPresent(paced)
}

func (p pacer) close() { p.Close() }

func describe(handle *glfw.Window, _ *vulkan.Device) (vulkan.Window, pacer, error) {
	w := vulkan.Window{
		WaylandDisplay: unsafe.Pointer(glfw.GetWaylandDisplay()), WaylandSurface: unsafe.Pointer(handle.GetWaylandWindow()),
		Translucent: handle.GetAttrib(glfw.TransparentFramebuffer) == glfw.True,
	}
	p, err := wayland.NewPacer(w.WaylandDisplay, w.WaylandSurface)
	return w, pacer{p}, err
}
