package executable

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// StorageSlots lists the descriptors of the kinds that shaders can write to.
type StorageSlots struct {
	// The Index of one of StorageBlocks is in Linked.StorageBlocks, and that of one of Counters is its binding point.
	StorageBlocks, Counters []StorageSlot
	Images, ImageBuffers    []ImageSlot
	// StorageBindings holds the binding point of each of Linked.StorageBlocks, for the caller to read and change.
	StorageBindings []uint32
}

// StorageSlot is a descriptor that takes a range of a buffer.
type StorageSlot struct {
	BufferSlot
	Written bool
	// skipped is where a shader reads how many words come before its counters, or nil.
	skipped *uint32
}

// ImageSlot is a descriptor that takes what an image unit holds.
type ImageSlot struct {
	SamplerSlot
	// Format is the declared one, or 0.
	Format  gl.Enum
	Written bool
}

// HasStorage reports whether there is any such slot.
func (s *StorageSlots) HasStorage() bool {
	return len(s.StorageBlocks)+len(s.Counters)+len(s.Images)+len(s.ImageBuffers) > 0
}

func (s *StorageSlots) init(linked *shaders.Program, uniforms *Uniforms) {
	for _, block := range linked.StorageBlocks {
		s.StorageBindings = append(s.StorageBindings, uint32(block.Binding))
	}
	for id := range stage.ID(stage.Count) {
		layout := linked.Stage(shaders.Stage(id))
		offsets := layout.Hidden.CounterOffsets
		for number, resource := range layout.Resources {
			at := slot{id, number}
			buffer := StorageSlot{BufferSlot: BufferSlot{at, resource.Index}, Written: !resource.ReadOnly}
			image := func() ImageSlot {
				format := reflection.Of(linked).Lists[reflection.Uniforms][resource.Index].Format
				return ImageSlot{uniforms.samplerSlot(at, resource), format, !resource.ReadOnly}
			}
			switch resource.Kind {
			case shaders.StorageBlock:
				s.StorageBlocks = append(s.StorageBlocks, buffer)
			case shaders.CounterBuffer:
				if offsets >= 0 {
					buffer.skipped, offsets = &uniforms.words[uniforms.starts[id]+offsets/4], offsets+4
				}
				s.Counters = append(s.Counters, buffer)
			case shaders.StorageImage:
				s.Images = append(s.Images, image())
			case shaders.StorageTexelBuffer:
				s.ImageBuffers = append(s.ImageBuffers, image())
			}
		}
	}
}

// BindStorage fills one of StorageBlocks or Counters. Only counters may start where the device cannot bind. It reports
// whether the uniforms changed.
func (e *Executable) BindStorage(s *StorageSlot, b *vulkan.Buffer, offset, size int) (changed bool) {
	limits := &e.device.Caps.Limits
	if s.skipped != nil {
		before := offset % max(1, int(limits.MinStorageBufferOffsetAlignment))
		offset, size = offset-before, size+before
		if changed = *s.skipped != uint32(before/4); changed {
			*s.skipped = uint32(before / 4)
			e.unsent |= 1 << s.stage
		}
	}
	e.gpu.SetStorageBuffer(s.stage, s.number, b, offset, min(size, clipped.Int(limits.MaxStorageBufferRange)))
	return changed
}

// BindImage fills one of Images.
func (e *Executable) BindImage(s *ImageSlot, view *vulkan.View) {
	e.gpu.SetStorageImage(s.stage, s.number, view)
}
