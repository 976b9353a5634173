package images

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func useImageShader(c *context, declarations, statements string) {
	c.Program(vertexShader(c), "#version 430\n"+declarations+" out vec4 color; void main() { ivec2 xy = ivec2(gl_FragCoord.xy); "+statements+" }")
}

func TestShadersReachALayerInAnotherFormat(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 43, 1, 1, func(t *testing.T, c *context) {
		useImageShader(c, "layout(r32ui, binding = 3) uniform uimage2D i;", "color = unpackUnorm4x8(imageAtomicExchange(i, xy, 0xffff0000u));")
		for _, target := range []gl.Enum{gl.TEXTURE_2D_ARRAY, gl.TEXTURE_CUBE_MAP_ARRAY} {
			texture := newTexture(c, target)
			c.TexStorage3D(target, 2, gl.RGBA8, 2, 2, 6)
			c.ClearTexImage(texture, 1, gl.RGBA, gl.UNSIGNED_BYTE, solid(red, 1))
			c.BindImageTexture(3, texture, 1, false, 4, gl.READ_WRITE, gl.R32UI)
			expectDrawn(c, t, red, 0)
			c.MemoryBarrier(gl.ALL_BARRIER_BITS)
			expectTexel(c, t, texture, 1, 0, 0, 4, blue)
			expectTexel(c, t, texture, 1, 0, 0, 3, red)
		}
	})
}

func TestInvalidImageUnitsReadZeroAndKeepNothing(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 43, 1, 1, func(t *testing.T, c *context) {
		useImageShader(c, "layout(rgba8) uniform image2D i;", "color = vec4(imageLoad(i, xy).rgb, 1); imageStore(i, xy, vec4(1));")
		texture := newTexture(c, gl.TEXTURE_2D_ARRAY)
		c.TexImage3D(gl.TEXTURE_2D_ARRAY, 0, gl.RGBA8, 1, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(red, 1))
		for _, unit := range []struct {
			texture      uint32
			level, layer int32
			format       gl.Enum
		}{{0, 0, 0, gl.RGBA8}, {texture, 1, 0, gl.RGBA8}, {texture, 0, 1, gl.RGBA8}, {texture, 0, 0, gl.RG32F}} {
			c.BindImageTexture(0, unit.texture, unit.level, false, unit.layer, gl.READ_WRITE, unit.format)
			expectDrawn(c, t, black, 0)
			c.MemoryBarrier(gl.ALL_BARRIER_BITS)
		}
		expectTexel(c, t, texture, 0, 0, 0, 0, red)
		c.DeleteTextures([]uint32{texture})
		expectAnswers(t, func(pname gl.Enum, out []int32) int { return c.GetIntegeri_v(pname, 0, out) }, integers{
			gl.IMAGE_BINDING_NAME: {0}, gl.IMAGE_BINDING_ACCESS: {gl.READ_ONLY}, gl.IMAGE_BINDING_FORMAT: {gl.R8},
		})
	})
}

func TestFramebufferWithoutAttachmentsRunsEachFragment(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 43, 1, 1, func(t *testing.T, c *context) {
		useImageShader(c, "layout(r32ui) uniform uimageBuffer i;", "imageAtomicAdd(i, 1, 1u);")
		texture, counts := one(c.GenTextures), make([]uint32, 2)
		c.BindTexture(gl.TEXTURE_BUFFER, texture)
		c.TexBuffer(gl.TEXTURE_BUFFER, gl.R32UI, c.Buffer(gl.TEXTURE_BUFFER, gputest.Bytes(counts)))
		c.BindImageTextures(0, 1, []uint32{texture})
		newFramebuffer(c)
		c.FramebufferParameteri(gl.FRAMEBUFFER, gl.FRAMEBUFFER_DEFAULT_WIDTH, 5)
		expectStatus(c, t, gl.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT)
		c.FramebufferParameteri(gl.FRAMEBUFFER, gl.FRAMEBUFFER_DEFAULT_HEIGHT, 3)
		c.Viewport(0, 0, 8, 8)
		for _, want := range []uint32{15, 30} {
			c.DrawQuad()
			c.MemoryBarrier(gl.ALL_BARRIER_BITS)
			if c.GetBufferSubData(gl.TEXTURE_BUFFER, 0, gputest.Bytes(counts)); counts[0] != 0 || counts[1] != want {
				t.Errorf("the buffer holds %v, want [0 %d]", counts, want)
			}
		}
	})
}

func TestBufferTexturesHaveThreeComponents(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *context) {
		useShader(c, "samplerBuffer", "texelFetch(s, 1)")
		c.TexBuffer(gl.TEXTURE_BUFFER, gl.RGB32F, c.Buffer(gl.TEXTURE_BUFFER, gputest.Bytes([]float32{1, 0, 0, 0, 1, 0})))
		expectDrawn(c, t, green, 0)
	})
}

func TestFormatQueriesDependOnTheTarget(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	of := func(target, format gl.Enum) func(gl.Enum, []int32) int {
		return func(pname gl.Enum, out []int32) int { return c.GetInternalformativ(target, format, pname, out) }
	}
	expectAnswers(t, of(gl.TEXTURE_2D, gl.RG16F), integers{
		gl.INTERNALFORMAT_SUPPORTED: {gl.TRUE}, gl.INTERNALFORMAT_GREEN_SIZE: {16}, gl.INTERNALFORMAT_BLUE_TYPE: {gl.NONE}, gl.MAX_DEPTH: {0},
		gl.VIEW_COMPATIBILITY_CLASS: {gl.VIEW_CLASS_32_BITS}, gl.IMAGE_COMPATIBILITY_CLASS: {gl.IMAGE_CLASS_2_X_16}, gl.IMAGE_TEXEL_SIZE: {32},
		gl.FILTER: {gl.FULL_SUPPORT}, gl.SHADER_IMAGE_ATOMIC: {gl.NONE}, gl.NUM_SAMPLE_COUNTS: {0},
	})
	expectAnswers(t, of(gl.TEXTURE_2D_ARRAY, gl.COMPRESSED_RGBA_ASTC_8x5), integers{
		gl.TEXTURE_COMPRESSED_BLOCK_WIDTH: {8}, gl.TEXTURE_COMPRESSED_BLOCK_HEIGHT: {5}, gl.TEXTURE_COMPRESSED_BLOCK_SIZE: {16},
		gl.VIEW_COMPATIBILITY_CLASS: {gl.VIEW_CLASS_ASTC_8x5_RGBA}, gl.FRAMEBUFFER_RENDERABLE: {gl.NONE},
	})
	expectAnswers(t, of(gl.TEXTURE_3D, gl.DEPTH_COMPONENT16), integers{gl.INTERNALFORMAT_SUPPORTED: {gl.FALSE}, gl.MAX_WIDTH: {0}})
}
