package tolerance_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/tolerance"
)

const (
	essl1   = "#version 100\nprecision mediump float;\n"
	essl3   = "#version 300 es\nprecision mediump float;\n"
	glsl110 = "#version 110\n"
	glsl120 = "#version 120\n"
	glsl150 = "#version 150\n"
	glsl330 = "#version 330\n"
	// These end a shader.
	positions = "in vec4 p; void main() { gl_Position = p; }"
	triangles = "layout(triangles) in; layout(triangle_strip, max_vertices = 3) out;" +
		"void main() { for (int i = 0; i < 3; i++) { gl_Position = gl_in[i].gl_Position; EmitVertex(); } }"
)

// old and modern end a fragment shader that is green if, after some statements, a condition holds.
func old(statements, condition string) string {
	return "\nvoid main() { " + statements + " gl_FragColor = " + condition + " ? vec4(0, 1, 0, 1) : vec4(1, 0, 0, 1); }"
}

func modern(statements, condition string) string {
	return "\nout vec4 c;" + strings.Replace(old(statements, condition), "gl_FragColor", "c", 1)
}

func fragment(source string) sources { return sources{fragment: source} }

func manyBlocks() (text string) {
	for i := range 40 {
		text += fmt.Sprintf("layout(std140) uniform B%d { float b%d; };", i, i)
	}
	return text
}

