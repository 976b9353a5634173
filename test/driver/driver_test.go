// Package driver_test runs the C programs in testdata under `glvk run`.
package driver_test

import (
	"bytes"
	"cmp"
	"context"
	"debug/elf"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/glvk/glvk/internal/testkit/desktop"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// bin holds glvk and the test programs, and driverDir the driver.
var bin, driverDir string

func TestMain(m *testing.M) {
	status, err := buildAndRun(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
	}
	os.Exit(status)
}

func buildAndRun(m *testing.M) (status int, err error) {
	prefix, err := os.MkdirTemp("", "glvk-driver-test")
	if err != nil {
		return 1, err
	}
	defer os.RemoveAll(prefix)
	bin = filepath.Join(prefix, "bin")
	if driverDir, err = filepath.Abs(cmp.Or(os.Getenv("GLVK_DRIVER_DIR"), "../../lib/glvk")); err != nil {
		return 1, err
	}
	commands := [][]string{
		{"make", "-C", "../../driver", "OUT=" + driverDir},
		{"go", "build", "-o", filepath.Join(bin, "glvk"), "../../cmd/glvk"},
	}
	for _, program := range []string{"egl", "stream", "legacy", "host", "reopen", "window"} {
		commands = append(commands, compiler(program+".c", program))
	}
	commands = append(commands, compiler("es1.c", "es1", "-lGLESv1_CM"))
	if err := runAll(commands...); err != nil {
		return 1, err
	}
	return m.Run(), nil
}

// compiler returns the command that builds a file of testdata into bin.
func compiler(source, output string, flags ...string) []string {
	return slices.Concat(
		[]string{"cc", "-std=gnu2x", "-D_GNU_SOURCE", "-Wall", "-Wextra", "-Werror", "-o", filepath.Join(bin, output), "testdata/" + source},
		flags, []string{"-Wl,--as-needed", "-lEGL", "-lOpenGL", "-lGLX", "-lX11", "-lm", "-pthread"})
}

func runAll(commands ...[]string) error {
	for _, command := range commands {
		if output, err := exec.Command(command[0], command[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, output)
		}
	}
	return nil
}

// glvkRun runs `glvk run` on lavapipe under the validation layer, with no X server unless settings names one.
func glvkRun(t *testing.T, settings []string, arguments ...string) (stderr string, status syscall.WaitStatus) {
	t.Helper()
	deadline, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	command := exec.CommandContext(deadline, filepath.Join(bin, "glvk"), append([]string{"run"}, arguments...)...)
	command.Env = append(os.Environ(), "GLVK_DRIVER_DIR="+driverDir, "GLVK_DEVICE=lavapipe", "GLVK_VALIDATE=1",
		"GLVK_CACHE=off", "GLVK_LOG=warn", "DISPLAY=", "XDG_RUNTIME_DIR="+bin)
	command.Env = append(command.Env, settings...)
	var output bytes.Buffer
	command.Stderr = &output
	if err := command.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}
	return output.String(), command.ProcessState.Sys().(syscall.WaitStatus)
}

// expectedLogs matches all that a case prints. Any other case must be silent.
var expectedLogs = map[string]string{
	"missing_functions_resolve_and_fail": `^.*glBegin is not part.*compatibility profile\n.*glPointSize is not part.*desktop OpenGL\n.*glGenPathsNV is not part.*GL_NV_path_rendering\n$`,
	"es1_lacks_other_apis":               `^.*glCreateProgram is not part.*OpenGL ES 2.0\n.*glBegin is not part.*compatibility profile\n$`,
	"bad_pointer_is_an_error":            `^.*glGetIntegerv was abandoned`,
	"panic_on_the_worker_is_an_error":    `^.*glGetIntegerv was abandoned`,
	"panic_in_egl_is_an_error":           `^.*eglCreatePbufferSurface was abandoned`,
	"egl_offers_only_es2":                `^(.*needs transform feedback.*\n){2}$`,
	"glx_offers_only_es2":                `^(.*needs transform feedback.*\n){2}$`,
	"glx_window_goes_with_its_x_window":  `^.*not portable \[destroyed-window\].*\n$`,
	"client_memory_in_fixed_function_gl": `^.*glBegin is dropped.*\n$`,
	"failed_bind_leaves_client_indices":  `^.*not portable \[client-indices\].*\n$`,
	"forked_child_is_refused":            `^glvk: .*forked.*\n$`,
}

// strictCases need an error of the specification that is otherwise tolerated.
var strictCases = map[string]bool{"failed_bind_leaves_client_indices": true}

func runCase(t *testing.T, program, name string, settings ...string) {
	t.Helper()
	if strictCases[name] {
		settings = append([]string{"GLVK_STRICT=1"}, settings...)
	}
	stderr, status := glvkRun(t, settings, "--", filepath.Join(bin, program), name)
	if status != 0 || !regexp.MustCompile(cmp.Or(expectedLogs[name], "^$")).MatchString(stderr) {
		t.Errorf("%s %s: wait status %#x, and it printed:\n%s", program, name, status, stderr)
	}
}

