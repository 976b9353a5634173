package frontend

import (
	"slices"
	"strings"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders"
)

// programState is a context's current program, and what the backend has seen of it.
type programState struct {
	current *program
	// active is what glUniform changes: the current program's executable, which outlives a failed link, or else that
	// of the bound pipeline's active program.
	active *glExecutable
	// installed has the stages in use: the current program's executable, or else the bound pipeline's.
	installed *glExecutable
	// executable is what draws use. It need not be any program's.
	executable *glExecutable

	// stores says that the executable which the backend saw last can write to buffers or images.
	stores bool

	pipelines    nameTable[pipeline]
	pipeline     *pipeline
	combinations map[stageParts]*glExecutable

	subroutines subroutineState

	variant shaders.Variant // what the context's state asks of any program
	traits  programTraits   // of the executable that the backend saw last

	// converted is scratch for values on their way to a uniform.
	converted []uint32
	floats    []float32

	compilerOptions shaders.Options
	// compilerThreads is signed so that every glGet gives the "no limit" of 0xFFFFFFFF as the -1 that a GLint must.
	compilerThreads int32
}

type program struct {
	object
	attached []*shader
	bindings linkBindings

	// linking is a link whose result is not installed yet.
	linking *job[linkResult]
	// executable is the result of the last link, or nil if that failed.
	executable *glExecutable
	log        string

	validated, deleted bool
	// retrievableNext becomes retrievable at the next link.
	retrievable, retrievableNext bool
	// users counts the contexts and the parts of pipelines that use the program, and captures the feedback objects.
	users, captures int
}

func (c *context) initPrograms() {
	options := shaders.Options{
		Compatibility: c.has(legacyGL),
		Strict:        tolerance.Strict(),
		Extensions:    c.extensions.names,
		Limits:        c.limits.shaders,
		Cache:         c.device.gpu.Cache(),
	}
	options.MaxGLSL, options.MaxESSL = c.highestLanguages()
	c.programs = programState{compilerOptions: options, compilerThreads: -1}
}

func (c *context) destroyPrograms() {
	c.bindPipeline(nil)
	c.setProgram(nil)
	for p := range c.programs.pipelines.all() {
		c.emptyPipeline(p)
	}
}

func (c *context) destroySharedPrograms() {
	for entry := range c.shared.programs.names.all() {
		if entry.program != nil {
			entry.program.executable.release()
		}
	}
}

// linkedProgram returns the program that draws use, or nil.
func (c *context) linkedProgram() *shaders.Program {
	if e := c.programs.executable; e != nil {
		return e.Linked
	}
	return nil
}

// programNamed returns a program, which may still be linking, or fails and returns nil.
func (c *context) programNamed(name uint32) *program {
	switch entry := c.shared.programs.names.get(name); {
	case entry == nil:
		c.fail(gl.INVALID_VALUE, "%d is not the name of a program", name)
	case entry.program == nil:
		c.fail(gl.INVALID_OPERATION, "%d names a shader, not a program", name)
	default:
		return entry.program
	}
	return nil
}

// settledProgram is programNamed for a call that depends on the result of the last link.
func (c *context) settledProgram(name uint32) *program {
	p := c.programNamed(name)
	if p != nil && p.linking != nil {
		c.finishLink(p)
	}
	return p
}

// executableNamed returns the executable of a program that is linked, or fails and returns nil.
func (c *context) executableNamed(name uint32) *glExecutable {
	p := c.settledProgram(name)
	if p == nil {
		return nil
	}
	if p.executable == nil {
		c.failUnlinked(p)
	}
	return p.executable
}

func (c *context) failUnlinked(p *program) {
	if cause, _, _ := strings.Cut(p.log, "\n"); cause != "" {
		c.fail(gl.INVALID_OPERATION, "program %d is not linked: %s", p.name, cause)
	} else {
		c.fail(gl.INVALID_OPERATION, "program %d is not linked", p.name)
	}
}

