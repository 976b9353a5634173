package frontend

import (
	"strings"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/spirvsource"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders"
)

// sharedPrograms holds what the contexts of a share group have in common among shaders, programs and syncs.
type sharedPrograms struct {
	names nameTable[shaderOrProgram]
	syncs nameTable[fence]
	named namedStrings
}

// shaderOrProgram is an entry of the name space that the two kinds share. One field is set.
type shaderOrProgram struct {
	shader  *shader
	program *program
}

type shader struct {
	object
	stage  shaders.Stage
	source string
	// module is the SPIR-V that the shader has in place of source, or nil.
	module *spirvsource.Module
	// compiled is the last compilation, or nil. It keeps its own source, which may since have been replaced.
	compiled    *compilation
	attachments int
	deleted     bool
}

// shaderText is all that a compilation depends on, beyond the context.
type shaderText struct {
	stage  shaders.Stage
	source string
	// fromSPIRV says that the source is the translation of a module.
	fromSPIRV bool
	includes
}

// compilation is one run of the compiler.
type compilation struct {
	shaderText
	*job[*shaders.Shader]
}

// shaderNamed returns a shader, or fails and returns nil.
func (c *context) shaderNamed(name uint32) *shader {
	switch entry := c.shared.programs.names.get(name); {
	case entry == nil:
		c.fail(gl.INVALID_VALUE, "%d is not the name of a shader", name)
	case entry.shader == nil:
		c.fail(gl.INVALID_OPERATION, "%d names a program, not a shader", name)
	default:
		return entry.shader
	}
	return nil
}

// stageOfType returns the stage of a type of shader, or fails.
func (c *context) stageOfType(typ Enum) (shaders.Stage, bool) {
	for id, row := range shaderStages {
		if typ == row.typ && c.has(row.feature) {
			return shaders.Stage(id), true
		}
	}
	c.fail(gl.INVALID_ENUM, "%v is not a shader type of %v", typ, c.level)
	return 0, false
}

// CreateShader makes an empty shader and returns its name, or 0.
func (c *context) CreateShader(typ Enum) uint32 {
	id, ok := c.stageOfType(typ)
	if !ok {
		return 0
	}
	names := &c.shared.programs.names
	name := names.reserveOne()
	names.put(name, &shaderOrProgram{shader: &shader{object: object{name: name}, stage: id}})
	return name
}

// DeleteShader deletes a shader once no program has it attached.
func (c *context) DeleteShader(shader uint32) {
	if shader == 0 {
		return
	}
	if s := c.shaderNamed(shader); s != nil {
		s.deleted = true
		c.collectShader(s)
	}
}

func (c *context) collectShader(s *shader) {
	if s.deleted && s.attachments == 0 {
		c.shared.programs.names.remove(s.name)
	}
}

// IsShader reports whether a name is a shader's.
func (c *context) IsShader(shader uint32) bool {
	entry := c.shared.programs.names.get(shader)
	return entry != nil && entry.shader != nil
}

// ShaderSource replaces a shader's source with the strings, joined.
func (c *context) ShaderSource(shader uint32, sources []string) {
	if s := c.shaderNamed(shader); s != nil {
		s.source, s.module = c.joinSources(sources), nil
	}
}

func (c *context) joinSources(sources []string) string {
	// The builder copies even a single string, which may point into a C program's memory.
	var source strings.Builder
	for i, part := range sources {
		// Programs often count the terminator in a string's length.
		part = strings.TrimRight(part, "\x00")
		// One within the first character means UTF-16, which the compiler explains.
		if end := strings.IndexByte(part, 0); (end > 1 || end >= 0 && i > 0) && c.tolerates(tolerance.TextAfterNul) {
			part = part[:end]
		}
		source.WriteString(part)
	}
	return source.String()
}

// CompileShader starts to compile a shader. A call that needs the result waits for it.
func (c *context) CompileShader(shader uint32) { c.compileShader(shader, nil) }

