package shaders_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/shaders"
)

// combine links each stage apart.
func (p pipeline) combine(t *testing.T) *shaders.Program {
	t.Helper()
	parts := map[shaders.Stage]*shaders.Program{}
	for s, source := range p {
		parts[s] = pipeline{s: source}.link(t, &shaders.LinkOptions{Separable: true, PushConstantBytes: 128})
	}
	return validateStages(t, shaders.Combine(parts))
}

func TestCombinedStagesKeepTheirOwnUniforms(t *testing.T) {
	p := pipeline{
		vertex:          "layout(location = 1) uniform vec4 u; uniform B { vec4 b; }; void main() { gl_Position = u + b; }",
		evaluationStage: inTriangles + "uniform sampler2D u; void main() { gl_Position = textureLod(u, vec2(0.0), 0.0); }",
		fragment:        "layout(location = 1) uniform int u; uniform B { int b; }; out int color; void main() { color = u + b; }",
	}.combine(t)
	expectEqual(t, "uniforms", listed(p, reflection.Uniforms, func(r reflection.Resource) []any { return []any{r.Location, r.BlockIndex, r.Referenced} }),
		[]string{"u 1 -1 1", "b -1 0 1", "u 3 -1 2", "b -1 1 2", "u 4 -1 16"})
	expectEqual(t, "the fragment part", reflection.Of(p).Parts[fragment], reflection.Part{Uniform: 2, Location: 2, UniformBlock: 1})
	expectEqual(t, "its block", p.Stage(fragment).Resources, []shaders.Resource{{Kind: shaders.UniformBuffer, Index: 1}})
	expectEqual(t, "the sampler", p.Stage(evaluationStage).Resources, []shaders.Resource{{Kind: shaders.CombinedSampler, Index: 4}})
	expectEqual(t, "its first binding", p.Stage(evaluationStage).FirstBinding, 1)
	if v := p.Stage(vertex); p.Stage(fragment).PushOffset < v.PushOffset+v.BlockSize {
		t.Error("the push constants of two stages overlap")
	}
}

func TestTwoProgramsMayShareAShader(t *testing.T) {
	list := pipeline{
		vertex:   "uniform vec4 a, u; void main() { gl_Position = a + u; }",
		fragment: "uniform vec4 u; out vec4 color; void main() { color = u; }",
	}.compile(t, nil)
	p := validateStages(t, shaders.Combine(map[shaders.Stage]*shaders.Program{vertex: shaders.Link(list, separable), fragment: shaders.Link(list, separable)}))
	var offsets []int
	for _, u := range p.Uniforms {
		offsets = append(offsets, u.StageOffset(vertex), u.StageOffset(fragment))
	}
	expectEqual(t, "offsets", offsets, []int{0, -1, 16, -1, -1, -1, -1, 0})
}

func TestCombinedInterfacesMatchAsFarAsTheyCan(t *testing.T) {
	const write, read = "void main() { a.x = 1.0; }", "out vec4 color; void main() { color.x = b.x; }"
	for _, c := range []struct {
		out, in  string
		inputs   int
		mismatch string
	}{
		{"layout(location = 2) out vec4 a;", "layout(location = 2) in vec4 b;", 1, ""},
		{"out vec4 b;\n#define a b\n", "in vec4 b;", 1, ""},
		{"layout(location = 2) out vec4 b;\n#define a b\n", "in vec4 b;", 1, "has a location in only one"},
		{"layout(location = 2) out vec4 a;", "layout(location = 2, component = 2) in vec2 b;", 4, "no such output"},
		{"layout(location = 2) out vec4 a;", "layout(location = 2) flat in ivec4 b;", 0, "written as vec4 and read as ivec4"},
		{"out vec4 a;", "in vec4 b;", 0, "no such output"},
		{"layout(location = 2) out vec4 a; out int extra;", "layout(location = 2) in vec4 b;", 1, "no such input"},
		{strictES + "layout(location = 2) out vec4 a;", strictES + "layout(location = 2) in mediump vec4 b;", 1, "another precision"},
	} {
		p := pipeline{vertex: c.out + write, fragment: c.in + read}.combine(t)
		inputs := regexp.MustCompile(`OpVariable \S+ Input`).FindAllString(disassemble(t, moduleOf(p, fragment, drawn)), -1)
		if got := reflection.Of(p).Mismatch; len(inputs) != c.inputs || !strings.Contains(got, c.mismatch) || c.mismatch == "" && got != "" {
			t.Errorf("%s to %s: %d inputs and the mismatch %q, want %d and %q", c.out, c.in, len(inputs), got, c.inputs, c.mismatch)
		}
	}
}

func TestCombineSaysWhyItCannot(t *testing.T) {
	for want, parts := range map[string]map[shaders.Stage]*shaders.Program{
		"no stage of a linked program":           {vertex: {}, fragment: nil, geometry: pipeline{vertex: ""}.link(t, separable), 9: nil},
		"needs a tessellation evaluation shader": {controlStage: pipeline{controlStage: threeVertices}.link(t, separable)},
	} {
		p := shaders.Combine(parts)
		expectError(t, p.OK, p.Log, want)
	}
}

func TestAControlShaderLinksWithNamesToCaptureOnlyInDesktopGL(t *testing.T) {
	link := func(version, name string) *shaders.Program {
		control := compile(t, shaders.TessControl, version+"\nlayout(vertices = 1) out; out Block { int value; } block[]; void main() { block[gl_InvocationID].value = 1; }")
		return shaders.Link([]*shaders.Shader{control}, &shaders.LinkOptions{Separable: true, FeedbackVaryings: []string{name}})
	}
	if p := link("#version 460", "Block.value"); !p.OK {
		t.Error(p.Log)
	}
	p := link("#version 460", "other")
	expectError(t, p.OK, p.Log, "no such output")
	p = link("#version 320 es", "Block.value")
	expectError(t, p.OK, p.Log, "needs a vertex, tessellation evaluation or geometry shader")
}
