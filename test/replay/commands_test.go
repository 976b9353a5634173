package replay_test

import (
	"os/exec"
	"strings"
	"testing"
)

func TestHelpAndCompletion(t *testing.T) {
	glvk(t, "--help").expect(t, 0, "Exit status")
	glvk(t, "--version").expect(t, 0, "glvk version")
	for _, command := range []string{"run", "replay", "explain", "dump", "compile", "info", "completion"} {
		glvk(t, command, "--help").expect(t, 0, "Examples:")
	}
	glvk(t, "__complete", "replay", "--sn").expect(t, 0, "--snapshots")
	glvk(t, "replya").expect(t, 2, "replay")
}

func TestDumpAgreesWithApitrace(t *testing.T) {
	t.Chdir(t.TempDir())
	want := finish(t, exec.Command("apitrace", "dump", "-v", "--multiline=no", demo)).expect(t, 0).stdout
	_, want, _ = strings.Cut(want, "\n") // a comment with the program's name
	for _, compression := range []string{"--snappy", "--zlib", "--brotli=1"} {
		finish(t, exec.Command("apitrace", "repack", compression, demo, "repacked.trace")).expect(t, 0)
		if got := glvk(t, "dump", "repacked.trace").expect(t, 0).stdout; got != want {
			t.Errorf("%s: the %d lines differ from apitrace's %d", compression, strings.Count(got, "\n"), strings.Count(want, "\n"))
		}
	}
}

func TestCompile(t *testing.T) {
	t.Chdir(t.TempDir())
	save(t, "a.vert", []byte("#version 330\nin vec3 position; uniform mat4 camera; void main() { gl_Position = camera * vec4(position, 1); }"))
	save(t, "a.frag", []byte("#version 330\nuniform usampler2D ids; out uvec4 id; void main() { id = texelFetch(ids, ivec2(0), 0); }"))
	glvk(t, "compile", "a.frag", "a.vert", "-o", "build").expect(t, 0, "position", "camera", "ids")
	for _, module := range []string{"build/a.vert.spv", "build/a.frag.spv"} {
		finish(t, exec.Command("spirv-val", "--target-env", "vulkan1.3", module)).expect(t, 0)
	}
	save(t, "bad.frag", []byte("#version 330\nvoid main() { unheardOf(); }"))
	glvk(t, "compile", "a.vert", "bad.frag", "-o", "none").expect(t, 1, "bad.frag: ", "unheardOf")
	glvk(t, "compile", "a.vert", "a.vert", "-o", "none").expect(t, 1, "both vertex shaders")
	if written := filesIn("none"); len(written) > 0 {
		t.Error(written)
	}
}

func TestInfo(t *testing.T) {
	glvk(t, "info").expect(t, 0, "llvmpipe", "OpenGL ES 3.0", "OpenGL 3.3 core", "UNSIGNED_BYTE")
	t.Setenv("VK_ICD_FILENAMES", "/nonexistent.json")
	glvk(t, "info").expect(t, 1, "mesa-vulkan-drivers", "VK_ICD_FILENAMES")
	if result := glvk(t, "replay", demo).expect(t, 1, "Vulkan"); strings.Count(result.stderr, "\n") != 1 {
		t.Error(result.stderr)
	}
}
