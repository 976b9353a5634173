//go:build ports

package ports_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
	"time"
)

// machine is an architecture to build and run programs for.
type machine struct {
	name, triplet, compiler, loaderName string
	packages                            []string
}

var (
	// mesa is this machine with its own GL, which gives the pictures to compare with.
	mesa  = &machine{"amd64", "x86_64-linux-gnu", "cc", "ld-linux-x86-64.so.2", nil}
	i386  = &machine{"i386", "i386-linux-gnu", "i686-linux-gnu-gcc", "ld-linux.so.2", []string{"glvk_*_amd64.deb", "glvk-driver_*_i386.deb"}}
	arm64 = &machine{"arm64", "aarch64-linux-gnu", "aarch64-linux-gnu-gcc", "ld-linux-aarch64.so.1", []string{"glvk_*_arm64.deb"}}
)

// work lasts for all the tests.
var work string

func TestMain(m *testing.M) {
	var err error
	if work, err = os.MkdirTemp("", "glvk-ports"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(work)
	m.Run()
}

func eachPort(t *testing.T, test func(*testing.T, *machine)) {
	for _, m := range []*machine{i386, arm64} {
		t.Run(m.name, func(t *testing.T) { test(t, m) })
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// emulatorNote is what this machine's loader says as it starts the emulator under an arm64 `glvk run`.
var emulatorNote = regexp.MustCompile(`(?m)^ERROR: ld.so: object '.*/arm64/usr/lib/glvk/.*\n`)

// output runs a command that must succeed with nothing on standard error.
func output(t *testing.T, command *exec.Cmd) []byte {
	t.Helper()
	var stderr bytes.Buffer
	command.Stderr = &stderr
	stdout, err := command.Output()
	if err != nil || len(emulatorNote.ReplaceAll(stderr.Bytes(), nil)) > 0 {
		t.Fatalf("%v: %v\n%s", command.Args, err, &stderr)
	}
	return stdout
}

func unpack(t *testing.T, pattern, folder string) {
	files, _ := filepath.Glob(filepath.Join("../../dist", pattern))
	if len(files) != 1 {
		t.Fatalf("dist/ has %d of %s: run `make test-ports`", len(files), pattern)
	}
	output(t, exec.Command("dpkg-deb", "--extract", files[0], folder))
}

// prefix returns where the machine's packages are unpacked.
func (m *machine) prefix(t *testing.T) string {
	folder := filepath.Join(work, m.name)
	if _, err := os.Stat(folder); err != nil {
		for _, pattern := range m.packages {
			unpack(t, pattern, folder)
		}
	}
	return filepath.Join(folder, "usr")
}

func (m *machine) root() string {
	if m == mesa {
		return "/"
	}
	return filepath.Join(os.Getenv("SYSROOTS"), m.name)
}

func (m *machine) libraries() string { return filepath.Join(m.root(), "usr/lib", m.triplet) }

func (m *machine) loader() string { return filepath.Join(m.libraries(), m.loaderName) }

// vulkanManifest returns a file that leads to the machine's lavapipe.
func (m *machine) vulkanManifest(t *testing.T) string {
	path := filepath.Join(work, m.name+".json")
	must(t, os.WriteFile(path, fmt.Appendf(nil, `{"file_format_version": "1.0.0", "ICD": {"api_version": "1.3.0", "library_path": %q}}`,
		filepath.Join(m.libraries(), "libvulkan_lvp.so")), 0o666))
	return path
}

func (m *machine) compile(t *testing.T, name string, arguments ...string) string {
	path := filepath.Join(t.TempDir(), name)
	output(t, exec.Command(m.compiler, slices.Concat(
		[]string{"--sysroot", m.root(), "-std=gnu2x", "-D_GNU_SOURCE", "-O1", "-Wall", "-Wextra", "-Werror", "-o", path},
		arguments, []string{"-Wl,--as-needed,--dynamic-linker," + m.loader() + ",-rpath-link," + m.libraries(), "-lEGL", "-lm", "-pthread"})...))
	return path
}

// start returns the words that start one of the machine's programs. Some x86-64 kernels run no 32-bit ones.
func (m *machine) start(arguments ...string) []string {
	switch {
	case m == arm64:
		return append([]string{"qemu-aarch64", "-cpu", "cortex-a72", "-L", m.root()}, arguments...)
	case m == i386 && exec.Command(m.loader(), "--version").Run() != nil:
		if signalsMixThreads() {
			return append([]string{"qemu-i386", "-E", "GODEBUG=asyncpreemptoff=1"}, arguments...)
		}
		return append([]string{"qemu-i386"}, arguments...)
	}
	return arguments
}

// signalsMixThreads reports whether qemu-i386 is Debian 12's, in which a thread may return from a signal's handler with
// another's thread-local storage. Go must then do without signals.
func signalsMixThreads() bool {
	version, _ := exec.Command("qemu-i386", "--version").Output()
	return bytes.Contains(version, []byte("version 7."))
}

func (m *machine) emulated() bool { return len(m.start()) > 0 }

// command runs one of the machine's programs under its `glvk run`, or on Mesa.
func (m *machine) command(t *testing.T, arguments ...string) *exec.Cmd {
	return m.run(t, m.start(arguments...)...)
}

// run is command for words that need no emulator.
func (m *machine) run(t *testing.T, arguments ...string) *exec.Cmd {
	settings := []string{"DISPLAY=", "XDG_RUNTIME_DIR=" + work, "GLVK_CACHE=off", "GLVK_DRIVER_DIR=", "GLVK_DEVICE=lavapipe"}
	if m == mesa {
		settings = append(settings, "EGL_PLATFORM=surfaceless", "LIBGL_ALWAYS_SOFTWARE=1", "MESA_SHADER_CACHE_DISABLE=true")
	} else {
		if arguments = slices.Concat([]string{filepath.Join(m.prefix(t), "bin/glvk"), "run", "--"}, arguments); m == arm64 {
			arguments = m.start(arguments...)
		}
		settings = append(settings, "LD_LIBRARY_PATH="+m.libraries(), "VK_ICD_FILENAMES="+m.vulkanManifest(t))
	}
	deadline, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	t.Cleanup(cancel)
	command := exec.CommandContext(deadline, arguments[0], arguments[1:]...)
	command.Env = append(os.Environ(), settings...)
	return command
}
