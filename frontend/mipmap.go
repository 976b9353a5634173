package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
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
	base, _ := t.LevelRange()
	switch img := t.Image(0, base); {
	case !t.Target.Mipmapped():
		c.fail(badTarget, "a %v has no mipmaps", t.Target)
	case t.Target == pixel.TargetCube && !t.Consistent(base, base):
		c.fail(gl.INVALID_OPERATION, "the faces of cube map %d are missing or differ in size or format", t.name)
	case img.Storage == nil && c.isES():
		c.fail(gl.INVALID_OPERATION, "the base level of texture %d has not been defined", t.name)
	case img.Storage == nil:
	case !c.canFilterDown(img):
		c.fail(gl.INVALID_OPERATION, "mipmaps cannot be made for the format %v", img.Internal)
	case !img.Empty():
		c.generateMipmap(t)
	}
}

func (c *context) canFilterDown(img *store.Image) bool {
	s := img.Storage
	if c.isDesktop() {
		return !s.Kind.Integer() && s.StencilBits == 0 && (!s.Compressed() || s.CanCompress())
	}
	return s.IsColor() && !s.Compressed() && c.filterable(img, false) && (img.Internal != s.Internal || c.colorRenderable(s))
}

// levelWritten keeps up the mipmaps of a texture that has the legacy GL_GENERATE_MIPMAP on.
func (c *context) levelWritten(t *texture, level int) {
	if !t.generateMipmap {
		return
	}
	if base, _ := t.LevelRange(); level == base && t.Consistent(base, base) && c.canFilterDown(t.Image(0, base)) {
		c.generateMipmap(t)
	}
}

func (c *context) generateMipmap(t *texture) {
	base, last := t.LevelRange()
	if last <= base {
		return
	}
	if first := t.Image(0, base); !c.device.store.FiltersDown(first.Storage) {
		c.emulated("mipmaps of format "+first.Internal.String()+" are made on the CPU, which waits for the device",
			"upload the levels, or use a format that the device can filter and draw to, such as GL_RGBA8")
	}
	c.succeeded(t.GenerateMipmaps(base, last))
}
