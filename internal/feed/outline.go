package feed

import (
	"encoding/binary"
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/internal/translate/assembly"
)

// outlinedBytes is the most that one index becomes in an outline: three edges of six 32-bit indices.
const outlinedBytes = 72

// HasEdgeFlagArray reports whether the vertices of a mode have edge flags of their own.
func (f *Feeder) HasEdgeFlagArray(mode gl.Enum) bool {
	slots := f.Array.Slots
	return len(slots) > attrib.EdgeFlag && slots[attrib.EdgeFlag].Attrib.Enabled && assembly.HasEdgeFlags(mode)
}

func (f *Feeder) readsEdgeFlags(recipe indexRecipe) bool {
	return recipe.outline != assembly.NoOutline && f.HasEdgeFlagArray(recipe.mode)
}

// outline is unroll for a recipe that has an outline.
func (f *Feeder) outline(recipe indexRecipe) {
	x := &f.indices
	if x.hidden = x.hidden[:0]; f.readsEdgeFlags(recipe) {
		f.readEdgeFlags()
	}
	outliner := assembly.Outliner{Outline: recipe.outline, ProvokingLast: recipe.provoking.GLLast}
	x.list = outliner.Append(x.list[:0], recipe.mode, x.wide, x.hidden)
	if mode, restart := recipe.outline.Mode(); restart && recipe.unbroken {
		x.list, x.wide = assembly.AppendList(x.wide[:0], mode, x.list, recipe.provoking), x.list
	}
}

// readEdgeFlags fills hidden for the wide indices. A flag that does not exist reads as zero, like any attribute.
func (f *Feeder) readEdgeFlags() {
	x := &f.indices
	var view arrayView
	f.viewArray(&view, attrib.EdgeFlag)
	length, floats := view.length(), f.Array.Slots[attrib.EdgeFlag].Attrib.Format.Type == gl.FLOAT
	for _, index := range x.wide {
		var flag []byte
		if element := int(index) + f.Call.Base; index != assembly.RestartIndex && element >= 0 && element < length {
			flag = view.bytes(element, 1)
		}
		if floats && len(flag) >= 4 {
			x.hidden = append(x.hidden, math.Float32frombits(binary.LittleEndian.Uint32(flag)) == 0)
		} else {
			x.hidden = append(x.hidden, len(flag) == 0 || flag[0] == 0)
		}
	}
}
