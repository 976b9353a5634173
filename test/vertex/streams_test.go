package vertex

import (
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// capturing makes current a program of some stages, whose named outputs are captured.
func (p *probe) capturing(stages map[gl.Enum]string, outputs ...string) {
	program := p.CreateProgram()
	for kind, source := range stages {
		p.AttachShader(program, p.Shader(kind, "#version 460\n"+source))
	}
	p.TransformFeedbackVaryings(program, outputs, gl.INTERLEAVED_ATTRIBS)
	p.Link(program)
	p.UseProgram(program)
}

func (p *probe) beginQuery(target gl.Enum, stream uint32) uint32 {
	var name [1]uint32
	p.GenQueries(name[:])
	p.BeginQueryIndexed(target, stream, name[0])
	return name[0]
}

func (p *probe) result(query uint32) uint32 {
	var result [1]uint32
	p.GetQueryObjectuiv(query, gl.QUERY_RESULT, result[:])
	return result[0]
}

func (p *probe) feedbackBuffer(index uint32, floats int) uint32 {
	buffer := p.Buffer(gl.TRANSFORM_FEEDBACK_BUFFER, make([]byte, 4*floats))
	p.BindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, index, buffer)
	return buffer
}

const numberedVertices = "out float id; void main() { id = gl_VertexID; }"

func TestStreamsAreCountedAndDrawnApart(t *testing.T) {
	eachLatestProbe(t, func(p *probe) {
		p.capturing(map[gl.Enum]string{gl.VERTEX_SHADER: numberedVertices, gl.GEOMETRY_SHADER: `
			layout(points) in; layout(points, max_vertices = 3) out;
			in float id[]; layout(stream = 0) out float once; layout(stream = 2) out float twice;
			void main() {
				once = id[0]; EmitStreamVertex(0);
				twice = 10 + id[0]; EmitStreamVertex(2);
				twice = 20 + id[0]; EmitStreamVertex(2);
			}`}, "once", "gl_NextBuffer", "twice")
		p.feedbackBuffer(0, 8)
		short := p.feedbackBuffer(1, 5)
		counts := []struct {
			target              gl.Enum
			stream, want, query uint32
		}{
			{gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 0, 3, 0}, {gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, 2, 5, 0},
			{gl.TRANSFORM_FEEDBACK_STREAM_OVERFLOW, 0, 0, 0}, {gl.TRANSFORM_FEEDBACK_STREAM_OVERFLOW, 2, 1, 0},
			{gl.PRIMITIVES_GENERATED, 2, 6, 0}, {gl.VERTICES_SUBMITTED, 0, 3, 0}, {gl.TRANSFORM_FEEDBACK_OVERFLOW, 0, 1, 0},
		}
		for i := range counts {
			counts[i].query = p.beginQuery(counts[i].target, counts[i].stream)
		}
		p.Enable(gl.RASTERIZER_DISCARD)
		p.BeginTransformFeedback(gl.POINTS)
		p.DrawArrays(gl.POINTS, 0, 3)
		p.EndTransformFeedback()
		p.Disable(gl.RASTERIZER_DISCARD)
		for _, count := range counts {
			p.EndQueryIndexed(count.target, count.stream)
			if got := p.result(count.query); got != count.want {
				p.t.Errorf("%v of stream %d is %d, want %d", count.target, count.stream, got, count.want)
			}
		}

		p.inputs("vec4")
		p.BindBuffer(gl.ARRAY_BUFFER, short)
		p.VertexAttribPointer(0, 1, gl.FLOAT, false, 0, frontend.Offset(0))
		p.EnableVertexAttribArray(0)
		p.place(0, 0, 5)
		p.BeginConditionalRender(counts[2].query, gl.QUERY_WAIT_INVERTED)
		submitted := p.beginQuery(gl.VERTICES_SUBMITTED, 0)
		p.DrawTransformFeedbackStreamInstanced(gl.POINTS, 0, 2, 2)
		p.EndConditionalRender()
		p.BeginConditionalRender(counts[3].query, gl.QUERY_WAIT_INVERTED)
		p.DrawTransformFeedbackStream(gl.POINTS, 0, 0)
		p.EndConditionalRender()
		p.EndQuery(gl.VERTICES_SUBMITTED)
		p.expect(0, xs(10, 20, 11, 21, 12, 10, 20, 11, 21, 12)...)
		if got := p.result(submitted); got != 10 {
			p.t.Errorf("the draws had %d vertices, want 10", got)
		}
	})
}

func TestPatchesIgnoreRestartAndDropTheirRemainder(t *testing.T) {
	eachLatestProbe(t, func(p *probe) {
		p.capturing(map[gl.Enum]string{gl.VERTEX_SHADER: numberedVertices, gl.TESS_EVALUATION_SHADER: `
			layout(isolines, point_mode) in; in float id[]; out float last;
			void main() { last = id[gl_PatchVerticesIn - 1]; }`}, "last")
		p.Buffer(gl.ELEMENT_ARRAY_BUFFER, gputest.Bytes([]uint16{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}))
		p.Enable(gl.PRIMITIVE_RESTART)
		p.PrimitiveRestartIndex(6)
		p.Enable(gl.RASTERIZER_DISCARD)
		for size, want := range map[int32][]float32{2: {2, 4, 6, 8, 10}, 3: {3, 6, 9}, 7: {7}} {
			p.feedbackBuffer(0, 16)
			p.PatchParameteri(gl.PATCH_VERTICES, size)
			p.BeginTransformFeedback(gl.POINTS)
			p.DrawElements(gl.PATCHES, 10, gl.UNSIGNED_SHORT, frontend.Offset(0))
			p.EndTransformFeedback()
			got := make([]float32, 16)
			p.GetBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gputest.Bytes(got))
			// Each patch is one line, whose ends are two points.
			if got = slices.Compact(got); !slices.Equal(got, append(want, 0)) {
				p.t.Errorf("patches of %d vertices end in %v, want %v", size, got, want)
			}
		}
	})
}

func TestQueryResultsGoToBuffers(t *testing.T) {
	eachLatestProbe(t, func(p *probe) {
		p.report("", "ivec4 ivec4(1)")
		buffer := p.Buffer(gl.QUERY_BUFFER, slices.Repeat([]byte{0xFF}, 24))
		query := p.beginQuery(gl.SAMPLES_PASSED, 0)
		p.DrawArrays(gl.POINTS, 0, 7)
		p.EndQuery(gl.SAMPLES_PASSED)
		p.GetQueryBufferObjectui64v(query, buffer, gl.QUERY_RESULT, 0)
		p.GetQueryBufferObjectuiv(query, buffer, gl.QUERY_RESULT, 8)
		p.Finish()
		p.GetQueryBufferObjectiv(query, buffer, gl.QUERY_RESULT_AVAILABLE, 16)
		p.GetQueryBufferObjectiv(query, buffer, gl.QUERY_TARGET, 20)
		p.GetQueryBufferObjecti64v(query, buffer, gl.QUERY_RESULT, 20)
		p.ExpectError(gl.INVALID_OPERATION)
		got := make([]int32, 6)
		p.GetBufferSubData(gl.QUERY_BUFFER, 0, gputest.Bytes(got))
		if want := []int32{7, 0, 7, -1, 1, gl.SAMPLES_PASSED}; !slices.Equal(got, want) {
			p.t.Errorf("the buffer holds %v, want %v", got, want)
		}
	})
}
