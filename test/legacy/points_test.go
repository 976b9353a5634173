package legacy

import (
	"math"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// primitive draws vertices that are given as x and y in turn.
func primitive(c *gputest.Context, mode gl.Enum, xy ...float32) {
	c.Begin(mode)
	for i := 0; i < len(xy); i += 2 {
		c.Vertex2f(xy[i], xy[i+1])
	}
	c.End()
}

// totalAlpha sums the alpha of a square at the origin, in pixels.
func totalAlpha(c *gputest.Context, size int) (total float64) {
	pixels := c.Pixels(0, 0, size, size)
	for i := 3; i < len(pixels); i += 4 {
		total += float64(pixels[i]) / 255
	}
	return total
}

func TestSpritesReplaceTheChosenCoordinates(t *testing.T) {
	each(t, 2, 2, func(t *testing.T, c *gputest.Context) {
		c.Program("void main() { gl_Position = ftransform(); gl_TexCoord[0] = gl_TexCoord[1] = vec4(1, 1, 0, 1); }",
			"void main() { gl_FragColor = vec4(gl_TexCoord[1].st, gl_TexCoord[0].t, gl_TexCoord[1].q); }")
		c.PointSize(2)
		c.ActiveTexture(gl.TEXTURE1)
		c.TexEnvi(gl.POINT_SPRITE, gl.COORD_REPLACE, gl.TRUE)
		primitive(c, gl.POINTS, 1, 1)
		expectRow(t, c, white, white)
		c.Enable(gl.POINT_SPRITE)
		primitive(c, gl.POINTS, 1, 1)
		expectRow(t, c, rgba{64, 191, 255, 255}, rgba{191, 191, 255, 255})
		c.PointParameteri(gl.POINT_SPRITE_COORD_ORIGIN, gl.LOWER_LEFT)
		primitive(c, gl.POINTS, 1, 1)
		expectRow(t, c, rgba{64, 64, 255, 255}, rgba{191, 64, 255, 255})
		c.Rectf(0, 0, 2, 2)
		expectRow(t, c, white, white)
	})
}

func TestSmoothPointsCoverACircle(t *testing.T) {
	each(t, 16, 16, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.POINT_SMOOTH)
		for _, size := range []float64{4, 7.5, 12} {
			c.Clear(gl.COLOR_BUFFER_BIT)
			c.PointSize(float32(size))
			primitive(c, gl.POINTS, 8.25, 7.75)
			if got, want := totalAlpha(c, 16), math.Pi*size*size/4; math.Abs(got-want) > 0.05*want {
				t.Errorf("a point of size %v covers %.1f pixels, want %.1f", size, got, want)
			}
		}
		c.ExpectPixel(8, 8, white, 0)
		c.ExpectPixel(2, 2, blank, 0)
		c.Enable(gl.POINT_SPRITE)
		primitive(c, gl.POINTS, 8, 8)
		c.ExpectPixel(2, 2, white, 0)
	})
}

func TestPlainPointsHaveWholeSizes(t *testing.T) {
	each(t, 8, 8, func(t *testing.T, c *gputest.Context) {
		c.PointSize(2.6)
		primitive(c, gl.POINTS, 4.1, 4.1)
		if got := totalAlpha(c, 8); got != 9 {
			t.Errorf("the point covers %v pixels, want 9", got)
		}
	})
}

func TestSmallPointsFadeUnderMultisampling(t *testing.T) {
	each(t, 4, 4, func(t *testing.T, c *gputest.Context) {
		c.PointSize(2)
		c.PointParameterf(gl.POINT_FADE_THRESHOLD_SIZE, 4)
		primitive(c, gl.POINTS, 2, 2)
		c.ExpectPixel(1, 1, white, 0)
		c.ExpectPixel(0, 1, blank, 0)
		drawToBuffers(c, 4, 4, 4, gl.RGBA8)
		primitive(c, gl.POINTS, 2, 2)
		resolve(c, 4, 4)
		c.ExpectPixel(1, 1, rgba{255, 255, 255, 64}, 1)
		if c.Pixel(0, 1)[0] == 0 {
			t.Error("the point is smaller than the threshold")
		}
	})
}
