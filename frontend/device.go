package frontend

import (
	"slices"
	"sync"
	"weak"

	"go.uber.org/zap"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/meta"
	"github.com/glvk/glvk/internal/prelude"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/vkdesc"
)

// Device is a Vulkan device as GL sees it: what contexts and surfaces are made from.
// Package glvk opens one.
type Device struct {
	mutex sync.Mutex
	gpu   *vulkan.Device
	caps  *vkdesc.Capabilities
	store *store.Device
	log   *zap.Logger
	// verbose means that findings which cost time to look for are wanted.
	verbose bool
	reaches [len(levels)]reach

	contexts map[*context]struct{}
	// closedContexts may still be called, and so may come to hold objects that Close frees.
	closedContexts []weak.Pointer[context]
	// active is the context whose state the backend holds.
	active *context
	// mappedBuffers counts the mappings that forbid drawing, so that most draws need not look for one.
	mappedBuffers int

	meta *meta.Drawer
	// prelude is made by the first draw that needs it.
	prelude *prelude.Runner
}

func newDevice(gpu *vulkan.Device, log *zap.Logger) *Device {
	if log == nil {
		log = zap.NewNop()
	}
	caps := gpu.Capabilities()
	d := &Device{
		gpu: gpu, caps: caps, store: store.NewDevice(gpu),
		log: log, verbose: isVerbose(log), contexts: map[*context]struct{}{},
	}
	d.initImages()
	return d
}

// Name returns the name that the Vulkan driver gives the device.
func (d *Device) Name() string { return d.gpu.Info().Name }

// Lock gives the caller sole use of the device and all its contexts and surfaces.
func (d *Device) Lock() { d.mutex.Lock() }

// Unlock ends the sole use that Lock gave.
func (d *Device) Unlock() { d.mutex.Unlock() }

// Close waits for the GPU and frees the device with all its contexts.
func (d *Device) Close() {
	if d.contexts == nil {
		return
	}
	for c := range d.contexts {
		c.Close()
	}
	for _, closed := range d.closedContexts {
		if c := closed.Value(); c != nil {
			c.forgetAll()
		}
	}
	d.contexts, d.closedContexts = nil, nil
	d.setActive(nil)
	d.destroyImages()
	d.gpu.Close()
}

func (d *Device) rememberClosed(c *context) {
	collected := func(closed weak.Pointer[context]) bool { return closed.Value() == nil }
	if len(d.closedContexts) == cap(d.closedContexts) {
		d.closedContexts = slices.DeleteFunc(d.closedContexts, collected)
	}
	d.closedContexts = append(d.closedContexts, weak.Make(c))
}

// touch flags a change to an object that any context may have bound.
func (d *Device) touch(bits dirtyBits) { d.store.Touch(bits) }

// setActive says whose state the backend holds; nil is nobody's.
func (d *Device) setActive(c *context) {
	if d.active, d.store.Watcher = c, nil; c != nil {
		d.store.Watcher = &c.dirty
	}
}
