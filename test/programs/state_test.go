package programs

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// blendFactor is the specification's table of factors, for one channel.
func blendFactor(factor gl.Enum, channel int, source, destination, constant [4]float64) float64 {
	return map[gl.Enum]float64{
		gl.ZERO: 0, gl.ONE: 1,
		gl.SRC_COLOR: source[channel], gl.ONE_MINUS_SRC_COLOR: 1 - source[channel],
		gl.DST_COLOR: destination[channel], gl.ONE_MINUS_DST_COLOR: 1 - destination[channel],
		gl.SRC_ALPHA: source[3], gl.ONE_MINUS_SRC_ALPHA: 1 - source[3],
		gl.DST_ALPHA: destination[3], gl.ONE_MINUS_DST_ALPHA: 1 - destination[3],
		gl.CONSTANT_COLOR: constant[channel], gl.ONE_MINUS_CONSTANT_COLOR: 1 - constant[channel],
		gl.CONSTANT_ALPHA: constant[3], gl.ONE_MINUS_CONSTANT_ALPHA: 1 - constant[3],
		gl.SRC_ALPHA_SATURATE: max(min(source[3], 1-destination[3]), float64(channel/3)),
	}[factor]
}

func TestBlendingFollowsTheEquations(t *testing.T) {
	factors := []gl.Enum{
		gl.ZERO, gl.ONE, gl.SRC_COLOR, gl.ONE_MINUS_SRC_COLOR, gl.DST_COLOR, gl.ONE_MINUS_DST_COLOR, gl.SRC_ALPHA,
		gl.ONE_MINUS_SRC_ALPHA, gl.DST_ALPHA, gl.ONE_MINUS_DST_ALPHA, gl.CONSTANT_COLOR, gl.ONE_MINUS_CONSTANT_COLOR,
		gl.CONSTANT_ALPHA, gl.ONE_MINUS_CONSTANT_ALPHA, gl.SRC_ALPHA_SATURATE,
	}
	equations := []gl.Enum{gl.FUNC_ADD, gl.FUNC_SUBTRACT, gl.FUNC_REVERSE_SUBTRACT, gl.MIN, gl.MAX}
	for _, format := range []gl.Enum{gl.RGBA8, gl.RGB8} {
		c := gputest.NewWith(t, gputest.Lavapipe, frontend.Config{}, frontend.SurfaceConfig{Width: 1, Height: 1, Color: format})
		p := newPainter(c)
		random := rand.New(rand.NewPCG(1, 2))
		for i, factor := range factors {
			var bytes [3]rgba
			var colors [3][4]float64
			for j := range 12 {
				bytes[j/4][j%4] = uint8(random.Uint32())
				colors[j/4][j%4] = float64(bytes[j/4][j%4]) / 255
			}
			source, destination, constant := colors[0], colors[1], colors[2]
			if format == gl.RGB8 {
				destination[3] = 1
			}
			used := [4]gl.Enum{factor, factors[random.IntN(15)], factors[random.IntN(15)], factors[14-i]}
			modes := [2]gl.Enum{equations[i%3], equations[i%5]}
			c.Disable(gl.BLEND)
			p.paint(bytes[1], 0)
			c.Enable(gl.BLEND)
			c.BlendColor(float32(constant[0]), float32(constant[1]), float32(constant[2]), float32(constant[3]))
			c.BlendFuncSeparate(used[0], used[1], used[2], used[3])
			c.BlendEquationSeparate(modes[0], modes[1])
			p.paint(bytes[0], 0)

			var want rgba
			for k := range want {
				s := source[k] * blendFactor(used[k/3*2], k, source, destination, constant)
				d := destination[k] * blendFactor(used[k/3*2+1], k, source, destination, constant)
				value := map[gl.Enum]float64{
					gl.FUNC_ADD: s + d, gl.FUNC_SUBTRACT: s - d, gl.FUNC_REVERSE_SUBTRACT: d - s,
					gl.MIN: min(source[k], destination[k]), gl.MAX: max(source[k], destination[k]),
				}[modes[k/3]]
				want[k] = uint8(math.Round(255 * max(0, min(value, 1))))
			}
			if format == gl.RGB8 {
				want[3] = 255
			}
			c.ExpectPixel(0, 0, want, 2)
		}
	}
}

func TestDualSourceBlending(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	shade(c, `layout(location=0, index=0) out vec4 color; layout(location=0, index=1) out vec4 weight;
		void main() { color = vec4(1); weight = vec4(0.2, 0.4, 0.6, 1); }`)
	c.DrawQuad()
	c.ExpectPixel(0, 0, rgba{255, 255, 255, 255}, 0)
	c.Enable(gl.BLEND)
	c.BlendFunc(gl.SRC1_COLOR, gl.ZERO)
	c.DrawQuad()
	c.ExpectPixel(0, 0, rgba{51, 102, 153, 255}, 1)

	// Without a second output the result is undefined, but the Vulkan must be valid.
	for _, fragment := range []string{greenFragment, `void main() {}`} {
		shade(c, fragment)
		c.DrawQuad()
		c.Finish()
	}
}