// shaderCases each draw green, if they have a position.
var shaderCases = []struct {
	row tolerance.Row
	api frontend.API
	sources
}{
	{tolerance.LateExtension, es, fragment(essl1 + "#extension GL_OES_standard_derivatives : enable" + old("", "dFdx(gl_FragCoord.x) > 0.5"))},
	{tolerance.LateExtension, compat, fragment(glsl120 + "float a;\n#extension GL_EXT_gpu_shader4 : enable" + old("", "7 % 4 == 3"))},
	{tolerance.UndeclaredExtension, es, fragment(essl1 + old("", "dFdx(gl_FragCoord.x) > 0.5"))},
	{tolerance.UndeclaredExtension, core, fragment(glsl330 + "layout(binding = 1) uniform sampler2D s;" + modern("float sample = 2.0;", "sample > 1.0"))},
	{tolerance.UndeclaredExtension, core, fragment(glsl330 + modern("uint u = 3;", "u == 3u"))},
	{tolerance.UndeclaredExtension, core, fragment(glsl330 + "float f() { return 1; }" + modern("", "f() == 1.0"))},
	{tolerance.LaterVersion, compat, fragment("precision highp float;" + old("float filter = 2.0;", "7 % 4 == 3 && __VERSION__ == 110"))},
	{tolerance.LaterVersion, compat, fragment(glsl110 + old("float a[2], b[2]; a[1] = 3.0; b = a;", "b[1] == 3.0"))},
	{tolerance.LaterVersion, compat, fragment(glsl120 + "uint u = 1u; // one \\\n more\n#define TWO \\\n 2u" + old("", "u < TWO"))},
	{tolerance.UndeclaredProfile, compat, sources{vertex: glsl150 + "in vec4 p; void main() { gl_Position = gl_ModelViewProjectionMatrix * p; }"}},
	{tolerance.ProfileInCore, core, fragment("#version 330 compatibility" + modern("", "true"))},
	{tolerance.VendorExtension, compat, fragment("#extension GL_ATI_shader_texture_lod : require\nuniform sampler2D s;" + old("", "texture2DLod(s, vec2(0), 0.0).a == 1.0"))},
	{tolerance.DirectiveTail, es, fragment(essl1 + "#ifdef GL_ES == 1\n#define A true\n#else other\n#endif GL_ES" + old("", "A"))},
	{tolerance.ReservedUndef, core, fragment(glsl330 + "#undef GL_core_profile\n#ifdef GL_core_profile\n#error\n#endif" + modern("", "true"))},
	{tolerance.CommentBackslash, compat, fragment(glsl120 + "// in C:\\shaders\\\nfloat a = \\\n2.0;" + old("", "a == 2.0"))},
	{tolerance.FloatSuffix, es, fragment(essl1 + old("", "1.0f == 1.0"))},
	{tolerance.FloatSuffix, compat, fragment(old("", "1.0f == 1.0"))},
	{tolerance.ImplicitConversion, compat, fragment(glsl110 + old("", "0.5 * 2 == 1.0"))},
	{tolerance.IntegerFunction, compat, fragment(glsl110 + old("int i = min(7, 9) / 2;", "i == 3"))},
	{tolerance.ConstantCall, compat, fragment("const float two = sqrt(4.0);" + old("", "two == 2.0"))},
	{tolerance.RuntimeGlobal, es, fragment(essl1 + "uniform float zero; float two = zero + 2.0;" + old("", "two == 2.0"))},
	{tolerance.ReadOnlyWrite, compat, fragment(glsl120 + "uniform float u = 2.0; const vec2 k = vec2(1);" +
		old("float a = (u += 1.0), b = u++, d = (k.x = 5.0);", "u == 2.0 && a == 3.0 && b == 2.0 && d == 5.0 && k.x == 1.0"))},
	{tolerance.VertexBias, compat, sources{vertex: "uniform sampler2D s; attribute vec4 p; void main() { gl_Position = p * texture2D(s, p.xy, 1.0).a; }"}},
	{tolerance.BuiltinRedeclaration, core, sources{vertex: glsl330 + "in int gl_VertexID; in vec4 p; void main() { gl_Position = gl_VertexID < 4 ? p : vec4(0); }"}},
	{tolerance.BuiltinRedeclaration, es, fragment(essl3 + "in highp vec4 gl_FragCoord;" + modern("", "gl_FragCoord.x > 0.0"))},
	{tolerance.RepeatedStruct, core, fragment(glsl330 + "struct S { int a; }; S s = S(2); struct S { int a; };" + modern("S t = s;", "t.a == 2"))},
	{tolerance.RepeatedMember, core, fragment(glsl330 + "struct S { int a; int a; int b; };" + modern("S s = S(1, 2, 3);", "s.a == 1 && s.b == 3"))},
	{tolerance.RepeatedLayout, core, sources{vertex: glsl330 + "layout(location = 1, location = 0) " + positions}},
	{tolerance.LayoutName, core, fragment(glsl330 + modern("int packed = 2;", "packed == 2"))},
	{tolerance.AttributeLayout, core, sources{vertex: glsl330 + "layout(location = 0) attribute vec4 q; void main() { gl_Position = q; }"}},
	{tolerance.MemberOffset, core, fragment(glsl330 + "uniform B { layout(offset = 16) float f; };" + modern("", "true"))},
	{tolerance.GeometryVarying, core, sources{geometry: glsl150 + "varying float v;" + triangles}},
	{tolerance.VoidPrecision, es, fragment(essl1 + "lowp void f() {}" + old("f();", "true"))},
	{tolerance.OuterPrecise, core, fragment("#version 400\nfloat x;" + modern("precise x; x = 1.0;", "x == 1.0"))},
	{tolerance.InterpolantSwizzle, core, sources{
		vertex:   "#version 400\nout vec2 v; in vec4 p; void main() { v = vec2(0, 2); gl_Position = p; }",
		fragment: "#version 400\nin vec2 v;" + modern("", "interpolateAtCentroid(v.y) > 1.0")}},
	{tolerance.DeadCall, compat, fragment("void missing();" + old("if (1 > 2) missing();", "true"))},

	{tolerance.MissingOutput, core, fragment(glsl330 + "in vec4 v;" + modern("", "v.x == 0.0"))},
	{tolerance.MissingOutput, es, fragment(essl1 + "varying vec4 v;" + old("", "v.x == 0.0"))},
	{tolerance.UnwrittenVarying, compat, sources{vertex: "varying vec4 v; attribute vec4 p; void main() { gl_Position = p; }", fragment: "varying vec4 v;" + old("", "v.x == 0.0")}},
	{tolerance.UnwrittenPosition, core, sources{vertex: "void main() {}"}},
	// The last vertex of each triangle is on the top edge.
	{tolerance.QualifierMismatch, core, sources{
		vertex: glsl330 + "out vec4 v; in vec4 p; void main() { gl_Position = v = p; }", fragment: glsl330 + "flat in vec4 v;" + modern("", "v.y == 1.0")}},
	{tolerance.QualifierMismatch, es, sources{
		vertex: essl3 + "out vec4 v; in vec4 p; void main() { gl_Position = v = p; }", fragment: essl3 + "flat in vec4 v;" + modern("", "v.y == 1.0")}},
	{tolerance.UnusedMismatch, core, sources{
		vertex:   glsl330 + "uniform sampler2D u; uniform float w = 1.0; out vec2 v; in vec4 p; void main() { v = p.xy; gl_Position = p * w; }",
		fragment: glsl330 + "uniform int u = 2; uniform mat2 w; in vec4 v;" + modern("", "u == 2")}},
	{tolerance.OneSidedLocation, core, sources{
		vertex:   "#version 410\nlayout(location = 3) out float v; in vec4 p; void main() { v = 2.0; gl_Position = p; }",
		fragment: "#version 410\nin float v;" + modern("", "v > 1.0")}},
	{tolerance.PrecisionMismatch, es, sources{
		vertex: "#version 100\nuniform float u; attribute vec4 p; void main() { gl_Position = p + u; }", fragment: essl1 + "uniform float u;" + old("", "u == 0.0")}},
	{tolerance.MixedVersions, es, sources{vertex: essl3 + positions, fragment: essl1 + old("", "true")}},
	{tolerance.MixedVersions, core, sources{vertex: glsl330 + positions, fragment: essl3 + modern("", "true")}},
	{tolerance.DeadClipOutput, compat, sources{
		vertex: "#version 130\nvoid unused() { gl_ClipVertex = vec4(0); } in vec4 p; void main() { gl_Position = p; gl_ClipDistance[0] = 1.0; }"}},
	{tolerance.HighLocation, core, sources{
		vertex:   "#version 410\nlayout(location = 31) out float v; in vec4 p; void main() { v = 2.0; gl_Position = p; }",
		fragment: "#version 410\nlayout(location = 31) in float v;" + modern("", "v > 1.0")}},
	{tolerance.UnusedBlocks, core, fragment(glsl330 + manyBlocks() + modern("", "true"))},
	{tolerance.ImplicitPerVertex, core, sources{geometry: "#version 410\n" + triangles}},
	{tolerance.TextAfterNul, es, fragment(essl1 + old("", "true") + "\x00stale }")},
}

