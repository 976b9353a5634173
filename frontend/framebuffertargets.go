package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// targetSummary is what the pipeline's state depends on in the draw framebuffer.
type targetSummary struct {
	width, height, layers  int
	samples                int
	colors                 [maxDrawBuffers]colorTarget
	depthBits, stencilBits int
}

type colorTarget struct {
	present bool
	kind    pixel.ComponentKind
	// hasAlpha is false if the GL format has none, whatever the device's image holds there.
	hasAlpha bool
}

const allComponents = 0xf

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
	v := c.judge(f)
	summary := targetSummary{width: v.area.width, height: v.area.height, layers: v.area.depth, samples: max(1, v.samples)}
	targets := vulkan.Targets{Width: max(1, summary.width), Height: max(1, summary.height), Layers: summary.layers, Samples: summary.samples}
	for i, name := range f.drawBuffers {
		if name == gl.NONE {
			continue
		}
		if a := f.drawBuffer(i); a != nil {
			if targets.Colors[i] = c.attachmentView(a, summary.layers); targets.Colors[i] != nil {
				storage := a.image().storage
				summary.colors[i] = colorTarget{true, storage.Kind, storage.ColorBits[3] > 0}
			}
		}
	}
	if a := f.attached(depthPoint); a != nil {
		targets.DepthStencil, summary.depthBits = c.attachmentView(a, summary.layers), int(a.image().storage.DepthBits)
	}
	if a := f.attached(stencilPoint); a != nil {
		targets.DepthStencil, summary.stencilBits = c.attachmentView(a, summary.layers), int(a.image().storage.StencilBits)
	}
	c.gpu.SetTargets(&targets)
	return summary
}

func (c *context) attachmentView(a *attachment, layers int) *vulkan.View {
	img := c.realizeAttachment(a)
	if img == nil {
		return nil
	}
	return img.store.gpu.View(img.layerView(a.layer, layers, c.fixed.framebufferSRGB))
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
