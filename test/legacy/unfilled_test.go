package legacy

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// boxCorners go counterclockwise round a box of 9×9 pixels.
var boxCorners = [4][2]float32{{0.5, 0.5}, {8.5, 0.5}, {8.5, 8.5}, {0.5, 8.5}}

// boxOrders lists the corners as each mode takes them.
var boxOrders = map[gl.Enum][]int{gl.QUADS: {0, 1, 2, 3}, gl.POLYGON: {0, 1, 2, 3}, gl.QUAD_STRIP: {0, 1, 3, 2}}

// drawBox calls before, if it is set, with the number of each vertex.
func drawBox(c *gputest.Context, mode gl.Enum, before func(vertex int)) {
	c.Clear(gl.COLOR_BUFFER_BIT)
	c.Begin(mode)
	for vertex, corner := range boxOrders[mode] {
		if before != nil {
			before(vertex)
		}
		c.Vertex2f(boxCorners[corner][0], boxCorners[corner][1])
	}
	c.End()
}

// boxLook tells how the box was drawn: by the middles of its edges from the bottom one on, and its center.
func boxLook(c *gputest.Context) (look string) {
	for _, at := range [][2]int{{4, 0}, {8, 4}, {4, 8}, {0, 4}, {4, 4}} {
		look += map[rgba]string{blank: ".", white: "w", red: "r", green: "g", blue: "b"}[c.Pixel(at[0], at[1])]
	}
	return look
}

func expectBox(t *testing.T, c *gputest.Context, what any, want string) {
	t.Helper()
	if got := boxLook(c); got != want {
		t.Errorf("%v: the edges and the center are %q, want %q", what, got, want)
	}
}

func setEnabled(c *gputest.Context, capability gl.Enum, on bool) {
	if c.Disable(capability); on {
		c.Enable(capability)
	}
}

func TestEachFaceHasItsModeAndNoDiagonal(t *testing.T) {
	each(t, 9, 9, func(t *testing.T, c *gputest.Context) {
		modes := []gl.Enum{gl.POINT, gl.LINE, gl.FILL}
		for i := range 3 * 3 * 2 * 3 {
			front, back, facesFront, culled := modes[i%3], modes[i/3%3], i/9%2 == 0, []gl.Enum{gl.NONE, gl.FRONT, gl.BACK}[i/18]
			c.PolygonMode(gl.FRONT, front)
			c.PolygonMode(gl.BACK, back)
			c.FrontFace(map[bool]gl.Enum{true: gl.CCW, false: gl.CW}[facesFront])
			if setEnabled(c, gl.CULL_FACE, culled != gl.NONE); culled != gl.NONE {
				c.CullFace(culled)
			}
			want := map[bool]gl.Enum{true: front, false: back}[facesFront]
			if culled != gl.NONE && (culled == gl.FRONT) == facesFront {
				want = gl.NONE
			}
			for mode := range boxOrders {
				drawBox(c, mode, nil)
				got := gl.Enum(gl.NONE)
				switch look := boxLook(c); {
				case look[4] == 'w' && c.Pixel(2, 4) == white:
					got = gl.FILL
				case look == "wwww.":
					got = gl.LINE
				case look == "....." && totalAlpha(c, 9) == 4:
					got = gl.POINT
				case totalAlpha(c, 9) != 0:
					got = gl.INVALID_VALUE
				}
				if got != want {
					t.Errorf("%s, %v and %v, front %v, culling %v: drawn as %v", mode.ModeString(), front, back, facesFront, culled, got)
				}
			}
		}
	})
}

func TestEdgeFlags(t *testing.T) {
	each(t, 9, 9, func(t *testing.T, c *gputest.Context) {
		c.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
		for _, culls := range []bool{false, true} {
			setEnabled(c, gl.CULL_FACE, culls)
			for mode, want := range map[gl.Enum]string{gl.QUADS: "w.w..", gl.POLYGON: "w.w..", gl.QUAD_STRIP: "wwww."} {
				drawBox(c, mode, func(vertex int) { c.EdgeFlag(vertex%2 == 0) })
				expectBox(t, c, mode.ModeString(), want)
			}
			c.EdgeFlag(false)
			c.Flush()
			drawBox(c, gl.QUADS, nil)
			expectBox(t, c, "a current flag that is off", ".....")

			// The flags belong to the vertices, so the second triangle hides the diagonal by a vertex of its own.
			flags := []uint8{0, 1, 1, 0, 1, 0, 1}
			c.VertexPointer(2, gl.FLOAT, 0, frontend.Slice([][2]float32{{}, boxCorners[0], boxCorners[1], boxCorners[2], boxCorners[3], boxCorners[0], boxCorners[2]}))
			c.Buffer(gl.ARRAY_BUFFER, flags)
			c.EdgeFlagPointer(0, frontend.Offset(0))
			c.BindBuffer(gl.ARRAY_BUFFER, 0)
			c.EnableClientState(gl.VERTEX_ARRAY)
			c.EnableClientState(gl.EDGE_FLAG_ARRAY)
			c.DrawElementsBaseVertex(gl.TRIANGLES, 6, gl.UNSIGNED_BYTE, frontend.Slice([]uint8{0, 1, 2, 4, 5, 3}), 1)
			expectBox(t, c, "an array", "wwww.")
		}
	})
}

