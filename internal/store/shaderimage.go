package store

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// ShaderImage says how a shader loads from and stores to a level of a texture.
type ShaderImage struct {
	// Target is the one that the shader's type implies.
	Target pixel.Target
	Format *pixel.Storage
	// The layers are a cube map's faces, or a 3D texture's slices.
	Level, Layer, Layers int
}

// ForShader returns a view of a consistent level for loads and stores.
func (t *Texture) ForShader(s ShaderImage) (*vulkan.View, error) {
	a, err := t.gather(s.Level, s.Level)
	if err != nil {
		return nil, err
	}
	if err := t.enable(a, forShaderStores|a.toViewAs(s.Format.Exact())); err != nil {
		return nil, err
	}
	if !a.behind() {
		t.device.resolveInto(a, true)
	}
	img := t.Image(0, s.Level)
	if t.storedAs == nil && s.Format.Kind.InShader() != img.Storage.Kind.InShader() {
		t.storedAs = s.Format
		t.Changed()
	}
	level, layer := img.place()
	view := vulkan.ViewDescription{Type: s.Target.ViewType(), Format: s.Format.Exact(), Level: level, Layer: layer + s.Layer, Layers: s.Layers, Storage: true}
	if s.Target == pixel.Target3D {
		view.Layer, view.Layers = 0, 1
	}
	return a.gpu.View(view), nil
}

// SampledAs returns the format in which a sampler gets one of the texture's images. GL leaves a sampler of the wrong
// kind undefined. Where shaders have stored values of that kind, it gets those, as it would from hardware.
func (t *Texture) SampledAs(img *Image, class pixel.SamplerClass) *pixel.Storage {
	if as := t.storedAs; as != nil && !class.Reads(img.Storage.Format) && as.Viewable(img.Storage.Format) && SharesMemory(img.Storage, as) {
		return as
	}
	return img.Storage
}

// enable is Device.enable, and has the texture's later allocations start out so.
func (t *Texture) enable(a *allocation, more abilities) error {
	if t.abilitiesFor != a.base.Storage {
		t.abilities, t.abilitiesFor = 0, a.base.Storage
	}
	t.abilities |= more
	return t.device.enable(a, more)
}

type sinkKey struct {
	target pixel.Target
	format *pixel.Storage
}

// Sink returns what a shader gets for an image unit that is not valid. It is nil where the device can bind
// nothing. Elsewhere it is one texel of zeros, which only such units share.
func (d *Device) Sink(target pixel.Target, format *pixel.Storage) (*vulkan.View, error) {
	if d.Caps.NullDescriptor {
		return nil, nil
	}
	key := sinkKey{target, format}
	t := d.images.sinks[key]
	if t == nil {
		t = new(Texture)
		d.InitTexture(t, target)
		if err := t.Fix(1, format.Internal, d.smallestShape(target, format)); err != nil {
			return nil, err
		}
		if d.images.sinks == nil {
			d.images.sinks = map[sinkKey]*Texture{}
		}
		d.images.sinks[key] = t
	}
	layers := t.Image(0, 0).Depth * target.Faces()
	view, err := t.ForShader(ShaderImage{Target: target, Format: format, Layers: layers})
	if view != nil {
		d.GPU.ClearImage(view.Image(), 0, 0, layers, ClearValue{})
	}
	return view, err
}
