package vkdesc

import "github.com/glvk/glvk/vk"

// Capabilities says what a device can do beyond what Vulkan 1.3 guarantees, after anything that
// GLVK_DISABLE turned off. The zero value has no optional feature and the guaranteed formats;
// MinimumCapabilities adds the guaranteed limits.
type Capabilities struct {
	// Vertex input.
	VertexAttributeDivisor bool
	MaxVertexAttribDivisor uint32
	IndexTypeUint8         bool
	ListRestart            bool
	DynamicVertexInput     bool

	// Shaders.
	GeometryShader               bool
	TessellationShader           bool
	GeometryPointSize            bool // a geometry shader may write the point size
	Float16                      bool
	Float64                      bool
	ClipDistance                 bool
	VertexStores                 bool // a vertex shader may write to storage buffers
	ImageCubeArray               bool
	FragmentStores               bool // a fragment shader may write to storage buffers and images
	ImageGather                  bool // gathers may have offsets
	Int64                        bool
	CullDistance                 bool
	VertexLayer                  bool // vertex and evaluation shaders may choose the layer and the viewport
	DrawParameters               bool
	ImageWriteWithoutFormat      bool
	ImageExtendedFormats         bool
	SubgroupVote, SubgroupBallot bool // in every stage
	StencilExport                bool

	// Transform feedback and queries.
	TransformFeedback        bool // with its count of primitives written
	PrimitivesGeneratedQuery bool
	PreciseOcclusion         bool
	Timestamps               bool
	PipelineStatistics       bool
	GeometryStreams          bool

	// Rasterization and blending.
	ProvokingVertexLast bool
	BresenhamLines      bool
	LineStipple         bool
	SmoothLines         bool
	WideLines           bool
	LargePoints         bool
	FillModeNonSolid    bool
	DepthClamp          bool
	DepthBiasClamp      bool
	SampleShading       bool
	AlphaToOne          bool
	IndependentBlend    bool
	DualSourceBlend     bool
	LogicOp             bool
	MultiViewport       bool
	Multiview           bool

	// Sampling.
	Anisotropy         bool
	CustomBorderColor  bool
	MirrorClampToEdge  bool
	NonSeamlessCubeMap bool

	// UnifiedMemory means that the CPU can write the memory which the device reads fastest.
	UnifiedMemory bool

	// UnclampedInstancedSnorm is a driver fault: a per-instance fetch does not clamp the most negative
	// snorm value to -1.
	UnclampedInstancedSnorm bool

	Limits Limits

	// Formats lists what each format can do, by Format. Nil stands for Vulkan's guarantees.
	Formats *[FormatCount]FormatSupport
}

// FormatCount is one more than the highest format.
const FormatCount = vk.FormatASTC12x12SrgbBlock + 1

// FormatSupport says what a device can do with a format.
type FormatSupport struct {
	// Buffer holds the features of buffers, and Optimal those of images with optimal tiling.
	Buffer, Optimal vk.FormatFeatureFlags
	// Samples holds the sample counts of a 2D image that is drawn to and sampled. Each count is its own bit.
	Samples vk.SampleCountFlags
}

// Limits holds the members of VkPhysicalDeviceLimits that GL's limits follow from.
type Limits struct {
	MaxImageDimension2D, MaxImageDimension3D, MaxImageDimensionCube, MaxImageArrayLayers uint32

	MaxTexelBufferElements, MaxUniformBufferRange, MaxStorageBufferRange, MaxPushConstantsSize uint32

	MaxPerStageDescriptorSamplers, MaxPerStageDescriptorSampledImages        uint32
	MaxPerStageDescriptorUniformBuffers, MaxPerStageDescriptorStorageBuffers uint32
	MaxDescriptorSetUniformBuffersDynamic                                    uint32

	MaxVertexInputAttributes, MaxVertexInputBindings           uint32
	MaxVertexInputAttributeOffset, MaxVertexInputBindingStride uint32
	MaxVertexOutputComponents, MaxFragmentInputComponents      uint32

	MaxGeometryInputComponents, MaxGeometryOutputComponents     uint32
	MaxGeometryOutputVertices, MaxGeometryTotalOutputComponents uint32

	MaxColorAttachments, MaxFragmentDualSrcAttachments, MaxClipDistances uint32
	MaxFramebufferWidth, MaxFramebufferHeight, MaxFramebufferLayers      uint32
	MaxViewportDimensions                                                [2]uint32
	ViewportBoundsRange                                                  [2]float32

	MaxDrawIndexedIndexValue, SubPixelPrecisionBits     uint32
	MaxMemoryAllocationCount, MaxSamplerAllocationCount uint32
	MaxSamplerLodBias, MaxSamplerAnisotropy             float32
	MinTexelOffset, MaxTexelOffset                      int32
	PointSizeRange, LineWidthRange                      [2]float32

	MinTexelBufferOffsetAlignment, MinUniformBufferOffsetAlignment, MinStorageBufferOffsetAlignment uint32
}

