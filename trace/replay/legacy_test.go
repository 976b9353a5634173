package replay_test

import (
	"bytes"
	"errors"
	"image/color"
	"math"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace/replay"
)

const xWindow = 77

func startGLX(w *tracetest.Writer) {
	w.Returning(tracetest.Context, "glXCreateNewContext", display, tracetest.Config, 0, nil, true)
	w.Returning(true, "glXMakeCurrent", display, xWindow, tracetest.Context)
	w.Fake("glViewport", 0, 0, 16, 16)
}

func swapGLX(w *tracetest.Writer) { w.Call("glXSwapBuffers", display, xWindow) }

func fill(w *tracetest.Writer, c color.NRGBA) {
	w.Call("glColor3ub", c.R, c.G, c.B)
	w.Call("glRecti", -1, -1, 1, 1)
}

// listNames reaches generated and chosen names through a base that a list sets, from another context.
func listNames(w *tracetest.Writer) []color.NRGBA {
	const generated, chosen, other = 500, 3_000_000_000, handle(0x5000)
	startGLX(w)
	w.Returning(generated, "glGenLists", 3)
	for name, c := range map[uint32]color.NRGBA{generated + 1: red, generated + 2: green, 1: blue} {
		w.Call("glNewList", name, gl.COMPILE)
		fill(w, c)
		w.Call("glEndList")
	}
	w.Call("glNewList", chosen, gl.COMPILE)
	w.Call("glListBase", generated)
	w.Call("glCallLists", 1, gl.UNSIGNED_BYTE, []byte{2})
	w.Call("glEndList")

	w.Returning(other, "glXCreateNewContext", display, tracetest.Config, 0, tracetest.Context, true)
	w.Returning(true, "glXMakeCurrent", display, xWindow, other)
	w.Call("glCallList", chosen)
	swapGLX(w)
	w.Call("glCallLists", 1, gl.GL_2_BYTES, []byte{0, 1})
	swapGLX(w)
	w.Call("glDeleteLists", generated, 3)
	w.Call("glCallList", 1)
	w.Call("glCallList", chosen)
	swapGLX(w)
	return []color.NRGBA{green, red, blue}
}

// programsInLists gives the uniform of each program a recorded location that the other lacks.
func programsInLists(w *tracetest.Writer) []color.NRGBA {
	startGLX(w)
	for _, name := range []int{10, 20} {
		w.Program(name, "void main() { gl_Position = gl_Vertex; }", "uniform vec3 tint; void main() { gl_FragColor = vec4(tint, 1); }")
		w.Returning(name+5, "glGetUniformLocation", name, "tint")
	}
	w.Call("glNewList", 1, gl.COMPILE)
	w.Call("glUseProgram", 10)
	w.Call("glUniform3f", 15, 0, 0, 1)
	w.Call("glEndList")
	for _, change := range []func(){
		func() { w.Call("glUniform3f", 25, 1, 0, 0) },
		func() { w.Call("glCallList", 1) },
		func() { w.Call("glUniform3f", 15, 0, 1, 0) },
	} {
		change()
		w.Call("glRecti", -1, -1, 1, 1)
		swapGLX(w)
	}
	return []color.NRGBA{red, blue, green}
}

// legacyClientArrays has coordinates on two units, and a list that must keep the arrays that it was compiled with.
func legacyClientArrays(w *tracetest.Writer) []color.NRGBA {
	startGLX(w)
	w.Program(program, "void main() { gl_Position = gl_Vertex; gl_FrontColor = gl_Color + vec4(gl_MultiTexCoord0.x, gl_MultiTexCoord1.x, 0, 0); }",
		"void main() { gl_FragColor = gl_Color; }")
	draw := func(r, g, b float32) {
		w.Fake("glColorPointer", 3, gl.FLOAT, 0, floats(0, 0, b, 0, 0, b, 0, 0, b))
		for unit, value := range []float32{r, g} {
			w.Fake("glClientActiveTexture", gl.TEXTURE0+unit)
			w.Call("glEnableClientState", gl.TEXTURE_COORD_ARRAY)
			w.Fake("glTexCoordPointer", 1, gl.FLOAT, 0, floats(value, value, value))
		}
		w.Fake("glVertexPointer", 2, gl.FLOAT, 0, cover)
		w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
	}
	w.Call("glEnableClientState", gl.VERTEX_ARRAY)
	w.Call("glEnableClientState", gl.COLOR_ARRAY)
	w.Call("glNewList", 1, gl.COMPILE)
	draw(0, 0, 1)
	w.Call("glEndList")
	draw(1, 0, 0)
	swapGLX(w)
	w.Call("glCallList", 1)
	swapGLX(w)
	return []color.NRGBA{red, blue}
}

// growthInList would clip its second frame to a corner if the replayer's own glScissor went into the list.
func growthInList(w *tracetest.Writer) []color.NRGBA {
	startGLX(w)
	w.Call("glEnable", gl.SCISSOR_TEST)
	w.Call("glViewport", 0, 0, 20, 20)
	w.Call("glNewList", 1, gl.COMPILE_AND_EXECUTE)
	w.Call("glRecti", -1, -1, 1, 1)
	w.Call("glEndList")
	fill(w, red)
	swapGLX(w)
	w.Call("glViewport", 0, 0, 64, 64)
	w.Call("glColor3ub", 0, 255, 0)
	w.Call("glCallList", 1)
	swapGLX(w)
	return []color.NRGBA{red, green}
}

