package legacy

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func closeTo(got, want []float32, tolerance float64) bool {
	for i := range min(len(got), len(want)) {
		if !(math.Abs(float64(got[i]-want[i])) <= tolerance*max(1, math.Abs(float64(want[i])))) {
			return false
		}
	}
	return len(got) == len(want)
}

func expectFloats(t *testing.T, c *gputest.Context, name gl.Enum, want ...float32) {
	t.Helper()
	if got := floats(c, name); !closeTo(got, want, 1e-5) {
		t.Errorf("%v is %v, want %v", name, got, want)
	}
}

// useShaders makes a program of the shaders that follow their kinds, and uses it.
func useShaders(c *gputest.Context, sources map[gl.Enum]string) uint32 {
	program := c.CreateProgram()
	for kind, source := range sources {
		c.AttachShader(program, c.Shader(kind, source))
	}
	c.Link(program)
	c.UseProgram(program)
	return program
}

func TestRasterPositionIsTransformedAndClipped(t *testing.T) {
	each(t, 8, 8, func(t *testing.T, c *gputest.Context) {
		expectFloats(t, c, gl.CURRENT_RASTER_POSITION, 0, 0, 0, 1)
		c.Translatef(1, 0, 0)
		c.Color4f(0.25, 2, -1, 1)
		c.TexCoord2f(3, 4)
		c.RasterPos3i(2, 4, 0)
		expectFloats(t, c, gl.CURRENT_RASTER_POSITION, 3, 4, 0.5, 1)
		expectFloats(t, c, gl.CURRENT_RASTER_COLOR, 0.25, 1, 0, 1)
		expectFloats(t, c, gl.CURRENT_RASTER_TEXTURE_COORDS, 3, 4, 0, 1)
		expectFloats(t, c, gl.CURRENT_RASTER_DISTANCE, 5)

		c.PushAttrib(gl.CURRENT_BIT)
		c.RasterPos2f(9, 0)
		expectFloats(t, c, gl.CURRENT_RASTER_POSITION_VALID, 0)
		c.PopAttrib()
		expectFloats(t, c, gl.CURRENT_RASTER_POSITION_VALID, 1)
		c.ClipPlane(gl.CLIP_PLANE3, []float64{0, 1, 0, -2})
		c.Enable(gl.CLIP_PLANE3)
		c.RasterPos2f(1, 1)
		expectFloats(t, c, gl.CURRENT_RASTER_POSITION_VALID, 0)

		c.DepthRange(0.5, 0.75)
		c.WindowPos3f(-20, 30, 7)
		expectFloats(t, c, gl.CURRENT_RASTER_POSITION, -20, 30, 0.75, 1)
		expectFloats(t, c, gl.CURRENT_RASTER_POSITION_VALID, 1)
		expectFloats(t, c, gl.CURRENT_RASTER_DISTANCE, 0)
	})
}

