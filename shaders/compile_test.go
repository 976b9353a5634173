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

// With doubles, the overload whose every argument fits at least as well wins (GLSL 4.00, section 6.1).
func TestBestOverloadWinsInAnyOrder(t *testing.T) {
	overloads := []string{"int f(float a, float b);", "void f(double a, float b);", "void f(float a, double b);", "void f(double a, double b);"}
	for i := range overloads {
		declarations := strings.Join(slices.Concat(overloads[i:], overloads[:i]), "")
		compile(t, vertex, glsl330+"#extension GL_ARB_gpu_shader_fp64 : require\n"+declarations+"int g() { return f(1, 1); }")
	}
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
	module := func(source string) []uint32 { return moduleOf(sources{vertex: source}.link(t, nil), vertex, drawn) }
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
		s := shaders.Compile(vertex, wide, strictOptions())
		expectError(t, s.OK, s.Log, "save the shader as UTF-8")
	}
	s := shaders.Compile(vertex, strings.ReplaceAll(clean, "\n", "\r\n")+"bad;", strictOptions())
	expectError(t, s.OK, s.Log, "0:8:")
}

func TestLayoutNamesAreReservedWhenStrict(t *testing.T) {
	strict := strictOptions()
	for _, word := range []string{"packed", "row_major"} {
		for _, version := range []string{"#version 140\n", glsl150, glsl330} {
			s := shaders.Compile(vertex, version+"float "+word+";", strict)
			expectError(t, s.OK, s.Log, "is a reserved word")
			compile(t, vertex, version+"float "+word+";")
			if s := shaders.Compile(vertex, version+"layout("+word+") uniform B { mat2 m; };", strict); !s.OK {
				t.Error(s.Log)
			}
		}
		s := shaders.Compile(vertex, "#version 130\nfloat "+word+";", strictOptions())
		expectError(t, s.OK, s.Log, "is a reserved word")
		compile(t, vertex, essl3+"float "+word+";")
	}
}

func TestOnlyESSLProtectsThePredefinedMacros(t *testing.T) {
	strict := strictOptions()
	for _, name := range []string{"__VERSION__", "__LINE__", "__FILE__"} {
		code := strings.ReplaceAll("#undef M\n#ifdef M\n#error\n#endif\n#define M 77\n#if M != 77\n#error\n#endif", "M", name)
		if s := shaders.Compile(vertex, glsl330+code, strict); !s.OK {
			t.Errorf("%s: %s", name, s.Log)
		}
		s := shaders.Compile(vertex, essl3+code, strictOptions())
		expectError(t, s.OK, s.Log, "cannot #undef the predefined name")
	}
	s := shaders.Compile(vertex, glsl330+"#undef GL_core_profile", strict)
	expectError(t, s.OK, s.Log, "cannot #undef")
}

func TestMembersOfStructuresTakeOnlyAPrecision(t *testing.T) {
	for _, version := range []string{essl3, glsl330} {
		compile(t, vertex, version+"struct S { lowp mat2 m; };")
		for _, qualifier := range []string{"const", "in", "out", "uniform", "flat", "centroid", "invariant", "layout(row_major)", "layout(std140)"} {
			s := shaders.Compile(vertex, version+"struct S { "+qualifier+" mat2 m; };", strictOptions())
			expectError(t, s.OK, s.Log, "a member of a structure")
		}
	}
}
