package replay

import (
	"image"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/trace"
)

// defaultSize is for a window of whose size the trace gives no hint.
var defaultSize = image.Pt(640, 480)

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

func viewport(p *player, c *frontend.Context, call *trace.Call) {
	if call.Fake && p.options.Size != (image.Point{}) {
		return // it stands for the first viewport, which is the whole window
	}
	playViewport(p, c, call)
	d, hints := p.context.draw, &p.context.window
	hints.corner, hints.hasViewport = image.Point{}, hints.hasViewport || !call.Fake
	corner := image.Pt(intArg(call, 0)+intArg(call, 2), intArg(call, 1)+intArg(call, 3))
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

// Blits serve the programs that draw elsewhere and never set a viewport on the window.

func blitFramebuffer(p *player, c *frontend.Context, call *trace.Call) {
	if p.drawsToWindow() {
		p.fitBlit(call, 4)
	}
	playBlitFramebuffer(p, c, call)
}

func blitNamedFramebuffer(p *player, c *frontend.Context, call *trace.Call) {
	if call.Arg(1).Uint() == 0 {
		p.fitBlit(call, 6)
	}
	playBlitNamedFramebuffer(p, c, call)
}

// fitBlit grows the window to hold the rectangle whose two corners start at an argument.
func (p *player) fitBlit(call *trace.Call, first int) {
	if d := p.context.draw; d != nil {
		destination := image.Rect(intArg(call, first), intArg(call, first+1), intArg(call, first+2), intArg(call, first+3))
		p.grow(call, d, destination.Max)
	}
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
		door.Aside(c.gl, func() {
			if !c.window.hasViewport && !call.Fake {
				c.gl.Viewport(0, 0, int32(d.size.X), int32(d.size.Y))
			}
			if !c.window.hasScissor {
				c.gl.Scissor(0, 0, int32(d.size.X), int32(d.size.Y))
			}
		})
	}
}
