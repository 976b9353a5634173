package frontend

import (
	"slices"

	"github.com/glvk/glvk/internal/inspect"
)

// ObserveNotices tells a function of a context's notices, each time that one arises. The debug output has the same, but
// only once, and with it on draws scan their indices. It also stops, for good, the messages about vertex input, which
// ObserveDraws gives in full.
func (hooks) ObserveNotices(c *Context, observer func(inspect.Notice)) {
	c.errors.observer = observer
	c.feed.Report = func(inspect.Finding) {}
}

// DrawingProgram describes the program of the draw in progress. An observer of draws may call it. Equal identities stand
// for the same shaders.
func (hooks) DrawingProgram(c *Context) (identity any, program inspect.Program) {
	e := c.programs.installed
	if e == nil {
		return c.programs.executable, program
	}
	if e.owner != nil {
		program.Label = e.owner.label
	}
	for part := range e.distinctParts {
		for _, s := range part.input.shaders {
			program.Shaders = append(program.Shaders, inspect.Shader{Stage: s.stage.String(), Source: s.source})
		}
	}
	return e, program
}

// DebugGroup returns the name of the innermost open debug group. An observer of draws may call it.
func (hooks) DebugGroup(c *Context) string { return c.debug.top().message.Text }

// ProgramWarnings returns the logs of the compiles and links that gave the stages in use.
func (hooks) ProgramWarnings(c *Context) (logs string) {
	for part := range c.programs.installed.distinctParts {
		for _, s := range part.input.shaders {
			logs += s.wait().Log
		}
		logs += part.Linked.Log
	}
	return logs
}

// distinctParts yields each executable that supplies a stage, once. It takes nil too.
func (e *glExecutable) distinctParts(yield func(*glExecutable) bool) {
	if e == nil {
		return
	}
	for i, part := range e.parts {
		if part != nil && !slices.Contains(e.parts[:i], part) && !yield(part) {
			return
		}
	}
}
