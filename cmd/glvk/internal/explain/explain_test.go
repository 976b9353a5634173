package explain_test

import (
	"bytes"
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/glvk/glvk/cmd/glvk/internal/explain"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace"
)

// faultyMesh records a triangle with three mistakes, drawn twice, and then with two more.
func faultyMesh() (recording []byte, firstDraw, lastDraw uint64) {
	w := tracetest.New()
	w.StartEGL(8, 8)
	w.Program(1, `#version 300 es
		in vec3 position; in vec2 uv; in vec4 color; in uint bone; out vec4 shade;
		void main() { shade = color + vec4(uv, bone, 0); gl_Position = vec4(position, 1); }`, `#version 300 es
		precision mediump float; in vec4 shade; out vec4 pixel; void main() { pixel = shade; }`,
		"position", "uv", "color", "bone")
	var vertices []byte
	for i := range 3 {
		vertices = append(vertices, gputest.Bytes([]float32{float32(i) - 1, float32(i % 2), 0.1})...)
		vertices = append(vertices, gputest.Bytes([]int32{int32(i) << 15, 1 << 16, -1, 2})...)
	}
	w.Call("glGenBuffers", 1, []int{1})
	w.Call("glBindBuffer", gl.ARRAY_BUFFER, 1)
	w.Call("glBufferData", gl.ARRAY_BUFFER, len(vertices), vertices, gl.STATIC_DRAW)
	w.Call("glVertexAttribPointer", 0, 3, gl.FLOAT, 0, 28, tracetest.Pointer(0))
	w.Call("glVertexAttribPointer", 1, 2, gl.FIXED, 0, 28, tracetest.Pointer(12))
	w.Call("glVertexAttribPointer", 2, 4, gl.UNSIGNED_BYTE, 1, 28, tracetest.Pointer(20))
	w.Call("glVertexAttribPointer", 3, 1, gl.UNSIGNED_BYTE, 0, 28, tracetest.Pointer(24))
	for _, index := range []int{0, 1, 3} {
		w.Call("glEnableVertexAttribArray", index)
	}
	firstDraw = w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
	w.Call("glDrawArrays", gl.TRIANGLES, 0, 3)
	w.Call("glBindBuffer", gl.ARRAY_BUFFER, 0)
	w.Call("glVertexAttribPointer", 1, 2, gl.FLOAT, 0, 0, nil)
	w.Call("glVertexAttrib1f", 1, float32(math.Inf(1)))
	lastDraw = w.Call("glDrawArrays", gl.TRIANGLES, 0, 6)
	w.Swap()
	return w.Bytes(), firstDraw, lastDraw
}

func analyze(t *testing.T, recording []byte, call *uint64) (*explain.Report, error) {
	reader, err := trace.NewReader(bytes.NewReader(recording))
	if err != nil {
		t.Fatal(err)
	}
	return explain.Analyze(reader, gputest.Open(t, gputest.Lavapipe), explain.Options{Call: call})
}

func TestLayoutsAndFindings(t *testing.T) {
	recording, firstDraw, lastDraw := faultyMesh()
	report, err := analyze(t, recording, nil)
	if err != nil || report.Draws != 3 || len(report.Layouts) != 2 || len(report.Notes) != 0 {
		t.Fatalf("got %+v, %v; want 3 draws in 2 layouts", report, err)
	}
	for i, want := range []struct {
		route, format string
		copied        int
	}{{"native", "R32G32B32_SFLOAT", 0}, {"converted", "R32G32_SFLOAT", 3 * 8}, {"constant", "R32G32B32A32_SFLOAT", 0}, {"converted", "R32_UINT", 3 * 4}} {
		if got := report.Layouts[0].Inputs[i]; got.Route != want.route || got.Vulkan.Formats[0] != want.format || got.Copied != want.copied {
			t.Errorf("input %d is %+v, want %+v", i, got, want)
		}
	}
	for kind, want := range map[string]struct {
		call uint64
		fix  string
	}{
		"forced-copy":          {firstDraw, "2 x FLOAT"},
		"array-not-enabled":    {firstDraw, "glEnableVertexAttribArray(2)"},
		"type-mismatch":        {firstDraw, "glVertexAttribIPointer"},
		"array-without-buffer": {lastDraw, "bind a buffer"},
		"fetch-past-end":       {lastDraw, "supply 152 bytes"},
	} {
		found := false
		for _, finding := range report.Findings {
			found = found || finding.Kind == kind && finding.Call == want.call && strings.Contains(finding.Fix, want.fix)
		}
		if !found {
			t.Errorf("no %s finding at call %d with the fix %q", kind, want.call, want.fix)
		}
	}
}

func TestOneCallShowsItsVertices(t *testing.T) {
	recording, firstDraw, lastDraw := faultyMesh()
	report, err := analyze(t, recording, &firstDraw)
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	if err := report.WriteText(&text); err != nil {
		t.Fatal(err)
	}
	t.Log(text.String())
	if want := "1 (0, 1, 0.1) (0.5, 1) (0, 0, 0, 1) undefined"; !strings.Contains(strings.Join(strings.Fields(text.String()), " "), want) {
		t.Errorf("no row reads %q", want)
	}

	if report, err = analyze(t, recording, &lastDraw); err != nil {
		t.Fatal(err)
	}
	encoded, err := json.Marshal(report)
	for _, want := range []string{`[1,0,0.1],null`, `["+Inf",0]`} {
		if !bytes.Contains(encoded, []byte(want)) {
			t.Errorf("the JSON lacks %s: %s, %v", want, encoded, err)
		}
	}
}

func TestCallThatIsNoDraw(t *testing.T) {
	recording, firstDraw, _ := faultyMesh()
	for call, want := range map[uint64]string{firstDraw - 1: `"glEnableVertexAttribArray", draws nothing`, 9999: "no call 9999"} {
		if _, err := analyze(t, recording, &call); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("call %d: got %v, want an error with %q", call, err, want)
		}
	}
}
