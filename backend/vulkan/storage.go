package vulkan

import (
	"fmt"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/vk"
)

// storage is one VkBuffer with its memory.
type storage struct {
	handle native.Handle
	id     uint64
	size   int
	usage
	// mapped is nil if the CPU cannot reach the memory.
	mapped []byte
	// Nothing outside definedStart to definedEnd was written since the last discard.
	definedStart, definedEnd int

	memory allocation
	texels []texelView
	// sampled is the same memory as a buffer that shaders cannot write, for texel formats that they cannot.
	sampled native.Handle
	// next links a buffer's spares.
	next   *storage
	shared *sharing
}

type texelView struct {
	format       vk.Format
	offset, size int
	handle       native.Handle
	id           uint64
}

// newStorage returns storage that holds whatever its memory held before.
func (d *Device) newStorage(size int, where placement) (*storage, error) {
	if uint64(size) > d.physical.MaxBufferSize {
		return nil, fmt.Errorf("a buffer of %d bytes is more than the device allows: %w", size, ErrOutOfMemory)
	}
	handle, err := d.vk.NewBuffer(size, d.caps.TransformFeedback)
	if err != nil {
		return nil, failure("creating a buffer", err)
	}
	memory, err := d.bindMemory(native.KindBuffer, handle, where)
	if err != nil {
		d.vk.Destroy(native.KindBuffer, handle)
		return nil, failure(fmt.Sprintf("allocating a buffer of %d bytes", size), err)
	}
	s := &storage{handle: handle, id: d.newID(), size: size, memory: memory}
	if where != onDevice {
		s.mapped = memory.block.mapped[memory.offset : memory.offset+size : memory.offset+size]
	}
	return s, nil
}

func (d *Device) newZeroedStorage(size int, where placement) (*storage, error) {
	s, err := d.newStorage(size, where)
	if err != nil {
		return nil, err
	}
	if err := d.zeroFrom(s, 0); err != nil {
		d.retireStorage(s)
		return nil, err
	}
	return s, nil
}

// zeroFrom zeroes new storage from an offset to its end.
func (d *Device) zeroFrom(s *storage, start int) error {
	if s.mapped != nil {
		clear(s.mapped[start:])
		return nil
	}
	// A fill writes whole words, and the bytes around those are copied.
	first := min((start+3)&^3, s.size)
	last := max(s.size&^3, first)
	if first < last {
		d.beginTransfer(s.extent(first, last-first), extent{})
		d.batch.commands.FillBuffer(s.handle, first, last-first, 0)
	}
	for _, odd := range [2][2]int{{start, first}, {last, s.size}} {
		if odd[0] < odd[1] {
			if err := d.stage(s, odd[0], make([]byte, odd[1]-odd[0]), true); err != nil {
				return err
			}
		}
	}
	return nil
}

func (d *Device) retireStorage(s *storage) {
	if s != nil {
		if s.shared != nil && !s.shared.borrowed {
			s.used = d.serial // this batch follows whatever others have put in the queue
		}
		d.retireTexelViews(s)
		if s.sampled != 0 {
			d.retire(garbage{serial: s.used, kind: native.KindBuffer, handle: s.sampled})
		}
		d.retire(garbage{serial: s.used, kind: native.KindBuffer, handle: s.shared.ownHandle(s.handle), memory: s.memory})
	}
}

func (s *storage) define(start, end int) {
	if s.definedEnd > 0 {
		start, end = min(start, s.definedStart), max(end, s.definedEnd)
	}
	s.definedStart, s.definedEnd = start, end
}

// texelView returns a view that lasts at least as long as the batch, or nil on failure.
func (d *Device) texelView(s *storage, format vk.Format, offset, size int) *texelView {
	for i := range s.texels {
		if v := &s.texels[i]; v.format == format && v.offset == offset && v.size == size {
			return v
		}
	}
	const mostViews = 64
	if len(s.texels) == mostViews {
		d.retireTexelViews(s)
	}
	handle, err := d.newTexelView(s, format, offset, size)
	if err != nil {
		d.fail(failure("creating a texel buffer", err))
		return nil
	}
	s.texels = append(s.texels, texelView{format, offset, size, handle, d.newID()})
	return &s.texels[len(s.texels)-1]
}

// newTexelView minds that a view's format must support every use of its buffer.
func (d *Device) newTexelView(s *storage, format vk.Format, offset, size int) (native.Handle, error) {
	if d.caps.FormatFeatures(format).Buffer&vk.FormatFeatureStorageTexelBuffer != 0 {
		return d.vk.NewBufferView(s.handle, format, offset, size)
	}
	if s.memory.block == nil || s.memory.block.external {
		return 0, fmt.Errorf("an imported buffer cannot be read as %v", format)
	}
	if s.sampled == 0 {
		alias, err := d.vk.NewSampledBuffer(s.size)
		if err != nil {
			return 0, err
		}
		if err := d.vk.Bind(native.KindBuffer, alias, s.memory.block.handle, s.memory.offset); err != nil {
			d.vk.Destroy(native.KindBuffer, alias)
			return 0, err
		}
		s.sampled = alias
	}
	return d.vk.NewBufferView(s.sampled, format, offset, size)
}

func (d *Device) retireTexelViews(s *storage) {
	for _, v := range s.texels {
		d.retire(garbage{serial: s.used, kind: native.KindBufferView, handle: v.handle})
	}
	s.texels = s.texels[:0]
}

// readbackStorage returns idle storage of at least a size, or nil on failure.
func (d *Device) readbackStorage(size int) *storage {
	const least, mostKept = 64 << 10, 32 << 20
	if s := d.readback; s != nil && s.size >= size && (s.size <= mostKept || s.size <= 2*size) {
		return s
	}
	d.retireStorage(d.readback)
	var err error
	if d.readback, err = d.newStorage(max(size, least), forReadback); err != nil {
		d.fail(err)
	}
	return d.readback
}
