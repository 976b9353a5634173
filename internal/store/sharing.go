package store

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// Views of textures and EGL's images are images that borrow the memory of others.

// borrow makes the image the layers of a realized one, from some layer on.
func (img *Image) borrow(from *Image, layer int) {
	a := from.home
	homeLevel, homeLayer := from.place()
	a.references++ // in case the image holds the last one
	img.Free()
	img.home, img.borrowed, img.homeLevel, img.homeLayer = a, true, homeLevel, homeLayer+layer
	if a.borrowers == nil {
		a.borrowers = map[*Image]struct{}{}
	}
	a.borrowers[img] = struct{}{}
}

// lent reports whether another image may have the same texels.
func (img *Image) lent() bool { return img.home != nil && len(img.home.borrowers) > 0 }

// ViewRange is the part of an immutable texture that a view shows. A cube map's faces are its layers.
type ViewRange struct{ Level, Levels, Layer, Layers int }

// SharesMemory reports whether the texels of one format can be read as another's, as the device stores them.
// The formats are of one view class.
func SharesMemory(a, b *pixel.Storage) bool {
	if a.Compressed() && !a.Vulkan.Compressed() {
		return a.Kind == b.Kind && a.SameDecoding(b.Format) && a.Vulkan.BlockSize() == b.Vulkan.BlockSize() && !b.Vulkan.Compressed()
	}
	return a.Vulkan == b.Vulkan && a.Kind == b.Kind || storedExactly(a) && storedExactly(b) && a.Vulkan.BlockSize() == b.Vulkan.BlockSize()
}

// layerOf finds a layer of a level, counting a cube map's faces as layers.
func (t *Texture) layerOf(level, layer int) (*Image, int) {
	if t.Target == pixel.TargetCube {
		return t.Image(layer, level), 0
	}
	return t.Image(0, level), layer
}

// MakeView makes a texture with no images an immutable view of another. Unless SharesMemory holds for the two
// formats, it gets a copy instead.
func (t *Texture) MakeView(of *Texture, r ViewRange, internal gl.Enum, storage *pixel.Storage) error {
	d, shape := t.device, of.Image(0, r.Level).Shape
	original := shape.Storage
	if original.Internal == storage.Internal {
		storage = original
	} else if t.Target == pixel.Target3D {
		storage = d.forVolumes(storage)
	}
	if shape.Storage = storage; t.Target != pixel.Target3D {
		shape.Depth = r.Layers / t.Target.Faces()
	}
	if !SharesMemory(original, storage) {
		return t.copyAsView(of, r, internal, shape)
	}
	a := of.Image(0, r.Level).home
	needs := a.toViewAs(storage.Vulkan)
	if t.Target.Cubic() {
		needs |= forCubes
	}
	if err := d.enable(a, needs); err != nil {
		return err
	}
	t.DefineLevels(0, r.Levels-1, internal, shape)
	for _, img := range t.images {
		img.borrow(of.layerOf(r.Level+img.level, r.Layer+img.face))
	}
	t.immutableLevels = r.Levels
	return nil
}

func (t *Texture) copyAsView(of *Texture, r ViewRange, internal gl.Enum, shape Shape) error {
	err := t.Fix(r.Levels, internal, shape)
	for _, img := range t.images {
		for z := 0; z < img.Depth && img.Samples == 0 && err == nil; z++ {
			src, layer := of.layerOf(r.Level+img.level, r.Layer+img.face+z)
			to := pixel.Box{Z: z, Width: img.Width, Height: img.Height, Depth: 1}
			from := to
			from.Z = layer
			err = t.device.CopyThroughHost(img, to, src, from)
		}
	}
	return err
}

// Share returns an image of one layer of another, with the same texels. The caller frees it.
func (d *Device) Share(img *Image, layer int) (*Image, error) {
	var err error
	if t := img.owner; t == nil {
		err = d.realize(img)
	} else if base, last := t.LevelRange(); img.level >= base && img.level <= last && t.Consistent(base, last) {
		_, err = t.gather(base, last) // so that sampling does not move it
	} else {
		_, err = t.gather(img.level, img.level)
	}
	if err != nil {
		return nil, err
	}
	shared := &Image{Shape: img.Shape, Internal: img.Internal}
	shared.Depth = 1
	shared.borrow(img, layer)
	return shared, nil
}

// Adopt makes an image that is no texture's share the texels of one that Share returned.
func (d *Device) Adopt(img, shared *Image) {
	img.Shape, img.Internal = shared.Shape, shared.Internal
	img.borrow(shared, 0)
	d.attachmentsChanged()
}

// Adopt replaces all of a texture's images with a level 0 that shares the texels of one that Share returned.
func (t *Texture) Adopt(shared *Image, immutable bool) {
	t.Clear()
	img := t.Define(0, 0, shared.Internal, shared.Shape)
	img.Shape = shared.Shape
	img.borrow(shared, 0)
	if immutable {
		t.immutableLevels = 1
	}
}
