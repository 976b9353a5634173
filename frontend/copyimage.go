package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// copyEnd is the source or the destination of glCopyImageSubData.
type copyEnd struct {
	// first is the level's first image, and faces is set if it is a cube map's.
	first *glImage
	faces *texture
	area  box
}

// layer returns the image that holds a layer of the area, and the area's part in it.
func (e *copyEnd) layer(i int) (*glImage, box) {
	part := e.area
	part.z, part.depth = part.z+i, 1
	if e.faces == nil {
		return e.first, part
	}
	img := e.faces.image(part.z, e.first.level)
	part.z = 0
	return img, part
}

// findCopyEnd looks up an object's level, and fails if it has none.
func (c *context) findCopyEnd(name uint32, target Enum, level int32) (end copyEnd, ok bool) {
	kind, isTexture := c.findTarget(target)
	shared := &c.shared.images
	t, r := shared.textures.get(name), shared.renderbuffers.get(name)
	switch {
	case target != gl.RENDERBUFFER && (!isTexture || kind == targetBuffer):
		c.fail(gl.INVALID_ENUM, "%v is not a target that can be copied", target)
	case !isTexture && !shared.renderbuffers.reserved(name), isTexture && !shared.textures.reserved(name):
		c.fail(gl.INVALID_VALUE, "%d is not the name of a %v", name, target)
	case !isTexture && (r == nil || r.image.storage == nil), isTexture && t == nil:
		c.fail(gl.INVALID_OPERATION, "%v %d has no storage", target, name)
	case !isTexture && level != 0:
		c.fail(gl.INVALID_VALUE, "a renderbuffer has no level %d", level)
	case !isTexture:
		return copyEnd{first: &r.image}, true
	case t.target != kind:
		c.fail(gl.INVALID_ENUM, "texture %d is a %v, not a %v", name, t.target, kind)
	case !c.checkLevel(kind, level):
	case t.immutableLevels == 0 && c.whyIncomplete(t, &t.sampler.Sampler) != "":
		c.fail(gl.INVALID_OPERATION, "texture %d is incomplete: %s", name, c.whyIncomplete(t, &t.sampler.Sampler))
	case !t.consistent(int(level), int(level)):
		c.fail(gl.INVALID_VALUE, "texture %d has no level %d", name, level)
	case kind == targetCube:
		return copyEnd{first: t.image(0, int(level)), faces: t}, true
	default:
		return copyEnd{first: t.image(0, int(level))}, true
	}
	return end, false
}

func (c *context) checkCopyArea(e *copyEnd) bool {
	whole := e.first.whole()
	if e.faces != nil {
		whole.depth = cubeFaces
	}
	ok := e.area.inside(whole) && e.first.onBlockEdges(e.area)
	if !ok {
		c.fail(gl.INVALID_VALUE, "%d×%d×%d texels at (%d, %d, %d) are not whole texels or blocks of an image of %d×%d×%d",
			e.area.width, e.area.height, e.area.depth, e.area.x, e.area.y, e.area.z, whole.width, whole.height, whole.depth)
	}
	return ok
}

// unitBytes returns the size of a block, or of a texel as GL defines it.
func unitBytes(format *pixel.Format) int {
	if format.Compressed() {
		return format.CompressedSize(1, 1, 1)
	}
	return format.ExactLayout().Bytes()
}

