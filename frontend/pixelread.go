package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

var depthStencilReads = newFeature(since{extensions: "NV_read_depth_stencil"})

// ReadPixels reads a rectangle of the read framebuffer. Pixels outside it are left as they are.
func (c *context) ReadPixels(x, y, width, height int32, format, typ Enum, pixels Pointer) {
	c.readFramebuffer(newBox(x, y, 0, width, height, 1), pixelForm{format, typ}, noLimit, pixels)
}

// ReadnPixels is ReadPixels with a limit on the bytes written.
func (c *context) ReadnPixels(x, y, width, height int32, format, typ Enum, bufSize int32, data Pointer) {
	c.readFramebuffer(newBox(x, y, 0, width, height, 1), pixelForm{format, typ}, c.packLimit(bufSize), data)
}

// ClampColor says whether the colors of vertices, of fragments or of ReadPixels are clamped to [0, 1].
func (c *context) ClampColor(target, clamp Enum) {
	legacy := c.has(legacyGL) && (target == gl.CLAMP_VERTEX_COLOR || target == gl.CLAMP_FRAGMENT_COLOR)
	switch {
	case target != gl.CLAMP_READ_COLOR && !legacy:
		c.fail(gl.INVALID_ENUM, "%v is not a color that %v can clamp", target, c.level)
	case clamp != gl.TRUE && clamp != gl.FALSE && clamp != gl.FIXED_ONLY:
		c.fail(gl.INVALID_ENUM, "%v is not GL_TRUE, GL_FALSE or GL_FIXED_ONLY", clamp)
	case !legacy:
		c.images.clampReadColor = clamp
	case target == gl.CLAMP_VERTEX_COLOR:
		update(c, &c.legacy.clampVertex, clamp, dirtyVariant)
	default:
		update(c, &c.legacy.clampFragment, clamp, dirtyVariant|dirtyStages)
	}
}

// readSource returns the attachment of the read framebuffer that has some aspects, or fails and returns nil.
func (c *context) readSource(aspects vk.ImageAspectFlags) *attachment {
	return c.sourceFor(aspects, false)
}

// sourceFor is readSource, for a copy into a texture or for any other use.
func (c *context) sourceFor(aspects vk.ImageAspectFlags, intoTexture bool) *attachment {
	f := c.images.read
	if !c.checkComplete(f) {
		return nil
	}
	a := f.colorBuffer(f.readBuffer)
	if aspects&vk.ImageAspectDepth != 0 {
		a = f.attached(depthPoint)
	}
	if aspects == vk.ImageAspectStencil || aspects&vk.ImageAspectStencil != 0 && a != nil {
		a = f.attached(stencilPoint)
	}
	switch {
	case f.verdict.samples > 0 && !f.isDefault() && (a == nil || !a.resolvesItself() && !(intoTexture && c.tolerates(tolerance.MultisampledCopy))):
		c.fail(gl.INVALID_OPERATION, "framebuffer %d is multisampled; blit it to one that is not", f.name)
	case a == nil:
		c.fail(gl.INVALID_OPERATION, "framebuffer %d has no such buffer to read", f.name)
	default:
		c.willRead(f)
		return a
	}
	return nil
}

// preferredReadForm is the form that GL_IMPLEMENTATION_COLOR_READ_FORMAT and _TYPE offer.
func preferredReadForm(s *pixel.Storage) pixelForm {
	return pixelForm{s.PixelFormat, s.PixelType}
}

// esReadable reports whether OpenGL ES can make pixels of a form from a buffer that has the form's aspects.
func (c *context) esReadable(form pixelForm, s *pixel.Storage) bool {
	switch form {
	case pixelForm{gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT}, pixelForm{gl.DEPTH_COMPONENT, gl.UNSIGNED_INT}, pixelForm{gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8}:
		return c.has(depthStencilReads) && s.Kind == pixel.KindUnorm
	case pixelForm{gl.DEPTH_COMPONENT, gl.FLOAT}, pixelForm{gl.DEPTH_STENCIL, gl.FLOAT_32_UNSIGNED_INT_24_8_REV}:
		return c.has(depthStencilReads) && s.Kind == pixel.KindFloat
	case pixelForm{gl.STENCIL_INDEX, gl.UNSIGNED_BYTE}:
		return c.has(depthStencilReads)
	case pixelForm{gl.RGBA, gl.UNSIGNED_SHORT}:
		return s.Kind == pixel.KindUnorm && s.ColorBits[0] == 16
	case pixelForm{gl.RGBA, gl.BYTE}, pixelForm{gl.RGBA, gl.SHORT}:
		return s.Kind == pixel.KindSnorm && s.PixelType == form.typ
	case pixelForm{gl.RGBA, gl.UNSIGNED_BYTE}, pixelForm{gl.BGRA, gl.UNSIGNED_BYTE}:
		return s.Kind == pixel.KindUnorm
	case pixelForm{gl.RGBA, gl.FLOAT}:
		return s.Kind == pixel.KindFloat
	case pixelForm{gl.RGBA_INTEGER, gl.INT}:
		return s.Kind == pixel.KindInt
	case pixelForm{gl.RGBA_INTEGER, gl.UNSIGNED_INT}:
		return s.Kind == pixel.KindUint
	}
	return form == preferredReadForm(s) && s.IsColor()
}

