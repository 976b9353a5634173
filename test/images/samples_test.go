package images

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestImplicitSamplesResolveWhenTheTextureIsUsed(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		sampling := useShader(c, "sampler2D", "texelFetch(s, xy, 0)")
		expectDrawn(c, t, black, 0)
		// The quad covers the left half of the pixel, and so two of its four samples.
		half := c.Program(header(c)+"layout(location = 0) in vec2 p; void main() { gl_Position = vec4(p.x - 1.0, p.y, 0, 1); }",
			header(c)+"out vec4 color; void main() { color = vec4(0, 1, 0, 1); }")
		texture, framebuffer := newTexture(c, gl.TEXTURE_2D), newFramebuffer(c)
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, solid(red, 1))
		c.FramebufferTexture2DMultisampleEXT(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0, 4)
		attachRenderbuffer(c, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT16, 4, 1, 1)
		expectAnswers(t, c.GetIntegerv, integers{gl.SAMPLES: {4}})
		expectDrawn(c, t, rgba{128, 128, 0, 255}, 1)

		c.TexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, solid(blue, 1))
		for _, want := range []rgba{{0, 128, 128, 255}, {0, 128, 0, 255}} {
			c.UseProgram(half)
			c.DrawQuad()
			c.BindFramebuffer(gl.FRAMEBUFFER, 0)
			c.UseProgram(sampling)
			expectDrawn(c, t, want, 1)
			c.BindFramebuffer(gl.FRAMEBUFFER, framebuffer)
			clearTo(c, black)
		}
	})
}

func TestMultiviewReachesOnlyItsLayers(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	texture := newTexture(c, gl.TEXTURE_2D_ARRAY)
	c.TexStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, 1, 1, 4)
	newFramebuffer(c)
	c.FramebufferTextureMultiviewOVR(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, 3, 2)
	expectStatus(c, t, gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT)
	c.FramebufferTextureMultiviewOVR(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, 0, 1, 2)
	clearTo(c, blue)
	for layer, want := range []rgba{{}, blue, blue, {}} {
		expectTexel(c, t, texture, 0, 0, 0, int32(layer), want)
	}
	const header = "#version 330\n#extension GL_OVR_multiview2 : require\n"
	c.Program(header+"layout(num_views = 2) in; layout(location = 0) in vec2 p; void main() { gl_Position = vec4(p, 0, 1); }",
		header+"out vec4 color; void main() { color = vec4(gl_ViewID_OVR == 0u, gl_ViewID_OVR == 1u, 0, 1); }")
	c.DrawQuad()
	for layer, want := range []rgba{{}, red, green, {}} {
		expectTexel(c, t, texture, 0, 0, 0, int32(layer), want)
	}
	attachRenderbuffer(c, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT16, 0, 1, 1)
	expectStatus(c, t, gl.FRAMEBUFFER_INCOMPLETE_VIEW_TARGETS_OVR)
}

func TestESReadsDepthAndStencil(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *context) {
		c.ClearBufferfi(gl.DEPTH_STENCIL, 0, 0.2, 5)
		got := make([]byte, 4)
		c.ReadPixels(0, 0, 1, 1, gl.DEPTH_COMPONENT, gl.UNSIGNED_SHORT, frontend.Slice(got))
		c.ReadPixels(0, 0, 1, 1, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE, frontend.Slice(got[2:]))
		expectBytes(t, "depth and stencil", got, []byte{0x33, 0x33, 5, 0}, 0)
		c.ReadPixels(0, 0, 1, 1, gl.DEPTH_COMPONENT, gl.FLOAT, frontend.Slice(got))
		c.ExpectError(gl.INVALID_OPERATION)
	})
}
