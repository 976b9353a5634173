package language

// Bounds on what the compiler itself accepts. They keep time and memory in
// proportion, and modules within SPIR-V's universal limits.
const (
	MaxSourceBytes    = 8 << 20
	MaxTokens         = 2 << 20 // read or made by macro expansion
	MaxMacroDepth     = 256
	MaxNesting        = 500 // of statements, parentheses and #if groups
	MaxOperatorChain  = 10000
	MaxArrayLength    = 32768
	MaxTypeComponents = 1 << 18 // scalars in one value
	MaxAggregateWork  = 1 << 20 // scalars in all the arrays and structures that are declared or used whole
	MaxStructMembers  = 4096
	MaxStructDepth    = 32
	MaxParameters     = 255
	MaxOverloads      = 1024
	MaxSwitchCases    = 4096
	MaxVariables      = 60000
	MaxInlinedSize    = 1 << 22 // operations in main once every call is expanded
	MaxESIdentifier   = 1024    // ESSL 3.00, section 3.8
)

// Limits holds GL's implementation limits. It converts from shaders.Limits.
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
