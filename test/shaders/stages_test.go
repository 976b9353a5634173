package shaders

import (
	"fmt"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func bindVertexArray(c *gputest.Context) {
	var array [1]uint32
	c.GenVertexArrays(array[:])
	c.BindVertexArray(array[0])
}

// capture records what draw puts out, in a buffer of some words at each index.
func capture(c *gputest.Context, mode gl.Enum, words, buffers int, draw func()) (names []uint32) {
	bindVertexArray(c)
	for i := range buffers {
		names = append(names, bindWords(c, gl.TRANSFORM_FEEDBACK_BUFFER, uint32(i), make([]int32, words)...))
	}
	c.Enable(gl.RASTERIZER_DISCARD)
	c.BeginTransformFeedback(mode)
	draw()
	c.EndTransformFeedback()
	c.Disable(gl.RASTERIZER_DISCARD)
	return names
}

func TestControlInvocationsShareTheirOutputs(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		use(c, map[gl.Enum]string{
			gl.VERTEX_SHADER: glsl460 + "out int given[2]; void main() { given = int[](gl_VertexID, 10 * gl_VertexID); }",
			gl.TESS_CONTROL_SHADER: glsl460 + `layout(vertices = 2) out; uniform int zero;
				in int given[][2]; out Block { dvec2 wide; int own[3]; } block[]; out int unread[]; patch out ivec4 whole;
				void main() {
					unread[gl_InvocationID] = given[gl_InvocationID + 1][zero + 1];
					if (gl_InvocationID == 0) whole.xz = ivec2(gl_PatchVerticesIn, 5); else whole.yw = ivec2(6, 7);
					barrier();
					block[gl_InvocationID].own[zero + 2] = unread[1 - gl_InvocationID];
					block[gl_InvocationID].wide[zero + 1] = 0.5lf + gl_InvocationID;
					gl_TessLevelOuter = float[](1, 1, 1, 1);
				}`,
			gl.TESS_EVALUATION_SHADER: glsl460 + `layout(isolines) in; uniform int zero;
				in Block { dvec2 wide; int own[3]; } block[]; patch in ivec4 whole; out ivec4 shown;
				void main() {
					int end = int(gl_TessCoord.x);
					shown = ivec4(block[end].own[zero + 2], 2 * block[end].wide.y, whole[2 * end], whole[2 * end + 1]);
				}`,
		}, "shown")
		buffers := capture(c, gl.LINES, 8, 1, func() { c.DrawArrays(gl.PATCHES, 0, 3) })
		expectWords(t, c, buffers[0], 20, 1, 3, 6, 10, 3, 5, 7)
	})
}

func TestPatchesWithoutAControlShader(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		use(c, map[gl.Enum]string{
			gl.VERTEX_SHADER: glsl460 + "out int given; void main() { given = gl_VertexID; gl_Position = vec4(2 * gl_VertexID); }",
			gl.TESS_EVALUATION_SHADER: glsl460 + `layout(isolines) in; in int given[]; out ivec2 shown;
				void main() { int last = gl_PatchVerticesIn - 1; shown = ivec2(given[last], gl_in[last].gl_Position.z); }`,
		}, "shown")
		c.PatchParameterfv(gl.PATCH_DEFAULT_OUTER_LEVEL, []float32{1, 2, 1, 1})
		for _, size := range []int32{2, 5} {
			c.PatchParameteri(gl.PATCH_VERTICES, size)
			buffers := capture(c, gl.LINES, 10, 1, func() { c.DrawArrays(gl.PATCHES, 0, size) })
			expectWords(t, c, buffers[0], append(slices.Repeat([]int32{size - 1, 2*size - 2}, 4), 0, 0)...)
		}
	})
}

// A triangle whose position is its (u, v) turns the way that its layout says (OpenGL 4.6, section 11.2.2).
func TestTessellatorWinding(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	for order, front := range map[string]bool{"ccw": true, "cw": false} {
		use(c, map[gl.Enum]string{
			gl.VERTEX_SHADER:          glsl460 + quad,
			gl.TESS_EVALUATION_SHADER: glsl460 + "layout(triangles, " + order + ") in; void main() { gl_Position = vec4(4 * gl_TessCoord.xy - 1, 0, 1); }",
			gl.FRAGMENT_SHADER:        glsl460 + verdict + fmt.Sprintf("bool check() { return gl_FrontFacing == %v; }", front),
		})
		c.Clear(uint32(gl.COLOR_BUFFER_BIT))
		bindVertexArray(c)
		c.DrawArrays(gl.PATCHES, 0, 3)
		c.ExpectPixel(0, 0, green, 0)
	}
}

func TestStreamsAndInvocations(t *testing.T) {
	c := gputest.NewAt(t, frontend.Core, 46, 1, 1)
	use(c, map[gl.Enum]string{
		gl.VERTEX_SHADER: glsl460 + "void main() {}",
		gl.GEOMETRY_SHADER: glsl460 + `layout(points, invocations = 2) in; layout(points, max_vertices = 2) out;
			layout(stream = 0) out int a; layout(stream = 1) out int b;
			void main() { a = 1 + gl_InvocationID; EmitVertex(); b = 10 + gl_InvocationID; EmitStreamVertex(1); }`,
	}, "a", "gl_NextBuffer", "b")
	buffers := capture(c, gl.POINTS, 3, 2, func() { c.DrawArrays(gl.POINTS, 0, 1) })
	expectWords(t, c, buffers[0], 1, 2, 0)
	expectWords(t, c, buffers[1], 10, 11, 0)
}

// The values are those of OpenGL 4.6, section 11.1.3.9.
func TestDrawParameters(t *testing.T) {
	gputest.EachAt(t, frontend.Core, 46, 1, 1, func(t *testing.T, c *gputest.Context) {
		use(c, map[gl.Enum]string{gl.VERTEX_SHADER: glsl460 + `out int shown[5];
			void main() { shown = int[](gl_VertexID, gl_InstanceID, gl_BaseVertex, gl_BaseInstance, gl_DrawID); }`}, "shown")
		buffers := capture(c, gl.POINTS, 25, 1, func() {
			c.Buffer(gl.ELEMENT_ARRAY_BUFFER, gputest.Bytes([]uint32{4}))
			c.DrawElementsInstancedBaseVertexBaseInstance(gl.POINTS, 1, gl.UNSIGNED_INT, frontend.Offset(0), 1, 20, 3)
			c.Buffer(gl.DRAW_INDIRECT_BUFFER, gputest.Bytes([]uint32{1, 1, 0, 30, 6}))
			c.DrawElementsIndirect(gl.POINTS, gl.UNSIGNED_INT, frontend.Offset(0))
			c.Buffer(gl.DRAW_INDIRECT_BUFFER, gputest.Bytes([]uint32{1, 1, 7, 8, 1, 2, 9, 5}))
			c.MultiDrawArraysIndirect(gl.POINTS, frontend.Offset(0), 2, 0)
		})
		expectWords(t, c, buffers[0], 24, 0, 20, 3, 0, 34, 0, 30, 6, 0, 7, 0, 0, 8, 0, 9, 0, 0, 5, 1, 9, 1, 0, 5, 1)
	})
}
