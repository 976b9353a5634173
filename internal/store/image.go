package store

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// Shape is an image's format and size.
type Shape struct {
	// Storage is nil for an image that has not been defined.
	Storage *pixel.Storage
	// Depth counts slices or layers. The layers of a 1D array are here too, and its height is 1.
	Width, Height, Depth int
	// Samples is 0 unless the image is multisampled.
	Samples int
}

// Empty reports whether the shape has no texel.
func (s *Shape) Empty() bool { return s.Width == 0 || s.Height == 0 || s.Depth == 0 }

// Whole returns the box that covers the shape.
func (s *Shape) Whole() pixel.Box { return pixel.Box{Width: s.Width, Height: s.Height, Depth: s.Depth} }

// TooLarge reports whether an image of the shape would exceed MaxImageBytes.
func (s *Shape) TooLarge() bool {
	return int64(s.Width)*int64(s.Height)*int64(s.Depth*max(1, s.Samples)*s.Storage.TexelBytes()) > MaxImageBytes
}

// OnBlockEdges reports whether a box is made of whole blocks, or of what an edge leaves of them. Any box
// of an uncompressed image is.
func (s *Shape) OnBlockEdges(b pixel.Box) bool {
	aligned := func(offset, size, length, block int) bool {
		return offset%block == 0 && (size%block == 0 || offset+size == length)
	}
	blockWidth, blockHeight := s.Storage.BlockExtent()
	return aligned(b.X, b.Width, s.Width, blockWidth) && aligned(b.Y, b.Height, s.Height, blockHeight)
}

// minified returns the shape of the mipmap that is some levels smaller in a texture of a target.
func (s Shape) minified(levels int, target pixel.Target) Shape {
	s.Width, s.Height = max(1, s.Width>>levels), max(1, s.Height>>levels)
	if target == pixel.Target3D {
		s.Depth = max(1, s.Depth>>levels)
	}
	return s
}

// Image is what GL calls an image: one level of one face of a texture, or the contents of a renderbuffer
// or of a surface's buffer. It takes no memory until it is first used, and holds zeros until it is written.
type Image struct {
	Shape
	// Internal is the internal format as the program gave it.
	Internal gl.Enum

	// owner is nil unless the image is a texture's.
	owner       *Texture
	face, level int
	// home is nil until the image is realized.
	home *allocation
	// borrowed means that home was made for another image, and that this one lies at a level and a layer of it.
	borrowed             bool
	homeLevel, homeLayer int
	standIn              *standIn
}

// realize readies some images for any use, and gives memory to those that have none. None may be empty.
func (d *Device) realize(images ...*Image) (err error) {
	for _, img := range images {
		switch d.resolveInto(img.home, true); {
		case err != nil:
		case img.home != nil:
			err = img.home.usable()
		case img.owner != nil:
			err = img.owner.place(img)
		default:
			err = d.placeAlone(img, pixel.Target2D)
		}
	}
	return err
}

func (d *Device) placeAlone(img *Image, target pixel.Target) error {
	a, err := d.allocate(target, img.Shape, img.level, 1, img.owner)
	refer(&img.home, a)
	return err
}

// Reshape gives an image that is no texture's another shape. It loses its contents if that is a change.
func (d *Device) Reshape(img *Image, internal gl.Enum, shape Shape) {
	if img.Internal = internal; img.Shape != shape || img.lent() {
		img.Free()
		img.Shape = shape
		d.attachmentsChanged()
	}
}

// Free gives up the image's memory.
func (img *Image) Free() { img.settleIn(nil) }

// settleIn makes an allocation that has room for the image its home.
func (img *Image) settleIn(a *allocation) {
	img.dropStandIn()
	if img.borrowed {
		delete(img.home.borrowers, img)
		img.borrowed = false
	}
	refer(&img.home, a)
}

// Hold returns an image that shares this one's memory, and keeps it if this one is given another shape.
// The caller frees it.
func (img *Image) Hold() Image {
	held := *img
	held.owner, held.home, held.standIn = nil, nil, nil
	refer(&held.home, img.home)
	return held
}

// SetLabel names the memory that the image has at present, for Vulkan's tools.
func (img *Image) SetLabel(label string) {
	if img.home != nil {
		img.home.gpu.SetLabel(label)
	}
}

// region locates a box of a realized image in its allocation. An aspect of 0 means all of them.
func (img *Image) region(b pixel.Box, aspect vk.ImageAspectFlags) vulkan.Region {
	level, layer := img.place()
	return vulkan.Region{Level: level, X: b.X, Y: b.Y, Z: layer + b.Z, Width: b.Width, Height: b.Height, Depth: b.Depth, Aspect: aspect}
}

// place returns the level and the first layer of a realized image in its allocation.
func (img *Image) place() (level, layer int) {
	switch {
	case img.borrowed:
		return img.homeLevel, img.homeLayer
	case img.home.target == pixel.TargetCube:
		layer = img.face
	}
	return img.level - img.home.firstLevel, layer
}

// reinterpreted reports whether a realized image has another Vulkan format than its allocation. Commands that
// take no view would misread it.
func (img *Image) reinterpreted() bool { return img.Storage.Vulkan != img.home.base.Storage.Vulkan }
