package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// copyEnd is the source or the destination of glCopyImageSubData.
type copyEnd struct {
	// first is the level's first image, and faces is set if it is a cube map's.
	first *store.Image
	faces *texture
	level int
	area  pixel.Box
}

// layer returns the image that holds a layer of the area, and the area's part in it.
func (e *copyEnd) layer(i int) (*store.Image, pixel.Box) {
	part := e.area
	part.Z, part.Depth = part.Z+i, 1
	if e.faces == nil {
		return e.first, part
	}
	img := e.faces.Image(part.Z, e.level)
	part.Z = 0
	return img, part
}

// findCopyEnd looks up an object's level, and fails if it has none.
func (c *context) findCopyEnd(name uint32, target Enum, level int32) (end copyEnd, ok bool) {
	kind, isTexture := c.findTarget(target)
	shared := &c.shared.images
	t, r := shared.textures.get(name), shared.renderbuffers.get(name)
	switch {
	case target != gl.RENDERBUFFER && (!isTexture || kind >= pixel.TargetBuffer):
		c.fail(gl.INVALID_ENUM, "%v is not a target that can be copied", target)
	case !isTexture && !shared.renderbuffers.reserved(name), isTexture && !shared.textures.reserved(name):
		c.fail(gl.INVALID_VALUE, "%d is not the name of a %v", name, target)
	case !isTexture && (r == nil || r.image.Storage == nil), isTexture && t == nil:
		c.fail(gl.INVALID_OPERATION, "%v %d has no storage", target, name)
	case !isTexture && level != 0:
		c.fail(gl.INVALID_VALUE, "a renderbuffer has no level %d", level)
	case !isTexture:
		return copyEnd{first: r.image}, true
	case t.Target != kind:
		c.fail(gl.INVALID_ENUM, "texture %d is a %v, not a %v", name, t.Target, kind)
	case !c.checkLevel(kind, level):
	case t.ImmutableLevels() == 0 && t.whyLacksImages(&t.Sampler.Sampler) != "":
		c.fail(gl.INVALID_OPERATION, "texture %d is incomplete: %s", name, t.whyLacksImages(&t.Sampler.Sampler))
	case !t.Consistent(int(level), int(level)):
		c.fail(gl.INVALID_VALUE, "texture %d has no level %d", name, level)
	case kind == pixel.TargetCube:
		return copyEnd{first: t.Image(0, int(level)), faces: t, level: int(level)}, true
	default:
		return copyEnd{first: t.Image(0, int(level))}, true
	}
	return end, false
}

func (c *context) checkCopyArea(e *copyEnd) bool {
	whole := e.first.Whole()
	if e.faces != nil {
		whole.Depth = pixel.CubeFaces
	}
	ok := e.area.Inside(whole) && e.first.OnBlockEdges(e.area)
	if !ok {
		c.fail(gl.INVALID_VALUE, "%d×%d×%d texels at (%d, %d, %d) are not whole texels or blocks of an image of %d×%d×%d",
			e.area.Width, e.area.Height, e.area.Depth, e.area.X, e.area.Y, e.area.Z, whole.Width, whole.Height, whole.Depth)
	}
	return ok
}

// copyCompatible applies the classes of views, and pairs a block with a texel of its size.
func copyCompatible(a, b *pixel.Format) bool {
	if a.Compressed() != b.Compressed() {
		return a.ViewClass != gl.NONE && b.ViewClass != gl.NONE && a.UnitBytes() == b.UnitBytes()
	}
	return a.Viewable(b)
}

// CopyImageSubData copies texels bit for bit between textures and renderbuffers.
func (c *context) CopyImageSubData(srcName uint32, srcTarget Enum, srcLevel, srcX, srcY, srcZ int32,
	dstName uint32, dstTarget Enum, dstLevel, dstX, dstY, dstZ, srcWidth, srcHeight, srcDepth int32) {
	src, ok := c.findCopyEnd(srcName, srcTarget, srcLevel)
	if !ok {
		return
	}
	dst, ok := c.findCopyEnd(dstName, dstTarget, dstLevel)
	if !ok {
		return
	}
	from, to := src.first.Storage, dst.first.Storage
	src.area, dst.area = newBox(srcX, srcY, srcZ, srcWidth, srcHeight, srcDepth), newBox(dstX, dstY, dstZ, srcWidth, srcHeight, srcDepth)
	fromWidth, fromHeight := from.BlockExtent()
	toWidth, toHeight := to.BlockExtent()
	dst.area.Width = copiedLength(fromWidth, toWidth, src.area.Width, dst.first.Width-dst.area.X)
	dst.area.Height = copiedLength(fromHeight, toHeight, src.area.Height, dst.first.Height-dst.area.Y)
	switch {
	case !c.checkCopyArea(&src) || !c.checkCopyArea(&dst):
	case !copyCompatible(from.Format, to.Format):
		c.fail(gl.INVALID_OPERATION, "the formats %v and %v are not compatible", src.first.Internal, dst.first.Internal)
	case src.first.Samples != dst.first.Samples:
		c.fail(gl.INVALID_OPERATION, "the images have %d and %d samples", src.first.Samples, dst.first.Samples)
	case !src.area.Empty():
		for i := range src.area.Depth {
			srcImage, srcPart := src.layer(i)
			dstImage, dstPart := dst.layer(i)
			c.copyBits(dstImage, dstPart, srcImage, srcPart)
		}
	}
}

// copiedLength turns a length in source texels into destination texels, of which there is some room.
// A block counts as one uncompressed texel, and the last one may hang over the image's edge.
func copiedLength(fromBlock, toBlock, length, room int) int {
	if length <= 0 {
		return length
	}
	if length = (length + fromBlock - 1) / fromBlock * toBlock; length > room && length-room < toBlock {
		return room
	}
	return length
}

func (c *context) copyBits(dst *store.Image, to pixel.Box, src *store.Image, from pixel.Box) {
	switch {
	case src.SameLayer(from.Z, dst, to.Z) && !from.Clip(to).Empty():
		// GL leaves the result of an overlap undefined, and Vulkan forbids the copy.
	case store.StoredAlike(dst.Storage, to, src.Storage, from):
		c.succeeded(c.device.store.Copy(dst, to, src, from))
	case src.Samples > 1:
		c.warn("multisampled images of formats %v and %v are stored too differently on this device to be copied", src.Internal, dst.Internal)
	default:
		c.emulated("glCopyImageSubData from "+src.Internal.String()+" to "+dst.Internal.String()+" goes through the CPU",
			"give both images the same uncompressed format, or copy with a draw")
		c.succeeded(c.device.store.CopyThroughHost(dst, to, src, from))
	}
}
