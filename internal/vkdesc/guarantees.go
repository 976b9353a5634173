package vkdesc

import "github.com/glvk/glvk/vk"

// guaranteed follows the tables under "Required Format Support" in the Vulkan specification. Of each
// choice that they leave (a depth format above 16 bits, a depth-stencil format), it holds neither side.
var guaranteed = func() (table [FormatCount]FormatSupport) {
	const (
		vertex = vk.FormatFeatureVertexBuffer
		texel  = vk.FormatFeatureUniformTexelBuffer
		sample = vk.FormatFeatureSampledImage | vk.FormatFeatureBlitSrc
		filter = sample | vk.FormatFeatureSampledImageFilterLinear
		draw   = vk.FormatFeatureColorAttachment | vk.FormatFeatureBlitDst
		blend  = draw | vk.FormatFeatureColorAttachmentBlend
	)
	add := func(buffer, optimal vk.FormatFeatureFlags, formats ...vk.Format) {
		for _, format := range formats {
			support := FormatSupport{Buffer: buffer, Optimal: optimal}
			if optimal != 0 {
				support.Samples = vk.SampleCount1
			}
			if optimal&(draw|vk.FormatFeatureDepthStencilAttachment) != 0 && !format.Integer() {
				support.Samples |= vk.SampleCount4
			}
			table[format] = support
		}
	}
	add(0, filter, vk.FormatB4G4R4A4UnormPack16, vk.FormatE5B9G9R9UfloatPack32)
	add(0, filter|blend, vk.FormatR5G6B5UnormPack16, vk.FormatA1R5G5B5UnormPack16,
		vk.FormatR8G8B8A8Srgb, vk.FormatB8G8R8A8Srgb, vk.FormatA8B8G8R8SrgbPack32)
	add(vertex|texel, filter|blend, vk.FormatR8Unorm, vk.FormatR8G8Unorm, vk.FormatR8G8B8A8Unorm, vk.FormatB8G8R8A8Unorm,
		vk.FormatA8B8G8R8UnormPack32, vk.FormatA2B10G10R10UnormPack32,
		vk.FormatR16Sfloat, vk.FormatR16G16Sfloat, vk.FormatR16G16B16A16Sfloat)
	add(vertex|texel, filter, vk.FormatR8Snorm, vk.FormatR8G8Snorm, vk.FormatR8G8B8A8Snorm, vk.FormatA8B8G8R8SnormPack32)
	add(vertex|texel, sample|draw,
		vk.FormatR8Uint, vk.FormatR8Sint, vk.FormatR8G8Uint, vk.FormatR8G8Sint, vk.FormatR8G8B8A8Uint, vk.FormatR8G8B8A8Sint,
		vk.FormatA8B8G8R8UintPack32, vk.FormatA8B8G8R8SintPack32,
		vk.FormatR16Uint, vk.FormatR16Sint, vk.FormatR16G16Uint, vk.FormatR16G16Sint, vk.FormatR16G16B16A16Uint, vk.FormatR16G16B16A16Sint,
		vk.FormatR32Uint, vk.FormatR32Sint, vk.FormatR32G32Uint, vk.FormatR32G32Sint, vk.FormatR32G32B32A32Uint, vk.FormatR32G32B32A32Sint,
		vk.FormatR32Sfloat, vk.FormatR32G32Sfloat, vk.FormatR32G32B32A32Sfloat)
	add(texel, sample|draw, vk.FormatA2B10G10R10UintPack32)
	add(texel, filter, vk.FormatB10G11R11UfloatPack32)
	add(vertex, 0, vk.FormatR16Unorm, vk.FormatR16Snorm, vk.FormatR16G16Unorm, vk.FormatR16G16Snorm,
		vk.FormatR16G16B16A16Unorm, vk.FormatR16G16B16A16Snorm, vk.FormatR32G32B32Uint, vk.FormatR32G32B32Sint, vk.FormatR32G32B32Sfloat)
	add(0, sample|vk.FormatFeatureDepthStencilAttachment, vk.FormatD16Unorm)
	add(0, sample, vk.FormatD32Sfloat)
	return table
}()
