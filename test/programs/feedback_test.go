package programs

import (
	"encoding/binary"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// untouched fills a feedback buffer before the capture.
const untouched = -7

// capturer makes current a program that captures the varyings, of which "id" is 100 × instance + vertex
// and "pair" is that and its negative.
func capturer(c *gputest.Context, mode gl.Enum, varyings ...string) uint32 {
	program := unlinked(c, `layout(location=0) in int number; flat out int id; flat out ivec2 pair;
		void main() { id = 100 * gl_InstanceID + number; pair = ivec2(id, -id); gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.0; }`, greenFragment)
	c.TransformFeedbackVaryings(program, varyings, mode)
	c.Link(program)
	c.UseProgram(program)
	c.BindVertexArray(generate(c.GenVertexArrays))
	numbers := make([]int32, 64)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	c.Buffer(gl.ARRAY_BUFFER, gputest.Bytes(numbers))
	c.VertexAttribIPointer(0, 1, gl.INT, 0, frontend.Offset(0))
	c.EnableVertexAttribArray(0)
	return program
}

func feedbackBuffer(c *gputest.Context, index uint32, words int) uint32 {
	buffer := c.Buffer(gl.TRANSFORM_FEEDBACK_BUFFER, gputest.Bytes(slices.Repeat([]int32{untouched}, words)))
	c.BindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, index, buffer)
	return buffer
}

func expectCaptured(t *testing.T, c *gputest.Context, buffer uint32, want ...int32) {
	t.Helper()
	c.BindBuffer(gl.COPY_READ_BUFFER, buffer)
	got := make([]int32, len(want))
	if _, err := binary.Decode(c.MapBufferRange(gl.COPY_READ_BUFFER, 0, 4*len(want), gl.MAP_READ_BIT), binary.NativeEndian, got); err != nil {
		t.Fatal(err)
	}
	c.UnmapBuffer(gl.COPY_READ_BUFFER)
	expectAll(t, "the capture", got, want...)
}

func TestCaptureAppendsAcrossDrawsPausesAndClears(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *gputest.Context) {
		capturer(c, gl.INTERLEAVED_ATTRIBS, "id")
		buffer := feedbackBuffer(c, 0, 9)
		c.BindBufferRange(gl.TRANSFORM_FEEDBACK_BUFFER, 0, buffer, 4, 32)
		_, written := measure(c, gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, func() {
			c.BeginTransformFeedback(gl.POINTS)
			c.DrawArraysInstanced(gl.POINTS, 3, 2, 2)
			c.PauseTransformFeedback()
			c.DrawArrays(gl.POINTS, 50, 2)
			c.ResumeTransformFeedback()
			c.DrawArrays(gl.POINTS, 8, 1)
			c.ColorMask(true, false, true, true)
			clearAll(c)
			c.Finish()
			c.DrawArrays(gl.POINTS, 9, 1)
			c.EndTransformFeedback()
		})
		c.DrawArrays(gl.POINTS, 60, 1)
		expect(t, "the primitives written", written, 6)
		expectCaptured(t, c, buffer, untouched, 3, 4, 103, 104, 8, 9, untouched, untouched)
	})
}

func TestSeparateAndInterleavedCapture(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.RASTERIZER_DISCARD)
		for _, mode := range []gl.Enum{gl.SEPARATE_ATTRIBS, gl.INTERLEAVED_ATTRIBS} {
			capturer(c, mode, "pair", "id")
			first, second := feedbackBuffer(c, 0, 6), feedbackBuffer(c, 1, 2)
			c.BeginTransformFeedback(gl.LINES)
			c.DrawArrays(gl.LINES, 1, 3)
			c.EndTransformFeedback()
			if mode == gl.SEPARATE_ATTRIBS {
				expectCaptured(t, c, first, 1, -1, 2, -2, untouched)
				expectCaptured(t, c, second, 1, 2)
			} else {
				expectCaptured(t, c, first, 1, -1, 1, 2, -2, 2)
				expectCaptured(t, c, second, untouched)
			}
		}
	})
}

