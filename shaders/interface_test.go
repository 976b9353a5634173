package shaders_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/shaders"
)

// Vulkan guarantees only 16 locations, which 64 components must fit into however they are declared.
func TestVaryingsArePackedWhenTheyMust(t *testing.T) {
	for _, declaration := range []string{"float v[64];", "vec3 v[21];", "mat2 v[16];"} {
		p := sources{essl3 + "out " + declaration + "void main() { v; }", essl3 + "in " + declaration + "void main() { v; }"}.build(t, nil)
		if text := disassemble(t, moduleOf(p, fragment, drawn)); !strings.Contains(text, "Location 15") || strings.Contains(text, "Location 16") {
			t.Errorf("%s does not fill exactly 16 locations", declaration)
		}
	}
}

// passing links a program that passes these declarations, each of which ends in one name, with 128 components allowed.
func passing(t *testing.T, declarations ...string) *shaders.Program {
	var head, uses string
	for _, declaration := range declarations {
		name, _, _ := strings.Cut(declaration[strings.LastIndex(declaration, " "):], "[")
		head, uses = head+declaration+";", uses+name+";"
	}
	source := func(storage string) string {
		return glsl330 + strings.ReplaceAll(head, "$", storage) + "void main() {" + uses + "}"
	}
	limits := shaders.DefaultLimits()
	limits.MaxVertexOutputComponents = 128
	return sources{source("out"), source("in")}.link(t, &shaders.LinkOptions{Limits: limits})
}

func TestMixedVaryingsFitTheLocationsOrFailToLink(t *testing.T) {
	p := passing(t, "$ vec4 a[31]", "flat $ int i", "flat $ uint u", "flat $ float f", "flat centroid $ float c")
	validate(t, p, drawn)
	for _, stage := range []shaders.Stage{vertex, fragment} {
		if text := disassemble(t, moduleOf(p, stage, drawn)); !strings.Contains(text, "Location 31") || strings.Contains(text, "Location 32") {
			t.Errorf("the %v stage does not fill exactly 32 locations", stage)
		}
	}
	p = passing(t, "$ vec4 a[31]", "$ float s", "flat $ int i", "noperspective $ float n", "centroid $ float c")
	expectError(t, p.OK, p.Log, "need 35 locations, and the limit is 32")
}

func TestCapturedBuiltinsTakeLocationsToo(t *testing.T) {
	s := sources{glsl330 + "out vec4 v[16]; void main() { v; }", glsl330 + "in vec4 v[16]; void main() { v; }"}
	p := s.link(t, &shaders.LinkOptions{FeedbackVaryings: []string{"gl_Position"}})
	expectError(t, p.OK, p.Log, "need 17 locations, and the limit is 16")
}

func TestMoreIsCapturedThanTheNextStageDeclares(t *testing.T) {
	p := sources{
		glsl330 + "void main() { gl_ClipDistance[3] = 1.0; }",
		glsl330 + "out float c; void main() { c = gl_ClipDistance[0]; }",
	}.link(t, &shaders.LinkOptions{FeedbackVaryings: []string{"gl_ClipDistance"}})
	validate(t, p, everything)
}

func TestGeometryPointSizeCanBeLeftOut(t *testing.T) {
	for _, output := range []string{"points", "triangle_strip"} {
		s := sources{
			vertex: glsl150 + "void main() { gl_PointSize = 2.0; }",
			geometry: glsl150 + "layout(points) in; layout(" + output + ", max_vertices = 1) out;" +
				"void main() { gl_PointSize = gl_in[0].gl_PointSize; EmitVertex(); }",
		}
		for _, leftOut := range []bool{false, true} {
			p := s.link(t, &shaders.LinkOptions{NoGeometryPointSize: leftOut})
			validate(t, p, everything)
			text := disassemble(t, moduleOf(p, geometry, everything))
			expectEqual(t, "the capability for "+output, strings.Contains(text, "GeometryPointSize"), !leftOut)
			expectEqual(t, "the built-in for "+output, strings.Contains(text, "BuiltIn PointSize"), !leftOut)
		}
	}
}

// Lowering copies what it changes, so one variant must leave no trace in the next.
func TestVariantsDoNotAffectOneAnother(t *testing.T) {
	for _, name := range programNames(t) {
		s, options := readProgram(t, name), &shaders.LinkOptions{HalfPrecision: true}
		used, fresh := s.link(t, options), s.link(t, options)
		for stage := range shaders.Stage(shaders.StageCount) {
			moduleOf(used, stage, everything)
			if !slices.Equal(moduleOf(used, stage, drawn), moduleOf(fresh, stage, drawn)) {
				t.Errorf("%s: the %v modules differ", name, stage)
			}
		}
	}
}
