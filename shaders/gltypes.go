package shaders

import (
	"github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/types"
)

// glTypes gives GL's name for each GLSL type.
var glTypes = map[string]glenum.Enum{
	"float": glenum.FLOAT, "vec2": glenum.FLOAT_VEC2, "vec3": glenum.FLOAT_VEC3, "vec4": glenum.FLOAT_VEC4,
	"int": glenum.INT, "ivec2": glenum.INT_VEC2, "ivec3": glenum.INT_VEC3, "ivec4": glenum.INT_VEC4,
	"uint": glenum.UNSIGNED_INT, "uvec2": glenum.UNSIGNED_INT_VEC2, "uvec3": glenum.UNSIGNED_INT_VEC3, "uvec4": glenum.UNSIGNED_INT_VEC4,
	"bool": glenum.BOOL, "bvec2": glenum.BOOL_VEC2, "bvec3": glenum.BOOL_VEC3, "bvec4": glenum.BOOL_VEC4,
	"double": glenum.DOUBLE, "dvec2": glenum.DOUBLE_VEC2, "dvec3": glenum.DOUBLE_VEC3, "dvec4": glenum.DOUBLE_VEC4,
	"int64_t": glenum.INT64_ARB, "i64vec2": glenum.INT64_VEC2_ARB, "i64vec3": glenum.INT64_VEC3_ARB, "i64vec4": glenum.INT64_VEC4_ARB,
	"uint64_t": glenum.UNSIGNED_INT64_ARB, "u64vec2": glenum.UNSIGNED_INT64_VEC2_ARB, "u64vec3": glenum.UNSIGNED_INT64_VEC3_ARB, "u64vec4": glenum.UNSIGNED_INT64_VEC4_ARB,
	"mat2": glenum.FLOAT_MAT2, "mat2x3": glenum.FLOAT_MAT2x3, "mat2x4": glenum.FLOAT_MAT2x4,
	"mat3x2": glenum.FLOAT_MAT3x2, "mat3": glenum.FLOAT_MAT3, "mat3x4": glenum.FLOAT_MAT3x4,
	"mat4x2": glenum.FLOAT_MAT4x2, "mat4x3": glenum.FLOAT_MAT4x3, "mat4": glenum.FLOAT_MAT4,
	"dmat2": glenum.DOUBLE_MAT2, "dmat2x3": glenum.DOUBLE_MAT2x3, "dmat2x4": glenum.DOUBLE_MAT2x4,
	"dmat3x2": glenum.DOUBLE_MAT3x2, "dmat3": glenum.DOUBLE_MAT3, "dmat3x4": glenum.DOUBLE_MAT3x4,
	"dmat4x2": glenum.DOUBLE_MAT4x2, "dmat4x3": glenum.DOUBLE_MAT4x3, "dmat4": glenum.DOUBLE_MAT4,

	"sampler1D": glenum.SAMPLER_1D, "sampler1DShadow": glenum.SAMPLER_1D_SHADOW,
	"isampler1D": glenum.INT_SAMPLER_1D, "usampler1D": glenum.UNSIGNED_INT_SAMPLER_1D,
	"sampler2D": glenum.SAMPLER_2D, "sampler2DShadow": glenum.SAMPLER_2D_SHADOW,
	"isampler2D": glenum.INT_SAMPLER_2D, "usampler2D": glenum.UNSIGNED_INT_SAMPLER_2D,
	"sampler3D":  glenum.SAMPLER_3D,
	"isampler3D": glenum.INT_SAMPLER_3D, "usampler3D": glenum.UNSIGNED_INT_SAMPLER_3D,
	"samplerCube": glenum.SAMPLER_CUBE, "samplerCubeShadow": glenum.SAMPLER_CUBE_SHADOW,
	"isamplerCube": glenum.INT_SAMPLER_CUBE, "usamplerCube": glenum.UNSIGNED_INT_SAMPLER_CUBE,
	"sampler1DArray": glenum.SAMPLER_1D_ARRAY, "sampler1DArrayShadow": glenum.SAMPLER_1D_ARRAY_SHADOW,
	"isampler1DArray": glenum.INT_SAMPLER_1D_ARRAY, "usampler1DArray": glenum.UNSIGNED_INT_SAMPLER_1D_ARRAY,
	"sampler2DArray": glenum.SAMPLER_2D_ARRAY, "sampler2DArrayShadow": glenum.SAMPLER_2D_ARRAY_SHADOW,
	"isampler2DArray": glenum.INT_SAMPLER_2D_ARRAY, "usampler2DArray": glenum.UNSIGNED_INT_SAMPLER_2D_ARRAY,
	"samplerCubeArray": glenum.SAMPLER_CUBE_MAP_ARRAY, "samplerCubeArrayShadow": glenum.SAMPLER_CUBE_MAP_ARRAY_SHADOW,
	"isamplerCubeArray": glenum.INT_SAMPLER_CUBE_MAP_ARRAY, "usamplerCubeArray": glenum.UNSIGNED_INT_SAMPLER_CUBE_MAP_ARRAY,
	"sampler2DRect": glenum.SAMPLER_2D_RECT, "sampler2DRectShadow": glenum.SAMPLER_2D_RECT_SHADOW,
	"isampler2DRect": glenum.INT_SAMPLER_2D_RECT, "usampler2DRect": glenum.UNSIGNED_INT_SAMPLER_2D_RECT,
	"samplerBuffer":  glenum.SAMPLER_BUFFER,
	"isamplerBuffer": glenum.INT_SAMPLER_BUFFER, "usamplerBuffer": glenum.UNSIGNED_INT_SAMPLER_BUFFER,
	"sampler2DMS":  glenum.SAMPLER_2D_MULTISAMPLE,
	"isampler2DMS": glenum.INT_SAMPLER_2D_MULTISAMPLE, "usampler2DMS": glenum.UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE,
	"sampler2DMSArray":  glenum.SAMPLER_2D_MULTISAMPLE_ARRAY,
	"isampler2DMSArray": glenum.INT_SAMPLER_2D_MULTISAMPLE_ARRAY, "usampler2DMSArray": glenum.UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY,
	"samplerExternalOES": glenum.SAMPLER_EXTERNAL_OES,

	"image1D": glenum.IMAGE_1D, "iimage1D": glenum.INT_IMAGE_1D, "uimage1D": glenum.UNSIGNED_INT_IMAGE_1D,
	"image2D": glenum.IMAGE_2D, "iimage2D": glenum.INT_IMAGE_2D, "uimage2D": glenum.UNSIGNED_INT_IMAGE_2D,
	"image3D": glenum.IMAGE_3D, "iimage3D": glenum.INT_IMAGE_3D, "uimage3D": glenum.UNSIGNED_INT_IMAGE_3D,
	"imageCube": glenum.IMAGE_CUBE, "iimageCube": glenum.INT_IMAGE_CUBE, "uimageCube": glenum.UNSIGNED_INT_IMAGE_CUBE,
	"image1DArray": glenum.IMAGE_1D_ARRAY, "iimage1DArray": glenum.INT_IMAGE_1D_ARRAY, "uimage1DArray": glenum.UNSIGNED_INT_IMAGE_1D_ARRAY,
	"image2DArray": glenum.IMAGE_2D_ARRAY, "iimage2DArray": glenum.INT_IMAGE_2D_ARRAY, "uimage2DArray": glenum.UNSIGNED_INT_IMAGE_2D_ARRAY,
	"imageCubeArray": glenum.IMAGE_CUBE_MAP_ARRAY, "iimageCubeArray": glenum.INT_IMAGE_CUBE_MAP_ARRAY, "uimageCubeArray": glenum.UNSIGNED_INT_IMAGE_CUBE_MAP_ARRAY,
	"image2DRect": glenum.IMAGE_2D_RECT, "iimage2DRect": glenum.INT_IMAGE_2D_RECT, "uimage2DRect": glenum.UNSIGNED_INT_IMAGE_2D_RECT,
	"imageBuffer": glenum.IMAGE_BUFFER, "iimageBuffer": glenum.INT_IMAGE_BUFFER, "uimageBuffer": glenum.UNSIGNED_INT_IMAGE_BUFFER,
	"image2DMS": glenum.IMAGE_2D_MULTISAMPLE, "iimage2DMS": glenum.INT_IMAGE_2D_MULTISAMPLE, "uimage2DMS": glenum.UNSIGNED_INT_IMAGE_2D_MULTISAMPLE,
	"image2DMSArray": glenum.IMAGE_2D_MULTISAMPLE_ARRAY, "iimage2DMSArray": glenum.INT_IMAGE_2D_MULTISAMPLE_ARRAY, "uimage2DMSArray": glenum.UNSIGNED_INT_IMAGE_2D_MULTISAMPLE_ARRAY,
	"atomic_uint": glenum.UNSIGNED_INT_ATOMIC_COUNTER,
}

