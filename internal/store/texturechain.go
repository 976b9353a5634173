package store

import (
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

func (t *Texture) allocate(base Shape, firstLevel, levels int) (*allocation, error) {
	return t.device.allocate(t.Target, base, firstLevel, levels, t)
}

// place finds memory for an image, guessing at a new chain if the image suggests one.
func (t *Texture) place(img *Image) error {
	if !t.chain.hasRoomFor(img) {
		first := img
		base := t.Image(img.face, int(t.BaseLevel))
		if below := img.level - base.level; !base.Empty() && below > 0 && below < t.ChainLength(base.Shape) &&
			base.minified(below, t.Target) == img.Shape {
			first = base
		}
		if first != base && t.chain != nil {
			if t.Target == pixel.TargetCube {
				return t.device.placeAlone(img, pixel.Target2D)
			}
			return t.device.placeAlone(img, t.Target)
		}
		levels := 1
		if first != img || t.Sampler.Mipmapped() && t.MaxLevel > t.BaseLevel || !t.Image(img.face, img.level+1).Empty() {
			levels = t.ChainLength(first.Shape)
		}
		a, err := t.allocate(first.Shape, first.level, levels)
		if err != nil {
			return err
		}
		refer(&t.chain, a)
	}
	refer(&img.home, t.chain)
	return nil
}

// gather brings all faces of some consistent levels into one allocation, and returns it.
func (t *Texture) gather(first, last int) (*allocation, error) {
	for _, img := range t.images {
		if img != nil {
			t.device.resolveInto(img.home, false)
		}
	}
	head, tail := t.Image(0, first), t.Image(0, last)
	if err := head.home.usable(); err != nil {
		return nil, err
	}
	if head.borrowed && tail.borrowed {
		return head.home, nil
	}
	suits := func(a *allocation) bool { return a.hasRoomFor(head) && a.hasRoomFor(tail) && a.target == t.Target }
	a := t.chain
	switch {
	case suits(a):
	case !head.borrowed && suits(head.home):
		a = head.home
	default:
		var err error
		if a, err = t.allocate(head.Shape, first, last-first+1); err != nil {
			return nil, err
		}
		if first == int(t.BaseLevel) || t.chain == nil {
			refer(&t.chain, a)
		}
	}
	for level := first; level <= last; level++ {
		for face := range t.Target.Faces() {
			t.move(t.Image(face, level), a)
		}
	}
	return a, nil
}

func (t *Texture) move(img *Image, a *allocation) {
	if img.home == a {
		return
	}
	if img.home != nil {
		moved := *img
		moved.home, moved.borrowed = a, false
		t.device.copyRealized(&moved, img.Whole(), img, img.Whole())
		if img.home.blocks != nil {
			copy(moved.keptBlocks(), img.keptBlocks())
		}
	}
	img.settleIn(a)
	t.Changed()
}

// FiltersDown reports whether the device makes a format's mipmaps. The CPU makes the others, and waits.
func (d *Device) FiltersDown(s *pixel.Storage) bool {
	const features = vk.FormatFeatureBlitSrc | vk.FormatFeatureBlitDst | vk.FormatFeatureSampledImageFilterLinear
	return s.IsColor() && !s.Compressed() && d.Caps.Supports(s.Vulkan, features)
}

// GenerateMipmaps defines and fills the levels after a consistent base level, up to a last one.
func (t *Texture) GenerateMipmaps(base, last int) error {
	d, first := t.device, t.Image(0, base)
	if !t.Consistent(base, last) {
		t.DefineLevels(base+1, last, first.Internal, first.minified(1, t.Target))
	}
	a, err := t.gather(base, last)
	for face := 0; face < t.Target.Faces() && err == nil; face++ {
		if !d.FiltersDown(first.Storage) || first.reinterpreted() {
			err = t.halveOnHost(face, base, last)
			continue
		}
		for level := base + 1; level <= last; level++ {
			src, dst := t.Image(face, level-1), t.Image(face, level)
			d.GPU.BlitImage(a.gpu, dst.region(dst.Whole(), 0), a.gpu, src.region(src.Whole(), 0), vk.FilterLinear)
		}
	}
	return err
}

// halveOnHost makes each level from the pixels that the one before was given, not from what it stores, so
// that the losses of a compressed format do not add up.
func (t *Texture) halveOnHost(face, base, last int) error {
	src := t.Image(face, base)
	aspects := src.Storage.Aspects()
	planes, err := t.device.ReadPixels(src, src.Whole(), aspects)
	if err != nil {
		return err
	}
	pixels := planes[0]
	for level := base + 1; level <= last && err == nil; level++ {
		dst := t.Image(face, level)
		half := pixel.TightPixels(pixels.Layout, make([]byte, dst.Width*dst.Height*dst.Depth*pixels.Layout.Bytes()), dst.Width, dst.Height)
		src.Whole().Conversion().Halve(half, pixels, t.Target == pixel.Target3D, src.Storage.SRGB)
		err = t.device.WritePixels(dst, dst.Whole(), aspects, half)
		src, pixels = dst, half
	}
	return err
}
