package legacy

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func compile(c *gputest.Context, name uint32, commands func()) {
	c.NewList(name, gl.COMPILE)
	commands()
	c.EndList()
}

func TestAListRunsOnlyWhenItsModeSaysSo(t *testing.T) {
	each(t, 3, 1, func(t *testing.T, c *gputest.Context) {
		compile(c, 1, func() { c.Color3f(1, 0, 0); square(c, 0) })
		c.NewList(2, gl.COMPILE_AND_EXECUTE)
		square(c, 1)
		c.Translatef(1, 0, 0)
		c.EndList()
		c.Color3f(0, 1, 0)
		c.CallList(2)
		expectRow(t, c, blank, white, green)
	})
}

func TestAPrimitiveMaySpanLists(t *testing.T) {
	each(t, 3, 1, func(t *testing.T, c *gputest.Context) {
		compile(c, 1, func() { c.Begin(gl.POINTS); c.Vertex2f(0.5, 0.5) })
		compile(c, 2, func() { c.Color3f(0, 0, 1); c.Vertex2f(1.5, 0.5) })
		compile(c, 3, func() { c.CallList(2); c.Vertex2f(2.5, 0.5); c.End() })
		c.ListBase(1)
		c.CallLists(2, gl.GL_2_BYTES, []byte{0, 0, 0, 2})
		expectRow(t, c, white, blue, blue)
	})
}

func TestAListCopiesItsArrays(t *testing.T) {
	each(t, 3, 1, func(t *testing.T, c *gputest.Context) {
		type vertex struct {
			color rgba
			x, y  float32
		}
		vertices := []vertex{{red, 0.5, 0.5}, {green, 1.5, 0.5}, {blue, 2.5, 0.5}}
		c.InterleavedArrays(gl.C4UB_V2F, 0, frontend.Slice(vertices))
		compile(c, 1, func() {
			c.DrawArrays(gl.POINTS, 0, 1)
			c.DrawElements(gl.POINTS, 1, gl.UNSIGNED_BYTE, frontend.Slice([]byte{2}))
			c.Begin(gl.POINTS)
			c.ArrayElement(1)
			c.End()
		})
		clear(vertices)
		c.CallList(1)
		expectRow(t, c, red, green, blue)
	})
}

// GL leaves them undefined. Mesa keeps them, in a list as outside one.
func TestAnArrayDrawInAListKeepsTheCurrentValues(t *testing.T) {
	each(t, 2, 1, func(t *testing.T, c *gputest.Context) {
		c.InterleavedArrays(gl.C3F_V3F, 0, frontend.Slice([]float32{1, 0, 0, 0.5, 0.5, 0}))
		compile(c, 1, func() { c.Color3f(0, 1, 0); c.DrawArrays(gl.POINTS, 0, 1) })
		c.CallList(1)
		square(c, 1)
		expectRow(t, c, red, green)
	})
}

func TestAListReportsADrawInsideAPrimitiveWhenItRuns(t *testing.T) {
	for name, inside := range map[string]func(*gputest.Context){
		"glBegin":               func(c *gputest.Context) { c.Begin(gl.LINES) },
		"a draw with no arrays": func(c *gputest.Context) { c.DrawArrays(gl.POINTS, 0, 1) },
	} {
		t.Run(name, func(t *testing.T) {
			c := gputest.New(t, frontend.Compatibility, 1, 1)
			compile(c, 1, func() {
				c.Color3f(0, 1, 0)
				c.Begin(gl.POINTS)
				inside(c)
				c.Vertex2f(0, 0)
				c.End()
			})
			c.ExpectError(gl.NO_ERROR)
			c.CallList(1)
			c.ExpectError(gl.INVALID_OPERATION)
			c.ExpectPixel(0, 0, green, 0)
		})
	}
}

func TestContextsShareLists(t *testing.T) {
	maker := gputest.New(t, frontend.Compatibility, 1, 1)
	user := gputest.NewIn(t, maker.Device(), frontend.Config{API: frontend.Compatibility, Share: maker.Context}, frontend.SurfaceConfig{Width: 1, Height: 1})
	first := maker.GenLists(3)
	compile(maker, first+2, func() { maker.Color3f(0, 1, 0); maker.Rectf(-1, -1, 1, 1) })
	user.CallList(first + 2)
	user.ExpectPixel(0, 0, green, 0)
	if user.DeleteLists(first+1, 1<<31-1); !maker.IsList(first) || maker.IsList(first+2) {
		t.Error("deleting all lists from the second on should leave only the first")
	}
}

func TestAListThatCallsItselfEnds(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	compile(c, 1, func() { c.Translatef(1, 0, 0); c.CallList(1) })
	c.CallList(1)
	if got, want := floats(c, gl.MODELVIEW_MATRIX)[12], float32(c.Integer(gl.MAX_LIST_NESTING)); got != want {
		t.Errorf("the list ran %v times, want %v", got, want)
	}
	c.ExpectError(gl.NO_ERROR)
	compile(c, 1, func() { c.CallList(1); c.CallList(1) })
	c.CallList(1)
	c.ExpectError(gl.OUT_OF_MEMORY)
}

func TestListErrors(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	c.EndList()
	c.ExpectError(gl.INVALID_OPERATION)
	c.NewList(0, gl.COMPILE)
	c.ExpectError(gl.INVALID_VALUE)
	c.NewList(1, gl.RED)
	c.ExpectError(gl.INVALID_ENUM)
	compile(c, 1, func() {
		c.NewList(2, gl.COMPILE)
		c.ExpectError(gl.INVALID_OPERATION)
		// The errors of compiled commands come when they run.
		c.Enable(gl.RED)
		c.ExpectError(gl.NO_ERROR)
	})
	c.CallList(1)
	c.ExpectError(gl.INVALID_ENUM)
}
