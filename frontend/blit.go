package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// corners is a rectangle as glBlitFramebuffer takes it, which may be mirrored: x0, y0, x1, y1.
type corners [4]int32

// extent returns the signed width or height.
func (r corners) extent(axis int) int { return int(r[axis+2]) - int(r[axis]) }

// BlitFramebuffer copies a rectangle of the read framebuffer to one of the draw framebuffer, scaling it.
func (c *Context) BlitFramebuffer(srcX0, srcY0, srcX1, srcY1, dstX0, dstY0, dstX1, dstY1 int32, mask uint32, filter Enum) {
	c.blitFramebuffer(c.images.read, c.images.draw, corners{srcX0, srcY0, srcX1, srcY1}, corners{dstX0, dstY0, dstX1, dstY1}, mask, filter)
}

// BlitNamedFramebuffer is BlitFramebuffer between named framebuffers.
func (c *Context) BlitNamedFramebuffer(readFramebuffer, drawFramebuffer uint32, srcX0, srcY0, srcX1, srcY1, dstX0, dstY0, dstX1, dstY1 int32, mask uint32, filter Enum) {
	read, draw := c.namedFramebuffer(readFramebuffer, gl.READ_FRAMEBUFFER), c.namedFramebuffer(drawFramebuffer, gl.DRAW_FRAMEBUFFER)
	c.blitFramebuffer(read, draw, corners{srcX0, srcY0, srcX1, srcY1}, corners{dstX0, dstY0, dstX1, dstY1}, mask, filter)
}

// blitPair is one source and one destination of a blit.
type blitPair struct {
	src, dst *attachment
	aspects  vk.ImageAspectFlags
}

func (c *Context) blitFramebuffer(read, draw *framebuffer, from, to corners, mask uint32, filter Enum) {
	switch {
	case mask&^bufferBits != 0:
		c.fail(gl.INVALID_VALUE, "the mask %#x has bits that name no buffer", mask)
		return
	case filter != gl.NEAREST && filter != gl.LINEAR:
		c.fail(gl.INVALID_ENUM, "%v is not GL_NEAREST or GL_LINEAR", filter)
		return
	case !c.checkComplete(read) || !c.checkComplete(draw) || !c.checkBlitSamples(read.verdict.samples, draw.verdict.samples, from, to):
		return
	case filter == gl.LINEAR && mask&^gl.COLOR_BUFFER_BIT != 0:
		c.fail(gl.INVALID_OPERATION, "depth and stencil can only be blitted with GL_NEAREST")
		return
	}
	var room [attachmentPoints]blitPair
	pairs := appendBlitPairs(room[:0], read, draw, mask)
	for _, pair := range pairs {
		if why := c.whyNoBlit(pair, filter); why != "" {
			c.fail(gl.INVALID_OPERATION, "cannot blit from %v to %v: %s", pair.src.image().internal, pair.dst.image().internal, why)
			return
		}
	}
	b := blit{to: c.writableArea(draw), linear: filter == gl.LINEAR, srgb: c.fixed.framebufferSRGB}
	if !b.mapCorners(from, to) || !c.drawsAllowed() {
		return
	}
	for _, pair := range pairs {
		b.src, b.srcLayer, b.dst, b.to.z, b.aspects = pair.src.image(), pair.src.layer, pair.dst.image(), pair.dst.layer, pair.aspects
		c.blit(b)
	}
}

func (c *Context) checkBlitSamples(read, draw int, from, to corners) bool {
	sameLength := func(axis int) bool {
		return from.extent(axis) == to.extent(axis) || from.extent(axis) == -to.extent(axis)
	}
	switch {
	case c.isES() && draw > 0:
		c.fail(gl.INVALID_OPERATION, "the draw framebuffer is multisampled")
	case c.isES() && read > 0 && from != to:
		c.fail(gl.INVALID_OPERATION, "the read framebuffer is multisampled, so the rectangles must be the same")
	case read > 0 && draw > 0 && read != draw:
		c.fail(gl.INVALID_OPERATION, "the framebuffers have %d and %d samples", read, draw)
	case read+draw > 0 && !(sameLength(0) && sameLength(1)):
		c.fail(gl.INVALID_OPERATION, "a multisampled blit cannot scale")
	default:
		return true
	}
	return false
}

