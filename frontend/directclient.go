package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// ClientAttribDefaultEXT gives pixel storage, the bound vertex array or both their initial state.
func (c *context) ClientAttribDefaultEXT(mask uint32) {
	if mask&gl.CLIENT_PIXEL_STORE_BIT != 0 {
		for _, span := range c.spansOf(clientGroups * gl.CLIENT_PIXEL_STORE_BIT) {
			clear(span.in(c))
		}
		c.PixelStorei(gl.PACK_ALIGNMENT, 4)
		c.PixelStorei(gl.UNPACK_ALIGNMENT, 4)
		savedPixelBuffers{}.restore(c)
	}
	if mask&gl.CLIENT_VERTEX_ARRAY_BIT != 0 {
		fresh := c.newVertexArray(0)
		(&savedVertexArray{array: c.vertex.array, slots: fresh.Slots, given: fresh.given}).restore(c)
		c.legacy.clientUnit = 0
		c.PrimitiveRestartIndex(0)
		c.Disable(gl.PRIMITIVE_RESTART)
	}
}

// PushClientAttribDefaultEXT is PushClientAttrib and then ClientAttribDefaultEXT.
func (c *context) PushClientAttribDefaultEXT(mask uint32) {
	depth := len(c.legacy.clientAttribs.frames)
	if c.PushClientAttrib(mask); len(c.legacy.clientAttribs.frames) > depth {
		c.ClientAttribDefaultEXT(mask)
	}
}

// coordinateSlot returns the slot of a unit's array of coordinates, or fails.
func (c *context) coordinateSlot(unit uint32) (attrib.Slot, bool) {
	if unit >= fixedfunc.Units {
		c.fail(gl.INVALID_VALUE, "%d is not one of the %d units that have coordinates", unit, fixedfunc.Units)
	}
	return attrib.TexCoord0 + attrib.Slot(unit), unit < fixedfunc.Units
}

func (c *context) enableCoordinates(array Enum, unit uint32, on bool) {
	if array != gl.TEXTURE_COORD_ARRAY {
		c.fail(gl.INVALID_ENUM, "%v is not GL_TEXTURE_COORD_ARRAY", array)
	} else if slot, ok := c.coordinateSlot(unit); ok {
		c.enableSlot(c.vertex.array, slot, on)
	}
}

// EnableClientStateiEXT is EnableClientState for the texture coordinates of a given unit.
func (c *context) EnableClientStateiEXT(array Enum, index uint32) {
	c.enableCoordinates(array, index, true)
}

// DisableClientStateiEXT is DisableClientState for the texture coordinates of a given unit.
func (c *context) DisableClientStateiEXT(array Enum, index uint32) {
	c.enableCoordinates(array, index, false)
}

// EnableClientStateIndexedEXT is EnableClientStateiEXT.
func (c *context) EnableClientStateIndexedEXT(array Enum, index uint32) {
	c.enableCoordinates(array, index, true)
}

// DisableClientStateIndexedEXT is DisableClientStateiEXT.
func (c *context) DisableClientStateIndexedEXT(array Enum, index uint32) {
	c.enableCoordinates(array, index, false)
}

// EnableVertexArrayEXT is EnableClientState for a named vertex array. GL_TEXTUREi stands for a unit's coordinates.
func (c *context) EnableVertexArrayEXT(vaobj uint32, array Enum) { c.enableInArray(vaobj, array, true) }

// DisableVertexArrayEXT undoes EnableVertexArrayEXT.
func (c *context) DisableVertexArrayEXT(vaobj uint32, array Enum) {
	c.enableInArray(vaobj, array, false)
}

func (c *context) enableInArray(vaobj uint32, array Enum, on bool) {
	defer c.restoreSelectors(c.saveSelectors())
	if unit := array - gl.TEXTURE0; unit < fixedfunc.Units {
		array, c.legacy.clientUnit = gl.TEXTURE_COORD_ARRAY, int(unit)
	}
	if c.directArray(vaobj) {
		c.enableLegacyArray(c.vertex.array, array, c.legacy.clientUnit, on)
	}
}
