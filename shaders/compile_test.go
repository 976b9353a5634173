package shaders_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

const (
	vertex   = shaders.Vertex
	fragment = shaders.Fragment
	geometry = shaders.Geometry
)

// invalidShaders holds one shader for each kind of rule. The line is counted from the start of the code.
var invalidShaders = []struct {
	stage               shaders.Stage
	version, code, want string
}{
	{vertex, "", "#version 450", "GLSL 4.50 is not supported"},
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
	{vertex, "330", "double a;", "needs #extension GL_ARB_gpu_shader_fp64"},
	{vertex, "140", "int a = gl_MaxClipPlanes;", "was removed in GLSL 1.40"},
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

	{vertex, "120", "void f() { gl_Vertex; }", "'gl_Vertex' belongs to fixed-function OpenGL"},
	{vertex, "120", "void f() { gl_ModelViewProjectionMatrix; }", "fixed-function OpenGL"},
	{vertex, "120", "void f() { ftransform(); }", "fixed-function OpenGL"},
	{fragment, "120", "void f() { gl_TexCoord[0]; }", "fixed-function OpenGL"},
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
			s := shaders.Compile(c.stage, withVersion(c.version, c.code), nil)
			expectError(t, s.OK, s.Log, c.want)
		})
	}
}

func TestEachFaultIsReportedOnce(t *testing.T) {
	s := shaders.Compile(vertex, glsl330+"void main() {\nvec2 a = b;\na.x = b;\nint c = 1.0;\nc++;\n}", nil)
	want := "ERROR: 0:3: undeclared identifier 'b'\nERROR: 0:5: cannot convert float to int\n"
	if s.Log != want {
		t.Errorf("the log is\n%swant\n%s", s.Log, want)
	}
}

func TestLogHoldsOnlyPrintableText(t *testing.T) {
	s := shaders.Compile(vertex, "#error \x1b[2J"+strings.Repeat("x", 1e5), nil)
	if s.OK || strings.Contains(s.Log, "\x1b") || len(s.Log) > 1000 {
		t.Errorf("OK = %v with log %q", s.OK, s.Log)
	}
}

func TestNamesThatLaterVersionsReserve(t *testing.T) {
	compile(t, vertex, glsl330+"float sampler, sample, buffer;")
	compile(t, fragment, "#version 100\nuniform sampler2D texture; void main() { gl_FragColor = texture2D(texture, vec2(0)); }")
	compile(t, vertex, "#version 110\nfloat f() { return 1.0; } float f = 2.0; float g() { return f + f(); }")
}

func TestDerivativesOfConstantsAreConstant(t *testing.T) {
	compile(t, fragment, "#version 120\nfloat proof[dFdx(2.0) + dFdy(2.0) + fwidth(2.0) == 0.0 ? 1 : -1];")
}

func TestDesktopLeniencies(t *testing.T) {
	for name, source := range map[string]string{
		"late #extension":     "#version 120\nfloat a;\n#extension GL_ARB_draw_buffers : enable\n",
		"implicit conversion": "float a = 0.5 * 2;",
		"suffix f":            "float a = 0.5f;",
	} {
		t.Run(name, func(t *testing.T) {
			options := shaders.Options{MaxGLSL: 330, Extensions: []string{"GL_ARB_draw_buffers"}}
			if s := shaders.Compile(vertex, source, &options); !s.OK || !strings.HasPrefix(s.Log, "WARNING") {
				t.Errorf("lenient: OK = %v with log %q, want a warning", s.OK, s.Log)
			}
			options.Strict = true
			s := shaders.Compile(vertex, source, &options)
			expectError(t, s.OK, s.Log, "ERROR")
		})
	}
}

func TestTextAsPeopleSaveIt(t *testing.T) {
	const clean = glsl330 + "#define SCALE \\\n 2.0\nin vec4 p; // a comment\nvoid main() {\n\tgl_Position = p * SCALE;\n}\n"
	module := func(source string) []uint32 { return sources{vertex: source}.link(t, nil).SPIRV(vertex, drawn) }
	for name, source := range map[string]string{
		"CRLF":               strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(clean, "\n", "\r"),
		"byte-order mark":    "\ufeff" + clean,
		"mark on each piece": "\ufeff" + strings.Replace(clean, "in vec4", "\ufeffin vec4", 1),
		"UTF-8 comment":      strings.Replace(clean, "a comment", "\u5ea7\u6a19", 1),
		"Latin-1 comment":    strings.Replace(clean, "a comment", "caf\xe9", 1),
		"no final newline":   strings.TrimSpace(clean),
		"final comment":      clean + "// end",
		"counted terminator": clean + "\x00",
		"lines before":       "\n  /* licence */\n\t" + clean,
	} {
		if got := module(source); got == nil || !slices.Equal(got, module(clean)) {
			t.Errorf("%s: the module differs", name)
		}
	}
	compile(t, vertex, "\n\x00")
	for _, wide := range []string{"\xff\xfe#\x00v\x00", "\xfe\xff\x00#\x00v", "#\x00v\x00", "\x00#\x00v", "\x00\x00\xfe\xff\x00\x00\x00#"} {
		s := shaders.Compile(vertex, wide, nil)
		expectError(t, s.OK, s.Log, "save the shader as UTF-8")
	}
	s := shaders.Compile(vertex, strings.ReplaceAll(clean, "\n", "\r\n")+"bad;", nil)
	expectError(t, s.OK, s.Log, "0:8:")
}
