package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// textureForSampler returns what a shader's sampler reads from a unit. unsaturated says that the shader does
// nothing for GL_CLAMP.
func (c *context) textureForSampler(unit int, samplerType Enum, unsaturated bool) store.Binding {
	t := c.textureOf(unit, pixel.ClassifySampler(samplerType).Target)
	state := c.samplerOf(unit, t)
	reading := store.Reading{Type: samplerType, Bias: c.legacy.lodBias[unit], Seamless: c.fixed.seamlessCubeMaps, Unsaturated: unsaturated, Rules: uint8(c.api)}
	if binding, valid := t.Bound(state, &reading); valid {
		return *binding
	}
	binding, err := c.resolveTexture(t, state, reading)
	c.succeeded(err)
	return binding
}

// addSaturation has a variant clamp the coordinates of a slot, and reports whether one can.
func addSaturation(words *[4]uint32, slot *executable.SamplerSlot, saturation pixel.Saturation) bool {
	number, ok := slot.InFragmentStage()
	if !ok || number >= 32 {
		return false
	}
	for i := range words {
		words[i] |= uint32(saturation) >> i & 1 << number
	}
	return true
}

// samplerOf returns the state with which a unit samples a texture.
func (c *context) samplerOf(unit int, t *texture) *store.Sampler {
	if s := c.images.units[unit].sampler; s != nil {
		return &s.state
	}
	return &t.Sampler
}

// whyIncomplete says why a texture cannot be sampled with some state, or is empty if it can.
func (c *context) whyIncomplete(t *texture, state *pixel.Sampler) string {
	base, _ := t.LevelRange()
	img, why := t.Image(0, base), t.whyLacksImages(state)
	if why == "" && !t.Target.Multisampled() && state.Interpolates() && (t.samplesStencil(img) || !c.filterable(img, state.CompareMode != gl.NONE)) {
		return "its format can only be sampled with nearest filters"
	}
	return why
}

// whyLacksImages is whyIncomplete with no regard to the format.
func (t *texture) whyLacksImages(state *pixel.Sampler) string {
	switch base, last := t.LevelRange(); {
	case t.Image(0, base).Empty():
		return "its base level has no image"
	case !t.Consistent(base, base):
		return "its faces differ in size or format"
	case state.Mipmapped() && !t.Target.Multisampled() && (t.Target == pixel.TargetRectangle || !t.Consistent(base, last)):
		return "its minifying filter needs mipmaps, and it has no full set"
	}
	return ""
}

func (c *context) resolveTexture(t *texture, state *store.Sampler, reading store.Reading) (store.Binding, error) {
	base, _ := t.LevelRange()
	why, img := c.whyIncomplete(t, &state.Sampler), t.Image(0, base)
	if why != "" && t.whyLacksImages(&state.Sampler) == "" {
		if tolerated := c.tolerateFilters(t, img, state); tolerated != nil {
			why, state = "", tolerated
		}
	}
	switch {
	case why != "":
		if t.name != 0 && t.HasImages() {
			c.warn("a draw samples texture %d, which reads as black because %s", t.name, why)
		}
	case !pixel.ClassifySampler(reading.Type).Reads(t.sampledFormat(img, reading.Type)) || t.Target.Multisampled() && img.Samples < 2:
		c.warn("a draw reads texture %d, of format %v, through a %v; it gets black", t.name, img.Internal, reading.Type)
	case t.samplesStencil(img):
		return t.Bind(state, reading, gl.STENCIL_INDEX)
	case c.isES() && img.Internal != img.Storage.Internal:
		return t.Bind(state, reading, gl.LUMINANCE) // as OES_depth_texture has it
	default:
		return t.Bind(state, reading, t.depthMode)
	}
	return t.BindPlaceholder(state, reading)
}

// tolerateFilters returns the state with which to sample a texture whose format forbids its filters, or nil.
func (c *context) tolerateFilters(t *texture, img *store.Image, state *store.Sampler) *store.Sampler {
	if img.Storage.DepthBits > 0 && !t.samplesStencil(img) {
		if c.tolerates(tolerance.FilteredDepth) {
			return state
		}
	} else if c.tolerates(tolerance.UnfilterableTexture) {
		nearest := *state
		if nearest.MagFilter, nearest.MinFilter = gl.NEAREST, gl.NEAREST; state.Mipmapped() {
			nearest.MinFilter = gl.NEAREST_MIPMAP_NEAREST
		}
		return &nearest
	}
	return nil
}

func (t *texture) samplesStencil(img *store.Image) bool {
	return img.Storage.StencilBits > 0 && (t.readsStencil || img.Storage.DepthBits == 0)
}

// sampledFormat returns the format of what a shader reads from one of the texture's images.
func (t *texture) sampledFormat(img *store.Image, samplerType Enum) *pixel.Format {
	if t.samplesStencil(img) {
		return pixel.LookupFormat(gl.STENCIL_INDEX8)
	}
	return t.SampledAs(img, pixel.ClassifySampler(samplerType)).Format
}

// TextureBarrier lets later draws sample what earlier ones drew to a texture that is still attached. The backend
// orders those by itself, for each draw that does both.
func (c *context) TextureBarrier() {}
