package language

import (
	"strings"
	"sync"
)

// WordClass is the role of a word in one dialect.
type WordClass uint8

// The roles of a word.
const (
	Identifier WordClass = iota
	Keyword
	TypeName
	Reserved
	// LayoutName is reserved outside a layout qualifier, unless a tolerance lets it be a name.
	LayoutName
)

type word struct {
	class WordClass
	// rule says where the word has its class, and reserved where it is otherwise forbidden.
	rule, reserved Rule
}

var layoutExtensions = AnyOf{
	ARBExplicitAttribLocation, ARBFragmentCoordConventions, ARBUniformBufferObject, ARBConservativeDepth, AMDConservativeDepth, ARB420Pack,
	ARBComputeShader, ARBEnhancedLayouts, ARBExplicitUniformLocation, ARBSeparateShaderObjects, ARBShaderAtomicCounters,
	ARBShaderImageLoadStore, ARBShaderStorageBufferObject, ARBTessellationShader, EXTSeparateShaderObjects,
	EXTShaderFramebufferFetchNonCoherent, KHRBlendEquationAdvanced, OVRMultiview,
}

var (
	memoryQualifiers = Since(420, 310, ARBShaderImageLoadStore, ARBShaderStorageBufferObject)
	precise          = Since(400, 320, ARBGPUShader5, EXTGPUShader5, OESGPUShader5, EXTTessellationShader, OESTessellationShader)
	bufferSamplers   = Since(140, 320, EXTGPUShader4, EXTTextureBuffer, OESTextureBuffer)
	desktopImages    = Since(420, 0, ARBShaderImageLoadStore)
)

func orShader4(r Rule) Rule {
	r.Extensions = Shader4.Extensions
	return r
}

