package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/store"
)

// interleaving is a format of glInterleavedArrays: the sizes of its parts, which come in this order.
type interleaving struct {
	texCoord, color, normal, position int32
	byteColor                         bool
}

// interleavings is GL 2.1, table 2.5.
var interleavings = map[Enum]interleaving{
	gl.V2F:             {position: 2},
	gl.V3F:             {position: 3},
	gl.C4UB_V2F:        {0, 4, 0, 2, true},
	gl.C4UB_V3F:        {0, 4, 0, 3, true},
	gl.C3F_V3F:         {0, 3, 0, 3, false},
	gl.N3F_V3F:         {0, 0, 3, 3, false},
	gl.C4F_N3F_V3F:     {0, 4, 3, 3, false},
	gl.T2F_V3F:         {2, 0, 0, 3, false},
	gl.T4F_V4F:         {4, 0, 0, 4, false},
	gl.T2F_C4UB_V3F:    {2, 4, 0, 3, true},
	gl.T2F_C3F_V3F:     {2, 3, 0, 3, false},
	gl.T2F_N3F_V3F:     {2, 0, 3, 3, false},
	gl.T2F_C4F_N3F_V3F: {2, 4, 3, 3, false},
	gl.T4F_C4F_N3F_V4F: {4, 4, 3, 4, false},
}

// InterleavedArrays sets and enables the arrays that a format names, and disables the other fixed-function ones.
func (c *context) InterleavedArrays(format Enum, stride int32, pointer Pointer) {
	layout, known := interleavings[format]
	if stride < 0 {
		c.fail(gl.INVALID_VALUE, "stride %d is negative", stride)
		return
	} else if !known {
		c.fail(gl.INVALID_ENUM, "%v is not a format of interleaved arrays", format)
		return
	}
	parts := [...]struct {
		slot        attrib.Slot
		size, bytes int32
		typ         Enum
	}{
		{attrib.TexCoord0 + attrib.Slot(c.legacy.clientUnit), layout.texCoord, 4 * layout.texCoord, gl.FLOAT},
		{attrib.Color, layout.color, 4 * layout.color, gl.FLOAT},
		{attrib.Normal, layout.normal, 4 * layout.normal, gl.FLOAT},
		{attrib.Position, layout.position, 4 * layout.position, gl.FLOAT},
		{slot: attrib.SecondaryColor}, {slot: attrib.FogCoord}, {slot: attrib.ColorIndex}, {slot: attrib.EdgeFlag},
	}
	if layout.byteColor {
		parts[1].bytes, parts[1].typ = 4, gl.UNSIGNED_BYTE
	}
	if stride == 0 {
		for _, part := range parts {
			stride += part.bytes
		}
	}
	for _, part := range parts {
		if c.enableSlot(c.vertex.array, part.slot, part.size > 0); part.size > 0 {
			c.legacyPointer(part.slot, part.size, part.typ, stride, pointer)
			pointer = Pointer(store.Pointer(pointer).Plus(int(part.bytes)))
		}
	}
}
