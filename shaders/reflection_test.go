package shaders_test

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders"
)

func expectEqual[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %+v\nwant %+v", what, got, want)
	}
}

func uniform(t *testing.T, p *shaders.Program, name string) shaders.Uniform {
	t.Helper()
	for _, u := range p.Uniforms {
		if u.Name == name {
			return u
		}
	}
	t.Fatalf("there is no uniform %s", name)
	return shaders.Uniform{}
}

// The offsets follow the numbered rules of OpenGL 3.3, section 2.11.4.
func TestStd140(t *testing.T) {
	p := sources{glsl330 + `
		struct Inner { int count; bvec2 flags; };
		uniform Scene {
			float gain; vec2 shift; vec3 axis; float tail;
			Inner inner[2];
			float weights[3];
			mat2x3 columns;
			layout(row_major) mat2x3 rows;
			layout(offset = 256) uint late;
		} scenes[2];
		void main() { gl_Position.x = scenes[1].rows[1].z; }`}.build(t, nil)
	for name, want := range map[string][3]int{
		"gain": {0}, "shift": {8}, "axis": {16}, "tail": {28}, "inner[0].count": {32}, "inner[1].flags": {56},
		"weights": {64, 16}, "columns": {112, 0, 16}, "rows": {144, 0, 16}, "late": {256},
	} {
		u := uniform(t, p, "Scene."+name)
		expectEqual(t, name+": offset, array stride, matrix stride", [3]int{u.Offset, u.ArrayStride, u.MatrixStride}, want)
		expectEqual(t, name+": row major", u.RowMajor, name == "rows")
	}
	expectEqual(t, "blocks", []any{len(p.Blocks), p.Blocks[1].Name, p.Blocks[1].Size}, []any{2, "Scene[1]", 272})
	expectEqual(t, "resources", p.Stages[vertex].Resources, []shaders.Resource{{Kind: shaders.UniformBuffer, Index: 1}})
	expectEqual(t, "mentions of a member in the description", strings.Count(p.Describe(), "144, row stride 16"), 1)
}

func TestDefaultBlocks(t *testing.T) {
	s := sources{
		essl3 + "uniform float scale; uniform mat4 m; uniform int unused; void main() { gl_Position = m[0] * scale; }",
		essl3 + "uniform float scale; uniform vec3 tint; out vec3 c; void main() { c = tint * scale * gl_DepthRange.far; }",
	}
	p := s.build(t, &shaders.LinkOptions{PushConstantBytes: 128})
	expectEqual(t, "locations", p.UniformLocations, 3)
	expectEqual(t, "offsets of m", uniform(t, p, "m").StageOffsets, [shaders.StageCount]int{0, -1, -1})
	expectEqual(t, "offsets of scale", uniform(t, p, "scale").StageOffsets, [shaders.StageCount]int{64, 12, -1})
	expectEqual(t, "depth range", p.Stages[fragment].Hidden.DepthRange, 16)
	expectEqual(t, "push offsets", []int{p.Stages[vertex].PushOffset, p.Stages[fragment].PushOffset}, []int{0, 80})

	p = s.build(t, &shaders.LinkOptions{PushConstantBytes: 64})
	expectEqual(t, "push offsets with less room", []int{p.Stages[vertex].PushOffset, p.Stages[fragment].PushOffset}, []int{-1, 0})

	p = sources{glsl330 + "uniform vec4 u[2]; in int i; void main() { gl_Position = u[i]; }"}.build(t, &shaders.LinkOptions{PushConstantBytes: 128})
	expectEqual(t, "push offset of an array that each vertex indexes", p.Stages[vertex].PushOffset, -1)
}

func TestInitialValuesAndSamplers(t *testing.T) {
	p := sources{glsl330 + `#extension GL_ARB_shading_language_420pack : require
		struct Pair { bool on; vec2 v; };
		uniform Pair pair = { true, { 1, 2 } };
		struct Layer { float gain; isamplerBuffer table; sampler2D image; };
		uniform Layer layers[1];
		layout(binding = 3) uniform sampler2D maps[2];
		void main() { gl_Position = texture(maps[1], pair.v) + texture(layers[0].image, pair.v); }`}.build(t, nil)
	expectEqual(t, "pair.on", uniform(t, p, "pair.on").Initial, []uint32{1})
	expectEqual(t, "pair.v", uniform(t, p, "pair.v").Initial, []uint32{math.Float32bits(1), math.Float32bits(2)})
	expectEqual(t, "units", uniform(t, p, "maps").Initial, []uint32{3, 4})
	expectEqual(t, "type", uniform(t, p, "layers[0].table").Type, glenum.INT_SAMPLER_BUFFER)
	expectEqual(t, "resources", p.Stages[vertex].Resources, []shaders.Resource{
		{Kind: shaders.CombinedSampler, Index: 4}, {Kind: shaders.CombinedSampler, Index: 5}, {Kind: shaders.CombinedSampler, Index: 5, Element: 1},
		{Kind: shaders.TexelBuffer, Index: 3},
	})
}