func TestDualSourceBlendingForbidsASecondDrawBuffer(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	c.BindFramebuffer(gl.FRAMEBUFFER, generate(c.GenFramebuffers))
	attachments := []gl.Enum{gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1}
	for _, attachment := range attachments {
		renderbuffer := generate(c.CreateRenderbuffers)
		c.NamedRenderbufferStorage(renderbuffer, gl.RGBA8, 1, 1)
		c.FramebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, renderbuffer)
	}
	c.DrawBuffers(attachments)
	shade(c, `out vec4 pixels[2]; void main() { pixels[0] = pixels[1] = vec4(1); }`)
	c.Enable(gl.BLEND)
	for buffer := range uint32(2) {
		c.BlendFunc(gl.ONE, gl.ZERO)
		c.DrawQuad()
		c.ExpectError(gl.NO_ERROR)
		c.BlendFunci(buffer, gl.SRC1_COLOR, gl.ZERO)
		c.DrawQuad()
		c.ExpectError(gl.INVALID_OPERATION)
	}
}

func TestLogicOpReplacesBlending(t *testing.T) {
	p := newPainter(gputest.New(t, frontend.Core, 1, 1))
	p.paint(rgba{0xF0, 0xFF, 0, 0x0F}, 0)
	p.Enable(gl.BLEND)
	p.BlendFunc(gl.ZERO, gl.ZERO)
	p.Enable(gl.COLOR_LOGIC_OP)
	p.LogicOp(gl.XOR)
	p.paint(rgba{0x3C, 0xFF, 0x11, 0}, 0)
	p.ExpectPixel(0, 0, rgba{0xCC, 0, 0x11, 0x0F}, 0)
}

func TestDepthComparisons(t *testing.T) {
	// Whether a nearer, an equal and a further fragment passes.
	passes := map[gl.Enum][3]bool{
		gl.NEVER: {}, gl.LESS: {true, false, false}, gl.EQUAL: {false, true, false}, gl.LEQUAL: {true, true, false},
		gl.GREATER: {false, false, true}, gl.NOTEQUAL: {true, false, true}, gl.GEQUAL: {false, true, true}, gl.ALWAYS: {true, true, true},
	}
	p := newPainter(gputest.New(t, frontend.ES3, 1, 1))
	p.Enable(gl.DEPTH_TEST)
	for function, want := range passes {
		for i, depth := range []float32{-0.5, 0, 0.5} {
			p.DepthFunc(gl.ALWAYS)
			p.paint(red, 0)
			p.DepthFunc(function)
			p.paint(green, depth)
			expect(t, function.String(), p.Pixel(0, 0) == green, want[i])
		}
	}
}

func TestStencilReferenceClampsAndFacesDiffer(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *gputest.Context) {
		p := newPainter(c)
		clearAll(c)
		c.Enable(gl.STENCIL_TEST)
		c.StencilFunc(gl.ALWAYS, 0x100, 0xFF)
		c.StencilOpSeparate(gl.FRONT, gl.KEEP, gl.KEEP, gl.REPLACE)
		c.StencilOpSeparate(gl.BACK, gl.KEEP, gl.KEEP, gl.DECR)
		expect(t, "the reference", c.Integer(gl.STENCIL_REF), 255)
		p.paint(red, 0)
		c.FrontFace(gl.CW)
		p.paint(red, 0)
		c.StencilFunc(gl.EQUAL, 254, 0xFF)
		p.paint(green, 0)
		c.ExpectPixel(0, 0, green, 0)
	})
}

func TestCullingAndClipOrigin(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 2)
	c.Program(source(c, `layout(location=0) in vec2 at; out float y; void main() { y = at.y; gl_Position = vec4(at, 0, 1); }`),
		source(c, `in float y; out vec4 pixel; void main() { pixel = vec4(y > 0.0, gl_FrontFacing, 0, 1); }`))
	c.Enable(gl.CULL_FACE)
	c.DrawQuad()
	c.ExpectPixel(0, 0, green, 0)

	// ARB_clip_control turns the picture over and keeps the facing.
	c.ClipControl(gl.UPPER_LEFT, gl.NEGATIVE_ONE_TO_ONE)
	c.DrawQuad()
	c.ExpectPixel(0, 1, green, 0)

	clearAll(c)
	c.FrontFace(gl.CW)
	c.DrawQuad()
	c.ExpectPixel(0, 0, black, 0)
}

func TestDepthRangeAndClipDepth(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	shade(c, `out vec4 pixel; void main() { pixel = vec4(gl_FragCoord.z, gl_DepthRange.near, gl_DepthRange.far, gl_DepthRange.diff); }`)
	c.DrawQuad()
	c.ExpectPixel(0, 0, rgba{128, 0, 255, 255}, 1)
	c.DepthRange(0.2, 0.6)
	c.DrawQuad()
	c.ExpectPixel(0, 0, rgba{102, 51, 153, 102}, 1)
	c.ClipControl(gl.LOWER_LEFT, gl.ZERO_TO_ONE)
	c.DrawQuad()
	c.ExpectPixel(0, 0, rgba{51, 51, 153, 102}, 1)
}

