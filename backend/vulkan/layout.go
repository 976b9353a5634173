package vulkan

import (
	"cmp"
	"fmt"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/clipped"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/vk"
)

// setLayout is the shape of a descriptor set, which holds the resources of one stage or two.
type setLayout struct {
	handle, template native.Handle
	id               uint64
	number           int
	entries          []setEntry
	// dirty holds the bits of its stages.
	dirty dirtyBits
	// signature is the same for the same shape in any process.
	signature string
}

// setEntry is one descriptor of a set: the slot that fills it, and how the shader uses that.
type setEntry struct {
	stage Stage
	kind  native.DescriptorType
	use   hazard.Uses
	// slot is an index into the stage's slots, or blockSlot.
	slot   int32
	racing bool
	// An Attachment has a format, and an index among the targets.
	attachment uint8
	format     vk.Format
}

const blockSlot = -1

// pipelineLayout is shared by all programs of one shape, so that switching between them binds no set again.
type pipelineLayout struct {
	handle native.Handle
	point  native.BindPoint
	pipelineShape
	// filled holds the sets that have descriptors, and pushes the dirty bits of the stages that have constants.
	filled []*setLayout
	pushes dirtyBits
	// recheck is what a draw leaves dirty. If it wrote a buffer, the next draw may not use those bytes at all.
	recheck dirtyBits
}

type pipelineShape struct {
	sets    [stage.SetCount]*setLayout
	push    stage.Each[native.PushRange]
	compute bool
}

type layoutCache struct {
	sets      map[string]*setLayout
	pipelines map[pipelineShape]*pipelineLayout
}

// setPlan is a set's layout before it is made.
type setPlan struct {
	bindings []native.Binding
	entries  []setEntry
}

var descriptorTypes = [...]native.DescriptorType{
	UniformBuffer: native.Uniform, Texture: native.Texture, TexelBuffer: native.TexelBuffer, StorageBuffer: native.Storage,
	StorageImage: native.StorageImage, StorageTexelBuffer: native.StorageTexelBuffer, Attachment: native.Texture,
}

func (r *Resource) use(s Stage) hazard.Uses {
	switch {
	case r.Kind == UniformBuffer:
		return hazard.UniformRead(s)
	case (r.Kind == StorageBuffer || r.Kind == StorageImage || r.Kind == StorageTexelBuffer) && !r.ReadOnly:
		return hazard.ShaderWrite(s)
	}
	return hazard.ShaderRead(s)
}

// planSets takes the numbers of uniform and storage buffers that may have a dynamic offset. Those can move without a new
// set, but a layout may have few. The default blocks come first.
func planSets(description *ProgramDescription, dynamic, dynamicStorage int) (plans [stage.SetCount]setPlan) {
	for index := range description.Stages {
		if s := &description.Stages[index]; s.hasBlock() && !s.stored {
			dynamic--
		}
	}
	for id := range StageCount {
		s, plan, first := &description.Stages[id], &plans[id.Set()], description.FirstBinding(id)
		if s.hasBlock() {
			entry := setEntry{stage: id, kind: native.DynamicUniform, use: hazard.UniformRead(id), slot: blockSlot}
			if s.stored {
				if entry.kind, entry.use = native.Storage, hazard.ShaderRead(id); dynamicStorage > 0 {
					entry.kind, dynamicStorage = native.DynamicStorage, dynamicStorage-1
				}
			}
			plan.bindings, plan.entries = append(plan.bindings, native.NewBinding(id, first, entry.kind, 1)), append(plan.entries, entry)
		}
		slot := int32(s.FirstSlot)
		for index, r := range s.Resources {
			kind, count := descriptorTypes[r.Kind], max(r.Count, 1)
			if r.Kind == UniformBuffer && count <= dynamic {
				kind, dynamic = native.DynamicUniform, dynamic-count
			}
			plan.bindings = append(plan.bindings, native.NewBinding(id, first+1+index, kind, count))
			for element := range count {
				entry := setEntry{stage: id, kind: kind, use: r.use(id), slot: slot, racing: r.Racing}
				if r.Kind == Attachment {
					entry.attachment, entry.format = uint8(r.Index+element), cmp.Or(r.Format, vk.FormatR8G8B8A8Unorm)
				}
				plan.entries = append(plan.entries, entry)
				slot++
			}
		}
	}
	return plans
}

func (d *Device) pipelineLayout(description *ProgramDescription) (*pipelineLayout, error) {
	layout := &pipelineLayout{point: native.Graphics}
	if layout.compute = description.Stages[Compute].SPIRV != nil; layout.compute {
		layout.point = native.Compute
	}
	var handles []native.Handle
	bound := 0
	plans := planSets(description, clipped.Int(d.caps.Limits.MaxDescriptorSetUniformBuffersDynamic), int(d.caps.Limits.MaxDescriptorSetStorageBuffersDynamic))
	if err := d.checkDescriptors(plans[:]); err != nil {
		return nil, err
	}
	for number, plan := range plans {
		set, err := d.setLayout(number, plan)
		if err != nil {
			return nil, failure("creating a descriptor set layout", err)
		}
		layout.sets[number], handles = set, append(handles, set.handle)
		if len(set.entries) > 0 {
			layout.filled, bound = append(layout.filled, set), number+1
		}
		for _, entry := range set.entries {
			if entry.use.Writes() != 0 || entry.format != 0 {
				layout.recheck = dirtyBuffers
			}
		}
	}
	for id := range StageCount {
		if layout.push[id] = pushRange(&description.Stages[id]); layout.push[id].Size > 0 {
			layout.pushes |= dirtyPush << id
		}
	}
	if known := d.layouts.pipelines[layout.pipelineShape]; known != nil {
		return known, nil
	}
	var err error
	if layout.handle, err = d.vk.NewPipelineLayout(handles[:bound], layout.push); err != nil {
		return nil, failure("creating a pipeline layout", err)
	}
	d.layouts.pipelines[layout.pipelineShape] = layout
	return layout, nil
}

// signature is the same for the same shape in any process.
func (s *pipelineShape) signature() string {
	text := fmt.Sprint(s.push)
	for _, set := range s.sets {
		text += set.signature
	}
	return text
}

func (d *Device) setLayout(number int, plan setPlan) (*setLayout, error) {
	// The stages say what the number is, and all empty sets are alike.
	signature := fmt.Sprint(plan)
	if known := d.layouts.sets[signature]; known != nil {
		return known, nil
	}
	l := &setLayout{id: d.newID(), number: number, entries: plan.entries, signature: signature}
	var err error
	if l.handle, err = d.vk.NewSetLayout(plan.bindings); err != nil {
		return nil, err
	}
	if len(plan.bindings) > 0 {
		if l.template, err = d.vk.NewTemplate(l.handle, plan.bindings); err != nil {
			d.vk.Destroy(native.KindSetLayout, l.handle)
			return nil, err
		}
	}
	for _, entry := range l.entries {
		l.dirty |= dirtySet << entry.stage
		if entry.slot != blockSlot {
			d.slot(entry.stage, int(entry.slot))
		}
	}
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
