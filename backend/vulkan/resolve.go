package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/vk"
)

// ResolveImage resolves a multisampled region to a place in an image of the same format. Depth and
// stencil take sample 0.
func (d *Device) ResolveImage(dst *Image, to Region, src *Image, from Region) {
	to = to.sized(from)
	switch {
	case from.empty() || d.resolveInPass(dst, to, src, from):
	case src.description.Format.Aspects() != vk.ImageAspectColor:
		if d.tuning.depthResolve {
			d.resolveDepthStencil(dst, to, src, from)
		} else {
			d.resolveByShader(dst, to, src, from)
		}
	case d.beginImageTransfer(dst, to, src, from):
		d.noteImageCopy(inspect.ImageCopy, dst, to)
		d.batch.commands.ResolveImage(dst.box(to), src.box(from))
	}
}

// passCanResolve reports whether a pass can resolve straight into a region. It cannot move the texels, nor on
// every device leave an aspect out.
func passCanResolve(dst *Image, to Region, src *Image, from Region) bool {
	s := &dst.description
	return to.X == from.X && to.Y == from.Y && s.Format == src.description.Format && s.Type == vk.ImageType2D &&
		(to.Aspect == 0 || to.Aspect == s.Format.Aspects())
}

// A resolve runs in the color stage even for depth.
const resolving = hazard.ColorTarget | hazard.DepthTarget

func (i *Image) layersOf(r Region) *View {
	return i.View(ViewDescription{Type: vk.ImageViewType2DArray, Level: r.Level, Layer: r.Z, Layers: r.Depth})
}

// resolveInPass has the open pass resolve one of its attachments as it ends, which on a tiler happens on the
// chip. The pass takes no more draws, but stays open for what may be invalidated.
func (d *Device) resolveInPass(dst *Image, to Region, src *Image, from Region) bool {
	t, p := &d.targets, &d.pass
	if !d.tuning.resolveInPass || !p.open || src.attached != p.id || dst.pass == p.id || t.Views > 0 ||
		!passCanResolve(dst, to, src, from) || rect(from.X, from.Y, from.Width, from.Height) != t.area || max(from.Depth, 1) != t.layers() {
		return false
	}
	var mask uint32
	for index := range native.Attachments {
		if v := t.view(index); v != nil && v.image == src && v.description.Layer == from.Z && v.description.Format == src.description.Format {
			if mask |= 1 << index; index < native.DepthIndex {
				break
			}
		}
	}
	if mask == 0 || mask&(p.resolved|p.sampled) != 0 || mask&colorAttachments == 0 && !d.tuning.depthResolve {
		return false
	}
	target := dst.layersOf(to)
	if target == nil || !dst.covers(to) && !d.zeroLevels(dst, 1<<to.Level) {
		return false
	}
	dst.noteWritten(1 << to.Level)
	layout, uses := native.ColorTarget, hazard.ColorTarget
	if mask&colorAttachments == 0 {
		layout, uses = native.DepthTarget, resolving
		d.useInPass(src, layout, uses)
	}
	d.useInPass(dst, layout, uses)
	for index := range native.Attachments {
		if a := &p.rendering.Attachments[index]; mask>>index&1 != 0 {
			a.Resolve, a.ResolveLayout, a.ResolveMode = target.handle, layout, native.ResolveSampleZero
			if index < native.DepthIndex && !src.description.Format.Integer() {
				a.ResolveMode = native.ResolveAverage
			}
		}
	}
	p.resolved, p.cleared = p.resolved|mask, true
	d.dirty |= dirtyPass
	return true
}

// resolveDepthStencil uses an empty pass, which is all that Vulkan has for the job.
func (d *Device) resolveDepthStencil(dst *Image, to Region, src *Image, from Region) {
	format := src.description.Format
	if !passCanResolve(dst, to, src, from) {
		through, err := d.NewImage(ImageDescription{Format: format, Width: from.X + from.Width, Height: from.Y + from.Height, Layers: from.Depth})
		if err != nil {
			d.fail(err)
			return
		}
		defer through.Release()
		through.blank = 0 // only what is resolved is read
		part := Region{X: from.X, Y: from.Y}.sized(from)
		d.resolveDepthStencil(through, part, src, from)
		part.Aspect = from.Aspect
		d.CopyImage(dst, to, through, part)
		return
	}
	source, target := src.layersOf(from), dst.layersOf(to)
	d.leavePass(src)
	d.leavePass(dst)
	if source == nil || target == nil || !d.zeroLevels(src, 1) || !dst.covers(to) && !d.zeroLevels(dst, 1<<to.Level) {
		return
	}
	dst.noteWritten(1 << to.Level)
	d.transition(src, native.General, resolving)
	d.transition(dst, native.General, resolving)
	d.barrier()
	r := native.Rendering{Area: rect(from.X, from.Y, from.Width, from.Height), Layers: max(from.Depth, 1)}
	for index, aspect := range depthStencilAspects {
		if format.Aspects()&aspect != 0 {
			r.Attachments[native.DepthIndex+index] = native.Attachment{
				View: source.handle, Layout: native.General, Resolve: target.handle, ResolveLayout: native.General, ResolveMode: native.ResolveSampleZero,
			}
		}
	}
	d.recordPass(&r, &targetFormats{depthStencil: format, samples: src.description.Samples}, new(native.List))
	d.notePass(&r, inspect.Resolved, src.description.Samples)
}