func TestRasterPositionPassesShaders(t *testing.T) {
	each(t, 8, 8, func(t *testing.T, c *gputest.Context) {
		program := useShaders(c, map[gl.Enum]string{gl.VERTEX_SHADER: `uniform float shift;
			void main() {
				gl_ClipVertex = gl_Vertex;
				gl_Position = gl_ModelViewProjectionMatrix * (gl_Vertex + vec4(shift, 0, 0, 0));
				gl_FrontColor = gl_Color.bgra; gl_TexCoord[1] = gl_Vertex; gl_FogFragCoord = shift;
			}`})
		c.Uniform1f(c.GetUniformLocation(program, "shift"), 2)
		c.Color3f(1, 0, 0)
		c.RasterPos2f(1, 5)
		c.ActiveTexture(gl.TEXTURE1)
		expectFloats(t, c, gl.CURRENT_RASTER_POSITION, 3, 5, 0.5, 1)
		expectFloats(t, c, gl.CURRENT_RASTER_COLOR, 0, 0, 1, 1)
		expectFloats(t, c, gl.CURRENT_RASTER_TEXTURE_COORDS, 1, 5, 0, 1)
		expectFloats(t, c, gl.CURRENT_RASTER_DISTANCE, 2)
		c.ExpectPixel(3, 5, blank, 0)
		square(c, 0)
		expectRow(t, c, blank, blank, blue)

		c.ClipPlane(gl.CLIP_PLANE0, []float64{1, 0, 0, -2})
		c.Enable(gl.CLIP_PLANE0)
		c.RasterPos2f(1, 5)
		expectFloats(t, c, gl.CURRENT_RASTER_POSITION_VALID, 0)
		c.Disable(gl.CLIP_PLANE0)

		c.UseProgram(0)
		c.ProgramStringARB(gl.VERTEX_PROGRAM_ARB, gl.PROGRAM_FORMAT_ASCII_ARB,
			[]byte("!!ARBvp1.0 MOV result.position, vertex.position; MOV result.color, program.env[0]; END"))
		c.ProgramEnvParameter4fARB(gl.VERTEX_PROGRAM_ARB, 0, 0, 1, 0, 0.5)
		c.Enable(gl.VERTEX_PROGRAM_ARB)
		c.RasterPos2f(0.5, 0)
		expectFloats(t, c, gl.CURRENT_RASTER_POSITION, 6, 4, 0.5, 1)
		expectFloats(t, c, gl.CURRENT_RASTER_COLOR, 0, 1, 0, 0.5)
	})
}

// vertexStateMaker sets the fixed vertex stage's state at random.
type vertexStateMaker struct {
	*gputest.Context
	*rand.Rand
}

func (m vertexStateMaker) between(least, most float32) float32 {
	return least + m.Float32()*(most-least)
}

func (m vertexStateMaker) vector(least, most float32) []float32 {
	return []float32{m.between(least, most), m.between(least, most), m.between(least, most), m.between(least, most)}
}

func (m vertexStateMaker) oneOf(names ...gl.Enum) gl.Enum { return names[m.IntN(len(names))] }

func (m vertexStateMaker) toss(capability gl.Enum) { setEnabled(m.Context, capability, m.IntN(2) == 0) }

func (m vertexStateMaker) matrix(mode gl.Enum) {
	m.MatrixMode(mode)
	m.LoadIdentity()
	m.Translatef(m.between(-1, 1), m.between(-1, 1), m.between(-3, -1))
	m.Rotatef(m.between(0, 360), m.between(-1, 1), m.between(-1, 1), 1)
	m.Scalef(m.between(0.5, 2), m.between(0.5, 2), m.between(0.5, 2))
}

func (m vertexStateMaker) switches() {
	for _, capability := range []gl.Enum{gl.NORMALIZE, gl.RESCALE_NORMAL, gl.COLOR_MATERIAL, gl.LIGHT0, gl.LIGHT5} {
		m.toss(capability)
	}
	setEnabled(m.Context, gl.LIGHTING, m.IntN(8) > 0)
	m.LightModeli(gl.LIGHT_MODEL_LOCAL_VIEWER, m.Int32N(2))
	m.LightModeli(gl.LIGHT_MODEL_COLOR_CONTROL, int32(m.oneOf(gl.SINGLE_COLOR, gl.SEPARATE_SPECULAR_COLOR)))
	m.ColorMaterial(gl.FRONT, m.oneOf(gl.EMISSION, gl.AMBIENT, gl.DIFFUSE, gl.SPECULAR, gl.AMBIENT_AND_DIFFUSE))
	modes := []gl.Enum{gl.OBJECT_LINEAR, gl.EYE_LINEAR, gl.NORMAL_MAP, gl.REFLECTION_MAP, gl.SPHERE_MAP}
	for i, choices := range []int{5, 5, 4, 2} {
		m.toss(gl.TEXTURE_GEN_S + gl.Enum(i))
		m.TexGeni(gl.S+gl.Enum(i), gl.TEXTURE_GEN_MODE, int32(m.oneOf(modes[:choices]...)))
	}
}

