package frontend

import (
	"fmt"
	"slices"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/stage"
)

var (
	tessellationShaders = newFeature(since{desktop: 40, es: 32, extensions: "ARB_tessellation_shader EXT_tessellation_shader OES_tessellation_shader"})
	computeShaders      = newFeature(since{desktop: 43, es: 31, extensions: "ARB_compute_shader"})
)

// stageNames has GL's names for what concerns one stage.
type stageNames struct {
	feature  feature
	typ, bit Enum
	// These ask whether the stage uses a resource, a uniform block and an atomic counter buffer.
	references, referencesBlock, referencesCounters Enum
	// These are program interfaces.
	subroutines, subroutineUniforms Enum
}

var shaderStages = stage.Each[stageNames]{
	stage.Vertex: {
		anyContext, gl.VERTEX_SHADER, gl.VERTEX_SHADER_BIT,
		gl.REFERENCED_BY_VERTEX_SHADER, gl.UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER, gl.ATOMIC_COUNTER_BUFFER_REFERENCED_BY_VERTEX_SHADER,
		gl.VERTEX_SUBROUTINE, gl.VERTEX_SUBROUTINE_UNIFORM,
	},
	stage.Fragment: {
		anyContext, gl.FRAGMENT_SHADER, gl.FRAGMENT_SHADER_BIT,
		gl.REFERENCED_BY_FRAGMENT_SHADER, gl.UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER, gl.ATOMIC_COUNTER_BUFFER_REFERENCED_BY_FRAGMENT_SHADER,
		gl.FRAGMENT_SUBROUTINE, gl.FRAGMENT_SUBROUTINE_UNIFORM,
	},
	stage.Geometry: {
		geometryShaders, gl.GEOMETRY_SHADER, gl.GEOMETRY_SHADER_BIT,
		gl.REFERENCED_BY_GEOMETRY_SHADER, gl.UNIFORM_BLOCK_REFERENCED_BY_GEOMETRY_SHADER, gl.ATOMIC_COUNTER_BUFFER_REFERENCED_BY_GEOMETRY_SHADER,
		gl.GEOMETRY_SUBROUTINE, gl.GEOMETRY_SUBROUTINE_UNIFORM,
	},
	stage.TessControl: {
		tessellationShaders, gl.TESS_CONTROL_SHADER, gl.TESS_CONTROL_SHADER_BIT,
		gl.REFERENCED_BY_TESS_CONTROL_SHADER, gl.UNIFORM_BLOCK_REFERENCED_BY_TESS_CONTROL_SHADER, gl.ATOMIC_COUNTER_BUFFER_REFERENCED_BY_TESS_CONTROL_SHADER,
		gl.TESS_CONTROL_SUBROUTINE, gl.TESS_CONTROL_SUBROUTINE_UNIFORM,
	},
	stage.TessEvaluation: {
		tessellationShaders, gl.TESS_EVALUATION_SHADER, gl.TESS_EVALUATION_SHADER_BIT,
		gl.REFERENCED_BY_TESS_EVALUATION_SHADER, gl.UNIFORM_BLOCK_REFERENCED_BY_TESS_EVALUATION_SHADER, gl.ATOMIC_COUNTER_BUFFER_REFERENCED_BY_TESS_EVALUATION_SHADER,
		gl.TESS_EVALUATION_SUBROUTINE, gl.TESS_EVALUATION_SUBROUTINE_UNIFORM,
	},
	stage.Compute: {
		computeShaders, gl.COMPUTE_SHADER, gl.COMPUTE_SHADER_BIT,
		gl.REFERENCED_BY_COMPUTE_SHADER, gl.UNIFORM_BLOCK_REFERENCED_BY_COMPUTE_SHADER, gl.ATOMIC_COUNTER_BUFFER_REFERENCED_BY_COMPUTE_SHADER,
		gl.COMPUTE_SUBROUTINE, gl.COMPUTE_SUBROUTINE_UNIFORM,
	},
}

// esLanguages has the versions of ESSL, and the contexts that compile each.
var esLanguages = [...]struct {
	essl    int
	feature feature
}{
	{100, newFeature(since{desktop: 41, es: 20, extensions: "ARB_ES2_compatibility"})},
	{300, newFeature(since{desktop: 43, es: 30, extensions: "ARB_ES3_compatibility"})},
	{310, newFeature(since{desktop: 45, es: 31, extensions: "ARB_ES3_1_compatibility"})},
	{320, newFeature(since{es: 32, extensions: "ARB_ES3_2_compatibility"})},
}

// highestLanguages returns the last versions of GLSL and ESSL that the context compiles, or 0.
func (c *context) highestLanguages() (glsl, essl int) {
	if c.isDesktop() {
		glsl = 10 * int(c.level.version)
	}
	for _, language := range esLanguages {
		if c.has(language.feature) {
			essl = language.essl
		}
	}
	return glsl, essl
}

// languageNames lists what may follow #version, the latest first. The empty name stands for a shader without that line.
func (c *context) languageNames() (names []string) {
	glsl, _ := c.highestLanguages()
	for _, version := range [...]int{460, 450, 440, 430, 420, 410, 400, 330, 150, 140, 130, 120, 110} {
		if version > glsl {
			continue
		}
		names = append(names, fmt.Sprint(version))
		if version >= 150 {
			names = append(names, fmt.Sprint(version, " core"))
		}
		if version >= 150 && c.has(legacyGL) {
			names = append(names, fmt.Sprint(version, " compatibility"))
		}
	}
	for _, language := range slices.Backward(esLanguages[:]) {
		if c.has(language.feature) && language.essl == 100 {
			names = append(names, "100")
		} else if c.has(language.feature) {
			names = append(names, fmt.Sprint(language.essl, " es"))
		}
	}
	return append(names, "")
}
