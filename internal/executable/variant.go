package executable

import (
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
	"github.com/glvk/glvk/vk"
)

// variant is the program as compiled for one canonical state.
type variant struct {
	key shaders.Variant
	gpu *vulkan.Program
	// readRaster are the stages whose default block has the raster values after it.
	readRaster stageSet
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
	previous, key := e.selected, e.Linked.Canonical(ForDevice(e.device.Caps, wanted))
	found := e.find(key)
	if found == nil {
		found, err = e.compile(key)
	}
	e.choose(found, wanted)
	return e.selected != previous, err
}

// choose selects a variant, or none.
func (e *Executable) choose(v *variant, wanted shaders.Variant) {
	if e.selected, e.selectedFor = nil, wanted; v != nil {
		e.selected = v.gpu
		e.selectRaster(v.readRaster)
	}
}

func (e *Executable) compile(key shaders.Variant) (*variant, error) {
	emitted := emit(e.Linked, key)
	return e.addVariant(&emitted)
}

// Bind makes the selected variant the backend's program.
func (e *Executable) Bind() {
	e.gpu.SetProgram(e.selected)
	if clips := e.selectedFor.ClipDistances != 0; clips != e.clips {
		e.sizeBlocks(e.Linked, clips)
	}
	e.ResendUniforms()
}

// BindCompute makes a compute program the one that the backend dispatches.
func (e *Executable) BindCompute() error {
	_, err := e.Select(shaders.Variant{})
	e.gpu.SetComputeProgram(e.selected)
	e.ResendUniforms()
	return err
}

// Prepare starts to build the pipeline of a variant for the state that the backend holds, if that variant
// is compiled.
func (e *Executable) Prepare(wanted shaders.Variant) {
	if v := e.find(e.Linked.Canonical(ForDevice(e.device.Caps, wanted))); v != nil {
		e.gpu.Prepare(v.gpu)
	}
}

func (e *Executable) find(key shaders.Variant) *variant {
	for i := range e.variants {
		if e.variants[i].key == key {
			return &e.variants[i]
		}
	}
	return nil
}

func emit(linked *shaders.Program, key shaders.Variant) modules {
	m := modules{key: key}
	for s := range shaders.Stage(stage.Count) {
		if key.Fallbacks.Computed && s != shaders.Vertex && s != shaders.Fragment {
			continue
		}
		if (linked.Stage(s).Present || s == shaders.Geometry && key.Raster.Outline != 0) && m.err == nil {
			m.spirv[s], m.err = linked.SPIRV(s, key)
		}
	}
	return m
}

func (e *Executable) addVariant(m *modules) (*variant, error) {
	if m.err != nil {
		return nil, m.err
	}
	description := describe(e.Linked, m)
	if m.key.Fallbacks.Computed {
		description.Stages[stage.Vertex], description.Mergeable = e.describeRelay(m), false
	}
	program, err := e.gpu.NewProgram(description)
	if err != nil {
		return nil, err
	}
	if e.label != "" {
		program.SetLabel(e.label)
	}
	e.variants = append(e.variants, variant{m.key, program, stagesReadingRaster(e.Linked, m.key)})
	return &e.variants[len(e.variants)-1], nil
}

var resourceKinds = [...]vulkan.ResourceKind{
	shaders.UniformBuffer:      vulkan.UniformBuffer,
	shaders.CombinedSampler:    vulkan.Texture,
	shaders.TexelBuffer:        vulkan.TexelBuffer,
	shaders.StorageBuffer:      vulkan.StorageBuffer,
	shaders.StorageBlock:       vulkan.StorageBuffer,
	shaders.CounterBuffer:      vulkan.StorageBuffer,
	shaders.StorageImage:       vulkan.StorageImage,
	shaders.StorageTexelBuffer: vulkan.StorageTexelBuffer,
}

func describe(linked *shaders.Program, m *modules) *vulkan.ProgramDescription {
	stores := m.key.Feedback == shaders.FeedbackStorage
	description := &vulkan.ProgramDescription{Mergeable: linked.Mergeable && !stores}
	for s := range shaders.Stage(stage.Count) {
		layout := linked.Stage(s)
		if m.spirv[s] == nil {
			continue
		}
		size, pushOffset := linked.DefaultBlock(s, m.key)
		described := vulkan.StageDescription{SPIRV: m.spirv[s], UniformSize: size, Push: pushOffset >= 0, PushOffset: max(0, pushOffset)}
		resources := layout.Resources
		if s == shaders.Fragment {
			resources = withTargets(resources, m.key.Fallbacks.Fixed)
		}
		for _, resource := range resources {
			// Feedback buffers come last, so leaving them out moves no other slot.
			if resource.Kind != shaders.StorageBuffer || stores {
				described.Resources = append(described.Resources, describeResource(resource))
			}
		}
		description.Stages[s] = described
	}
	return description
}

// attachmentFormats are those of what a shader reads in place of an attachment that is missing.
var attachmentFormats = map[shaders.Kind]vk.Format{
	shaders.Float: vk.FormatR8G8B8A8Unorm, shaders.Int: vk.FormatR8G8B8A8Sint, shaders.Uint: vk.FormatR8G8B8A8Uint,
}

func describeResource(r shaders.Resource) vulkan.Resource {
	if r.Kind == shaders.Attachment {
		return vulkan.Resource{Kind: vulkan.Attachment, Index: r.Index, Format: attachmentFormats[r.Texels]}
	}
	// GL leaves it to glMemoryBarrier to order what shaders store, but not what they capture.
	return vulkan.Resource{Kind: resourceKinds[r.Kind], ReadOnly: r.ReadOnly, Racing: !r.ReadOnly && r.Kind > shaders.StorageBuffer}
}
