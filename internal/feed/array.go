package feed

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/translate"
)

// maxInputs is the most slots that one draw can read. It compacts them.
const maxInputs = translate.MaxVertexAttribs

// Array is the part of a vertex array object that draws read.
type Array struct {
	Slots []ArraySlot
	// Own means that glvk has laid the arrays out, so that findings about that would be of no use to a program.
	Own    bool
	layout layout
}

// ArraySlot is one attribute and one binding. The attribute may read from any binding.
type ArraySlot struct {
	Attrib  translate.VertexAttrib
	Binding translate.VertexBinding
	// Buffer or Client is the memory behind the binding, if it has any.
	Buffer *store.Buffer
	Client store.Pointer
	// EverEnabled tells an array that was switched off from one that was forgotten.
	EverEnabled bool
}

// NewArray returns an array in GL's initial state.
func NewArray(slots int) Array {
	a := Array{Slots: make([]ArraySlot, slots)}
	for i := range a.Slots {
		a.Slots[i].Attrib = translate.VertexAttrib{Format: translate.VertexFormat{Type: gl.FLOAT, Size: 4}, Binding: uint8(i)}
		a.Slots[i].Binding.Stride = 16
	}
	return a
}

// BindingOf returns the slot whose binding an attribute reads.
func (a *Array) BindingOf(slot attrib.Slot) *ArraySlot { return &a.Slots[a.Slots[slot].Attrib.Binding] }

// Replan follows a change to anything but a binding's memory or an offset that keeps its alignment.
func (a *Array) Replan() { a.layout.valid = false }

// Resolve returns the slot that an input reads. Where both exist, attribute 0 and the position stand for each
// other, and the first wins.
func (a *Array) Resolve(slot attrib.Slot) attrib.Slot {
	switch {
	case slot != 0 && slot != attrib.Position || len(a.Slots) <= attrib.Position:
	case a.Slots[0].Attrib.Enabled:
		return 0
	case a.Slots[attrib.Position].Attrib.Enabled:
		return attrib.Position
	}
	return slot
}

// Read decodes one element of a slot's array on the CPU, if it exists. Per-instance arrays give their first.
func (a *Array) Read(slot attrib.Slot, element int) (value attrib.Value, exists bool) {
	var view arrayView
	if a.view(&view, slot); view.divisor != 0 {
		element = 0
	}
	format := a.Slots[slot].Attrib.Format
	numbers, exists := view.decode(format, element)
	return attrib.Of(format.Kind(), numbers), exists
}

func (v *arrayView) decode(format translate.VertexFormat, element int) (numbers [4]float64, exists bool) {
	if element >= 0 && element < v.length() {
		if memory := v.bytes(element, 1); len(memory) >= v.element {
			return format.Decode(memory), true
		}
	}
	return [4]float64{3: 1}, false
}

// Fetch reads an input of the draw in progress on the CPU, as floats. Past its array's end it is (0, 0, 0, 1).
func (f *Feeder) Fetch(slot attrib.Slot, element, instance int) [4]float32 {
	slot = f.Array.Resolve(slot)
	attribute := &f.Array.Slots[slot].Attrib
	if !attribute.Enabled {
		return f.Current[slot].Get().Floats()
	}
	var view arrayView
	if f.viewArray(&view, slot); view.divisor != 0 {
		element = int(f.Call.BaseInstance) + instance/view.divisor
	}
	n, _ := view.decode(attribute.Format, element)
	return [4]float32{float32(n[0]), float32(n[1]), float32(n[2]), float32(n[3])}
}
