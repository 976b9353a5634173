package language

// The extensions. Each has a row in extensionTable.
const (
	AMDConservativeDepth Extension = iota
	AMDShaderStencilExport
	AMDShaderTrinaryMinmax
	AMDVertexShaderLayer
	AMDVertexShaderViewportIndex
	ANDROIDExtensionPack
	APPLEClipDistance
	ARBArraysOfArrays
	ARBCompatibility
	ARBComputeShader
	ARBConservativeDepth
	ARBCullDistance
	ARBDerivativeControl
	ARBDrawBuffers
	ARBDrawInstanced
	ARBEnhancedLayouts
	ARBES31Compatibility
	ARBES32Compatibility
	ARBExplicitAttribLocation
	ARBExplicitUniformLocation
	ARBFragmentCoordConventions
	ARBFragmentLayerViewport
	ARBGPUShader5
	ARBGPUShaderFP64
	ARBGPUShaderInt64
	ARBSampleShading
	ARBSeparateShaderObjects
	ARBShaderAtomicCounterOps
	ARBShaderAtomicCounters
	ARBShaderBallot
	ARBShaderBitEncoding
	ARBShaderDrawParameters
	ARBShaderGroupVote
	ARBShaderImageLoadStore
	ARBShaderImageSize
	ARBShaderPrecision
	ARBShaderStencilExport
	ARBShaderStorageBufferObject
	ARBShaderSubroutine
	ARBShaderTextureImageSamples
	ARBShaderTextureLod
	ARBShaderViewportLayerArray
	ARB420Pack
	ARBShadingLanguageInclude
	ARBPacking
	ARBTessellationShader
	ARBTextureCubeMapArray
	ARBTextureGather
	ARBTextureMultisample
	ARBTextureQueryLevels
	ARBTextureQueryLod
	ARBTextureRectangle
	ARBUniformBufferObject
	ARBVertexAttrib64Bit
	ARBViewportArray
	EXTBlendFuncExtended
	EXTClipCullDistance
	EXTConservativeDepth
	EXTDrawBuffers
	EXTDrawInstanced
	EXTFragDepth
	EXTGeometryPointSize
	EXTGeometryShader
	EXTGPUShader4
	EXTGPUShader5
	EXTPrimitiveBoundingBox
	EXTSeparateShaderObjects
	EXTShaderFramebufferFetch
	EXTShaderFramebufferFetchNonCoherent
	EXTShaderGroupVote
	EXTShaderImplicitConversions
	EXTShaderIntegerMix
	EXTShaderIOBlocks
	EXTShaderTextureLod
	EXTShadowSamplers
	EXTTessellationPointSize
	EXTTessellationShader
	EXTTextureArray
	EXTTextureBuffer
	EXTTextureCubeMapArray
	EXTTextureQueryLod
	EXTTextureShadowLod
	KHRBlendEquationAdvanced
	MESAShaderIntegerFunctions
	NVImageFormats
	NVShaderNoperspectiveInterpolation
	OESEGLImageExternal
	OESEGLImageExternalESSL3
	OESGeometryPointSize
	OESGeometryShader
	OESGPUShader5
	OESPrimitiveBoundingBox
	OESSampleVariables
	OESShaderImageAtomic
	OESShaderIOBlocks
	OESShaderMultisampleInterpolation
	OESStandardDerivatives
	OESTessellationPointSize
	OESTessellationShader
	OESTexture3D
	OESTextureBuffer
	OESTextureCubeMapArray
	OESTextureStorageMultisample2DArray
	OESViewportArray
	OVRMultiview
	OVRMultiview2

	extensionCount
)

var (
	desktop = Rule{GLSL: 110}
	glsl140 = Rule{GLSL: 140}
	essl    = Rule{ESSL: 100}
	essl1   = Rule{ESSL: 100, DroppedESSL: 300}
	essl3   = Rule{ESSL: 300}
	essl31  = Rule{ESSL: 310}
)

