package computed

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// numbered gives each vertex a number from its array, whose size is no multiple of 4, and its instance.
const numbered = `layout(location = 0) in int given; out int number; void main() { number = 100 * gl_InstanceID + given; }`

const vertices = 31

func feedNumbers(c *gputest.Context) {
	numbers := make([]byte, vertices)
	for i := range numbers {
		numbers[i] = byte(i + 1)
	}
	c.Buffer(gl.ARRAY_BUFFER, numbers)
	c.VertexAttribIPointer(0, 1, gl.UNSIGNED_BYTE, 0, frontend.Offset(0))
	c.EnableVertexAttribArray(0)
	c.Enable(gl.RASTERIZER_DISCARD)
}

// corners returns the places in a run of the corners of each primitive, by section 10.1 of OpenGL 4.6.
func corners(mode gl.Enum, run int) (all [][]int) {
	window := func(size, step int) {
		for i := 0; i+size <= run; i += step {
			all = append(all, []int{i, i + 1, i + 2, i + 3, i + 4, i + 5}[:size])
		}
	}
	switch mode {
	case gl.POINTS:
		window(1, 1)
	case gl.LINES:
		window(2, 2)
	case gl.LINE_STRIP, gl.LINE_LOOP:
		if window(2, 1); mode == gl.LINE_LOOP && run > 1 {
			all = append(all, []int{run - 1, 0})
		}
	case gl.TRIANGLES:
		window(3, 3)
	case gl.TRIANGLE_STRIP:
		window(3, 1)
		for i := 1; i < len(all); i += 2 {
			all[i] = []int{i + 1, i, i + 2}
		}
	case gl.TRIANGLE_FAN:
		window(3, 1)
		for i := range all {
			all[i][0] = 0
		}
	case gl.LINES_ADJACENCY:
		window(4, 4)
	case gl.LINE_STRIP_ADJACENCY:
		window(4, 1)
	case gl.TRIANGLES_ADJACENCY:
		window(6, 6)
	case gl.TRIANGLE_STRIP_ADJACENCY:
		window(6, 2)
		for i := range all {
			before, after := max(2*i-2, 1-i), 2*i+6
			if i == len(all)-1 {
				after--
			}
			if all[i] = []int{2 * i, before, 2*i + 2, after, 2*i + 4, 2*i + 3}; i%2 == 1 {
				all[i] = []int{2*i + 2, before, 2 * i, 2*i + 3, 2*i + 4, after}
			}
		}
	}
	return all
}

func TestGeometryShaderSeesEveryModesPrimitives(t *testing.T) {
	eachWeak(t, func(t *testing.T, c *gputest.Context) {
		random := rand.New(rand.NewPCG(17, 1))
		feedNumbers(c)
		c.Enable(gl.PRIMITIVE_RESTART)
		c.PrimitiveRestartIndex(0xffff)
		for _, input := range []struct {
			layout string
			modes  []gl.Enum
		}{
			{"points", []gl.Enum{gl.POINTS}},
			{"lines", []gl.Enum{gl.LINES, gl.LINE_STRIP, gl.LINE_LOOP}},
			{"triangles", []gl.Enum{gl.TRIANGLES, gl.TRIANGLE_STRIP, gl.TRIANGLE_FAN}},
			{"lines_adjacency", []gl.Enum{gl.LINES_ADJACENCY, gl.LINE_STRIP_ADJACENCY}},
			{"triangles_adjacency", []gl.Enum{gl.TRIANGLES_ADJACENCY, gl.TRIANGLE_STRIP_ADJACENCY}},
		} {
			use(c, stages{gl.VERTEX_SHADER: numbered, gl.GEOMETRY_SHADER: fmt.Sprintf(`
				layout(%s) in; layout(points, max_vertices = 6) out; in int number[]; out int id;
				void main() { for (int i = 0; i < gl_in.length(); i++) { id = 1000 * gl_PrimitiveIDIn + number[i]; EmitVertex(); } }`, input.layout),
			}, "id")
			for _, mode := range slices.Repeat(input.modes, 6) {
				if mode == gl.TRIANGLE_STRIP_ADJACENCY {
					c.ProvokingVertex(gl.FIRST_VERTEX_CONVENTION + gl.Enum(random.IntN(2)))
				}
				checkRandomDraw(t, c, random, mode)
			}
		}
	})
}

func checkRandomDraw(t *testing.T, c *gputest.Context, random *rand.Rand, mode gl.Enum) {
	t.Helper()
	indexed, first, instances := random.IntN(3) > 0, random.IntN(5), 1+random.IntN(2)
	runs := make([][]uint16, 1)
	var indices []uint16
	for i := range 1 + random.IntN(24) {
		index := uint16(i)
		if indexed {
			index = uint16(random.IntN(vertices - first))
		}
		if indexed && random.IntN(12) == 0 {
			index, runs = 0xffff, append(runs, nil)
		} else {
			runs[len(runs)-1] = append(runs[len(runs)-1], index)
		}
		indices = append(indices, index)
	}
	var want []int32
	for instance := range instances {
		id := 0
		for _, run := range runs {
			for _, primitive := range corners(mode, len(run)) {
				for _, corner := range primitive {
					want = append(want, int32(1000*id+100*instance+first+int(run[corner])+1))
				}
				id++
			}
		}
	}
	room := 1 + random.IntN(2*len(want)+1)
	got := capture(c, gl.POINTS, room, func() {
		if !indexed {
			c.DrawArraysInstanced(mode, int32(first), int32(len(indices)), int32(instances))
			return
		}
		c.Buffer(gl.ELEMENT_ARRAY_BUFFER, gputest.Bytes(indices))
		c.DrawElementsInstancedBaseVertex(mode, int32(len(indices)), gl.UNSIGNED_SHORT, frontend.Offset(0), int32(instances), int32(first))
	})
	written := min(room, len(want))
	if !slices.Equal(got.words[:written], want[:written]) || int(got.generated) != len(want) || int(got.written) != written {
		t.Errorf("%s of %v from %d gives %+v, not %v", mode.ModeString(), indices, first, got, want)
	}
}

