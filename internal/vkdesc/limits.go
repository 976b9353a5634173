package vkdesc

import "github.com/glvk/glvk/vk"

// Limits holds the members of VkPhysicalDeviceLimits that GL's limits follow from.
type Limits struct {
	MaxImageDimension2D, MaxImageDimension3D, MaxImageDimensionCube, MaxImageArrayLayers uint32

	MaxTexelBufferElements, MaxUniformBufferRange, MaxStorageBufferRange, MaxPushConstantsSize uint32

	MaxPerStageDescriptorSamplers, MaxPerStageDescriptorSampledImages            uint32
	MaxPerStageDescriptorUniformBuffers, MaxPerStageDescriptorStorageBuffers     uint32
	MaxDescriptorSetUniformBuffersDynamic, MaxDescriptorSetStorageBuffersDynamic uint32

	MaxVertexInputAttributes, MaxVertexInputBindings           uint32
	MaxVertexInputAttributeOffset, MaxVertexInputBindingStride uint32
	MaxVertexOutputComponents, MaxFragmentInputComponents      uint32

	MaxGeometryInputComponents, MaxGeometryOutputComponents     uint32
	MaxGeometryOutputVertices, MaxGeometryTotalOutputComponents uint32

	MaxColorAttachments, MaxFragmentDualSrcAttachments, MaxClipDistances uint32
	MaxFramebufferWidth, MaxFramebufferHeight, MaxFramebufferLayers      uint32
	MaxViewportDimensions                                                [2]uint32
	ViewportBoundsRange                                                  [2]float32

	MaxDrawIndexedIndexValue, SubPixelPrecisionBits     uint32
	MaxMemoryAllocationCount, MaxSamplerAllocationCount uint32
	MaxSamplerLodBias, MaxSamplerAnisotropy             float32
	MinTexelOffset, MaxTexelOffset                      int32
	PointSizeRange, LineWidthRange                      [2]float32

	MinTexelBufferOffsetAlignment, MinUniformBufferOffsetAlignment, MinStorageBufferOffsetAlignment uint32

	MaxPerStageDescriptorStorageImages, MaxPerStageDescriptorInputAttachments, MaxPerStageResources   uint32
	MaxDescriptorSetSamplers, MaxDescriptorSetSampledImages, MaxDescriptorSetUniformBuffers           uint32
	MaxDescriptorSetStorageBuffers, MaxDescriptorSetStorageImages, MaxFragmentCombinedOutputResources uint32

	MaxTessellationGenerationLevel, MaxTessellationPatchSize                                        uint32
	MaxTessellationControlPerVertexInputComponents, MaxTessellationControlPerVertexOutputComponents uint32
	MaxTessellationControlPerPatchOutputComponents, MaxTessellationControlTotalOutputComponents     uint32
	MaxTessellationEvaluationInputComponents, MaxTessellationEvaluationOutputComponents             uint32

	MaxGeometryShaderInvocations, MaxCullDistances, MaxCombinedClipAndCullDistances uint32

	MaxComputeSharedMemorySize, MaxComputeWorkGroupInvocations uint32
	MaxComputeWorkGroupCount, MaxComputeWorkGroupSize          [3]uint32

	MaxViewports, ViewportSubPixelBits, SubPixelInterpolationOffsetBits, MaxDrawIndirectCount uint32

	MinTexelGatherOffset, MaxTexelGatherOffset                     int32
	MinInterpolationOffset, MaxInterpolationOffset                 float32
	StorageImageSampleCounts, FramebufferNoAttachmentsSampleCounts vk.SampleCountFlags

	// These come from other structs of properties. Streams and views are 1 without their capabilities.
	MaxTransformFeedbackStreams, MaxMultiviewViewCount, SubgroupSize         uint32
	MaxTransformFeedbackBufferDataStride, MaxTransformFeedbackStreamDataSize uint32
	// MinVertexInputBindingStrideAlignment is 0 unless the device has only the portability subset.
	MinVertexInputBindingStrideAlignment uint32
}

