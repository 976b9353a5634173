package frontend

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// ReadPixels reads a rectangle of the read framebuffer. Pixels outside it are left as they are.
func (c *context) ReadPixels(x, y, width, height int32, format, typ Enum, pixels Pointer) {
	c.readFramebuffer(newBox(x, y, 0, width, height, 1), pixelForm{format, typ}, noLimit, pixels)
}

// ReadnPixels is ReadPixels with a limit on the bytes written.
func (c *context) ReadnPixels(x, y, width, height int32, format, typ Enum, bufSize int32, data Pointer) {
	c.readFramebuffer(newBox(x, y, 0, width, height, 1), pixelForm{format, typ}, c.packLimit(bufSize), data)
}

// ClampColor says whether ReadPixels clamps colors to [0, 1].
func (c *context) ClampColor(target, clamp Enum) {
	legacy := c.api == Compatibility && (target == gl.CLAMP_VERTEX_COLOR || target == gl.CLAMP_FRAGMENT_COLOR)
	switch {
	case target != gl.CLAMP_READ_COLOR && !legacy:
		c.fail(gl.INVALID_ENUM, "%v is not a color that %v can clamp", target, c.api)
	case clamp != gl.TRUE && clamp != gl.FALSE && clamp != gl.FIXED_ONLY:
		c.fail(gl.INVALID_ENUM, "%v is not GL_TRUE, GL_FALSE or GL_FIXED_ONLY", clamp)
	case !legacy:
		c.images.clampReadColor = clamp
	case clamp == gl.TRUE:
		c.warn("%v is part of fixed-function GL, and has no effect: only normalized color buffers clamp", target)
	}
}

// readSource returns the attachment of the read framebuffer that has some aspects, or fails and returns nil.
func (c *context) readSource(aspects vk.ImageAspectFlags) *attachment {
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
	case f.verdict.samples > 0 && !f.isDefault():
		c.fail(gl.INVALID_OPERATION, "framebuffer %d is multisampled; blit it to one that is not", f.name)
	case a == nil:
		c.fail(gl.INVALID_OPERATION, "framebuffer %d has no such buffer to read", f.name)
	default:
		return a
	}
	return nil
}

// preferredReadForm is the form that GL_IMPLEMENTATION_COLOR_READ_FORMAT and _TYPE offer.
func preferredReadForm(s *pixel.Storage) pixelForm {
	return pixelForm{s.PixelFormat, s.PixelType}
}

// esReadable reports whether OpenGL ES can make pixels of a form from a color buffer.
func esReadable(form pixelForm, s *pixel.Storage) bool {
	switch form {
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

func (c *context) readFramebuffer(area box, form pixelForm, limit int, pointer Pointer) {
	if area.negative() {
		c.fail(gl.INVALID_VALUE, "the size %d×%d is negative", area.width, area.height)
		return
	}
	if !c.checkComplete(c.images.read) {
		return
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
	if !form.readableFrom(img.storage.Format) || c.isES() && !esReadable(form, img.storage) {
		c.fail(gl.INVALID_OPERATION, "a buffer of format %v cannot give %v pixels of type %v", img.internal, form.format, form.typ)
		return
	}
	transfer := c.images.pack.transfer(c.buffers.pixelPack, pointer, layout, 2, area)
	from := area.clip(img.whole())
	from.z = a.layer
	conversion := c.readConversion(from, form, img.storage.Format)
	if !c.checkTransfer(&transfer, limit) {
		return
	}
	if from == area && !conversion.Clamp && !conversion.SumLuminance && c.readIntoBuffer(&transfer, img, from) {
		return
	}
	if !c.load(&transfer, limit) || transfer.pixels.Data == nil || from.empty() {
		return
	}
	if planes := c.readPixels(img, from, form.aspects()); planes != nil {
		conversion.Convert(skipPixels(transfer.pixels, from.x-area.x, from.y-area.y, 0), planes...)
		c.stored(&transfer)
	}
}

// readConversion says what glReadPixels does to a format's values on their way into a form.
func (c *context) readConversion(from box, form pixelForm, format *pixel.Format) pixel.Conversion {
	conversion := from.conversion()
	conversion.SumLuminance = form.hasLuminance()
	switch {
	case !format.IsColor() || format.Kind.Integer():
	case format.Kind == pixel.KindUnorm:
		conversion.Clamp = conversion.SumLuminance // only a sum can leave the range
	default:
		conversion.Clamp = c.images.clampReadColor == gl.TRUE
	}
	return conversion
}

// readIntoBuffer has the device copy pixels into the pack buffer, so that nothing waits. It reports
// false if they need converting, or if anything is amiss that the other way will report.
func (c *context) readIntoBuffer(t *pixelTransfer, img *glImage, from box) bool {
	b, layout := t.buffer, t.pixels.Layout
	if b == nil || b.isMapped() || !fits(t.pointer.offset(), t.end, b.Size()) || from.empty() {
		return false
	}
	offset, size := t.pointer.offset()+t.start, layout.Bytes()
	if !img.storage.IsColor() || img.samples > 1 || !layout.Holds(img.storage.Layout) || t.pixels.SwapBytes ||
		offset%size != 0 || t.pixels.RowPitch%size != 0 || t.pixels.RowPitch < from.width*size {
		return false
	}
	if gpu := c.bufferForGPU(b, 0); gpu != nil && c.realize(img) {
		rows := vulkan.BufferLayout{Offset: offset}
		if from.height > 1 {
			rows.RowLength = t.pixels.RowPitch / size
		}
		c.gpu.CopyImageToBuffer(gpu, rows, img.store.gpu, img.region(from, vk.ImageAspectColor))
		b.WrittenByGPU()
	}
	return true
}
