package driver_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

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
		{"no program", nil, nil, 2, "expected a program"},
		{"a missing program", nil, []string{"no-such-program"}, 127, "cannot run no-such-program"},
		{"a file that is no program", nil, []string{"testdata/egl.c"}, 126, "permission denied"},
		{"a missing driver", []string{"GLVK_DRIVER_DIR=" + t.TempDir()}, []string{"true"}, 1, "make install"},
		{"a Go program", nil, []string{filepath.Join(bin, "glvk"), "--version"}, 0, "two Go runtimes"},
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

func TestRecord(t *testing.T) {
	file := filepath.Join(t.TempDir(), "drawing.trace")
	stderr, status := glvkRun(t, nil, "--record", file, "--", filepath.Join(bin, "egl"), "default_display_needs_no_server")
	calls, err := exec.Command("apitrace", "dump", "-v", file).CombinedOutput()
	if status != 0 || err != nil || !strings.Contains(string(calls), "glDrawArrays(") || !strings.Contains(string(calls), "glvk") {
		t.Errorf("wait status %#x, %v:\n%s\n%s", status, err, stderr, calls)
	}
}
