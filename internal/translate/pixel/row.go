package pixel

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/glvk/glvk/internal/translate/minifloat"
)

func swapWords(row []byte, word int) {
	for ; len(row) > 0; row = row[word:] {
		slices.Reverse(row[:word])
	}
}

// decodeRow sets the channels that the pixels have, and leaves the others alone.
func (p *Pixels) decodeRow(out []texel, y, z int) {
	if p.Layout.bitmap {
		p.decodeBits(out, y, z)
		return
	}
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
	if p.Layout.bitmap {
		p.encodeBits(in, y, z)
		return
	}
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
			if field.channel < channelLuminance {
				value = in[i][field.channel]
			} else if field.channel == channelLuminance {
				value = in[i][channelRed]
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
