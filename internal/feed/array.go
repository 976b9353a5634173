package feed

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/translate"
)

// Slot numbers an attribute, and the binding of the same number. The generic ones come first.
type Slot = uint8

const (
	// GenericSlots is the number of generic attributes, and the most inputs that one draw can have.
	GenericSlots = translate.MaxVertexAttribs
	// SlotCount is the most slots that an array can have. A draw compacts those that it reads.
	SlotCount = 48
)

// Array is the part of a vertex array object that draws read.
type Array struct {
	Slots  []ArraySlot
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
func (a *Array) BindingOf(slot Slot) *ArraySlot { return &a.Slots[a.Slots[slot].Attrib.Binding] }

// Replan follows a change to anything but a binding's memory or an offset that keeps its alignment.
func (a *Array) Replan() { a.layout.valid = false }
