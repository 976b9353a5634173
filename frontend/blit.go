package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/meta"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

var scaledResolves = newFeature(since{extensions: "EXT_framebuffer_multisample_blit_scaled"})

// corners is a rectangle as glBlitFramebuffer takes it, which may be mirrored: x0, y0, x1, y1.
type corners [4]int32

// extent returns the signed width or height.
func (r corners) extent(axis int) int { return int(r[axis+2]) - int(r[axis]) }

func (r corners) inside(area pixel.Box) bool {
	return min(r[0], r[1], r[2], r[3]) >= 0 && int(max(r[0], r[2])) <= area.Width && int(max(r[1], r[3])) <= area.Height
}

// BlitFramebuffer copies a rectangle of the read framebuffer to one of the draw framebuffer, scaling it.
func (c *context) BlitFramebuffer(srcX0, srcY0, srcX1, srcY1, dstX0, dstY0, dstX1, dstY1 int32, mask uint32, filter Enum) {
	c.blitFramebuffer(c.images.read, c.images.draw, corners{srcX0, srcY0, srcX1, srcY1}, corners{dstX0, dstY0, dstX1, dstY1}, mask, filter)
}

// BlitNamedFramebuffer is BlitFramebuffer between named framebuffers.
func (c *context) BlitNamedFramebuffer(readFramebuffer, drawFramebuffer uint32, srcX0, srcY0, srcX1, srcY1, dstX0, dstY0, dstX1, dstY1 int32, mask uint32, filter Enum) {
	read, draw := c.namedFramebuffer(readFramebuffer, gl.READ_FRAMEBUFFER), c.namedFramebuffer(drawFramebuffer, gl.DRAW_FRAMEBUFFER)
	c.blitFramebuffer(read, draw, corners{srcX0, srcY0, srcX1, srcY1}, corners{dstX0, dstY0, dstX1, dstY1}, mask, filter)
}

// blitPair is one source and one destination of a blit.
type blitPair struct {
	src, dst *attachment
	aspects  vk.ImageAspectFlags
}

func (c *context) blitFramebuffer(read, draw *framebuffer, from, to corners, mask uint32, filter Enum) {
	scales := (filter == gl.SCALED_RESOLVE_FASTEST_EXT || filter == gl.SCALED_RESOLVE_NICEST_EXT) && c.has(scaledResolves)
	if scales {
		filter = gl.LINEAR // which follows a resolve
	}
	switch {
	case mask&^bufferBits != 0:
		c.fail(gl.INVALID_VALUE, "the mask %#x has bits that name no buffer", mask)
		return
	case filter != gl.NEAREST && filter != gl.LINEAR:
		c.fail(gl.INVALID_ENUM, "%v is not GL_NEAREST or GL_LINEAR", filter)
		return
	case !c.checkComplete(read) || !c.checkComplete(draw) || !c.checkBlitSamples(read.verdict.samples, draw.verdict.samples, from, to, scales):
		return
	case filter == gl.LINEAR && mask&^gl.COLOR_BUFFER_BIT != 0:
		c.fail(gl.INVALID_OPERATION, "depth and stencil can only be blitted with GL_NEAREST")
		return
	}
	var room [attachmentPoints]blitPair
	pairs := appendBlitPairs(room[:0], read, draw, mask)
	for _, pair := range pairs {
		if why := c.whyNoBlit(pair, filter); why != "" {
			c.fail(gl.INVALID_OPERATION, "cannot blit from %v to %v: %s", pair.src.image().Internal, pair.dst.image().Internal, why)
			return
		}
	}
	b := meta.Blit{To: c.writableArea(draw), Linear: filter == gl.LINEAR, SRGB: c.fixed.framebufferSRGB}
	if !mapCorners(&b, from, to) || !c.drawsAllowed() {
		return
	}
	if mask&gl.COLOR_BUFFER_BIT != 0 && read.colorBuffer(read.readBuffer) != nil {
		c.willRead(read)
		c.willWrite(draw, read.surface != draw.surface && b.To == draw.verdict.area && from.inside(read.verdict.area))
	}
	for _, pair := range pairs {
		b.Src, b.SrcLayer, b.Dst, b.To.Z, b.Aspects = pair.src.image(), pair.src.layer, pair.dst.image(), pair.dst.layer, pair.aspects
		c.blit(b)
	}
}

func (c *context) checkBlitSamples(read, draw int, from, to corners, scales bool) bool {
	sameLength := func(axis int) bool {
		return from.extent(axis) == to.extent(axis) || from.extent(axis) == -to.extent(axis)
	}
	switch {
	case scales && read > 0 && draw == 0:
		return true
	case scales:
		c.fail(gl.INVALID_OPERATION, "a scaled resolve goes from a multisampled framebuffer to one that is not")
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

func (c *context) whyNoBlit(pair blitPair, filter Enum) string {
	src, dst := pair.src.image().Storage, pair.dst.image().Storage
	bothDepth := src.DepthBits > 0 && dst.DepthBits > 0
	switch {
	case c.isES() && *pair.src == *pair.dst && pair.src.objectType() != gl.FRAMEBUFFER_DEFAULT:
		return "they are the same image"
	case bothDepth && (src.DepthBits != dst.DepthBits || src.Kind != dst.Kind), c.isES() && !src.IsColor() && src != dst:
		return "depth and stencil formats must match"
	case !src.IsColor():
	case src.Kind.InShader() != dst.Kind.InShader():
		return "both must be signed integer, unsigned integer or neither"
	case src.Kind.Integer() && filter == gl.LINEAR:
		return "integers can only be blitted with GL_NEAREST"
	case c.isES() && pair.src.image().Samples > 0 && (src.ColorBits != dst.ColorBits || src.Kind != dst.Kind):
		return "a multisampled blit cannot change the format"
	}
	return ""
}

// mapCorners sets a blit's mapping and clips its destination. It reports false if there is nothing to copy.
func mapCorners(b *meta.Blit, from, to corners) bool {
	for axis := range b.Scale {
		if from.extent(axis) == 0 || to.extent(axis) == 0 {
			return false
		}
		b.Scale[axis] = float64(from.extent(axis)) / float64(to.extent(axis))
		b.Offset[axis] = float64(from[axis]) - float64(to[axis])*b.Scale[axis]
	}
	width, height := to.extent(0), to.extent(1)
	b.To = b.To.Clip(pixel.Box{X: int(min(to[0], to[2])), Y: int(min(to[1], to[3])), Width: max(width, -width), Height: max(height, -height)})
	b.To.Depth = 1
	return !b.To.Empty()
}

func (c *context) blit(b meta.Blit) {
	switch b.Route() {
	case meta.ThroughHost:
		c.emulated("copies into format "+b.Dst.Internal.String()+" go through the CPU, which waits for the device",
			"copy into a format that the device can draw to, such as GL_RGBA8")
	case meta.ByDrawing:
		c.yieldDrawState()
	}
	c.succeeded(c.device.meta.Blit(b))
}
