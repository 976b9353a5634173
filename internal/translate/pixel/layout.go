package pixel

import gl "github.com/glvk/glvk/glenum"

// The channels that a pixel's fields can hold. A pixel with depth or stencil has no color.
const (
	channelRed = iota
	channelGreen
	channelBlue
	channelAlpha
	channelLuminance // red, green and blue at once
	channelPadding   // storage that the GL format does not use

	channelDepth   = channelRed
	channelStencil = channelGreen
)

// pixelField is one number inside a pixel.
type pixelField struct {
	channel     uint8
	kind        ComponentKind
	shift, bits uint8
}

// Layout says where a pixel's components lie in memory, be it a program's or an image's.
type Layout struct {
	fields [4]pixelField
	count  uint8
	bytes  uint8
	// word is the size of the numbers that the pixel is made of. A field never straddles two.
	word           uint8
	sharedExponent bool
	// unitRange clamps floats to [0, 1] as they are written.
	unitRange bool
	// bitmap packs eight pixels into each byte.
	bitmap bool
}

// Bytes returns the size of a pixel.
func (l Layout) Bytes() int { return int(l.bytes) }

// WordBytes returns the size of the GL data type that pixels are made of.
func (l Layout) WordBytes() int { return int(l.word) }

// Holds reports whether pixels of another layout are already valid in this one.
func (l Layout) Holds(source Layout) bool {
	if l.bytes != source.bytes || l.sharedExponent != source.sharedExponent || l.unitRange && !source.unitRange {
		return false
	}
	for i, field := range l.fields[:l.count] {
		other := source.fields[i]
		if other.channel == channelLuminance && field.channel <= channelBlue {
			other.channel = field.channel
		}
		if field != other && field.channel != channelPadding {
			return false
		}
	}
	return true
}

var (
	orderR    = []uint8{channelRed}
	orderRG   = []uint8{channelRed, channelGreen}
	orderRGB  = []uint8{channelRed, channelGreen, channelBlue}
	orderRGBA = []uint8{channelRed, channelGreen, channelBlue, channelAlpha}
	orderBGR  = []uint8{channelBlue, channelGreen, channelRed}
	orderBGRA = []uint8{channelBlue, channelGreen, channelRed, channelAlpha}
	orderL    = []uint8{channelLuminance}
	orderLA   = []uint8{channelLuminance, channelAlpha}
)

// clientFormats gives the channels of each of GL's pixel formats, in order.
var clientFormats = map[gl.Enum]struct {
	channels []uint8
	integer  bool
}{
	gl.RED: {orderR, false}, gl.RED_INTEGER: {orderR, true},
	gl.GREEN: {[]uint8{channelGreen}, false}, gl.GREEN_INTEGER: {[]uint8{channelGreen}, true},
	gl.BLUE: {[]uint8{channelBlue}, false}, gl.BLUE_INTEGER: {[]uint8{channelBlue}, true},
	gl.ALPHA: {[]uint8{channelAlpha}, false}, gl.ALPHA_INTEGER: {[]uint8{channelAlpha}, true},
	gl.RG: {orderRG, false}, gl.RG_INTEGER: {orderRG, true},
	gl.RGB: {orderRGB, false}, gl.RGB_INTEGER: {orderRGB, true},
	gl.RGBA: {orderRGBA, false}, gl.RGBA_INTEGER: {orderRGBA, true},
	gl.BGR: {orderBGR, false}, gl.BGR_INTEGER: {orderBGR, true},
	gl.BGRA: {orderBGRA, false}, gl.BGRA_INTEGER: {orderBGRA, true},
	gl.LUMINANCE: {orderL, false}, gl.LUMINANCE_INTEGER_EXT: {orderL, true},
	gl.LUMINANCE_ALPHA: {orderLA, false}, gl.LUMINANCE_ALPHA_INTEGER_EXT: {orderLA, true},
	gl.DEPTH_COMPONENT: {[]uint8{channelDepth}, false},
	gl.STENCIL_INDEX:   {[]uint8{channelStencil}, true},
	gl.COLOR_INDEX:     {orderR, true},
	gl.ABGR_EXT:        {[]uint8{channelAlpha, channelBlue, channelGreen, channelRed}, false},
}

