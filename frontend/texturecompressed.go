package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// compressedData is the format, size and pointer that a compressed image call is given.
type compressedData struct {
	format  Enum
	size    int32
	pointer Pointer
}

// CompressedTexImage1D always fails, because no compressed format has one dimension.
func (c *context) CompressedTexImage1D(target Enum, level int32, internalformat Enum, width, border, imageSize int32, data Pointer) {
	c.compressedTexImage(c.selectTarget(target, 1, withProxies), newImageRequest(level, internalformat, width, 1, 1, border), imageSize, data)
}

// CompressedTexImage2D defines a 2D image or a cube map's face from compressed data.
func (c *context) CompressedTexImage2D(target Enum, level int32, internalformat Enum, width, height, border, imageSize int32, data Pointer) {
	c.compressedTexImage(c.selectTarget(target, 2, withProxies), newImageRequest(level, internalformat, width, height, 1, border), imageSize, data)
}

// CompressedTexImage3D defines an image of a 2D array from compressed data.
func (c *context) CompressedTexImage3D(target Enum, level int32, internalformat Enum, width, height, depth, border, imageSize int32, data Pointer) {
	c.compressedTexImage(c.selectTarget(target, 3, withProxies), newImageRequest(level, internalformat, width, height, depth, border), imageSize, data)
}

// compressedFormat returns a compressed format that the context has, or fails and returns nil.
func (c *context) compressedFormat(format Enum) *pixel.Storage {
	storage := c.sizedFormat(format)
	if storage == nil || !storage.Compressed() {
		c.fail(gl.INVALID_ENUM, "%v is not a compressed format of %v", format, c.level)
		return nil
	}
	return storage
}

func (c *context) checkCompressedSize(storage *pixel.Storage, b pixel.Box, size int32) bool {
	needed := storage.CompressedSize(b.Width, b.Height, b.Depth)
	if int(size) != needed {
		c.fail(gl.INVALID_VALUE, "%d×%d×%d texels of %v take %d bytes, not %d", b.Width, b.Height, b.Depth, storage.Internal, needed, size)
	}
	return int(size) == needed
}

func (c *context) compressedTexImage(s textureFace, r imageRequest, size int32, pointer Pointer) {
	if s.texture == nil {
		return
	}
	if c.isPaletted(r.internal) {
		c.palettedTexImage(s, r, size, pointer)
		return
	}
	storage := c.compressedFormat(r.internal)
	if storage == nil || !c.checkRequest(s, r) {
		return
	}
	shape, ok := c.checkShape(s.texture, r, storage, 0)
	if !ok || !c.checkCompressedSize(storage, r.size, size) {
		return
	}
	var data []byte
	if !s.proxy {
		if data, ok = c.loadBlocks(storage.Format, s.dimensions(), r.size, pointer); !ok {
			return
		}
	}
	img := s.Define(s.face, int(r.level), r.internal, shape)
	c.uploadBlocks(s, int(r.level), img.Whole(), data)
}

// blockTransfer finds the memory of some compressed data.
func (c *context) blockTransfer(modes *pixelStore, t *pixelTransfer, format *pixel.Format, dimensions int, size pixel.Box, limit int) bool {
	if !modes.SkipsWholeBlocks(dimensions) {
		c.fail(gl.INVALID_OPERATION, "the pixels, rows or images to skip are not whole blocks")
		return false
	}
	t.pixels, t.start, t.end = modes.LocateBlocks(format, dimensions, size)
	return c.load(t, limit)
}

// loadBlocks returns the compressed data that a call is given, without gaps. It is nil for a null pointer.
func (c *context) loadBlocks(format *pixel.Format, dimensions int, size pixel.Box, pointer Pointer) ([]byte, bool) {
	t := pixelTransfer{buffer: c.buffers.pixelUnpack, pointer: pointer}
	if ok := c.blockTransfer(&c.images.unpack, &t, format, dimensions, size, noLimit); t.pixels.Data == nil {
		return nil, ok
	}
	return t.pixels.Gapless(format.InBlocks(size)), true
}

func (c *context) uploadBlocks(s textureFace, level int, b pixel.Box, data []byte) {
	for part := range s.parts(level, b) {
		if data != nil {
			if !part.image.Storage.Vulkan.Compressed() {
				c.emulated("the device lacks a compressed format, so its textures are decoded on the CPU and take the memory of plain ones",
					"supply the device's own formats: ETC2 or ASTC for mobile GPUs, and S3TC, RGTC or BPTC for desktop ones")
			}
			c.succeeded(c.device.store.WriteBlocks(part.image, part.box, data[part.image.Storage.CompressedSize(b.Width, b.Height, part.firstLayer):]))
		}
	}
	c.levelWritten(s.texture, level)
}

