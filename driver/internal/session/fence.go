package session

import (
	"time"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/door"
)

// Fence is a point in the device's work.
type Fence struct {
	gpu    *vulkan.Device
	serial vulkan.Serial
}

// NewFence marks the end of all that a context has been told to do.
func (c *Context) NewFence() Fence {
	c.gl.Flush()
	return Fence{door.Backend(device), door.Backend(device).Flush()}
}

// Wait reports whether the device passes the fence in time. A negative timeout never ends. Other threads
// may use the driver meanwhile.
func (c *Call) Wait(f Fence, timeout time.Duration) (passed bool) {
	if f.gpu.Lost() {
		return true
	}
	c.Unlocked(func() { passed = f.gpu.WaitUnlocked(f.serial, timeout) })
	return passed
}
