package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders"
)

// uniformNamed returns the index of the uniform and the element that a name selects, if it selects one.
func (e *glExecutable) uniformNamed(name string) (index, element int, found bool) {
	if index, found = e.Index(name); found {
		return index, 0, true
	}
	base, _ := splitSubscript(name)
	if index, found = e.Index(base); found {
		element, found = elementNamed(&e.Linked.Uniforms[index].Variable, name)
	}
	return index, element, found
}

// GetUniformLocation returns the location of a uniform, or of an element of one, or -1.
func (c *context) GetUniformLocation(program uint32, name string) int32 {
	if e := c.executableNamed(program); e != nil {
		if index, element, found := e.uniformNamed(name); found && e.Linked.Uniforms[index].Location >= 0 {
			return int32(e.Linked.Uniforms[index].Location + element)
		}
	}
	return -1
}

// GetUniformIndices writes the index of each named uniform, or GL_INVALID_INDEX, and returns how many it wrote.
func (c *context) GetUniformIndices(program uint32, uniformNames []string, uniformIndices []uint32) int {
	p := c.settledProgram(program)
	if p == nil || !c.checkLength(len(uniformIndices), len(uniformNames)) {
		return 0
	}
	for i, name := range uniformNames {
		uniformIndices[i] = gl.INVALID_INDEX
		if p.executable == nil {
			continue
		}
		if index, element, found := p.executable.uniformNamed(name); found && element == 0 {
			uniformIndices[i] = uint32(index)
		}
	}
	return len(uniformNames)
}

// GetActiveUniform describes one of a program's uniforms.
func (c *context) GetActiveUniform(program, index uint32) (size int32, typ Enum, name string, ok bool) {
	u := activeItem(c, program, index, "uniforms", func(p *shaders.Program) []shaders.Uniform { return p.Uniforms })
	if u == nil {
		return 0, 0, "", false
	}
	return int32(u.Size), u.Type, uniformName(u), true
}

// GetActiveUniformName returns the name of one of a program's uniforms.
func (c *context) GetActiveUniformName(program, uniformIndex uint32) (string, bool) {
	_, _, name, ok := c.GetActiveUniform(program, uniformIndex)
	return name, ok
}

// GetActiveUniformsiv writes a parameter of each of several uniforms, and returns how many it wrote.
func (c *context) GetActiveUniformsiv(program uint32, uniformIndices []uint32, pname Enum, out []int32) int {
	p := c.settledProgram(program)
	if p == nil {
		return 0
	}
	uniforms := p.reflection().Uniforms
	for _, index := range uniformIndices {
		if uint(index) >= uint(len(uniforms)) {
			c.fail(gl.INVALID_VALUE, "program %d has %d active uniforms, so none has the index %d", program, len(uniforms), index)
			return 0
		}
	}
	if _, known := uniformParameter(&shaders.Uniform{}, pname); !known {
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a uniform", pname)
		return 0
	}
	n := min(len(uniformIndices), len(out))
	for i := range n {
		out[i], _ = uniformParameter(&uniforms[uniformIndices[i]], pname)
	}
	return n
}

func uniformParameter(u *shaders.Uniform, pname Enum) (value int32, known bool) {
	inBlock := func(value int) int32 {
		if u.Block < 0 {
			return -1
		}
		return int32(value)
	}
	switch pname {
	case gl.UNIFORM_TYPE:
		return int32(u.Type), true
	case gl.UNIFORM_SIZE:
		return int32(u.Size), true
	case gl.UNIFORM_NAME_LENGTH:
		return terminatedLength(uniformName(u)), true
	case gl.UNIFORM_BLOCK_INDEX:
		return inBlock(u.Block), true
	case gl.UNIFORM_OFFSET:
		return inBlock(u.Offset), true
	case gl.UNIFORM_ARRAY_STRIDE:
		return inBlock(u.ArrayStride), true
	case gl.UNIFORM_MATRIX_STRIDE:
		return inBlock(u.MatrixStride), true
	case gl.UNIFORM_IS_ROW_MAJOR:
		return glBoolean(u.Block >= 0 && u.Columns > 1 && u.RowMajor), true
	}
	return 0, false
}
