package driver_test

import (
	"debug/elf"
	"encoding/binary"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// program32 writes the header of a 32-bit program, and returns its path.
func program32(t *testing.T) string {
	header := elf.Header32{Type: uint16(elf.ET_EXEC), Machine: uint16(elf.EM_386), Version: uint32(elf.EV_CURRENT)}
	copy(header.Ident[:], append([]byte(elf.ELFMAG), byte(elf.ELFCLASS32), byte(elf.ELFDATA2LSB), byte(elf.EV_CURRENT)))
	path := filepath.Join(t.TempDir(), "old")
	content, err := binary.Append(nil, binary.LittleEndian, header)
	if err := errors.Join(err, os.WriteFile(path, content, 0o755)); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestRunReportsWhatHappened(t *testing.T) {
	for _, c := range []struct {
		name     string
		settings []string
		command  []string
		status   int
		says     string
	}{
		{"the program's status", nil, []string{"--", "sh", "-c", "exit 42"}, 42, ""},
		{"flags after the program are its own", nil, []string{"sh", "-c", `echo "$0" >&2`, "--record"}, 0, "--record"},
		{"the library path is kept", []string{"LD_LIBRARY_PATH=/own"}, []string{"sh", "-c", "echo $LD_LIBRARY_PATH >&2"}, 0, driverDir + ":/own"},
		{"preloads are kept", []string{"LD_PRELOAD=libm.so.6"}, []string{"sh", "-c", "echo $LD_PRELOAD >&2"}, 0, "glvk.so.0:libm.so.6"},
		{"no program", nil, nil, 2, "expected a program"},
		{"a missing program", nil, []string{"no-such-program"}, 127, "cannot run no-such-program"},
		{"a file that is no program", nil, []string{"testdata/egl.c"}, 126, "permission denied"},
		{"a missing driver", []string{"GLVK_DRIVER_DIR=" + t.TempDir()}, []string{"true"}, 1, "make install"},
		{"glvk alone, as go install leaves it", []string{"GLVK_DRIVER_DIR="}, []string{"true"}, 1, "`go install` cannot build it: install glvk's package"},
		{"a 32-bit program", nil, []string{program32(t)}, 126, "32-bit"},
		{"an unknown API", nil, []string{"--record", "x.trace", "--api", "wgl", "true"}, 2, "egl or glx"},
		{"an unknown setting", []string{"GLVK_THREAD=0"}, []string{filepath.Join(bin, "egl"), "fences"}, 0, `GLVK_THREAD is on or off, not "0"`},
		{"no apitrace", []string{"PATH=" + bin}, []string{"--record", "x.trace", "egl"}, 1, "apt-get install apitrace"},
		{"nowhere to record", nil, []string{"--record", "/no/such/x.trace", "true"}, 1, "cannot record to /no/such/x.trace"},
	} {
		stderr, status := glvkRun(t, c.settings, c.command...)
		if status.ExitStatus() != c.status || !strings.Contains(stderr, c.says) {
			t.Errorf("%s: status %d and %q, want %d and %q", c.name, status.ExitStatus(), stderr, c.status, c.says)
		}
	}
}

func TestSignalEndsTheProgramItself(t *testing.T) {
	if _, status := glvkRun(t, nil, "sh", "-c", "kill -TERM $$"); status.Signal() != syscall.SIGTERM {
		t.Errorf("wait status %#x, want death by SIGTERM", status)
	}
}

func TestDriverIsFoundBesideALinkedExecutable(t *testing.T) {
	prefix := t.TempDir()
	for _, command := range [][]string{
		{"mkdir", "bin", "lib"}, {"cp", filepath.Join(bin, "glvk"), "bin"}, {"ln", "-s", driverDir, "lib/glvk"},
		{"ln", "-s", "bin/glvk", "link"}, {"./link", "run", filepath.Join(bin, "egl"), "default_display_needs_no_server"},
	} {
		step := exec.Command(command[0], command[1:]...)
		step.Dir, step.Env = prefix, append(os.Environ(), "GLVK_DRIVER_DIR=", "GLVK_CACHE=off", "DISPLAY=")
		if output, err := step.CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", command, err, output)
		}
	}
}

// Both cases check GL_RENDERER, which tells glvk from the system's driver.
func TestLauncherMayReplaceALoaderVariable(t *testing.T) {
	settings := []string{startX(t)}
	for _, variable := range []string{"LD_LIBRARY_PATH=/own", "LD_PRELOAD=libm.so.6"} {
		for program, name := range map[string]string{"egl": "default_display_needs_no_server", "window": "glx_visual"} {
			if stderr, status := glvkRun(t, settings, "env", variable, filepath.Join(bin, program), name); status != 0 || stderr != "" {
				t.Errorf("%s with %s: wait status %#x, and it printed:\n%s", program, variable, status, stderr)
			}
		}
	}
}

func TestDriverFolderWithASpace(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "my driver")
	if err := os.Symlink(driverDir, dir); err != nil {
		t.Fatal(err)
	}
	setting := "GLVK_DRIVER_DIR=" + dir
	runCase(t, "egl", "default_display_needs_no_server", setting)
	if stderr, _ := glvkRun(t, []string{setting}, "env", "LD_LIBRARY_PATH=", "true"); !strings.Contains(stderr, "libGLX_glvk") {
		t.Errorf("the driver was lost, and the loader printed only %q", stderr)
	}
}

func TestSanitizedProgramStarts(t *testing.T) {
	if err := runAll(compiler("reopen.c", "sanitized", "-fsanitize=address")); err != nil {
		t.Fatal(err)
	}
	runCase(t, "sanitized", "dlclose_and_reopen", "ASAN_OPTIONS=detect_leaks=0", "GLVK_VALIDATE=")
}

func TestRecord(t *testing.T) {
	file := filepath.Join(t.TempDir(), "drawing.trace")
	stderr, status := glvkRun(t, nil, "--record", file, "--", filepath.Join(bin, "egl"), "default_display_needs_no_server")
	calls, err := exec.Command("apitrace", "dump", "-v", file).CombinedOutput()
	if status != 0 || err != nil || !strings.Contains(string(calls), "glDrawArrays(") || !strings.Contains(string(calls), "glvk") {
		t.Errorf("wait status %#x, %v:\n%s\n%s", status, err, stderr, calls)
	}
}
