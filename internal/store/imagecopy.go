package store

import (
	"slices"

	"github.com/glvk/glvk/internal/translate/pixel"
)

// Copy copies bits between images that the device stores alike, resolving if only the source is
// multisampled. The boxes must not overlap.
func (d *Device) Copy(dst *Image, to pixel.Box, src *Image, from pixel.Box) error {
	err := d.realize(src, dst)
	if err == nil {
		d.copyRealized(dst, to, src, from)
	}
	return err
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

// SameAs reports whether two images are the same texels.
func (img *Image) SameAs(other *Image) bool {
	return img == other || img.home != nil && img.home == other.home && img.level == other.level && img.face == other.face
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