func TestDesktopCaptureUnrollsAndStopsAtWholePrimitives(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *gputest.Context) {
		capturer(c, gl.INTERLEAVED_ATTRIBS, "id")
		buffer := feedbackBuffer(c, 0, 8)
		_, written := measure(c, gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, func() {
			c.BeginTransformFeedback(gl.TRIANGLES)
			c.DrawArrays(gl.TRIANGLE_STRIP, 0, 5)
			c.EndTransformFeedback()
		})
		expect(t, "the primitives written", written, 2)
		expectCaptured(t, c, buffer, 0, 1, 2, 2, 1, 3, untouched, untouched)
	})
}

func TestCapturedDrawIsFlatShadedFromItsLastVertex(t *testing.T) {
	for _, api := range []frontend.API{frontend.ES3, frontend.Core} {
		gputest.Each(t, api, 1, 1, func(t *testing.T, c *gputest.Context) {
			program := unlinked(c, `flat out int id; void main() { id = gl_VertexID; gl_Position = vec4(id == 1 ? 3 : -1, id == 2 ? 3 : -1, 0, 1); }`,
				`flat in int id; out vec4 pixel; void main() { pixel = vec4(id != 2, id == 2, 0, 1); }`)
			c.TransformFeedbackVaryings(program, []string{"id"}, gl.INTERLEAVED_ATTRIBS)
			c.Link(program)
			c.UseProgram(program)
			c.BindVertexArray(generate(c.GenVertexArrays))
			buffer := feedbackBuffer(c, 0, 6)
			counted := map[frontend.API]gl.Enum{frontend.ES3: gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, frontend.Core: gl.PRIMITIVES_GENERATED}[api]
			_, primitives := measure(c, counted, func() {
				c.BeginTransformFeedback(gl.TRIANGLES)
				c.DrawArrays(gl.TRIANGLES, 0, 3)
				c.EndTransformFeedback()
			})
			expect(t, "the count", primitives, 1)
			expectCaptured(t, c, buffer, 0, 1, 2, untouched)
			c.ExpectPixel(0, 0, green, 0)
		})
	}
}

func TestFeedbackObjectsKeepTheirPlaces(t *testing.T) {
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *gputest.Context) {
		capturer(c, gl.INTERLEAVED_ATTRIBS, "id")
		objects, buffers := []uint32{0, generate(c.GenTransformFeedbacks)}, make([]uint32, 2)
		for i := range int32(4) {
			c.BindTransformFeedback(gl.TRANSFORM_FEEDBACK, objects[i%2])
			if i < 2 {
				buffers[i] = feedbackBuffer(c, 0, 2)
				c.BeginTransformFeedback(gl.POINTS)
			} else {
				c.ResumeTransformFeedback()
			}
			c.DrawArrays(gl.POINTS, i, 1)
			c.PauseTransformFeedback()
		}
		expectCaptured(t, c, buffers[0], 0, 2)
		expectCaptured(t, c, buffers[1], 1, 3)
	})
}

func TestFeedbackMisuse(t *testing.T) {
	c := gputest.New(t, frontend.ES3, 1, 1)
	program := capturer(c, gl.INTERLEAVED_ATTRIBS, "id")
	c.BeginTransformFeedback(gl.LINES)
	c.ExpectError(gl.INVALID_OPERATION)
	buffer := feedbackBuffer(c, 0, 3)
	c.BeginTransformFeedback(gl.LINES)
	for name, misuse := range map[string]func(){
		"overflow":       func() { c.DrawArrays(gl.LINES, 0, 4) },
		"another mode":   func() { c.DrawArrays(gl.LINE_STRIP, 0, 2) },
		"indices":        func() { c.DrawElements(gl.LINES, 2, gl.UNSIGNED_BYTE, frontend.Slice([]byte{0, 1})) },
		"program switch": func() { c.UseProgram(0) },
		"link":           func() { c.LinkProgram(program) },
		"second begin":   func() { c.BeginTransformFeedback(gl.LINES) },
		"resume":         c.ResumeTransformFeedback,
		"object switch":  func() { c.BindTransformFeedback(gl.TRANSFORM_FEEDBACK, 0) },
	} {
		misuse()
		expect(t, name, c.GetError(), gl.INVALID_OPERATION)
	}
	c.DrawArrays(gl.LINES, 5, 2)
	c.EndTransformFeedback()
	expectCaptured(t, c, buffer, 5, 6, untouched)
}

