package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/translate"
)

func (c *context) checkBindingIndex(binding uint32) bool {
	if binding >= maxVertexAttribBindings {
		c.fail(gl.INVALID_VALUE, "binding %d is past the last one, %d", binding, maxVertexAttribBindings-1)
		return false
	}
	return true
}

// VertexAttribBinding makes an attribute read from a binding.
func (c *context) VertexAttribBinding(attribindex, bindingindex uint32) {
	c.attribBinding(c.vertexArrayForBindings(), attribindex, bindingindex)
}

// VertexArrayAttribBinding is VertexAttribBinding for a named vertex array.
func (c *context) VertexArrayAttribBinding(vaobj, attribindex, bindingindex uint32) {
	c.attribBinding(c.existingVertexArray(vaobj), attribindex, bindingindex)
}

func (c *context) attribBinding(array *vertexArray, index, binding uint32) {
	if array != nil && c.checkAttribIndex(index) && c.checkBindingIndex(binding) {
		c.setAttribBinding(array, index, binding)
	}
}

func (c *context) setAttribBinding(array *vertexArray, index, binding uint32) {
	if attrib := &array.Slots[index].Attrib; attrib.Binding != uint8(binding) {
		attrib.Binding = uint8(binding)
		c.layoutChanged(array)
	}
}

// VertexBindingDivisor sets how many instances share each element of a binding; 0 means per vertex.
func (c *context) VertexBindingDivisor(bindingindex, divisor uint32) {
	c.bindingDivisor(c.vertexArrayForBindings(), bindingindex, divisor)
}

// VertexArrayBindingDivisor is VertexBindingDivisor for a named vertex array.
func (c *context) VertexArrayBindingDivisor(vaobj, bindingindex, divisor uint32) {
	c.bindingDivisor(c.existingVertexArray(vaobj), bindingindex, divisor)
}

// VertexAttribDivisor ties an attribute to the binding of the same number, and sets its divisor.
func (c *context) VertexAttribDivisor(index, divisor uint32) {
	if !c.checkAttribIndex(index) {
		return
	}
	if array := c.boundVertexArray(); array != nil {
		c.setAttribBinding(array, index, index)
		c.bindingDivisor(array, index, divisor)
	}
}

func (c *context) bindingDivisor(array *vertexArray, binding, divisor uint32) {
	if array != nil && c.checkBindingIndex(binding) && array.Slots[binding].Binding.Divisor != divisor {
		array.Slots[binding].Binding.Divisor = divisor
		c.layoutChanged(array)
	}
}

// BindVertexBuffer sets a binding's buffer. The stride is literal: 0 repeats the first element.
func (c *context) BindVertexBuffer(bindingindex, buffer uint32, offset int, stride int32) {
	c.bindVertexBuffer(c.vertexArrayForBindings(), bindingindex, buffer, offset, stride)
}

// VertexArrayVertexBuffer is BindVertexBuffer for a named vertex array.
func (c *context) VertexArrayVertexBuffer(vaobj, bindingindex, buffer uint32, offset int, stride int32) {
	c.bindVertexBuffer(c.existingVertexArray(vaobj), bindingindex, buffer, offset, stride)
}

func (c *context) bindVertexBuffer(array *vertexArray, binding, name uint32, offset int, stride int32) {
	switch {
	case array == nil || !c.checkBindingIndex(binding):
	case offset < 0:
		c.fail(gl.INVALID_VALUE, "offset %d is negative", offset)
	case c.checkStride(stride):
		if b, ok := c.bufferToBind(name, true); ok {
			c.setVertexSource(array, binding, vertexSource{buffer: b}, offset, stride)
		}
	}
}

// BindVertexBuffers sets count bindings at once; nil buffers resets them.
func (c *context) BindVertexBuffers(first uint32, count int32, buffers []uint32, offsets []int, strides []int32) {
	c.bindVertexBuffers(c.vertexArrayForBindings(), first, count, buffers, offsets, strides)
}

// VertexArrayVertexBuffers is BindVertexBuffers for a named vertex array.
func (c *context) VertexArrayVertexBuffers(vaobj, first uint32, count int32, buffers []uint32, offsets []int, strides []int32) {
	c.bindVertexBuffers(c.existingVertexArray(vaobj), first, count, buffers, offsets, strides)
}

func (c *context) bindVertexBuffers(array *vertexArray, first uint32, count int32, names []uint32, offsets []int, strides []int32) {
	if array == nil || !c.checkArrayLengths(count, names, min(len(names), len(offsets), len(strides))) {
		return
	}
	if !fits(int(first), int(count), maxVertexAttribBindings) {
		c.fail(gl.INVALID_OPERATION, "%d bindings from %d run past the last one, %d", count, first, maxVertexAttribBindings-1)
		return
	}
	for i := range uint32(count) {
		if names == nil {
			c.setVertexSource(array, first+i, vertexSource{}, 0, 16)
		} else if names[i] == 0 || c.existingBuffer(names[i]) != nil {
			c.bindVertexBuffer(array, first+i, names[i], offsets[i], strides[i])
		}
	}
}

func (c *context) setVertexSource(array *vertexArray, index uint32, source vertexSource, offset int, stride int32) {
	kind := translate.NoSource
	if source.buffer != nil {
		kind = translate.BufferSource
	} else if len(source.client.client(1)) > 0 {
		kind = translate.ClientSource
	}
	slot, old := &array.Slots[index], &array.given[index]
	binding := &slot.Binding
	// Of the offset, a plan depends only on the alignment.
	if binding.Source != kind || binding.Stride != uint32(stride) || (binding.Offset^offset)&3 != 0 {
		c.layoutChanged(array)
	} else if array == c.vertex.array && (old.buffer != source.buffer || binding.Offset != offset) {
		c.dirty |= dirtyVertexData
		if source.buffer.isMapped() {
			c.dirty |= dirtyVerdict
		}
	}
	binding.Source, binding.Stride, binding.Offset = kind, uint32(stride), offset
	rebind(&old.buffer, source.buffer)
	slot.Buffer, slot.Client = source.buffer.storage(), store.Pointer(source.client)
}
