package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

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
	if s.texture == nil || !c.checkLevel(s.Target, level) {
		return out
	}
	img := s.Image(s.face, int(level))
	if s.Target == pixel.TargetBuffer {
		img = c.texelImage(s.texture)
	}
	compressed := img.Storage != nil && img.Storage.Compressed()
	offered := func(component Enum) bool {
		return component != 0 && (c.has(legacyGL) || component != gl.LUMINANCE && component != gl.INTENSITY)
	}
	switch sized, typed := textureSizeQueries[pname], textureTypeQueries[pname]; {
	case offered(sized):
		out.setInt(componentBits(img.Storage, sized))
	case offered(typed) && componentBits(img.Storage, typed) > 0:
		out.setEnum(img.Storage.Kind.Enum())
	case offered(typed), pname == gl.TEXTURE_BORDER && c.has(legacyGL):
		out.setInt(0)
	case pname == gl.TEXTURE_COMPRESSED:
		out.setBool(compressed)
	case pname == gl.TEXTURE_COMPRESSED_IMAGE_SIZE && c.isES():
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of %v", pname, c.level)
	case pname == gl.TEXTURE_COMPRESSED_IMAGE_SIZE && (!compressed || s.proxy):
		c.fail(gl.INVALID_OPERATION, "the image holds no compressed data")
	case pname == gl.TEXTURE_COMPRESSED_IMAGE_SIZE:
		out.setInt(img.Storage.CompressedSize(img.Width, img.Height, s.extent(int(level)).Depth))
	case !s.queryImage(img, pname, out):
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a texture's level", pname)
	}
	return out
}

func (t *texture) queryImage(img *store.Image, pname Enum, out *queryResult) bool {
	switch size := t.stored(img.Whole()); pname {
	case gl.TEXTURE_WIDTH:
		return out.setInt(size.Width)
	case gl.TEXTURE_HEIGHT:
		return out.setInt(size.Height)
	case gl.TEXTURE_DEPTH:
		return out.setInt(size.Depth)
	case gl.TEXTURE_INTERNAL_FORMAT:
		return out.setEnum(reportedFormat(img))
	case gl.TEXTURE_SHARED_SIZE:
		return out.setInt(sharedExponentBits(img.Internal))
	case gl.TEXTURE_SAMPLES:
		return out.setInt(img.Samples)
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
func reportedFormat(img *store.Image) Enum {
	switch plain := genericCompressed[img.Internal]; {
	case img.Internal == 0:
		return gl.RGBA
	case plain == 0 || img.Storage == nil:
		return img.Internal
	}
	return img.Storage.Base
}

func sharedExponentBits(internal Enum) int {
	if internal == gl.RGB9_E5 {
		return 5
	}
	return 0
}
