package blocks_test

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glvk/glvk/internal/translate/blocks"
)

// These tests work from the specifications. Package test/images compares every decoder with a device's.

const magenta = 0xffff00ff

func rgba(r, g, b, a uint32) uint32 { return r | g<<8 | b<<16 | a<<24 }

// reds widens bytes to the texels of a one-channel scheme.
func reds(values ...uint32) []uint32 {
	for i := range values {
		values[i] *= 0xffff / 0xff
	}
	return values
}

func decode(codec *blocks.Codec, data []byte, width, height int) []byte {
	texels := make([]byte, width*height*blocks.TexelBytes)
	codec.Decode(texels, data, width, height)
	return texels
}

func TestBlocksDecodeAsSpecified(t *testing.T) {
	var (
		// The colors' indices count 0 to 3 along the first row, and the ramps' 0 to 7 along two rows.
		descending = []byte{0x00, 0xf8, 0x1f, 0x00, 0b11_10_01_00, 0, 0, 0}
		ascending  = []byte{0x00, 0x00, 0x00, 0x80, 0b11_10_01_00, 0, 0, 0}
		ramp       = func(first, second byte) []byte { return []byte{first, second, 0x88, 0xc6, 0xfa, 0, 0, 0} }
		// Base 100, multiplier 2, table 0. The first row has the modifiers -15, 14, -3 and -3.
		eac        = binary.BigEndian.AppendUint64(nil, 100<<56|2<<52|3<<45|7<<33)
		individual = []byte{0xf0, 0x88, 0x0f, 0b000_111_0_0, 0, 0, 0, 0}
		constant   = func(header byte) []byte {
			return []byte{0xfc, header, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x11, 0x11, 0x22, 0x22, 0x33, 0x33, 0x44, 0x44}
		}
		black, astc = rgba(0, 0, 0, 255), blocks.ASTC(4, 4, false)
	)
	for _, test := range []struct {
		name  string
		codec *blocks.Codec
		block []byte
		// want is the first texels, row by row.
		want []uint32
	}{
		{"BC1, four colors", blocks.BC1, descending, []uint32{rgba(255, 0, 0, 255), rgba(0, 0, 255, 255), rgba(170, 0, 85, 255), rgba(85, 0, 170, 255)}},
		{"BC1, three colors", blocks.BC1, ascending, []uint32{black, rgba(132, 0, 0, 255), rgba(66, 0, 0, 255), black}},
		{"BC1, transparent", blocks.BC1Alpha, ascending, []uint32{black, rgba(132, 0, 0, 255), rgba(66, 0, 0, 255), 0}},
		{"BC2 always has four colors", blocks.BC2, slices.Concat([]byte{0xf0, 0x21, 7: 0}, ascending),
			[]uint32{0, rgba(132, 0, 0, 255), rgba(44, 0, 0, 17), rgba(88, 0, 0, 34)}},
		{"BC3", blocks.BC3, slices.Concat(ramp(70, 0), ascending), []uint32{rgba(0, 0, 0, 70), rgba(132, 0, 0, 0), rgba(44, 0, 0, 60), rgba(88, 0, 0, 50)}},
		{"BC4, eight steps", blocks.BC4, ramp(70, 0), reds(70, 0, 60, 50, 40, 30, 20, 10)},
		{"BC4, six steps and both limits", blocks.BC4, ramp(0, 50), reds(0, 50, 10, 20, 30, 40, 0, 255)},
		{"signed BC4 reads -128 as -1", blocks.BC4Signed, ramp(0x80, 0x7f), []uint32{0x8001, 0x7fff}},
		{"ETC2, individual colors", blocks.ETC2, individual,
			[]uint32{rgba(255, 138, 2, 255), rgba(255, 138, 2, 255), rgba(47, 183, 255, 255), rgba(47, 183, 255, 255)}},
		{"ETC2, differential colors", blocks.ETC2, []byte{0b10000_111, 0, 0, 0b10, 0xff, 0xff, 0xff, 0xff},
			[]uint32{rgba(124, 0, 0, 255), rgba(124, 0, 0, 255), rgba(115, 0, 0, 255), rgba(115, 0, 0, 255)}},
		{"ETC2, a hole", blocks.ETC2Punchthrough, []byte{0b10000_111, 0, 0, 0, 0, 0x10, 0, 0},
			[]uint32{rgba(132, 0, 0, 255), 0, rgba(123, 0, 0, 255), rgba(123, 0, 0, 255)}},
		{"ETC2 with alpha", blocks.ETC2Alpha, slices.Concat(eac, individual), []uint32{rgba(255, 138, 2, 70), rgba(255, 138, 2, 128), rgba(47, 183, 255, 94)}},
		{"EAC", blocks.EACRed, eac, []uint32{564<<5 | 564>>6, 1028<<5 | 1028>>6, 756<<5 | 756>>6}},
		{"signed EAC clamps", blocks.EACSignedRed, eac, []uint32{560<<5 | 560>>5, 0x7fff, 752<<5 | 752>>5}},
		{"ASTC, one color", astc, constant(0xfd), []uint32{0x44332211, 0x44332211}},
		{"ASTC, one color of high range", astc, constant(0xff), []uint32{magenta, magenta}},
		{"ASTC, reserved mode", astc, make([]byte, 16), []uint32{magenta, magenta}},
	} {
		got := make([]uint32, len(test.want))
		if _, err := binary.Decode(decode(test.codec, test.block, 4, 4), binary.LittleEndian, got); err != nil || !slices.Equal(got, test.want) {
			t.Errorf("%s: got %08x, want %08x", test.name, got, test.want)
		}
	}
}

