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
	FramebufferFetch    = Since(0, 0, EXTShaderFramebufferFetch)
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
	ArrayValues          = Feature{"using a whole array as a value", From120}
	ArrayConstructors    = Feature{"an array constructor", From120}
	ArrayLength          = Feature{"length()", From120}
	ArrayResults         = Feature{"an array as an out parameter", Rule{GLSL: 120, ESSL: 100}}
	ArrayTypes           = Feature{"an array size after the type", Rule{GLSL: 120, ESSL: 100}}
	AttributeArrays      = Feature{"an array as a vertex input", Rule{GLSL: 150}}
	BindingLayout        = Feature{"layout(binding)", pack420}
	BitOperators         = Feature{"an integer operator such as %, & or <<", Integers}
	ConstantSequence     = Feature{"a comma in a constant expression", Legacy}
	CoordLayout          = Feature{"a layout for gl_FragCoord", Rule{GLSL: 150, Extensions: AnyOf{ARBFragmentCoordConventions}}}
	DepthLayout          = Feature{"a layout for gl_FragDepth", Rule{Extensions: AnyOf{ARBConservativeDepth, AMDConservativeDepth}}}
	DoubleAttributes     = Feature{"a double as a vertex input", Rule{Extensions: AnyOf{ARBVertexAttrib64Bit}}}
	DoubleLiterals       = Feature{"a double literal", Doubles}
	DynamicSamplerIndex  = Feature{"indexing samplers with a variable", Rule{GLSL: 110, ESSL: 100, DroppedGLSL: 130, DroppedESSL: 300}}
	ExplicitLocation     = Feature{"layout(location)", Rule{GLSL: 330, ESSL: 300, Extensions: AnyOf{ARBExplicitAttribLocation}}}
	FixedFunction        = Feature{"a built-in of this kind", Rule{GLSL: 110, DroppedGLSL: 140, Compatibility: true}}
	FloatSuffix          = Feature{"the suffix f", From120}
	FreeQualifierOrder   = Feature{"this order of qualifiers", pack420}
	GlobalInOut          = Feature{"in or out on a global", Rule{GLSL: 130, ESSL: 300, Extensions: AnyOf{ARBExplicitAttribLocation, ARBFragmentCoordConventions, EXTGPUShader4}}}
	ImplicitArraySize    = Feature{"an array without a size", Rule{GLSL: 110}}
	ImplicitConversions  = Feature{"an implicit conversion", Rule{GLSL: 120}}
	InitializerLists     = Feature{"an initializer list", pack420}
	IntegerVaryings      = Feature{"an integer input or output", Integers}
	InterfaceBlocks      = Feature{"an in or out block", Rule{GLSL: 150}}
	LocalPrototypes      = Feature{"a function declared inside another", Rule{GLSL: 110, DroppedGLSL: 120}}
	MatrixFromMatrix     = Feature{"constructing a matrix from a matrix", Rule{GLSL: 120, ESSL: 100}}
	NamedUniformBlocks   = Feature{"an instance name on a block", Rule{GLSL: 150, ESSL: 300}}
	NestedStructs        = Feature{"a structure defined inside another", Rule{GLSL: 110, DroppedGLSL: 120}}
	OutputIndex          = Feature{"layout(index)", Rule{GLSL: 330, Extensions: AnyOf{ARBExplicitAttribLocation, EXTBlendFuncExtended}}}
	ParameterScope       = Feature{"hiding a parameter", essl1}
	ReturnConversions    = Feature{"converting a returned value", pack420}
	RuntimeConst         = Feature{"a const with an initializer that is not constant", pack420}
	RuntimeGlobals       = Feature{"a global with an initializer that is not constant", desktop}
	ScalarSwizzles       = Feature{"a swizzle of a scalar", pack420}
	SeparateNamespaces   = Feature{"a function and a variable of one name", Rule{GLSL: 110, DroppedGLSL: 120}}
	StructVaryings       = Feature{"a structure as an input or output", Rule{GLSL: 150, ESSL: 300}}
	TokenPasting         = Feature{"the ## operator", desktop}
	UniformBlocks        = Feature{"a uniform block", Rule{GLSL: 140, ESSL: 300, Extensions: AnyOf{ARBUniformBufferObject}}}
	UniformInitializers  = Feature{"an initializer on a uniform", Rule{GLSL: 120}}
	UnsignedLiterals     = Feature{"the suffix u", Integers}
	VaryingRedeclaration = Feature{"redeclaring this built-in", Rule{GLSL: 130}}
	VaryingInterpolation = Feature{"an interpolation qualifier on 'varying'", Shader4}
	VaryingOut           = Feature{"'varying out'", Shader4.In(InFragment)}
	VectorLength         = Feature{"length() on a vector or matrix", pack420}
)
