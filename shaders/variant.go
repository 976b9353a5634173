package shaders

import (
	"github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/fallback"
	"github.com/glvk/glvk/shaders/internal/lower"
	"github.com/glvk/glvk/shaders/internal/types"
)

// MaxColorAttachments is the most draw buffers that a program can write.
const MaxColorAttachments = 8

// maxClipDistances is the number of bits in [Variant.ClipDistances].
const maxClipDistances = 8

// Variant is the draw state that a program's SPIR-V depends on. It is
// comparable; [Program.Canonical] clears what a program does not depend on.
type Variant struct {
	// DepthZeroToOne leaves clip-space z alone. Otherwise the last vertex
	// stage maps GL's -w..w to Vulkan's 0..w.
	DepthZeroToOne bool
	// PointCoordLowerLeft puts gl_PointCoord's origin at the lower left.
	PointCoordLowerLeft bool
	// Points says that points are rasterized, for which Vulkan needs a size.
	// A geometry shader that outputs points implies it.
	Points bool
	// FixedPointSize takes the size from [Hidden.PointSize], not gl_PointSize.
	FixedPointSize bool
	// SingleLayer drops writes to gl_Layer, for a framebuffer without layers.
	SingleLayer bool
	// DualSource keeps the outputs of index 1.
	DualSource bool
	// DuplicateColor writes color 0 to attachment 1 as well, in place of color 1.
	// DualSource rules it out.
	DuplicateColor bool
	// ClipDistances has a bit for each enabled clip distance, or plane: see [LinkOptions.ClipPlanes].
	ClipDistances uint8
	// Feedback says how outputs are captured.
	Feedback FeedbackMode
	// Attachments is the kind of each color attachment. [NoKind] drops the output.
	Attachments [MaxColorAttachments]Kind
	// TwoSided takes gl_Color and gl_SecondaryColor of back-facing polygons from the back outputs.
	TwoSided bool
	// FlatColors takes those two from the provoking vertex, unless a shader gives them a qualifier.
	FlatColors bool
	// ClampVertexColors clamps the built-in colors that the last vertex stage writes to 0..1.
	ClampVertexColors bool
	// ClampFragmentColors clamps the fragment shader's float outputs to 0..1.
	ClampFragmentColors bool
	// Raster selects the alpha test and the other stages of rasterization that are emulated.
	Raster Raster
	// Saturate has a bit for each of the fragment stage's first 32 [StageLayout.Resources], in one word for each of s,
	// t and r. Lookups through those samplers clamp that coordinate to the texture. With a bit in the fourth word,
	// the level of a lookup without a bias still follows the coordinates as they were.
	Saturate [4]uint32
	// Indirect says that the device reads the draw's parameters from a buffer, so that Vulkan's base vertex, first
	// instance and draw index are GL's. It needs shaderDrawParameters. Otherwise the first instance must be 0.
	Indirect bool
	// PatchVertices is the size of a patch, for a program that evaluates patches and has no control shader.
	PatchVertices uint8
	// Blend is an equation of KHR_blend_equation_advanced, such as MULTIPLY, or 0. The fragment shader then
	// blends color 0 with attachment 0 by itself.
	Blend glenum.Enum
	// Multisampled says that the attachments which the fragment shader reads have several samples.
	Multisampled bool
	// PerSample interpolates every input, and gl_FragCoord, at the sample. Some devices do so only if the shader asks.
	PerSample bool
	// Fallbacks stand in for features that a device lacks. They are for glvk's own use, and others leave them zero.
	Fallbacks fallbacks
}

type fallbacks fallback.Key

// FeedbackMode is a way to do transform feedback.
type FeedbackMode uint8

// The ways to do transform feedback.
const (
	FeedbackOff       FeedbackMode = iota
	FeedbackExtension              // VK_EXT_transform_feedback
	FeedbackStorage                // the vertex shader writes to storage buffers
)

func (v Variant) internal() *lower.Variant {
	attachments := make([]types.Base, len(v.Attachments))
	for i, kind := range v.Attachments {
		if kind >= Float && kind <= Uint {
			attachments[i] = [...]types.Base{Float: types.Float, Int: types.Int, Uint: types.Uint}[kind]
		}
	}
	return &lower.Variant{
		DepthZeroToOne: v.DepthZeroToOne, PointCoordLowerLeft: v.PointCoordLowerLeft,
		Points: v.Points, FixedPointSize: v.FixedPointSize,
		SingleLayer: v.SingleLayer, DualSource: v.DualSource, ClipDistances: v.ClipDistances,
		FeedbackExtension: v.Feedback == FeedbackExtension, FeedbackStorage: v.Feedback == FeedbackStorage,
		Attachments: attachments, Saturate: v.Saturate, Raster: v.raster(),
		Key:      fallback.Key(v.Fallbacks),
		TwoSided: v.TwoSided, FlatColors: v.FlatColors, ClampVertexColors: v.ClampVertexColors, ClampFragmentColors: v.ClampFragmentColors,
		DuplicateColor: v.DuplicateColor && !v.DualSource,
		Indirect:       v.Indirect, PatchVertices: int(v.PatchVertices), Blend: v.Blend, Multisampled: v.Multisampled, PerSample: v.PerSample,
	}
}

// Canonical clears the parts of a variant that make no difference to the
// program, so that equal results can share modules and pipelines.
func (p *Program) Canonical(v Variant) Variant {
	alwaysPoints := p.matters.Points
	v.FixedPointSize = v.FixedPointSize && p.matters.FixedPointSize && (v.Points || alwaysPoints)
	v.Points = v.Points && !alwaysPoints
	v.Raster = v.Raster.within(p.matters.Raster)
	v.PointCoordLowerLeft = v.PointCoordLowerLeft && (p.matters.PointCoordLowerLeft || v.Raster.CoordReplace != 0)
	v.SingleLayer = v.SingleLayer && p.matters.SingleLayer
	v.Fallbacks.LayersAsViews = v.Fallbacks.LayersAsViews && v.Fallbacks.Computed
	v.Fallbacks.SingleViewport = v.Fallbacks.SingleViewport && p.details.WritesViewport
	v.DualSource = v.DualSource && p.DualSource
	v.ClipDistances &= p.matters.ClipDistances
	v.TwoSided = v.TwoSided && p.matters.TwoSided
	v.FlatColors = v.FlatColors && p.ShadesColors
	v.ClampVertexColors = v.ClampVertexColors && p.matters.ClampVertexColors
	v.ClampFragmentColors = v.ClampFragmentColors && p.matters.ClampFragmentColors
	v.Indirect = v.Indirect && p.matters.Indirect
	v.PatchVertices &= p.matters.PatchVertices
	v.Blend &= p.matters.Blend
	v.Multisampled = v.Multisampled && p.matters.Multisampled
	v.PerSample = v.PerSample && p.matters.PerSample
	if v.Fallbacks.Computed {
		// The kernels have no variants, and an outline would need a geometry stage.
		v.Indirect, v.PatchVertices, v.Raster.Outline = false, 0, 0
	}
	if len(p.Feedback) == 0 || v.Fallbacks.Computed {
		v.Feedback = FeedbackOff
	}
	written := p.OutputMask
	if v.DuplicateColor {
		written &^= 2
		if v.DuplicateColor = written&1 != 0 && !v.DualSource; v.DuplicateColor {
			written |= 2
		}
	}
	for i := range v.Attachments {
		if written&(1<<i) == 0 {
			v.Attachments[i] = NoKind
		}
	}
	return v
}
