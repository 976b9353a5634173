package pixel

import (
	"math"
	"math/bits"

	"github.com/glvk/glvk/internal/clipped"
)

// Store is the state that glPixelStore sets for one direction. No field is negative.
type Store struct {
	Alignment, RowLength, ImageHeight int32
	SkipPixels, SkipRows, SkipImages  int32
	SwapBytes                         bool
	// Block is the width, height and depth of a compressed block. Each lets the lengths and skips along its axis
	// apply to compressed data, unless it or BlockSize is 0.
	Block     [3]int32
	BlockSize int32
}

// hugeSize is more than any memory holds. Sizes stop growing there, so that their sums cannot overflow.
const hugeSize = min(1<<56, math.MaxInt)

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
	bits := 8 * layout.Bytes()
	if layout.bitmap {
		bits, pixels.firstBit = 1, uint8(s.SkipPixels%8)
	}
	pixels.RowPitch = int(min((int64(rowLength)*int64(bits)+int64(8*alignment-1))/int64(8*alignment)*int64(alignment), hugeSize))
	pixels.ImagePitch = boundedProduct(pixels.RowPitch, imageHeight)
	if width == 0 || height == 0 || depth == 0 {
		return pixels, 0, 0
	}
	offset := func(x, y, z int) int {
		return clipped.Sum(int(min(int64(x)*int64(bits)/8, hugeSize)), clipped.Sum(boundedProduct(y, pixels.RowPitch), boundedProduct(z, pixels.ImagePitch)))
	}
	start = offset(int(s.SkipPixels), int(s.SkipRows), int(s.SkipImages))
	return pixels, start, clipped.Sum(start, clipped.Sum(offset(0, height-1, depth-1), pixels.rowBytes(width)))
}

// rowBytes returns how many bytes hold a part of some pixels of a row.
func (p *Pixels) rowBytes(width int) int {
	if p.Layout.bitmap {
		return clipped.Sum(width, int(p.firstBit)+7) / 8
	}
	return clipped.Product(width, p.Layout.Bytes())
}

// Keep copies a box of pixels without its gaps. It returns the copy with the state that locates it.
func (p Pixels) Keep(size Box) ([]byte, Store) {
	rowBytes := p.rowBytes(size.Width)
	kept := make([]byte, 0, rowBytes*size.Height*size.Depth)
	for z := range size.Depth {
		for y := range size.Height {
			kept = append(kept, p.Data[z*p.ImagePitch+y*p.RowPitch:][:rowBytes]...)
		}
	}
	return kept, Store{Alignment: 1, RowLength: int32(size.Width) + int32(p.firstBit), SkipPixels: int32(p.firstBit), SwapBytes: p.SwapBytes}
}

// SkipsWholeBlocks reports whether the skips that apply to compressed data of some dimensions are whole blocks.
func (s Store) SkipsWholeBlocks(dimensions int) bool {
	for axis, skip := range []int32{s.SkipPixels, s.SkipRows, s.SkipImages}[:dimensions] {
		if s.BlockSize != 0 && s.Block[axis] != 0 && skip%s.Block[axis] != 0 {
			return false
		}
	}
	return true
}

// InBlocks returns a size in the blocks of a compressed format.
func (f *Format) InBlocks(size Box) Box {
	width, height := f.BlockExtent()
	return Box{Width: (size.Width + width - 1) / width, Height: (size.Height + height - 1) / height, Depth: size.Depth}
}

// LocateBlocks is Locate for compressed data of some dimensions. Each of the pixels that it returns is a block.
func (s Store) LocateBlocks(f *Format, dimensions int, size Box) (blocks Pixels, start, end int) {
	var inBlocks Store
	applies := func(axis int) bool { return s.BlockSize != 0 && s.Block[axis] != 0 && axis < dimensions }
	lengths := f.InBlocks(Box{Width: int(s.RowLength), Height: int(s.ImageHeight)})
	if applies(0) {
		inBlocks.RowLength, inBlocks.SkipPixels = int32(lengths.Width), s.SkipPixels/s.Block[0]
	}
	if applies(1) {
		inBlocks.ImageHeight, inBlocks.SkipRows = int32(lengths.Height), s.SkipRows/s.Block[1]
	}
	if applies(2) {
		inBlocks.SkipImages = s.SkipImages / s.Block[2]
	}
	size = f.InBlocks(size)
	return inBlocks.Locate(Layout{bytes: uint8(f.UnitBytes()), word: 1}, size.Width, size.Height, size.Depth)
}

// Gapless returns a box of pixels without gaps, which is a copy only if they have some.
func (p Pixels) Gapless(size Box) []byte {
	if row := p.rowBytes(size.Width); p.RowPitch == row && p.ImagePitch == row*size.Height {
		return p.Data
	}
	kept, _ := p.Keep(size)
	return kept
}

// Fill is the reverse of Gapless.
func (p Pixels) Fill(size Box, data []byte) {
	source := TightPixels(p.Layout, data, size.Width, size.Height)
	size.Conversion().copyRows(&p, &source)
}
