package vulkan_test

import (
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

func storageView(i *vulkan.Image, format vk.Format) *vulkan.View {
	return i.View(vulkan.ViewDescription{Type: vk.ImageViewType2D, Format: format, Storage: true})
}

func TestRacingStoresShareAPassUntilABarrier(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		image := must(r.NewImage(vulkan.ImageDescription{Format: vk.FormatR32Uint, Width: side, Storage: true}))
		counter, texels := r.bufferOf(0), r.bufferOf(10, 20)
		r.SetTargets(&vulkan.Targets{Width: side, Height: 1})
		r.SetProgram(r.shading(`layout(set = 1, binding = 1) buffer B { uint count; };
			layout(set = 1, binding = 2, r32ui) uniform uimage2D image; layout(set = 1, binding = 3, r32ui) uniform uimageBuffer texels;`,
			"atomicAdd(count, 1); imageAtomicAdd(image, ivec2(n, 0), n + 1); imageAtomicAdd(texels, n, 1)",
			vulkan.Resource{Kind: vulkan.StorageBuffer, Racing: true}, vulkan.Resource{Kind: vulkan.StorageImage, Racing: true},
			vulkan.Resource{Kind: vulkan.StorageTexelBuffer, Racing: true}))
		r.SetStorageBuffer(vulkan.Fragment, 0, counter, 0, 4)
		r.SetStorageImage(vulkan.Fragment, 1, storageView(image, 0))
		r.SetTexelBuffer(vulkan.Fragment, 2, texels, vk.FormatR32Uint, 0, 8)
		r.Draw(0, 2, 1)
		barriers := uint64(2)
		if r.Capabilities().UnifiedMemory {
			barriers++ // for the CPU
		}
		r.expectCost("two groups of three draws", 2, barriers, func() {
			for range 2 {
				for range 3 {
					r.Draw(0, 2, 1)
				}
				r.MemoryBarrier()
			}
		})
		// Sampling is ordered after the stores with no barrier asked for.
		r.drawTo(r.target)
		r.SetBlend(&vkdesc.BlendState{}) // the shader has no color to write
		r.Draw(0, 2, 1)
		r.SetBlend(&vkdesc.BlendState{Attachments: [8]vkdesc.BlendAttachment{{WriteMask: vkdesc.ColorComponentAll}}})
		r.SetProgram(r.textureProgram())
		r.SetTexture(vulkan.Vertex, 0, view(image), r.Sampler(vkdesc.SamplerState{}))
		r.Draw(0, 3, 1)
		expectWords(t, "the image", r.read(r.target), 8, 16, 0)
		expectWords(t, "the counter", r.contents(counter), 16)
		expectWords(t, "the texels", r.contents(texels), 18, 28)
	})
}

func TestMissingStorageReadsAsZeros(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		r.SetProgram(r.shading(`layout(location = 0) out uint pixel; layout(set = 1, binding = 1) readonly buffer B { uint word; };
			layout(set = 1, binding = 2, r32ui) readonly uniform uimageBuffer texels; layout(set = 1, binding = 3, r32ui) uniform uimage2D image;`,
			"imageStore(image, ivec2(1, 0), uvec4(9)); pixel = 5 + word + imageLoad(texels, 0).x + imageLoad(image, ivec2(0)).x",
			vulkan.Resource{Kind: vulkan.StorageBuffer, ReadOnly: true}, vulkan.Resource{Kind: vulkan.StorageTexelBuffer, ReadOnly: true},
			vulkan.Resource{Kind: vulkan.StorageImage}))
		r.SetTexelBuffer(vulkan.Fragment, 1, nil, vk.FormatR32Uint, 0, 0)
		if !r.Capabilities().NullDescriptor {
			r.SetStorageImage(vulkan.Fragment, 2, storageView(must(r.NewImage(vulkan.ImageDescription{Format: vk.FormatR32Uint, Storage: true})), 0))
		}
		r.Draw(0, 1, 1)
		expectWords(t, "the pixel", r.read(r.target), 5)
	})
}

