package blocks

import "encoding/binary"

// The S3TC and RGTC schemes, which Vulkan calls BC1 to BC5.
var (
	BC1      = colorCodec(blackFourth)
	BC1Alpha = colorCodec(clearFourth)
	BC2      = smallCodec(16, RGBA8, decodeBC2, encodeBC2)
	BC3      = smallCodec(16, RGBA8, decodeBC3, encodeBC3)

	BC4       = channelCodec(1, RG16, decodeRamp, encodeRamp)
	BC5       = channelCodec(2, RG16, decodeRamp, encodeRamp)
	BC4Signed = channelCodec(1, SignedRG16, decodeRamp, encodeRamp)
	BC5Signed = channelCodec(2, SignedRG16, decodeRamp, encodeRamp)
)

// colorMode says what a color block means when its endpoints are in ascending order.
type colorMode uint8

const (
	blackFourth colorMode = iota // three colors and black
	clearFourth                  // three colors and transparent black
	alwaysFour                   // the same as in descending order
)

func colorCodec(mode colorMode) *Codec {
	return smallCodec(8, RGBA8,
		func(block []byte, out *smallTile) { decodeColors(block, out, mode) },
		func(block []byte, in *smallTile) { encodeColors(block, in, mode) })
}

func colorPalette(first, second uint16, mode colorMode) palette {
	expand := func(v int) color { return color{widen(v>>11, 5), widen(v>>5&63, 6), widen(v&31, 5)} }
	a, b := expand(int(first)), expand(int(second))
	mix := func(weightA, weightB int) uint32 {
		var c color
		for n := range c {
			c[n] = (a[n]*weightA + b[n]*weightB) / (weightA + weightB)
		}
		return c.texel()
	}
	switch {
	case first > second || mode == alwaysFour:
		return palette{a.texel(), b.texel(), mix(2, 1), mix(1, 2)}
	case mode == clearFourth:
		return palette{a.texel(), b.texel(), mix(1, 1), 0}
	}
	return palette{a.texel(), b.texel(), mix(1, 1), opaque}
}

func decodeColors(block []byte, out *smallTile, mode colorMode) {
	colors := colorPalette(binary.LittleEndian.Uint16(block), binary.LittleEndian.Uint16(block[2:]), mode)
	indices := binary.LittleEndian.Uint32(block[4:])
	for i := range out {
		out[i] = colors[indices>>(2*i)&3]
	}
}

func colorDistance(a, b uint32) (sum int) {
	for shift := 0; shift < 24; shift += 8 {
		difference := int(a>>shift&0xff) - int(b>>shift&0xff)
		sum += difference * difference
	}
	return sum
}

func to565(texel uint32) uint16 {
	narrow := func(shift, largest uint32) uint32 { return (texel>>shift&0xff*largest + 127) / 255 }
	return uint16(narrow(0, 31)<<11 | narrow(8, 63)<<5 | narrow(16, 31))
}

// encodeColors takes the two visible texels that are farthest apart as the endpoints.
func encodeColors(block []byte, in *smallTile, mode colorMode) {
	isHole := func(texel uint32) bool { return mode == clearFourth && texel>>24 < 128 }
	var first, second uint16
	widest, holes := -1, false
	for i, a := range in {
		if isHole(a) {
			holes = true
			continue
		}
		for _, b := range in[i:] {
			if distance := colorDistance(a, b); distance > widest && !isHole(b) {
				widest, first, second = distance, to565(a), to565(b)
			}
		}
	}
	if first > second == holes {
		first, second = second, first
	}
	colors := colorPalette(first, second, mode)
	var indices uint32
	for i, texel := range in {
		best := 0
		for n, candidate := range colors {
			if candidate != 0 && colorDistance(texel, candidate) < colorDistance(texel, colors[best]) {
				best = n
			}
		}
		if isHole(texel) {
			best = 3
		}
		indices |= uint32(best) << (2 * i)
	}
	binary.LittleEndian.PutUint64(block, uint64(first)|uint64(second)<<16|uint64(indices)<<32)
}

func decodeBC2(block []byte, out *smallTile) {
	decodeColors(block[8:], out, alwaysFour)
	var alpha channel
	for i := range alpha {
		alpha[i] = widen(int(block[i/2]>>(i%2*4)&15), 4)
	}
	out.setAlpha(&alpha)
}

func encodeBC2(block []byte, in *smallTile) {
	encodeColors(block[8:], in, alwaysFour)
	var nibbles uint64
	for i, texel := range in {
		nibbles |= uint64((texel>>24+8)/17) << (4 * i)
	}
	binary.LittleEndian.PutUint64(block, nibbles)
}

// byteToShort scales a normalized byte to a normalized short.
const byteToShort = 257

func decodeBC3(block []byte, out *smallTile) {
	decodeColors(block[8:], out, alwaysFour)
	alpha := decodeRamp(block, false)
	for i := range alpha {
		alpha[i] /= byteToShort
	}
	out.setAlpha(&alpha)
}

func encodeBC3(block []byte, in *smallTile) {
	encodeColors(block[8:], in, alwaysFour)
	var alpha channel
	for i, texel := range in {
		alpha[i] = int(texel>>24) * byteToShort
	}
	encodeRamp(block, &alpha, false)
}

// rampScale returns the byte and the short that stand for 1.
func rampScale(signed bool) (oneByte, oneShort int) {
	if signed {
		return 127, 32767
	}
	return 255, 65535
}

// ramp returns the eight values that a one-channel block chooses from, as normalized shorts.
func ramp(block []byte, signed bool) (values [8]int) {
	oneByte, oneShort := rampScale(signed)
	first, second := int(block[0]), int(block[1])
	if signed {
		first, second, values[6] = int(int8(first)), int(int8(second)), -oneShort
	}
	steps := 7
	if first <= second {
		steps, values[7] = 5, oneShort
	}
	first, second = max(first, -oneByte), max(second, -oneByte)
	values[0], values[1] = first*oneShort/oneByte, second*oneShort/oneByte
	for n := 1; n < steps; n++ {
		values[n+1] = (first*(steps-n) + second*n) * oneShort / (oneByte * steps)
	}
	return values
}

func decodeRamp(block []byte, signed bool) (values channel) {
	choices, indices := ramp(block, signed), binary.LittleEndian.Uint64(block)>>16
	for i := range values {
		values[i] = choices[indices>>(3*i)&7]
	}
	return values
}

func encodeRamp(block []byte, values *channel, signed bool) {
	oneByte, oneShort := rampScale(signed)
	low, high := values[0], values[0]
	for _, value := range values {
		low, high = min(low, value), max(high, value)
	}
	// The offset of one keeps the dividend positive, so that the division rounds the same way for all.
	narrow := func(value int) byte { return byte(((value+oneShort)*oneByte+oneShort/2)/oneShort - oneByte) }
	block[0], block[1] = narrow(high), narrow(low)
	choices := ramp(block, signed)
	word := uint64(binary.LittleEndian.Uint16(block))
	for i, value := range values {
		best := 0
		for n, choice := range choices {
			if max(choice-value, value-choice) < max(choices[best]-value, value-choices[best]) {
				best = n
			}
		}
		word |= uint64(best) << (16 + 3*i)
	}
	binary.LittleEndian.PutUint64(block, word)
}
