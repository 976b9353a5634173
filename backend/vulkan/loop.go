package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// A draw may sample an image that is also a target: another level of it, or depth that is only tested. A pass
// holds no barrier, so it ends between a write to an attachment and a draw that samples it, in either order.
// Sets of attachments are masks of the indices of native.Rendering.

const (
	colorAttachments  = 1<<native.DepthIndex - 1
	depthAttachment   = 1 << native.DepthIndex
	stencilAttachment = 1 << native.StencilIndex
)

// sampleTarget notes that the next draw samples a view of an image that the pass draws to. It returns false
// if it had to end the pass.
func (d *Device) sampleTarget(v *View) bool {
	seen := d.targets.seenBy(v)
	if d.pass.wrote&seen != 0 {
		d.endPass(inspect.SampledTarget)
		return false
	}
	d.pass.images[v.image.place].layout = native.General
	if seen != 0 {
		d.pass.sampled |= seen
		d.pass.recheck = dirtySets
	}
	return true
}

// beginWriting ends the pass if it has sampled one of the attachments, and reports whether it goes on.
func (d *Device) beginWriting(attachments uint32) bool {
	if d.pass.sampled&attachments == 0 {
		return true
	}
	d.endPass(inspect.SampledTarget)
	return false
}

// seenBy returns the attachments that share texels with a view.
func (t *targetState) seenBy(v *View) (mask uint32) {
	for index := range native.Attachments {
		target := t.view(index)
		if target == nil || target.image != v.image || target.levels&v.levels == 0 {
			continue
		}
		a, b := &target.description, &v.description
		if b.Type == vk.ImageViewType3D || span(a.Layer, a.Layers).Overlaps(span(b.Layer, b.Layers)) {
			mask |= 1 << index
		}
	}
	return mask & t.attachments(colorAttachments, v.description.Aspect)
}

// spareSampled keeps the pass from storing or discarding what it only sampled and tested, since both are writes.
func (p *pass) spareSampled() {
	for index := range p.rendering.Attachments {
		if (p.sampled&^p.wrote)>>index&1 != 0 {
			a := &p.rendering.Attachments[index]
			a.Load, a.Store = native.LoadKeep, native.StoreNone
		}
	}
}

func colorWrites(s *vkdesc.BlendState, independent bool) (mask uint32) {
	for index := range s.Attachments {
		a := &s.Attachments[0]
		if independent {
			a = &s.Attachments[index]
		}
		if a.WriteMask != 0 {
			mask |= 1 << index
		}
	}
	return mask
}

func depthStencilWrites(s *vkdesc.DepthStencilState) (mask uint32) {
	if s.DepthTest && s.DepthWrite {
		mask = depthAttachment
	}
	if s.StencilTest && (changesStencil(&s.Front) || changesStencil(&s.Back)) {
		mask |= stencilAttachment
	}
	return mask
}

func changesStencil(s *vkdesc.StencilState) bool {
	return s.WriteMask != 0 && (s.Fail != vk.StencilOpKeep || s.Pass != vk.StencilOpKeep || s.DepthFail != vk.StencilOpKeep)
}
