package executable

import (
	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/shaders"
	"github.com/glvk/glvk/vk"
)

// Slots lists the descriptors of all stages, by kind. The caller finds what fills each, and binds it.
type Slots struct {
	Textures, TexelBuffers []SamplerSlot
	// The Index of one of Blocks is in Linked.Blocks, and that of one of FeedbackBuffers is the number of a
	// buffer that the vertex shader captures into.
	Blocks, FeedbackBuffers []BufferSlot
	// BlockBindings holds the binding point of each of Linked.Blocks, for the caller to read and change.
	BlockBindings []uint32
	StorageSlots
}

type slot struct {
	stage  stage.ID
	number int
}

// BufferSlot is a descriptor that takes a range of a buffer.
type BufferSlot struct {
	slot
	Index int
}

// SamplerSlot is a descriptor that takes what a texture unit holds.
type SamplerSlot struct {
	slot
	// Type is the sampler's, such as SAMPLER_2D.
	Type gl.Enum
	unit *uint32
	// swizzle is where the shader reads what a shadow lookup returns, or nil.
	swizzle *uint32
}

// Unit returns the sampler's present value.
func (s *SamplerSlot) Unit() int { return int(*s.unit) }

// InFragmentStage returns the slot's place among the fragment stage's resources, or false if it is another stage's.
func (s *SamplerSlot) InFragmentStage() (number int, ok bool) {
	return s.number, s.stage == stage.ID(shaders.Fragment)
}

func (s *Slots) init(linked *shaders.Program, uniforms *Uniforms) {
	for _, block := range linked.Blocks {
		s.BlockBindings = append(s.BlockBindings, uint32(block.Binding))
	}
	s.StorageSlots.init(linked, uniforms)
	for id := range stage.ID(stage.Count) {
		swizzles := linked.Stage(shaders.Stage(id)).Hidden.ShadowSwizzles
		for number, resource := range linked.Stage(shaders.Stage(id)).Resources {
			switch at := (slot{id, number}); resource.Kind {
			case shaders.UniformBuffer:
				s.Blocks = append(s.Blocks, BufferSlot{at, resource.Index})
			case shaders.StorageBuffer:
				s.FeedbackBuffers = append(s.FeedbackBuffers, BufferSlot{at, resource.Index})
			case shaders.CombinedSampler:
				texture := uniforms.samplerSlot(at, resource)
				if swizzles >= 0 && pixel.ClassifySampler(texture.Type).Shadow {
					texture.swizzle, swizzles = &uniforms.words[uniforms.starts[id]+swizzles/4], swizzles+4
				}
				s.Textures = append(s.Textures, texture)
			case shaders.TexelBuffer:
				s.TexelBuffers = append(s.TexelBuffers, uniforms.samplerSlot(at, resource))
			}
		}
	}
}

func (u *Uniforms) samplerSlot(at slot, resource shaders.Resource) SamplerSlot {
	uniform := &u.described[resource.Index]
	return SamplerSlot{slot: at, Type: uniform.Type, unit: &u.units[u.Locations[uniform.Location+resource.Element].offsets[0]]}
}

// BindTexture fills one of Textures.
func (e *Executable) BindTexture(s *SamplerSlot, view *vulkan.View, sampler *vulkan.Sampler) {
	e.gpu.SetTexture(s.stage, s.number, view, sampler)
}

// StoreSwizzle gives one of Textures the word from pixel.ShadowSwizzle. It reports whether the uniforms changed.
func (u *Uniforms) StoreSwizzle(s *SamplerSlot, swizzle uint32) bool {
	if s.swizzle == nil || *s.swizzle == swizzle {
		return false
	}
	*s.swizzle = swizzle
	u.unsent |= 1 << s.stage
	return true
}

// BindTexelBuffer fills one of TexelBuffers. A nil buffer reads as zeros.
func (e *Executable) BindTexelBuffer(s *SamplerSlot, b *vulkan.Buffer, format vk.Format, offset, size int) {
	e.gpu.SetTexelBuffer(s.stage, s.number, b, format, offset, size)
}

// BindFeedbackBuffer fills one of FeedbackBuffers, for the variant that captures through them.
func (e *Executable) BindFeedbackBuffer(s BufferSlot, b *vulkan.Buffer, offset, size int) {
	e.gpu.SetStorageBuffer(s.stage, s.number, b, offset, size)
}

// BindBlock fills one of Blocks with a range of a buffer, which may be nil if the range is empty. That reads
// as zeros. The dependents are flagged when the buffer changes, and the slot must then be bound again.
func (e *Executable) BindBlock(s BufferSlot, b *store.Buffer, offset, size int, dependents store.Dirty) (err error) {
	if b != nil {
		b.Watch(dependents)
	}
	var source *vulkan.Buffer
	switch size = min(size, e.Linked.Blocks[s.Index].Size); {
	case size == 0:
	case b.WorthStreaming(size):
		// A copy in the stream lets a buffer change between the draws of a pass without ending it.
		contents := b.Memory()[offset:][:size]
		var memory []byte
		source, offset, memory = e.gpu.Stream(size, max(16, int(e.device.Caps.Limits.MinUniformBufferOffsetAlignment)))
		copy(memory, contents)
	default:
		source, err = b.ForGPU(dependents)
	}
	e.gpu.SetUniformBuffer(s.stage, s.number, source, offset, size)
	return err
}
