package shaders

// Options describes the context that a shader is compiled for. A nil *Options
// accepts every language and extension, with [DefaultLimits].
type Options struct {
	// MaxGLSL and MaxESSL are the highest #version of each language, such as
	// 330 and 300, or 0 where the language is not offered. A shader with no
	// #version line is GLSL 1.10 if MaxGLSL is set, and ESSL 1.00 otherwise.
	MaxGLSL, MaxESSL int
	// Compatibility accepts the compatibility profile.
	Compatibility bool
	// Strict rejects the invalid GLSL that desktop drivers commonly accept.
	// ESSL is always strict.
	Strict bool
	// Extensions lists what the context offers, with the GL_ prefix. Names
	// that do not concern shaders are ignored.
	Extensions []string
	// Limits gives the gl_Max constants. The zero value means [DefaultLimits].
	Limits Limits
	// Cache, if set, keeps the results for large shaders and their programs.
	Cache Cache
}

// LinkOptions holds the program state that GL applies at link time. A nil
// *LinkOptions is the same as an empty one.
type LinkOptions struct {
	// AttributeLocations holds the results of glBindAttribLocation.
	AttributeLocations map[string]int
	// OutputLocations holds the results of glBindFragDataLocationIndexed.
	OutputLocations map[string]OutputLocation
	// FeedbackVaryings names the outputs that transform feedback captures.
	FeedbackVaryings []string
	// FeedbackSeparate gives each captured output a buffer of its own.
	FeedbackSeparate bool
	// EmulateFeedback reserves the storage buffers and hidden values that
	// [FeedbackStorage] needs.
	EmulateFeedback bool
	// HalfPrecision does the mediump and lowp arithmetic of ESSL fragment
	// shaders in 16 bits, which needs the feature shaderFloat16.
	HalfPrecision bool
	// PushConstantBytes is the room for default blocks in push constants.
	PushConstantBytes int
	// Limits bounds the program's resources. The zero value means [DefaultLimits].
	Limits Limits
}

// OutputLocation is a draw buffer and a dual-source blending index.
type OutputLocation struct {
	Location, Index int
}

// Limits holds the implementation limits that shaders can see or exceed. Each
// field is named after its GL query, and the arrays are indexed by [Stage].
type Limits struct {
	MaxVertexAttribs                          int
	MaxUniformComponents                      [StageCount]int
	MaxTextureImageUnits                      [StageCount]int
	MaxUniformBlocks                          [StageCount]int
	MaxCombinedTextureImageUnits              int
	MaxCombinedUniformBlocks                  int
	MaxUniformBlockSize                       int
	MaxUniformBufferBindings                  int
	MaxVaryingComponents                      int
	MaxVertexOutputComponents                 int
	MaxFragmentInputComponents                int
	MaxGeometryInputComponents                int
	MaxGeometryOutputComponents               int
	MaxGeometryOutputVertices                 int
	MaxGeometryTotalOutputComponents          int
	MaxDrawBuffers                            int
	MaxDualSourceDrawBuffers                  int
	MaxClipDistances                          int
	MinProgramTexelOffset                     int
	MaxProgramTexelOffset                     int
	MaxTransformFeedbackInterleavedComponents int
	MaxTransformFeedbackSeparateAttribs       int
	MaxTransformFeedbackSeparateComponents    int
}

// DefaultLimits returns limits that meet OpenGL 3.3 and OpenGL ES 3.0.
func DefaultLimits() Limits {
	return Limits{
		MaxVertexAttribs:                          16,
		MaxUniformComponents:                      [StageCount]int{4096, 4096, 4096},
		MaxTextureImageUnits:                      [StageCount]int{16, 16, 16},
		MaxUniformBlocks:                          [StageCount]int{12, 12, 12},
		MaxCombinedTextureImageUnits:              48,
		MaxCombinedUniformBlocks:                  36,
		MaxUniformBlockSize:                       16384,
		MaxUniformBufferBindings:                  72,
		MaxVaryingComponents:                      64,
		MaxVertexOutputComponents:                 64,
		MaxFragmentInputComponents:                128,
		MaxGeometryInputComponents:                64,
		MaxGeometryOutputComponents:               128,
		MaxGeometryOutputVertices:                 256,
		MaxGeometryTotalOutputComponents:          1024,
		MaxDrawBuffers:                            MaxColorAttachments,
		MaxDualSourceDrawBuffers:                  1,
		MaxClipDistances:                          8,
		MinProgramTexelOffset:                     -8,
		MaxProgramTexelOffset:                     7,
		MaxTransformFeedbackInterleavedComponents: 64,
		MaxTransformFeedbackSeparateAttribs:       4,
		MaxTransformFeedbackSeparateComponents:    4,
	}
}

// MaxColorAttachments is the most draw buffers that a program can write.
const MaxColorAttachments = 8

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
	// ClipDistances has a bit for each enabled clip distance.
	ClipDistances uint8
	// Feedback says how outputs are captured.
	Feedback FeedbackMode
	// Attachments is the kind of each color attachment. [None] drops the output.
	Attachments [MaxColorAttachments]Kind
}

// FeedbackMode is a way to do transform feedback.
type FeedbackMode uint8

// The ways to do transform feedback.
const (
	FeedbackOff       FeedbackMode = iota
	FeedbackExtension              // VK_EXT_transform_feedback
	FeedbackStorage                // the vertex shader writes to storage buffers
)
