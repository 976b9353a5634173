package images

import (
	"errors"
	"math"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

type misuse struct {
	name string
	want gl.Enum
	call func(c *context)
}

// runMisuses makes each call with a green 2×2 texture bound and attached, which must stay as it is.
func runMisuses(t *testing.T, api frontend.API, cases []misuse) {
	for _, test := range cases {
		t.Run(test.name, func(t *testing.T) {
			c := gputest.New(t, api, 2, 2)
			framebuffer := targetWith(c, 2, 2, gputest.Bytes([]rgba{green, green, green, green}))
			test.call(c)
			var got *frontend.Error
			if err := c.Err(); !errors.As(err, &got) || got.Code != test.want {
				t.Errorf("got %v, want %v", err, test.want)
			}
			c.BindFramebuffer(gl.FRAMEBUFFER, framebuffer)
			c.ExpectPixel(1, 1, green, 0)
		})
	}
}

func define(level int32, internal gl.Enum, side int32, format, typ gl.Enum) func(*context) {
	return func(c *context) { c.TexImage2D(gl.TEXTURE_2D, level, internal, side, side, 0, format, typ, noPixels) }
}

func TestMisuseInES(t *testing.T) {
	runMisuses(t, frontend.ES3, []misuse{
		{"negative level", gl.INVALID_VALUE, define(-1, gl.RGBA, 1, gl.RGBA, gl.UNSIGNED_BYTE)},
		{"huge size", gl.INVALID_VALUE, define(0, gl.RGBA, math.MaxInt32, gl.RGBA, gl.UNSIGNED_BYTE)},
		{"over the byte limit", gl.OUT_OF_MEMORY, define(0, gl.RGBA32F, 16384, gl.RGBA, gl.FLOAT)},
		{"over the byte limit when decoded", gl.OUT_OF_MEMORY, func(c *context) {
			c.TexImage3D(gl.TEXTURE_2D_ARRAY, 0, gl.COMPRESSED_RED_RGTC1, 1024, 1024, 1024, 0, gl.RED, gl.UNSIGNED_BYTE, noPixels)
		}},
		{"desktop format", gl.INVALID_VALUE, define(0, gl.RGBA16, 1, gl.RGBA, gl.UNSIGNED_SHORT)},
		{"converting upload", gl.INVALID_OPERATION, define(0, gl.RGBA8, 1, gl.RGB, gl.UNSIGNED_BYTE)},
		{"integer pixels as floats", gl.INVALID_OPERATION, define(0, gl.R8UI, 1, gl.RED_INTEGER, gl.FLOAT)},
		{"unknown type", gl.INVALID_ENUM, define(0, gl.RGBA8, 1, gl.RGBA, gl.DOUBLE)},
		{"short slice", gl.INVALID_OPERATION, func(c *context) {
			c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(red, 15))
		}},
		{"offset that overflows", gl.INVALID_VALUE, func(c *context) {
			c.TexSubImage2D(gl.TEXTURE_2D, 0, math.MaxInt32, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, solid(red, 1))
		}},
		{"rows that overflow", gl.INVALID_OPERATION, func(c *context) {
			c.PixelStorei(gl.UNPACK_ROW_LENGTH, math.MaxInt32)
			c.PixelStorei(gl.UNPACK_SKIP_ROWS, math.MaxInt32)
			c.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 2, 2, gl.RGBA, gl.UNSIGNED_BYTE, solid(red, 4))
		}},
		{"compressed size", gl.INVALID_VALUE, func(c *context) {
			c.CompressedTexImage2D(gl.TEXTURE_2D, 0, gl.COMPRESSED_RGB8_ETC2, 5, 4, 0, 8, solid(red, 2))
		}},
		{"mipmaps of an empty integer image", gl.INVALID_OPERATION, func(c *context) {
			newTexture(c, gl.TEXTURE_2D)
			define(0, gl.R8I, 0, gl.RED_INTEGER, gl.BYTE)(c)
			c.GenerateMipmap(gl.TEXTURE_2D)
		}},
		{"compressed volume", gl.INVALID_OPERATION, func(c *context) {
			c.CompressedTexSubImage3D(gl.TEXTURE_3D, 0, -4, 0, 0, 4, 4, 1, gl.COMPRESSED_RGB8_ETC2, 8, solid(red, 2))
		}},
		{"unsized float target", gl.INVALID_FRAMEBUFFER_OPERATION, func(c *context) {
			newFramebuffer(c)
			c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, newTexture(c, gl.TEXTURE_2D), 0)
			define(0, gl.RGBA, 1, gl.RGBA, gl.FLOAT)(c)
			clearTo(c, red)
		}},
		{"too many levels", gl.INVALID_OPERATION, func(c *context) { c.TexStorage2D(gl.TEXTURE_2D, 3, gl.RGBA8, 2, 2) }},
		{"copy that changes sizes", gl.INVALID_OPERATION, func(c *context) { c.CopyTexImage2D(gl.TEXTURE_2D, 0, gl.RGB565, 0, 0, 1, 1, 0) }},
		{"plain pixels for ETC2", gl.INVALID_VALUE, define(0, gl.COMPRESSED_RGB8_ETC2, 1, gl.RGB, gl.UNSIGNED_BYTE)},
		{"blocks of a plain format", gl.INVALID_OPERATION, func(c *context) { c.CompressedTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGB, 4, solid(red, 1)) }},
		{"legacy wrap", gl.INVALID_ENUM, func(c *context) { c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP) }},
		{"blit onto itself", gl.INVALID_OPERATION, func(c *context) { c.BlitFramebuffer(0, 0, 1, 1, 1, 1, 2, 2, gl.COLOR_BUFFER_BIT, gl.NEAREST) }},
		{"draw buffer out of place", gl.INVALID_OPERATION, func(c *context) { c.DrawBuffers([]gl.Enum{gl.COLOR_ATTACHMENT1}) }},
		{"read as floats", gl.INVALID_OPERATION, func(c *context) { c.ReadPixels(0, 0, 1, 1, gl.RGBA, gl.FLOAT, solid(red, 4)) }},
		{"read past the limit", gl.INVALID_OPERATION, func(c *context) { c.ReadnPixels(0, 0, 2, 2, gl.RGBA, gl.UNSIGNED_BYTE, 15, solid(red, 4)) }},
	})
	runMisuses(t, frontend.ES2, []misuse{
		{"sized float format in ES 2.0", gl.INVALID_VALUE, define(0, gl.RGBA32F, 1, gl.RGBA, gl.FLOAT)},
		{"array texture in ES 2.0", gl.INVALID_ENUM, func(c *context) { c.BindTexture(gl.TEXTURE_2D_ARRAY, 0) }},
	})
}

