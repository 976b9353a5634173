package compile

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const vertexSource = "void main() { gl_Position = vec4(0.0); }"

// run compiles files, given as names and contents in turn, into the folder "out".
func run(t *testing.T, files ...string) error {
	t.Helper()
	var paths []string
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(files[i], []byte(files[i+1]), 0o666); err != nil {
			t.Fatal(err)
		}
		paths = append(paths, files[i])
	}
	return Run(paths, io.Discard, io.Discard, Options{Output: "out"})
}

func TestEachColorOutputGetsAnAttachment(t *testing.T) {
	t.Chdir(t.TempDir())
	for source, want := range map[string]int{
		"void main() { gl_FragColor = vec4(1.0); }":                                    1,
		"void main() { gl_FragData[0] = gl_FragData[1] = vec4(1.0); }":                 2,
		"#version 330\nout ivec4 c[3]; void main() { c[0] = c[1] = c[2] = ivec4(1); }": 3,
	} {
		if err := run(t, "A.FRAG", source, "a.vert.glsl", vertexSource); err != nil {
			t.Fatal(err)
		}
		text, err := exec.Command("spirv-dis", "out/A.FRAG.spv").CombinedOutput()
		if got := strings.Count(string(text), " Location "); err != nil || got != want {
			t.Errorf("%s has %d outputs (%v), want %d", source, got, err, want)
		}
	}
}

func TestErrorsLeaveNoFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.MkdirAll("out/taken.vert.spv", 0o777); err != nil {
		t.Fatal(err)
	}
	for want, files := range map[string][]string{
		"is a compute shader":            {"a.vert", vertexSource, "a.comp", ""},
		"too large":                      {"a.vert", strings.Repeat(" ", maxFileBytes+1)},
		"do not link":                    {"a.vert", vertexSource, "a.frag", ""},
		"cannot save out/taken.vert.spv": {"taken.vert", vertexSource},
	} {
		if err := run(t, files...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error that has %q", err, want)
		}
	}
	if left, _ := filepath.Glob("out/*"); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}
