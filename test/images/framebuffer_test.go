package images

import (
	"fmt"
	"image"
	"math"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/translate/pixel"
)

func TestClearsFollowMasksAndScissor(t *testing.T) {
	const side = 8
	gputest.Each(t, frontend.ES3, side, side, func(t *testing.T, c *context) {
		random, want := seeded(), make([]byte, side*side*4)
		for step := range 60 {
			color, mask, area := rgba(randomBytes(random, 4)), min(random.IntN(24), 15), image.Rect(0, 0, side, side)
			c.ColorMask(mask&1 != 0, mask&2 != 0, mask&4 != 0, mask&8 != 0)
			if c.Disable(gl.SCISSOR_TEST); random.IntN(4) > 0 {
				area = image.Rect(random.IntN(12)-2, random.IntN(12)-2, random.IntN(12)-2, random.IntN(12)-2)
				c.Enable(gl.SCISSOR_TEST)
				c.Scissor(int32(area.Min.X), int32(area.Min.Y), int32(area.Dx()), int32(area.Dy()))
			}
			clearTo(c, color)
			for i := range want {
				if image.Pt(i/4%side, i/4/side).In(area) && mask>>(i%4)&1 != 0 {
					want[i] = color[i%4]
				}
			}
			if step%3 == 2 && !expectBytes(t, fmt.Sprint("step ", step), c.Pixels(0, 0, side, side), want, 0) {
				return
			}
		}
	})
}

func readStencil(c *context, width int) []byte {
	values := make([]byte, width)
	c.ReadPixels(0, 0, int32(width), 1, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, frontend.Slice(values))
	return values
}

func TestMaskedClearKeepsOtherBitsAndCountsNoSamples(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		query := one(c.GenQueries)
		c.BeginQuery(gl.SAMPLES_PASSED, query)
		c.ClearBufferfi(gl.DEPTH_STENCIL, 0, 0.5, 0xa5)
		c.StencilMask(0x0f)
		c.ClearBufferiv(gl.STENCIL, 0, []int32{0x13c})
		c.EndQuery(gl.SAMPLES_PASSED)
		expectBytes(t, "stencil", readStencil(c, 1), []byte{0xac}, 0)
		samples := []uint32{1}
		if c.GetQueryObjectuiv(query, gl.QUERY_RESULT, samples); samples[0] != 0 {
			t.Errorf("clears counted %d samples", samples[0])
		}
	})
}

func TestIntegerClears(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		newFramebuffer(c)
		attachRenderbuffer(c, gl.COLOR_ATTACHMENT1, gl.RG32I, 0, 1, 1)
		c.DrawBuffers([]gl.Enum{gl.NONE, gl.COLOR_ATTACHMENT1})
		c.ReadBuffer(gl.COLOR_ATTACHMENT1)
		c.ClearBufferiv(gl.COLOR, 1, []int32{math.MinInt32 + 1, 2, 3, 4})
		c.ColorMask(false, true, true, true)
		c.ClearBufferiv(gl.COLOR, 1, []int32{5, math.MaxInt32 - 2, 7, 8})
		var got [4]int32
		c.ReadPixels(0, 0, 1, 1, gl.RGBA_INTEGER, gl.INT, frontend.Slice(got[:]))
		if want := [4]int32{math.MinInt32 + 1, math.MaxInt32 - 2, 0, 1}; got != want {
			t.Errorf("got %v, want %v", got, want)
		}
		c.Clear(gl.COLOR_BUFFER_BIT)
		c.ReadPixels(0, 0, 1, 1, gl.RGBA_INTEGER, gl.INT, frontend.Slice(got[:]))
		if want := [4]int32{math.MinInt32 + 1, 0, 0, 1}; got != want {
			t.Errorf("after a clear to float zeros, got %v, want %v", got, want)
		}
	})
}

func TestIntegerClearColorKeepsEveryBit(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *context) {
		newFramebuffer(c)
		expect := func(format, typ gl.Enum, want [4]uint32) {
			t.Helper()
			var got [4]uint32
			attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, format, 0, 1, 1)
			c.Clear(gl.COLOR_BUFFER_BIT)
			if c.ReadPixels(0, 0, 1, 1, gl.RGBA_INTEGER, typ, frontend.Slice(got[:])); got != want {
				t.Errorf("%v was cleared to %#x, want %#x", format, got, want)
			}
		}
		c.ClearColorIiEXT(-1, 1<<24+1, 0, 7)
		expect(gl.RGBA32I, gl.INT, [4]uint32{0xFFFFFFFF, 1<<24 + 1, 0, 7})
		c.ClearColorIiEXT(300000005, 7, 6, 5)
		expect(gl.RGBA32UI, gl.UNSIGNED_INT, [4]uint32{300000005, 7, 6, 5})
		c.ClearColorIuiEXT(0xFFFFFFFD, 1, 2, 3)
		expect(gl.RGBA32UI, gl.UNSIGNED_INT, [4]uint32{0xFFFFFFFD, 1, 2, 3})
		if c.Integer(gl.RGBA_INTEGER_MODE_EXT) != 1 {
			t.Error("the framebuffer is not reported as one of integers")
		}
	})
}

