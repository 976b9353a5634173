package shaders_test

import (
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/glvk/glvk/shaders"
)

const empty = "void main() {}"

func (s sources) linkStrictly(options *shaders.LinkOptions) *shaders.Program {
	var list []*shaders.Shader
	for stage, source := range s {
		if source != "" {
			list = append(list, shaders.Compile(shaders.Stage(stage), source, strictOptions()))
		}
	}
	return shaders.Link(list, options)
}

func TestLinkErrors(t *testing.T) {
	const essl1 = "#version 100\nprecision highp float;\n"
	capture := func(names ...string) *shaders.LinkOptions { return &shaders.LinkOptions{FeedbackVaryings: names} }
	bind := func(name string, location int) *shaders.LinkOptions {
		return &shaders.LinkOptions{
			AttributeLocations: map[string]int{name: location},
			OutputLocations:    map[string]shaders.OutputLocation{name: {Location: location}},
		}
	}
	for _, c := range []struct {
		sources
		options *shaders.LinkOptions
		want    string
	}{
		{sources{}, nil, "no shaders"},
		{sources{essl3 + empty}, nil, "needs both a vertex and a fragment shader"},
		{sources{essl3 + empty, essl1 + empty}, nil, "ESSL 3.00 and ESSL 1.00 shaders cannot be linked"},
		{sources{glsl330}, nil, "the vertex shader has no main"},
		{sources{"#version 120\n" + empty}, nil, "must write gl_Position"},
		{sources{glsl330 + "void f(int); void main() { f(1); }"}, nil, "f(int) is called in the vertex shader, but never defined"},
		{sources{essl3 + empty, essl3 + "in float v; void main() { v; }"}, nil, "reads 'v', and the vertex shader has no such output"},
		{sources{essl1 + empty, essl1 + "varying float v; void f() { v; }" + empty}, nil, "no such output"},
		{sources{essl3 + "out vec2 v;" + empty, essl3 + "in vec3 v;" + empty}, nil, "written as vec2 and read as vec3"},
		{sources{essl3 + "flat out vec2 v;" + empty, essl3 + "in vec2 v;" + empty}, nil, "written as flat and read as smooth"},
		{sources{essl1 + "invariant varying vec2 v;" + empty, essl1 + "varying vec2 v;" + empty}, nil, "invariant in both"},
		{sources{essl3 + "uniform int u;" + empty, essl3 + "uniform int u;" + empty}, nil, "differ in their precision"},
		{sources{glsl330 + "uniform int u = 1;" + empty, glsl330 + "uniform int u = 2;" + empty}, nil, "differ in their initializer"},
		{sources{glsl330 + "uniform B { int a; };" + empty, glsl330 + "uniform B { int a, b; };" + empty}, nil, "block 'B' differ"},
		{sources{essl3 + "uniform B { vec4 a; };" + empty, essl3 + "layout(row_major) uniform B { vec4 a; };" + empty}, nil, "block 'B' differ"},
		{sources{glsl330 + "out B { int a; };" + empty, glsl330 + "in B { float b; };" + empty}, nil, "block 'B' differs between"},
		{sources{glsl330 + "uniform vec4 u[1025]; void main() { u[0]; }"}, nil, "4100 uniform components"},
		{sources{glsl330 + "uniform sampler2D s[17]; void main() { s[0]; }"}, nil, "17 samplers"},
		{sources{glsl330 + "layout(location = 13) in mat4 m; void main() { m; }"}, nil, "reaches past the last location"},
		{sources{essl3 + "layout(location = 1) in vec4 a; in mat2 m;" + empty, essl3 + empty}, bind("m", 0), "have the same location"},
		{sources{glsl330 + "in vec4 a; void main() { a; }"}, bind("a", math.MaxInt), "reaches past the last location, 15"},
		{sources{glsl330 + "in vec4 a; void main() { a; }"}, bind("a", -2), "attribute 'a' is bound to location -2"},
		{sources{glsl330 + empty, glsl330 + "out vec4 c;" + empty}, bind("c", -2), "output 'c' is bound to location -2"},
		{sources{glsl330 + "#extension GL_ARB_shading_language_420pack : require\nlayout(binding = 47) uniform sampler2D s[]; void main() { s[1]; }"},
			nil, "reaches past the last texture unit"},
		{sources{essl3 + empty, essl3 + "out vec4 a, b;" + empty}, nil, "must give each a location"},
		{sources{essl3 + "out vec4 v[17]; void main() { v; }", essl3 + "in vec4 v[17]; void main() { v; }"}, nil, "68 components"},
		{sources{vertex: glsl150 + empty, geometry: glsl150 + "layout(points) in;" + empty}, nil, "must declare its input primitive, its output"},
		{sources{glsl330 + empty}, capture("v"), "captures 'v', and the vertex shader has no such output"},
		{sources{glsl330 + "out int v[2];" + empty}, capture("v[2]"), "int[2] has no part '[2]'"},
		{sources{glsl330 + "out int v[2];" + empty}, capture("v", "v[1]"), "twice"},
	} {
		t.Run(c.want, func(t *testing.T) {
			p := c.linkStrictly(c.options)
			expectError(t, p.OK, p.Log, c.want)
			if moduleOf(p, vertex, drawn) != nil {
				t.Error("a failed program has a module")
			}
		})
	}
	p := shaders.Link([]*shaders.Shader{shaders.Compile(vertex, "?", nil)}, nil)
	expectError(t, p.OK, p.Log, "has not been compiled successfully")
}

