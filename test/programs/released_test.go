package programs

import (
	"os"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// The first release wrote the files in testdata/binary-v1. They stand for those on users' disks, so they are
// never written again. Each holds its shaders as plain text.

func loadReleased(t *testing.T, c *gputest.Context, name string) uint32 {
	t.Helper()
	stored, err := os.ReadFile("testdata/binary-v1/" + name)
	if err != nil {
		t.Fatal(err)
	}
	program := c.CreateProgram()
	c.ProgramBinary(program, storedFormat, stored)
	if log, _ := c.GetProgramInfoLog(program); programInteger(c, program, gl.LINK_STATUS) != gl.TRUE {
		t.Fatalf("%s does not load: %s", name, log)
	}
	c.UseProgram(program)
	clearAll(c)
	return program
}

func TestReleasedESBinary(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *gputest.Context) {
		program := loadReleased(t, c, "es30.bin")
		c.Uniform1f(c.GetUniformLocation(program, "gain"), 0.5)
		c.VertexAttrib4f(5, 0, 2, 0, 2)
		c.Buffer(gl.ARRAY_BUFFER, gputest.Bytes([]float32{-1, -1, 3, -1, -1, 3}))
		c.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, frontend.Offset(0))
		c.EnableVertexAttribArray(0)
		numbers, doubled := feedbackBuffer(c, 0, 4), feedbackBuffer(c, 1, 4)
		c.BeginTransformFeedback(gl.TRIANGLES)
		c.DrawArrays(gl.TRIANGLES, 0, 3)
		c.EndTransformFeedback()
		c.ExpectPixel(0, 0, green, 0)
		expectCaptured(t, c, numbers, 42, 42, 42, untouched)
		expectCaptured(t, c, doubled, 84, 84, 84, untouched)
	})
}

func TestReleasedGeometryBinary(t *testing.T) {
	// Only the device's own transform feedback captures a geometry shader's outputs.
	c := gputest.New(t, frontend.Core, 1, 1)
	program := loadReleased(t, c, "gl33-geometry.bin")
	expect(t, "the location of the second output", c.GetFragDataLocation(program, "hidden"), 1)
	c.Uniform1f(c.GetUniformLocation(program, "gain"), 0.5)
	c.BindVertexArray(generate(c.GenVertexArrays))
	c.VertexAttrib1f(3, 1)
	c.VertexAttrib4f(5, 0, 2, 0, 2)
	buffer := feedbackBuffer(c, 0, 7)
	c.BeginTransformFeedback(gl.TRIANGLES)
	c.DrawArrays(gl.POINTS, 0, 1)
	c.EndTransformFeedback()
	c.ExpectPixel(0, 0, green, 0)
	expectCaptured(t, c, buffer, 1, 1, 4, 2, 9, 3, untouched)
}

func TestReleasedDualSourceBinary(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *gputest.Context) {
		loadReleased(t, c, "gl33-dual-source.bin")
		c.Enable(gl.BLEND)
		c.BlendFunc(gl.SRC1_COLOR, gl.ZERO)
		c.DrawQuad()
		c.ExpectPixel(0, 0, green, 0)
	})
}
