package vulkan_test

import (
	"slices"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

func TestALongPassIsNotCut(t *testing.T) {
	r := newRig(t, vulkan.Options{Device: "lavapipe", Disable: []string{"small-batches"}})
	p := r.pushProgram()
	r.expectCost("many draws", 1, 1, func() {
		for n := range uint32(10000) {
			r.drawPushed(p, n, 0, 1)
		}
	})
	expectWords(t, "the pixel", r.read(r.target), 9999)
}

func TestALongPassIsDividedOnlyForACallerThatWaits(t *testing.T) {
	r := newRig(t, vulkan.Options{Device: "lavapipe", Validate: true, Disable: []string{"small-batches"}})
	p := r.pushProgram()
	const draws = 32 * side
	frame := func(base uint32, end func()) (pieces uint64) {
		before := r.Stats()
		r.Clear(1, 0, vulkan.ClearValue{}, vulkan.NoScissor)
		for n := range uint32(draws) {
			if r.Pace(); n == draws-1 {
				r.PushLabel("the last draw")
				defer r.PopLabel()
			}
			r.drawPushed(p, base+n, n/32, 1)
		}
		end()
		expect(t, "passes", r.Stats().Passes-before.Passes, 1)
		for x, got := range r.read(r.target) {
			expect(t, "a pixel", got, base+32*uint32(x)+31+uint32(x)) // the shader adds the vertex's number
		}
		return r.Stats().Pieces - before.Pieces
	}
	flush := func() { r.Flush() }
	for i, step := range []struct {
		end     func()
		divided bool
	}{{r.Finish, false}, {r.Finish, true}, {flush, true}, {flush, false}} {
		expect(t, "whether the pass was divided", frame(uint32(i)*draws, step.end) > 1, step.divided)
	}
}

func TestNewContentsAreNotZeroedFirst(t *testing.T) {
	r := stagedRig(t)
	r.expectCost("whole contents", 0, 0, func() { r.bufferOf(1, 2) })
	for _, use := range []vulkan.BufferUse{vulkan.Static, vulkan.Streamed, vulkan.ReadBack} {
		for size := 1; size < 14; size++ {
			want := make([]byte, size)
			copy(want, "abcde"[:size/3])
			r.bufferOf(slices.Repeat([]uint32{0xffffffff}, 4)...).Release()
			r.Finish()
			got := make([]byte, size)
			r.ReadBuffer(must(r.NewBufferFor(use, size, want[:size/3])), 0, got)
			expect(t, "contents", string(got), string(want))
		}
	}
}

func TestPromisedWritesKeepThePass(t *testing.T) {
	r := stagedRig(t)
	r.SetProgram(r.attributeProgram())
	r.SetVertexInput(r.wordInput())
	for base, write := range map[uint32]func(*vulkan.Buffer, int, []byte){10: r.WriteBufferAhead, 20: r.WriteBufferUnsynchronized} {
		buffer := r.bufferOf(1, 1, 1, 1)
		r.SetVertexBuffer(0, buffer, 0)
		r.Draw(0, 4, 1)
		r.Finish()
		r.expectCost("refilling", 1, 2, func() {
			for n := range uint32(4) {
				write(buffer, int(4*n), bytesOf(base+n))
				r.Draw(n, 1, 1)
			}
		})
		expectWords(t, "the pixels", r.read(r.target), base, base+1, base+2, base+3)
	}
}

func TestReplacingATextureKeepsThePass(t *testing.T) {
	r := stagedRig(t)
	image := r.row()
	r.SetProgram(r.textureProgram())
	r.SetTexture(vulkan.Vertex, 0, view(image), r.Sampler(vkdesc.SamplerState{}))
	var objects int
	for frame := range uint32(3) {
		r.expectCost("a frame", 1, 2, func() {
			for n := range uint32(4) {
				copy(r.WriteImage(image, wholeRow), bytesOf(slices.Repeat([]uint32{10*frame + n}, side)...))
				r.Draw(n, 1, 1)
			}
		})
		expectWords(t, "the pixels", r.read(r.target), 10*frame, 10*frame+1, 10*frame+2, 10*frame+3)
		if frame == 0 {
			objects = r.Stats().Objects
		}
	}
	expect(t, "objects after three frames", r.Stats().Objects, objects)
}

func TestUploadsShareABarrierUnlessTheyOverlap(t *testing.T) {
	r := stagedRig(t)
	images := []*vulkan.Image{r.row(), r.row()}
	write := func(x int, values ...uint32) {
		for _, i := range images {
			copy(r.WriteImage(i, vulkan.Region{X: x, Width: len(values), Height: 1}), bytesOf(values...))
		}
	}
	r.expectCost("whole images", 0, 1, func() { write(0, make([]uint32, side)...) })
	r.expectCost("parts", 0, 2, func() {
		write(0, 1, 2)
		write(2, 3, 4)
		write(1, 5, 6)
	})
	expectWords(t, "the texels", r.read(images[1]), 1, 5, 6, 4, 0)
}

func TestOnlyTheResolvedPictureLeavesThePass(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		image := func(format vk.Format, samples int) *vulkan.Image {
			return must(r.NewImage(vulkan.ImageDescription{Format: format, Width: side, Samples: samples}))
		}
		color, depth, picture, depths := image(vk.FormatR8G8B8A8Unorm, 4), image(vk.FormatD16Unorm, 4), image(vk.FormatR8G8B8A8Unorm, 1), image(vk.FormatD16Unorm, 1)
		r.SetTargets(&vulkan.Targets{Colors: [8]*vulkan.View{view(color)}, DepthStencil: view(depth), Width: side, Height: 1})
		r.SetProgram(r.shading("layout(location = 0) out vec4 pixel;", "pixel = vec4(0.8, 0, 0, 0)"))
		r.SetMultisample(&vkdesc.MultisampleState{DisabledSamples: 0b0111})
		var before vulkan.Stats
		for range 2 {
			r.Flush()
			before = r.Stats()
			r.Clear(1, vk.ImageAspectDepth, vulkan.ClearValue{Depth: 1}, vulkan.NoScissor)
			r.Draw(0, 1, 1)
			r.ResolveImage(picture, wholeRow, color, wholeRow)
			r.ResolveImage(depths, wholeRow, depth, wholeRow)
			r.InvalidateImage(color, wholeRow)
			r.InvalidateImage(depth, wholeRow)
			expectWords(t, "a quarter of 204", r.read(picture), 51, 0)
			expectWords(t, "the depths", words(r.ReadImage(depths, wholeRow)), 0xffffffff)
		}
		if slices.ContainsFunc(r.CapabilityTable(), func(c vulkan.Capability) bool { return c.Name == "resolve-in-pass" && c.Enabled }) {
			after := r.Stats()
			expect(t, "passes, loads and stores", [3]uint64{after.Passes - before.Passes, after.Loads - before.Loads, after.Stores - before.Stores}, [3]uint64{1, 0, 0})
		}
		// What was invalidated is not loaded, and a draw after a resolve is not resolved.
		before = r.Stats()
		r.SetMultisample(&vkdesc.MultisampleState{})
		r.Draw(0, 1, 1)
		r.Flush()
		expect(t, "loads", r.Stats().Loads, before.Loads)
		r.Clear(1, 0, vulkan.ClearValue{}, vulkan.NoScissor)
		r.Draw(1, 1, 1)
		r.ResolveImage(picture, wholeRow, color, wholeRow)
		r.Draw(0, 1, 1)
		expectWords(t, "the first resolve", r.read(picture), 0, 204)
		r.ResolveImage(picture, wholeRow, color, wholeRow)
		expectWords(t, "the second", r.read(picture), 204, 204)
	})
}