// glFormats gives the internal format that each layout qualifier of an image stands for.
var glFormats = [types.FormatCount]glenum.Enum{
	types.RGBA32F: glenum.RGBA32F, types.RGBA16F: glenum.RGBA16F, types.R32F: glenum.R32F, types.RGBA8: glenum.RGBA8, types.RGBA8Snorm: glenum.RGBA8_SNORM,
	types.RG32F: glenum.RG32F, types.RG16F: glenum.RG16F, types.R11FG11FB10F: glenum.R11F_G11F_B10F, types.R16F: glenum.R16F, types.RGBA16: glenum.RGBA16,
	types.RGB10A2: glenum.RGB10_A2, types.RG16: glenum.RG16, types.RG8: glenum.RG8, types.R16: glenum.R16, types.R8: glenum.R8,
	types.RGBA16Snorm: glenum.RGBA16_SNORM, types.RG16Snorm: glenum.RG16_SNORM, types.RG8Snorm: glenum.RG8_SNORM,
	types.R16Snorm: glenum.R16_SNORM, types.R8Snorm: glenum.R8_SNORM,
	types.RGBA32I: glenum.RGBA32I, types.RGBA16I: glenum.RGBA16I, types.RGBA8I: glenum.RGBA8I, types.R32I: glenum.R32I,
	types.RG32I: glenum.RG32I, types.RG16I: glenum.RG16I, types.RG8I: glenum.RG8I, types.R16I: glenum.R16I, types.R8I: glenum.R8I,
	types.RGBA32UI: glenum.RGBA32UI, types.RGBA16UI: glenum.RGBA16UI, types.RGBA8UI: glenum.RGBA8UI, types.R32UI: glenum.R32UI, types.RGB10A2UI: glenum.RGB10_A2UI,
	types.RG32UI: glenum.RG32UI, types.RG16UI: glenum.RG16UI, types.RG8UI: glenum.RG8UI, types.R16UI: glenum.R16UI, types.R8UI: glenum.R8UI,
}