// extensionTable says which versions may enable each extension.
var extensionTable = [extensionCount]struct {
	name string
	rule Rule
}{
	AMDConservativeDepth:                 {"GL_AMD_conservative_depth", desktop},
	AMDShaderStencilExport:               {"GL_AMD_shader_stencil_export", desktop},
	AMDShaderTrinaryMinmax:               {"GL_AMD_shader_trinary_minmax", desktop},
	AMDVertexShaderLayer:                 {"GL_AMD_vertex_shader_layer", desktop},
	AMDVertexShaderViewportIndex:         {"GL_AMD_vertex_shader_viewport_index", desktop},
	ANDROIDExtensionPack:                 {"GL_ANDROID_extension_pack_es31a", essl31},
	APPLEClipDistance:                    {"GL_APPLE_clip_distance", essl},
	ARBArraysOfArrays:                    {"GL_ARB_arrays_of_arrays", desktop},
	ARBCompatibility:                     {"GL_ARB_compatibility", Rule{GLSL: 110, Compatibility: true}},
	ARBComputeShader:                     {"GL_ARB_compute_shader", desktop},
	ARBConservativeDepth:                 {"GL_ARB_conservative_depth", desktop},
	ARBCullDistance:                      {"GL_ARB_cull_distance", desktop},
	ARBDerivativeControl:                 {"GL_ARB_derivative_control", desktop},
	ARBDrawBuffers:                       {"GL_ARB_draw_buffers", desktop},
	ARBDrawInstanced:                     {"GL_ARB_draw_instanced", desktop},
	ARBEnhancedLayouts:                   {"GL_ARB_enhanced_layouts", desktop},
	ARBES31Compatibility:                 {"GL_ARB_ES3_1_compatibility", desktop},
	ARBES32Compatibility:                 {"GL_ARB_ES3_2_compatibility", desktop},
	ARBExplicitAttribLocation:            {"GL_ARB_explicit_attrib_location", desktop},
	ARBExplicitUniformLocation:           {"GL_ARB_explicit_uniform_location", desktop},
	ARBFragmentCoordConventions:          {"GL_ARB_fragment_coord_conventions", desktop},
	ARBFragmentLayerViewport:             {"GL_ARB_fragment_layer_viewport", desktop},
	ARBGPUShader5:                        {"GL_ARB_gpu_shader5", desktop},
	ARBGPUShaderFP64:                     {"GL_ARB_gpu_shader_fp64", glsl140},
	ARBGPUShaderInt64:                    {"GL_ARB_gpu_shader_int64", desktop},
	ARBSampleShading:                     {"GL_ARB_sample_shading", desktop},
	ARBSeparateShaderObjects:             {"GL_ARB_separate_shader_objects", desktop},
	ARBShaderAtomicCounterOps:            {"GL_ARB_shader_atomic_counter_ops", desktop},
	ARBShaderAtomicCounters:              {"GL_ARB_shader_atomic_counters", desktop},
	ARBShaderBallot:                      {"GL_ARB_shader_ballot", desktop},
	ARBShaderBitEncoding:                 {"GL_ARB_shader_bit_encoding", desktop},
	ARBShaderDrawParameters:              {"GL_ARB_shader_draw_parameters", desktop},
	ARBShaderGroupVote:                   {"GL_ARB_shader_group_vote", desktop},
	ARBShaderImageLoadStore:              {"GL_ARB_shader_image_load_store", desktop},
	ARBShaderImageSize:                   {"GL_ARB_shader_image_size", desktop},
	ARBShaderPrecision:                   {"GL_ARB_shader_precision", desktop},
	ARBShaderStencilExport:               {"GL_ARB_shader_stencil_export", desktop},
	ARBShaderStorageBufferObject:         {"GL_ARB_shader_storage_buffer_object", desktop},
	ARBShaderSubroutine:                  {"GL_ARB_shader_subroutine", desktop},
	ARBShaderTextureImageSamples:         {"GL_ARB_shader_texture_image_samples", desktop},
	ARBShaderTextureLod:                  {"GL_ARB_shader_texture_lod", desktop},
	ARBShaderViewportLayerArray:          {"GL_ARB_shader_viewport_layer_array", desktop},
	ARB420Pack:                           {"GL_ARB_shading_language_420pack", desktop},
	ARBShadingLanguageInclude:            {"GL_ARB_shading_language_include", desktop},
	ARBPacking:                           {"GL_ARB_shading_language_packing", desktop},
	ARBTessellationShader:                {"GL_ARB_tessellation_shader", desktop},
	ARBTextureCubeMapArray:               {"GL_ARB_texture_cube_map_array", desktop},
	ARBTextureGather:                     {"GL_ARB_texture_gather", desktop},
	ARBTextureMultisample:                {"GL_ARB_texture_multisample", desktop},
	ARBTextureQueryLevels:                {"GL_ARB_texture_query_levels", desktop},
	ARBTextureQueryLod:                   {"GL_ARB_texture_query_lod", desktop},
	ARBTextureRectangle:                  {"GL_ARB_texture_rectangle", desktop},
	ARBUniformBufferObject:               {"GL_ARB_uniform_buffer_object", desktop},
	ARBVertexAttrib64Bit:                 {"GL_ARB_vertex_attrib_64bit", glsl140},
	ARBViewportArray:                     {"GL_ARB_viewport_array", desktop},
	EXTBlendFuncExtended:                 {"GL_EXT_blend_func_extended", essl},
	EXTClipCullDistance:                  {"GL_EXT_clip_cull_distance", essl3},
	EXTConservativeDepth:                 {"GL_EXT_conservative_depth", essl3},
	EXTDrawBuffers:                       {"GL_EXT_draw_buffers", essl},
	EXTDrawInstanced:                     {"GL_EXT_draw_instanced", essl},
	EXTFragDepth:                         {"GL_EXT_frag_depth", essl1},
	EXTGeometryPointSize:                 {"GL_EXT_geometry_point_size", essl31},
	EXTGeometryShader:                    {"GL_EXT_geometry_shader", essl31},
	EXTGPUShader4:                        {"GL_EXT_gpu_shader4", desktop},
	EXTGPUShader5:                        {"GL_EXT_gpu_shader5", essl31},
	EXTPrimitiveBoundingBox:              {"GL_EXT_primitive_bounding_box", essl31},
	EXTSeparateShaderObjects:             {"GL_EXT_separate_shader_objects", essl},
	EXTShaderFramebufferFetch:            {"GL_EXT_shader_framebuffer_fetch", Always},
	EXTShaderFramebufferFetchNonCoherent: {"GL_EXT_shader_framebuffer_fetch_non_coherent", Always},
	EXTShaderGroupVote:                   {"GL_EXT_shader_group_vote", essl3},
	EXTShaderImplicitConversions:         {"GL_EXT_shader_implicit_conversions", essl31},
	EXTShaderIntegerMix:                  {"GL_EXT_shader_integer_mix", Rule{GLSL: 130, ESSL: 300}},
	EXTShaderIOBlocks:                    {"GL_EXT_shader_io_blocks", essl31},
	EXTShaderTextureLod:                  {"GL_EXT_shader_texture_lod", essl1},
	EXTShadowSamplers:                    {"GL_EXT_shadow_samplers", essl1},
	EXTTessellationPointSize:             {"GL_EXT_tessellation_point_size", essl31},
	EXTTessellationShader:                {"GL_EXT_tessellation_shader", essl31},
	EXTTextureArray:                      {"GL_EXT_texture_array", desktop},
	EXTTextureBuffer:                     {"GL_EXT_texture_buffer", essl31},
	EXTTextureCubeMapArray:               {"GL_EXT_texture_cube_map_array", essl31},
	EXTTextureQueryLod:                   {"GL_EXT_texture_query_lod", essl3},
	EXTTextureShadowLod:                  {"GL_EXT_texture_shadow_lod", Modern},
	KHRBlendEquationAdvanced:             {"GL_KHR_blend_equation_advanced", Always},
	MESAShaderIntegerFunctions:           {"GL_MESA_shader_integer_functions", Always},
	NVImageFormats:                       {"GL_NV_image_formats", essl31},
	NVShaderNoperspectiveInterpolation:   {"GL_NV_shader_noperspective_interpolation", essl3},
	OESEGLImageExternal:                  {"GL_OES_EGL_image_external", essl},
	OESEGLImageExternalESSL3:             {"GL_OES_EGL_image_external_essl3", essl3},
	OESGeometryPointSize:                 {"GL_OES_geometry_point_size", essl31},
	OESGeometryShader:                    {"GL_OES_geometry_shader", essl31},
	OESGPUShader5:                        {"GL_OES_gpu_shader5", essl31},
	OESPrimitiveBoundingBox:              {"GL_OES_primitive_bounding_box", essl31},
	OESSampleVariables:                   {"GL_OES_sample_variables", essl3},
	OESShaderImageAtomic:                 {"GL_OES_shader_image_atomic", essl31},
	OESShaderIOBlocks:                    {"GL_OES_shader_io_blocks", essl31},
	OESShaderMultisampleInterpolation:    {"GL_OES_shader_multisample_interpolation", essl3},
	OESStandardDerivatives:               {"GL_OES_standard_derivatives", essl},
	OESTessellationPointSize:             {"GL_OES_tessellation_point_size", essl31},
	OESTessellationShader:                {"GL_OES_tessellation_shader", essl31},
	OESTexture3D:                         {"GL_OES_texture_3D", essl1},
	OESTextureBuffer:                     {"GL_OES_texture_buffer", essl31},
	OESTextureCubeMapArray:               {"GL_OES_texture_cube_map_array", essl31},
	OESTextureStorageMultisample2DArray:  {"GL_OES_texture_storage_multisample_2d_array", essl31},
	OESViewportArray:                     {"GL_OES_viewport_array", essl31},
	OVRMultiview:                         {"GL_OVR_multiview", Modern},
	OVRMultiview2:                        {"GL_OVR_multiview2", Modern},
}

// implied lists what an extension enables besides itself.
var implied = map[Extension]AnyOf{
	ANDROIDExtensionPack: {
		KHRBlendEquationAdvanced, OESSampleVariables, OESShaderImageAtomic, OESShaderMultisampleInterpolation,
		OESTextureStorageMultisample2DArray, EXTGeometryShader, EXTGPUShader5, EXTPrimitiveBoundingBox, EXTShaderIOBlocks,
		EXTTessellationShader, EXTTextureBuffer, EXTTextureCubeMapArray,
	},
	EXTGeometryShader:     {EXTShaderIOBlocks},
	EXTTessellationShader: {EXTShaderIOBlocks},
	OESGeometryShader:     {OESShaderIOBlocks},
	OESTessellationShader: {OESShaderIOBlocks},
	OVRMultiview2:         {OVRMultiview},
}

// Implied returns the extensions that enabling this one enables too.
func (e Extension) Implied() AnyOf { return implied[e] }
