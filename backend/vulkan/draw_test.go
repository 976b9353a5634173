package vulkan_test

import (
	"slices"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

func TestOnlyAdjacentWholePrimitivesMerge(t *testing.T) {
	r := newRig(t, vulkan.Options{Device: "lavapipe", Validate: true})
	p := r.pushProgram()
	merged := func(draw func()) uint64 {
		r.Flush()
		before := r.Stats().MergedDraws
		draw()
		return r.Stats().MergedDraws - before
	}
	expect(t, "adjacent", merged(func() { r.drawPushed(p, 100, 0, 2); r.drawPushed(p, 100, 2, 2) }), 1)
	expect(t, "with a gap", merged(func() { r.drawPushed(p, 200, 4, 1); r.drawPushed(p, 200, 6, 1) }), 0)
	expect(t, "with another uniform", merged(func() { r.drawPushed(p, 300, 7, 1); r.drawPushed(p, 400, 8, 1) }), 0)
	if got, want := r.read(r.target)[:10], []uint32{100, 101, 102, 103, 204, 0, 206, 307, 408, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	expect(t, "after an instanced draw", merged(func() { r.Draw(0, 1, 2); r.Draw(1, 1, 1) }), 0)
	expect(t, "an instanced draw", merged(func() { r.Draw(0, 1, 1); r.Draw(1, 1, 2) }), 0)
	r.SetTopology(vk.PrimitiveTopologyTriangleList, false)
	expect(t, "after half a triangle", merged(func() { r.Draw(0, 4, 1); r.Draw(4, 3, 1) }), 0)
	r.SetTopology(vk.PrimitiveTopologyTriangleStrip, false)
	expect(t, "strips", merged(func() { r.Draw(0, 3, 1); r.Draw(3, 3, 1) }), 0)
}

func TestIndexedDrawsFollowTheirOffsets(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		indices := must(r.NewBuffer(12, false))
		r.WriteBuffer(indices, 0, bytesOf(3, 1, 0))
		r.drawPushed(r.pushProgram(), 10, 0, 0)
		r.SetIndexBuffer(indices, vk.IndexTypeUint32)
		r.DrawIndexed(0, 1, 0, 1)
		r.DrawIndexed(1, 1, 0, 1)
		r.DrawIndexed(2, 1, 5, 1)
		if got, want := r.read(r.target)[:6], []uint32{0, 11, 0, 13, 0, 15}; !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	})
}

func TestUploadsAndClearsKeepOnePass(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		r.SetProgram(r.attributeProgram())
		r.SetVertexInput(r.wordInput())
		r.Clear(1, 0, vulkan.ClearValue{Color: [4]uint32{9}}, vulkan.NoScissor)
		reused := must(r.NewBuffer(16, false))
		for n := range uint32(4) {
			r.WriteBuffer(reused, 0, bytesOf(n, n, n, n))
			copy(r.WriteImage(r.row(), wholeRow), make([]byte, 4*side))
			r.SetVertexBuffer(0, reused, 0)
			r.Draw(n, 1, 1)
		}
		if got, want := r.read(r.target)[:5], []uint32{0, 1, 2, 3, 9}; !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
		expect(t, "passes", r.Stats().Passes, 1)
	})
}

func TestDynamicStateNeedsNoNewPipeline(t *testing.T) {
	r := newRig(t, vulkan.Options{Device: "lavapipe", Validate: true})
	p := r.attributeProgram()
	r.SetTopology(vk.PrimitiveTopologyTriangleList, false)
	r.Prepare(p)
	r.SetProgram(p)
	r.SetVertexBuffer(0, must(r.NewBuffer(1024, false)), 0)
	for n := range uint32(4) {
		r.SetVertexInput(r.VertexInput([]vk.VertexInputAttributeDescription{{Format: vk.FormatR32Uint, Offset: 4 * n}}, []vk.VertexBinding{{Stride: 16 * n}}))
		r.SetRaster(&vkdesc.RasterState{CullMode: vk.CullModeFlags(n), DepthBias: n > 1})
		r.SetBlend(&vkdesc.BlendState{Attachments: [8]vkdesc.BlendAttachment{{Enable: n > 1, WriteMask: vk.ColorComponentFlags(n)}}})
		r.SetMultisample(&vkdesc.MultisampleState{MinSampleShading: float32(n % 2)})
		r.SetDepthStencil(&vkdesc.DepthStencilState{DepthTest: true, DepthCompare: vk.CompareOp(n)})
		r.SetTopology(vk.PrimitiveTopologyTriangleList+vk.PrimitiveTopology(n%3), false)
		r.Draw(0, 3, 1)
	}
	expect(t, "draws", r.Stats().Draws, 4)
	expect(t, "pipelines", r.Stats().Pipelines, 1)
}

func TestProgramsOfTheSameCodeShareTheirPipelines(t *testing.T) {
	r := newRig(t, vulkan.Options{Device: "lavapipe", Validate: true})
	first, second := r.pushProgram(), r.pushProgram()
	r.drawPushed(first, 10, 0, 1)
	first.Release()
	first.Release()
	r.drawPushed(first, 20, 1, 1)
	r.drawPushed(second, 30, 2, 1)
	second.Release()
	r.drawPushed(r.pushProgram(), 40, 3, 1)
	if got, want := r.read(r.target)[:4], []uint32{10, 0, 32, 43}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	expect(t, "pipelines", r.Stats().Pipelines, 1)

	// Unused code is not kept without end. Here the layouts differ, which each add one object.
	before := r.Stats().Objects
	const programs = 20
	for n := range programs {
		p := r.program(`layout(push_constant) uniform P { uint base; };`, "base + n", vulkan.StageDescription{UniformSize: 8 + n*4, Push: true})
		r.drawPushed(p, 1, 0, 1)
		p.Release()
	}
	if r.Finish(); r.Stats().Objects-before > programs*3/2 {
		t.Errorf("%d released programs left %d objects", programs, r.Stats().Objects-before)
	}
}

