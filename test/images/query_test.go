package images

import (
	"math"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// expectAnswers asks a query for each parameter name.
func expectAnswers[T comparable](t *testing.T, query func(pname gl.Enum, out []T) int, answers map[gl.Enum][]T) {
	t.Helper()
	for pname, want := range answers {
		got := make([]T, 4)
		if got = got[:query(pname, got)]; !slices.Equal(got, want) {
			t.Errorf("%v is %v, want %v", pname, got, want)
		}
	}
}

type integers = map[gl.Enum][]int32

func TestTextureParametersComeBack(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	texture := one(func(names []uint32) { c.CreateTextures(gl.TEXTURE_1D_ARRAY, names) })
	c.TextureStorage2D(texture, 3, gl.RG16I, 8, 5)
	c.TextureParameterf(texture, gl.TEXTURE_MIN_LOD, 2.6)
	c.TextureParameteriv(texture, gl.TEXTURE_SWIZZLE_RGBA, []int32{gl.ONE, gl.RED, gl.ZERO, gl.BLUE})
	c.TextureParameterIiv(texture, gl.TEXTURE_BORDER_COLOR, []int32{-1, math.MaxInt32, 2, 3})
	expectAnswers(t, func(pname gl.Enum, out []int32) int { return c.GetTextureParameterIiv(texture, pname, out) }, integers{
		gl.TEXTURE_MIN_LOD: {3}, gl.TEXTURE_MAX_LEVEL: {1000}, gl.TEXTURE_SWIZZLE_G: {gl.RED}, gl.TEXTURE_WRAP_R: {gl.REPEAT},
		gl.TEXTURE_BORDER_COLOR: {-1, math.MaxInt32, 2, 3}, gl.TEXTURE_IMMUTABLE_LEVELS: {3}, gl.TEXTURE_TARGET: {gl.TEXTURE_1D_ARRAY},
	})
	// The height of a 1D array counts layers, which a mipmap keeps.
	expectAnswers(t, func(pname gl.Enum, out []int32) int { return c.GetTextureLevelParameteriv(texture, 1, pname, out) }, integers{
		gl.TEXTURE_WIDTH: {4}, gl.TEXTURE_HEIGHT: {5}, gl.TEXTURE_DEPTH: {1}, gl.TEXTURE_INTERNAL_FORMAT: {gl.RG16I},
		gl.TEXTURE_GREEN_SIZE: {16}, gl.TEXTURE_GREEN_TYPE: {gl.INT}, gl.TEXTURE_BLUE_SIZE: {0}, gl.TEXTURE_BLUE_TYPE: {gl.NONE},
	})
}

func TestSamplerBorderColorIsNormalized(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	sampler := one(c.CreateSamplers)
	c.SamplerParameteriv(sampler, gl.TEXTURE_BORDER_COLOR, []int32{math.MaxInt32, 0, math.MinInt32, 0})
	expectAnswers(t, func(pname gl.Enum, out []float32) int { return c.GetSamplerParameterfv(sampler, pname, out) }, map[gl.Enum][]float32{
		gl.TEXTURE_BORDER_COLOR: {1, 0, -1, 0}, gl.TEXTURE_MIN_LOD: {-1000}, gl.TEXTURE_MIN_FILTER: {gl.NEAREST_MIPMAP_LINEAR},
	})
	c.BindSamplers(2, 1, []uint32{sampler})
	c.ActiveTexture(gl.TEXTURE2)
	expectAnswers(t, c.GetIntegerv, integers{gl.SAMPLER_BINDING: {int32(sampler)}, gl.ACTIVE_TEXTURE: {gl.TEXTURE2}})
}

func TestFramebufferQueries(t *testing.T) {
	c := gputest.NewWith(t, gputest.Lavapipe, frontend.Config{}, frontend.SurfaceConfig{Width: 1, Height: 1, Color: gl.RGB565, DepthBits: 16})
	attachment := func(name gl.Enum) func(gl.Enum, []int32) int {
		return func(pname gl.Enum, out []int32) int {
			return c.GetFramebufferAttachmentParameteriv(gl.FRAMEBUFFER, name, pname, out)
		}
	}
	expectAnswers(t, c.GetIntegerv, integers{
		gl.GREEN_BITS: {6}, gl.ALPHA_BITS: {0}, gl.DEPTH_BITS: {16}, gl.STENCIL_BITS: {0}, gl.SAMPLES: {0}, gl.DRAW_BUFFER0: {gl.BACK},
		gl.IMPLEMENTATION_COLOR_READ_FORMAT: {gl.RGB}, gl.IMPLEMENTATION_COLOR_READ_TYPE: {gl.UNSIGNED_SHORT_5_6_5},
	})
	expectAnswers(t, attachment(gl.BACK), integers{gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: {gl.FRAMEBUFFER_DEFAULT}})
	expectAnswers(t, attachment(gl.STENCIL), integers{gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE: {gl.NONE}})

	newFramebuffer(c)
	renderbuffer := attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, gl.SRGB8_ALPHA8, 3, 2, 1)
	expectAnswers(t, c.GetIntegerv, integers{gl.SAMPLES: {4}, gl.SAMPLE_BUFFERS: {1}, gl.READ_BUFFER: {gl.COLOR_ATTACHMENT0}})
	expectAnswers(t, attachment(gl.COLOR_ATTACHMENT0), integers{
		gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME: {int32(renderbuffer)}, gl.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING: {gl.SRGB},
		gl.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE: {gl.UNSIGNED_NORMALIZED}, gl.FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE: {8},
	})
	expectAnswers(t, func(pname gl.Enum, out []int32) int { return c.GetRenderbufferParameteriv(gl.RENDERBUFFER, pname, out) }, integers{
		gl.RENDERBUFFER_WIDTH: {2}, gl.RENDERBUFFER_SAMPLES: {4}, gl.RENDERBUFFER_INTERNAL_FORMAT: {gl.SRGB8_ALPHA8}, gl.RENDERBUFFER_DEPTH_SIZE: {0},
	})
	// ES 3.0 has no multisampled integer formats.
	es30 := gputest.NewAt(t, frontend.ES3, 30, 1, 1)
	expectAnswers(t, func(pname gl.Enum, out []int32) int {
		return es30.GetInternalformativ(gl.RENDERBUFFER, gl.R8I, pname, out)
	}, integers{
		gl.NUM_SAMPLE_COUNTS: {0}, gl.SAMPLES: {},
	})

	clearTo(c, green)
	picture, err := c.DrawImage()
	if err != nil {
		t.Fatal(err)
	}
	expectBytes(t, "the draw buffer's image", picture.Pix, gputest.Bytes([]rgba{green, green}), 0)
}

