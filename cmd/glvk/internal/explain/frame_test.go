package explain_test

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"html"
	"image/color"
	"image/png"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/cmd/glvk/internal/explain"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/tracetest"
	"github.com/glvk/glvk/trace"
)

const (
	// lowerHalf covers the bottom half of the viewport.
	lowerHalf = "attribute vec2 p; void main() { gl_Position = vec4(p, 0, 1); }"
	green     = "void main() { gl_FragColor = vec4(0, 1, 0, 1); }"
)

func explainAll(t *testing.T, recording []byte, options explain.Options) *explain.Report {
	t.Helper()
	open := func() (*trace.Reader, error) { return trace.NewReader(bytes.NewReader(recording)) }
	report, err := explain.Explain(open, gputest.Open(t, gputest.Lavapipe), options)
	if err != nil {
		t.Fatal(err)
	}
	if len(report.Notes) > 0 {
		t.Errorf("the replay had problems: %q", report.Notes)
	}
	return report
}

func explainPage(t *testing.T, recording []byte) (*explain.Report, string) {
	t.Helper()
	file := filepath.Join(t.TempDir(), "frame.html")
	report := explainAll(t, recording, explain.Options{HTML: file})
	page, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return report, string(page)
}

func startTriangle(fragment string) *tracetest.Writer {
	w := startFixedFunction()
	w.Program(1, lowerHalf, fragment, "p")
	vertices := gputest.Bytes([]float32{-3, 0, 3, 0, 0, -3})
	w.Call("glBindBuffer", gl.ARRAY_BUFFER, 1)
	w.Call("glBufferData", gl.ARRAY_BUFFER, len(vertices), vertices, gl.STATIC_DRAW)
	w.Call("glVertexAttribPointer", 0, 2, gl.FLOAT, 0, 0, tracetest.Pointer(0))
	w.Call("glEnableVertexAttribArray", 0)
	return w
}

func draw(w *tracetest.Writer) uint64 { return w.Call("glDrawArrays", gl.TRIANGLES, 0, 3) }
func swap(w *tracetest.Writer) uint64 { return w.Call("glXSwapBuffers", tracetest.Display, 1) }

// fiveMistakes returns the first call of each mistake, by its kind. The first frame has none.
func fiveMistakes() ([]byte, map[string]uint64) {
	w, planted := startTriangle(green), map[string]uint64{}
	plant := func(kind string, call uint64) {
		if planted[kind] == 0 {
			planted[kind] = call
		}
	}
	upload := func() uint64 {
		w.Call("glBindTexture", gl.TEXTURE_2D, 1)
		return w.Call("glTexImage2D", gl.TEXTURE_2D, 0, gl.RGBA8, 256, 256, 0, gl.RGBA, gl.UNSIGNED_BYTE, make([]byte, 256<<10))
	}
	upload()
	draw(w)
	w.Call("glFinish")
	swap(w)
	for frame := 2; frame <= 4; frame++ {
		plant("copy", upload())
		w.Call("glClear", gl.COLOR_BUFFER_BIT)
		draw(w)
		plant("pass-end", w.Call("glFlush"))
		if frame == 3 {
			plant("pipeline", w.Call("glDrawArrays", gl.POINTS, 0, 3))
		}
		draw(w)
		plant("stall", w.Call("glReadPixels", 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, tracetest.Pointer(0x1000)))
		w.Call("glBindTexture", gl.TEXTURE_2D, 2)
		w.Call("glPixelTransferf", gl.RED_SCALE, float32(0.5))
		plant("emulated", w.Call("glCopyTexImage2D", gl.TEXTURE_2D, 0, gl.RGBA8, 0, 0, 8, 8, 0))
		w.Call("glPixelTransferf", gl.RED_SCALE, float32(1))
		swap(w)
	}
	return w.Bytes(), planted
}