func TestAnyIntegerDrawBufferMakesIntegerMode(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	newFramebuffer(c)
	attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, gl.RGBA8, 0, 1, 1)
	c.DrawBuffers([]gl.Enum{gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1})
	for format, want := range map[gl.Enum]int32{gl.RGBA16F: gl.FALSE, gl.RGBA8UI: gl.TRUE} {
		attachRenderbuffer(c, gl.COLOR_ATTACHMENT1, format, 0, 1, 1)
		if got := c.Integer(gl.RGBA_INTEGER_MODE_EXT); got != want {
			t.Errorf("with %v as the second buffer, GL_RGBA_INTEGER_MODE_EXT is %d, want %d", format, got, want)
		}
	}
}

func TestPreferredReadFormIsLegal(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	newFramebuffer(c)
	checked := 0
	for internal := range gl.Enum(0x10000) {
		if format := pixel.LookupFormat(internal); format == nil || !format.IsColor() {
			continue
		}
		attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, internal, 0, 1, 1)
		if c.GetError() != gl.NO_ERROR || c.CheckFramebufferStatus(gl.FRAMEBUFFER) != gl.FRAMEBUFFER_COMPLETE {
			continue
		}
		format, typ := c.Integer(gl.IMPLEMENTATION_COLOR_READ_FORMAT), c.Integer(gl.IMPLEMENTATION_COLOR_READ_TYPE)
		c.ReadPixels(0, 0, 1, 1, gl.Enum(format), gl.Enum(typ), solid(black, 4))
		if err := c.Err(); err != nil {
			t.Errorf("%v: %v", internal, err)
		}
		checked++
	}
	if checked < 50 {
		t.Errorf("only %d formats can be drawn to", checked)
	}
}

func TestAttachmentsOfDifferentSizes(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		targetWith(c, 4, 4, nil)
		clearTo(c, red)
		depth := attachRenderbuffer(c, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT16, 0, 2, 8)
		clearTo(c, green)
		c.DeleteRenderbuffers([]uint32{depth})
		c.ExpectPixel(1, 3, green, 0)
		clearTo(c, blue)
		c.ExpectPixel(3, 3, blue, 0)
	})
}

func TestOnlyTheLevelsOfAnImmutableTextureAttach(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	newFramebuffer(c)
	texture := newTexture(c, gl.TEXTURE_2D)
	c.TexStorage2D(gl.TEXTURE_2D, 2, gl.RGBA8, 8, 8)
	c.FramebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 1)
	c.ExpectError(gl.NO_ERROR)
	c.FramebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 2)
	c.ExpectError(gl.INVALID_VALUE)
	expectStatus(c, t, gl.FRAMEBUFFER_COMPLETE)
}

func TestStatusFollowsItsImages(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	newFramebuffer(c)
	expectStatus(c, t, gl.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT)
	c.FramebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, newTexture(c, gl.TEXTURE_2D), 0)
	expectStatus(c, t, gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT)
	c.Clear(gl.COLOR_BUFFER_BIT)
	c.ExpectError(gl.INVALID_FRAMEBUFFER_OPERATION)
	c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 2, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, noPixels)
	expectStatus(c, t, gl.FRAMEBUFFER_COMPLETE)
	attachRenderbuffer(c, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24, 4, 2, 2)
	expectStatus(c, t, gl.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE)
	c.RenderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT24, 2, 2)
	expectStatus(c, t, gl.FRAMEBUFFER_COMPLETE)
	attachRenderbuffer(c, gl.STENCIL_ATTACHMENT, gl.STENCIL_INDEX8, 0, 2, 2)
	expectStatus(c, t, gl.FRAMEBUFFER_UNSUPPORTED)
	c.FramebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT1, newTexture(c, gl.TEXTURE_3D), 0)
	c.TexImage3D(gl.TEXTURE_3D, 0, gl.RGBA8, 2, 2, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, noPixels)
	expectStatus(c, t, gl.FRAMEBUFFER_INCOMPLETE_LAYER_TARGETS)
}

