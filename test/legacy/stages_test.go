package legacy

import (
	"math"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// GL 2.1, tables 3.20 to 3.22.
func TestTextureEnvironments(t *testing.T) {
	fragment, constant, given := vec{0.8, 0.4, 0.2, 0.6}, vec{0.1, 0.9, 0.5, 0.3}, rgba{51, 153, 204, 102}
	want := func(mode, base gl.Enum) (result vec) {
		texture := vec{0.2, 0.6, 0.8, 0.4}
		if base != gl.RGB && base != gl.RGBA {
			texture[1], texture[2] = texture[0], texture[0]
		}
		if base == gl.INTENSITY {
			texture[3] = texture[0]
		}
		for i, f := range fragment {
			s, alpha := texture[i], i == 3
			switch {
			case alpha && (base == gl.RGB || base == gl.LUMINANCE || mode == gl.DECAL), !alpha && base == gl.ALPHA:
				result[i] = f
			case mode == gl.REPLACE, mode == gl.DECAL && base == gl.RGB:
				result[i] = s
			case mode == gl.MODULATE, alpha && base != gl.INTENSITY:
				result[i] = f * s
			case mode == gl.DECAL:
				result[i] = f*(1-texture[3]) + s*texture[3]
			case mode == gl.BLEND:
				result[i] = f*(1-s) + constant[i]*s
			default:
				result[i] = f + s
			}
		}
		return result
	}
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.TEXTURE_2D)
		c.Color4fv(fragment[:])
		c.TexEnvfv(gl.TEXTURE_ENV, gl.TEXTURE_ENV_COLOR, constant[:])
		for _, base := range []gl.Enum{gl.ALPHA, gl.LUMINANCE, gl.LUMINANCE_ALPHA, gl.INTENSITY, gl.RGB, gl.RGBA} {
			texel(c, base, given)
			for _, mode := range []gl.Enum{gl.REPLACE, gl.MODULATE, gl.BLEND, gl.ADD, gl.DECAL} {
				if mode == gl.DECAL && base != gl.RGB && base != gl.RGBA {
					continue // undefined
				}
				c.TexEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, int32(mode))
				square(c, 0)
				if c.ExpectPixel(0, 0, toBytes(want(mode, base)), 1); t.Failed() {
					t.Fatalf("in %v with a texture of %v", mode, base)
				}
			}
		}
	})
}

func TestCombinersReadAnyUnit(t *testing.T) {
	each(t, 2, 1, func(t *testing.T, c *gputest.Context) {
		for unit, color := range []rgba{{51, 102, 0, 255}, {102, 153, 51, 51}} {
			c.ActiveTexture(gl.TEXTURE0 + gl.Enum(unit))
			c.Enable(gl.TEXTURE_2D)
			texel(c, gl.RGBA8, color)
		}
		c.Color3f(0, 0, 1)
		for name, value := range map[gl.Enum]int32{
			gl.TEXTURE_ENV_MODE: gl.COMBINE, gl.COMBINE_RGB: gl.SUBTRACT, gl.SRC0_RGB: gl.TEXTURE, gl.SRC1_RGB: gl.TEXTURE0, gl.RGB_SCALE: 2,
			gl.COMBINE_ALPHA: gl.REPLACE, gl.OPERAND0_ALPHA: gl.ONE_MINUS_SRC_ALPHA,
		} {
			c.TexEnvi(gl.TEXTURE_ENV, name, value)
		}
		square(c, 0)
		// A combiner that names a unit which is off is off itself.
		c.TexEnvi(gl.TEXTURE_ENV, gl.SRC1_RGB, gl.TEXTURE5)
		square(c, 1)
		expectRow(t, c, rgba{102, 102, 102, 204}, rgba{0, 0, 0, 255})
	})
}

func TestAnIncompleteTextureTurnsItsUnitOff(t *testing.T) {
	each(t, 2, 1, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.TEXTURE_2D)
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGB, 2, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice([]rgba{red, red}))
		square(c, 0)
		c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
		square(c, 1)
		expectRow(t, c, white, red)
	})
}

