package replay

import (
	"fmt"
	"image"
	"math"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/trace"
)

// MaxSurfaceSize bounds the width and height of a window or pbuffer.
const MaxSurfaceSize = 8192

// framesInFlight is how far the replay may run ahead of the device, as a swapchain would let it.
const framesInFlight = 2

// defaultSize is for a window of whose size the trace gives no hint.
var defaultSize = image.Pt(640, 480)

// config is what a trace reveals of an EGL or GLX configuration. Every surface has 8-bit RGBA, depth and
// stencil, as in apitrace's own replayer.
type config struct {
	samples int
	// linear says that a GLX configuration is known to lack sRGB.
	linear bool
}

// drawable is a recorded window, pixmap or pbuffer.
type drawable struct {
	config
	// srgb is EGL's colour space. GLX has none: a desktop context may turn sRGB on if it is not linear.
	srgb, glx bool
	size      image.Point
	fixed     bool              // the size is known, and so not inferred
	surface   *frontend.Surface // made on first use
	users     int               // the handle, and the contexts that draw to it or read from it
}

func (d *drawable) retain() *frontend.Surface {
	if d == nil {
		return nil
	}
	d.users++
	return d.surface
}

func (d *drawable) release() {
	if d == nil {
		return
	}
	if d.users--; d.users == 0 && d.surface != nil {
		d.surface.Close()
	}
}

func (p *player) addDrawable(call *trace.Call, handle uint64, d *drawable) {
	p.destroyDrawable(handle)
	switch {
	case handle == 0:
	case len(p.drawables) >= MaxHandles:
		p.fail(call, fmt.Errorf("the trace has more surfaces than the limit of %d", MaxHandles))
	case min(d.size.X, d.size.Y) < 0 || max(d.size.X, d.size.Y) > MaxSurfaceSize:
		p.fail(call, fmt.Errorf("a pbuffer of %dx%d is past the limit of %d", d.size.X, d.size.Y, MaxSurfaceSize))
	default:
		if !d.fixed && p.options.Size != (image.Point{}) {
			d.size, d.fixed = p.options.Size, true
		}
		d.users, p.drawables[handle] = 1, d
	}
}

func (p *player) destroyDrawable(handle uint64) {
	p.drawables[handle].release()
	delete(p.drawables, handle)
}

// drawableOf returns a drawable that has a surface, or nil. An unknown handle is a window that was made
// outside the trace, as most are under GLX.
func (p *player) drawableOf(call *trace.Call, handle uint64) *drawable {
	if p.drawables[handle] == nil {
		d := &drawable{glx: startsWithAny(call.Name(), "glX")}
		if p.context != nil {
			d.config = p.context.window.config
		}
		p.addDrawable(call, handle, d)
	}
	d := p.drawables[handle]
	if d == nil || d.surface != nil {
		return d
	}
	wanted := frontend.SurfaceConfig{Width: d.size.X, Height: d.size.Y, DepthBits: 24, StencilBits: 8, SRGB: d.srgb}
	if d.glx && p.context != nil {
		wanted.SRGB = !d.linear && p.context.gl.API() != frontend.ES3
	}
	for _, samples := range p.device.SurfaceSamples() {
		if d.samples > 1 && wanted.Samples < d.samples {
			wanted.Samples = samples
		}
	}
	var err error
	if d.surface, err = p.device.NewSurface(wanted); err != nil {
		p.fail(call, err)
		return nil
	}
	return d
}

// swap ends a frame.
func (p *player) swap(call *trace.Call, d *drawable) {
	if d == nil {
		return
	}
	if p.context != nil && d == p.context.draw {
		p.fitWindow(call, clearing)
	}
	if d.size == (image.Point{}) {
		p.grow(call, d, defaultSize)
	}
	gpu, oldest := door.Backend(p.device), &p.inFlight[p.report.Frames%framesInFlight]
	p.report.Frames++
	serial := gpu.Flush()
	gpu.Wait(*oldest, math.MaxInt64)
	*oldest = serial
	if p.options.EndFrame != nil && p.failure == nil {
		p.failure = p.options.EndFrame(Frame{Number: p.report.Frames, Call: call.Number, Surface: d.surface})
	}
}

