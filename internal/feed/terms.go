package feed

import (
	"fmt"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/translate"
)

// legacyTerms is what GL calls one kind of fixed-function attribute.
type legacyTerms struct{ array, pointer, value string }

// allLegacyTerms is in the order of the slots. The last serves all units' texture coordinates.
var allLegacyTerms = [...]legacyTerms{
	{"GL_VERTEX_ARRAY", "glVertexPointer", "glVertex"},
	{"GL_NORMAL_ARRAY", "glNormalPointer", "glNormal"},
	{"GL_COLOR_ARRAY", "glColorPointer", "glColor"},
	{"GL_SECONDARY_COLOR_ARRAY", "glSecondaryColorPointer", "glSecondaryColor"},
	{"GL_FOG_COORD_ARRAY", "glFogCoordPointer", "glFogCoord"},
	{"GL_INDEX_ARRAY", "glIndexPointer", "glIndex"},
	{"GL_EDGE_FLAG_ARRAY", "glEdgeFlagPointer", "glEdgeFlag"},
	{"GL_POINT_SIZE_ARRAY_OES", "glPointSizePointerOES", "glPointSize"},
	{"GL_TEXTURE_COORD_ARRAY", "glTexCoordPointer", "glTexCoord"},
}

func isLegacy(slot attrib.Slot) bool { return slot >= attrib.GenericCount }

func termsOf(slot attrib.Slot) *legacyTerms {
	return &allLegacyTerms[min(slot, attrib.TexCoord0)-attrib.Position]
}

// slotName says where an input gets its values: a location, or a fixed-function array or call.
func (a *Array) slotName(slot attrib.Slot, fromArray bool) string {
	switch fromArray = fromArray && !a.Own; {
	case !isLegacy(slot):
		return fmt.Sprint("location ", slot)
	case slot >= attrib.Material0:
		return "glMaterial"
	case slot > attrib.TexCoord0 && fromArray:
		return fmt.Sprint(termsOf(slot).array, " of unit ", slot-attrib.TexCoord0)
	case slot > attrib.TexCoord0:
		return fmt.Sprint("glMultiTexCoord of unit ", slot-attrib.TexCoord0)
	case fromArray:
		return termsOf(slot).array
	}
	return termsOf(slot).value
}

// switchCall writes the call that enables or disables a slot's array. The verb is Enable or Disable.
func switchCall(verb string, slot attrib.Slot) string {
	if !isLegacy(slot) {
		return fmt.Sprintf("gl%sVertexAttribArray(%d)", verb, slot)
	}
	call := fmt.Sprintf("gl%sClientState(%s)", verb, termsOf(slot).array)
	if slot >= attrib.TexCoord0 {
		call += fmt.Sprintf(" after glClientActiveTexture(GL_TEXTURE%d)", slot-attrib.TexCoord0)
	}
	return call
}

// nearestLegal returns a format that the slot's pointer call takes, in place of one that it might not.
func nearestLegal(slot attrib.Slot, format translate.VertexFormat) translate.VertexFormat {
	if (slot == attrib.Normal || slot == attrib.SecondaryColor) && format.Size != 3 {
		return translate.VertexFormat{Type: gl.FLOAT, Size: 3}
	}
	return format
}
