package replay_test

import (
	"bytes"
	"image"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace/replay"
)

// windowSystem records the calls that make two contexts which share objects, with a window of four samples.
type windowSystem struct {
	start, swap func(w *tracetest.Writer)
	use         func(w *tracetest.Writer, context handle)
}

const loader, drawer, window, format = handle(0x100), handle(0x200), handle(0x300), handle(7)

var windowSystems = map[string]windowSystem{
	"GLX": {
		start: func(w *tracetest.Writer) {
			w.Returning([]handle{format}, "glXChooseFBConfig", display, 0, []int{100001, 4, 0}, []int{1})
			w.Returning(drawer, "glXCreateNewContext", display, format, 0x8014, nil, true)
			w.Returning(loader, "glXCreateNewContext", display, format, 0x8014, drawer, true)
		},
		use:  func(w *tracetest.Writer, c handle) { w.Returning(1, "glXMakeCurrent", display, window, c) },
		swap: func(w *tracetest.Writer) { w.Call("glXSwapBuffers", display, window) },
	},
	"WGL": {
		start: func(w *tracetest.Writer) {
			w.Returning(1, "wglChoosePixelFormatARB", window, []int{0x2042, 4, 0}, nil, 1, []int{int(format)}, []int{1})
			w.Returning(9, "wglDescribePixelFormat", window, int(format), 40, [][]int{{40, 1, 0x25}})
			w.Returning(1, "wglSetPixelFormat", window, int(format), nil)
			w.Returning(drawer, "wglCreateContextAttribsARB", window, nil, []int{0x2091, 2, 0})
			w.Returning(loader, "wglCreateContext", window)
			w.Returning(1, "wglMakeCurrent", window, loader)
			w.Returning(1, "wglShareLists", drawer, loader)
			w.Returning(1, "wglSwapIntervalEXT", 1)
		},
		use:  func(w *tracetest.Writer, c handle) { w.Returning(1, "wglMakeCurrent", window, c) },
		swap: func(w *tracetest.Writer) { w.Returning(1, "wglSwapBuffers", window) },
	},
	"CGL": {
		start: func(w *tracetest.Writer) {
			w.Returning(0, "CGLChoosePixelFormat", []int{73, 55, 1, 56, 4, 5, 99, 0x1000, 0}, []handle{format}, []int{1})
			w.Returning(0, "CGLCreateContext", format, nil, []handle{drawer})
			w.Returning(0, "CGLCreateContext", format, drawer, []handle{loader})
			w.Returning(0, "CGLDestroyPixelFormat", format)
			w.Returning(drawer, "CGLRetainContext", drawer)
			w.Call("CGLReleaseContext", drawer)
		},
		use:  func(w *tracetest.Writer, c handle) { w.Returning(0, "CGLSetCurrentContext", c) },
		swap: func(w *tracetest.Writer) { w.Returning(0, "CGLFlushDrawable", drawer) },
	},
}

func TestEveryWindowSystemGivesTheSamePicture(t *testing.T) {
	pictures := map[string]*image.NRGBA{}
	for name, system := range windowSystems {
		w := tracetest.New()
		system.start(w)
		system.use(w, loader)
		w.Call("glNewList", 1, gl.COMPILE)
		w.Call("glBegin", gl.TRIANGLES)
		for _, corner := range [][2]float32{{-0.9, -0.8}, {0.9, -0.5}, {0.1, 0.9}} {
			w.Call("glVertex2f", corner[0], corner[1])
		}
		w.Call("glEnd")
		w.Call("glEndList")
		system.use(w, drawer)
		w.Fake("glViewport", 0, 0, 24, 16)
		clearTo(w, blue)
		w.Call("glColor3f", float32(0), float32(1), float32(0))
		w.Call("glCallList", 1)
		w.Call("glFlush")
		system.swap(w)
		frames, report := play(t, gputest.Lavapipe, w.Bytes(), replay.Options{})
		expectClean(t, report)
		expectColors(t, frames, green)
		pictures[name] = frames[0]
	}
	blended := false
	for i := 1; i < len(pictures["GLX"].Pix); i += 4 {
		blended = blended || pictures["GLX"].Pix[i]%255 != 0
	}
	if !blended {
		t.Error("no edge is blended, so the window has one sample")
	}
	for name, picture := range pictures {
		if picture.Rect != image.Rect(0, 0, 24, 16) || !bytes.Equal(picture.Pix, pictures["GLX"].Pix) {
			t.Errorf("%s's picture, of %v, is not GLX's", name, picture.Rect)
		}
	}
}

func TestWGLPbufferIsReachedThroughItsDeviceContext(t *testing.T) {
	const pbuffer = handle(0x400)
	w := tracetest.New()
	w.Returning(pbuffer, "wglCreatePbufferARB", handle(1), 1, 12, 7, nil)
	w.Returning(window, "wglGetPbufferDCARB", pbuffer)
	w.Returning(drawer, "wglCreateContext", window)
	w.Returning(1, "wglMakeCurrent", window, drawer)
	clearTo(w, red)
	w.Returning(1, "wglSwapBuffers", window)
	w.Returning(1, "wglReleasePbufferDCARB", pbuffer, window)
	w.Returning(1, "wglDestroyPbufferARB", pbuffer)
	frames, report := play(t, gputest.Lavapipe, w.Bytes(), replay.Options{})
	expectClean(t, report)
	if expectColors(t, frames, red); frames[0].Rect != image.Rect(0, 0, 12, 7) {
		t.Errorf("the pbuffer is %v", frames[0].Rect)
	}
}
