package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// ClearTexImage fills a level of a texture with one pixel, or with zeros if data is null.
func (c *context) ClearTexImage(texture uint32, level int32, format, typ Enum, data Pointer) {
	c.clearTexture(texture, level, nil, pixelForm{format, typ}, data)
}

// ClearTexSubImage is ClearTexImage for a box. A cube map's faces are its layers.
func (c *context) ClearTexSubImage(texture uint32, level, xoffset, yoffset, zoffset, width, height, depth int32, format, typ Enum, data Pointer) {
	part := newBox(xoffset, yoffset, zoffset, width, height, depth)
	c.clearTexture(texture, level, &part, pixelForm{format, typ}, data)
}

func (c *context) clearTexture(name uint32, level int32, part *pixel.Box, form pixelForm, data Pointer) {
	t := c.namedTexture(name)
	if t == nil {
		return
	}
	if t.Target >= pixel.TargetBuffer {
		c.fail(gl.INVALID_OPERATION, "a %v cannot be cleared", t.Target)
		return
	}
	s := textureFace{texture: t, allFaces: t.Target == pixel.TargetCube}
	img := c.checkSubImage(s, level, pixel.Box{})
	if img == nil {
		return
	}
	whole := s.extent(int(level))
	b := whole
	if part != nil {
		b = s.stored(*part)
	}
	switch layout, ok := c.pixelLayout(form); {
	case !ok:
	case img.Storage.Compressed():
		c.fail(gl.INVALID_OPERATION, "an image of the compressed format %v cannot be cleared", img.Internal)
	case form.aspects() != img.Storage.Aspects() || !form.readableFrom(img.Storage.Format) || form.format == gl.COLOR_INDEX || form.typ == gl.BITMAP:
		c.fail(gl.INVALID_OPERATION, "an image of format %v cannot be cleared with a %v pixel", img.Internal, form.format)
	case b.Negative():
		c.fail(gl.INVALID_VALUE, "the size %d×%d×%d is negative", part.Width, part.Height, part.Depth)
	case !b.Inside(whole):
		c.fail(gl.INVALID_OPERATION, "the region is not inside level %d of texture %d", level, name)
	default:
		value, ok := c.pointerBytes(nil, data, layout.Bytes())
		if value == nil {
			layout = img.Storage.ExactLayout()
			value = make([]byte, layout.Bytes())
		}
		if !ok {
			return
		}
		c.beginCommand()
		for part := range s.parts(int(level), b) {
			c.succeeded(c.device.store.Fill(part.image, part.box, pixel.TightPixels(layout, value, 1, 1)))
		}
		c.dirty |= dirtyFramebuffer
	}
}

func (c *context) captureClearTexImage(texture uint32, level int32, format, typ Enum, data Pointer) listStep {
	return c.capturePixel(format, typ, data, func(c *context, kept Pointer) { c.ClearTexImage(texture, level, format, typ, kept) })
}

func (c *context) captureClearTexSubImage(texture uint32, level, xoffset, yoffset, zoffset, width, height, depth int32, format, typ Enum, data Pointer) listStep {
	return c.capturePixel(format, typ, data, func(c *context, kept Pointer) {
		c.ClearTexSubImage(texture, level, xoffset, yoffset, zoffset, width, height, depth, format, typ, kept)
	})
}
