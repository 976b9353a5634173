package feed

import (
	"encoding/binary"
	"slices"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/translate"
)

// maxPlans bounds the plans that a feeder remembers.
const maxPlans = 4096

// planned is how the inputs get their values from arrays of some formats. It never changes.
type planned struct {
	// whole means that the device reads glvk's own client memory as it is laid out, from one copy.
	whole bool
	plan  translate.VertexPlan
	gpu   *vulkan.VertexInput
	key   string
}

// planCache serves programs that set their pointers again before each draw.
type planCache struct {
	known map[string]*planned
	// recent goes by a hash of the key, and spares most draws the map.
	recent [256]*planned
	key    []byte
}

func (f *Feeder) findPlan() *planned {
	// An observer is told of the route that any client memory takes.
	tryWhole := f.Array.Own && f.Array.Slots[0].Buffer == nil && f.Observer == nil
	cache := &f.plans
	var hash uint8
	cache.key, hash = f.appendPlanKey(append(cache.key[:0], flag(tryWhole)))
	if p := cache.recent[hash]; p != nil && p.key == string(cache.key) {
		return p
	}
	p := cache.known[string(cache.key)]
	if p == nil {
		if cache.known == nil || len(cache.known) == maxPlans {
			cache.known = map[string]*planned{}
		}
		p = f.makePlan(tryWhole)
		p.key = string(cache.key)
		cache.known[p.key] = p
	}
	cache.recent[hash] = p
	return p
}

func flag(on bool) byte {
	if on {
		return 1
	}
	return 0
}

// appendPlanKey appends all that a plan depends on, and hashes that.
func (f *Feeder) appendPlanKey(key []byte) ([]byte, uint8) {
	var hash uint64
	for i := range f.inputs.count {
		input := &f.inputs.inputs[i]
		slot := f.Array.Resolve(input.Location)
		attribute, binding := &f.Array.Slots[slot].Attrib, &f.Array.BindingOf(slot).Binding
		format, alignment := &attribute.Format, byte(binding.Offset+int(attribute.RelativeOffset))&3
		word := uint64(slot) | uint64(input.VulkanLocation)<<8 | uint64(input.Kind)<<16 | uint64(input.Components)<<20 |
			uint64(uint16(format.Type))<<24 | uint64(format.Size)<<40 | uint64(format.Mode)<<44 | uint64(flag(format.BGRA))<<48 |
			uint64(flag(attribute.Enabled))<<49 | uint64(binding.Source)<<50 | uint64(alignment)<<52
		key = binary.LittleEndian.AppendUint64(key, word)
		key = binary.LittleEndian.AppendUint64(key, uint64(binding.Stride)<<32|uint64(binding.Divisor))
		hash = (hash + word + uint64(binding.Stride)<<29) * 0x9e3779b97f4a7c15
	}
	return key, uint8(hash >> 56)
}

func (f *Feeder) makePlan(tryWhole bool) *planned {
	p := &planned{}
	if tryWhole {
		f.plan(&p.plan, translate.BufferSource)
		p.whole = !slices.ContainsFunc(p.plan.Fetches, func(fetch translate.Fetch) bool {
			return fetch.Route == translate.Converted || fetch.Route == translate.Streamed
		})
	}
	if !p.whole {
		f.plan(&p.plan, translate.NoSource)
	}
	p.gpu = f.gpu.VertexInput(p.plan.Attributes, p.plan.Bindings)
	return p
}

// plan compacts the slots that the inputs read into the 16 that translate knows. In the result, each
// input's location is its slot again. A source other than NoSource replaces that of each per-vertex array.
func (f *Feeder) plan(plan *translate.VertexPlan, source translate.VertexSource) {
	var state translate.VertexState
	compact := f.inputs.inputs
	for i := range f.inputs.count {
		slot := f.Array.Resolve(compact[i].Location)
		attribute, binding := &state.Attribs[i], &state.Bindings[i]
		*attribute, *binding = f.Array.Slots[slot].Attrib, f.Array.BindingOf(slot).Binding
		attribute.Binding, compact[i].Location = uint8(i), uint8(i)
		if source != translate.NoSource && binding.Source != translate.NoSource && binding.Divisor == 0 {
			binding.Source = source
		}
	}
	// The setters and the linker let through nothing that Build refuses.
	_ = plan.Build(&state, compact[:f.inputs.count], &f.caps)
	for i := range plan.Fetches {
		plan.Fetches[i].Input.Location = f.Array.Resolve(f.inputs.inputs[i].Location)
	}
}
