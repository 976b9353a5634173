package vulkan

import (
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// A shader reads its own attachment as a texture, since the oldest drivers that glvk supports have no input
// attachments under dynamic rendering. So each such draw samples a target, and has a pass of its own.

// attachmentCopy is what a shader reads in the place of an attachment that cannot be sampled or does not exist.
type attachmentCopy struct {
	image *Image
	// pass is the one at whose start the image was up to date.
	pass uint64
}

// describeAttachment returns false on failure, or if it had to end the pass.
func (d *Device) describeAttachment(entry *setEntry) bool {
	t, spare := &d.targets, &d.attachmentCopies[entry.attachment]
	array := ViewDescription{Type: vk.ImageViewType2DArray, Layers: t.layers()}
	var image *Image
	switch target := t.Colors[entry.attachment]; {
	case target == nil:
		image, array.Layers = d.fitCopy(spare, ImageDescription{
			Format: entry.format, Width: 1, Height: 1, Layers: 1, Samples: d.pipelines.formats.values[d.key.formats].samples,
		}), 1
	case target.image.description.Type != vk.ImageType3D:
		s := &target.description
		image, array.Format, array.Level, array.Layer = target.image, s.Format, s.Level, s.Layer
	case spare.pass == d.pass.id && d.pass.wrote>>entry.attachment&1 == 0:
		image = spare.image
	default:
		d.copySlices(spare, target)
		return false
	}
	return image != nil && d.pass.open && d.describeTexture(&slot{view: image.View(array), sampler: d.Sampler(vkdesc.SamplerState{})}, entry.use)
}

// copySlices ends the pass, unless it fails.
func (d *Device) copySlices(spare *attachmentCopy, target *View) {
	t, s := &d.targets, &target.description
	if d.fitCopy(spare, ImageDescription{Format: s.Format, Width: t.Width, Height: t.Height, Layers: t.layers(), Samples: 1}) != nil {
		d.CopyImage(spare.image, Region{}, target.image, Region{Level: s.Level, Z: s.Layer, Width: t.Width, Height: t.Height, Depth: t.layers()})
		spare.pass = d.pass.id
	}
}

// fitCopy gives a copy an image of a description, and returns that, or nil on failure.
func (d *Device) fitCopy(c *attachmentCopy, s ImageDescription) *Image {
	s.Type, s.Depth, s.Levels = vk.ImageType2D, 1, 1
	if c.image == nil || c.image.description != s {
		c.image.Release()
		var err error
		if c.image, err = d.NewImage(s); err != nil {
			d.fail(err)
		}
	}
	return c.image
}
