package images

import (
	"bytes"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func newView(c *context, target gl.Enum, of uint32, format gl.Enum, level, layer, layers uint32) uint32 {
	view := one(c.GenTextures)
	c.TextureView(view, target, of, format, level, 99, layer, layers)
	c.BindTexture(target, view)
	c.TexParameteri(target, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
	c.TexParameteri(target, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	return view
}

func texelOf(c *context, texture uint32, level, x, y, z int32) (texel rgba) {
	c.GetTextureSubImage(texture, level, x, y, z, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, 4, frontend.Slice(texel[:]))
	return texel
}

func expectTexel(c *context, t *testing.T, texture uint32, level, x, y, z int32, want rgba) {
	t.Helper()
	if got := texelOf(c, texture, level, x, y, z); got != want {
		t.Errorf("texel (%d, %d, %d) of level %d is %v, want %v", x, y, z, level, got, want)
	}
}

func TestViewsShareTexels(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		array := newTexture(c, gl.TEXTURE_2D_ARRAY)
		c.TexStorage3D(gl.TEXTURE_2D_ARRAY, 2, gl.RGBA8, 4, 4, 8)
		c.TexSubImage3D(gl.TEXTURE_2D_ARRAY, 1, 0, 0, 3, 2, 2, 1, gl.RGBA, gl.UNSIGNED_BYTE, solid(red, 4))
		c.TexParameteri(gl.TEXTURE_2D_ARRAY, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST)
		ofArray := useShader(c, "sampler2DArray", "texelFetch(s, ivec3(0, 0, 3), 1)")
		expectDrawn(c, t, red, 0)

		cube := newView(c, gl.TEXTURE_CUBE_MAP, array, gl.RGBA8, 1, 1, 6)
		useShader(c, "samplerCube", "texture(s, vec3(0, 1, 0))")
		expectDrawn(c, t, red, 0)

		word := newView(c, gl.TEXTURE_2D, cube, gl.R32UI, 0, 2, 1)
		expectAnswers(t, func(pname gl.Enum, out []int32) int { return c.GetTextureParameteriv(word, pname, out) }, integers{
			gl.TEXTURE_VIEW_MIN_LEVEL: {1}, gl.TEXTURE_VIEW_NUM_LEVELS: {1}, gl.TEXTURE_VIEW_MIN_LAYER: {3}, gl.TEXTURE_VIEW_NUM_LAYERS: {1},
			gl.TEXTURE_IMMUTABLE_LEVELS: {2},
		})
		newFramebuffer(c)
		c.FramebufferTexture(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, word, 0)
		c.ClearBufferuiv(gl.COLOR, 0, []uint32{0xff00ff00, 0, 0, 0})
		c.BindFramebuffer(gl.FRAMEBUFFER, 0)
		expectDrawn(c, t, green, 0)
		c.UseProgram(ofArray)
		expectDrawn(c, t, green, 0)

		c.DeleteTextures([]uint32{array, word})
		expectTexel(c, t, cube, 0, 1, 1, 2, green)
		expectTexel(c, t, cube, 0, 1, 1, 3, rgba{})
	})
}

func TestViewsOfCompressedTexturesShareBlocks(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		array, data, got := newTexture(c, gl.TEXTURE_2D_ARRAY), randomBytes(seeded(), 16), make([]byte, 32)
		c.TexStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.COMPRESSED_RGBA_BPTC_UNORM, 4, 4, 2)
		newView(c, gl.TEXTURE_2D, array, gl.COMPRESSED_SRGB_ALPHA_BPTC_UNORM, 0, 1, 1)
		c.CompressedTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 4, 4, gl.COMPRESSED_SRGB_ALPHA_BPTC_UNORM, 16, frontend.Slice(data))
		c.GetCompressedTexImage(gl.TEXTURE_2D_ARRAY, 0, frontend.Slice(got))
		expectBytes(t, "both layers", got, append(make([]byte, 16), data...), 0)
	})
}

func TestViewsAreChecked(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	array := newTexture(c, gl.TEXTURE_2D_ARRAY)
	c.TexStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, 4, 2, 6)
	for _, test := range []struct {
		target, format       gl.Enum
		level, layer, layers uint32
		want                 gl.Enum
	}{
		{gl.TEXTURE_3D, gl.RGBA8, 0, 0, 1, gl.INVALID_OPERATION}, {gl.TEXTURE_2D, gl.RG8, 0, 0, 1, gl.INVALID_OPERATION},
		{gl.TEXTURE_2D, gl.RGBA8, 1, 0, 1, gl.INVALID_VALUE}, {gl.TEXTURE_2D, gl.RGBA8, 0, 6, 1, gl.INVALID_VALUE},
		{gl.TEXTURE_2D, gl.RGBA8, 0, 0, 2, gl.INVALID_VALUE}, {gl.TEXTURE_CUBE_MAP, gl.RGBA8, 0, 1, 6, gl.INVALID_VALUE},
		{gl.TEXTURE_CUBE_MAP, gl.RGBA8, 0, 0, 6, gl.INVALID_OPERATION},
	} {
		view := one(c.GenTextures)
		c.TextureView(view, test.target, array, test.format, test.level, 1, test.layer, test.layers)
		if c.ExpectError(test.want); c.IsTexture(view) {
			t.Errorf("%+v made a texture", test)
		}
	}
}

