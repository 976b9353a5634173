package shaders

import "github.com/glvk/glvk/glenum"

// glTypes gives GL's name for each GLSL type.
var glTypes = map[string]glenum.Enum{
	"float": glenum.FLOAT, "vec2": glenum.FLOAT_VEC2, "vec3": glenum.FLOAT_VEC3, "vec4": glenum.FLOAT_VEC4,
	"int": glenum.INT, "ivec2": glenum.INT_VEC2, "ivec3": glenum.INT_VEC3, "ivec4": glenum.INT_VEC4,
	"uint": glenum.UNSIGNED_INT, "uvec2": glenum.UNSIGNED_INT_VEC2, "uvec3": glenum.UNSIGNED_INT_VEC3, "uvec4": glenum.UNSIGNED_INT_VEC4,
	"bool": glenum.BOOL, "bvec2": glenum.BOOL_VEC2, "bvec3": glenum.BOOL_VEC3, "bvec4": glenum.BOOL_VEC4,
	"double": glenum.DOUBLE, "dvec2": glenum.DOUBLE_VEC2, "dvec3": glenum.DOUBLE_VEC3, "dvec4": glenum.DOUBLE_VEC4,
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
}
