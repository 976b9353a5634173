package shaders_test

import (
	"testing"

	"github.com/glvk/glvk/shaders"
)

func TestRulesOfOldGLSL(t *testing.T) {
	for text, want := range map[string]string{
		"void f() {\n#pragma debug(on)\n}":              "#pragma debug must be outside any function",
		"void f() { while (bool b = true) float b; }":   "'b' is already declared",
		"varying vec4 gl_TexCoord[9];":                  "gl_TexCoord has more than 8 elements",
		"void f() { gl_LightSource[8].ambient; }":       "index 8 is out of range",
		"void f() { gl_Fog.start = 1.0; }":              "cannot be assigned to",
		"void f(int i) { gl_TexCoord[i] = vec4(1.0); }": "needs a constant index",
	} {
		s := shaders.Compile(vertex, text, nil)
		expectError(t, s.OK, s.Log, want)
	}
	compile(t, vertex, "void f() { float a[]; float a[]; float a[2]; while (bool b = true) { float b; } }\n#pragma optimize(off)")
}

func TestOnlyStrictLinksWantVaryingsWritten(t *testing.T) {
	options := shaders.DefaultOptions()
	for _, options.Strict = range []bool{false, true} {
		p := shaders.Link([]*shaders.Shader{
			shaders.Compile(vertex, "varying vec4 v;"+position, options),
			shaders.Compile(fragment, "varying vec4 v; void main() { gl_FragColor = v; }", options),
		}, nil)
		if p.OK == options.Strict {
			t.Errorf("with Strict = %v, OK is %v and the log %q", options.Strict, p.OK, p.Log)
		}
	}
}
