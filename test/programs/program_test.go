package programs

import (
	"runtime"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const (
	greenFragment = `out vec4 pixel; void main() { pixel = vec4(0, 1, 0, 1); }`
	redFragment   = `out vec4 pixel; void main() { pixel = vec4(1, 0, 0, 1); }`
)

func attached(c *gputest.Context, program uint32) []uint32 {
	names := make([]uint32, 4)
	count, _ := c.GetAttachedShaders(program, names)
	return names[:count]
}

func recompile(c *gputest.Context, shader uint32, body string) {
	c.ShaderSource(shader, []string{source(c, body)})
	c.CompileShader(shader)
}

func TestDeletionWaitsForTheLastUse(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	program := shade(c, greenFragment)
	shader := attached(c, program)[0]
	c.DeleteShader(shader)
	c.DeleteProgram(program)
	expect(t, "the delete status", programInteger(c, program, gl.DELETE_STATUS), gl.TRUE)
	expect(t, "the attached shader's existence", c.IsShader(shader), true)
	c.DrawQuad()
	c.UseProgram(0)
	expect(t, "the program's existence", c.IsProgram(program), false)
	expect(t, "the shader's existence", c.IsShader(shader), false)
	c.ExpectPixel(0, 0, green, 0)
}

func TestRelinkingTheCurrentProgram(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	program := shade(c, redFragment)
	fragment := attached(c, program)[1]
	recompile(c, fragment, greenFragment)
	c.DrawQuad()
	c.ExpectPixel(0, 0, red, 0)
	c.LinkProgram(program)
	c.DrawQuad()
	c.ExpectPixel(0, 0, green, 0)

	// A failed link leaves the old executable in use.
	recompile(c, fragment, "\nnonsense")
	c.LinkProgram(program)
	expect(t, "the link status", programInteger(c, program, gl.LINK_STATUS), gl.FALSE)
	if log, _ := c.GetProgramInfoLog(program); !strings.Contains(log, "fragment") {
		t.Errorf("the log does not name the stage: %q", log)
	}
	clearAll(c)
	c.DrawQuad()
	c.ExpectPixel(0, 0, green, 0)
	c.UseProgram(program)
	c.ExpectError(gl.INVALID_OPERATION)
}

func TestLinkInProgressIgnoresLaterChanges(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	program := unlinked(c, `in vec2 at; void main() { gl_Position = vec4(at, 0, 1); }`, greenFragment)
	c.BindAttribLocation(program, 0, "at")
	c.LinkProgram(program)
	c.BindAttribLocation(program, 5, "at")
	recompile(c, attached(c, program)[1], redFragment)
	for programInteger(c, program, gl.COMPLETION_STATUS_KHR) == gl.FALSE {
		runtime.Gosched()
	}
	expect(t, "the location", c.GetAttribLocation(program, "at"), 0)
	c.UseProgram(program)
	c.DrawQuad()
	c.ExpectPixel(0, 0, green, 0)
}

func TestSharedProgramFollowsTheOtherContext(t *testing.T) {
	first := gputest.New(t, frontend.ES3, 1, 1)
	second := gputest.NewWith(t, gputest.Lavapipe, frontend.Config{Share: first.Context}, frontend.SurfaceConfig{Width: 1, Height: 1})
	p := newPainter(first)
	p.paint(red, 0)
	second.UseProgram(p.program)
	second.Uniform4f(p.color, 0, 1, 0, 1)
	first.DrawQuad()
	first.ExpectPixel(0, 0, green, 0)

	recompile(second, attached(second, p.program)[1], redFragment)
	second.LinkProgram(p.program)
	first.DrawQuad()
	first.ExpectPixel(0, 0, red, 0)
}

func TestNamesOfTheWrongKind(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	program, shader := c.CreateProgram(), c.CreateShader(gl.VERTEX_SHADER)
	c.CompileShader(program)
	c.ExpectError(gl.INVALID_OPERATION)
	c.LinkProgram(shader)
	c.ExpectError(gl.INVALID_OPERATION)
	c.UseProgram(1000)
	c.ExpectError(gl.INVALID_VALUE)
	c.DetachShader(program, shader)
	c.ExpectError(gl.INVALID_OPERATION)
	c.AttachShader(program, shader)
	c.AttachShader(program, c.CreateShader(gl.VERTEX_SHADER))
	c.ExpectError(gl.INVALID_OPERATION)
	c.CreateShader(gl.GEOMETRY_SHADER)
	c.ExpectError(gl.INVALID_ENUM)
	c.BindAttribLocation(program, 0, "gl_Vertex")
	c.ExpectError(gl.INVALID_OPERATION)
}

func TestAttributeAndOutputReflection(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	program := unlinked(c, `layout(location=2) in mat3 turns[2]; void main() { gl_Position = vec4(turns[0][0] + turns[1][1], 1); }`,
		`out vec4 pixels[2]; void main() { pixels[0] = pixels[1] = vec4(1); }`)
	c.BindFragDataLocation(program, 3, "pixels")
	c.Link(program)
	size, typ, name, _ := c.GetActiveAttrib(program, 0)
	if size != 2 || typ != gl.FLOAT_MAT3 || name != "turns[0]" {
		t.Errorf("the attribute is %d %v %q", size, typ, name)
	}
	expect(t, "the longest name", programInteger(c, program, gl.ACTIVE_ATTRIBUTE_MAX_LENGTH), 9)
	expect(t, "turns[1]", c.GetAttribLocation(program, "turns[1]"), 5)
	expect(t, "pixels[1]", c.GetFragDataLocation(program, "pixels[1]"), 4)
	expect(t, "pixels[2]", c.GetFragDataLocation(program, "pixels[2]"), -1)
	c.GetActiveAttrib(program, 1)
	c.ExpectError(gl.INVALID_VALUE)
}

func TestGeometryShaderTakesOnlyItsPrimitive(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	program := unlinked(c, `void main() {}`, greenFragment, `layout(points) in; layout(triangle_strip, max_vertices=3) out; uniform float reach;
		void main() { for (int i = 0; i < 3; i++) { gl_Position = vec4(i == 1 ? reach : -1.0, i == 2 ? reach : -1.0, 0, 1); EmitVertex(); } }`)
	c.Link(program)
	c.UseProgram(program)
	expect(t, "the output type", programInteger(c, program, gl.GEOMETRY_OUTPUT_TYPE), gl.TRIANGLE_STRIP)
	c.Uniform1f(c.GetUniformLocation(program, "reach"), 3)
	c.DrawQuad()
	c.ExpectError(gl.INVALID_OPERATION)
	c.BindVertexArray(generate(c.GenVertexArrays))
	c.DrawArrays(gl.POINTS, 0, 1)
	c.ExpectPixel(0, 0, green, 0)
}

func TestManyCompilationsAtOnce(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	shaders := make([]uint32, 1500)
	for i := range shaders {
		shaders[i] = c.CreateShader(gl.VERTEX_SHADER)
		recompile(c, shaders[i], []string{"nonsense", "void main() {}"}[i%2])
	}
	for i, shader := range shaders {
		status := []int32{-1}
		c.GetShaderiv(shader, gl.COMPILE_STATUS, status)
		expect(t, "the compile status", status[0], int32(i%2))
	}
}

func TestBuiltInVariablesHaveNoLocation(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	program := c.Program("#version 130\nvoid main() { gl_Position = vec4(gl_VertexID); }", "#version 130\nvoid main() { gl_FragColor = vec4(1); }")
	expect(t, "gl_VertexID", c.GetAttribLocation(program, "gl_VertexID"), -1)
	expect(t, "gl_FragColor", c.GetFragDataLocation(program, "gl_FragColor"), -1)
}

func TestHandlesNameShadersAndProgramsAlike(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	program := shade(c, greenFragment)
	shader := attached(c, program)[1]
	parameter := func(handle uint32, pname gl.Enum) float32 {
		value := []float32{-1}
		c.GetObjectParameterfvARB(handle, pname, value)
		return value[0]
	}
	expect(t, "the current handle", c.GetHandleARB(gl.PROGRAM_OBJECT_ARB), program)
	expect(t, "the program's type", parameter(program, gl.OBJECT_TYPE_ARB), gl.PROGRAM_OBJECT_ARB)
	expect(t, "the shader's type", parameter(shader, gl.OBJECT_TYPE_ARB), gl.SHADER_OBJECT_ARB)
	expect(t, "the shader's subtype", parameter(shader, gl.SHADER_TYPE), gl.FRAGMENT_SHADER)
	for _, handle := range []uint32{shader, program} {
		c.DeleteObjectARB(handle)
		expect(t, "the delete status", parameter(handle, gl.DELETE_STATUS), gl.TRUE)
	}
}

func TestCompilerThreadsReadTheSameInEveryType(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	const threads = gl.MAX_SHADER_COMPILER_THREADS_KHR
	for i, want := range []int32{-1, 0, 3, -1} {
		if i > 0 {
			c.MaxShaderCompilerThreadsKHR(uint32(want))
		}
		expectAll(t, "the boolean", get(c.GetBooleanv, threads), want != 0)
		expectAll(t, "the integer", get(c.GetIntegerv, threads), want)
		expectAll(t, "the 64-bit integer", get(c.GetInteger64v, threads), int64(want))
		expectAll(t, "the float", get(c.GetFloatv, threads), float32(want))
		expectAll(t, "the double", get(c.GetDoublev, threads), float64(want))
	}
}
