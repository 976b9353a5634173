package feed

import (
	"math"

	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/clipped"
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
	valid  bool
	inputs inputSet
	*planned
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

// syncLayout gives the backend the array's plan, finding it first if it must.
func (f *Feeder) syncLayout() {
	layout := &f.Array.layout
	if !layout.valid || layout.inputs != f.inputs {
		layout.planned = f.findPlan()
		if !f.Array.Own {
			f.reportLayoutFindings()
		}
		layout.valid, layout.inputs = true, f.inputs
	}
	f.gpu.SetVertexInput(layout.gpu)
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
	view.stride, view.element, view.divisor = int(binding.Stride), attribute.Format.Bytes(), clipped.Int(binding.Divisor)
}

func (f *Feeder) viewArray(view *arrayView, location attrib.Slot) {
	if f.Array.view(view, location); f.substituted>>location&1 != 0 && !f.Array.Own {
		view.client = f.substitutes[location]
	}
}

// unbounded is the length of an array with no known end.
const unbounded = min(1<<40, math.MaxInt)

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
		return elementRange{clipped.Int(call.BaseInstance), clipped.Sum(clipped.Int(call.BaseInstance), (call.Instances-1)/view.divisor)}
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
