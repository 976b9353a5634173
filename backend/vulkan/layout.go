package vulkan

import (
	"fmt"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
)

// setLayout is the shape of one stage's descriptor set.
type setLayout struct {
	handle, template native.Handle
	id               uint64
	// hasBlock means that a default block comes before the slots.
	hasBlock bool
	slots    []native.DescriptorType
	// signature is the same for the same shape in any process.
	signature string
}

// pipelineLayout is shared by all programs of one shape, so that switching between them binds no set again.
type pipelineLayout struct {
	handle native.Handle
	pipelineShape
	// rebind holds the dirty bits of the sets that a draw writes through, which no draw leaves clean.
	rebind dirtyBits
}

type pipelineShape struct {
	sets [StageCount]*setLayout
	push [StageCount]native.PushRange
}

type layoutCache struct {
	sets      map[string]*setLayout
	pipelines map[pipelineShape]*pipelineLayout
}

var descriptorTypes = [...]native.DescriptorType{
	UniformBuffer: native.Uniform, Texture: native.Texture, TexelBuffer: native.TexelBuffer, StorageBuffer: native.Storage,
}

func (d *Device) pipelineLayout(description *ProgramDescription) (*pipelineLayout, error) {
	// A uniform buffer with a dynamic offset can move without a new set, but a layout may have few.
	// The default blocks come first.
	dynamic := int(d.caps.Limits.MaxDescriptorSetUniformBuffersDynamic) - int(StageCount)
	layout := new(pipelineLayout)
	var handles [StageCount]native.Handle
	for stage := range StageCount {
		s := &description.Stages[stage]
		var bindings []native.Binding
		if s.UniformSize > 0 && !s.Push {
			bindings = append(bindings, native.Binding{Type: native.DynamicUniform, Count: 1})
		}
		for index, r := range s.Resources {
			b := native.Binding{Binding: uint32(index + 1), Type: descriptorTypes[r.Kind], Count: uint32(max(r.Count, 1))}
			if r.Kind == UniformBuffer && int(b.Count) <= dynamic {
				b.Type, dynamic = native.DynamicUniform, dynamic-int(b.Count)
			}
			if r.Kind == StorageBuffer {
				layout.rebind |= dirtySet << stage
			}
			bindings = append(bindings, b)
		}
		set, err := d.setLayout(stage, bindings)
		if err != nil {
			return nil, failure("creating a descriptor set layout", err)
		}
		layout.sets[stage], layout.push[stage], handles[stage] = set, pushRange(s), set.handle
	}
	if known := d.layouts.pipelines[layout.pipelineShape]; known != nil {
		return known, nil
	}
	var err error
	if layout.handle, err = d.vk.NewPipelineLayout(handles, layout.push); err != nil {
		return nil, failure("creating a pipeline layout", err)
	}
	d.layouts.pipelines[layout.pipelineShape] = layout
	return layout, nil
}

func (d *Device) setLayout(stage Stage, bindings []native.Binding) (*setLayout, error) {
	signature := fmt.Sprint(stage, bindings)
	if known := d.layouts.sets[signature]; known != nil {
		return known, nil
	}
	l := &setLayout{id: d.newID(), signature: signature}
	var err error
	if l.handle, err = d.vk.NewSetLayout(int(stage), bindings); err != nil {
		return nil, err
	}
	if len(bindings) > 0 {
		if l.template, err = d.vk.NewTemplate(l.handle, bindings); err != nil {
			d.vk.Destroy(native.KindSetLayout, l.handle)
			return nil, err
		}
	}
	for _, b := range bindings {
		if b.Binding == 0 {
			l.hasBlock = true
			continue
		}
		for range b.Count {
			l.slots = append(l.slots, b.Type)
		}
	}
	d.slot(stage, len(l.slots))
	d.layouts.sets[signature] = l
	return l, nil
}

func (d *Device) closeLayouts() {
	for _, l := range d.layouts.pipelines {
		d.retire(garbage{serial: d.serial, kind: native.KindPipelineLayout, handle: l.handle})
	}
	for _, l := range d.layouts.sets {
		d.retire(garbage{serial: d.serial, kind: native.KindTemplate, handle: l.template})
		d.retire(garbage{serial: d.serial, kind: native.KindSetLayout, handle: l.handle})
	}
}
