package spirv

// StorageClass says where a variable lives.
type StorageClass uint32

// The storage classes in use.
const (
	UniformConstant StorageClass = 0
	Input           StorageClass = 1
	Uniform         StorageClass = 2
	Output          StorageClass = 3
	Workgroup       StorageClass = 4
	Private         StorageClass = 6
	Function        StorageClass = 7
	PushConstant    StorageClass = 9
	Image           StorageClass = 11
	StorageBuffer   StorageClass = 12
)

const (
	addressingLogical  = 0
	memoryModelGLSL450 = 1
)

// Execution models.
const (
	ModelVertex                 = 0
	ModelTessellationControl    = 1
	ModelTessellationEvaluation = 2
	ModelGeometry               = 3
	ModelFragment               = 4
	ModelGLCompute              = 5
)

// Capabilities.
const (
	CapabilityShader                         = 1
	CapabilityGeometry                       = 2
	CapabilityTessellation                   = 3
	CapabilityFloat16                        = 9
	CapabilityFloat64                        = 10
	CapabilityInt64                          = 11
	CapabilityTessellationPointSize          = 23
	CapabilityGeometryPointSize              = 24
	CapabilityImageGatherExtended            = 25
	CapabilityStorageImageMultisample        = 27
	CapabilityClipDistance                   = 32
	CapabilityCullDistance                   = 33
	CapabilityImageCubeArray                 = 34
	CapabilitySampleRateShading              = 35
	CapabilitySampledCubeArray               = 45
	CapabilitySampledBuffer                  = 46
	CapabilityImageBuffer                    = 47
	CapabilityImageMSArray                   = 48
	CapabilityStorageImageExtendedFormats    = 49
	CapabilityImageQuery                     = 50
	CapabilityDerivativeControl              = 51
	CapabilityInterpolationFunction          = 52
	CapabilityTransformFeedback              = 53
	CapabilityGeometryStreams                = 54
	CapabilityStorageImageWriteWithoutFormat = 56
	CapabilityMultiViewport                  = 57
	CapabilityGroupNonUniform                = 61
	CapabilityGroupNonUniformVote            = 62
	CapabilityGroupNonUniformBallot          = 64
	CapabilityGroupNonUniformShuffle         = 65
	CapabilityDrawParameters                 = 4427
	CapabilityMultiView                      = 4439
	CapabilityStencilExportEXT               = 5013
	CapabilityShaderViewportIndexLayerEXT    = 5254
)

// Execution modes.
const (
	ModeInvocations             = 0
	ModeSpacingEqual            = 1
	ModeSpacingFractionalEven   = 2
	ModeSpacingFractionalOdd    = 3
	ModeVertexOrderCw           = 4
	ModeVertexOrderCcw          = 5
	ModeOriginUpperLeft         = 7
	ModeEarlyFragmentTests      = 9
	ModePointMode               = 10
	ModeXfb                     = 11
	ModeDepthReplacing          = 12
	ModeDepthGreater            = 14
	ModeDepthLess               = 15
	ModeDepthUnchanged          = 16
	ModeLocalSize               = 17
	ModeInputPoints             = 19
	ModeInputLines              = 20
	ModeInputLinesAdjacency     = 21
	ModeTriangles               = 22
	ModeInputTrianglesAdjacency = 23
	ModeQuads                   = 24
	ModeIsolines                = 25
	ModeOutputVertices          = 26
	ModeOutputPoints            = 27
	ModeOutputLineStrip         = 28
	ModeOutputTriangleStrip     = 29
	ModeStencilRefReplacingEXT  = 5027
)

// Decorations.
const (
	DecorationBlock         = 2
	DecorationRowMajor      = 4
	DecorationColMajor      = 5
	DecorationArrayStride   = 6
	DecorationMatrixStride  = 7
	DecorationBuiltIn       = 11
	DecorationNoPerspective = 13
	DecorationFlat          = 14
	DecorationPatch         = 15
	DecorationCentroid      = 16
	DecorationSample        = 17
	DecorationInvariant     = 18
	DecorationVolatile      = 21
	DecorationCoherent      = 23
	DecorationNonWritable   = 24
	DecorationNonReadable   = 25
	DecorationStream        = 29
	DecorationLocation      = 30
	DecorationComponent     = 31
	DecorationIndex         = 32
	DecorationBinding       = 33
	DecorationDescriptorSet = 34
	DecorationOffset        = 35
	DecorationXfbBuffer     = 36
	DecorationXfbStride     = 37
	DecorationNoContraction = 42
)

// Built-in variables.
const (
	BuiltInPosition                  = 0
	BuiltInPointSize                 = 1
	BuiltInClipDistance              = 3
	BuiltInCullDistance              = 4
	BuiltInPrimitiveID               = 7
	BuiltInInvocationID              = 8
	BuiltInLayer                     = 9
	BuiltInViewportIndex             = 10
	BuiltInTessLevelOuter            = 11
	BuiltInTessLevelInner            = 12
	BuiltInTessCoord                 = 13
	BuiltInPatchVertices             = 14
	BuiltInFragCoord                 = 15
	BuiltInPointCoord                = 16
	BuiltInFrontFacing               = 17
	BuiltInSampleID                  = 18
	BuiltInSamplePosition            = 19
	BuiltInSampleMask                = 20
	BuiltInFragDepth                 = 22
	BuiltInHelperInvocation          = 23
	BuiltInNumWorkgroups             = 24
	BuiltInWorkgroupID               = 26
	BuiltInLocalInvocationID         = 27
	BuiltInGlobalInvocationID        = 28
	BuiltInLocalInvocationIndex      = 29
	BuiltInSubgroupSize              = 36
	BuiltInSubgroupLocalInvocationID = 41
	BuiltInVertexIndex               = 42
	BuiltInInstanceIndex             = 43
	BuiltInSubgroupEqMask            = 4416
	BuiltInSubgroupGeMask            = 4417
	BuiltInSubgroupGtMask            = 4418
	BuiltInSubgroupLeMask            = 4419
	BuiltInSubgroupLtMask            = 4420
	BuiltInBaseVertex                = 4424
	BuiltInBaseInstance              = 4425
	BuiltInDrawIndex                 = 4426
	BuiltInViewIndex                 = 4440
	BuiltInFragStencilRefEXT         = 5014
)

// Image dimensionalities.
const (
	Dim2D     = 1
	Dim3D     = 2
	DimCube   = 3
	DimBuffer = 5
)

// Image operands, as bits of a mask.
const (
	ImageBias         = 0x1
	ImageLod          = 0x2
	ImageGrad         = 0x4
	ImageConstOffset  = 0x8
	ImageOffset       = 0x10
	ImageConstOffsets = 0x20
	ImageSample       = 0x40
)

// Scopes.
const (
	ScopeDevice     = 1
	ScopeWorkgroup  = 2
	ScopeSubgroup   = 3
	ScopeInvocation = 4
)

// Memory semantics, as bits of a mask.
const (
	Relaxed         = 0
	AcquireRelease  = 0x8
	UniformMemory   = 0x40
	WorkgroupMemory = 0x100
	ImageMemory     = 0x800
)
