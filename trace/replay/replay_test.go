package replay_test

import (
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

func TestUnsupportedCallsAreCounted(t *testing.T) {
	w := start()
	first := w.Call("glBeginPerfMonitorAMD", 1)
	w.Call("glBeginPerfMonitorAMD", 1)
	w.Call("gl\x1b[2J")
	w.Call("glGetLightfv", 0, 0, []float32{0})
	_, report := play(t, gputest.Lavapipe, w.Bytes(), replay.Options{})
	if got := report.Unsupported; report.Faithful() || len(got) != 2 ||
		got[0].Function != "glBeginPerfMonitorAMD" || got[0].Count != 2 || got[0].FirstCall != first || got[1].Function != `gl\x1b[2J` {
		t.Errorf("%+v", got)
	}
}

func TestProblems(t *testing.T) {
	const address = handle(0x7f0000001000)
	mapBuffer := func(w *tracetest.Writer) {
		w.Call("glBindBuffer", gl.ARRAY_BUFFER, 1)
		w.Call("glBufferData", gl.ARRAY_BUFFER, 16, nil, gl.STREAM_DRAW)
		w.Returning(address, "glMapBufferRange", gl.ARRAY_BUFFER, 0, 16, gl.MAP_WRITE_BIT)
	}
	writeAfter := func(name string, arguments ...any) func(*tracetest.Writer) {
		return func(w *tracetest.Writer) {
			mapBuffer(w)
			w.Call(name, arguments...)
			w.Fake("memcpy", address, cover[:8], 8)
		}
	}
	call := func(name string, arguments ...any) func(*tracetest.Writer) {
		return func(w *tracetest.Writer) { w.Call(name, arguments...) }
	}
	for name, c := range map[string]struct {
		record  func(w *tracetest.Writer)
		want    string
		serious bool
	}{
		"an error":                {call("glEnable", gl.FLOAT), "GL_INVALID_ENUM", false},
		"an error in a draw":      {call("glDrawArrays", gl.TRIANGLES, 0, -1), "GL_INVALID_VALUE", true},
		"an unknown program":      {call("glUseProgram", 1), "GL_INVALID_VALUE", true},
		"a count with no data":    {call("glGenTextures", math.MaxInt32, []int{1}), "count does not fit", false},
		"a blob for an array":     {call("glGenTextures", len(cover), cover), "count does not fit", false},
		"a negative count":        {call("glUniform4fv", 0, -1, []float32{}), "count does not fit", false},
		"a size past the blob":    {call("glBufferData", gl.ARRAY_BUFFER, 1<<40, cover, gl.STATIC_DRAW), "count does not fit", false},
		"pixels past the blob":    {call("glTexImage2D", gl.TEXTURE_2D, 0, gl.RGBA, 64, 64, 0, gl.RGBA, gl.UNSIGNED_BYTE, cover), "GL_INVALID_OPERATION", false},
		"an address as pixels":    {call("glTexImage2D", gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, address), "GL_INVALID_OPERATION", false},
		"a write after unmapping": {writeAfter("glUnmapBuffer", gl.ARRAY_BUFFER), "no mapped buffer", true},
		"a write after deletion":  {writeAfter("glDeleteBuffers", 1, []int{1}), "no mapped buffer", true},
		"a write after new data":  {writeAfter("glBufferData", gl.ARRAY_BUFFER, 4, nil, gl.STREAM_DRAW), "no mapped buffer", true},
		"a write past a mapping": {func(w *tracetest.Writer) {
			mapBuffer(w)
			w.Fake("memcpy", address+8, cover, math.MaxInt64)
		}, "past the end", false},
		"a stage that glvk lacks": {func(w *tracetest.Writer) { w.Returning(1, "glCreateShader", gl.MESH_SHADER_NV) }, "GL_MESH_SHADER_NV", true},
		"a primitive in ES 3":     {call("glBegin", gl.TRIANGLES), "compatibility profile", true},
		"an element of a client array": {func(w *tracetest.Writer) {
			startGLX(w)
			w.Call("glEnableClientState", gl.VERTEX_ARRAY)
			w.Call("glBegin", gl.POINTS)
			w.Call("glArrayElement", 0)
		}, "does not record", true},
		"a font with no glyphs": {func(w *tracetest.Writer) {
			startGLX(w)
			w.Call("glXUseXFont", 7, 32, 96, 1)
		}, "glyphs", false},
		"a draw with no context": {func(w *tracetest.Writer) {
			w.Thread = 1
			w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
		}, "no context", true},
		"a shader that compiled then": {func(w *tracetest.Writer) {
			w.Returning(1, "glCreateShader", gl.VERTEX_SHADER)
			w.Call("glShaderSource", 1, 1, []string{"#version 320 es\n\nvoid main() { unheardOf(); }"}, nil)
			w.Call("glCompileShader", 1)
			w.Call("glGetShaderiv", 1, gl.COMPILE_STATUS, []int{1})
		}, "unheardOf", true},
		"an error after one that the program read": {func(w *tracetest.Writer) {
			w.Call("glDrawArrays", gl.TRIANGLES, 0, -1)
			w.Returning(gl.INVALID_VALUE, "glGetError")
			w.Call("glDrawArrays", gl.FLOAT, 0, 3)
		}, "GL_INVALID_ENUM", true},
		"an error that the program read too": {record: func(w *tracetest.Writer) {
			w.Call("glDrawArrays", gl.TRIANGLES, 0, -1)
			w.Returning(gl.INVALID_VALUE, "glGetError")
		}},
	} {
		t.Run(name, func(t *testing.T) {
			w := start()
			c.record(w)
			_, report := play(t, gputest.Lavapipe, w.Bytes(), replay.Options{})
			switch {
			case c.want == "":
				expectClean(t, report)
			case len(report.Problems) != 1:
				t.Errorf("%d problems", len(report.Problems))
			case !strings.Contains(report.Problems[0].Message, c.want) || report.Faithful() == c.serious:
				t.Errorf("%+v, want %q", report.Problems[0], c.want)
			}
		})
	}
}

func TestTruncatedTraceReplaysItsWholeCalls(t *testing.T) {
	w := start()
	clearTo(w, green)
	w.Swap()
	w.Call("glBufferData", gl.ARRAY_BUFFER, len(cover), cover, gl.STATIC_DRAW)
	file := w.Bytes()
	frames, report := play(t, gputest.Lavapipe, file[:len(file)-16], replay.Options{})
	expectColors(t, frames, green)
	if !errors.Is(report.Truncated, trace.ErrTruncated) || !strings.Contains(report.Truncated.Error(), "call 7") {
		t.Error(report.Truncated)
	}
}

// 2049 is the least integer that a 16-bit float cannot hold.
func TestPrecision(t *testing.T) {
	w := start()
	w.Program(program, plainVertex, "precision mediump float; uniform float n; void main() { gl_FragColor = vec4(mod(n, 2.0), 1, 0, 1); }", "position")
	w.Returning(0, "glGetUniformLocation", program, "n")
	w.Call("glUniform1f", 0, float32(2049))
	drawCover(w)
	w.Swap()
	half, _ := play(t, gputest.Lavapipe, w.Bytes(), replay.Options{})
	full, _ := play(t, gputest.Lavapipe, w.Bytes(), replay.Options{FullPrecision: true})
	fallback, _ := play(t, gputest.Fallbacks, w.Bytes(), replay.Options{})
	expectColors(t, slices.Concat(half, full, fallback), green, yellow, yellow)
}

func TestHooks(t *testing.T) {
	w := start()
	clearTo(w, red)
	w.Swap()
	var seen []string
	report, err := run(gputest.Open(t, gputest.Lavapipe), w.Bytes(), replay.Options{
		BeforeCall: func(call *trace.Call, c *frontend.Context) error {
			if seen = append(seen, call.Name()); c.API() != frontend.ES3 || call.Name() == "glClear" {
				return replay.ErrStop
			}
			return nil
		},
	})
	if err != nil || report.Frames != 0 || !slices.Equal(seen, []string{"glViewport", "glScissor", "glClearColor", "glClear"}) {
		t.Errorf("%v, %+v, %v", seen, report, err)
	}
}

func TestEveryErrorOfAHookButStopIsReturned(t *testing.T) {
	w := start()
	w.Swap()
	for _, failure := range []error{io.EOF, trace.ErrTruncated} {
		options := replay.Options{EndFrame: func(replay.Frame) error { return failure }}
		if report, err := run(gputest.Open(t, gputest.Lavapipe), w.Bytes(), options); err != failure || report.Truncated != nil {
			t.Errorf("got %+v and %v, want %v", report, err, failure)
		}
	}
}
