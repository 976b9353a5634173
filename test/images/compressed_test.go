package images

import (
	"bytes"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/translate/pixel"
)

// compressedFormats gives the bytes in a block of each format that desktop GL and OpenGL ES both have.
var compressedFormats = map[gl.Enum]int{
	gl.COMPRESSED_RGB8_ETC2: 8, gl.COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2: 8, gl.COMPRESSED_RGBA8_ETC2_EAC: 16,
	gl.COMPRESSED_SRGB8_ETC2: 8, gl.COMPRESSED_SRGB8_PUNCHTHROUGH_ALPHA1_ETC2: 8, gl.COMPRESSED_SRGB8_ALPHA8_ETC2_EAC: 16,
	gl.COMPRESSED_R11_EAC: 8, gl.COMPRESSED_SIGNED_R11_EAC: 8, gl.COMPRESSED_RG11_EAC: 16, gl.COMPRESSED_SIGNED_RG11_EAC: 16,
	gl.COMPRESSED_RGB_S3TC_DXT1_EXT: 8, gl.COMPRESSED_RGBA_S3TC_DXT1_EXT: 8,
	gl.COMPRESSED_RGBA_S3TC_DXT3_EXT: 16, gl.COMPRESSED_RGBA_S3TC_DXT5_EXT: 16,
	gl.COMPRESSED_SRGB_S3TC_DXT1_EXT: 8, gl.COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT: 8,
	gl.COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT: 16, gl.COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT: 16,
	gl.COMPRESSED_RED_RGTC1: 8, gl.COMPRESSED_SIGNED_RED_RGTC1: 8, gl.COMPRESSED_RG_RGTC2: 16, gl.COMPRESSED_SIGNED_RG_RGTC2: 16,
	gl.COMPRESSED_RGBA_BPTC_UNORM: 16, gl.COMPRESSED_SRGB_ALPHA_BPTC_UNORM: 16,
	gl.COMPRESSED_RGB_BPTC_SIGNED_FLOAT: 16, gl.COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT: 16,
}

// requireOracle ends a test that would compare a decoder with itself.
func requireOracle(t *testing.T, format gl.Enum, native, decoded *context) {
	t.Helper()
	keepsBlocks := func(c *context) bool {
		return pixel.ChooseStorage(pixel.LookupFormat(format), door.Backend(c.Device()).Capabilities()).Vulkan.Compressed()
	}
	if !keepsBlocks(native) || keepsBlocks(decoded) {
		t.Fatalf("%v is not decoded by one device and by glvk on the other", format)
	}
}

// SwiftShader has all these formats itself, so it is the oracle for our decoders.
func TestDecodersAgreeWithADevice(t *testing.T) {
	const width, height, blocks = 62, 61, 16 * 16
	native, decoded := gputest.NewOn(t, gputest.SwiftShader, frontend.ES3, width, height), gputest.NewOn(t, gputest.Fallbacks, frontend.ES3, width, height)
	for _, c := range []*context{native, decoded} {
		useShader(c, "sampler2D", "texelFetch(s, xy, 0) * 0.5 + 0.5")
	}
	for format, blockBytes := range compressedFormats {
		requireOracle(t, format, native, decoded)
		data := randomBytes(seeded(), blocks*blockBytes)
		draw := func(c *context) []byte {
			newTexture(c, gl.TEXTURE_2D)
			c.CompressedTexImage2D(gl.TEXTURE_2D, 0, format, width, height, 0, int32(len(data)), frontend.Slice(data))
			c.CompressedTexSubImage2D(gl.TEXTURE_2D, 0, 56, 4, 6, 8, format, int32(4*blockBytes), frontend.Slice(data))
			c.DrawQuad()
			return c.Pixels(0, 0, width, height)
		}
		tolerance := 1
		if format == gl.COMPRESSED_SIGNED_RED_RGTC1 || format == gl.COMPRESSED_SIGNED_RG_RGTC2 {
			tolerance = 2 // SwiftShader interpolates in whole steps of 1/127
		}
		expectBytes(t, format.String(), draw(decoded), draw(native), tolerance)
	}
}

