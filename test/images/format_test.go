package images

import (
	"cmp"
	"math"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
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

// EXT_texture_integer fills in components as for normalized formats, in texels and in the border alike.
func TestLegacyIntegerFormats(t *testing.T) {
	for base, test := range map[gl.Enum]struct {
		signed, unsigned []gl.Enum
		// The texel is (10, 20, 30, 40), and the border twice that.
		texel, border rgba
	}{
		gl.ALPHA: {
			[]gl.Enum{gl.ALPHA8I_EXT, gl.ALPHA16I_EXT, gl.ALPHA32I_EXT},
			[]gl.Enum{gl.ALPHA8UI_EXT, gl.ALPHA16UI_EXT, gl.ALPHA32UI_EXT}, rgba{0, 0, 0, 40}, rgba{0, 0, 0, 80}},
		gl.LUMINANCE: {
			[]gl.Enum{gl.LUMINANCE8I_EXT, gl.LUMINANCE16I_EXT, gl.LUMINANCE32I_EXT},
			[]gl.Enum{gl.LUMINANCE8UI_EXT, gl.LUMINANCE16UI_EXT, gl.LUMINANCE32UI_EXT}, rgba{10, 10, 10, 1}, rgba{20, 20, 20, 1}},
		gl.LUMINANCE_ALPHA: {
			[]gl.Enum{gl.LUMINANCE_ALPHA8I_EXT, gl.LUMINANCE_ALPHA16I_EXT, gl.LUMINANCE_ALPHA32I_EXT},
			[]gl.Enum{gl.LUMINANCE_ALPHA8UI_EXT, gl.LUMINANCE_ALPHA16UI_EXT, gl.LUMINANCE_ALPHA32UI_EXT}, rgba{10, 10, 10, 40}, rgba{20, 20, 20, 80}},
		gl.INTENSITY: {
			[]gl.Enum{gl.INTENSITY8I_EXT, gl.INTENSITY16I_EXT, gl.INTENSITY32I_EXT},
			[]gl.Enum{gl.INTENSITY8UI_EXT, gl.INTENSITY16UI_EXT, gl.INTENSITY32UI_EXT}, rgba{10, 10, 10, 10}, rgba{20, 20, 20, 20}},
	} {
		c := gputest.New(t, frontend.Compatibility, 2, 1)
		c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
		c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
		c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_BORDER)
		c.TexParameterIiv(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, []int32{20, 40, 60, 80})
		for sampler, formats := range map[string][]gl.Enum{"isampler2D": test.signed, "usampler2D": test.unsigned} {
			useShader(c, sampler, "vec4(texture(s, gl_FragCoord.xy)) / 255.0")
			for i, format := range formats {
				c.TexImage2D(gl.TEXTURE_2D, 0, format, 1, 1, 0, gl.RGBA_INTEGER, gl.UNSIGNED_BYTE, solid(rgba{10, 20, 30, 40}, 1))
				c.DrawQuad()
				expectBytes(t, format.String(), c.Pixels(0, 0, 2, 1), gputest.Bytes([]rgba{test.texel, test.border}), 0)
				size := map[gl.Enum]gl.Enum{gl.LUMINANCE: gl.TEXTURE_LUMINANCE_SIZE, gl.INTENSITY: gl.TEXTURE_INTENSITY_SIZE}[base]
				expectAnswers(t, func(pname gl.Enum, out []int32) int { return c.GetTexLevelParameteriv(gl.TEXTURE_2D, 0, pname, out) },
					integers{cmp.Or(size, gl.TEXTURE_ALPHA_SIZE): {8 << i}})
			}
		}
	}
}

func TestIntegerLuminancePixels(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	if !c.HasExtension("GL_EXT_texture_integer") {
		t.Error("a compatibility context lacks GL_EXT_texture_integer")
	}
	targetWith(c, 1, 1, nil)
	c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA16UI, 1, 1, 0, gl.LUMINANCE_ALPHA_INTEGER_EXT, gl.UNSIGNED_BYTE, frontend.Slice([]byte{7, 9}))
	got := make([]byte, 4)
	c.GetTexImage(gl.TEXTURE_2D, 0, gl.RGBA_INTEGER, gl.UNSIGNED_BYTE, frontend.Slice(got))
	expectBytes(t, "the texel", got, []byte{7, 7, 7, 9}, 0)
	c.GetTexImage(gl.TEXTURE_2D, 0, gl.LUMINANCE_INTEGER_EXT, gl.UNSIGNED_BYTE, frontend.Slice(got))
	expectBytes(t, "the texture's luminance, which is its red", got, []byte{7}, 0)
	c.ReadPixels(0, 0, 1, 1, gl.LUMINANCE_ALPHA_INTEGER_EXT, gl.UNSIGNED_BYTE, frontend.Slice(got))
	expectBytes(t, "the framebuffer's luminance, which is a sum", got, []byte{21, 9}, 0)
}

func TestReadColorClamping(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	newFramebuffer(c)
	attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, gl.RGBA16F, 0, 1, 1)
	c.ClearBufferfv(gl.COLOR, 0, []float32{-1, 0.5, 2, 1})
	for clamp, want := range map[gl.Enum][4]float32{gl.FIXED_ONLY: {-1, 0.5, 2, 1}, gl.FALSE: {-1, 0.5, 2, 1}, gl.TRUE: {0, 0.5, 1, 1}} {
		var got [4]float32
		c.ClampColor(gl.CLAMP_READ_COLOR, clamp)
		if c.ReadPixels(0, 0, 1, 1, gl.RGBA, gl.FLOAT, frontend.Slice(got[:])); got != want {
			t.Errorf("with %v got %v, want %v", clamp, got, want)
		}
	}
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

func TestSignedNormalizedReadsClampUnlessTurnedOff(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	texture := newTexture(c, gl.TEXTURE_2D)
	c.TexImage2D(gl.TEXTURE_2D, 0, gl.R8_SNORM, 1, 1, 0, gl.RED, gl.BYTE, frontend.Slice([]int8{-127}))
	newFramebuffer(c)
	c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0)
	for clamp, want := range map[gl.Enum]float32{gl.FIXED_ONLY: 0, gl.TRUE: 0, gl.FALSE: -1} {
		got := []float32{9}
		c.ClampColor(gl.CLAMP_READ_COLOR, clamp)
		if c.ReadPixels(0, 0, 1, 1, gl.RED, gl.FLOAT, frontend.Slice(got)); got[0] != want {
			t.Errorf("with clamping %#x, -1 reads as %v, want %v", uint32(clamp), got[0], want)
		}
	}
}
