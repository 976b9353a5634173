package vulkan

import (
	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/vk"
)

// The portability subset may have no 2D views of a 3D image. Such a view is then one of a 2D array, to which the
// slices are copied before a pass, and from which they are copied back after it.

// sliceCopy is the layers that stand in for some slices.
type sliceCopy struct {
	volume      *Image
	description ViewDescription
	view        *View
}

// viewOfCopy is View for slices. The result lives as long as the image.
func (i *Image) viewOfCopy(s ViewDescription) *View {
	for _, c := range i.sliceCopies {
		if c.description == s {
			return c.view
		}
	}
	level := i.whole(s.Level)
	layers, err := i.device.newImage(ImageDescription{Format: s.Format, Width: level.Width, Height: level.Height, Layers: s.Layers})
	if err != nil {
		i.device.fail(err)
		return nil
	}
	c := &sliceCopy{i, s, layers.View(ViewDescription{Type: s.Type, Layers: s.Layers})}
	if c.view == nil {
		layers.Release()
		return nil
	}
	c.view.standsFor, i.sliceCopies = c, append(i.sliceCopies, c)
	return c.view
}

// eachSliceCopy yields those of the targets, but for any whose image was released.
func (t *targetState) eachSliceCopy(yield func(*sliceCopy) bool) {
	for _, v := range t.Colors {
		if v != nil && v.standsFor != nil && v.handle != 0 && !yield(v.standsFor) {
			return
		}
	}
}

func (c *sliceCopy) regions() (slices, layers Region) {
	layers = c.view.image.whole(0)
	return Region{Level: c.description.Level, Z: c.description.Layer}.sized(layers), layers
}

// fetchSlices readies the copies for the pass that is about to open, and returns false on failure.
func (d *Device) fetchSlices() bool {
	for c := range d.targets.eachSliceCopy {
		slices, layers := c.regions()
		if !d.zeroLevels(c.volume, 1<<slices.Level) {
			return false
		}
		d.copyBetweenPasses(c.view.image, layers, c.volume, slices)
	}
	// Whatever needs the 3D image must end the pass, as if that drew to it.
	for c := range d.targets.eachSliceCopy {
		d.useInPass(c.volume, native.ShaderRead, hazard.ShaderRead(Fragment))
		c.volume.attached = d.pass.id
	}
	return true
}

func (d *Device) returnSlices() {
	for c := range d.targets.eachSliceCopy {
		slices, layers := c.regions()
		d.copyBetweenPasses(c.volume, slices, c.view.image, layers)
	}
}

// copyBetweenPasses is CopyImage for the middle of a command, where the batch may not be submitted.
func (d *Device) copyBetweenPasses(dst *Image, to Region, src *Image, from Region) {
	d.transition(src, native.TransferFrom, hazard.TransferRead)
	d.transition(dst, native.TransferTo, hazard.TransferWrite)
	d.barrier()
	dst.noteWritten(1 << to.Level)
	d.noteImageCopy(inspect.ImageCopy, dst, to)
	d.batch.commands.CopyImage(dst.box(to), src.box(from))
}

// needsCopy reports whether a view would be one of slices that the device cannot make.
func (i *Image) needsCopy(s *ViewDescription) bool {
	return !i.device.tuning.sliceViews && i.description.Type == vk.ImageType3D && s.Type != vk.ImageViewType3D && !s.Storage
}
