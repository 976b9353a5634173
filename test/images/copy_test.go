package images

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestBlitsMirrorScaleAndClip(t *testing.T) {
	const side = 8
	gputest.Each(t, frontend.ES3, side, side, func(t *testing.T, c *context) {
		random := seeded()
		source, want := randomBytes(random, side*side*4), make([]byte, side*side*4)
		framebuffer := targetWith(c, side, side, source)
		c.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
		for range 80 {
			// Odd factors keep every pixel's center off the edges of texels, where rounding is free.
			var from, to [4]int32
			for axis := range 2 {
				length, factors := random.Int32N(5)+1, []int32{1, 1, 1, -1, 3, -3}
				from[axis], to[axis] = random.Int32N(12)-2, random.Int32N(12)-2
				from[axis+2], to[axis+2] = from[axis]+length*factors[random.IntN(6)], to[axis]+length*factors[random.IntN(6)]
			}
			c.BindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer)
			c.BlitFramebuffer(from[0], from[1], from[2], from[3], to[0], to[1], to[2], to[3], gl.COLOR_BUFFER_BIT, gl.NEAREST)
			read := func(axis, place int) (texel int, ok bool) {
				fraction := (float64(place) + 0.5 - float64(to[axis])) / float64(to[axis+2]-to[axis])
				texel = int(math.Floor(float64(from[axis]) + fraction*float64(from[axis+2]-from[axis])))
				return texel, fraction > 0 && fraction < 1 && texel >= 0 && texel < side
			}
			for i := range side * side {
				x, okX := read(0, i%side)
				if y, okY := read(1, i/side); okX && okY {
					copy(want[4*i:4*i+4], source[4*(y*side+x):])
				}
			}
			c.BindFramebuffer(gl.READ_FRAMEBUFFER, 0)
			if !expectBytes(t, fmt.Sprint(from, to), c.Pixels(0, 0, side, side), want, 0) {
				return
			}
		}
	})
}

func TestDepthAndStencilBlitApart(t *testing.T) {
	gputest.Each(t, frontend.Core, 2, 1, func(t *testing.T, c *context) {
		texture, framebuffer := newTexture(c, gl.TEXTURE_2D), newFramebuffer(c)
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.DEPTH24_STENCIL8, 2, 1, 0, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, frontend.Slice([]uint32{0x400000a5, 0x8000003c}))
		c.FramebufferTexture(gl.FRAMEBUFFER, gl.DEPTH_STENCIL_ATTACHMENT, texture, 0)
		c.BindFramebuffer(gl.FRAMEBUFFER, 0)
		for _, test := range []struct {
			mask   uint32
			x0, x1 int32
			want   []uint32
		}{
			{gl.STENCIL_BUFFER_BIT, 0, 2, []uint32{0xa5, 0x3c}},
			{gl.STENCIL_BUFFER_BIT, 2, 0, []uint32{0x3c, 0xa5}},
			{gl.DEPTH_BUFFER_BIT, 2, 0, []uint32{0x800000ff, 0x400000ff}},
			{gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT, 0, 2, []uint32{0x400000a5, 0x8000003c}},
		} {
			c.ClearBufferfi(gl.DEPTH_STENCIL, 0, 0, 0xff)
			c.BlitNamedFramebuffer(framebuffer, 0, 0, 0, 2, 1, test.x0, 0, test.x1, 1, test.mask, gl.NEAREST)
			got := make([]uint32, 2)
			if c.ReadPixels(0, 0, 2, 1, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, frontend.Slice(got)); !slices.Equal(got, test.want) {
				t.Errorf("mask %#x from %d to %d gives %#x, want %#x", test.mask, test.x0, test.x1, got, test.want)
			}
		}
	})
}

func TestCopyIntoEachBaseFormat(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		useShader(c, "sampler2D", "texelFetch(s, ivec2(1), 0)")
		newTexture(c, gl.TEXTURE_2D)
		for format, want := range map[gl.Enum]rgba{
			gl.ALPHA: {0, 0, 0, 40}, gl.LUMINANCE: {10, 10, 10, 255}, gl.LUMINANCE_ALPHA: {10, 10, 10, 40},
			gl.RGB: {10, 20, 30, 255}, gl.RGBA: {10, 20, 30, 40},
		} {
			clearTo(c, rgba{10, 20, 30, 40})
			c.CopyTexImage2D(gl.TEXTURE_2D, 0, format, -1, -1, 3, 3, 0)
			expectDrawn(c, t, want, 0)
		}
	})
}

func TestCopyThatRedefinesItsOwnSource(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		targetWith(c, 3, 1, gputest.Bytes([]rgba{red, green, blue}))
		c.CopyTexSubImage2D(gl.TEXTURE_2D, 0, 1, 0, 0, 0, 2, 1)
		c.CopyTexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 0, 2, 1, 0)
		expectBytes(t, "the texture", c.Pixels(0, 0, 2, 1), gputest.Bytes([]rgba{red, green}), 0)
	})
}

