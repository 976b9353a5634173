package legacy

import (
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// sampleAt draws the pixel at x with one texture coordinate.
func sampleAt(c *gputest.Context, x, s float32) {
	c.TexCoord2f(s, 0.5)
	square(c, x)
}

func TestClampMixesInTheBorder(t *testing.T) {
	each(t, 4, 1, func(t *testing.T, c *gputest.Context) {
		texel(c, gl.RGBA, white)
		c.Enable(gl.TEXTURE_2D)
		c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP)
		half := rgba{128, 128, 128, 128}
		for _, filter := range []int32{gl.LINEAR, gl.LINEAR_MIPMAP_LINEAR} {
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter)
			sampleAt(c, 0, -3)
			sampleAt(c, 1, 0.5)
			sampleAt(c, 2, 7)
			expectRow(t, c, half, white, half)
		}

		c.Program("void main() { gl_Position = ftransform(); }",
			"uniform sampler2D unit; vec4 far(sampler2D s) { return texture2D(s, vec2(9, 0.5)); } void main() { gl_FragColor = far(unit); }")
		square(c, 1)
		c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_BORDER)
		square(c, 2)
		c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP)
		c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
		square(c, 3)
		expectRow(t, c, half, half, blank, white)
	})
}

func TestUnitBiasAddsToTheTextures(t *testing.T) {
	each(t, 2, 2, func(t *testing.T, c *gputest.Context) {
		for level, color := range []rgba{red, green, blue} {
			side := int32(4 >> level)
			c.TexImage2D(gl.TEXTURE_2D, int32(level), gl.RGBA, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(slices.Repeat([]rgba{color}, 16)))
		}
		c.Enable(gl.TEXTURE_2D)
		c.TexParameterf(gl.TEXTURE_2D, gl.TEXTURE_LOD_BIAS, -1)
		for bias, want := range []rgba{red, green, blue} {
			c.TexEnvf(gl.TEXTURE_FILTER_CONTROL, gl.TEXTURE_LOD_BIAS, float32(bias))
			c.Begin(gl.TRIANGLES)
			for _, corner := range [][2]float32{{0, 0}, {2, 0}, {0, 2}} {
				c.TexCoord2f(corner[0], corner[1])
				c.Vertex2f(2*corner[0], 2*corner[1])
			}
			c.End()
			expectRow(t, c, want)
		}
	})
}

func texImage(c *gputest.Context, count int) []rgba {
	texels := make([]rgba, count)
	c.GetTexImage(gl.TEXTURE_2D, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(texels))
	return texels
}

func TestListsKeepTexelsAndBordersAreDropped(t *testing.T) {
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		texels := make([]rgba, 12)
		texels[5], texels[6] = red, green
		c.NewList(1, gl.COMPILE)
		c.TexImage2D(gl.PROXY_TEXTURE_2D, 0, gl.RGBA, 8, 8, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Pointer{})
		c.TexImage2D(gl.TEXTURE_2D, 0, 4, 4, 3, 1, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(texels))
		c.Buffer(gl.PIXEL_UNPACK_BUFFER, gputest.Bytes([]rgba{white, blue}))
		c.PixelStorei(gl.UNPACK_SKIP_PIXELS, 1)
		c.TexSubImage2D(gl.TEXTURE_2D, 0, 1, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Offset(0))
		c.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.RGBA, frontend.Offset(0))
		c.EndList()
		c.ExpectError(gl.NO_ERROR)
		width := []int32{0}
		c.GetTexLevelParameteriv(gl.PROXY_TEXTURE_2D, 0, gl.TEXTURE_WIDTH, width)
		expectValues(t, width, 8)
		clear(texels)
		c.BufferSubData(gl.PIXEL_UNPACK_BUFFER, 0, make([]byte, 8))
		c.CallList(1)
		c.ExpectError(gl.INVALID_ENUM)
		expectValues(t, texImage(c, 2), red, blue)
	})
}

