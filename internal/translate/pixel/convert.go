package pixel

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/glvk/glvk/internal/translate/minifloat"
)

// Conversion describes the copying of a box of pixels from one layout to another.
type Conversion struct {
	Width, Height, Depth int
	// Clamp limits every component to [0, 1].
	Clamp bool
	// SumLuminance makes luminance the sum of red, green and blue, as glReadPixels does, and not red alone.
	SumLuminance bool
}

// texel holds any pixel exactly.
type texel [4]float64

// Convert fills dst from one source, or from a depth source and a stencil source. A component that no
// source has is 0, or 1 for alpha.
func (c Conversion) Convert(dst Pixels, sources ...Pixels) {
	if c.Width == 0 || c.Height == 0 {
		return
	}
	src := &sources[0]
	if len(sources) == 1 && !c.Clamp && !c.SumLuminance && !dst.SwapBytes && !src.SwapBytes {
		if dst.Layout.Holds(src.Layout) {
			c.copyRows(&dst, src)
			return
		}
		if shuffle, ok := newShuffle(dst.Layout, src.Layout); ok {
			for z := range c.Depth {
				for y := range c.Height {
					shuffle.apply(dst.row(y, z, c.Width), src.row(y, z, c.Width))
				}
			}
			return
		}
	}
	row := make([]texel, c.Width)
	for z := range c.Depth {
		for y := range c.Height {
			clearTexels(row)
			for i := range sources {
				sources[i].decodeRow(row, y, z)
			}
			c.adjust(row)
			dst.encodeRow(row, y, z)
		}
	}
}

func (c Conversion) copyRows(dst, src *Pixels) {
	tight := c.Width * dst.Layout.Bytes()
	if dst.RowPitch == tight && src.RowPitch == tight {
		c.Width, c.Height = c.Width*c.Height, 1
	}
	for z := range c.Depth {
		for y := range c.Height {
			copy(dst.row(y, z, c.Width), src.row(y, z, c.Width))
		}
	}
}

func (c Conversion) adjust(row []texel) {
	if !c.Clamp && !c.SumLuminance {
		return
	}
	for i := range row {
		t := &row[i]
		if c.SumLuminance {
			t[channelRed] += t[channelGreen] + t[channelBlue]
		}
		if c.Clamp {
			for n := range t {
				t[n] = clampComponent(t[n], 0, 1)
			}
		}
	}
}

func clearTexels(row []texel) {
	for i := range row {
		row[i] = texel{channelAlpha: 1}
	}
}

// shuffle converts between layouts whose fields are all whole words of one size and kind.
type shuffle struct {
	word, dstBytes, srcBytes int
	// from is the source offset of each destination word, or -1 for the word in fill.
	from [4]int
	fill [4]uint32
}

func newShuffle(dst, src Layout) (s shuffle, ok bool) {
	kind, bits := dst.fields[0].kind, dst.fields[0].bits
	if bits%8 != 0 || bits == 24 || dst.unitRange && !src.unitRange {
		return s, false
	}
	for _, layout := range []*Layout{&dst, &src} {
		for _, field := range layout.fields[:layout.count] {
			if field.bits != bits || field.kind != kind {
				return s, false
			}
		}
	}
	s.word, s.dstBytes, s.srcBytes = int(bits/8), dst.Bytes(), src.Bytes()
	for _, field := range dst.fields[:dst.count] {
		wanted, place := field.channel, field.shift/bits
		if wanted == channelLuminance {
			wanted = channelRed
		}
		s.from[place] = -1
		if wanted >= channelAlpha {
			s.fill[place] = field.encode(1)
		}
		for _, other := range src.fields[:src.count] {
			if other.channel == wanted || other.channel == channelLuminance && wanted <= channelBlue {
				s.from[place] = int(other.shift / 8)
			}
		}
	}
	return s, true
}

