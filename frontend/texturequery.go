package frontend

import gl "github.com/glvk/glvk/glenum"

// GetTexLevelParameteriv describes an image of the bound texture, or of a proxy.
func (c *context) GetTexLevelParameteriv(target Enum, level int32, pname Enum, params []int32) int {
	return c.queryLevel(c.selectTarget(target, anyDimensions, withProxies|anyTargetKind), level, pname).toInt32s(params)
}

// GetTexLevelParameterfv is GetTexLevelParameteriv with floats.
func (c *context) GetTexLevelParameterfv(target Enum, level int32, pname Enum, params []float32) int {
	return c.queryLevel(c.selectTarget(target, anyDimensions, withProxies|anyTargetKind), level, pname).toFloat32s(params)
}

// GetTextureLevelParameteriv describes an image of a named texture.
func (c *context) GetTextureLevelParameteriv(texture uint32, level int32, pname Enum, params []int32) int {
	return c.queryLevel(c.selectNamed(texture, anyDimensions, anyTargetKind), level, pname).toInt32s(params)
}

// GetTextureLevelParameterfv is GetTextureLevelParameteriv with floats.
func (c *context) GetTextureLevelParameterfv(texture uint32, level int32, pname Enum, params []float32) int {
	return c.queryLevel(c.selectNamed(texture, anyDimensions, anyTargetKind), level, pname).toFloat32s(params)
}

// The component that each query of a size or a type is about.
var (
	textureSizeQueries = map[Enum]Enum{
		gl.TEXTURE_RED_SIZE: gl.RED, gl.TEXTURE_GREEN_SIZE: gl.GREEN, gl.TEXTURE_BLUE_SIZE: gl.BLUE, gl.TEXTURE_ALPHA_SIZE: gl.ALPHA,
		gl.TEXTURE_LUMINANCE_SIZE: gl.LUMINANCE, gl.TEXTURE_INTENSITY_SIZE: gl.INTENSITY,
		gl.TEXTURE_DEPTH_SIZE: gl.DEPTH, gl.TEXTURE_STENCIL_SIZE: gl.STENCIL,
	}
	textureTypeQueries = map[Enum]Enum{
		gl.TEXTURE_RED_TYPE: gl.RED, gl.TEXTURE_GREEN_TYPE: gl.GREEN, gl.TEXTURE_BLUE_TYPE: gl.BLUE, gl.TEXTURE_ALPHA_TYPE: gl.ALPHA,
		gl.TEXTURE_LUMINANCE_TYPE: gl.LUMINANCE, gl.TEXTURE_INTENSITY_TYPE: gl.INTENSITY, gl.TEXTURE_DEPTH_TYPE: gl.DEPTH,
	}
)

func (c *context) queryLevel(s textureFace, level int32, pname Enum) *queryResult {
	out := c.emptyResult()
	if s.texture == nil || !c.checkLevel(s.target, level) {
		return out
	}
	img := s.image(s.face, int(level))
	if s.target == targetBuffer {
		img = c.texelImage(s.texture)
	}
	compressed := img.storage != nil && img.storage.Compressed()
	offered := func(component Enum) bool {
		return component != 0 && (c.api == Compatibility || component != gl.LUMINANCE && component != gl.INTENSITY)
	}
	switch sized, typed := textureSizeQueries[pname], textureTypeQueries[pname]; {
	case offered(sized):
		out.setInt(img.componentBits(sized))
	case offered(typed) && img.componentBits(typed) > 0:
		out.setEnum(img.storage.Kind.Enum())
	case offered(typed), pname == gl.TEXTURE_BORDER && c.api == Compatibility:
		out.setInt(0)
	case pname == gl.TEXTURE_COMPRESSED:
		out.setBool(compressed)
	case pname == gl.TEXTURE_COMPRESSED_IMAGE_SIZE && (!compressed || s.proxy):
		c.fail(gl.INVALID_OPERATION, "the image holds no compressed data")
	case pname == gl.TEXTURE_COMPRESSED_IMAGE_SIZE:
		out.setInt(img.storage.CompressedSize(img.width, img.height, img.depth))
	case !s.queryImage(img, pname, out):
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a texture's level", pname)
	}
	return out
}

func (t *texture) queryImage(img *glImage, pname Enum, out *queryResult) bool {
	switch size := t.stored(img.whole()); pname {
	case gl.TEXTURE_WIDTH:
		return out.setInt(size.width)
	case gl.TEXTURE_HEIGHT:
		return out.setInt(size.height)
	case gl.TEXTURE_DEPTH:
		return out.setInt(size.depth)
	case gl.TEXTURE_INTERNAL_FORMAT:
		return out.setEnum(img.reportedFormat())
	case gl.TEXTURE_SHARED_SIZE:
		if img.internal == gl.RGB9_E5 {
			return out.setInt(5)
		}
		return out.setInt(0)
	case gl.TEXTURE_SAMPLES:
		return out.setInt(img.samples)
	case gl.TEXTURE_FIXED_SAMPLE_LOCATIONS:
		return out.setBool(t.fixedSamples)
	case gl.TEXTURE_BUFFER_DATA_STORE_BINDING:
		return out.setUint(t.texels.buffer.id())
	case gl.TEXTURE_BUFFER_OFFSET:
		return out.setInt(t.texels.offset)
	case gl.TEXTURE_BUFFER_SIZE:
		if t.texels.size == 0 && t.texels.buffer != nil {
			return out.setInt(t.texels.buffer.Size())
		}
		return out.setInt(t.texels.size)
	}
	return false
}