func TestASTCDecoderAgreesWithADevice(t *testing.T) {
	const side = 240
	native, decoded := gputest.NewOn(t, gputest.SwiftShader, frontend.ES3, side, side), gputest.New(t, frontend.ES3, side, side)
	for _, c := range []*context{native, decoded} {
		useShader(c, "sampler2D", "texelFetch(s, xy, 0)")
	}
	for format, block := range map[gl.Enum][2]int{
		gl.COMPRESSED_RGBA_ASTC_4x4: {4, 4}, gl.COMPRESSED_RGBA_ASTC_5x4: {5, 4}, gl.COMPRESSED_RGBA_ASTC_5x5: {5, 5},
		gl.COMPRESSED_RGBA_ASTC_6x5: {6, 5}, gl.COMPRESSED_RGBA_ASTC_6x6: {6, 6}, gl.COMPRESSED_RGBA_ASTC_8x5: {8, 5},
		gl.COMPRESSED_RGBA_ASTC_8x6: {8, 6}, gl.COMPRESSED_RGBA_ASTC_8x8: {8, 8}, gl.COMPRESSED_RGBA_ASTC_10x5: {10, 5},
		gl.COMPRESSED_RGBA_ASTC_10x6: {10, 6}, gl.COMPRESSED_RGBA_ASTC_10x8: {10, 8}, gl.COMPRESSED_RGBA_ASTC_10x10: {10, 10},
		gl.COMPRESSED_RGBA_ASTC_12x10: {12, 10}, gl.COMPRESSED_RGBA_ASTC_12x12: {12, 12},
		gl.COMPRESSED_SRGB8_ALPHA8_ASTC_4x4: {4, 4}, gl.COMPRESSED_SRGB8_ALPHA8_ASTC_12x10: {12, 10},
	} {
		requireOracle(t, format, native, decoded)
		data := randomBytes(seeded(), side/block[0]*side/block[1]*16)
		for i := 0; i < len(data); i += 16 {
			if data[i] == 0xfc {
				data[i+1] |= 0x0c // a constant block's reserved bits, which only some decoders check
			} else if i%32 == 0 {
				data[i+1] &^= 0x16 // fewer partitions, planes and weight bits make more blocks legal
			}
		}
		draw := func(c *context) []byte {
			newTexture(c, gl.TEXTURE_2D)
			c.CompressedTexImage2D(gl.TEXTURE_2D, 0, format, side, side, 0, int32(len(data)), frontend.Slice(data))
			c.DrawQuad()
			return c.Pixels(0, 0, side, side)
		}
		got, want := draw(decoded), draw(native)
		legal := side*side - bytes.Count(want, []byte{255, 0, 255, 255})
		tolerance := 1
		if format >= gl.COMPRESSED_SRGB8_ALPHA8_ASTC_4x4 {
			tolerance = 3 // one step in sRGB is up to 2.3 in the linear values that are drawn
		}
		if expectBytes(t, format.String(), got, want, tolerance); legal < 1000 {
			t.Errorf("%v: only %d texels are legal", format, legal)
		}
	}
}

func TestCompressedDataComesBack(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		for format, blockBytes := range compressedFormats {
			data, got := randomBytes(seeded(), 2*2*3*blockBytes), make([]byte, 2*2*3*blockBytes)
			newTexture(c, gl.TEXTURE_2D_ARRAY)
			c.CompressedTexImage3D(gl.TEXTURE_2D_ARRAY, 0, format, 7, 8, 3, 0, int32(len(data)), frontend.Slice(data))
			c.CompressedTexSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 4, 4, 2, 3, 4, 1, format, int32(blockBytes), frontend.Slice(data))
			copy(data[len(data)-blockBytes:], data)
			c.GetCompressedTexImage(gl.TEXTURE_2D_ARRAY, 0, frontend.Slice(got))
			expectBytes(t, format.String(), got, data, 0)
		}
	})
}

func TestPlainPixelsCanBeCompressed(t *testing.T) {
	gputest.Each(t, frontend.ES3, 4, 4, func(t *testing.T, c *context) {
		useShader(c, "sampler2D", "texelFetch(s, xy, 0)")
		newTexture(c, gl.TEXTURE_2D)
		pixels := bytes.Repeat([]byte{255, 0, 0, 255, 0, 255, 0, 255}, 8)
		for _, format := range []gl.Enum{gl.COMPRESSED_RGB_S3TC_DXT1_EXT, gl.COMPRESSED_RGBA_S3TC_DXT5_EXT, gl.COMPRESSED_RG_RGTC2} {
			c.TexImage2D(gl.TEXTURE_2D, 0, format, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(pixels))
			c.DrawQuad()
			expectBytes(t, format.String(), c.Pixels(0, 0, 4, 4), pixels, 0)
		}
	})
}