func TestLayeredClear(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		newFramebuffer(c)
		// The depth attachment's fewer layers do not limit a clear of color.
		depth := newTexture(c, gl.TEXTURE_2D_ARRAY)
		c.TexStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.DEPTH_COMPONENT16, 1, 1, 2)
		for _, target := range []gl.Enum{gl.TEXTURE_CUBE_MAP, gl.TEXTURE_3D, gl.TEXTURE_2D_ARRAY} {
			texture := newTexture(c, target)
			if target == gl.TEXTURE_CUBE_MAP {
				c.TexStorage2D(target, 1, gl.RGBA8, 1, 1)
			} else {
				c.TexStorage3D(target, 1, gl.RGBA8, 1, 1, 6)
			}
			c.FramebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0)
			c.FramebufferTexture(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, depth, 0)
			clearTo(c, black)
			c.ColorMask(true, false, false, false)
			clearTo(c, red)
			c.ColorMask(true, true, true, true)
			c.FramebufferTexture(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, 0, 0)
			c.FramebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, 4)
			clearTo(c, green)
			got := make([]byte, 24)
			c.GetTextureImage(texture, 0, gl.RGBA, gl.UNSIGNED_BYTE, 24, frontend.Slice(got))
			expectBytes(t, target.String(), got, gputest.Bytes([]rgba{red, red, red, red, green, red}), 0)
		}
	})
}

func TestSRGBEncodingIsSwitchable(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		newFramebuffer(c)
		attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, gl.SRGB8_ALPHA8, 0, 1, 1)
		useShader(c, "sampler2D", "0.2")
		expectDrawn(c, t, rgba{51, 51, 51, 51}, 1)
		c.Enable(gl.FRAMEBUFFER_SRGB)
		expectDrawn(c, t, rgba{124, 124, 124, 51}, 1)
		clearTo(c, rgba{128, 0, 0, 128})
		c.ExpectPixel(0, 0, rgba{188, 0, 0, 128}, 1)
	})
}

func TestMultisampleTextureKeepsSamplesApart(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		texture := one(c.GenTextures)
		c.BindTexture(gl.TEXTURE_2D_MULTISAMPLE, texture)
		c.TexImage2DMultisample(gl.TEXTURE_2D_MULTISAMPLE, 4, gl.RGBA8, 1, 1, true)
		framebuffer := newFramebuffer(c)
		c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D_MULTISAMPLE, texture, 0)
		clearTo(c, black)
		c.Enable(gl.SAMPLE_MASK)
		c.SampleMaski(0, 1<<2)
		useShader(c, "sampler2D", "1, 0, 0, 1")
		c.DrawQuad()

		c.BindFramebuffer(gl.FRAMEBUFFER, 0)
		useShader(c, "sampler2DMS", "texelFetch(s, xy, 1).r, texelFetch(s, xy, 2).r, 0, 1")
		expectDrawn(c, t, green, 0)
		c.BlitNamedFramebuffer(framebuffer, 0, 0, 0, 1, 1, 0, 1, 1, 0, gl.COLOR_BUFFER_BIT, gl.NEAREST)
		c.ExpectPixel(0, 0, rgba{64, 0, 0, 255}, 1)
	})
}

func TestInvalidatingDepthKeepsColor(t *testing.T) {
	gputest.Each(t, frontend.ES3, 2, 2, func(t *testing.T, c *context) {
		clearTo(c, green)
		c.InvalidateFramebuffer(gl.FRAMEBUFFER, []gl.Enum{gl.DEPTH, gl.STENCIL})
		c.InvalidateSubFramebuffer(gl.FRAMEBUFFER, []gl.Enum{gl.COLOR}, 0, 0, 1, 2)
		c.ExpectPixel(1, 1, green, 0)
	})
}

func TestAlphaRenderbufferKeepsOnlyAlpha(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	newFramebuffer(c)
	attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, gl.ALPHA8, 0, 1, 1)
	c.ClearColor(1, 1, 1, 0.2)
	c.Clear(gl.COLOR_BUFFER_BIT)
	c.ExpectPixel(0, 0, rgba{0, 0, 0, 51}, 0)
}

func TestSharedExponentRenderbufferIsLegalButIncomplete(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	newFramebuffer(c)
	attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, gl.RGB9_E5, 0, 1, 1)
	c.ExpectError(gl.NO_ERROR)
	expectStatus(c, t, gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT)
}

func TestLevelPastTheBaseNeedsAllMipmapsInES3(t *testing.T) {
	for api, partial := range map[frontend.API]gl.Enum{
		frontend.ES3: gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT, frontend.ES2: gl.FRAMEBUFFER_COMPLETE, frontend.Core: gl.FRAMEBUFFER_COMPLETE,
	} {
		c := gputest.New(t, api, 1, 1)
		texture := newTexture(c, gl.TEXTURE_2D)
		define := func(level int32) {
			c.TexImage2D(gl.TEXTURE_2D, level, gl.RGBA, 4>>level, 4>>level, 0, gl.RGBA, gl.UNSIGNED_BYTE, noPixels)
		}
		define(0)
		define(1)
		newFramebuffer(c)
		c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 1)
		expectStatus(c, t, partial)
		if api == frontend.ES3 {
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, 1)
			expectStatus(c, t, gl.FRAMEBUFFER_COMPLETE)
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, 2)
			expectStatus(c, t, partial)
		}
		define(2)
		expectStatus(c, t, gl.FRAMEBUFFER_COMPLETE)
	}
}
