package shaders_test

import (
	"testing"

	"github.com/glvk/glvk/shaders"
)

// invalidShaders holds one shader for each kind of rule. The line is counted from the start of the code.
var invalidShaders = []struct {
	stage               shaders.Stage
	version, code, want string
}{
	{vertex, "", "#version 470", "GLSL 4.70 is not supported"},
	{vertex, "", "#version 300", "spelled '#version 300 es'"},
	{vertex, "", "int a;\n#version 110", "0:2: #version must come before"},
	{vertex, "100", "#error no  good", "0:1: #error no good"},
	{vertex, "100", "#if MISSING\n#endif", "0:1: 'MISSING' is not defined"},
	{vertex, "100", "\n#if 1", "0:2: this #if has no #endif"},
	{vertex, "100", "#if 1/0\n#endif", "division by zero"},
	{vertex, "100", "#if 0b1\n#endif", "expected an integer, not '0b1'"},
	{vertex, "100", "#if 1_000\n#endif", "expected an integer, not '1_000'"},
	{vertex, "100", "#define A 1\n#define A 2", "0:2: macro 'A' is already defined"},
	{vertex, "100", "#define F(a, b) a\nF(1)", "takes 2 arguments, not 1"},
	{vertex, "100", "#define J(a) a##a\nJ(x)", "the ## operator is not available in ESSL 1.00"},
	{vertex, "100", "#undef GL_ES", "predefined"},
	{vertex, "100", "#extension GL_NV_unknown : require", "GL_NV_unknown is not supported"},
	{vertex, "100", "int a;\n#extension all : warn", "must come before any declaration"},
	{vertex, "100", "#line 40 7\nint a = b;", "7:40: undeclared identifier 'b'"},
	{vertex, "100", "/* open", "this comment never ends"},
	{vertex, "330", "int caf\u00e9;", `"\u00e9" is not allowed outside comments`},

	{vertex, "100", "void main() {\nint a\n}", "0:3: expected ';' before '}'"},
	{vertex, "100", "int goto;", "'goto' is a reserved word"},
	{vertex, "100", "float a = 1.0f;", "the suffix f needs ESSL 3.00"},
	{vertex, "300 es", "int a = 09;", "'09' is not a valid number"},
	{vertex, "300 es", "uint a = 4294967296u;", "does not fit in 32 bits"},
	{vertex, "300 es", "attribute vec4 a;", "'attribute' was removed in ESSL 3.00"},
	{vertex, "120", "uint a;", "'uint' needs GLSL 1.30, and this shader is GLSL 1.20"},
	{vertex, "120", "layout(location = 0) in vec4 a;", "'layout' needs GLSL 1.40 or #extension"},
	{vertex, "330", "double a;", "needs GLSL 4.00 or #extension GL_ARB_gpu_shader_fp64"},
	{vertex, "150", "int a = gl_MaxClipPlanes;", "was removed in GLSL 1.40"},
	{vertex, "330", "float a[2][2];", "arrays of arrays"},

	{fragment, "100", "float a;", "add 'precision mediump float;'"},
	{fragment, "300 es", "uniform sampler3D s;", "sampler3D has no default precision"},
	{fragment, "100", "precision lowp float; void f() { gl_FragColor = vec4(float); }", "'float' is not a variable"},
	{vertex, "100", "float a = 1;", "cannot convert int to float"},
	{vertex, "100", "int a = 5 % 2;", "needs ESSL 3.00"},
	{vertex, "100", "uniform float u; float a = u;", "initializer that is not constant"},
	{vertex, "100", "struct S { float a[2]; }; S f();", "whole array"},
	{vertex, "300 es", "const int a = (1, 2);", "not a constant expression"},
	{vertex, "300 es", "float sin(int a);", "'sin' is a built-in function"},
	{vertex, "300 es", "void f(int a) { int a; }", "'a' is already declared"},
	{vertex, "300 es", "void f();\nvoid g() { f(); }\nvoid f() { g(); }", "GLSL has no recursion"},
	{vertex, "300 es", "out int a;", "must be flat"},
	{vertex, "300 es", "out flat vec4 a;", "this order of qualifiers"},
	{vertex, "330", "int f() {}", "never returns its int"},
	{vertex, "330", "void f() { discard; }", "only a fragment shader can discard"},
	{vertex, "330", "void f() { continue; }", "not inside a loop"},
	{vertex, "330", "void f(int a) { switch (a) { case 1: case 1: break; } }", "already has this label"},
	{vertex, "330", "void f(vec2 v) { v.xx = v; }", "repeats a component"},
	{vertex, "330", "void f(vec2 v) { v.z; }", "'z' is not a swizzle of vec2"},
	{vertex, "330", "uniform int u; void f() { u++; }", "uniform 'u' cannot be assigned to"},
	{vertex, "330", "float a[2]; void f() { a[2]; }", "index 2 is out of range"},
	{vertex, "330", "vec3 a = vec3(1, 2);", "needs 3 components, not 2"},
	{vertex, "330", "vec3 a = mat2(1) * vec3(1);", "operator * does not apply to mat2 and vec3"},
	{vertex, "330", "void f(int a, float b); void f(float a, int b); void g() { f(1, 1); }", "f(int, int) is ambiguous"},
	{vertex, "330", "void f() { sin(true); }", "no function matches the call sin(bool)"},
	{vertex, "330", "void f() { dFdx(1.0); }", "not available in a vertex shader"},
	{vertex, "330", "uniform sampler2D s[2]; void f(int i) { s[i]; }", "indexing samplers with a variable"},
	{vertex, "330", "uniform sampler2D s; void f() { textureOffset(s, vec2(0), ivec2(8)); }", "between -8 and 7"},
	{vertex, "330", "uniform B { sampler2D s; };", "cannot hold a sampler"},
	{vertex, "330", "layout(location = 0) attribute vec4 a;", "use 'in'"},
	{vertex, "330", "out float gl_ClipDistance[9];", "more than 8 elements"},
	{fragment, "330", "out vec4 c; void f() { c = gl_FragColor = vec4(0); }", "cannot write both"},
	{geometry, "150", "layout(lines) in; in vec4 a[3];", "3 vertices, and an earlier declaration gives it 2"},

	{vertex, "100", "#else", "#else without #if"},
	{vertex, "100", "#if 1\n#else\n#elif 1\n#endif", "#elif after #else"},
	{vertex, "100", "#ifdef\n#endif", "#ifdef needs a name"},
	{vertex, "100", "#define GL_MINE", "reserved"},
	{vertex, "100", "#define F(a, a)", "appears twice"},
	{vertex, "100", "#define F(a) a\nF(1", "no closing ')'"},
	{vertex, "100", "#include \"a\"", "#include is not available"},
	{vertex, "330", "#define J(a, b) a##b\nJ(+, /)", "does not give one token"},
	{vertex, "330", "#extension all : require", "takes only warn or disable"},
	{fragment, "300 es", "#pragma STDGL invariant(all)", "not allowed in a fragment shader"},
	{geometry, "140", "", "needs GLSL 1.50"},
	{vertex, "330", "void f() {", "never closed"},

	{vertex, "330", "const int a;", "needs an initializer"},
	{vertex, "330", "void a;", "cannot be void"},
	{vertex, "330", "float a[0];", "at least 1"},
	{vertex, "330", "int n; float a[n];", "must be a constant integer"},
	{vertex, "120", "float a[]; void f() { a[3]; } float a[2];", "needs at least 4 elements"},
	{vertex, "120", "float a[]; void f(int i) { a[i]; }", "needs a constant index"},
	{vertex, "330", "sampler2D s;", "must be a uniform or a parameter"},
	{vertex, "330", "in bool a;", "a vertex input cannot be bool"},
	{vertex, "330", "out bool a;", "cannot be or hold a bool"},
	{vertex, "330", "flat in int a;", "'flat' does not apply to a vertex input"},
	{vertex, "330", "out float a = 1.0;", "cannot have an initializer"},
	{vertex, "330", "uniform float a; invariant a;", "uniform 'a' cannot be invariant"},
	{vertex, "330", "void f() { gl_Position; } invariant gl_Position;", "before it is used"},
	{vertex, "330", "void f() { uniform int a; }", "not allowed inside a function"},
	{vertex, "330", "struct S { int a, a; };", "already a member 'a'"},
	{vertex, "330", "int gl_mine;", "names that start with gl_ are reserved"},
	{vertex, "330", "layout(location) in vec4 a;", "needs an integer value"},
	{vertex, "330", "layout(std430) uniform B { int a; };", "layout(std430) needs"},
	{vertex, "300 es", "precision highp vec2;", "only float, int and opaque types"},
	{fragment, "330", "out mat2 a;", "a fragment output cannot be mat2"},
	{fragment, "330", "layout(location = 0, index = 2) out vec4 a;", "must be 0 or 1"},
	{fragment, "150", "void f() { gl_FragCoord; } layout(origin_upper_left) in vec4 gl_FragCoord;", "redeclared before it is used"},

	{vertex, "330", "in B { vec4 a; };", "cannot have an input block"},
	{vertex, "330", "uniform B { int a; } b[2]; void f(int i) { b[i].a; }", "needs a constant index"},
	{vertex, "330", "uniform B { int a; } b; void f() { b.c; }", "has no member 'c'"},
	{vertex, "330", "uniform B { int a; } b; void f() { b; }", "cannot be used whole"},
	{vertex, "150", "out gl_PerVertex { vec3 gl_Position; };", "must be redeclared as vec4"},
	{vertex, "150", "out gl_PerVertex { vec4 gl_Position; }; void f() { gl_PointSize; }", "not in this shader's gl_PerVertex"},
	{geometry, "150", "in vec4 a;", "must be an array"},
	{geometry, "150", "void f() { gl_in[2].gl_Position; } layout(lines) in;", "is used with vertex 2"},
	{geometry, "150", "layout(lines) out;", "not an output primitive"},
	{geometry, "150", "layout(max_vertices = 257) out;", "the limit is 256"},

	{vertex, "330", "int main() { return 0; }", "must be declared as 'void main()'"},
	{vertex, "330", "void f() {} void f() {}", "already defined"},
	{vertex, "330", "void f(); int f();", "another result"},
	{vertex, "330", "void f(int a); void f(out int a);", "other qualifiers"},
	{vertex, "330", "void f(out sampler2D s);", "cannot be an out parameter"},
	{vertex, "330", "void f(out int a); void g() { f(1); }", "only a variable"},
	{vertex, "330", "float f() { return 1; }", "returns float, not int"},
	{vertex, "330", "void f(const int a) { a = 1; }", "const 'a' cannot be assigned to"},
	{vertex, "330", "void f() { break; }", "not inside a loop or switch"},
	{vertex, "330", "void f() { if (1) {} }", "must be bool, not int"},
	{vertex, "330", "void f(int a) { switch (a) { case 1u: break; } }", "must be a constant int"},
	{vertex, "330", "void f(int a) { switch (a) { a++; } }", "must start with a case label"},
	{vertex, "330", "void f(int a) { a += 1.0; }", "cannot be assigned to int"},
	{vertex, "330", "void f(bool a) { a ? vec2(1) : vec3(1); }", "cannot choose between"},
	{vertex, "330", "void f(vec2 a) { a[1.0]; }", "an index must be an integer"},
	{vertex, "330", "vec2 a = vec2(1, 2, 3);", "too many arguments"},
	{vertex, "330", "mat2 a = mat2(mat2(1), 1);", "must be the only argument"},

	{vertex, "150", "void f() { gl_Vertex; }", "'gl_Vertex' belongs to fixed-function OpenGL, and needs '#version 150 compatibility'"},
	{vertex, "330", "void f() { gl_ModelViewProjectionMatrix; }", "fixed-function OpenGL"},
	{vertex, "150 core", "void f() { ftransform(); }", "fixed-function OpenGL"},
	{fragment, "150", "void f() { gl_TexCoord[0]; }", "fixed-function OpenGL"},
}

// withVersion numbers the lines of the code from 1.
func withVersion(version, code string) string {
	switch {
	case version == "":
		return code
	case version == "100" || version >= "300":
		return "#version " + version + "\n#line 1\n" + code
	}
	return "#version " + version + "\n#line 0\n" + code
}

func TestCompileErrors(t *testing.T) {
	for _, c := range invalidShaders {
		t.Run(c.want, func(t *testing.T) {
			s := shaders.Compile(c.stage, withVersion(c.version, c.code), strictOptions())
			expectError(t, s.OK, s.Log, c.want)
		})
	}
}
