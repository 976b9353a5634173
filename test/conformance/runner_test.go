package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// fakeDEQP prints what dEQP prints, and lets each case's name choose its fate.
const fakeDEQP = `#!/bin/sh
while read -r name; do
	echo "Test case '$name'.."
	case $name in
	*crash) kill -SEGV $$ ;;
	*hang) sleep 60 ;;
	*invalid) echo "Validation Error: [ VUID-vkCmdDraw-None-02699 ]"; echo "  Pass (Pass)" ;;
	*teardown) echo "  Pass (Pass)"; exit 3 ;;
	*fail) echo "  Fail (Image comparison failed)" ;;
	*unsupported) echo "  NotSupported (No extension)" ;;
	*) echo "  Pass (Pass)" ;;
	esac
done <"${1#*=}"
echo DONE!
`

func TestDEQPRunGoesOnAfterEveryKindOfEnd(t *testing.T) {
	names := []string{"a.pass", "a.crash", "a.fail", "a.hang", "a.unsupported", "a.invalid", "a.teardown", "b.pass"}
	want := []status{pass, crash, fail, timeout, unsupported, fail, crash, pass}
	build := t.TempDir()
	for path, text := range map[string]string{
		"modules/gles2/deqp-gles2": fakeDEQP,
		"CMakeCache.txt":           "CMAKE_HOME_DIRECTORY:INTERNAL=" + build + "\n",
		"external/openglcts/data/mustpass/gles/aosp_mustpass/main/gles2-main.txt": strings.Join(names, "\n"),
	} {
		path = filepath.Join(build, path)
		os.MkdirAll(filepath.Dir(path), 0o777)
		if err := os.WriteFile(path, []byte(text), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	o := options{target: target{driver: "llvmpipe", timeout: 2 * time.Second}, deqp: build, sample: 1, jobs: 1, results: filepath.Join(build, "results.tsv")}

	o.filter = `a\.pass`
	if err := o.run(t.Context(), "gles2"); err != nil {
		t.Fatal(err)
	}
	o.filter, o.resume = "", true
	if err := o.run(t.Context(), "gles2"); err == nil || !strings.Contains(err.Error(), "5 failures") {
		t.Errorf("want 5 unknown failures, got %v", err)
	}
	results, err := readResults(o.results)
	if err != nil {
		t.Fatal(err)
	}
	for i, name := range names {
		if results[name].status != want[i] {
			t.Errorf("%s: %+v, want %s", name, results[name], want[i])
		}
	}
	if table, _ := os.ReadFile(o.results); strings.Count(string(table), "\n") != len(names) {
		t.Errorf("a case ran twice:\n%s", table)
	}
}

func TestKnownFailuresApplyToTheirDevice(t *testing.T) {
	if _, err := parseKnown(knownFailures, "lavapipe"); err != nil {
		t.Error(err)
	}
	if _, err := parseKnown("\ta.b\n", "lavapipe"); err == nil {
		t.Error("a name with no cause was accepted")
	}
	results := map[string]result{"a.b": {status: fail}, "c.d": {status: crash}, "axb": {status: fail}}
	for device, want := range map[string]int{"lavapipe": 2, "swiftshader": 1} {
		known, _ := parseKnown("cause: one\n\ta.*\ncause: two\nonly: swiftshader\n\tc.d\n", device)
		var out strings.Builder
		if got := summarize(&out, []string{"a.b", "c.d", "axb"}, results, known); got != want {
			t.Errorf("%s: %d unexpected failures, want %d:\n%s", device, got, want, &out)
		}
	}
}

func TestSampleIsNearItsRate(t *testing.T) {
	count := 0
	for i := range 10000 {
		if sampled(fmt.Sprintf("group.case_%d", i), 10) {
			count++
		}
	}
	if count < 850 || count > 1150 {
		t.Errorf("one in ten of 10000 chose %d", count)
	}
}

func TestSkipsAreSortedByTheirCause(t *testing.T) {
	for output, want := range map[string]status{
		"Test requires GL_ARB_window_pos":                           fixedFunction,
		"Test requires unsupported extension GL_ARB_compute_shader": laterVersion,
		"Failed to create waffle_context for OpenGL ES 3.1 Context": laterVersion,
		"Failed to create waffle_context for OpenGL ES 3.0 Context": unsupported,
		"Test requires GL_ARB_texture_buffer_object":                unsupported,
		"": unsupported,
	} {
		if got := sortSkip(output); got != want {
			t.Errorf("%q is sorted as %s, want %s", output, got, want)
		}
	}
}
