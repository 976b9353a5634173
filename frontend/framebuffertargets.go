package frontend

import (
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// targetSummary is what the pipeline's state depends on in the draw framebuffer.
type targetSummary struct {
	width, height, layers  int
	samples, views         int
	colors                 [maxDrawBuffers]colorTarget
	depthBits, stencilBits int
	// both means that fragment output 0 goes to colors 0 and 1.
	both bool
}

type colorTarget struct {
	present bool
	kind    pixel.ComponentKind
	// hasAlpha is false if the GL format has none, whatever the device's image holds there.
	hasAlpha bool
	// deep means that red or alpha has more than 8 bits.
	deep bool
}

// syncFramebuffer makes the draw framebuffer, which is complete, the backend's targets.
func (c *context) syncFramebuffer() {
	if summary := c.setTargets(c.images.draw); summary != c.images.target {
		previous := c.images.target
		c.images.target = summary
		previous.width, previous.height = summary.width, summary.height
		c.dirty |= dirtyViewport
		if previous != summary {
			c.dirty |= dirtyVariant | dirtyRaster | dirtyDepthStencil | dirtyBlend | dirtyMultisample
		}
	}
}

func (c *context) setTargets(f *framebuffer) targetSummary {
	c.willWrite(f, false)
	v := c.judge(f)
	summary := targetSummary{both: f.drawsToBoth(), views: v.views, width: v.area.Width, height: v.area.Height, layers: v.area.Depth, samples: max(1, v.samples)}
	targets := store.Targets{Width: summary.width, Height: summary.height, Layers: summary.layers, Samples: summary.samples, Views: v.views, SRGB: c.fixed.framebufferSRGB}
	var room [attachmentPoints]*store.Image
	withStandIns := room[:0]
	if v.implicit {
		withStandIns = c.readyStandIns(f, withStandIns)
	}
	for i := range f.drawBuffers {
		if a := f.drawBuffer(i); a != nil {
			targets.Colors[i] = c.drawnImage(a)
		}
	}
	if a := f.attached(depthPoint); a != nil {
		targets.DepthStencil, summary.depthBits = c.drawnImage(a), int(a.image().Storage.DepthBits)
	}
	if a := f.attached(stencilPoint); a != nil {
		targets.DepthStencil, summary.stencilBits = c.drawnImage(a), int(a.image().Storage.StencilBits)
	}
	c.succeeded(c.device.store.SetTargets(&targets))
	c.device.store.DrawingFor(withStandIns)
	for i := range targets.Colors {
		if img := targets.Colors[i].Image; img != nil {
			summary.colors[i] = colorTarget{true, img.Storage.Kind, img.Storage.ColorBits[3] > 0, max(img.Storage.ColorBits[0], img.Storage.ColorBits[3]) > 8}
		}
	}
	return summary
}

// useTargets makes a complete framebuffer the backend's targets for a command that is not a draw.
func (c *context) useTargets(f *framebuffer) {
	c.beginCommand()
	if f != c.images.draw {
		c.dirty |= dirtyFramebuffer
	}
	if c.dirty&dirtyFramebuffer != 0 {
		c.setTargets(f)
	}
}
