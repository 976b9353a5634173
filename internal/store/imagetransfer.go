package store

import (
	"cmp"
	"fmt"
	"image"
	"slices"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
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

// WritePixels converts pixels into some aspects of a box of an image.
func (d *Device) WritePixels(img *Image, b pixel.Box, aspects vk.ImageAspectFlags, sources ...pixel.Pixels) error {
	if img.Storage.Compressed() {
		return d.WriteBlocks(img, b, img.Storage.Compress(sources[0], b.Width, b.Height, b.Depth))
	}
	err := d.realize(img)
	if err == nil {
		d.stagePixels(img, b, aspects, sources...)
	}
	return err
}

func (d *Device) stagePixels(img *Image, b pixel.Box, aspects vk.ImageAspectFlags, sources ...pixel.Pixels) {
	for _, aspect := range allAspects {
		if aspects&aspect == 0 {
			continue
		}
		if staging := d.GPU.WriteImage(img.home.gpu, img.region(b, aspect)); staging != nil {
			b.Conversion().Convert(pixel.TightPixels(aspectLayout(img.Storage, aspect), staging, b.Width, b.Height), sources...)
		}
	}
}

// download waits for one aspect of a box of a realized image. The data is valid until the next read.
func (d *Device) download(img *Image, b pixel.Box, aspect vk.ImageAspectFlags) ([]byte, error) {
	if data := d.GPU.ReadImage(img.home.gpu, img.region(b, aspect)); data != nil {
		return data, nil
	}
	return nil, cmp.Or(d.GPU.TakeError(), vulkan.ErrOutOfMemory)
}

// ReadPixels waits for some aspects of a box of an image, and returns one set of pixels for each. They
// are valid until the next read.
func (d *Device) ReadPixels(img *Image, b pixel.Box, aspects vk.ImageAspectFlags) (planes []pixel.Pixels, err error) {
	if err := d.realize(img); err != nil {
		return nil, err
	}
	if img.Storage.Vulkan.Compressed() {
		return d.decodeBlocks(img, b)
	}
	if img.Samples > 1 {
		if img, err = d.Extract(img, b, 0); err != nil {
			return nil, err
		}
		defer img.Free()
		b = img.Whole()
	}
	for _, aspect := range allAspects {
		if aspects&aspect == 0 {
			continue
		}
		if len(planes) > 0 {
			planes[0].Data = slices.Clone(planes[0].Data)
		}
		switch data, err := d.download(img, b, aspect); {
		case err != nil:
			return nil, err
		default:
			planes = append(planes, pixel.TightPixels(aspectLayout(img.Storage, aspect), data, b.Width, b.Height))
		}
	}
	return planes, nil
}

// decodeBlocks is ReadPixels for any box of an image that the device holds compressed.
func (d *Device) decodeBlocks(img *Image, b pixel.Box) ([]pixel.Pixels, error) {
	if !img.reinterpreted() && !img.InVolume() && d.Caps.Supports(img.Storage.Vulkan, vk.FormatFeatureBlitSrc) {
		return d.decodeOnDevice(img, b)
	}
	width, height := img.Storage.BlockExtent()
	x, y := b.X%width, b.Y%height
	blocks := img.Storage.InBlocks(pixel.Box{Width: x + b.Width, Height: y + b.Height})
	b = pixel.Box{X: b.X - x, Y: b.Y - y, Z: b.Z, Width: blocks.Width * width, Height: blocks.Height * height, Depth: b.Depth}.Clip(img.Whole())
	data, err := d.download(img, b, vk.ImageAspectColor)
	if err != nil {
		return nil, err
	}
	return []pixel.Pixels{img.Storage.Decompress(data, b.Width, b.Height, b.Depth).Skip(x, y, 0)}, nil
}

// decodeOnDevice gives the values that sampling does, which differ a little from one decoder to another.
func (d *Device) decodeOnDevice(img *Image, b pixel.Box) ([]pixel.Pixels, error) {
	plain := Image{Shape: Shape{d.Storage(img.Storage.DecodedWhole()), b.Width, b.Height, b.Depth, 0}}
	if err := d.realize(&plain); err != nil {
		return nil, err
	}
	defer plain.Free()
	d.GPU.BlitImage(plain.home.gpu, plain.region(plain.Whole(), 0), img.home.gpu, img.region(b, 0), vk.FilterNearest)
	return d.ReadPixels(&plain, plain.Whole(), vk.ImageAspectColor)
}

// CanReadInto reports whether the device can put rows of some width into a buffer by itself, laid out as
// some pixels are and starting at an offset.
func (img *Image) CanReadInto(like pixel.Pixels, offset, width int) bool {
	size := like.Layout.Bytes()
	return img.Storage.IsColor() && img.Samples <= 1 && like.Layout.Holds(img.Storage.Layout) && !like.SwapBytes &&
		offset%size == 0 && like.RowPitch%size == 0 && like.RowPitch >= width*size
}

// ReadInto does the copy that CanReadInto allows, without waiting.
func (d *Device) ReadInto(dst *Buffer, like pixel.Pixels, offset int, img *Image, from pixel.Box) error {
	gpu, err := dst.ForGPU(0)
	if err := cmp.Or(err, d.realize(img)); err != nil {
		return err
	}
	rows := vulkan.BufferLayout{Offset: offset}
	if from.Height > 1 {
		rows.RowLength = like.RowPitch / like.Layout.Bytes()
	}
	d.GPU.CopyImageToBuffer(gpu, rows, img.home.gpu, img.region(from, vk.ImageAspectColor))
	dst.WrittenByGPU()
	return nil
}

// Picture waits for the colors of one layer of a box, and returns them top row first.
func (d *Device) Picture(img *Image, b pixel.Box) (*image.NRGBA, error) {
	picture := image.NewNRGBA(image.Rect(0, 0, b.Width, b.Height))
	if b.Empty() {
		return picture, nil
	}
	planes, err := d.ReadPixels(img, b, vk.ImageAspectColor)
	if err != nil {
		return nil, fmt.Errorf("reading pixels: %w", err)
	}
	format := gl.Enum(gl.RGBA)
	if img.Storage.Kind.Integer() {
		format = gl.RGBA_INTEGER
	}
	layout, _ := pixel.ClientLayout(format, gl.UNSIGNED_BYTE)
	for y := range b.Height {
		row := pixel.TightPixels(layout, picture.Pix[(b.Height-1-y)*picture.Stride:], b.Width, 1)
		pixel.Conversion{Width: b.Width, Height: 1, Depth: 1}.Convert(row, planes[0].Skip(0, y, 0))
	}
	return picture, nil
}

// WriteBlocks stores compressed data in a box of an image.
func (d *Device) WriteBlocks(img *Image, b pixel.Box, data []byte) error {
	switch err := d.realize(img); {
	case err != nil:
		return err
	case img.Storage.Vulkan.Compressed():
		copy(d.GPU.WriteImage(img.home.gpu, img.region(b, vk.ImageAspectColor)), data)
	default:
		img.eachBlockRow(b, data, func(kept, row []byte) { copy(kept, row) })
		d.stagePixels(img, b, vk.ImageAspectColor, img.Storage.Decompress(data, b.Width, b.Height, b.Depth))
	}
	return nil
}

// ReadBlocks is ReadPixels for the data of a compressed image.
func (d *Device) ReadBlocks(img *Image, b pixel.Box) ([]byte, error) {
	if err := d.realize(img); err != nil {
		return nil, err
	}
	if img.Storage.Vulkan.Compressed() {
		return d.download(img, b, vk.ImageAspectColor)
	}
	data := make([]byte, img.Storage.CompressedSize(b.Width, b.Height, b.Depth))
	img.eachBlockRow(b, data, func(kept, row []byte) { copy(row, kept) })
	return data, nil
}

// eachBlockRow pairs each row of blocks in a box's data with its place in the kept blocks.
func (img *Image) eachBlockRow(b pixel.Box, data []byte, visit func(kept, row []byte)) {
	size, kept := img.Storage.CompressedSize, img.keptBlocks()
	rowBytes := size(b.Width, 1, 1)
	_, blockHeight := img.Storage.BlockExtent()
	for z := b.Z; z < b.Z+b.Depth; z++ {
		for y := b.Y; y < b.Y+b.Height; y += blockHeight {
			start := size(img.Width, img.Height, z) + size(img.Width, y, 1) + size(b.X, 1, 1)
			visit(kept[start:][:rowBytes], data[:rowBytes])
			data = data[rowBytes:]
		}
	}
}