// Neither format can be stored to, and the second cannot be drawn to.
func TestImagesTakeTheUsesOfTheirViews(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		r.SetComputeProgram(r.computeProgram(`layout(binding = 1, r32ui) uniform uimage2D image;`,
			"imageStore(image, ivec2(n, 0), imageLoad(image, ivec2(n, 0)) + 100)", reading(vulkan.StorageImage)))
		for _, format := range []vk.Format{vk.FormatR8G8B8A8Srgb, vk.FormatE5B9G9R9UfloatPack32} {
			image := must(r.NewImage(vulkan.ImageDescription{Format: format, Width: side, Storage: true, AnyFormat: true}))
			r.SetTargets(&vulkan.Targets{Colors: [8]*vulkan.View{image.View(vulkan.ViewDescription{Type: vk.ImageViewType2D, Format: vk.FormatR32Uint})}, Width: side, Height: 1})
			r.drawPushed(r.pushProgram(), 7, 0, 2)
			r.SetStorageImage(vulkan.Compute, 0, storageView(image, vk.FormatR32Uint))
			r.DispatchIndirect(r.bufferOf(9, 3, 1, 1), 4)
			expectWords(t, format.String(), r.read(image), 107, 108, 100, 0)
		}
	})
}

func TestStoringToOneSlice(t *testing.T) {
	r := stagedRig(t)
	r.SetComputeProgram(r.computeProgram(`layout(binding = 1, r32ui) uniform uimage2D image;`, "imageStore(image, ivec2(0), uvec4(6))", reading(vulkan.StorageImage)))
	image := must(r.NewImage(vulkan.ImageDescription{Type: vk.ImageType3D, Format: vk.FormatR32Uint, Depth: 3, Storage: true}))
	r.SetStorageImage(vulkan.Compute, 0, image.View(vulkan.ViewDescription{Type: vk.ImageViewType2D, Layer: 1, Storage: true}))
	r.Dispatch(1, 1, 1)
	expectWords(t, "the slices", words(r.ReadImage(image, vulkan.Region{Width: 1, Height: 1, Depth: 3})), 0, 6, 0)
}

func TestTexelsThatCannotBeStoredCanBeRead(t *testing.T) {
	r := stagedRig(t)
	r.SetProgram(r.program(`layout(binding = 1) uniform usamplerBuffer data;`, "texelFetch(data, n).z", reading(vulkan.TexelBuffer)))
	r.SetTexelBuffer(vulkan.Vertex, 0, r.bufferOf(1, 2, 3, 4, 5, 6), vk.FormatR32G32B32Uint, 0, 24)
	r.Draw(0, 2, 1)
	expectWords(t, "the third components", r.read(r.target), 3, 6)
}

func TestTooManyDescriptorsAreRefused(t *testing.T) {
	r := stagedRig(t)
	count := int(r.Capabilities().Limits.MaxPerStageDescriptorStorageBuffers) + 1
	var description vulkan.ProgramDescription
	description.Stages[vulkan.Compute] = vulkan.StageDescription{SPIRV: []uint32{0}, Resources: []vulkan.Resource{{Kind: vulkan.StorageBuffer, Count: count}}}
	if _, err := r.NewProgram(&description); err == nil {
		t.Errorf("a program with %d storage buffers was made", count)
	}
}

// The last draw covers its pixel three times, so it needs CoherentFetch.
func TestAShaderReadsItsAttachment(t *testing.T) {
	eachDevice(t, func(t *testing.T, r *rig) {
		r.SetProgram(r.shading(`layout(location = 0) out uint pixel; layout(set = 1, binding = 1) uniform usampler2DArray own;
			layout(set = 1, binding = 2) uniform usampler2DArray missing;`,
			"pixel = 2 * texelFetch(own, ivec3(n, 0, 0), 0).x + 1 + texelFetch(missing, ivec3(0), 0).x",
			vulkan.Resource{Kind: vulkan.Attachment, Format: vk.FormatR8G8B8A8Uint}, vulkan.Resource{Kind: vulkan.Attachment, Index: 1, Format: vk.FormatR8G8B8A8Uint}))
		for _, s := range []vulkan.ImageDescription{{Type: vk.ImageType3D, Depth: 2}, {Layers: 2}} {
			s.Format, s.Width = vk.FormatR32Uint, side
			image := must(r.NewImage(s))
			r.SetTargets(&vulkan.Targets{Colors: [8]*vulkan.View{image.View(vulkan.ViewDescription{Type: vk.ImageViewType2D, Layer: 1})}, Width: side, Height: 1})
			r.Clear(1, 0, vulkan.ClearValue{Color: [4]uint32{4}}, vulkan.NoScissor)
			r.Draw(0, 2, 1)
			r.Draw(1, 1, 1)
			want := []uint32{9, 19, 4}
			if s.Type != vk.ImageType3D {
				r.Draw(2, 1, 3)
				want[2] = 39
			}
			expectWords(t, "the pixels", words(r.ReadImage(image, vulkan.Region{Z: 1, Width: side, Height: 1})), want...)
		}
	})
}
