package frontend

import (
	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/internal/vkdesc"
)

// With GL_MULTISAMPLE off, a primitive covers all samples of a pixel or none, as it covers the center. Vulkan
// has no such mode. So the draw is made once for each sample, with the others masked, and moved so that the
// pixel's center falls on that sample.

// drawsSamplesApart reports whether each sample needs a draw of its own.
func (c *context) drawsSamplesApart() bool {
	return !c.fixed.multisample.Enabled && rasterval.SampleOffsets[c.images.target.samples] != nil
}

// sampleShift returns how far to move the viewport for the sample that is being drawn.
func (c *context) sampleShift() (x, y float32) {
	offset := rasterval.SampleOffsets[c.images.target.samples][c.draw.sample]
	return float32(offset[0]) / 16, float32(offset[1]) / 16
}

// oneSampleState keeps only the sample that is being drawn. Shading it apart interpolates at that sample,
// which is where the center has gone.
func (c *context) oneSampleState() vkdesc.MultisampleState {
	all := uint32(1)<<c.images.target.samples - 1
	return vkdesc.MultisampleState{DisabledSamples: all &^ (1 << c.draw.sample), MinSampleShading: 1}
}

// drawOtherSamples follows the draw of sample 0.
func (c *context) drawOtherSamples() {
	c.emulated("with GL_MULTISAMPLE off, a draw to a multisampled framebuffer is made once for each sample",
		"leave GL_MULTISAMPLE on, or draw to a framebuffer with one sample")
	c.withoutCounting(func() {
		for c.draw.sample = 1; c.draw.sample < c.images.target.samples; c.draw.sample++ {
			c.dirty |= dirtyViewport | dirtyMultisample
			c.recordDraw()
		}
	})
	c.draw.sample = 0
	c.dirty |= dirtyViewport | dirtyMultisample
}

// withoutCounting repeats a draw, whose primitives have been captured and counted already.
func (c *context) withoutCounting(draw func()) {
	capturing := c.capturing()
	c.queries.counters.HidePrimitives(true)
	c.dirty |= dirtyQueries
	if capturing {
		c.setCapturing(false)
	}
	draw()
	if capturing {
		c.setCapturing(true)
	}
	c.queries.counters.HidePrimitives(false)
	c.dirty |= dirtyQueries
}
