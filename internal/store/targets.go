package store

import (
	"cmp"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Attachment is an image to draw to, from one of its layers on. After a cube map's first face come the
// others, as if they were its layers. With no image, or an empty one, nothing is attached.
type Attachment struct {
	Image *Image
	Layer int
}

// Targets is what draws and clears write to.
type Targets struct {
	// Colors goes by fragment output location.
	Colors       [vkdesc.MaxColorAttachments]Attachment
	DepthStencil Attachment
	// The size is at most that of the smallest attachment. Samples counts only when there is none.
	Width, Height, Layers, Samples int
	// Views, if not 0, makes each draw go to all layers, which are so many.
	Views int
	// SRGB encodes what is written to an sRGB image.
	SRGB bool
}

// Alone returns targets that are some layers of one attachment, as color 0 or as depth and stencil.
func (a Attachment) Alone(layers int, srgb bool) Targets {
	t := Targets{Width: a.Image.Width, Height: a.Image.Height, Layers: layers, SRGB: srgb}
	if a.Image.Storage.IsColor() {
		t.Colors[0] = a
	} else {
		t.DepthStencil = a
	}
	return t
}

// SetTargets makes images the backend's targets. On failure it leaves out those that it could not ready,
// and sets their attachments in t to nothing.
func (d *Device) SetTargets(t *Targets) (err error) {
	d.images.drawnStandIns = d.images.drawnStandIns[:0]
	view := func(a *Attachment) *vulkan.View {
		v, failure := d.attachmentView(*a, t.Layers, t.SRGB)
		if v == nil {
			*a, err = Attachment{}, cmp.Or(err, failure)
		}
		return v
	}
	targets := vulkan.Targets{Width: max(1, t.Width), Height: max(1, t.Height), Layers: t.Layers, Samples: t.Samples, Views: t.Views}
	for i := range t.Colors {
		if t.Colors[i].Image != nil {
			targets.Colors[i] = view(&t.Colors[i])
		}
	}
	if t.DepthStencil.Image != nil {
		targets.DepthStencil = view(&t.DepthStencil)
	}
	d.GPU.SetTargets(&targets)
	return err
}

func (d *Device) attachmentView(a Attachment, layers int, srgb bool) (*vulkan.View, error) {
	img := a.Image
	if img.Empty() {
		return nil, nil
	}
	if a.Layer+layers > img.Depth {
		if _, err := img.owner.gather(img.level, img.level); err != nil {
			return nil, err
		}
	} else if err := d.realize(img); err != nil {
		return nil, err
	}
	return d.view(img.home, img.layerView(a.Layer, layers, srgb))
}

// view returns a view of an allocation, in any format of its class.
func (d *Device) view(a *allocation, description vulkan.ViewDescription) (*vulkan.View, error) {
	if err := d.enable(a, a.toViewAs(description.Format)); err != nil {
		return nil, err
	}
	if view := a.gpu.View(description); view != nil {
		return view, nil
	}
	return nil, cmp.Or(d.GPU.TakeError(), vulkan.ErrOutOfMemory)
}

// layerView describes some layers or slices of a realized image. Unless srgb is set, the view does
// not convert sRGB values.
func (img *Image) layerView(layer, layers int, srgb bool) vulkan.ViewDescription {
	region := img.region(pixel.Box{Z: layer}, 0)
	view := vulkan.ViewDescription{Type: vk.ImageViewType2D, Format: img.Storage.Vulkan, Level: region.Level, Layer: region.Z, Layers: layers}
	if layers > 1 {
		view.Type = vk.ImageViewType2DArray
	}
	if img.Storage.SRGB && !srgb {
		view.Format = img.Storage.Vulkan.SRGBTwin()
	}
	return view
}

// ClearValue is what a clear writes.
type ClearValue = vulkan.ClearValue

// ClearTargets fills an area of all layers of some targets: the colors that have a bit, and some aspects
// of depth and stencil. It ignores write masks.
func (d *Device) ClearTargets(colors uint32, aspects vk.ImageAspectFlags, value ClearValue, area pixel.Box) {
	d.GPU.Clear(colors, aspects, value, area.Rect())
}

// Invalidate says that some aspects of a box of an image are not needed. That saves a tiler from storing and loading
// them, if the box is whole layers.
func (d *Device) Invalidate(img *Image, b pixel.Box, aspects vk.ImageAspectFlags) {
	if img.home == nil || img.home.sharing == WithVulkan || b.Clip(img.Whole()) != (pixel.Box{Z: b.Z, Width: img.Width, Height: img.Height, Depth: b.Depth}) {
		return
	}
	d.GPU.InvalidateImage(img.home.gpu, img.region(b.Clip(img.Whole()), aspects))
	if s := img.standIn; s != nil {
		d.Invalidate(&s.Image, b, aspects)
		if aspects == img.Storage.Aspects() {
			s.ahead = false
			d.Touch(d.AttachmentBits) // so that the next draw is announced
		}
	}
}
