package glvk

import (
	"fmt"
	"strings"

	gl "github.com/glvk/glvk/glenum"
)

// BuildProgram compiles a vertex and a fragment shader and links them into a new program. If that
// fails, the error holds the log, with the line and cause of each fault, and no object is left behind.
func (c *Context) BuildProgram(vertexSource, fragmentSource string) (uint32, error) {
	vertex, err := c.buildShader(gl.VERTEX_SHADER, "vertex", vertexSource)
	defer c.DeleteShader(vertex)
	if err != nil {
		return 0, err
	}
	fragment, err := c.buildShader(gl.FRAGMENT_SHADER, "fragment", fragmentSource)
	defer c.DeleteShader(fragment)
	if err != nil {
		return 0, err
	}
	program := c.CreateProgram()
	c.AttachShader(program, vertex)
	c.AttachShader(program, fragment)
	c.LinkProgram(program)
	var linked [1]int32
	if c.GetProgramiv(program, gl.LINK_STATUS, linked[:]); linked[0] == gl.FALSE {
		log, _ := c.GetProgramInfoLog(program)
		c.DeleteProgram(program)
		return 0, fmt.Errorf("linking the program: %s", strings.TrimSpace(log))
	}
	return program, nil
}

func (c *Context) buildShader(kind gl.Enum, stage, source string) (uint32, error) {
	shader := c.CreateShader(kind)
	c.ShaderSource(shader, []string{source})
	c.CompileShader(shader)
	var compiled [1]int32
	if c.GetShaderiv(shader, gl.COMPILE_STATUS, compiled[:]); compiled[0] == gl.FALSE {
		log, _ := c.GetShaderInfoLog(shader)
		return shader, fmt.Errorf("compiling the %s shader: %s", stage, strings.TrimSpace(log))
	}
	return shader, nil
}
