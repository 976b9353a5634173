package language

// Bounds on what the compiler itself accepts. They keep time and memory in
// proportion, and modules within SPIR-V's universal limits.
const (
	MaxSourceBytes      = 8 << 20
	MaxTokens           = 2 << 20 // read or made by macro expansion
	MaxWordBytes        = 32768   // in a name or number
	MaxESIdentifier     = 1024    // ESSL 3.00, section 3.8
	MaxMacroDepth       = 256
	MaxNesting          = 500 // of statements, parentheses, #if groups and calls
	MaxOperatorChain    = 10000
	MaxArrayLength      = 32768
	MaxTypeComponents   = 1 << 18 // scalars in one value
	MaxStoredComponents = 1 << 29 // scalars in a member of a buffer block
	MaxAggregateWork    = 1 << 20 // scalars in all the arrays and structures that are declared or used whole
	MaxStructMembers    = 4096
	MaxStructDepth      = 32
	MaxArrayDepth       = 32 // dimensions of one array
	MaxIncludeDepth     = 64
	MaxParameters       = 255
	MaxOverloads        = 1024
	MaxSwitchCases      = 4096
	MaxNames            = 60000
	MaxInlinedSize      = 1 << 22  // operations in main once every call is expanded
	MaxLooseUniforms    = 16000    // in a stage; they become the members of one structure
	MaxListed           = 1 << 17  // uniforms and blocks in a program, with structures split into their members
	MaxListedBytes      = 16 << 20 // in their names
)

// Limits is shaders.Limits once it is checked, with an element in each array for every stage.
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
	MaxTransformFeedbackBuffers               int
	MaxVertexStreams                          int

	MaxCullDistances                int
	MaxCombinedClipAndCullDistances int
	MaxGeometryShaderInvocations    int
	MinProgramTextureGatherOffset   int
	MaxProgramTextureGatherOffset   int
	MaxSamples                      int
	MaxViewports                    int
	MaxViews                        int
	MaxUniformLocations             int
	MaxSubroutines                  int
	MaxSubroutineUniformLocations   int

	MaxPatchVertices                    int
	MaxTessGenLevel                     int
	MaxTessPatchComponents              int
	MaxTessControlInputComponents       int
	MaxTessControlOutputComponents      int
	MaxTessControlTotalOutputComponents int
	MaxTessEvaluationInputComponents    int
	MaxTessEvaluationOutputComponents   int

	MaxComputeWorkGroupCount       [3]int
	MaxComputeWorkGroupSize        [3]int
	MaxComputeWorkGroupInvocations int
	MaxComputeSharedMemorySize     int

	MaxAtomicCounters               [StageCount]int
	MaxAtomicCounterBuffers         [StageCount]int
	MaxCombinedAtomicCounters       int
	MaxCombinedAtomicCounterBuffers int
	MaxAtomicCounterBufferBindings  int
	MaxAtomicCounterBufferSize      int

	MaxImageUniforms         [StageCount]int
	MaxCombinedImageUniforms int
	MaxImageUnits            int
	MaxImageSamples          int

	MaxShaderStorageBlocks           [StageCount]int
	MaxCombinedShaderStorageBlocks   int
	MaxShaderStorageBufferBindings   int
	MaxShaderStorageBlockSize        int
	MaxCombinedShaderOutputResources int
}

// OutputComponents returns how many components a stage may pass to the next.
func (l *Limits) OutputComponents(s Stage) int {
	return [StageCount]int{
		Vertex: l.MaxVertexOutputComponents, Geometry: l.MaxGeometryOutputComponents,
		TessControl: l.MaxTessControlOutputComponents, TessEvaluation: l.MaxTessEvaluationOutputComponents,
	}[s]
}

// InputComponents returns how many components a stage may take from the one before.
func (l *Limits) InputComponents(s Stage) int {
	return [StageCount]int{
		Geometry: l.MaxGeometryInputComponents, Fragment: l.MaxFragmentInputComponents,
		TessControl: l.MaxTessControlInputComponents, TessEvaluation: l.MaxTessEvaluationInputComponents,
	}[s]
}
