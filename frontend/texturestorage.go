package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// TexStorage1D gives a 1D texture all its levels, for good.
func (c *context) TexStorage1D(target Enum, levels int32, internalformat Enum, width int32) {
	c.texStorage(c.selectTarget(target, 1, withProxies|wholeCube), levels, newImageRequest(0, internalformat, width, 1, 1, 0))
}

// TexStorage2D gives a 2D, rectangle, cube map or 1D array texture all its levels, for good.
func (c *context) TexStorage2D(target Enum, levels int32, internalformat Enum, width, height int32) {
	c.texStorage(c.selectTarget(target, 2, withProxies|wholeCube), levels, newImageRequest(0, internalformat, width, height, 1, 0))
}

// TexStorage3D gives a 3D or 2D array texture all its levels, for good.
func (c *context) TexStorage3D(target Enum, levels int32, internalformat Enum, width, height, depth int32) {
	c.texStorage(c.selectTarget(target, 3, withProxies|wholeCube), levels, newImageRequest(0, internalformat, width, height, depth, 0))
}

// TextureStorage1D is TexStorage1D for a named texture.
func (c *context) TextureStorage1D(texture uint32, levels int32, internalformat Enum, width int32) {
	c.texStorage(c.selectNamed(texture, 1, wholeCube), levels, newImageRequest(0, internalformat, width, 1, 1, 0))
}

// TextureStorage2D is TexStorage2D for a named texture.
func (c *context) TextureStorage2D(texture uint32, levels int32, internalformat Enum, width, height int32) {
	c.texStorage(c.selectNamed(texture, 2, wholeCube), levels, newImageRequest(0, internalformat, width, height, 1, 0))
}

// TextureStorage3D is TexStorage3D for a named texture.
func (c *context) TextureStorage3D(texture uint32, levels int32, internalformat Enum, width, height, depth int32) {
	c.texStorage(c.selectNamed(texture, 3, wholeCube), levels, newImageRequest(0, internalformat, width, height, depth, 0))
}

func (c *context) texStorage(s textureFace, levels int32, r imageRequest) {
	if s.texture == nil {
		return
	}
	storage := c.sizedFormat(r.internal)
	switch {
	case !c.textureMayHave(storage) || r.internal == gl.ETC1_RGB8_OES:
		c.fail(gl.INVALID_ENUM, "%v is not a sized texture format of %v", r.internal, c.level)
	case levels < 1 || r.size.Empty():
		c.fail(gl.INVALID_VALUE, "the size and the number of levels must be at least 1")
	case c.checkRequest(s, r):
		c.fixStorage(s, int(levels), r, storage, 0)
	}
}

// fixStorage makes a texture immutable, and reports whether it did.
func (c *context) fixStorage(t textureFace, levels int, r imageRequest, storage *pixel.Storage, samples int) bool {
	shape, ok := c.checkShape(t.texture, r, storage, samples)
	switch {
	case !ok:
		return false
	case t.name == 0 && !t.proxy:
		c.fail(gl.INVALID_OPERATION, "the default texture cannot be made immutable")
		return false
	case shape.Storage == nil:
		t.Clear()
		return false
	case levels > t.ChainLength(shape):
		c.fail(gl.INVALID_OPERATION, "a %v of this size has at most %d levels, not %d", t.Target, t.ChainLength(shape), levels)
		return false
	case t.proxy:
		t.Clear()
		t.DefineLevels(0, levels-1, r.internal, shape)
		return true
	case t.source != nil:
		ok = c.succeeded(t.FixIn(t.source, levels, r.internal, shape))
	default:
		ok = c.succeeded(t.Fix(levels, r.internal, shape))
	}
	t.origin.levels = t.ImmutableLevels()
	return ok
}

// multisampleRequest is what the calls that define a multisample texture are given.
type multisampleRequest struct {
	imageRequest
	samples          int32
	fixed, immutable bool
}

