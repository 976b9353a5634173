package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
)

// pointerState serves glGetPointerv, but for the debug callback, which each door keeps itself.
func (c *context) pointerState(name Enum) (pointer Pointer, ok bool) {
	switch {
	case !c.admit(gateInsideBeginEnd, "glGetPointerv"):
		return pointer, false
	case name == gl.SELECTION_BUFFER_POINTER && c.has(legacyGL):
		return c.render.selectionBuffer.memory, true
	case name == gl.FEEDBACK_BUFFER_POINTER && c.has(legacyGL):
		return c.render.feedbackBuffer.memory, true
	}
	if slot, found := c.pointerSlot(name); found {
		return c.vertex.array.given[slot].pointer, true
	}
	c.reject(gl.INVALID_ENUM, "glGetPointerv: "+name.String()+" is not a pointer")
	return pointer, false
}

// pointerSlot finds the fixed-function array whose pointer has a name.
func (c *context) pointerSlot(name Enum) (attrib.Slot, bool) {
	for i := range legacyArrays {
		if rules := &legacyArrays[i]; rules.pointer == name && c.has(rules.needs) {
			return rules.slotFor(c.legacy.clientUnit), true
		}
	}
	return 0, false
}