var wordTable = []struct {
	word
	names string
}{
	{word{Keyword, Always, Rule{}}, "const uniform break continue do for while if else in out inout true false discard return struct"},
	{word{Keyword, Legacy, Always}, "attribute varying"},
	{word{Keyword, Rule{GLSL: 120, ESSL: 100}, Rule{}}, "invariant"},
	{word{Keyword, Rule{GLSL: 130, ESSL: 100}, Rule{GLSL: 120}}, "lowp mediump highp precision"},
	{word{Keyword, orShader4(From120), Rule{}}, "centroid"},
	{word{Keyword, Modern, Always}, "switch default"},
	{word{Keyword, Modern, Rule{}}, "case smooth"},
	{word{Keyword, Integers, Rule{ESSL: 100}}, "flat"},
	{word{Keyword, Since(130, 0, EXTGPUShader4, NVShaderNoperspectiveInterpolation), essl3}, "noperspective"},
	{word{Keyword, precise, essl31}, "precise"},
	{word{Keyword, SampleInterpolation, essl3}, "sample"},
	{word{Keyword, Tessellation, essl3}, "patch"},
	{word{Keyword, Subroutines, essl3}, "subroutine"},
	{word{Keyword, StorageBlocks, Rule{}}, "buffer"},
	{word{Keyword, ComputeShaders, Rule{}}, "shared"},
	{word{Keyword, memoryQualifiers, essl3}, "coherent restrict readonly writeonly"},
	{word{Keyword, memoryQualifiers, Always}, "volatile"},
	{word{Keyword, Rule{GLSL: 140, ESSL: 300, Extensions: layoutExtensions}, Rule{}}, "layout"},

	{word{TypeName, Always, Rule{}}, "void bool int float vec2 vec3 vec4 bvec2 bvec3 bvec4 ivec2 ivec3 ivec4 mat2 mat3 mat4 sampler2D samplerCube"},
	{word{TypeName, From120, Rule{}}, "mat2x2 mat2x3 mat2x4 mat3x2 mat3x3 mat3x4 mat4x2 mat4x3 mat4x4"},
	{word{TypeName, Modern, Rule{}}, "uint"},
	{word{TypeName, Shader4, Always}, "unsigned"},
	{word{TypeName, Integers, Rule{}}, "uvec2 uvec3 uvec4 samplerCubeShadow isampler2D isampler3D isamplerCube isampler2DArray " +
		"usampler2D usampler3D usamplerCube usampler2DArray"},
	{word{TypeName, Doubles, Always}, "double dvec2 dvec3 dvec4"},
	{word{TypeName, Doubles, Rule{}}, "dmat2 dmat3 dmat4 dmat2x2 dmat2x3 dmat2x4 dmat3x2 dmat3x3 dmat3x4 dmat4x2 dmat4x3 dmat4x4"},
	{word{TypeName, desktop, Always}, "sampler1D sampler1DShadow"},
	{word{TypeName, Rule{GLSL: 110, ESSL: 300, Extensions: AnyOf{OESTexture3D}}, Always}, "sampler3D"},
	{word{TypeName, Rule{GLSL: 110, ESSL: 300, Extensions: AnyOf{EXTShadowSamplers}}, Always}, "sampler2DShadow"},
	{word{TypeName, Rule{GLSL: 130, ESSL: 300, Extensions: AnyOf{EXTTextureArray, EXTGPUShader4}}, Rule{}}, "sampler2DArray sampler2DArrayShadow"},
	{word{TypeName, Rule{GLSL: 130, Extensions: AnyOf{EXTTextureArray, EXTGPUShader4}}, Rule{ESSL: 300}}, "sampler1DArray sampler1DArrayShadow"},
	{word{TypeName, orShader4(Rule{GLSL: 130}), Rule{ESSL: 300}}, "isampler1D isampler1DArray usampler1D usampler1DArray"},
	{word{TypeName, Rule{GLSL: 140, Extensions: AnyOf{ARBTextureRectangle, EXTGPUShader4}}, Always}, "sampler2DRect sampler2DRectShadow"},
	{word{TypeName, orShader4(glsl140), Rule{ESSL: 300}}, "isampler2DRect usampler2DRect"},
	{word{TypeName, bufferSamplers, essl3}, "isamplerBuffer usamplerBuffer"},
	{word{TypeName, bufferSamplers, Modern}, "samplerBuffer"},
	{word{TypeName, Since(150, 310, ARBTextureMultisample), essl3}, "sampler2DMS isampler2DMS usampler2DMS"},
	{word{TypeName, Since(150, 320, ARBTextureMultisample, OESTextureStorageMultisample2DArray), essl3},
		"sampler2DMSArray isampler2DMSArray usampler2DMSArray"},
	{word{TypeName, Since(0, 0, OESEGLImageExternal, OESEGLImageExternalESSL3), Rule{}}, "samplerExternalOES"},
	{word{TypeName, CubeArrays, Rule{}}, "samplerCubeArray isamplerCubeArray usamplerCubeArray samplerCubeArrayShadow"},
	{word{TypeName, Int64, Rule{}}, "int64_t i64vec2 i64vec3 i64vec4 uint64_t u64vec2 u64vec3 u64vec4"},
	{word{TypeName, AtomicCounters, essl3}, "atomic_uint"},
	{word{TypeName, Images, Modern}, "image2D iimage2D uimage2D image3D iimage3D uimage3D imageCube iimageCube uimageCube " +
		"image2DArray iimage2DArray uimage2DArray"},
	{word{TypeName, desktopImages, Modern}, "image1D iimage1D uimage1D image1DArray iimage1DArray uimage1DArray"},
	{word{TypeName, desktopImages, essl31}, "image2DRect iimage2DRect uimage2DRect image2DMS iimage2DMS uimage2DMS " +
		"image2DMSArray iimage2DMSArray uimage2DMSArray"},
	{word{TypeName, Since(420, 320, ARBShaderImageLoadStore, EXTTextureBuffer, OESTextureBuffer), Modern}, "imageBuffer iimageBuffer uimageBuffer"},
	{word{TypeName, Since(420, 320, ARBShaderImageLoadStore, EXTTextureCubeMapArray, OESTextureCubeMapArray), Rule{}},
		"imageCubeArray iimageCubeArray uimageCubeArray"},

	{word{reserved: Always}, "asm class union enum typedef template this goto inline noinline public static extern external " +
		"interface long short half fixed input output hvec2 hvec3 hvec4 fvec2 fvec3 fvec4 sampler3DRect sizeof cast namespace using"},
	{word{LayoutName, Rule{GLSL: 140, DroppedGLSL: 440}, Rule{GLSL: 110, DroppedGLSL: 440, ESSL: 100, DroppedESSL: 300}}, "packed"},
	{word{LayoutName, Rule{GLSL: 140, DroppedGLSL: 440}, Rule{GLSL: 130, DroppedGLSL: 440}}, "row_major"},
	{word{reserved: Rule{GLSL: 130, ESSL: 100}}, "superp"},
	{word{reserved: Modern}, "common partition active filter"},
	{word{reserved: Rule{GLSL: 130}}, "image1DShadow image2DShadow image1DArrayShadow image2DArrayShadow"},
	{word{reserved: Since(420, 300)}, "resource"},
}

var words = sync.OnceValue(func() map[string]*word {
	byName := make(map[string]*word, 256)
	for i := range wordTable {
		for name := range strings.FieldsSeq(wordTable[i].names) {
			byName[name] = &wordTable[i].word
		}
	}
	return byName
})

// Classify returns the role of a word.
func (d *Dialect) Classify(name string) WordClass {
	switch w := words()[name]; {
	case w == nil:
		return Identifier
	case d.Has(w.rule):
		return w.class
	case d.Has(w.reserved) && d.Granted.Version == 0: // the declared version may have left the word free
		return Reserved
	}
	return Identifier
}

// WhyNotKeyword explains a word that is a keyword or type only in other
// dialects. It returns "" for any other word.
func (d *Dialect) WhyNotKeyword(name string) string {
	if w := words()[name]; w != nil && (w.class == Keyword || w.class == TypeName) && !d.Has(w.rule) {
		return d.Why(w.rule)
	}
	return ""
}
