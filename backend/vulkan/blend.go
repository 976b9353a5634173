package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// SetBlend sets blending and write masks. An attachment whose format cannot blend does not.
func (d *Device) SetBlend(s *vkdesc.BlendState) {
	f, blend := &d.fixed, packBlend(s, d.caps.LogicOp)
	if blend == f.blend && s.Constants == f.constants {
		return
	}
	f.blend, f.constants = blend, s.Constants
	f.writes = f.writes&^colorAttachments | colorWrites(s, d.caps.IndependentBlend)
	d.dirty |= dirtyBlend
	if d.tuning.dynamicBlend {
		clear(blend.attachments[:])
	}
	key := d.key
	key.blend = d.pipelines.blends.intern(blend)
	d.setKey(key)
}

func (d *Device) recordBlend() {
	f, r := &d.fixed, &d.recorded
	d.recordFloats(native.BlendConstants, f.constants)
	if d.tuning.dynamicBlend && (!r.known || r.blend != f.blend || r.blendFormats != d.key.formats) {
		r.blend, r.blendFormats = f.blend, d.key.formats
		formats := &d.pipelines.formats.values[d.key.formats]
		state := d.blendFor(&f.blend, formats)
		d.pass.commands.SetBlend(state.Attachments[:max(formats.colorCount, 1)])
	}
}

// blendFor returns a state that the device accepts with some formats.
func (d *Device) blendFor(key *blendKey, formats *targetFormats) vkdesc.BlendState {
	s := key.unpack()
	for index, format := range formats.colors[:formats.colorCount] {
		a := &s.Attachments[index]
		if !d.caps.IndependentBlend {
			a = &s.Attachments[0]
		}
		if format != vk.FormatUndefined && !d.caps.Supports(format, vk.FormatFeatureColorAttachmentBlend) {
			a.Enable = false
		}
	}
	for index := range s.Attachments {
		if !d.caps.IndependentBlend {
			s.Attachments[index] = s.Attachments[0]
		} else if formats.colors[index] == vk.FormatUndefined {
			s.Attachments[index].Enable = false
		}
	}
	return s
}

// blendKey is a BlendState without its constants, and without the factors of attachments that do not blend.
type blendKey struct {
	attachments [vkdesc.MaxColorAttachments][8]uint8
	logic       bool
	logicOp     uint8
}

func packBlend(s *vkdesc.BlendState, canLogicOp bool) (key blendKey) {
	for index := range s.Attachments {
		a := &s.Attachments[index]
		key.attachments[index][0] = uint8(a.WriteMask)
		if a.Enable {
			key.attachments[index] = [8]uint8{
				uint8(a.WriteMask), 1, uint8(a.SrcColor), uint8(a.DstColor), uint8(a.ColorOp), uint8(a.SrcAlpha), uint8(a.DstAlpha), uint8(a.AlphaOp),
			}
		}
	}
	if s.LogicOpEnable && canLogicOp {
		key.logic, key.logicOp = true, uint8(s.LogicOp)
	}
	return key
}

func (key *blendKey) unpack() vkdesc.BlendState {
	s := vkdesc.BlendState{LogicOpEnable: key.logic, LogicOp: vk.LogicOp(key.logicOp)}
	for index, a := range key.attachments {
		s.Attachments[index] = vkdesc.BlendAttachment{
			WriteMask: vk.ColorComponentFlags(a[0]), Enable: a[1] != 0,
			SrcColor: vk.BlendFactor(a[2]), DstColor: vk.BlendFactor(a[3]), ColorOp: vk.BlendOp(a[4]),
			SrcAlpha: vk.BlendFactor(a[5]), DstAlpha: vk.BlendFactor(a[6]), AlphaOp: vk.BlendOp(a[7]),
		}
	}
	return s
}