func (s *shuffle) apply(dst, src []byte) {
	switch toFourBytes := s.word == 1 && s.dstBytes == 4; {
	case toFourBytes && s.from == [4]int{0, 1, 2, -1}:
		for alpha := s.fill[3] << 24; len(dst) >= 4; dst, src = dst[4:], src[s.srcBytes:] {
			binary.LittleEndian.PutUint32(dst, uint32(src[2])<<16|uint32(binary.LittleEndian.Uint16(src))|alpha)
		}
	case toFourBytes && s.from == [4]int{2, 1, 0, 3}:
		for ; len(dst) >= 4; dst, src = dst[4:], src[4:] {
			word := binary.LittleEndian.Uint32(src)
			binary.LittleEndian.PutUint32(dst, word&0xff00ff00|word>>16&0xff|word&0xff<<16)
		}
	default:
		for ; len(dst) > 0; dst, src = dst[s.dstBytes:], src[s.srcBytes:] {
			for place, offset := 0, 0; offset < s.dstBytes; place, offset = place+1, offset+s.word {
				word := s.fill[place]
				if from := s.from[place]; from >= 0 {
					word = loadWord(src[from:], s.word)
				}
				storeWord(dst[offset:], s.word, word)
			}
		}
	}
}

func swapWords(row []byte, word int) {
	for ; len(row) > 0; row = row[word:] {
		slices.Reverse(row[:word])
	}
}

// decodeRow sets the channels that the pixels have, and leaves the others alone.
func (p *Pixels) decodeRow(out []texel, y, z int) {
	layout, data := &p.Layout, p.row(y, z, len(out))
	if p.SwapBytes {
		data = slices.Clone(data)
		swapWords(data, layout.WordBytes())
	}
	if layout.sharedExponent {
		for i := range out {
			*(*[3]float64)(out[i][:3]) = minifloat.Shared(binary.LittleEndian.Uint32(data[4*i:]))
		}
		return
	}
	for _, field := range layout.fields[:layout.count] {
		if field.channel == channelPadding {
			continue
		}
		offset, shift := layout.wordOf(field)
		for i := range out {
			value := field.decode(loadWord(data[i*layout.Bytes()+offset:], layout.WordBytes()) >> shift)
			if field.channel == channelLuminance {
				out[i][channelRed], out[i][channelGreen], out[i][channelBlue] = value, value, value
			} else {
				out[i][field.channel] = value
			}
		}
	}
}

// encodeRow only ever writes the row, which may be write-combined memory that is slow to read.
func (p *Pixels) encodeRow(in []texel, y, z int) {
	layout, data := &p.Layout, p.row(y, z, len(in))
	size, fields := layout.WordBytes(), layout.fields[:layout.count]
	for i := range in {
		if layout.sharedExponent {
			storeWord(data[4*i:], size, minifloat.ToShared([3]float64(in[i][:3])))
			continue
		}
		var word uint32
		for n := range fields {
			field, value := &fields[n], 1.0
			if field.channel != channelPadding {
				value = in[i][field.channel%channelLuminance]
			}
			if layout.unitRange {
				value = clampComponent(value, 0, 1)
			}
			if layout.bytes == layout.word {
				word |= field.encode(value) << field.shift
			} else {
				storeWord(data[i*layout.Bytes()+n*size:], size, field.encode(value))
			}
		}
		if layout.bytes == layout.word {
			storeWord(data[i*size:], size, word)
		}
	}
	if p.SwapBytes {
		swapWords(data, size)
	}
}

// wordOf returns the byte offset of the word that holds a field, and the field's place in that word.
func (l *Layout) wordOf(field pixelField) (offset int, shift uint8) {
	return int(field.shift / (8 * l.word) * l.word), field.shift % (8 * l.word)
}

func loadWord(data []byte, size int) uint32 {
	switch size {
	case 1:
		return uint32(data[0])
	case 2:
		return uint32(binary.LittleEndian.Uint16(data))
	}
	return binary.LittleEndian.Uint32(data)
}

func storeWord(data []byte, size int, word uint32) {
	switch size {
	case 1:
		data[0] = byte(word)
	case 2:
		binary.LittleEndian.PutUint16(data, uint16(word))
	default:
		binary.LittleEndian.PutUint32(data, word)
	}
}

