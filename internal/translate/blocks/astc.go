package blocks

import (
	"encoding/binary"
	"math/bits"
)

// ASTC returns the low dynamic range profile of ASTC for a block size, as KHR_texture_compression_astc_ldr
// specifies it. sRGB blocks interpolate a little differently.
func ASTC(width, height int, srgb bool) *Codec {
	return &Codec{Width: width, Height: height, BlockBytes: 16, decode: func(block []byte, out *tile) {
		b := astcBlock{width: width, height: height, srgb: srgb}
		b.word = astcWord{binary.LittleEndian.Uint64(block), binary.LittleEndian.Uint64(block[8:])}
		if !b.decode(out) {
			b.fill(out, astcErrorColor)
		}
	}}
}

const (
	astcErrorColor = 0xffff00ff // magenta
	astcBlockBits  = 128
	maxWeights     = 64
	maxPartitions  = 4
	maxColorValues = 18
)

// astcWord is a block's bits, low half first.
type astcWord [2]uint64

func (w astcWord) bits(start, count int) int {
	value := w[1] >> max(0, start-64)
	if start < 64 {
		value = w[0]>>start | w[1]<<(64-start)
	}
	return int(value & (1<<count - 1))
}

type astcBlock struct {
	word          astcWord
	width, height int
	srgb          bool

	gridWidth, gridHeight, planes int
	weightRange                   *astcRange
}

func (b *astcBlock) fill(out *tile, texel uint32) {
	for i := range b.width * b.height {
		out[i] = texel
	}
}

// decode reports false for a block that is illegal.
func (b *astcBlock) decode(out *tile) bool {
	w := b.word
	if w.bits(0, 9) == 0x1fc {
		return b.decodeConstant(out)
	}
	if !b.readMode() || b.gridWidth > b.width || b.gridHeight > b.height {
		return false
	}
	partitions, weightCount := w.bits(11, 2)+1, b.gridWidth*b.gridHeight*b.planes
	weightBits := b.weightRange.size(weightCount)
	if weightCount > maxWeights || weightBits < 24 || weightBits > 96 || partitions == maxPartitions && b.planes == 2 {
		return false
	}
	// What does not fit in the header lies just below the weights, which are stored from the top down.
	modes, colorStart, colorEnd := w.endpointModes(partitions, astcBlockBits-weightBits)
	secondPlane := -1
	if b.planes == 2 {
		colorEnd -= 2
		secondPlane = w.bits(colorEnd, 2)
	}
	endpoints, ok := w.endpoints(modes[:partitions], colorStart, colorEnd)
	if !ok {
		return false
	}
	// The slack lets interpolation read past the grid's edge, with a factor of 0.
	var weights [2*maxWeights + 2]uint8
	b.weightRange.unpack(weights[:weightCount], astcWord{bits.Reverse64(w[1]), bits.Reverse64(w[0])}, 0, &b.weightRange.weights)

	pattern := newPartitionPattern(w.bits(13, 10), partitions, b.width*b.height < 31)
	for y := range b.height {
		for x := range b.width {
			ends, planes := &endpoints[pattern.at(x, y)], b.weightsAt(weights[:], x, y)
			var texel uint32
			for channel := range ends[0] {
				weight := planes[0]
				if channel == secondPlane {
					weight = planes[1]
				}
				texel |= b.mix(ends[0][channel], ends[1][channel], weight) << (8 * channel)
			}
			out[y*b.width+x] = texel
		}
	}
	return true
}

func (b *astcBlock) decodeConstant(out *tile) bool {
	w := b.word
	const noExtent = 1<<52 - 1
	if w.bits(9, 1) == 1 || w[0]>>12 != noExtent && (w.bits(12, 13) >= w.bits(25, 13) || w.bits(38, 13) >= w.bits(51, 13)) {
		return false
	}
	b.fill(out, uint32(w.bits(72, 8)|w.bits(88, 8)<<8|w.bits(104, 8)<<16|w.bits(120, 8)<<24))
	return true
}

