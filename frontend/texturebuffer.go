package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// TexBuffer makes a buffer's contents the texels of the bound buffer texture.
func (c *context) TexBuffer(target, internalformat Enum, buffer uint32) {
	c.texBuffer(c.boundBufferTexture(target), internalformat, buffer, nil)
}

// TexBufferRange is TexBuffer for part of a buffer.
func (c *context) TexBufferRange(target, internalformat Enum, buffer uint32, offset, size int) {
	c.texBuffer(c.boundBufferTexture(target), internalformat, buffer, &bufferRange{offset: offset, size: size})
}

// TextureBuffer is TexBuffer for a named texture.
func (c *context) TextureBuffer(texture uint32, internalformat Enum, buffer uint32) {
	c.texBuffer(c.namedTexture(texture), internalformat, buffer, nil)
}

// TextureBufferRange is TexBufferRange for a named texture.
func (c *context) TextureBufferRange(texture uint32, internalformat Enum, buffer uint32, offset, size int) {
	c.texBuffer(c.namedTexture(texture), internalformat, buffer, &bufferRange{offset: offset, size: size})
}

func (c *context) boundBufferTexture(target Enum) *texture {
	if target != gl.TEXTURE_BUFFER {
		c.fail(gl.INVALID_ENUM, "the target is %v, not GL_TEXTURE_BUFFER", target)
		return nil
	}
	return c.boundTexture(target)
}

var rgbTexelBuffers = newFeature(since{desktop: 40, es: 31, extensions: "ARB_texture_buffer_object_rgb32"})

// texelFormat returns a format that is in the context's table of buffer texture formats, or nil.
func (c *context) texelFormat(internal Enum) *pixel.Storage {
	switch internal {
	case gl.RGBA2, gl.RGBA12, gl.ALPHA4, gl.ALPHA12, gl.LUMINANCE4, gl.LUMINANCE12, gl.INTENSITY4, gl.INTENSITY12,
		gl.LUMINANCE4_ALPHA4, gl.LUMINANCE6_ALPHA2, gl.LUMINANCE12_ALPHA4, gl.LUMINANCE12_ALPHA12, gl.BGRA8_EXT:
		return nil
	}
	switch s := c.sizedFormat(internal); {
	case s == nil || !s.IsColor() || s.ColorBits[0]%8 != 0 || s.Kind == pixel.KindSnorm || s.SRGB || s.Compressed():
	case s.Base == gl.RGB && (s.ColorBits[0] != 32 || !c.has(rgbTexelBuffers)):
	case c.isDesktop() || !isLegacyBase(s.Base):
		return s
	}
	return nil
}

func (c *context) texBuffer(t *texture, internal Enum, name uint32, part *bufferRange) {
	if t == nil {
		return
	}
	var b *buffer
	if name != 0 {
		if b = c.existingBuffer(name); b == nil {
			return
		}
	}
	if b == nil {
		part = nil
	}
	storage, alignment := c.texelFormat(internal), int(c.caps.Limits.MinTexelBufferOffsetAlignment)
	switch {
	case t.Target != pixel.TargetBuffer:
		c.fail(gl.INVALID_OPERATION, "texture %d is a %v, not a buffer texture", t.name, t.Target)
	case storage == nil:
		c.fail(gl.INVALID_ENUM, "%v is not a format for a buffer texture", internal)
	case part != nil && (part.size == 0 || !fits(part.offset, part.size, b.Size())):
		c.fail(gl.INVALID_VALUE, "%d bytes at offset %d are not a part of the %d of buffer %d", part.size, part.offset, b.Size(), name)
	case part != nil && part.offset%alignment != 0:
		c.fail(gl.INVALID_VALUE, "offset %d is not a multiple of %d", part.offset, alignment)
	default:
		rebind(&t.texels.buffer, b)
		t.texelsFormat, t.texels.offset, t.texels.size = internal, 0, 0
		if part != nil {
			t.texels.offset, t.texels.size = part.offset, part.size
		}
		t.Changed()
	}
}

// texelImage describes a buffer texture's texels as an image.
func (c *context) texelImage(t *texture) *store.Image {
	img := &store.Image{Internal: t.texelsFormat}
	if t.texels.buffer != nil {
		img.Shape = store.Shape{Storage: c.device.store.Storage(t.texelsFormat), Width: c.texelCount(t), Height: 1, Depth: 1}
	}
	return img
}

func (c *context) texelCount(t *texture) int {
	_, size := t.texels.extent()
	return min(size/c.device.store.Storage(t.texelsFormat).ExactLayout().Bytes(), c.maxTexelCount())
}

func (c *context) maxTexelCount() int { return int(min(c.caps.Limits.MaxTexelBufferElements, 1<<27)) }

// texelBufferForSampler returns what a buffer sampler reads.
func (c *context) texelBufferForSampler(unit int, samplerType Enum) store.TexelRange {
	t, class := c.textureOf(unit, pixel.TargetBuffer), pixel.ClassifySampler(samplerType)
	if storage := c.device.store.Storage(t.texelsFormat); t.texels.buffer != nil && class.Reads(storage.Format) {
		if format, ok := pixel.TexelBufferFormat(storage.Format, c.caps); ok {
			offset, _ := t.texels.extent()
			if format.BlockSize() != storage.UnitBytes() {
				return c.spreadTexels(t, storage.Format, format, offset)
			}
			return store.TexelRange{Buffer: c.bufferForGPU(t.texels.buffer, dirtyTextures), Format: format, Offset: offset, Size: c.texelCount(t) * format.BlockSize()}
		}
		c.warn("this Vulkan device has no buffer textures of format %v, so they read as zeros", t.texelsFormat)
	}
	return store.TexelRange{Format: c.device.store.Storage(class.PlainFormat()).Vulkan}
}

// spreadTexels gives a copy of a texture's texels with four components, since a view of a buffer has no swizzle, and
// not every device has one with three.
func (c *context) spreadTexels(t *texture, format *pixel.Format, spread vk.Format, offset int) store.TexelRange {
	c.emulated("a buffer texture of format "+format.Internal.String()+" is converted on the CPU",
		"use a format with one, two or four components")
	if t.spread == nil {
		t.spread = c.device.store.NewSpreadTexels()
	}
	t.texels.buffer.Watch(dirtyTextures)
	count := c.texelCount(t)
	var texels []byte
	if count > 0 {
		texels = t.texels.buffer.Bytes()[offset:][:count*format.ExactLayout().Bytes()]
	}
	gpu, err := t.spread.Of(format, texels)
	c.succeeded(err)
	return store.TexelRange{Buffer: gpu, Format: spread, Size: count * spread.BlockSize()}
}
