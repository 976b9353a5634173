// Package spirv_test runs SPIR-V modules that glslang makes for OpenGL.
package spirv_test

import (
	"bytes"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const samples = "../../internal/spirvsource/testdata/"

func specialized(c *gputest.Context, stage gl.Enum, module []byte, ids, values []uint32) (shader uint32, log string) {
	shader = c.CreateShader(stage)
	c.ShaderBinary([]uint32{shader}, gl.SHADER_BINARY_FORMAT_SPIR_V, module)
	c.SpecializeShader(shader, "main", ids, values)
	var status [1]int32
	if c.GetShaderiv(shader, gl.COMPILE_STATUS, status[:]); status[0] == gl.FALSE {
		log, _ = c.GetShaderInfoLog(shader)
	}
	return shader, log
}

func dispatch(c *gputest.Context, shader uint32) []byte {
	program, results := c.CreateProgram(), make([]byte, 112)
	c.AttachShader(program, shader)
	c.Link(program)
	c.UseProgram(program)
	c.BindBufferBase(gl.SHADER_STORAGE_BUFFER, 0, c.Buffer(gl.SHADER_STORAGE_BUFFER, results))
	c.DispatchCompute(1, 1, 1)
	c.MemoryBarrier(gl.BUFFER_UPDATE_BARRIER_BIT)
	c.GetBufferSubData(gl.SHADER_STORAGE_BUFFER, 0, results)
	return results
}

func TestAModuleComputesWhatItsSourceDoes(t *testing.T) {
	text, err := os.ReadFile(samples + "flow.comp")
	if err != nil {
		t.Fatal(err)
	}
	source := strings.NewReplacer("layout(constant_id = 3) const int rounds = 5", "const int rounds = 9",
		"layout(constant_id = 4) const float scale = 0.5", "const float scale = -1.25").Replace(string(text))
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	want := dispatch(c, c.Shader(gl.COMPUTE_SHADER, source))
	if bytes.Equal(want, make([]byte, len(want))) {
		t.Fatal("the source wrote nothing")
	}
	for _, optimize := range []bool{false, true} {
		shader, log := specialized(c, gl.COMPUTE_SHADER, gputest.SPIRV(t, samples+"flow.comp", optimize), []uint32{3, 4}, []uint32{9, math.Float32bits(-1.25)})
		if log != "" {
			t.Fatal(log)
		}
		if got := dispatch(c, shader); !bytes.Equal(got, want) {
			t.Errorf("optimized %v:\n%v, want\n%v", optimize, got, want)
		}
	}
}

func TestStagesLinkByLocation(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	for _, stages := range []map[string]gl.Enum{
		{"lit.vert": gl.VERTEX_SHADER, "lit.frag": gl.FRAGMENT_SHADER},
		{"split.tesc": gl.TESS_CONTROL_SHADER, "split.tese": gl.TESS_EVALUATION_SHADER, "split.geom": gl.GEOMETRY_SHADER},
	} {
		program := c.CreateProgram()
		c.ProgramParameteri(program, gl.PROGRAM_SEPARABLE, gl.TRUE)
		for name, stage := range stages {
			shader, log := specialized(c, stage, gputest.SPIRV(t, samples+name, false), nil, nil)
			if log != "" {
				t.Fatalf("%s: %s", name, log)
			}
			c.AttachShader(program, shader)
		}
		c.Link(program)
	}
}

func TestADamagedModuleFailsWithALog(t *testing.T) {
	c, module := gputest.NewAt(t, frontend.Core, 46, 1, 1), gputest.SPIRV(t, samples+"lit.frag", false)
	if _, log := specialized(c, gl.FRAGMENT_SHADER, module[:len(module)-4], nil, nil); !strings.Contains(log, "has no end") {
		t.Errorf("the log is %q", log)
	}
}