// appendBlitPairs lists the buffers of a mask that both framebuffers have.
func appendBlitPairs(pairs []blitPair, read, draw *framebuffer, mask uint32) []blitPair {
	add := func(bit uint32, pair blitPair) {
		switch last := len(pairs) - 1; {
		case mask&bit == 0 || pair.src == nil || pair.dst == nil:
		case bit == gl.STENCIL_BUFFER_BIT && last >= 0 && pairs[last].aspects == vk.ImageAspectDepth:
			// In a complete framebuffer, depth and stencil are one image.
			pairs[last].aspects |= pair.aspects
		default:
			pairs = append(pairs, pair)
		}
	}
	for i := range draw.drawBuffers {
		add(gl.COLOR_BUFFER_BIT, blitPair{read.colorBuffer(read.readBuffer), draw.drawBuffer(i), vk.ImageAspectColor})
	}
	add(gl.DEPTH_BUFFER_BIT, blitPair{read.attached(depthPoint), draw.attached(depthPoint), vk.ImageAspectDepth})
	add(gl.STENCIL_BUFFER_BIT, blitPair{read.attached(stencilPoint), draw.attached(stencilPoint), vk.ImageAspectStencil})
	return pairs
}

func (c *Context) whyNoBlit(pair blitPair, filter Enum) string {
	src, dst := pair.src.image().storage, pair.dst.image().storage
	bothDepth := src.DepthBits > 0 && dst.DepthBits > 0
	switch {
	case c.isES() && *pair.src == *pair.dst && pair.src.objectType() != gl.FRAMEBUFFER_DEFAULT:
		return "they are the same image"
	case bothDepth && (src.DepthBits != dst.DepthBits || src.Kind != dst.Kind), c.isES() && !src.IsColor() && src != dst:
		return "depth and stencil formats must match"
	case !src.IsColor():
	case shaderKind(src.Kind) != shaderKind(dst.Kind):
		return "both must be signed integer, unsigned integer or neither"
	case src.Kind.Integer() && filter == gl.LINEAR:
		return "integers can only be blitted with GL_NEAREST"
	case c.isES() && pair.src.image().samples > 0 && (src.ColorBits != dst.ColorBits || src.Kind != dst.Kind):
		return "a multisampled blit cannot change the format"
	}
	return ""
}

// blit copies pixels between one layer of each of two images.
type blit struct {
	src, dst *glImage
	srcLayer int
	// to is the pixels to write, and its z the layer. Along each axis, the point p of the destination
	// reads the point p*scale+offset of the source.
	to            box
	scale, offset [2]float64
	aspects       vk.ImageAspectFlags
	linear        bool
	// srgb decodes an sRGB source and encodes an sRGB destination.
	srgb bool
}

// mapCorners sets the mapping and clips the destination. It reports false if there is nothing to copy.
func (b *blit) mapCorners(from, to corners) bool {
	for axis := range b.scale {
		if from.extent(axis) == 0 || to.extent(axis) == 0 {
			return false
		}
		b.scale[axis] = float64(from.extent(axis)) / float64(to.extent(axis))
		b.offset[axis] = float64(from[axis]) - float64(to[axis])*b.scale[axis]
	}
	width, height := to.extent(0), to.extent(1)
	b.to = b.to.clip(box{x: int(min(to[0], to[2])), y: int(min(to[1], to[3])), width: max(width, -width), height: max(height, -height)})
	b.to.depth = 1
	return !b.to.empty()
}

// clipToSource drops the pixels whose centers read from outside the source.
func (b *blit) clipToSource() {
	span := func(axis, length int) (start, size int) {
		pixel := func(edge int) int {
			return int(max(-1, min(math.Ceil((float64(edge)-b.offset[axis])/b.scale[axis]-0.5), maxTextureSize)))
		}
		return min(pixel(0), pixel(length)), max(pixel(0)-pixel(length), pixel(length)-pixel(0))
	}
	var readable box
	readable.x, readable.width = span(0, b.src.width)
	readable.y, readable.height = span(1, b.src.height)
	b.to = b.to.clip(readable)
}

// from returns the part of the source that is read, with a margin of some pixels around it.
func (b *blit) from(margin int) box {
	span := func(axis, start, size int) (int, int) {
		one, other := float64(start)*b.scale[axis]+b.offset[axis], float64(start+size)*b.scale[axis]+b.offset[axis]
		low := int(math.Floor(min(one, other))) - margin
		return low, int(math.Ceil(max(one, other))) + margin - low
	}
	from := box{z: b.srcLayer, depth: 1}
	from.x, from.width = span(0, b.to.x, b.to.width)
	from.y, from.height = span(1, b.to.y, b.to.height)
	return from.clip(b.src.whole())
}

func (b *blit) unscaled() bool { return b.scale == [2]float64{1, 1} }

