package replay_test

import (
	"bytes"
	"encoding/json"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/tracetest"
)

// redFrames records frames of 16x8 whose lower half is each of the reds in turn, with an alpha of 0.
func redFrames(reds ...int) (w *tracetest.Writer, swaps []uint64) {
	w = tracetest.New()
	w.StartEGL(16, 8)
	w.Call("glEnable", gl.SCISSOR_TEST)
	w.Call("glScissor", 0, 0, 16, 4)
	for _, red := range reds {
		w.Call("glClearColor", float32(red)/255, 0, 0, 0)
		w.Call("glClear", gl.COLOR_BUFFER_BIT)
		swaps = append(swaps, w.Swap())
	}
	return w, swaps
}

func TestSnapshots(t *testing.T) {
	t.Chdir(t.TempDir())
	w, swaps := redFrames(50, 100, 150, 200)
	fromPipe := exec.Command(glvkPath, "replay", "--frames", "2-3", "-", "--snapshots", "out/frames", "--validate")
	fromPipe.Stdin = bytes.NewReader(w.Bytes())
	result := finish(t, fromPipe).expect(t, 0, "Replayed 3 frames and 0 draws in")
	if got := filesIn("out/frames"); !slices.Equal(got, []string{pictureName(swaps[1]), pictureName(swaps[2])}) || result.stderr != "" {
		t.Fatal(got, result.stderr)
	}
	expectPixel(t, "out/frames/"+pictureName(swaps[2]), 0, 7, color.RGBA{150, 0, 0, 255})
	expectPixel(t, "out/frames/"+pictureName(swaps[2]), 0, 0, color.RGBA{0, 0, 0, 255})
}

func TestSnapshotOfFramebufferObject(t *testing.T) {
	t.Chdir(t.TempDir())
	w, _ := redFrames(50)
	w.Call("glBindRenderbuffer", gl.RENDERBUFFER, 1)
	w.Call("glRenderbufferStorage", gl.RENDERBUFFER, gl.RGBA8, 4, 4)
	w.Call("glBindFramebuffer", gl.FRAMEBUFFER, 1)
	w.Call("glFramebufferRenderbuffer", gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, 1)
	call := w.Call("glClearBufferfv", gl.COLOR, 0, []float32{0, 1, 0, 1})
	file := save(t, "a.trace", w.Bytes())
	glvk(t, "replay", file, "--snapshots", ".", "--at", strconv.FormatUint(call, 10), "--validate").expect(t, 0)
	expectPixel(t, pictureName(call), 3, 3, color.RGBA{0, 255, 0, 255})
	glvk(t, "replay", file, "--snapshots", ".", "--at", "999").expect(t, 1, "ended before call 999")
}

func TestCompare(t *testing.T) {
	t.Chdir(t.TempDir())
	golden, swaps := redFrames(100, 100)
	glvk(t, "replay", save(t, "golden.trace", golden.Bytes()), "--snapshots", "golden").expect(t, 0)
	glvk(t, "replay", "golden.trace", "--compare", "golden", "--psnr", "inf").expect(t, 0, "all are exact")
	glvk(t, "replay", "golden.trace", "--compare", "golden", "--size", "8x8").expect(t, 4, "it is 8x8 and the reference is 16x8")
	glvk(t, "replay", "golden.trace", "--compare", "golden", "--snapshots", "golden/").expect(t, 1, "overwrite")

	// One value in six is off by 51, which is a fifth of the peak: 10 log10(6 × 25) = 21.8 dB.
	changed, _ := redFrames(101, 151)
	glvk(t, "replay", save(t, "changed.trace", changed.Bytes()), "--compare", "golden").expect(t, 4, "21.8 dB", "1 failed")
	difference := filepath.Join("glvk-diffs", strings.Replace(pictureName(swaps[1]), ".", ".diff.", 1))
	expectPixel(t, difference, 2*16, 7, color.RGBA{255, 0, 0, 255})
	expectPixel(t, difference, 2*16, 0, color.RGBA{192, 192, 192, 255})

	shorter, _ := redFrames(100)
	glvk(t, "replay", save(t, "shorter.trace", shorter.Bytes()), "--compare", "golden").expect(t, 4, "no frame ends there")
	longer, _ := redFrames(100, 100, 100)
	glvk(t, "replay", save(t, "longer.trace", longer.Bytes()), "--compare", "golden").expect(t, 4, "no reference picture")
}

func TestBench(t *testing.T) {
	var result struct {
		Frames, Draws int
		Faithful      bool
		Times         struct{ Frames, Min, P50, P99, Max float64 } `json:"frame_times_ms"`
	}
	output := glvk(t, "replay", demo, "--bench", "--json", "--loop", "2", "--frames", "2-4").expect(t, 0).stdout
	if err := json.Unmarshal([]byte(output), &result); err != nil {
		t.Fatal(err)
	}
	times := result.Times
	if result.Frames != 8 || result.Draws != 8*7 || !result.Faithful || times.Frames != 6 || !slices.IsSorted([]float64{times.Min, times.P50, times.P99, times.Max}) {
		t.Error(output)
	}
}

