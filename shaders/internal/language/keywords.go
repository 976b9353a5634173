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
	// layoutName is for the table alone. Where its rule holds the word is reserved, unless the dialect is lenient.
	layoutName
)

type word struct {
	class WordClass
	// rule says where the word has its class, and reserved where it is otherwise forbidden.
	rule, reserved Rule
}

var layoutExtensions = AnyOf{
	ARBExplicitAttribLocation, ARBFragmentCoordConventions, ARBUniformBufferObject, ARBConservativeDepth, AMDConservativeDepth, ARB420Pack,
}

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
	{word{Keyword, orShader4(Rule{GLSL: 130}), Rule{ESSL: 300}}, "noperspective"},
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
	{word{TypeName, orShader4(glsl140), Rule{ESSL: 300}}, "isampler2DRect usampler2DRect isamplerBuffer usamplerBuffer"},
	{word{TypeName, orShader4(glsl140), Modern}, "samplerBuffer"},
	{word{TypeName, Rule{GLSL: 150, Extensions: AnyOf{ARBTextureMultisample}}, Rule{ESSL: 300}},
		"sampler2DMS isampler2DMS usampler2DMS sampler2DMSArray isampler2DMSArray usampler2DMSArray"},
	{word{TypeName, CubeArrays, Rule{}}, "samplerCubeArray isamplerCubeArray usamplerCubeArray samplerCubeArrayShadow"},

	{word{reserved: Always}, "asm class union enum typedef template this goto inline noinline volatile public static extern external " +
		"interface long short half fixed input output hvec2 hvec3 hvec4 fvec2 fvec3 fvec4 sampler3DRect sizeof cast namespace using"},
	{word{layoutName, glsl140, Legacy}, "packed"},
	{word{layoutName, glsl140, Rule{GLSL: 130}}, "row_major"},
	{word{reserved: Rule{GLSL: 130, ESSL: 100}}, "superp"},
	{word{reserved: Modern}, "common partition active filter image1D image2D image3D imageCube iimage1D iimage2D iimage3D iimageCube " +
		"uimage1D uimage2D uimage3D uimageCube image1DArray image2DArray iimage1DArray iimage2DArray uimage1DArray uimage2DArray " +
		"imageBuffer iimageBuffer uimageBuffer"},
	{word{reserved: Rule{GLSL: 130}}, "image1DShadow image2DShadow image1DArrayShadow image2DArrayShadow"},
	{word{reserved: Rule{ESSL: 300}}, "coherent restrict readonly writeonly resource atomic_uint patch sample subroutine"},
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
	case w.class == layoutName && d.Has(w.rule):
		if !d.Lenient() {
			return Reserved
		}
	case d.Has(w.rule):
		return w.class
	case d.Has(w.reserved):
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