func (c *context) compileShader(name uint32, folders []string) {
	switch s := c.shaderNamed(name); {
	case s == nil:
	case s.module != nil:
		c.fail(gl.INVALID_OPERATION, "shader %d holds SPIR-V; see glSpecializeShader", name)
	default:
		s.compiled = c.compile(shaderText{stage: s.stage, source: s.source, includes: includes{c.shared.programs.named.snapshot(), folders}})
	}
}

func (c *context) compile(text shaderText) *compilation {
	result, options := &compilation{shaderText: text}, &c.programs.compilerOptions
	if text.fromSPIRV {
		options = optionsForModules(*options)
	} else if len(text.strings) > 0 {
		options = result.includes.options(*options)
	}
	result.job = startJob(c, func() *shaders.Shader { return shaders.Compile(text.stage, text.source, options) })
	return result
}

func (s *shader) log() string {
	if s.compiled == nil {
		return ""
	}
	return s.compiled.wait().Log
}

// GetShaderiv returns a parameter of a shader.
func (c *context) GetShaderiv(shader uint32, pname Enum, out []int32) int {
	s := c.shaderNamed(shader)
	if s == nil {
		return 0
	}
	switch pname {
	case gl.SHADER_TYPE:
		return answer(out, int32(shaderStages[s.stage].typ))
	case gl.DELETE_STATUS:
		return answer(out, glBoolean(s.deleted))
	case gl.COMPILE_STATUS:
		return answer(out, glBoolean(s.compiled != nil && s.compiled.wait().OK))
	case gl.COMPLETION_STATUS_KHR:
		return answer(out, glBoolean(s.compiled == nil || s.compiled.finished()))
	case gl.INFO_LOG_LENGTH:
		return answer(out, terminatedLength(s.log()))
	case gl.SHADER_SOURCE_LENGTH:
		return answer(out, terminatedLength(s.source))
	case gl.SPIR_V_BINARY:
		if c.has(spirvShaders) {
			return answer(out, glBoolean(s.module != nil))
		}
	}
	c.fail(gl.INVALID_ENUM, "%v is not a parameter of a shader", pname)
	return 0
}

// GetShaderInfoLog returns the errors and warnings of a shader's last compilation.
func (c *context) GetShaderInfoLog(shader uint32) (string, bool) {
	if s := c.shaderNamed(shader); s != nil {
		return s.log(), true
	}
	return "", false
}

// GetShaderSource returns a shader's source.
func (c *context) GetShaderSource(shader uint32) (string, bool) {
	if s := c.shaderNamed(shader); s != nil {
		return s.source, true
	}
	return "", false
}

// GetShaderPrecisionFormat returns the base-2 logarithms of a type's range and precision. They are
// those of 32 bits for every qualifier.
func (c *context) GetShaderPrecisionFormat(shadertype, precisiontype Enum) (limits [2]int32, precision int32, ok bool) {
	if shadertype != gl.VERTEX_SHADER && shadertype != gl.FRAGMENT_SHADER {
		c.fail(gl.INVALID_ENUM, "%v is not GL_VERTEX_SHADER or GL_FRAGMENT_SHADER", shadertype)
		return limits, 0, false
	}
	switch precisiontype {
	case gl.LOW_FLOAT, gl.MEDIUM_FLOAT, gl.HIGH_FLOAT:
		if precisiontype != gl.HIGH_FLOAT && shadertype == gl.FRAGMENT_SHADER && c.config.HalfPrecision {
			return [2]int32{15, 15}, 10, true
		}
		return [2]int32{127, 127}, 23, true
	case gl.LOW_INT, gl.MEDIUM_INT, gl.HIGH_INT:
		return [2]int32{31, 30}, 0, true
	}
	c.fail(gl.INVALID_ENUM, "%v is not a precision and type", precisiontype)
	return limits, 0, false
}

// ReleaseShaderCompiler is a hint that has no effect, because the compiler holds nothing between uses.
func (c *context) ReleaseShaderCompiler() {}