// MinimumCapabilities returns what every Vulkan 1.3 device can do.
func MinimumCapabilities() *Capabilities {
	return &Capabilities{MaxVertexAttribDivisor: 1, Limits: Limits{
		MaxImageDimension2D: 4096, MaxImageDimension3D: 256, MaxImageDimensionCube: 4096, MaxImageArrayLayers: 256,
		MaxTexelBufferElements: 65536, MaxUniformBufferRange: 16384, MaxStorageBufferRange: 1 << 27,
		MaxPushConstantsSize:          128,
		MaxPerStageDescriptorSamplers: 16, MaxPerStageDescriptorSampledImages: 16,
		MaxPerStageDescriptorUniformBuffers: 12, MaxPerStageDescriptorStorageBuffers: 4,
		MaxDescriptorSetUniformBuffersDynamic: 8,
		MaxVertexInputAttributes:              16, MaxVertexInputBindings: 16,
		MaxVertexInputAttributeOffset: 2047, MaxVertexInputBindingStride: 2048,
		MaxVertexOutputComponents: 64, MaxFragmentInputComponents: 64,
		// The limits of optional features are those that hold where the feature exists.
		MaxGeometryInputComponents: 64, MaxGeometryOutputComponents: 64,
		MaxGeometryOutputVertices: 256, MaxGeometryTotalOutputComponents: 1024,
		MaxColorAttachments: 4, MaxFragmentDualSrcAttachments: 1, MaxClipDistances: 8,
		MaxFramebufferWidth: 4096, MaxFramebufferHeight: 4096, MaxFramebufferLayers: 256,
		MaxViewportDimensions: [2]uint32{4096, 4096}, ViewportBoundsRange: [2]float32{-8192, 8191},
		MaxDrawIndexedIndexValue: 1<<24 - 1, SubPixelPrecisionBits: 4,
		MaxMemoryAllocationCount: 4096, MaxSamplerAllocationCount: 4000,
		MaxSamplerLodBias: 2, MaxSamplerAnisotropy: 1, MinTexelOffset: -8, MaxTexelOffset: 7,
		PointSizeRange: [2]float32{1, 1}, LineWidthRange: [2]float32{1, 1},
		MinTexelBufferOffsetAlignment: 256, MinUniformBufferOffsetAlignment: 256, MinStorageBufferOffsetAlignment: 256,
	}}
}

// FormatFeatures returns what the device can do with a format.
func (c *Capabilities) FormatFeatures(format vk.Format) FormatSupport {
	switch {
	case format >= FormatCount:
		return FormatSupport{}
	case c.Formats == nil:
		return guaranteed[format]
	}
	return c.Formats[format]
}

// CanFetch reports whether a vertex attribute may have a format.
func (c *Capabilities) CanFetch(format vk.Format) bool {
	return c.FormatFeatures(format).Buffer&vk.FormatFeatureVertexBuffer != 0
}

// VertexInput returns the capabilities that a vertex plan depends on.
func (c *Capabilities) VertexInput() vk.VertexCapabilities {
	vertex := vk.VertexCapabilities{
		CanFetch:                c.CanFetch,
		MaxStride:               c.Limits.MaxVertexInputBindingStride,
		UnclampedInstancedSnorm: c.UnclampedInstancedSnorm,
	}
	if c.VertexAttributeDivisor {
		vertex.MaxDivisor = c.MaxVertexAttribDivisor
	}
	return vertex
}

// Supports reports whether images of a format have all the given features.
func (c *Capabilities) Supports(format vk.Format, features vk.FormatFeatureFlags) bool {
	return c.FormatFeatures(format).Optimal&features == features
}
