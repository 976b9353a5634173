package fixedstate

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

var cullModes = []pair[vk.CullModeFlags]{
	{gl.BACK, vk.CullModeBack},
	{gl.FRONT, vk.CullModeFront},
	{gl.FRONT_AND_BACK, vk.CullModeFrontAndBack},
}

// Raster is GL's state for turning primitives into fragments.
type Raster struct {
	Cull                bool
	CullFace, FrontFace gl.Enum
	// OriginUpperLeft is the origin that glClipControl sets.
	OriginUpperLeft               bool
	DepthClamp                    bool
	LineWidth                     float32
	LineSmooth, LineStipple       bool
	StippleFactor, StipplePattern int32

	OffsetFill, OffsetLine, OffsetPoint    bool
	OffsetFactor, OffsetUnits, OffsetClamp float32
}

// DefaultRaster returns the state of a new context.
func DefaultRaster() Raster {
	return Raster{CullFace: gl.BACK, FrontFace: gl.CCW, LineWidth: 1, StippleFactor: 1, StipplePattern: 0xFFFF}
}

// Vulkan describes the state for a draw. The polygon mode is GL_FILL, GL_LINE or GL_POINT for a draw
// of polygons, and GL_NONE for one of points or lines, which no polygon state affects.
func (r *Raster) Vulkan(polygonMode gl.Enum, multisampled bool) vkdesc.RasterState {
	state := vkdesc.RasterState{DepthClamp: r.DepthClamp, LineWidth: r.LineWidth, FrontFace: vk.FrontFaceCounterClockwise}
	if !multisampled {
		state.LineWidth = max(1, float32(math.Round(float64(r.LineWidth))))
	}
	// Vulkan measures winding with y down. Images keep GL's row order, so the two are mirror images
	// until the upper-left origin flips the viewport.
	if (r.FrontFace == gl.CCW) != r.OriginUpperLeft {
		state.FrontFace = vk.FrontFaceClockwise
	}
	if r.Cull {
		state.CullMode = find(cullModes, r.CullFace)
	}
	switch polygonMode {
	case gl.LINE:
		state.PolygonMode = vk.PolygonModeLine
	case gl.POINT:
		state.PolygonMode = vk.PolygonModePoint
	}
	if state.DepthBias = r.Offsets(polygonMode); state.DepthBias {
		state.BiasConstant, state.BiasSlope, state.BiasClamp = r.OffsetUnits, r.OffsetFactor, r.OffsetClamp
	}
	return state
}

// StyleLines adds smoothing, and any stipple if the device is to apply it, to the state of a draw that rasterizes
// lines. A smooth line's width is not rounded.
func (r *Raster) StyleLines(state *vkdesc.RasterState, smooth, stipples bool) {
	if smooth {
		state.SmoothLines, state.LineWidth = true, r.LineWidth
	}
	if r.LineStipple && stipples {
		state.StippleFactor, state.StipplePattern = uint16(r.StippleFactor), uint16(r.StipplePattern)
	}
}

// Multisample is GL's state for a fragment's coverage.
type Multisample struct {
	Enabled                     bool
	AlphaToCoverage, AlphaToOne bool
	Coverage, CoverageInvert    bool
	CoverageValue               float32
	Masked                      bool
	Mask                        uint32
	// Shading asks for at least the share ShadingValue of the samples to be shaded apart.
	Shading      bool
	ShadingValue float32
}

// DefaultMultisample returns the state of a new context.
func DefaultMultisample() Multisample {
	return Multisample{Enabled: true, CoverageValue: 1, Mask: ^uint32(0)}
}

// ShadesSamples reports whether the samples of a framebuffer with that many are shaded apart.
func (m *Multisample) ShadesSamples(samples int) bool {
	return m.Shading && m.Enabled && m.ShadingValue*float32(samples) > 1
}

// Vulkan describes the state for a framebuffer with that many samples. Vulkan has no sample coverage,
// so it becomes part of the sample mask.
func (m *Multisample) Vulkan(samples int) vkdesc.MultisampleState {
	if !m.Enabled || samples <= 1 {
		return vkdesc.MultisampleState{}
	}
	kept := ^uint32(0)
	if m.Coverage {
		kept = 1<<int(m.CoverageValue*float32(samples)+0.5) - 1
		if m.CoverageInvert {
			kept = ^kept
		}
	}
	if m.Masked {
		kept &= m.Mask
	}
	state := vkdesc.MultisampleState{DisabledSamples: ^kept & (1<<samples - 1), AlphaToCoverage: m.AlphaToCoverage, AlphaToOne: m.AlphaToOne}
	if m.ShadesSamples(samples) {
		// GL allows more shading than was asked for, and one value needs one pipeline.
		state.MinSampleShading = 1
	}
	return state
}
