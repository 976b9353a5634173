package store

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// abilities are the uses that make an image slower on some GPUs, which then cannot compress it. An allocation
// gets each when it first needs it.
type abilities uint8

const (
	forShaderStores abilities = 1 << iota
	forAnyFormat
	forSRGBTwin
	forCubes
)

// String names one of the abilities as Vulkan does.
func (a abilities) String() string {
	switch {
	case a&forShaderStores != 0:
		return "VK_IMAGE_USAGE_STORAGE_BIT"
	case a&forCubes != 0:
		return "VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT"
	}
	return "VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT"
}

// allocation is a Vulkan image, which the GL images in it share.
type allocation struct {
	gpu        *vulkan.Image
	references int
	abilities  abilities
	// target is the kind of texture that the image was made for.
	target pixel.Target
	// base is the shape of the first level, whose number in GL is firstLevel.
	base               Shape
	firstLevel, levels int
	// blocks keeps the data of each level of a compressed image that the device holds decoded.
	blocks [][]byte

	// owner, which may be nil, and the borrowers' owners are the textures that may hold views of gpu.
	owner     *Texture
	borrowers map[*Image]struct{}
	standIns  []*standIn

	sharing Sharing
	// name is that of a shared texture, for errors.
	name uint32
}

// allocate makes an allocation for a texture, which may be nil.
func (d *Device) allocate(target pixel.Target, base Shape, firstLevel, levels int, owner *Texture) (*allocation, error) {
	a := newAllocation(target, base, firstLevel, levels, owner)
	var err error
	if a.gpu, err = d.newImage(a, a.abilities); err != nil {
		return nil, err
	}
	return a, nil
}

// newAllocation returns an allocation that has no Vulkan image yet.
func newAllocation(target pixel.Target, base Shape, firstLevel, levels int, owner *Texture) *allocation {
	a := &allocation{target: target, base: base, firstLevel: firstLevel, levels: levels, owner: owner}
	if owner != nil && owner.abilitiesFor == base.Storage {
		a.abilities = owner.abilities
	}
	if target.Cubic() {
		a.abilities |= forCubes
	}
	if base.Storage.SRGB && base.Storage.Drawable {
		a.abilities |= forSRGBTwin
	}
	return a
}

func (a *allocation) description(can abilities) vulkan.ImageDescription {
	description := vulkan.ImageDescription{
		Type: vk.ImageType2D, Format: a.base.Storage.Vulkan, Width: a.base.Width, Height: a.base.Height,
		Layers: a.base.Depth * a.target.Faces(), Levels: a.levels, Samples: a.base.Samples,
		Cube: can&forCubes != 0, Mutable: can&forSRGBTwin != 0, AnyFormat: can&forAnyFormat != 0, Storage: can&forShaderStores != 0,
	}
	if a.target == pixel.Target3D {
		description.Type, description.Depth, description.Layers = vk.ImageType3D, a.base.Depth, 1
	}
	return description
}

func (d *Device) newImage(a *allocation, can abilities) (*vulkan.Image, error) {
	gpu, err := d.GPU.NewImage(a.description(can))
	if err == nil && a.owner != nil && a.owner.label != "" {
		gpu.SetLabel(a.owner.label)
	}
	return gpu, err
}

// enable gives an allocation more abilities, by moving its contents to a new Vulkan image.
func (d *Device) enable(a *allocation, more abilities) error {
	if more&^a.abilities == 0 {
		return nil
	}
	if a.sharing != NotShared {
		return refuse("the texture is shared, and its image was made without %v", more&^a.abilities)
	}
	gpu, err := d.newImage(a, a.abilities|more)
	if err != nil {
		return err
	}
	for level := 0; level < a.levels && !a.gpu.Blank(); level++ {
		shape := a.levelShape(level)
		whole := vulkan.Region{Level: level, Width: shape.Width, Height: shape.Height, Depth: shape.Depth}
		d.GPU.CopyImage(gpu, whole, a.gpu, whole)
	}
	a.abilities |= more
	d.replaceImage(a, gpu)
	return nil
}

func (d *Device) replaceImage(a *allocation, gpu *vulkan.Image) {
	a.gpu.Release()
	a.gpu = gpu
	a.changed()
	d.attachmentsChanged()
}

// changed makes the textures forget their views of the allocation.
func (a *allocation) changed() {
	if a.owner != nil {
		a.owner.Changed()
	}
	for img := range a.borrowers {
		if img.owner != nil {
			img.owner.Changed()
		}
	}
}

// toViewAs returns what the allocation needs for views of a format.
func (a *allocation) toViewAs(format vk.Format) abilities {
	switch own := a.base.Storage.Vulkan; {
	case format == own || a.abilities&forAnyFormat != 0:
		return 0
	case format == own.SRGBTwin():
		return forSRGBTwin
	}
	return forAnyFormat
}

// levelShape returns the shape of all layers of a level, counted from the allocation's first.
func (a *allocation) levelShape(level int) Shape {
	shape := a.base.minified(level, a.target)
	shape.Depth *= a.target.Faces()
	return shape
}

// hasRoomFor reports whether the allocation has a level of the image's number and shape.
func (a *allocation) hasRoomFor(img *Image) bool {
	if a == nil || img.level < a.firstLevel || img.level >= a.firstLevel+a.levels {
		return false
	}
	return a.base.minified(img.level-a.firstLevel, a.target) == img.Shape
}

// refer points a reference at another allocation, and frees the old one with its last reference.
func refer(slot **allocation, a *allocation) {
	if a != nil {
		a.references++
	}
	if old := *slot; old != nil {
		if old.references--; old.references == 0 {
			old.gpu.Release()
		}
	}
	*slot = a
}

// keptBlocks returns the data of a realized image that is compressed in GL and decoded on the device.
func (img *Image) keptBlocks() []byte {
	a, size := img.home, img.Storage.CompressedSize
	level, layer := img.place()
	if a.blocks == nil {
		a.blocks = make([][]byte, a.levels)
	}
	if a.blocks[level] == nil {
		a.blocks[level] = make([]byte, size(img.Width, img.Height, a.levelShape(level).Depth))
	}
	return a.blocks[level][size(img.Width, img.Height, layer):][:size(img.Width, img.Height, img.Depth)]
}