func TestAdjacentVerticesAreLeftOutWithoutAGeometryShader(t *testing.T) {
	eachWeak(t, func(t *testing.T, c *gputest.Context) {
		feedNumbers(c)
		use(c, stages{gl.VERTEX_SHADER: numbered}, "number")
		got := capture(c, gl.TRIANGLES, 12, func() {
			c.DrawArrays(gl.TRIANGLES, 20, 3)
			c.DrawArrays(gl.TRIANGLE_STRIP_ADJACENCY, 0, 8)
			c.DrawArrays(gl.TRIANGLES, 10, 6)
		})
		if want := []int32{21, 22, 23, 1, 3, 5, 5, 3, 7, 11, 12, 13}; !slices.Equal(got.words, want) || got.generated != 5 || got.written != 4 {
			t.Errorf("the capture is %+v, not %v", got, want)
		}
	})
}

func TestStreamsFillAndOverflowApart(t *testing.T) {
	eachWeak(t, func(t *testing.T, c *gputest.Context) {
		feedNumbers(c)
		use(c, stages{gl.VERTEX_SHADER: numbered, gl.GEOMETRY_SHADER: `
			layout(points) in; layout(points, max_vertices = 3) out; in int number[];
			layout(stream = 0) out int all; layout(stream = 2) out int odd;
			void main() { all = number[0]; EmitStreamVertex(0); if (number[0] % 2 == 1) { odd = -number[0]; EmitStreamVertex(2); } }`,
		}, "odd", "gl_NextBuffer", "all")
		c.BindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 1, c.Buffer(gl.ARRAY_BUFFER, make([]byte, 4*5)))
		var got outcome
		var overflows [2]uint32
		overflows[0] = count(c, gl.TRANSFORM_FEEDBACK_STREAM_OVERFLOW, 0, func() {
			overflows[1] = count(c, gl.TRANSFORM_FEEDBACK_STREAM_OVERFLOW, 2, func() {
				got = capture(c, gl.POINTS, 4, func() {
					c.DrawArrays(gl.POINTS, 0, 3)
					c.DrawArrays(gl.POINTS, 3, 3)
				})
			})
		})
		if !slices.Equal(got.words, []int32{-1, -3, -5, 0}) || got.generated != 6 || got.written != 5 || overflows != [2]uint32{1, 0} {
			t.Errorf("the capture is %+v, and the overflows are %v", got, overflows)
		}
		if redrawn := count(c, gl.PRIMITIVES_GENERATED, 0, func() { c.DrawTransformFeedbackStream(gl.POINTS, 0, 2) }); redrawn != 3 {
			t.Errorf("stream 2 draws %d points", redrawn)
		}
	})
}

func TestCapturedVerticesKeepTheirNumbers(t *testing.T) {
	eachWeak(t, func(t *testing.T, c *gputest.Context) {
		use(c, stages{gl.VERTEX_SHADER: `out int id; void main() { id = gl_VertexID; }`}, "id")
		c.Buffer(gl.ELEMENT_ARRAY_BUFFER, []byte{9, 4, 255, 7, 2})
		c.Enable(gl.PRIMITIVE_RESTART_FIXED_INDEX)
		got := capture(c, gl.LINES, 10, func() {
			c.DrawArrays(gl.LINE_STRIP, 5, 3)
			c.DrawArrays(gl.LINES, 1, 2)
			c.DrawElements(gl.LINES, 5, gl.UNSIGNED_BYTE, frontend.Offset(0))
		})
		if want := []int32{5, 6, 6, 7, 1, 2, 9, 4, 7, 2}; !slices.Equal(got.words, want) || got.generated != 5 {
			t.Errorf("the capture is %+v, not %v", got, want)
		}
	})
}

func TestKernelsKeepStatistics(t *testing.T) {
	eachWeak(t, func(t *testing.T, c *gputest.Context) {
		use(c, stages{gl.VERTEX_SHADER: `void main() {}`, gl.GEOMETRY_SHADER: `
			layout(lines, invocations = 3) in; layout(line_strip, max_vertices = 9) out;
			void main() { for (int i = 0; i < 3; i++) { EmitVertex(); } }`,
		})
		for target, want := range map[gl.Enum]uint32{
			gl.VERTICES_SUBMITTED: 8, gl.PRIMITIVES_SUBMITTED: 4, gl.VERTEX_SHADER_INVOCATIONS: 8,
			gl.GEOMETRY_SHADER_INVOCATIONS: 12, gl.GEOMETRY_SHADER_PRIMITIVES_EMITTED: 24, gl.TESS_CONTROL_SHADER_PATCHES: 0,
		} {
			if got := count(c, target, 0, func() { c.DrawArraysInstanced(gl.LINES, 0, 4, 2) }); got != want {
				t.Errorf("%v is %d, not %d", target, got, want)
			}
		}
	})
}
