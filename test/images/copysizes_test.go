package images

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// ES 3.0, section 3.8.5: the sizes must be those of the source's internal format, however the device stores that.
func TestStrictCopyKeepsTheSizesOfTheFormat(t *testing.T) {
	t.Setenv("GLVK_STRICT", "1")
	gputest.Each(t, frontend.ES3, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.BindRenderbuffer(gl.RENDERBUFFER, 1)
		c.BindFramebuffer(gl.FRAMEBUFFER, 1)
		c.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, 1)
		for _, format := range []gl.Enum{gl.RGBA4, gl.RGB5_A1, gl.RGB565} {
			c.RenderbufferStorage(gl.RENDERBUFFER, format, 2, 2)
			c.CopyTexImage2D(gl.TEXTURE_2D, 0, format, 0, 0, 2, 2, 0)
			c.ExpectError(gl.NO_ERROR)
			c.CopyTexImage2D(gl.TEXTURE_2D, 0, gl.RGB8, 0, 0, 2, 2, 0)
			c.ExpectError(gl.INVALID_OPERATION)
		}
	})
}
