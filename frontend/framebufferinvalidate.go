package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

var everywhere = pixel.Box{Width: store.MaxImageSize, Height: store.MaxImageSize, Depth: 1}

// InvalidateFramebuffer says that the contents of some attachments of a bound framebuffer are not needed.
func (c *context) InvalidateFramebuffer(target Enum, attachments []Enum) {
	c.invalidate(c.boundFramebuffer(target), attachments, everywhere)
}

// DiscardFramebufferEXT is InvalidateFramebuffer for OpenGL ES 2.0.
func (c *context) DiscardFramebufferEXT(target Enum, attachments []Enum) {
	c.InvalidateFramebuffer(target, attachments)
}

// InvalidateSubFramebuffer is InvalidateFramebuffer for a rectangle.
func (c *context) InvalidateSubFramebuffer(target Enum, attachments []Enum, x, y, width, height int32) {
	c.invalidate(c.boundFramebuffer(target), attachments, newBox(x, y, 0, width, height, 1))
}

// InvalidateNamedFramebufferData is InvalidateFramebuffer for a named framebuffer.
func (c *context) InvalidateNamedFramebufferData(framebuffer uint32, attachments []Enum) {
	c.invalidate(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), attachments, everywhere)
}

// InvalidateNamedFramebufferSubData is InvalidateSubFramebuffer for a named framebuffer.
func (c *context) InvalidateNamedFramebufferSubData(framebuffer uint32, attachments []Enum, x, y, width, height int32) {
	c.invalidate(c.namedFramebuffer(framebuffer, gl.DRAW_FRAMEBUFFER), attachments, newBox(x, y, 0, width, height, 1))
}

// invalidatedPoints returns a bit for each attachment point that the names stand for.
func (c *context) invalidatedPoints(f *framebuffer, names []Enum) (points uint32, ok bool) {
	for _, name := range names {
		switch {
		case !f.isDefault():
			first, last, ok := c.pointsOf(name)
			if !ok {
				return 0, false
			}
			points |= 1<<first | 1<<last
		case name == gl.COLOR || name == gl.BACK_LEFT && c.isDesktop() && f.doubleBuffered():
			points |= 1 << backPoint
		case name == gl.DEPTH:
			points |= 1 << depthPoint
		case name == gl.STENCIL:
			points |= 1 << stencilPoint
		case c.isDesktop() && name >= gl.FRONT_LEFT && name <= gl.BACK_RIGHT:
			// The window shows the front, and there is no right buffer.
		default:
			c.fail(gl.INVALID_ENUM, "%v is not a buffer of the default framebuffer", name)
			return 0, false
		}
	}
	return points, true
}

// invalidate passes the hint on for each attachment.
func (c *context) invalidate(f *framebuffer, names []Enum, area pixel.Box) {
	if f == nil {
		return
	}
	if area.Negative() {
		c.fail(gl.INVALID_VALUE, "the size %d×%d is negative", area.Width, area.Height)
		return
	}
	points, ok := c.invalidatedPoints(f, names)
	if !ok || !c.judge(f).complete() {
		return
	}
	if f.surface != nil && points&(1<<backPoint) != 0 {
		whole := f.verdict.area.Clip(area) == f.verdict.area
		c.succeeded(f.surface.images.WillWriteBack(c.isDesktop(), whole))
	}
	for point := range attachmentPoints {
		a, aspects := f.attached(point), vk.ImageAspectColor
		switch {
		case a == nil || points>>point&1 == 0:
			continue
		case point == depthPoint && points>>stencilPoint&1 != 0 && f.attached(stencilPoint) != nil:
			aspects, points = vk.ImageAspectDepth|vk.ImageAspectStencil, points&^(1<<stencilPoint)
		case point == depthPoint:
			aspects = vk.ImageAspectDepth
		case point == stencilPoint:
			aspects = vk.ImageAspectStencil
		}
		area.Z, area.Depth = a.layer, min(a.layers(), a.image().Depth)
		c.device.store.Invalidate(a.image(), area, aspects)
	}
}

// InvalidateTexImage says that the contents of a texture's level are not needed.
func (c *context) InvalidateTexImage(texture uint32, level int32) {
	c.invalidateTexture(texture, level, nil)
}

// InvalidateTexSubImage is InvalidateTexImage for a box.
func (c *context) InvalidateTexSubImage(texture uint32, level, xoffset, yoffset, zoffset, width, height, depth int32) {
	part := newBox(xoffset, yoffset, zoffset, width, height, depth)
	c.invalidateTexture(texture, level, &part)
}

func (c *context) invalidateTexture(name uint32, level int32, part *pixel.Box) {
	t := c.shared.images.textures.get(name)
	if t == nil {
		c.fail(gl.INVALID_VALUE, "%d is not a texture", name)
		return
	}
	if !c.checkLevel(t.Target, level) {
		return
	}
	s := textureFace{texture: t, allFaces: t.Target == pixel.TargetCube}
	whole := s.extent(int(level))
	if t.Target == pixel.TargetBuffer {
		whole = c.texelImage(t).Whole()
	}
	b := whole
	if part != nil {
		b = t.stored(*part)
	}
	if !b.Inside(whole) {
		c.fail(gl.INVALID_VALUE, "the region is not inside level %d of texture %d", level, name)
		return
	}
	for part := range s.parts(int(level), b) {
		if !part.image.Empty() {
			c.device.store.Invalidate(part.image, part.box, part.image.Storage.Aspects())
		}
	}
}