// layoutNames gives GL's name for the layout qualifiers of the geometry and tessellation stages.
var layoutNames = map[string]glenum.Enum{
	"points": glenum.POINTS, "lines": glenum.LINES, "lines_adjacency": glenum.LINES_ADJACENCY, "line_strip": glenum.LINE_STRIP,
	"triangles": glenum.TRIANGLES, "triangles_adjacency": glenum.TRIANGLES_ADJACENCY, "triangle_strip": glenum.TRIANGLE_STRIP,
	"quads": glenum.QUADS, "isolines": glenum.ISOLINES, "cw": glenum.CW, "ccw": glenum.CCW,
	"equal_spacing": glenum.EQUAL, "fractional_even_spacing": glenum.FRACTIONAL_EVEN, "fractional_odd_spacing": glenum.FRACTIONAL_ODD,
}

var blendEquations = [len(ir.BlendEquations)]glenum.Enum{
	glenum.MULTIPLY, glenum.SCREEN, glenum.OVERLAY, glenum.DARKEN, glenum.LIGHTEN, glenum.COLORDODGE, glenum.COLORBURN, glenum.HARDLIGHT,
	glenum.SOFTLIGHT, glenum.DIFFERENCE, glenum.EXCLUSION, glenum.HSL_HUE, glenum.HSL_SATURATION, glenum.HSL_COLOR, glenum.HSL_LUMINOSITY,
}
