package programs

import (
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

type rgba = [4]uint8

var (
	black = rgba{0, 0, 0, 0}
	red   = rgba{255, 0, 0, 255}
	green = rgba{0, 255, 0, 255}
)

// source puts the context's #version line before a shader.
func source(c *gputest.Context, body string) string {
	if c.API() == frontend.ES3 {
		return "#version 300 es\nprecision highp float; precision highp int;\n" + body
	}
	return "#version 330\n" + body
}

const quadVertex = `layout(location=0) in vec2 at; void main() { gl_Position = vec4(at, 0, 1); }`

// shade makes current a program that covers DrawQuad's quad with a fragment shader.
func shade(c *gputest.Context, fragment string) uint32 {
	return c.Program(source(c, quadVertex), source(c, fragment))
}

// painter draws quads of one color and depth.
type painter struct {
	*gputest.Context
	program      uint32
	color, depth int32
}

func newPainter(c *gputest.Context) painter {
	program := c.Program(
		source(c, `layout(location=0) in vec2 at; uniform float depth; void main() { gl_Position = vec4(at, depth, 1); }`),
		source(c, `uniform vec4 color; out vec4 pixel; void main() { pixel = color; }`))
	return painter{c, program, c.GetUniformLocation(program, "color"), c.GetUniformLocation(program, "depth")}
}

// paint draws a quad at a depth in clip space.
func (p painter) paint(color rgba, depth float32) {
	p.Uniform4f(p.color, float32(color[0])/255, float32(color[1])/255, float32(color[2])/255, float32(color[3])/255)
	p.Uniform1f(p.depth, depth)
	p.DrawQuad()
}

func clearAll(c *gputest.Context) {
	c.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT)
}

// unlinked returns a program with shaders attached in the order vertex, fragment, geometry.
func unlinked(c *gputest.Context, bodies ...string) uint32 {
	program := c.CreateProgram()
	for i, body := range bodies {
		c.AttachShader(program, c.Shader([]gl.Enum{gl.VERTEX_SHADER, gl.FRAGMENT_SHADER, gl.GEOMETRY_SHADER}[i], source(c, body)))
	}
	return program
}

func generate(gen func([]uint32)) uint32 {
	var name [1]uint32
	gen(name[:])
	return name[0]
}

func programInteger(c *gputest.Context, program uint32, pname gl.Enum) int32 {
	value := []int32{-99}
	c.GetProgramiv(program, pname, value)
	return value[0]
}

// get returns all that a glGet call writes.
func get[T any](call func(gl.Enum, []T) int, pname gl.Enum) []T {
	values := make([]T, 16)
	return values[:call(pname, values)]
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func expectAll[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}
