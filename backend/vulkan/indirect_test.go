package vulkan_test

import (
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/vk"
)

func TestIndirectDrawsReadWhatTheGPUWrote(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		r.SetProgram(r.pushProgram())
		r.SetUniforms(vulkan.Vertex, bytesOf(10))
		commands := r.bufferOf(9, 0, 0, 0, 0, 9, 1, 1, 2, 0, 9)
		r.FillBuffer(commands, 4, 8, 1)
		r.DrawIndirect(vulkan.Indirect{Commands: commands, Offset: 4, Count: 2, Stride: 20})
		// The pass has read the commands, so this copy must come after it.
		r.WriteBuffer(commands, 0, bytesOf(2, 1, 1, 3, 0))
		r.SetIndexBuffer(r.bufferOf(0, 1, 2), vk.IndexTypeUint32)
		r.DrawIndirect(vulkan.Indirect{Indexed: true, Commands: commands, Count: 1})
		want := []uint32{10, 0, 12, 0, 14, 15, 0, 0, 0}
		if r.Capabilities().DrawIndirectCount {
			r.DrawIndirect(vulkan.Indirect{Commands: r.bufferOf(1, 1, 7, 0, 1, 1, 8, 0), Count: 2, CountBuffer: r.bufferOf(5, 1), CountOffset: 4})
			r.DrawIndirect(vulkan.Indirect{Commands: r.bufferOf(1, 1, 9, 0, 1, 1, 10, 0), Count: 2})
			want = append(want[:7], 17, 0, 19, 20)
		}
		expectWords(t, "the pixels", r.read(r.target), want...)
	})
}

// streamsProgram sends each point n to stream 0, and twice to stream 1.
func (r *rig) streamsProgram() *vulkan.Program {
	return must(r.NewProgram(&vulkan.ProgramDescription{Stages: [vulkan.StageCount]vulkan.StageDescription{
		vulkan.Vertex: {SPIRV: r.spirv("vert", `layout(location = 0) out uint n; void main() { n = gl_VertexIndex; }`)},
		vulkan.Geometry: {SPIRV: r.spirv("geom", `layout(points) in; layout(points, max_vertices = 3) out; layout(location = 0) in uint n[];
			layout(location = 0, stream = 0, xfb_buffer = 0, xfb_offset = 0, xfb_stride = 4) out uint a;
			layout(location = 1, stream = 1, xfb_buffer = 1, xfb_offset = 0, xfb_stride = 4) out uint b;
			void main() {
				a = n[0]; gl_Position = vec4(2, 2, 2, 1); gl_PointSize = 1; EmitStreamVertex(0);
				b = 100 + n[0]; EmitStreamVertex(1);
				b = 200 + n[0]; EmitStreamVertex(1);
			}`)},
		vulkan.Fragment: {SPIRV: r.spirv("frag", `layout(location = 0) out uint pixel; void main() { pixel = 0; }`)},
	}}))
}

func (r *rig) result(q *vulkan.Query) uint64 {
	r.EndQuery(q)
	value, _ := r.QueryResult(q, true)
	return value
}

func TestStreamsAreCapturedCountedAndDrawn(t *testing.T) {
	r := stagedRig(t)
	first, second := r.bufferOf(0, 0, 0, 0), r.bufferOf(0, 0, 0, 0)
	run := must(r.NewFeedback([]vulkan.BufferRange{{Buffer: first, Size: 16}, {Buffer: second, Size: 16}}))
	r.SetProgram(r.streamsProgram())
	r.SetFeedback(run)
	written := [2]*vulkan.Query{r.BeginStreamQuery(vulkan.PrimitivesWritten, 0), r.BeginStreamQuery(vulkan.PrimitivesWritten, 1)}
	overflow := [2]*vulkan.Query{r.BeginStreamQuery(vulkan.FeedbackOverflow, 0), r.BeginStreamQuery(vulkan.FeedbackOverflow, vulkan.AllStreams)}
	generated := r.BeginStreamQuery(vulkan.PrimitivesGenerated, 1)
	r.Draw(0, 3, 1)
	r.SetFeedback(nil)
	expect(t, "written to stream 0", r.result(written[0]), 3)
	expect(t, "written to stream 1", r.result(written[1]), 4)
	expect(t, "overflow of stream 0", r.result(overflow[0]), 0)
	expect(t, "overflow of any", r.result(overflow[1]), 2)
	expect(t, "generated on stream 1", r.result(generated), 6)
	expectWords(t, "stream 1", r.contents(second), 100, 200, 101, 201)

	r.SetProgram(r.pushProgram())
	r.SetUniforms(vulkan.Vertex, bytesOf(10))
	r.DrawFeedback(run, 0, 4, 1)
	expectWords(t, "the draw of stream 0", r.read(r.target), 10, 11, 12, 0)
}