func TestCopyImageKeepsBits(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		data, got := randomBytes(seeded(), 16), make([]byte, 16)
		previous := newTexture(c, gl.TEXTURE_2D)
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.RG32UI, 2, 1, 0, gl.RG_INTEGER, gl.UNSIGNED_INT, frontend.Slice(data))
		width, height := int32(2), int32(1)
		for _, step := range []struct {
			format        gl.Enum
			width, height int32
		}{{gl.COMPRESSED_RED_RGTC1, 7, 3}, {gl.COMPRESSED_SIGNED_RED_RGTC1, 8, 4}, {gl.RGBA16, 2, 1}, {gl.RGBA16I, 2, 1}} {
			next := newTexture(c, gl.TEXTURE_2D)
			c.TexStorage2D(gl.TEXTURE_2D, 1, step.format, step.width, step.height)
			c.CopyImageSubData(previous, gl.TEXTURE_2D, 0, 0, 0, 0, next, gl.TEXTURE_2D, 0, 0, 0, 0, width, height, 1)
			previous, width, height = next, step.width, step.height
		}
		c.GetTexImage(gl.TEXTURE_2D, 0, gl.RGBA_INTEGER, gl.SHORT, frontend.Slice(got))
		expectBytes(t, "the last copy", got, data, 0)
	})
}

func TestPixelBuffersAndStorageModes(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		gap := rgba{9, 9, 9, 9}
		targetWith(c, 1, 2, nil)
		c.Buffer(gl.PIXEL_UNPACK_BUFFER, gputest.Bytes([]rgba{gap, gap, gap, gap, red, gap, green}))
		c.PixelStorei(gl.UNPACK_ROW_LENGTH, 2)
		c.PixelStorei(gl.UNPACK_SKIP_ROWS, 1)
		c.PixelStorei(gl.UNPACK_SKIP_PIXELS, 1)
		c.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 2, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Offset(4))

		c.PixelStorei(gl.PACK_ALIGNMENT, 8)
		// The device copies the first case itself. The second is clipped, and the third converted.
		for _, test := range []struct {
			y      int32
			format gl.Enum
			want   []rgba
		}{{0, gl.RGBA, []rgba{gap, red, gap, green}}, {-1, gl.RGBA, []rgba{gap, gap, gap, red}}, {0, gl.BGRA, []rgba{gap, blue, gap, green}}} {
			c.Buffer(gl.PIXEL_PACK_BUFFER, gputest.Bytes([]rgba{gap, gap, gap, gap}))
			c.ReadPixels(0, test.y, 1, 2, test.format, gl.UNSIGNED_BYTE, frontend.Offset(4))
			expectBytes(t, fmt.Sprint(test), c.MapBufferRange(gl.PIXEL_PACK_BUFFER, 0, 16, gl.MAP_READ_BIT), gputest.Bytes(test.want), 0)
		}
	})
}

func TestMultisampledBlitsKeepWholePixelsAndEachSample(t *testing.T) {
	gputest.Each(t, frontend.Core, 4, 1, func(t *testing.T, c *context) {
		var framebuffers [2]uint32
		for i := range framebuffers {
			framebuffers[i] = newFramebuffer(c)
			attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, gl.RGBA8, 4, 4, 1)
			attachRenderbuffer(c, gl.DEPTH_STENCIL_ATTACHMENT, gl.DEPTH24_STENCIL8, 4, 4, 1)
			c.Clear(gl.DEPTH_BUFFER_BIT)
		}
		// One sample of the second framebuffer gets a nearer depth, and hides a later draw to the first.
		useShader(c, "sampler2D", "1")
		c.Enable(gl.DEPTH_TEST)
		c.Enable(gl.SAMPLE_MASK)
		c.SampleMaski(0, 1<<2)
		c.DrawQuad()
		c.Disable(gl.SAMPLE_MASK)
		c.BlitNamedFramebuffer(framebuffers[1], framebuffers[0], 0, 0, 4, 1, 0, 0, 4, 1, gl.DEPTH_BUFFER_BIT, gl.NEAREST)
		c.BindFramebuffer(gl.FRAMEBUFFER, framebuffers[0])
		c.DrawQuad()

		c.BindFramebuffer(gl.FRAMEBUFFER, 0)
		clearTo(c, red)
		c.BlitNamedFramebuffer(0, framebuffers[0], 0, 0, 2, 1, 1, 0, 3, 1, gl.COLOR_BUFFER_BIT, gl.NEAREST)
		c.BlitNamedFramebuffer(framebuffers[0], 0, 0, 0, 4, 1, 0, 0, 4, 1, gl.COLOR_BUFFER_BIT, gl.NEAREST)
		most := rgba{191, 191, 191, 191}
		expectBytes(t, "the resolved row", c.Pixels(0, 0, 4, 1), gputest.Bytes([]rgba{most, red, red, most}), 1)
	})
}

func TestNoUnsizedFormatTakesACopyOfTenBitColors(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	newFramebuffer(c)
	attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, gl.RGB10_A2, 0, 1, 1)
	for _, format := range []gl.Enum{gl.ALPHA, gl.LUMINANCE, gl.LUMINANCE_ALPHA, gl.RGB, gl.RGBA} {
		c.CopyTexImage2D(gl.TEXTURE_2D, 0, format, 0, 0, 1, 1, 0)
		c.ExpectError(gl.INVALID_OPERATION)
	}
	c.CopyTexImage2D(gl.TEXTURE_2D, 0, gl.RGB10_A2, 0, 0, 1, 1, 0)
	c.ExpectError(gl.NO_ERROR)
}
