package programs

import (
	"unsafe"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// stages has the body of a shader for each type.
type stages map[gl.Enum]string

// later puts the #version line of GL 4.6 or ES 3.1 before a shader.
func later(c *gputest.Context, body string) string {
	if major, _ := c.Version(); major == 3 {
		return "#version 310 es\nprecision highp float; precision highp int;\n" + body
	}
	return "#version 460\n" + body
}

// use links a program of some stages, and makes it current.
func use(c *gputest.Context, bodies stages) uint32 {
	program := c.CreateProgram()
	for typ, body := range bodies {
		c.AttachShader(program, c.Shader(typ, later(c, body)))
	}
	c.Link(program)
	c.UseProgram(program)
	return program
}

func useCompute(c *gputest.Context, body string) uint32 {
	return use(c, stages{gl.COMPUTE_SHADER: body})
}

// bindWords makes a buffer and binds it to an indexed target.
func bindWords(c *gputest.Context, target gl.Enum, index uint32, words ...uint32) uint32 {
	buffer := c.Buffer(target, gputest.Bytes(words))
	c.BindBufferBase(target, index, buffer)
	return buffer
}

// wordsOf reads a buffer by mapping it.
func wordsOf(c *gputest.Context, buffer uint32, count int) []uint32 {
	c.BindBuffer(gl.COPY_READ_BUFFER, buffer)
	defer c.UnmapBuffer(gl.COPY_READ_BUFFER)
	words := make([]uint32, count)
	copy(unsafe.Slice((*byte)(unsafe.Pointer(&words[0])), 4*count), c.MapBufferRange(gl.COPY_READ_BUFFER, 0, 4*count, gl.MAP_READ_BIT))
	return words
}

// reloaded returns a new program from the binary of another, and that binary.
func reloaded(c *gputest.Context, program uint32) (uint32, []byte) {
	binary, loaded := make([]byte, programInteger(c, program, gl.PROGRAM_BINARY_LENGTH)), c.CreateProgram()
	c.GetProgramBinary(program, binary)
	c.ProgramBinary(loaded, storedFormat, binary)
	return loaded, binary
}
