package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// GenerateMipmap fills the levels of the bound texture from its base level.
func (c *context) GenerateMipmap(target Enum) {
	c.checkAndGenerateMipmap(c.boundTexture(target), gl.INVALID_ENUM)
}

// GenerateTextureMipmap is GenerateMipmap for a named texture.
func (c *context) GenerateTextureMipmap(texture uint32) {
	c.checkAndGenerateMipmap(c.namedTexture(texture), gl.INVALID_OPERATION)
}

func (c *context) checkAndGenerateMipmap(t *texture, badTarget Enum) {
	if t == nil {
		return
	}
	base, _ := t.levelRange()
	switch img := t.image(0, base); {
	case !t.target.mipmapped():
		c.fail(badTarget, "a %v has no mipmaps", t.target)
	case t.target == targetCube && !t.consistent(base, base):
		c.fail(gl.INVALID_OPERATION, "the faces of cube map %d are missing or differ in size or format", t.name)
	case img.storage == nil && c.isES():
		c.fail(gl.INVALID_OPERATION, "the base level of texture %d has not been defined", t.name)
	case img.storage == nil:
	case !c.canFilterDown(img):
		c.fail(gl.INVALID_OPERATION, "mipmaps cannot be made for the format %v", img.internal)
	case !img.empty():
		c.generateMipmap(t)
	}
}

func (c *context) canFilterDown(img *glImage) bool {
	s := img.storage
	if c.isDesktop() {
		return !s.Kind.Integer() && s.StencilBits == 0 && (!s.Compressed() || s.CanCompress())
	}
	return s.IsColor() && !s.Compressed() && c.filterable(img, false) && (img.internal != s.Internal || c.colorRenderable(s))
}

// levelWritten keeps up the mipmaps of a texture that has the legacy GL_GENERATE_MIPMAP on.
func (c *context) levelWritten(t *texture, level int) {
	if !t.generateMipmap {
		return
	}
	if base, _ := t.levelRange(); level == base && t.consistent(base, base) && c.canFilterDown(t.image(0, base)) {
		c.generateMipmap(t)
	}
}

func (c *context) generateMipmap(t *texture) {
	base, last := t.levelRange()
	if last <= base {
		return
	}
	first := t.image(0, base)
	for level := base + 1; level <= last; level++ {
		for face := range t.faces() {
			t.define(face, level, first.internal, first.minified(level-base, t.isVolume()))
		}
	}
	store, err := t.gather(base, last)
	if err != nil {
		c.failBackend(err)
		return
	}
	const blitFeatures = vk.FormatFeatureBlitSrc | vk.FormatFeatureBlitDst | vk.FormatFeatureSampledImageFilterLinear
	onDevice := first.storage.IsColor() && !first.storage.Compressed() && c.caps.Supports(first.storage.Vulkan, blitFeatures)
	if !onDevice {
		c.slowPath("mipmaps of format " + first.internal.String() + " are made on the CPU, which waits for the device")
	}
	for level := base + 1; level <= last; level++ {
		for face := range t.faces() {
			src, dst := t.image(face, level-1), t.image(face, level)
			if onDevice {
				c.gpu.BlitImage(store.gpu, dst.region(dst.whole(), 0), store.gpu, src.region(src.whole(), 0), vk.FilterLinear)
			} else {
				c.halveOnHost(dst, src)
			}
		}
	}
}

func (c *context) halveOnHost(dst, src *glImage) {
	aspects := aspectsOf(src.storage.Format)
	planes := c.readPixels(src, src.whole(), aspects)
	if planes == nil {
		return
	}
	layout := planes[0].Layout
	half := pixel.TightPixels(layout, make([]byte, dst.width*dst.height*dst.depth*layout.Bytes()), dst.width, dst.height)
	src.whole().conversion().Halve(half, planes[0], src.store.volume, src.storage.SRGB)
	c.device.writePixels(dst, dst.whole(), aspects, half)
}
