package shaders

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// varying is a vector whose components count up from first.
type varying struct {
	qualifier, scalar string
	size, first       int
}

func (v varying) typeName() string {
	if v.size == 1 {
		return v.scalar
	}
	return strings.TrimPrefix(v.scalar[:1], "f") + fmt.Sprint("vec", v.size)
}

func (v varying) value() string {
	return fmt.Sprintf("%s(ivec4(0, 1, 2, 3) + %d)", v.typeName(), v.first)
}

// randomVaryings returns exactly so many components, of which the interpolated ones fill whole locations.
func randomVaryings(random *rand.Rand, components int) (list []varying) {
	add := func(qualifier string, count int, scalars ...string) {
		for count > 0 {
			size := min(count, 1+random.IntN(4))
			list = append(list, varying{qualifier, scalars[random.IntN(len(scalars))], size, 4 * len(list)})
			count, components = count-size, components-size
		}
	}
	for _, qualifier := range []string{"smooth", "noperspective", "centroid"} {
		add(qualifier, 4*random.IntN(components/16), "float")
	}
	add("flat", components, "float", "int", "uint")
	random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return list
}

// spell repeats a line for each varying, with its qualifier, type, number and value as arguments 1 to 4.
func spell(list []varying, format string) string {
	var text strings.Builder
	for i, v := range list {
		fmt.Fprintf(&text, format+"\n", v.qualifier, v.typeName(), i, v.value())
	}
	return text.String()
}

func useProgram(c *gputest.Context, sources map[gl.Enum]string) {
	program := c.CreateProgram()
	for kind, source := range sources {
		c.AttachShader(program, c.Shader(kind, glsl330+source))
	}
	c.Link(program)
	c.UseProgram(program)
}

func TestVaryingsOfMixedTypesArrive(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	const position = 4 // which counts against a geometry shader's limits
	most := int(min(c.Integer(gl.MAX_VERTEX_OUTPUT_COMPONENTS), c.Integer(gl.MAX_FRAGMENT_INPUT_COMPONENTS)))
	for seed := range uint64(6) {
		throughGeometry, components := seed%2 == 1, most
		if throughGeometry {
			components = min(most, int(c.Integer(gl.MAX_GEOMETRY_INPUT_COMPONENTS))-position)
		}
		list := randomVaryings(rand.New(rand.NewPCG(seed, 0)), components)
		sources, last := map[gl.Enum]string{
			gl.VERTEX_SHADER: spell(list, "%[1]s out %[2]s v%[3]d;") + "layout(location = 0) in vec2 corner;" +
				"void main() { gl_Position = vec4(corner, 0, 1);" + spell(list, "v%[3]d = %[4]s;") + "}",
		}, "v"
		if throughGeometry {
			last = "g"
			sources[gl.GEOMETRY_SHADER] = spell(list, "%[1]s in %[2]s v%[3]d[]; %[1]s out %[2]s g%[3]d;") +
				"layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; void main() { for (int i = 0; i < 3; i++) {" +
				spell(list, "g%[3]d = v%[3]d[i];") + "gl_Position = gl_in[i].gl_Position; EmitVertex(); } }"
		}
		sources[gl.FRAGMENT_SHADER] = verdict + spell(list, "%[1]s in %[2]s "+last+"%[3]d;") +
			"bool check() { float error = 0.0;" + spell(list, "error += distance("+last+"%[3]d * 1.0, %[4]s * 1.0);") + "return error < 0.5; }"
		useProgram(c, sources)
		c.Clear(gl.COLOR_BUFFER_BIT)
		c.DrawQuad()
		if got := c.Pixel(0, 0); got != green {
			t.Errorf("seed %d: the pixel is %v", seed, got)
		}
	}
}

func TestPointsFromAGeometryShader(t *testing.T) {
	for size, disable := range map[int][]string{3: nil, 1: {"geometry-point-size"}} {
		device := gputest.OpenPrivate(t, gputest.Lavapipe, disable...)
		c := gputest.NewIn(t, device, frontend.Config{API: frontend.Core}, frontend.SurfaceConfig{Width: 5, Height: 5})
		useProgram(c, map[gl.Enum]string{
			gl.VERTEX_SHADER: quad,
			gl.GEOMETRY_SHADER: "layout(triangles) in; layout(points, max_vertices = 1) out;" +
				"void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 3.0; EmitVertex(); }",
			gl.FRAGMENT_SHADER: verdict + "bool check() { return true; }",
		})
		c.Enable(gl.PROGRAM_POINT_SIZE)
		c.Clear(gl.COLOR_BUFFER_BIT)
		c.DrawQuad()
		covered := 0
		for i := range 25 {
			if c.Pixel(i%5, i/5) == green {
				covered++
			}
		}
		if covered != size*size {
			t.Errorf("without %v, the point covers %d pixels, want %d", disable, covered, size*size)
		}
	}
}

// Vulkan counts the position against its limits. A program at GL's must fit, or for a geometry shader may fail to link.
func TestVaryingsNeverPassTheDevicesLimits(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	for _, components := range []int{int(c.Integer(gl.MAX_VERTEX_OUTPUT_COMPONENTS)), 124, 128} {
		for _, stage := range []gl.Enum{gl.VERTEX_SHADER, gl.GEOMETRY_SHADER} {
			array := fmt.Sprintf("vec4 v[%d];", components/4)
			const fill = "for (int j = 0; j < v.length(); j++) v[j] = vec4(j);"
			sources := map[gl.Enum]string{
				gl.VERTEX_SHADER:   "layout(location = 0) in vec2 corner; out " + array + "void main() { gl_Position = vec4(corner, 0, 1);" + fill + "}",
				gl.FRAGMENT_SHADER: verdict + "in " + array + "bool check() { return abs(v[v.length() - 1 + zero].w + 1.0 - float(v.length())) < 0.1; }",
			}
			if stage == gl.GEOMETRY_SHADER {
				sources[gl.VERTEX_SHADER] = quad
				sources[stage] = "layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; out " + array +
					"void main() { for (int i = 0; i < 3; i++) { gl_Position = gl_in[i].gl_Position;" + fill + "EmitVertex(); } }"
			}
			program := c.CreateProgram()
			for kind, source := range sources {
				c.AttachShader(program, c.Shader(kind, glsl330+source))
			}
			c.LinkProgram(program)
			// This device has 128 components.
			if log, _ := c.GetProgramInfoLog(program); (log == "") != (components < 128) {
				t.Fatalf("%d components out of a %v give the log %q", components, stage, log)
			} else if log == "" {
				c.UseProgram(program)
				c.Clear(gl.COLOR_BUFFER_BIT)
				expectGreen(c)
			}
		}
	}
}
