package frontend

import (
	"maps"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/reflection"
	"github.com/glvk/glvk/internal/stage"
)

var separatePrograms = newFeature(since{desktop: 41, es: 31, extensions: "ARB_separate_shader_objects EXT_separate_shader_objects"})

// pipeline is a program pipeline object. It holds each executable that it names.
type pipeline struct {
	object
	stages stageParts
	active *glExecutable
	// drawn is the result of stagesOf, if that is known and not nil.
	drawn *glExecutable
	// fault is why the stages cannot run, whatever their uniforms hold. It is valid while faultKnown.
	fault      string
	faultKnown bool

	validated bool
	log       string
}

func init() {
	addState([]stateRow{{gl.PROGRAM_PIPELINE_BINDING, separatePrograms, derived(func(c *context) uint32 {
		if p := c.programs.pipeline; p != nil {
			return p.name
		}
		return 0
	}), 0, 0}})
}

// part returns the executable that supplies a stage. A later link may have left the stage's program without it.
func (p *pipeline) part(s stage.ID) *glExecutable {
	if e := p.stages[s]; e != nil {
		return e.parts[s]
	}
	return nil
}

// stagesOf returns what a pipeline draws with: nil, the executable of its only program, or a combination.
func (c *context) stagesOf(p *pipeline) *glExecutable {
	if p.drawn != nil {
		return p.drawn
	}
	var parts stageParts
	var some *glExecutable
	for _, s := range stage.Graphics {
		if parts[s] = p.part(s); parts[s] != nil {
			some = parts[s]
		}
	}
	if p.drawn = some; some != nil && some.parts != parts {
		p.drawn = c.combinationOf(parts)
	}
	return p.drawn
}

// combinationOf gives the same parts the same combination, so that they find their mix again.
func (c *context) combinationOf(parts stageParts) *glExecutable {
	state := &c.programs
	e := state.combinations[parts]
	if e == nil {
		maps.DeleteFunc(state.combinations, func(_ stageParts, old *glExecutable) bool { return old.outlived() })
		if state.combinations == nil || len(state.combinations) == 4*maxMixes {
			state.combinations = map[stageParts]*glExecutable{}
		}
		e = &glExecutable{parts: parts}
		state.combinations[parts] = e
	}
	return e
}

func (e *glExecutable) isCombination() bool { return e != nil && e.Executable == nil }

// outlived reports whether a program's executable, or one of a combination's, is gone for good.
func (e *glExecutable) outlived() bool {
	if !e.isCombination() {
		return e != nil && e.references == 0
	}
	return slices.ContainsFunc(e.parts[:], (*glExecutable).outlived)
}

func (c *context) pipelineChanged(p *pipeline, stages reflection.Stages) {
	if p.drawn, p.faultKnown = nil, false; p == c.programs.pipeline && c.usesPipeline() {
		c.resetSubroutines(stages)
		c.installPipeline()
	}
}

// GenProgramPipelines fills pipelines with unused names.
func (c *context) GenProgramPipelines(pipelines []uint32) { c.programs.pipelines.reserve(pipelines) }

// CreateProgramPipelines fills pipelines with the names of new, empty pipelines.
func (c *context) CreateProgramPipelines(pipelines []uint32) {
	c.GenProgramPipelines(pipelines)
	for _, name := range pipelines {
		c.pipelineNamed(name)
	}
}

// IsProgramPipeline reports whether a name belongs to a pipeline that has been created or used.
func (c *context) IsProgramPipeline(pipeline uint32) bool {
	return c.programs.pipelines.get(pipeline) != nil
}

// pipelineNamed returns the pipeline of a name, making it at its first use, or fails and returns nil.
func (c *context) pipelineNamed(name uint32) *pipeline {
	names := &c.programs.pipelines
	p := names.get(name)
	if p == nil && names.reserved(name) {
		p = &pipeline{object: object{name: name}}
		names.put(name, p)
	} else if p == nil {
		c.fail(gl.INVALID_OPERATION, "pipeline name %d did not come from glGenProgramPipelines, or was deleted", name)
	}
	return p
}

// pipelineObject returns what takes a pipeline's label, or nil.
func (c *context) pipelineObject(name uint32) *object {
	if p := c.programs.pipelines.get(name); p != nil {
		return &p.object
	}
	return nil
}

// DeleteProgramPipelines deletes pipelines, and unbinds the one that is bound.
func (c *context) DeleteProgramPipelines(pipelines []uint32) {
	for _, name := range pipelines {
		if p := c.programs.pipelines.remove(name); p != nil {
			if p == c.programs.pipeline {
				c.bindPipeline(nil)
			}
			c.emptyPipeline(p)
		}
	}
}