func singleBuffered(w *tracetest.Writer) []color.NRGBA {
	const rgba, doubleBuffer, redSize, other = 4, 5, 8, handle(0x5000)
	single, double := [][]int{{0, 33}}, [][]int{{0, 34}}
	w.Returning(single, "glXChooseVisual", display, 0, []int{rgba, redSize, doubleBuffer, 0}) // a size of 5 bits
	w.Returning(double, "glXChooseVisual", display, 0, []int{rgba, doubleBuffer, 0})
	w.Returning(other, "glXCreateContext", display, double, nil, true)
	w.Returning(true, "glXMakeCurrent", display, xWindow+1, other)
	fill(w, blue)
	w.Call("glFlush")
	w.Returning(tracetest.Context, "glXCreateContext", display, single, nil, true)
	w.Returning(true, "glXMakeCurrent", display, xWindow, tracetest.Context)
	fill(w, red)
	w.Call("glFlush")
	fill(w, green)
	w.Call("glFinish")
	return []color.NRGBA{red, green}
}

func accumulation(w *tracetest.Writer) []color.NRGBA {
	startGLX(w)
	fill(w, red)
	w.Call("glAccum", gl.LOAD, 1)
	fill(w, green)
	w.Call("glAccum", gl.ACCUM, 1)
	w.Call("glAccum", gl.RETURN, 1)
	swapGLX(w)
	return []color.NRGBA{yellow}
}

// bitmapFont has a space that moves the raster position, and a block that then covers the centre.
func bitmapFont(w *tracetest.Writer) []color.NRGBA {
	const base = 100
	startGLX(w)
	for glyph, bits := range map[int]byte{' ': 0, 'A': 0xff} {
		w.Call("glNewList", base+glyph, gl.COMPILE)
		w.Call("glBitmap", 6, 12, 0, 0, 6, 0, bytes.Repeat([]byte{bits}, 4*12))
		w.Call("glEndList")
	}
	w.Call("glColor3ub", 0, 255, 0)
	w.Call("glWindowPos2i", 0, 0)
	w.Call("glListBase", base)
	w.Call("glCallLists", 2, gl.UNSIGNED_BYTE, []byte(" A"))
	swapGLX(w)
	return []color.NRGBA{green}
}

// pixelMaps inverts green and blue, by tables that are recorded as numbers.
func pixelMaps(w *tracetest.Writer) []color.NRGBA {
	startGLX(w)
	w.Call("glPixelMapuiv", gl.PIXEL_MAP_R_TO_R, 2, []uint32{0, math.MaxUint32})
	w.Call("glPixelMapfv", gl.PIXEL_MAP_G_TO_G, 2, []float32{1, 0})
	w.Call("glPixelMapusv", gl.PIXEL_MAP_B_TO_B, 2, []uint16{math.MaxUint16, 0})
	w.Call("glPixelMapfv", gl.PIXEL_MAP_A_TO_A, 1, []float32{1})
	w.Call("glPixelTransferi", gl.MAP_COLOR, 1)
	w.Call("glPixelZoom", 16, 16)
	w.Call("glDrawPixels", 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, []byte{255, 0, 255, 255})
	swapGLX(w)
	return []color.NRGBA{yellow}
}

// picking must leave no mark.
func picking(w *tracetest.Writer) []color.NRGBA {
	startGLX(w)
	fill(w, green)
	w.Call("glSelectBuffer", 64, handle(0x7f0000001000))
	w.Returning(0, "glRenderMode", gl.SELECT)
	w.Call("glPushName", 1)
	fill(w, red)
	w.Returning(1, "glRenderMode", gl.RENDER)
	swapGLX(w)
	return []color.NRGBA{green}
}

func evaluators(w *tracetest.Writer) []color.NRGBA {
	startGLX(w)
	w.Call("glMap2f", gl.MAP2_VERTEX_3, 0, 1, 3, 2, 0, 1, 6, 2, []float32{-1, -1, 0, 1, -1, 0, -1, 1, 0, 1, 1, 0})
	w.Call("glEnable", gl.MAP2_VERTEX_3)
	w.Call("glColor3ub", 0, 0, 255)
	w.Call("glEvalMesh2", gl.FILL, 0, 1, 0, 1)
	swapGLX(w)
	return []color.NRGBA{blue}
}

// es1 names no version, and draws a point whose size comes from a client array.
func es1(w *tracetest.Writer) []color.NRGBA {
	const one, pointSizeArray = 1 << 16, 0x8B9C
	w.Returning(tracetest.Context, "eglCreateContext", display, tracetest.Config, nil, nil)
	w.Returning(1, "eglMakeCurrent", display, tracetest.Window, tracetest.Window, tracetest.Context)
	w.Fake("glViewport", 0, 0, 16, 16)
	w.Call("glColor4x", one, one, 0, one)
	w.Call("glTranslatex", one/4, 0, 0)
	w.Call("glEnableClientState", gl.VERTEX_ARRAY)
	w.Call("glEnableClientState", pointSizeArray)
	w.Fake("glVertexPointer", 2, gl.FIXED, 0, make([]byte, 8))
	w.Fake("glPointSizePointerOES", gl.FLOAT, 0, floats(8))
	w.Call("glDrawArrays", gl.POINTS, 0, 1)
	w.Swap()
	return []color.NRGBA{yellow}
}

func TestLegacyClientArraysCountAsMemory(t *testing.T) {
	const size = 4 << 20
	for units, want := range map[int]error{1: nil, 8: replay.ErrMemoryLimit} {
		w := tracetest.New()
		startGLX(w)
		for i := range 8 {
			w.Call("glClientActiveTexture", gl.TEXTURE0+i%units)
			w.Fake("glTexCoordPointer", 2, gl.FLOAT, 0, make([]byte, size))
		}
		if _, err := run(gputest.OpenPrivate(t, gputest.Lavapipe), w.Bytes(), replay.Options{MaxMemory: 7 * size}); !errors.Is(err, want) {
			t.Errorf("with %d arrays: %v, want %v", units, err, want)
		}
	}
}
