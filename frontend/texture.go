package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

var (
	cubeMaps                 = newFeature(since{desktop: 13, es: 20, extensions: "OES_texture_cube_map"})
	volumeTextures           = newFeature(since{desktop: 12, es: 30, extensions: "OES_texture_3D"})
	arrayTextures            = newFeature(since{desktop: 30, es: 30, extensions: "EXT_texture_array"})
	rowArrayTextures         = newFeature(since{desktop: 30, extensions: "EXT_texture_array"})
	cubeMapArrays            = newFeature(since{desktop: 40, es: 32, extensions: "ARB_texture_cube_map_array EXT_texture_cube_map_array OES_texture_cube_map_array"})
	rectangleTextures        = newFeature(since{desktop: 31, extensions: "ARB_texture_rectangle"})
	externalTextures         = newFeature(since{extensions: "OES_EGL_image_external"})
	multisampleTextures      = newFeature(since{desktop: 32, es: 31, extensions: "ARB_texture_multisample"})
	multisampleArrayTextures = newFeature(since{desktop: 32, es: 32, extensions: "ARB_texture_multisample OES_texture_storage_multisample_2d_array"})
)

var textureTargets = [pixel.TargetCount]struct {
	proxy, binding Enum
	// dimensions is the number in the name of the call that defines the images.
	dimensions int
	feature    feature
}{
	pixel.Target2D:               {proxy: gl.PROXY_TEXTURE_2D, binding: gl.TEXTURE_BINDING_2D, dimensions: 2},
	pixel.TargetCube:             {gl.PROXY_TEXTURE_CUBE_MAP, gl.TEXTURE_BINDING_CUBE_MAP, 2, cubeMaps},
	pixel.Target3D:               {gl.PROXY_TEXTURE_3D, gl.TEXTURE_BINDING_3D, 3, volumeTextures},
	pixel.Target2DArray:          {gl.PROXY_TEXTURE_2D_ARRAY, gl.TEXTURE_BINDING_2D_ARRAY, 3, arrayTextures},
	pixel.Target1D:               {gl.PROXY_TEXTURE_1D, gl.TEXTURE_BINDING_1D, 1, desktopGL},
	pixel.Target1DArray:          {gl.PROXY_TEXTURE_1D_ARRAY, gl.TEXTURE_BINDING_1D_ARRAY, 2, rowArrayTextures},
	pixel.TargetCubeArray:        {gl.PROXY_TEXTURE_CUBE_MAP_ARRAY, gl.TEXTURE_BINDING_CUBE_MAP_ARRAY, 3, cubeMapArrays},
	pixel.TargetRectangle:        {gl.PROXY_TEXTURE_RECTANGLE, gl.TEXTURE_BINDING_RECTANGLE, 2, rectangleTextures},
	pixel.TargetMultisample:      {gl.PROXY_TEXTURE_2D_MULTISAMPLE, gl.TEXTURE_BINDING_2D_MULTISAMPLE, 2, multisampleTextures},
	pixel.TargetMultisampleArray: {gl.PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY, gl.TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, 3, multisampleArrayTextures},
	pixel.TargetBuffer:           {gl.TEXTURE_BUFFER, gl.TEXTURE_BINDING_BUFFER, 0, texelBuffers},
	pixel.TargetExternal:         {gl.TEXTURE_EXTERNAL_OES, gl.TEXTURE_BINDING_EXTERNAL_OES, 0, externalTextures},
}

func (c *context) hasTarget(target pixel.Target) bool { return c.has(textureTargets[target].feature) }

func (c *context) findTarget(name Enum) (pixel.Target, bool) {
	for target := range pixel.TargetCount {
		if target.Enum() == name {
			return target, c.hasTarget(target)
		}
	}
	return 0, false
}

func (c *context) checkTarget(name Enum) (pixel.Target, bool) {
	target, ok := c.findTarget(name)
	if !ok {
		c.fail(gl.INVALID_ENUM, "%v is not a texture target of %v", name, c.level)
	}
	return target, ok
}

// texture is a GL texture object.
type texture struct {
	store.Texture
	object
	references int
	proxy      bool

	fixedSamples bool
	depthMode    Enum
	// readsStencil selects the stencil of a depth-stencil format for sampling.
	readsStencil   bool
	origin         viewOrigin
	generateMipmap bool
	priority       float32
	// linear is the tiling for storage in a memory object.
	linear bool
	// crop is the rectangle that glDrawTexOES shows.
	crop [4]int32

	texels       bufferRange
	texelsFormat Enum
	// spread is nil until a draw reads texels of an alpha, luminance or intensity format.
	spread *store.SpreadTexels
}

type textureUnit struct {
	// textures holds nil where the default texture is bound.
	textures [pixel.TargetCount]*texture
	sampler  *sampler
}

func (c *context) newTexture(name uint32, target pixel.Target) *texture {
	t := &texture{object: object{name: name}, references: 1, depthMode: gl.RED, priority: 1, fixedSamples: true, texelsFormat: gl.R8}
	c.device.store.InitTexture(&t.Texture, target)
	if c.has(legacyGL) {
		t.depthMode, t.texelsFormat = gl.LUMINANCE, gl.LUMINANCE8
	}
	if !target.Mipmapped() {
		t.Sampler.MinFilter, t.Sampler.Wrap = gl.LINEAR, [3]Enum{gl.CLAMP_TO_EDGE, gl.CLAMP_TO_EDGE, gl.CLAMP_TO_EDGE}
	}
	if target.Multisampled() {
		t.Sampler.MinFilter, t.Sampler.MagFilter = gl.NEAREST, gl.NEAREST
	}
	if name != 0 {
		c.shared.images.textures.put(name, t)
	}
	return t
}

