package replay_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/testkit/gputest"
)

var full = flag.Bool("full", false, "replay all of glmark2's scenes, and also glmark2, mpv, kitty and love, which must be installed")

// program is a real program to record on llvmpipe.
type program struct {
	name, api string
	command   []string
	checks    []check
}

// check is one replay of a recording. None looks at the first frame, during which apitrace resizes its window.
type check struct {
	device       gputest.Device
	frames, psnr string
}

func programs() []program {
	if !*full {
		command := []string{"glmark2-es2", "--size", "160x120", "-b", ":nframes=2"}
		for _, scene := range []string{
			"build:use-vbo=false", "texture:texture-filter=mipmap", "buffer:update-method=map", "desktop:effect=shadow", "ideas", "shadow",
		} {
			command = append(command, "-b", scene)
		}
		return []program{{"glmark2-es2", "egl", command, []check{{gputest.Lavapipe, "2-", "40"}, {gputest.SwiftShader, "2-", "30"}}}}
	}
	// Frames 97 to 100 are the scene refract, which falls short of 40 dB. So does llvmpipe against itself,
	// when it draws that scene to a texture. SwiftShader has no 16-bit floats. docs/replay.md explains both.
	scenes := []string{"--size", "320x240", "-b", ":nframes=4"}
	glmark2 := []check{{gputest.Lavapipe, "2-96", "40"}, {gputest.Lavapipe, "97-100", "30"}, {gputest.Lavapipe, "101-", "40"}}
	usual := []check{{gputest.Lavapipe, "2-", "40"}, {gputest.Fallbacks, "2-", "40"}}
	game, _ := filepath.Abs("testdata/love")
	return []program{
		{"glmark2-es2", "egl", append([]string{"glmark2-es2"}, scenes...), append(glmark2, check{gputest.SwiftShader, "2-", "18"})},
		{"glmark2", "gl", append([]string{"glmark2"}, scenes...), glmark2},
		{"mpv", "egl", strings.Fields("mpv --no-config --really-quiet --vo=gpu --gpu-sw --gpu-context=x11egl --profile=gpu-hq --osd-level=3 " +
			"--ao=null --frames=6 --framedrop=no --geometry=480x360 av://lavfi:testsrc2=size=320x240"), usual},
		{"kitty", "gl", append(strings.Fields("kitty --config NONE -o remember_window_size=no -o initial_window_width=480 -o initial_window_height=300"),
			"sh", "-c", `ls --color /usr; printf '\033[1;31mbold \033[4munderlined \033[42mgreen\n'; sleep 2`), usual},
		{"love", "gl", []string{"love", game}, usual},
	}
}

func onLLVMpipe(t *testing.T, arguments ...string) {
	t.Helper()
	command := exec.Command("xvfb-run", append([]string{"-a", "-s", "-noreset -screen 0 1024x768x24"}, arguments...)...)
	command.Env = append(os.Environ(), "LIBGL_ALWAYS_SOFTWARE=1", "GALLIUM_DRIVER=llvmpipe")
	finish(t, command).expect(t, 0)
}

// TestPrograms compares each replay with apitrace's own on llvmpipe.
func TestPrograms(t *testing.T) {
	for _, p := range programs() {
		t.Run(p.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			os.Mkdir("reference", 0o777)
			onLLVMpipe(t, slices.Concat([]string{"apitrace", "trace", "--api", p.api, "--output", "a.trace"}, p.command)...)
			onLLVMpipe(t, "eglretrace", "-s", "reference/", "a.trace")
			for _, c := range p.checks {
				command := exec.Command(glvkPath, "replay", "a.trace", "--validate", "--frames", c.frames, "--compare", "reference", "--psnr", c.psnr)
				command.Env = append(os.Environ(), environments[c.device]...)
				result := finish(t, command).expect(t, 0)
				if t.Logf("%v, frames %s: %s", c.device, c.frames, result.stdout); unexpected(result.stderr) {
					t.Error(result.stderr)
				}
			}
		})
	}
}

func TestParticlesAreLLVMpipes(t *testing.T) {
	particles, _ := filepath.Abs("../../examples/particles.trace")
	t.Chdir(t.TempDir())
	os.Mkdir("reference", 0o777)
	onLLVMpipe(t, "eglretrace", "-s", "reference/", "-S", "1-150/frame", "-D", "150", particles)
	result := glvk(t, "replay", particles, "--validate", "--frames", "2-5", "--compare", "reference", "--psnr", "40").expect(t, 0)
	if t.Log(result.stdout); unexpected(result.stderr) {
		t.Error(result.stderr)
	}
}

var environments = map[gputest.Device][]string{
	gputest.Fallbacks:   {"GLVK_DISABLE=all"},
	gputest.SwiftShader: {"GLVK_DEVICE=swiftshader", "VK_ICD_FILENAMES=" + gputest.SwiftShaderManifest},
}

// unexpected looks for any warning but love's: it resets each of the texture units that llvmpipe has.
func unexpected(stderr string) bool {
	return slices.ContainsFunc(strings.Split(stderr, "\n"), func(line string) bool {
		return strings.HasPrefix(line, "glvk: ") && !strings.Contains(line, "glActiveTexture")
	})
}
