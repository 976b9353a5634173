package images

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// DXT1 holds each quarter's color exactly, but not all four in the one block of a smaller level.
func TestTheLastCompressedMipmapIsTheMeanOfTheBase(t *testing.T) {
	gputest.Each(t, frontend.Core, 1, 1, func(t *testing.T, c *gputest.Context) {
		const size = 8
		quarters := [4][4]uint8{{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, {255, 255, 255, 255}}
		var base [size * size][4]uint8
		for i := range base {
			base[i] = quarters[i%size/4+i/size/4*2]
		}
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.COMPRESSED_RGB_S3TC_DXT1_EXT, size, size, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(base[:]))
		c.GenerateMipmap(gl.TEXTURE_2D)
		var mean [4]uint8
		c.GetTexImage(gl.TEXTURE_2D, 3, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(mean[:]))
		for _, component := range mean[:3] {
			if component < 128-8 || component > 128+8 { // a step of 5 bits
				t.Fatalf("the last level is %v, want gray", mean)
			}
		}
	})
}
