package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// imageRequest is the part that all calls which define a texture's image have in common.
type imageRequest struct {
	level    int32
	internal Enum
	size     pixel.Box
	border   int32
}

func newImageRequest(level int32, internal Enum, width, height, depth, border int32) imageRequest {
	return imageRequest{level, internal, newBox(0, 0, 0, width, height, depth), border}
}

// stripBorder takes the border texels off a request that may have them, and returns how many there are at the
// start of each axis. Vulkan has none, so the image is what lies inside.
func (c *context) stripBorder(s textureFace, r *imageRequest) (margin pixel.Box) {
	if r.border != 1 || s.texture == nil || !c.has(legacyGL) || s.Target == pixel.TargetRectangle {
		return margin
	}
	if margin.X = 1; s.Target != pixel.Target1D && s.Target != pixel.Target1DArray {
		margin.Y = 1
	}
	if s.Target == pixel.Target3D {
		margin.Z = 1
	}
	r.border, r.size = 0, pixel.Box{Width: r.size.Width - 2*margin.X, Height: r.size.Height - 2*margin.Y, Depth: r.size.Depth - 2*margin.Z}
	return margin
}

// checkRequest checks what does not depend on the format.
func (c *context) checkRequest(s textureFace, r imageRequest) bool {
	switch {
	case s.texture == nil || !c.checkLevel(s.Target, r.level):
	case c.isPaletted(r.internal):
		c.fail(gl.INVALID_OPERATION, "only glCompressedTexImage2D takes the format %v", r.internal)
	case r.size.Negative():
		c.fail(gl.INVALID_VALUE, "the size %d×%d×%d is negative", r.size.Width, r.size.Height, r.size.Depth)
	case r.border != 0:
		c.fail(gl.INVALID_VALUE, "this image cannot have a border of %d", r.border)
	case s.proxy:
		return true
	case s.Target.Cubic() && r.size.Width != r.size.Height:
		c.fail(gl.INVALID_VALUE, "a cube map's faces are square, not %d×%d", r.size.Width, r.size.Height)
	case s.Target == pixel.TargetCubeArray && r.size.Depth%pixel.CubeFaces != 0:
		c.fail(gl.INVALID_VALUE, "a cube map array has six layers for each cube, not %d in all", r.size.Depth)
	default:
		return true
	}
	return false
}

// checkShape checks that a texture can take an image of a format, and returns the image's shape. A
// proxy's image that is too large is no error, and has the zero shape.
func (c *context) checkShape(t *texture, r imageRequest, storage *pixel.Storage, samples int) (store.Shape, bool) {
	size, limit := t.stored(r.size), c.device.store.MaxSize(t.Target)
	shape := store.Shape{Storage: storage, Width: size.Width, Height: size.Height, Depth: size.Depth, Samples: samples}
	limit.Width, limit.Height = limit.Width>>r.level, limit.Height>>r.level
	if t.Target == pixel.Target3D {
		limit.Depth >>= r.level
	}
	possible := size.Inside(limit) && (!t.Target.Cubic() || size.Width == size.Height) &&
		(t.Target != pixel.TargetCubeArray || size.Depth%pixel.CubeFaces == 0)
	switch {
	case !storage.IsColor() && t.Target == pixel.Target3D:
		c.fail(gl.INVALID_OPERATION, "a 3D texture cannot have the depth format %v", r.internal)
	case storage.Compressed() && (t.Target == pixel.Target1D || t.Target == pixel.TargetRectangle):
		c.fail(gl.INVALID_ENUM, "a %v cannot be compressed", t.Target)
	case storage.Compressed() && (t.Target == pixel.Target3D && !c.fillsVolumes(storage) || t.Target == pixel.Target1DArray || r.internal == gl.ETC1_RGB8_OES && t.Target.Arrayed()):
		c.fail(gl.INVALID_OPERATION, "a %v cannot have the format %v", t.Target, r.internal)
	case t.proxy && (!possible || shape.TooLarge()):
		return store.Shape{}, true
	case !possible:
		c.fail(gl.INVALID_VALUE, "%d×%d×%d is too large for level %d of a %v", r.size.Width, r.size.Height, r.size.Depth, r.level, t.Target)
	case t.ImmutableLevels() > 0:
		c.fail(gl.INVALID_OPERATION, "texture %d is immutable", t.name)
	case shape.TooLarge():
		c.fail(gl.OUT_OF_MEMORY, "%d×%d×%d texels of %v exceed the limit of %d bytes", r.size.Width, r.size.Height, r.size.Depth, r.internal, store.MaxImageBytes)
	default:
		return shape, true
	}
	return shape, false
}

// TexImage1D defines an image of a 1D texture.
func (c *context) TexImage1D(target Enum, level int32, internalformat Enum, width, border int32, format, typ Enum, pixels Pointer) {
	c.texImage(c.selectTarget(target, 1, withProxies), newImageRequest(level, internalformat, width, 1, 1, border), pixelForm{format, typ}, pixels)
}

