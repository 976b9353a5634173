// Package blocks decodes and encodes compressed texture formats.
package blocks

import "encoding/binary"

const (
	// side is the width and height of a block in all schemes but ASTC.
	side        = 4
	smallTexels = side * side
	largestSide = 12
)

// TexelBytes is the size of a decoded texel, but for one of RGBA16F, which takes two such words.
const TexelBytes = 4

// Texels says what a decoded texel holds.
type Texels uint8

// The forms of decoded texels.
const (
	RGBA8      Texels = iota // four unsigned normalized bytes
	RG16                     // two unsigned normalized shorts
	SignedRG16               // two signed normalized shorts
	RGBA16F                  // four half floats
)

// Words returns how many times TexelBytes a texel takes.
func (t Texels) Words() int {
	if t == RGBA16F {
		return 2
	}
	return 1
}

// tile starts with a block's texels, row by row.
type tile [largestSide * largestSide]uint32

// smallTile is the tile of a 4×4 block.
type smallTile [smallTexels]uint32

// smallCodec makes a scheme of 4×4 blocks. Without encode it can only decode.
func smallCodec(blockBytes int, texels Texels, decode, encode func(block []byte, t *smallTile)) *Codec {
	codec := &Codec{Width: side, Height: side, BlockBytes: blockBytes, Texels: texels}
	codec.decode = func(block []byte, out *tile) { decode(block, (*smallTile)(out[:])) }
	if encode != nil {
		codec.encode = func(block []byte, in *tile) { encode(block, (*smallTile)(in[:])) }
	}
	return codec
}

// Codec is one compression scheme.
type Codec struct {
	// Width and Height are the size of a block in texels.
	Width, Height int
	BlockBytes    int
	Texels        Texels
	decode        func(block []byte, out *tile)
	encode        func(block []byte, in *tile)
}

// CanEncode reports whether Encode works for the scheme.
func (c *Codec) CanEncode() bool { return c.encode != nil }

// Decode fills texels, tightly packed, from the blocks of one two-dimensional image.
func (c *Codec) Decode(texels, blocks []byte, width, height int) {
	var t tile
	words := c.Texels.Words()
	for top := 0; top < height; top += c.Height {
		for left := 0; left < width; left += c.Width {
			c.decode(blocks, &t)
			blocks = blocks[c.BlockBytes:]
			for y := range min(c.Height, height-top) {
				row := texels[((top+y)*width+left)*words*TexelBytes:]
				for x := range min(c.Width, width-left) * words {
					binary.LittleEndian.PutUint32(row[x*TexelBytes:], t[y*c.Width*words+x])
				}
			}
		}
	}
}

// Encode is the reverse of Decode. It favors speed over quality.
func (c *Codec) Encode(blocks, texels []byte, width, height int) {
	var t tile
	words := c.Texels.Words()
	for top := 0; top < height; top += c.Height {
		for left := 0; left < width; left += c.Width {
			for i := range c.Width * c.Height {
				x, y := min(left+i%c.Width, width-1), min(top+i/c.Width, height-1)
				for n := range words {
					t[i*words+n] = binary.LittleEndian.Uint32(texels[((y*width+x)*words+n)*TexelBytes:])
				}
			}
			c.encode(blocks, &t)
			blocks = blocks[c.BlockBytes:]
		}
	}
}

type color [3]int

const opaque = 0xff << 24

// texel clamps the color to bytes and makes it opaque.
func (c color) texel() uint32 {
	return uint32(clamp(c[0], 0, 255)|clamp(c[1], 0, 255)<<8|clamp(c[2], 0, 255)<<16) | opaque
}

func (c color) plus(n int) color { return color{c[0] + n, c[1] + n, c[2] + n} }

func clamp(value, low, high int) int { return max(low, min(value, high)) }

// widen stretches a value of four to eight bits to eight.
func widen(value, bits int) int { return value<<(8-bits) | value>>(2*bits-8) }

// channel is one 16-bit component, or one alpha byte, of each texel of a block.
type channel [smallTexels]int

func (t *smallTile) setAlpha(alpha *channel) {
	for i := range t {
		t[i] = t[i]&^opaque | uint32(alpha[i])<<24
	}
}

// channelCodec makes the scheme whose blocks hold one or two independent channels of eight bytes.
func channelCodec(channels int, texels Texels, decode func(block []byte, signed bool) channel,
	encode func(block []byte, values *channel, signed bool)) *Codec {
	signed := texels == SignedRG16
	decodeAll := func(block []byte, out *smallTile) {
		*out = smallTile{}
		for n := range channels {
			for i, value := range decode(block[8*n:], signed) {
				out[i] |= uint32(uint16(value)) << (16 * n)
			}
		}
	}
	if encode == nil {
		return smallCodec(8*channels, texels, decodeAll, nil)
	}
	encodeAll := func(block []byte, in *smallTile) {
		for n := range channels {
			var values channel
			for i, texel := range in {
				if values[i] = int(uint16(texel >> (16 * n))); signed {
					values[i] = int(int16(values[i]))
				}
			}
			encode(block[8*n:], &values, signed)
		}
	}
	return smallCodec(8*channels, texels, decodeAll, encodeAll)
}
