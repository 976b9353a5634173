package blocks

import (
	"encoding/binary"
	"math/bits"
)

// The BPTC schemes, which Vulkan calls BC6H and BC7. Their encoders use one mode, with one pair of endpoints.
var (
	BC7       = smallCodec(16, RGBA8, decodeBC7, encodeBC7)
	BC6       = halfCodec(false)
	BC6Signed = halfCodec(true)
)

// bitQueue is the 128 bits of a block, which are taken from the low end and put at the high end.
type bitQueue struct{ low, high uint64 }

func newBitQueue(block []byte) bitQueue {
	return bitQueue{binary.LittleEndian.Uint64(block), binary.LittleEndian.Uint64(block[8:])}
}

func (q *bitQueue) take(count int) int {
	value := int(q.low & (1<<count - 1))
	q.low, q.high = q.low>>count|q.high<<(64-count), q.high>>count
	return value
}

func (q *bitQueue) put(value, count int) {
	q.take(count)
	q.high |= uint64(value) << (64 - count)
}

func (q *bitQueue) store(block []byte) {
	binary.LittleEndian.PutUint64(block, q.low)
	binary.LittleEndian.PutUint64(block[8:], q.high)
}

// takeWeights reads each texel's index, and returns the weight of its second endpoint.
func (q *bitQueue) takeWeights(p partition, width int) (weights channel) {
	for i := range weights {
		weights[i] = bptcWeights[width][q.take(width-int(p.anchors>>i&1))]
	}
	return weights
}

func (p partition) firstEndpoint(texel int) int { return 2 * int(p.subsets>>(2*texel)&3) }

func interpolate(a, b, weight int) int { return (a*(64-weight) + b*weight + 32) >> 6 }

type quad [4]int

func decodeBC7(block []byte, out *smallTile) {
	if block[0] == 0 {
		*out = smallTile{}
		return
	}
	number, q := bits.TrailingZeros8(block[0]), newBitQueue(block)
	q.take(number + 1)
	mode := &bc7Modes[number]
	p, rotation, swapped := partitions[mode.subsets][q.take(mode.partition)], q.take(mode.rotation), q.take(mode.selection)

	var room [6]quad
	ends, widths := room[:2*mode.subsets], quad{mode.color, mode.color, mode.color, mode.alpha}
	for n, width := range widths {
		for e := range ends {
			ends[e][n] = q.take(width)
		}
	}
	lowBits, low := mode.ownLowBit+mode.sharedLowBit, 0
	for e := range ends {
		if e%2 == 0 || mode.ownLowBit > 0 {
			low = q.take(lowBits)
		}
		for n, width := range widths {
			if width == 0 {
				ends[e][n] = 255
			} else {
				ends[e][n] = widen(ends[e][n]<<lowBits|low, width+lowBits)
			}
		}
	}

	colorWeights := q.takeWeights(p, mode.index)
	alphaWeights := colorWeights
	if mode.secondIndex > 0 {
		alphaWeights = q.takeWeights(p, mode.secondIndex)
	}
	if swapped != 0 {
		colorWeights, alphaWeights = alphaWeights, colorWeights
	}
	for i := range out {
		var texel [4]byte
		for n, weight := range (quad{colorWeights[i], colorWeights[i], colorWeights[i], alphaWeights[i]}) {
			texel[n] = byte(interpolate(ends[p.firstEndpoint(i)][n], ends[p.firstEndpoint(i)+1][n], weight))
		}
		if rotation > 0 {
			texel[rotation-1], texel[3] = texel[3], texel[rotation-1]
		}
		out[i] = binary.LittleEndian.Uint32(texel[:])
	}
}

// fitLine takes the two texels that are farthest apart as endpoints, and gives each texel an index of four bits.
// The first texel's is below 8.
func fitLine(texels *[smallTexels]quad) (ends [2]quad, indices channel) {
	along := func(from, to, point quad) (sum int) {
		for n := range from {
			sum += (to[n] - from[n]) * (point[n] - from[n])
		}
		return sum
	}
	length := -1
	for i, a := range texels {
		for _, b := range texels[i:] {
			if distance := along(a, b, b); distance > length {
				length, ends = distance, [2]quad{a, b}
			}
		}
	}
	for i, texel := range texels {
		indices[i] = clamp((15*along(ends[0], ends[1], texel)+length/2)/max(length, 1), 0, 15)
	}
	if indices[0] >= 8 {
		ends[0], ends[1] = ends[1], ends[0]
		for i := range indices {
			indices[i] = 15 - indices[i]
		}
	}
	return ends, indices
}

