package frontend

import (
	"strconv"
	"strings"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/reflection"
)

// uniformNamed returns the index of the uniform and the element that a name selects, if it selects one. Programs ask
// often, so it goes by a map and not by the list.
func (e *glExecutable) uniformNamed(name string) (index, element int, found bool) {
	if e.input.fromSPIRV() {
		return 0, 0, false
	}
	if index, found = e.Index(name); found {
		return index, 0, true
	}
	base, element := splitSubscript(name)
	index, found = e.Index(base)
	return index, element, found && e.Linked.Uniforms[index].Array && element < e.Linked.Uniforms[index].Size
}

// splitSubscript cuts a final "[n]" from a name. Without a well-formed one, the element is -1.
func splitSubscript(name string) (base string, element int) {
	open := strings.LastIndexByte(name, '[')
	if open < 0 || !strings.HasSuffix(name, "]") {
		return name, -1
	}
	digits := name[open+1 : len(name)-1]
	number, err := strconv.ParseUint(digits, 10, 31)
	if err != nil || len(digits) > 1 && digits[0] == '0' {
		return name, -1
	}
	return name[:open], int(number)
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
	_, r := c.activeResource(program, reflection.Uniforms, index)
	return describeVariable(r)
}

// GetActiveUniformName returns the name of one of a program's uniforms.
func (c *context) GetActiveUniformName(program, uniformIndex uint32) (string, bool) {
	return c.resourceName(program, reflection.Uniforms, uniformIndex)
}

// GetActiveUniformsiv writes a parameter of each of several uniforms, and returns how many it wrote.
func (c *context) GetActiveUniformsiv(program uint32, uniformIndices []uint32, pname Enum, out []int32) int {
	p := c.settledProgram(program)
	if p == nil {
		return 0
	}
	for _, index := range uniformIndices {
		if c.resourceAt(program, reflection.Uniforms, p.resources(reflection.Uniforms), index) == nil {
			return 0
		}
	}
	property, ok := c.propertyOfOlderName(reflection.Uniforms, pname)
	if !ok {
		return 0
	}
	n := min(len(uniformIndices), len(out))
	for i := range n {
		p.executable.property(reflection.Uniforms, uniformIndices[i], property, out[i:])
	}
	return n
}
