package replay

import (
	"fmt"
	"image"
	"math"
	"strings"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/trace"
)

// MaxSurfaceSize bounds the width and height of a window or pbuffer.
const MaxSurfaceSize = 8192

// framesInFlight is how far the replay may run ahead of the device, as a swapchain would let it.
const framesInFlight = 2

// config is what a trace reveals of a configuration or pixel format. Every surface has 8-bit RGBA, depth and
// stencil, as in apitrace's own replayer.
type config struct {
	samples int
	// linear says that it is known to lack sRGB.
	linear bool
	// single says that it is known to have no back buffer.
	single bool
	// core says that a CGL pixel format is for the core profile.
	core bool
}

// drawable is a recorded window, pixmap or pbuffer.
type drawable struct {
	config
	// srgb is EGL's colour space. The other window systems, for which desktop is set, have none: there a
	// desktop context may turn sRGB on if the configuration is not linear.
	srgb, desktop bool
	size          image.Point
	fixed         bool              // the size is known, and so not inferred
	surface       *frontend.Surface // made on first use
	users         int               // the handle, and the contexts that draw to it or read from it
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
	case len(p.drawables) >= maxHandles:
		p.fail(call, fmt.Errorf("the trace has more surfaces than the limit of %d", maxHandles))
	case min(d.size.X, d.size.Y) < 0 || max(d.size.X, d.size.Y) > MaxSurfaceSize:
		p.fail(call, fmt.Errorf("a pbuffer of %dx%d is past the limit of %d", d.size.X, d.size.Y, MaxSurfaceSize))
	default:
		if !d.fixed && p.options.Size != (image.Point{}) {
			d.size, d.fixed = p.options.Size, true
		}
		d.users++
		p.drawables[handle] = d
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
		d := &drawable{desktop: !strings.HasPrefix(call.Name(), "egl")}
		if p.context != nil {
			d.config = p.context.window.config
		}
		p.addDrawable(call, handle, d)
	}
	d := p.drawables[handle]
	if d == nil || d.surface != nil {
		return d
	}
	wanted := frontend.SurfaceConfig{Width: d.size.X, Height: d.size.Y, DepthBits: 24, StencilBits: 8, SRGB: d.srgb, SingleBuffered: d.single}
	wanted.AccumBits = 16 // which take no memory until they are used
	if d.desktop && p.context != nil {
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

// showsFront wraps glFlush and glFinish, which end a frame where there is nothing to swap.
func showsFront(play playFunc) playFunc {
	return func(p *player, c *frontend.Context, call *trace.Call) {
		play(p, c, call)
		if d := p.context.draw; d != nil && d.single && !door.InPrimitive(c) && p.drawsToWindow() {
			p.swap(call, d)
		}
	}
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
	door.Swap(d.surface)
	serial := gpu.Flush()
	gpu.Wait(*oldest, math.MaxInt64)
	*oldest = serial
	if p.options.EndFrame != nil && p.failure == nil {
		p.failure = p.options.EndFrame(Frame{Number: p.report.Frames, Call: call.Number, Surface: d.surface})
	}
}
