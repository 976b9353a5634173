package legacy

import (
	"math"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const (
	pointToken, lineToken, resetToken, polygonToken = gl.POINT_TOKEN, gl.LINE_TOKEN, gl.LINE_RESET_TOKEN, gl.POLYGON_TOKEN
)

func expectFeedback(t *testing.T, c *gputest.Context, typ gl.Enum, draw func(), want ...float32) {
	t.Helper()
	buffer := make([]float32, 256)
	c.FeedbackBuffer(int32(len(buffer)), typ, frontend.Slice(buffer))
	c.RenderMode(gl.FEEDBACK)
	draw()
	if got := buffer[:max(0, c.RenderMode(gl.RENDER))]; !closeTo(got, want, 1e-5) {
		t.Errorf("the feedback is\n%v, want\n%v", got, want)
	}
}

// eachVertexStage runs a test with the fixed vertex stage, and with a shader that does the same.
func eachVertexStage(t *testing.T, test func(*testing.T, *gputest.Context)) {
	t.Run("fixed", func(t *testing.T) { each(t, 8, 8, test) })
	t.Run("shader", func(t *testing.T) {
		each(t, 8, 8, func(t *testing.T, c *gputest.Context) {
			useShaders(c, map[gl.Enum]string{gl.VERTEX_SHADER: `void main() {
				gl_Position = ftransform(); gl_FrontColor = gl_Color; gl_TexCoord[0] = gl_MultiTexCoord0;
			}`})
			test(t, c)
		})
	})
}

func TestFeedbackTypesAndTokens(t *testing.T) {
	eachVertexStage(t, func(t *testing.T, c *gputest.Context) {
		c.Color4f(0, 0.5, 2, 1)
		c.TexCoord2f(6, 7)
		for typ, want := range map[gl.Enum][]float32{
			gl.GL_2D: {1, 2}, gl.GL_3D: {1, 2, 0.5}, gl.GL_3D_COLOR: {1, 2, 0.5, 0, 0.5, 1, 1},
			gl.GL_3D_COLOR_TEXTURE: {1, 2, 0.5, 0, 0.5, 1, 1, 6, 7, 0, 1}, gl.GL_4D_COLOR_TEXTURE: {1, 2, 0.5, 1, 0, 0.5, 1, 1, 6, 7, 0, 1},
		} {
			expectFeedback(t, c, typ, func() { primitive(c, gl.POINTS, 1, 2, 9, 9) }, append([]float32{pointToken}, want...)...)
		}
		expectFeedback(t, c, gl.GL_2D, func() {
			c.ClearColor(1, 1, 1, 1)
			c.Clear(gl.COLOR_BUFFER_BIT)
			square(c, 0)
			c.PassThrough(42)
			c.RasterPos2f(1, 1)
			c.Bitmap(0, 0, 0, 0, 2, 0, frontend.Pointer{})
			c.DrawPixels(1, 1, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(red[:]))
			c.CopyPixels(0, 0, 1, 1, gl.COLOR)
		}, polygonToken, 4, 0, 0, 1, 0, 1, 1, 0, 1, gl.PASS_THROUGH_TOKEN, 42,
			gl.BITMAP_TOKEN, 1, 1, gl.DRAW_PIXEL_TOKEN, 3, 1, gl.COPY_PIXEL_TOKEN, 3, 1)
		c.ExpectPixel(0, 0, blank, 0)
		c.ExpectPixel(3, 1, blank, 0)
		c.Color3f(0, 1, 0)
		square(c, 0)
		expectRow(t, c, green)
	})
}

func TestFeedbackAssemblesEachMode(t *testing.T) {
	eachVertexStage(t, func(t *testing.T, c *gputest.Context) {
		corners := []float32{1, 1, 2, 1, 1, 2, 2, 3}
		c.VertexPointer(2, gl.FLOAT, 0, frontend.Slice(corners))
		c.EnableClientState(gl.VERTEX_ARRAY)
		for mode, want := range map[gl.Enum][]float32{
			gl.LINES:           {resetToken, 1, 1, 2, 1, resetToken, 1, 2, 2, 3},
			gl.LINE_LOOP:       {resetToken, 1, 1, 2, 1, lineToken, 2, 1, 1, 2, lineToken, 1, 2, 2, 3, lineToken, 2, 3, 1, 1},
			gl.LINES_ADJACENCY: {resetToken, 2, 1, 1, 2},
			gl.TRIANGLES:       {polygonToken, 3, 1, 1, 2, 1, 1, 2},
			gl.TRIANGLE_STRIP:  {polygonToken, 3, 1, 1, 2, 1, 1, 2, polygonToken, 3, 1, 2, 2, 1, 2, 3},
			gl.TRIANGLE_FAN:    {polygonToken, 3, 1, 1, 2, 1, 1, 2, polygonToken, 3, 1, 1, 1, 2, 2, 3},
			gl.QUAD_STRIP:      {polygonToken, 4, 1, 1, 2, 1, 2, 3, 1, 2},
		} {
			compile(c, 1, func() { primitive(c, mode, corners...) })
			expectFeedback(t, c, gl.GL_2D, func() {
				primitive(c, mode, corners...)
				c.CallList(1)
				c.DrawArraysInstanced(mode, 0, 4, 2)
				c.DrawElements(mode, 4, gl.UNSIGNED_BYTE, frontend.Slice([]uint8{0, 1, 2, 3}))
			}, slices.Repeat(want, 5)...)
		}
		c.Enable(gl.PRIMITIVE_RESTART)
		c.PrimitiveRestartIndex(9)
		expectFeedback(t, c, gl.GL_2D, func() {
			c.DrawElementsBaseVertex(gl.LINE_STRIP, 5, gl.UNSIGNED_SHORT, frontend.Slice([]uint16{0, 1, 9, 2, 0}), 1)
		}, resetToken, 2, 1, 1, 2, resetToken, 2, 3, 2, 1)
	})
}

func TestFeedbackClipsCullsAndOutlines(t *testing.T) {
	eachVertexStage(t, func(t *testing.T, c *gputest.Context) {
		line := func() {
			c.Begin(gl.LINES)
			c.Color3f(0, 0, 0)
			c.Vertex2f(-2, 1)
			c.Color3f(1, 0, 0)
			c.Vertex2f(2, 1)
			c.End()
		}
		expectFeedback(t, c, gl.GL_3D_COLOR, line, resetToken, 0, 1, 0.5, 0.5, 0, 0, 1, 2, 1, 0.5, 1, 0, 0, 1)
		c.ShadeModel(gl.FLAT)
		expectFeedback(t, c, gl.GL_3D_COLOR, line, resetToken, 0, 1, 0.5, 1, 0, 0, 1, 2, 1, 0.5, 1, 0, 0, 1)

		c.ClipPlane(gl.CLIP_PLANE1, []float64{-1, 0, 0, 3})
		c.Enable(gl.CLIP_PLANE1)
		triangle := func() {
			c.Begin(gl.TRIANGLES)
			c.EdgeFlag(false)
			c.Vertex2f(1, 1)
			c.EdgeFlag(true)
			c.Vertex2f(5, 1)
			c.Vertex2f(1, 5)
			c.End()
		}
		expectFeedback(t, c, gl.GL_2D, triangle, polygonToken, 4, 1, 1, 3, 1, 3, 3, 1, 5)
		c.PolygonMode(gl.FRONT, gl.LINE)
		c.PolygonMode(gl.BACK, gl.POINT)
		expectFeedback(t, c, gl.GL_2D, triangle, resetToken, 3, 1, 3, 3, lineToken, 3, 3, 1, 5, lineToken, 1, 5, 1, 1)
		c.FrontFace(gl.CW)
		expectFeedback(t, c, gl.GL_2D, triangle, pointToken, 3, 1, pointToken, 3, 3, pointToken, 1, 5)
		c.Enable(gl.CULL_FACE)
		expectFeedback(t, c, gl.GL_2D, triangle)
	})
}

func TestFeedbackLightsTheFaceThatShows(t *testing.T) {
	each(t, 8, 8, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.LIGHTING)
		c.LightModeli(gl.LIGHT_MODEL_TWO_SIDE, 1)
		c.LightModelfv(gl.LIGHT_MODEL_AMBIENT, []float32{0, 0, 0, 0})
		expectFeedback(t, c, gl.GL_3D_COLOR, func() {
			c.Begin(gl.TRIANGLES)
			for i, corner := range [][2]float32{{1, 1}, {1, 2}, {2, 1}} {
				c.Materialfv(gl.BACK, gl.EMISSION, []float32{float32(i) / 2, 1, 0, 1})
				c.Vertex2fv(corner[:])
			}
			c.End()
		}, polygonToken, 3, 1, 1, 0.5, 0, 1, 0, 1, 1, 2, 0.5, 0.5, 1, 0, 1, 2, 1, 0.5, 1, 1, 0, 1)
	})
}