// TexImage2D defines an image of a 2D, rectangle or 1D array texture, or a face of a cube map.
func (c *context) TexImage2D(target Enum, level int32, internalformat Enum, width, height, border int32, format, typ Enum, pixels Pointer) {
	c.texImage(c.selectTarget(target, 2, withProxies), newImageRequest(level, internalformat, width, height, 1, border), pixelForm{format, typ}, pixels)
}

// TexImage3D defines an image of a 3D or 2D array texture.
func (c *context) TexImage3D(target Enum, level int32, internalformat Enum, width, height, depth, border int32, format, typ Enum, pixels Pointer) {
	c.texImage(c.selectTarget(target, 3, withProxies), newImageRequest(level, internalformat, width, height, depth, border), pixelForm{format, typ}, pixels)
}

func (c *context) texImage(s textureFace, r imageRequest, form pixelForm, pointer Pointer) {
	given := r.size
	margin := c.stripBorder(s, &r)
	if !c.checkRequest(s, r) {
		return
	}
	layout, ok := c.pixelLayout(form)
	if !ok {
		return
	}
	storage := c.uploadFormat(r.internal, form)
	if storage == nil {
		return
	}
	shape, ok := c.checkShape(s.texture, r, storage, 0)
	source := c.images.unpack.transfer(c.buffers.pixelUnpack, pointer, layout, s.dimensions(), given)
	if !ok || !s.proxy && !c.load(&source, noLimit) {
		return
	}
	if source.pixels.Data != nil {
		source.pixels = source.pixels.Skip(margin.X, margin.Y, margin.Z)
	}
	img := s.Define(s.face, int(r.level), r.internal, shape)
	c.upload(s, int(r.level), img.Whole(), form, source.pixels)
}

func (c *context) upload(s textureFace, level int, b pixel.Box, form pixelForm, pixels pixel.Pixels) {
	pixels = c.images.transfer.On(s.storedPixels(pixels), form.content(), stencilOnes)
	for part := range s.parts(level, b) {
		if pixels.Data != nil {
			c.succeeded(c.device.store.WritePixels(part.image, part.box, form.aspects()&part.image.Storage.Aspects(), pixels.Skip(0, 0, part.firstLayer)))
		}
	}
	c.levelWritten(s.texture, level)
}

// TexSubImage1D replaces part of an image of a 1D texture.
func (c *context) TexSubImage1D(target Enum, level, xoffset, width int32, format, typ Enum, pixels Pointer) {
	c.texSubImage(c.selectTarget(target, 1, 0), level, newBox(xoffset, 0, 0, width, 1, 1), pixelForm{format, typ}, pixels)
}

// TexSubImage2D replaces part of an image that TexImage2D can define.
func (c *context) TexSubImage2D(target Enum, level, xoffset, yoffset, width, height int32, format, typ Enum, pixels Pointer) {
	c.texSubImage(c.selectTarget(target, 2, 0), level, newBox(xoffset, yoffset, 0, width, height, 1), pixelForm{format, typ}, pixels)
}

// TexSubImage3D replaces part of an image that TexImage3D can define.
func (c *context) TexSubImage3D(target Enum, level, xoffset, yoffset, zoffset, width, height, depth int32, format, typ Enum, pixels Pointer) {
	c.texSubImage(c.selectTarget(target, 3, 0), level, newBox(xoffset, yoffset, zoffset, width, height, depth), pixelForm{format, typ}, pixels)
}

// TextureSubImage1D is TexSubImage1D for a named texture.
func (c *context) TextureSubImage1D(texture uint32, level, xoffset, width int32, format, typ Enum, pixels Pointer) {
	c.texSubImage(c.selectNamed(texture, 1, 0), level, newBox(xoffset, 0, 0, width, 1, 1), pixelForm{format, typ}, pixels)
}

// TextureSubImage2D is TexSubImage2D for a named texture.
func (c *context) TextureSubImage2D(texture uint32, level, xoffset, yoffset, width, height int32, format, typ Enum, pixels Pointer) {
	c.texSubImage(c.selectNamed(texture, 2, 0), level, newBox(xoffset, yoffset, 0, width, height, 1), pixelForm{format, typ}, pixels)
}

// TextureSubImage3D is TexSubImage3D for a named texture, which may be a cube map.
func (c *context) TextureSubImage3D(texture uint32, level, xoffset, yoffset, zoffset, width, height, depth int32, format, typ Enum, pixels Pointer) {
	c.texSubImage(c.selectNamed(texture, 3, 0), level, newBox(xoffset, yoffset, zoffset, width, height, depth), pixelForm{format, typ}, pixels)
}

func (c *context) texSubImage(s textureFace, level int32, b pixel.Box, form pixelForm, pointer Pointer) {
	if s.texture == nil {
		return
	}
	layout, ok := c.pixelLayout(form)
	if !ok {
		return
	}
	img := c.checkSubImage(s, level, s.stored(b))
	if img == nil || !c.checkUploadForm(form, img.Internal, img.Storage.Format) {
		return
	}
	if source := c.images.unpack.transfer(c.buffers.pixelUnpack, pointer, layout, s.dimensions(), b); c.load(&source, noLimit) {
		c.upload(s, int(level), s.stored(b), form, source.pixels)
	}
}