func TestShaders(t *testing.T) {
	for _, c := range shaderCases {
		t.Run(c.row.String(), func(t *testing.T) {
			separable := c.row == tolerance.ImplicitPerVertex
			r := newRig(t, c.api, false)
			for range 2 {
				if log, ok := r.link(c.sources, separable); !ok {
					t.Fatal(log)
				}
			}
			r.expectReport(t, c.row)
			if r.DrawQuad(); c.row != tolerance.UnwrittenPosition {
				r.ExpectPixel(0, 0, green, 0)
			}

			r = newRig(t, c.api, true)
			if _, ok := r.link(c.sources, separable); ok {
				t.Error("a strict context links it")
			}
			r.expectSilence(t)
		})
	}
}

// A grant is only for a shader that fails without it, so these keep the meaning that they declare.
func TestValidShadersAreLeftAlone(t *testing.T) {
	for _, source := range []string{
		glsl110 + "float flat, smooth, uint = 2.0; float round(float x) { return 5.0; }" + old("float s = sqrt(4.0);", "round(uint) == 5.0 && s == 2.0"),
		glsl330 + "float sample = 1.0, buffer = 2.0;" + modern("", "sample < buffer"),
		glsl120 + old("", "min(7, 9) / 2 == 3.5"),
		glsl120 + "void later();" + old("if (false) later();", "true") + "void later() {}",
		glsl330 + "in vec4 unmatched; vec4 never() { return unmatched; }" + modern("", "true"),
	} {
		r := newRig(t, compat, false)
		r.use(t, fragment(source))
		r.DrawQuad()
		r.ExpectPixel(0, 0, green, 0)
		r.expectSilence(t)
	}
}

func TestAShaderThatStillFailsNamesItsOwnFault(t *testing.T) {
	r := newRig(t, compat, false)
	log, ok := r.link(fragment(glsl120+old("uint u = 1u;", "misspelled")), false)
	if ok || strings.Count(log, "ERROR") != 1 || !strings.Contains(log, "'misspelled'") {
		t.Errorf("linked is %v, with the log\n%s", ok, log)
	}
}
