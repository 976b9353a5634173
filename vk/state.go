package vk

// MaxColorAttachments is the most color attachments that a draw can have.
const MaxColorAttachments = 8

// VertexBinding is a VertexInputBindingDescription together with its divisor, which counts only when
// InputRate is VertexInputRateInstance.
type VertexBinding struct {
	Binding   uint32
	Stride    uint32
	InputRate VertexInputRate
	Divisor   uint32
}

// SamplerState describes a sampler.
type SamplerState struct {
	MagFilter, MinFilter         Filter
	MipmapMode                   SamplerMipmapMode
	AddressU, AddressV, AddressW SamplerAddressMode
	LodBias, MinLod, MaxLod      float32
	// MaxAnisotropy above 1 turns anisotropic filtering on.
	MaxAnisotropy float32
	Compare       bool
	CompareOp     CompareOp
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
	PolygonMode PolygonMode
	CullMode    CullModeFlags
	FrontFace   FrontFace
	// ProvokingLast takes flat values from the last vertex. It counts only with ProvokingVertexLast.
	ProvokingLast bool
	DepthBias     bool

	BiasConstant, BiasSlope, BiasClamp float32
	LineWidth                          float32
}

// StencilState is VkStencilOpState: the stencil test of one face.
type StencilState struct {
	Fail, Pass, DepthFail             StencilOp
	Compare                           CompareOp
	CompareMask, WriteMask, Reference uint32
}

// DepthStencilState describes the depth and stencil tests.
type DepthStencilState struct {
	DepthTest, DepthWrite, StencilTest bool
	DepthCompare                       CompareOp
	Front, Back                        StencilState
}

// BlendAttachment describes how fragments reach one color attachment.
type BlendAttachment struct {
	Enable             bool
	SrcColor, DstColor BlendFactor
	ColorOp            BlendOp
	SrcAlpha, DstAlpha BlendFactor
	AlphaOp            BlendOp
	WriteMask          ColorComponentFlags
}

// ColorComponentAll is the write mask that lets everything through.
const ColorComponentAll = ColorComponentR | ColorComponentG | ColorComponentB | ColorComponentA

// BlendState describes how fragments reach the color attachments.
type BlendState struct {
	Attachments   [MaxColorAttachments]BlendAttachment
	LogicOpEnable bool
	LogicOp       LogicOp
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
