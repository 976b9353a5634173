package vulkan

import (
	"math"
	"strings"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// A view's swizzle applies to a sampler's border as it does to a texel. Vulkan promises that only for
// transparent black and opaque white, unless the sampler was told the swizzle.

// swizzle is a component mapping with each identity spelled out.
type swizzle [4]vk.ComponentSwizzle

var noSwizzle = swizzle{vk.ComponentSwizzleR, vk.ComponentSwizzleG, vk.ComponentSwizzleB, vk.ComponentSwizzleA}

func swizzleOf(m vk.ComponentMapping) swizzle {
	s := swizzle{m.R, m.G, m.B, m.A}
	for index := range s {
		if s[index] == vk.ComponentSwizzleIdentity {
			s[index] = noSwizzle[index]
		}
	}
	return s
}

// within returns the swizzle with constants for the components that a format lacks.
func (s swizzle) within(components int) swizzle {
	for index, source := range s {
		switch {
		case source < vk.ComponentSwizzleR || int(source-vk.ComponentSwizzleR) < components:
		case source == vk.ComponentSwizzleA:
			s[index] = vk.ComponentSwizzleOne
		default:
			s[index] = vk.ComponentSwizzleZero
		}
	}
	return s
}

func (s swizzle) apply(color [4]uint32, integer bool) (result [4]uint32) {
	for index, source := range s {
		if source >= vk.ComponentSwizzleR {
			result[index] = color[source-vk.ComponentSwizzleR]
		} else if source == vk.ComponentSwizzleOne {
			result[index] = one(integer)
		}
	}
	return result
}

func one(integer bool) uint32 {
	if integer {
		return 1
	}
	return math.Float32bits(1)
}

// componentCount reads a format's name. It may count too many for a compressed format.
func componentCount(f vk.Format) (count int) {
	switch {
	case f.Aspects() != vk.ImageAspectColor:
		return 1
	case f.Compressed():
		return 4
	}
	layout, _, _ := strings.Cut(strings.TrimPrefix(f.String(), "VK_FORMAT_"), "_")
	for _, letter := range layout {
		if strings.ContainsRune("RGBA", letter) {
			count++
		}
	}
	return count
}

// borderPair is what stands in for a view when a sampler meets it.
type borderPair struct {
	given, sampler *Sampler
	view           *View
}

// fitBorder returns the view and sampler to use for a swizzled view and a border that Vulkan does not
// promise to swizzle. The view is nil on failure.
func (d *Device) fitBorder(v *View, s *Sampler) (*View, *Sampler) {
	if p := &v.bordered; p.given != s || p.view == nil {
		key, description := s.samplerKey, v.description
		if d.tuning.borderSwizzle {
			key.border.Swizzle, key.border.SRGB = description.Swizzle, isSRGB(description.Format)
		} else {
			key, description.Swizzle = avoidSwizzledBorder(key, description)
		}
		*p = borderPair{s, d.sampler(key), v.image.View(description)}
	}
	return v.bordered.view, v.bordered.sampler
}

// avoidSwizzledBorder returns a sampler, and a swizzle for the view, that give the same texels and border on
// a device that cannot be told to swizzle a border.
func avoidSwizzledBorder(key samplerKey, v ViewDescription) (samplerKey, vk.ComponentMapping) {
	components, integer := componentCount(v.Format), key.state.IntegerBorder
	s := swizzleOf(v.Swizzle).within(components)
	wanted := s.apply(key.state.Border, integer)
	black, white := borderColor(native.TransparentBlack, integer), borderColor(native.OpaqueWhite, integer)
	fromBlack, fromWhite := distance(&key.state, s.apply(black, integer), wanted), distance(&key.state, s.apply(white, integer), wanted)
	custom := key.border.Color == native.CustomBorder
	switch {
	case fromBlack == 0 || fromWhite == 0:
	case s == noSwizzle.within(components):
		// The swizzle only spells out what the format does anyway.
		key.state.Border = wanted
		return key, vk.ComponentMapping{}
	case custom && s.apply(wanted, integer) == wanted:
		// This color is the same whether or not the driver swizzles it.
		key.state.Border = wanted
		return key, v.Swizzle
	}
	key.border.Color, key.state.Border = native.TransparentBlack, black
	if fromWhite < fromBlack {
		key.border.Color, key.state.Border = native.OpaqueWhite, white
	}
	return key, v.Swizzle
}

func borderColor(b native.BorderColor, integer bool) [4]uint32 {
	switch one := one(integer); b {
	case native.OpaqueWhite:
		return [4]uint32{one, one, one, one}
	case native.OpaqueBlack:
		return [4]uint32{3: one}
	}
	return [4]uint32{}
}

func borderValue(s *vkdesc.SamplerState, bits uint32) float64 {
	if s.IntegerBorder {
		return float64(int32(bits))
	}
	return float64(math.Float32frombits(bits))
}

func distance(s *vkdesc.SamplerState, a, b [4]uint32) (sum float64) {
	for index := range a {
		sum += math.Abs(borderValue(s, a[index]) - borderValue(s, b[index]))
	}
	return sum
}

// nearestBorder goes by red, which is all that depth has, and then by alpha.
func nearestBorder(s *vkdesc.SamplerState) native.BorderColor {
	switch {
	case borderValue(s, s.Border[0]) >= 0.5:
		return native.OpaqueWhite
	case borderValue(s, s.Border[3]) >= 0.5:
		return native.OpaqueBlack
	}
	return native.TransparentBlack
}
