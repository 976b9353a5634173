package info

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

const child = "INFO_TEST_CHILD"

// The dynamic loader reads its environment once, so each set-up is described by a process of its own.
func TestMain(m *testing.M) {
	if os.Getenv(child) == "" {
		m.Run()
	} else if err := Write(os.Stdout); err != nil {
		fmt.Println("error:", err)
	}
}

// hiding returns a setting under which libraries do not load, because empty files of their names come first.
func hiding(t *testing.T, libraries ...string) string {
	folder := t.TempDir()
	for _, name := range libraries {
		if err := os.WriteFile(filepath.Join(folder, name), nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return "LD_LIBRARY_PATH=" + folder
}

func TestBrokenSetUpIsDiagnosed(t *testing.T) {
	empty := t.TempDir()
	for _, c := range []struct {
		name     string
		settings []string
		// Each is a pattern for the start of a line.
		want     []string
		unwanted string
	}{
		{
			name:     "whole",
			want:     []string{"ok +the Vulkan loader", "ok +a Vulkan 1.1 device", "ok +the validation layer", "ok +libglvnd's EGL"},
			unwanted: "error|missing +libglvnd",
		},
		{
			name: "no doubles", settings: []string{"GLVK_DISABLE=float64"},
			want:     []string{"OpenGL ES 2.0 +yes", "OpenGL .* core +yes, up to 3.3; 4.0 needs shaderFloat64"},
			unwanted: "error",
		},
		{
			name: "no loader", settings: []string{hiding(t, "libvulkan.so.1")},
			want:     []string{"missing +the Vulkan loader: install libvulkan1", "error: .*libvulkan1"},
			unwanted: `\w+ +a Vulkan 1.1 device`,
		},
		{
			name: "no driver", settings: []string{"VK_ICD_FILENAMES=" + filepath.Join(empty, "none.json")},
			want:     []string{"missing +a Vulkan 1.1 device: unset .*VK_ICD_FILENAMES.*mesa-vulkan-drivers", "error: "},
			unwanted: "missing +the Vulkan loader",
		},
		{
			name: "no such device", settings: []string{"GLVK_DEVICE=voodoo"},
			want:     []string{`\d+ +llvmpipe`, "missing +a Vulkan 1.1 device: unset GLVK_DEVICE=voodoo", "error: "},
			unwanted: ".*in use",
		},
		{
			name: "validating with no layer", settings: []string{"VK_LAYER_PATH=" + empty, "GLVK_VALIDATE=1"},
			want:     []string{"missing +the validation layer.*install vulkan-validationlayers", "error: "},
			unwanted: `\w+ +a Vulkan 1.1 device`,
		},
		{
			name: "only Vulkan",
			settings: []string{
				hiding(t, "libEGL.so.1", "libGLESv2.so.2", "libGLX.so.0", "libGL.so.1"),
				"PATH=" + empty, "VK_LAYER_PATH=" + empty, "GLVK_DRIVER_DIR=" + empty, "DISPLAY=",
			},
			want: []string{
				"missing .*install libegl1", "missing .*install libgles2", "missing .*install libglx0", "missing .*install libgl1",
				"missing .*install apitrace", "missing .*install vulkan-validationlayers", "missing .*make install", "missing .*xvfb",
			},
			unwanted: "error",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			command := exec.Command(os.Args[0])
			command.Env = append(append(os.Environ(), child+"=1", "GLVK_DEVICE=lavapipe"), c.settings...)
			output, err := command.CombinedOutput()
			if err != nil {
				t.Fatalf("%v\n%s", err, output)
			}
			has := func(pattern string) bool { return regexp.MustCompile(`(?m)^ *(` + pattern + `)`).Match(output) }
			for _, pattern := range c.want {
				if !has(pattern) {
					t.Errorf("no line matches %q in:\n%s", pattern, output)
				}
			}
			if has(c.unwanted) {
				t.Errorf("a line matches %q in:\n%s", c.unwanted, output)
			}
		})
	}
}
