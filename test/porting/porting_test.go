// Package porting tests glvk as a program outside this module uses it.
package porting

import (
	"image"
	"image/png"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const module = "github.com/glvk/glvk"

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// run fails the test if the command fails or the validation layer speaks.
func run(t *testing.T, dir string, command ...string) string {
	t.Helper()
	process := exec.Command(command[0], command[1:]...)
	process.Dir = dir
	process.Env = append(os.Environ(), "GLVK_DEVICE=lavapipe", "GLVK_VALIDATE=1", "GLVK_CACHE=off", "GLVK_LOG=warn", "LIBGL_ALWAYS_SOFTWARE=1", "GOWORK=off")
	output, err := process.CombinedOutput()
	if err != nil || strings.Contains(string(output), "glvk: ") {
		t.Fatalf("%s: %v\n%s", strings.Join(command, " "), err, output)
	}
	return string(output)
}

func inXvfb(command ...string) []string {
	return append([]string{"xvfb-run", "--auto-servernum", "--server-args=-noreset -screen 0 1024x768x24"}, command...)
}

// buildOutside builds a program in a module of its own that requires this one, and returns its folder.
func buildOutside(t *testing.T, source string) string {
	t.Helper()
	return buildFilesOutside(t, map[string]string{"main.go": source})
}

func buildFilesOutside(t *testing.T, files map[string]string) string {
	t.Helper()
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	// Starting from this module's requirements keeps the build off the network.
	files["go.mod"] = strings.Replace(read(t, "../../go.mod"), "module "+module, "module outside", 1)
	files["go.sum"] = read(t, "../../go.sum")
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	run(t, dir, "go", "mod", "edit", "-require="+module+"@v0.0.0", "-replace="+module+"="+root)
	run(t, dir, "go", "build", "-o", "program")
	return dir
}

func readPicture(t *testing.T, dir, name string) image.Image {
	t.Helper()
	picture, err := png.Decode(strings.NewReader(read(t, filepath.Join(dir, name))))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

var diffBlock = regexp.MustCompile("(?s)```diff\n(.*?)```")

// port makes the changes that a part of docs/porting.md shows, and no others.
func port(t *testing.T, source, guide string) string {
	t.Helper()
	for _, block := range diffBlock.FindAllStringSubmatch(guide, -1) {
		var before, after string
		for line := range strings.Lines(block[1]) {
			if line[0] != '+' {
				before += line[1:]
			}
			if line[0] != '-' {
				after += line[1:]
			}
		}
		if strings.Count(source, before) != 1 {
			t.Fatalf("the program does not have these lines of docs/porting.md once:\n%s", before)
		}
		source = strings.Replace(source, before, after, 1)
	}
	return source
}

func TestPortedProgramDrawsWhatGoGLDraws(t *testing.T) {
	core, fixed, _ := strings.Cut(read(t, "../../docs/porting.md"), "## A program for GL 2.1")
	for program, guide := range map[string]string{"cube": core, "fixedcube": fixed} {
		t.Run(program, func(t *testing.T) { comparePort(t, read(t, program+"/main.go"), guide) })
	}
}

func comparePort(t *testing.T, source, guide string) {
	draw := func(source, renderer string) image.Image {
		dir := buildOutside(t, source)
		if output := run(t, dir, inXvfb("./program", "-o", "frame.png")...); !strings.Contains(output, renderer) {
			t.Fatalf("the renderer is not %s: %s", renderer, output)
		}
		return readPicture(t, dir, "frame.png")
	}
	want, got := draw(source, "llvmpipe"), draw(port(t, source, guide), "glvk")

	var squares float64
	covered, size := 0, want.Bounds().Size()
	for y := range size.Y {
		for x := range size.X {
			wantR, wantG, wantB, _ := want.At(x, y).RGBA()
			gotR, gotG, gotB, _ := got.At(x, y).RGBA()
			for _, pair := range [][2]uint32{{wantR, gotR}, {wantG, gotG}, {wantB, gotB}} {
				squares += math.Pow((float64(pair[0])-float64(pair[1]))/0xffff, 2)
			}
			if want.At(x, y) != want.At(0, 0) {
				covered++
			}
		}
	}
	if covered < size.X*size.Y/10 {
		t.Errorf("the reference picture has only %d pixels of cubes", covered)
	}
	psnr := -10 * math.Log10(squares/float64(3*size.X*size.Y))
	if t.Logf("PSNR %.1f dB", psnr); psnr < 40 {
		t.Error("the pictures agree to less than 40 dB")
	}
}

func TestHeadlessProgramRendersAndLinksNoX(t *testing.T) {
	dir := buildOutside(t, read(t, "../../examples/triangle/main.go"))
	if libraries := run(t, dir, "ldd", "program"); regexp.MustCompile(`lib(X|xcb|GL|EGL)`).MatchString(libraries) {
		t.Errorf("a headless program links:\n%s", libraries)
	}
	run(t, dir, "env", "-u", "DISPLAY", "./program")
	picture := readPicture(t, dir, "triangle.png")
	for channel, corner := range []image.Point{{70, 428}, {442, 428}, {256, 70}} {
		r, g, b, _ := picture.At(corner.X, corner.Y).RGBA()
		if color := [3]uint32{r >> 8, g >> 8, b >> 8}; color[channel] < 230 || color[0]+color[1]+color[2] > 260 {
			t.Errorf("the corner near %v is %v, want only channel %d", corner, color, channel)
		}
	}
}

func TestWindowedExample(t *testing.T) {
	program := filepath.Join(t.TempDir(), "scene")
	run(t, "../..", "go", "build", "-o", program, "./examples/scene")
	run(t, ".", inXvfb(program, "-frames", "2")...)

	output, err := exec.Command("env", "-u", "DISPLAY", program).CombinedOutput()
	if err == nil || !strings.Contains(string(output), "DISPLAY") || strings.Contains(string(output), "goroutine") {
		t.Errorf("with no display, want a failure that says so, got %v:\n%s", err, output)
	}
}
