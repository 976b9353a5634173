package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
)

// GetGraphicsResetStatus reports, once, that the device was lost, if the context asked to be told.
// GL_NO_ERROR after that means that the reset is over: the context stays lost, and the program may
// make a new one on a new device.
func (c *context) GetGraphicsResetStatus() Enum {
	if !c.config.LoseOnReset || c.errors.resetReported || !c.gpu.Lost() {
		return gl.NO_ERROR
	}
	c.errors.resetReported = true
	c.pollBackend()
	// Vulkan does not say whose commands caused the loss.
	return gl.UNKNOWN_CONTEXT_RESET
}

func (c *context) resetStrategy() Enum {
	if c.config.LoseOnReset {
		return gl.LOSE_CONTEXT_ON_RESET
	}
	return gl.NO_RESET_NOTIFICATION
}

// failIfLost is for the calls that a program may repeat until the device has done something.
func (c *context) failIfLost() bool {
	lost := c.gpu.Lost()
	if lost {
		c.failBackend(vulkan.ErrDeviceLost)
	}
	return lost
}
