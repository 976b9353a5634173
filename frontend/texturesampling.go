package frontend

import (
	"math"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// samplerClass is what a GLSL sampler type says of the texture that it reads.
type samplerClass struct {
	target textureTarget
	kind   pixel.ComponentKind
	shadow bool
}

// samplerTypes lists each target's float, int, uint and shadow sampler.
var samplerTypes = [targetCount][4]Enum{
	target2D:               {gl.SAMPLER_2D, gl.INT_SAMPLER_2D, gl.UNSIGNED_INT_SAMPLER_2D, gl.SAMPLER_2D_SHADOW},
	targetCube:             {gl.SAMPLER_CUBE, gl.INT_SAMPLER_CUBE, gl.UNSIGNED_INT_SAMPLER_CUBE, gl.SAMPLER_CUBE_SHADOW},
	target3D:               {gl.SAMPLER_3D, gl.INT_SAMPLER_3D, gl.UNSIGNED_INT_SAMPLER_3D},
	target2DArray:          {gl.SAMPLER_2D_ARRAY, gl.INT_SAMPLER_2D_ARRAY, gl.UNSIGNED_INT_SAMPLER_2D_ARRAY, gl.SAMPLER_2D_ARRAY_SHADOW},
	target1D:               {gl.SAMPLER_1D, gl.INT_SAMPLER_1D, gl.UNSIGNED_INT_SAMPLER_1D, gl.SAMPLER_1D_SHADOW},
	target1DArray:          {gl.SAMPLER_1D_ARRAY, gl.INT_SAMPLER_1D_ARRAY, gl.UNSIGNED_INT_SAMPLER_1D_ARRAY, gl.SAMPLER_1D_ARRAY_SHADOW},
	targetRectangle:        {gl.SAMPLER_2D_RECT, gl.INT_SAMPLER_2D_RECT, gl.UNSIGNED_INT_SAMPLER_2D_RECT, gl.SAMPLER_2D_RECT_SHADOW},
	targetMultisample:      {gl.SAMPLER_2D_MULTISAMPLE, gl.INT_SAMPLER_2D_MULTISAMPLE, gl.UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE},
	targetMultisampleArray: {gl.SAMPLER_2D_MULTISAMPLE_ARRAY, gl.INT_SAMPLER_2D_MULTISAMPLE_ARRAY, gl.UNSIGNED_INT_SAMPLER_2D_MULTISAMPLE_ARRAY},
	targetBuffer:           {gl.SAMPLER_BUFFER, gl.INT_SAMPLER_BUFFER, gl.UNSIGNED_INT_SAMPLER_BUFFER},
}

// samplerClasses is indexed by the low byte of a sampler type, in which no two agree.
var samplerClasses = func() (classes [256]samplerClass) {
	kinds := [4]pixel.ComponentKind{pixel.KindFloat, pixel.KindInt, pixel.KindUint, pixel.KindFloat}
	for target, types := range samplerTypes {
		for i, typ := range types {
			classes[uint8(typ)] = samplerClass{textureTarget(target), kinds[i], i == 3}
		}
	}
	return classes
}()

func classifySampler(typ Enum) samplerClass { return samplerClasses[uint8(typ)] }

// shaderKind returns the kind that shaders see for a format's kind: float, int or uint.
func shaderKind(kind pixel.ComponentKind) pixel.ComponentKind {
	if kind.Integer() {
		return kind
	}
	return pixel.KindFloat
}

// reads reports whether the sampler may read a format. GL leaves a mismatch undefined; Vulkan forbids it.
func (s samplerClass) reads(format *pixel.Format) bool {
	return s.kind == shaderKind(format.Kind) && (!s.shadow || format.DepthBits > 0)
}

func (s samplerClass) placeholderFormat() Enum {
	switch {
	case s.shadow:
		return gl.DEPTH_COMPONENT16
	case s.kind == pixel.KindInt:
		return gl.RGBA8I
	case s.kind == pixel.KindUint:
		return gl.RGBA8UI
	}
	return gl.RGBA8
}

// textureBinding is a texture as the backend takes it, with all that this depends on outside the texture.
type textureBinding struct {
	key     bindingKey
	view    *vulkan.View
	sampler *vulkan.Sampler
}

type bindingKey struct {
	samplerStamp uint64
	samplerType  Enum
	api          API
	seamless     bool
}

// textureForSampler returns what a shader's sampler reads from a unit.
func (c *context) textureForSampler(unit int, samplerType Enum) (*vulkan.View, *vulkan.Sampler) {
	t := c.textureOf(unit, classifySampler(samplerType).target)
	state := &t.sampler
	if s := c.images.units[unit].sampler; s != nil {
		state = &s.samplerState
	}
	if key := (bindingKey{state.stamp, samplerType, c.api, c.fixed.seamlessCubeMaps}); t.binding.key != key {
		binding, err := c.resolveTexture(t, &state.Sampler, samplerType)
		if err != nil {
			c.failBackend(err)
			return nil, nil
		}
		if t.binding = binding; binding.view != nil {
			t.binding.key = key
		}
	}
	return t.binding.view, t.binding.sampler
}

// whyIncomplete says why a texture cannot be sampled with some state, or is empty if it can.
func (c *context) whyIncomplete(t *texture, state *pixel.Sampler) string {
	base, last := t.levelRange()
	switch img := t.image(0, base); {
	case img.empty():
		return "its base level has no image"
	case !t.consistent(base, base):
		return "its faces differ in size or format"
	case t.target.multisampled():
	case state.Mipmapped() && (t.target == targetRectangle || !t.consistent(base, last)):
		return "its minifying filter needs mipmaps, and it has no full set"
	case state.Interpolates() && !c.filterable(img, state.CompareMode != gl.NONE):
		return "its format can only be sampled with nearest filters"
	}
	return ""
}

func (c *context) resolveTexture(t *texture, state *pixel.Sampler, samplerType Enum) (textureBinding, error) {
	if why := c.whyIncomplete(t, state); why != "" {
		if t.name != 0 && len(t.images) > 0 {
			c.warn("a draw samples texture %d, which reads as black because %s", t.name, why)
		}
		return c.device.placeholder(samplerType)
	}
	base, last := t.levelRange()
	img, class := t.image(0, base), classifySampler(samplerType)
	if !class.reads(img.storage.Format) || t.target.multisampled() && img.samples < 2 {
		c.warn("a draw reads texture %d, of format %v, through a %v; it gets black", t.name, img.internal, samplerType)
		return c.device.placeholder(samplerType)
	}
	if !t.consistent(base, last) {
		last = base
	}
	store, err := t.gather(base, last)
	if err != nil {
		return textureBinding{}, err
	}
	view := sampledView(t.target, img.depth)
	view.Level, view.Levels = base-store.firstLevel, last-base+1
	readsAs := img.storage.Base
	if !img.storage.IsColor() {
		view.Aspect, readsAs = vk.ImageAspectDepth, t.depthMode
		if c.isES() && img.internal != img.storage.Internal {
			readsAs = gl.LUMINANCE // as OES_depth_texture has it
		}
	}
	if !class.shadow {
		view.Swizzle = pixel.Swizzle(readsAs, t.swizzle)
	}
	use := pixel.SamplerUse{Target: textureTargets[t.target].name, Storage: img.storage, Shadow: class.shadow, Seamless: c.fixed.seamlessCubeMaps}
	return textureBinding{view: store.gpu.View(view), sampler: c.gpu.Sampler(state.Vulkan(use))}, nil
}

func sampledView(target textureTarget, layers int) vulkan.ViewDescription {
	switch {
	case target == target3D:
		return vulkan.ViewDescription{Type: vk.ImageViewType3D}
	case target == targetCube:
		return vulkan.ViewDescription{Type: vk.ImageViewTypeCube, Layers: cubeFaces}
	case target.arrayed():
		return vulkan.ViewDescription{Type: vk.ImageViewType2DArray, Layers: layers}
	}
	return vulkan.ViewDescription{Type: vk.ImageViewType2D}
}

// placeholder returns what a sampler type reads in place of an incomplete texture: opaque black.
func (d *Device) placeholder(samplerType Enum) (textureBinding, error) {
	if binding, made := d.images.placeholders[samplerType]; made {
		return binding, nil
	}
	class := classifySampler(samplerType)
	shape := imageShape{storage: d.storage(class.placeholderFormat()), width: 1, height: 1, depth: 1}
	if class.target.multisampled() {
		shape.samples = d.grantSamples(shape.storage, 1)
	}
	store := &imageStore{base: shape, levels: 1, volume: class.target == target3D, cube: class.target == targetCube}
	if err := d.allocate(store); err != nil {
		return textureBinding{}, err
	}
	black := vulkan.ClearValue{Color: [4]uint32{3: math.Float32bits(1)}}
	if class.kind.Integer() {
		black.Color[3] = 1
	}
	d.gpu.ClearImage(store.gpu, 0, 0, store.gpu.Description().Layers, black)
	binding := textureBinding{
		view:    store.gpu.View(sampledView(class.target, 1)),
		sampler: d.gpu.Sampler(vkdesc.SamplerState{Compare: class.shadow, CompareOp: vk.CompareOpNever}),
	}
	if binding.view == nil {
		store.gpu.Release()
		return binding, nil
	}
	if d.images.placeholders == nil {
		d.images.placeholders = map[Enum]textureBinding{}
	}
	d.images.placeholders[samplerType] = binding
	return binding, nil
}
