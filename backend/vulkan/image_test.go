package vulkan_test

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

func TestNewResourcesHideOldContents(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		for _, format := range []vk.Format{vk.FormatR8G8B8A8Unorm, vk.FormatD16Unorm, vk.FormatBC1RGBAUnormBlock} {
			if !r.Capabilities().Supports(format, vk.FormatFeatureSampledImage) {
				continue
			}
			for range 2 {
				image := must(r.NewImage(vulkan.ImageDescription{Format: format, Width: 16, Height: 16, Levels: 2, Layers: 2}))
				region := vulkan.Region{Level: 1, Width: 8, Height: 8, Depth: 2}
				data := r.ReadImage(image, region)
				expect(t, "zeros in "+format.String(), bytes.Count(data, []byte{0}), len(data))
				copy(r.WriteImage(image, region), bytes.Repeat([]byte{0x55}, len(data)))
				r.Finish()
				image.Release()
			}
		}
		for range 2 {
			data := make([]byte, 1023)
			buffer := must(r.NewBuffer(len(data), false))
			r.ReadBuffer(buffer, 0, data)
			expect(t, "zeros in a buffer", bytes.Count(data, []byte{0}), len(data))
			r.WriteBuffer(buffer, 0, bytes.Repeat([]byte{0x55}, len(data)))
			r.Finish()
			buffer.Release()
		}
	})
}

func TestDrawingToOneLevelWhileSamplingAnother(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		image := must(r.NewImage(vulkan.ImageDescription{Format: vk.FormatR32Uint, Width: 2 * side, Levels: 2}))
		copy(r.WriteImage(image, vulkan.Region{Width: 2, Height: 1}), bytesOf(5, 6))
		r.SetTargets(&vulkan.Targets{
			Colors: [8]*vulkan.View{image.View(vulkan.ViewDescription{Type: vk.ImageViewType2D, Level: 1})}, Width: side, Height: 1,
		})
		r.SetProgram(r.textureProgram())
		r.SetTexture(vulkan.Vertex, 0, view(image), r.Sampler(vkdesc.SamplerState{}))
		r.Draw(0, 3, 1)
		if got := words(r.ReadImage(image, vulkan.Region{Level: 1, Width: 3, Height: 1})); !slices.Equal(got, []uint32{5, 6, 0}) {
			t.Errorf("got %v", got)
		}
	})
}

func TestSlicesAndLayersCopyAndMirror(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		volume := must(r.NewImage(vulkan.ImageDescription{Type: vk.ImageType3D, Format: vk.FormatR32Uint, Width: 2, Depth: 3}))
		array := must(r.NewImage(vulkan.ImageDescription{Format: vk.FormatR32Uint, Width: 2, Layers: 3}))
		copy(r.WriteImage(volume, vulkan.Region{Width: 2, Height: 1, Depth: 3}), bytesOf(1, 2, 3, 4, 5, 6))
		slice := volume.View(vulkan.ViewDescription{Type: vk.ImageViewType2D, Layer: 2})
		r.SetTargets(&vulkan.Targets{Colors: [8]*vulkan.View{1: slice}, Width: 1, Height: 1})
		r.Clear(1<<1, 0, vulkan.ClearValue{Color: [4]uint32{9}}, vulkan.NoScissor)
		r.CopyImage(array, vulkan.Region{Z: 1}, volume, vulkan.Region{Z: 2, Width: 2, Height: 1})
		r.BlitImage(array, vulkan.Region{X: 2, Z: 2, Width: -2, Height: 1}, array, vulkan.Region{Z: 1, Width: 2, Height: 1}, vk.FilterNearest)
		if got := words(r.ReadImage(array, vulkan.Region{Width: 2, Height: 1, Depth: 3})); !slices.Equal(got, []uint32{0, 0, 9, 6, 6, 9}) {
			t.Errorf("got %v", got)
		}
	})
}

func TestResolveMovesColorDepthAndStencil(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		image := func(format vk.Format, samples int) *vulkan.Image {
			return must(r.NewImage(vulkan.ImageDescription{Format: format, Width: 4, Height: 4, Samples: samples}))
		}
		color, depth := image(vk.FormatR8G8B8A8Unorm, 4), image(vk.FormatD32SfloatS8Uint, 4)
		r.SetTargets(&vulkan.Targets{Colors: [8]*vulkan.View{view(color)}, DepthStencil: view(depth), Width: 4, Height: 4})
		value := vulkan.ClearValue{Color: [4]uint32{math.Float32bits(1)}, Depth: 0.5, Stencil: 7}
		r.Clear(1, vk.ImageAspectDepth|vk.ImageAspectStencil, value, vulkan.NoScissor)
		for _, c := range []struct {
			source *vulkan.Image
			aspect vk.ImageAspectFlags
			want   []byte
		}{
			{color, vk.ImageAspectColor, bytesOf(0, 0xff)},
			{depth, vk.ImageAspectDepth, bytesOf(0, math.Float32bits(0.5))},
			{depth, vk.ImageAspectStencil, []byte{0, 7}},
		} {
			resolved := image(c.source.Description().Format, 1)
			r.ResolveImage(resolved, vulkan.Region{X: 1, Aspect: c.aspect}, c.source, vulkan.Region{X: 2, Y: 2, Width: 2, Height: 2, Aspect: c.aspect})
			if got := r.ReadImage(resolved, vulkan.Region{Width: 2, Height: 1, Aspect: c.aspect}); !bytes.Equal(got, c.want) {
				t.Errorf("aspect %d: got %v, want %v", c.aspect, got, c.want)
			}
		}
	})
}

func TestSamplersStayWithinTheLimit(t *testing.T) {
	r := newRig(t, vulkan.Options{Device: "lavapipe", Validate: true, Disable: []string{"limits"}})
	source := r.row()
	copy(r.WriteImage(source, vulkan.Region{Width: 1, Height: 1}), bytesOf(5))
	r.SetProgram(r.textureProgram())
	first := r.Sampler(vkdesc.SamplerState{})
	limit := int(r.Capabilities().Limits.MaxSamplerAllocationCount)
	const otherObjects = 64 // the count also has the pipeline, the images and the pools
	for n := range limit + 500 {
		r.Pace()
		r.SetTexture(vulkan.Vertex, 0, view(source), r.Sampler(vkdesc.SamplerState{MaxLod: float32(n) / 8}))
		r.Draw(1, 1, 1)
		if objects := r.Stats().Objects; objects > limit+otherObjects {
			t.Fatalf("%d objects after %d samplers", objects, n)
		}
	}
	r.SetTexture(vulkan.Vertex, 0, view(source), first)
	r.Draw(0, 1, 1)
	expect(t, "pixel drawn with the first sampler", r.read(r.target)[0], 5)
}
