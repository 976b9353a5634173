package spirv

// Op is an opcode.
type Op uint16

// The opcodes in use.
const (
	OpName                       Op = 5
	OpExtInstImport              Op = 11
	OpExtInst                    Op = 12
	OpMemoryModel                Op = 14
	OpEntryPoint                 Op = 15
	OpExecutionMode              Op = 16
	OpCapability                 Op = 17
	OpTypeVoid                   Op = 19
	OpTypeBool                   Op = 20
	OpTypeInt                    Op = 21
	OpTypeFloat                  Op = 22
	OpTypeVector                 Op = 23
	OpTypeMatrix                 Op = 24
	OpTypeImage                  Op = 25
	OpTypeSampledImage           Op = 27
	OpTypeArray                  Op = 28
	OpTypeRuntimeArray           Op = 29
	OpTypeStruct                 Op = 30
	OpTypePointer                Op = 32
	OpTypeFunction               Op = 33
	OpConstantTrue               Op = 41
	OpConstantFalse              Op = 42
	OpConstant                   Op = 43
	OpConstantComposite          Op = 44
	OpConstantNull               Op = 46
	OpFunction                   Op = 54
	OpFunctionParameter          Op = 55
	OpFunctionEnd                Op = 56
	OpFunctionCall               Op = 57
	OpVariable                   Op = 59
	OpLoad                       Op = 61
	OpStore                      Op = 62
	OpAccessChain                Op = 65
	OpDecorate                   Op = 71
	OpMemberDecorate             Op = 72
	OpVectorExtractDynamic       Op = 77
	OpVectorShuffle              Op = 79
	OpCompositeConstruct         Op = 80
	OpCompositeExtract           Op = 81
	OpCompositeInsert            Op = 82
	OpTranspose                  Op = 84
	OpImageSampleImplicitLod     Op = 87
	OpImageSampleExplicitLod     Op = 88
	OpImageSampleDrefImplicitLod Op = 89
	OpImageSampleDrefExplicitLod Op = 90
	OpImageFetch                 Op = 95
	OpImage                      Op = 100
	OpImageQuerySizeLod          Op = 103
	OpImageQuerySize             Op = 104
	OpConvertFToU                Op = 109
	OpConvertFToS                Op = 110
	OpConvertSToF                Op = 111
	OpConvertUToF                Op = 112
	OpFConvert                   Op = 115
	OpBitcast                    Op = 124
	OpSNegate                    Op = 126
	OpFNegate                    Op = 127
	OpIAdd                       Op = 128
	OpFAdd                       Op = 129
	OpISub                       Op = 130
	OpFSub                       Op = 131
	OpIMul                       Op = 132
	OpFMul                       Op = 133
	OpUDiv                       Op = 134
	OpSDiv                       Op = 135
	OpFDiv                       Op = 136
	OpUMod                       Op = 137
	OpSRem                       Op = 138
	OpFMod                       Op = 141
	OpVectorTimesScalar          Op = 142
	OpMatrixTimesScalar          Op = 143
	OpVectorTimesMatrix          Op = 144
	OpMatrixTimesVector          Op = 145
	OpMatrixTimesMatrix          Op = 146
	OpOuterProduct               Op = 147
	OpDot                        Op = 148
	OpAny                        Op = 154
	OpAll                        Op = 155
	OpIsNan                      Op = 156
	OpIsInf                      Op = 157
	OpLogicalEqual               Op = 164
	OpLogicalNotEqual            Op = 165
	OpLogicalOr                  Op = 166
	OpLogicalAnd                 Op = 167
	OpLogicalNot                 Op = 168
	OpSelect                     Op = 169
	OpIEqual                     Op = 170
	OpINotEqual                  Op = 171
	OpUGreaterThan               Op = 172
	OpSGreaterThan               Op = 173
	OpUGreaterThanEqual          Op = 174
	OpSGreaterThanEqual          Op = 175
	OpULessThan                  Op = 176
	OpSLessThan                  Op = 177
	OpULessThanEqual             Op = 178
	OpSLessThanEqual             Op = 179
	OpFOrdEqual                  Op = 180
	OpFUnordNotEqual             Op = 183
	OpFOrdLessThan               Op = 184
	OpFOrdGreaterThan            Op = 186
	OpFOrdLessThanEqual          Op = 188
	OpFOrdGreaterThanEqual       Op = 190
	OpShiftRightLogical          Op = 194
	OpShiftRightArithmetic       Op = 195
	OpShiftLeftLogical           Op = 196
	OpBitwiseOr                  Op = 197
	OpBitwiseXor                 Op = 198
	OpBitwiseAnd                 Op = 199
	OpNot                        Op = 200
	OpDPdx                       Op = 207
	OpDPdy                       Op = 208
	OpFwidth                     Op = 209
	OpEmitVertex                 Op = 218
	OpEndPrimitive               Op = 219
	OpPhi                        Op = 245
	OpLoopMerge                  Op = 246
	OpSelectionMerge             Op = 247
	OpLabel                      Op = 248
	OpBranch                     Op = 249
	OpBranchConditional          Op = 250
	OpSwitch                     Op = 251
	OpKill                       Op = 252
	OpReturn                     Op = 253
	OpReturnValue                Op = 254
	OpUnreachable                Op = 255
)