func TestInputs(t *testing.T) {
	p := sources{glsl330 + `#extension GL_ARB_vertex_attrib_64bit : require
		layout(location = 9) in uint id;
		in dvec3 exact; in mat2 m; in vec2 narrow; in vec3 wide; in vec4 unused;
		void main() { gl_Position = vec4(exact, id) + vec4(m) + vec4(wide, narrow.x); }`,
	}.build(t, &shaders.LinkOptions{AttributeLocations: map[string]int{"id": 0, "narrow": 1, "wide": 1}})
	expectEqual(t, "inputs", p.Inputs, []shaders.Input{
		{Name: "exact", Location: 0, Kind: shaders.Double, Components: 3, VulkanLocation: 0},
		{Name: "narrow", Location: 1, Kind: shaders.Float, Components: 3, VulkanLocation: 2},
		{Name: "m[0]", Location: 2, Kind: shaders.Float, Components: 2, VulkanLocation: 3},
		{Name: "m[1]", Location: 3, Kind: shaders.Float, Components: 2, VulkanLocation: 4},
		{Name: "id", Location: 9, Kind: shaders.Uint, Components: 1, VulkanLocation: 5},
	})
}

func TestOutputs(t *testing.T) {
	s := sources{glsl330 + empty, glsl330 + "out vec4 a; out ivec2 b[2]; void main() { a.x = 1; b[1].x = 1; }"}
	p := s.build(t, &shaders.LinkOptions{OutputLocations: map[string]shaders.OutputLocation{"a": {Location: 1}}})
	expectEqual(t, "locations and mask", []int{p.Outputs[0].Location, p.Outputs[1].Location, int(p.OutputMask)}, []int{1, 2, 0b1110})

	for target, want := range map[string][]any{"gl_FragColor": {true, uint8(0xff)}, "gl_FragData[1]": {false, uint8(0b11)}} {
		p = sources{glsl330 + empty, glsl330 + "void main() { " + target + " = vec4(1); }"}.link(t, nil)
		expectEqual(t, target+": broadcast and mask", []any{p.Broadcast, p.OutputMask}, want)
	}

	p = sources{essl3 + empty, "#version 300 es\n#extension GL_EXT_blend_func_extended : require\nout lowp vec4 a, b;" + empty}.build(t, nil)
	expectEqual(t, "location that ESSL left open", p.Outputs[1].Location, 1)

	p = sources{glsl330 + empty, glsl330 + "out vec4 a; layout(location = 0, index = 1) out vec4 b; void main() { a = b = vec4(1); }"}.build(t, nil)
	dual := drawn
	dual.DualSource = true
	validate(t, p, dual)
	hasSecond := func(v shaders.Variant) bool {
		return strings.Contains(disassemble(t, moduleOf(p, fragment, v)), "Index 1")
	}
	expectEqual(t, "second source: declared, on, off", []bool{p.DualSource, hasSecond(dual), hasSecond(drawn)}, []bool{true, true, false})
}

func TestFeedback(t *testing.T) {
	s := sources{glsl330 + `#extension GL_ARB_gpu_shader_fp64 : require
		out Data { dvec2 d; ivec3 list[2]; } data; out mat2 m;
		void main() { data.list[1].x = gl_VertexID; }`}
	options := shaders.LinkOptions{FeedbackVaryings: []string{"Data.d", "Data.list[1]", "m", "gl_Position"}}
	for _, mode := range []shaders.FeedbackMode{shaders.FeedbackExtension, shaders.FeedbackStorage} {
		options.EmulateFeedback, options.FeedbackSeparate = mode == shaders.FeedbackStorage, false
		p := s.link(t, &options)
		validate(t, p, shaders.Variant{Feedback: mode})
		expectEqual(t, "interleaved strides", p.FeedbackStrides, []int{60})
		expectEqual(t, "offset and type of m", []any{p.Feedback[2].Offset, p.Feedback[2].Type}, []any{28, glenum.Enum(glenum.FLOAT_MAT2)})

		options.FeedbackSeparate = true
		p = s.link(t, &options)
		validate(t, p, shaders.Variant{Feedback: mode})
		expectEqual(t, "separate strides", p.FeedbackStrides, []int{16, 12, 16, 16})
	}
}

// everything has each part of a variant set.
var everything = shaders.Variant{
	DepthZeroToOne: true, PointCoordLowerLeft: true, Points: true, FixedPointSize: true, SingleLayer: true, DualSource: true,
	ClipDistances: 0b1101, Feedback: shaders.FeedbackExtension,
	Attachments: [shaders.MaxColorAttachments]shaders.Kind{shaders.Uint, shaders.Int, shaders.NoKind, shaders.Float},
}

func TestCanonicalVariantGivesTheSameModules(t *testing.T) {
	for _, name := range programNames(t) {
		p := readProgram(t, name).link(t, nil)
		validate(t, p, everything)
		for stage := range shaders.Stage(shaders.StageCount) {
			if !reflect.DeepEqual(moduleOf(p, stage, p.Canonical(everything)), moduleOf(p, stage, everything)) {
				t.Errorf("%s: the %v modules differ", name, stage)
			}
		}
	}
	plain := sources{essl3 + position, essl3 + empty}.build(t, nil)
	expectEqual(t, "what a plain program depends on", plain.Canonical(everything), shaders.Variant{DepthZeroToOne: true, Points: true})
}
