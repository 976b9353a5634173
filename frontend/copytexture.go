package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/meta"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// copiesKeepSizes is the rule that a copy which defines an image keeps the components' sizes.
var copiesKeepSizes = newFeature(since{es: 30})

// CopyTexImage1D defines an image of a 1D texture from pixels of the read framebuffer.
func (c *context) CopyTexImage1D(target Enum, level int32, internalformat Enum, x, y, width, border int32) {
	c.copyTexImage(c.selectTarget(target, 1, 0), newImageRequest(level, internalformat, width, 1, 1, border), x, y)
}

// CopyTexImage2D is TexImage2D with pixels of the read framebuffer.
func (c *context) CopyTexImage2D(target Enum, level int32, internalformat Enum, x, y, width, height, border int32) {
	c.copyTexImage(c.selectTarget(target, 2, 0), newImageRequest(level, internalformat, width, height, 1, border), x, y)
}

// CopyTexSubImage1D is TexSubImage1D with pixels of the read framebuffer.
func (c *context) CopyTexSubImage1D(target Enum, level, xoffset, x, y, width int32) {
	c.copyTexSubImage(c.selectTarget(target, 1, 0), level, newBox(xoffset, 0, 0, width, 1, 1), x, y)
}

// CopyTexSubImage2D is TexSubImage2D with pixels of the read framebuffer.
func (c *context) CopyTexSubImage2D(target Enum, level, xoffset, yoffset, x, y, width, height int32) {
	c.copyTexSubImage(c.selectTarget(target, 2, 0), level, newBox(xoffset, yoffset, 0, width, height, 1), x, y)
}

// CopyTexSubImage3D is TexSubImage3D for one layer, with pixels of the read framebuffer.
func (c *context) CopyTexSubImage3D(target Enum, level, xoffset, yoffset, zoffset, x, y, width, height int32) {
	c.copyTexSubImage(c.selectTarget(target, 3, 0), level, newBox(xoffset, yoffset, zoffset, width, height, 1), x, y)
}

// CopyTextureSubImage1D is CopyTexSubImage1D for a named texture.
func (c *context) CopyTextureSubImage1D(texture uint32, level, xoffset, x, y, width int32) {
	c.copyTexSubImage(c.selectNamed(texture, 1, 0), level, newBox(xoffset, 0, 0, width, 1, 1), x, y)
}

// CopyTextureSubImage2D is CopyTexSubImage2D for a named texture.
func (c *context) CopyTextureSubImage2D(texture uint32, level, xoffset, yoffset, x, y, width, height int32) {
	c.copyTexSubImage(c.selectNamed(texture, 2, 0), level, newBox(xoffset, yoffset, 0, width, height, 1), x, y)
}

// CopyTextureSubImage3D is CopyTexSubImage3D for a named texture, which may be a cube map.
func (c *context) CopyTextureSubImage3D(texture uint32, level, xoffset, yoffset, zoffset, x, y, width, height int32) {
	c.copyTexSubImage(c.selectNamed(texture, 3, 0), level, newBox(xoffset, yoffset, zoffset, width, height, 1), x, y)
}

// copyFormat returns the format that glCopyTexImage gives an image, or nil if there is none.
func (c *context) copyFormat(internal Enum) *pixel.Storage {
	switch sized := esUnsized[pixelForm{internal, gl.UNSIGNED_BYTE}]; {
	case c.isES() && sized != 0:
		return c.device.store.Storage(sized)
	case c.isES() && (internal == gl.DEPTH_COMPONENT || internal == gl.DEPTH_STENCIL):
		return c.device.store.Storage(gl.DEPTH24_STENCIL8) // known, though it cannot be copied into
	case internal <= 4:
		return nil
	}
	if storage := c.desktopFormat(internal); c.textureMayHave(storage) && c.maySpecify(storage) {
		return storage
	}
	return nil
}

// copySource returns the attachment that a copy into a format reads, or fails and returns nil.
func (c *context) copySource(dst *pixel.Storage) *attachment {
	a := c.sourceFor(dst.Aspects(), true)
	if a == nil {
		return nil
	}
	why := ""
	switch src := a.image().Storage; {
	case dst.Compressed() && (c.isES() || !dst.CanCompress()):
		why = "it is compressed"
	case dst.IsColor() && src.Kind.Integer() != dst.Kind.Integer():
		why = "only one of them holds integers"
	case c.isDesktop():
	case !dst.IsColor():
		why = "OpenGL ES copies only colors"
	case dst.Components()&^src.Components() != 0:
		why = "it has a component that the source lacks"
	case src.Kind != dst.Kind || src.SRGB != dst.SRGB || dst.Internal == gl.RGB9_E5:
		why = "their components are of different types"
	}
	if why != "" {
		c.fail(gl.INVALID_OPERATION, "cannot copy from %v into %v: %s", a.image().Internal, dst.Internal, why)
		return nil
	}
	return a
}

