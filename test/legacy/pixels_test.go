package legacy

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func drawRow(c *gputest.Context, x float32, colors ...rgba) {
	c.WindowPos2f(x, 0)
	c.DrawPixels(int32(len(colors)), 1, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(colors))
}

func readRow[T any](c *gputest.Context, width int, format, typ gl.Enum) []T {
	values := make([]T, width)
	c.ReadPixels(0, 0, int32(width), 1, format, typ, frontend.Slice(values))
	return values
}

func expectValues[T comparable](t *testing.T, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// The model is GL 2.1, sections 3.6.4 and 3.7.
func TestBitmapsFollowTheStorageModes(t *testing.T) {
	const side = 24
	each(t, side, side, func(t *testing.T, c *gputest.Context) {
		random := rand.New(rand.NewPCG(1, 2))
		for round := range 30 {
			width, height, skipX, skipY := 1+random.IntN(20), 1+random.IntN(20), random.IntN(11), random.IntN(3)
			length, alignment, lsbFirst := width+skipX+random.IntN(9), 1<<random.IntN(4), random.IntN(2)
			pitch := (length + 8*alignment - 1) / (8 * alignment) * alignment
			bits := make([]byte, pitch*(height+skipY))
			for i := range bits {
				if bits[i] = byte(random.Uint32()); i >= pitch && random.IntN(3) > 0 {
					bits[i] = bits[i-pitch]
				}
			}
			for name, value := range map[gl.Enum]int{
				gl.UNPACK_ROW_LENGTH: length, gl.UNPACK_ALIGNMENT: alignment, gl.UNPACK_LSB_FIRST: lsbFirst,
				gl.UNPACK_SKIP_PIXELS: skipX, gl.UNPACK_SKIP_ROWS: skipY,
			} {
				c.PixelStorei(name, int32(value))
			}
			left, bottom := random.IntN(16)-4, random.IntN(16)-4
			c.Clear(gl.COLOR_BUFFER_BIT)
			c.WindowPos2f(float32(left)+2.25, float32(bottom)+1)
			if round%2 == 1 {
				c.NewList(1, gl.COMPILE)
			}
			c.Bitmap(int32(width), int32(height), 2, 1, 0, 0, frontend.Slice(bits))
			if round%2 == 1 {
				c.EndList()
				c.PixelStorei(gl.UNPACK_SKIP_PIXELS, 100)
				c.CallList(1)
			}
			picture := c.Pixels(0, 0, side, side)
			for i := range side * side {
				x, y, want := i%side-left, i/side-bottom, false
				if x >= 0 && x < width && y >= 0 && y < height {
					want = bits[(y+skipY)*pitch+(x+skipX)/8]>>((x+skipX)%8^7*(1-lsbFirst))&1 != 0
				}
				if got := picture[4*i] != 0; got != want {
					t.Fatalf("round %d: bit (%d, %d) is %t", round, x, y, got)
				}
			}
		}
	})
}

var oneBit = frontend.Slice([]byte{0x80})

func TestBitmapsKeepTheirOrderAmongVertices(t *testing.T) {
	each(t, 4, 1, func(t *testing.T, c *gputest.Context) {
		c.Color3f(1, 0, 0)
		c.RasterPos2f(0, 0)
		c.Color3f(0, 1, 0)
		square(c, 0)
		c.Bitmap(1, 1, 0, 0, 1, 0, oneBit)
		c.Color3f(0, 0, 1)
		c.Bitmap(1, 1, 0, 0, 1, 0, oneBit)
		square(c, 1)
		square(c, 2)
		c.Bitmap(1, 1, 0, 0, 1, 0, oneBit)
		square(c, 3)
		expectRow(t, c, red, blue, red, blue)
		expectValues(t, floats(c, gl.CURRENT_RASTER_POSITION), 3, 0, 0.5, 1)
	})
}

func TestPixelsIgnoreThePolygonStateAndCountAsSamples(t *testing.T) {
	each(t, 4, 1, func(t *testing.T, c *gputest.Context) {
		c.Enable(gl.CULL_FACE)
		c.CullFace(gl.FRONT_AND_BACK)
		c.PolygonMode(gl.FRONT_AND_BACK, gl.POINT)
		c.Enable(gl.POLYGON_STIPPLE)
		c.PolygonStipple(frontend.Slice(make([]byte, 128)))
		c.Viewport(0, 0, 1, 1)
		c.BeginQuery(gl.SAMPLES_PASSED, 1)
		drawRow(c, 1, red, green)
		c.WindowPos2f(3, 0)
		c.Bitmap(1, 1, 0, 0, 0, 0, oneBit)
		c.EndQuery(gl.SAMPLES_PASSED)
		expectRow(t, c, blank, red, green, white)
		samples := []uint32{0}
		c.GetQueryObjectuiv(1, gl.QUERY_RESULT, samples)
		expectValues(t, samples, 3)
	})
}

func TestTextAllocatesNothing(t *testing.T) {
	each(t, 64, 8, func(t *testing.T, c *gputest.Context) {
		c.NewList(1, gl.COMPILE)
		c.Bitmap(5, 2, 0, 0, 6, 0, frontend.Slice([]uint32{0xa8, 0x50}))
		c.EndList()
		text := slices.Repeat([]byte{1}, 10)
		line := func() {
			c.RasterPos2f(0, 0)
			c.CallLists(int32(len(text)), gl.UNSIGNED_BYTE, text)
			square(c, 63)
		}
		line()
		c.Finish()
		if allocations := testing.AllocsPerRun(50, line); allocations >= 1 {
			t.Errorf("a line of text allocates %v times", allocations)
		}
		expectRow(t, c, white, blank, white, blank, white, blank, white)
	})
}

func TestPixelsMeetEachKindOfFragmentStage(t *testing.T) {
	stages := map[string]func(c *gputest.Context){
		"fixed": func(c *gputest.Context) {
			texel(c, gl.RGB, rgba{0, 0, 255, 255})
			c.Enable(gl.TEXTURE_2D)
			c.TexEnvi(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, gl.ADD)
		},
		"shader": func(c *gputest.Context) {
			c.Program("void main() { gl_Position = vec4(9); }", "void main() { gl_FragColor = gl_Color + vec4(0, 0, gl_TexCoord[0].s, 0); }")
			c.TexCoord1f(1)
		},
	}
	for name, setUp := range stages {
		t.Run(name, func(t *testing.T) {
			each(t, 8, 2, func(t *testing.T, c *gputest.Context) {
				setUp(c)
				magenta, cyan := rgba{255, 0, 255, 255}, rgba{0, 255, 255, 255}
				c.PixelZoom(2, 1)
				drawRow(c, -1, red, green)
				c.PixelZoom(-1.5, 1)
				drawRow(c, 7.25, red, green)
				expectRow(t, c, magenta, cyan, cyan, blank, cyan, cyan, magenta, blank)

				c.PixelZoom(1, 1)
				c.Enable(gl.DEPTH_TEST)
				c.Color3f(0, 0, 0)
				c.WindowPos2f(0, 0)
				c.DrawPixels(2, 1, gl.DEPTH_COMPONENT, gl.FLOAT, frontend.Slice([]float32{0, 1}))
				expectRow(t, c, blue, cyan)
				expectValues(t, readRow[float32](c, 2, gl.DEPTH_COMPONENT, gl.FLOAT), 0, 1)
			})
		})
	}
}

// The model is GL 2.1, section 3.6.4: pixel n covers the centers from origin+n*zoom up to the next pixel's.
func TestZoomedPixelsCoverTheirCenters(t *testing.T) {
	const width = 32
	each(t, width, 1, func(t *testing.T, c *gputest.Context) {
		random := rand.New(rand.NewPCG(3, 4))
		program := c.Program("void main() { gl_Position = vec4(9); }", "void main() { gl_FragColor = gl_Color; }")
		for round := range uint32(40) {
			pixels := make([]rgba, 1+random.IntN(2)*2100+random.IntN(40))
			for n := range pixels {
				pixels[n] = rgba{uint8(n), uint8(n >> 8), 1, 255}
			}
			zoom := float32(random.IntN(33)-16) / 4
			origin := float32(random.IntN(8*width))/8 + 1.0/16 - float32(min(len(pixels)-1, 2046))*zoom
			c.UseProgram(round % 2 * program)
			c.Clear(gl.COLOR_BUFFER_BIT)
			c.PixelZoom(zoom, 1)
			drawRow(c, origin, pixels...)
			want := make([]rgba, width)
			for x := range want {
				if n := (float32(x) + 0.5 - origin) / zoom; n >= 0 && n < float32(len(pixels)) {
					want[x] = pixels[int(n)]
				}
			}
			expectValues(t, readRow[rgba](c, width, gl.RGBA, gl.UNSIGNED_BYTE), want...)
		}
	})
}

func TestPixelsSurviveAnyPlaceAndZoom(t *testing.T) {
	each(t, 2, 1, func(t *testing.T, c *gputest.Context) {
		values := []float32{float32(math.NaN()), float32(math.Inf(-1)), 1e30, -1e-30, 0}
		for _, place := range values {
			for _, zoom := range values {
				c.PixelZoom(zoom, zoom)
				drawRow(c, place, red)
				c.CopyPixels(math.MinInt32, 0, math.MaxInt32, math.MaxInt32, gl.COLOR)
				c.CopyPixels(0, 0, math.MaxInt32, 1, gl.STENCIL)
				c.Bitmap(1, 1, zoom, place, zoom, zoom, oneBit)
			}
		}
		c.PixelZoom(1, 1)
		drawRow(c, 0, green, blue)
		expectRow(t, c, green, blue)
	})
}

func TestStencilPixelsMeetOnlyTheWriteMask(t *testing.T) {
	each(t, 4, 1, func(t *testing.T, c *gputest.Context) {
		stencil := func() []byte { return readRow[byte](c, 4, gl.STENCIL_INDEX, gl.UNSIGNED_BYTE) }
		c.Enable(gl.STENCIL_TEST)
		c.StencilFunc(gl.NEVER, 0, 0)
		c.DrawPixels(4, 1, gl.STENCIL_INDEX, gl.UNSIGNED_SHORT, frontend.Slice([]uint16{0x111, 0x22, 0x33, 0x44}))
		expectValues(t, stencil(), 0x11, 0x22, 0x33, 0x44)
		c.StencilMask(0x0f)
		c.WindowPos2f(1, 0)
		c.CopyPixels(0, 0, 4, 1, gl.STENCIL)
		expectValues(t, stencil(), 0x11, 0x21, 0x32, 0x43)
		expectValues(t, readRow[byte](c, 4, gl.STENCIL_INDEX, gl.BITMAP)[:1], 0xd0)

		c.StencilMask(0xff)
		c.PixelZoom(2, 1)
		c.DrawPixels(1, 1, gl.DEPTH_STENCIL, gl.UNSIGNED_INT_24_8, frontend.Slice([]uint32{7}))
		expectValues(t, stencil(), 0x11, 7, 7, 0x43)
		expectValues(t, readRow[float32](c, 4, gl.DEPTH_COMPONENT, gl.FLOAT), 1, 0, 0, 1)
		expectRow(t, c, blank, blank, blank, blank)
	})
}

func TestCopyPixelsOverlaps(t *testing.T) {
	each(t, 5, 1, func(t *testing.T, c *gputest.Context) {
		drawRow(c, 0, red, green, blue)
		c.WindowPos2f(0, 0)
		c.CopyPixels(-1, 0, 4, 1, gl.COLOR)
		expectRow(t, c, red, red, green, blue, blank)
		c.PixelTransferf(gl.RED_BIAS, 1)
		c.WindowPos2f(4, 0)
		c.CopyPixels(2, 0, 1, 1, gl.COLOR)
		c.PixelTransferf(gl.RED_BIAS, 0)
		c.ExpectPixel(4, 0, rgba{255, 255, 0, 255}, 0)
	})
}

func TestPixelTransfer(t *testing.T) {
	each(t, 2, 1, func(t *testing.T, c *gputest.Context) {
		c.PushAttrib(gl.PIXEL_MODE_BIT)
		c.PixelTransferf(gl.RED_SCALE, 0.2)
		c.PixelTransferf(gl.GREEN_BIAS, 0.4)
		drawRow(c, 0, red)
		texel(c, gl.RGBA, red)
		expectValues(t, readRow[rgba](c, 1, gl.RGBA, gl.UNSIGNED_BYTE), rgba{10, 204, 0, 255})
		c.PopAttrib()
		c.Enable(gl.TEXTURE_2D)
		square(c, 1)
		c.Disable(gl.TEXTURE_2D)
		expectRow(t, c, rgba{51, 102, 0, 255}, rgba{51, 102, 0, 255})

		c.PixelMapfv(gl.PIXEL_MAP_I_TO_R, 4, frontend.Slice([]float32{0, 0, 0, 7}))
		c.PixelMapusv(gl.PIXEL_MAP_I_TO_G, 4, frontend.Slice([]uint16{0, 0xffff, 0, 0}))
		c.Buffer(gl.PIXEL_UNPACK_BUFFER, gputest.Bytes([]uint32{0, 0xffffffff}))
		c.PixelMapuiv(gl.PIXEL_MAP_I_TO_A, 1, frontend.Offset(4))
		c.BindBuffer(gl.PIXEL_UNPACK_BUFFER, 0)
		c.PixelTransferi(gl.INDEX_SHIFT, 1)
		c.PixelTransferi(gl.INDEX_OFFSET, 5)
		c.DrawPixels(2, 1, gl.COLOR_INDEX, gl.BITMAP, oneBit)
		expectRow(t, c, red, green)
		entries := make([]uint16, 4)
		c.GetPixelMapusv(gl.PIXEL_MAP_I_TO_R, frontend.Slice(entries))
		expectValues(t, entries, 0, 0, 0, 0xffff)

		c.PixelTransferi(gl.MAP_COLOR, 1)
		c.PixelMapfv(gl.PIXEL_MAP_B_TO_B, 3, frontend.Slice([]float32{1, 0, 0}))
		expectRow(t, c, rgba{0, 0, 255, 0})
	})
}

func TestPixelErrors(t *testing.T) {
	each(t, 1, 1, func(t *testing.T, c *gputest.Context) {
		pixels := frontend.Slice(make([]byte, 16))
		for code, calls := range map[gl.Enum][]func(){
			gl.INVALID_VALUE: {
				func() { c.Bitmap(-1, 1, 0, 0, 0, 0, pixels) },
				func() { c.CopyPixels(0, 0, 1, -1, gl.COLOR) },
				func() { c.PixelMapfv(gl.PIXEL_MAP_S_TO_S, 3, pixels) },
				func() { c.PixelMapfv(gl.PIXEL_MAP_R_TO_R, 257, pixels) },
				func() { c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixels) },
				func() { c.AreTexturesResident([]uint32{9}, []bool{false}) },
			},
			gl.INVALID_ENUM: {
				func() { c.DrawPixels(1, 1, gl.RGBA, gl.BITMAP, pixels) },
				func() { c.CopyPixels(0, 0, 1, 1, gl.RGBA) },
				func() { c.PixelTransferf(gl.ZOOM_X, 1) },
				func() { c.GetPixelMapfv(gl.MAP_COLOR, pixels) },
				func() { c.Accum(gl.ONE, 1) },
			},
			gl.INVALID_OPERATION: {
				func() { c.Bitmap(8, 9, 0, 0, 0, 0, pixels) },
				func() { c.DrawPixels(1, 1, gl.RGBA_INTEGER, gl.UNSIGNED_BYTE, pixels) },
				func() { c.ReadPixels(0, 0, 1, 1, gl.COLOR_INDEX, gl.UNSIGNED_BYTE, pixels) },
				func() { c.GetnPixelMapfv(gl.PIXEL_MAP_R_TO_R, 3, pixels) },
				func() { c.Accum(gl.LOAD, 1) },
			},
		} {
			for _, call := range calls {
				call()
				c.ExpectError(code)
			}
		}
	})
}

