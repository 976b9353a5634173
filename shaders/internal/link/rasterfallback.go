package link

import (
	"slices"
	"unsafe"

	"github.com/glvk/glvk/internal/rasterval"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// SpareComponents returns how many the device has room for from SpareLocation on.
func (p *Program) SpareComponents() int {
	// Vulkan counts the position and the point size against the limit, and likewise gl_FragCoord.
	const builtins = 4 + 1
	limits, device := &p.options.Limits, &p.options.Device
	room := min(limits.OutputComponents(p.LastVertexStage().Kind), limits.InputComponents(language.Fragment))
	if *device != (Components{}) {
		room = min(device.VertexOutput, device.FragmentInput)
	}
	return room - builtins - 4*p.SpareLocation()
}

// BaseOf returns the type in which shaders see an attachment's components.
func BaseOf(n rasterval.Number) types.Base {
	switch n {
	case rasterval.Int:
		return types.Int
	case rasterval.Uint:
		return types.Uint
	}
	return types.Float
}

// addFallbacks is the part of ForRaster for the stages that a device lacks.
func (p *Program) addFallbacks(f rasterval.Fallbacks) {
	var values rasterval.Values
	eachViewport := func(s *Stage, offset uintptr) *Global {
		count := 1
		if f.ManyViewports {
			count = len(values.Viewports)
		}
		g := p.addRasterValue(s, types.ArrayOf(types.Vec4, count), offset)
		g.DynamicIndex = f.ManyViewports
		return g
	}
	if last := p.LastVertexStage(); f.Shape.Source != 0 {
		if f.Shape.Faced() {
			p.addPolygonValues(last)
		}
		last.Raster.Style = p.addRasterValue(last, types.Vec4, unsafe.Offsetof(values.Style))
		last.Raster.Viewports = eachViewport(last, unsafe.Offsetof(values.Viewports))
	}
	s := p.Stages[language.Fragment]
	if s == nil {
		return
	}
	for location := range f.Targets {
		t := &f.Targets[location]
		if t.ReadsConstant() && s.Raster.BlendColor == nil {
			s.Raster.BlendColor = p.addRasterValue(s, types.Vec4, unsafe.Offsetof(values.BlendColor))
		}
		if t.ReadsAttachment() && !slices.ContainsFunc(s.Attachments, func(a Attachment) bool { return a.Location == location }) {
			s.Attachments = append(slices.Clip(s.Attachments), Attachment{location, s.FirstStorageBinding() + len(s.Attachments), BaseOf(t.Number)})
		}
	}
	if f.OffsetDepth {
		s.Raster.Bias = p.addRasterValue(s, types.Vec4, unsafe.Offsetof(values.Bias))
	}
	if f.Shape.Stipple || f.Shape.Smooth {
		s.Raster.Style = p.addRasterValue(s, types.Vec4, unsafe.Offsetof(values.Style))
	}
	if f.OffsetDepth || f.ClampDepth {
		s.Raster.DepthRanges = eachViewport(s, unsafe.Offsetof(values.DepthRanges))
	}
}