func TestFeedbackOfAGeometryShader(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 8, 8)
	useShaders(c, map[gl.Enum]string{
		gl.VERTEX_SHADER: "#version 150 compatibility\nvoid main() { gl_Position = gl_Vertex; }",
		gl.GEOMETRY_SHADER: `#version 150 compatibility
			layout(points) in; layout(line_strip, max_vertices = 9) out;
			void main() {
				for (int i = 0; i < 2; i++) {
					gl_Position = gl_in[0].gl_Position + vec4(i, 0, 0, 0); gl_ClipDistance[0] = float(1 - 2 * i); EmitVertex();
				}
			}`,
	})
	c.Enable(gl.CLIP_DISTANCE0)
	expectFeedback(t, c, gl.GL_2D, func() { primitive(c, gl.POINTS, 0, 0, -0.5, 0.5) }, resetToken, 4, 4, 6, 4, resetToken, 2, 6, 4, 6)
	c.RasterPos2f(0.5, 0)
	expectFloats(t, c, gl.CURRENT_RASTER_POSITION, 6, 4, 0.5, 1)
}

func TestSelectionRecordsHits(t *testing.T) {
	eachVertexStage(t, func(t *testing.T, c *gputest.Context) {
		const middle, far = 1 << 31, math.MaxUint32
		scene := func() int32 {
			c.RenderMode(gl.SELECT)
			c.PushName(1)
			square(c, 20)
			c.LoadName(2)
			square(c, 0)
			c.PushName(3)
			c.Begin(gl.LINES)
			c.Vertex3f(1, 1, 0)
			c.Vertex3f(1, 1, -20)
			c.End()
			c.InitNames()
			c.WindowPos3f(100, 100, 0)
			return c.RenderMode(gl.RENDER)
		}
		want := []uint32{1, middle, middle, 2, 2, middle, far, 2, 3, 0, 0, 0}
		for size, hits := range map[int]int32{len(want): 3, 6: -1} {
			buffer := slices.Repeat([]uint32{7}, size+1)
			c.SelectBuffer(int32(size), frontend.Slice(buffer))
			if got := scene(); got != hits || !slices.Equal(buffer[:size], want[:size]) || buffer[size] != 7 {
				t.Errorf("%d hits in %v, want %d in %v", got, buffer, hits, want[:size])
			}
		}
		expectRow(t, c, blank)
	})
}

