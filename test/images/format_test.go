package images

import (
	"bytes"
	"math"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/gputest"
)

func TestTexturesKeepEveryBit(t *testing.T) {
	cases := []struct {
		internal, format, typ gl.Enum
		size                  int
	}{
		{gl.R8, gl.RED, gl.UNSIGNED_BYTE, 1}, {gl.RG8, gl.RG, gl.UNSIGNED_BYTE, 2}, {gl.RGB8, gl.BGR, gl.UNSIGNED_BYTE, 3},
		{gl.RGBA8, gl.BGRA, gl.UNSIGNED_INT_8_8_8_8, 4}, {gl.SRGB8, gl.RGB, gl.UNSIGNED_BYTE, 3},
		{gl.RGB16, gl.RGB, gl.UNSIGNED_SHORT, 6}, {gl.R16, gl.RED, gl.UNSIGNED_SHORT, 2},
		{gl.RGB565, gl.RGB, gl.UNSIGNED_SHORT_5_6_5_REV, 2}, {gl.RGBA4, gl.RGBA, gl.UNSIGNED_SHORT_4_4_4_4, 2},
		{gl.RGB5_A1, gl.RGBA, gl.UNSIGNED_SHORT_5_5_5_1, 2}, {gl.R3_G3_B2, gl.RGB, gl.UNSIGNED_BYTE_3_3_2, 1},
		{gl.RGB10_A2, gl.BGRA, gl.UNSIGNED_INT_10_10_10_2, 4}, {gl.RGB10_A2UI, gl.RGBA_INTEGER, gl.UNSIGNED_INT_2_10_10_10_REV, 4},
		{gl.RGB8I, gl.RGB_INTEGER, gl.BYTE, 3}, {gl.RG16UI, gl.RG_INTEGER, gl.UNSIGNED_SHORT, 4}, {gl.RGB32I, gl.RGB_INTEGER, gl.INT, 12},
		{gl.RGBA32F, gl.RGBA, gl.FLOAT, 16}, {gl.RG16F, gl.RG, gl.HALF_FLOAT, 4},
		{gl.ALPHA8, gl.ALPHA, gl.UNSIGNED_BYTE, 1}, {gl.LUMINANCE16_ALPHA16, gl.LUMINANCE_ALPHA, gl.UNSIGNED_SHORT, 4},
		{gl.DEPTH_COMPONENT16, gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT, 2}, {gl.DEPTH24_STENCIL8, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, 4},
	}
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *context) {
		c.PixelStorei(gl.UNPACK_ALIGNMENT, 1)
		c.PixelStorei(gl.PACK_ALIGNMENT, 1)
		random := seeded()
		for _, test := range cases {
			data := randomBytes(random, 5*3*2*test.size)
			newTexture(c, gl.TEXTURE_2D_ARRAY)
			c.TexImage3D(gl.TEXTURE_2D_ARRAY, 0, test.internal, 5, 3, 2, 0, test.format, test.typ, frontend.Slice(data))
			got := make([]byte, len(data))
			c.GetTexImage(gl.TEXTURE_2D_ARRAY, 0, test.format, test.typ, frontend.Slice(got))
			expectBytes(t, test.internal.String(), got, data, 0)
		}
	})
}

func TestMissingComponentsAreFilledIn(t *testing.T) {
	cases := map[gl.Enum]rgba{
		gl.ALPHA: {0, 0, 0, 10}, gl.LUMINANCE: {10, 10, 10, 255}, gl.LUMINANCE_ALPHA: {10, 10, 10, 20},
		gl.RED: {10, 0, 0, 255}, gl.RG: {10, 20, 0, 255}, gl.RGB: {10, 20, 30, 255}, gl.RGBA: {10, 20, 30, 40}, gl.BGRA: {30, 20, 10, 40},
	}
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		useShader(c, "sampler2D", "texture(s, vec2(0))")
		for format, want := range cases {
			newTexture(c, gl.TEXTURE_2D)
			c.TexImage2D(gl.TEXTURE_2D, 0, format, 1, 1, 0, format, gl.UNSIGNED_BYTE, frontend.Slice([]byte{10, 20, 30, 40}))
			expectDrawn(c, t, want, 0)
			// A swizzle acts on the filled-in components.
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_SWIZZLE_R, gl.ALPHA)
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_SWIZZLE_G, gl.ONE)
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_SWIZZLE_A, gl.GREEN)
			expectDrawn(c, t, rgba{want[3], 255, want[2], want[1]}, 0)
		}
	})
}