func TestOutlinesTakeFlatColorsFromTheirPolygon(t *testing.T) {
	each(t, 9, 9, func(t *testing.T, c *gputest.Context) {
		c.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
		c.ShadeModel(gl.FLAT)
		colors := []rgba{red, green, white, blue}
		for _, flagged := range []bool{false, true} {
			for mode, want := range map[gl.Enum]string{gl.QUADS: "bbbb.", gl.QUAD_STRIP: "bbbb.", gl.POLYGON: "rrrr."} {
				drawBox(c, mode, func(vertex int) {
					if c.Color4ubv(colors[vertex][:]); flagged {
						c.EdgeFlag(true)
					}
				})
				expectBox(t, c, mode.ModeString(), want)
			}
		}
	})
}

func TestOutlinesKnowTheirFace(t *testing.T) {
	each(t, 9, 9, func(t *testing.T, c *gputest.Context) {
		c.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
		c.Enable(gl.VERTEX_PROGRAM_TWO_SIDE)
		for _, color := range []string{"gl_Color", "gl_FrontFacing ? vec4(1, 0, 0, 1) : vec4(0, 1, 0, 1)"} {
			c.Program("void main() { gl_Position = ftransform(); gl_FrontColor = vec4(1, 0, 0, 1); gl_BackColor = vec4(0, 1, 0, 1); }",
				"void main() { gl_FragColor = "+color+"; }")
			for winding, want := range map[gl.Enum]string{gl.CCW: "rrrr.", gl.CW: "gggg."} {
				c.FrontFace(winding)
				drawBox(c, gl.QUADS, nil)
				expectBox(t, c, color, want)
			}
		}
	})
}

func TestOutlinesAreClipped(t *testing.T) {
	each(t, 9, 9, func(t *testing.T, c *gputest.Context) {
		c.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
		c.Enable(gl.CULL_FACE)
		c.ClipPlane(gl.CLIP_PLANE2, []float64{-1, 0, 0, 7})
		c.Enable(gl.CLIP_PLANE2)
		drawBox(c, gl.QUADS, nil)
		expectBox(t, c, "x below 7", "w.ww.")
	})
}

func TestOutlinesAreOffset(t *testing.T) {
	each(t, 9, 9, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.DEPTH_TEST)
		c.DepthFunc(gl.ALWAYS)
		c.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
		// Window depth falls by 0.05 for each pixel in x, and is 0.475 along the left edge.
		c.MultMatrixf([]float32{1, 0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1})
		c.PolygonOffset(2, 0)
		for enabled, want := range map[gl.Enum]float32{gl.POLYGON_OFFSET_FILL: 0.475, gl.POLYGON_OFFSET_LINE: 0.575} {
			c.Enable(enabled)
			drawBox(c, gl.QUADS, nil)
			c.Disable(enabled)
			var depth [1]float32
			if c.ReadPixels(0, 4, 1, 1, gl.DEPTH_COMPONENT, gl.FLOAT, frontend.Slice(depth[:])); max(depth[0]-want, want-depth[0]) > 0.002 {
				t.Errorf("with %v the depth is %v, want %v", enabled, depth[0], want)
			}
		}
		c.LoadIdentity()
		c.Enable(gl.POLYGON_OFFSET_LINE)
		c.PolygonOffset(0, 0)
		drawBox(c, gl.QUADS, nil)
		c.DepthFunc(gl.LESS)
		c.PolygonOffset(0, -1)
		drawBox(c, gl.QUADS, nil)
		expectBox(t, c, "one unit nearer", "wwww.")
	})
}

func TestOutlinedPolygonsAreCountedAsTriangles(t *testing.T) {
	each(t, 9, 9, func(t *testing.T, c *gputest.Context) {
		c.PolygonMode(gl.FRONT, gl.LINE)
		var query, count [1]uint32
		c.GenQueries(query[:])
		c.BeginQuery(gl.PRIMITIVES_GENERATED, query[0])
		drawBox(c, gl.QUADS, nil)
		c.EndQuery(gl.PRIMITIVES_GENERATED)
		if c.GetQueryObjectuiv(query[0], gl.QUERY_RESULT, count[:]); count[0] != 2 {
			t.Errorf("%d primitives, want 2", count[0])
		}
		expectBox(t, c, "while counting", "wwww.")
	})
}

func TestOutlinesAllocateNothing(t *testing.T) {
	each(t, 9, 9, func(t *testing.T, c *gputest.Context) {
		c.PolygonMode(gl.FRONT, gl.LINE)
		drawBox(c, gl.QUADS, nil)
		c.Finish()
		if allocations := testing.AllocsPerRun(50, func() { drawBox(c, gl.QUADS, nil) }); allocations != 0 {
			t.Errorf("%v allocations", allocations)
		}
	})
}