func TestFivePlantedMistakes(t *testing.T) {
	recording, planted := fiveMistakes()
	// Run opens a device of its own, which has no pipelines from other tests.
	run := func(page string) string {
		var output strings.Builder
		if err := explain.Run(bytes.NewReader(recording), &output, explain.Options{JSON: true, HTML: page}); err != nil {
			t.Fatal(err)
		}
		return output.String()
	}
	encoded, report := run(""), new(explain.Report)
	if err := json.Unmarshal([]byte(encoded), report); err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	if err := report.WriteText(&text); err != nil {
		t.Fatal(err)
	}
	t.Log(text.String())
	named := map[string]uint64{}
	var kinds []string
	for _, cost := range report.Costs {
		named[cost.Kind], kinds = cost.Call, append(kinds, cost.Kind)
		if cost.Kind != "pipeline" && (cost.Count != 3 || cost.Frames != 3) || cost.Fix == "" || !strings.Contains(text.String(), cost.Fix) {
			t.Errorf("got %+v, want it once in each of 3 frames, with its fix in the text", cost)
		}
	}
	if !reflect.DeepEqual(named, planted) || !slices.Equal(kinds, []string{"pipeline", "emulated", "stall", "copy", "pass-end"}) {
		t.Errorf("the report names %v in the order %v, want %v", named, kinds, planted)
	}
	frame := report.Shown
	if report.Count != 4 || frame.Number != 3 || len(frame.Passes) != 2 {
		t.Fatalf("it shows %+v of %d frames, want the third of 4, with 2 passes", frame, report.Count)
	}
	if a, b := frame.Passes[0], frame.Passes[1]; a.Function != "glFlush" || !a.Needless || a.Draws != 1 || b.Function != "glReadPixels" || b.Needless || b.Draws != 2 {
		t.Errorf("the passes are %+v and %+v", a, b)
	}
	if withPage := run(filepath.Join(t.TempDir(), "frame.html")); withPage != encoded {
		t.Errorf("with pictures the report is\n%s\nand without them\n%s", withPage, encoded)
	}
}

func TestDemoHasNoMistakes(t *testing.T) {
	recording, err := os.ReadFile("../../../../examples/demo.trace")
	if err != nil {
		t.Fatal(err)
	}
	report := explainAll(t, recording, explain.Options{})
	for _, cost := range report.Costs {
		t.Errorf("it names %+v", cost)
	}
	if frame := report.Shown; frame.Number == 1 || frame.Passes[len(frame.Passes)-1].Cause != "present" {
		t.Errorf("it shows %+v", frame)
	}
}

func TestQueryStallsOnlyInItsOwnFrame(t *testing.T) {
	w := startTriangle(green)
	w.Call("glGenQueries", 2, []int{1, 2})
	var early uint64
	for frame := range 3 {
		w.Call("glBeginQuery", gl.SAMPLES_PASSED, 1+frame%2)
		draw(w)
		w.Call("glEndQuery", gl.SAMPLES_PASSED)
		if frame > 0 {
			w.Call("glGetQueryObjectuiv", 2-frame%2, gl.QUERY_RESULT, []int{32})
		}
		if frame == 2 {
			early = w.Call("glGetQueryObjectuiv", 1, gl.QUERY_RESULT, []int{32})
		}
		swap(w)
	}
	costs := explainAll(t, w.Bytes(), explain.Options{}).Costs
	if len(costs) != 1 || costs[0].Kind != "stall" || costs[0].Call != early || costs[0].Count != 1 {
		t.Errorf("got %+v, want one stall, at call %d", costs, early)
	}
}

func TestToleratedCodeIsNamed(t *testing.T) {
	w := startTriangle("varying vec4 unwritten; void main() { gl_FragColor = unwritten; }")
	w.Returning(tracetest.Pointer(0x1000), "glMapBufferRange", gl.ARRAY_BUFFER, 0, 4, gl.MAP_WRITE_BIT)
	first := draw(w)
	draw(w)
	report, page := explainPage(t, w.Bytes())
	costs := report.Costs
	if len(costs) != 2 {
		t.Fatalf("got %d costs, want 2", len(costs))
	}
	if c := costs[0]; c.Kind != "tolerated" || c.Name != "missing-output" || c.Function != "glLinkProgram" || !strings.Contains(c.Problem, "'unwritten'") {
		t.Errorf("got %+v, want the input, at its link", c)
	}
	if c := costs[1]; c.Name != "mapped-buffer" || c.Call != first || !strings.Contains(page, html.EscapeString(c.Fix)) {
		t.Errorf("got %+v, want the mapped buffer at call %d, with its fix in the page", c, first)
	}
}

func TestOtherWarningsAreNamed(t *testing.T) {
	w := startTriangle("#extension GL_NV_unknown : enable\n" + green)
	draw(w)
	costs := explainAll(t, w.Bytes(), explain.Options{}).Costs
	if len(costs) != 1 || costs[0].Kind != "shader-warning" || !strings.Contains(costs[0].Problem, "GL_NV_unknown") {
		t.Errorf("got %+v, want one warning about the extension", costs)
	}
}

