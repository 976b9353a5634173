package replay_test

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/gputest"
)

var full = flag.Bool("full", false, "replay all of glmark2's scenes, and also glmark2, mpv, kitty and love, which must be installed")

// program is a real program to record on llvmpipe.
type program struct {
	name, api string
	command   []string
}

func programs() []program {
	if !*full {
		command := []string{"glmark2-es2", "--size", "160x120", "-b", ":nframes=2"}
		for _, scene := range []string{"build:use-vbo=false", "texture:texture-filter=mipmap", "buffer:update-method=map", "desktop:effect=shadow", "ideas", "shadow"} {
			command = append(command, "-b", scene)
		}
		return []program{{"glmark2-es2", "egl", command}}
	}
	game, _ := filepath.Abs("testdata/love")
	scenes := []string{"--size", "320x240", "-b", ":nframes=4"}
	return []program{
		{"glmark2-es2", "egl", append([]string{"glmark2-es2"}, scenes...)},
		{"glmark2", "gl", append([]string{"glmark2"}, scenes...)},
		{"mpv", "egl", strings.Fields("mpv --no-config --really-quiet --vo=gpu --gpu-sw --gpu-context=x11egl --profile=gpu-hq --osd-level=3 " +
			"--ao=null --frames=6 --framedrop=no --geometry=480x360 av://lavfi:testsrc2=size=320x240")},
		{"kitty", "gl", []string{"kitty", "--config", "NONE", "-o", "remember_window_size=no", "-o", "initial_window_width=480", "-o", "initial_window_height=300",
			"sh", "-c", `ls --color /usr; printf '\033[1;31mbold \033[4munderlined \033[42mgreen\n'; sleep 2`}},
		{"love", "gl", []string{"love", game}},
	}
}

func onLLVMpipe(t *testing.T, arguments ...string) {
	t.Helper()
	command := exec.Command("xvfb-run", append([]string{"-a", "-s", "-noreset -screen 0 1024x768x24"}, arguments...)...)
	command.Env = append(os.Environ(), "LIBGL_ALWAYS_SOFTWARE=1", "GALLIUM_DRIVER=llvmpipe")
	finish(t, command).expect(t, 0)
}

// TestPrograms compares each replay with apitrace's own on llvmpipe, but for the first frame, during
// which apitrace resizes its window.
func TestPrograms(t *testing.T) {
	for _, p := range programs() {
		t.Run(p.name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			os.Mkdir("reference", 0o777)
			onLLVMpipe(t, slices.Concat([]string{"apitrace", "trace", "--api", p.api, "--output", "a.trace"}, p.command)...)
			onLLVMpipe(t, "eglretrace", "-s", "reference/", "a.trace")
			compare := func(device, psnr string) {
				t.Helper()
				result := glvk(t, "replay", "a.trace", "--validate", "--frames", "2-", "--compare", "reference", "--psnr", psnr).expect(t, 0)
				if t.Logf("%s: %s", device, result.stdout); unexpected(result.stderr) {
					t.Errorf("%s: %s", device, result.stderr)
				}
			}
			compare("lavapipe", "40")
			if *full {
				t.Setenv("GLVK_DISABLE", "all")
				compare("lavapipe with fallbacks", "40")
			}
			if p.name == "glmark2-es2" {
				// Another rasterizer differs along edges, and in how it filters textures.
				t.Setenv("GLVK_DISABLE", "")
				t.Setenv("GLVK_DEVICE", "swiftshader")
				t.Setenv("VK_ICD_FILENAMES", gputest.SwiftShaderManifest)
				compare("SwiftShader", "20")
			}
		})
	}
}

// unexpected looks for any warning but love's: it resets each of the texture units that llvmpipe has.
func unexpected(stderr string) bool {
	return slices.ContainsFunc(strings.Split(stderr, "\n"), func(line string) bool {
		return strings.HasPrefix(line, "glvk: ") && !strings.Contains(line, "glActiveTexture")
	})
}
