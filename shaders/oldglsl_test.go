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
		s := shaders.Compile(vertex, text, strictOptions())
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

func TestWhatDesktopDriversLetPassInOldGLSL(t *testing.T) {
	strict := strictOptions()
	for _, s := range []sources{
		{"#version 110\nuniform int n; void main() { int i = min(n, 4); gl_Position = vec4(i); }"},
		{"void missing(); void main() { if (1 > 2) missing(); else gl_Position = vec4(1); }"},
		{vertex: glsl150 + position, geometry: glsl150 + "layout(points) in; layout(points, max_vertices = 1) out; varying float v; void main() { v = 1.0; }"},
	} {
		s.build(t, nil)
		var list []*shaders.Shader
		for stage, text := range s {
			if text != "" {
				list = append(list, shaders.Compile(shaders.Stage(stage), text, strict))
			}
		}
		if shaders.Link(list, nil).OK {
			t.Errorf("a strict compiler accepts %v", s)
		}
	}
}

func TestAnInitializerKeepsAUniformActive(t *testing.T) {
	p := sources{glsl120 + "uniform int kept = 3, dropped;" + position}.build(t, nil)
	if len(p.Uniforms) != 1 || p.Uniforms[0].Name != "kept" || p.Uniforms[0].StageOffset(vertex) != -1 {
		t.Errorf("the uniforms are %+v, want only kept, in no stage", p.Uniforms)
	}
}
