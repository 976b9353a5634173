package legacy

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// alphaSquare covers a pixel of the bottom row in white, with an alpha.
func alphaSquare(c *gputest.Context, x, alpha float32) {
	c.Color4f(1, 1, 1, alpha)
	square(c, x)
}

func expectKept(t *testing.T, c *gputest.Context, what any, want ...bool) {
	t.Helper()
	for x, drawn := range want {
		if got := c.Pixel(x, 0)[0] != 0; got != drawn {
			t.Errorf("%v: pixel %d is drawn: %v", what, x, got)
		}
	}
}

func TestAlphaTestComparisons(t *testing.T) {
	each(t, 3, 1, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.ALPHA_TEST)
		for function, want := range map[gl.Enum][]bool{
			gl.NEVER: {false, false, false}, gl.LESS: {true, false, false}, gl.EQUAL: {false, true, false},
			gl.LEQUAL: {true, true, false}, gl.GREATER: {false, false, true}, gl.NOTEQUAL: {true, false, true},
			gl.GEQUAL: {false, true, true}, gl.ALWAYS: {true, true, true},
		} {
			c.Clear(gl.COLOR_BUFFER_BIT)
			c.AlphaFunc(function, 0.4)
			// The middle one differs from the reference by less than the buffer can tell.
			for x, alpha := range []float32{0.39, 0.4005, 0.41} {
				alphaSquare(c, float32(x), alpha)
			}
			expectKept(t, c, function, want...)
		}
	})
}

func TestAlphaReferenceBuildsAndAllocatesNothing(t *testing.T) {
	each(t, 2, 1, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.ALPHA_TEST)
		draw := func() {
			c.AlphaFunc(gl.GREATER, 0.25)
			alphaSquare(c, 0, 0.5)
			c.AlphaFunc(gl.GREATER, 0.75)
			alphaSquare(c, 1, 0.5)
		}
		c.AlphaFunc(gl.GREATER, 1)
		square(c, 0)
		c.Finish()
		backend := door.Backend(c.Device())
		built := backend.Stats().Pipelines
		if allocations := testing.AllocsPerRun(50, draw); allocations != 0 {
			t.Errorf("%v allocations", allocations)
		}
		expectKept(t, c, "two references", true, false)
		if more := backend.Stats().Pipelines - built; more != 0 {
			t.Errorf("%d more pipelines", more)
		}
	})
}

// drawToBuffers binds a framebuffer with a color buffer of each format.
func drawToBuffers(c *gputest.Context, samples, width, height int32, formats ...gl.Enum) {
	var name [1]uint32
	c.GenFramebuffers(name[:])
	c.BindFramebuffer(gl.FRAMEBUFFER, name[0])
	var points []gl.Enum
	for i, format := range formats {
		c.GenRenderbuffers(name[:])
		c.BindRenderbuffer(gl.RENDERBUFFER, name[0])
		c.RenderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, width, height)
		points = append(points, gl.COLOR_ATTACHMENT0+gl.Enum(i))
		c.FramebufferRenderbuffer(gl.FRAMEBUFFER, points[i], gl.RENDERBUFFER, name[0])
	}
	c.DrawBuffers(points)
}

// resolve shows the bound framebuffer in the surface, and binds that.
func resolve(c *gputest.Context, width, height int32) {
	c.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
	c.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST)
	c.BindFramebuffer(gl.FRAMEBUFFER, 0)
}

const passColor = "#version 130\nvoid main() { gl_Position = ftransform(); gl_FrontColor = gl_Color; }"

