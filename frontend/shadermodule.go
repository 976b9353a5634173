package frontend

import (
	"errors"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/spirvsource"
	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/shaders"
)

// A SPIR-V module is specialized by translating it to GLSL with explicit layouts. So it passes all the checks of the
// compiler, and none of its words reach the device.

var (
	spirvShaders       = newFeature(since{desktop: 46, extensions: "ARB_gl_spirv"})
	spirvExtensionList = newFeature(since{desktop: 46, extensions: "ARB_spirv_extensions"})
)

// spirvExtensions are those that a module may use.
var spirvExtensions = spirvsource.Extensions

var executionModels = stage.Each[spirvsource.Model]{
	stage.Vertex: spirvsource.Vertex, stage.Fragment: spirvsource.Fragment, stage.Geometry: spirvsource.Geometry,
	stage.TessControl: spirvsource.TessControl, stage.TessEvaluation: spirvsource.TessEvaluation, stage.Compute: spirvsource.Compute,
}

// optionsForModules lets translated text be GLSL 4.60, whatever the context's version.
func optionsForModules(options shaders.Options) *shaders.Options {
	options.MaxGLSL, options.Strict = 460, false
	return &options
}

func (c *context) shaderBinaryFormats() []Enum {
	if c.has(spirvShaders) {
		return []Enum{gl.SHADER_BINARY_FORMAT_SPIR_V}
	}
	return nil
}

// ShaderBinary gives shaders a SPIR-V module in place of their source. Each then needs SpecializeShader.
func (c *context) ShaderBinary(shaders []uint32, binaryFormat Enum, binary []byte) {
	if binaryFormat != gl.SHADER_BINARY_FORMAT_SPIR_V || !c.has(spirvShaders) {
		c.fail(gl.INVALID_ENUM, "%v is not a shader binary format of %v", binaryFormat, c.level)
		return
	}
	for _, name := range shaders {
		if c.shaderNamed(name) == nil {
			return
		}
	}
	module, err := spirvsource.Parse(binary)
	if err != nil {
		c.fail(gl.INVALID_VALUE, "%v", err)
		return
	}
	for _, name := range shaders {
		s := c.shaderNamed(name)
		s.source, s.module, s.compiled = "", module, nil
	}
}

// SpecializeShader chooses the entry point of a shader's module and sets some of its specialization constants.
// The compile status and the log say whether that worked.
func (c *context) SpecializeShader(shader uint32, entryPoint string, constantIndex, constantValue []uint32) {
	switch s := c.shaderNamed(shader); {
	case s == nil || !c.checkLength(len(constantValue), len(constantIndex)):
	case s.module == nil:
		c.fail(gl.INVALID_OPERATION, "shader %d holds no SPIR-V; see glShaderBinary", shader)
	case s.compiled != nil && s.compiled.wait().OK:
		c.fail(gl.INVALID_OPERATION, "shader %d is already specialized", shader)
	default:
		constants := map[uint32]uint32{}
		for i, id := range constantIndex {
			constants[id] = constantValue[i]
		}
		c.specialize(s, entryPoint, constants)
	}
}

func (c *context) specialize(s *shader, entryPoint string, constants map[uint32]uint32) {
	source, err := s.module.Specialize(executionModels[s.stage], entryPoint, constants)
	text := shaderText{stage: s.stage, source: source, fromSPIRV: true}
	if err == nil {
		s.compiled = c.compile(text)
		return
	}
	failed := &shaders.Shader{Stage: s.stage, Log: "ERROR: " + err.Error() + "\n"}
	s.compiled = &compilation{text, startJob(c, func() *shaders.Shader { return failed })}
	if errors.Is(err, spirvsource.ErrNoEntryPoint) || errors.Is(err, spirvsource.ErrNoConstant) {
		c.fail(gl.INVALID_VALUE, "%v", err)
	}
}
