package frontend

import (
	"go.uber.org/zap"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/store"
)

// Internal serves glvk's own packages. No other module can call it.
func Internal(key.Key) hooks { return hooks{} }

// hooks has what would otherwise be exported methods of devices, contexts and surfaces.
type hooks struct{}

// NewDevice takes over an open backend device. A nil logger is silent.
func (hooks) NewDevice(gpu *vulkan.Device, log *zap.Logger) *Device { return newDevice(gpu, log) }

// NewOwnContext makes an ES 3.0 context for glvk's own use, on any open device. It may lack transform feedback.
func (hooks) NewOwnContext(d *Device) *Context { return d.addContext(Config{API: ES3}, &shareGroup{}) }

// Backend returns the Vulkan device, for making swapchains and describing the hardware.
func (hooks) Backend(d *Device) *vulkan.Device { return d.gpu }

// Store returns what keeps the device's images, for those that belong to no context.
func (hooks) Store(d *Device) *store.Device { return d.store }

// MemoryInUse returns the bytes of device memory, and of the buffers' contents in system memory.
func (hooks) MemoryInUse(d *Device) int { return int(d.gpu.Stats().MemoryBytes) + d.store.HostBytes() }

// Present shows a surface's back buffer in a swapchain's window, scaled to fit. Both buffers then hold
// that picture.
func (hooks) Present(s *Surface, swapchain *vulkan.Swapchain) error {
	if !s.usable() {
		return errSurfaceClosed
	}
	s.drawPending()
	defer s.device.gpu.AwaitDmaBufs()
	return s.images.Present(swapchain, !s.config.SingleBuffered)
}

// Swap is Present for a surface that has no window.
func (hooks) Swap(s *Surface) {
	if s.usable() && !s.config.SingleBuffered {
		s.drawPending()
		s.images.Swap()
	}
}

// PrepareFor does what the first Present would do: it names the window in which glFlush shows the front
// buffer, and speeds up presenting. It costs nothing before the first draw.
func (hooks) PrepareFor(s *Surface, swapchain *vulkan.Swapchain) {
	if s.usable() {
		s.images.PrepareFor(swapchain)
	}
}

// Reject records an error for a call that has no Go form, such as one with a negative count.
func (hooks) Reject(c *Context, code Enum, message string) { c.inner().reject(code, message) }

// Unsupported records a call to a GL function that the context lacks, and logs the message once.
func (hooks) Unsupported(c *Context, message string) { c.inner().unsupported(message) }

// PointerState is glGetPointerv for all but the debug callback.
func (hooks) PointerState(c *Context, name Enum) (pointer Pointer, ok bool) {
	return c.inner().pointerState(name)
}

// MappedBytes returns the live mapping of a buffer, or nil. Unlike a GL query it sets no error.
func (hooks) MappedBytes(c *Context, buffer uint32) []byte {
	mapping, _ := c.inner().mappedBytes(c.shared.buffers.get(buffer), gl.BUFFER_MAP_POINTER)
	return mapping
}

// ObserveDraws has a function called for each draw that reaches the device, until it is given nil.
// The function must not call the context. Observing makes draws much slower.
func (hooks) ObserveDraws(c *Context, observer func(*inspect.DrawReport)) { c.feed.Observer = observer }

// TakeError is Context.Err, but leaves pending vertices to be drawn with those that follow.
func (hooks) TakeError(c *Context) error { return c.inner().Err() }

// DrawPending draws the primitives that glEnd has finished.
func (hooks) DrawPending(c *Context) { c.inner().flushVertices() }

// InPrimitive reports whether the context is between glBegin and glEnd.
func (hooks) InPrimitive(c *Context) bool { return c.inner().insideBeginEnd() }

// OnlyCompiles reports whether a list is open whose commands do not run.
func (hooks) OnlyCompiles(c *Context) bool { return c.inner().compiling() && !c.gate.executes }

// Integers is GetIntegerv for state that pending vertices cannot change. It leaves them alone, and works
// between glBegin and glEnd.
func (hooks) Integers(c *Context, name Enum, out []int32) { c.inner().GetIntegerv(name, out) }

// Aside runs a door's own commands, which neither an open list nor an open primitive gets. They must not draw.
func (hooks) Aside(c *Context, commands func()) {
	c.inner().flushVertices()
	held := c.gate.bits & (gateInsideBeginEnd | gateVerticesPending | gateCompiling)
	c.gate.bits &^= held
	commands()
	c.gate.bits |= held
}
