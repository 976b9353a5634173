package shaders_test

import (
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// pipeline holds a program's shaders by stage. One without a #version line is GLSL 4.60, and one without a main gets an empty one.
type pipeline map[shaders.Stage]string

const (
	controlStage    = shaders.TessControl
	evaluationStage = shaders.TessEvaluation
	computeStage    = shaders.Compute

	oneInvocation = "layout(local_size_x = 1) in;"
	pointToPoint  = "layout(points) in; layout(points, max_vertices = 1) out;"
	threeVertices = "layout(vertices = 3) out;"
	inTriangles   = "layout(triangles) in;"
	strictES      = "#version 320 es\nprecision highp float;\n"
)

var separable = &shaders.LinkOptions{Separable: true}

func (p pipeline) compile(t testing.TB, options *shaders.Options) (list []*shaders.Shader) {
	t.Helper()
	for s := range shaders.Stage(stage.Count) {
		source, present := p[s]
		if !present {
			continue
		}
		if !strings.HasPrefix(source, "#version") {
			source = "#version 460\n" + source
		}
		if !strings.Contains(source, "main()") {
			source += empty
		}
		shader := shaders.Compile(s, source, options)
		if !shader.OK {
			t.Fatalf("the %v shader does not compile:\n%s\n%s", s, shader.Log, source)
		}
		list = append(list, shader)
	}
	return list
}

// link is strict.
func (p pipeline) link(t testing.TB, options *shaders.LinkOptions) *shaders.Program {
	t.Helper()
	strict := strictOptions()
	return shaders.Link(p.compile(t, strict), options)
}

func (p pipeline) build(t testing.TB, options *shaders.LinkOptions) *shaders.Program {
	t.Helper()
	return validateStages(t, p.link(t, options))
}

func validateStages(t testing.TB, p *shaders.Program) *shaders.Program {
	t.Helper()
	if !p.OK {
		t.Fatalf("the program does not link:\n%s", p.Log)
	}
	for s := range shaders.Stage(stage.Count) {
		if p.Stage(s).Present {
			module, err := p.SPIRV(s, drawn)
			if err != nil {
				t.Fatal(err)
			}
			runTool(t, module, "spirv-val", "--target-env", "vulkan1.1", "--uniform-buffer-standard-layout")
		}
	}
	return p
}

func capturing(names ...string) *shaders.LinkOptions {
	return &shaders.LinkOptions{FeedbackVaryings: names}
}

func TestLinkErrorsOfLaterVersions(t *testing.T) {
	const routines = "subroutine void T(); subroutine(T) void f() {}"
	for _, c := range []struct {
		pipeline
		options *shaders.LinkOptions
		want    string
	}{
		{pipeline{vertex: "", computeStage: oneInvocation}, nil, "cannot be linked with shaders of other stages"},
		{pipeline{computeStage: ""}, nil, "must declare its local size"},
		{pipeline{computeStage: oneInvocation + "shared vec4 a[2049]; void main() { a[0].x = 1.0; }"}, nil, "32784 bytes of shared memory"},
		{pipeline{evaluationStage: inTriangles}, nil, "needs a vertex shader"},
		{pipeline{vertex: "", controlStage: threeVertices}, nil, "needs a tessellation evaluation shader"},
		{pipeline{vertex: strictES, evaluationStage: strictES + inTriangles, fragment: strictES}, nil, "needs a tessellation control shader"},
		{pipeline{controlStage: ""}, separable, "must declare layout(vertices)"},
		{pipeline{evaluationStage: ""}, separable, "must declare triangles, quads or isolines"},
		{pipeline{geometry: "layout(points) in; layout(line_strip, max_vertices = 1) out; void main() { EmitStreamVertex(1); }"}, separable, "only if it outputs points"},
		{pipeline{geometry: pointToPoint + "void main() { EmitStreamVertex(4); }"}, separable, "5 vertex streams"},

		{pipeline{controlStage: threeVertices + "patch out int a;", evaluationStage: inTriangles + "in int a[];"}, separable, "written as patch int and read as int"},
		{pipeline{controlStage: threeVertices + "patch out vec4 a[31]; void main() { a[0].x = 1.0; }"}, separable, "124 components for a whole patch"},
		{pipeline{vertex: "layout(location = 1) out vec4 a;", fragment: "layout(location = 2) in vec4 a; void main() { a; }"}, nil, "has no such output"},
		{pipeline{vertex: "layout(location = 1) out vec4 a;", fragment: "layout(location = 1) in vec3 b;"}, nil, "written as vec4 and read as vec3"},
		{pipeline{vertex: "layout(location = 1) out dvec3 a; layout(location = 2) out double b;"}, nil, "overlap at location 2"},
		{pipeline{vertex: "layout(location = 0) out float a; layout(location = 0, component = 1) out int b;"}, nil, "share location 0, and differ"},
		{pipeline{vertex: "layout(location = 0) out B { vec4 a, b; } list[2]; layout(location = 3) out float c;"}, nil, "overlap at location 3"},
		{pipeline{vertex: "layout(location = 15) out mat2 a;"}, nil, "past the last location, 15"},
		{pipeline{fragment: "layout(location = 0) out vec2 a; layout(location = 0, component = 1) out vec2 b;"}, separable, "have the same location"},
		{pipeline{vertex: "void main() { gl_ClipDistance[4] = 1.0; gl_CullDistance[0] = 1.0; }"}, withLimits(func(l *shaders.Limits) { l.MaxCombinedClipAndCullDistances = 5 }), "6 clip and cull"},

		{pipeline{vertex: "layout(location = 2) uniform vec4 a[2];", fragment: "layout(location = 3) uniform int b;"}, nil, "'a' and 'b' both take the place 3"},
		{pipeline{vertex: "layout(location = 0) uniform float a[4096]; uniform float b; void main() { b; }"}, nil, "no room for uniform 'b'"},
		{pipeline{vertex: "layout(binding = 0) uniform atomic_uint a[2];", fragment: "layout(binding = 0, offset = 4) uniform atomic_uint b;"}, nil, "'a' and 'b' overlap"},
		{pipeline{vertex: "layout(binding = 0) uniform atomic_uint a;", fragment: "layout(binding = 0, offset = 4) uniform atomic_uint a;"}, nil, "differ in their offset"},
		{pipeline{vertex: "layout(r32f) uniform image2D a;", fragment: "layout(rgba8) uniform image2D a;"}, nil, "differ in their format"},
		{pipeline{vertex: "layout(r32f) uniform image2D a[3][3]; void main() { imageSize(a[0][0]); }"}, nil, "9 images in the vertex shader"},
		{pipeline{vertex: "buffer B { int a; } b[9]; uniform int i; void main() { b[i].a = 1; }"}, nil, "9 storage blocks in the vertex shader"},
		{pipeline{vertex: "layout(std430) buffer B { int a; };", fragment: "layout(std140) buffer B { int a; };"}, nil, "block 'B' differ"},

		{pipeline{vertex: "uniform B { int a; } unused[13];"}, nil, "13 uniform blocks in the vertex shader"},
		{pipeline{vertex: strictES + "buffer B { int a[]; };", fragment: strictES + "buffer B { int a[2]; };"}, nil, "differ in their size"},
		{pipeline{vertex: "buffer B { int a[]; int b; };"}, nil, "'a' has no size"},
		{pipeline{vertex: strictES + "out struct A { float x; } s;", fragment: strictES + "in struct B { float x; } s;"}, nil, "written as A and read as B"},
		{pipeline{vertex: "#version 400\nout float a;", fragment: "#version 400\nsample in float a;"}, nil, "the qualifier sample in both"},
		{pipeline{vertex: "", geometry: pointToPoint + "void main() { gl_in[0].gl_Position; }"}, separable, "must redeclare gl_PerVertex"},
		{pipeline{vertex: "out B { int a[]; } b[2][2]; void main() { b[0][0].a[2] = 1; }", fragment: "in B { flat int a[2]; } b[2][2];"}, nil, "written as int[2][2][3]"},

		{pipeline{vertex: routines + "void f(int x) {}"}, nil, "no other function"},
		{pipeline{vertex: "subroutine void T(); subroutine uniform T u;"}, nil, "no function does"},
		{pipeline{vertex: routines + "layout(location = 0) subroutine uniform T u[2]; layout(location = 1) subroutine uniform T v;"}, nil, "'u' and 'v' both take"},
		{pipeline{vertex: "subroutine void T(); subroutine uniform T u; subroutine(T) void f() { u(); }"}, nil, "calls itself"},

		{pipeline{vertex: "layout(xfb_offset = 0) out vec4 a; layout(xfb_offset = 12) out float b;"}, nil, "'a' and 'b' overlap"},
		{pipeline{vertex: "layout(xfb_offset = 4) out vec4 a; layout(xfb_stride = 16) out;"}, nil, "past the stride 16"},
		{pipeline{vertex: "layout(xfb_offset = 0) out double a; layout(xfb_stride = 12) out;"}, nil, "needs a multiple of 8"},
		{pipeline{vertex: "out int a;"}, capturing("gl_NextBuffer", "gl_NextBuffer", "gl_NextBuffer", "gl_NextBuffer", "a"), "5 transform feedback buffers"},
		{pipeline{vertex: "out int a[2][2];"}, capturing("a"), "cannot capture 'a' whole"},
		{pipeline{vertex: "", geometry: pointToPoint + "out int a; layout(stream = 1) out int b;"}, capturing("a", "b"), "go to different streams"},
	} {
		t.Run(c.want, func(t *testing.T) {
			p := c.link(t, c.options)
			expectError(t, p.OK, p.Log, c.want)
		})
	}
}

func withLimits(change func(*shaders.Limits)) *shaders.LinkOptions {
	options := &shaders.LinkOptions{Limits: shaders.DefaultLimits()}
	change(&options.Limits)
	return options
}

func TestStagesThatMatchInLaterVersions(t *testing.T) {
	const use = "out vec4 color; void main() { color = vec4(b); }"
	for name, p := range map[string]pipeline{
		"locations": {vertex: "layout(location = 3) out float a; void main() { a = 1.0; }", fragment: "layout(location = 3) in float b;" + use},
		"blocks by location": {
			vertex:   "layout(location = 0) out A { float b; } x; layout(location = 1) out B { float b; } y; void main() { x.b = 1.0; }",
			fragment: "layout(location = 0) in B { float b; };" + use,
		},
		"interpolation": {vertex: "flat out float b; void main() { b = 1.0; }", fragment: "sample in float b;" + use},
		"structures": {
			vertex:   "out struct A { float x[2][2]; } s; void main() { s.x[1][1] = 1.0; }",
			fragment: "in struct B { float x[2][2]; } s; out float color; void main() { color = s.x[1][1]; }",
		},
		"no control shader": {
			vertex:          "out B { dvec3 a; } list[2]; void main() { list[1].a.x = 1.0; }",
			evaluationStage: inTriangles + "in B { dvec3 a; } list[][2]; void main() { gl_Position.x = float(list[2][1].a.x); }",
		},
		"outputs that only the control shader reads": {
			vertex:          "",
			controlStage:    threeVertices + "out float a[]; patch out vec2 p, q; void main() { a[gl_InvocationID] = 1.0; barrier(); q.x = a[1]; p = q; }",
			evaluationStage: inTriangles + "patch in vec2 p; void main() { gl_Position.xy = p; }",
		},
	} {
		t.Run(name, func(t *testing.T) { p.build(t, nil) })
	}
}

func TestDesktopLetsMismatchedInputsPass(t *testing.T) {
	for want, p := range map[string]pipeline{
		"has no such output":                 {vertex: glsl330, fragment: glsl330 + "in vec4 c; out vec4 color; void main() { color = c; }"},
		"written as smooth and read as flat": {vertex: glsl330 + "out vec4 c; void main() { c.x = 1.0; }", fragment: glsl330 + "flat in vec4 c; out vec4 color; void main() { color = c; }"},
	} {
		strict, lenient := p.link(t, nil), validateStages(t, shaders.Link(p.compile(t, nil), nil))
		expectError(t, strict.OK, strict.Log, want)
		expectEqual(t, "a warning", strings.Contains(lenient.Log, want), true)
	}
}
