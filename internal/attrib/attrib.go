// Package attrib numbers the attributes of a vertex for every layer. The generic ones come first, at their own
// indices. Those of fixed-function GL follow, so that they are arrays, current values and shader inputs like any other.
package attrib

import "fmt"

// Slot is an attribute, and the binding of the same number.
type Slot = uint8

// The slots.
const (
	GenericCount = 16

	Position       = 16
	Normal         = 17
	Color          = 18
	SecondaryColor = 19
	FogCoord       = 20
	ColorIndex     = 21
	EdgeFlag       = 22
	PointSize      = 23
	TexCoord0      = 24 // and seven more

	// ArrayCount is the number of slots that a program can give an array.
	ArrayCount = 32

	// Material0 starts the material properties, front and back in turn, which vary only within glBegin and glEnd.
	Material0 = 32

	Count = 44
)

var names = [...]string{"the position", "the normal", "the color", "the secondary color", "the fog coordinate", "the color index", "the edge flag", "the point size"}

// Name describes a slot, for messages.
func Name(slot Slot) string {
	switch {
	case slot < GenericCount:
		return fmt.Sprint("attribute ", slot)
	case slot < TexCoord0:
		return names[slot-Position]
	case slot < Material0:
		return fmt.Sprint("the texture coordinates of unit ", slot-TexCoord0)
	}
	return "a material"
}
