package legacy

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func randomStipple(seed byte) []byte {
	mask := make([]byte, 128)
	rand.NewChaCha8([32]byte{seed}).Read(mask)
	return mask
}

func currentStipple(c *gputest.Context) []byte {
	mask := make([]byte, 128)
	c.GetPolygonStipple(frontend.Slice(mask))
	return mask
}

func TestPolygonStippleTilesTheFramebuffer(t *testing.T) {
	const size = 40
	each(t, size, size, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.POLYGON_STIPPLE)
		for seed := range byte(2) {
			mask := randomStipple(seed)
			c.PolygonStipple(frontend.Slice(mask))
			c.Clear(gl.COLOR_BUFFER_BIT)
			c.Rectf(0, 0, size, size)
			pixels := c.Pixels(0, 0, size, size)
			for i := range size * size {
				x, y := i%size%32, i/size%32
				if want := mask[4*y+x/8]&(0x80>>(x%8)) != 0; want != (pixels[4*i] != 0) {
					t.Fatalf("pixel (%d, %d) should be drawn: %v", i%size, i/size, want)
				}
			}
		}
		c.PolygonStipple(frontend.Slice(make([]byte, 128)))
		c.Clear(gl.COLOR_BUFFER_BIT)
		primitive(c, gl.POINTS, 0.5, 0.5)
		c.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
		c.Rectf(1.5, 0.5, 9.5, 9.5)
		c.ExpectPixel(0, 0, white, 0)
		c.ExpectPixel(5, 0, white, 0)
	})
}

func TestPolygonStippleFollowsPixelStorage(t *testing.T) {
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		if !bytes.Equal(currentStipple(c), bytes.Repeat([]byte{0xFF}, 128)) {
			t.Error("the first stipple is not all ones")
		}
		// Rows of 50 pixels take 8 bytes. The stipple's first pixel is bit 3 of byte 17, counted from the lowest.
		set := func(names ...gl.Enum) {
			for i, value := range []int32{50, 8, 2, 11, 1} {
				c.PixelStorei(names[i], value)
			}
		}
		set(gl.UNPACK_ROW_LENGTH, gl.UNPACK_ALIGNMENT, gl.UNPACK_SKIP_ROWS, gl.UNPACK_SKIP_PIXELS, gl.UNPACK_LSB_FIRST)
		stored, want := make([]byte, 33*8+6), make([]byte, 128)
		stored[17], stored[len(stored)-1] = 1<<3, 1<<2
		want[0], want[127] = 0x80, 0x01
		c.PolygonStipple(frontend.Slice(stored[1:]))
		c.ExpectError(gl.INVALID_OPERATION)
		c.Buffer(gl.PIXEL_UNPACK_BUFFER, slices.Concat([]byte{0xFF}, stored))
		c.PolygonStipple(frontend.Offset(2))
		c.ExpectError(gl.INVALID_OPERATION)
		c.PolygonStipple(frontend.Offset(1))
		if got := currentStipple(c); !bytes.Equal(got, want) {
			t.Errorf("the stipple is %x", got)
		}

		set(gl.PACK_ROW_LENGTH, gl.PACK_ALIGNMENT, gl.PACK_SKIP_ROWS, gl.PACK_SKIP_PIXELS, gl.PACK_LSB_FIRST)
		got := make([]byte, len(stored))
		c.GetnPolygonStipple(int32(len(got)-1), frontend.Slice(got))
		c.ExpectError(gl.INVALID_OPERATION)
		// The lowest bit lies before the stipple, and the highest within it.
		got[17], stored[17] = 0x81, stored[17]|1
		c.Buffer(gl.PIXEL_PACK_BUFFER, got)
		c.GetPolygonStipple(frontend.Offset(0))
		if c.GetBufferSubData(gl.PIXEL_PACK_BUFFER, 0, got); !bytes.Equal(got, stored) {
			t.Errorf("the packed stipple is %x", got)
		}
	})
}

func TestPolygonStippleInListsAndOnTheStack(t *testing.T) {
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		first, mask, list := currentStipple(c), randomStipple(1), c.GenLists(1)
		c.NewList(list, gl.COMPILE)
		c.PolygonStipple(frontend.Slice(mask))
		c.EndList()
		clear(mask)
		c.PixelStorei(gl.UNPACK_LSB_FIRST, 1)
		c.PushAttrib(gl.POLYGON_STIPPLE_BIT)
		if c.CallList(list); !bytes.Equal(currentStipple(c), randomStipple(1)) {
			t.Error("the list does not hold the stipple as it was given")
		}
		if c.PopAttrib(); !bytes.Equal(currentStipple(c), first) {
			t.Error("the first stipple has not come back")
		}
	})
}

