package vulkan

import (
	"cmp"
	"slices"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/vk"
)

// slot is what is set at one array element of one binding.
type slot struct {
	view         *View
	sampler      *Sampler
	buffer       *Buffer
	offset, size int
	format       vk.Format
}

func (d *Device) slot(stage Stage, index int) *slot {
	s := &d.stages[stage]
	for index >= len(s.slots) {
		s.slots = append(s.slots, slot{})
	}
	return &s.slots[index]
}

// SetTexture sets a slot that holds a texture.
func (d *Device) SetTexture(stage Stage, index int, v *View, sampler *Sampler) {
	if s := d.slot(stage, index); s.view != v || s.sampler != sampler {
		s.view, s.sampler = v, sampler
		d.dirty |= dirtySet << stage
	}
}

// SetStorageImage sets a slot that holds a storage image, to a view that was made for that. With NullDescriptor
// it may be nil.
func (d *Device) SetStorageImage(stage Stage, index int, v *View) { d.SetTexture(stage, index, v, nil) }

// SetUniformBuffer sets a slot that holds a uniform buffer. The offset must be aligned to the device's
// limit. The size is cut to what the buffer has and the device allows, and a nil buffer reads as zeros.
func (d *Device) SetUniformBuffer(stage Stage, index int, b *Buffer, offset, size int) {
	d.SetTexelBuffer(stage, index, b, vk.FormatUndefined, offset, size)
}

// SetStorageBuffer is SetUniformBuffer for a storage buffer, whose range every draw or dispatch is taken to
// write unless the shader's Resource is ReadOnly.
func (d *Device) SetStorageBuffer(stage Stage, index int, b *Buffer, offset, size int) {
	d.SetTexelBuffer(stage, index, b, vk.FormatUndefined, offset, size)
}

// SetTexelBuffer is SetUniformBuffer for a buffer that is read, or written, as texels of a format.
func (d *Device) SetTexelBuffer(stage Stage, index int, b *Buffer, format vk.Format, offset, size int) {
	if s := d.slot(stage, index); s.buffer != b || s.offset != offset || s.size != size || s.format != format {
		s.buffer, s.offset, s.size, s.format = b, offset, size, format
		d.dirty |= dirtySet << stage
	}
}

// describeSet returns the descriptor set that holds what is set, and notes its uses in the pass. It returns 0
// on failure, or if it had to end the pass.
func (d *Device) describeSet(set *setLayout) native.Handle {
	d.descriptors.begin(set)
	for index := range set.entries {
		entry := &set.entries[index]
		state := &d.stages[entry.stage]
		s := &state.block
		if entry.slot != blockSlot {
			s = &state.slots[entry.slot]
		}
		var ok bool
		switch {
		case entry.format != 0:
			ok = d.describeAttachment(entry)
		case entry.kind == native.Texture:
			ok = d.describeTexture(s, entry.use)
		case entry.kind == native.StorageImage:
			ok = d.describeStorageImage(s.view, entry)
		default:
			ok = d.describeBuffer(s, entry)
		}
		if !ok {
			return 0
		}
	}
	return d.descriptorSet(set)
}

// recordSet binds a descriptor set for draws, unless it is bound. It returns false on failure, or if it
// had to end the pass.
func (d *Device) recordSet(set *setLayout) bool {
	layout, c := d.program.layout, &d.descriptors
	handle := d.describeSet(set)
	if handle == 0 {
		return false
	}
	if d.recorded.layout != layout {
		d.recorded.layout = layout
		for other := range d.recorded.sets {
			d.recorded.sets[other].handle = 0
		}
	}
	if bound := &d.recorded.sets[set.number]; bound.handle != handle || !slices.Equal(bound.offsets, c.offsets) {
		bound.handle, bound.offsets, c.offsets = handle, c.offsets, bound.offsets
		d.pass.commands.BindSet(native.Graphics, layout.handle, set.number, handle, bound.offsets)
	}
	return true
}

func (d *Device) describeTexture(s *slot, use hazard.Uses) bool {
	v, sampler := s.view, s.sampler
	if v == nil || v.handle == 0 || sampler == nil {
		return false
	}
	if v.swizzled && sampler.mindsSwizzle() {
		if v, sampler = d.fitBorder(v, sampler); v == nil {
			return false
		}
	}
	if i := v.image; (i.blank != 0 || i.attached == d.pass.id || i.description.Storage) && !d.readyForShader(v, use, false) ||
		sampler.handle == 0 && !d.realize(sampler) {
		return false
	}
	layout := d.useInPass(v.image, native.ShaderRead, use)
	d.descriptors.add(sampler.id, v.id, uint64(layout)).Set(sampler.handle, uint64(v.handle), uint64(layout))
	return true
}

func (d *Device) describeStorageImage(v *View, entry *setEntry) bool {
	if v == nil || v.handle == 0 || !v.description.Storage {
		d.descriptors.add(0, 0, 0).Set(0, 0, uint64(native.General))
		return d.caps.NullDescriptor
	}
	if !d.readyForShader(v, entry.use, entry.racing) {
		return false
	}
	if entry.use.Writes() != 0 {
		d.pass.noteStore(entry.racing)
	}
	layout := d.useInPass(v.image, native.General, entry.use)
	d.descriptors.add(0, v.id, 0).Set(0, uint64(v.handle), uint64(layout))
	return true
}

func (d *Device) describeBuffer(s *slot, entry *setEntry) bool {
	c, limits, t, use := &d.descriptors, &d.caps.Limits, entry.kind, entry.use
	unit, most, format := 1, clipped.Int(limits.MaxUniformBufferRange), s.format
	switch t {
	case native.Storage, native.DynamicStorage:
		most = clipped.Int(limits.MaxStorageBufferRange)
	case native.TexelBuffer, native.StorageTexelBuffer:
		format = cmp.Or(format, vk.FormatR8G8B8A8Unorm)
		unit = format.BlockSize()
		most = clipped.Product(clipped.Int(limits.MaxTexelBufferElements), unit)
	}
	writes := use.Writes() != 0
	var store *storage
	offset, size := s.offset, 0
	if s.buffer != nil && s.buffer.store != nil {
		store = s.buffer.store
		size = min(s.size, store.size-offset, most)
	}
	if size < unit {
		if t == native.StorageTexelBuffer && d.caps.NullDescriptor {
			c.add(0, 0, 0)
			return true
		}
		if store = d.standIn(writes); store == nil {
			return false
		}
		offset, size = 0, min(store.size, most)
	}
	if bytes := span(offset, size); writes && !d.writeInPass(store, use, bytes, entry.racing) || !writes && !d.readInPass(store, use, bytes) {
		return false
	}
	switch t {
	case native.TexelBuffer, native.StorageTexelBuffer:
		v := d.texelView(store, format, offset, size-size%unit)
		if v == nil {
			return false
		}
		c.add(v.id, 0, 0).Set(v.handle, 0, 0)
		return true
	case native.DynamicUniform, native.DynamicStorage:
		c.offsets, offset = append(c.offsets, uint32(offset)), 0
	}
	c.add(store.id, uint64(offset), uint64(size)).Set(store.handle, uint64(offset), uint64(size))
	return true
}

// standIn returns the storage that takes a missing buffer's place: zeros to read, or a sink to write.
func (d *Device) standIn(writes bool) *storage {
	const size = 64 << 10 // enough for any uniform block
	store := &d.zeros
	if writes {
		store = &d.sink
	}
	if *store == nil {
		var err error
		if *store, err = d.newZeroedStorage(size, shared); err != nil {
			d.fail(err)
		}
	}
	return *store
}
