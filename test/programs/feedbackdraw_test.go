package programs

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// expectRedrawn draws an object's capture as points, with a buffer as their numbers, and checks that they
// are exactly those wanted. It leaves another program current.
func expectRedrawn(t *testing.T, c *gputest.Context, object, numbers uint32, want ...int32) {
	t.Helper()
	capturer(c, gl.INTERLEAVED_ATTRIBS, "id")
	c.BindBuffer(gl.ARRAY_BUFFER, numbers)
	c.VertexAttribIPointer(0, 1, gl.INT, 0, frontend.Offset(0))
	c.BindTransformFeedback(gl.TRANSFORM_FEEDBACK, generate(c.GenTransformFeedbacks))
	seen := feedbackBuffer(c, 0, len(want)+1)
	c.BeginTransformFeedback(gl.POINTS)
	c.DrawTransformFeedback(gl.POINTS, object)
	c.EndTransformFeedback()
	expectCaptured(t, c, seen, append(slices.Clone(want), untouched)...)
}

func TestDrawOfACaptureHasItsLength(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *gputest.Context) {
		expect(t, "the extension", c.HasExtension("GL_ARB_transform_feedback2"), true)
		random := rand.New(rand.NewPCG(2, 12))
		for range 12 {
			capturer(c, gl.INTERLEAVED_ATTRIBS, "id")
			object, room := generate(c.CreateTransformFeedbacks), 1+random.IntN(24)
			c.BindTransformFeedback(gl.TRANSFORM_FEEDBACK, object)
			buffer := feedbackBuffer(c, 0, room)
			var want []int32
			c.BeginTransformFeedback(gl.LINES)
			for range random.IntN(4) {
				first, count, instances := random.Int32N(8), random.Int32N(5), 1+random.Int32N(2)
				if random.IntN(3) == 0 {
					c.PauseTransformFeedback()
					c.DrawArrays(gl.TRIANGLES, 0, 3)
					c.ResumeTransformFeedback()
				}
				c.DrawArraysInstanced(gl.LINE_STRIP, first, count, instances)
				for instance := range instances {
					for i := range count - 1 {
						want = append(want, 100*instance+first+i, 100*instance+first+i+1)
					}
				}
			}
			c.EndTransformFeedback()
			expectRedrawn(t, c, object, buffer, want[:min(len(want), room&^1)]...)
		}
	})
}

func TestDrawOfACaptureLeavesOutRestarts(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *gputest.Context) {
		capturer(c, gl.INTERLEAVED_ATTRIBS, "id")
		buffer := feedbackBuffer(c, 0, 16)
		c.Buffer(gl.ELEMENT_ARRAY_BUFFER, gputest.Bytes([]uint16{1, 2, 0xFFFF, 3, 4, 5}))
		c.Enable(gl.PRIMITIVE_RESTART)
		c.PrimitiveRestartIndex(0xFFFF)
		c.BeginTransformFeedback(gl.LINES)
		c.DrawElements(gl.LINE_STRIP, 6, gl.UNSIGNED_SHORT, frontend.Offset(0))
		c.EndTransformFeedback()
		expectRedrawn(t, c, 0, buffer, 1, 2, 3, 4, 4, 5)
	})
}

func TestDrawOfACaptureCountsWhatAGeometryShaderEmitted(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	program := unlinked(c, `flat out int n; void main() { n = gl_VertexID; }`, greenFragment,
		`layout(points) in; layout(points, max_vertices = 4) out; flat in int n[]; flat out int id; flat out ivec2 pair;
		void main() { for (int i = 0; i < n[0]; i++) { id = 10 * n[0] + i; pair = ivec2(0); EmitVertex(); } }`)
	c.TransformFeedbackVaryings(program, []string{"pair", "id"}, gl.SEPARATE_ATTRIBS)
	c.Link(program)
	all := []int32{10, 20, 21, 30, 31, 32}
	for _, test := range []struct {
		points     int32
		room, want int
	}{{4, 9, 6}, {4, 5, 5}, {1, 9, 0}, {0, 9, 0}} {
		c.UseProgram(program)
		c.BindVertexArray(generate(c.GenVertexArrays))
		c.BindTransformFeedback(gl.TRANSFORM_FEEDBACK, 0)
		c.BindBufferRange(gl.TRANSFORM_FEEDBACK_BUFFER, 0, feedbackBuffer(c, 0, 32), 16, 8*test.room)
		buffer := feedbackBuffer(c, 1, 16)
		c.BeginTransformFeedback(gl.POINTS)
		c.DrawArrays(gl.POINTS, 0, min(test.points, 3))
		c.Finish()
		c.DrawArrays(gl.POINTS, 3, max(test.points-3, 0))
		c.EndTransformFeedback()
		expectRedrawn(t, c, 0, buffer, all[:test.want]...)
		expectRedrawn(t, c, 0, buffer, all[:test.want]...)
	}
}

