package rasterval

import (
	"unique"

	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Fallbacks is the fixed stages that shaders do in place of a device that lacks them. Its zero value has none.
type Fallbacks struct {
	// Targets has the color attachments whose final value the fragment shader works out.
	Targets [vkdesc.MaxColorAttachments]Target
	// Samples is those of a pixel, if there are several and a fallback depends on them. ShadesSamples says that
	// the device can run a shader for each.
	Samples       uint8
	ShadesSamples bool
	// ClipSamples decides for each sample whether a clip distance keeps it.
	ClipSamples                 bool
	AlphaToCoverage, AlphaToOne bool
	// ClampDepth keeps what lies beyond the near and far planes, and clamps its depth. OffsetDepth adds the
	// polygon offset. With either, the fragment shader writes the depth.
	ClampDepth, OffsetDepth bool
	// ManyViewports says that gl_ViewportIndex chooses the viewport and the depth range.
	ManyViewports bool
	// Shape is what the primitives of a computed draw become.
	Shape Shape
}

// Target says how a fragment's color combines with an attachment's. The device neither blends nor masks it.
type Target struct {
	// Number is Native for an attachment that is left to the device.
	Number Number
	// Bits are those of each component, for a logic operation.
	Bits [4]uint8
	// Blend has the write mask even if it does not blend.
	Blend   vkdesc.BlendAttachment
	Logic   bool
	LogicOp vk.LogicOp
}

// Number is the kind of an attachment's components.
type Number uint8

// The kinds of component.
const (
	Native Number = iota
	Unorm
	Snorm
	Float
	Int
	Uint
)

// ReadsAttachment reports whether the result depends on what the attachment holds.
func (t *Target) ReadsAttachment() bool {
	// An operation's two low bits give its result for a source of 1, and its high bits for 0.
	needsDestination := t.Logic && (t.LogicOp^t.LogicOp>>1)&0b0101 != 0
	return t.Number != Native && (needsDestination || t.Blend.Enable || t.Blend.WriteMask != vkdesc.ColorComponentAll)
}

// ReadsConstant reports whether a blend factor is made from the constant color.
func (t *Target) ReadsConstant() bool {
	for _, f := range [...]vk.BlendFactor{t.Blend.SrcColor, t.Blend.DstColor, t.Blend.SrcAlpha, t.Blend.DstAlpha} {
		if f >= vk.BlendFactorConstantColor && f <= vk.BlendFactorOneMinusConstantAlpha {
			return true
		}
	}
	return false
}

// Key stands for some Fallbacks in a variant, which is copied and compared too often to hold them.
type Key struct{ handle unique.Handle[Fallbacks] }

// Key is zero if there are no fallbacks.
func (f *Fallbacks) Key() Key {
	if *f == (Fallbacks{}) {
		return Key{}
	}
	return Key{unique.Make(*f)}
}

// Fallbacks returns what the key stands for.
func (k Key) Fallbacks() Fallbacks {
	if k == (Key{}) {
		return Fallbacks{}
	}
	return k.handle.Value()
}

// SampleOffsets holds Vulkan's standard sample locations by count, in sixteenths of a pixel from the center.
var SampleOffsets = map[int][][2]int8{
	2: {{4, 4}, {-4, -4}},
	4: {{-2, -6}, {6, -2}, {-6, 2}, {2, 6}},
	8: {{1, -3}, {-1, 3}, {5, 1}, {-3, -5}, {-5, 5}, {-7, -1}, {3, 7}, {7, -7}},
	16: {
		{1, 1}, {-1, -3}, {-3, 2}, {4, -1}, {-5, -2}, {2, 5}, {5, 3}, {3, -5},
		{-2, 6}, {0, -7}, {-4, -6}, {-6, 4}, {-8, 0}, {7, -4}, {6, 7}, {-7, -8},
	},
}
