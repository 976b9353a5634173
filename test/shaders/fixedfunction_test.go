package shaders

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func useStages(c *gputest.Context, sources map[gl.Enum]string) {
	program := c.CreateProgram()
	for kind, source := range sources {
		c.AttachShader(program, c.Shader(kind, "#version 130\n"+source))
	}
	c.Link(program)
	c.UseProgram(program)
}

// coverViewport draws a counter-clockwise triangle whose last vertex is green, and the others red.
func coverViewport(c *gputest.Context) {
	c.Clear(gl.COLOR_BUFFER_BIT)
	c.Begin(gl.TRIANGLES)
	c.Color4f(1, 0, 0, 1)
	c.Vertex2f(-1, -1)
	c.Vertex2f(3, -1)
	c.Color4f(0, 1, 0, 1)
	c.Vertex2f(-1, 3)
	c.End()
}

func TestAShaderAloneDecidesHowColorsAreInterpolated(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *gputest.Context) {
		for _, sources := range []map[gl.Enum]string{
			{gl.VERTEX_SHADER: "flat out vec4 gl_FrontColor; void main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }"},
			{gl.FRAGMENT_SHADER: "flat in vec4 gl_Color; in vec4 unwritten; void main() { gl_FragColor = gl_Color + 0.0 * unwritten; }"},
		} {
			useStages(c, sources)
			coverViewport(c)
			c.ExpectPixel(0, 0, green, 0)
		}
		// The pixel's center is a quarter of the way to the last vertex.
		c.ShadeModel(gl.FLAT)
		useStages(c, map[gl.Enum]string{gl.FRAGMENT_SHADER: "smooth in vec4 gl_Color; void main() { gl_FragColor = gl_Color; }"})
		coverViewport(c)
		c.ExpectPixel(0, 0, [4]uint8{191, 64, 0, 255}, 1)
	})
}

func TestBackColorsAndUnwrittenVaryings(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	useStages(c, map[gl.Enum]string{
		gl.VERTEX_SHADER:   "void main() { gl_Position = gl_Vertex; gl_FrontColor = vec4(4, 0, 0, 0); gl_BackColor = vec4(0, 4, 0, 0); }",
		gl.FRAGMENT_SHADER: "void main() { gl_FragColor = 0.2 * gl_Color + 0.4 * (gl_TexCoord[3] + gl_SecondaryColor) + gl_FogFragCoord; }",
	})
	c.FrontFace(gl.CW)
	coverViewport(c)
	c.ExpectPixel(0, 0, [4]uint8{51, 0, 0, 204}, 1)
	c.Enable(gl.VERTEX_PROGRAM_TWO_SIDE)
	coverViewport(c)
	c.ExpectPixel(0, 0, [4]uint8{0, 51, 0, 204}, 1)
	c.ClampColor(gl.CLAMP_VERTEX_COLOR, gl.FALSE)
	coverViewport(c)
	c.ExpectPixel(0, 0, [4]uint8{0, 204, 0, 204}, 1)
}

func TestUserPlanesClipAShadersVertices(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 2, 1)
	// The plane keeps x > 0 in eye space, and the projection mirrors that to the left.
	c.ClipPlane(gl.CLIP_PLANE0+3, []float64{1, 0, 0, 0})
	c.MatrixMode(gl.PROJECTION)
	c.Scalef(-1, 1, 1)
	for clipVertex, kept := range map[string]int{"": 0, "gl_ClipVertex = gl_Vertex;": 0, "gl_ClipVertex = -gl_Vertex;": 1} {
		useStages(c, map[gl.Enum]string{
			gl.VERTEX_SHADER: "void main() { gl_Position = ftransform(); gl_FrontColor = vec4(0, 1, 0, 1);" + clipVertex + "}",
		})
		c.Enable(gl.CLIP_PLANE0 + 3)
		coverViewport(c)
		c.ExpectPixel(kept, 0, green, 0)
		c.ExpectPixel(1-kept, 0, [4]uint8{}, 0)
		c.Disable(gl.CLIP_PLANE0 + 3)
		coverViewport(c)
		c.ExpectPixel(1-kept, 0, green, 0)
	}
}

func TestFogScaleOfAnEmptyRangeIsHuge(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	useStages(c, map[gl.Enum]string{gl.FRAGMENT_SHADER: "void main() { gl_FragColor = vec4(0, 1e-6 * gl_Fog.scale, 0, 1); }"})
	c.Fogf(gl.FOG_START, 1)
	coverViewport(c)
	c.ExpectPixel(0, 0, green, 0)
}
