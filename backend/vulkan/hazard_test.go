package vulkan_test

import (
	"math"
	"slices"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// expectCost checks the passes and barriers that some commands take, in a batch of their own.
func (r *rig) expectCost(what string, passes, barriers uint64, commands func()) {
	r.t.Helper()
	r.Flush()
	before := r.Stats()
	commands()
	r.Flush()
	expect(r.t, what+": passes", r.Stats().Passes-before.Passes, passes)
	expect(r.t, what+": barriers", r.Stats().Barriers-before.Barriers, barriers)
}

// stagedRig writes buffers through copies, as on a discrete GPU.
func stagedRig(t *testing.T) *rig {
	return newRig(t, vulkan.Options{Device: "lavapipe", Validate: true, Disable: []string{"unified-memory", "small-batches"}})
}

func TestAppendingKeepsOnePass(t *testing.T) {
	r := stagedRig(t)
	buffer := must(r.NewBuffer(4*side, false))
	r.SetProgram(r.attributeProgram())
	r.SetVertexInput(r.wordInput())
	r.SetVertexBuffer(0, buffer, 0)
	var want []uint32
	for range 2 {
		// One barrier comes before the copies and one after.
		r.expectCost("appending", 1, 2, func() {
			for range side / 2 {
				n := len(want)
				want = append(want, uint32(1000+n))
				r.WriteBuffer(buffer, 4*n, bytesOf(want[n]))
				r.Draw(uint32(n), 1, 1)
			}
		})
	}
	if got := r.read(r.target); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOnlyOverlappingWritesEndAPass(t *testing.T) {
	r := stagedRig(t)
	const part = 256
	buffer := must(r.NewBuffer(4*part, false))
	r.WriteBuffer(buffer, 0, make([]byte, 4*part))
	drawParts := func(parts ...int) func() {
		return func() {
			for _, n := range parts {
				r.SetStorageBuffer(vulkan.Vertex, 0, buffer, n*part, part)
				r.Draw(0, 1, 1)
			}
		}
	}
	reader := r.program(`layout(binding = 1) readonly buffer B { uint data[]; };`, "data[n]",
		vulkan.StageDescription{Resources: []vulkan.Resource{{Kind: vulkan.StorageBuffer, ReadOnly: true}}})
	writer := r.program(`layout(binding = 1) buffer B { uint data[]; };`, "data[n] += 1", reading(vulkan.StorageBuffer))

	r.SetProgram(writer)
	r.expectCost("writing apart", 1, 1, drawParts(0, 1, 2, 3))
	r.expectCost("writing one range", 3, 3, drawParts(1, 1, 1))
	r.SetProgram(reader)
	r.expectCost("reading one range", 1, 1, drawParts(1, 1, 1))
	r.expectCost("copying to bytes that the pass does not read", 1, 2, func() {
		drawParts(1)()
		r.WriteBuffer(buffer, 3*part, bytesOf(9))
		drawParts(1)()
	})
	expect(t, "the count of writes", r.read(r.target)[0], 4)
}

func TestAPassHasOneBarrier(t *testing.T) {
	r := stagedRig(t)
	r.SetProgram(r.textureProgram())
	var images []*vulkan.Image
	var buffers []*vulkan.Buffer
	for range 8 {
		i := r.row()
		r.ClearImage(i, 0, 0, 1, vulkan.ClearValue{})
		images, buffers = append(images, i), append(buffers, must(r.NewBuffer(16, false)))
	}
	r.SetVertexInput(r.wordInput())
	r.expectCost("drawing from new objects", 1, 1, func() {
		for n := range images {
			r.SetTexture(vulkan.Vertex, 0, view(images[n]), r.Sampler(vkdesc.SamplerState{}))
			r.SetVertexBuffer(0, buffers[n], 0)
			r.Draw(0, 1, 1)
		}
		images[0].Release()
	})
	r.expectCost("writing what was drawn from", 0, 1, func() {
		for _, b := range buffers {
			r.WriteBuffer(b, 0, bytesOf(1))
		}
	})
}

func TestPassEndsBetweenWritingAndSamplingDepth(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		depth := must(r.NewImage(vulkan.ImageDescription{Format: vk.FormatD16Unorm, Width: side}))
		r.SetTargets(&vulkan.Targets{Colors: [8]*vulkan.View{view(r.target)}, DepthStencil: view(depth), Width: side, Height: 1})
		r.SetTexture(vulkan.Vertex, 0, view(depth), r.Sampler(vkdesc.SamplerState{}))
		plain := r.pushProgram()
		sampling := r.program(`layout(binding = 1) uniform sampler2D image;`, "uint(round(100 * texelFetch(image, ivec2(0), 0).x))", reading(vulkan.Texture))
		draw := func(p *vulkan.Program, pixel uint32, write bool, z uint32) {
			r.SetDepthStencil(&vkdesc.DepthStencilState{DepthTest: true, DepthWrite: write, DepthCompare: vk.CompareOpAlways})
			r.SetViewport(vk.Viewport{Width: side, Height: 1, MinDepth: float32(z) / 100, MaxDepth: 1})
			r.drawPushed(p, 0, pixel, 1)
		}
		clearTo := func(z uint32) {
			r.Clear(0, vk.ImageAspectDepth, vulkan.ClearValue{Depth: float32(z) / 100}, vulkan.NoScissor)
		}
		for frame := range uint32(3) {
			r.expectCost("a frame", 6, 6, func() {
				draw(plain, 0, true, 10+frame)
				draw(sampling, 1, false, 0)
				draw(sampling, 2, false, 0)
				clearTo(20 + frame)
				draw(sampling, 3, false, 0) // nothing that it samples with has been set again
				draw(plain, 0, true, 30+frame)
				draw(sampling, 4, false, 0)
			})
			if got, want := r.read(r.target)[1:5], []uint32{10 + frame, 10 + frame, 20 + frame, 30 + frame}; !slices.Equal(got, want) {
				t.Errorf("frame %d: sampled %v, want %v", frame, got, want)
			}
		}
	})
}

func TestSamplingAnotherLevelKeepsThePass(t *testing.T) {
	r := stagedRig(t)
	levels := must(r.NewImage(vulkan.ImageDescription{Format: vk.FormatR32Uint, Width: 2 * side, Levels: 2}))
	r.ClearImage(levels, 0, 0, 1, vulkan.ClearValue{Color: [4]uint32{math.MaxUint32}})
	r.SetTargets(&vulkan.Targets{Colors: [8]*vulkan.View{levels.View(vulkan.ViewDescription{Type: vk.ImageViewType2D, Level: 1})}, Width: side, Height: 1})
	r.SetProgram(r.textureProgram())
	for n := range uint32(2) {
		draw := func() {
			for lod := range 3 {
				r.SetTexture(vulkan.Vertex, 0, view(levels), r.Sampler(vkdesc.SamplerState{MaxLod: float32(lod)}))
				r.Draw(n, 1, 1)
			}
		}
		if n == 0 {
			draw() // which changes the image's layout
		} else {
			r.expectCost("three draws", 1, 1, draw)
		}
	}
	expect(t, "texel", words(r.ReadImage(levels, vulkan.Region{Level: 1, X: 1, Width: 1, Height: 1}))[0], math.MaxUint32)
}
