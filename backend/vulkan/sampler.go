package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Sampler says how to filter and address an image. It needs no release: the device holds a limited
// number of VkSamplers, and makes one again when a draw needs it.
type Sampler struct {
	handle native.Handle
	id     uint64
	samplerKey
}

type samplerKey struct {
	state  vkdesc.SamplerState
	border native.Border
}

// mindsSwizzle reports whether the sampler's border is undefined through a swizzled view.
func (s *Sampler) mindsSwizzle() bool {
	return s.border.Color == native.OpaqueBlack || s.border.Color == native.CustomBorder
}

type samplerCache struct {
	byState map[samplerKey]*Sampler
	// made holds the samplers that have a handle, and custom counts those with a custom border.
	made   []*Sampler
	custom int
}

// Sampler returns the sampler for a state, or for the nearest one that the device allows.
func (d *Device) Sampler(state vkdesc.SamplerState) *Sampler {
	color := d.restrictSampler(&state)
	return d.sampler(samplerKey{state, native.Border{Color: color}})
}

func (d *Device) sampler(key samplerKey) *Sampler {
	c := &d.samplers
	if s := c.byState[key]; s != nil {
		return s
	}
	if c.byState == nil || len(c.byState) >= d.samplerLimit() {
		c.byState = map[samplerKey]*Sampler{}
	}
	s := &Sampler{samplerKey: key}
	c.byState[key] = s
	return s
}

// samplerLimit leaves room for as many again that wait to be destroyed.
func (d *Device) samplerLimit() int { return int(min(d.caps.Limits.MaxSamplerAllocationCount/2, 8192)) }

func (d *Device) restrictSampler(s *vkdesc.SamplerState) native.BorderColor {
	caps := &d.caps
	const noClamp = 1000 // VK_LOD_CLAMP_NONE
	s.LodBias = clamp(s.LodBias, -caps.Limits.MaxSamplerLodBias, caps.Limits.MaxSamplerLodBias)
	if !d.tuning.lodBias {
		s.LodBias = 0
	}
	s.MinLod = clamp(s.MinLod, -noClamp, noClamp)
	s.MaxLod = clamp(s.MaxLod, s.MinLod, noClamp)
	s.MaxAnisotropy = clamp(s.MaxAnisotropy, 1, caps.Limits.MaxSamplerAnisotropy)
	s.NonSeamlessCube = s.NonSeamlessCube && caps.NonSeamlessCubeMap
	bordered := false
	for _, mode := range [...]*vk.SamplerAddressMode{&s.AddressU, &s.AddressV, &s.AddressW} {
		if *mode == vk.SamplerAddressModeMirrorClampToEdge && !caps.MirrorClampToEdge {
			*mode = vk.SamplerAddressModeMirroredRepeat
		}
		bordered = bordered || *mode == vk.SamplerAddressModeClampToBorder
	}
	if !bordered {
		s.Border, s.IntegerBorder = [4]uint32{}, false
		return native.TransparentBlack
	}
	border := nearestBorder(s)
	color := borderColor(border, s.IntegerBorder)
	if color != s.Border && caps.CustomBorderColor {
		return native.CustomBorder
	}
	s.Border = color
	return border
}

// realize gives a sampler its handle.
func (d *Device) realize(s *Sampler) bool {
	c := &d.samplers
	custom := s.border.Color == native.CustomBorder
	if len(c.made) >= d.samplerLimit() || custom && c.custom >= int(d.physical.MaxCustomBorders/2) {
		d.await(inspect.WaitForRoom, d.serial-1, forever) // for those retired last time
		d.retireSamplers()
		d.charge(d.limits.bytes)
	}
	var err error
	if s.handle, err = d.vk.NewSampler(&s.state, s.border); err != nil {
		d.fail(failure("creating a sampler", err))
		return false
	}
	s.id = d.newID()
	c.made = append(c.made, s)
	if custom {
		c.custom++
	}
	return true
}

func (d *Device) retireSamplers() {
	c := &d.samplers
	for _, s := range c.made {
		d.retire(garbage{serial: d.Pending(), kind: native.KindSampler, handle: s.handle})
		s.handle = 0
	}
	c.made, c.custom = nil, 0
}

// clamp turns NaN into low.
func clamp(value, low, high float32) float32 {
	if value > low {
		return min(value, high)
	}
	return low
}