// StorageClass says where a variable lives.
type StorageClass uint32

// The storage classes in use.
const (
	UniformConstant StorageClass = 0
	Input           StorageClass = 1
	Uniform         StorageClass = 2
	Output          StorageClass = 3
	Private         StorageClass = 6
	Function        StorageClass = 7
	PushConstant    StorageClass = 9
	StorageBuffer   StorageClass = 12
)

const (
	addressingLogical  = 0
	memoryModelGLSL450 = 1
)

// Execution models.
const (
	ModelVertex   = 0
	ModelGeometry = 3
	ModelFragment = 4
)

// Capabilities.
const (
	CapabilityShader            = 1
	CapabilityGeometry          = 2
	CapabilityFloat16           = 9
	CapabilityFloat64           = 10
	CapabilityGeometryPointSize = 24
	CapabilityClipDistance      = 32
	CapabilitySampledCubeArray  = 45
	CapabilitySampledBuffer     = 46
	CapabilityImageQuery        = 50
	CapabilityTransformFeedback = 53
)

// Execution modes.
const (
	ModeInvocations             = 0
	ModeOriginUpperLeft         = 7
	ModeXfb                     = 11
	ModeDepthReplacing          = 12
	ModeDepthGreater            = 14
	ModeDepthLess               = 15
	ModeDepthUnchanged          = 16
	ModeInputPoints             = 19
	ModeInputLines              = 20
	ModeInputLinesAdjacency     = 21
	ModeTriangles               = 22
	ModeInputTrianglesAdjacency = 23
	ModeOutputVertices          = 26
	ModeOutputPoints            = 27
	ModeOutputLineStrip         = 28
	ModeOutputTriangleStrip     = 29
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
	DecorationCentroid      = 16
	DecorationInvariant     = 18
	DecorationLocation      = 30
	DecorationComponent     = 31
	DecorationIndex         = 32
	DecorationBinding       = 33
	DecorationDescriptorSet = 34
	DecorationOffset        = 35
	DecorationXfbBuffer     = 36
	DecorationXfbStride     = 37
)

// Built-in variables.
const (
	BuiltInPosition      = 0
	BuiltInPointSize     = 1
	BuiltInClipDistance  = 3
	BuiltInPrimitiveID   = 7
	BuiltInLayer         = 9
	BuiltInFragCoord     = 15
	BuiltInPointCoord    = 16
	BuiltInFrontFacing   = 17
	BuiltInFragDepth     = 22
	BuiltInVertexIndex   = 42
	BuiltInInstanceIndex = 43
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
	ImageBias        = 0x1
	ImageLod         = 0x2
	ImageGrad        = 0x4
	ImageConstOffset = 0x8
	ImageSample      = 0x40
)

// Extended is an instruction of GLSL.std.450.
type Extended uint32

// The extended instructions in use.
const (
	RoundEven        Extended = 2
	Trunc            Extended = 3
	FAbs             Extended = 4
	SAbs             Extended = 5
	FSign            Extended = 6
	SSign            Extended = 7
	Floor            Extended = 8
	Ceil             Extended = 9
	Fract            Extended = 10
	Radians          Extended = 11
	Degrees          Extended = 12
	Sin              Extended = 13
	Cos              Extended = 14
	Tan              Extended = 15
	Asin             Extended = 16
	Acos             Extended = 17
	Atan             Extended = 18
	Sinh             Extended = 19
	Cosh             Extended = 20
	Tanh             Extended = 21
	Asinh            Extended = 22
	Acosh            Extended = 23
	Atanh            Extended = 24
	Atan2            Extended = 25
	Pow              Extended = 26
	Exp              Extended = 27
	Log              Extended = 28
	Exp2             Extended = 29
	Log2             Extended = 30
	Sqrt             Extended = 31
	InverseSqrt      Extended = 32
	Determinant      Extended = 33
	MatrixInverse    Extended = 34
	ModfStruct       Extended = 36
	FMin             Extended = 37
	UMin             Extended = 38
	SMin             Extended = 39
	FMax             Extended = 40
	UMax             Extended = 41
	SMax             Extended = 42
	FClamp           Extended = 43
	UClamp           Extended = 44
	SClamp           Extended = 45
	FMix             Extended = 46
	Step             Extended = 48
	SmoothStep       Extended = 49
	Fma              Extended = 50
	FrexpStruct      Extended = 52
	Ldexp            Extended = 53
	PackSnorm4x8     Extended = 54
	PackUnorm4x8     Extended = 55
	PackSnorm2x16    Extended = 56
	PackUnorm2x16    Extended = 57
	PackHalf2x16     Extended = 58
	PackDouble2x32   Extended = 59
	UnpackSnorm2x16  Extended = 60
	UnpackUnorm2x16  Extended = 61
	UnpackHalf2x16   Extended = 62
	UnpackSnorm4x8   Extended = 63
	UnpackUnorm4x8   Extended = 64
	UnpackDouble2x32 Extended = 65
	Length           Extended = 66
	Distance         Extended = 67
	Cross            Extended = 68
	Normalize        Extended = 69
	FaceForward      Extended = 70
	Reflect          Extended = 71
	Refract          Extended = 72
)