// path lists the pixels of the lines between corners, which are level or upright, in the order that GL makes them.
func path(corners ...[2]int) (pixels [][2]int) {
	at := corners[0]
	for _, to := range corners[1:] {
		for ; at != to; at = [2]int{at[0] + max(-1, min(to[0]-at[0], 1)), at[1] + max(-1, min(to[1]-at[1], 1))} {
			pixels = append(pixels, at)
		}
	}
	return pixels
}

func TestLineStippleCounts(t *testing.T) {
	const factor, pattern = 3, 0x1A65
	a, b, d, e := [2]int{1, 1}, [2]int{14, 1}, [2]int{14, 12}, [2]int{1, 12}
	round := path(a, b, d, e, a)
	each(t, 16, 16, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.LINE_STIPPLE)
		c.LineStipple(factor, pattern)
		c.PolygonMode(gl.FRONT_AND_BACK, gl.LINE)
		for _, test := range []struct {
			mode  gl.Enum
			culls bool
			runs  [][][2]int
		}{
			{gl.LINES, false, [][][2]int{path(a, b), path(d, e)}},
			{gl.LINE_STRIP, false, [][][2]int{path(a, b, d, e)}},
			{gl.LINE_LOOP, false, [][][2]int{round}},
			{gl.POLYGON, false, [][][2]int{round}},
			{gl.QUADS, true, [][][2]int{round}},
		} {
			if c.Clear(gl.COLOR_BUFFER_BIT); test.culls {
				c.Enable(gl.CULL_FACE)
			}
			// The second primitive starts the count again, or it would fill the first one's gaps.
			for range 2 {
				primitive(c, test.mode, 1.5, 1.5, 14.5, 1.5, 14.5, 12.5, 1.5, 12.5)
			}
			for _, run := range test.runs {
				for count, at := range run {
					want := pattern>>(count/factor%16)&1 != 0
					// Vulkan may measure the pattern by distance, which leaves the ends of a dash in doubt.
					if isCorner := at == a || at == b || at == d || at == e; !isCorner && count%factor == 1 && want != (c.Pixel(at[0], at[1]) == white) {
						t.Errorf("%s: pixel %d, at %v, should be drawn: %v", test.mode.ModeString(), count, at, want)
					}
				}
			}
		}
	})
}

func TestLineStippleState(t *testing.T) {
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		c.PushAttrib(gl.LINE_BIT)
		for given, want := range map[int32]int32{-3: 1, 7: 7, 1000: 256} {
			if c.LineStipple(given, 0x8001); c.Integer(gl.LINE_STIPPLE_REPEAT) != want || c.Integer(gl.LINE_STIPPLE_PATTERN) != 0x8001 {
				t.Errorf("the factor %d reads as %d", given, c.Integer(gl.LINE_STIPPLE_REPEAT))
			}
		}
		if c.PopAttrib(); c.Integer(gl.LINE_STIPPLE_REPEAT) != 1 || c.Integer(gl.LINE_STIPPLE_PATTERN) != 0xFFFF {
			t.Error("the first stipple has not come back")
		}
	})
}

func TestSmoothLinesPutCoverageInAlpha(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 8, 8)
	c.Enable(gl.LINE_SMOOTH)
	// The line runs between rows 3 and 4, and covers half of each.
	primitive(c, gl.LINES, -1, 0, 1, 0)
	c.ExpectPixel(4, 3, rgba{255, 255, 255, 128}, 40)
	c.ExpectPixel(4, 4, rgba{255, 255, 255, 128}, 40)
}

func TestPolygonStippleBesideUniformsAndTextures(t *testing.T) {
	each(t, 2, 1, func(t *testing.T, c *gputest.Context) {
		texel(c, gl.RGBA8, green)
		program := c.CreateProgram()
		c.AttachShader(program, c.Shader(gl.FRAGMENT_SHADER,
			"uniform sampler2D image; uniform float gain; void main() { gl_FragColor = gain * texture2D(image, gl_TexCoord[0].st); }"))
		c.Link(program)
		c.PolygonStipple(frontend.Slice(bytes.Repeat([]byte{0x80}, 128)))
		c.Enable(gl.POLYGON_STIPPLE)
		c.UseProgram(program)
		c.Uniform1f(c.GetUniformLocation(program, "gain"), 1)
		c.Rectf(0, 0, 2, 1)
		expectRow(t, c, green, blank)
	})
}
