package legacy

import (
	"math"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestCurvesGiveVerticesAndKeepCurrentValues(t *testing.T) {
	each(t, 8, 8, func(t *testing.T, c *gputest.Context) {
		draw := func() {
			c.Map1d(gl.MAP1_VERTEX_3, 2, 4, 4, 3, []float64{0, 0, 0, 99, 4, 8, 0, 99, 8, 0, 0})
			c.Map1f(gl.MAP1_COLOR_4, 2, 4, 4, 2, []float32{0, 0, 0, 1, 1, 0, 0, 1})
			c.Begin(gl.POINTS)
			c.Color3f(0, 1, 0)
			c.EvalCoord1f(3)
			c.Vertex2f(1, 1)
			c.EvalCoord1f(2.5)
			c.End()
		}
		c.Enable(gl.MAP1_VERTEX_3)
		c.Enable(gl.MAP1_COLOR_4)
		compile(c, 1, draw)
		for _, way := range []func(){func() { c.CallList(1) }, draw} {
			expectFeedback(t, c, gl.GL_3D_COLOR, way,
				pointToken, 4, 4, 0.5, 0.5, 0, 0, 1, pointToken, 1, 1, 0.5, 0, 1, 0, 1, pointToken, 2, 3, 0.5, 0.25, 0, 0, 1)
			expectFloats(t, c, gl.CURRENT_COLOR, 0, 1, 0, 1)
		}
		c.MapGrid1f(2, 2, 4)
		expectFeedback(t, c, gl.GL_2D, func() { c.EvalMesh1(gl.LINE, 0, 2) }, resetToken, 0, 0, 4, 4, lineToken, 4, 4, 8, 0)
	})
}

func TestMeshesOfASurface(t *testing.T) {
	each(t, 8, 8, func(t *testing.T, c *gputest.Context) {
		c.Map2f(gl.MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, []float32{0, 0, 0, 4, 0, 0, 0, 2, 0, 4, 2, 0})
		c.Enable(gl.MAP2_VERTEX_3)
		c.MapGrid2f(2, 0, 1, 1, 0, 1)
		for mode, want := range map[gl.Enum][]float32{
			gl.POINT: {pointToken, 0, 0, pointToken, 2, 0, pointToken, 0, 2, pointToken, 2, 2},
			gl.LINE:  {resetToken, 0, 0, 2, 0, resetToken, 0, 2, 2, 2, resetToken, 0, 0, 0, 2, resetToken, 2, 0, 2, 2},
			gl.FILL:  {polygonToken, 4, 0, 0, 0, 2, 2, 2, 2, 0},
		} {
			expectFeedback(t, c, gl.GL_2D, func() { c.EvalMesh2(mode, 0, 1, 0, 1) }, want...)
		}
		c.EvalMesh2(gl.FILL, 1, 2, 0, 1)
		expectRow(t, c, blank, blank, white, white, blank)
	})
}

// A rational patch is exactly a quarter of a cylinder, whose normals point away from its axis.
func TestAutomaticNormalsOfACylinder(t *testing.T) {
	each(t, 8, 8, func(t *testing.T, c *gputest.Context) {
		const w = math.Sqrt2 / 2
		c.Map2f(gl.MAP2_VERTEX_4, 0, 1, 4, 3, 0, 1, 12, 2, []float32{4, 0, 0, 1, 4 * w, 4 * w, 0, w, 0, 4, 0, 1, 4, 0, 1, 1, 4 * w, 4 * w, w, w, 0, 4, 1, 1})
		c.Enable(gl.MAP2_VERTEX_4)
		c.Enable(gl.AUTO_NORMAL)
		for i := range gl.Enum(3) {
			c.TexGeni(gl.S+i, gl.TEXTURE_GEN_MODE, gl.NORMAL_MAP)
			c.Enable(gl.TEXTURE_GEN_S + i)
		}
		expectFeedback(t, c, gl.GL_3D_COLOR_TEXTURE, func() {
			c.Begin(gl.POINTS)
			c.EvalCoord2f(0.5, 0)
			c.EvalPoint2(0, 1)
			c.End()
		}, pointToken, 4*w, 4*w, 0.5, 1, 1, 1, 1, w, w, 0, 1, pointToken, 4, 0, 0.45, 1, 1, 1, 1, 1, 0, 0, 1)
		expectFloats(t, c, gl.CURRENT_NORMAL, 0, 0, 1)
	})
}

func TestEvaluatorStateAndErrors(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	expectMap := func(target, query gl.Enum, want ...float32) {
		t.Helper()
		got := make([]float32, 8)
		if got = got[:c.GetMapfv(target, query, got)]; !slices.Equal(got, want) {
			t.Errorf("%v of %v is %v, want %v", query, target, got, want)
		}
	}
	expectMap(gl.MAP2_NORMAL, gl.COEFF, 0, 0, 1)
	points := []float32{1, 2, 3, 4, 5, 6}
	c.Map2f(gl.MAP2_INDEX, 1, 2, 1, 2, 3, 4, 2, 3, points)
	for _, step := range []struct {
		call func()
		want gl.Enum
	}{
		{func() { c.Map1f(gl.MAP2_INDEX, 0, 1, 1, 1, points) }, gl.INVALID_ENUM},
		{func() { c.Map2f(gl.MAP2_INDEX, 0, 1, 1, 1, 1, 1, 1, 1, points) }, gl.INVALID_VALUE},
		{func() { c.Map1f(gl.MAP1_NORMAL, 0, 1, 2, 1, points) }, gl.INVALID_VALUE},
		{func() { c.Map1f(gl.MAP1_NORMAL, 0, 1, 3, 3, points) }, gl.INVALID_VALUE},
		{func() { c.Map1f(gl.MAP1_INDEX, 0, 1, 1, c.Integer(gl.MAX_EVAL_ORDER)+1, make([]float32, 99)) }, gl.INVALID_VALUE},
		{func() { compile(c, 1, func() { c.Map1f(gl.MAP1_INDEX, 0, 1, 1, 0, points) }) }, gl.NO_ERROR},
		{func() { c.CallList(1) }, gl.INVALID_VALUE},
		{func() { c.MapGrid1f(0, 0, 1) }, gl.INVALID_VALUE},
		{func() { c.EvalMesh1(gl.FILL, 0, 1) }, gl.INVALID_ENUM},
		{func() { c.GetnMapfvARB(gl.MAP2_INDEX, gl.COEFF, points[:5]) }, gl.INVALID_OPERATION},
		{func() { c.Enable(gl.MAP2_VERTEX_3); c.EvalMesh2(gl.FILL, math.MinInt32, math.MaxInt32, 0, 1) }, gl.OUT_OF_MEMORY},
		{func() { c.ActiveTexture(gl.TEXTURE1); c.Map1f(gl.MAP1_INDEX, 0, 1, 1, 1, points) }, gl.INVALID_OPERATION},
	} {
		step.call()
		c.ExpectError(step.want)
	}
	expectMap(gl.MAP2_INDEX, gl.ORDER, 2, 3)
	expectMap(gl.MAP2_INDEX, gl.DOMAIN, 1, 2, 3, 4)
	expectMap(gl.MAP2_INDEX, gl.COEFF, 1, 3, 5, 2, 4, 6)

	c.PushAttrib(gl.EVAL_BIT)
	c.MapGrid2f(5, 1, 2, 6, 3, 4)
	c.Disable(gl.MAP2_VERTEX_3)
	expectFloats(t, c, gl.MAP2_GRID_SEGMENTS, 5, 6)
	c.PopAttrib()
	expectFloats(t, c, gl.MAP2_GRID_DOMAIN, 0, 1, 0, 1)
	expectFloats(t, c, gl.MAP2_VERTEX_3, 1)
}
