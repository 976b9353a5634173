package vulkan

import (
	"fmt"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

func (d *Device) restrictLimits() {
	c, l := &d.caps, &d.caps.Limits
	if !d.tuning.limits {
		// These limits belong to features that have their own switches.
		least := vkdesc.MinimumCapabilities().Limits
		least.PointSizeRange, least.LineWidthRange, least.MaxSamplerAnisotropy = l.PointSizeRange, l.LineWidthRange, l.MaxSamplerAnisotropy
		least.MaxDrawIndexedIndexValue = l.MaxDrawIndexedIndexValue
		least.SubgroupSize, least.StorageImageSampleCounts = l.SubgroupSize, l.StorageImageSampleCounts
		least.MaxTransformFeedbackStreams, least.MaxViewports = l.MaxTransformFeedbackStreams, l.MaxViewports
		least.MinVertexInputBindingStrideAlignment = l.MinVertexInputBindingStrideAlignment
		keepStorageLimits(&least, l)
		*l = least
	}
	c.MaxVertexAttribDivisor = 1
	if c.VertexAttributeDivisor {
		c.MaxVertexAttribDivisor = d.physical.MaxDivisor
	}
	if !c.WideLines {
		l.LineWidthRange = [2]float32{1, 1}
	}
	if !c.LargePoints {
		l.PointSizeRange = [2]float32{1, 1}
	}
	if !c.Anisotropy {
		l.MaxSamplerAnisotropy = 1
	}
	if l.MaxViewports = min(l.MaxViewports, vkdesc.MaxViewports); !c.MultiViewport {
		l.MaxViewports = 1
	}
	if l.MaxTransformFeedbackStreams = native.FeedbackBuffers; !c.GeometryStreams {
		l.MaxTransformFeedbackStreams = 1
	}
	if !c.Multiview {
		l.MaxMultiviewViewCount = 1
	}
	if !c.MultisampleStorageImages {
		l.StorageImageSampleCounts = vk.SampleCount1
	}
	l.MaxPushConstantsSize = min(l.MaxPushConstantsSize, maxPushSize)
	l.MaxColorAttachments = min(l.MaxColorAttachments, vkdesc.MaxColorAttachments)
	l.MaxVertexInputAttributes = min(l.MaxVertexInputAttributes, native.MaxAttributes)
	l.MaxVertexInputBindings = min(l.MaxVertexInputBindings, native.MaxAttributes)
}

// keepStorageLimits raises what Vulkan guarantees for buffers, storage and compute to what GL 4.6 does, if the device has it.
func keepStorageLimits(least, device *vkdesc.Limits) {
	least.MaxPerStageDescriptorUniformBuffers = min(device.MaxPerStageDescriptorUniformBuffers, 15)
	least.MaxDescriptorSetUniformBuffers = min(device.MaxDescriptorSetUniformBuffers, 90)
	least.MaxPerStageDescriptorStorageBuffers = min(device.MaxPerStageDescriptorStorageBuffers, 24)
	least.MaxPerStageDescriptorStorageImages = min(device.MaxPerStageDescriptorStorageImages, 8)
	least.MaxDescriptorSetStorageBuffers = min(device.MaxDescriptorSetStorageBuffers, 96)
	least.MaxDescriptorSetStorageImages = min(device.MaxDescriptorSetStorageImages, 48)
	least.MaxFragmentCombinedOutputResources = min(device.MaxFragmentCombinedOutputResources, 40)
	least.MaxComputeSharedMemorySize = min(device.MaxComputeSharedMemorySize, 32<<10)
	least.MaxComputeWorkGroupInvocations = min(device.MaxComputeWorkGroupInvocations, 1024)
	for axis, size := range [3]uint32{1024, 1024, 64} {
		least.MaxComputeWorkGroupSize[axis] = min(device.MaxComputeWorkGroupSize[axis], size)
	}
}

func (d *Device) restrictFormats() {
	formats, least := d.caps.Formats, vkdesc.MinimumCapabilities()
	for f := range vkdesc.FormatCount {
		if !d.tuning.vertexFormats && !least.CanFetch(f) {
			formats[f].Buffer &^= vk.FormatFeatureVertexBuffer
		}
		// No guaranteed format has 16-bit normalized components, so those stay.
		wide := f >= vk.FormatR16Unorm && f <= vk.FormatR16G16B16A16Sfloat && f.BlockSize() != 6
		optional := f.Aspects() == vk.ImageAspectColor && least.FormatFeatures(f).Optimal == 0 && !wide
		if optional && !d.tuning.imageFormats {
			formats[f].Optimal, formats[f].Samples = 0, 0
		}
	}
	if !d.tuning.depth24 && d.caps.Supports(vk.FormatD32SfloatS8Uint, vk.FormatFeatureDepthStencilAttachment) {
		formats[vk.FormatD24UnormS8Uint], formats[vk.FormatX8D24UnormPack32] = vkdesc.FormatSupport{}, vkdesc.FormatSupport{}
	}
}

// checkDescriptors refuses a program with more resources than the driver promises to handle.
func (d *Device) checkDescriptors(plans []setPlan) error {
	l := &d.physical.Limits
	for _, limit := range []struct {
		what         string
		kinds        [2]native.DescriptorType
		stage, total uint32
	}{
		{"uniform buffers", [2]native.DescriptorType{native.Uniform, native.DynamicUniform}, l.MaxPerStageDescriptorUniformBuffers, l.MaxDescriptorSetUniformBuffers},
		{"textures", [2]native.DescriptorType{native.Texture, native.Texture}, l.MaxPerStageDescriptorSamplers, l.MaxDescriptorSetSamplers},
		{"textures and texel buffers", [2]native.DescriptorType{native.Texture, native.TexelBuffer}, l.MaxPerStageDescriptorSampledImages, l.MaxDescriptorSetSampledImages},
		{"storage buffers", [2]native.DescriptorType{native.Storage, native.DynamicStorage}, l.MaxPerStageDescriptorStorageBuffers, l.MaxDescriptorSetStorageBuffers},
		{"storage images", [2]native.DescriptorType{native.StorageImage, native.StorageTexelBuffer}, l.MaxPerStageDescriptorStorageImages, l.MaxDescriptorSetStorageImages},
	} {
		var counts [StageCount]uint32
		var total uint32
		for _, plan := range plans {
			for _, entry := range plan.entries {
				if entry.kind == limit.kinds[0] || entry.kind == limit.kinds[1] {
					counts[entry.stage]++
					total++
				}
			}
		}
		for s, count := range counts {
			if count > limit.stage {
				return fmt.Errorf("the %v shader has %d %s, and the device allows %d: %w", Stage(s), count, limit.what, limit.stage, ErrOutOfMemory)
			}
		}
		if total > limit.total {
			return fmt.Errorf("the program has %d %s, and the device allows %d: %w", total, limit.what, limit.total, ErrOutOfMemory)
		}
	}
	return nil
}
