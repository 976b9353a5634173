package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/internal/translate/pixel"
)

var (
	textureSwizzles      = newFeature(since{desktop: 33, es: 30, extensions: "ARB_texture_swizzle"})
	automaticMipmaps     = newFeature(since{compatibility: 14, es: 11, esBefore: 20})
	immutableLevelsQuery = newFeature(since{desktop: 43, es: 30, extensions: "ARB_ES3_compatibility ARB_texture_view"})
	stencilTexturing     = newFeature(since{desktop: 43, es: 31, extensions: "ARB_stencil_texturing"})
	textureTargetQuery   = newFeature(since{desktop: 45, extensions: "ARB_direct_state_access"})
)

// parameterOwner is a texture whose parameters a call names. Its texture is nil if that was an error.
type parameterOwner struct {
	*texture
	// wrongTarget is the error for a parameter that the texture's target lacks.
	wrongTarget Enum
}

func (c *context) parameterTarget(target Enum) parameterOwner {
	return c.withParameters(parameterOwner{c.boundTexture(target), gl.INVALID_ENUM})
}

func (c *context) parameterTexture(name uint32) parameterOwner {
	return c.withParameters(parameterOwner{c.namedTexture(name), gl.INVALID_OPERATION})
}

func (c *context) withParameters(t parameterOwner) parameterOwner {
	if t.texture != nil && t.Target == pixel.TargetBuffer {
		c.fail(t.wrongTarget, "a buffer texture has no parameters")
		return parameterOwner{}
	}
	return t
}

func (c *context) hasTextureParameter(pname Enum) bool {
	switch pname {
	case gl.TEXTURE_BASE_LEVEL, gl.TEXTURE_MAX_LEVEL:
		return c.has(levelRanges)
	case gl.TEXTURE_SWIZZLE_R, gl.TEXTURE_SWIZZLE_G, gl.TEXTURE_SWIZZLE_B, gl.TEXTURE_SWIZZLE_A:
		return c.has(textureSwizzles)
	case gl.TEXTURE_SWIZZLE_RGBA:
		return c.has(textureSwizzles) && (c.isDesktop() || c.tolerates(tolerance.DesktopParameter))
	case gl.DEPTH_STENCIL_TEXTURE_MODE:
		return c.has(stencilTexturing)
	case gl.TEXTURE_CROP_RECT_OES:
		return c.has(es1)
	case gl.GENERATE_MIPMAP:
		return c.has(automaticMipmaps)
	case gl.TEXTURE_TILING_EXT:
		return c.has(memoryObjects)
	case gl.DEPTH_TEXTURE_MODE, gl.TEXTURE_PRIORITY:
		return c.has(legacyGL)
	}
	return false
}

func (c *context) texParameter(t parameterOwner, pname Enum, v parameterValue) {
	switch {
	case t.texture == nil || !c.checkParameterCount(pname, &v):
	case c.hasTextureParameter(pname):
		c.setTextureState(t.texture, pname, &v)
	case !c.hasSamplerParameter(pname):
		c.fail(gl.INVALID_ENUM, "%v is not a texture parameter that %v can set", pname, c.level)
	case t.Target.Multisampled() && pname != gl.TEXTURE_SRGB_DECODE_EXT:
		c.fail(t.wrongTarget, "a multisample texture has no %v", pname)
	case t.Target == pixel.TargetExternal && (pname == gl.TEXTURE_WRAP_S || pname == gl.TEXTURE_WRAP_T) && !c.checkChoice(pname, &v, gl.CLAMP_TO_EDGE):
	default:
		c.setSamplerState(&t.Sampler, pname, &v, !t.Target.Mipmapped())
	}
}

func setTextureField[T comparable](t *texture, field *T, value T) {
	if *field != value {
		*field = value
		t.Changed()
	}
}

