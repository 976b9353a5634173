package pixel

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
)

// Content has a bit for each kind of value that some pixels hold. Integer colors are none of them.
type Content uint8

// The kinds of value.
const (
	Colors Content = 1 << iota
	ColorIndices
	Depths
	Stencils
)

// The pixel maps are numbered from GL_PIXEL_MAP_I_TO_I on.
const (
	stencilMap    = gl.PIXEL_MAP_S_TO_S - gl.PIXEL_MAP_I_TO_I
	indexToRedMap = gl.PIXEL_MAP_I_TO_R - gl.PIXEL_MAP_I_TO_I
	redMap        = gl.PIXEL_MAP_R_TO_R - gl.PIXEL_MAP_I_TO_I
	// MapCount is how many there are.
	MapCount = gl.PIXEL_MAP_A_TO_A - gl.PIXEL_MAP_I_TO_I + 1
)

// Transfer is the state of glPixelTransfer and glPixelMap, by GL 2.1, section 3.6.5.
type Transfer struct {
	Scale, Bias             [4]float32
	DepthScale, DepthBias   float32
	IndexShift, IndexOffset int32
	MapColor, MapStencil    bool
	// Maps holds at least one entry in each, and a power of two in those that take an index. One is only ever
	// replaced whole.
	Maps [MapCount][]float32
}

// DefaultTransfer returns the state that changes no color, depth or stencil value.
func DefaultTransfer() Transfer {
	t := Transfer{Scale: [4]float32{1, 1, 1, 1}, DepthScale: 1}
	zero := []float32{0}
	for i := range t.Maps {
		t.Maps[i] = zero
	}
	return t
}

// Changes reports whether the state changes any value of some content.
func (t *Transfer) Changes(content Content) bool {
	return content&ColorIndices != 0 ||
		content&Colors != 0 && (t.MapColor || t.Scale != [4]float32{1, 1, 1, 1} || t.Bias != [4]float32{}) ||
		content&Depths != 0 && (t.DepthScale != 1 || t.DepthBias != 0) ||
		content&Stencils != 0 && (t.MapStencil || t.IndexShift != 0 || t.IndexOffset != 0)
}

// On returns pixels whose values change as a conversion reads them. Color indices become colors, and stencil
// values keep the bits of a mask.
func (t *Transfer) On(p Pixels, content Content, stencilMask uint32) Pixels {
	if t.Changes(content) || content&Stencils != 0 && !p.Layout.indicesWithin(stencilMask) {
		p.transfer, p.content, p.indexMask = t, content, stencilMask
	}
	return p
}

// IndexMask returns the bits of an index that the layout's last component takes, by GL 2.1, table 4.6.
func (l Layout) IndexMask() uint32 {
	field := &l.fields[l.count-1]
	switch field.kind {
	case KindUint:
		return field.mask()
	case KindInt:
		return field.mask() >> 1
	}
	return math.MaxUint32
}

func (l Layout) indicesWithin(mask uint32) bool {
	return l.fields[l.count-1].kind == KindUint && l.IndexMask() <= mask
}

func (t *Transfer) apply(row []texel, content Content, stencilMask uint32) {
	for i := range row {
		value := &row[i]
		if content&Colors != 0 {
			t.changeColor(value)
		}
		if content&ColorIndices != 0 {
			index := t.shifted(value[channelRed])
			for channel := range value {
				value[channel] = entryAt(t.Maps[indexToRedMap+channel], index)
			}
		}
		if content&Depths != 0 {
			value[channelDepth] = clampComponent(value[channelDepth]*float64(t.DepthScale)+float64(t.DepthBias), 0, 1)
		}
		if content&Stencils != 0 {
			index := t.shifted(value[channelStencil])
			if t.MapStencil {
				index = int64(entryAt(t.Maps[stencilMap], index))
			}
			if stencilMask != math.MaxUint32 {
				index &= int64(stencilMask)
			}
			value[channelStencil] = float64(index)
		}
	}
}

func (t *Transfer) changeColor(color *texel) {
	for channel, value := range color {
		value = value*float64(t.Scale[channel]) + float64(t.Bias[channel])
		if entries := t.Maps[redMap+channel]; t.MapColor {
			value = float64(entries[int(math.RoundToEven(clampComponent(value, 0, 1)*float64(len(entries)-1)))])
		}
		color[channel] = value
	}
}

// shifted does the arithmetic on an index, and drops its fraction.
func (t *Transfer) shifted(index float64) int64 {
	const wrap = 1 << 40 // past any mask, and exact
	return int64(clampComponent(math.Mod(math.Floor(math.Ldexp(index, int(t.IndexShift))), wrap), -wrap, wrap)) + int64(t.IndexOffset)
}

func entryAt(entries []float32, index int64) float64 {
	return float64(entries[index&int64(len(entries)-1)])
}