// clientTypes describes GL's pixel types. A packed type lists the widths of its fields in the order of
// the format's channels; the first is in the high bits unless the type is reversed.
var clientTypes = map[gl.Enum]struct {
	kind     ComponentKind
	word     uint8
	packed   []uint8
	reversed bool
}{
	gl.UNSIGNED_BYTE: {kind: KindUnorm, word: 1}, gl.BYTE: {kind: KindSnorm, word: 1},
	gl.UNSIGNED_SHORT: {kind: KindUnorm, word: 2}, gl.SHORT: {kind: KindSnorm, word: 2},
	gl.UNSIGNED_INT: {kind: KindUnorm, word: 4}, gl.INT: {kind: KindSnorm, word: 4},
	gl.HALF_FLOAT: {kind: KindFloat, word: 2}, gl.HALF_FLOAT_OES: {kind: KindFloat, word: 2},
	gl.FLOAT: {kind: KindFloat, word: 4},

	gl.UNSIGNED_BYTE_3_3_2:          {KindUnorm, 1, []uint8{3, 3, 2}, false},
	gl.UNSIGNED_BYTE_2_3_3_REV:      {KindUnorm, 1, []uint8{3, 3, 2}, true},
	gl.UNSIGNED_SHORT_5_6_5:         {KindUnorm, 2, []uint8{5, 6, 5}, false},
	gl.UNSIGNED_SHORT_5_6_5_REV:     {KindUnorm, 2, []uint8{5, 6, 5}, true},
	gl.UNSIGNED_SHORT_4_4_4_4:       {KindUnorm, 2, []uint8{4, 4, 4, 4}, false},
	gl.UNSIGNED_SHORT_4_4_4_4_REV:   {KindUnorm, 2, []uint8{4, 4, 4, 4}, true},
	gl.UNSIGNED_SHORT_5_5_5_1:       {KindUnorm, 2, []uint8{5, 5, 5, 1}, false},
	gl.UNSIGNED_SHORT_1_5_5_5_REV:   {KindUnorm, 2, []uint8{5, 5, 5, 1}, true},
	gl.UNSIGNED_INT_8_8_8_8:         {KindUnorm, 4, []uint8{8, 8, 8, 8}, false},
	gl.UNSIGNED_INT_8_8_8_8_REV:     {KindUnorm, 4, []uint8{8, 8, 8, 8}, true},
	gl.UNSIGNED_INT_10_10_10_2:      {KindUnorm, 4, []uint8{10, 10, 10, 2}, false},
	gl.UNSIGNED_INT_2_10_10_10_REV:  {KindUnorm, 4, []uint8{10, 10, 10, 2}, true},
	gl.UNSIGNED_INT_10F_11F_11F_REV: {KindFloat, 4, []uint8{11, 11, 10}, true},
	gl.UNSIGNED_INT_5_9_9_9_REV:     {KindFloat, 4, []uint8{9, 9, 9}, true},
}

var depthStencilLayouts = map[gl.Enum]Layout{
	gl.UNSIGNED_INT_24_8: {count: 2, bytes: 4, word: 4,
		fields: [4]pixelField{{channelDepth, KindUnorm, 8, 24}, {channelStencil, KindUint, 0, 8}}},
	gl.FLOAT_32_UNSIGNED_INT_24_8_REV: {count: 2, bytes: 8, word: 4,
		fields: [4]pixelField{{channelDepth, KindFloat, 0, 32}, {channelStencil, KindUint, 32, 8}}},
}

// ClientLayout returns the layout of GL's pixel format and type, or false if the pair has no meaning.
func ClientLayout(format, typ gl.Enum) (Layout, bool) {
	if format == gl.DEPTH_STENCIL {
		layout, ok := depthStencilLayouts[typ]
		return layout, ok
	}
	f, knownFormat := clientFormats[format]
	isIndex := format == gl.STENCIL_INDEX || format == gl.COLOR_INDEX
	if isIndex && typ == gl.BITMAP {
		return Layout{count: 1, bytes: 1, word: 1, bitmap: true, fields: [4]pixelField{{f.channels[0], KindUint, 0, 1}}}, true
	}
	t, knownType := clientTypes[typ]
	if !knownFormat || !knownType || t.packed != nil && len(t.packed) != len(f.channels) {
		return Layout{}, false
	}
	kind := t.kind
	switch {
	case f.integer && kind == KindUnorm:
		kind = KindUint
	case f.integer && kind == KindSnorm:
		kind = KindInt
	case f.integer && !isIndex:
		return Layout{}, false
	}
	layout := Layout{count: uint8(len(f.channels)), bytes: t.word, word: t.word}
	layout.sharedExponent = typ == gl.UNSIGNED_INT_5_9_9_9_REV
	if t.packed == nil {
		layout.bytes *= layout.count
	}
	var used uint8
	for i, channel := range f.channels {
		field := pixelField{channel, kind, used, 8 * t.word}
		if t.packed != nil {
			if field.bits = t.packed[i]; !t.reversed {
				field.shift = 8*t.word - used - field.bits
			}
		}
		layout.fields[i] = field
		used += field.bits
	}
	return layout, true
}

// OpaqueTenBitLayout is that of RGB pixels of type UNSIGNED_INT_2_10_10_10_REV, which only OpenGL ES has.
func OpaqueTenBitLayout() Layout {
	layout, _ := ClientLayout(gl.RGBA, gl.UNSIGNED_INT_2_10_10_10_REV)
	return layout.holding(gl.RGB)
}

// Pixels is a box of pixels in memory.
type Pixels struct {
	Layout Layout
	// Data starts at the first pixel.
	Data []byte
	// RowPitch and ImagePitch are the distances in bytes between rows and between images.
	RowPitch, ImagePitch int
	// SwapBytes says that each word has its bytes in reverse order.
	SwapBytes bool
	// LSBFirst says that a bitmap's bytes start at their lowest bit. firstBit counts those before the first pixel.
	LSBFirst bool
	firstBit uint8

	// transfer, if set, changes the values as they are read. See Transfer.On.
	content   Content
	indexMask uint32
	transfer  *Transfer
}

// plain reports whether the pixels' words can be taken as they are.
func (p *Pixels) plain() bool { return !p.SwapBytes && !p.Layout.bitmap && p.transfer == nil }

// TightPixels describes data whose rows and images have no gaps.
func TightPixels(layout Layout, data []byte, width, height int) Pixels {
	return Pixels{Layout: layout, Data: data, RowPitch: width * layout.Bytes(), ImagePitch: width * height * layout.Bytes()}
}

func (p *Pixels) row(y, z, width int) []byte {
	return p.Data[z*p.ImagePitch+y*p.RowPitch:][:width*p.Layout.Bytes()]
}

// FitsBytes reports whether each component is exactly a normalized byte.
func (l Layout) FitsBytes() bool { return l.fields[0].kind == KindUnorm && l.fields[0].bits == 8 }
