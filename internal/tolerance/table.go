package tolerance

// The rows. docs/tolerance.md says what comes of each.
const (
	// Shaders.
	LateExtension Row = iota
	UndeclaredExtension
	LaterVersion
	UndeclaredProfile
	ProfileInCore
	VendorExtension
	DirectiveTail
	ReservedUndef
	CommentBackslash
	FloatSuffix
	ImplicitConversion
	IntegerFunction
	ConstantCall
	RuntimeGlobal
	ReadOnlyWrite
	VertexBias
	BuiltinRedeclaration
	RepeatedStruct
	RepeatedMember
	RepeatedLayout
	LayoutName
	AttributeLayout
	MemberOffset
	GeometryVarying
	VoidPrecision
	OuterPrecise
	InterpolantSwizzle
	DeadCall

	// Linking.
	MissingOutput
	UnwrittenVarying
	UnwrittenPosition
	QualifierMismatch
	UnusedMismatch
	OneSidedLocation
	PrecisionMismatch
	MixedVersions
	DeadClipOutput
	HighLocation
	UnusedBlocks
	ImplicitPerVertex

	// Calls.
	TextAfterNul
	DefaultVertexArray
	ClientIndices
	ClientArray
	Quads
	UngeneratedName
	LegacyFormat
	LegacyClamp
	ExtensionString
	DesktopParameter
	EarlyLabel
	MappedBuffer
	UnsetSampler
	FilteredDepth
	UnfilterableTexture
	MultisampledCopy
	StoredSizeCopy
	DestroyedWindow

	Count
)