func TestViewportAndScissorExtremes(t *testing.T) {
	gputest.Each(t, frontend.ES3, 4, 4, func(t *testing.T, c *gputest.Context) {
		p := newPainter(c)
		clearAll(c)
		for _, r := range [][4]int32{{0, 0, 0, 0}, {math.MaxInt32, math.MaxInt32, math.MaxInt32, 1}, {math.MinInt32, 0, 4, 4}} {
			c.Viewport(r[0], r[1], r[2], r[3])
			p.paint(red, 0)
		}
		c.Viewport(0, 0, 4, 4)
		c.Enable(gl.SCISSOR_TEST)
		c.Scissor(-3, 2, 5, math.MaxInt32)
		p.paint(green, 0)
		c.ExpectPixel(1, 2, green, 0)
		c.ExpectPixel(2, 2, black, 0)
		c.ExpectPixel(0, 0, black, 0)
	})
}

func TestOnlyEnabledClipDistancesClip(t *testing.T) {
	c := gputest.New(t, frontend.Core, 2, 2)
	c.Program(source(c, `layout(location=0) in vec2 at;
		void main() { gl_Position = vec4(at, 0, 1); gl_ClipDistance[0] = at.x; gl_ClipDistance[1] = at.y; }`),
		source(c, `out vec4 pixel; void main() { pixel = vec4(0, 1, 0, 1); }`))
	clearAll(c)
	c.Enable(gl.CLIP_DISTANCE1)
	c.DrawQuad()
	c.ExpectPixel(0, 0, black, 0)
	c.ExpectPixel(0, 1, green, 0)
}

func TestPolygonOffsetMovesOnlyPolygons(t *testing.T) {
	p := newPainter(gputest.New(t, frontend.ES3, 1, 1))
	clearAll(p.Context)
	p.Enable(gl.DEPTH_TEST)
	p.paint(red, 0)
	p.PolygonOffset(0, -4)
	p.paint(green, 0)
	p.ExpectPixel(0, 0, red, 0)
	p.Enable(gl.POLYGON_OFFSET_FILL)
	p.paint(green, 0)
	p.ExpectPixel(0, 0, green, 0)
}

func TestPointSizeComesFromStateOrShader(t *testing.T) {
	c := gputest.New(t, frontend.Core, 8, 8)
	c.Program(source(c, `void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 8.0; }`),
		source(c, `out vec4 pixel; void main() { pixel = vec4(gl_PointCoord.y > 0.5, gl_PointCoord.y < 0.5, 0, 1); }`))
	c.BindVertexArray(generate(c.GenVertexArrays))
	clearAll(c)
	c.PointSize(4)
	c.DrawArrays(gl.POINTS, 0, 1)
	c.ExpectPixel(1, 1, black, 0)
	c.ExpectPixel(2, 2, red, 0) // gl_PointCoord's origin is at the top.
	c.Enable(gl.PROGRAM_POINT_SIZE)
	c.PointParameteri(gl.POINT_SPRITE_COORD_ORIGIN, gl.LOWER_LEFT)
	c.DrawArrays(gl.POINTS, 0, 1)
	c.ExpectPixel(1, 1, green, 0)
}

func TestSampleCoverageAndItsInverseAddUp(t *testing.T) {
	c := gputest.NewWith(t, gputest.Lavapipe, frontend.Config{}, frontend.SurfaceConfig{Width: 1, Height: 1, Samples: 4})
	p := newPainter(c)
	c.Enable(gl.SAMPLE_COVERAGE)
	c.SampleCoverage(0.25, false)
	p.paint(red, 0)
	c.SampleCoverage(0.25, true)
	p.paint(green, 0)
	c.ExpectPixel(0, 0, rgba{64, 191, 0, 255}, 1)
}

func TestAlphaToCoverageWithoutAnAlphaOutput(t *testing.T) {
	c := gputest.NewWith(t, gputest.Lavapipe, frontend.Config{}, frontend.SurfaceConfig{Width: 1, Height: 1, Samples: 4})
	c.Enable(gl.SAMPLE_ALPHA_TO_COVERAGE)
	p := newPainter(c)
	// The coverage is undefined, but the pipelines must be valid.
	for _, fragment := range []string{`void main() {}`, `out vec3 pixel; void main() { pixel = vec3(1); }`, `out ivec4 pixel; void main() { pixel = ivec4(1); }`} {
		p.paint(red, 0)
		shade(c, fragment)
		c.DrawQuad()
		c.UseProgram(p.program)
	}
	p.paint(green, 0)
	p.paint(rgba{255, 0, 0, 0}, 0)
	c.ExpectPixel(0, 0, green, 0)
}

func TestUnwrittenDrawBufferKeepsItsContents(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	p := newPainter(c)
	p.paint(green, 0)
	shade(c, `void main() {}`)
	c.DrawQuad()
	c.ExpectPixel(0, 0, green, 0)
	c.UseProgram(p.program)
	c.ColorMask(true, false, true, true)
	p.paint(red, 0)
	c.ExpectPixel(0, 0, rgba{255, 255, 0, 255}, 0)
}
