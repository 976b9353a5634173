package computed

import (
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const side = 16

var (
	surface = frontend.SurfaceConfig{Width: side, Height: side}
	// weak leaves lavapipe no stage but the vertex stage, and batches as long as a GPU's.
	weak = []string{"geometry-shader", "tessellation-shader", "transform-feedback", "vertex-stores", "vertex-layer", "multiview", "small-batches"}

	red, green, black = [4]uint8{255, 0, 0, 255}, [4]uint8{0, 255, 0, 255}, [4]uint8{}
)

func newContext(t *testing.T, device *frontend.Device) *gputest.Context {
	t.Helper()
	c := gputest.NewIn(t, device, frontend.Config{API: frontend.Core}, surface)
	c.BindVertexArray(generate(c.GenVertexArrays))
	return c
}

func newWeak(t *testing.T) *gputest.Context {
	t.Helper()
	return newContext(t, gputest.OpenPrivate(t, gputest.Lavapipe, weak...))
}

func eachWeak(t *testing.T, test func(*testing.T, *gputest.Context)) {
	t.Run("lavapipe", func(t *testing.T) { test(t, newWeak(t)) })
	t.Run("swiftshader", func(t *testing.T) { test(t, newContext(t, gputest.Open(t, gputest.SwiftShader))) })
}

func generate(gen func([]uint32)) uint32 {
	var name [1]uint32
	gen(name[:])
	return name[0]
}

// stages has the text of shaders after their version and extensions.
type stages map[gl.Enum]string

const header = `#version 330
#extension GL_ARB_tessellation_shader : require
#extension GL_ARB_gpu_shader5 : require
#extension GL_ARB_shader_storage_buffer_object : enable
`

// use links a program that captures some outputs, and makes it current.
func use(c *gputest.Context, sources stages, captured ...string) uint32 {
	program := c.CreateProgram()
	for kind, text := range sources {
		c.AttachShader(program, c.Shader(kind, header+text))
	}
	c.TransformFeedbackVaryings(program, captured, gl.INTERLEAVED_ATTRIBS)
	c.Link(program)
	c.UseProgram(program)
	return program
}

// outcome is what a captured draw gives.
type outcome struct {
	words              []int32
	generated, written uint32
}

// capture runs draws into a buffer of some words.
func capture(c *gputest.Context, mode gl.Enum, words int, draw func()) (o outcome) {
	o.words = make([]int32, words)
	buffer := c.Buffer(gl.TRANSFORM_FEEDBACK_BUFFER, gputest.Bytes(o.words))
	c.BindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffer)
	o.generated = count(c, gl.PRIMITIVES_GENERATED, 0, func() {
		o.written = count(c, gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 0, func() {
			c.BeginTransformFeedback(mode)
			draw()
			c.EndTransformFeedback()
		})
	})
	c.GetBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gputest.Bytes(o.words))
	c.DeleteBuffers([]uint32{buffer})
	return o
}

func count(c *gputest.Context, target gl.Enum, stream uint32, draw func()) uint32 {
	query := generate(c.GenQueries)
	c.BeginQueryIndexed(target, stream, query)
	draw()
	c.EndQueryIndexed(target, stream)
	var result [1]uint32
	c.GetQueryObjectuiv(query, gl.QUERY_RESULT, result[:])
	c.DeleteQueries([]uint32{query})
	return result[0]
}

// settled returns the device's counters once all its work is done.
func settled(c *gputest.Context) vulkan.Stats {
	c.Finish()
	return door.Backend(c.Device()).Stats()
}
