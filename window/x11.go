//go:build !wayland

package window

import (
	"fmt"
	"runtime/debug"
	"unsafe"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/glvk/glvk/backend/vulkan"
)

const displayVariable = "DISPLAY"

// pacer has nothing to do on X, where the swapchain waits for the display.
type pacer struct{}

func (pacer) willPresent(bool) error { return nil }
func (pacer) close()                 {}

// describe gives a VkSurfaceKHR. The binding gives only the address of a Go variable that holds
// it, as an integer, so the collector must stand still until that is read.
func describe(handle *glfw.Window, gpu *vulkan.Device) (vulkan.Window, pacer, error) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1))
	address, err := handle.CreateWindowSurface((*byte)(gpu.Instance()), nil)
	if err != nil {
		return vulkan.Window{}, pacer{}, fmt.Errorf("the Vulkan driver cannot draw to this window: %w", err)
	}
	return vulkan.Window{Surface: **(**uint64)(unsafe.Pointer(&address))}, pacer{}, nil
}