func TestQueriesOfOneTypeOverlap(t *testing.T) {
	r := stagedRig(t)
	r.SetProgram(r.pushProgram())
	r.SetComputeProgram(r.computeProgram("", "", vulkan.StageDescription{}))
	vertices, groups := r.BeginQuery(vulkan.InputVertices), r.BeginQuery(vulkan.ComputeInvocations)
	r.Draw(0, 2, 1)
	primitives := r.BeginQuery(vulkan.InputPrimitives)
	r.Draw(0, 3, 1)
	r.EndQuery(vertices)
	r.Dispatch(7, 1, 1)
	r.Draw(0, 4, 1)
	expect(t, "vertices", r.result(vertices), 5)
	expect(t, "primitives", r.result(primitives), 7)
	expect(t, "compute invocations", r.result(groups), 7)
}

// There are more queries than a pool holds, and their pools are used again before they are read.
func TestResultsOutliveTheirPools(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		r.SetProgram(r.pushProgram())
		var queries []*vulkan.Query
		for n := range uint32(400) {
			queries = append(queries, r.BeginQuery(vulkan.Samples))
			r.Draw(0, n%7, 1)
			if r.EndQuery(queries[n]); n%150 == 149 {
				r.Finish()
			}
		}
		copied := r.bufferOf(9, 9, 9, 9)
		expect(t, "copying", r.CopyQueryResult(queries[398], copied, 4, 8), true)
		expectWords(t, "the copy", r.contents(copied), 9, 398%7, 0, 9)
		for n, q := range queries {
			expect(t, "samples", r.result(q), uint64(n%7))
		}
	})
}

func TestEachViewportHasItsScissor(t *testing.T) {
	r := stagedRig(t)
	r.SetProgram(must(r.NewProgram(&vulkan.ProgramDescription{Stages: [vulkan.StageCount]vulkan.StageDescription{
		vulkan.Vertex: {SPIRV: r.spirv("vert", "#extension GL_ARB_shader_viewport_layer_array : require\n"+
			`layout(location = 0) flat out uint value;
			void main() { value = 1 + gl_VertexIndex; gl_ViewportIndex = gl_VertexIndex; gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1; }`)},
		vulkan.Fragment: {SPIRV: r.spirv("frag", `layout(location = 0) flat in uint value; layout(location = 0) out uint pixel; void main() { pixel = value; }`)},
	}})))
	var areas [16]vk.Viewport
	var scissors [16]vk.Rect2D
	var want [16]uint32
	for n := range areas {
		if areas[n] = (vk.Viewport{X: float32(15 - n), Width: 1, Height: 1}); n%3 != 0 {
			scissors[n], want[15-n] = vulkan.NoScissor, uint32(n+1)
		}
	}
	r.SetViewports(areas[:], scissors[:])
	r.Draw(0, 16, 1)
	expectWords(t, "the pixels", r.read(r.target), want[:]...)
}

func TestViewsGoToTheirLayers(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		image := must(r.NewImage(vulkan.ImageDescription{Format: vk.FormatR32Uint, Width: side, Layers: 3}))
		r.drawPushed(r.pushProgram(), 0, 0, 1)
		r.SetTargets(&vulkan.Targets{Colors: [8]*vulkan.View{image.View(vulkan.ViewDescription{Type: vk.ImageViewType2DArray, Layer: 1, Layers: 2})}, Width: side, Height: 1, Views: 2})
		r.SetProgram(r.shading("#extension GL_EXT_multiview : require\nlayout(location = 0) out uint pixel;", "pixel = 5 + gl_ViewIndex"))
		samples := r.BeginQuery(vulkan.Samples)
		r.Draw(0, 2, 1)
		r.Clear(1, 0, vulkan.ClearValue{Color: [4]uint32{9}}, vk.Rect2D{Offset: vk.Offset2D{X: 1}, Extent: vk.Extent2D{Width: 1, Height: 1}})
		r.BeginQuery(vulkan.Timestamp)
		r.Draw(2, 1, 1)
		expect(t, "samples", r.result(samples), 6)
		expectWords(t, "the layers", words(r.ReadImage(image, vulkan.Region{Width: 3, Height: 1, Depth: 3})), 0, 0, 0, 5, 9, 5, 6, 9, 6)
	})
}