var table = [Count]Description{
	LateExtension: {"late-extension", "#extension follows a declaration",
		"move every #extension to just below #version", everywhere},
	UndeclaredExtension: {"undeclared-extension", "a shader uses an extension that it does not enable",
		"add the #extension line, or raise #version", everywhere},
	LaterVersion: {"later-version", "a shader uses a later version of GLSL than it declares",
		"raise #version", desktop},
	UndeclaredProfile: {"undeclared-profile", "a shader of the core profile uses fixed-function built-ins",
		"end the #version line with compatibility", desktop},
	ProfileInCore: {"profile-in-core", "a shader asks a core context for the compatibility profile",
		"remove compatibility from the #version line", desktop},
	VendorExtension: {"vendor-extension", "a shader enables ATI_shader_texture_lod",
		"enable GL_ARB_shader_texture_lod", desktop},
	DirectiveTail: {"directive-tail", "text follows #ifdef, #ifndef, #else, #endif or #undef",
		"make the text a comment", everywhere},
	ReservedUndef: {"reserved-undef", "#undef names a macro that starts with GL_",
		"remove the #undef", desktop},
	CommentBackslash: {"comment-backslash", "a comment ends in a backslash, and the next line is meant as code",
		"remove the backslash from the end of the line", everywhere},
	FloatSuffix: {"float-suffix", "a number has the suffix f in GLSL 1.10 or ESSL 1.00",
		"write 1.0 for 1.0f", everywhere},
	ImplicitConversion: {"implicit-conversion", "an integer stands for a float in GLSL 1.10",
		"write 2.0 for 2, or declare #version 120", desktop},
	IntegerFunction: {"integer-function", "abs, sign, min, max or clamp gets integers in GLSL 1.10",
		"convert to float, or declare #version 130", desktop},
	ConstantCall: {"constant-call", "a constant expression calls a built-in function in GLSL 1.10",
		"write the value, or declare #version 120", desktop},
	RuntimeGlobal: {"runtime-global", "a global's initializer is not constant in ESSL",
		"assign the value in main", everywhere},
	ReadOnlyWrite: {"read-only-write", "a shader assigns to an input, a uniform or a constant",
		"copy it to a local variable, and change that", everywhere},
	VertexBias: {"vertex-bias", "a texture lookup has a bias outside a fragment shader",
		"call the Lod form of the function", everywhere},
	BuiltinRedeclaration: {"builtin-redeclaration", "a built-in variable is declared again, as in 'in int gl_VertexID;'",
		"remove the declaration", everywhere},
	RepeatedStruct: {"repeated-struct", "a structure is defined twice in the same way",
		"remove the second definition", desktop},
	RepeatedMember: {"repeated-member", "two members of a structure or block have one name",
		"rename or remove the second", everywhere},
	RepeatedLayout: {"repeated-layout", "a layout qualifier has a name twice, before GLSL 4.40",
		"give each name once", everywhere},
	LayoutName: {"layout-name", "packed or row_major is a name, from GLSL 1.40 to 4.20",
		"choose another name", desktop},
	AttributeLayout: {"attribute-layout", "a layout qualifier goes with 'attribute'",
		"write 'in' for 'attribute'", desktop},
	MemberOffset: {"member-offset", "a block's member has an offset without ARB_enhanced_layouts, or outside std140 and std430",
		"enable GL_ARB_enhanced_layouts, and declare the block std140", desktop},
	GeometryVarying: {"geometry-varying", "a geometry shader of the core profile declares a 'varying'",
		"write 'out' for 'varying'", desktop},
	VoidPrecision: {"void-precision", "a void function has a precision qualifier",
		"remove the qualifier", everywhere},
	OuterPrecise: {"outer-precise", "'precise' names a variable of an outer scope",
		"put 'precise' in the variable's declaration", desktop},
	InterpolantSwizzle: {"interpolant-swizzle", "an interpolateAt function gets a swizzle, before GLSL 4.40",
		"interpolate the whole input, and swizzle the result", desktop},
	DeadCall: {"dead-call", "a function with no body is called under a constant false condition",
		"remove the call with #if, or define the function", desktop},

	MissingOutput: {"missing-output", "a stage reads an input that the stage before does not declare",
		"declare and write the output, or remove the input", everywhere},
	UnwrittenVarying: {"unwritten-varying", "a varying is read and never written, before GLSL 1.30",
		"write it in the vertex shader", desktop},
	UnwrittenPosition: {"unwritten-position", "a vertex shader does not write gl_Position, before GLSL 1.40",
		"write gl_Position", desktop},
	QualifierMismatch: {"qualifier-mismatch", "an output and its input differ in interpolation or invariance",
		"give both the same qualifiers", everywhere},
	UnusedMismatch: {"unused-mismatch", "an input or a uniform that a shader does not use has another type in another shader",
		"remove the unused declaration", everywhere},
	OneSidedLocation: {"one-sided-location", "only one of an output and its input has a location",
		"give both the location, or neither", desktop},
	PrecisionMismatch: {"precision-mismatch", "two stages give a uniform different precisions",
		"declare it highp in both", everywhere},
	MixedVersions: {"mixed-versions", "an ESSL shader is linked with one of another version, or of GLSL",
		"give all the shaders one #version", everywhere},
	DeadClipOutput: {"dead-clip-output", "a shader writes both gl_ClipVertex and clip distances, one of them in code that never runs",
		"remove the unused function", desktop},
	HighLocation: {"high-location", "a location between stages is past the limit, and below 32",
		"number the locations from 0, without gaps", desktop},
	UnusedBlocks: {"unused-blocks", "a program declares more blocks than the limit, and uses fewer",
		"leave out the blocks that a shader does not use", desktop},
	ImplicitPerVertex: {"implicit-per-vertex", "a separable program uses gl_in without redeclaring gl_PerVertex",
		"redeclare gl_PerVertex", desktop},

	TextAfterNul: {"text-after-nul", "a shader's length covers a NUL and bytes after it",
		"pass the length of the text, or none", everywhere},
	DefaultVertexArray: {"default-vertex-array", "a core context has no vertex array bound",
		"bind one from glGenVertexArrays", desktop},
	ClientIndices: {"client-indices", "a core context draws with indices in client memory",
		"put them in a GL_ELEMENT_ARRAY_BUFFER", evenStrict},
	ClientArray: {"client-array", "a core context has vertices in client memory",
		"put them in a buffer", desktop},
	Quads: {"quads", "a core context draws GL_QUADS, GL_QUAD_STRIP or GL_POLYGON",
		"draw triangles", desktop},
	UngeneratedName: {"ungenerated-name", "a name is bound that was not generated, or was deleted",
		"take names from glGenBuffers and its kin", everywhere},
	LegacyFormat: {"legacy-format", "a core context has alpha or luminance pixels or textures",
		"use GL_RED or GL_RG, with a swizzle", desktop},
	LegacyClamp: {"legacy-clamp", "a core context wraps a texture with GL_CLAMP",
		"use GL_CLAMP_TO_EDGE or GL_CLAMP_TO_BORDER", desktop},
	ExtensionString: {"extension-string", "a core context is asked for GL_EXTENSIONS as one string",
		"call glGetStringi for each", desktop},
	DesktopParameter: {"desktop-parameter", "ES uses GL_TEXTURE_SWIZZLE_RGBA or GL_TEXTURE_LOD_BIAS",
		"set the four swizzles one by one, and bias in the shader", everywhere},
	EarlyLabel: {"early-label", "a name gets a label before its first bind has made the object",
		"bind the object first", everywhere},
	MappedBuffer: {"mapped-buffer", "a draw reads vertices, indices or uniforms from a buffer that is mapped",
		"unmap the buffer first, or map it with GL_MAP_PERSISTENT_BIT", everywhere},
	UnsetSampler: {"unset-sampler", "samplers of different types meet on texture unit 0",
		"give each sampler a unit with glUniform1i, even one with no texture", everywhere},
	FilteredDepth: {"filtered-depth", "ES samples a depth texture with a linear filter and no comparison",
		"set both filters to GL_NEAREST", everywhere},
	UnfilterableTexture: {"unfilterable-texture", "a texture of integers, stencil or unfilterable floats has a linear filter",
		"set both filters to GL_NEAREST", everywhere},
	MultisampledCopy: {"multisampled-copy", "a texture is copied from a multisampled framebuffer object",
		"resolve it with glBlitFramebuffer", everywhere},
	StoredSizeCopy: {"stored-size-copy", "glCopyTexImage in ES has the sizes in which the source is stored, not those of its format",
		"name the source's own format", everywhere},
	DestroyedWindow: {"destroyed-window", "glXDestroyWindow follows the end of its X window",
		"call glXDestroyWindow before XDestroyWindow", desktop},
}
