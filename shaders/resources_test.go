package shaders_test

import (
	"fmt"
	"strings"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// listed spells each resource of an interface as its name and some properties.
func listed(p *shaders.Program, list reflection.Interface, properties func(r reflection.Resource) []any) (rows []string) {
	for _, r := range reflection.Of(p).Lists[list] {
		rows = append(rows, strings.TrimSpace(fmt.Sprintln(append([]any{r.Name}, properties(r)...)...)))
	}
	return rows
}

func withLocation(r reflection.Resource) []any { return []any{r.ArraySize, r.Location} }
func withMembers(r reflection.Resource) []any  { return []any{r.Binding, r.Size, r.Members} }

// The offsets follow from GL 4.6, section 7.6.2.2.
func TestStorageBlocks(t *testing.T) {
	p := pipeline{computeStage: oneInvocation + `struct S { float a; vec2 b[2][3]; };
		layout(std430, binding = 1) buffer B { float x[3]; layout(align = 32) mat2 m; layout(offset = 64) int n; S rest[]; } b[2];
		buffer C { float y[2]; };
		void main() { b[1].n = int(y[0]); }`}.build(t, nil)
	expectEqual(t, "variables", listed(p, reflection.BufferVariables, func(r reflection.Resource) []any {
		return []any{r.BlockIndex, r.Offset, r.ArrayStride, r.MatrixStride, r.TopLevelSize, r.TopLevelStride}
	}), []string{
		"B.x[0] 0 0 4 0 1 0", "B.m 0 32 0 8 1 0", "B.n 0 64 0 0 1 0",
		"B.rest[0].a 0 72 0 0 0 56", "B.rest[0].b[0][0] 0 80 8 0 0 56", "B.rest[0].b[1][0] 0 104 8 0 0 56", "y[0] 2 0 16 0 1 0",
	})
	expectEqual(t, "blocks", listed(p, reflection.StorageBlocks, withMembers), []string{"B[0] 1 128 [0 1 2 3 4 5]", "B[1] 2 128 [0 1 2 3 4 5]", "C 0 32 [6]"})
	expectEqual(t, "descriptors", p.Stage(computeStage).Resources,
		[]shaders.Resource{{Kind: shaders.StorageBlock, Index: 1}, {Kind: shaders.StorageBlock, Index: 2, ReadOnly: true}})
}

func TestCountersAndImages(t *testing.T) {
	p := pipeline{
		vertex: "layout(binding = 3, offset = 8) uniform atomic_uint a[2]; void main() { gl_Position.x = atomicCounter(a[1]); }",
		fragment: `layout(binding = 3) uniform atomic_uint b; layout(binding = 2, r32f) uniform image2D i[2][2]; layout(r32f) uniform imageBuffer j;
			void main() { imageStore(j, int(atomicCounterIncrement(b)), imageLoad(i[1][0], ivec2(0))); }`,
	}.build(t, nil)
	expectEqual(t, "uniforms", listed(p, reflection.Uniforms, func(r reflection.Resource) []any { return []any{r.Location, r.Offset, r.CounterBuffer, r.Referenced} }),
		[]string{"i[0][0] 0 -1 -1 2", "i[1][0] 2 -1 -1 2", "j 4 -1 -1 2", "b -1 0 0 2", "a[0] -1 8 0 1"})
	expectEqual(t, "buffers", listed(p, reflection.CounterBuffers, withMembers), []string{"3 16 [3 4]"})
	expectEqual(t, "units", uniform(t, p, "i[1]").Initial, []uint32{4, 5})
	expectEqual(t, "stages with side effects", reflection.Of(p).SideEffects, 1<<stage.Fragment)
	resources := p.Stage(fragment).Resources
	expectEqual(t, "the last descriptors", resources[4:], []shaders.Resource{
		{Kind: shaders.StorageImage, Index: 1, Element: 1, ReadOnly: true}, {Kind: shaders.StorageTexelBuffer, Index: 2},
	})
}

func TestExplicitUniformLocations(t *testing.T) {
	p := pipeline{vertex: `struct S { float a; mat4 b[2]; };
		uniform float first[3], second; layout(location = 1) uniform S s[2]; layout(location = 8) uniform int unused[2];
		void main() { gl_Position.x = first[0] + second + s[1].a; }`}.build(t, nil)
	expectEqual(t, "uniforms", listed(p, reflection.Uniforms, withLocation),
		[]string{"first[0] 3 10", "second 1 0", "s[0].a 1 1", "s[0].b[0] 2 2", "s[1].a 1 4", "s[1].b[0] 2 5"})
	expectEqual(t, "ignored", reflection.Of(p).IgnoredLocations, []int{8, 9})
	for name, want := range map[string]int32{"first": 10, "first[0]": 10, "first[2]": 12, "s[1].b[1]": 6, "first[3]": -1, "first[01]": -1, "first[+1]": -1, "second[0]": -1, "s": -1, "": -1} {
		_, location := reflection.Element(reflection.Of(p).Lists[reflection.Uniforms], name)
		expectEqual(t, "the location of "+name, location, want)
	}
}

func TestSubroutineLists(t *testing.T) {
	p := pipeline{vertex: `subroutine float T(); subroutine float U();
		subroutine(T) float f() { return 1.0; } layout(index = 0) subroutine(T, U) float g() { return 2.0; } layout(index = 3) subroutine(U) float h() { return 3.0; }
		subroutine uniform T a[2]; layout(location = 1) subroutine uniform U b;
		void main() { gl_Position.x = a[1]() + b(); }`}.build(t, nil)
	expectEqual(t, "subroutines", listed(p, reflection.Subroutines(stage.Vertex), func(reflection.Resource) []any { return nil }), []string{"g", "f", "", "h"})
	expectEqual(t, "uniforms", listed(p, reflection.SubroutineUniforms(stage.Vertex), func(r reflection.Resource) []any { return []any{r.Location, r.Members} }),
		[]string{"a[0] 2 [0 1]", "b 1 [0 3]"})
	expectEqual(t, "locations", reflection.Of(p).SubroutineLocations[stage.Vertex], 4)
}

func TestInputsAndOutputsOfASeparableProgram(t *testing.T) {
	p := pipeline{evaluationStage: `layout(quads, cw, point_mode) in; layout(location = 2) patch in mat2 m[2]; in B { vec4 a; } list[];
		struct S { float x; dvec4 y[2]; }; layout(location = 4) out S s;
		void main() { gl_Position = gl_in[0].gl_Position * list[0].a * m[0][0].x; s.x = 1.0; }`}.build(t, separable)
	expectEqual(t, "inputs", listed(p, reflection.Inputs, withLocation), []string{"m[0] 2 2", "B.a 1 -1", "gl_PerVertex.gl_Position 1 -1"})
	expectEqual(t, "outputs", listed(p, reflection.Outputs, withLocation), []string{"s.x 1 4", "s.y[0] 2 5", "gl_Position 1 -1"})
	_, location := reflection.Element(reflection.Of(p).Lists[reflection.Outputs], "s.y[1]")
	expectEqual(t, "the location of s.y[1]", location, 7)
	expectEqual(t, "tessellation", reflection.Of(p).Tessellation, reflection.Tessellation{Mode: gl.QUADS, Spacing: gl.EQUAL, Order: gl.CW, Points: true})
	expectEqual(t, "own stages", reflection.Of(p).Own, 1<<stage.TessEvaluation)
}

func TestFeedbackLists(t *testing.T) {
	captured := func(r reflection.Resource) []any { return []any{r.ArraySize, r.FeedbackBuffer, r.Offset} }
	p := pipeline{vertex: `struct S { float a; double b; }; layout(xfb_offset = 8) out S s; layout(xfb_offset = 0) out int n; out float ignored;
		layout(xfb_buffer = 2, xfb_offset = 4) out B { vec2 v[2]; } list[2];`}.build(t, capturing("ignored"))
	expectEqual(t, "by qualifiers", listed(p, reflection.FeedbackVaryings, captured), []string{"n 1 0 0", "s.a 1 0 8", "s.b 1 0 16", "B[0].v 2 1 4", "B[1].v 2 2 4"})
	expectEqual(t, "their buffers", listed(p, reflection.FeedbackBuffers, withMembers), []string{"0 24 [0 1 2]", "2 20 [3]", "3 20 [4]"})

	p = pipeline{vertex: "", geometry: pointToPoint + "out int a; layout(stream = 2) out vec2 b;"}.build(t, capturing("gl_SkipComponents3", "a", "gl_NextBuffer", "b"))
	expectEqual(t, "by names", listed(p, reflection.FeedbackVaryings, captured), []string{"gl_SkipComponents3 3 -1 -1", "a 1 0 12", "gl_NextBuffer 0 -1 -1", "b 1 1 0"})
	expectEqual(t, "strides and streams", [][]int{p.FeedbackStrides, reflection.Of(p).FeedbackStreams}, [][]int{{16, 8}, {0, 2}})
}

func TestCacheKeepsTheLists(t *testing.T) {
	options := shaders.DefaultOptions()
	options.Cache = &memoryCache{values: map[string][]byte{}}
	source := pipeline{computeStage: "layout(local_size_y = 3) in; buffer B { uint n[]; }; layout(binding = 1) uniform atomic_uint a;" +
		"void main() { n[0] = atomicCounter(a); } //" + strings.Repeat("-", 8<<10)}
	cold, warm := shaders.Link(source.compile(t, options), nil), shaders.Link(source.compile(t, options), nil)
	expectEqual(t, "the local size", reflection.Of(warm).LocalSize, [3]int{1, 3, 1})
	expectEqual(t, "the lists", fmt.Sprint(*reflection.Of(warm)), fmt.Sprint(*reflection.Of(cold)))
	expectEqual(t, "the blocks", warm.StorageBlocks, cold.StorageBlocks)
	expectEqual(t, "the stage", warm.Stage(computeStage), cold.Stage(computeStage))
}

func TestDeadCodeIsNoUse(t *testing.T) {
	const code = `uniform sampler2D used; uniform sampler3D ignored[SIZE]; uniform samplerCube stored; uniform vec4 table[SIZE * 64]; out vec4 color;
		vec4 shade(sampler3D s, vec4 tint, vec2 at) { vec4 unused = texture(s, tint.xyz); return texture(used, at); }
		void main() { vec4 copy = texture(stored, vec3(0.0)); copy.x += 1.0; color = shade(ignored[0], table[1], vec2(0.0)); }`
	referenced := func(r reflection.Resource) []any { return []any{r.Referenced} }
	p := pipeline{vertex: "", fragment: strings.ReplaceAll(code, "SIZE", "1")}.build(t, nil)
	expectEqual(t, "within the limits", listed(p, reflection.Uniforms, referenced), []string{"used 2", "ignored[0] 0", "stored 0", "table[0] 2"})
	p = pipeline{vertex: "", fragment: strings.ReplaceAll(code, "SIZE", "17")}.build(t, nil)
	expectEqual(t, "past the limits", listed(p, reflection.Uniforms, referenced), []string{"used 2"})
}

func TestEffectsKeepCodeAlive(t *testing.T) {
	const head = "uniform sampler2D s[17]; buffer B { float n; }; out float color; float fetch() { return texture(s[0], vec2(0.0)).x; }"
	for _, code := range []string{
		"float f(float x) { n = x; return 0.0; } void main() { float unused = f(fetch()); }",
		"float f(float x) { if (x > 0.0) discard; return 0.0; } void main() { float unused = f(fetch()); }",
		"float f(float x, out float y) { y = x; return 0.0; } void main() { float unused = f(fetch(), color); }",
		"float g; void f() { color = g; } void main() { float x = fetch(); g = x; f(); }",
		"void main() { float whole, unused = modf(fetch(), whole); color = whole; }",
		"void main() { float a[2]; a[int(fetch())] = 1.0; color = a[0]; }",
		"subroutine void T(float x); subroutine(T) void f(float x) { color = x; } subroutine uniform T u; void main() { u(fetch()); }",
	} {
		p := pipeline{vertex: "", fragment: head + code}.link(t, nil)
		expectError(t, p.OK, p.Log, "17 samplers")
	}
}
