package frontend

import (
	"strconv"
	"strings"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders"
)

// noInterface is the interface of a program that is not linked.
var noInterface = &shaders.Program{}

// reflection returns what the last link found, which is nothing if it failed.
func (p *program) reflection() *shaders.Program {
	if p.executable == nil {
		return noInterface
	}
	return p.executable.Linked
}

// uniformName is a uniform's name as queries give it. Up to GL 4.2 only uniforms get the subscript.
func uniformName(u *shaders.Uniform) string {
	if u.Array {
		return u.Name + "[0]"
	}
	return u.Name
}

func attributeName(a *shaders.Attribute) string      { return a.Name }
func blockName(b *shaders.Block) string              { return b.Name }
func feedbackName(v *shaders.FeedbackVarying) string { return v.Name }

// longestName returns the size of a buffer that holds any item's name.
func longestName[T any](items []T, name func(*T) string) (length int32) {
	for i := range items {
		length = max(length, terminatedLength(name(&items[i])))
	}
	return length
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

// elementNamed returns the element of a variable that a name selects, if it selects one.
func elementNamed(v *shaders.Variable, name string) (element int, found bool) {
	if name == v.Name {
		return 0, true
	}
	base, element := splitSubscript(name)
	return element, base == v.Name && v.Array && element < v.Size
}

// GetProgramiv returns a parameter of a program.
func (c *context) GetProgramiv(program uint32, pname Enum, out []int32) int {
	if pname == gl.COMPLETION_STATUS_KHR {
		if p := c.programNamed(program); p != nil {
			return answer(out, glBoolean(p.linking == nil || p.linking.finished()))
		}
		return 0
	}
	p := c.settledProgram(program)
	if p == nil {
		return 0
	}
	if value, known := c.programParameter(p, pname); known {
		return answer(out, value)
	}
	switch geometry := p.reflection().Geometry; {
	case !c.has(geometryShaders) || pname != gl.GEOMETRY_VERTICES_OUT && pname != gl.GEOMETRY_INPUT_TYPE && pname != gl.GEOMETRY_OUTPUT_TYPE:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a program in %v", pname, c.level)
	case geometry == nil:
		c.fail(gl.INVALID_OPERATION, "program %d is not linked with a geometry shader", program)
	case pname == gl.GEOMETRY_VERTICES_OUT:
		return answer(out, int32(geometry.MaxVertices))
	case pname == gl.GEOMETRY_INPUT_TYPE:
		return answer(out, int32(geometry.Input))
	default:
		return answer(out, int32(geometry.Output))
	}
	return 0
}

func (c *context) programParameter(p *program, pname Enum) (value int32, known bool) {
	linked := p.reflection()
	switch pname {
	case gl.DELETE_STATUS:
		return glBoolean(p.deleted), true
	case gl.LINK_STATUS:
		return glBoolean(p.executable != nil), true
	case gl.VALIDATE_STATUS:
		return glBoolean(p.validated), true
	case gl.INFO_LOG_LENGTH:
		return terminatedLength(p.log), true
	case gl.ATTACHED_SHADERS:
		return int32(len(p.attached)), true
	case gl.ACTIVE_ATTRIBUTES:
		return int32(len(linked.Attributes)), true
	case gl.ACTIVE_ATTRIBUTE_MAX_LENGTH:
		return longestName(linked.Attributes, attributeName), true
	case gl.ACTIVE_UNIFORMS:
		return int32(len(linked.Uniforms)), true
	case gl.ACTIVE_UNIFORM_MAX_LENGTH:
		return longestName(linked.Uniforms, uniformName), true
	case gl.ACTIVE_UNIFORM_BLOCKS:
		return int32(len(linked.Blocks)), c.has(uniformBuffers)
	case gl.ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH:
		return longestName(linked.Blocks, blockName), c.has(uniformBuffers)
	case gl.TRANSFORM_FEEDBACK_VARYINGS:
		return int32(len(linked.Feedback)), c.has(feedbackBuffers)
	case gl.TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH:
		return longestName(linked.Feedback, feedbackName), c.has(feedbackBuffers)
	case gl.TRANSFORM_FEEDBACK_BUFFER_MODE:
		separate := p.bindings.feedbackSeparate
		if p.executable != nil { // It may have come from a binary, which leaves the bindings alone.
			separate = p.executable.input.feedbackSeparate
		}
		return int32(choose(separate, gl.SEPARATE_ATTRIBS, gl.INTERLEAVED_ATTRIBS)), c.has(feedbackBuffers)
	case gl.PROGRAM_BINARY_RETRIEVABLE_HINT:
		return glBoolean(p.retrievable), c.has(retrievableBinaryHint)
	case gl.PROGRAM_BINARY_LENGTH:
		if p.executable != nil {
			value = int32(len(encodeProgramBinary(&p.executable.input)))
		}
		return value, c.has(programBinaries)
	}
	return 0, false
}

// activeItem returns one of a program's active variables or blocks, or fails and returns nil.
func activeItem[T any](c *context, program, index uint32, what string, list func(*shaders.Program) []T) *T {
	p := c.settledProgram(program)
	if p == nil {
		return nil
	}
	items := list(p.reflection())
	if uint(index) >= uint(len(items)) {
		c.fail(gl.INVALID_VALUE, "program %d has %d active %s, so none has the index %d", program, len(items), what, index)
		return nil
	}
	return &items[index]
}

// GetActiveAttrib describes one of a program's vertex inputs.
func (c *context) GetActiveAttrib(program, index uint32) (size int32, typ Enum, name string, ok bool) {
	a := activeItem(c, program, index, "attributes", func(p *shaders.Program) []shaders.Attribute { return p.Attributes })
	if a == nil {
		return 0, 0, "", false
	}
	return int32(a.Size), a.Type, attributeName(a), true
}

// GetTransformFeedbackVarying describes one of the outputs that a program captures.
func (c *context) GetTransformFeedbackVarying(program, index uint32) (size int32, typ Enum, name string, ok bool) {
	v := activeItem(c, program, index, "captured outputs", func(p *shaders.Program) []shaders.FeedbackVarying { return p.Feedback })
	if v == nil {
		return 0, 0, "", false
	}
	return int32(v.Size), v.Type, v.Name, true
}

// GetAttribLocation returns the location of a vertex input, or -1.
func (c *context) GetAttribLocation(program uint32, name string) int32 {
	e := c.executableNamed(program)
	if e == nil {
		return -1
	}
	for i := range e.Linked.Attributes {
		a := &e.Linked.Attributes[i]
		if element, found := elementNamed(&a.Variable, name); found && a.Location >= 0 {
			return int32(a.Location + element*a.Columns)
		}
	}
	return -1
}

// GetFragDataLocation returns the draw buffer of a fragment output, or -1.
func (c *context) GetFragDataLocation(program uint32, name string) int32 {
	return int32(c.outputLocation(program, name).Location)
}

// GetFragDataIndex returns a fragment output's index for dual-source blending, or -1.
func (c *context) GetFragDataIndex(program uint32, name string) int32 {
	return int32(c.outputLocation(program, name).Index)
}

func (c *context) outputLocation(program uint32, name string) shaders.OutputLocation {
	if e := c.executableNamed(program); e != nil {
		for i := range e.Linked.Outputs {
			output := &e.Linked.Outputs[i]
			if element, found := elementNamed(&output.Variable, name); found {
				return shaders.OutputLocation{Location: output.Location + element, Index: output.Index}
			}
		}
	}
	return shaders.OutputLocation{Location: -1, Index: -1}
}