func TestSeveralShadersInAStage(t *testing.T) {
	const shared = glsl330 + "struct S { vec2 a; }; uniform float weights[]; S total;"
	p := shaders.Link([]*shaders.Shader{
		compile(t, vertex, shared+"S add(S s); void main() { gl_Position.xy = add(S(vec2(weights[1]))).a + total.a; }"),
		compile(t, vertex, shared+"float first = weights[4]; S add(S s) { total.a += s.a * first; return total; }"),
	}, nil)
	validate(t, p, drawn)
	if len(p.Uniforms) != 1 || p.Uniforms[0].Size != 5 {
		t.Errorf("the uniforms are %+v, want weights[5]", p.Uniforms)
	}
}

func TestShadersOfAStageMustAgree(t *testing.T) {
	for _, c := range []struct{ first, second, want string }{
		{"", empty, "main() is defined in two vertex shaders"},
		{"void f(); void g() { f(); }", "void g(); void f() { g(); }", "calls itself by way of another shader"},
		{"uniform int a;", "int a;", "declared in two different ways"},
		{"int a;", "float a;", "declared as both int and float"},
		{"float a[2];", "float a[]; void f() { a[2]; }", "element 2 of 'a' is used, and it has only 2"},
		{"layout(location = 0) in vec4 a;", "layout(location = 1) in vec4 a;", "differ in their location"},
		{"flat out vec4 a;", "out vec4 a;", "differ in their qualifiers"},
		{"out gl_PerVertex { vec4 gl_Position; };", "void f() { gl_Position; }", "one shader redeclares gl_PerVertex"},
	} {
		p := shaders.Link([]*shaders.Shader{compile(t, vertex, glsl330+c.first+empty), compile(t, vertex, glsl330+c.second)}, nil)
		expectError(t, p.OK, p.Log, c.want)
	}
}

func TestInputReadOnlyByDeadCodeLinksOnTheDesktop(t *testing.T) {
	sources{glsl330 + empty, glsl330 + "in vec4 missing; vec4 unused() { return missing; }" + empty}.build(t, nil)
}

func TestGeometryShaderWritesThePrimitiveIDThatIsRead(t *testing.T) {
	p := sources{
		vertex:   glsl150 + empty,
		geometry: glsl150 + "layout(points) in; layout(points, max_vertices = 1) out; void main() { EmitVertex(); }",
		fragment: glsl150 + "out int id; void main() { id = gl_PrimitiveID; }",
	}.build(t, nil)
	if !strings.Contains(disassemble(t, moduleOf(p, geometry, drawn)), "BuiltIn PrimitiveId") {
		t.Error("the geometry stage has no PrimitiveId")
	}
}

func TestArraysOfBlocksTakeTheirSizeFromAnyMember(t *testing.T) {
	p := sources{
		glsl330 + "out B { float a, b; } list[]; void main() { list[0].a = list[2].b = 1.0; }",
		glsl330 + "in B { float a, b; } list[3]; out float c; void main() { c = list[0].a; }",
	}.link(t, nil)
	validate(t, p, drawn)
}

func TestPragmaMakesOutputsInvariant(t *testing.T) {
	p := sources{
		"#version 100\n#pragma STDGL invariant(all)\nvarying float v; void main() { v = 1.0; }",
		"#version 100\ninvariant varying lowp float v; void main() { gl_FragColor = vec4(v); }",
	}.build(t, nil)
	if !strings.Contains(disassemble(t, moduleOf(p, vertex, drawn)), "OpDecorate %v Invariant") {
		t.Error("v is not invariant")
	}
}

func TestResultsCanBeSharedBetweenGoroutines(t *testing.T) {
	s := readProgram(t, "testdata/lit")
	list := []*shaders.Shader{compile(t, vertex, s[vertex]), compile(t, fragment, s[fragment])}
	shared := shaders.Link(list, nil)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			if own := moduleOf(shaders.Link(list, nil), fragment, drawn); own == nil || !slices.Equal(own, moduleOf(shared, fragment, drawn)) {
				t.Error("the same shaders gave different modules")
			}
		})
	}
	group.Wait()
}

func TestClipDistancesInESSL(t *testing.T) {
	const extension = "#extension GL_APPLE_clip_distance : require\n"
	const body = "void main() { for (int i = 0; i < 2; i++) gl_ClipDistance[i] = 1.0; }"
	for version, storage := range map[string]string{"#version 100\n": "varying", "#version 300 es\n": "out"} {
		p := sources{version + extension + storage + " highp float gl_ClipDistance[2];" + body, version + empty}.link(t, nil)
		validate(t, p, everything)
		expectEqual(t, "planes that matter", p.Canonical(everything).ClipDistances, 0b01)
	}
}