func casesOf(t *testing.T, program string) []string {
	t.Helper()
	names, err := exec.Command(filepath.Join(bin, program)).Output()
	if err != nil || len(names) == 0 {
		t.Fatalf("%s lists no cases: %v", program, err)
	}
	return strings.Fields(string(names))
}

func runCases(t *testing.T, program string, settings ...string) {
	for _, name := range casesOf(t, program) {
		t.Run(name, func(t *testing.T) { runCase(t, program, name, settings...) })
	}
}

// startX starts an X server for the test, and returns the setting that leads to it.
func startX(t *testing.T) string { return desktop.X(t).Setting }

func TestEGL(t *testing.T)     { runCases(t, "egl") }
func TestStream(t *testing.T)  { runCases(t, "stream") }
func TestLegacy(t *testing.T)  { runCases(t, "legacy") }
func TestES1(t *testing.T)     { runCases(t, "es1") }
func TestHosts(t *testing.T)   { runCases(t, "host") }
func TestReopen(t *testing.T)  { runCases(t, "reopen") }
func TestWindows(t *testing.T) { runCases(t, "window", startX(t)) }

// The program brings a Vulkan loader of its own, which the driver then finds by its soname.
func TestLostDevice(t *testing.T) {
	loader, err := exec.Command("cc", "-print-file-name=libvulkan.so.1").Output()
	if err == nil {
		define := fmt.Sprintf("-DREAL_LOADER=%q", bytes.TrimSpace(loader))
		err = runAll(
			compiler("loader.c", "libvulkan.so.1", "-shared", "-fPIC", "-Wl,-soname,libvulkan.so.1", define),
			compiler("reset.c", "reset", filepath.Join(bin, "libvulkan.so.1"), "-Wl,-rpath,$ORIGIN"))
	}
	if err != nil {
		t.Fatal(err)
	}
	runCases(t, "reset", startX(t))
}

func TestStreamWithoutWorker(t *testing.T) {
	runCase(t, "stream", "client_memory_in_es", "GLVK_THREAD=off")
}

func TestSignalsStayOnTheHostsThreads(t *testing.T) {
	runCase(t, "host", "own_signal_handlers", "GLVK_VALIDATE=")
}

func TestForkedChildRunsTheHostsExitHandlers(t *testing.T) {
	runCase(t, "host", "forked_child_exits_through_every_handler", "GLVK_VALIDATE=")
}

func TestSwiftShader(t *testing.T) {
	settings := []string{"GLVK_DEVICE=swiftshader", "VK_ICD_FILENAMES=" + gputest.SwiftShaderManifest}
	runCase(t, "egl", "threads_share_objects", settings...)
	runCase(t, "host", "forked_child_exits_through_every_handler", append(settings, "GLVK_VALIDATE=")...)
	runCase(t, "window", "egl_window", append(settings, startX(t))...)
}

// The vendor library is preloaded, so any other name of its own could replace one of the host's.
func TestLibrariesExportOnlyTheirEntryPoints(t *testing.T) {
	for library, want := range map[string][]string{
		"libGLX_glvk.so.0": {"__egl_Main", "__glx_Main"},
		"libglvk-core.so":  {"glvkCall", "glvkExecute", "glvkNextMessage", "glvkSettle"},
	} {
		file, err := elf.Open(filepath.Join(driverDir, library))
		if err != nil {
			t.Fatal(err)
		}
		defer file.Close()
		symbols, err := file.DynamicSymbols()
		var exported []string
		for _, symbol := range symbols {
			if symbol.Section != elf.SHN_UNDEF && elf.ST_BIND(symbol.Info) != elf.STB_LOCAL {
				exported = append(exported, symbol.Name)
			}
		}
		if slices.Sort(exported); err != nil || !slices.Equal(exported, want) {
			t.Errorf("%s exports %v (%v), want %v", library, exported, err, want)
		}
	}
}

func TestFailureToStartHasAReasonAndNoFallback(t *testing.T) {
	settings := []string{"GLVK_DEVICE=no-such-device", startX(t)}
	for program, name := range map[string]string{"egl": "fences", "window": "glx_visual"} {
		if strictCases[name] {
			settings = append([]string{"GLVK_STRICT=1"}, settings...)
		}
		stderr, status := glvkRun(t, settings, "--", filepath.Join(bin, program), name)
		if status.ExitStatus() != 1 || !strings.Contains(stderr, "cannot start") || !strings.Contains(stderr, "no-such-device") {
			t.Errorf("%s: wait status %#x, and it printed:\n%s", program, status, stderr)
		}
	}
}
