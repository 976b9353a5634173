package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/legacy/asmprogram"
	"github.com/glvk/glvk/shaders"
)

var assemblyPrograms = newFeature(since{extensions: "ARB_vertex_program ARB_fragment_program"})

// assemblyProgram is an object of ARB_vertex_program or ARB_fragment_program. It holds nothing of the device's.
type assemblyProgram struct {
	name uint32
	kind asmprogram.Kind
	text string
	// code is nil until a text has loaded.
	code   *asmprogram.Program
	stages stageCache[asmprogram.Key]
	local  asmprogram.Bank
}

type assemblyState struct {
	targets [asmprogram.KindCount]assemblyTarget
	// failure is why the last text did not load, or nil.
	failure *asmprogram.Error
}

type assemblyTarget struct {
	enabled bool
	// A bound program of nil stands for program 0, which is unnamed.
	bound       *assemblyProgram
	unnamed     assemblyProgram
	environment asmprogram.Bank
}

// dirtyAssembly is what depends on the choice of assembly programs. An empty one forbids drawing.
const dirtyAssembly = dirtyStages | dirtyVerdict

var assemblyTargetNames = [asmprogram.KindCount]Enum{gl.VERTEX_PROGRAM_ARB, gl.FRAGMENT_PROGRAM_ARB}

func init() {
	for kind, name := range assemblyTargetNames {
		addState([]stateRow{{name, assemblyPrograms, toggle(&model.assembly.targets[kind].enabled), dirtyAssembly, gl.ENABLE_BIT}})
	}
	addState([]stateRow{{gl.PROGRAM_ERROR_POSITION_ARB, assemblyPrograms, derived((*context).assemblyErrorPosition), 0, 0}})
}

func (c *context) assemblyErrorPosition() int {
	if c.assembly.failure == nil {
		return -1
	}
	return c.assembly.failure.Position
}

func (c *context) assemblyErrorString() string {
	if c.assembly.failure == nil {
		return ""
	}
	return c.assembly.failure.Error()
}

// assemblyKind resolves a target, or fails.
func (c *context) assemblyKind(target Enum) (asmprogram.Kind, bool) {
	switch target {
	case gl.VERTEX_PROGRAM_ARB:
		return asmprogram.Vertex, true
	case gl.FRAGMENT_PROGRAM_ARB:
		return asmprogram.Fragment, true
	}
	c.fail(gl.INVALID_ENUM, "%v is not GL_VERTEX_PROGRAM_ARB or GL_FRAGMENT_PROGRAM_ARB", target)
	return 0, false
}

func (c *context) currentAssembly(kind asmprogram.Kind) *assemblyProgram {
	t := &c.assembly.targets[kind]
	if t.bound != nil {
		return t.bound
	}
	t.unnamed.kind = kind
	return &t.unnamed
}

// boundAssembly returns the program that is bound to a target, or fails and returns nil.
func (c *context) boundAssembly(target Enum) *assemblyProgram {
	if kind, ok := c.assemblyKind(target); ok {
		return c.currentAssembly(kind)
	}
	return nil
}

// namedAssembly returns the program of a name, which it makes if there is none, or fails and returns nil.
func (c *context) namedAssembly(target Enum, name uint32) *assemblyProgram {
	kind, ok := c.assemblyKind(target)
	if !ok {
		return nil
	}
	p := c.shared.assembly.get(name)
	switch {
	case name == 0:
		p = &c.assembly.targets[kind].unnamed
		p.kind = kind
	case p == nil:
		p = &assemblyProgram{name: name, kind: kind}
		c.shared.assembly.put(name, p)
	case p.kind != kind:
		c.fail(gl.INVALID_OPERATION, "program %d is a %v program", name, p.kind)
		return nil
	}
	return p
}

// GenProgramsARB reserves names for assembly programs.
func (c *context) GenProgramsARB(programs []uint32) { c.shared.assembly.reserve(programs) }

// DeleteProgramsARB deletes assembly programs. Program 0 takes the place of one that is bound.
func (c *context) DeleteProgramsARB(programs []uint32) {
	for _, name := range programs {
		if p := c.shared.assembly.remove(name); p != nil && c.assembly.targets[p.kind].bound == p {
			update(c, &c.assembly.targets[p.kind].bound, nil, dirtyAssembly)
		}
	}
}

// IsProgramARB reports whether a name is that of an assembly program.
func (c *context) IsProgramARB(program uint32) bool { return c.shared.assembly.get(program) != nil }

// BindProgramARB selects the assembly program of a target, and makes it if the name is new.
func (c *context) BindProgramARB(target Enum, program uint32) {
	if p := c.namedAssembly(target, program); p != nil {
		update(c, &c.assembly.targets[p.kind].bound, p, dirtyAssembly)
	}
}

// ProgramStringARB loads the bound assembly program from a text. If that fails the program stays as it was,
// and GL_PROGRAM_ERROR_POSITION_ARB and GL_PROGRAM_ERROR_STRING_ARB say where and why.
func (c *context) ProgramStringARB(target, format Enum, text []byte) {
	c.loadAssembly(c.boundAssembly(target), format, text)
}

func (c *context) loadAssembly(p *assemblyProgram, format Enum, text []byte) {
	switch {
	case p == nil:
	case format != gl.PROGRAM_FORMAT_ASCII_ARB:
		c.fail(gl.INVALID_ENUM, "%v is not GL_PROGRAM_FORMAT_ASCII_ARB", format)
	case p.code != nil && p.text == string(text):
		// A display list may load the same text in every frame.
		c.assembly.failure = nil
	default:
		source := string(text)
		code, failure := asmprogram.Parse(p.kind, source, c.assemblyLimits())
		if c.assembly.failure = failure; failure != nil {
			c.fail(gl.INVALID_OPERATION, "%v program %d does not load: %v", p.kind, p.name, failure)
			return
		}
		p.text, p.code, p.stages = source, code, stageCache[asmprogram.Key]{}
		c.dirty |= dirtyAssembly
	}
}

func (c *context) assemblyLimits() asmprogram.Limits {
	l := &c.limits.shaders
	return asmprogram.Limits{
		ImageUnits: l.MaxTextureImageUnits[shaders.Fragment], DrawBuffers: l.MaxDrawBuffers,
		UniformComponents: min(asmprogram.UniformComponents, l.MaxUniformBlockSize/4),
	}
}
