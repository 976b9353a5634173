package executable

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// variant is the program as compiled for one canonical state.
type variant struct {
	key shaders.Variant
	gpu *vulkan.Program
}

// modules is the SPIR-V of a variant, or why there is none.
type modules struct {
	key   shaders.Variant
	spirv stage.Each[[]uint32]
	err   error
}

// Select chooses the variant for some state, and compiles it if it is new. It reports whether that is
// another than before, which then needs Bind.
func (e *Executable) Select(wanted shaders.Variant) (changed bool, err error) {
	if e.selected != nil && e.selectedFor == wanted {
		return false, nil
	}
	previous, key := e.selected, e.Linked.Canonical(wanted)
	if e.selected, e.selectedFor = e.find(key), wanted; e.selected == nil {
		emitted := emit(e.Linked, key)
		e.selected, err = e.addVariant(&emitted)
	}
	return e.selected != previous, err
}

// Bind makes the selected variant the backend's program.
func (e *Executable) Bind() {
	e.gpu.SetProgram(e.selected)
	if clips := e.selectedFor.ClipDistances != 0; clips != e.clips {
		e.sizeBlocks(e.Linked, clips)
	}
	e.ResendUniforms()
}

// Prepare starts to build the pipeline of a variant for the state that the backend holds, if that variant
// is compiled.
func (e *Executable) Prepare(wanted shaders.Variant) {
	if program := e.find(e.Linked.Canonical(wanted)); program != nil {
		e.gpu.Prepare(program)
	}
}

func (e *Executable) find(key shaders.Variant) *vulkan.Program {
	for i := range e.variants {
		if e.variants[i].key == key {
			return e.variants[i].gpu
		}
	}
	return nil
}

func emit(linked *shaders.Program, key shaders.Variant) modules {
	m := modules{key: key}
	for s := range shaders.Stage(stage.Count) {
		if linked.Stage(s).Present && m.err == nil {
			m.spirv[s], m.err = linked.SPIRV(s, key)
		}
	}
	return m
}

func (e *Executable) addVariant(m *modules) (*vulkan.Program, error) {
	if m.err != nil {
		return nil, m.err
	}
	program, err := e.gpu.NewProgram(describe(e.Linked, m))
	if err != nil {
		return nil, err
	}
	if e.label != "" {
		program.SetLabel(e.label)
	}
	e.variants = append(e.variants, variant{m.key, program})
	return program, nil
}

var resourceKinds = [...]vulkan.ResourceKind{
	shaders.UniformBuffer:   vulkan.UniformBuffer,
	shaders.CombinedSampler: vulkan.Texture,
	shaders.TexelBuffer:     vulkan.TexelBuffer,
	shaders.StorageBuffer:   vulkan.StorageBuffer,
}

func describe(linked *shaders.Program, m *modules) *vulkan.ProgramDescription {
	stores := m.key.Feedback == shaders.FeedbackStorage
	description := &vulkan.ProgramDescription{Mergeable: linked.Mergeable && !stores}
	for s := range shaders.Stage(stage.Count) {
		layout := linked.Stage(s)
		if !layout.Present {
			continue
		}
		size, pushOffset := linked.DefaultBlock(s, m.key)
		described := vulkan.StageDescription{SPIRV: m.spirv[s], UniformSize: size, Push: pushOffset >= 0, PushOffset: max(0, pushOffset)}
		for _, resource := range layout.Resources {
			// Storage buffers come last, so leaving them out moves no other slot.
			if resource.Kind != shaders.StorageBuffer || stores {
				described.Resources = append(described.Resources, vulkan.Resource{Kind: resourceKinds[resource.Kind]})
			}
		}
		description.Stages[s] = described
	}
	return description
}