func (q *bitQueue) putIndices(indices *channel) {
	q.put(indices[0], 3)
	for _, index := range indices[1:] {
		q.put(index, 4)
	}
}

func encodeBC7(block []byte, in *smallTile) {
	var texels [smallTexels]quad
	for i, texel := range in {
		texels[i] = quad{int(texel & 0xff), int(texel >> 8 & 0xff), int(texel >> 16 & 0xff), int(texel >> 24)}
	}
	ends, indices := fitLine(&texels)
	var q bitQueue
	q.put(1<<6, 7)
	for n := range 4 {
		q.put(ends[0][n]>>1, 7)
		q.put(ends[1][n]>>1, 7)
	}
	// All components share their lowest bit. Alpha's keeps opaque texels opaque, and clear ones clear.
	q.put(ends[0][3]&1, 1)
	q.put(ends[1][3]&1, 1)
	q.putIndices(&indices)
	q.store(block)
}

func halfCodec(signed bool) *Codec {
	return &Codec{
		Width: side, Height: side, BlockBytes: 16, Texels: RGBA16F,
		decode: func(block []byte, out *tile) { decodeBC6(block, out, signed) },
		encode: func(block []byte, in *tile) { encodeBC6(block, in, signed) },
	}
}

const (
	halfOne, halfSign, largestHalf = 0x3c00, 0x8000, 0x7bff
)

func signExtend(value, width int) int { return int(int32(value<<(32-width)) >> (32 - width)) }

// stretch widens an endpoint to 16 bits.
func stretch(value, width int, signed bool) int {
	switch {
	case width == 16 || value == 0:
		return value
	case value < 0:
		return -stretch(-value, width, signed)
	case signed && value >= 1<<(width-1)-1:
		return 0x7fff
	case value == 1<<width-1:
		return 0xffff
	}
	return (value<<15 + 0x4000) >> (width - 1)
}

func finishHalf(value int, signed bool) uint32 {
	switch {
	case !signed:
		return uint32(value * 31 >> 6)
	case value < 0:
		return uint32(-value*31>>5) | halfSign
	}
	return uint32(value * 31 >> 5)
}

func decodeBC6(block []byte, out *tile, signed bool) {
	q := newBitQueue(block)
	number := q.take(2)
	if number >= 2 {
		number |= q.take(3) << 2
	}
	mode := &bc6Modes[number]
	var ends [4]color
	for _, to := range mode.order {
		ends[to.endpoint][to.component] |= q.take(1) << to.bit
	}
	first := ends[0]
	for e := range ends[:2*mode.subsets] {
		for n, value := range ends[e] {
			if e > 0 && mode.relative {
				value = (first[n] + signExtend(value, mode.otherBits[n])) & (1<<mode.bits - 1)
			}
			if signed {
				value = signExtend(value, mode.bits)
			}
			ends[e][n] = stretch(value, mode.bits, signed)
		}
	}
	p, width := partitions[1][0], 4
	if mode.subsets == 2 {
		p, width = partitions[2][q.take(5)], 3
	}
	for i, weight := range q.takeWeights(p, width) {
		var halves [3]uint32
		for n := range halves {
			halves[n] = finishHalf(interpolate(ends[p.firstEndpoint(i)][n], ends[p.firstEndpoint(i)+1][n], weight), signed)
		}
		out[2*i], out[2*i+1] = halves[0]|halves[1]<<16, halves[2]|halfOne<<16
	}
}

// encodeBC6 works on the bits of the halves, as the decoder interpolates them.
func encodeBC6(block []byte, in *tile, signed bool) {
	var texels [smallTexels]quad
	for i := range texels {
		for n := range 3 {
			half := int(in[2*i+n/2] >> (n % 2 * 16) & 0xffff)
			switch magnitude := min(half&^halfSign, largestHalf); {
			case half < halfSign:
				texels[i][n] = magnitude
			case signed:
				texels[i][n] = -magnitude
			}
		}
	}
	ends, indices := fitLine(&texels)
	step := 31
	if signed {
		step = 62
	}
	var q bitQueue
	q.put(3, 5)
	for _, end := range ends {
		for _, value := range end[:3] {
			q.put(value/step, 10)
		}
	}
	q.putIndices(&indices)
	q.store(block)
}