func (f *pixelField) mask() uint32 { return uint32(uint64(1)<<f.bits - 1) }

// exponentBits is the width of the exponent in floats of fewer than 32 bits.
const exponentBits = 5

// decode returns the value of the field in the low bits of word.
func (f *pixelField) decode(word uint32) float64 {
	word &= f.mask()
	signed := int32(word<<(32-f.bits)) >> (32 - f.bits)
	switch {
	case f.kind == KindUnorm:
		return float64(word) / float64(f.mask())
	case f.kind == KindSnorm:
		return max(-1, float64(signed)/float64(f.mask()>>1))
	case f.kind == KindUint:
		return float64(word)
	case f.kind == KindInt:
		return float64(signed)
	case f.bits == 32:
		return float64(math.Float32frombits(word))
	case f.bits == 16:
		return minifloat.Half(uint16(word))
	}
	return minifloat.Unsigned(word, uint(f.bits-exponentBits))
}

// encode returns the bits of the field's value that is nearest to value.
func (f *pixelField) encode(value float64) uint32 {
	largest, largestSigned := float64(f.mask()), float64(f.mask()>>1)
	switch {
	case f.kind == KindUnorm:
		return uint32(clampComponent(value, 0, 1)*largest + 0.5)
	case f.kind == KindSnorm:
		return uint32(int32(math.Round(clampComponent(value, -1, 1)*largestSigned))) & f.mask()
	case f.kind == KindUint:
		return uint32(clampComponent(value, 0, largest))
	case f.kind == KindInt:
		return uint32(int32(clampComponent(value, -largestSigned-1, largestSigned))) & f.mask()
	case f.bits == 32:
		return math.Float32bits(float32(value))
	case f.bits == 16:
		return uint32(minifloat.ToHalf(value))
	}
	return minifloat.ToUnsigned(value, uint(f.bits-exponentBits))
}

// clampComponent limits a value to a range that includes 0, which is what NaN becomes.
func clampComponent(value, low, high float64) float64 {
	switch {
	case value > high:
		return high
	case value >= low:
		return value
	case value < low:
		return low
	}
	return 0
}

// Halve fills dst with the next mipmap level of src, whose size the conversion gives, by a box filter.
// The depth is halved only for a volume; otherwise the images are layers.
func (c Conversion) Halve(dst, src Pixels, volume, srgb bool) {
	source, sum := make([]texel, c.Width), make([]texel, max(1, c.Width/2))
	depth, slicesPerImage := c.Depth, 1
	if volume {
		depth, slicesPerImage = max(1, c.Depth/2), 2
	}
	weight := 1 / float64(4*slicesPerImage)
	for z := range depth {
		for y := range max(1, c.Height/2) {
			clear(sum)
			for n := range 2 * slicesPerImage {
				clearTexels(source)
				src.decodeRow(source, min(2*y+n%2, c.Height-1), min(z*slicesPerImage+n/2, c.Depth-1))
				if srgb {
					mapColors(source, srgbToLinear)
				}
				for x := range sum {
					left, right := &source[2*x], &source[min(2*x+1, c.Width-1)]
					for channel := range left {
						sum[x][channel] += (left[channel] + right[channel]) * weight
					}
				}
			}
			if srgb {
				mapColors(sum, linearToSRGB)
			}
			dst.encodeRow(sum, y, z)
		}
	}
}

func mapColors(row []texel, curve func(float64) float64) {
	for i := range row {
		for channel := range channelAlpha {
			row[i][channel] = curve(row[i][channel])
		}
	}
}

func srgbToLinear(value float64) float64 {
	if value <= 0.04045 {
		return value / 12.92
	}
	return math.Pow((value+0.055)/1.055, 2.4)
}

func linearToSRGB(value float64) float64 {
	if value <= 0.0031308 {
		return value * 12.92
	}
	return 1.055*math.Pow(value, 1/2.4) - 0.055
}
