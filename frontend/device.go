package frontend

import (
	"sync"

	"go.uber.org/zap"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/vk"
)

// Device is a Vulkan device as GL sees it: what contexts and surfaces are made from.
type Device struct {
	mutex sync.Mutex
	gpu   *vulkan.Device
	caps  *vk.Capabilities
	log   *zap.Logger
	// verbose means that findings which cost time to look for are wanted.
	verbose bool

	contexts map[*Context]struct{}
	// active is the context whose state the backend holds.
	active *Context
	// mappedBuffers counts the mappings that forbid drawing, so that most draws need not look for one.
	mappedBuffers int
	// scratch holds converted vertices on their way to the backend.
	scratch []byte

	images deviceImages
}

// NewDevice takes over an open backend device. A nil logger is silent.
func NewDevice(gpu *vulkan.Device, log *zap.Logger) *Device {
	if log == nil {
		log = zap.NewNop()
	}
	return &Device{gpu: gpu, caps: gpu.Capabilities(), log: log, verbose: isVerbose(log), contexts: map[*Context]struct{}{}}
}

// Backend returns the Vulkan device, for making swapchains and describing the hardware.
func (d *Device) Backend() *vulkan.Device { return d.gpu }

// Lock gives the caller sole use of the device and all its contexts and surfaces.
func (d *Device) Lock() { d.mutex.Lock() }

// Unlock ends the sole use that Lock gave.
func (d *Device) Unlock() { d.mutex.Unlock() }

// Supports reports whether the device can run contexts of an API.
func (d *Device) Supports(api API) bool { return d.lacks(api) == "" }

// lacks names what keeps the device from running an API, or is empty.
func (d *Device) lacks(api API) string {
	switch {
	case api > Compatibility:
		return "a known API"
	case api.isES():
		return ""
	case !d.caps.GeometryShader:
		return "geometry shaders"
	case !d.caps.DualSourceBlend:
		return "dual-source blending"
	}
	return ""
}

// Close destroys the contexts that are left and closes the backend device.
func (d *Device) Close() {
	if d.contexts == nil {
		return
	}
	for c := range d.contexts {
		c.Destroy()
	}
	d.contexts = nil
	d.destroyImages()
	d.gpu.Close()
}

// touch flags a change to an object that any context may have bound. Only the active context needs
// telling, because the others redo everything when they become active.
func (d *Device) touch(bits dirtyBits) {
	if d.active != nil {
		d.active.dirty |= bits
	}
}
