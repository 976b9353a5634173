package vulkan

import (
	"testing"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Software drivers swizzle any border, so pictures cannot show that the fallback never counts on that.
func TestNoBorderDependsOnTheDriverSwizzlingIt(t *testing.T) {
	const sources = vk.ComponentSwizzleA + 1
	for format, components := range map[vk.Format]int{
		vk.FormatR8Uint: 1, vk.FormatD16Unorm: 1, vk.FormatR16G16Uint: 2, vk.FormatB10G11R11UfloatPack32: 3, vk.FormatA2B10G10R10UintPack32: 4,
	} {
		if got := componentCount(format); got != components {
			t.Errorf("%v has %d components, want %d", format, got, components)
		}
		for n := range sources * sources * sources * sources {
			given := vk.ComponentMapping{R: n % sources, G: n / sources % sources, B: n / sources / sources % sources, A: n / sources / sources / sources}
			for border, color := range map[native.BorderColor][4]uint32{native.OpaqueBlack: {3: 1}, native.CustomBorder: {2, 3, 4, 5}} {
				key, mapping := avoidSwizzledBorder(samplerKey{vkdesc.SamplerState{Border: color, IntegerBorder: true}, native.Border{Color: border}},
					ViewDescription{Format: format, Swizzle: given})
				s := swizzleOf(mapping)
				if s.within(components) != swizzleOf(given).within(components) {
					t.Fatalf("%v through %v: texels go through %v", format, given, mapping)
				}
				if s == noSwizzle || !(&Sampler{samplerKey: key}).mindsSwizzle() {
					continue
				}
				if key.border.Color == native.OpaqueBlack || s.within(components).apply(key.state.Border, true) != key.state.Border {
					t.Fatalf("%v through %v: the border is %v", format, given, key.state.Border)
				}
			}
		}
	}
}
