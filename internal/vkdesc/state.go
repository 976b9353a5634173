package vkdesc

import "github.com/glvk/glvk/vk"

// MaxColorAttachments is the most color attachments that a draw can have.
const MaxColorAttachments = 8

// MaxViewports is the most viewports, and scissor rectangles, that a draw can have.
const MaxViewports = 16

// SamplerState describes a sampler.
type SamplerState struct {
	MagFilter, MinFilter         vk.Filter
	MipmapMode                   vk.SamplerMipmapMode
	AddressU, AddressV, AddressW vk.SamplerAddressMode
	LodBias, MinLod, MaxLod      float32
	// MaxAnisotropy above 1 turns anisotropic filtering on.
	MaxAnisotropy float32
	Compare       bool
	CompareOp     vk.CompareOp
	// Border holds the bits of four floats, or four integers if IntegerBorder is set. A device without
	// CustomBorderColor uses the nearest of transparent black, opaque black and opaque white.
	Border        [4]uint32
	IntegerBorder bool
	// NonSeamlessCube filters each face of a cube apart, where the device has that capability.
	NonSeamlessCube bool
}

// RasterState describes how primitives become fragments.
type RasterState struct {
	Discard     bool
	DepthClamp  bool
	PolygonMode vk.PolygonMode
	CullMode    vk.CullModeFlags
	FrontFace   vk.FrontFace
	// ProvokingLast takes flat values from the last vertex. It counts only with ProvokingVertexLast.
	ProvokingLast bool
	DepthBias     bool
	// SmoothLines puts a line's coverage in its alpha. It counts only with the capability, and with one sample.
	SmoothLines bool
	// StippleFactor, from 1 to 256, turns line stippling on. It counts only with LineStipple.
	StippleFactor, StipplePattern uint16

	BiasConstant, BiasSlope, BiasClamp float32
	LineWidth                          float32
}

// StencilState is VkStencilOpState: the stencil test of one face.
type StencilState struct {
	Fail, Pass, DepthFail             vk.StencilOp
	Compare                           vk.CompareOp
	CompareMask, WriteMask, Reference uint32
}

// DepthStencilState describes the depth and stencil tests.
type DepthStencilState struct {
	DepthTest, DepthWrite, StencilTest bool
	DepthCompare                       vk.CompareOp
	Front, Back                        StencilState
}

// BlendAttachment describes how fragments reach one color attachment.
type BlendAttachment struct {
	Enable             bool
	SrcColor, DstColor vk.BlendFactor
	ColorOp            vk.BlendOp
	SrcAlpha, DstAlpha vk.BlendFactor
	AlphaOp            vk.BlendOp
	WriteMask          vk.ColorComponentFlags
}

// ColorComponentAll is the write mask that lets everything through.
const ColorComponentAll = vk.ColorComponentR | vk.ColorComponentG | vk.ColorComponentB | vk.ColorComponentA

// BlendState describes how fragments reach the color attachments.
type BlendState struct {
	Attachments   [MaxColorAttachments]BlendAttachment
	LogicOpEnable bool
	LogicOp       vk.LogicOp
	Constants     [4]float32
}

// MultisampleState describes coverage. Its zero value writes every covered sample.
type MultisampleState struct {
	// DisabledSamples has a bit set for each sample that is never written: the inverse of a sample mask.
	DisabledSamples             uint32
	AlphaToCoverage, AlphaToOne bool
	// MinSampleShading above 0 turns sample shading on.
	MinSampleShading float32
}
