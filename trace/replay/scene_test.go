package replay_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"testing"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace"
	"github.com/glvk/glvk/trace/replay"
)

const (
	display = tracetest.Display
	program = 40 // the recorded name of each scene's program

	plainVertex   = "attribute vec2 position; void main() { gl_Position = vec4(position, 0, 1); }"
	plainVertex3  = "#version 300 es\nin vec2 position; void main() { gl_Position = vec4(position, 0, 1); }"
	fragment3     = "#version 300 es\nprecision highp float; out vec4 pixel;\n"
	greenFragment = "void main() { gl_FragColor = vec4(0, 1, 0, 1); }"
)

var (
	red    = color.NRGBA{255, 0, 0, 255}
	green  = color.NRGBA{0, 255, 0, 255}
	blue   = color.NRGBA{0, 0, 255, 255}
	yellow = color.NRGBA{255, 255, 0, 255}

	// cover is a triangle over the whole viewport.
	cover = floats(-1, -1, 3, -1, -1, 3)
)

type handle = tracetest.Pointer

func floats(values ...float32) []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, values)
	return data
}

func start() *tracetest.Writer {
	w := tracetest.New()
	w.StartEGL(16, 16)
	return w
}

func clearTo(w *tracetest.Writer, c color.NRGBA) {
	w.Call("glClearColor", float32(c.R)/255, float32(c.G)/255, float32(c.B)/255, float32(1))
	w.Call("glClear", gl.COLOR_BUFFER_BIT)
}

// drawCover draws from a client array, as apitrace records one.
func drawCover(w *tracetest.Writer) {
	w.Call("glEnableVertexAttribArray", 0)
	w.Fake("glBindBuffer", gl.ARRAY_BUFFER, 0)
	w.Fake("glVertexAttribPointer", 0, 2, gl.FLOAT, false, 0, cover)
	w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
}

func run(device *frontend.Device, file []byte, options replay.Options) (*replay.Report, error) {
	reader, err := trace.NewReader(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	return replay.Run(reader, &glvk.Device{Device: device}, options)
}

// play returns a trace's frames.
func play(t *testing.T, device gputest.Device, file []byte, options replay.Options) (frames []*image.NRGBA, report *replay.Report) {
	t.Helper()
	options.EndFrame = func(frame replay.Frame) error {
		picture, err := frame.Surface.Image()
		frames = append(frames, picture)
		return err
	}
	report, err := run(gputest.Open(t, device), file, options)
	if err != nil {
		t.Fatal(err)
	}
	return frames, report
}

func expectClean(t *testing.T, report *replay.Report) {
	t.Helper()
	for _, problem := range report.Problems {
		t.Errorf("%+v", problem)
	}
	if !report.Faithful() || report.Truncated != nil {
		t.Errorf("%+v", *report)
	}
}

func expectColors(t *testing.T, frames []*image.NRGBA, want ...color.NRGBA) {
	t.Helper()
	if len(frames) != len(want) {
		t.Fatalf("%d frames, want %d", len(frames), len(want))
	}
	for i, frame := range frames {
		if got := frame.NRGBAAt(frame.Rect.Dx()/2, frame.Rect.Dy()/2); got != want[i] {
			t.Errorf("frame %d is %v, want %v", i+1, got, want[i])
		}
	}
}
