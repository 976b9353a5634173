package vulkan_test

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// eachStep runs a test with each part of Vulkan 1.2 and 1.3 off alone, as drivers between the versions have them.
func eachStep(t *testing.T, names []string, test func(*testing.T, *rig)) {
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			test(t, newRig(t, vulkan.Options{Device: "lavapipe", Validate: true, Disable: []string{name}}))
		})
	}
}

func TestEveryWayToResolveKeepsDepthAndStencil(t *testing.T) {
	eachStep(t, []string{"resolve-in-pass", "dynamic-rendering", "depth-resolve"}, func(t *testing.T, r *rig) {
		const width, height = 70, 3 // wider than a work group
		random := rand.New(rand.NewPCG(1, 1))
		for format, most := range map[vk.Format]uint32{vk.FormatD16Unorm: 1<<16 - 1, vk.FormatD24UnormS8Uint: 1<<24 - 1, vk.FormatD32SfloatS8Uint: 0} {
			// The image with one sample gets the same clears, and says what the other must resolve to.
			var images [3]*vulkan.Image
			for index, samples := range []int{1, 1, 4} {
				images[index] = must(r.NewImage(vulkan.ImageDescription{Format: format, Width: width, Height: height, Samples: samples}))
			}
			seed := random.Uint64()
			for _, image := range images[1:] {
				r.SetTargets(&vulkan.Targets{DepthStencil: view(image), Width: width, Height: height})
				values := rand.New(rand.NewPCG(seed, 0))
				for n := range int32(width * height) {
					texel := vk.Rect2D{Offset: vk.Offset2D{X: n % width, Y: n / width}, Extent: vk.Extent2D{Width: 1, Height: 1}}
					r.Clear(0, format.Aspects(), vulkan.ClearValue{Depth: values.Float32(), Stencil: values.Uint32()}, texel)
				}
			}
			whole := vulkan.Region{Width: width, Height: height}
			r.ResolveImage(images[0], whole, images[2], whole)
			for _, whole.Aspect = range []vk.ImageAspectFlags{vk.ImageAspectDepth, vk.ImageAspectStencil} {
				if format.Aspects()&whole.Aspect == 0 {
					continue
				}
				got, want := slices.Clone(r.ReadImage(images[0], whole)), r.ReadImage(images[1], whole)
				size := format.CopySize(whole.Aspect)
				for at := 0; at < len(want); at += size {
					value := func(texels []byte) int64 {
						word := binary.LittleEndian.Uint32(append(slices.Clone(texels[at:at+size]), 0, 0, 0))
						if most != 0 {
							word &= most
						}
						return int64(word)
					}
					// A float cannot hold every 24-bit fraction, and drivers resolve through floats too.
					if off := value(got) - value(want); off != 0 && !(size == 4 && most != 0 && off*off == 1) {
						t.Fatalf("%v, aspect %d, texel %d: got %#x, want %#x", format, whole.Aspect, at/size, value(got), value(want))
					}
				}
			}
		}
	})
}

func TestBakedStateFollowsEachDraw(t *testing.T) {
	eachStep(t, []string{"dynamic-state2", "dynamic-state", "all"}, func(t *testing.T, r *rig) {
		depth := must(r.NewImage(vulkan.ImageDescription{Format: vk.FormatD32SfloatS8Uint, Width: side}))
		r.SetTargets(&vulkan.Targets{Colors: [8]*vulkan.View{view(r.target)}, DepthStencil: view(depth), Width: side, Height: 1})
		r.Clear(0, vk.ImageAspectDepth|vk.ImageAspectStencil, vulkan.ClearValue{Depth: 0.5, Stencil: 1}, vulkan.NoScissor)
		program, random := r.pushProgram(), rand.New(rand.NewPCG(2, 2))
		want := make([]uint32, side)
		for n := range uint32(side) {
			// Each point has depth 0, so "less" passes and "greater" fails. The stencil reference is 1.
			discard, testDepth, less, testStencil, equal := random.IntN(4) == 0, random.IntN(2) == 0, random.IntN(2) == 0, random.IntN(2) == 0, random.IntN(2) == 0
			face := vkdesc.StencilState{Compare: map[bool]vk.CompareOp{true: vk.CompareOpEqual, false: vk.CompareOpNotEqual}[equal], CompareMask: 1, Reference: 1}
			r.SetRaster(&vkdesc.RasterState{Discard: discard})
			r.SetDepthStencil(&vkdesc.DepthStencilState{
				DepthTest: testDepth, DepthCompare: map[bool]vk.CompareOp{true: vk.CompareOpLess, false: vk.CompareOpGreater}[less],
				StencilTest: testStencil, Front: face, Back: face,
			})
			r.drawPushed(program, 1, n, 1)
			if !discard && (!testDepth || less) && (!testStencil || equal) {
				want[n] = 1 + n
			}
		}
		expectWords(t, "pixels", r.read(r.target), want...)
		// Discard, three depth tests and three stencil tests: the comparison of a test that is off is left out.
		if built := r.Stats().Pipelines; built > 2*3*3 {
			t.Errorf("%d pipelines", built)
		}
	})
}

func TestFencesServeWaitersOnOtherGoroutines(t *testing.T) {
	eachStep(t, []string{"timeline-semaphore"}, func(t *testing.T, r *rig) {
		program := r.pushProgram()
		var waiters sync.WaitGroup
		var early int
		for n := range uint32(200) {
			r.drawPushed(program, n, 0, 1)
			serial := r.Flush()
			waiters.Go(func() { expect(t, "reached", r.WaitUnlocked(serial, time.Minute), true) })
			if n%8 == 7 {
				expect(t, "pixel", r.read(r.target)[0], n)
				waiters.Wait()
			}
			if n == 7 {
				early = r.Stats().Objects
			}
		}
		const inFlight = 10
		if objects := r.Stats().Objects; objects > early+inFlight {
			t.Errorf("%d objects grew to %d", early, objects)
		}
	})
}

func TestFramebuffersGoWithTheirViews(t *testing.T) {
	eachStep(t, []string{"dynamic-rendering"}, func(t *testing.T, r *rig) {
		program := r.pushProgram()
		var first int
		for n := range uint32(20) {
			image := r.row()
			r.drawTo(image)
			r.drawPushed(program, n, 0, 1)
			expect(t, "pixel", r.read(image)[0], n)
			image.Release()
			if r.Finish(); n == 1 {
				first = r.Stats().Objects
			}
		}
		expect(t, "objects", r.Stats().Objects, first)
	})
}

func TestDefaultBlockKeepsItsLayoutWithoutStd430(t *testing.T) {
	eachStep(t, []string{"std430-uniforms"}, func(t *testing.T, r *rig) {
		for _, c := range []struct {
			members, value string
			word           uint32
		}{
			{"uint a[4];", "a[n + 2]", 2},
			{"uvec4 a[2];", "a[n + 1].y", 5},
			{"mat2 m;", "floatBitsToUint(m[1].y)", 3},
			{"S s; uint after;", "after", 1},
			{"uint before; S s;", "s.inner", 1},
		} {
			r.SetProgram(r.program(`#extension GL_EXT_scalar_block_layout : require
				struct S { uint inner; }; layout(std430, binding = 0) uniform U {`+c.members+`};`, c.value, vulkan.StageDescription{UniformSize: 32}))
			base := math.Float32bits(1)
			r.SetUniforms(vulkan.Vertex, bytesOf(base, base+1, base+2, base+3, base+4, base+5, base+6, base+7))
			r.Draw(0, 1, 1)
			expect(t, c.members, r.read(r.target)[0], base+c.word)
		}
	})
}
