package images

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestESTakesTenBitTexels(t *testing.T) {
	gputest.Each(t, frontend.ES2, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.Program("attribute vec4 at; void main() { gl_Position = at; }",
			"uniform sampler2D image; void main() { gl_FragColor = texture2D(image, vec2(0.5)); }")
		texel := frontend.Slice([]uint32{1<<30 | 1023<<10 | 341})
		for _, test := range []struct {
			internal, format gl.Enum
			alpha            uint8
		}{{gl.RGBA, gl.RGBA, 85}, {gl.RGB10_A2, gl.RGBA, 85}, {gl.RGB, gl.RGB, 255}, {gl.RGB10, gl.RGB, 255}, {gl.RGB8, gl.RGB, 255}} {
			c.TexImage2D(gl.TEXTURE_2D, 0, test.internal, 1, 1, 0, test.format, gl.UNSIGNED_INT_2_10_10_10_REV, texel)
			c.DrawQuad()
			c.ExpectPixel(0, 0, [4]uint8{85, 255, 0, test.alpha}, 1)
		}
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGB10, 1, 1, 0, gl.RGBA, gl.UNSIGNED_INT_2_10_10_10_REV, texel)
		c.ExpectError(gl.INVALID_OPERATION)
	})
}

// attachNew gives a new framebuffer a renderbuffer of 2×2 pixels, and returns that.
func attachNew(c *gputest.Context, samples int32, format gl.Enum) uint32 {
	var framebuffer, name [1]uint32
	c.GenFramebuffers(framebuffer[:])
	c.BindFramebuffer(gl.FRAMEBUFFER, framebuffer[0])
	c.GenRenderbuffers(name[:])
	c.BindRenderbuffer(gl.RENDERBUFFER, name[0])
	c.RenderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, 2, 2)
	c.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, name[0])
	return name[0]
}

func TestScaledResolveFilters(t *testing.T) {
	gputest.Each(t, frontend.Core, 4, 4, func(t *testing.T, c *gputest.Context) {
		attachNew(c, 4, gl.RGBA8)
		c.Program("#version 330\nin vec4 at; void main() { gl_Position = at; }", "#version 330\nout vec4 color; void main() { color = vec4(1); }")
		c.Viewport(0, 0, 1, 2)
		c.DrawQuad()
		c.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
		c.BlitFramebuffer(0, 0, 2, 2, 0, 0, 4, 4, gl.COLOR_BUFFER_BIT, gl.SCALED_RESOLVE_NICEST_EXT)
		c.BindFramebuffer(gl.READ_FRAMEBUFFER, 0)
		for x, want := range []uint8{255, 191, 64, 0} {
			c.ExpectPixel(x, 1, [4]uint8{want, want, want, want}, 2)
		}
		c.BlitFramebuffer(0, 0, 1, 1, 2, 2, 4, 4, gl.COLOR_BUFFER_BIT, gl.SCALED_RESOLVE_FASTEST_EXT)
		c.ExpectError(gl.INVALID_OPERATION)
	})
}

func TestNVCopyNeedsOneFormat(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	other, source := attachNew(c, 0, gl.R32F), attachNew(c, 0, gl.RGBA8)
	c.ClearColor(1, 0, 1, 1)
	c.Clear(gl.COLOR_BUFFER_BIT)
	c.CopyImageSubDataNV(source, gl.RENDERBUFFER, 0, 0, 0, 0, attachNew(c, 0, gl.RGBA8), gl.RENDERBUFFER, 0, 1, 1, 0, 1, 1, 1)
	c.ExpectPixel(1, 1, [4]uint8{255, 0, 255, 255}, 0)
	c.CopyImageSubDataNV(source, gl.RENDERBUFFER, 0, 0, 0, 0, other, gl.RENDERBUFFER, 0, 0, 0, 0, 1, 1, 1)
	c.ExpectError(gl.INVALID_OPERATION)
}
