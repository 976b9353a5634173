package frontend

import (
	"math/bits"

	gl "github.com/glvk/glvk/glenum"
)

// GL defines a texture one image at a time, in any order and with shapes that need not agree, while
// Vulkan fixes a whole mipmap chain at once. So each image goes into the texture's chain if it fits
// there, and into a store of its own if not; gather joins them when a draw needs them as one.

// noImage stands for any image that was never defined. Nothing writes to it.
var noImage glImage

func (t *texture) faces() int {
	if t.target == targetCube {
		return cubeFaces
	}
	return 1
}

func (t *texture) image(face, level int) *glImage {
	if i := level*t.faces() + face; i < len(t.images) && t.images[i] != nil {
		return t.images[i]
	}
	return &noImage
}

// define gives an image a shape and undefined contents.
func (t *texture) define(face, level int, internal Enum, shape imageShape) *glImage {
	i := level*t.faces() + face
	for len(t.images) <= i {
		t.images = append(t.images, nil)
	}
	if t.images[i] == nil {
		t.images[i] = &glImage{owner: t, face: face, level: level}
	}
	img := t.images[i]
	if img.imageShape != shape || img.internal != internal {
		img.free()
		img.imageShape, img.internal = shape, internal
		if t.chain != nil && t.chain.references == 1 {
			setStore(&t.chain, nil)
		}
		t.changed()
	}
	return img
}

func (t *texture) clearImages() {
	for _, img := range t.images {
		if img != nil {
			img.free()
		}
	}
	t.images = nil
	setStore(&t.chain, nil)
	t.changed()
}

// chainLength returns how many levels a full mipmap chain has that starts with a shape.
func (t *texture) chainLength(shape imageShape) int {
	if !t.target.mipmapped() {
		return 1
	}
	largest := max(shape.width, shape.height)
	if t.isVolume() {
		largest = max(largest, shape.depth)
	}
	return bits.Len(uint(largest))
}

// levelRange returns the base level, and the last level that a complete chain from it has.
func (t *texture) levelRange() (base, last int) {
	base, last = int(t.baseLevel), int(t.maxLevel)
	if t.immutableLevels > 0 {
		base = min(base, t.immutableLevels-1)
		last = max(base, min(last, t.immutableLevels-1))
	}
	return base, min(last, base+t.chainLength(t.image(0, base).imageShape)-1, maxTextureLevels-1)
}

// consistent reports whether every face of some levels has the shape that the first one implies.
func (t *texture) consistent(first, last int) bool {
	base := t.image(0, first)
	if base.empty() || last < first {
		return false
	}
	for level := first; level <= last; level++ {
		for face := range t.faces() {
			if t.image(face, level).imageShape != base.minified(level-first, t.isVolume()) {
				return false
			}
		}
	}
	return true
}

func (t *texture) newStore(first *glImage, levels int) (*imageStore, error) {
	s := &imageStore{base: first.imageShape, firstLevel: first.level, levels: levels, volume: t.isVolume(), cube: t.target == targetCube}
	if err := t.device.allocate(s); err != nil {
		return nil, err
	}
	if t.label != "" {
		s.gpu.SetLabel(t.label)
	}
	return s, nil
}

// place finds a store for an image, guessing at a new chain if the image suggests one.
func (t *texture) place(img *glImage) error {
	if !t.chain.hasRoomFor(img) {
		first := img
		base := t.image(img.face, int(t.baseLevel))
		if below := img.level - base.level; !base.empty() && below > 0 && below < t.chainLength(base.imageShape) &&
			base.minified(below, t.isVolume()) == img.imageShape {
			first = base
		}
		if first != base && t.chain != nil {
			return t.device.placeAlone(img)
		}
		levels := 1
		if first != img || t.sampler.Mipmapped() && t.maxLevel > t.baseLevel || !t.image(img.face, img.level+1).empty() {
			levels = t.chainLength(first.imageShape)
		}
		s, err := t.newStore(first, levels)
		if err != nil {
			return err
		}
		setStore(&t.chain, s)
	}
	setStore(&img.store, t.chain)
	return nil
}

// gather brings all faces of some consistent levels into one store, and returns it.
func (t *texture) gather(first, last int) (*imageStore, error) {
	head, tail := t.image(0, first), t.image(0, last)
	suits := func(s *imageStore) bool {
		return s.hasRoomFor(head) && s.hasRoomFor(tail) && s.cube == (t.target == targetCube)
	}
	s := t.chain
	switch {
	case suits(s):
	case suits(head.store):
		s = head.store
	default:
		var err error
		if s, err = t.newStore(head, last-first+1); err != nil {
			return nil, err
		}
		if first == int(t.baseLevel) || t.chain == nil {
			setStore(&t.chain, s)
		}
	}
	for level := first; level <= last; level++ {
		for face := range t.faces() {
			t.move(t.image(face, level), s)
		}
	}
	return s, nil
}

func (t *texture) move(img *glImage, s *imageStore) {
	if img.store == s {
		return
	}
	if img.store != nil {
		moved := *img
		moved.store = s
		t.device.copyBox(&moved, img.whole(), img, img.whole())
	}
	setStore(&img.store, s)
	t.changed()
}

// maxSize returns the largest shape that a target's level 0 can have.
func (d *Device) maxSize(target textureTarget) box {
	size := box{width: d.maxImageSize(), height: d.maxImageSize(), depth: 1}
	if target == target3D {
		size = box{width: d.maxVolumeSize(), height: d.maxVolumeSize(), depth: d.maxVolumeSize()}
	} else if target.arrayed() {
		size.depth = d.maxLayers()
	}
	return size
}

// checkLevel checks that textures of a target can have a level.
func (c *context) checkLevel(target textureTarget, level int32) bool {
	levels := 1
	if target.mipmapped() {
		levels = bits.Len(uint(c.device.maxSize(target).width))
	}
	if level < 0 || int(level) >= levels {
		c.fail(gl.INVALID_VALUE, "a %v has levels 0 to %d, not %d", target, levels-1, level)
		return false
	}
	return true
}
