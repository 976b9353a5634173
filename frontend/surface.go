package frontend

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// SurfaceConfig describes a surface.
type SurfaceConfig struct {
	// Width and Height may be 0.
	Width, Height int
	// Color is GL_RGBA8, GL_RGB8, GL_RGB565, GL_RGB10_A2 or GL_RGBA16F. Zero means GL_RGBA8.
	Color Enum
	// DepthBits, StencilBits and Samples are the least that the surface must have. Zero means none.
	DepthBits, StencilBits, Samples int
	// SRGB stores color in the sRGB encoding. It needs GL_RGBA8 or GL_RGB8.
	SRGB bool
	// SingleBuffered makes desktop GL call the color buffer the front buffer, and not the back.
	SingleBuffered bool
	// AccumBits is the least that each channel of the accumulation buffer must have, up to 16. Zero means no such
	// buffer. It takes no memory until it is used.
	AccumBits int
}

// Surface is a default framebuffer: what a window or a pbuffer holds. Presenting it in a window
// shows its back buffer and gives the front buffer that picture; the back buffer keeps it too.
type Surface struct {
	// device is nil once the surface is closed.
	device                    *Device
	config                    SurfaceConfig
	back, front, depthStencil renderbuffer
	images                    *store.Surface
}

var errSurfaceClosed = errors.New("the surface or its device is closed")

// SurfaceSamples lists, ascending, the sample counts above 1 that a surface can have.
func (d *Device) SurfaceSamples() []int { return d.store.SampleCounts(d.store.Storage(gl.RGBA8)) }

// NewSurface makes a surface, whose pixels start as zeros.
func (d *Device) NewSurface(config SurfaceConfig) (*Surface, error) {
	if d.contexts == nil {
		return nil, errors.New("the device is closed")
	}
	config.Color = cmp.Or(config.Color, gl.RGBA8)
	colorFormat := config.Color
	if config.SRGB {
		colorFormat = map[Enum]Enum{gl.RGBA8: gl.SRGB8_ALPHA8, gl.RGB8: gl.SRGB8}[config.Color]
	}
	if colorFormat == 0 || !slices.Contains([]Enum{gl.RGBA8, gl.RGB8, gl.RGB565, gl.RGB10_A2, gl.RGBA16F}, config.Color) {
		return nil, fmt.Errorf("a surface cannot have the color format %v (sRGB: %t)", config.Color, config.SRGB)
	}
	color := d.store.Storage(colorFormat)
	if config.Samples < 0 || config.Samples > d.store.MaxSamples(color) {
		return nil, fmt.Errorf("a surface has at most %d samples, not %d", d.store.MaxSamples(color), config.Samples)
	}
	if config.DepthBits < 0 || config.DepthBits > 32 || config.StencilBits < 0 || config.StencilBits > 8 {
		return nil, fmt.Errorf("a surface cannot have %d depth bits and %d stencil bits", config.DepthBits, config.StencilBits)
	}
	if config.AccumBits < 0 || config.AccumBits > accumBits {
		return nil, fmt.Errorf("an accumulation buffer has at most %d bits in a channel, not %d", accumBits, config.AccumBits)
	} else if config.AccumBits > 0 {
		config.AccumBits = accumBits
	}
	if config.Samples == 1 {
		config.Samples = 0
	}
	config.Samples = d.store.GrantSamples(color, config.Samples)

	depthStencil := d.store.Storage(surfaceDepthFormat(config))
	s := &Surface{device: d, config: config, images: d.store.NewSurface(color, depthStencil, config.Samples)}
	s.back.image, s.front.image, s.depthStencil.image = &s.images.Back, &s.images.Front, &s.images.DepthStencil
	if depthStencil != nil {
		s.config.DepthBits, s.config.StencilBits = int(depthStencil.DepthBits), int(depthStencil.StencilBits)
	}
	if err := s.Resize(config.Width, config.Height); err != nil {
		return nil, err
	}
	return s, nil
}

func surfaceDepthFormat(config SurfaceConfig) Enum {
	switch stencil := config.StencilBits > 0; {
	case config.DepthBits > 24 && stencil:
		return gl.DEPTH32F_STENCIL8
	case config.DepthBits > 24:
		return gl.DEPTH_COMPONENT32
	case config.DepthBits > 0 && stencil:
		return gl.DEPTH24_STENCIL8
	case config.DepthBits > 16:
		return gl.DEPTH_COMPONENT24
	case config.DepthBits > 0:
		return gl.DEPTH_COMPONENT16
	case stencil:
		return gl.STENCIL_INDEX8
	}
	return gl.NONE
}

// Config returns what the surface has, which may be more than was asked for, and its current size.
func (s *Surface) Config() SurfaceConfig { return s.config }

