package language

import "sync"

// Extension is a shading-language extension.
type Extension uint16

// The extensions. Each has a row in extensionTable.
const (
	AMDConservativeDepth Extension = iota
	APPLEClipDistance
	ARBCompatibility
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
	ARBTextureCubeMapArray
	ARBTextureMultisample
	ARBTextureRectangle
	ARBUniformBufferObject
	ARBVertexAttrib64Bit
	EXTBlendFuncExtended
	EXTDrawBuffers
	EXTFragDepth
	EXTGPUShader4
	EXTShaderIntegerMix
	EXTShaderTextureLod
	EXTShadowSamplers
	EXTTextureArray
	OESStandardDerivatives
	OESTexture3D

	extensionCount
)

var (
	desktop = Rule{GLSL: 110}
	essl1   = Rule{ESSL: 100, DroppedESSL: 300}
	glsl140 = Rule{GLSL: 140}
)

// extensionTable says which versions may enable each extension.
var extensionTable = [extensionCount]struct {
	name string
	rule Rule
}{
	AMDConservativeDepth:        {"GL_AMD_conservative_depth", desktop},
	APPLEClipDistance:           {"GL_APPLE_clip_distance", Rule{ESSL: 100}},
	ARBCompatibility:            {"GL_ARB_compatibility", Rule{GLSL: 110, Compatibility: true}},
	ARBConservativeDepth:        {"GL_ARB_conservative_depth", desktop},
	ARBDrawBuffers:              {"GL_ARB_draw_buffers", desktop},
	ARBDrawInstanced:            {"GL_ARB_draw_instanced", desktop},
	ARBExplicitAttribLocation:   {"GL_ARB_explicit_attrib_location", desktop},
	ARBFragmentCoordConventions: {"GL_ARB_fragment_coord_conventions", desktop},
	ARBGPUShaderFP64:            {"GL_ARB_gpu_shader_fp64", glsl140},
	ARBShaderBitEncoding:        {"GL_ARB_shader_bit_encoding", desktop},
	ARBShaderTextureLod:         {"GL_ARB_shader_texture_lod", desktop},
	ARB420Pack:                  {"GL_ARB_shading_language_420pack", desktop},
	ARBPacking:                  {"GL_ARB_shading_language_packing", desktop},
	ARBTextureCubeMapArray:      {"GL_ARB_texture_cube_map_array", desktop},
	ARBTextureMultisample:       {"GL_ARB_texture_multisample", desktop},
	ARBTextureRectangle:         {"GL_ARB_texture_rectangle", desktop},
	ARBUniformBufferObject:      {"GL_ARB_uniform_buffer_object", desktop},
	ARBVertexAttrib64Bit:        {"GL_ARB_vertex_attrib_64bit", glsl140},
	EXTBlendFuncExtended:        {"GL_EXT_blend_func_extended", Rule{ESSL: 100}},
	EXTDrawBuffers:              {"GL_EXT_draw_buffers", essl1},
	EXTFragDepth:                {"GL_EXT_frag_depth", essl1},
	EXTGPUShader4:               {"GL_EXT_gpu_shader4", desktop},
	EXTShaderIntegerMix:         {"GL_EXT_shader_integer_mix", Rule{GLSL: 130, ESSL: 300}},
	EXTShaderTextureLod:         {"GL_EXT_shader_texture_lod", essl1},
	EXTShadowSamplers:           {"GL_EXT_shadow_samplers", essl1},
	EXTTextureArray:             {"GL_EXT_texture_array", desktop},
	OESStandardDerivatives:      {"GL_OES_standard_derivatives", essl1},
	OESTexture3D:                {"GL_OES_texture_3D", essl1},
}

func (e Extension) String() string { return extensionTable[e].name }

var extensionsByName = sync.OnceValue(func() map[string]Extension {
	byName := make(map[string]Extension, extensionCount)
	for e := range extensionCount {
		byName[e.String()] = e
	}
	return byName
})

// ExtensionNamed returns an extension, if the compiler knows it.
func ExtensionNamed(name string) (e Extension, known bool) {
	e, known = extensionsByName()[name]
	return e, known
}

// AnyOf lists the extensions that each give a feature.
type AnyOf []Extension

// Extensions is a set of extensions. It has room for as many as there are.
type Extensions [(extensionCount + 63) / 64]uint64

// AllExtensions returns the set of every extension.
func AllExtensions() (set Extensions) {
	for e := range extensionCount {
		set.Add(e)
	}
	return set
}

// Has reports whether the set holds an extension.
func (set *Extensions) Has(e Extension) bool { return set[e/64]&(1<<(e%64)) != 0 }

// Add puts an extension into the set.
func (set *Extensions) Add(e Extension) { set[e/64] |= 1 << (e % 64) }

// Remove takes an extension out of the set.
func (set *Extensions) Remove(e Extension) { set[e/64] &^= 1 << (e % 64) }

// AddAll puts another set's extensions into the set.
func (set *Extensions) AddAll(other Extensions) {
	for i, word := range other {
		set[i] |= word
	}
}

// Names lists the set.
func (set Extensions) Names() []string {
	var names []string
	for e := range extensionCount {
		if set.Has(e) {
			names = append(names, e.String())
		}
	}
	return names
}

// MayEnable reports whether an extension is offered, and fits this version.
func (d *Dialect) MayEnable(e Extension) bool {
	return d.Offered.Has(e) && d.Has(extensionTable[e].rule)
}

// Available returns the extensions that the shader may enable.
func (d *Dialect) Available() (set Extensions) {
	for e := range extensionCount {
		if d.MayEnable(e) {
			set.Add(e)
		}
	}
	return set
}
