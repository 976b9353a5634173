package vulkan

import (
	"time"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/hud"
	"github.com/glvk/glvk/vk"
)

// overlay puts GLVK_HUD's panel on a swapchain's images, which no program can read. It takes only transfers, so it
// changes neither state nor its own figures.
type overlay struct {
	panel *hud.Panel
	image *Image // nil until there is room for it
}

// HUDCounts returns what the panel of GLVK_HUD sums up.
func (d *Device) HUDCounts() hud.Counts {
	return hud.Counts{Draws: d.stats.Draws, Passes: d.stats.Passes, Pipelines: d.stats.Pipelines}
}

// newOverlay returns nil unless the panel is wanted.
func (d *Device) newOverlay() *overlay {
	if panel := hud.New(time.Now(), d.HUDCounts()); panel != nil {
		return &overlay{panel: panel}
	}
	return nil
}

// endFrame brings the image up to date. It may submit, so it comes before the window's image is acquired.
func (o *overlay) endFrame(d *Device) {
	changed := o.panel.EndFrame(time.Now(), d.HUDCounts())
	if o.image == nil {
		var err error
		// Black and white are the same in every encoding.
		if o.image, err = d.NewImage(ImageDescription{Format: vk.FormatR8G8B8A8Unorm, Width: hud.Width, Height: hud.Height}); err != nil {
			return
		}
		changed = true
	}
	if changed {
		copy(d.WriteImage(o.image, o.image.whole(0)), o.panel.Picture.Pix)
	}
	d.beginImageTransfer(nil, Region{}, o.image, o.image.whole(0))
}

// draw follows the blit that fills a window's image.
func (o *overlay) draw(d *Device, to native.Box, extent vk.Extent2D) {
	if o.image == nil {
		return
	}
	d.hazards.images = append(d.hazards.images, native.ImageBarrier{
		Image: to.Image, Aspects: vk.ImageAspectColor,
		Old: native.TransferTo, New: native.TransferTo, From: hazard.TransferWrite, To: hazard.TransferWrite,
	})
	d.barrier()
	scale := hud.Scale(int(extent.Height))
	from := Region{Width: min(hud.Width, int(extent.Width)/scale), Height: min(hud.Height, int(extent.Height)/scale)}
	if !from.empty() {
		to.Start, to.End = vk.Offset3D{}, vk.Offset3D{X: int32(from.Width * scale), Y: int32(from.Height * scale), Z: 1}
		o.image.used = d.serial
		d.batch.commands.BlitImage(to, o.image.box(from), vk.FilterNearest)
	}
}

func (o *overlay) release() {
	if o != nil {
		o.image.Release()
	}
}
