package store

import (
	"math"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// Sampler is the sampling state of a sampler object or a texture. Once a draw may have used it, only
// SetSampler changes it.
type Sampler struct {
	// stamp is different for each state of each sampler of a device, and never 0.
	stamp uint64
	pixel.Sampler
}

// NewSampler returns a sampler object's initial state.
func (d *Device) NewSampler() Sampler {
	d.images.samplerStamps++
	return Sampler{d.images.samplerStamps, pixel.DefaultSampler()}
}

// SetSampler gives a sampler another state.
func (d *Device) SetSampler(s *Sampler, state pixel.Sampler) {
	if state != s.Sampler {
		d.images.samplerStamps++
		*s = Sampler{d.images.samplerStamps, state}
		d.Touch(d.TextureBits)
	}
}

// Binding is a texture as the backend takes it. A draw with the zero Binding is dropped.
type Binding struct {
	View    *vulkan.View
	Sampler *vulkan.Sampler
	// ShadowSwizzle is the swizzle that the view of a shadow sampler leaves to the shader.
	ShadowSwizzle uint32
	// Saturation is what GL_CLAMP leaves to the shader.
	Saturation pixel.Saturation
}

// Reading is what sampling a texture depends on, besides the texture and the sampler's state.
type Reading struct {
	// Type is the sampler's in GLSL.
	Type gl.Enum
	// Bias, Seamless and Unsaturated are those of pixel.SamplerUse.
	Bias                  float32
	Seamless, Unsaturated bool
	// Rules tells apart readers that would not judge the texture alike.
	Rules uint8
}

type bindingKey struct {
	samplerStamp uint64
	Reading
}

// Bound returns what Bind or BindPlaceholder last returned, if it holds for a sampler and a reading.
func (t *Texture) Bound(s *Sampler, r *Reading) (*Binding, bool) {
	// Comparing the whole of what the caller has just written in parts would stall the processor.
	k := &t.boundFor
	return &t.bound, k.samplerStamp == s.stamp && k.Type == r.Type && k.Seamless == r.Seamless && k.Bias == r.Bias &&
		k.Unsaturated == r.Unsaturated && k.Rules == r.Rules
}

func (t *Texture) remember(s *Sampler, r Reading, b Binding) Binding {
	if b.View != nil {
		t.bound, t.boundFor = b, bindingKey{s.stamp, r}
	}
	return b
}

// Bind readies a complete texture for a sampler type that reads its format. Depth reads as the base
// format depthAs, and GL_STENCIL_INDEX there selects stencil instead.
func (t *Texture) Bind(s *Sampler, r Reading, depthAs gl.Enum) (Binding, error) {
	base, last := t.LevelRange()
	if !t.Consistent(base, last) {
		last = base
	}
	a, err := t.gather(base, last)
	if err != nil {
		return Binding{}, err
	}
	class := pixel.ClassifySampler(r.Type)
	storage, shadow := t.SampledAs(t.Image(0, base), class), class.Shadow
	view, readsAs := t.sampledView(base, last), storage.Held
	switch view.Format = storage.Vulkan; {
	case storage.SRGB && s.SkipDecode:
		view.Format = view.Format.SRGBTwin()
	case storage.IsColor():
	case depthAs == gl.STENCIL_INDEX:
		view.Aspect, readsAs, storage = vk.ImageAspectStencil, gl.RED, t.device.Storage(gl.STENCIL_INDEX8)
	default:
		view.Aspect, readsAs = vk.ImageAspectDepth, depthAs
	}
	if err := t.enable(a, a.toViewAs(view.Format)); err != nil {
		return Binding{}, err
	}
	var shadowSwizzle uint32
	if mapping := pixel.Swizzle(readsAs, t.Swizzle); shadow {
		shadowSwizzle = pixel.ShadowSwizzle(mapping)
	} else {
		view.Swizzle = mapping
	}
	use := pixel.SamplerUse{Target: t.Target.Enum(), Storage: storage, Shadow: shadow, Seamless: r.Seamless, Bias: r.Bias, Unsaturated: r.Unsaturated}
	binding := Binding{a.gpu.View(view), t.device.GPU.Sampler(s.Vulkan(use)), shadowSwizzle, s.Saturation(use)}
	if a.behind() {
		return binding, nil
	}
	return t.remember(s, r, binding), nil
}

// sampledView describes some levels that have been gathered.
func (t *Texture) sampledView(first, last int) vulkan.ViewDescription {
	img := t.Image(0, first)
	view := vulkan.ViewDescription{Type: t.Target.ViewType(), Levels: last - first + 1}
	if view.Level, view.Layer = img.place(); t.Target != pixel.Target3D {
		view.Layers = img.Depth * t.Target.Faces()
	}
	return view
}

// BindPlaceholder is Bind for a texture that must read as opaque black.
func (t *Texture) BindPlaceholder(s *Sampler, r Reading) (Binding, error) {
	binding, err := t.device.placeholder(pixel.ClassifySampler(r.Type))
	return t.remember(s, r, binding), err
}

func (d *Device) placeholder(class pixel.SamplerClass) (Binding, error) {
	if binding, made := d.images.placeholders[class]; made {
		return binding, nil
	}
	a, err := d.allocate(class.Target, d.smallestShape(class.Target, d.Storage(class.PlainFormat())), 0, 1, nil)
	if err != nil {
		return Binding{}, err
	}
	black := ClearValue{Color: [4]uint32{3: math.Float32bits(1)}}
	if class.Kind.Integer() {
		black.Color[3] = 1
	}
	d.GPU.ClearImage(a.gpu, 0, 0, a.gpu.Description().Layers, black)
	view := vulkan.ViewDescription{Type: class.Target.ViewType(), Layers: a.gpu.Description().Layers}
	binding := Binding{View: a.gpu.View(view), Sampler: d.GPU.Sampler(vkdesc.SamplerState{Compare: class.Shadow, CompareOp: vk.CompareOpNever})}
	if binding.View == nil {
		a.gpu.Release()
		return Binding{}, nil
	}
	if d.images.placeholders == nil {
		d.images.placeholders = map[pixel.SamplerClass]Binding{}
	}
	d.images.placeholders[class] = binding
	return binding, nil
}

func (d *Device) smallestShape(target pixel.Target, storage *pixel.Storage) Shape {
	shape := Shape{Storage: storage, Width: 1, Height: 1, Depth: 1}
	if target == pixel.TargetCubeArray {
		shape.Depth = pixel.CubeFaces
	}
	if target.Multisampled() {
		shape.Samples = d.GrantSamples(storage, 1)
	}
	return shape
}

// TexelRange is what a buffer sampler reads. A nil Buffer reads as zeros.
type TexelRange struct {
	Buffer       *vulkan.Buffer
	Format       vk.Format
	Offset, Size int
}

// InVolume reports whether the image is a 3D texture's, whose slices LayerForSampling cannot give.
func (img *Image) InVolume() bool {
	return img.owner != nil && img.owner.Target == pixel.Target3D || img.home != nil && img.home.target == pixel.Target3D
}

// LayerForSampling returns a 2D view of one aspect of a layer. Unless srgb is set, it does not convert
// sRGB values.
func (d *Device) LayerForSampling(img *Image, layer int, aspect vk.ImageAspectFlags, swizzle vk.ComponentMapping, srgb bool) (*vulkan.View, error) {
	if err := d.realize(img); err != nil {
		return nil, err
	}
	view := img.layerView(layer, 1, srgb)
	view.Aspect, view.Swizzle = aspect, swizzle
	return d.view(img.home, view)
}
