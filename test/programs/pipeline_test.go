package programs

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func separable(t *testing.T, c *gputest.Context, typ gl.Enum, body string) uint32 {
	t.Helper()
	program := c.CreateShaderProgramv(typ, []string{later(c, body)})
	if log, _ := c.GetProgramInfoLog(program); programInteger(c, program, gl.LINK_STATUS) != gl.TRUE {
		t.Fatalf("the %v does not link: %s", typ, log)
	}
	return program
}

func pipelineOf(c *gputest.Context, vertex, fragment uint32) uint32 {
	pipeline := generate(c.GenProgramPipelines)
	c.UseProgramStages(pipeline, gl.VERTEX_SHADER_BIT, vertex)
	c.UseProgramStages(pipeline, gl.FRAGMENT_SHADER_BIT, fragment)
	c.BindProgramPipeline(pipeline)
	return pipeline
}

// Both have a uniform of one name and location, and each keeps its own.
const (
	redPassingVertex = `layout(location = 0) in vec2 at; layout(location = 0) uniform float u; layout(location = 1) out float passed;
		void main() { passed = u; gl_Position = vec4(at, 0, 1); }`
	greenAddingFragment = `layout(location = 0) uniform int u; layout(location = 1) in float taken; out vec4 pixel;
		void main() { pixel = vec4(taken, float(u) / 255.0, 0, 1); }`
)

func TestPipelinesFollowTheirProgramsUniforms(t *testing.T) {
	gputest.EachAt(t, frontend.ES3, 31, 1, 1, func(t *testing.T, c *gputest.Context) {
		var vertex, fragment [2]uint32
		var reds, greens [2]uint8
		for i := range 2 {
			vertex[i], fragment[i] = separable(t, c, gl.VERTEX_SHADER, redPassingVertex), separable(t, c, gl.FRAGMENT_SHADER, greenAddingFragment)
		}
		pipelines := [2]uint32{pipelineOf(c, vertex[0], fragment[0]), pipelineOf(c, vertex[0], fragment[0])}
		var stagesOf [2]struct{ vertex, fragment int }
		bound, random := 1, rand.New(rand.NewPCG(5, 6))
		for range 150 {
			which, line, value := random.IntN(2), random.IntN(2), uint8(random.IntN(256))
			switch random.IntN(5) {
			case 0:
				reds[which] = value
				c.ProgramUniform1f(vertex[which], 0, float32(value)/255)
			case 1:
				greens[which] = value
				c.ActiveShaderProgram(pipelines[bound], fragment[which])
				c.Uniform1i(0, int32(value))
			case 2:
				stagesOf[line].vertex = which
				c.UseProgramStages(pipelines[line], gl.VERTEX_SHADER_BIT, vertex[which])
			case 3:
				stagesOf[line].fragment = which
				c.UseProgramStages(pipelines[line], gl.FRAGMENT_SHADER_BIT, fragment[which])
			default:
				bound = line
				c.BindProgramPipeline(pipelines[line])
			}
			c.DrawQuad()
			c.ExpectPixel(0, 0, rgba{reds[stagesOf[bound].vertex], greens[stagesOf[bound].fragment], 0, 255}, 0)
		}
	})
}

func TestSwitchingPipelinesAllocatesNothing(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	vertex := separable(t, c, gl.VERTEX_SHADER, redPassingVertex)
	fragments := [2]uint32{separable(t, c, gl.FRAGMENT_SHADER, greenAddingFragment), separable(t, c, gl.FRAGMENT_SHADER, greenFragment)}
	pipelines := [2]uint32{pipelineOf(c, vertex, fragments[0]), pipelineOf(c, vertex, fragments[1])}
	c.BindVertexArray(generate(c.GenVertexArrays))
	frame := func() {
		for i := range 4 {
			c.BindProgramPipeline(pipelines[i%2])
			c.UseProgramStages(pipelines[i%2], gl.FRAGMENT_SHADER_BIT, fragments[i/2])
			c.ProgramUniform1f(vertex, 0, float32(i))
			c.DrawArrays(gl.TRIANGLES, 0, 3)
		}
	}
	for range 200 {
		frame()
	}
	c.Finish()
	expect(t, "the allocations of a frame", testing.AllocsPerRun(100, frame), 0)
}