// MinimumCapabilities returns what every Vulkan 1.1 device can do.
func MinimumCapabilities() *Capabilities {
	return &Capabilities{MaxVertexAttribDivisor: 1, Limits: Limits{
		MaxImageDimension2D: 4096, MaxImageDimension3D: 256, MaxImageDimensionCube: 4096, MaxImageArrayLayers: 256,
		MaxTexelBufferElements: 65536, MaxUniformBufferRange: 16384, MaxStorageBufferRange: 1 << 27,
		MaxPushConstantsSize:          128,
		MaxPerStageDescriptorSamplers: 16, MaxPerStageDescriptorSampledImages: 16,
		MaxPerStageDescriptorUniformBuffers: 12, MaxPerStageDescriptorStorageBuffers: 4,
		MaxDescriptorSetUniformBuffersDynamic: 8, MaxDescriptorSetStorageBuffersDynamic: 4,
		MaxVertexInputAttributes: 16, MaxVertexInputBindings: 16,
		MaxVertexInputAttributeOffset: 2047, MaxVertexInputBindingStride: 2048,
		MaxVertexOutputComponents: 64, MaxFragmentInputComponents: 64,
		// The limits of optional features are those that hold where the feature exists.
		MaxGeometryInputComponents: 64, MaxGeometryOutputComponents: 64,
		MaxGeometryOutputVertices: 256, MaxGeometryTotalOutputComponents: 1024,
		MaxColorAttachments: 4, MaxFragmentDualSrcAttachments: 1, MaxClipDistances: 8,
		MaxFramebufferWidth: 4096, MaxFramebufferHeight: 4096, MaxFramebufferLayers: 256,
		MaxViewportDimensions: [2]uint32{4096, 4096}, ViewportBoundsRange: [2]float32{-8192, 8191},
		MaxDrawIndexedIndexValue: 1<<24 - 1, SubPixelPrecisionBits: 4,
		MaxMemoryAllocationCount: 4096, MaxSamplerAllocationCount: 4000,
		MaxSamplerLodBias: 2, MaxSamplerAnisotropy: 1, MinTexelOffset: -8, MaxTexelOffset: 7,
		PointSizeRange: [2]float32{1, 1}, LineWidthRange: [2]float32{1, 1},
		MinTexelBufferOffsetAlignment: 256, MinUniformBufferOffsetAlignment: 256, MinStorageBufferOffsetAlignment: 256,
		MaxPerStageDescriptorStorageImages: 4, MaxPerStageDescriptorInputAttachments: 4, MaxPerStageResources: 128,
		MaxDescriptorSetSamplers: 96, MaxDescriptorSetSampledImages: 96, MaxDescriptorSetUniformBuffers: 72,
		MaxDescriptorSetStorageBuffers: 24, MaxDescriptorSetStorageImages: 24, MaxFragmentCombinedOutputResources: 4,
		MaxTessellationGenerationLevel: 64, MaxTessellationPatchSize: 32,
		MaxTessellationControlPerVertexInputComponents: 64, MaxTessellationControlPerVertexOutputComponents: 64,
		MaxTessellationControlPerPatchOutputComponents: 120, MaxTessellationControlTotalOutputComponents: 2048,
		MaxTessellationEvaluationInputComponents: 64, MaxTessellationEvaluationOutputComponents: 64,
		MaxGeometryShaderInvocations: 32, MaxCullDistances: 8, MaxCombinedClipAndCullDistances: 8,
		MaxComputeSharedMemorySize: 16384, MaxComputeWorkGroupInvocations: 128,
		MaxViewports: 16, ViewportSubPixelBits: 0, SubPixelInterpolationOffsetBits: 4, MaxDrawIndirectCount: 65535,
		MinTexelGatherOffset: -8, MaxTexelGatherOffset: 7,
		MinInterpolationOffset: -0.5, MaxInterpolationOffset: 0.4375,
		StorageImageSampleCounts: vk.SampleCount1, FramebufferNoAttachmentsSampleCounts: vk.SampleCount1 | vk.SampleCount4,
		MaxComputeWorkGroupCount: [3]uint32{65535, 65535, 65535}, MaxComputeWorkGroupSize: [3]uint32{128, 128, 64},
		MaxTransformFeedbackStreams: 1, MaxMultiviewViewCount: 6, SubgroupSize: 1,
		MaxTransformFeedbackBufferDataStride: 512, MaxTransformFeedbackStreamDataSize: 512,
	}}
}