// No Vulkan device fetches GL_FIXED, so each round converts what the one before captured. The object draws
// its own last capture while it makes the next.
func TestDrawOfACaptureConvertsItsAttributes(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *gputest.Context) {
		program := unlinked(c, `layout(location=0) in float x; flat out int next; void main() { next = int(x + 1.0) << 16; }`, greenFragment)
		c.TransformFeedbackVaryings(program, []string{"next"}, gl.INTERLEAVED_ATTRIBS)
		c.Link(program)
		c.UseProgram(program)
		c.Enable(gl.RASTERIZER_DISCARD)
		c.BindVertexArray(generate(c.GenVertexArrays))
		c.EnableVertexAttribArray(0)
		from, to := c.Buffer(gl.ARRAY_BUFFER, gputest.Bytes([]int32{10 << 16, 20 << 16, untouched})), feedbackBuffer(c, 0, 3)
		for round := range 5 {
			c.BindBuffer(gl.ARRAY_BUFFER, from)
			c.VertexAttribPointer(0, 1, gl.FIXED, false, 0, frontend.Offset(0))
			c.BindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, to)
			c.BeginTransformFeedback(gl.POINTS)
			if round == 0 {
				c.DrawArrays(gl.POINTS, 0, 2)
			} else {
				c.DrawTransformFeedback(gl.POINTS, 0)
			}
			c.EndTransformFeedback()
			from, to = to, from
		}
		expectCaptured(t, c, from, 15<<16, 25<<16, untouched)
	})
}

func TestDrawOfACaptureMakesAPictureAndAllocatesNothing(t *testing.T) {
	gputest.Each(t, frontend.Compatibility, 1, 1, func(t *testing.T, c *gputest.Context) {
		program := unlinked(c, quadVertex, redFragment)
		c.TransformFeedbackVaryings(program, []string{"gl_Position"}, gl.INTERLEAVED_ATTRIBS)
		c.Link(program)
		c.UseProgram(program)
		c.BindBuffer(gl.ARRAY_BUFFER, feedbackBuffer(c, 0, 64))
		c.BeginTransformFeedback(gl.TRIANGLES)
		c.DrawQuad()
		c.EndTransformFeedback()

		shade(c, greenFragment)
		c.VertexAttribPointer(0, 2, gl.FLOAT, false, 16, frontend.Offset(0))
		c.EnableVertexAttribArray(0)
		draw := func() { c.DrawTransformFeedback(gl.TRIANGLES, 0) }
		draw()
		c.ExpectPixel(0, 0, green, 0)
		expect(t, "the allocations of a draw", testing.AllocsPerRun(100, draw), 0)
	})
}

func TestDrawOfACaptureMisuse(t *testing.T) {
	t.Setenv("GLVK_STRICT", "1")
	c := gputest.New(t, frontend.Core, 1, 1)
	program := capturer(c, gl.INTERLEAVED_ATTRIBS, "id")
	object := generate(c.GenTransformFeedbacks)
	draw := func(mode gl.Enum, want gl.Enum) {
		t.Helper()
		c.DrawTransformFeedback(mode, object)
		c.ExpectError(want)
	}
	draw(gl.POINTS, gl.INVALID_VALUE)
	c.BindTransformFeedback(gl.TRANSFORM_FEEDBACK, object)
	draw(gl.POINTS, gl.INVALID_OPERATION)
	feedbackBuffer(c, 0, 4)
	c.BeginTransformFeedback(gl.POINTS)
	draw(gl.POINTS, gl.INVALID_OPERATION)
	c.PauseTransformFeedback()
	c.TransformFeedbackVaryings(program, nil, gl.INTERLEAVED_ATTRIBS)
	c.ExpectError(gl.INVALID_OPERATION)
	c.EndTransformFeedback()
	draw(gl.POINTS, gl.NO_ERROR)
	draw(gl.QUADS, gl.INVALID_ENUM)
	c.BeginTransformFeedback(gl.POINTS)
	draw(gl.LINES, gl.INVALID_OPERATION)
	c.EndTransformFeedback()
	c.DeleteTransformFeedbacks([]uint32{object})
	draw(gl.POINTS, gl.INVALID_VALUE)
}
