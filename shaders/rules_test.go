package shaders_test

import (
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

var stagesBySuffix = map[string]stage.ID{
	"vert": stage.Vertex, "tesc": stage.TessControl, "tese": stage.TessEvaluation,
	"geom": stage.Geometry, "frag": stage.Fragment, "comp": stage.Compute,
}

// rule is a shader that keeps a rule, and the edit that makes it break it.
type rule struct {
	// setting is the stage, the version, and any extensions without their GL_.
	setting string
	// code has the place of the edit as «kept|broken».
	code, want string
}

func (r rule) shader(broken bool) (shaders.Stage, string) {
	words := strings.Fields(r.setting)
	source := "#version " + strings.Replace(words[1], "es", " es", 1) + "\n"
	for _, extension := range words[2:] {
		source += "#extension GL_" + extension + " : require\n"
	}
	if strings.HasSuffix(words[1], "es") {
		source += "precision highp float;\n"
	}
	before, rest, _ := strings.Cut(r.code, "«")
	edit, after, _ := strings.Cut(rest, "»")
	choice, other, _ := strings.Cut(edit, "|")
	if broken {
		choice = other
	}
	return shaders.Stage(stagesBySuffix[words[0]]), source + before + choice + after
}

var rules = []rule{
	{"vert 430", "float a[2]«[3]|[]»;", "only the first dimension"},
	{"vert 430", "float a[][] = {{1, 2}, {3, 4«|, 5»}};", "cannot initialize float[2]"},
	{"vert 430", "float[3] a[2]; int b[a.length() == 2 && a[0].length() == «3|2» ? 1 : -1];", "at least 1"},
	{"vert 310es", "int a[2][1] = int[][](int[](1), int[](2«|, 3»));", "cannot convert int[2] to int[1]"},
	{"vert 310es", "int f() { int a[100][101][102]; return a[0][0]«.length()|[0]»; }", "too many scalars"},
	{"vert 310es", "out float a[2]«|[2]»;", "array of arrays"},
	{"vert 310es", "uniform B { int a; } b[2]«|[2]»;", "array of arrays of blocks"},

	{"vert 400", "uint a = 1; int b = «int(a)|a»;", "cannot convert uint to int"},
	{"vert 400", "void f(float a); void f(«double|uint» a); void g() { f(1); }", "is ambiguous"},
	{"vert 400", "void f(uint a) { switch (a) { case -1: case «1u|0xffffffffu»: break; } }", "already has this label"},
	{"vert 310es EXT_shader_implicit_conversions", "float a = 1; uint b = «2|2.0»;", "cannot convert float to uint"},
	{"vert 400 ARB_gpu_shader_int64", "uint64_t a = 1u; int64_t b = «1|1ul»;", "cannot convert uint64_t to int64_t"},
	{"vert 400 ARB_gpu_shader_int64", "void f(vec2 a) { a[«1|1l»]; }", "32 bits"},
	{"frag 400 ARB_gpu_shader_int64", "«flat|» in int64_t a;", "must be flat"},
	{"vert 400", "void f() { float a; «|a = 1;» precise a; }", "before it is used"},
	{"vert 400", "struct S { «|precise» float a; };", "'precise' does not apply"},

	{"comp 430", "layout(local_size_x = «1|0») in;", "at least 1"},
	{"comp 430", "layout(local_size_x = 64, local_size_y = «2|64») in;", "invocations"},
	{"comp 430", "layout(local_size_x = 2) in; layout(local_size_«x|y» = 2) in;", "is already [2 1 1]"},
	{"comp 430", "«layout(local_size_y = 3) in;|» int a[gl_WorkGroupSize.y == 3u ? 1 : -1];", "before a layout declares"},
	{"comp 430", "shared int a«| = 1»;", "cannot have an initializer"},
	{"comp 430", "«shared|in» int a;", "not allowed on a global of a compute shader"},
	{"frag 430", "«|shared» int a;", "not allowed on a global of a fragment shader"},

	{"tesc 400", "layout(vertices = «32|33») out;", "the limit is 32"},
	{"tesc 400", "out vec4 a[«3|4»]; layout(vertices = 3) out;", "an earlier declaration gives it 4"},
	{"tesc 400", "«patch|» out vec4 a;", "must be an array"},
	{"tesc 400", "in vec4 a[«gl_MaxPatchVertices|3»];", "must be left out"},
	{"tesc 400", "void main() { gl_out[«gl_InvocationID|0»].gl_Position = gl_in[0].gl_Position; }", "only at the index gl_InvocationID"},
	{"tesc 400", "void main() { «|if (gl_InvocationID == 0)» barrier(); }", "outside all flow control"},
	{"tesc 400", "void main() { «|return;» barrier(); }", "before any return"},
	{"tesc 400", "void «main|f»() { barrier(); }", "must stand in main"},
	{"tesc 400", "out gl_PerVertex { vec4 gl_Position; } «gl_out[]|»;", "must be an array"},
	{"tese 400", "patch «in|out» vec4 a;", "'patch' applies only"},
	{"tese 400", "layout(«isolines|lines») in;", "not a primitive of the tessellator"},
	{"tese 400", "layout(quads, cw) in; layout(«cw|ccw», point_mode) in;", "is already cw"},
	{"tese 320es", "float f() { return gl_in[0].«gl_Position.x|gl_PointSize»; }", "tessellation_point_size"},
	{"geom 400", "layout(invocations = «32|33») in;", "the limit is 32"},
	{"geom 400", "layout(stream = «3|4») out vec4 a;", "the limit is 3"},
	{"geom 400", "layout(stream = 1) out; out B { layout(stream = «1|0») vec4 a; };", "the stream of its block"},
	{"geom 400", "«const|» int s = 1; void f() { EmitStreamVertex(s); }", "must be a constant expression"},
	{"geom 310es EXT_geometry_shader", "layout(lines) in; in B { int a; } b«[]|»;", "must be an array"},

	{"vert 440", "layout(location = 2 «*|-» 3) out vec4 a;", "not negative"},
	{"vert 430", "layout(location = «2|1 + 1») out vec4 a;", "an expression in a layout qualifier needs GLSL 4.40"},
	{"vert 430", "layout(location = 1«) layout(|, »location = 2) out vec4 a;", "repeating a name"},
	{"vert 440", "layout(«location = 0, |»component = 1) out float a;", "needs a location too"},
	{"vert 440", "layout(location = 0, component = «2|3») out vec2 a;", "cannot start at component 3"},
	{"vert 440", "layout(location = 0, component = «2|1») out double a;", "cannot start at component 1"},
	{"vert 440", "«layout(location = 0)|» out B { vec4 a; layout(location = 4) vec4 b; };", "all its members have one, or none"},
	{"vert 440", "out B { layout(location = 4) vec4 a; } b«|[2]»;", "each instance needs its own"},
	{"vert 320es", "layout(location = 0) out B { mat2 a; layout(location = «2|1») vec4 b; };", "share a location"},
	{"vert 440", "layout(std140) uniform B { layout(offset = «16|8») vec4 a; };", "a multiple of 16"},
	{"vert 440", "layout(std430) buffer B { layout(align = 16) int a, b; layout(offset = «20|16») int c; };", "reach to 20"},
	{"vert 440", "layout(std140, align = «32|24») uniform B { int a; };", "a power of 2"},
	{"vert 440", "layout(«std140|shared») uniform B { layout(offset = 4) int a; };", "only within std140 and std430"},
	{"vert 440", "layout(xfb_offset = «8|4») out double a;", "a multiple of 8"},
	{"vert 440", "layout(xfb_offset = 0) out float a[«2|»];", "needs a size"},
	{"vert 440", "layout(xfb_buffer = 1, xfb_stride = 16) out; layout(xfb_stride = «16|32») out vec4 a;", "of buffer 1 is already 16"},
	{"vert 440", "layout(xfb_buffer = 1) out B { layout(xfb_buffer = «1|0») vec4 a; };", "the xfb_buffer of its block"},
	{"vert 440", "layout(xfb_buffer = 2, xfb_offset = 0) out B { vec4 a; } b[«2|3»];", "past the last feedback buffer"},
	{"frag 440", "layout(«location|xfb_offset» = 0) in vec4 a;", "does not apply"},
	{"vert 430", "layout(location = «0|1000000») uniform vec4 a;", "past the last location"},

	{"vert 430", "buffer «B { int a; }|int a»;", "must be a member of a block"},
	{"vert 430", "buffer «B|struct» { int a; };", "must be a member of a block"},
	{"vert 430", "float «pack|packed»;", "is a reserved word"},
	{"vert 430", "layout(std430) «buffer|uniform» B { int a; };", "only to buffer blocks"},
	{"vert 430", "buffer B { float a[«1 << 24|1 << 30»]; };", "too many scalars"},
	{"vert 430", "buffer B { int a[]; }; «|const» int n = a.length();", "not a constant expression"},
	{"vert 310es", "buffer B { int a[]; «|int b;» };", "an array without a size"},
	{"vert 430", "«coherent|readonly» buffer B { int a; }; void f() { atomicAdd(a, 1); }", "is readonly"},
	{"vert 430", "buffer B { writeonly int a[]; }; void f() { a[a.length() - 1] «=|+=» 1; }", "is writeonly"},
	{"vert 430", "buffer B { writeonly int a; }; void g(«out|inout» int x); void f() { g(a); }", "is writeonly"},
	{"comp 430", "«shared|» int a; void f() { atomicAdd(a, 1); }", "only on buffer and shared variables"},
	{"vert 320es", "«uniform|buffer» B { int a; } b[2]; int f(int i) { return b[i].a; }", "needs a constant index"},
	{"vert 430", "buffer B { int a; } b[2][3]; int f(int i) { return b[i][«2|3»].a; }", "index 3 is out of range"},

	{"frag 420", "«writeonly|» uniform image2D a;", "needs a format"},
	{"frag 420", "layout(«r32i|r32f») uniform iimage2D a;", "does not fit iimage2D"},
	{"frag 310es", "layout(«r32f|rgba8») uniform highp image2D a;", "must be readonly or writeonly"},
	{"frag 310es", "layout(«rgba8|rg8») readonly uniform highp image2D a;", "GL_NV_image_formats"},
	{"frag 310es", "layout(r32f) uniform «highp|» image2D a;", "no default precision"},
	{"frag 420", "layout(r32f) «readonly|writeonly» uniform image2D a; void f() { imageLoad(a, ivec2(0)); }", "which is writeonly"},
	{"frag 420", "layout(«r32i|rg32i») uniform iimage2D a; void f() { imageAtomicAdd(a, ivec2(0), 1); }", "one 32-bit component"},
	{"frag 420", "layout(r32f) «restrict|coherent» uniform image2D a; void g(image2D b); void f() { g(a); }", "its parameter must be too"},
	{"frag 420", "«|coherent» uniform sampler2D a;", "'coherent' does not apply"},
	{"frag 420", "«layout(binding = 0)|» uniform atomic_uint a;", "needs a binding"},
	{"frag 420", "layout(binding = 0, offset = «4|2») uniform atomic_uint;", "a multiple of 4"},
	{"frag 420", "layout(binding = 0, offset = «4|1000000000») uniform atomic_uint a;", "reaches past"},
	{"frag 420", "struct S { «uint|atomic_uint» a; };", "cannot hold an atomic counter"},
	{"frag 310es", "layout(binding = 0) uniform «highp|mediump» atomic_uint a;", "always highp"},

	{"vert 400", "subroutine void T(int a); subroutine(T) void f(«int|out int» a) {}", "does not match the subroutine type"},
	{"vert 400", "subroutine void T(); «subroutine|» uniform T u;", "serves only to declare"},
	{"vert 400", "subroutine void T(); subroutine uniform T u, v; void f() { «u()|u == v»; }", "can only be called"},
	{"vert 400", "subroutine void T(float a); subroutine uniform T u[2]; void f(int i) { u[i](«i|true»); }", "does not match T(float)"},
	{"vert 400", "subroutine void T(); subroutine(T) void f()«{}|;»", "not on its prototype"},
	{"vert 430", "subroutine void T(); layout(index = «255|256») subroutine(T) void f() {}", "the limit is 255"},

	{"frag 400", "«in|uniform» vec4 a; void f() { interpolateAtCentroid(a); }", "works only on inputs"},
	{"frag 320es", "in vec4 a; void f() { interpolateAtCentroid(a«|.x»); }", "interpolating a swizzle"},
	{"frag 400", "uniform sampler2D s; void f() { textureGather(s, vec2(0), «3|4»); }", "between 0 and 3"},
	{"frag 310es", "uniform sampler2D s; void f(int i) { textureGatherOffset(s, vec2(0), ivec2(«1|i»)); }", "not constant"},
	{"frag 400", "sample «|centroid» in vec4 a;", "repeats or contradicts"},
	{"frag 310es", "«|layout(early_fragment_tests) in;» void f() { gl_FragDepth = 0.0; }", "cannot write gl_FragDepth"},
	{"frag 320es", "layout(blend_support_screen) «out|in»;", "does not apply"},
	{"frag 300es EXT_shader_framebuffer_fetch", "inout «vec4|mat2» a;", "a fragment output cannot be"},
	{"frag 300es EXT_shader_framebuffer_fetch_non_coherent", "«layout(noncoherent)|» inout vec4 a;", "without layout(noncoherent)"},
	{"frag 120 EXT_shader_framebuffer_fetch_non_coherent", "«layout(noncoherent)|» vec4 gl_LastFragData[gl_MaxDrawBuffers];", "without layout(noncoherent)"},
	{"vert 130 MESA_shader_integer_functions", "uint a = «1|1.0»;", "cannot convert float to uint"},
	{"vert 300es OVR_multiview2", "layout(num_views = «2|0») in;", "at least 1"},
	{"vert 450", "out float gl_ClipDistance[5], gl_CullDistance[«3|4»];", "gl_ClipDistance with gl_CullDistance"},
	{"frag 150 ARB_compatibility", "in gl_PerFragment { flat vec4 «gl_Color|gl_FragCoord»; };", "not a member of gl_PerFragment"},
}

func TestRulesOfLaterVersions(t *testing.T) {
	strict := strictOptions()
	for _, r := range rules {
		t.Run(r.want, func(t *testing.T) {
			id, kept := r.shader(false)
			if s := shaders.Compile(id, kept, strict); !s.OK {
				t.Errorf("%s\n%s", kept, s.Log)
			}
			_, broken := r.shader(true)
			s := shaders.Compile(id, broken, strict)
			expectError(t, s.OK, s.Log, r.want)
		})
	}
}

func TestStagesNeedTheirVersionOrExtension(t *testing.T) {
	for _, c := range []struct{ setting, extension string }{
		{"comp 330", "ARB_compute_shader"}, {"tesc 150", "ARB_tessellation_shader"}, {"tese 310es", "OES_tessellation_shader"},
		{"geom 310es", "EXT_geometry_shader"}, {"geom 310es", "ANDROID_extension_pack_es31a"},
	} {
		id, source := rule{setting: c.setting}.shader(false)
		s := shaders.Compile(id, source, strictOptions())
		expectError(t, s.OK, s.Log, "a "+id.String()+" shader needs")
		_, source = rule{setting: c.setting + " " + c.extension}.shader(false)
		compile(t, id, source)
	}
}