// windowHints is what a context's calls have said of its window. A trace does not record the size, so
// the window grows to hold the viewports that are used on it.
type windowHints struct {
	config config
	// corner is the far corner of a viewport that the window has yet to be fitted to.
	corner image.Point
	// offscreen means that the viewport was set while a framebuffer object was bound, and borrowed that it
	// has been used on one.
	offscreen, borrowed bool
	// hasViewport and hasScissor mean that the program has set them, so they no longer follow the window.
	hasViewport, hasScissor bool
}

func number(call *trace.Call, i int) int { return int(int32(call.Arg(i).Int())) }

func viewport(p *player, c *frontend.Context, call *trace.Call) {
	if call.Fake && p.options.Size != (image.Point{}) {
		return // it stands for the first viewport, which is the whole window
	}
	playViewport(p, c, call)
	d, hints := p.context.draw, &p.context.window
	hints.corner, hints.hasViewport = image.Point{}, hints.hasViewport || !call.Fake
	corner := image.Pt(number(call, 0)+number(call, 2), number(call, 1)+number(call, 3))
	switch {
	case d == nil || !d.wouldGrow(corner):
	case call.Fake: // apitrace states the true size when a context is first made current
		p.grow(call, d, corner)
	default:
		hints.corner, hints.offscreen, hints.borrowed = corner, !p.drawsToWindow(), false
	}
}

func scissor(p *player, c *frontend.Context, call *trace.Call) {
	p.context.window.hasScissor = p.context.window.hasScissor || !call.Fake
	if !call.Fake || p.options.Size == (image.Point{}) {
		playScissor(p, c, call)
	}
}

// blitFramebuffer serves the programs that draw elsewhere and never set a viewport on the window.
func blitFramebuffer(p *player, c *frontend.Context, call *trace.Call) {
	corner := image.Pt(max(number(call, 4), number(call, 6)), max(number(call, 5), number(call, 7)))
	if d := p.context.draw; d != nil && d.wouldGrow(corner) && p.drawsToWindow() {
		p.grow(call, d, corner)
	}
	playBlitFramebuffer(p, c, call)
}

func (p *player) drawsToWindow() bool { return p.integer(gl.DRAW_FRAMEBUFFER_BINDING) == 0 }

// fitWindow comes before rendering. Waiting until then tells a window's viewport from one that was set
// just before a framebuffer object was bound, or is left over from one.
func (p *player) fitWindow(call *trace.Call, use role) {
	d, hints := p.context.draw, &p.context.window
	if d == nil || d.fixed || hints.corner == (image.Point{}) && d.size != (image.Point{}) {
		return
	}
	switch {
	case !p.drawsToWindow():
		hints.borrowed = true
	case hints.corner == (image.Point{}):
		p.grow(call, d, defaultSize)
	case d.size == (image.Point{}), !hints.offscreen && (use == drawing || !hints.borrowed):
		p.grow(call, d, hints.corner)
		hints.corner = image.Point{}
	}
}

func (d *drawable) wouldGrow(corner image.Point) bool {
	return !d.fixed && corner.X > 0 && corner.Y > 0 && (corner.X > d.size.X || corner.Y > d.size.Y)
}

func (p *player) grow(call *trace.Call, d *drawable, corner image.Point) {
	if !d.wouldGrow(corner) {
		return
	}
	d.size = image.Pt(min(max(d.size.X, corner.X), MaxSurfaceSize), min(max(d.size.Y, corner.Y), MaxSurfaceSize))
	if err := d.surface.Resize(d.size.X, d.size.Y); err != nil {
		p.fail(call, err)
	}
	if c := p.context; c != nil && c.draw == d {
		if !c.window.hasViewport && !call.Fake {
			c.gl.Viewport(0, 0, int32(d.size.X), int32(d.size.Y))
		}
		if !c.window.hasScissor {
			c.gl.Scissor(0, 0, int32(d.size.X), int32(d.size.Y))
		}
	}
}
