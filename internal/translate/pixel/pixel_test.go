package pixel_test

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

func pixelRow(format, typ gl.Enum, data []byte) pixel.Pixels {
	layout, ok := pixel.ClientLayout(format, typ)
	if !ok {
		panic("no layout for " + format.String() + " and " + typ.String())
	}
	return pixel.Pixels{Layout: layout, Data: data}
}

func littleEndian(value any) []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, value)
	return data
}

func TestPixelTypesConvertBothWays(t *testing.T) {
	for _, test := range []struct {
		format, typ gl.Enum
		pixel       any
		color       [4]float32
	}{
		{gl.BGR, gl.UNSIGNED_BYTE, []uint8{255, 51, 0}, [4]float32{0, 0.2, 1, 1}},
		{gl.LUMINANCE_ALPHA, gl.UNSIGNED_SHORT, []uint16{13107, 0}, [4]float32{0.2, 0.2, 0.2, 0}},
		{gl.RG, gl.BYTE, []int8{-127, 127}, [4]float32{-1, 1, 0, 1}},
		{gl.ALPHA, gl.UNSIGNED_INT, uint32(math.MaxUint32), [4]float32{0, 0, 0, 1}},
		{gl.RGB, gl.UNSIGNED_BYTE_3_3_2, uint8(0b111_000_01), [4]float32{1, 0, 1.0 / 3, 1}},
		{gl.RGB, gl.UNSIGNED_SHORT_5_6_5_REV, uint16(0x001f), [4]float32{1, 0, 0, 1}},
		{gl.RGBA, gl.UNSIGNED_SHORT_4_4_4_4, uint16(0xf305), [4]float32{1, 0.2, 0, 1.0 / 3}},
		{gl.BGRA, gl.UNSIGNED_SHORT_1_5_5_5_REV, uint16(0x801f), [4]float32{0, 0, 1, 1}},
		{gl.BGRA, gl.UNSIGNED_INT_8_8_8_8, uint32(0xff330000), [4]float32{0, 0.2, 1, 0}},
		{gl.RGBA, gl.UNSIGNED_INT_2_10_10_10_REV, uint32(1<<30 | 1023<<10), [4]float32{0, 1, 0, 1.0 / 3}},
		{gl.RGB, gl.HALF_FLOAT, []uint16{0xc000, 0x0001, 0x7bff}, [4]float32{-2, 1.0 / (1 << 24), 65504, 1}},
		{gl.RGB, gl.UNSIGNED_INT_10F_11F_11F_REV, uint32(15<<6 | (16<<6|32)<<11 | 14<<27), [4]float32{1, 3, 0.5, 1}},
		{gl.RGB, gl.UNSIGNED_INT_5_9_9_9_REV, uint32(256 | 128<<9 | 1<<18 | 16<<27), [4]float32{1, 0.5, 1.0 / 256, 1}},
	} {
		one := pixel.Conversion{Width: 1, Height: 1, Depth: 1}
		pixel, color := littleEndian(test.pixel), littleEndian(test.color)
		gotPixel, gotColor := make([]byte, len(pixel)), make([]byte, len(color))
		one.Convert(pixelRow(gl.RGBA, gl.FLOAT, gotColor), pixelRow(test.format, test.typ, pixel))
		one.Convert(pixelRow(test.format, test.typ, gotPixel), pixelRow(gl.RGBA, gl.FLOAT, color))
		if !bytes.Equal(gotColor, color) || !bytes.Equal(gotPixel, pixel) {
			t.Errorf("%v %v: decoded to %x and encoded to %x, want %x and %x", test.format, test.typ, gotColor, gotPixel, color, pixel)
		}
	}
}

func TestPixelValuesOutOfRange(t *testing.T) {
	values := littleEndian([]float32{-1e6, 1e6, float32(math.NaN())})
	for typ, want := range map[gl.Enum]any{
		gl.UNSIGNED_BYTE:                []uint8{0, 255, 0},
		gl.SHORT:                        []int16{-32767, 32767, 0},
		gl.HALF_FLOAT:                   []uint16{0xfbff, 0x7bff, 0x7e00},
		gl.UNSIGNED_INT_10F_11F_11F_REV: uint32((30<<6|63)<<11 | (31<<5|16)<<22),
		gl.UNSIGNED_INT_5_9_9_9_REV:     uint32(511<<9 | 31<<27),
	} {
		got := make([]byte, binary.Size(want))
		pixel.Conversion{Width: 1, Height: 1, Depth: 1}.Convert(pixelRow(gl.RGB, typ, got), pixelRow(gl.RGB, gl.FLOAT, values))
		if !bytes.Equal(got, littleEndian(want)) {
			t.Errorf("%v: got %x, want %x", typ, got, littleEndian(want))
		}
	}
}