// The expected colors are those of GL 2.1, table 3.20.
func TestLegacyFormatsAreSampledAndDrawnTo(t *testing.T) {
	given := rgba{255, 0, 0, 102}
	for want, formats := range map[rgba][]gl.Enum{
		{0, 0, 0, 102}:       {gl.ALPHA, gl.ALPHA16, gl.ALPHA16F_ARB, gl.ALPHA16_SNORM},
		{255, 255, 255, 255}: {gl.LUMINANCE8, gl.SLUMINANCE, gl.INTENSITY32F_ARB},
		{255, 255, 255, 102}: {2, gl.COMPRESSED_LUMINANCE_ALPHA, gl.SLUMINANCE8_ALPHA8, gl.LUMINANCE_ALPHA_SNORM},
	} {
		each(t, 2, 1, func(t *testing.T, c *gputest.Context) {
			c.Program("void main() { gl_Position = ftransform(); }", "uniform sampler2D unit; void main() { gl_FragColor = texture2D(unit, vec2(0.5)); }")
			for _, format := range formats {
				name := texel(c, format, given)
				square(c, 0)
				c.BindFramebuffer(gl.FRAMEBUFFER, 1)
				c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, name, 0)
				c.BindFramebuffer(gl.FRAMEBUFFER, 0)
				square(c, 1)
				expectRow(t, c, want, want)
			}
			c.UseProgram(0)
			name := texel(c, formats[0], blank)
			c.BindFramebuffer(gl.FRAMEBUFFER, 1)
			c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, name, 0)
			drawRow(c, 0, given)
			expectValues(t, texImage(c, 1), rgba{want[0], 0, 0, want[3]})
		})
	}
}

func TestLegacyFormatsInBufferTextures(t *testing.T) {
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.Program("#version 150 compatibility\nvoid main() { gl_Position = ftransform(); }",
			"#version 150\nuniform samplerBuffer unit; out vec4 color; void main() { color = texelFetch(unit, 1); }")
		buffer := c.Buffer(gl.TEXTURE_BUFFER, []byte{10, 20, 30, 40})
		for format, want := range map[gl.Enum]rgba{
			gl.ALPHA8: {0, 0, 0, 20}, gl.LUMINANCE8: {20, 20, 20, 255}, gl.INTENSITY8: {20, 20, 20, 20}, gl.LUMINANCE8_ALPHA8: {30, 30, 30, 40},
		} {
			c.TexBuffer(gl.TEXTURE_BUFFER, format, buffer)
			square(c, 0)
			expectRow(t, c, want)
		}
		c.TexBuffer(gl.TEXTURE_BUFFER, gl.ALPHA8, buffer)
		square(c, 0)
		c.BufferSubData(gl.TEXTURE_BUFFER, 1, []byte{99})
		square(c, 0)
		expectRow(t, c, rgba{0, 0, 0, 99})
	})
}

// EXT_texture_compression_s3tc gives DXT3 colors of 5, 6 and 5 bits, and 4 bits of alpha.
func TestBlocksReportTheirOwnResolution(t *testing.T) {
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		texel(c, gl.COMPRESSED_RGBA_S3TC_DXT3_EXT, red)
		sizes := make([]int32, 4)
		for i := range sizes {
			c.GetTexLevelParameteriv(gl.TEXTURE_2D, 0, gl.TEXTURE_RED_SIZE+gl.Enum(i), sizes[i:])
		}
		expectValues(t, sizes, 5, 6, 5, 4)
	})
}

func TestSignedTexelsDarken(t *testing.T) {
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.LUMINANCE8_SNORM, 1, 1, 0, gl.LUMINANCE, gl.FLOAT, frontend.Slice([]float32{-0.2}))
		c.Enable(gl.TEXTURE_2D)
		c.TexEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.ADD)
		square(c, 0)
		expectRow(t, c, rgba{204, 204, 204, 255})
	})
}
