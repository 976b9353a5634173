package fixed_test

import (
	"slices"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/computed"
	"github.com/glvk/glvk/internal/computed/fixed"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
	"github.com/glvk/glvk/vk"
)

// runStage dispatches the kernel of a stage that has no uniforms or resources.
func (r *rig) runStage(p *shaders.Program, s stage.ID, groups int, params computed.Params) {
	block := append(make([]byte, computed.ParamsOffset(p.Stage(shaders.Stage(s)).BlockSize)), computed.Bytes(&params)...)
	var description vulkan.ProgramDescription
	description.Stages[vulkan.Compute] = vulkan.StageDescription{
		SPIRV: must(computed.Module(p, s)), UniformSize: len(block), Resources: []vulkan.Resource{{Kind: vulkan.StorageBuffer}},
	}
	r.dispatch(must(r.NewProgram(&description)), groups, block)
}

func link(t *testing.T, captured []string, sources map[shaders.Stage]string) *shaders.Program {
	var list []*shaders.Shader
	for s, source := range sources {
		if list = append(list, shaders.Compile(s, "#version 460\n"+source, nil)); !list[len(list)-1].OK {
			t.Fatal(list[len(list)-1].Log)
		}
	}
	p := shaders.Link(list, &shaders.LinkOptions{FeedbackVaryings: captured})
	if !p.OK {
		t.Fatal(p.Log)
	}
	return p
}

func TestCaptureKeepsOrderAndStopsWhenFull(t *testing.T) {
	p := link(t, []string{"gl_SkipComponents1", "shown"}, map[shaders.Stage]string{
		shaders.Vertex: "out int given; void main() { given = gl_VertexID; }",
		shaders.Geometry: `layout(points, invocations = 2) in; layout(triangle_strip, max_vertices = 5) out; in int given[]; out int shown;
			void main() {
				shown = -1; EmitVertex(); EndPrimitive();
				for (int i = 0; i < gl_PrimitiveIDIn % 7; i++) { shown = 100 * given[0] + 10 * gl_InvocationID + i; EmitVertex(); }
			}`,
	})
	const points, room, untouched = 100, 150, 77
	var want []uint32
	for point := range uint32(points) {
		for invocation := range uint32(2) {
			// The first strip takes one of the five vertices.
			for _, triangle := range [][]uint32{{0, 1, 2}, {2, 1, 3}}[:max(min(point%7, 4), 2)-2] {
				for _, i := range triangle {
					want = append(want, untouched, 100*point+10*invocation+i)
				}
			}
		}
	}
	eachDevice(t, func(t *testing.T, r *rig) {
		const inputs, vertices, first, records, second, ranks = 1, 1000, 2000, 3000, 20000, 30000
		k := computed.Of(p)
		draw := computed.Range{Topology: vk.PrimitiveTopologyPointList, Primitives: points, Total: points, Instances: 1}
		tally, target := r.buffer(1, 0, 1000), r.buffer(slices.Repeat([]uint32{untouched}, 6*room+6)...)
		assemble := draw.Assemble(k, inputs, vertices, first)
		r.run(fixed.Assemble, points, computed.Bytes(&assemble), tally)
		r.runStage(p, stage.Vertex, computed.Groups(points), computed.Params{Items: points, In: inputs, Out: vertices})
		r.runStage(p, stage.Geometry, computed.Groups(2*points), computed.Params{Items: 2 * points, In: first, Out: records, List: second})
		entries := uint32(2 * points * k.Entries)
		rank := computed.Rank{List: second, Entries: entries, EntryWords: 4, Ranks: ranks, Room: room, Filled: 0, Written: 1, Generated: 2}
		r.run(fixed.Rank, 1, computed.Bytes(&rank), tally)
		capture := computed.Capture{List: second, Entries: entries, EntryWords: 4, Ranks: ranks, Corners: 3, First: 1, Step: 1, Captured: k.Captured[0]}
		r.run(fixed.Capture, int(entries), computed.Bytes(&capture), target)

		if got, want := r.read(tally, 0, 3), []uint32{room, room - 1, 1000 + uint32(len(want)/6)}; !slices.Equal(got, want) {
			t.Errorf("the tally is %v, want %v", got, want)
		}
		free := slices.Repeat([]uint32{untouched}, 6)
		if got, want := r.read(target, 0, 6*room+6), slices.Concat(free, want[:6*room-6], free); !slices.Equal(got, want) {
			t.Errorf("captured %v, want %v", got, want)
		}
	})
}