func TestImageThatEndsInsideItsBlocksIsCropped(t *testing.T) {
	random := rand.NewChaCha8([32]byte{})
	for _, codec := range []*blocks.Codec{blocks.BC3, blocks.EACSignedRedGreen, blocks.ASTC(5, 4, true), blocks.ASTC(12, 10, false)} {
		const across, down = 20, 30
		data := make([]byte, across*down*codec.BlockBytes)
		random.Read(data)
		width, height := across*codec.Width, down*codec.Height
		whole, cropped := decode(codec, data, width, height), decode(codec, data, width-3, height-1)
		for y, row := range slices.Collect(slices.Chunk(cropped, (width-3)*blocks.TexelBytes)) {
			if !bytes.HasPrefix(whole[y*width*blocks.TexelBytes:], row) {
				t.Fatalf("row %d differs with blocks of %d×%d", y, codec.Width, codec.Height)
			}
		}
	}
}

// Every scheme can hold two values exactly, if each component is at an end of its range.
func TestEncodersKeepTwoExtremeValues(t *testing.T) {
	const width, height = 7, 6
	colors := []uint32{0xff000000, 0xff0000ff, 0xff00ff00, 0xffff00ff, 0xffffffff}
	random := rand.New(rand.NewPCG(1, 2))
	for name, test := range map[string]struct {
		codec  *blocks.Codec
		values []uint32
	}{
		"BC1": {blocks.BC1, colors}, "BC1 with alpha": {blocks.BC1Alpha, append(colors, 0)},
		"BC2": {blocks.BC2, append(colors, 0x00ffff00)}, "BC3": {blocks.BC3, append(colors, 0x00ffff00)},
		"BC4": {blocks.BC4, []uint32{0, 0xffff}}, "signed BC4": {blocks.BC4Signed, []uint32{0x8001, 0x7fff}},
		"BC5":        {blocks.BC5, []uint32{0, 0xffff, 0xffff0000, 0xffffffff}},
		"signed BC5": {blocks.BC5Signed, []uint32{0x80018001, 0x7fff8001, 0x80017fff}},
	} {
		for _, first := range test.values {
			for _, second := range test.values {
				var texels []byte
				for range width * height {
					texels = binary.LittleEndian.AppendUint32(texels, [2]uint32{first, second}[random.IntN(2)])
				}
				data := make([]byte, 2*2*test.codec.BlockBytes)
				test.codec.Encode(data, texels, width, height)
				if !bytes.Equal(decode(test.codec, data, width, height), texels) {
					t.Errorf("%s loses %08x or %08x", name, first, second)
				}
			}
		}
	}
}