func (t *texture) release() {
	if t.references--; t.references == 0 {
		t.Clear()
		rebind(&t.texels.buffer, nil)
		if t.spread != nil {
			t.spread.Free()
		}
	}
}

func (c *context) textureOf(unit int, target pixel.Target) *texture {
	if t := c.images.units[unit].textures[target]; t != nil {
		return t
	}
	return c.images.defaults[target]
}

// boundTexture returns the texture that a target of the active unit holds, or fails and returns nil.
func (c *context) boundTexture(name Enum) *texture {
	if target, ok := c.checkTarget(name); ok {
		return c.textureOf(c.images.activeUnit, target)
	}
	return nil
}

// namedTexture returns a texture for direct state access, or fails and returns nil.
func (c *context) namedTexture(name uint32) *texture {
	t := c.shared.images.textures.get(name)
	if t == nil {
		c.fail(gl.INVALID_OPERATION, "%d is not a texture", name)
	}
	return t
}

func (c *context) bindTexture(unit int, target pixel.Target, t *texture) {
	slot := &c.images.units[unit].textures[target]
	if *slot == t {
		return
	}
	if t != nil {
		t.references++
	}
	if *slot != nil {
		(*slot).release()
	}
	*slot = t
	c.dirty |= dirtyTextures
}

// GenTextures reserves texture names.
func (c *context) GenTextures(textures []uint32) { c.shared.images.textures.reserve(textures) }

// CreateTextures makes textures of a target.
func (c *context) CreateTextures(target Enum, textures []uint32) {
	if kind, ok := c.checkTarget(target); ok {
		for i := range textures {
			textures[i] = c.newTexture(c.shared.images.textures.reserveOne(), kind).name
		}
	}
}

// DeleteTextures frees texture names, and takes the textures off this context's units and bound framebuffers.
func (c *context) DeleteTextures(textures []uint32) {
	for _, name := range textures {
		t := c.shared.images.textures.remove(name)
		if t == nil {
			continue
		}
		for unit := 0; unit < c.limits.textureUnits && t.references > 1; unit++ {
			if c.images.units[unit].textures[t.Target] == t {
				c.bindTexture(unit, t.Target, nil)
			}
		}
		for unit := 0; unit < maxImageUnits && t.references > 1; unit++ {
			if c.images.imageUnits[unit].texture == t {
				c.setImageUnit(unit, c.emptyImageUnit())
			}
		}
		c.detachFromBound(func(a *attachment) bool { return a.texture == t })
		t.release()
	}
}

// IsTexture reports whether a name is that of a texture.
func (c *context) IsTexture(texture uint32) bool { return c.shared.images.textures.get(texture) != nil }

// ActiveTexture selects the unit that texture calls act on.
func (c *context) ActiveTexture(texture Enum) {
	if texture-gl.TEXTURE0 >= Enum(c.limits.textureUnits) {
		c.fail(gl.INVALID_ENUM, "%v is not one of the %d texture units", texture, c.limits.textureUnits)
		return
	}
	c.images.activeUnit = int(texture - gl.TEXTURE0)
}

// BindTexture binds a texture to a target of the active unit.
func (c *context) BindTexture(target Enum, texture uint32) {
	kind, ok := c.checkTarget(target)
	if !ok {
		return
	}
	textures := &c.shared.images.textures
	t := textures.get(texture)
	switch {
	case t != nil && t.Target != kind:
		c.fail(gl.INVALID_OPERATION, "texture %d is a %v, not a %v", texture, t.Target, kind)
		return
	case t == nil && texture != 0:
		if !c.mayCreateOnBind(textures.reserved(texture), "texture", texture) {
			return
		}
		t = c.newTexture(texture, kind)
	}
	c.bindTexture(c.images.activeUnit, kind, t)
}

// checkUnits checks a run of texture units, and fails with a code if it goes past the last.
func (c *context) checkUnits(first uint32, count int32, code Enum) bool {
	switch {
	case count < 0:
		c.fail(gl.INVALID_VALUE, "count %d is negative", count)
	case int64(first)+int64(count) > int64(c.limits.textureUnits):
		c.fail(code, "unit %d is past the last one, %d", int64(first)+int64(count)-1, c.limits.textureUnits-1)
	default:
		return true
	}
	return false
}

// BindTextureUnit binds a texture to its own target of a unit. Texture 0 resets all the unit's targets.
func (c *context) BindTextureUnit(unit, texture uint32) {
	if !c.checkUnits(unit, 1, gl.INVALID_VALUE) {
		return
	}
	if texture == 0 {
		for target := range pixel.TargetCount {
			c.bindTexture(int(unit), target, nil)
		}
	} else if t := c.namedTexture(texture); t != nil {
		c.bindTexture(int(unit), t.Target, t)
	}
}

// BindTextures is BindTextureUnit for a run of units. A nil slice stands for zeros.
func (c *context) BindTextures(first uint32, count int32, textures []uint32) {
	c.bindUnits(first, count, textures, c.BindTextureUnit)
}

func (c *context) bindUnits(first uint32, count int32, names []uint32, bind func(unit, name uint32)) {
	if c.checkUnits(first, count, gl.INVALID_OPERATION) {
		c.bindEach(first, count, names, bind)
	}
}

// bindEach binds a run of units that exist. Nil names stand for zeros.
func (c *context) bindEach(first uint32, count int32, names []uint32, bind func(unit, name uint32)) {
	if names == nil {
		names = make([]uint32, count)
	}
	if len(names) < int(count) {
		c.fail(gl.INVALID_VALUE, "there are %d names for %d units", len(names), count)
		return
	}
	for i, name := range names[:count] {
		bind(first+uint32(i), name)
	}
}