// Size returns the surface's size in pixels.
func (s *Surface) Size() (width, height int) { return s.config.Width, s.config.Height }

// Resize changes the size, keeping the colors that both sizes cover. On failure nothing changes.
func (s *Surface) Resize(width, height int) error {
	d := s.device
	switch {
	case !s.usable():
		return errSurfaceClosed
	case width < 0 || height < 0 || max(width, height) > d.store.MaxImageSize():
		return fmt.Errorf("a surface's sides are between 0 and %d, not %d×%d", d.store.MaxImageSize(), width, height)
	}
	s.drawPending()
	if err := s.images.Resize(width, height); err != nil {
		return err
	}
	s.config.Width, s.config.Height = width, height
	return nil
}

// Close frees the surface. A context that still has it is left with no surface.
func (s *Surface) Close() {
	if s.device == nil {
		return
	}
	s.drawPending()
	for c := range s.device.contexts {
		for _, f := range []*framebuffer{&c.images.defaultDraw, &c.images.defaultRead} {
			if f.surface == s {
				f.setSurface(nil)
			}
		}
	}
	s.images.Free()
	s.device = nil
}

// drawPending draws the immediate vertices that contexts still hold for the surface.
func (s *Surface) drawPending() {
	for c := range s.device.contexts {
		if c.images.defaultDraw.surface == s {
			c.flushVertices()
		}
	}
}

func (s *Surface) usable() bool { return s.device != nil && s.device.contexts != nil }

// Image waits for drawing to end and returns the colors, top row first. They are the back buffer's,
// unless the front buffer was the last to be drawn to.
func (s *Surface) Image() (*image.NRGBA, error) {
	if !s.usable() {
		return nil, errSurfaceClosed
	}
	s.drawPending()
	latest := s.images.Latest()
	return s.device.store.Picture(latest, latest.Whole())
}

// DrawImage is Surface.Image for the first draw buffer of the bound framebuffer. It changes no GL state.
func (c *context) DrawImage() (*image.NRGBA, error) {
	f := c.images.draw
	v := c.judge(f)
	if !v.complete() {
		return nil, fmt.Errorf("framebuffer %d is incomplete: %s", f.name, v.why)
	}
	for i := range f.drawBuffers {
		if a := f.drawBuffer(i); a != nil {
			if f.surface != nil && a == &f.attachments[frontPoint] {
				if err := f.surface.images.WillReadFront(); err != nil {
					return nil, err
				}
			}
			return c.device.store.Picture(a.image(), pixel.Box{Z: a.layer, Width: v.area.Width, Height: v.area.Height, Depth: 1})
		}
	}
	return nil, fmt.Errorf("framebuffer %d has no color buffer to draw to", f.name)
}

// SetSurfaces gives the default framebuffer a surface to draw to and one to read from. Either may be
// nil, which is also what a closed surface or one of another device counts as. The first surface
// that a context draws to sets its viewport and scissor box.
func (c *context) SetSurfaces(draw, read *Surface) {
	s := &c.images
	for f, surface := range map[*framebuffer]*Surface{&s.defaultDraw: draw, &s.defaultRead: read} {
		if surface != nil && surface.device != c.device {
			surface = nil
		}
		if f.surface != surface {
			f.setSurface(surface)
			c.framebufferChanged(f)
			c.buffersSelected(f)
		}
	}
	if draw = s.defaultDraw.surface; draw != nil && !s.hadSurface {
		s.hadSurface = true
		c.initViewport(draw.Size())
		if draw.config.SingleBuffered && c.isDesktop() {
			s.defaultDraw.drawBuffers[0], s.defaultRead.readBuffer = gl.FRONT, gl.FRONT
		}
	}
}

// Surfaces returns the surfaces that the default framebuffer has.
func (c *context) Surfaces() (draw, read *Surface) {
	return c.images.defaultDraw.surface, c.images.defaultRead.surface
}

// setSurface makes a surface's buffers the attachments of a default framebuffer. The surface owns
// them, so they are not counted.
func (f *framebuffer) setSurface(s *Surface) {
	f.surface, f.attachments, f.verdict = s, [attachmentPoints]attachment{}, framebufferVerdict{}
	if s == nil {
		return
	}
	f.attachments[backPoint].renderbuffer = &s.back
	if !s.config.SingleBuffered {
		f.attachments[frontPoint].renderbuffer = &s.front
	}
	if s.config.DepthBits > 0 {
		f.attachments[depthPoint].renderbuffer = &s.depthStencil
	}
	if s.config.StencilBits > 0 {
		f.attachments[stencilPoint].renderbuffer = &s.depthStencil
	}
}
