package faults

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const size = 8

const vertexShader = `#version 300 es
layout(location = 0) in vec2 position;
uniform Block { vec4 scale; };
out vec4 captured;
void main() { captured = scale; gl_Position = vec4(position, 0, 1); }`

const fragmentShader = `#version 300 es
precision mediump float;
uniform sampler2D image;
in vec4 captured;
out vec4 color;
void main() { color = captured * textureLod(image, vec2(0.5), 1.0); }`

func private(t *testing.T, device gputest.Device) *gputest.Context {
	return gputest.NewIn(t, gputest.OpenPrivate(t, device), frontend.Config{LoseOnReset: true}, frontend.SurfaceConfig{Width: size, Height: size})
}

// drainErrors reads the context's errors.
func drainErrors(c *gputest.Context) map[gl.Enum]bool {
	seen := map[gl.Enum]bool{}
	for code := c.GetError(); code != gl.NO_ERROR && !seen[code]; code = c.GetError() {
		seen[code] = true
	}
	return seen
}

func linkProgram(c *gputest.Context) uint32 {
	program := c.CreateProgram()
	for kind, source := range map[gl.Enum]string{gl.VERTEX_SHADER: vertexShader, gl.FRAGMENT_SHADER: fragmentShader} {
		shader := c.CreateShader(kind)
		c.ShaderSource(shader, []string{source})
		c.CompileShader(shader)
		c.AttachShader(program, shader)
		c.DeleteShader(shader)
	}
	c.TransformFeedbackVaryings(program, []string{"captured"}, gl.INTERLEAVED_ATTRIBS)
	c.LinkProgram(program)
	return program
}

// drawScene makes, uses and deletes one of each kind of object, and leaves the surface a shade of red.
func drawScene(c *gputest.Context, program uint32, red uint8) {
	var buffers [3]uint32
	var array, texture, sampler, framebuffer, renderbuffer, query [1]uint32
	c.GenBuffers(buffers[:])
	c.GenVertexArrays(array[:])
	c.GenTextures(texture[:])
	c.GenSamplers(sampler[:])
	c.GenFramebuffers(framebuffer[:])
	c.GenRenderbuffers(renderbuffer[:])
	c.GenQueries(query[:])

	// GL_FIXED needs a converted copy on any device.
	corners := gputest.Bytes([]int32{-1 << 16, -1 << 16, 3 << 16, -1 << 16, -1 << 16, 3 << 16})
	c.BindVertexArray(array[0])
	c.BindBuffer(gl.ARRAY_BUFFER, buffers[0])
	c.BufferData(gl.ARRAY_BUFFER, len(corners), corners, gl.STATIC_DRAW)
	c.VertexAttribPointer(0, 2, gl.FIXED, false, 0, frontend.Offset(0))
	c.EnableVertexAttribArray(0)
	c.BindBufferBase(gl.UNIFORM_BUFFER, 0, buffers[1])
	c.BufferData(gl.UNIFORM_BUFFER, 16, gputest.Bytes([]float32{1, 1, 1, 1}), gl.DYNAMIC_DRAW)
	c.BindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffers[2])
	c.BufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 64, nil, gl.STREAM_READ)

	texel := [4]uint8{red, 0, 0, 255}
	c.BindTexture(gl.TEXTURE_2D, texture[0])
	c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 2, 2, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice([][4]uint8{texel, texel, texel, texel}))
	c.GenerateMipmap(gl.TEXTURE_2D)
	c.BindSampler(0, sampler[0])
	c.BindRenderbuffer(gl.RENDERBUFFER, renderbuffer[0])
	c.RenderbufferStorageMultisample(gl.RENDERBUFFER, 4, gl.RGBA8, size, size)
	c.BindFramebuffer(gl.FRAMEBUFFER, framebuffer[0])
	c.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, renderbuffer[0])

	c.UseProgram(program)
	c.BeginQuery(gl.ANY_SAMPLES_PASSED, query[0])
	c.BeginTransformFeedback(gl.TRIANGLES)
	c.DrawArrays(gl.TRIANGLES, 0, 3)
	c.EndTransformFeedback()
	c.EndQuery(gl.ANY_SAMPLES_PASSED)
	c.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
	c.BlitFramebuffer(0, 0, size, size, 0, 0, size, size, gl.COLOR_BUFFER_BIT, gl.NEAREST)
	c.DeleteSync(c.FenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0))

	c.UseProgram(0)
	c.DeleteQueries(query[:])
	c.DeleteFramebuffers(framebuffer[:])
	c.DeleteRenderbuffers(renderbuffer[:])
	c.DeleteSamplers(sampler[:])
	c.DeleteTextures(texture[:])
	c.DeleteVertexArrays(array[:])
	c.DeleteBuffers(buffers[:])
}
