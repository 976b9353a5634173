package replay

import (
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/trace"
)

// apitrace leaves out a call that points an array at client memory. Before each draw it adds one for every
// enabled array, with the data that the draw reads. So one copy for each attribute is enough.

// The copies that follow those of the attributes' slots.
const (
	interleavedSlot = attrib.ArrayCount + iota
	// invalidSlot takes the data of a call that GL will refuse.
	invalidSlot

	clientArrayCount
)

// clientArray is pointer for a vertex array, whose data must outlast the call.
func (p *player) clientArray(slot attrib.Slot, value trace.Value) frontend.Pointer {
	if value.Kind() != trace.Blob {
		return frontend.Offset(int(value.Int()))
	}
	kept := &p.context.clientArrays[slot]
	before := cap(*kept)
	*kept = append((*kept)[:0], value.Bytes()...)
	p.memory.clientArrays += int64(cap(*kept) - before)
	return frontend.Slice(*kept)
}

func (p *player) genericArray(index uint32, value trace.Value) frontend.Pointer {
	if index >= attrib.GenericCount {
		index = invalidSlot
	}
	return p.clientArray(attrib.Slot(index), value)
}

// unitSlot returns the slot of a texture unit's coordinates.
func unitSlot(unit frontend.Enum) attrib.Slot {
	if unit -= gl.TEXTURE0; unit < attrib.ArrayCount-attrib.TexCoord0 {
		return attrib.TexCoord0 + attrib.Slot(unit)
	}
	return invalidSlot
}

func (p *player) clientUnitSlot() attrib.Slot {
	return unitSlot(frontend.Enum(p.integer(gl.CLIENT_ACTIVE_TEXTURE)))
}

func arrayElement(p *player, c *frontend.Context, call *trace.Call) {
	if c.API() == frontend.Compatibility && p.integer(gl.VERTEX_ARRAY) != 0 && p.integer(gl.VERTEX_ARRAY_BUFFER_BINDING) == 0 {
		p.problems.add(call, serious, "it reads a client array, which apitrace does not record for this function")
	}
	playArrayElement(p, c, call)
}
