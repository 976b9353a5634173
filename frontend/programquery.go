package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/shaders"
)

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
	switch parameter, known := stageParameters[pname]; {
	case !known || !c.has(parameter.needs):
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a program in %v", pname, c.level)
	case !p.executable.has(parameter.stage):
		c.fail(gl.INVALID_OPERATION, "program %d is not linked with a %v shader", program, parameter.stage)
	case parameter.value == nil:
		size := p.executable.details.LocalSize
		return answer(out, int32(size[0]), int32(size[1]), int32(size[2]))
	default:
		return answer(out, int32(parameter.value(p.executable)))
	}
	return 0
}

// stageParameters are those that a program has only with some stage. The work group's size is the one with no value.
var stageParameters = map[Enum]struct {
	stage shaders.Stage
	needs feature
	value func(e *glExecutable) int
}{
	gl.GEOMETRY_VERTICES_OUT:        {shaders.Geometry, geometryShaders, func(e *glExecutable) int { return e.Linked.Geometry.MaxVertices }},
	gl.GEOMETRY_INPUT_TYPE:          {shaders.Geometry, geometryShaders, func(e *glExecutable) int { return int(e.Linked.Geometry.Input) }},
	gl.GEOMETRY_OUTPUT_TYPE:         {shaders.Geometry, geometryShaders, func(e *glExecutable) int { return int(e.Linked.Geometry.Output) }},
	gl.GEOMETRY_SHADER_INVOCATIONS:  {shaders.Geometry, geometryInstances, func(e *glExecutable) int { return e.details.Invocations }},
	gl.TESS_CONTROL_OUTPUT_VERTICES: {shaders.TessControl, tessellationShaders, func(e *glExecutable) int { return e.details.Tessellation.OutputVertices }},
	gl.TESS_GEN_MODE:                {shaders.TessEvaluation, tessellationShaders, func(e *glExecutable) int { return int(e.details.Tessellation.Mode) }},
	gl.TESS_GEN_SPACING:             {shaders.TessEvaluation, tessellationShaders, func(e *glExecutable) int { return int(e.details.Tessellation.Spacing) }},
	gl.TESS_GEN_VERTEX_ORDER:        {shaders.TessEvaluation, tessellationShaders, func(e *glExecutable) int { return int(e.details.Tessellation.Order) }},
	gl.TESS_GEN_POINT_MODE: {shaders.TessEvaluation, tessellationShaders, func(e *glExecutable) int {
		return int(glBoolean(e.details.Tessellation.Points))
	}},
	gl.COMPUTE_WORK_GROUP_SIZE: {shaders.Compute, computeShaders, nil},
}

func (c *context) programParameter(p *program, pname Enum) (value int32, known bool) {
	count := func(list reflection.Interface) int32 { return int32(len(p.resources(list))) }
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
		return int32(len(p.attributes())), true
	case gl.ACTIVE_ATTRIBUTE_MAX_LENGTH:
		return longestName(p.attributes()), true
	case gl.ACTIVE_UNIFORMS:
		return count(reflection.Uniforms), true
	case gl.ACTIVE_UNIFORM_MAX_LENGTH:
		return longestName(p.resources(reflection.Uniforms)), true
	case gl.ACTIVE_UNIFORM_BLOCKS:
		return count(reflection.UniformBlocks), c.has(uniformBuffers)
	case gl.ACTIVE_UNIFORM_BLOCK_MAX_NAME_LENGTH:
		return longestName(p.resources(reflection.UniformBlocks)), c.has(uniformBuffers)
	case gl.ACTIVE_ATOMIC_COUNTER_BUFFERS:
		return count(reflection.CounterBuffers), c.has(atomicCounters)
	case gl.TRANSFORM_FEEDBACK_VARYINGS:
		return count(reflection.FeedbackVaryings), c.has(feedbackBuffers)
	case gl.TRANSFORM_FEEDBACK_VARYING_MAX_LENGTH:
		return longestName(p.resources(reflection.FeedbackVaryings)), c.has(feedbackBuffers)
	case gl.TRANSFORM_FEEDBACK_BUFFER_MODE:
		separate := p.bindings.feedbackSeparate
		if p.executable != nil { // It may have come from a binary, which leaves the bindings alone.
			separate = p.executable.input.feedbackSeparate
		}
		return int32(choose(separate, gl.SEPARATE_ATTRIBS, gl.INTERLEAVED_ATTRIBS)), c.has(feedbackBuffers)
	case gl.PROGRAM_SEPARABLE:
		return glBoolean(p.executable != nil && p.bindings.separable), c.has(separatePrograms)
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

// attributes returns a program's inputs, if they are a vertex shader's.
func (p *program) attributes() []reflection.Resource {
	if !p.executable.has(shaders.Vertex) {
		return nil
	}
	return p.resources(reflection.Inputs)
}

// describeVariable takes nil after an error.
func describeVariable(r *reflection.Resource) (size int32, typ Enum, name string, ok bool) {
	if r == nil {
		return 0, 0, "", false
	}
	return r.ArraySize, r.Type, r.Name, true
}

// GetActiveAttrib describes one of a program's vertex inputs.
func (c *context) GetActiveAttrib(program, index uint32) (size int32, typ Enum, name string, ok bool) {
	if p := c.settledProgram(program); p != nil {
		return describeVariable(c.resourceAt(program, reflection.Inputs, p.attributes(), index))
	}
	return 0, 0, "", false
}

// GetTransformFeedbackVarying describes one of the outputs that a program captures.
func (c *context) GetTransformFeedbackVarying(program, index uint32) (size int32, typ Enum, name string, ok bool) {
	_, r := c.activeResource(program, reflection.FeedbackVaryings, index)
	return describeVariable(r)
}

// GetAttribLocation returns the location of a vertex input, or -1.
func (c *context) GetAttribLocation(program uint32, name string) int32 {
	if e := c.executableNamed(program); e.has(shaders.Vertex) {
		return e.locationNamed(reflection.Inputs, name)
	}
	return -1
}

// GetFragDataLocation returns the draw buffer of a fragment output, or -1.
func (c *context) GetFragDataLocation(program uint32, name string) int32 {
	if e := c.executableNamed(program); e.has(shaders.Fragment) {
		return e.locationNamed(reflection.Outputs, name)
	}
	return -1
}

// GetFragDataIndex returns a fragment output's index for dual-source blending, or -1.
func (c *context) GetFragDataIndex(program uint32, name string) int32 {
	if e := c.executableNamed(program); e.has(shaders.Fragment) {
		if output, location := reflection.Element(e.details.Lists[reflection.Outputs], name); location >= 0 {
			return output.LocationIndex
		}
	}
	return -1
}
