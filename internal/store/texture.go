package store

import (
	"math/bits"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// Texture holds a texture's images, and the parameters that say how they are read. Whoever sets a
// parameter then calls Changed.
//
// GL defines a texture one image at a time, in any order and with shapes that need not agree, while
// Vulkan fixes a whole mipmap chain at once. So each image goes into the texture's chain if it fits
// there, and into an allocation of its own if not; gather joins them when a draw needs them as one.
type Texture struct {
	// bound is what the last draw that sampled the texture bound, and boundFor all else that this depended on.
	bound    Binding
	boundFor bindingKey
	Sampler  Sampler

	Target              pixel.Target
	BaseLevel, MaxLevel int32
	Swizzle             [4]gl.Enum
	// Attachments counts the framebuffers' attachment points that hold an image of the texture.
	Attachments int

	device *Device
	label  string
	// images holds each level's faces in turn. Those never defined are nil.
	images []*Image
	// chain has room for the mipmaps, as far as their shape is known.
	chain *allocation
	// immutableLevels is 0 unless Fix made the images.
	immutableLevels int
	// drawnTo says that the images have the storage of ForDrawing.
	drawnTo bool
	// abilities are those that the texture has needed while its format was abilitiesFor.
	abilities    abilities
	abilitiesFor *pixel.Storage
	// storedAs is the first format of another kind in which a shader reached the texels, or nil.
	storedAs *pixel.Storage
}

// InitTexture makes a texture with no images and a 2D texture's initial parameters.
func (d *Device) InitTexture(t *Texture, target pixel.Target) {
	*t = Texture{device: d, Target: target, Sampler: d.NewSampler(), MaxLevel: 1000, Swizzle: pixel.IdentitySwizzle()}
}

// Changed follows a change to what sampling the texture, or drawing to it, depends on.
func (t *Texture) Changed() {
	t.bound, t.boundFor = Binding{}, bindingKey{}
	t.device.Touch(t.device.TextureBits)
	if t.Attachments > 0 {
		t.device.attachmentsChanged()
	}
}

// SetLabel names the texture's memory for Vulkan's tools.
func (t *Texture) SetLabel(label string) {
	t.label = label
	for _, img := range t.images {
		if img != nil {
			img.SetLabel(label)
		}
	}
}

// noImage stands for any image that was never defined. Nothing writes to it.
var noImage Image

// Image returns an image, which is empty and has no format if it was never defined.
func (t *Texture) Image(face, level int) *Image {
	if i := level*t.Target.Faces() + face; i < len(t.images) && t.images[i] != nil {
		return t.images[i]
	}
	return &noImage
}

// HasImages reports whether any image has been defined.
func (t *Texture) HasImages() bool { return len(t.images) > 0 }

// Define gives an image a shape and undefined contents.
func (t *Texture) Define(face, level int, internal gl.Enum, shape Shape) *Image {
	i := level*t.Target.Faces() + face
	for len(t.images) <= i {
		t.images = append(t.images, nil)
	}
	if t.images[i] == nil {
		t.images[i] = &Image{owner: t, face: face, level: level}
	}
	img := t.images[i]
	if shape = t.held(shape); img.Shape != shape || img.Internal != internal || img.lent() {
		if img.lent() && img.home == t.chain {
			refer(&t.chain, nil) // the borrowers keep the old texels
		}
		img.Free()
		img.Shape, img.Internal = shape, internal
		if t.chain != nil && t.chain.references == 1 {
			refer(&t.chain, nil)
		}
		t.Changed()
	}
	return img
}

func (t *Texture) held(shape Shape) Shape {
	if t.Target == pixel.Target3D {
		shape.Storage = t.device.forVolumes(shape.Storage)
	}
	if t.drawnTo {
		shape.Storage = t.device.ForDrawing(shape.Storage)
	}
	return shape
}

// PrepareForDrawing comes before the texture is attached. It waits for the device if that changes the
// storage of an image with contents.
func (t *Texture) PrepareForDrawing() (err error) {
	if t.drawnTo {
		return nil
	}
	t.drawnTo = true
	for _, img := range t.images {
		if img == nil || t.held(img.Shape) == img.Shape || img.lent() {
			continue
		}
		var planes []pixel.Pixels
		if img.home != nil && img.Samples == 0 && err == nil {
			planes, err = t.device.ReadPixels(img, img.Whole(), vk.ImageAspectColor)
		}
		if t.Define(img.face, img.level, img.Internal, img.Shape); planes != nil {
			err = t.device.WritePixels(img, img.Whole(), vk.ImageAspectColor, planes...)
		}
	}
	return err
}

// DefineLevels defines every face of some levels as the mipmaps of the first, which gets a shape.
func (t *Texture) DefineLevels(first, last int, internal gl.Enum, shape Shape) {
	for level := first; level <= last; level++ {
		for face := range t.Target.Faces() {
			t.Define(face, level, internal, shape.minified(level-first, t.Target))
		}
	}
}

// Fix replaces all images with a chain of levels, for good. On failure nothing changes.
func (t *Texture) Fix(levels int, internal gl.Enum, shape Shape) error {
	chain, err := t.allocate(t.held(shape), 0, levels)
	if err == nil {
		t.fixIn(chain, internal, shape)
	}
	return err
}

func (t *Texture) fixIn(chain *allocation, internal gl.Enum, shape Shape) {
	t.Clear()
	t.DefineLevels(0, chain.levels-1, internal, shape)
	for _, img := range t.images {
		refer(&img.home, chain)
	}
	refer(&t.chain, chain)
	t.immutableLevels = chain.levels
}

// ImmutableLevels returns how many levels Fix made, or 0.
func (t *Texture) ImmutableLevels() int { return t.immutableLevels }

// Clear frees all images.
func (t *Texture) Clear() {
	for _, img := range t.images {
		if img != nil {
			img.Free()
		}
	}
	t.images = nil
	refer(&t.chain, nil)
	t.Changed()
}

// ChainLength returns how many levels a full mipmap chain has that starts with a shape.
func (t *Texture) ChainLength(shape Shape) int {
	if !t.Target.Mipmapped() {
		return 1
	}
	largest := max(shape.Width, shape.Height)
	if t.Target == pixel.Target3D {
		largest = max(largest, shape.Depth)
	}
	return bits.Len(uint(largest))
}

// LevelRange returns the base level, and the last level that a complete chain from it has.
func (t *Texture) LevelRange() (base, last int) {
	base, last = int(t.BaseLevel), int(t.MaxLevel)
	if t.immutableLevels > 0 {
		base = min(base, t.immutableLevels-1)
		last = max(base, min(last, t.immutableLevels-1))
	}
	return base, min(last, base+t.ChainLength(t.Image(0, base).Shape)-1, MaxLevels-1)
}

// Consistent reports whether every face of some levels has the shape that the first one implies.
func (t *Texture) Consistent(first, last int) bool {
	base := t.Image(0, first)
	if base.Empty() || last < first {
		return false
	}
	for level := first; level <= last; level++ {
		for face := range t.Target.Faces() {
			if t.Image(face, level).Shape != base.minified(level-first, t.Target) {
				return false
			}
		}
	}
	return true
}
