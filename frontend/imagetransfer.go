package frontend

import (
	"cmp"
	"slices"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

var allAspects = [...]vk.ImageAspectFlags{vk.ImageAspectColor, vk.ImageAspectDepth, vk.ImageAspectStencil}

func aspectLayout(storage *pixel.Storage, aspect vk.ImageAspectFlags) pixel.Layout {
	if aspect == vk.ImageAspectStencil {
		return pixel.StencilLayout()
	}
	return storage.Layout
}

// writePixels converts pixels into some aspects of a box of a realized image.
func (d *Device) writePixels(img *glImage, b box, aspects vk.ImageAspectFlags, sources ...pixel.Pixels) {
	if img.storage.Compressed() {
		d.writeBlocks(img, b, img.storage.Compress(sources[0], b.width, b.height, b.depth))
		return
	}
	d.stagePixels(img, b, aspects, sources...)
}

func (d *Device) stagePixels(img *glImage, b box, aspects vk.ImageAspectFlags, sources ...pixel.Pixels) {
	for _, aspect := range allAspects {
		if aspects&aspect == 0 {
			continue
		}
		if staging := d.gpu.WriteImage(img.store.gpu, img.region(b, aspect)); staging != nil {
			b.conversion().Convert(pixel.TightPixels(aspectLayout(img.storage, aspect), staging, b.width, b.height), sources...)
		}
	}
}

// readPixels waits for some aspects of a box of an image, and returns one set of pixels for each. They
// are valid until the next read.
func (d *Device) readPixels(img *glImage, b box, aspects vk.ImageAspectFlags) (planes []pixel.Pixels, err error) {
	if err := d.realize(img); err != nil {
		return nil, err
	}
	if img.samples > 1 {
		if img, err = d.extract(img, b, 0); err != nil {
			return nil, err
		}
		defer img.free()
		b = img.whole()
	}
	for _, aspect := range allAspects {
		if aspects&aspect == 0 {
			continue
		}
		if len(planes) > 0 {
			planes[0].Data = slices.Clone(planes[0].Data)
		}
		switch data := d.gpu.ReadImage(img.store.gpu, img.region(b, aspect)); {
		case data == nil:
			return nil, cmp.Or(d.gpu.TakeError(), vulkan.ErrOutOfMemory)
		case img.storage.Vulkan.Compressed():
			planes = append(planes, img.storage.Decompress(data, b.width, b.height, b.depth))
		default:
			planes = append(planes, pixel.TightPixels(aspectLayout(img.storage, aspect), data, b.width, b.height))
		}
	}
	return planes, nil
}

// readPixels is the device's, and returns nil after reporting a failure.
func (c *context) readPixels(img *glImage, b box, aspects vk.ImageAspectFlags) []pixel.Pixels {
	planes, err := c.device.readPixels(img, b, aspects)
	if err != nil {
		c.failBackend(err)
	}
	return planes
}

// extract copies one layer of a box into a new image, which the caller frees. With 0 samples it resolves.
func (d *Device) extract(img *glImage, b box, samples int) (*glImage, error) {
	part := &glImage{imageShape: imageShape{img.storage, b.width, b.height, 1, samples}}
	if err := d.placeAlone(part); err != nil {
		return nil, err
	}
	d.copyBox(part, part.whole(), img, b)
	return part, nil
}

// copyBox copies bits between realized images, resolving if only the source is multisampled.
func (d *Device) copyBox(dst *glImage, to box, src *glImage, from box) {
	if src.samples > 1 && dst.samples <= 1 {
		d.gpu.ResolveImage(dst.store.gpu, dst.region(to, 0), src.store.gpu, src.region(from, 0))
	} else {
		d.gpu.CopyImage(dst.store.gpu, dst.region(to, 0), src.store.gpu, src.region(from, 0))
	}
}

// writeBlocks stores compressed data in a box of a realized image.
func (d *Device) writeBlocks(img *glImage, b box, data []byte) {
	if img.storage.Vulkan.Compressed() {
		copy(d.gpu.WriteImage(img.store.gpu, img.region(b, vk.ImageAspectColor)), data)
		return
	}
	img.eachBlockRow(b, data, func(kept, row []byte) { copy(kept, row) })
	d.stagePixels(img, b, vk.ImageAspectColor, img.storage.Decompress(data, b.width, b.height, b.depth))
}

// readBlocks is readPixels for the data of a compressed image.
func (d *Device) readBlocks(img *glImage, b box) []byte {
	if img.storage.Vulkan.Compressed() {
		return d.gpu.ReadImage(img.store.gpu, img.region(b, vk.ImageAspectColor))
	}
	data := make([]byte, img.storage.CompressedSize(b.width, b.height, b.depth))
	img.eachBlockRow(b, data, func(kept, row []byte) { copy(row, kept) })
	return data
}

// eachBlockRow pairs each row of blocks in a box's data with its place in the kept blocks.
func (img *glImage) eachBlockRow(b box, data []byte, visit func(kept, row []byte)) {
	size := img.storage.CompressedSize
	if img.blocks == nil {
		img.blocks = make([]byte, size(img.width, img.height, img.depth))
	}
	rowBytes := size(b.width, 1, 1)
	_, blockHeight := img.storage.BlockExtent()
	for z := b.z; z < b.z+b.depth; z++ {
		for y := b.y; y < b.y+b.height; y += blockHeight {
			start := size(img.width, img.height, z) + size(img.width, y, 1) + size(b.x, 1, 1)
			visit(img.blocks[start:][:rowBytes], data[:rowBytes])
			data = data[rowBytes:]
		}
	}
}
