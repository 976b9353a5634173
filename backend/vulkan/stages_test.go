package vulkan_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// fiveStages makes patch n write a sum to pixel n, to which each stage adds its default block, its uniform buffer
// and its texture. The control stage also adds the size of the patch.
func (r *rig) fiveStages(pushed bool) *vulkan.Program {
	const place = "gl_Position = vec4((n[0] + 0.5) / 32 - 1, 0, 0, 1);"
	sources := stage.Each[[2]string]{
		vulkan.Vertex: {"vert", `layout(location = 0) out uint next; void main() { next = OWN; }`},
		vulkan.TessControl: {"tesc", `layout(vertices = 1) out;
			layout(location = 0) in uint sum[]; layout(location = 0) out uint next[];
			void main() {
				next[gl_InvocationID] = sum[0] + OWN + gl_PatchVerticesIn;
				gl_TessLevelOuter = float[](1, 1, 1, 1); gl_TessLevelInner = float[](1, 1);
			}`},
		vulkan.TessEvaluation: {"tese", `layout(triangles) in;
			layout(location = 0) in uint sum[]; layout(location = 0) out uint next; layout(location = 1) out int n;
			void main() { next = sum[0] + OWN; n = gl_PrimitiveID; gl_Position = vec4(0); }`},
		vulkan.Geometry: {"geom", `layout(triangles) in; layout(points, max_vertices = 1) out;
			layout(location = 0) in uint sum[]; layout(location = 1) in int n[]; layout(location = 0) flat out uint next;
			void main() { next = sum[0] + OWN; ` + place + ` gl_PointSize = 1; EmitVertex(); }`},
		vulkan.Fragment: {"frag", `layout(location = 0) flat in uint sum; layout(location = 0) out uint pixel; void main() { pixel = sum + OWN; }`},
	}
	var description vulkan.ProgramDescription
	for _, s := range stage.Graphics {
		first := 0
		if s == vulkan.TessEvaluation {
			first = 3
		}
		expect(r.t, "first binding of "+s.String(), description.FirstBinding(s), first)
		block := fmt.Sprintf("layout(set = %d, binding = %d) uniform D { uint own; };", s.Set(), first)
		if pushed {
			block = fmt.Sprintf("layout(push_constant) uniform D { layout(offset = %d) uint own; };", 4*s)
		}
		description.Stages[s] = vulkan.StageDescription{
			SPIRV: r.spirv(sources[s][0], fmt.Sprintf(`%s
				layout(set = %d, binding = %d) uniform B { uint buffered; };
				layout(set = %[2]d, binding = %[4]d) uniform usampler2D image;
				#define OWN (own + buffered + texelFetch(image, ivec2(0), 0).x)
				%s`, block, s.Set(), first+1, first+2, sources[s][1])),
			UniformSize: 4, Push: pushed, PushOffset: 4 * int(s),
			Resources: []vulkan.Resource{{Kind: vulkan.UniformBuffer}, {Kind: vulkan.Texture}},
		}
	}
	return must(r.NewProgram(&description))
}

// Each of the fifteen inputs has its own bit, and is changed alone, so that one which reaches the wrong stage,
// or is not sent again, shows.
func TestEachStageHasItsOwnResources(t *testing.T) {
	for _, pushed := range []bool{false, true} {
		options := vulkan.Options{Device: "lavapipe", Validate: true}
		if pushed {
			options.Disable, options.Keep = []string{"all"}, stageFeatures
		}
		r := newRig(t, options)
		r.SetProgram(r.fiveStages(pushed))
		r.SetTopology(vk.PrimitiveTopologyPatchList, false)
		set := func(s vulkan.Stage, input int, value uint32) {
			switch input {
			case 0:
				r.SetUniforms(s, bytesOf(value))
			case 1:
				b := must(r.NewBuffer(16, false))
				r.WriteBuffer(b, 0, bytesOf(value))
				r.SetUniformBuffer(s, 0, b, 0, 16)
			case 2:
				i := r.row()
				r.ClearImage(i, 0, 0, 1, vulkan.ClearValue{Color: [4]uint32{value}})
				r.SetTexture(s, 1, view(i), r.Sampler(vkdesc.SamplerState{}))
			}
		}
		const inputs = 3 * len(stage.Graphics)
		for n := range inputs {
			set(stage.Graphics[n/3], n%3, 0)
		}
		var want []uint32
		var sum uint32
		for n := range inputs {
			set(stage.Graphics[n/3], n%3, 8<<n)
			size := 2 + n/8
			r.SetPatchSize(size)
			r.SetScissor(vk.Rect2D{Offset: vk.Offset2D{X: int32(n)}, Extent: vk.Extent2D{Width: 1, Height: 1}})
			r.Draw(0, uint32(inputs*size), 1)
			sum += 8 << n
			want = append(want, sum+uint32(size))
		}
		// A program of two stages follows one of five.
		r.SetScissor(vulkan.NoScissor)
		r.SetTopology(vk.PrimitiveTopologyPointList, false)
		r.drawPushed(r.pushProgram(), 100, uint32(inputs), 1)
		want = append(want, uint32(100+inputs))
		if got := r.read(r.target)[:len(want)]; !slices.Equal(got, want) {
			t.Errorf("pushed %v:\n got %x\nwant %x", pushed, got, want)
		}
		expect(t, "pipelines", r.Stats().Pipelines, 3)
	}
}

// computeProgram makes work group n run a statement.
func (r *rig) computeProgram(declarations, statement string, s vulkan.StageDescription) *vulkan.Program {
	s.SPIRV = r.spirv("comp", "layout(local_size_x = 1) in;"+declarations+"void main() { uint n = gl_GlobalInvocationID.x;"+statement+";}")
	return must(r.NewProgram(&vulkan.ProgramDescription{Stages: stage.Each[vulkan.StageDescription]{vulkan.Compute: s}}))
}

// addingProgram writes the words of slot 0, plus the texels of slot 2 and a constant, to slot 1.
func (r *rig) addingProgram() *vulkan.Program {
	return r.computeProgram(`layout(push_constant) uniform P { uint more; };
		layout(binding = 1) readonly buffer A { uint from[]; }; layout(binding = 2) buffer B { uint to[]; };
		layout(binding = 3) uniform usampler2D image;`,
		"to[n] = from[n] + texelFetch(image, ivec2(n, 0), 0).x + more",
		vulkan.StageDescription{UniformSize: 4, Push: true, Resources: []vulkan.Resource{
			{Kind: vulkan.StorageBuffer, ReadOnly: true}, {Kind: vulkan.StorageBuffer}, {Kind: vulkan.Texture},
		}})
}

func TestDispatchLeavesDrawStateAlone(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		adding, result := r.addingProgram(), must(r.NewBuffer(8, true))
		r.Prepare(adding)
		r.drawPushed(r.pushProgram(), 10, 0, 2)
		r.SetComputeProgram(adding)
		r.SetUniforms(vulkan.Compute, bytesOf(500))
		r.SetStorageBuffer(vulkan.Compute, 1, result, 0, 8)
		r.SetTexture(vulkan.Compute, 2, view(r.target), r.Sampler(vkdesc.SamplerState{}))
		r.Dispatch(2, 1, 1)
		r.Draw(2, 1, 1)
		adding.Release()
		r.Dispatch(2, 1, 1)
		if got, want := slices.Concat(r.read(r.target)[:3], words(result.Mapped())), []uint32{10, 11, 12, 510, 511}; !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
		expect(t, "dispatches", r.Stats().Dispatches, 1)
		expect(t, "pipelines", r.Stats().Pipelines, 2)
	})
}
