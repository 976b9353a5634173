package frontend

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/glvk/glvk/internal/stage"
)

// ValidateProgram checks whether a program could draw, and sets its validation status and log.
func (c *context) ValidateProgram(program uint32) {
	p := c.settledProgram(program)
	if p == nil {
		return
	}
	p.validated = false
	if p.executable == nil {
		if p.log == "" {
			p.log = "the program is not linked\n"
		}
		return
	}
	p.log = p.executable.Linked.Log
	if clash := c.whyClashes(p.executable.samplerClash()); clash != "" {
		p.log = clash + "\n"
		return
	}
	p.validated = true
}

// ValidateProgramPipeline checks whether a pipeline could run, and sets its validation status and log.
func (c *context) ValidateProgramPipeline(pipeline uint32) {
	p := c.pipelineNamed(pipeline)
	if p == nil {
		return
	}
	p.log = cmp.Or(c.pipelineFault(p), c.whyClashes(p.samplerClash()))
	if p.validated = p.log == ""; !p.validated {
		p.log += "\n"
	}
}

// pipelineFault says why a pipeline's stages do not go together, or is empty (GL 4.6, section 11.1.3.11).
func (c *context) pipelineFault(p *pipeline) string {
	if !p.faultKnown {
		p.fault, p.faultKnown = c.findPipelineFault(p), true
	}
	return p.fault
}

func (c *context) findPipelineFault(p *pipeline) string {
	empty := true
	for s, e := range p.stages {
		if e == nil {
			continue
		}
		if empty = empty && e.parts[s] == nil; !e.input.separable {
			return fmt.Sprintf("program %d has been linked again without GL_PROGRAM_SEPARABLE", e.owner.name)
		}
		for other, part := range e.parts {
			if part != nil && p.stages[other] != e {
				return fmt.Sprintf("program %d is used for the %v stage, but not for its %v stage", e.owner.name, stage.ID(s), stage.ID(other))
			}
		}
	}
	if empty {
		return fmt.Sprintf("pipeline %d has no stages", p.name)
	}
	var previous *glExecutable
	for i, s := range stage.Graphics {
		e := p.part(s)
		if e == nil || e == previous {
			continue
		}
		if slices.ContainsFunc(stage.Graphics[:i], func(earlier stage.ID) bool { return p.part(earlier) == e }) {
			return fmt.Sprintf("program %d comes between the stages of program %d", previous.owner.name, e.owner.name)
		}
		if previous == nil && s != stage.Vertex && s != stage.Fragment {
			return fmt.Sprintf("the pipeline has a %v stage and no vertex stage", s)
		}
		previous = e
	}
	if !c.isES() {
		return ""
	}
	if (p.part(stage.TessControl) == nil) != (p.part(stage.TessEvaluation) == nil) {
		return "the pipeline has only one of the two tessellation stages"
	}
	if stages := c.stagesOf(p); stages.isCombination() {
		if e := c.mixOf(mixKey{program: stages}); e != nil {
			return e.details.Mismatch
		}
		return "the stages pass on more than the device allows"
	}
	return ""
}
