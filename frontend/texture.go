package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// textureTarget numbers the kinds of texture.
type textureTarget uint8

const (
	target2D textureTarget = iota
	targetCube
	target3D
	target2DArray
	target1D
	target1DArray
	targetRectangle
	targetMultisample
	targetMultisampleArray
	targetBuffer
	targetCount
)

const cubeFaces = 6

var textureTargets = [targetCount]struct {
	name, proxy, binding Enum
	// dimensions is the number in the name of the call that defines the images.
	dimensions int
}{
	target2D:               {gl.TEXTURE_2D, gl.PROXY_TEXTURE_2D, gl.TEXTURE_BINDING_2D, 2},
	targetCube:             {gl.TEXTURE_CUBE_MAP, gl.PROXY_TEXTURE_CUBE_MAP, gl.TEXTURE_BINDING_CUBE_MAP, 2},
	target3D:               {gl.TEXTURE_3D, gl.PROXY_TEXTURE_3D, gl.TEXTURE_BINDING_3D, 3},
	target2DArray:          {gl.TEXTURE_2D_ARRAY, gl.PROXY_TEXTURE_2D_ARRAY, gl.TEXTURE_BINDING_2D_ARRAY, 3},
	target1D:               {gl.TEXTURE_1D, gl.PROXY_TEXTURE_1D, gl.TEXTURE_BINDING_1D, 1},
	target1DArray:          {gl.TEXTURE_1D_ARRAY, gl.PROXY_TEXTURE_1D_ARRAY, gl.TEXTURE_BINDING_1D_ARRAY, 2},
	targetRectangle:        {gl.TEXTURE_RECTANGLE, gl.PROXY_TEXTURE_RECTANGLE, gl.TEXTURE_BINDING_RECTANGLE, 2},
	targetMultisample:      {gl.TEXTURE_2D_MULTISAMPLE, gl.PROXY_TEXTURE_2D_MULTISAMPLE, gl.TEXTURE_BINDING_2D_MULTISAMPLE, 2},
	targetMultisampleArray: {gl.TEXTURE_2D_MULTISAMPLE_ARRAY, gl.PROXY_TEXTURE_2D_MULTISAMPLE_ARRAY, gl.TEXTURE_BINDING_2D_MULTISAMPLE_ARRAY, 3},
	targetBuffer:           {gl.TEXTURE_BUFFER, gl.TEXTURE_BUFFER, gl.TEXTURE_BINDING_BUFFER, 0},
}

func (t textureTarget) String() string { return textureTargets[t].name.String() }

func (t textureTarget) multisampled() bool {
	return t == targetMultisample || t == targetMultisampleArray
}

func (t textureTarget) mipmapped() bool { return t < targetRectangle }

func (t textureTarget) arrayed() bool {
	return t == target1DArray || t == target2DArray || t == targetMultisampleArray
}

// layered reports whether a level has several images that a framebuffer can choose among.
func (t textureTarget) layered() bool { return t.arrayed() || t == target3D || t == targetCube }

// targetsOffered returns how many of the targets the context has. They are ordered for this.
func (c *context) targetsOffered() textureTarget {
	switch c.api {
	case ES2:
		return target3D
	case ES3:
		return target1D
	}
	return targetCount
}

func (c *context) findTarget(name Enum) (textureTarget, bool) {
	for target := range c.targetsOffered() {
		if textureTargets[target].name == name {
			return target, true
		}
	}
	return 0, false
}

func (c *context) checkTarget(name Enum) (textureTarget, bool) {
	target, ok := c.findTarget(name)
	if !ok {
		c.fail(gl.INVALID_ENUM, "%v is not a texture target of %v", name, c.api)
	}
	return target, ok
}

// texture is a GL texture object.
type texture struct {
	// binding is what the last draw that sampled the texture bound.
	binding textureBinding
	sampler samplerState

	object
	device      *Device
	references  int
	attachments int
	target      textureTarget
	proxy       bool

	// images holds each level's faces in turn. Those never defined are nil.
	images []*glImage
	// chain is the store that has room for the mipmaps, as far as their shape is known.
	chain *imageStore
	// immutableLevels is 0 unless glTexStorage made the images.
	immutableLevels int
	fixedSamples    bool

	baseLevel, maxLevel int32
	swizzle             [4]Enum
	depthMode           Enum
	generateMipmap      bool
	priority            float32

	texels       bufferRange
	texelsFormat Enum
}

type textureUnit struct {
	// textures holds nil where the default texture is bound.
	textures [targetCount]*texture
	sampler  *sampler
}

func (c *context) newTexture(name uint32, target textureTarget) *texture {
	t := &texture{
		object: object{name: name}, device: c.device, references: 1, target: target, sampler: c.device.newSamplerState(),
		maxLevel: 1000, swizzle: pixel.IdentitySwizzle(), depthMode: gl.RED, priority: 1, fixedSamples: true, texelsFormat: gl.R8,
	}
	if c.api == Compatibility {
		t.depthMode, t.texelsFormat = gl.LUMINANCE, gl.LUMINANCE8
	}
	if !target.mipmapped() {
		t.sampler.MinFilter, t.sampler.Wrap = gl.LINEAR, [3]Enum{gl.CLAMP_TO_EDGE, gl.CLAMP_TO_EDGE, gl.CLAMP_TO_EDGE}
	}
	if target.multisampled() {
		t.sampler.MinFilter, t.sampler.MagFilter = gl.NEAREST, gl.NEAREST
	}
	if name != 0 {
		c.shared.images.textures.put(name, t)
	}
	return t
}

func (t *texture) isVolume() bool { return t.target == target3D }

func (t *texture) release() {
	if t.references--; t.references == 0 {
		t.clearImages()
		rebind(&t.texels.buffer, nil)
	}
}

// changed follows a change to what sampling the texture, or drawing to it, depends on.
func (t *texture) changed() {
	t.binding = textureBinding{}
	t.device.touch(dirtyTextures)
	if t.attachments > 0 {
		t.device.attachmentsChanged()
	}
}

func (c *context) textureOf(unit int, target textureTarget) *texture {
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

func (c *context) bindTexture(unit int, target textureTarget, t *texture) {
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
			if c.images.units[unit].textures[t.target] == t {
				c.bindTexture(unit, t.target, nil)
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
	case t != nil && t.target != kind:
		c.fail(gl.INVALID_OPERATION, "texture %d is a %v, not a %v", texture, t.target, kind)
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
	case int(first)+int(count) > c.limits.textureUnits:
		c.fail(code, "unit %d is past the last one, %d", int(first)+int(count)-1, c.limits.textureUnits-1)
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
		for target := range targetCount {
			c.bindTexture(int(unit), target, nil)
		}
	} else if t := c.namedTexture(texture); t != nil {
		c.bindTexture(int(unit), t.target, t)
	}
}

// BindTextures is BindTextureUnit for a run of units. A nil slice stands for zeros.
func (c *context) BindTextures(first uint32, count int32, textures []uint32) {
	c.bindUnits(first, count, textures, c.BindTextureUnit)
}

func (c *context) bindUnits(first uint32, count int32, names []uint32, bind func(unit, name uint32)) {
	if !c.checkUnits(first, count, gl.INVALID_OPERATION) {
		return
	}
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
