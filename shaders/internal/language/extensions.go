package language

// Extensions is a set of shading-language extensions.
type Extensions uint32

// The extensions, in the order of extensionTable.
const (
	AMDConservativeDepth Extensions = 1 << iota
	APPLEClipDistance
	ARBConservativeDepth
	ARBDrawBuffers
	ARBDrawInstanced
	ARBExplicitAttribLocation
	ARBFragmentCoordConventions
	ARBGPUShaderFP64
	ARBShaderBitEncoding
	ARBShaderTextureLod
	ARB420Pack
	ARBPacking
	ARBTextureMultisample
	ARBTextureRectangle
	ARBUniformBufferObject
	ARBVertexAttrib64Bit
	EXTBlendFuncExtended
	EXTDrawBuffers
	EXTFragDepth
	EXTShaderIntegerMix
	EXTShaderTextureLod
	EXTShadowSamplers
	EXTTextureArray
	OESStandardDerivatives
	OESTexture3D

	AllExtensions = OESTexture3D<<1 - 1
)

var (
	desktop = Rule{GLSL: 110}
	essl1   = Rule{ESSL: 100, DroppedESSL: 300}
	glsl140 = Rule{GLSL: 140}
)

// extensionTable says which versions may enable each extension.
var extensionTable = [...]struct {
	name string
	rule Rule
}{
	{"GL_AMD_conservative_depth", desktop},
	{"GL_APPLE_clip_distance", Rule{ESSL: 100}},
	{"GL_ARB_conservative_depth", desktop},
	{"GL_ARB_draw_buffers", desktop},
	{"GL_ARB_draw_instanced", desktop},
	{"GL_ARB_explicit_attrib_location", desktop},
	{"GL_ARB_fragment_coord_conventions", desktop},
	{"GL_ARB_gpu_shader_fp64", glsl140},
	{"GL_ARB_shader_bit_encoding", desktop},
	{"GL_ARB_shader_texture_lod", desktop},
	{"GL_ARB_shading_language_420pack", desktop},
	{"GL_ARB_shading_language_packing", desktop},
	{"GL_ARB_texture_multisample", desktop},
	{"GL_ARB_texture_rectangle", desktop},
	{"GL_ARB_uniform_buffer_object", desktop},
	{"GL_ARB_vertex_attrib_64bit", glsl140},
	{"GL_EXT_blend_func_extended", Rule{ESSL: 100}},
	{"GL_EXT_draw_buffers", essl1},
	{"GL_EXT_frag_depth", essl1},
	{"GL_EXT_shader_integer_mix", Rule{GLSL: 130, ESSL: 300}},
	{"GL_EXT_shader_texture_lod", essl1},
	{"GL_EXT_shadow_samplers", essl1},
	{"GL_EXT_texture_array", desktop},
	{"GL_OES_standard_derivatives", essl1},
	{"GL_OES_texture_3D", essl1},
}

// ExtensionNamed returns the extension, or 0 if the compiler does not know it.
func ExtensionNamed(name string) Extensions {
	for i := range extensionTable {
		if extensionTable[i].name == name {
			return 1 << i
		}
	}
	return 0
}

// Names lists the set.
func (set Extensions) Names() []string {
	var names []string
	for i := range extensionTable {
		if set&(1<<i) != 0 {
			names = append(names, extensionTable[i].name)
		}
	}
	return names
}

// Available returns the offered extensions that this version may enable.
func (d *Dialect) Available() Extensions {
	var set Extensions
	for i := range extensionTable {
		if d.Has(extensionTable[i].rule) {
			set |= 1 << i
		}
	}
	return set & d.Offered
}
