package vulkan

import (
	"slices"
	"strings"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
)

// A device with the portability subset may lack parts of Vulkan that every other has. Most are the subset features
// of a capability. The rest have no fallback, and MoltenVK has them all.
var neededOfSubset = strings.Fields(`constantAlphaColorBlendFactors imageViewFormatReinterpretation imageViewFormatSwizzle
	multisampleArrayImage mutableComparisonSamplers separateStencilMaskRef vertexAttributeAccessBeyondStride`)

// lackedOfSubset names what keeps glvk from using a device with the portability subset.
func lackedOfSubset(p *native.Physical) []string {
	if !p.Extensions[native.PortabilitySubset] {
		return nil
	}
	offered := p.Features()
	return slices.DeleteFunc(slices.Clone(neededOfSubset), func(name string) bool { return offered[name] })
}
