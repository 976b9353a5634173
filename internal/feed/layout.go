package feed

import (
	"slices"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/shaders"
	"github.com/glvk/glvk/translate"
)

// inputSet is a vertex shader's inputs in a form that compares quickly.
type inputSet struct {
	count  int
	inputs [maxInputs]translate.ShaderInput
}

// layout is a vertex array's plan for the last inputs that it fed, so that switching between
// vertex arrays plans nothing.
type layout struct {
	valid bool
	// gathered means that every per-vertex array is streamed, to be copied in index order.
	gathered bool
	// whole means that the device reads glvk's own client memory as it is laid out, from one copy.
	whole  bool
	inputs inputSet
	plan   translate.VertexPlan
	gpu    *vulkan.VertexInput
}

var inputKinds = [...]translate.InputKind{
	shaders.Float: translate.FloatInput, shaders.Int: translate.IntInput,
	shaders.Uint: translate.UintInput, shaders.Double: translate.DoubleInput,
}

// SetProgram makes a program's inputs the ones that draws feed, and returns what that dirties.
func (f *Feeder) SetProgram(program *shaders.Program) store.Dirty {
	if program == f.program {
		return 0
	}
	set := inputSet{count: len(program.Inputs)}
	for i := range program.Inputs {
		input := &program.Inputs[i]
		set.inputs[i] = translate.ShaderInput{
			Location: uint8(input.Location), VulkanLocation: uint8(input.VulkanLocation),
			Kind: inputKinds[input.Kind], Components: uint8(input.Components),
		}
	}
	f.program = program
	if set == f.inputs {
		return 0
	}
	f.inputs = set
	return DirtyLayout
}

// syncLayout gives the backend the array's plan, making it first if it must.
func (f *Feeder) syncLayout(gathered bool) {
	layout := &f.Array.layout
	if !layout.valid || layout.gathered != gathered || layout.inputs != f.inputs {
		copied := func(fetch translate.Fetch) bool {
			return fetch.Route == translate.Converted || fetch.Route == translate.Streamed
		}
		// An observer is told of the route that any client memory takes.
		if layout.whole = f.Array.Own && f.Array.Slots[0].Buffer == nil && !gathered && f.Observer == nil; layout.whole {
			f.plan(&layout.plan, translate.BufferSource)
			layout.whole = !slices.ContainsFunc(layout.plan.Fetches, copied)
		}
		if gathered {
			f.plan(&layout.plan, translate.ClientSource)
		} else if !layout.whole {
			f.plan(&layout.plan, translate.NoSource)
		}
		if !gathered && !f.Array.Own {
			f.reportLayoutFindings()
		}
		layout.gpu = f.gpu.VertexInput(layout.plan.Attributes, layout.plan.Bindings)
		layout.valid, layout.gathered, layout.inputs = true, gathered, f.inputs
	}
	f.gpu.SetVertexInput(layout.gpu)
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

// arrayView is the array behind one attribute: element i starts at offset + i*stride.
type arrayView struct {
	buffer         *store.Buffer
	client         store.Pointer
	offset, stride int
	// element is the bytes of one element.
	element int
	divisor int
}

func (a *Array) view(view *arrayView, slot attrib.Slot) {
	attribute := &a.Slots[slot].Attrib
	source := &a.Slots[attribute.Binding]
	binding := &source.Binding
	view.buffer, view.client = source.Buffer, source.Client
	// An offset that no buffer reaches stays out of reach, without overflowing.
	view.offset = int(min(uint(binding.Offset), store.MaxBufferSize)) + int(attribute.RelativeOffset)
	view.stride, view.element, view.divisor = int(binding.Stride), attribute.Format.Bytes(), int(binding.Divisor)
}

func (f *Feeder) viewArray(view *arrayView, location attrib.Slot) {
	if f.Array.view(view, location); f.substituted>>location&1 != 0 && !f.Array.Own {
		view.client = f.substitutes[location]
	}
}

// unbounded is the length of an array with no known end.
const unbounded = 1 << 40

// length returns how many whole elements exist.
func (v *arrayView) length() int {
	bytes, known := v.client.Length()
	if v.buffer != nil {
		bytes = v.buffer.Size()
	} else if !known {
		return unbounded
	}
	switch spare := bytes - v.offset - v.element; {
	case spare < 0:
		return 0
	case v.stride == 0:
		return unbounded
	default:
		return spare/v.stride + 1
	}
}

// elementRange is the elements from low to high, both included.
type elementRange struct{ low, high int }

func (r elementRange) count() int { return r.high - r.low + 1 }

// usedElements returns the elements of an array that the draw in progress reads.
func (f *Feeder) usedElements(view *arrayView) elementRange {
	call, bound := &f.Call, &f.bound
	switch {
	case view.stride == 0:
		return elementRange{}
	case view.divisor != 0:
		return elementRange{int(call.BaseInstance), int(call.BaseInstance) + (call.Instances-1)/view.divisor}
	case !bound.rangeKnown:
		bound.vertices.low, bound.vertices.high = f.vertexRange()
		bound.rangeKnown = true
	}
	return bound.vertices
}

// bytes returns the memory of count elements from first on, which must exist.
func (v *arrayView) bytes(first, count int) []byte {
	start, size := v.offset+first*v.stride, (count-1)*v.stride+v.element
	if v.buffer != nil {
		return v.buffer.Bytes()[start:][:size]
	}
	return v.client.Plus(start).Client(size)
}
