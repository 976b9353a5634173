package vulkan

import (
	"cmp"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/vk"
)

// Invalidate says that the contents of some targets are no longer needed, so that the open pass need
// not store them, nor the next load them.
func (d *Device) Invalidate(colors uint32, aspects vk.ImageAspectFlags) {
	t := &d.targets
	mask := t.attachments(colors, aspects)
	for index := range native.Attachments {
		switch v := t.view(index); {
		case mask>>index&1 == 0:
		case d.pass.open:
			d.dropAttachment(index)
		case t.fills(v):
			v.image.markInvalid(index, v.levels)
		}
	}
}

// InvalidateImage is Invalidate for a region of any image. It does nothing unless that holds all of an attachment
// of the open pass, or all of a level.
func (d *Device) InvalidateImage(i *Image, r Region) {
	t := &d.targets
	aspects := cmp.Or(r.Aspect, i.description.Format.Aspects())
	if i.pass != d.pass.id {
		if r.Aspect = 0; i.covers(r) {
			if aspects&^vk.ImageAspectStencil != 0 {
				i.markInvalid(0, 1<<r.Level)
			}
			if aspects&vk.ImageAspectStencil != 0 {
				i.markInvalid(native.StencilIndex, 1<<r.Level)
			}
		}
		return
	}
	if r.X > 0 || r.Y > 0 || r.X+r.Width < t.Width || r.Y+r.Height < t.Height {
		return
	}
	mask := t.attachments(colorAttachments, aspects)
	for index := range native.Attachments {
		if v := t.view(index); mask>>index&1 != 0 && v.image == i {
			if s := &v.description; s.Level == r.Level && s.Layer >= r.Z && s.Layer+t.layers() <= r.Z+max(r.Depth, 1) {
				d.dropAttachment(index)
			}
		}
	}
}

// markInvalid takes the index that the image would have as an attachment. A storage image is left alone, since
// the stores of shaders are not followed by level.
func (i *Image) markInvalid(index int, levels uint32) {
	if !i.description.Storage {
		i.invalid[index/native.StencilIndex] |= levels
	}
}

func (d *Device) dropAttachment(index int) {
	p := &d.pass
	if a := &p.rendering.Attachments[index]; p.blank>>index&1 == 0 {
		if a.Store = native.StoreDontCare; !p.drawn && a.Load == native.LoadKeep && a.Resolve == 0 {
			a.Load = native.LoadDontCare
		}
		d.dirty |= dirtyPass
	}
}

// resumePass makes sure that a pass is open and stores what is drawn next. It returns false on failure, or if it
// had to end the pass.
func (d *Device) resumePass() bool {
	if !d.pass.open {
		return d.openPass()
	}
	if d.pass.resolved != 0 {
		d.endPass(inspect.Resolved)
		return false
	}
	for index := range d.pass.rendering.Attachments {
		d.pass.rendering.Attachments[index].Store = native.StoreKeep
	}
	return true
}

// noteDropped marks what the pass that is ending leaves invalid.
func (d *Device) noteDropped() {
	for index := range native.Attachments {
		if v := d.targets.view(index); v != nil && d.pass.rendering.Attachments[index].Store == native.StoreDontCare && d.targets.fills(v) {
			v.image.markInvalid(index, v.levels)
		}
	}
}
