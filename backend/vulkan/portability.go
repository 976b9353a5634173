package vulkan

import (
	"slices"
	"strings"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
)

// A device with the portability subset may lack parts of Vulkan that every other has. Some are the subset features
// of a capability. These have no fallback.
var neededOfSubset = strings.Fields(`constantAlphaColorBlendFactors imageViewFormatReinterpretation imageViewFormatSwizzle
	multisampleArrayImage mutableComparisonSamplers separateStencilMaskRef vertexAttributeAccessBeyondStride`)

// lackedOfSubset names what keeps glvk from using a device with the portability subset.
func lackedOfSubset(p *native.Physical) []string {
	if !p.Extensions[native.PortabilitySubset] {
		return nil
	}
	offered := p.Features()
	lacking := slices.DeleteFunc(slices.Clone(neededOfSubset), func(name string) bool { return offered[name] })
	if p.Limits.MinVertexInputBindingStrideAlignment > 4 {
		lacking = append(lacking, "vertex strides of any multiple of 4")
	}
	return lacking
}