func TestBPTCKeepsABlockOfTwoColors(t *testing.T) {
	gputest.Each(t, frontend.Core, 4, 4, func(t *testing.T, c *context) {
		useShader(c, "sampler3D", "texelFetch(s, ivec3(xy, 1), 0)")
		newTexture(c, gl.TEXTURE_3D)
		pixels := bytes.Repeat([]byte{255, 0, 51, 255, 0, 255, 128, 255}, 16)
		for _, format := range []gl.Enum{gl.COMPRESSED_RGBA_BPTC_UNORM, gl.COMPRESSED_RGB_BPTC_SIGNED_FLOAT, gl.COMPRESSED_RGB_BPTC_UNSIGNED_FLOAT} {
			c.TexImage3D(gl.TEXTURE_3D, 0, format, 4, 4, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(pixels))
			c.DrawQuad()
			expectBytes(t, format.String(), c.Pixels(0, 0, 4, 4), pixels[:64], 8) // signed endpoints have four bits of mantissa
		}
	})
}

func TestStorageModesSelectBlocks(t *testing.T) {
	const format, block = gl.COMPRESSED_RGB_S3TC_DXT1_EXT, 8
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		for pname, value := range map[gl.Enum]int32{
			gl.UNPACK_COMPRESSED_BLOCK_WIDTH: 4, gl.UNPACK_COMPRESSED_BLOCK_HEIGHT: 4, gl.UNPACK_COMPRESSED_BLOCK_SIZE: block,
			gl.UNPACK_ROW_LENGTH: 12, gl.UNPACK_SKIP_PIXELS: 4, gl.UNPACK_SKIP_ROWS: 4,
			gl.PACK_COMPRESSED_BLOCK_WIDTH: 4, gl.PACK_COMPRESSED_BLOCK_SIZE: block, gl.PACK_ROW_LENGTH: 8,
		} {
			c.PixelStorei(pname, value)
		}
		texture, data := newTexture(c, gl.TEXTURE_2D), randomBytes(seeded(), 3*3*block)
		c.CompressedTexImage2D(gl.TEXTURE_2D, 0, format, 8, 8, 0, 4*block, frontend.Slice(data))
		got, want := make([]byte, 3*block), make([]byte, 3*block)
		c.GetCompressedTextureSubImage(texture, 0, 4, 0, 0, 4, 8, 1, int32(len(got)), frontend.Slice(got))
		copy(want, data[5*block:6*block])
		copy(want[2*block:], data[8*block:])
		expectBytes(t, "the right column of blocks", got, want, 0)

		whole, part := make([]byte, 8*8*4), make([]byte, 4)
		c.GetTextureImage(texture, 0, gl.RGBA, gl.UNSIGNED_BYTE, int32(len(whole)), frontend.Slice(whole))
		c.GetTextureSubImage(texture, 0, 5, 6, 0, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, 4, frontend.Slice(part))
		expectBytes(t, "a texel inside a block", part, whole[(6*8+5)*4:][:4], 0)

		c.PixelStorei(gl.UNPACK_SKIP_ROWS, 2)
		c.CompressedTexImage2D(gl.TEXTURE_2D, 0, format, 8, 8, 0, 4*block, frontend.Slice(data))
		c.ExpectError(gl.INVALID_OPERATION)
	})
}

func TestASTCSlicesFillAVolume(t *testing.T) {
	constant := func(color rgba) []byte {
		return []byte{0xfc, 0xfd, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, color[0], color[0], color[1], color[1], color[2], color[2], color[3], color[3]}
	}
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		const format = gl.COMPRESSED_RGBA_ASTC_5x4
		useShader(c, "sampler3D", "texelFetch(s, ivec3(4, 3, 1), 0)")
		volume := newTexture(c, gl.TEXTURE_3D)
		c.TexStorage3D(gl.TEXTURE_3D, 1, format, 5, 4, 2)
		c.CompressedTexSubImage3D(gl.TEXTURE_3D, 0, 0, 0, 1, 5, 4, 1, format, 16, frontend.Slice(constant(green)))
		expectDrawn(c, t, green, 0)
		flat := newTexture(c, gl.TEXTURE_2D)
		c.CompressedTexImage2D(gl.TEXTURE_2D, 0, format, 5, 4, 0, 16, frontend.Slice(constant(blue)))
		c.CopyImageSubData(flat, gl.TEXTURE_2D, 0, 0, 0, 0, volume, gl.TEXTURE_3D, 0, 0, 0, 1, 5, 4, 1)
		expectDrawn(c, t, blue, 0)
	})
}
