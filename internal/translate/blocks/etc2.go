package blocks

import "encoding/binary"

// The ETC2 and EAC schemes of appendix C of OpenGL ES 3.0. ETC1 is a subset of ETC2.
var (
	ETC2 = smallCodec(8, RGBA8, func(block []byte, out *smallTile) { decodeETC2(block, out, false) }, nil)

	ETC2Punchthrough = smallCodec(8, RGBA8, func(block []byte, out *smallTile) { decodeETC2(block, out, true) }, nil)

	ETC2Alpha = smallCodec(16, RGBA8, decodeETC2Alpha, nil)

	EACRed            = channelCodec(1, RG16, decodeEAC11, nil)
	EACRedGreen       = channelCodec(2, RG16, decodeEAC11, nil)
	EACSignedRed      = channelCodec(1, SignedRG16, decodeEAC11, nil)
	EACSignedRedGreen = channelCodec(2, SignedRG16, decodeEAC11, nil)
)

var (
	etcModifiers = [8][2]int{{2, 8}, {5, 17}, {9, 29}, {13, 42}, {18, 60}, {24, 80}, {33, 106}, {47, 183}}
	etcDistances = [8]int{3, 6, 11, 16, 23, 32, 41, 64}
	// eacSteps holds the positive half of each modifier table. The other half is its complement.
	eacSteps = [16][4]int{
		{2, 5, 8, 14}, {2, 6, 9, 12}, {1, 4, 7, 12}, {1, 3, 5, 12},
		{2, 5, 7, 11}, {2, 6, 8, 10}, {3, 6, 7, 10}, {2, 4, 7, 10},
		{1, 5, 7, 9}, {1, 4, 7, 9}, {1, 3, 7, 9}, {1, 4, 6, 9},
		{2, 3, 6, 9}, {0, 1, 2, 9}, {3, 5, 7, 8}, {2, 4, 6, 8},
	}
)

// etcWord is a block read as one big-endian number.
type etcWord uint64

// bits returns bits high down to low.
func (w etcWord) bits(high, low int) int { return int(w>>low) & (1<<(high-low+1) - 1) }

func (w etcWord) bit(n int) int { return int(w>>n) & 1 }

// columnOrder turns a texel's place in a tile into its place in a block, which goes column by column.
func columnOrder(i int) int { return i%side*side + i/side }

type palette [4]uint32

func decodeETC2(block []byte, out *smallTile, punchthrough bool) {
	w := etcWord(binary.BigEndian.Uint64(block))
	differential := punchthrough || w.bit(33) == 1
	holes := punchthrough && w.bit(33) == 0

	var bases [2]color
	overflow := -1 // the first component whose sum is out of range selects a mode that ETC2 added
	for n := 2; n >= 0; n-- {
		top := 63 - 8*n
		if !differential {
			bases[0][n], bases[1][n] = widen(w.bits(top, top-3), 4), widen(w.bits(top-4, top-7), 4)
			continue
		}
		first := w.bits(top, top-4)
		second := first + (w.bits(top-5, top-7) ^ 4) - 4
		if second < 0 || second > 31 {
			overflow = n
		}
		bases[0][n], bases[1][n] = widen(first, 5), widen(second, 5)
	}

	var halves [2]palette
	switch overflow {
	case 0:
		halves[0] = w.tPalette()
		halves[1] = halves[0]
	case 1:
		halves[0] = w.hPalette()
		halves[1] = halves[0]
	case 2:
		w.decodePlanar(out)
		return
	default:
		for n, base := range bases {
			steps := etcModifiers[w.bits(39-3*n, 37-3*n)]
			if holes {
				steps[0] = 0
			}
			halves[n] = palette{
				base.plus(steps[0]).texel(), base.plus(steps[1]).texel(),
				base.plus(-steps[0]).texel(), base.plus(-steps[1]).texel(),
			}
		}
	}
	if holes {
		halves[0][2], halves[1][2] = 0, 0
	}
	for i := range out {
		place := columnOrder(i)
		half := place / 8
		if w.bit(32) == 1 {
			half = i / 8
		}
		out[i] = halves[half][w.bit(16+place)<<1|w.bit(place)]
	}
}

func nibbleColor(r, g, b int) color { return color{widen(r, 4), widen(g, 4), widen(b, 4)} }

func (w etcWord) tPalette() palette {
	first := nibbleColor(w.bits(60, 59)<<2|w.bits(57, 56), w.bits(55, 52), w.bits(51, 48))
	second := nibbleColor(w.bits(47, 44), w.bits(43, 40), w.bits(39, 36))
	distance := etcDistances[w.bits(35, 34)<<1|w.bit(32)]
	return palette{first.texel(), second.plus(distance).texel(), second.texel(), second.plus(-distance).texel()}
}

func (w etcWord) hPalette() palette {
	first := nibbleColor(w.bits(62, 59), w.bits(58, 56)<<1|w.bit(52), w.bit(51)<<3|w.bits(49, 47))
	second := nibbleColor(w.bits(46, 43), w.bits(42, 39), w.bits(38, 35))
	index := w.bit(34)<<2 | w.bit(32)<<1
	if first[0]<<16|first[1]<<8|first[2] >= second[0]<<16|second[1]<<8|second[2] {
		index++
	}
	distance := etcDistances[index]
	return palette{
		first.plus(distance).texel(), first.plus(-distance).texel(),
		second.plus(distance).texel(), second.plus(-distance).texel(),
	}
}

func (w etcWord) decodePlanar(out *smallTile) {
	corner := func(r, g, b int) color { return color{widen(r, 6), widen(g, 7), widen(b, 6)} }
	origin := corner(w.bits(62, 57), w.bit(56)<<6|w.bits(54, 49), w.bit(48)<<5|w.bits(44, 43)<<3|w.bits(41, 39))
	across := corner(w.bits(38, 34)<<1|w.bit(32), w.bits(31, 25), w.bits(24, 19))
	down := corner(w.bits(18, 13), w.bits(12, 6), w.bits(5, 0))
	for i := range out {
		var c color
		for n, o := range origin {
			c[n] = (i%side*(across[n]-o) + i/side*(down[n]-o) + 4*o + 2) >> 2
		}
		out[i] = c.texel()
	}
}

// eacModifier returns the unscaled modifier of a tile's texel.
func (w etcWord) eacModifier(i int) int {
	low := 45 - 3*columnOrder(i)
	index := w.bits(low+2, low)
	step := eacSteps[w.bits(51, 48)][index&3]
	if index < 4 {
		return ^step
	}
	return step
}

func decodeETC2Alpha(block []byte, out *smallTile) {
	decodeETC2(block[8:], out, false)
	w := etcWord(binary.BigEndian.Uint64(block))
	var alpha channel
	for i := range alpha {
		alpha[i] = clamp(w.bits(63, 56)+w.eacModifier(i)*w.bits(55, 52), 0, 255)
	}
	out.setAlpha(&alpha)
}

func decodeEAC11(block []byte, signed bool) (values channel) {
	w := etcWord(binary.BigEndian.Uint64(block))
	scale := max(1, 8*w.bits(55, 52))
	for i := range values {
		step := w.eacModifier(i) * scale
		if !signed {
			value := clamp(8*int(block[0])+4+step, 0, 2047)
			values[i] = value<<5 | value>>6
			continue
		}
		value := clamp(8*max(int(int8(block[0])), -127)+step, -1023, 1023)
		magnitude := max(value, -value)
		if values[i] = magnitude<<5 | magnitude>>5; value < 0 {
			values[i] = -values[i]
		}
	}
	return values
}
