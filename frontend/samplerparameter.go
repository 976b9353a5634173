package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/arity"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/internal/translate/pixel"
)

var (
	// levelRanges limits the levels of a texture, and the level of detail.
	levelRanges     = newFeature(since{desktop: 12, es: 30})
	depthComparison = newFeature(since{desktop: 14, es: 30, extensions: "EXT_shadow_samplers"})
	levelBias       = newFeature(since{desktop: 14})
	borderClamp     = newFeature(since{desktop: 13, es: 32, extensions: "EXT_texture_border_clamp OES_texture_border_clamp"})
	srgbDecode      = newFeature(since{extensions: "EXT_texture_sRGB_decode"})
	mirrorClamp     = newFeature(since{desktop: 44, extensions: "ARB_texture_mirror_clamp_to_edge EXT_texture_mirror_clamp_to_edge"})
)

func (c *context) checkParameterCount(pname Enum, v *parameterValue) bool {
	return c.checkParameter(pname, v, arity.TexParameter(pname))
}

func (c *context) hasSamplerParameter(pname Enum) bool {
	switch pname {
	case gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER, gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T:
		return true
	case gl.TEXTURE_WRAP_R:
		return c.has(volumeTextures)
	case gl.TEXTURE_MIN_LOD, gl.TEXTURE_MAX_LOD:
		return c.has(levelRanges)
	case gl.TEXTURE_COMPARE_MODE, gl.TEXTURE_COMPARE_FUNC:
		return c.has(depthComparison)
	case gl.TEXTURE_LOD_BIAS:
		return c.has(levelBias) || c.has(levelRanges) && c.tolerates(tolerance.DesktopParameter)
	case gl.TEXTURE_BORDER_COLOR:
		return c.has(borderClamp)
	case gl.TEXTURE_MAX_ANISOTROPY:
		return c.has(anisotropy)
	case gl.TEXTURE_SRGB_DECODE_EXT:
		return c.has(srgbDecode)
	}
	return false
}

func (c *context) hasWrapMode(mode Enum, rectangle bool) bool {
	switch mode {
	case gl.CLAMP_TO_EDGE:
		return true
	case gl.REPEAT, gl.MIRRORED_REPEAT:
		return !rectangle
	case gl.CLAMP_TO_BORDER:
		return c.has(borderClamp)
	case gl.CLAMP:
		return c.has(legacyGL) || c.tolerates(tolerance.LegacyClamp)
	case gl.MIRROR_CLAMP_TO_EDGE:
		return !rectangle && c.has(mirrorClamp)
	}
	return false
}

// setSamplerState sets a parameter that hasSamplerParameter accepts. Rectangle textures take fewer values.
func (c *context) setSamplerState(state *store.Sampler, pname Enum, v *parameterValue, rectangle bool) {
	s, value, valid := state.Sampler, v.enum(), true
	switch pname {
	case gl.TEXTURE_MIN_FILTER:
		s.MinFilter = value
		valid = !s.Mipmapped() || !rectangle && value >= gl.NEAREST_MIPMAP_NEAREST && value <= gl.LINEAR_MIPMAP_LINEAR
	case gl.TEXTURE_MAG_FILTER:
		s.MagFilter, valid = value, value == gl.NEAREST || value == gl.LINEAR
	case gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T:
		s.Wrap[pname-gl.TEXTURE_WRAP_S], valid = value, c.hasWrapMode(value, rectangle)
	case gl.TEXTURE_WRAP_R:
		s.Wrap[2], valid = value, c.hasWrapMode(value, rectangle)
	case gl.TEXTURE_COMPARE_MODE:
		s.CompareMode, valid = value, value == gl.NONE || value == gl.COMPARE_REF_TO_TEXTURE
	case gl.TEXTURE_COMPARE_FUNC:
		s.CompareFunc, valid = value, value >= gl.NEVER && value <= gl.ALWAYS
	case gl.TEXTURE_SRGB_DECODE_EXT:
		s.SkipDecode, valid = value == gl.SKIP_DECODE_EXT, value == gl.SKIP_DECODE_EXT || value == gl.DECODE_EXT
	case gl.TEXTURE_MIN_LOD:
		s.MinLOD = v.floats[0]
	case gl.TEXTURE_MAX_LOD:
		s.MaxLOD = v.floats[0]
	case gl.TEXTURE_LOD_BIAS:
		s.LODBias = v.floats[0]
	case gl.TEXTURE_BORDER_COLOR:
		s.Border = v.color
	case gl.TEXTURE_MAX_ANISOTROPY:
		if !(v.floats[0] >= 1) {
			c.fail(gl.INVALID_VALUE, "anisotropy %v is less than 1", v.floats[0])
			return
		}
		s.MaxAnisotropy = min(v.floats[0], c.caps.Limits.MaxSamplerAnisotropy)
	}
	if !valid {
		c.fail(gl.INVALID_ENUM, "%v is not a value for %v here", value, pname)
	} else {
		c.device.store.SetSampler(state, s)
	}
}