// CompressedTexSubImage1D always fails, because no compressed format has one dimension.
func (c *context) CompressedTexSubImage1D(target Enum, level, xoffset, width int32, format Enum, imageSize int32, data Pointer) {
	c.compressedTexSubImage(c.selectTarget(target, 1, 0), level, newBox(xoffset, 0, 0, width, 1, 1), compressedData{format, imageSize, data})
}

// CompressedTexSubImage2D replaces whole blocks of a 2D image or a cube map's face.
func (c *context) CompressedTexSubImage2D(target Enum, level, xoffset, yoffset, width, height int32, format Enum, imageSize int32, data Pointer) {
	c.compressedTexSubImage(c.selectTarget(target, 2, 0), level, newBox(xoffset, yoffset, 0, width, height, 1), compressedData{format, imageSize, data})
}

// CompressedTexSubImage3D replaces whole blocks of an image of a 2D array.
func (c *context) CompressedTexSubImage3D(target Enum, level, xoffset, yoffset, zoffset, width, height, depth int32, format Enum, imageSize int32, data Pointer) {
	c.compressedTexSubImage(c.selectTarget(target, 3, 0), level, newBox(xoffset, yoffset, zoffset, width, height, depth), compressedData{format, imageSize, data})
}

// CompressedTextureSubImage1D is CompressedTexSubImage1D for a named texture.
func (c *context) CompressedTextureSubImage1D(texture uint32, level, xoffset, width int32, format Enum, imageSize int32, data Pointer) {
	c.compressedTexSubImage(c.selectNamed(texture, 1, 0), level, newBox(xoffset, 0, 0, width, 1, 1), compressedData{format, imageSize, data})
}

// CompressedTextureSubImage2D is CompressedTexSubImage2D for a named texture.
func (c *context) CompressedTextureSubImage2D(texture uint32, level, xoffset, yoffset, width, height int32, format Enum, imageSize int32, data Pointer) {
	c.compressedTexSubImage(c.selectNamed(texture, 2, 0), level, newBox(xoffset, yoffset, 0, width, height, 1), compressedData{format, imageSize, data})
}

// CompressedTextureSubImage3D is CompressedTexSubImage3D for a named texture, which may be a cube map.
func (c *context) CompressedTextureSubImage3D(texture uint32, level, xoffset, yoffset, zoffset, width, height, depth int32, format Enum, imageSize int32, data Pointer) {
	c.compressedTexSubImage(c.selectNamed(texture, 3, 0), level, newBox(xoffset, yoffset, zoffset, width, height, depth), compressedData{format, imageSize, data})
}

func (c *context) compressedTexSubImage(s textureFace, level int32, b pixel.Box, data compressedData) {
	if s.texture == nil {
		return
	}
	if c.isPaletted(data.format) {
		c.fail(gl.INVALID_OPERATION, "a paletted image can only be replaced as a whole")
		return
	}
	if f := pixel.LookupFormat(data.format); c.isES() && c.has(sizedTextureFormats) && (f == nil || !f.Compressed()) {
		c.fail(gl.INVALID_OPERATION, "%v is not compressed, so no image's blocks have that format", data.format)
		return
	}
	storage := c.compressedFormat(data.format)
	if storage == nil {
		return
	}
	if s.Target == pixel.Target3D && !c.fillsVolumes(storage) {
		c.fail(gl.INVALID_OPERATION, "a 3D texture cannot have the format %v", data.format)
		return
	}
	switch img := c.checkSubImage(s, level, s.stored(b)); {
	case img == nil:
	case img.Storage.Internal != storage.Internal:
		c.fail(gl.INVALID_OPERATION, "the image has format %v, not %v", img.Internal, data.format)
	case data.format == gl.ETC1_RGB8_OES:
		c.fail(gl.INVALID_OPERATION, "an ETC1 image can only be replaced as a whole")
	case c.checkCompressedSize(storage, b, data.size):
		if blocks, ok := c.loadBlocks(storage.Format, s.dimensions(), b, data.pointer); ok {
			c.uploadBlocks(s, int(level), b, blocks)
		}
	}
}