// sizesSuit applies copiesKeepSizes. No unsized format takes a source with more than 8 bits in any component,
// even one that the copy drops.
func (c *context) sizesSuit(src, dst *pixel.Storage, sized bool) bool {
	for i, bits := range dst.ColorBits {
		differs := sized && bits > 0 && bits != src.ColorBits[i]
		if differs && !(bits == src.StoredBits[i] && c.tolerates(tolerance.StoredSizeCopy)) || !sized && src.ColorBits[i] > 8 {
			return false
		}
	}
	return true
}

func (c *context) copyTexImage(s textureFace, r imageRequest, x, y int32) {
	margin := c.stripBorder(s, &r)
	if !c.checkRequest(s, r) {
		return
	}
	storage := c.copyFormat(r.internal)
	if storage == nil {
		c.fail(gl.INVALID_ENUM, "%v is not an internal format that %v can copy into", r.internal, c.level)
		return
	}
	shape, ok := c.checkShape(s.texture, r, storage, 0)
	if !ok {
		return
	}
	a := c.copySource(storage)
	if a == nil {
		return
	}
	if c.has(copiesKeepSizes) && !c.sizesSuit(a.image().Storage, storage, r.internal == storage.Internal) {
		c.fail(gl.INVALID_OPERATION, "the components of %v and %v differ in size", a.image().Internal, r.internal)
		return
	}
	// The image being defined may be the source, so this holds on to its old memory.
	source := a.image().Hold()
	defer source.Free()
	s.Define(s.face, int(r.level), r.internal, shape)
	c.copyIntoTexture(s, int(r.level), r.size, &source, pixel.Box{X: int(x) + margin.X, Y: int(y) + margin.Y, Z: a.layer})
}

func (c *context) copyTexSubImage(s textureFace, level int32, to pixel.Box, x, y int32) {
	if s.texture == nil || !c.checkComplete(c.images.read) {
		return
	}
	if img := c.checkSubImage(s, level, s.stored(to)); img != nil {
		if a := c.copySource(img.Storage); a != nil {
			c.copyIntoTexture(s, int(level), to, a.image(), pixel.Box{X: int(x), Y: int(y), Z: a.layer})
		}
	}
}

// copyIntoTexture fills a box, as GL gives it, from the pixels of src that start at a corner.
func (c *context) copyIntoTexture(s textureFace, level int, to pixel.Box, src *store.Image, corner pixel.Box) {
	for part := range s.parts(level, s.stored(to)) {
		b := meta.Blit{Src: src, SrcLayer: corner.Z, Dst: part.image, To: part.box, Scale: [2]float64{1, 1}, Aspects: part.image.Storage.Aspects()}
		b.To.Depth = 1
		// Only a 1D array has several layers here, and each takes one row.
		for row := range part.box.Depth {
			b.To.Z, b.Offset = part.box.Z+row, [2]float64{float64(corner.X - b.To.X), float64(corner.Y + row - b.To.Y)}
			if content := contentOf(b.Dst.Storage.Format); c.transfers(content) {
				c.copyWithTransfer(&b, content)
			} else {
				c.blit(b)
			}
		}
	}
	c.levelWritten(s.texture, level)
}

// copyWithTransfer does a blit that does not scale on the CPU, where the values can be changed.
func (c *context) copyWithTransfer(b *meta.Blit, content pixel.Content) {
	dx, dy := int(b.Offset[0]), int(b.Offset[1])
	to := b.To.Clip(pixel.Box{X: -dx, Y: -dy, Width: b.Src.Width, Height: b.Src.Height})
	if to.Empty() || !b.Dst.OnBlockEdges(to) {
		return
	}
	from := pixel.Box{X: to.X + dx, Y: to.Y + dy, Z: b.SrcLayer, Width: to.Width, Height: to.Height, Depth: 1}
	if planes := c.readForTransfer(b.Src, from, b.Aspects, content); planes != nil {
		c.succeeded(c.device.store.WritePixels(b.Dst, to, b.Aspects, planes...))
	}
}