func TestCaptureIntoAnObjectThatWasSetUpUnbound(t *testing.T) {
	c := gputest.New(t, frontend.Core, 1, 1)
	capturer(c, gl.INTERLEAVED_ATTRIBS, "id")
	object, buffer := generate(c.CreateTransformFeedbacks), feedbackBuffer(c, 0, 4)
	c.TransformFeedbackBufferRange(object, 0, buffer, 4, 8)
	start, paused := []int64{0}, []int32{0}
	c.GetTransformFeedbacki64_v(object, gl.TRANSFORM_FEEDBACK_BUFFER_START, 0, start)
	expect(t, "the start", start[0], 4)

	c.BindTransformFeedback(gl.TRANSFORM_FEEDBACK, object)
	c.BeginTransformFeedback(gl.POINTS)
	c.DrawArrays(gl.POINTS, 5, 3)
	c.PauseTransformFeedback()
	c.GetTransformFeedbackiv(object, gl.TRANSFORM_FEEDBACK_PAUSED, paused)
	expect(t, "the pause", paused[0], gl.TRUE)
	c.TransformFeedbackBufferBase(object, 0, 0)
	c.ExpectError(gl.INVALID_OPERATION)
	c.EndTransformFeedback()
	expectCaptured(t, c, buffer, untouched, 5, 6, untouched)
}

func TestEveryDeviceHasAWayToCapture(t *testing.T) {
	for _, off := range [][]string{{"transform-feedback"}, {"vertex-stores"}, {"transform-feedback", "vertex-stores"}} {
		device := gputest.OpenPrivate(t, gputest.Lavapipe, off...)
		for _, api := range []frontend.API{frontend.ES3, frontend.Core, frontend.Compatibility} {
			c := gputest.NewIn(t, device, frontend.Config{API: api}, onePixel)
			capturer(c, gl.INTERLEAVED_ATTRIBS, "id")
			buffer := feedbackBuffer(c, 0, 2)
			c.BeginTransformFeedback(gl.POINTS)
			c.DrawArrays(gl.POINTS, 5, 1)
			c.EndTransformFeedback()
			expectCaptured(t, c, buffer, 5, untouched)
		}
	}
}

func TestCoreContextCapturesDrawsWithClientIndices(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *gputest.Context) {
		capturer(c, gl.INTERLEAVED_ATTRIBS, "id")
		for _, test := range []struct {
			mode, captured gl.Enum
			want           []int32
		}{
			{gl.POINTS, gl.POINTS, []int32{7, 5, 9, 2}},
			{gl.LINES, gl.LINES, []int32{7, 5, 9, 2}},
			{gl.LINE_STRIP, gl.LINES, []int32{7, 5, 5, 9, 9, 2}},
			{gl.LINE_LOOP, gl.LINES, []int32{7, 5, 5, 9, 9, 2, 2, 7}},
			{gl.TRIANGLES, gl.TRIANGLES, []int32{7, 5, 9}},
			{gl.TRIANGLE_STRIP, gl.TRIANGLES, []int32{7, 5, 9, 9, 5, 2}},
			{gl.TRIANGLE_FAN, gl.TRIANGLES, []int32{7, 5, 9, 7, 9, 2}},
		} {
			buffer := feedbackBuffer(c, 0, 12)
			c.BeginTransformFeedback(test.captured)
			c.DrawElements(test.mode, 4, gl.UNSIGNED_INT, frontend.Slice(gputest.Bytes([]uint32{7, 5, 9, 2})))
			c.EndTransformFeedback()
			expectCaptured(t, c, buffer, append(test.want, untouched)...)
		}
	})
}
