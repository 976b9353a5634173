package vk

// guaranteed follows the tables under "Required Format Support" in the Vulkan specification. Of each
// choice that they leave (a depth format above 16 bits, a depth-stencil format), it holds neither side.
var guaranteed = func() (table [FormatCount]FormatSupport) {
	const (
		vertex = FormatFeatureVertexBuffer
		texel  = FormatFeatureUniformTexelBuffer
		sample = FormatFeatureSampledImage | FormatFeatureBlitSrc
		filter = sample | FormatFeatureSampledImageFilterLinear
		draw   = FormatFeatureColorAttachment | FormatFeatureBlitDst
		blend  = draw | FormatFeatureColorAttachmentBlend
	)
	add := func(buffer, optimal FormatFeatureFlags, formats ...Format) {
		for _, format := range formats {
			support := FormatSupport{Buffer: buffer, Optimal: optimal}
			if optimal != 0 {
				support.Samples = SampleCount1
			}
			if optimal&(draw|FormatFeatureDepthStencilAttachment) != 0 && !format.Integer() {
				support.Samples |= SampleCount4
			}
			table[format] = support
		}
	}
	add(0, filter, FormatB4G4R4A4UnormPack16, FormatE5B9G9R9UfloatPack32)
	add(0, filter|blend, FormatR5G6B5UnormPack16, FormatA1R5G5B5UnormPack16,
		FormatR8G8B8A8Srgb, FormatB8G8R8A8Srgb, FormatA8B8G8R8SrgbPack32)
	add(vertex|texel, filter|blend, FormatR8Unorm, FormatR8G8Unorm, FormatR8G8B8A8Unorm, FormatB8G8R8A8Unorm,
		FormatA8B8G8R8UnormPack32, FormatA2B10G10R10UnormPack32,
		FormatR16Sfloat, FormatR16G16Sfloat, FormatR16G16B16A16Sfloat)
	add(vertex|texel, filter, FormatR8Snorm, FormatR8G8Snorm, FormatR8G8B8A8Snorm, FormatA8B8G8R8SnormPack32)
	add(vertex|texel, sample|draw,
		FormatR8Uint, FormatR8Sint, FormatR8G8Uint, FormatR8G8Sint, FormatR8G8B8A8Uint, FormatR8G8B8A8Sint,
		FormatA8B8G8R8UintPack32, FormatA8B8G8R8SintPack32,
		FormatR16Uint, FormatR16Sint, FormatR16G16Uint, FormatR16G16Sint, FormatR16G16B16A16Uint, FormatR16G16B16A16Sint,
		FormatR32Uint, FormatR32Sint, FormatR32G32Uint, FormatR32G32Sint, FormatR32G32B32A32Uint, FormatR32G32B32A32Sint,
		FormatR32Sfloat, FormatR32G32Sfloat, FormatR32G32B32A32Sfloat)
	add(texel, sample|draw, FormatA2B10G10R10UintPack32)
	add(texel, filter, FormatB10G11R11UfloatPack32)
	add(vertex, 0, FormatR16Unorm, FormatR16Snorm, FormatR16G16Unorm, FormatR16G16Snorm,
		FormatR16G16B16A16Unorm, FormatR16G16B16A16Snorm, FormatR32G32B32Uint, FormatR32G32B32Sint, FormatR32G32B32Sfloat)
	add(0, sample|FormatFeatureDepthStencilAttachment, FormatD16Unorm)
	add(0, sample, FormatD32Sfloat)
	return table
}()
