package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/stage"
)

// UseProgram makes a program current, or none if it is 0.
func (c *context) UseProgram(program uint32) {
	if !c.checkNotCapturing() {
		return
	}
	if program == 0 {
		c.setProgram(nil)
		return
	}
	switch p := c.settledProgram(program); {
	case p == nil:
	case p.executable == nil:
		c.failUnlinked(p)
	case p != c.programs.current || p.executable != c.programs.installed:
		c.setProgram(p)
	default:
		c.resetSubroutines(allStages)
	}
}

func (c *context) checkNotCapturing() bool {
	if c.capturing() {
		c.failCapturing()
	}
	return !c.capturing()
}

//go:noinline
func (c *context) failCapturing() {
	c.fail(gl.INVALID_OPERATION, "transform feedback is active and not paused")
}

// hold keeps a linked program and its executable alive, even through a later link, and returns the executable.
func (p *program) hold() *glExecutable {
	if p == nil {
		return nil
	}
	p.users++
	p.executable.references++
	return p.executable
}

// letGo undoes hold.
func (c *context) letGo(e *glExecutable) {
	if e == nil {
		return
	}
	e.owner.users--
	if e.release(); e.owner.deleted {
		c.collectProgram(e.owner)
	}
}

// replace has a place hold a linked program, or nil, instead of the one that it holds.
func (c *context) replace(place **glExecutable, p *program) {
	previous := *place
	*place = p.hold()
	c.letGo(previous)
}

// setProgram installs a linked program's executable, or with nil the bound pipeline's.
func (c *context) setProgram(p *program) {
	state := &c.programs
	if state.current == nil {
		state.installed = nil // A pipeline holds its own.
	}
	c.replace(&state.installed, p)
	c.resetSubroutines(allStages)
	if state.current, state.active = p, state.installed; p == nil {
		c.installPipeline()
	} else {
		c.drawWith(state.installed.drawable)
	}
}

// installPipeline follows any change to what is bound, or to its stages.
func (c *context) installPipeline() {
	state := &c.programs
	if state.current != nil {
		return
	}
	if state.installed, state.active = nil, nil; state.pipeline != nil {
		state.installed, state.active = c.stagesOf(state.pipeline), state.pipeline.active
	}
	if state.installed.isCombination() {
		c.draw.stageBits |= dirtyProgram
	}
	c.drawWith(state.installed.ifDrawable())
}

// usesPipeline reports whether the stages come from a pipeline object.
func (c *context) usesPipeline() bool { return c.programs.current == nil && c.programs.pipeline != nil }

// drawWith chooses what draws use, or nil. The caller keeps it alive until it chooses another.
func (c *context) drawWith(e *glExecutable) {
	c.programs.executable = e
	c.dirty |= dirtyProgram
}

// stageInUse returns the executable of the program that supplies a stage, or nil.
func (c *context) stageInUse(s stage.ID) *glExecutable {
	switch state := &c.programs; {
	case state.current != nil:
		return state.installed.parts[s]
	case state.pipeline != nil:
		return state.pipeline.part(s)
	}
	return nil
}

// feedbackSource returns the program whose outputs transform feedback captures, or nil.
func (c *context) feedbackSource() (*program, *glExecutable) {
	for _, s := range [...]stage.ID{stage.Geometry, stage.TessEvaluation, stage.TessControl, stage.Vertex} {
		if e := c.stageInUse(s); e != nil {
			return e.owner, e
		}
	}
	return nil, nil
}

// followLink installs a program's new executable wherever the context uses the program.
func (c *context) followLink(p *program) {
	for line := range c.programs.pipelines.all() {
		for s, e := range line.stages {
			if e != nil && e.owner == p {
				c.replace(&line.stages[s], p)
				c.pipelineChanged(line, 1<<s)
			}
		}
		if line.active != nil && line.active.owner == p {
			c.replace(&line.active, p)
			c.pipelineChanged(line, 0)
		}
	}
	if c.programs.current == p {
		c.setProgram(p)
	}
}