func TestPipelineKeepsItsProgramsThroughDeletesAndLinks(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	vertex, fragment := separable(t, c, gl.VERTEX_SHADER, quadVertex), separable(t, c, gl.FRAGMENT_SHADER, greenFragment)
	pipeline := pipelineOf(c, vertex, fragment)
	c.DeleteProgram(vertex)
	expectColor := func(want rgba) {
		t.Helper()
		clearAll(c)
		c.DrawQuad()
		c.ExpectPixel(0, 0, want, 0)
	}
	c.LinkProgram(fragment) // fails, with no shader attached
	expectColor(green)
	c.AttachShader(fragment, c.Shader(gl.FRAGMENT_SHADER, later(c, redFragment)))
	c.Link(fragment)
	expectColor(red)
	shade(c, greenFragment)
	expectColor(green)
	c.UseProgram(0)
	expectColor(red)

	c.ProgramParameteri(fragment, gl.PROGRAM_SEPARABLE, gl.FALSE)
	c.Link(fragment)
	expectColor(black)
	c.ExpectError(gl.INVALID_OPERATION)
	expect(t, "whether the deleted program exists", c.IsProgram(vertex), true)
	c.DeleteProgramPipelines([]uint32{pipeline})
	expect(t, "whether it exists after its pipeline", c.IsProgram(vertex), false)
	expect(t, "the binding", c.Integer(gl.PROGRAM_PIPELINE_BINDING), 0)
}

func TestPipelineValidationSaysWhy(t *testing.T) {
	c := gputest.NewAt(t, frontend.ES3, 31, 1, 1)
	whole := unlinked(c, quadVertex, greenFragment)
	c.ProgramParameteri(whole, gl.PROGRAM_SEPARABLE, gl.TRUE)
	c.Link(whole)
	vertex, fragment := separable(t, c, gl.VERTEX_SHADER, quadVertex), separable(t, c, gl.FRAGMENT_SHADER, greenAddingFragment)
	for cause, programs := range map[string][2]uint32{"no stages": {}, "not for its fragment stage": {whole, fragment}, "taken": {vertex, fragment}} {
		pipeline, status := pipelineOf(c, programs[0], programs[1]), []int32{-1}
		c.ValidateProgramPipeline(pipeline)
		c.GetProgramPipelineiv(pipeline, gl.VALIDATE_STATUS, status)
		if log, _ := c.GetProgramPipelineInfoLog(pipeline); status[0] != gl.FALSE || !strings.Contains(log, cause) {
			t.Errorf("the status is %d and the log %q, which should name %q", status[0], log, cause)
		}
		c.DrawQuad()
		c.ExpectError(gl.INVALID_OPERATION)
	}
}

func TestPipelineTakesFixedStagesForThoseItLacks(t *testing.T) {
	gputest.EachAt(t, frontend.Compatibility, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		build := func(typ gl.Enum, body string) uint32 {
			return c.CreateShaderProgramv(typ, []string{"#version 150 compatibility\n" + body})
		}
		vertex := build(gl.VERTEX_SHADER, `void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_Color.grba; }`)
		geometry := build(gl.GEOMETRY_SHADER, `layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; uniform vec4 more = vec4(0, 0, 1, 0);
			void main() { for (int i = 0; i < 3; i++) { gl_Position = gl_in[i].gl_Position; gl_FrontColor = gl_in[i].gl_FrontColor + more; EmitVertex(); } }`)
		fragment := build(gl.FRAGMENT_SHADER, `void main() { gl_FragColor = gl_Color.bgra; }`)
		pipeline := pipelineOf(c, 0, 0)
		c.Color3f(1, 0, 0)
		for programs, want := range map[[3]uint32]rgba{
			{vertex, 0, 0}: green, {0, 0, fragment}: {0, 0, 255, 255},
			{vertex, geometry, 0}: {0, 255, 255, 255}, {vertex, geometry, fragment}: {255, 255, 0, 255},
		} {
			for i, bit := range [...]uint32{gl.VERTEX_SHADER_BIT, gl.GEOMETRY_SHADER_BIT, gl.FRAGMENT_SHADER_BIT} {
				c.UseProgramStages(pipeline, bit, programs[i])
			}
			c.DrawQuad()
			c.ExpectPixel(0, 0, want, 0)
		}
		empty := c.CreateProgram()
		c.Link(empty)
		c.UseProgram(empty)
		c.DrawQuad()
		c.ExpectPixel(0, 0, red, 0)
	})
}

func TestBinaryOfVersion2KeepsStagesAndSeparability(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	program, binary := reloaded(c, separable(t, c, gl.COMPUTE_SHADER, addingCompute))
	expect(t, "the version", binary[len("glvk")], 2)
	pipeline, buffer := generate(c.GenProgramPipelines), bindWords(c, gl.SHADER_STORAGE_BUFFER, 1, 1, 2)
	c.UseProgramStages(pipeline, gl.ALL_SHADER_BITS, program)
	c.BindProgramPipeline(pipeline)
	c.ProgramUniform1ui(program, 3, 10)
	c.DispatchCompute(1, 1, 1)
	c.MemoryBarrier(gl.ALL_BARRIER_BITS)
	expectAll(t, "the words", wordsOf(c, buffer, 2), 11, 12)
}
