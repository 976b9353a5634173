package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/vkdesc"
)

// lineStyle is what a pipeline fixes of how lines look.
type lineStyle uint8

const (
	smoothLines lineStyle = 1 << iota
	stippledLines
)

func (d *Device) lineStyleOf(s *vkdesc.RasterState) (style lineStyle) {
	if s.SmoothLines && d.caps.SmoothLines {
		style |= smoothLines
	}
	if s.StippleFactor != 0 && d.caps.LineStipple {
		style |= stippledLines
	}
	return style
}

// lineRasterization picks the mode that is nearest to a style. A stipple carries meaning, so it comes before smoothing.
func (d *Device) lineRasterization(key *pipelineKey, samples int) (mode native.LineMode, stippled bool) {
	stippled = key.lines&stippledLines != 0
	// Vulkan forbids these three with Bresenham and smooth lines.
	byPixel := d.caps.BresenhamLines && !key.alphaToCoverage && !key.alphaToOne && key.sampleShading == 0
	switch {
	case byPixel && samples == 1 && key.lines&smoothLines != 0 && (!stippled || d.tuning.smoothStipple):
		return native.SmoothLines, stippled
	case byPixel && samples == 1:
		return native.BresenhamLines, stippled
	case stippled && d.tuning.rectangularStipple:
		return native.RectangularLines, true
	case stippled && byPixel:
		return native.BresenhamLines, true
	}
	return native.DefaultLines, false
}

// recordLineStipple sets the pattern at the start of a batch too, since every pipeline has it as dynamic state.
func (d *Device) recordLineStipple(s *vkdesc.RasterState) {
	if d.caps.LineStipple && (s.StippleFactor != 0 || !d.recorded.known) {
		d.recordScalar(native.LineStipple, uint32(max(s.StippleFactor, 1))<<16|uint32(s.StipplePattern))
	}
}
