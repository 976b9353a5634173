package store

import (
	"slices"

	"github.com/glvk/glvk/internal/translate/pixel"
)

// Copy copies bits between images that the device stores alike, resolving if only the source is
// multisampled. The boxes must not overlap.
func (d *Device) Copy(dst *Image, to pixel.Box, src *Image, from pixel.Box) error {
	err := d.realize(src, dst)
	switch {
	case err != nil:
	case src.Samples > 1 && dst.Samples <= 1 && (src.reinterpreted() || dst.reinterpreted()):
		return d.resolveThroughCopy(dst, to, src, from)
	default:
		d.copyRealized(dst, to, src, from)
	}
	return err
}

// resolveThroughCopy puts an image of its own format in the place of a reinterpreted one.
func (d *Device) resolveThroughCopy(dst *Image, to pixel.Box, src *Image, from pixel.Box) error {
	samples := 0
	if src.reinterpreted() {
		samples = src.Samples
	}
	part, err := d.Extract(src, from, samples)
	if err != nil {
		return err
	}
	defer part.Free()
	return d.Copy(dst, to, part, part.Whole())
}

func (d *Device) copyRealized(dst *Image, to pixel.Box, src *Image, from pixel.Box) {
	if src.Samples > 1 && dst.Samples <= 1 {
		d.GPU.ResolveImage(dst.home.gpu, dst.region(to, 0), src.home.gpu, src.region(from, 0))
	} else {
		d.GPU.CopyImage(dst.home.gpu, dst.region(to, 0), src.home.gpu, src.region(from, 0))
	}
}

// Extract copies one layer of a box into a new image, which the caller frees. With 0 samples it resolves.
func (d *Device) Extract(img *Image, b pixel.Box, samples int) (*Image, error) {
	part := &Image{Shape: Shape{img.Storage, b.Width, b.Height, 1, samples}, Internal: img.Internal}
	if err := d.Copy(part, part.Whole(), img, b); err != nil {
		return nil, err
	}
	return part, nil
}

// SameLayer reports whether a layer of the image has the texels of a layer of another.
func (img *Image) SameLayer(layer int, other *Image, otherLayer int) bool {
	if img.home == nil || img.home != other.home {
		return img == other && layer == otherLayer
	}
	return img.region(pixel.Box{Z: layer}, 0) == other.region(pixel.Box{Z: otherLayer}, 0)
}

// storedExactly reports whether the device's texels have the bits that GL defines, padding aside.
func storedExactly(s *pixel.Storage) bool {
	if s.Compressed() {
		return s.Vulkan.Compressed()
	}
	return s.Layout.WordBytes() == s.ExactLayout().WordBytes() && s.StoredBits == s.ColorBits
}

// StoredAlike reports whether Copy moves the bits that GL defines between boxes of two formats, whose
// texels or blocks have one size in GL.
func StoredAlike(dst *pixel.Storage, to pixel.Box, src *pixel.Storage, from pixel.Box) bool {
	// Vulkan wants a region of blocks to end at the edge of both images or of neither.
	blockWidth, blockHeight := dst.BlockExtent()
	wholeBlocks := to.Width%blockWidth == 0 && to.Height%blockHeight == 0
	if src.Compressed() && dst.Compressed() {
		wholeBlocks = from.Width == to.Width && from.Height == to.Height
	}
	return src == dst && !src.Compressed() ||
		storedExactly(src) && storedExactly(dst) && src.Vulkan.BlockSize() == dst.Vulkan.BlockSize() && wholeBlocks
}

// CopyThroughHost is Copy for one layer of images that are not stored alike, and have no samples. It waits
// for the device.
func (d *Device) CopyThroughHost(dst *Image, to pixel.Box, src *Image, from pixel.Box) error {
	switch bits, err := d.readBits(src, from); {
	case err != nil:
		return err
	case dst.Storage.Compressed():
		return d.WriteBlocks(dst, to, bits)
	default:
		return d.WritePixels(dst, to, dst.Storage.Aspects(), pixel.TightPixels(dst.Storage.ExactLayout(), bits, to.Width, to.Height))
	}
}

// readBits returns a box's blocks, or its texels as GL defines them.
func (d *Device) readBits(img *Image, b pixel.Box) ([]byte, error) {
	if img.Storage.Compressed() {
		blocks, err := d.ReadBlocks(img, b)
		return slices.Clone(blocks), err
	}
	planes, err := d.ReadPixels(img, b, img.Storage.Aspects())
	if err != nil {
		return nil, err
	}
	layout := img.Storage.ExactLayout()
	bits := make([]byte, b.Width*b.Height*layout.Bytes())
	b.Conversion().Convert(pixel.TightPixels(layout, bits, b.Width, b.Height), planes...)
	return bits, nil
}
