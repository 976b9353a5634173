package frontend

import (
	"encoding/binary"
	"errors"
	"math/bits"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/shaders"
)

// A SPIR-V module is specialized by translating it to GLSL with explicit layouts. So it passes all the checks of the
// compiler, and none of its words reach the device.

var (
	spirvShaders       = newFeature(since{desktop: 46, extensions: "ARB_gl_spirv"})
	spirvExtensionList = newFeature(since{desktop: 46, extensions: "ARB_spirv_extensions"})
)

// spirvExtensions are those that a module may use.
var spirvExtensions = []string{"SPV_KHR_shader_atomic_counter_ops", "SPV_KHR_shader_draw_parameters", "SPV_KHR_subgroup_vote"}

// Faults of a specialization that are GL errors too.
var (
	errNoEntryPoint = errors.New("the module has no entry point of that name")
	errOtherStage   = errors.New("the entry point is for another stage")
	errNoConstant   = errors.New("the module has no specialization constant with one of the ids")
)

// translateModule returns the GLSL 4.60 of an entry point, given the bits of specialization constants by their ids.
func translateModule(module []uint32, stage shaders.Stage, entryPoint string, constants map[uint32]uint32) (string, error) {
	return "", errors.New("this build cannot translate SPIR-V")
}

// optionsForModules lets translated text be GLSL 4.60, whatever the context's version.
func optionsForModules(options shaders.Options) *shaders.Options {
	options.MaxGLSL = 460
	return &options
}

func (c *context) shaderBinaryFormats() []Enum {
	if c.has(spirvShaders) {
		return []Enum{gl.SHADER_BINARY_FORMAT_SPIR_V}
	}
	return nil
}

// moduleWords returns the words of a module in either byte order, or nil if it lacks SPIR-V's header.
func moduleWords(data []byte) []uint32 {
	const magic, headerBytes = 0x07230203, 20
	if len(data) < headerBytes || len(data)%4 != 0 {
		return nil
	}
	var order binary.ByteOrder = binary.LittleEndian
	if first := order.Uint32(data); bits.ReverseBytes32(first) == magic {
		order = binary.BigEndian
	} else if first != magic {
		return nil
	}
	words := make([]uint32, len(data)/4)
	for i := range words {
		words[i] = order.Uint32(data[4*i:])
	}
	return words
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
	module := moduleWords(binary)
	if module == nil {
		c.fail(gl.INVALID_VALUE, "the %d bytes are not a SPIR-V module", len(binary))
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
	source, err := translateModule(s.module, s.stage, entryPoint, constants)
	text := shaderText{stage: s.stage, source: source, fromSPIRV: true}
	if err == nil {
		s.compiled = c.compile(text)
		return
	}
	failed := &shaders.Shader{Stage: s.stage, Log: "ERROR: " + err.Error() + "\n"}
	s.compiled = &compilation{text, startJob(c, func() *shaders.Shader { return failed })}
	if errors.Is(err, errNoEntryPoint) || errors.Is(err, errNoConstant) {
		c.fail(gl.INVALID_VALUE, "%v", err)
	} else if errors.Is(err, errOtherStage) {
		c.fail(gl.INVALID_OPERATION, "%v", err)
	}
}
