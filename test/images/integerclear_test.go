package images

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/gputest"
)

func TestIntegerClearColorKeepsEveryBit(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *gputest.Context) {
		var framebuffer, color [1]uint32
		c.GenFramebuffers(framebuffer[:])
		c.BindFramebuffer(gl.FRAMEBUFFER, framebuffer[0])
		c.GenRenderbuffers(color[:])
		c.BindRenderbuffer(gl.RENDERBUFFER, color[0])
		c.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, color[0])
		expect := func(format, typ gl.Enum, want [4]uint32) {
			t.Helper()
			var got [4]uint32
			c.RenderbufferStorage(gl.RENDERBUFFER, format, 1, 1)
			c.Clear(gl.COLOR_BUFFER_BIT)
			if c.ReadPixels(0, 0, 1, 1, gl.RGBA_INTEGER, typ, frontend.Slice(got[:])); got != want {
				t.Errorf("%v was cleared to %#x, want %#x", format, got, want)
			}
		}
		c.ClearColorIiEXT(-1, 1<<24+1, 0, 7)
		expect(gl.RGBA32I, gl.INT, [4]uint32{0xFFFFFFFF, 1<<24 + 1, 0, 7})
		c.ClearColorIuiEXT(0xFFFFFFFD, 1, 2, 3)
		expect(gl.RGBA32UI, gl.UNSIGNED_INT, [4]uint32{0xFFFFFFFD, 1, 2, 3})
		if c.Integer(gl.RGBA_INTEGER_MODE_EXT) != 1 {
			t.Error("the framebuffer is not reported as one of integers")
		}
	})
}
