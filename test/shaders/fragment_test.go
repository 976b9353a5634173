package shaders

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestInterpolationOfParts(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.Program(glsl460+`layout(location = 0) in vec2 corner; out vec2 places[3]; flat out float level;
			void main() { places = vec2[](corner, 2 * corner, 4 * corner); level = 3; gl_Position = vec4(corner, 0, 1); }`,
			glsl460+verdict+`in vec2 places[3]; flat in float level;
			bool check() {
				// The one pixel spans -1 to 1, so a quarter of it is 0.5.
				return distance(interpolateAtOffset(places[zero + 2], vec2(0.25, -0.25)), vec2(2, -2)) < 0.01 &&
					abs(interpolateAtOffset(places[1].y, vec2(0, 0.25)) - 1) < 0.01 && interpolateAtCentroid(level) == 3;
			}`)
		expectGreen(c)
	})
}

func TestOneSampleIgnoresTheMask(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.Program(glsl460+quad, glsl460+verdict+`bool check() {
			gl_SampleMask[0] = zero;
			return gl_NumSamples == 1 && gl_SampleID == 0 && gl_SamplePosition == vec2(0.5) && gl_SampleMaskIn[0] == 1;
		}`)
		expectGreen(c)
	})
}

func TestSampleShadingInterpolatesAtSamples(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	var framebuffer, renderbuffer [1]uint32
	c.GenFramebuffers(framebuffer[:])
	c.GenRenderbuffers(renderbuffer[:])
	c.BindRenderbuffer(gl.RENDERBUFFER, renderbuffer[0])
	c.RenderbufferStorageMultisample(gl.RENDERBUFFER, 4, gl.RGBA8, 1, 1)
	c.BindFramebuffer(gl.FRAMEBUFFER, framebuffer[0])
	c.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, renderbuffer[0])
	c.Enable(gl.SAMPLE_SHADING)
	c.MinSampleShading(1)
	// None of the four standard samples lies at the center.
	c.Program(glsl460+"layout(location = 0) in vec2 corner; out vec2 place; void main() { place = corner; gl_Position = vec4(corner, 0, 1); }",
		glsl460+verdict+"in vec2 place; bool check() { return length(place) > 0.1 && distance(2 * gl_FragCoord.xy - 1, place) < 0.01; }")
	c.DrawQuad()
	c.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
	c.BlitFramebuffer(0, 0, 1, 1, 0, 0, 1, 1, uint32(gl.COLOR_BUFFER_BIT), gl.NEAREST)
	c.BindFramebuffer(gl.FRAMEBUFFER, 0)
	c.ExpectPixel(0, 0, green, 0)
}

func TestFragmentReadsTheLayerThatIsIgnored(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	c.Program(glsl460+`#extension GL_ARB_shader_viewport_layer_array : require
		layout(location = 0) in vec2 corner; void main() { gl_Layer = 3; gl_Position = vec4(corner, 0, 1); }`,
		glsl460+verdict+"bool check() { return gl_Layer == 3; }")
	expectGreen(c)
}

func TestComponentsShareALocation(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	c.Program(glsl460+`layout(location = 0) in float x; layout(location = 0, component = 1) in float y;
		void main() { gl_Position = vec4(x, y, 0, 1); }`,
		glsl460+`layout(location = 0, component = 1) out vec2 middle; layout(location = 0) out float red; layout(location = 0, component = 3) out float alpha;
		void main() { middle = vec2(0.4, 0.6); red = 0.2; alpha = 0.8; }`)
	c.DrawQuad()
	c.ExpectPixel(0, 0, [4]uint8{51, 102, 153, 204}, 1)
}

// The order of the texels is that of OpenGL 4.6, section 11.1.3.5.
func TestGatherFromARectangle(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.TexImage2D(gl.TEXTURE_RECTANGLE, 0, gl.RG32I, 3, 2, 0, gl.RG_INTEGER, gl.INT, frontend.Slice([]int32{0, 1, 0, 2, 0, 3, 0, 4, 0, 5, 0, 6}))
		c.TexParameteri(gl.TEXTURE_RECTANGLE, gl.TEXTURE_MIN_FILTER, int32(gl.NEAREST))
		c.TexParameteri(gl.TEXTURE_RECTANGLE, gl.TEXTURE_MAG_FILTER, int32(gl.NEAREST))
		c.Program(glsl460+quad, glsl460+verdict+`uniform isampler2DRect s; bool check() {
			return textureGather(s, vec2(1), 1) == ivec4(4, 5, 2, 1) && textureGatherOffset(s, vec2(1), ivec2(zero + 1, 0), 1) == ivec4(5, 6, 3, 2) &&
				textureGatherOffsets(s, vec2(1), ivec2[](ivec2(2, 1), ivec2(0), ivec2(1, 0), ivec2(0, 1)), 1) == ivec4(6, 1, 2, 4);
		}`)
		expectGreen(c)
	})
}

func TestFetchSeesEarlierDraws(t *testing.T) {
	const fetch = "#extension GL_EXT_shader_framebuffer_fetch : require\nprecision highp float;\n"
	c := gputest.New(t, frontend.ES3, 1, 1)
	c.ClearColor(0.2, 0.4, 0.6, 0.8)
	c.Clear(uint32(gl.COLOR_BUFFER_BIT))
	c.Program(essl3+quad, "#version 300 es\n"+fetch+"inout vec4 color; void main() { color = color.gbar; }")
	c.DrawQuad()
	c.DrawQuad()
	c.ExpectPixel(0, 0, [4]uint8{153, 204, 51, 102}, 1)
	c.Program("attribute vec2 corner; void main() { gl_Position = vec4(corner, 0, 1); }", fetch+"void main() { gl_FragColor = 1.0 - gl_LastFragData[0]; }")
	c.DrawQuad()
	c.ExpectPixel(0, 0, [4]uint8{102, 51, 204, 153}, 1)
}

// The colors follow from OpenGL ES 3.2, section 15.1.5, for an opaque source (0.2, 0.6, 1) over (0.4, 0.2, 0.8).
func TestAdvancedBlending(t *testing.T) {
	gputest.EachAt(t, frontend.ES3, 32, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.Program("#version 320 es\n"+quad, `#version 320 es
			layout(blend_support_all_equations) out; out highp vec4 color; void main() { color = vec4(0.2, 0.6, 1, 1); }`)
		c.Enable(gl.BLEND)
		blend := func(equation gl.Enum, alpha float32, want [4]uint8) {
			c.ClearColor(0.4*alpha, 0.2*alpha, 0.8*alpha, alpha)
			c.Clear(uint32(gl.COLOR_BUFFER_BIT))
			c.BlendEquation(equation)
			c.DrawQuad()
			c.ExpectPixel(0, 0, want, 2)
		}
		blend(gl.MULTIPLY, 1, [4]uint8{20, 31, 204, 255})
		blend(gl.MULTIPLY, 0.5, [4]uint8{36, 92, 230, 255})
		blend(gl.COLORBURN, 1, [4]uint8{0, 0, 204, 255})
		blend(gl.SOFTLIGHT, 1, [4]uint8{65, 64, 228, 255})
		blend(gl.HSL_COLOR, 1, [4]uint8{0, 103, 205, 255})
	})
}