func (c *context) emptyPipeline(p *pipeline) {
	for s := range p.stages {
		c.replace(&p.stages[s], nil)
	}
	c.replace(&p.active, nil)
}

// BindProgramPipeline binds a pipeline, or none. Its stages are used while no program is current.
func (c *context) BindProgramPipeline(pipeline uint32) {
	if !c.checkNotCapturing() {
		return
	}
	if pipeline == 0 {
		c.bindPipeline(nil)
	} else if p := c.pipelineNamed(pipeline); p != nil {
		c.bindPipeline(p)
	}
}

func (c *context) bindPipeline(p *pipeline) {
	if c.programs.pipeline = p; c.programs.current == nil {
		c.resetSubroutines(allStages)
		c.installPipeline()
	}
}

// programOrNone returns a linked program, or nil for the name 0.
func (c *context) programOrNone(name uint32) (p *program, ok bool) {
	if name == 0 {
		return nil, true
	}
	if e := c.executableNamed(name); e != nil {
		return e.owner, true
	}
	return nil, false
}

// UseProgramStages gives some stages of a pipeline the shaders of a separable program, or none.
func (c *context) UseProgramStages(pipeline, stages, program uint32) {
	line := c.pipelineNamed(pipeline)
	if line == nil || line == c.programs.pipeline && c.usesPipeline() && !c.checkNotCapturing() {
		return
	}
	unknown := Enum(stages)
	for s := range shaderStages {
		if row := &shaderStages[s]; c.has(row.feature) {
			unknown &^= row.bit
		}
	}
	if unknown != 0 && stages != gl.ALL_SHADER_BITS {
		c.fail(gl.INVALID_VALUE, "the bits %#x are not stages of %v", uint32(unknown), c.level)
		return
	}
	p, ok := c.programOrNone(program)
	if !ok {
		return
	}
	if p != nil && !p.executable.input.separable {
		c.fail(gl.INVALID_OPERATION, "program %d was not linked with GL_PROGRAM_SEPARABLE", program)
		return
	}
	// Emptying one stage may drop the last use of a deleted program that another stage is about to take.
	defer c.letGo(p.hold())
	var changed reflection.Stages
	for s := range line.stages {
		if Enum(stages)&shaderStages[s].bit == 0 {
			continue
		}
		if changed |= 1 << s; p != nil && p.executable.parts[s] != nil {
			c.replace(&line.stages[s], p)
		} else {
			c.replace(&line.stages[s], nil)
		}
	}
	c.pipelineChanged(line, changed)
}

// ActiveShaderProgram chooses the program that glUniform changes while a pipeline is in use.
func (c *context) ActiveShaderProgram(pipeline, program uint32) {
	line := c.pipelineNamed(pipeline)
	if line == nil {
		return
	}
	if p, ok := c.programOrNone(program); ok {
		if c.replace(&line.active, p); line == c.programs.pipeline && c.usesPipeline() {
			c.programs.active = line.active
		}
	}
}

// GetProgramPipelineiv returns a parameter of a pipeline.
func (c *context) GetProgramPipelineiv(pipeline uint32, pname Enum, out []int32) int {
	p := c.pipelineNamed(pipeline)
	if p == nil {
		return 0
	}
	switch pname {
	case gl.ACTIVE_PROGRAM:
		return answer(out, int32(p.active.programName()))
	case gl.VALIDATE_STATUS:
		return answer(out, glBoolean(p.validated))
	case gl.INFO_LOG_LENGTH:
		return answer(out, terminatedLength(p.log))
	}
	for s, row := range shaderStages {
		if pname == row.typ && c.has(row.feature) {
			return answer(out, int32(p.stages[s].programName()))
		}
	}
	c.fail(gl.INVALID_ENUM, "%v is not a parameter of a pipeline in %v", pname, c.level)
	return 0
}

func (e *glExecutable) programName() uint32 {
	if e == nil {
		return 0
	}
	return e.owner.name
}

// GetProgramPipelineInfoLog returns why a pipeline's last validation failed.
func (c *context) GetProgramPipelineInfoLog(pipeline uint32) (string, bool) {
	if !c.programs.pipelines.reserved(pipeline) {
		c.fail(gl.INVALID_VALUE, "%d is not the name of a pipeline", pipeline)
		return "", false
	}
	return c.pipelineNamed(pipeline).log, true
}
