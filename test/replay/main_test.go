// Package replay_test runs the glvk command as a user does.
package replay_test

import (
	"bytes"
	"flag"
	"fmt"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

var (
	glvkPath string
	demo, _  = filepath.Abs("../../examples/demo.trace")
)

func TestMain(m *testing.M) {
	flag.Parse()
	folder, err := os.MkdirTemp("", "glvk-test")
	if err == nil {
		defer os.RemoveAll(folder)
		glvkPath = filepath.Join(folder, "glvk")
		build := exec.Command("go", "build", "-o", glvkPath, "../../cmd/glvk")
		build.Stderr = os.Stderr
		err = build.Run()
	}
	if err != nil {
		panic(fmt.Sprint("building glvk: ", err))
	}
	os.Setenv("GLVK_DEVICE", "lavapipe")
	os.Setenv("GLVK_CACHE", "off")
	m.Run()
}

// outcome is what a command printed, and how it ended.
type outcome struct {
	stdout, stderr string
	status         int
}

func finish(t *testing.T, command *exec.Cmd) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); command.ProcessState == nil {
		t.Fatalf("%v (`make test` installs what the tests need)", err)
	}
	return outcome{stdout.String(), stderr.String(), command.ProcessState.ExitCode()}
}

func glvk(t *testing.T, arguments ...string) outcome {
	t.Helper()
	return finish(t, exec.Command(glvkPath, arguments...))
}

// expect checks the exit status, and that each of the phrases was printed.
func (o outcome) expect(t *testing.T, status int, phrases ...string) outcome {
	t.Helper()
	ok := o.status == status
	for _, phrase := range phrases {
		ok = ok && strings.Contains(o.stdout+o.stderr, phrase)
	}
	if !ok {
		t.Fatalf("want status %d and %q, got status %d and\n%s%s", status, phrases, o.status, o.stdout, o.stderr)
	}
	return o
}

func save(t *testing.T, name string, data []byte) string {
	t.Helper()
	if err := os.WriteFile(name, data, 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

func filesIn(folder string) (names []string) {
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func pictureName(call uint64) string { return fmt.Sprintf("%010d.png", call) }

func expectPixel(t *testing.T, path string, x, y int, want color.RGBA) {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	picture, err := png.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	if got := color.RGBAModel.Convert(picture.At(x, y)); got != want {
		t.Errorf("%s has %v at %d,%d, want %v", path, got, x, y, want)
	}
}