// CreateProgram makes an empty program and returns its name.
func (c *context) CreateProgram() uint32 {
	names := &c.shared.programs.names
	name := names.reserveOne()
	names.put(name, &shaderOrProgram{program: &program{object: object{name: name}}})
	return name
}

// DeleteProgram deletes a program once no context uses it.
func (c *context) DeleteProgram(program uint32) {
	if program == 0 {
		return
	}
	if p := c.programNamed(program); p != nil {
		p.deleted = true
		c.collectProgram(p)
	}
}

func (c *context) collectProgram(p *program) {
	if !p.deleted || p.users > 0 || p.captures > 0 {
		return
	}
	c.shared.programs.names.remove(p.name)
	p.executable.release()
	for _, s := range p.attached {
		s.attachments--
		c.collectShader(s)
	}
}

// IsProgram reports whether a name is a program's.
func (c *context) IsProgram(program uint32) bool {
	entry := c.shared.programs.names.get(program)
	return entry != nil && entry.program != nil
}

func (c *context) programAndShader(programName, shaderName uint32) (*program, *shader) {
	p := c.programNamed(programName)
	if p == nil {
		return nil, nil
	}
	return p, c.shaderNamed(shaderName)
}

// AttachShader adds a shader to those that a program links.
func (c *context) AttachShader(program, shader uint32) {
	p, s := c.programAndShader(program, shader)
	if s == nil {
		return
	}
	for _, other := range p.attached {
		if other == s {
			c.fail(gl.INVALID_OPERATION, "shader %d is already attached to program %d", shader, program)
			return
		}
		if other.stage == s.stage && c.isES() {
			c.fail(gl.INVALID_OPERATION, "program %d already has a %v shader", program, s.stage)
			return
		}
	}
	p.attached = append(p.attached, s)
	s.attachments++
}

// DetachShader undoes AttachShader.
func (c *context) DetachShader(program, shader uint32) {
	p, s := c.programAndShader(program, shader)
	if s == nil {
		return
	}
	i := slices.Index(p.attached, s)
	if i < 0 {
		c.fail(gl.INVALID_OPERATION, "shader %d is not attached to program %d", shader, program)
		return
	}
	p.attached = slices.Delete(p.attached, i, i+1)
	s.attachments--
	c.collectShader(s)
}

// GetAttachedShaders writes the names of a program's shaders, and returns how many it wrote.
func (c *context) GetAttachedShaders(program uint32, shaders []uint32) (count int, ok bool) {
	p := c.programNamed(program)
	if p == nil {
		return 0, false
	}
	n := min(len(shaders), len(p.attached))
	for i := range n {
		shaders[i] = p.attached[i].name
	}
	return n, true
}

// ProgramParameteri says, for a program's next link, whether it is separable, or that its binary will be retrieved.
func (c *context) ProgramParameteri(program uint32, pname Enum, value int32) {
	switch p := c.programNamed(program); {
	case p == nil:
	case pname != gl.PROGRAM_BINARY_RETRIEVABLE_HINT && (pname != gl.PROGRAM_SEPARABLE || !c.has(separatePrograms)):
		c.fail(gl.INVALID_ENUM, "%v is not a parameter that a program can be given", pname)
	case value != gl.FALSE && value != gl.TRUE:
		c.fail(gl.INVALID_VALUE, "%d is not GL_FALSE or GL_TRUE", value)
	case pname == gl.PROGRAM_SEPARABLE:
		p.bindings.separable = value == gl.TRUE
	default:
		p.retrievableNext = value == gl.TRUE
	}
}

// CreateShaderProgramv compiles a shader and links it into a separable program, whose name it returns. The program's
// log has that of the shader too.
func (c *context) CreateShaderProgramv(typ Enum, strings []string) uint32 {
	id, ok := c.stageOfType(typ)
	if !ok {
		return 0
	}
	name := c.CreateProgram()
	p := c.programNamed(name)
	p.bindings.separable = true
	c.startLink(p, linkInput{shaders: []*compilation{c.compile(shaderText{stage: id, source: c.joinSources(strings)})}, linkBindings: p.bindings, logsShaders: true})
	return name
}