// values keeps the kinds of the lights, which select the shader, to those in two bits for each.
func (m vertexStateMaker) values(kinds int) {
	m.matrix(gl.TEXTURE)
	m.matrix(gl.MODELVIEW)
	for i, light := range []gl.Enum{gl.LIGHT0, gl.LIGHT5} {
		position, cutoff := m.vector(-4, 4), float32(180)
		if position[3] = m.between(0.5, 2); kinds>>(2*i)&1 == 0 {
			position[3] = 0
		}
		if kinds>>(2*i)&2 != 0 {
			cutoff = m.between(60, 90)
		}
		m.Lightfv(light, gl.POSITION, position)
		m.Lightf(light, gl.SPOT_CUTOFF, cutoff)
		m.Lightfv(light, gl.SPOT_DIRECTION, m.vector(-1, 1))
		for _, name := range []gl.Enum{gl.AMBIENT, gl.DIFFUSE, gl.SPECULAR} {
			m.Lightfv(light, name, m.vector(0, 1))
			m.Materialfv(gl.FRONT, name, m.vector(0, 1))
		}
		for _, name := range []gl.Enum{gl.SPOT_EXPONENT, gl.CONSTANT_ATTENUATION, gl.LINEAR_ATTENUATION, gl.QUADRATIC_ATTENUATION} {
			m.Lightf(light, name, m.between(0.05, 0.5))
		}
	}
	m.LightModelfv(gl.LIGHT_MODEL_AMBIENT, m.vector(0, 1))
	m.Materialfv(gl.FRONT, gl.EMISSION, m.vector(0, 1))
	m.Materialf(gl.FRONT, gl.SHININESS, float32(m.IntN(4)))
	for coordinate := gl.Enum(gl.S); coordinate <= gl.Q; coordinate++ {
		m.TexGenfv(coordinate, gl.OBJECT_PLANE, m.vector(-1, 1))
		m.TexGenfv(coordinate, gl.EYE_PLANE, m.vector(-1, 1))
	}
	m.matrix(gl.MODELVIEW)
	m.Color4fv(m.vector(0, 1))
	m.SecondaryColor3fv(m.vector(0, 1))
	m.Normal3fv(m.vector(-1, 1))
	m.TexCoord4fv(m.vector(-1, 1))
}

// The raster position passes the fixed stage on the CPU, and a point passes the shader that is made from the same state.
func TestFixedVertexShadersAgreeWithTheRasterPosition(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *gputest.Context) {
		drawToBuffers(c, 0, 1, 1, gl.RGBA32F)
		c.ClampColor(gl.CLAMP_VERTEX_COLOR, gl.FALSE)
		c.MatrixMode(gl.PROJECTION)
		c.Ortho(-100, 100, -100, 100, -100, 100)
		program := useShaders(c, map[gl.Enum]string{gl.FRAGMENT_SHADER: `uniform int which;
			void main() { gl_FragColor = which == 0 ? gl_Color : which == 1 ? gl_SecondaryColor : gl_TexCoord[0]; }`})
		for seed := range uint64(16) {
			m := vertexStateMaker{c, rand.New(rand.NewPCG(seed, 1))}
			m.switches()
			for round := range 8 {
				m.values(int(seed))
				position := m.vector(-1, 1)
				position[3] = m.between(0.5, 2)
				c.RasterPos4fv(position)
				for which, name := range []gl.Enum{gl.CURRENT_RASTER_COLOR, gl.CURRENT_RASTER_SECONDARY_COLOR, gl.CURRENT_RASTER_TEXTURE_COORDS} {
					c.Uniform1i(c.GetUniformLocation(program, "which"), int32(which))
					c.Begin(gl.POINTS)
					c.Vertex4fv(position)
					c.End()
					drawn := make([]float32, 4)
					c.ReadPixels(0, 0, 1, 1, gl.RGBA, gl.FLOAT, frontend.Slice(drawn))
					if want := floats(c, name); !closeTo(drawn, want, 2e-3) {
						t.Fatalf("seed %d, round %d: the shader gives %v, and %v is %v", seed, round, drawn, name, want)
					}
				}
			}
		}
	})
}
