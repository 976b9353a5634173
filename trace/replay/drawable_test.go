package replay_test

import (
	"image"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace/replay"
)

func TestWindowSize(t *testing.T) {
	const offscreen = 3
	bind := func(w *tracetest.Writer, name int) { w.Call("glBindFramebuffer", gl.FRAMEBUFFER, name) }
	viewport := func(w *tracetest.Writer, width, height int) { w.Call("glViewport", 0, 0, width, height) }
	for name, c := range map[string]struct {
		override, want image.Point
		record         func(w *tracetest.Writer)
	}{
		"no hint": {want: image.Pt(640, 480), record: drawCover},
		"the size that apitrace states": {want: image.Pt(30, 20), record: func(w *tracetest.Writer) {
			w.Fake("glViewport", 0, 0, 30, 20)
			w.Call("glEnable", gl.SCISSOR_TEST)
			drawCover(w)
		}},
		"viewports side by side": {want: image.Pt(40, 10), record: func(w *tracetest.Writer) {
			viewport(w, 20, 10)
			drawCover(w)
			w.Call("glViewport", 20, 0, 20, 10)
			drawCover(w)
		}},
		"a framebuffer object's viewport": {want: image.Pt(30, 20), record: func(w *tracetest.Writer) {
			w.Fake("glViewport", 0, 0, 30, 20)
			bind(w, offscreen)
			viewport(w, 64, 64)
			drawCover(w)
			bind(w, 0)
			drawCover(w)
		}},
		"one that is set before binding it": {want: image.Pt(30, 20), record: func(w *tracetest.Writer) {
			w.Fake("glViewport", 0, 0, 30, 20)
			viewport(w, 64, 64)
			bind(w, offscreen)
			drawCover(w)
			bind(w, 0)
			clearTo(w, red)
			viewport(w, 30, 20)
			drawCover(w)
		}},
		"a blit": {want: image.Pt(24, 12), record: func(w *tracetest.Writer) {
			bind(w, offscreen)
			viewport(w, 64, 64)
			drawCover(w)
			w.Call("glBindFramebuffer", gl.DRAW_FRAMEBUFFER, 0)
			w.Call("glBlitFramebuffer", 0, 0, 64, 64, 0, 12, 24, 0, gl.COLOR_BUFFER_BIT, gl.NEAREST)
		}},
		"a blit by name": {want: image.Pt(24, 12), record: func(w *tracetest.Writer) {
			bind(w, offscreen)
			viewport(w, 64, 64)
			drawCover(w)
			w.Call("glBlitNamedFramebuffer", offscreen, 0, 0, 0, 64, 64, 0, 12, 24, 0, gl.COLOR_BUFFER_BIT, gl.NEAREST)
		}},
		"an override": {override: image.Pt(50, 40), want: image.Pt(50, 40), record: func(w *tracetest.Writer) {
			w.Fake("glViewport", 0, 0, 30, 20)
			w.Fake("glScissor", 0, 0, 30, 20)
			w.Call("glEnable", gl.SCISSOR_TEST)
			drawCover(w)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			w := tracetest.New()
			w.Returning(1, "eglMakeCurrent", display, tracetest.Window, tracetest.Window, tracetest.Context)
			w.Program(program, plainVertex, greenFragment, "position")
			bind(w, offscreen)
			w.Call("glBindRenderbuffer", gl.RENDERBUFFER, 1)
			w.Call("glRenderbufferStorage", gl.RENDERBUFFER, gl.RGBA8, 64, 64)
			w.Call("glFramebufferRenderbuffer", gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, 1)
			bind(w, 0)
			c.record(w)
			w.Swap()
			frames, report := play(t, gputest.Lavapipe, w.Bytes(), replay.Options{Size: c.override})
			expectClean(t, report)
			if got := frames[0].Rect.Size(); got != c.want {
				t.Fatalf("the window is %v, want %v", got, c.want)
			}
			if a, b := frames[0].NRGBAAt(0, 0), frames[0].NRGBAAt(c.want.X-1, c.want.Y-1); a != green || b != green {
				t.Errorf("its corners are %v and %v", a, b)
			}
		})
	}
}

func TestSurfaceFollowsItsConfiguration(t *testing.T) {
	const samples, width, height, colorspace, sRGB, none = 0x3031, 0x3057, 0x3056, 0x309D, 0x3089, 0x3038
	w := tracetest.New()
	w.Returning(1, "eglGetConfigAttrib", display, tracetest.Config, samples, []int{4})
	w.Returning(tracetest.Window, "eglCreatePbufferSurface", display, tracetest.Config, []int{width, 12, height, 7, colorspace, sRGB, none})
	w.Returning(1, "eglMakeCurrent", display, tracetest.Window, tracetest.Window, tracetest.Context)
	w.Call("glViewport", 0, 0, 100, 100)
	clearTo(w, red)
	w.Swap()
	report, err := run(gputest.Open(t, gputest.Lavapipe), w.Bytes(), replay.Options{EndFrame: func(frame replay.Frame) error {
		if got := frame.Surface.Config(); got.Width != 12 || got.Height != 7 || got.Samples != 4 || !got.SRGB {
			t.Errorf("%+v", got)
		}
		return nil
	}})
	if err != nil || report.Frames != 1 {
		t.Errorf("%+v, %v", report, err)
	}
}