func (c *context) setTextureState(t *texture, pname Enum, v *parameterValue) {
	switch number := v.integers[0]; pname {
	case gl.TEXTURE_BASE_LEVEL, gl.TEXTURE_MAX_LEVEL:
		if levels := int32(t.ImmutableLevels()); levels > 0 && t.Target.Mipmapped() && c.isDesktop() {
			number = min(number, levels-1)
		}
		switch {
		case number < 0:
			c.fail(gl.INVALID_VALUE, "%v is negative: %d", pname, number)
		case pname == gl.TEXTURE_MAX_LEVEL:
			setTextureField(t, &t.MaxLevel, number)
		case number != 0 && !t.Target.Mipmapped():
			c.fail(gl.INVALID_OPERATION, "the base level of a %v is always 0", t.Target)
		default:
			setTextureField(t, &t.BaseLevel, number)
		}
	case gl.DEPTH_TEXTURE_MODE:
		if mode := v.enum(); mode == gl.RED || mode == gl.LUMINANCE || mode == gl.INTENSITY || mode == gl.ALPHA {
			setTextureField(t, &t.depthMode, mode)
		} else {
			c.fail(gl.INVALID_ENUM, "%v is not a depth texture mode", mode)
		}
	case gl.DEPTH_STENCIL_TEXTURE_MODE:
		if c.checkChoice(pname, v, gl.DEPTH_COMPONENT, gl.STENCIL_INDEX) {
			setTextureField(t, &t.readsStencil, v.enum() == gl.STENCIL_INDEX)
		}
	case gl.TEXTURE_CROP_RECT_OES:
		t.crop = v.integers
	case gl.GENERATE_MIPMAP:
		t.generateMipmap = v.floats[0] != 0
	case gl.TEXTURE_TILING_EXT:
		if t.ImmutableLevels() > 0 {
			c.fail(gl.INVALID_OPERATION, "texture %d is immutable", t.name)
		} else if c.checkChoice(pname, v, gl.OPTIMAL_TILING_EXT, gl.LINEAR_TILING_EXT) {
			t.linear = v.enum() == gl.LINEAR_TILING_EXT
		}
	case gl.TEXTURE_PRIORITY:
		t.priority = clampUnit(v.floats[0])
	case gl.TEXTURE_SWIZZLE_RGBA:
		c.setSwizzle(t, 0, v.integers[:])
	default:
		c.setSwizzle(t, int(pname-gl.TEXTURE_SWIZZLE_R), v.integers[:1])
	}
}

func (c *context) setSwizzle(t *texture, first int, sources []int32) {
	swizzle := t.Swizzle
	for i, source := range sources {
		if source != gl.ZERO && source != gl.ONE && (source < gl.RED || source > gl.ALPHA) {
			c.fail(gl.INVALID_ENUM, "%v is not a component, GL_ZERO or GL_ONE", Enum(source))
			return
		}
		swizzle[first+i] = Enum(source)
	}
	setTextureField(t, &t.Swizzle, swizzle)
}

func (c *context) queryTexture(t parameterOwner, pname Enum, pure bool) *queryResult {
	out := c.emptyResult()
	switch {
	case t.texture == nil:
	case c.hasSamplerParameter(pname):
		c.querySamplerState(&t.Sampler.Sampler, pname, pure, out)
	case c.hasTextureParameter(pname):
		t.query(pname, out)
	case pname == gl.TEXTURE_IMMUTABLE_FORMAT:
		out.setBool(t.ImmutableLevels() > 0)
	case pname == gl.TEXTURE_IMMUTABLE_LEVELS && c.has(immutableLevelsQuery):
		out.setInt(t.origin.levels)
	case c.has(textureViews) && t.queryView(pname, out):
	case pname == gl.IMAGE_FORMAT_COMPATIBILITY_TYPE && c.has(imageUnits):
		out.setEnum(gl.IMAGE_FORMAT_COMPATIBILITY_BY_SIZE)
	case pname == gl.REQUIRED_TEXTURE_IMAGE_UNITS_OES && t.Target == pixel.TargetExternal:
		out.setInt(1)
	case pname == gl.TEXTURE_TARGET && c.has(textureTargetQuery):
		out.setEnum(t.Target.Enum())
	case pname == gl.TEXTURE_RESIDENT && c.has(legacyGL):
		out.setBool(true)
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a texture parameter of %v", pname, c.level)
	}
	return out
}

func (t *texture) query(pname Enum, out *queryResult) bool {
	switch pname {
	case gl.TEXTURE_BASE_LEVEL:
		return out.setInt32(t.BaseLevel)
	case gl.TEXTURE_MAX_LEVEL:
		return out.setInt32(t.MaxLevel)
	case gl.DEPTH_TEXTURE_MODE:
		return out.setEnum(t.depthMode)
	case gl.DEPTH_STENCIL_TEXTURE_MODE:
		return out.setEnum(choose(t.readsStencil, gl.STENCIL_INDEX, gl.DEPTH_COMPONENT))
	case gl.TEXTURE_CROP_RECT_OES:
		return out.setInt32(t.crop[:]...)
	case gl.GENERATE_MIPMAP:
		return out.setBool(t.generateMipmap)
	case gl.TEXTURE_TILING_EXT:
		return out.setEnum(choose(t.linear, gl.LINEAR_TILING_EXT, gl.OPTIMAL_TILING_EXT))
	case gl.TEXTURE_PRIORITY:
		return out.setNormalized(t.priority)
	case gl.TEXTURE_SWIZZLE_RGBA:
		return out.setEnum(t.Swizzle[:]...)
	}
	return out.setEnum(t.Swizzle[pname-gl.TEXTURE_SWIZZLE_R])
}
