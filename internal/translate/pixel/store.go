package pixel

import (
	"math/bits"
)

// Store is the state that glPixelStore sets for one direction. No field is negative.
type Store struct {
	Alignment, RowLength, ImageHeight int32
	SkipPixels, SkipRows, SkipImages  int32
	SwapBytes                         bool
}

// hugeSize is more than any memory holds. Sizes stop growing there, so that their sums cannot overflow.
const hugeSize = 1 << 56

func boundedProduct(a, b int) int {
	if high, low := bits.Mul64(uint64(a), uint64(b)); high == 0 && low < hugeSize {
		return int(low)
	}
	return hugeSize
}

// Locate lays out a box of pixels in a program's memory. It returns them without Data, and the offsets
// at which the first pixel starts and the last one ends, which are both 0 for an empty box.
func (s Store) Locate(layout Layout, width, height, depth int) (pixels Pixels, start, end int) {
	rowLength, imageHeight, alignment := width, height, max(1, int(s.Alignment))
	if s.RowLength > 0 {
		rowLength = int(s.RowLength)
	}
	if s.ImageHeight > 0 {
		imageHeight = int(s.ImageHeight)
	}
	pixels = Pixels{Layout: layout, SwapBytes: s.SwapBytes && layout.word > 1}
	pixels.RowPitch = (rowLength*layout.Bytes() + alignment - 1) / alignment * alignment
	pixels.ImagePitch = boundedProduct(pixels.RowPitch, imageHeight)
	if width == 0 || height == 0 || depth == 0 {
		return pixels, 0, 0
	}
	offset := func(x, y, z int) int {
		return x*layout.Bytes() + boundedProduct(y, pixels.RowPitch) + boundedProduct(z, pixels.ImagePitch)
	}
	start = offset(int(s.SkipPixels), int(s.SkipRows), int(s.SkipImages))
	return pixels, start, start + offset(width, height-1, depth-1)
}