func TestAlphaTestReadsColorZero(t *testing.T) {
	for _, first := range []struct {
		format      gl.Enum
		typ         string
		keepsLowest bool
	}{{gl.RGBA8, "vec4", false}, {gl.RGBA32F, "vec4", false}, {gl.RGBA8UI, "uvec4", true}} {
		each(t, 2, 1, func(t *testing.T, c *gputest.Context) {
			drawToBuffers(c, 0, 2, 1, first.format, gl.RGBA8)
			c.Program(passColor, "#version 330 compatibility\nuniform float gain = 1; layout(location = 0) out "+first.typ+` first;
				layout(location = 1) out vec4 second;
				void main() { first = `+first.typ+"(gl_Color * gain); second = 1 - gl_Color.aaaa / 2; }")
			c.Enable(gl.ALPHA_TEST)
			c.AlphaFunc(gl.GREATER, 0.5)
			alphaSquare(c, 0, 0)
			alphaSquare(c, 1, 1)
			c.ReadBuffer(gl.COLOR_ATTACHMENT1)
			expectKept(t, c, first.format, first.keepsLowest, true)
		})
	}
}

func TestAlphaTestFollowsClamping(t *testing.T) {
	each(t, 2, 1, func(t *testing.T, c *gputest.Context) {
		drawToBuffers(c, 0, 2, 1, gl.RGBA32F)
		c.ClampColor(gl.CLAMP_VERTEX_COLOR, gl.FALSE)
		c.Enable(gl.ALPHA_TEST)
		c.AlphaFunc(gl.EQUAL, 2)
		for x, clamp := range []gl.Enum{gl.FALSE, gl.TRUE} {
			c.ClampColor(gl.CLAMP_FRAGMENT_COLOR, clamp)
			alphaSquare(c, float32(x), 3)
			if got := floats(c, gl.ALPHA_TEST_REF)[0]; got != float32(2-x) {
				t.Errorf("the reference reads as %v", got)
			}
		}
		expectKept(t, c, "3 against 2", false, true)
	})
}

func TestAlphaToOneComesBeforeTheAlphaTest(t *testing.T) {
	each(t, 3, 1, func(t *testing.T, c *gputest.Context) {
		drawToBuffers(c, 4, 3, 1, gl.RGBA8)
		c.Enable(gl.ALPHA_TEST)
		c.AlphaFunc(gl.GREATER, 0.5)
		alphaSquare(c, 0, 0)
		c.Enable(gl.SAMPLE_ALPHA_TO_ONE)
		alphaSquare(c, 1, 0)
		c.AlphaFunc(gl.GREATER, 1)
		alphaSquare(c, 2, 0)
		resolve(c, 3, 1)
		expectKept(t, c, "alpha 0", false, true, false)
	})
}

func TestAlphaTestState(t *testing.T) {
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.AlphaFunc(gl.ALPHA, 0.5)
		c.ExpectError(gl.INVALID_ENUM)
		c.PushAttrib(gl.COLOR_BUFFER_BIT)
		c.Enable(gl.ALPHA_TEST)
		c.AlphaFunc(gl.NEVER, 0.5)
		square(c, 0)
		expectRow(t, c, blank)
		c.PopAttrib()
		if c.IsEnabled(gl.ALPHA_TEST) || c.Integer(gl.ALPHA_TEST_FUNC) != gl.ALWAYS || floats(c, gl.ALPHA_TEST_REF)[0] != 0 {
			t.Error("the first state has not come back")
		}
		square(c, 0)
		expectRow(t, c, white)
	})
	core := gputest.New(t, frontend.Core, 1, 1)
	core.Enable(gl.ALPHA_TEST)
	core.ExpectError(gl.INVALID_ENUM)
}

func TestColorsReadAsClampedWhileFragmentsAre(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	given := []float32{7, -2, 0.5, 1}
	c.ClearColor(7, -2, 0.5, 1)
	c.BlendColor(7, -2, 0.5, 1)
	c.TexParameterfv(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, given)
	for clamp, want := range map[gl.Enum][]float32{gl.FALSE: given, gl.TRUE: {1, 0, 0.5, 1}, gl.FIXED_ONLY: {1, 0, 0.5, 1}} {
		c.ClampColor(gl.CLAMP_FRAGMENT_COLOR, clamp)
		expectFloats(t, c, gl.COLOR_CLEAR_VALUE, want...)
		expectFloats(t, c, gl.BLEND_COLOR, want...)
		border := make([]float32, 4)
		c.GetTexParameterfv(gl.TEXTURE_2D, gl.TEXTURE_BORDER_COLOR, border)
		expectValues(t, border, want...)
	}
}