// copyCompatible applies the classes of formats that ARB_copy_image takes from ARB_texture_view.
func copyCompatible(a, b *pixel.Format) bool {
	classless := func(f *pixel.Format) bool {
		return !f.IsColor() || isLegacyBase(f.Base) || f.ColorBits[0] < 8
	}
	switch {
	case a == b:
		return true
	case a.Compressed() && b.Compressed():
		return a.SameScheme(b)
	}
	return !classless(a) && !classless(b) && unitBytes(a) == unitBytes(b)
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
	from, to := src.first.storage, dst.first.storage
	src.area, dst.area = newBox(srcX, srcY, srcZ, srcWidth, srcHeight, srcDepth), newBox(dstX, dstY, dstZ, srcWidth, srcHeight, srcDepth)
	fromWidth, fromHeight := from.BlockExtent()
	toWidth, toHeight := to.BlockExtent()
	dst.area.width = copiedLength(fromWidth, toWidth, src.area.width, dst.first.width-dst.area.x)
	dst.area.height = copiedLength(fromHeight, toHeight, src.area.height, dst.first.height-dst.area.y)
	switch {
	case !c.checkCopyArea(&src) || !c.checkCopyArea(&dst):
	case !copyCompatible(from.Format, to.Format):
		c.fail(gl.INVALID_OPERATION, "the formats %v and %v are not compatible", src.first.internal, dst.first.internal)
	case src.first.samples != dst.first.samples:
		c.fail(gl.INVALID_OPERATION, "the images have %d and %d samples", src.first.samples, dst.first.samples)
	case !src.area.empty():
		for i := range src.area.depth {
			srcImage, srcPart := src.layer(i)
			dstImage, dstPart := dst.layer(i)
			if c.realize(srcImage) && c.realize(dstImage) {
				c.copyBits(dstImage, dstPart, srcImage, srcPart)
			}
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

// storedExactly reports whether the device's texels have the bits that GL defines, padding aside.
func storedExactly(s *pixel.Storage) bool {
	if s.Compressed() {
		return s.Vulkan.Compressed()
	}
	return s.Layout.WordBytes() == s.ExactLayout().WordBytes() && s.StoredBits == s.ColorBits
}

func (c *context) copyBits(dst *glImage, to box, src *glImage, from box) {
	a, b := src.storage, dst.storage
	// Vulkan wants a region of blocks to end at the edge of both images or of neither.
	blockWidth, blockHeight := b.BlockExtent()
	wholeBlocks := to.width%blockWidth == 0 && to.height%blockHeight == 0
	if a.Compressed() && b.Compressed() {
		wholeBlocks = from.width == to.width && from.height == to.height
	}
	onDevice := a == b && !a.Compressed() || storedExactly(a) && storedExactly(b) && a.Vulkan.BlockSize() == b.Vulkan.BlockSize() && wholeBlocks
	overlap := src == dst && from.z == to.z && !from.clip(to).empty()
	switch {
	case overlap:
		// GL leaves the result undefined, and Vulkan forbids the copy.
	case onDevice:
		c.device.copyBox(dst, to, src, from)
	case src.samples > 1:
		c.warn("multisampled images of formats %v and %v are stored too differently on this device to be copied", src.internal, dst.internal)
	default:
		c.slowPath("glCopyImageSubData from " + src.internal.String() + " to " + dst.internal.String() + " goes through the CPU")
		if bits := c.readBits(src, from); bits != nil {
			c.writeBits(dst, to, bits)
		}
	}
}

// readBits returns a box's blocks, or its texels as GL defines them, or nil on failure.
func (c *context) readBits(img *glImage, b box) []byte {
	if img.storage.Compressed() {
		return slices.Clone(c.device.readBlocks(img, b))
	}
	planes := c.readPixels(img, b, aspectsOf(img.storage.Format))
	if planes == nil {
		return nil
	}
	layout := img.storage.ExactLayout()
	bits := make([]byte, b.width*b.height*layout.Bytes())
	b.conversion().Convert(pixel.TightPixels(layout, bits, b.width, b.height), planes...)
	return bits
}

// writeBits is the reverse of readBits.
func (c *context) writeBits(img *glImage, b box, bits []byte) {
	if img.storage.Compressed() {
		c.device.writeBlocks(img, b, bits)
		return
	}
	c.device.writePixels(img, b, aspectsOf(img.storage.Format), pixel.TightPixels(img.storage.ExactLayout(), bits, b.width, b.height))
}