func TestAccumulation(t *testing.T) {
	for _, device := range gputest.Devices(frontend.Compatibility) {
		for _, samples := range []int{0, 4} {
			c := gputest.NewWith(t, device, frontend.Config{API: frontend.Compatibility}, frontend.SurfaceConfig{Width: 2, Height: 1, Samples: samples, AccumBits: 1})
			expectValues(t, floats(c, gl.ACCUM_ALPHA_BITS), 16)
			c.ClearAccum(-3, 0, 0.2, 1)
			c.Clear(gl.ACCUM_BUFFER_BIT)
			drawRow(c, 0, red, green)
			for range 4 {
				c.Accum(gl.ACCUM, 0.1)
			}
			c.Accum(gl.MULT, 0.5)
			c.Accum(gl.ADD, 0.1)
			c.Accum(gl.RETURN, 2)
			expectRow(t, c, rgba{0, 51, 102, 255}, rgba{0, 153, 102, 255})

			c.Enable(gl.SCISSOR_TEST)
			c.Scissor(1, 0, 1, 1)
			c.Accum(gl.LOAD, 0.5)
			c.Disable(gl.SCISSOR_TEST)
			c.ColorMask(true, true, false, true)
			c.Accum(gl.RETURN, 1)
			expectRow(t, c, rgba{0, 26, 102, 153}, rgba{0, 77, 102, 128})
		}
	}
}
