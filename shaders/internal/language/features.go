package language

// Feature is a piece of syntax or semantics that only some versions have.
type Feature struct {
	// Name is the subject of the message for a shader that lacks the feature.
	Name string
	Rule
}

// Rules that several tables share.
var (
	Modern     = Rule{GLSL: 130, ESSL: 300}
	Legacy     = Rule{GLSL: 110, ESSL: 100, DroppedESSL: 300}
	Doubles    = Since(400, 0, ARBGPUShaderFP64, ARBVertexAttrib64Bit)
	From120    = Rule{GLSL: 120, ESSL: 300}
	CubeArrays = Since(400, 320, ARBTextureCubeMapArray, EXTTextureCubeMapArray, OESTextureCubeMapArray)
	Shader4    = Rule{Extensions: AnyOf{EXTGPUShader4}}
	// Integers is Modern, for the parts that EXT_gpu_shader4 brings to older versions.
	Integers = Rule{GLSL: 130, ESSL: 300, Extensions: AnyOf{EXTGPUShader4}}
	pack420  = Since(420, 0, ARB420Pack)

	AtomicCounters      = Since(420, 310, ARBShaderAtomicCounters)
	ClipDistances       = Since(130, 0, APPLEClipDistance, EXTClipCullDistance)
	ComputeShaders      = Since(430, 310, ARBComputeShader)
	CullDistances       = Since(450, 0, ARBCullDistance, EXTClipCullDistance)
	EnhancedLayouts     = Since(440, 0, ARBEnhancedLayouts)
	FramebufferFetch    = Since(0, 0, EXTShaderFramebufferFetch, EXTShaderFramebufferFetchNonCoherent)
	GeometryShaders     = Since(150, 320, EXTGeometryShader, OESGeometryShader)
	Images              = Since(420, 310, ARBShaderImageLoadStore)
	Int64               = Since(0, 0, ARBGPUShaderInt64)
	Multiview           = Since(0, 0, OVRMultiview, OVRMultiview2)
	SampleInterpolation = Since(400, 320, ARBGPUShader5, OESShaderMultisampleInterpolation)
	SampleVariables     = Since(400, 320, ARBSampleShading, OESSampleVariables)
	// Shader5 is what gpu_shader5 brings to both languages, and DesktopShader5 what it brings to GLSL alone.
	Shader5        = Since(400, 320, ARBGPUShader5, EXTGPUShader5, OESGPUShader5)
	DesktopShader5 = Since(400, 0, ARBGPUShader5)
	StorageBlocks  = Since(430, 310, ARBShaderStorageBufferObject)
	Subroutines    = Since(400, 0, ARBShaderSubroutine)
	Tessellation   = Since(400, 320, ARBTessellationShader, EXTTessellationShader, OESTessellationShader)
)