func TestGenericCompressedFormatReportsItsBase(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	for generic, base := range map[gl.Enum]int32{gl.COMPRESSED_RG: gl.RG, gl.COMPRESSED_SLUMINANCE_ALPHA: gl.LUMINANCE_ALPHA} {
		define(0, generic, 4, gl.RGBA, gl.UNSIGNED_BYTE)(c)
		expectAnswers(t, func(pname gl.Enum, out []int32) int { return c.GetTexLevelParameteriv(gl.TEXTURE_2D, 0, pname, out) }, integers{
			gl.TEXTURE_INTERNAL_FORMAT: {base}, gl.TEXTURE_COMPRESSED: {gl.FALSE},
		})
	}
}

func TestSignedComponents(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	newFramebuffer(c)
	for format, want := range map[gl.Enum][]int32{
		gl.RGBA8: {0, 0, 0, 0}, gl.RG8I: {1, 1, 0, 0}, gl.R11F_G11F_B10F: {0, 0, 0, 0},
		gl.LUMINANCE16F_ARB: {1, 1, 1, 0}, gl.INTENSITY16F_ARB: {1, 1, 1, 1},
	} {
		attachRenderbuffer(c, gl.COLOR_ATTACHMENT0, format, 0, 1, 1)
		expectAnswers(t, c.GetIntegerv, integers{gl.RGBA_SIGNED_COMPONENTS_EXT: want})
	}
}