// reportedFormat gives a generic compressed format that was not compressed as its base format.
func (img *glImage) reportedFormat() Enum {
	switch plain := genericCompressed[img.internal]; {
	case img.internal == 0:
		return gl.RGBA
	case plain == 0 || img.storage == nil:
		return img.internal
	case plain == gl.SLUMINANCE_ALPHA:
		return gl.LUMINANCE_ALPHA
	}
	return img.storage.Base
}

// GetTexImage reads an image of the bound texture.
func (c *context) GetTexImage(target Enum, level int32, format, typ Enum, pixels Pointer) {
	c.getTexImage(c.selectTarget(target, anyDimensions, 0), level, pixelForm{format, typ}, noLimit, pixels)
}

// GetnTexImage is GetTexImage with a limit on the bytes written.
func (c *context) GetnTexImage(target Enum, level int32, format, typ Enum, bufSize int32, pixels Pointer) {
	c.getTexImage(c.selectTarget(target, anyDimensions, 0), level, pixelForm{format, typ}, c.packLimit(bufSize), pixels)
}

// GetTextureImage reads a level of a named texture, with all faces of a cube map.
func (c *context) GetTextureImage(texture uint32, level int32, format, typ Enum, bufSize int32, pixels Pointer) {
	c.getTexImage(c.selectNamed(texture, anyDimensions, 0), level, pixelForm{format, typ}, c.packLimit(bufSize), pixels)
}

// packLimit returns the limit that a bufSize sets. It is about client memory only.
func (c *context) packLimit(bufSize int32) int {
	if c.buffers.pixelPack != nil {
		return noLimit
	}
	return int(bufSize)
}

func (c *context) getTexImage(s textureFace, level int32, form pixelForm, limit int, pointer Pointer) {
	if s.texture == nil || !c.checkLevel(s.target, level) {
		return
	}
	layout, ok := c.pixelLayout(form)
	img, whole := s.image(s.face, int(level)), s.extent(int(level))
	switch {
	case !ok:
	case form.format == gl.STENCIL_INDEX:
		c.fail(gl.INVALID_ENUM, "a texture's stencil can only be read together with its depth")
	case img.storage == nil && !s.allFaces: // an undefined image has no pixels, which is no error
	case c.checkSubImage(s, level, whole) == nil:
	case !form.readableFrom(img.storage.Format):
		c.fail(gl.INVALID_OPERATION, "an image of format %v cannot give %v pixels", img.internal, form.format)
	default:
		transfer := c.images.pack.transfer(c.buffers.pixelPack, pointer, layout, s.dimensions(), s.stored(whole))
		if !c.load(&transfer, limit) || transfer.pixels.Data == nil {
			return
		}
		for part := range s.parts(int(level), whole) {
			if planes := c.readPixels(part.glImage, part.box, form.aspects()); planes != nil {
				part.box.conversion().Convert(skipPixels(s.storedPixels(transfer.pixels), 0, 0, part.firstLayer), planes...)
			}
		}
		c.stored(&transfer)
	}
}

// GetCompressedTexImage reads the blocks of an image of the bound texture.
func (c *context) GetCompressedTexImage(target Enum, level int32, img Pointer) {
	c.getCompressedTexImage(c.selectTarget(target, anyDimensions, 0), level, noLimit, img)
}

// GetnCompressedTexImage is GetCompressedTexImage with a limit on the bytes written.
func (c *context) GetnCompressedTexImage(target Enum, lod, bufSize int32, pixels Pointer) {
	c.getCompressedTexImage(c.selectTarget(target, anyDimensions, 0), lod, c.packLimit(bufSize), pixels)
}

// GetCompressedTextureImage reads the blocks of a level of a named texture, with all faces of a cube map.
func (c *context) GetCompressedTextureImage(texture uint32, level, bufSize int32, pixels Pointer) {
	c.getCompressedTexImage(c.selectNamed(texture, anyDimensions, 0), level, c.packLimit(bufSize), pixels)
}

func (c *context) getCompressedTexImage(s textureFace, level int32, limit int, pointer Pointer) {
	img := c.checkSubImage(s, level, box{})
	if img == nil {
		return
	}
	if !img.storage.Compressed() {
		c.fail(gl.INVALID_OPERATION, "the image's format, %v, is not compressed", img.internal)
		return
	}
	whole := s.extent(int(level))
	transfer := pixelTransfer{buffer: c.buffers.pixelPack, pointer: pointer, end: img.storage.CompressedSize(whole.width, whole.height, whole.depth)}
	if !c.load(&transfer, limit) || transfer.pixels.Data == nil {
		return
	}
	for part := range s.parts(int(level), whole) {
		if c.realize(part.glImage) {
			start := img.storage.CompressedSize(whole.width, whole.height, part.firstLayer)
			copy(transfer.pixels.Data[start:], c.device.readBlocks(part.glImage, part.box))
		}
	}
	c.stored(&transfer)
}