func TestSamplingSelectsStencilOrUndecodedColors(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		useShader(c, "usampler2D", "vec4(texelFetch(s, xy, 0)) / 255.0")
		newTexture(c, gl.TEXTURE_2D)
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.STENCIL_INDEX8, 1, 1, 0, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, frontend.Slice([]byte{7}))
		expectDrawn(c, t, rgba{7, 0, 0, 1}, 0)
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.DEPTH24_STENCIL8, 1, 1, 0, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, frontend.Slice([]uint32{0xffffff09}))
		c.TexParameteri(gl.TEXTURE_2D, gl.DEPTH_STENCIL_TEXTURE_MODE, gl.STENCIL_INDEX)
		expectDrawn(c, t, rgba{9, 0, 0, 1}, 0)

		useShader(c, "sampler2D", "texture(s, vec2(0.5))")
		for _, format := range []gl.Enum{gl.SRGB8_ALPHA8, gl.COMPRESSED_SRGB_ALPHA_BPTC_UNORM} {
			if format != gl.SRGB8_ALPHA8 && c.Device() == gputest.Open(t, gputest.SwiftShader) {
				continue // it samples a compressed image in the image's format, whatever the view's
			}
			newTexture(c, gl.TEXTURE_2D)
			c.TexImage2D(gl.TEXTURE_2D, 0, format, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(rgba{187, 187, 187, 255}, 16))
			expectDrawn(c, t, rgba{127, 127, 127, 255}, 1)
			c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_SRGB_DECODE_EXT, gl.SKIP_DECODE_EXT)
			expectDrawn(c, t, rgba{187, 187, 187, 255}, 0)
		}
	})
}

// A clear must leave what an upload of the same pixel does.
func TestTextureClearsAgreeWithUploads(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *context) {
		c.PixelStorei(gl.UNPACK_ALIGNMENT, 1)
		c.PixelStorei(gl.PACK_ALIGNMENT, 1)
		random := seeded()
		for _, test := range []struct {
			internal, format, typ gl.Enum
			size                  int
		}{
			{gl.RGBA8, gl.BGRA, gl.UNSIGNED_BYTE, 4}, {gl.SRGB8, gl.RGB, gl.UNSIGNED_BYTE, 3}, {gl.RG32I, gl.RG_INTEGER, gl.INT, 8},
			{gl.R16_SNORM, gl.RED, gl.SHORT, 2}, {gl.RGB9_E5, gl.RGB, gl.UNSIGNED_INT_5_9_9_9_REV, 4},
			{gl.LUMINANCE8_ALPHA8, gl.LUMINANCE_ALPHA, gl.UNSIGNED_BYTE, 2}, {gl.ALPHA8, gl.ALPHA, gl.UNSIGNED_BYTE, 1},
			{gl.DEPTH_COMPONENT16, gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT, 2}, {gl.STENCIL_INDEX8, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, 1},
		} {
			var textures [2]uint32
			var got [2][]byte
			all, part := randomBytes(random, test.size), randomBytes(random, test.size)
			for i := range textures {
				textures[i], got[i] = newTexture(c, gl.TEXTURE_2D_ARRAY), make([]byte, 27*test.size)
				c.TexImage3D(gl.TEXTURE_2D_ARRAY, 0, test.internal, 3, 3, 3, 0, test.format, test.typ, frontend.Slice(bytes.Repeat([2][]byte{part, all}[i], 27)))
			}
			c.TexSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 1, 0, 1, 2, 2, 2, test.format, test.typ, frontend.Slice(bytes.Repeat(part, 8)))
			c.TexSubImage3D(gl.TEXTURE_2D_ARRAY, 0, 0, 2, 0, 1, 1, 1, test.format, test.typ, frontend.Slice(make([]byte, 8)))
			c.ClearTexImage(textures[0], 0, test.format, test.typ, frontend.Slice(all))
			c.ClearTexSubImage(textures[0], 0, 1, 0, 1, 2, 2, 2, test.format, test.typ, frontend.Slice(part))
			c.ClearTexSubImage(textures[0], 0, 0, 2, 0, 1, 1, 1, test.format, test.typ, noPixels)
			for i, texture := range textures {
				c.GetTextureImage(texture, 0, test.format, test.typ, int32(len(got[i])), frontend.Slice(got[i]))
			}
			expectBytes(t, test.internal.String(), got[0], got[1], 0)
		}
	})
}
