package vulkan

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/vk"
)

// VertexInput is a layout of vertex attributes. Equal layouts are the same VertexInput.
type VertexInput struct {
	number uint32
	// mask has a bit for each binding.
	mask       uint32
	attributes []vk.VertexInputAttributeDescription
	bindings   []vk.VertexBinding
	// command sets the layout where that is dynamic state.
	command native.List
}

type vertexState struct {
	input     *VertexInput
	indices   *Buffer
	indexType vk.IndexType
	buffers   [native.MaxAttributes]struct {
		buffer *Buffer
		offset int
	}

	none     *VertexInput
	inputs   map[string]*VertexInput
	byNumber []*VertexInput
	scratch  []byte
}

// VertexInput returns the layout with the given attributes and bindings, which it copies.
func (d *Device) VertexInput(attributes []vk.VertexInputAttributeDescription, bindings []vk.VertexBinding) *VertexInput {
	v := &d.vertices
	key := append(v.scratch[:0], byte(len(attributes)))
	for _, a := range attributes {
		key = binary.LittleEndian.AppendUint32(append(key, byte(a.Location), byte(a.Binding), byte(a.Format)), a.Offset)
	}
	for _, b := range bindings {
		key = binary.LittleEndian.AppendUint64(append(key, byte(b.Binding), byte(b.InputRate)), uint64(b.Stride)<<32|uint64(b.Divisor))
	}
	v.scratch = key
	if known := v.inputs[string(key)]; known != nil {
		return known
	}
	input := &VertexInput{number: uint32(len(v.inputs)), attributes: slices.Clone(attributes), bindings: slices.Clone(bindings)}
	for _, b := range bindings {
		input.mask |= 1 << b.Binding
	}
	input.command.SetVertexInput(attributes, bindings)
	if v.inputs == nil {
		v.inputs = map[string]*VertexInput{}
	}
	v.inputs[string(key)], v.byNumber = input, append(v.byNumber, input)
	return input
}

// SetVertexInput sets the layout of the vertex attributes. Nil means none.
func (d *Device) SetVertexInput(input *VertexInput) {
	if input == nil {
		input = d.vertices.none
	}
	if input == d.vertices.input {
		return
	}
	d.vertices.input = input
	d.dirty |= dirtyVertices
	if !d.caps.DynamicVertexInput {
		d.key.input = input.number
		d.dirty |= dirtyPipeline
	}
}

// SetVertexBuffer sets where a binding's first element is.
func (d *Device) SetVertexBuffer(binding int, b *Buffer, offset int) {
	if v := &d.vertices.buffers[binding]; v.buffer != b || v.offset != offset {
		v.buffer, v.offset = b, offset
		d.dirty |= dirtyVertices
	}
}

// SetIndexBuffer sets the buffer that DrawIndexed counts from the start of.
func (d *Device) SetIndexBuffer(b *Buffer, t vk.IndexType) {
	if v := &d.vertices; v.indices != b || v.indexType != t {
		v.indices, v.indexType = b, t
		d.dirty |= dirtyIndices
	}
}

// recordVertices returns false on failure, or if it had to end the pass.
func (d *Device) recordVertices() bool {
	input, r := d.vertices.input, &d.recorded
	if input != r.input && d.caps.DynamicVertexInput {
		r.input = input
		d.pass.commands.Append(&input.command)
	}
	for mask := input.mask; mask != 0; mask &= mask - 1 {
		binding := bits.TrailingZeros32(mask) % native.MaxAttributes
		set := &d.vertices.buffers[binding]
		var store *storage
		offset := set.offset
		if set.buffer != nil {
			store = set.buffer.store
		}
		if store == nil || offset >= store.size {
			if store, offset = d.standIn(false), 0; store == nil {
				return false
			}
		}
		if bytes := span(offset, store.size-offset); !d.hasRead(store, hazard.VertexRead, bytes) && !d.readInPass(store, hazard.VertexRead, bytes) {
			return false
		}
		if bound := &r.vertices[binding]; bound.store != store || bound.offset != offset {
			bound.store, bound.offset = store, offset
			d.pass.commands.BindVertices(binding, store.handle, offset)
		}
	}
	return true
}

// recordIndices returns false if there is no index buffer, or if it had to end the pass.
func (d *Device) recordIndices() bool {
	v, r := &d.vertices, &d.recorded
	if v.indices == nil || v.indices.store == nil || !d.readInPass(v.indices.store, hazard.IndexRead, span(0, v.indices.size)) {
		return false
	}
	if store := v.indices.store; r.indices != store || r.indexType != v.indexType {
		r.indices, r.indexType = store, v.indexType
		d.pass.commands.BindIndices(store.handle, v.indexType)
	}
	return true
}
