package legacy

import (
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// The groups are those of GL 2.1's state tables.
func TestEachGroupRestoresItsOwnStateAlone(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	state := []struct {
		name   gl.Enum
		groups uint32
		change func()
	}{
		{gl.CURRENT_COLOR, gl.CURRENT_BIT, func() { c.Color3f(0, 1, 0) }},
		{gl.POINT_SIZE, gl.POINT_BIT, func() { c.PointSize(3) }},
		{gl.LINE_WIDTH, gl.LINE_BIT, func() { c.LineWidth(2) }},
		{gl.CULL_FACE, gl.POLYGON_BIT | gl.ENABLE_BIT, func() { c.Enable(gl.CULL_FACE) }},
		{gl.LIGHT3, gl.LIGHTING_BIT | gl.ENABLE_BIT, func() { c.Enable(gl.LIGHT3) }},
		{gl.SHADE_MODEL, gl.LIGHTING_BIT, func() { c.ShadeModel(gl.FLAT) }},
		{gl.FOG_END, gl.FOG_BIT, func() { c.Fogf(gl.FOG_END, 5) }},
		{gl.DEPTH_FUNC, gl.DEPTH_BUFFER_BIT, func() { c.DepthFunc(gl.NEVER) }},
		{gl.STENCIL_BACK_FAIL, gl.STENCIL_BUFFER_BIT, func() { c.StencilOp(gl.ZERO, gl.ZERO, gl.ZERO) }},
		{gl.VIEWPORT, gl.VIEWPORT_BIT, func() { c.Viewport(1, 2, 3, 4) }},
		{gl.MATRIX_MODE, gl.TRANSFORM_BIT, func() { c.MatrixMode(gl.TEXTURE) }},
		{gl.BLEND_SRC, gl.COLOR_BUFFER_BIT, func() { c.BlendFunc(gl.ZERO, gl.ONE) }},
		{gl.DRAW_BUFFER, gl.COLOR_BUFFER_BIT, func() { c.DrawBuffer(gl.NONE) }},
		{gl.FOG_HINT, gl.HINT_BIT, func() { c.Hint(gl.FOG_HINT, gl.NICEST) }},
		{gl.LIST_BASE, gl.LIST_BIT, func() { c.ListBase(7) }},
		{gl.TEXTURE_BINDING_2D, gl.TEXTURE_BIT, func() { c.BindTexture(gl.TEXTURE_2D, 5) }},
		{gl.TEXTURE_3D, gl.TEXTURE_BIT | gl.ENABLE_BIT, func() { c.Enable(gl.TEXTURE_3D) }},
		{gl.SCISSOR_BOX, gl.SCISSOR_BIT, func() { c.Scissor(1, 2, 3, 4) }},
	}
	for bit := range 20 {
		for _, s := range state {
			initial := floats(c, s.name)
			c.PushAttrib(gl.ALL_ATTRIB_BITS)
			c.PushAttrib(1 << bit)
			s.change()
			c.PopAttrib()
			if restored := slices.Equal(floats(c, s.name), initial); restored != (s.groups>>bit&1 != 0) {
				t.Errorf("group %#x restores %v: %v", 1<<bit, s.name, restored)
			}
			c.PopAttrib()
		}
	}
}

func TestDrawsSeeRestoredState(t *testing.T) {
	each(t, 3, 1, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.TEXTURE_2D)
		texel(c, gl.RGB, green)
		c.VertexPointer(2, gl.FLOAT, 0, frontend.Slice([]float32{0.5, 0.5, 2.5, 0.5}))
		c.EnableClientState(gl.VERTEX_ARRAY)
		c.DrawArrays(gl.POINTS, 0, 1)
		c.PushAttrib(gl.ALL_ATTRIB_BITS)
		c.PushClientAttrib(gl.CLIENT_ALL_ATTRIB_BITS)
		c.Disable(gl.TEXTURE_2D)
		c.Color3f(1, 0, 0)
		c.VertexPointer(2, gl.FLOAT, 0, frontend.Slice([]float32{1.5, 0.5}))
		c.DrawArrays(gl.POINTS, 0, 1)
		c.PopClientAttrib()
		c.PopAttrib()
		c.DrawArrays(gl.POINTS, 1, 1)
		expectRow(t, c, green, red, green)
	})
}

func TestStacksStopAtTheirEnds(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	for _, stack := range []struct {
		push, pop       func()
		depth, maxDepth gl.Enum
	}{
		{c.PushMatrix, c.PopMatrix, gl.MODELVIEW_STACK_DEPTH, gl.MAX_MODELVIEW_STACK_DEPTH},
		{func() { c.PushAttrib(gl.TEXTURE_BIT) }, c.PopAttrib, gl.ATTRIB_STACK_DEPTH, gl.MAX_ATTRIB_STACK_DEPTH},
		{func() { c.PushClientAttrib(gl.CLIENT_VERTEX_ARRAY_BIT) }, c.PopClientAttrib, gl.CLIENT_ATTRIB_STACK_DEPTH, gl.MAX_CLIENT_ATTRIB_STACK_DEPTH},
	} {
		stack.pop()
		c.ExpectError(gl.STACK_UNDERFLOW)
		for range c.Integer(stack.maxDepth) - c.Integer(stack.depth) {
			stack.push()
		}
		c.ExpectError(gl.NO_ERROR)
		stack.push()
		c.ExpectError(gl.STACK_OVERFLOW)
		if depth, most := c.Integer(stack.depth), c.Integer(stack.maxDepth); depth != most {
			t.Errorf("%v is %d, want %d", stack.depth, depth, most)
		}
	}
}
