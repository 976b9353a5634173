// Package store keeps the contents of GL's buffers and images, and gets them to the device when a command
// needs them.
//
// It trusts its caller: ranges exist and formats suit. It sets no GL errors, and the only ones that it
// returns are the device's. Like the backend, it is for one goroutine at a time.
package store

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/vkdesc"
)

// Dirty has a bit for each part of a context's state that the backend has not seen yet. The store only
// passes bits on: their meaning is its callers'.
type Dirty uint64

// Device is a backend device with what the storage of all its contexts has in common.
type Device struct {
	GPU  *vulkan.Device
	Caps *vkdesc.Capabilities
	// Watcher is the dirty bits of the context whose state the backend holds, or nil.
	Watcher *Dirty
	// TextureBits are touched when sampling a texture would change, and AttachmentBits when drawing to an
	// image would.
	TextureBits, AttachmentBits Dirty

	host   hostMemory
	images deviceImages
}

// NewDevice starts storing on an open backend device.
func NewDevice(gpu *vulkan.Device) *Device { return &Device{GPU: gpu, Caps: gpu.Capabilities()} }

// Touch flags a change to an object that any context may have bound. Only the watcher needs telling,
// because the others redo everything when their turn comes.
func (d *Device) Touch(bits Dirty) {
	if d.Watcher != nil {
		*d.Watcher |= bits
	}
}

// HostBytes returns the system memory that buffers' contents take.
func (d *Device) HostBytes() int { return d.host.used }

// HasRoom reports whether the system has memory for the contents of one more buffer.
func (d *Device) HasRoom(size int) bool { return d.host.hasRoom(size) }
