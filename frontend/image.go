package frontend

import (
	"cmp"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/backend/vulkan"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// imageShape is an image's format and size.
type imageShape struct {
	// storage is nil for an image that has not been defined.
	storage *pixel.Storage
	// depth counts slices or layers. The layers of a 1D array are here too, and its height is 1.
	width, height, depth int
	// samples is 0 unless the image is multisampled.
	samples int
}

func (s *imageShape) empty() bool { return s.width == 0 || s.height == 0 || s.depth == 0 }

func (s *imageShape) whole() box { return box{width: s.width, height: s.height, depth: s.depth} }

func (s *imageShape) tooLarge() bool {
	return s.width*s.height*s.depth*max(1, s.samples)*s.storage.ExactLayout().Bytes() > maxImageBytes
}

// minified returns the shape of the mipmap that is some levels smaller.
func (s imageShape) minified(levels int, volume bool) imageShape {
	s.width, s.height = max(1, s.width>>levels), max(1, s.height>>levels)
	if volume {
		s.depth = max(1, s.depth>>levels)
	}
	return s
}

// glImage is what GL calls an image: one level of one face of a texture, or a renderbuffer's contents.
type glImage struct {
	imageShape
	// internal is the internal format as the program gave it.
	internal Enum
	// owner is nil unless the image is a texture's.
	owner       *texture
	face, level int
	// store is nil until the image is first used.
	store *imageStore
	// blocks keeps the data of a compressed image that the device holds decoded.
	blocks []byte
}

// imageStore is a Vulkan image, which the GL images in it share.
type imageStore struct {
	gpu        *vulkan.Image
	references int
	// base is the shape of the first level, whose number in GL is firstLevel.
	base               imageShape
	firstLevel, levels int
	volume, cube       bool
}

// box is a part of an image.
type box struct{ x, y, z, width, height, depth int }

func newBox(x, y, z, width, height, depth int32) box {
	return box{int(x), int(y), int(z), int(width), int(height), int(depth)}
}

func (b box) empty() bool    { return b.width <= 0 || b.height <= 0 || b.depth <= 0 }
func (b box) negative() bool { return b.width < 0 || b.height < 0 || b.depth < 0 }

func (b box) inside(whole box) bool {
	return fits(b.x, b.width, whole.width) && fits(b.y, b.height, whole.height) && fits(b.z, b.depth, whole.depth)
}

// clip cuts a box down to the columns and rows that another covers.
func (b box) clip(bounds box) box {
	right, top := min(b.x+b.width, bounds.x+bounds.width), min(b.y+b.height, bounds.y+bounds.height)
	b.x, b.y = max(b.x, bounds.x), max(b.y, bounds.y)
	b.width, b.height = max(0, right-b.x), max(0, top-b.y)
	return b
}

func (b box) rect() vk.Rect2D {
	return vk.Rect2D{
		Offset: vk.Offset2D{X: int32(b.x), Y: int32(b.y)},
		Extent: vk.Extent2D{Width: uint32(b.width), Height: uint32(b.height)},
	}
}

func (b box) conversion() pixel.Conversion {
	return pixel.Conversion{Width: b.width, Height: b.height, Depth: b.depth}
}

// allocate gives a described store its Vulkan image.
func (d *Device) allocate(s *imageStore) (err error) {
	description := vulkan.ImageDescription{
		Type: vk.ImageType2D, Format: s.base.storage.Vulkan, Width: s.base.width, Height: s.base.height,
		Layers: s.base.depth, Levels: s.levels, Samples: s.base.samples, Cube: s.cube,
		Mutable: s.base.storage.SRGB && s.base.storage.Drawable,
	}
	if s.volume {
		description.Type, description.Depth, description.Layers = vk.ImageType3D, s.base.depth, 1
	} else if s.cube {
		description.Layers = cubeFaces
	}
	s.gpu, err = d.gpu.NewImage(description)
	return err
}

// hasRoomFor reports whether the store has a level of the image's number and shape.
func (s *imageStore) hasRoomFor(img *glImage) bool {
	if s == nil || img.level < s.firstLevel || img.level >= s.firstLevel+s.levels {
		return false
	}
	return s.base.minified(img.level-s.firstLevel, s.volume) == img.imageShape
}

// setStore points a reference at another store, and frees the old one with its last reference.
func setStore(slot **imageStore, s *imageStore) {
	if s != nil {
		s.references++
	}
	if old := *slot; old != nil {
		if old.references--; old.references == 0 {
			old.gpu.Release()
		}
	}
	*slot = s
}

// realize gives an image that is not empty a store, if it has none.
func (d *Device) realize(img *glImage) error {
	switch {
	case img.store != nil:
		return nil
	case img.owner != nil:
		return img.owner.place(img)
	}
	return d.placeAlone(img)
}

func (c *Context) realize(img *glImage) bool {
	err := c.device.realize(img)
	if err != nil {
		c.failBackend(err)
	}
	return err == nil
}

func (d *Device) placeAlone(img *glImage) error {
	s := &imageStore{base: img.imageShape, firstLevel: img.level, levels: 1, volume: img.owner != nil && img.owner.isVolume()}
	if err := d.allocate(s); err != nil {
		return err
	}
	setStore(&img.store, s)
	return nil
}

func (img *glImage) free() {
	setStore(&img.store, nil)
	img.blocks = nil
}

// region locates a box of a realized image in its store. An aspect of 0 means all of them.
func (img *glImage) region(b box, aspect vk.ImageAspectFlags) vulkan.Region {
	if img.store.cube {
		b.z += img.face
	}
	return vulkan.Region{
		Level: img.level - img.store.firstLevel, X: b.x, Y: b.y, Z: b.z,
		Width: b.width, Height: b.height, Depth: b.depth, Aspect: aspect,
	}
}

// layerView describes some layers or slices of a realized image. Unless srgb is set, the view does
// not convert sRGB values.
func (img *glImage) layerView(layer, layers int, srgb bool) vulkan.ViewDescription {
	region := img.region(box{z: layer}, 0)
	view := vulkan.ViewDescription{Type: vk.ImageViewType2D, Level: region.Level, Layer: region.Z, Layers: layers}
	if layers > 1 {
		view.Type = vk.ImageViewType2DArray
	}
	if img.storage.SRGB && !srgb {
		view.Format = img.storage.Vulkan.SRGBTwin()
	}
	return view
}

// aspectsOf returns the aspects that GL sees in a format. Its storage may have more.
func aspectsOf(format *pixel.Format) (aspects vk.ImageAspectFlags) {
	if format.IsColor() {
		return vk.ImageAspectColor
	}
	if format.DepthBits > 0 {
		aspects |= vk.ImageAspectDepth
	}
	if format.StencilBits > 0 {
		aspects |= vk.ImageAspectStencil
	}
	return aspects
}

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
func (c *Context) readPixels(img *glImage, b box, aspects vk.ImageAspectFlags) []pixel.Pixels {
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

// onBlockEdges reports whether a box is made of whole blocks, or of what an edge leaves of them. Any box
// of an uncompressed image is.
func (img *glImage) onBlockEdges(b box) bool {
	aligned := func(offset, size, length, block int) bool {
		return offset%block == 0 && (size%block == 0 || offset+size == length)
	}
	blockWidth, blockHeight := img.storage.BlockExtent()
	return aligned(b.x, b.width, img.width, blockWidth) && aligned(b.y, b.height, img.height, blockHeight)
}

// componentBits returns the size of the component that a query such as GL_TEXTURE_RED_SIZE names.
func (img *glImage) componentBits(component Enum) int {
	s := img.storage
	if s == nil {
		return 0
	}
	holdsRed := gl.Enum(gl.RED)
	switch s.Base {
	case gl.LUMINANCE, gl.LUMINANCE_ALPHA:
		holdsRed = gl.LUMINANCE
	case gl.INTENSITY:
		holdsRed = gl.INTENSITY
	}
	switch component {
	case holdsRed:
		return int(s.StoredBits[0])
	case gl.GREEN, gl.BLUE, gl.ALPHA:
		return int(s.StoredBits[component-gl.RED])
	case gl.DEPTH:
		return int(s.DepthBits)
	case gl.STENCIL:
		return int(s.StencilBits)
	}
	return 0
}