func TestPictureAfterEachPass(t *testing.T) {
	w := startTriangle(green)
	attach := func(name, samples int, point, format gl.Enum) {
		w.Call("glBindFramebuffer", gl.FRAMEBUFFER, name)
		w.Call("glBindRenderbuffer", gl.RENDERBUFFER, name)
		w.Call("glRenderbufferStorageMultisample", gl.RENDERBUFFER, samples, format, 8, 8)
		w.Call("glFramebufferRenderbuffer", gl.FRAMEBUFFER, point, gl.RENDERBUFFER, name)
	}
	w.Call("glGenFramebuffers", 2, []int{1, 2})
	w.Call("glGenRenderbuffers", 2, []int{1, 2})
	attach(1, 0, gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24)
	w.Call("glDrawBuffer", gl.NONE)
	w.Call("glReadBuffer", gl.NONE)
	attach(2, 4, gl.COLOR_ATTACHMENT0, gl.RGBA8)
	w.Call("glEnable", gl.DEPTH_TEST)
	for range 2 {
		for _, framebuffer := range []int{1, 2, 0} {
			w.Call("glBindFramebuffer", gl.FRAMEBUFFER, framebuffer)
			w.Call("glClearColor", float32(framebuffer/2), float32(0), float32(1), float32(1))
			w.Call("glClear", gl.COLOR_BUFFER_BIT|gl.DEPTH_BUFFER_BIT)
			draw(w)
		}
		swap(w)
	}
	report, page := explainPage(t, w.Bytes())
	if len(report.Costs) > 0 {
		t.Errorf("changing framebuffers costs %+v", report.Costs[0])
	}
	pictures := regexp.MustCompile(`src="data:image/png;base64,([^"]*)"`).FindAllStringSubmatch(page, -1)
	wanted := [][2]color.RGBA{
		{{255, 255, 255, 255}, {0, 0, 0, 255}}, {{255, 0, 255, 255}, {0, 255, 0, 255}}, {{0, 0, 255, 255}, {0, 255, 0, 255}},
	}
	if len(pictures) != len(wanted) {
		t.Fatalf("the page has %d pictures, want %d", len(pictures), len(wanted))
	}
	for i, want := range wanted {
		picture, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(html.UnescapeString(pictures[i][1]))))
		if err != nil {
			t.Fatal(err)
		}
		if top, bottom := picture.At(4, 1), picture.At(4, 6); top != want[0] || bottom != want[1] {
			t.Errorf("pass %d has %v above %v, want %v", i+1, top, bottom, want)
		}
	}
}

func TestMarkupStaysText(t *testing.T) {
	const markup = `</pre></table><script>alert(1)</script><img src=x onerror="alert(2)">`
	w := startTriangle(green + "// " + markup)
	w.Call("glObjectLabel", gl.PROGRAM, 1, -1, markup)
	w.Call("glPushDebugGroup", gl.DEBUG_SOURCE_APPLICATION, 0, -1, markup)
	draw(w)
	swap(w)
	_, page := explainPage(t, w.Bytes())
	if strings.Contains(page, "<script") || strings.Contains(page, "<img src=x") {
		t.Error("markup from the trace is markup in the page")
	}
	if n := strings.Count(page, html.EscapeString(markup)); n != 3 {
		t.Errorf("the page has the text %d times, want it in the shader, the label and the group", n)
	}
}

func TestManyDrawsShareDescriptions(t *testing.T) {
	const draws = 10000
	w := startTriangle(green)
	for i := range draws {
		w.Call("glDrawArrays", []gl.Enum{gl.TRIANGLES, gl.LINE_STRIP}[i%2], 0, 3)
	}
	swap(w)
	report, page := explainPage(t, w.Bytes())
	if passes := report.Shown.Passes; len(passes) != 1 || passes[0].Draws != draws {
		t.Errorf("got %d passes, the first %+v; want one with all draws", len(passes), passes[0])
	}
	for text, want := range map[string]int{
		`href="#p1"`: draws / 2, `href="#p2"`: draws / 2, `href="#v1"`: draws, "<details open": 0,
		"VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST": 1, "VK_PRIMITIVE_TOPOLOGY_LINE_STRIP": 1, ".format = VK_FORMAT_R32G32_SFLOAT": 1,
	} {
		if got := strings.Count(page, text); got != want {
			t.Errorf("the page has %s %d times, want %d", text, got, want)
		}
	}
	if len(page) > 2<<20 {
		t.Errorf("the page has %d bytes", len(page))
	}
}

func TestChosenFrameFromAPipe(t *testing.T) {
	recording, _ := fiveMistakes()
	pipe := func() io.Reader { return struct{ io.Reader }{bytes.NewReader(recording)} }
	var output bytes.Buffer
	if err := explain.Run(pipe(), &output, explain.Options{Frame: 2, JSON: true}); err != nil {
		t.Fatal(err)
	}
	var got struct {
		Draws, Frames int
		Frame         struct{ Number int }
	}
	if err := json.Unmarshal(output.Bytes(), &got); err != nil || got.Draws != 8 || got.Frames != 4 || got.Frame.Number != 2 {
		t.Errorf("got %+v, %v; want 8 draws, and frame 2 of 4", got, err)
	}
	if err := explain.Run(pipe(), io.Discard, explain.Options{Frame: 5}); err == nil || !strings.Contains(err.Error(), "no frame 5, only 4 frames") {
		t.Errorf("frame 5 gives %v", err)
	}
}