func TestMisuseOnDesktop(t *testing.T) {
	t.Setenv("GLVK_STRICT", "1")
	runMisuses(t, frontend.Core, []misuse{
		{"luminance", gl.INVALID_VALUE, define(0, gl.LUMINANCE8, 1, gl.RED, gl.UNSIGNED_BYTE)},
		{"integer luminance", gl.INVALID_VALUE, define(0, gl.LUMINANCE8UI_EXT, 1, gl.RED_INTEGER, gl.UNSIGNED_BYTE)},
		{"integer luminance pixels", gl.INVALID_ENUM, define(0, gl.R8UI, 1, gl.LUMINANCE_INTEGER_EXT, gl.UNSIGNED_BYTE)},
		{"three components in four fields", gl.INVALID_OPERATION, define(0, gl.RGB10, 1, gl.RGB, gl.UNSIGNED_INT_2_10_10_10_REV)},
		{"integer pixels as floats", gl.INVALID_ENUM, define(0, gl.R8UI, 1, gl.RED_INTEGER, gl.FLOAT)},
		{"integers from normalized pixels", gl.INVALID_OPERATION, define(0, gl.R8UI, 1, gl.RED, gl.UNSIGNED_BYTE)},
		{"name that was not generated", gl.INVALID_OPERATION, func(c *context) { c.BindTexture(gl.TEXTURE_2D, 99) }},
		{"second target", gl.INVALID_OPERATION, func(c *context) { c.BindTexture(gl.TEXTURE_3D, uint32(c.Integer(gl.TEXTURE_BINDING_2D))) }},
		{"repeating rectangle", gl.INVALID_ENUM, func(c *context) { c.TexParameteri(gl.TEXTURE_RECTANGLE, gl.TEXTURE_WRAP_S, gl.REPEAT) }},
		{"scalar border color", gl.INVALID_ENUM, func(c *context) { c.TexParameterf(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, 1) }},
		{"short clear value", gl.INVALID_VALUE, func(c *context) { c.ClearBufferfv(gl.COLOR, 0, []float32{1}) }},
		{"missing depth", gl.INVALID_OPERATION, func(c *context) { c.ReadPixels(0, 0, 1, 1, gl.DEPTH_COMPONENT, gl.FLOAT, solid(red, 1)) }},
		{"generic compressed renderbuffer", gl.INVALID_ENUM, func(c *context) {
			c.NamedRenderbufferStorage(one(c.CreateRenderbuffers), gl.COMPRESSED_SRGB, 1, 1)
		}},
		{"copy from a name with no image", gl.INVALID_OPERATION, func(c *context) {
			c.CopyImageSubData(one(c.GenTextures), gl.TEXTURE_2D, 0, 0, 0, 0, uint32(c.Integer(gl.TEXTURE_BINDING_2D)), gl.TEXTURE_2D, 0, 0, 0, 0, 1, 1, 1)
		}},
		{"two buffers as one draw buffer", gl.INVALID_ENUM, func(c *context) { c.NamedFramebufferDrawBuffers(0, []gl.Enum{gl.BACK}) }},
		{"back buffer of an object", gl.INVALID_OPERATION, func(c *context) { c.ReadBuffer(gl.BACK) }},
	})
}

func TestProxyAnswersWithoutAnError(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	for side, want := range map[int32]int32{64: 64, 1 << 20: 0} {
		c.TexImage2D(gl.PROXY_TEXTURE_2D, 0, gl.RGBA8, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, noPixels)
		got := []int32{-1}
		if c.GetTexLevelParameteriv(gl.PROXY_TEXTURE_2D, 0, gl.TEXTURE_WIDTH, got); got[0] != want {
			t.Errorf("a proxy of side %d has width %d, want %d", side, got[0], want)
		}
	}
}
