package shaders_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

var stageCapabilities = regexp.MustCompile(`OpCapability (Geometry|Tessellation|TransformFeedback|MultiViewport|ShaderViewportIndexLayer|DrawParameters)\w*`)

// validateComputed checks a program's kernels, and the two stages that draw after them. It returns the modules.
func validateComputed(t testing.TB, p *shaders.Program, variant shaders.Variant) (modules [][]uint32) {
	t.Helper()
	add := func(module []uint32, err error) {
		t.Helper()
		validateModule(t, module, err)
		modules = append(modules, module)
	}
	for s, kernel := range computed.Of(p).Kernels {
		if kernel.Present {
			add(computed.Module(p, stage.ID(s)))
		}
	}
	variant.Fallbacks.Computed = true
	for _, s := range []shaders.Stage{shaders.Vertex, shaders.Fragment} {
		if p.Stage(s).Present {
			add(p.SPIRV(s, p.Canonical(variant)))
		}
	}
	return modules
}

func TestComputedStagesNeedNoCapabilityOfTheirOwn(t *testing.T) {
	const version = "#version 460\n"
	p := shaders.Link([]*shaders.Shader{
		compile(t, shaders.Vertex, version+"in dvec3 wide; out dvec3 a; void main() { a = wide; gl_Position = vec4(gl_DrawID, gl_BaseVertex, gl_InstanceID, 1); }"),
		compile(t, shaders.TessControl, version+`layout(vertices = 2) out; in dvec3 a[]; out dvec3 b[]; patch out mat2 whole[2];
			void main() {
				b[gl_InvocationID] = a[gl_PatchVerticesIn - 1];
				gl_out[gl_InvocationID].gl_Position.yx = gl_in[1].gl_Position.zw;
				barrier();
				whole[gl_InvocationID][1].y += float(b[0][gl_PrimitiveID]);
				gl_TessLevelOuter[gl_InvocationID] = 2;
			}`),
		compile(t, shaders.TessEvaluation, version+`layout(isolines, point_mode) in; in dvec3 b[]; patch in mat2 whole[2]; out vec2 c;
			void main() { c = whole[gl_PrimitiveID] * gl_TessCoord.xy * gl_TessLevelOuter[1] + vec2(b[1]); gl_PointSize = 2; }`),
		compile(t, shaders.Geometry, version+`layout(points, invocations = 3) in; layout(points, max_vertices = 2) out; in vec2 c[];
			out vec2 d; layout(stream = 1) out dvec2 e;
			void main() {
				gl_Layer = gl_InvocationID; gl_ViewportIndex = 1; gl_PrimitiveID = gl_PrimitiveIDIn; gl_PointSize = gl_in[0].gl_PointSize;
				d = c[0]; EmitVertex();
				e = c[0]; EmitStreamVertex(1);
			}`),
		compile(t, shaders.Fragment, version+"in vec2 d; out vec4 color; void main() { color = vec4(d.x, gl_PrimitiveID, gl_Layer, gl_ViewportIndex); }"),
	}, &shaders.LinkOptions{EmulateFeedback: true, FeedbackVaryings: []string{"d", "gl_NextBuffer", "gl_SkipComponents2", "e"}})
	if !p.OK {
		t.Fatal(p.Log)
	}
	variant := drawn
	variant.Fallbacks.LayersAsViews, variant.Fallbacks.SingleViewport, variant.Indirect = true, true, true
	modules := validateComputed(t, p, variant)
	for i, module := range modules {
		if found := stageCapabilities.FindString(disassemble(t, module)); found != "" {
			t.Errorf("module %d has %s", i, found)
		}
	}
	if captured := computed.Of(p).Captured[1]; len(modules) != 6 || captured.Stride != 6 || captured.Written[0] != 0b111100 {
		t.Errorf("there are %d modules, and buffer 1 takes %+v", len(modules), captured)
	}
}

func TestAKernelTakesItsViewFromItsParameters(t *testing.T) {
	p := sources{
		shaders.Vertex:   "#version 300 es\n#extension GL_OVR_multiview : require\nlayout(num_views = 2) in; void main() { gl_Position = vec4(gl_ViewID_OVR); }",
		shaders.Fragment: essl3 + "void main() {}",
	}.build(t, nil)
	modules := validateComputed(t, p, drawn)
	if kernel, relay := disassemble(t, modules[0]), disassemble(t, modules[1]); strings.Contains(kernel, "ViewIndex") || !strings.Contains(relay, "ViewIndex") {
		t.Errorf("only the relay should read Vulkan's view:\n%s\n%s", kernel, relay)
	}
}