func TestUnsupportedAndTruncated(t *testing.T) {
	t.Chdir(t.TempDir())
	w, _ := redFrames(1)
	w.Call("glBeginPerfMonitorAMD", 1)
	w.Call("glBeginPerfMonitorAMD", 1)
	whole := w.Bytes()
	glvk(t, "replay", save(t, "a.trace", whole)).expect(t, 3, "glBeginPerfMonitorAMD", "2 calls", "Replayed 1 frame")
	cut := save(t, "cut.trace", whole[:len(whole)-22])
	glvk(t, "replay", cut).expect(t, 0, "cut short", "Replayed 1 frame")
	glvk(t, "dump", cut).expect(t, 0, "cut short", "\n9 eglSwapBuffers(")
}

func TestBadInputGetsOneLine(t *testing.T) {
	t.Chdir(t.TempDir())
	text := save(t, "notes.txt", []byte("some text\n"))
	for _, c := range []struct {
		status    int
		phrase    string
		arguments []string
	}{
		{1, "missing.trace: no such file", []string{"replay", "missing.trace"}},
		{1, "notes.txt: not an apitrace file", []string{"replay", text}},
		{1, "notes.txt: not an apitrace file", []string{"dump", text}},
		{1, "is a directory", []string{"replay", "."}},
		{1, "not a directory", []string{"replay", demo, "--snapshots", text}},
		{1, "no reference pictures", []string{"replay", demo, "--compare", "."}},
		{2, "expected one trace file", []string{"replay"}},
		{2, "unknown flag", []string{"replay", demo, "--fast"}},
		{2, "WIDTHxHEIGHT", []string{"replay", demo, "--size", "0x9"}},
		{2, "counted from 1", []string{"replay", demo, "--frames", "5-2"}},
		{2, "512M or 16G", []string{"replay", demo, "--max-memory", "16"}},
		{2, "need --compare", []string{"replay", demo, "--psnr", "30"}},
		{2, "--at needs", []string{"replay", demo, "--at", "5"}},
	} {
		if result := glvk(t, c.arguments...).expect(t, c.status, c.phrase); strings.Count(result.stderr, "\n") != 1 || result.stdout != "" {
			t.Errorf("%q printed\n%s%s", c.arguments, result.stdout, result.stderr)
		}
	}
}

func TestInterruptLeavesWholePictures(t *testing.T) {
	folder := t.TempDir()
	command := exec.Command(glvkPath, "replay", demo, "--snapshots", folder, "--loop", "0")
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); len(filesIn(folder)) < 2 && time.Now().Before(deadline); {
		time.Sleep(time.Millisecond)
	}
	command.Process.Signal(os.Interrupt)
	if command.Wait(); command.ProcessState.ExitCode() != 130 || len(filesIn(folder)) < 2 {
		t.Errorf("%v, after writing %v", command.ProcessState, filesIn(folder))
	}
	for _, name := range filesIn(folder) {
		data, _ := os.ReadFile(filepath.Join(folder, name))
		if _, err := png.Decode(bytes.NewReader(data)); err != nil || !strings.HasSuffix(name, ".png") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestWindow(t *testing.T) {
	finish(t, exec.Command("xvfb-run", "-a", glvkPath, "replay", demo, "--window", "--frames", "3", "--loop", "2", "--validate")).expect(t, 0, "Replayed 6 frames")
	t.Setenv("DISPLAY", "")
	glvk(t, "replay", demo, "--window").expect(t, 1, "DISPLAY")
}

func TestPeakMemoryIsFlat(t *testing.T) {
	t.Chdir(t.TempDir())
	peak := func(frames int) int64 {
		w, _ := redFrames()
		data := make([]byte, 16*16*4) // small, because a child's peak is at least this process's
		for frame := range frames {
			w.Call("glGenTextures", 1, []int{frame + 1})
			w.Call("glBindTexture", gl.TEXTURE_2D, frame+1)
			w.Call("glTexImage2D", gl.TEXTURE_2D, 0, gl.RGBA, 128, 128, 0, gl.RGBA, gl.UNSIGNED_BYTE, nil)
			w.Call("glTexSubImage2D", gl.TEXTURE_2D, 0, 0, 0, 16, 16, gl.RGBA, gl.UNSIGNED_BYTE, data)
			w.Call("glGenerateMipmap", gl.TEXTURE_2D)
			w.Call("glDeleteTextures", 1, []int{frame + 1})
			w.Swap()
		}
		command := exec.Command(glvkPath, "replay", save(t, "a.trace", w.Bytes()))
		finish(t, command).expect(t, 0)
		return command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	}
	short, long := peak(200), peak(2000)
	if t.Logf("%d KiB, and %d KiB for ten times the frames", short, long); float64(long) > 1.2*float64(short) {
		t.Error("that is over 1.2 times as much")
	}
}