// TexImage2DMultisample defines a multisample texture.
func (c *context) TexImage2DMultisample(target Enum, samples int32, internalformat Enum, width, height int32, fixedsamplelocations bool) {
	c.texMultisample(c.selectTarget(target, 2, withProxies|onlyMultisample),
		multisampleRequest{newImageRequest(0, internalformat, width, height, 1, 0), samples, fixedsamplelocations, false})
}

// TexImage3DMultisample defines a multisample array texture.
func (c *context) TexImage3DMultisample(target Enum, samples int32, internalformat Enum, width, height, depth int32, fixedsamplelocations bool) {
	c.texMultisample(c.selectTarget(target, 3, withProxies|onlyMultisample),
		multisampleRequest{newImageRequest(0, internalformat, width, height, depth, 0), samples, fixedsamplelocations, false})
}

// TexStorage2DMultisample defines a multisample texture for good.
func (c *context) TexStorage2DMultisample(target Enum, samples int32, internalformat Enum, width, height int32, fixedsamplelocations bool) {
	c.texMultisample(c.selectTarget(target, 2, withProxies|onlyMultisample),
		multisampleRequest{newImageRequest(0, internalformat, width, height, 1, 0), samples, fixedsamplelocations, true})
}

// TexStorage3DMultisample defines a multisample array texture for good.
func (c *context) TexStorage3DMultisample(target Enum, samples int32, internalformat Enum, width, height, depth int32, fixedsamplelocations bool) {
	c.texMultisample(c.selectTarget(target, 3, withProxies|onlyMultisample),
		multisampleRequest{newImageRequest(0, internalformat, width, height, depth, 0), samples, fixedsamplelocations, true})
}

// TextureStorage2DMultisample is TexStorage2DMultisample for a named texture.
func (c *context) TextureStorage2DMultisample(texture uint32, samples int32, internalformat Enum, width, height int32, fixedsamplelocations bool) {
	c.texMultisample(c.selectNamed(texture, 2, onlyMultisample),
		multisampleRequest{newImageRequest(0, internalformat, width, height, 1, 0), samples, fixedsamplelocations, true})
}

// TextureStorage3DMultisample is TexStorage3DMultisample for a named texture.
func (c *context) TextureStorage3DMultisample(texture uint32, samples int32, internalformat Enum, width, height, depth int32, fixedsamplelocations bool) {
	c.texMultisample(c.selectNamed(texture, 3, onlyMultisample),
		multisampleRequest{newImageRequest(0, internalformat, width, height, depth, 0), samples, fixedsamplelocations, true})
}

func (c *context) texMultisample(s textureFace, r multisampleRequest) {
	if !c.checkRequest(s, r.imageRequest) {
		return
	}
	storage := c.renderableFormat(r.internal)
	switch {
	case r.samples < 1 || r.immutable && r.size.Empty():
		c.fail(gl.INVALID_VALUE, "the size and the number of samples must be at least 1")
	case !c.textureMayHave(storage) || r.immutable && storage.Internal != r.internal:
		c.fail(gl.INVALID_ENUM, "%v is not a format that a multisample texture can have", r.internal)
	case int(r.samples) > c.device.store.MaxSamples(storage) && s.proxy:
		s.Clear()
	case int(r.samples) > c.device.store.MaxSamples(storage):
		c.fail(gl.INVALID_OPERATION, "%v has at most %d samples, not %d", r.internal, c.device.store.MaxSamples(storage), r.samples)
	case c.defineMultisample(s, r, storage):
		s.fixedSamples = r.fixed
		s.Changed()
	}
}

// defineMultisample gives a texture its one image, and reports whether it did.
func (c *context) defineMultisample(t textureFace, r multisampleRequest, storage *pixel.Storage) bool {
	samples := c.device.store.GrantSamples(storage, int(r.samples))
	if r.immutable {
		return c.fixStorage(t, 1, r.imageRequest, storage, samples)
	}
	shape, ok := c.checkShape(t.texture, r.imageRequest, storage, samples)
	if ok {
		t.Define(0, 0, r.internal, shape)
	}
	return ok
}
