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
		"does not tell its stage":        {"a", vertexSource, "b", "", "c", "", "d", ""},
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

func TestEveryStageIsWritten(t *testing.T) {
	t.Chdir(t.TempDir())
	const head, main = "#version 430\n", "void main() {}"
	for _, files := range [][]string{
		{"a.comp", head + "layout(local_size_x = 2) in;" + main},
		{"a.vert", head + main, "a.tese", head + "layout(quads) in;" + main, "a.tesc", head + "layout(vertices = 4) out;" + main, "a.frag", head + main},
	} {
		if err := run(t, files...); err != nil {
			t.Fatal(err)
		}
	}
	for name, model := range map[string]string{"comp": "GLCompute", "tesc": "TessellationControl", "tese": "TessellationEvaluation"} {
		if text, err := exec.Command("spirv-dis", "out/a."+name+".spv").CombinedOutput(); err != nil || !strings.Contains(string(text), "OpEntryPoint "+model) {
			t.Errorf("a.%s is no %s module (%v)", name, model, err)
		}
	}
}

func TestESTakesAShaderWithoutAVersionForESSL(t *testing.T) {
	t.Setenv("GLVK_STRICT", "1")
	t.Chdir(t.TempDir())
	const essl = "precision mediump float; void main() { gl_FragColor = vec4(float(gl_MaxVaryingVectors)); }"
	if err := run(t, "a.vert", vertexSource, "a.frag", essl); err == nil {
		t.Error("ESSL passes for GLSL 1.10")
	}
	if err := Run([]string{"a.vert", "a.frag"}, io.Discard, io.Discard, Options{Output: "out", ES: true}); err != nil {
		t.Error(err)
	}
}