// The features.
var (
	ArrayConstructors    = Feature{"an array constructor", From120}
	ArrayLength          = Feature{"length()", From120}
	ArrayResults         = Feature{"an array as an out parameter", Rule{GLSL: 120, ESSL: 100}}
	ArrayTypes           = Feature{"an array size after the type", Rule{GLSL: 120, ESSL: 100}}
	ArrayValues          = Feature{"using a whole array as a value", From120}
	ArraysOfArrays       = Feature{"the use of arrays of arrays", Since(430, 310, ARBArraysOfArrays)}
	AttributeArrays      = Feature{"an array as a vertex input", Rule{GLSL: 150}}
	BindingLayout        = Feature{"layout(binding)", Since(420, 310, ARB420Pack, ARBShaderAtomicCounters, ARBShaderStorageBufferObject)}
	BitOperators         = Feature{"an integer operator such as %, & or <<", Integers}
	BlockArraysOfArrays  = Feature{"an array of arrays of blocks", desktop}
	CoherentFetch        = Feature{"reading the framebuffer without layout(noncoherent)", Since(0, 0, EXTShaderFramebufferFetch)}
	ConstantCalls        = Feature{"a built-in function in a constant expression", Rule{GLSL: 120, ESSL: 100}}
	ConstantSequence     = Feature{"a comma in a constant expression", Rule{GLSL: 110, ESSL: 100, DroppedGLSL: 430, DroppedESSL: 300}}
	CoordLayout          = Feature{"a layout for gl_FragCoord", Rule{GLSL: 150, Extensions: AnyOf{ARBFragmentCoordConventions}}}
	DepthLayout          = Feature{"a layout for gl_FragDepth", Since(420, 0, ARBConservativeDepth, AMDConservativeDepth, EXTConservativeDepth)}
	DoubleAttributes     = Feature{"a double as a vertex input", Since(410, 0, ARBVertexAttrib64Bit)}
	DoubleLiterals       = Feature{"a double literal", Doubles}
	DynamicBufferIndex   = Feature{"an array of buffer blocks needs a constant index; any other", Since(400, 0, ARBGPUShader5, ARBShaderStorageBufferObject)}
	DynamicImageIndex    = Feature{"indexing images with a variable", desktop}
	DynamicSamplerIndex  = Feature{"indexing samplers with a variable", Shader5}
	DynamicUniformIndex  = Feature{"an array of uniform blocks needs a constant index; any other", Shader5}
	EarlySamplerIndex    = Feature{"indexing samplers with a loop's counter", Rule{GLSL: 110, ESSL: 100, DroppedGLSL: 130, DroppedESSL: 300}}
	ExplicitLocation     = Feature{"layout(location)", Since(330, 300, ARBExplicitAttribLocation, EXTSeparateShaderObjects)}
	FetchedOutputs       = Feature{"inout on a global", FramebufferFetch.In(InFragment)}
	FixedFunction        = Feature{"a built-in of this kind", Rule{GLSL: 110, DroppedGLSL: 140, Compatibility: true}}
	FloatSuffix          = Feature{"the suffix f", From120}
	FreeQualifierOrder   = Feature{"this order of qualifiers", Since(420, 310, ARB420Pack)}
	GlobalInOut          = Feature{"in or out on a global", Since(130, 300, ARBExplicitAttribLocation, ARBFragmentCoordConventions, ARBSeparateShaderObjects, ARBComputeShader, EXTGPUShader4, KHRBlendEquationAdvanced)}
	ImplicitArraySize    = Feature{"an array without a size", Rule{GLSL: 110}}
	ImplicitConversions  = Feature{"an implicit conversion", Since(120, 0, EXTShaderImplicitConversions)}
	Includes             = Feature{"#include", Since(0, 0, ARBShadingLanguageInclude)}
	InitializerLists     = Feature{"an initializer list", pack420}
	Int64Literals        = Feature{"a 64-bit integer literal", Int64}
	IntegerVaryings      = Feature{"an integer input or output", Integers}
	InterfaceBlocks      = Feature{"an in or out block", Since(150, 320, EXTShaderIOBlocks, OESShaderIOBlocks)}
	InterpolantSwizzles  = Feature{"interpolating a swizzle", Since(440, 0)}
	LayoutExpressions    = Feature{"an expression in a layout qualifier", EnhancedLayouts}
	LinkTimeLength       = Feature{"length() on an array that has no size yet", Since(430, 0, ARBShaderStorageBufferObject)}
	LocalPrototypes      = Feature{"a function declared inside another", Rule{GLSL: 110, DroppedGLSL: 120}}
	LooseVertexOutputs   = Feature{"redeclaring this built-in outside gl_PerVertex", Since(0, 0, ARBSeparateShaderObjects, EXTSeparateShaderObjects)}
	MatrixFromMatrix     = Feature{"constructing a matrix from a matrix", Rule{GLSL: 120, ESSL: 100}}
	MemberLocations      = Feature{"layout(location) on a member", Since(440, 320, ARBEnhancedLayouts, EXTShaderIOBlocks, OESShaderIOBlocks)}
	MemberOffsets        = Feature{"layout(offset) on a member", EnhancedLayouts}
	MoreImageFormats     = Feature{"this image format", Since(110, 0, NVImageFormats)}
	NamedUniformBlocks   = Feature{"an instance name on a block", Rule{GLSL: 150, ESSL: 300}}
	NestedStructs        = Feature{"a structure defined inside another", Rule{GLSL: 110, DroppedGLSL: 120}}
	OutputIndex          = Feature{"layout(index)", Rule{GLSL: 330, Extensions: AnyOf{ARBExplicitAttribLocation, EXTBlendFuncExtended}}}
	ParameterScope       = Feature{"hiding a parameter", essl1}
	RankedOverloads      = Feature{"choosing between conversions", Since(400, 0, ARBGPUShader5, ARBGPUShaderFP64, ARBVertexAttrib64Bit, ARBGPUShaderInt64, EXTShaderImplicitConversions, MESAShaderIntegerFunctions)}
	RepeatedLayoutNames  = Feature{"repeating a name in a layout qualifier", Since(440, 100, ARBEnhancedLayouts)}
	RepeatedLayouts      = Feature{"a second layout qualifier", Since(420, 310, ARB420Pack)}
	ReturnConversions    = Feature{"converting a returned value", Since(420, 0, ARB420Pack, EXTShaderImplicitConversions)}
	RuntimeConst         = Feature{"a const with an initializer that is not constant", pack420}
	RuntimeGlobals       = Feature{"a global with an initializer that is not constant", desktop}
	ScalarSwizzles       = Feature{"a swizzle of a scalar", pack420}
	SeparateNamespaces   = Feature{"a function and a variable of one name", Rule{GLSL: 110, DroppedGLSL: 120}}
	SignedToUnsigned     = Feature{"converting int to uint", Since(400, 0, ARBGPUShader5, EXTShaderImplicitConversions, MESAShaderIntegerFunctions)}
	StructVaryings       = Feature{"a structure as an input or output", Rule{GLSL: 150, ESSL: 300}}
	SubroutineIndices    = Feature{"layout(index) on a subroutine", Since(430, 0, ARBExplicitUniformLocation)}
	TokenPasting         = Feature{"the ## operator", desktop}
	UniformBlocks        = Feature{"a uniform block", Rule{GLSL: 140, ESSL: 300, Extensions: AnyOf{ARBUniformBufferObject}}}
	UniformInitializers  = Feature{"an initializer on a uniform", Rule{GLSL: 120}}
	UniformLocations     = Feature{"layout(location) on a uniform", Since(430, 310, ARBExplicitUniformLocation)}
	UnsignedLiterals     = Feature{"the suffix u", Integers}
	VariableGatherOffset = Feature{"a gather's offset that is not constant", Shader5}
	VaryingInterpolation = Feature{"an interpolation qualifier on 'varying'", Shader4}
	VaryingLocations     = Feature{"layout(location) on a value that passes between stages", Since(410, 310, ARBSeparateShaderObjects, EXTSeparateShaderObjects)}
	VaryingOut           = Feature{"'varying out'", Shader4.In(InFragment)}
	VaryingRedeclaration = Feature{"redeclaring this built-in", Rule{GLSL: 130}}
	VectorLength         = Feature{"length() on a vector or matrix", Since(420, 310, ARB420Pack)}
)