func TestRGBTargetHasAlphaOfOne(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		newFramebuffer(c)
		attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, gl.RGB8, 0, 1, 1)
		clearTo(c, rgba{1, 2, 3, 0})
		c.ExpectPixel(0, 0, rgba{1, 2, 3, 255}, 0)
		c.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
		c.BlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, gl.COLOR_BUFFER_BIT, gl.NEAREST)
		c.BindFramebuffer(gl.FRAMEBUFFER, 0)
		c.ExpectPixel(0, 0, rgba{1, 2, 3, 255}, 0)
	})
}

func TestDepthTextures(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		newTexture(c, gl.TEXTURE_2D)
		useShader(c, "sampler2D", "texture(s, vec2(0))")
		depth := frontend.Slice([]uint32{math.MaxUint32 / 5})
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT, 1, 1, 0, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT, depth)
		expectDrawn(c, t, rgba{51, 51, 51, 255}, 0)
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.DEPTH_COMPONENT24, 1, 1, 0, gl.DEPTH_COMPONENT, gl.UNSIGNED_INT, depth)
		expectDrawn(c, t, rgba{51, 0, 0, 255}, 0)

		useShader(c, "sampler2DShadow", "texture(s, vec3(0, 0, 0.1)), texture(s, vec3(0, 0, 0.3)), 0, 1")
		c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
		expectDrawn(c, t, red, 0)
		c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_FUNC, gl.GREATER)
		expectDrawn(c, t, green, 0)
	})
}

var compressedFormats = map[gl.Enum]int{
	gl.COMPRESSED_RGB8_ETC2: 8, gl.COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2: 8, gl.COMPRESSED_RGBA8_ETC2_EAC: 16,
	gl.COMPRESSED_SRGB8_ALPHA8_ETC2_EAC: 16, gl.COMPRESSED_R11_EAC: 8, gl.COMPRESSED_SIGNED_RG11_EAC: 16,
	gl.COMPRESSED_RGB_S3TC_DXT1_EXT: 8, gl.COMPRESSED_RGBA_S3TC_DXT1_EXT: 8, gl.COMPRESSED_RGBA_S3TC_DXT3_EXT: 16,
	gl.COMPRESSED_RGBA_S3TC_DXT5_EXT: 16, gl.COMPRESSED_RED_RGTC1: 8, gl.COMPRESSED_SIGNED_RG_RGTC2: 16,
}

// SwiftShader has all these formats itself, so it is the oracle for our decoders.
func TestDecodersAgreeWithADevice(t *testing.T) {
	const width, height, blocks = 62, 61, 16 * 16
	native, decoded := gputest.NewOn(t, gputest.SwiftShader, frontend.ES3, width, height), gputest.NewOn(t, gputest.Fallbacks, frontend.ES3, width, height)
	for _, c := range []*context{native, decoded} {
		useShader(c, "sampler2D", "texelFetch(s, xy, 0) * 0.5 + 0.5")
	}
	for format, blockBytes := range compressedFormats {
		data := randomBytes(seeded(), blocks*blockBytes)
		draw := func(c *context) []byte {
			newTexture(c, gl.TEXTURE_2D)
			c.CompressedTexImage2D(gl.TEXTURE_2D, 0, format, width, height, 0, int32(len(data)), frontend.Slice(data))
			c.CompressedTexSubImage2D(gl.TEXTURE_2D, 0, 56, 4, 6, 8, format, int32(4*blockBytes), frontend.Slice(data))
			c.DrawQuad()
			return c.Pixels(0, 0, width, height)
		}
		tolerance := 1
		if format == gl.COMPRESSED_SIGNED_RG_RGTC2 {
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
		gl.COMPRESSED_RGBA_ASTC_4x4: {4, 4}, gl.COMPRESSED_RGBA_ASTC_6x5: {6, 5}, gl.COMPRESSED_RGBA_ASTC_10x8: {10, 8}, gl.COMPRESSED_RGBA_ASTC_12x12: {12, 12},
	} {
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
		if expectBytes(t, format.String(), got, want, 1); legal < 1000 {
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
