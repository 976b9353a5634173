package replay_test

import (
	"errors"
	"fmt"
	"image/color"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

const eglHeight, eglWidth = 0x3056, 0x3057

func TestLimits(t *testing.T) {
	contexts, windows, threads, pbuffer := tracetest.New(), tracetest.New(), tracetest.New(), tracetest.New()
	for i := range 1024 + 1 {
		contexts.Returning(handle(i+1), "eglCreateContext", display, nil, nil, nil)
		windows.Returning(handle(i+1), "eglCreateWindowSurface", display, nil, nil, nil)
		threads.Thread = uint64(i)
		threads.Returning(1, "eglMakeCurrent", display, nil, nil, tracetest.Context)
		threads.Returning(1, "eglDestroyContext", display, tracetest.Context)
	}
	pbuffer.Returning(handle(1), "eglCreatePbufferSurface", display, nil, []int{eglWidth, 1 << 30})
	for want, w := range map[string]*tracetest.Writer{"more contexts": contexts, "more surfaces": windows, "more threads": threads, "a pbuffer": pbuffer} {
		if _, err := run(gputest.Open(t, gputest.Lavapipe), w.Bytes(), replay.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// TestMemoryLimit asks for 4 MiB at a time. Kept, that must end the replay soon after the limit; given
// back each time, it must not.
func TestMemoryLimit(t *testing.T) {
	const side, each, limit, rounds = 1024, 4 << 20, 48 << 20, 20
	deleting := func(function string) func(*tracetest.Writer, int) {
		return func(w *tracetest.Writer, name int) { w.Call(function, 1, []int{name}) }
	}
	for name, c := range map[string]struct {
		take, free func(w *tracetest.Writer, name int)
	}{
		"buffers": {func(w *tracetest.Writer, name int) {
			w.Call("glBindBuffer", gl.ARRAY_BUFFER, name)
			w.Call("glBufferData", gl.ARRAY_BUFFER, each, nil, gl.STATIC_DRAW)
		}, deleting("glDeleteBuffers")},
		"textures": {func(w *tracetest.Writer, name int) {
			w.Call("glBindTexture", gl.TEXTURE_2D, name)
			w.Call("glTexImage2D", gl.TEXTURE_2D, 0, gl.RGBA, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
			w.Call("glTexSubImage2D", gl.TEXTURE_2D, 0, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, cover)
		}, deleting("glDeleteTextures")},
		"pbuffers": {func(w *tracetest.Writer, name int) {
			w.Returning(handle(name), "eglCreatePbufferSurface", display, nil, []int{eglWidth, side, eglHeight, side})
			w.Returning(1, "eglMakeCurrent", display, handle(name), handle(name), tracetest.Context)
			clearTo(w, red)
		}, func(w *tracetest.Writer, name int) { w.Returning(1, "eglDestroySurface", display, handle(name)) }},
		"client arrays": {func(w *tracetest.Writer, name int) {
			w.Returning(1, "eglMakeCurrent", display, nil, nil, handle(name))
			w.Fake("glVertexAttribPointer", 0, 2, gl.FLOAT, false, 0, make([]byte, each))
		}, func(w *tracetest.Writer, name int) { w.Returning(1, "eglDestroyContext", display, handle(name)) }},
	} {
		t.Run(name, func(t *testing.T) {
			keeping, freeing := start(), start()
			for name := 1; name <= rounds; name++ {
				c.take(keeping, name)
				keeping.Swap()
				c.take(freeing, name)
				c.free(freeing, name)
			}
			device, options := gputest.Open(t, gputest.Lavapipe), replay.Options{MaxMemory: limit}
			report, err := run(device, keeping.Bytes(), options)
			if !errors.Is(err, replay.ErrMemoryLimit) || !strings.Contains(err.Error(), "48 MiB") || report.Frames == 0 || report.Frames > limit/each+1 {
				t.Errorf("keeping them gave %v after %d rounds", err, report.Frames)
			}
			if report, err = run(device, freeing.Bytes(), options); err != nil {
				t.Errorf("freeing them gave %v", err)
			}
			expectClean(t, report)
		})
	}
}

// TestOneDrawStopsAtTheMemoryLimit samples textures that have no data, and so take their memory in the draw.
func TestOneDrawStopsAtTheMemoryLimit(t *testing.T) {
	const textures, side, limit, largestBlock = 16, 2048, 64 << 20, 64 << 20
	w, sum := start(), "vec4(0)"
	for unit := range textures {
		sum += fmt.Sprintf(" + texture2D(images[%d], vec2(0))", unit)
	}
	w.Program(program, plainVertex, "uniform sampler2D images[16]; void main() { gl_FragColor = "+sum+"; }", "position")
	w.Returning(0, "glGetUniformLocation", program, "images")
	for unit := range textures {
		w.Call("glUniform1i", unit, unit)
		w.Call("glActiveTexture", gl.TEXTURE0+unit)
		w.Call("glBindTexture", gl.TEXTURE_2D, unit+1)
		w.Call("glTexParameteri", gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
		w.Call("glTexImage2D", gl.TEXTURE_2D, 0, gl.RGBA, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
	}
	drawCover(w)
	device, peak := gputest.Open(t, gputest.Lavapipe), 0
	before := door.MemoryInUse(device)
	note := func() { peak = max(peak, door.MemoryInUse(device)-before) }
	_, err := run(device, w.Bytes(), replay.Options{MaxMemory: limit, BeforeCall: func(_ *trace.Call, c *frontend.Context) error {
		door.ObserveDraws(c, func(*inspect.DrawReport) { note() })
		c.DebugMessageCallback(func(frontend.DebugMessage) { note() })
		c.Enable(gl.DEBUG_OUTPUT)
		return nil
	}})
	if !errors.Is(err, replay.ErrMemoryLimit) || peak <= limit || peak > limit+largestBlock {
		t.Errorf("got %v, with %d MiB in use", err, peak>>20)
	}
}

// TestNewObjectsShowNoOldContents draws from a texture and a buffer that were given no data, each made
// just after a green one of its size was deleted.
func TestNewObjectsShowNoOldContents(t *testing.T) {
	w := start()
	w.Program(program, plainVertex, textureFragment, "position")
	show := func(pixels any) {
		w.Call("glBindTexture", gl.TEXTURE_2D, 1)
		w.Call("glTexImage2D", gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
		drawCover(w)
		w.Swap()
		w.Call("glDeleteTextures", 1, []int{1})
		w.Call("glFinish")
	}
	contents := []any{[]byte{0, 255, 0, 255}, nil}
	for _, data := range contents {
		show(data)
	}
	for _, data := range contents {
		w.Call("glBindBuffer", gl.PIXEL_UNPACK_BUFFER, 1)
		w.Call("glBufferData", gl.PIXEL_UNPACK_BUFFER, 4, data, gl.STATIC_DRAW)
		show(nil)
		w.Call("glDeleteBuffers", 1, []int{1})
		w.Call("glFinish")
	}
	for _, device := range []gputest.Device{gputest.Lavapipe, gputest.Fallbacks} {
		frames, report := play(t, device, w.Bytes(), replay.Options{})
		expectClean(t, report)
		expectColors(t, frames, slices.Repeat([]color.NRGBA{green, {}}, 2)...)
	}
}

// TestMemoryIsFlat makes and deletes objects under ever new names, as some drivers hand them out.
func TestMemoryIsFlat(t *testing.T) {
	const short, long = 150, 1500
	w := start()
	for frame := range long {
		name := 10_000 + 4*frame
		w.Program(name, plainVertex, greenFragment, "position")
		w.Returning(0, "glGetUniformLocation", name, "unused")
		w.Call("glGenBuffers", 1, []int{name})
		w.Call("glBindBuffer", gl.ARRAY_BUFFER, name)
		w.Call("glBufferData", gl.ARRAY_BUFFER, 4096, nil, gl.STREAM_DRAW)
		w.Returning(handle(name<<16), "glMapBufferOES", gl.ARRAY_BUFFER, gl.WRITE_ONLY)
		w.Fake("memcpy", handle(name<<16), cover, len(cover))
		w.Call("glDeleteBuffers", 1, []int{name})
		w.Returning(handle(name), "glFenceSync", gl.SYNC_GPU_COMMANDS_COMPLETE, 0)
		w.Call("glDeleteSync", handle(name))
		w.Call("glDeleteProgram", name)
		clearTo(w, red)
		w.Swap()
	}
	objects := map[int]uint64{}
	report, err := run(gputest.Open(t, gputest.Lavapipe), w.Bytes(), replay.Options{EndFrame: func(frame replay.Frame) error {
		if frame.Number == short || frame.Number == long {
			var stats runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&stats)
			objects[frame.Number] = stats.HeapObjects
		}
		return nil
	}})
	if err != nil {
		t.Fatal(err)
	}
	expectClean(t, report)
	if objects[long] > objects[short]+(long-short)/2 {
		t.Errorf("%d live objects after %d frames, and %d after %d", objects[short], short, objects[long], long)
	}
}