// querySamplerState answers for a parameter that hasSamplerParameter accepts. A pure query reads a border color as integers.
func (c *context) querySamplerState(s *pixel.Sampler, pname Enum, pure bool, out *queryResult) bool {
	switch pname {
	case gl.TEXTURE_MIN_FILTER:
		return out.setEnum(s.MinFilter)
	case gl.TEXTURE_MAG_FILTER:
		return out.setEnum(s.MagFilter)
	case gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T:
		return out.setEnum(s.Wrap[pname-gl.TEXTURE_WRAP_S])
	case gl.TEXTURE_WRAP_R:
		return out.setEnum(s.Wrap[2])
	case gl.TEXTURE_COMPARE_MODE:
		return out.setEnum(s.CompareMode)
	case gl.TEXTURE_COMPARE_FUNC:
		return out.setEnum(s.CompareFunc)
	case gl.TEXTURE_SRGB_DECODE_EXT:
		return out.setEnum(choose(s.SkipDecode, gl.SKIP_DECODE_EXT, gl.DECODE_EXT))
	case gl.TEXTURE_MIN_LOD:
		return out.setFloat(s.MinLOD)
	case gl.TEXTURE_MAX_LOD:
		return out.setFloat(s.MaxLOD)
	case gl.TEXTURE_LOD_BIAS:
		return out.setFloat(s.LODBias)
	case gl.TEXTURE_MAX_ANISOTROPY:
		return out.setFloat(s.MaxAnisotropy)
	}
	if pure {
		return out.setUint(s.Border[:]...)
	}
	var color [4]float32
	for i, bits := range s.Border {
		color[i] = math.Float32frombits(bits)
	}
	reportColor(c, &color, out)
	return true
}

// samplerWith returns a sampler if it and the parameter exist, or fails and returns nil.
func (c *context) samplerWith(name uint32, pname Enum) *sampler {
	s := c.namedSampler(name)
	if s != nil && !c.hasSamplerParameter(pname) {
		c.fail(gl.INVALID_ENUM, "%v is not a sampler parameter of %v", pname, c.level)
		return nil
	}
	return s
}

func (c *context) samplerParameter(name uint32, pname Enum, v parameterValue) {
	if s := c.samplerWith(name, pname); s != nil && c.checkParameterCount(pname, &v) {
		c.setSamplerState(&s.state, pname, &v, false)
	}
}

func (c *context) querySampler(name uint32, pname Enum, pure bool) *queryResult {
	out := c.emptyResult()
	if s := c.samplerWith(name, pname); s != nil {
		c.querySamplerState(&s.state.Sampler, pname, pure, out)
	}
	return out
}

// emptyResult returns the scratch result with no values, which is what a failed query gives.
func (c *context) emptyResult() *queryResult {
	out := c.scratchResult()
	out.reset(kindInteger)
	return out
}