// readMode reads the size and the range of the grid of weights.
func (b *astcBlock) readMode() bool {
	w := b.word
	first, second := w.bits(5, 2), w.bits(7, 2)
	precision, high, dual := w.bits(0, 2), w.bits(9, 1), w.bits(10, 1)
	var size [2]int
	if precision != 0 {
		size = [...][2]int{{second + 4, first + 2}, {second + 8, first + 2}, {first + 2, second + 8}, {first + 2, second + 6}}[w.bits(2, 2)]
		if w.bits(2, 2) == 3 && second >= 2 {
			size = [2]int{second, first + 2}
		}
	} else {
		precision = w.bits(2, 2)
		size = [...][2]int{{12, first + 2}, {first + 2, 12}, {first + 6, w.bits(9, 2) + 6}, {6 + 4*first, 10 - 4*first}}[second]
		if precision == 0 || second == 3 && first >= 2 {
			return false
		}
		if second == 2 {
			high, dual = 0, 0
		}
	}
	b.gridWidth, b.gridHeight, b.planes = size[0], size[1], 1+dual
	b.weightRange = &astcRanges()[2*precision+w.bits(4, 1)-2+6*high]
	return true
}

// weightsAt interpolates each plane of the grid at a texel.
func (b *astcBlock) weightsAt(weights []uint8, x, y int) (planes [2]int) {
	onGrid := func(place, side, gridSide int) int { return ((1024+side/2)/(side-1)*place*(gridSide-1) + 32) >> 6 }
	s, t := onGrid(x, b.width, b.gridWidth), onGrid(y, b.height, b.gridHeight)
	across, down := s&15, t&15
	both, rowStep := (across*down+8)>>4, b.gridWidth*b.planes
	for plane := range b.planes {
		near := weights[t>>4*rowStep+s>>4*b.planes+plane:]
		sum := int(near[0])*(16-across-down+both) + int(near[b.planes])*(across-both) +
			int(near[rowStep])*(down-both) + int(near[rowStep+b.planes])*both
		planes[plane] = (sum + 8) >> 4
	}
	return planes
}

// mix interpolates two bytes at 16 bits by a weight of 0 to 64, and keeps the high byte.
func (b *astcBlock) mix(first, second, weight int) uint32 {
	if b.srgb {
		first, second = first<<8|0x80, second<<8|0x80
	} else {
		first, second = first*byteToShort, second*byteToShort
	}
	return uint32(first*(64-weight)+second*weight+32) >> 14
}

// partitionPattern gives each partition a sawtooth over the block. A texel belongs to the highest.
type partitionPattern struct {
	count int
	teeth [maxPartitions]struct{ x, y, offset int }
}

func newPartitionPattern(seed, count int, small bool) partitionPattern {
	hash := uint32(seed + (count-1)<<10)
	hash ^= hash >> 15
	hash *= 0xeede0891
	hash ^= hash >> 5
	hash += hash << 16
	hash ^= hash >> 7
	hash ^= hash >> 3
	hash ^= hash << 6
	hash ^= hash >> 17

	shiftX, shiftY := 5-seed>>1&1, 5
	if count == 3 {
		shiftY = 6
	}
	if seed&1 == 0 {
		shiftX, shiftY = shiftY, shiftX
	}
	p := partitionPattern{count: count}
	for i := range count {
		x, y, tooth := int(hash>>(8*i)&15), int(hash>>(8*i+4)&15), &p.teeth[i]
		tooth.x, tooth.y, tooth.offset = x*x>>shiftX, y*y>>shiftY, int(hash>>(14-4*i))
		if small {
			tooth.x, tooth.y = 2*tooth.x, 2*tooth.y
		}
	}
	return p
}

func (p *partitionPattern) at(x, y int) (partition int) {
	highest := 0
	for i, tooth := range p.teeth[:p.count] {
		if height := (tooth.x*x + tooth.y*y + tooth.offset) & 63; height > highest {
			partition, highest = i, height
		}
	}
	return partition
}