// GL 2.1, section 3.10.
func TestFogFollowsItsEquations(t *testing.T) {
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.FOG)
		c.Fogfv(gl.FOG_COLOR, []float32{0, 1, 0, 0})
		c.Fogf(gl.FOG_DENSITY, 0.25)
		c.Fogf(gl.FOG_START, 1)
		c.Fogi(gl.FOG_END, 9)
		c.Color3f(1, 0, 0)
		c.Translatef(0, 0, -2)
		c.FogCoordf(5)
		for source, depth := range map[int32]float64{gl.FRAGMENT_DEPTH: 2, gl.FOG_COORD: 5} {
			for mode, factor := range map[int32]float64{gl.LINEAR: (9 - depth) / 8, gl.EXP: math.Exp(-depth / 4), gl.EXP2: math.Exp(-depth * depth / 16)} {
				c.Fogi(gl.FOG_COORD_SRC, source)
				c.Fogi(gl.FOG_MODE, mode)
				square(c, 0)
				c.ExpectPixel(0, 0, toBytes(vec{float32(factor), float32(1 - factor), 0, 1}), 1)
			}
		}
	})
}

func TestMaterialsMayDifferBetweenVerticesAndFaces(t *testing.T) {
	each(t, 4, 1, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.LIGHTING)
		c.LightModelfv(gl.LIGHT_MODEL_AMBIENT, []float32{0, 0, 0, 0})
		c.LightModeli(gl.LIGHT_MODEL_TWO_SIDE, gl.TRUE)
		c.Materialfv(gl.FRONT, gl.EMISSION, []float32{1, 0, 0, 1})
		c.Materialfv(gl.BACK, gl.EMISSION, []float32{0, 0, 1, 1})
		c.Begin(gl.POINTS)
		c.Vertex2f(0.5, 0.5)
		c.Materialfv(gl.FRONT, gl.EMISSION, []float32{0, 1, 0, 1})
		c.Vertex2f(1.5, 0.5)
		c.End()
		c.Rectf(3, 0, 2, 1)
		c.ColorMaterial(gl.FRONT, gl.EMISSION)
		c.Enable(gl.COLOR_MATERIAL)
		square(c, 3)
		expectRow(t, c, red, green, blue, white)
	})
}

func TestClipPlanesStayWhereTheyWereSet(t *testing.T) {
	each(t, 4, 1, func(t *testing.T, c *gputest.Context) {
		c.Translatef(2, 0, 0)
		c.ClipPlane(gl.CLIP_PLANE3, []float64{1, 0, 0, 0})
		c.LoadIdentity()
		c.Enable(gl.CLIP_PLANE3)
		c.Rectf(0, 0, 4, 1)
		expectRow(t, c, blank, blank, white, white)
	})
}

func TestShadersMixWithFixedStages(t *testing.T) {
	each(t, 4, 1, func(t *testing.T, c *gputest.Context) {
		use := func(stage gl.Enum, source string) int32 {
			program := c.CreateProgram()
			c.AttachShader(program, c.Shader(stage, source))
			c.Link(program)
			c.UseProgram(program)
			return c.GetUniformLocation(program, "tint")
		}
		c.Color3f(1, 1, 0)
		tint := use(gl.FRAGMENT_SHADER, "uniform vec4 tint; void main() { gl_FragColor = gl_Color * tint; }")
		c.Uniform4f(tint, 1, 0, 1, 1)
		square(c, 0)
		c.Uniform4f(tint, 0, 1, 1, 1)
		square(c, 1)
		tint = use(gl.VERTEX_SHADER, "uniform vec4 tint; void main() { gl_Position = ftransform(); gl_FrontColor = tint; }")
		c.Uniform4f(tint, 1, 1, 1, 1)
		square(c, 2)
		c.Enable(gl.TEXTURE_2D)
		texel(c, gl.RGB, blue)
		square(c, 3)
		expectRow(t, c, red, green, white, blue)
	})
}