// verbatim reports whether the blit leaves every bit as it is.
func (b *blit) verbatim() bool {
	src, dst := b.src.storage, b.dst.storage
	return b.unscaled() && src.Vulkan == dst.Vulkan && !dst.Compressed() && dst.Layout.Holds(src.Layout) &&
		b.aspects == aspectsOf(src.Format) && b.aspects == aspectsOf(dst.Format) && (b.dst.samples <= 1 || b.dst.samples == b.src.samples)
}

// blit uses a copy or a resolve if one will do, and otherwise draws.
func (c *Context) blit(b blit) {
	if b.clipToSource(); b.to.empty() || !c.realize(b.src) || !c.realize(b.dst) {
		return
	}
	source, target := b.src.region(box{z: b.srcLayer}, 0), b.dst.region(box{z: b.to.z}, 0)
	sameLayer := b.src.store == b.dst.store && source == target
	switch {
	case b.verbatim() && !sameLayer:
		c.device.copyBox(b.dst, b.to, b.src, b.from(0))
	case !b.dst.storage.Drawable || b.src.storage.IsColor() && shaderKind(b.src.storage.Kind) != shaderKind(b.dst.storage.Kind):
		// Only a copy into a texture gets here, and that does not scale.
		c.slowPath("copies into format " + b.dst.internal.String() + " go through the CPU, which waits for the device")
		if !b.dst.onBlockEdges(b.to) {
			return // the source ends inside a block, which leaves the block undefined
		}
		if planes := c.readPixels(b.src, b.from(0), b.aspects); planes != nil {
			c.device.writePixels(b.dst, b.to, b.aspects, planes...)
		}
	case sameLayer || b.src.samples > max(1, b.dst.samples) || b.src.store.volume:
		// The shader reads a 2D image that it does not also write, and does not resolve.
		from := b.from(1)
		part, err := c.device.extract(b.src, from, min(b.src.samples, b.dst.samples))
		if err != nil {
			c.failBackend(err)
			return
		}
		b.src, b.srcLayer = part, 0
		b.offset = [2]float64{b.offset[0] - float64(from.x), b.offset[1] - float64(from.y)}
		c.blit(b)
		part.free()
	default:
		c.blitByDrawing(&b)
	}
}

func (c *Context) blitByDrawing(b *blit) {
	var state vkdesc.SamplerState
	state.AddressU, state.AddressV = vk.SamplerAddressModeClampToEdge, vk.SamplerAddressModeClampToEdge
	if b.linear && b.src.storage.Filterable {
		state.MagFilter, state.MinFilter = vk.FilterLinear, vk.FilterLinear
	}
	draw := metaDraw{target: b.dst, area: b.to, srgb: b.srgb, sampler: c.gpu.Sampler(state)}
	// The shader counts from the area's corner, so that single precision is enough.
	origin, size := [2]int{b.to.x, b.to.y}, [2]float64{float64(b.src.width), float64(b.src.height)}
	for axis := range origin {
		draw.words[axis] = math.Float32bits(float32(b.scale[axis] / size[axis]))
		draw.words[2+axis] = math.Float32bits(float32((float64(origin[axis])*b.scale[axis] + b.offset[axis]) / size[axis]))
		draw.words[4+axis] = uint32(origin[axis])
	}
	view := b.src.layerView(b.srcLayer, 1, b.srgb)
	use := func(shader metaShader, kind pixel.ComponentKind, aspect vk.ImageAspectFlags) {
		view.Aspect = aspect
		draw.metaKey, draw.source = metaKey{shader, kind, b.src.samples > 1}, b.src.store.gpu.View(view)
	}
	if b.aspects == vk.ImageAspectColor {
		view.Swizzle, draw.colorMask = pixel.Swizzle(b.src.storage.Base, pixel.WriteSwizzle(b.dst.storage.Base)), allComponents
		use(metaCopyColor, shaderKind(b.src.storage.Kind), vk.ImageAspectColor)
		c.drawMeta(&draw)
	}
	if b.aspects&vk.ImageAspectDepth != 0 {
		use(metaCopyDepth, pixel.KindFloat, vk.ImageAspectDepth)
		c.drawMeta(&draw)
	}
	if b.aspects&vk.ImageAspectStencil != 0 {
		// A shader cannot write stencil, so the area is zeroed and each bit is set where the source has it.
		c.drawMeta(&metaDraw{target: b.dst, area: b.to, stencilMask: stencilOnes})
		use(metaCopyStencilBit, pixel.KindUint, vk.ImageAspectStencil)
		for bit := uint32(1); bit <= stencilOnes; bit <<= 1 {
			draw.words[6], draw.stencil, draw.stencilMask = bit, bit, bit
			c.drawMeta(&draw)
		}
	}
}
