package shaders_test

import (
	"testing"

	"github.com/glvk/glvk/shaders"
)

// expectTrue has the compiler evaluate a condition, as the size of an array.
func expectTrue(t *testing.T, preamble, condition string) {
	t.Helper()
	source := glsl330 + "#extension GL_ARB_shading_language_packing : require\n#extension GL_ARB_gpu_shader_fp64 : require\n" +
		"#extension GL_ARB_gpu_shader_int64 : require\n" +
		preamble + "\nfloat proof[(" + condition + ") ? 1 : -1];"
	if s := shaders.Compile(vertex, source, nil); !s.OK {
		t.Errorf("%s\n%s: %s", preamble, condition, s.Log)
	}
}

func TestConstantExpressions(t *testing.T) {
	for _, condition := range []string{
		"2 + 3 * 4 - 10 / 4 == 12",
		"0x7fffffff + 1 == -2147483648 && 0xffffffff == -1 && 0u - 1u == 0xffffffffu && 65537 * 65537 == 131073",
		"-8 >> 1 == -4 && 0x80000000u >> 31 == 1u && ~5 == -6 && (6 ^ 3) == 5 && 017 == 15",
		"7 % 4 == 3 && (6 & 3 | 8) == 10 && 1u << 31 == 0x80000000u && 0x80000000u > 1u && 1.0 <= 1.0 && (true ^^ false) && !(true ^^ true)",
		"int(-2.7) == -2 && uint(-1) == 4294967295u && bool(0.5) && float(true) == 1.0",
		"16777216.0 + 1.0 == 16777216.0 && 16777216.0lf + 1.0 == 16777217.0lf",
		"vec4(1, vec2(2, 3), 4).wzx == vec3(4, 3, 1) && ivec3(7)[2] == 7",
		"mat2(1, 2, 3, 4) * vec2(5, 6) == vec2(23, 34) && vec2(5, 6) * mat2(1, 2, 3, 4) == vec2(17, 39)",
		"mat3x2(1, 2, 3, 4, 5, 6) * mat2x3(1, 0, 1, 0, 1, 0) == mat2(6, 8, 3, 4)",
		"mat3(mat2(2))[2] == vec3(0, 0, 1) && transpose(mat2x3(1, 2, 3, 4, 5, 6))[2] == vec2(3, 6)",
		"inverse(mat2(1, 2, 3, 4)) == mat2(-2, 1, 1.5, -0.5) && determinant(mat3(2, 0, 0, 5, 3, 0, 6, 7, 4)) == 24.0",
		"outerProduct(vec2(1, 2), vec3(3, 4, 5))[2] == vec2(5, 10)",
		"float[](1.0, 2.0, 3.0)[1] == 2.0 && int[](1, 2).length() == 2 && int[2](1, 2) != int[2](1, 3)",
		"mod(-1.0, 4.0) == 3.0 && roundEven(2.5) == 2.0 && fract(-0.25) == 0.75 && smoothstep(0.0, 2.0, 1.0) == 0.5",
		"cross(vec3(1, 0, 0), vec3(0, 1, 0)) == vec3(0, 0, 1) && distance(vec2(3, 0), vec2(0, 4)) == 5.0",
		"mix(vec2(1, 2), vec2(3, 4), bvec2(true, false)) == vec2(3, 2) && all(not(bvec2(false))) && !any(bvec3(0))",
		"abs(degrees(radians(90.0)) - 90.0) < 1e-4 && abs(radians(180.0) - 3.1415927) < 1e-6 && inversesqrt(4.0) == 0.5 && sign(-3) == -1",
		"step(vec2(1, 2), vec2(1)) == vec2(1, 0) && faceforward(2.0, 1.0, 1.0) == -2.0 && refract(vec2(1, 0), vec2(0, 1), 2.0) == vec2(0)",
		"lessThan(ivec3(1, 2, 3), ivec3(2)) == bvec3(1, 0, 0) && lessThanEqual(ivec3(1, 2, 3), ivec3(2)) == bvec3(1, 1, 0)",
		"greaterThan(ivec3(1, 2, 3), ivec3(2)) == bvec3(0, 0, 1) && greaterThanEqual(ivec3(1, 2, 3), ivec3(2)) == bvec3(0, 1, 1)",
		"notEqual(vec2(1, 2), vec2(2)) == bvec2(1, 0) && ldexp(3.0lf, 2) == 12.0lf && packDouble2x32(uvec2(0, 0x40000000u)) == 2.0lf",
		"unpackUnorm2x16(0xffff0000u) == vec2(0, 1) && unpackHalf2x16(1u).x == 5.9604645e-8 && isinf(unpackHalf2x16(0xfc00u).x) && isnan(unpackHalf2x16(0x7e00u).x)",
		"floatBitsToUint(1.0) == 0x3f800000u && intBitsToFloat(0x40000000) == 2.0 && isinf(1e39)",
		"packHalf2x16(vec2(1.0, -2.0)) == 0xc0003c00u && packHalf2x16(vec2(65520.0, 5.9604645e-8)) == 0x00017c00u",
		"unpackHalf2x16(0x7bff0400u) == vec2(6.103515625e-5, 65504.0)",
		"packSnorm2x16(vec2(-2.0, 1.0)) == 0x7fff8001u && unpackSnorm4x8(0x007f8180u) == vec4(-1, -1, 1, 0)",
		"packUnorm2x16(vec2(0.9, 2.0)) == 0xffffe666u",
		"unpackDouble2x32(1.0lf) == uvec2(0, 0x3ff00000u) && gl_MaxDrawBuffers == 8",
		"(1l << 53) + 1l - (1l << 53) == 1l && 0x7fffffffffffffffL + 1 == -9223372036854775807l - 1 && -7l / 2 == -3l && ~0l == -1l",
		"0xffffffffffffffffUL > 1ul && 0xffffffffffffffffUL / 2u == 0x7fffffffffffffffUL && 1ul << 63 >> 62 == 2ul && -8l >> 1 == -4l",
		"uint64_t(-1) == ~0ul && uint64_t(0xffffffffu) == 0xffffffffUL && int(0x1fffffffel) == -2 && bool(1ul << 63) && int64_t(-2.5) == -2l",
		"double(~0ul) == 18446744073709551616.0lf && float(-3l) == -3.0 && uint64_t(1e19lf) == 10000000000000000000ul",
		"i64vec2[](i64vec2(-1), i64vec2(2, 3l)) == i64vec2[](i64vec2(-1), i64vec2(2, 3)) && u64vec2(1ul << 63, 0).x != 0ul && mat2(2l)[1][1] == 2.0",
	} {
		expectTrue(t, "", condition)
	}
	expectTrue(t, "struct S { vec2 a; int b[2]; }; const S s = S(vec2(1, 2), int[2](3, 4));", "s.b[1] == 4 && s == s")
}

