package frontend

import (
	"cmp"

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
	both          bool
	severalColors bool
}

type colorTarget struct {
	present bool
	kind    pixel.ComponentKind
	// hasAlpha is false if the GL format has none, whatever the device's image holds there.
	hasAlpha bool
	// deep means that red or alpha has more than 8 bits.
	deep bool
	// encoded means that colors are converted to sRGB.
	encoded bool
	// bits are those that a logic operation works on, and 2 for a component that is missing.
	bits [4]uint8
}

// takesLogic reports whether logic operations apply.
func (t *colorTarget) takesLogic() bool { return t.kind != pixel.KindFloat && !t.encoded }

func describeColorTarget(s *pixel.Storage, encodes bool) colorTarget {
	t := colorTarget{present: true, kind: s.Kind, hasAlpha: s.ColorBits[3] > 0, deep: max(s.ColorBits[0], s.ColorBits[3]) > 8, encoded: s.SRGB && encodes}
	for i, bits := range s.StoredBits {
		t.bits[i] = cmp.Or(bits, 2)
	}
	return t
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
	update(c, &c.fixed.stages.fallbacks.detached, 0, dirtyBlend)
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
	hasColor := false
	for i := range targets.Colors {
		if img := targets.Colors[i].Image; img != nil {
			summary.colors[i] = describeColorTarget(img.Storage, targets.SRGB)
			summary.severalColors, hasColor = hasColor, true
		}
	}
	return summary
}

// useTargets makes a complete framebuffer the backend's targets for a command that is not a draw.
func (c *context) useTargets(f *framebuffer) {
	c.beginCommand()
	if f != c.images.draw || c.fixed.stages.fallbacks.detached != 0 {
		c.dirty |= dirtyFramebuffer
	}
	if c.dirty&dirtyFramebuffer != 0 {
		c.setTargets(f)
	}
}
