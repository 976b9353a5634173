package frontend

import (
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// need is something that not every device has, by Vulkan's name for it.
type need struct {
	name string
	met  func(*vkdesc.Capabilities) bool
}

type needs []need

// unmet names what a device lacks.
func (all needs) unmet(caps *vkdesc.Capabilities) (names []string) {
	for _, n := range all {
		if !n.met(caps) {
			names = append(names, n.name)
		}
	}
	return names
}

var (
	needAnisotropy              = need{"samplerAnisotropy", func(c *vkdesc.Capabilities) bool { return c.Anisotropy }}
	needMirrorClampToEdge       = need{"samplerMirrorClampToEdge", func(c *vkdesc.Capabilities) bool { return c.MirrorClampToEdge }}
	needImageCubeArray          = need{"imageCubeArray", func(c *vkdesc.Capabilities) bool { return c.ImageCubeArray }}
	needTimestamps              = need{"timestamps", func(c *vkdesc.Capabilities) bool { return c.Timestamps }}
	needFloat64                 = need{"shaderFloat64", func(c *vkdesc.Capabilities) bool { return c.Float64 }}
	needSampleShading           = need{"sampleRateShading", func(c *vkdesc.Capabilities) bool { return c.SampleShading }}
	needGeometryPointSize       = need{"shaderTessellationAndGeometryPointSize", executable.SizesLaterPoints}
	needFragmentStores          = need{"fragmentStoresAndAtomics", func(c *vkdesc.Capabilities) bool { return c.FragmentStores }}
	needInt64                   = need{"shaderInt64", func(c *vkdesc.Capabilities) bool { return c.Int64 }}
	needImageWriteWithoutFormat = need{"shaderStorageImageWriteWithoutFormat", func(c *vkdesc.Capabilities) bool { return c.ImageWriteWithoutFormat }}
	needImageExtendedFormats    = need{"shaderStorageImageExtendedFormats", func(c *vkdesc.Capabilities) bool { return c.ImageExtendedFormats }}
	needSubgroupVote            = need{"subgroup votes", func(c *vkdesc.Capabilities) bool { return c.SubgroupVote }}
	needSubgroupBallot          = need{"subgroup ballots", func(c *vkdesc.Capabilities) bool { return c.SubgroupBallot }}
	needStencilExport           = need{"VK_EXT_shader_stencil_export", func(c *vkdesc.Capabilities) bool { return c.StencilExport }}
	needCoherentFetch           = need{"reads of an attachment that are ordered within a draw", func(c *vkdesc.Capabilities) bool { return c.CoherentFetch }}
	needRobustImages            = need{"robustImageAccess", func(c *vkdesc.Capabilities) bool { return c.RobustImages }}
	needMultiview               = need{"multiview", func(c *vkdesc.Capabilities) bool { return c.Multiview }}

	needFloatFiltering = need{"linear filtering of 32-bit floats", floatImagesCan(vk.FormatFeatureSampledImageFilterLinear)}
	needFloatBlending  = need{"blending of 32-bit floats", floatImagesCan(vk.FormatFeatureColorAttachmentBlend)}
)

func floatImagesCan(feature vk.FormatFeatureFlags) func(*vkdesc.Capabilities) bool {
	return func(caps *vkdesc.Capabilities) bool { return caps.Supports(vk.FormatR32G32B32A32Sfloat, feature) }
}
