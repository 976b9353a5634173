package driver_test

import (
	"bytes"
	"debug/elf"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/internal/testkit/desktop"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func build(t *testing.T, commands ...[]string) {
	t.Helper()
	if err := runAll(commands...); err != nil {
		t.Fatal(err)
	}
}

func TestToolkitsOnX(t *testing.T) {
	build(t, compiler("desktop.c", "desktop"))
	t.Run("strict", func(t *testing.T) {
		stderr, status := glvkRun(t, []string{startX(t), "GLVK_STRICT=1"}, filepath.Join(bin, "desktop"), "glx_window_goes_with_its_x_window")
		if status != 0 || stderr != "" {
			t.Errorf("wait status %#x, and it printed:\n%s", status, stderr)
		}
	})
	// Some cases end their server.
	for _, name := range casesOf(t, "desktop") {
		t.Run(name, func(t *testing.T) {
			x := desktop.X(t)
			runCase(t, "desktop", name, x.Setting, fmt.Sprint("SERVER_PID=", x.PID))
		})
	}
}

func TestWayland(t *testing.T) {
	protocols, err := exec.Command("pkg-config", "--variable=pkgdatadir", "wayland-protocols").Output()
	if err != nil {
		t.Fatalf("there is no wayland-protocols: %v", err)
	}
	protocol := filepath.Join(strings.TrimSpace(string(protocols)), "stable/xdg-shell/xdg-shell.xml")
	code := filepath.Join(bin, "xdg-shell.c")
	build(t, []string{"wayland-scanner", "client-header", protocol, filepath.Join(bin, "xdg-shell.h")},
		[]string{"wayland-scanner", "private-code", protocol, code},
		compiler("wayland.c", "wayland", "-Wno-unused-parameter", "-I"+bin, code, "-lwayland-client", "-lwayland-egl"))
	x := desktop.X(t)
	compositor := desktop.Wayland(t, x)
	runCases(t, "wayland", x.Setting, compositor.Setting, fmt.Sprint("COMPOSITOR_PID=", compositor.PID))
}

func TestImages(t *testing.T) {
	build(t, compiler("image.c", "image"))
	runCases(t, "image")
}

func TestServers(t *testing.T) {
	build(t, compiler("server.c", "server"))
	runCases(t, "server")

	lavapipe, _ := filepath.Glob("/usr/share/vulkan/icd.d/lvp_icd*.json")
	manifests := strings.Join(append(lavapipe, gputest.SwiftShaderManifest), ":")
	stderr, status := glvkRun(t, []string{"GLVK_DEVICE=", "DEVICES=2", "VK_ICD_FILENAMES=" + manifests}, filepath.Join(bin, "server"), "each_device_draws")
	if status != 0 || strings.Count(stderr, "\n") != 1 || !strings.Contains(stderr, "one device at a time") {
		t.Errorf("with two devices: wait status %#x, and it printed:\n%s", status, stderr)
	}
}

func TestDriverLinksNoWindowSystem(t *testing.T) {
	for _, library := range []string{"libEGL_glvk.so.0", "libglvk-core.so"} {
		file, err := elf.Open(filepath.Join(driverDir, library))
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		needed, err := file.ImportedLibraries()
		if err != nil || !slices.Contains(needed, "libc.so.6") || slices.ContainsFunc(needed, func(name string) bool {
			return strings.HasPrefix(name, "libX") || strings.HasPrefix(name, "libxcb") || strings.HasPrefix(name, "libwayland")
		}) {
			t.Errorf("%s needs %v (%v)", library, needed, err)
		}
	}
}

func TestGoHost(t *testing.T) {
	host := filepath.Join(bin, "gohost")
	build(t, []string{"go", "build", "-o", host, "./testdata/gohost"})
	stderr, status := glvkRun(t, []string{"GLVK_LOG=off", "GLVK_VALIDATE="}, host, "stress")
	if status != 0 || stderr != "" {
		t.Errorf("wait status %#x, and it printed:\n%s", status, stderr)
	}
	stderr, status = glvkRun(t, nil, host, "panic")
	if status.ExitStatus() != 2 || !strings.Contains(stderr, "nil pointer dereference") || !strings.Contains(stderr, "gohost/main.go") {
		t.Errorf("after a panic: wait status %#x, and it printed:\n%s", status, stderr)
	}
}

// The first glvk is built for X11, and hands over to its twin.
func TestReplayInAWaylandWindow(t *testing.T) {
	build(t, []string{"go", "build", "-tags", "wayland", "-o", filepath.Join(driverDir, "glvk-wayland"), "../../cmd/glvk"})
	command := exec.Command(filepath.Join(bin, "glvk"), "replay", "--window", "--validate", "--frames", "1-3", "../../examples/demo.trace")
	command.Env = append(os.Environ(), desktop.Wayland(t, desktop.X(t)).Setting, "DISPLAY=", "WAYLAND_DEBUG=client", "XDG_RUNTIME_DIR="+bin,
		"GLVK_DRIVER_DIR="+driverDir, "GLVK_DEVICE=lavapipe", "GLVK_CACHE=off")
	output, err := command.CombinedOutput()
	if frames := regexp.MustCompile(`wl_surface[@#]\d+\.frame\(`).FindAll(output, -1); err != nil || len(frames) == 0 || !bytes.Contains(output, []byte(".attach(wl_buffer")) {
		t.Errorf("%v, after %d paced frames:\n%s", err, len(frames), output)
	}
}