func TestBlendStateOutlastsAChangeOfProgram(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		vertex := r.spirv("vert", `void main() { gl_Position = vec4(0.5 / 32 - 1, 0, 0, 1); gl_PointSize = 1; }`)
		first := r.spirv("frag", `layout(location = 0) out vec4 color; void main() { color = vec4(0.2); }`)
		second := r.spirv("frag", `layout(location = 0) out vec4 color; void main() { color = vec4(0.4); }`)
		target := must(r.NewImage(vulkan.ImageDescription{Format: vk.FormatR8G8B8A8Unorm, Width: side}))
		r.drawTo(target)
		r.SetBlend(&vkdesc.BlendState{Attachments: [8]vkdesc.BlendAttachment{{
			Enable: true, SrcColor: vk.BlendFactorOne, DstColor: vk.BlendFactorOne, WriteMask: vk.ColorComponentG,
		}}})
		for _, fragment := range [][]uint32{first, second, first} {
			r.SetProgram(must(r.NewProgram(&vulkan.ProgramDescription{Stages: [vulkan.StageCount]vulkan.StageDescription{{SPIRV: vertex}, {SPIRV: fragment}}})))
			r.Draw(0, 1, 1)
		}
		expect(t, "pixel", r.read(target)[0], (51+102+51)<<8)
	})
}

func TestQueriesSpanPassesAndSubmissions(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		p, other := r.pushProgram(), r.row()
		before := r.Now()
		elapsed, samples := r.BeginQuery(vulkan.TimeElapsed), r.BeginQuery(vulkan.Samples)
		r.PushLabel("spans submissions")
		const rounds = 100 // more parts than one pool holds
		for n := range rounds {
			r.drawTo([]*vulkan.Image{r.target, other}[n%2])
			r.drawPushed(p, 1, 0, 3)
			r.Clear(1, 0, vulkan.ClearValue{}, vulkan.NoScissor)
			r.PauseQuery(samples)
			r.drawPushed(p, 1, 3, 5)
			r.ResumeQuery(samples)
			if n == 80 {
				r.Flush()
			}
		}
		r.PopLabel()
		r.EndQuery(samples)
		r.EndQuery(elapsed)
		r.drawPushed(p, 1, 0, 7)
		count, _ := r.QueryResult(samples, true)
		expect(t, "samples", count, 3*rounds)
		if took, _ := r.QueryResult(elapsed, true); took == 0 || took > r.Now()-before {
			t.Errorf("elapsed time %d is not between two timestamps around it", took)
		}
	})
}

func TestFeedbackResumesAndStopsAtTheEnd(t *testing.T) {
	r := newRig(t, vulkan.Options{Device: "lavapipe", Validate: true})
	p := r.program(`layout(push_constant) uniform P { uint base; }; layout(location = 1, xfb_offset = 0) out uint captured;`,
		"captured = base + n", vulkan.StageDescription{UniformSize: 4, Push: true})
	buffer := must(r.NewBuffer(32, false))
	f := must(r.NewFeedback([]vulkan.BufferRange{{Buffer: buffer, Offset: 4, Size: 20}}))
	written, generated := r.BeginQuery(vulkan.PrimitivesWritten), r.BeginQuery(vulkan.PrimitivesGenerated)
	r.SetFeedback(f)
	r.drawPushed(p, 10, 0, 2)
	r.SetFeedback(nil)
	r.drawPushed(p, 20, 0, 2)
	r.SetFeedback(f)
	r.drawPushed(p, 30, 0, 1)
	r.Flush()
	r.drawPushed(p, 40, 0, 4)
	f.Release()
	r.EndQuery(written)
	r.EndQuery(generated)

	data := make([]byte, 32)
	r.ReadBuffer(buffer, 0, data)
	if got, want := words(data), []uint32{0, 10, 11, 30, 40, 41, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("captured %v, want %v", got, want)
	}
	count, _ := r.QueryResult(written, true)
	expect(t, "primitives written", count, 5)
	count, _ = r.QueryResult(generated, true)
	expect(t, "primitives generated", count, 9)
}

func TestSteadyDrawsAllocateNothing(t *testing.T) {
	r := newRig(t, vulkan.Options{Device: "lavapipe"})
	push, texture, attribute := r.pushProgram(), r.textureProgram(), r.attributeProgram()
	views, sampler := []*vulkan.View{view(r.row()), view(r.row())}, r.Sampler(vkdesc.SamplerState{})
	buffer, data, input := must(r.NewBuffer(8, false)), bytesOf(1, 2), r.wordInput()
	r.SetVertexInput(input)
	frame := func() {
		for n := range 200 {
			r.Pace()
			data[0]++
			r.WriteBuffer(buffer, 0, data)
			r.SetVertexBuffer(0, buffer, 0)
			r.SetProgram([]*vulkan.Program{push, texture, attribute}[n%3])
			r.SetUniforms(vulkan.Vertex, data)
			r.SetTexture(vulkan.Vertex, 0, views[n%2], sampler)
			r.Stream(64, 4)
			r.Draw(0, 1, 1)
		}
		r.Finish()
	}
	for range 50 {
		frame()
	}
	expect(t, "allocations in a frame", testing.AllocsPerRun(20, frame), 0)
}
