package vkdesc

import "github.com/glvk/glvk/vk"

// Capabilities says what a device can do beyond what Vulkan 1.1 guarantees, after anything that
// GLVK_DISABLE turned off. The zero value has no optional feature and the guaranteed formats;
// MinimumCapabilities adds the guaranteed limits.
type Capabilities struct {
	// Vertex input.
	VertexAttributeDivisor bool
	MaxVertexAttribDivisor uint32
	IndexTypeUint8         bool
	ListRestart            bool
	DynamicVertexInput     bool
	PatchRestart           bool

	// Indirect draws.
	MultiDrawIndirect         bool
	DrawIndirectFirstInstance bool
	DrawIndirectCount         bool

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
	SubgroupVote, SubgroupBallot bool // in fragment and compute shaders
	StencilExport                bool
	ImageFloatExchange           bool // shaders may exchange the texels of float images atomically
	ImageReadWithoutFormat       bool
	MultisampleStorageImages     bool // and arrays of them
	StorageImageSlices           bool // a 2D view of one slice of a 3D image may be a storage image
	DynamicIndexing              bool // of arrays of textures and images
	NullDescriptor               bool // a storage image may be missing: it reads as zeros and ignores writes
	CoherentFetch                bool // a shader that reads its attachment sees the earlier primitives of the same draw
	ScalarBlockLayout            bool
	RobustImages                 bool // a texel outside an image reads as zeros

	// Transform feedback and queries.
	TransformFeedback        bool // with its count of primitives written
	PrimitivesGeneratedQuery bool
	PreciseOcclusion         bool
	Timestamps               bool
	PipelineStatistics       bool
	GeometryStreams          bool // with a count of primitives generated for each, if there is that query
	FeedbackDraw             bool // a draw may take its count from a run of transform feedback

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
	// These say which kinds of file the device shares memory and semaphores through.
	ExternalMemory, DmaBufs, OpaqueSemaphores, SyncFiles bool

	// Sampling.
	Anisotropy         bool
	CustomBorderColor  bool
	MirrorClampToEdge  bool
	NonSeamlessCubeMap bool

	// UnifiedMemory means that the CPU can write the memory which the device reads fastest.
	UnifiedMemory bool

	// NoTriangleFans means that the device has only the portability subset, and that has no such topology.
	NoTriangleFans bool

	// UnclampedInstancedSnorm is a driver fault: a per-instance fetch does not clamp the most negative
	// snorm value to -1.
	UnclampedInstancedSnorm bool
	// SeparateLayers works around another: a pass with views may send a primitive that it clips to the wrong one.
	SeparateLayers bool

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
		StrideAlignment:         c.Limits.MinVertexInputBindingStrideAlignment,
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
