package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// ClearBufferData fills the bound buffer with one pixel, converted to a format of buffer textures. A null pointer
// gives zeros.
func (c *context) ClearBufferData(target, internalformat, format, typ Enum, data Pointer) {
	if b := c.bufferToClear(target); b != nil {
		c.fillBuffer(b, internalformat, 0, b.Size(), pixelForm{format, typ}, data)
	}
}

// ClearBufferSubData is ClearBufferData for a part of the buffer.
func (c *context) ClearBufferSubData(target, internalformat Enum, offset, size int, format, typ Enum, data Pointer) {
	c.fillBuffer(c.bufferToClear(target), internalformat, offset, size, pixelForm{format, typ}, data)
}

// ClearNamedBufferData is ClearBufferData for a named buffer.
func (c *context) ClearNamedBufferData(buffer uint32, internalformat, format, typ Enum, data Pointer) {
	if b := c.existingBuffer(buffer); b != nil {
		c.fillBuffer(b, internalformat, 0, b.Size(), pixelForm{format, typ}, data)
	}
}

// ClearNamedBufferSubData is ClearBufferSubData for a named buffer.
func (c *context) ClearNamedBufferSubData(buffer uint32, internalformat Enum, offset, size int, format, typ Enum, data Pointer) {
	c.fillBuffer(c.existingBuffer(buffer), internalformat, offset, size, pixelForm{format, typ}, data)
}

// bufferToClear is boundBuffer, but these calls give an empty binding another error than all others do.
func (c *context) bufferToClear(target Enum) *buffer {
	if slot := c.bufferSlot(target); slot != nil && *slot == nil {
		c.fail(gl.INVALID_VALUE, "no buffer is bound to %v", target)
		return nil
	}
	return c.boundBuffer(target)
}

func (c *context) fillBuffer(b *buffer, internal Enum, offset, size int, form pixelForm, data Pointer) {
	if !c.checkBufferRange(b, offset, size) {
		return
	}
	storage := c.texelFormat(internal)
	if storage == nil {
		c.fail(gl.INVALID_ENUM, "%v is not a format for a buffer texture", internal)
		return
	}
	to := storage.ExactLayout()
	switch from, known := pixel.ClientLayout(form.format, form.typ); {
	case !known || !c.hasPixelFormat(form.format) || !c.hasPixelType(form.typ) || form.aspects() != storage.Aspects() || form.format == gl.COLOR_INDEX:
		c.fail(gl.INVALID_VALUE, "%v and %v are not the format and type of a color", form.format, form.typ)
	case form.integer() != storage.Kind.Integer():
		c.fail(gl.INVALID_OPERATION, "only one of %v and %v holds integers", form.format, internal)
	case offset%to.Bytes() != 0 || size%to.Bytes() != 0:
		c.fail(gl.INVALID_VALUE, "offset %d and size %d must be multiples of the %d bytes of %v", offset, size, to.Bytes(), internal)
	default:
		source, ok := c.pointerBytes(nil, data, from.Bytes())
		element := make([]byte, to.Bytes())
		if source != nil {
			pixel.Conversion{Width: 1, Height: 1, Depth: 1}.Convert(pixel.TightPixels(to, element, 1, 1), pixel.TightPixels(from, source, 1, 1))
		}
		if ok {
			b.Fill(offset, size, element)
		}
	}
}
