package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// GetTexImage reads an image of the bound texture.
func (c *context) GetTexImage(target Enum, level int32, format, typ Enum, pixels Pointer) {
	c.getTexImage(c.selectTarget(target, anyDimensions, 0), level, nil, pixelForm{format, typ}, noLimit, pixels)
}

// GetnTexImage is GetTexImage with a limit on the bytes written.
func (c *context) GetnTexImage(target Enum, level int32, format, typ Enum, bufSize int32, pixels Pointer) {
	c.getTexImage(c.selectTarget(target, anyDimensions, 0), level, nil, pixelForm{format, typ}, c.packLimit(bufSize), pixels)
}

// GetTextureImage reads a level of a named texture, with all faces of a cube map.
func (c *context) GetTextureImage(texture uint32, level int32, format, typ Enum, bufSize int32, pixels Pointer) {
	c.getTexImage(c.selectNamed(texture, anyDimensions, 0), level, nil, pixelForm{format, typ}, c.packLimit(bufSize), pixels)
}

// packLimit returns the limit that a bufSize sets. It is about client memory only.
func (c *context) packLimit(bufSize int32) int {
	if c.buffers.pixelPack != nil {
		return noLimit
	}
	return int(bufSize)
}

// GetCompressedTexImage reads the blocks of an image of the bound texture.
func (c *context) GetCompressedTexImage(target Enum, level int32, img Pointer) {
	c.getCompressedTexImage(c.selectTarget(target, anyDimensions, 0), level, nil, noLimit, img)
}

// GetnCompressedTexImage is GetCompressedTexImage with a limit on the bytes written.
func (c *context) GetnCompressedTexImage(target Enum, lod, bufSize int32, pixels Pointer) {
	c.getCompressedTexImage(c.selectTarget(target, anyDimensions, 0), lod, nil, c.packLimit(bufSize), pixels)
}

// GetCompressedTextureImage reads the blocks of a level of a named texture, with all faces of a cube map.
func (c *context) GetCompressedTextureImage(texture uint32, level, bufSize int32, pixels Pointer) {
	c.getCompressedTexImage(c.selectNamed(texture, anyDimensions, 0), level, nil, c.packLimit(bufSize), pixels)
}

// GetTextureSubImage is GetTextureImage for a box.
func (c *context) GetTextureSubImage(texture uint32, level, xoffset, yoffset, zoffset, width, height, depth int32, format, typ Enum, bufSize int32, pixels Pointer) {
	part := newBox(xoffset, yoffset, zoffset, width, height, depth)
	c.getTexImage(c.selectNamed(texture, anyDimensions, 0), level, &part, pixelForm{format, typ}, c.packLimit(bufSize), pixels)
}

// GetCompressedTextureSubImage is GetCompressedTextureImage for a box of whole blocks.
func (c *context) GetCompressedTextureSubImage(texture uint32, level, xoffset, yoffset, zoffset, width, height, depth, bufSize int32, pixels Pointer) {
	part := newBox(xoffset, yoffset, zoffset, width, height, depth)
	c.getCompressedTexImage(c.selectNamed(texture, anyDimensions, 0), level, &part, c.packLimit(bufSize), pixels)
}

// checkRead checks a part of a level to read, or with nil all of it. It returns the stored box, and the level's
// first image or nil.
func (c *context) checkRead(s textureFace, level int32, part *pixel.Box) (pixel.Box, *store.Image) {
	b := s.extent(int(level))
	if part != nil {
		b = s.stored(*part)
	}
	if img := s.Image(s.face, int(level)); img.Storage != nil && !img.OnBlockEdges(b) {
		c.fail(gl.INVALID_VALUE, "the region does not follow the blocks of %v", img.Internal)
		return b, nil
	}
	return b, c.checkSubImage(s, level, b)
}

func (c *context) getTexImage(s textureFace, level int32, part *pixel.Box, form pixelForm, limit int, pointer Pointer) {
	if s.texture == nil || !c.checkLevel(s.Target, level) {
		return
	}
	layout, ok := c.pixelLayout(form)
	img, whole := s.Image(s.face, int(level)), s.extent(int(level))
	b := whole
	if part != nil {
		b = s.stored(*part)
	}
	switch {
	case !ok:
	case form.format == gl.COLOR_INDEX:
		c.fail(gl.INVALID_ENUM, "a texture cannot be read as color indices")
	case form.format == gl.STENCIL_INDEX && !c.has(stencilTextures):
		c.fail(gl.INVALID_ENUM, "a texture's stencil can only be read together with its depth")
	case !b.Inside(whole):
		c.fail(gl.INVALID_VALUE, "the region is not inside level %d of texture %d", level, s.name)
	case img.Storage == nil && (!s.allFaces || part != nil): // an undefined image has no pixels, which is no error
	case c.checkSubImage(s, level, whole) == nil:
	case !form.readableFrom(img.Storage.Format):
		c.fail(gl.INVALID_OPERATION, "an image of format %v cannot give %v pixels", img.Internal, form.format)
	default:
		transfer := c.images.pack.transfer(c.buffers.pixelPack, pointer, layout, s.dimensions(), s.stored(b))
		if !c.load(&transfer, limit) || transfer.pixels.Data == nil {
			return
		}
		for part := range s.parts(int(level), b) {
			if planes, err := c.device.store.ReadPixels(part.image, part.box, form.aspects()); c.succeeded(err) {
				part.box.Conversion().Convert(s.storedPixels(transfer.pixels).Skip(0, 0, part.firstLayer), planes...)
			}
		}
		c.stored(&transfer)
	}
}

func (c *context) getCompressedTexImage(s textureFace, level int32, part *pixel.Box, limit int, pointer Pointer) {
	if s.texture == nil || !c.checkLevel(s.Target, level) {
		return
	}
	b, img := c.checkRead(s, level, part)
	if img == nil {
		return
	}
	format := img.Storage.Format
	if !format.Compressed() {
		c.fail(gl.INVALID_OPERATION, "the image's format, %v, is not compressed", img.Internal)
		return
	}
	transfer := pixelTransfer{buffer: c.buffers.pixelPack, pointer: pointer}
	if !c.blockTransfer(&c.images.pack, &transfer, format, s.dimensions(), b, limit) || transfer.pixels.Data == nil {
		return
	}
	for part := range s.parts(int(level), b) {
		if blocks, err := c.device.store.ReadBlocks(part.image, part.box); c.succeeded(err) {
			transfer.pixels.Skip(0, 0, part.firstLayer).Fill(format.InBlocks(part.box), blocks)
		}
	}
	c.stored(&transfer)
}
