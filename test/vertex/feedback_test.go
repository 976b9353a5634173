package vertex

import (
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// TestCapturedVerticesFeedTheNextDraw covers, on the fallbacks, the unrolling that emulated capture needs.
func TestCapturedVerticesFeedTheNextDraw(t *testing.T) {
	eachRoute(t, frontend.Compatibility, 8, func(p *probe) {
		program := p.Program("#version 330\nlayout(location=0) in float v; out float copy; void main() { copy = v; gl_Position = vec4(0); }",
			"#version 330\nvoid main() {}")
		p.TransformFeedbackVaryings(program, []string{"copy"}, gl.INTERLEAVED_ATTRIBS)
		p.Link(program)
		want := []float32{2, 3, 3, 4, 7, 5, 5, 6, 6, 7, 0, 1}
		captured := p.Buffer(gl.TRANSFORM_FEEDBACK_BUFFER, make([]byte, 4*len(want)))
		p.BindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, captured)
		p.Enable(gl.RASTERIZER_DISCARD)
		p.BeginTransformFeedback(gl.LINES)
		p.DrawArrays(gl.LINE_STRIP, 2, 3)
		p.DrawElementsBaseVertex(gl.LINE_LOOP, 3, gl.UNSIGNED_BYTE, frontend.Slice([]byte{6, 4, 5}), 1)
		p.DrawArrays(gl.LINES, 0, 2)
		p.EndTransformFeedback()
		p.Disable(gl.RASTERIZER_DISCARD)

		p.inputs("vec4", "vec4")
		p.BindBuffer(gl.ARRAY_BUFFER, captured)
		p.VertexAttribPointer(0, 1, gl.FLOAT, false, 0, frontend.Offset(0))
		// The upper half of each float, at an address that needs a conversion of what the device wrote.
		p.VertexAttribPointer(1, 1, gl.UNSIGNED_SHORT, false, 2056, frontend.Offset(2))
		p.EnableVertexAttribArray(1)
		p.DrawArrays(gl.POINTS, 0, 1)
		p.expect(0, xs(2)...)
		p.expect(1, xs(0x4000)...)

		got := make([]float32, len(want))
		if p.GetBufferSubData(gl.ARRAY_BUFFER, 0, gputest.Bytes(got)); !slices.Equal(got, want) {
			p.t.Errorf("captured %v, want %v", got, want)
		}
	})
}
