package legacy

import (
	"math"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

type (
	rgba = [4]uint8
	vec  = [4]float32
)

var (
	blank = rgba{}
	red   = rgba{255, 0, 0, 255}
	green = rgba{0, 255, 0, 255}
	blue  = rgba{0, 0, 255, 255}
	white = rgba{255, 255, 255, 255}
)

// each runs a test in a cleared compatibility context, whose object coordinates are its pixels.
func each(t *testing.T, width, height int, test func(*testing.T, *gputest.Context)) {
	t.Helper()
	gputest.Each(t, frontend.Compatibility, width, height, func(t *testing.T, c *gputest.Context) {
		c.MatrixMode(gl.PROJECTION)
		c.Ortho(0, float64(width), 0, float64(height), -10, 10)
		c.MatrixMode(gl.MODELVIEW)
		c.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
		test(t, c)
	})
}

// square covers the pixel at x in the bottom row.
func square(c *gputest.Context, x float32) { c.Rectf(x, 0, x+1, 1) }

// expectRow checks the bottom row.
func expectRow(t *testing.T, c *gputest.Context, want ...rgba) {
	t.Helper()
	for x, color := range want {
		c.ExpectPixel(x, 0, color, 1)
	}
}

func toBytes(color vec) (bytes rgba) {
	for i, component := range color {
		bytes[i] = uint8(math.Round(255 * float64(max(0, min(component, 1)))))
	}
	return bytes
}

func floats(c *gputest.Context, name gl.Enum) []float32 {
	values := make([]float32, 16)
	return values[:c.GetFloatv(name, values)]
}

// texel gives the active unit a texture of one texel.
func texel(c *gputest.Context, internal gl.Enum, color rgba) uint32 {
	var name [1]uint32
	c.GenTextures(name[:])
	c.BindTexture(gl.TEXTURE_2D, name[0])
	c.TexImage2D(gl.TEXTURE_2D, 0, internal, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(color[:]))
	return name[0]
}
