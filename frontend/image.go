package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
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
	return s.width*s.height*s.depth*max(1, s.samples)*s.storage.TexelBytes() > maxImageBytes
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

func (c *context) realize(img *glImage) bool {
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