func (c *context) readFramebuffer(area pixel.Box, form pixelForm, limit int, pointer Pointer) {
	if area.Negative() {
		c.fail(gl.INVALID_VALUE, "the size %d×%d is negative", area.Width, area.Height)
		return
	}
	if !c.checkComplete(c.images.read) {
		return
	}
	if c.has(depthStencilReads) && form == (pixelForm{gl.DEPTH_COMPONENT, gl.UNSIGNED_INT_24_8}) {
		form.typ = gl.UNSIGNED_INT // NV_read_depth leaves the low byte undefined
	}
	layout, ok := c.pixelLayout(form)
	if !ok {
		return
	}
	a := c.readSource(form.aspects())
	if a == nil {
		return
	}
	img := a.image()
	if !form.readableFrom(img.Storage.Format) || form.format == gl.COLOR_INDEX || c.isES() && !c.esReadable(form, img.Storage) {
		c.fail(gl.INVALID_OPERATION, "a buffer of format %v cannot give %v pixels of type %v", img.Internal, form.format, form.typ)
		return
	}
	transfer := c.images.pack.transfer(c.buffers.pixelPack, pointer, layout, 2, area)
	from := area.Clip(img.Whole())
	from.Z = a.layer
	conversion := c.readConversion(from, form, img.Storage.Format)
	if !c.checkTransfer(&transfer, limit) {
		return
	}
	if from == area && !conversion.Clamp && !conversion.SumLuminance && !c.transfers(form.content()) && c.readIntoBuffer(&transfer, img, from) {
		return
	}
	if !c.load(&transfer, limit) || transfer.pixels.Data == nil || from.Empty() {
		return
	}
	if planes, err := c.device.store.ReadPixels(img, from, form.aspects()); c.succeeded(err) {
		c.transferPlanes(planes, form.content(), layout.IndexMask())
		conversion.Convert(transfer.pixels.Skip(from.X-area.X, from.Y-area.Y, 0), planes...)
		c.stored(&transfer)
	}
}

// readConversion says what glReadPixels does to a format's values on their way into a form.
func (c *context) readConversion(from pixel.Box, form pixelForm, format *pixel.Format) pixel.Conversion {
	conversion := from.Conversion()
	conversion.SumLuminance = form.hasLuminance()
	switch {
	case !format.IsColor() || format.Kind.Integer():
	case format.Kind == pixel.KindUnorm:
		// Only a sum or a transfer can leave the range.
		conversion.Clamp = conversion.SumLuminance || c.transfers(pixel.Colors) && c.images.clampReadColor != gl.FALSE
	case format.Kind == pixel.KindSnorm:
		conversion.Clamp = c.isDesktop() && c.images.clampReadColor != gl.FALSE // it is fixed-point too
	default:
		conversion.Clamp = c.images.clampReadColor == gl.TRUE
	}
	return conversion
}

// readIntoBuffer has the device copy pixels into the pack buffer, so that nothing waits. It reports
// false if they need converting, or if anything is amiss that the other way will report.
func (c *context) readIntoBuffer(t *pixelTransfer, img *store.Image, from pixel.Box) bool {
	b, offset := t.buffer, t.pointer.offset()+t.start
	if b == nil || b.isMapped() || !fits(t.pointer.offset(), t.end, b.Size()) || from.Empty() || !img.CanReadInto(t.pixels, offset, from.Width) {
		return false
	}
	c.succeeded(c.device.store.ReadInto(&b.Buffer, t.pixels, offset, img, from))
	return true
}