// Clamping changes no normalized value, and forces the general path.
func TestPixelFastPathsAgreeWithTheGeneralOne(t *testing.T) {
	const width = 7
	formats := []gl.Enum{gl.RED, gl.GREEN, gl.ALPHA, gl.LUMINANCE, gl.LUMINANCE_ALPHA, gl.RG, gl.RGB, gl.BGR, gl.RGBA, gl.BGRA}
	source := make([]byte, 16*width)
	rand.NewChaCha8([32]byte{}).Read(source)
	for _, from := range formats {
		for _, to := range formats {
			for _, typ := range []gl.Enum{gl.UNSIGNED_BYTE, gl.UNSIGNED_SHORT, gl.UNSIGNED_INT} {
				var results [2][16 * width]byte
				for i := range results {
					conversion := pixel.Conversion{Width: width, Height: 1, Depth: 1, Clamp: i == 1}
					conversion.Convert(pixelRow(to, typ, results[i][:]), pixelRow(from, typ, source))
				}
				if results[0] != results[1] {
					t.Errorf("%v to %v as %v: fast %v, general %v", from, to, typ, results[0], results[1])
				}
			}
		}
	}
}

func TestPixelStoreLocatesPixels(t *testing.T) {
	layout := pixelRow(gl.RGB, gl.UNSIGNED_BYTE, nil).Layout
	store := pixel.Store{Alignment: 8, RowLength: 3, ImageHeight: 4, SkipPixels: 1, SkipRows: 2, SkipImages: 1}
	// Rows take 16 bytes and images 64. The last row is not padded.
	if pixels, start, end := store.Locate(layout, 2, 2, 2); pixels.RowPitch != 16 || pixels.ImagePitch != 64 || start != 99 || end != 99+64+16+6 {
		t.Errorf("got pitches %d and %d, and bytes %d to %d", pixels.RowPitch, pixels.ImagePitch, start, end)
	}
	store = pixel.Store{RowLength: math.MaxInt32, ImageHeight: math.MaxInt32, SkipImages: math.MaxInt32}
	if _, start, end := store.Locate(layout, math.MaxInt32, math.MaxInt32, math.MaxInt32); start < 1<<48 || end < start {
		t.Errorf("huge sizes overflow: bytes %d to %d", start, end)
	}
}

func TestEveryColorFormatCanBeSampledOnAnyDevice(t *testing.T) {
	caps, count := vkdesc.MinimumCapabilities(), 0
	for internal := range gl.Enum(0x10000) {
		format := pixel.LookupFormat(internal)
		if format == nil || !format.IsColor() {
			continue
		}
		count++
		s := pixel.ChooseStorage(format, caps)
		if !caps.Supports(s.Vulkan, vk.FormatFeatureSampledImage) || s.Layout.Bytes() != s.Vulkan.BlockSize() || s.Vulkan.Integer() != format.Kind.Integer() {
			t.Errorf("%v is stored as %v with pixels of %d bytes", internal, s.Vulkan, s.Layout.Bytes())
		}
	}
	if count < 100 {
		t.Errorf("found only %d formats", count)
	}
}

func BenchmarkPixelConversion(b *testing.B) {
	const side = 512
	for _, test := range []struct {
		name        string
		format, typ gl.Enum
	}{{"copy", gl.RGBA, gl.UNSIGNED_BYTE}, {"rgb", gl.RGB, gl.UNSIGNED_BYTE}, {"bgra", gl.BGRA, gl.UNSIGNED_BYTE}, {"float", gl.RGBA, gl.FLOAT}} {
		b.Run(test.name, func(b *testing.B) {
			image := func(format, typ gl.Enum) pixel.Pixels {
				layout := pixelRow(format, typ, nil).Layout
				return pixel.TightPixels(layout, make([]byte, side*side*layout.Bytes()), side, side)
			}
			dst, src := image(gl.RGBA, gl.UNSIGNED_BYTE), image(test.format, test.typ)
			b.SetBytes(int64(len(dst.Data)))
			for b.Loop() {
				pixel.Conversion{Width: side, Height: side, Depth: 1}.Convert(dst, src)
			}
		})
	}
}