func TestMacros(t *testing.T) {
	for _, c := range []struct{ preamble, condition string }{
		{"const int A = 1;\n#define A A + 1", "A == 2"},
		{"const int A = 1, B = 5;\n#define A B\n#define B A", "A == 1 && B == 5"},
		{"#define TWICE(x) (2 * (x))", "TWICE(TWICE(1 + 2)) == 12"},
		{"#define F(x) x + 1\n#define G F", "G(2) == 3"},
		{"const int F = 4;\n#define F(x) x", "F == 4"},
		{"#define SECOND(a, b) b", "SECOND((1, 2),\n3) == 3"},
		{"#define JOIN(a, b) a ## b\n#define N 9\nconst int N1 = 4;", "JOIN(1, 2) == 12 && JOIN(, 3) == 3 && JOIN(N, 1) == 4"},
		{"#line 100 3", "__LINE__ == 100 && __FILE__ == 3 && __VERSION__ == 330"},
		{"#if 0\n#bogus\n#if 1\n#endif\n#elif defined X || 1 << 2 == 4\n#define R 1\n#else\n#define R 2\n#endif", "R == 1"},
		{"#if 7 / 2 * 2 + 7 % 2 - 1 == 6 && (6 & 3 | 8 ^ 1) == 11 && ~0 == -1 && 0x10 >> 2 == 04u && !(2 && 0)\n#define R 1\n#endif", "R == 1"},
		{"#if 1 < 2 && 2 > 1 && 2 <= 2 && 2 >= 2 && 1 != 2 && (2 || 0) == 1 && !(2 < 2 || 2 > 2)\n#define R 1\n#endif", "R == 1"},
		{"#if 1 || 1 / 0\n#define R GL_ARB_texture_rectangle\n#endif", "R == 1"},
		{"const int lo\\\nng_name = 3; // \\\n#error", "long_name == 3"},
	} {
		expectTrue(t, c.preamble, c.condition)
	}
}
