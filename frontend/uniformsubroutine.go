package frontend

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/executable"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
)

const allStages reflection.Stages = 1<<stage.Count - 1

// subroutineState is the values of subroutine uniforms, which are a context's and not a program's.
type subroutineState struct {
	// known are the stages whose indices hold. The others have their program's defaults.
	known   reflection.Stages
	indices stage.Each[[]uint32]
}

// resetSubroutines follows any call that gives stages a program, even the one that they have.
func (c *context) resetSubroutines(stages reflection.Stages) {
	if s := &c.programs.subroutines; s.known&stages != 0 {
		s.known &^= stages
		c.dirty |= dirtyUniforms
	}
}

// subroutinesOf returns the subroutine at each location of a stage that has a program.
func (c *context) subroutinesOf(id stage.ID) []uint32 {
	s := &c.programs.subroutines
	if !s.known.Has(id) {
		details := c.stageInUse(id).details
		indices := append(s.indices[id][:0], make([]uint32, details.SubroutineLocations[id])...)
		for _, uniform := range details.Lists[reflection.SubroutineUniforms(id)] {
			for element := int32(0); element < uniform.ArraySize && len(uniform.Members) > 0; element++ {
				indices[uniform.Location+element] = uint32(uniform.Members[0])
			}
		}
		s.known, s.indices[id] = s.known|1<<id, indices
	}
	return s.indices[id]
}

func (e *glExecutable) followSubroutines(state *executable.StateUniform) {
	id := state.Stage()
	e.follow(&state.Location, stateSource{dirtyUniforms, func(c *context, words []uint32) []uint32 {
		indices := c.subroutinesOf(id)
		return append(words, indices[:min(len(indices), int(state.Elements))]...)
	}})
}

// stageWithProgram returns the stage of a type of shader and the executable in use for it, or fails and returns nil.
func (c *context) stageWithProgram(shadertype Enum) (stage.ID, *glExecutable) {
	id, ok := c.stageOfType(shadertype)
	if !ok {
		return 0, nil
	}
	e := c.stageInUse(stage.ID(id))
	if e == nil {
		c.fail(gl.INVALID_OPERATION, "no program is in use for the %v stage", id)
	}
	return stage.ID(id), e
}

// UniformSubroutinesuiv chooses the subroutine at each location of a stage, until the stage is given a program again.
func (c *context) UniformSubroutinesuiv(shadertype Enum, indices []uint32) {
	id, e := c.stageWithProgram(shadertype)
	if e == nil {
		return
	}
	if locations := e.details.SubroutineLocations[id]; len(indices) != locations {
		c.fail(gl.INVALID_VALUE, "the %v stage has %d subroutine uniform locations, not %d", id, locations, len(indices))
		return
	}
	subroutines, uniforms := e.details.Lists[reflection.Subroutines(id)], e.details.Lists[reflection.SubroutineUniforms(id)]
	for i := range uniforms {
		uniform := &uniforms[i]
		for _, index := range indices[uniform.Location:][:uniform.ArraySize] {
			if uint(index) >= uint(len(subroutines)) || subroutines[index].Name == "" {
				c.fail(gl.INVALID_VALUE, "the %v stage has no subroutine with the index %d", id, index)
				return
			}
			if !slices.Contains(uniform.Members, int32(index)) {
				c.fail(gl.INVALID_OPERATION, "subroutine %s is not of the type of %s", subroutines[index].Name, uniform.Name)
				return
			}
		}
	}
	copy(c.subroutinesOf(id), indices)
	c.dirty |= dirtyUniforms
}

// GetUniformSubroutineuiv returns the index of the subroutine at a location of a stage.
func (c *context) GetUniformSubroutineuiv(shadertype Enum, location int32, out []uint32) int {
	switch id, e := c.stageWithProgram(shadertype); {
	case e == nil:
	case uint(location) >= uint(e.details.SubroutineLocations[id]):
		c.fail(gl.INVALID_VALUE, "%d is not a subroutine uniform location of the %v stage", location, id)
	default:
		return answer(out, c.subroutinesOf(id)[location])
	}
	return 0
}

// programStage returns a program and the stage of a type of shader, or fails and returns nil.
func (c *context) programStage(program uint32, shadertype Enum) (*program, stage.ID) {
	if id, ok := c.stageOfType(shadertype); ok {
		return c.settledProgram(program), stage.ID(id)
	}
	return nil, 0
}

// GetSubroutineIndex returns the index of a stage's subroutine, or GL_INVALID_INDEX.
func (c *context) GetSubroutineIndex(program uint32, shadertype Enum, name string) uint32 {
	if p, id := c.programStage(program, shadertype); p != nil {
		return uint32(reflection.Index(p.resources(reflection.Subroutines(id)), name))
	}
	return gl.INVALID_INDEX
}

// GetSubroutineUniformLocation returns the location of a stage's subroutine uniform, or of an element of one, or -1.
func (c *context) GetSubroutineUniformLocation(program uint32, shadertype Enum, name string) int32 {
	if p, id := c.programStage(program, shadertype); p != nil && c.executableNamed(program) != nil {
		return p.executable.locationNamed(reflection.SubroutineUniforms(id), name)
	}
	return -1
}

// GetActiveSubroutineName returns the name of a stage's subroutine.
func (c *context) GetActiveSubroutineName(program uint32, shadertype Enum, index uint32) (string, bool) {
	if p, id := c.programStage(program, shadertype); p != nil {
		return c.resourceName(program, reflection.Subroutines(id), index)
	}
	return "", false
}

// GetActiveSubroutineUniformName returns the name of a stage's subroutine uniform.
func (c *context) GetActiveSubroutineUniformName(program uint32, shadertype Enum, index uint32) (string, bool) {
	if p, id := c.programStage(program, shadertype); p != nil {
		return c.resourceName(program, reflection.SubroutineUniforms(id), index)
	}
	return "", false
}

// GetActiveSubroutineUniformiv returns a parameter of a stage's subroutine uniform.
func (c *context) GetActiveSubroutineUniformiv(program uint32, shadertype Enum, index uint32, pname Enum, out []int32) int {
	if p, id := c.programStage(program, shadertype); p != nil {
		return c.olderQuery(program, reflection.SubroutineUniforms(id), index, pname, out)
	}
	return 0
}

// GetProgramStageiv returns a parameter of a stage's subroutines or subroutine uniforms.
func (c *context) GetProgramStageiv(program uint32, shadertype, pname Enum, out []int32) int {
	p, id := c.programStage(program, shadertype)
	if p == nil {
		return 0
	}
	switch subroutines, uniforms := p.resources(reflection.Subroutines(id)), p.resources(reflection.SubroutineUniforms(id)); pname {
	case gl.ACTIVE_SUBROUTINES:
		return answer(out, int32(len(subroutines)))
	case gl.ACTIVE_SUBROUTINE_MAX_LENGTH:
		return answer(out, longestName(subroutines))
	case gl.ACTIVE_SUBROUTINE_UNIFORMS:
		return answer(out, int32(len(uniforms)))
	case gl.ACTIVE_SUBROUTINE_UNIFORM_MAX_LENGTH:
		return answer(out, longestName(uniforms))
	case gl.ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS:
		if e := c.executableNamed(program); e != nil {
			return answer(out, int32(e.details.SubroutineLocations[id]))
		}
	default:
		c.fail(gl.INVALID_ENUM, "%v is not a parameter of a program's stage", pname)
	}
	return 0
}