func TestRenderModeErrors(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	buffer := frontend.Slice(make([]uint32, 2))
	for _, step := range []struct {
		call func()
		want gl.Enum
	}{
		{func() { c.RenderMode(gl.SELECT) }, gl.INVALID_OPERATION},
		{func() { c.RenderMode(gl.FEEDBACK) }, gl.INVALID_OPERATION},
		{func() { c.RenderMode(gl.FILL) }, gl.INVALID_ENUM},
		{func() { c.SelectBuffer(-1, buffer) }, gl.INVALID_VALUE},
		{func() { c.SelectBuffer(3, buffer) }, gl.INVALID_VALUE},
		{func() { c.FeedbackBuffer(2, gl.FILL, buffer) }, gl.INVALID_ENUM},
		{func() { c.PopName(); c.SelectBuffer(2, buffer); c.RenderMode(gl.SELECT) }, gl.NO_ERROR},
		{func() { c.SelectBuffer(2, buffer) }, gl.INVALID_OPERATION},
		{func() { c.LoadName(1) }, gl.INVALID_OPERATION},
		{c.PopName, gl.STACK_UNDERFLOW},
		{func() {
			for range c.Integer(gl.MAX_NAME_STACK_DEPTH) + 1 {
				c.PushName(1)
			}
		}, gl.STACK_OVERFLOW},
	} {
		step.call()
		c.ExpectError(step.want)
	}
}
