package vertex

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const coverAll = "gl_Position = vec4(gl_VertexID % 2 * 4 - 1, gl_VertexID / 2 * 4 - 1, 0, 1);"

func bindEmptyArray(c *gputest.Context) {
	var array [1]uint32
	c.GenVertexArrays(array[:])
	c.BindVertexArray(array[0])
}

func TestEachViewportHasItsOwnRectanglesAndDepths(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 4, 2, func(t *testing.T, c *gputest.Context) {
		bindEmptyArray(c)
		program := c.CreateProgram()
		for kind, source := range map[gl.Enum]string{
			gl.VERTEX_SHADER: "void main() {" + coverAll + "}",
			gl.GEOMETRY_SHADER: `layout(triangles, invocations = 2) in; layout(triangle_strip, max_vertices = 3) out;
				void main() { for (int i = 0; i < 3; i++) { gl_Position = gl_in[i].gl_Position; gl_ViewportIndex = 14 + gl_InvocationID; EmitVertex(); } }`,
			gl.FRAGMENT_SHADER: "out vec4 color; void main() { color = vec4(gl_FragCoord.z, 0, 0, 1); }",
		} {
			c.AttachShader(program, c.Shader(kind, "#version 460\n"+source))
		}
		c.Link(program)
		c.UseProgram(program)
		c.Clear(gl.COLOR_BUFFER_BIT)
		c.ViewportArrayv(14, []float32{0, 0, 1, 2, 2, 0, 2, 2})
		c.DepthRangeArrayv(14, []float64{0.2, 0.2, 1, 1})
		c.ScissorIndexed(15, 0, 1, 4, 1)
		c.Enablei(gl.SCISSOR_TEST, 15)
		c.DrawArrays(gl.TRIANGLES, 0, 3)
		for i, want := range [][4]uint8{{51, 0, 0, 255}, {}, {}, {}, {51, 0, 0, 255}, {}, {255, 0, 0, 255}, {255, 0, 0, 255}} {
			c.ExpectPixel(i%4, i/4, want, 1)
		}

		c.ViewportArrayv(15, make([]float32, 8))
		c.ExpectError(gl.INVALID_VALUE)
		c.Viewport(1, 2, 3, 4)
		var box [4]float32
		if c.GetFloati_v(gl.VIEWPORT, 15, box[:]); box != [4]float32{1, 2, 3, 4} {
			t.Errorf("glViewport has left the last viewport at %v", box)
		}
	})
}

func TestAdvancedBlendingNeedsTheShadersConsent(t *testing.T) {
	gputest.EachAt(t, frontend.ES3, 32, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.Program("#version 320 es\nvoid main() {"+coverAll+"}", `#version 320 es
			layout(blend_support_multiply) out; out mediump vec4 color; void main() { color = vec4(0.5, 1, 0, 1); }`)
		c.ClearColor(0.8, 0.4, 1, 1)
		c.Clear(gl.COLOR_BUFFER_BIT)
		c.Enable(gl.BLEND)
		c.BlendEquation(gl.MULTIPLY)
		c.DrawArrays(gl.TRIANGLES, 0, 3)
		c.BlendBarrier()
		c.DrawArrays(gl.TRIANGLES, 0, 3)
		c.BlendEquation(gl.SCREEN)
		c.DrawArrays(gl.TRIANGLES, 0, 3)
		c.ExpectError(gl.INVALID_OPERATION)
		c.BlendEquationSeparate(gl.MULTIPLY, gl.MULTIPLY)
		c.ExpectError(gl.INVALID_ENUM)
		c.ExpectPixel(0, 0, [4]uint8{51, 102, 0, 255}, 1)
	})
}

func TestANoErrorContextReportsNoMisuse(t *testing.T) {
	c := gputest.NewWith(t, gputest.Lavapipe, frontend.Config{API: frontend.Core, NoError: true}, frontend.SurfaceConfig{Width: 1, Height: 1})
	c.DepthFunc(gl.KEEP)
	if code, flags := c.GetError(), c.Integer(gl.CONTEXT_FLAGS); code != gl.NO_ERROR || flags != gl.CONTEXT_FLAG_NO_ERROR_BIT {
		t.Errorf("the error is %v, and the flags are %#x", code, flags)
	}
}
