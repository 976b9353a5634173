package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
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
	*abort) printf '  Pass (Pass)\nDONE!\nTest run totals:\nTest run was ABORTED!\n'; exit 1 ;;
	*fail) echo "  Fail (Image comparison failed)" ;;
	*unsupported) echo "  NotSupported (No extension)" ;;
	*) echo "  Pass (Pass)" ;;
	esac
done <"${1#*=}"
echo DONE!
`

func writeProgram(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), 0o777)); err != nil {
		t.Fatal(err)
	}
}

// fakeBuild returns a folder that is both the source and the build of a CTS with one program and one list.
func fakeBuild(t *testing.T, program, list string, names []string) string {
	build := t.TempDir()
	writeProgram(t, filepath.Join(build, program), fakeDEQP)
	writeProgram(t, filepath.Join(build, "CMakeCache.txt"), "CMAKE_HOME_DIRECTORY:INTERNAL="+build+"\n")
	writeProgram(t, filepath.Join(build, "external/openglcts/data/mustpass", list), strings.Join(names, "\n"))
	return build
}

func TestDEQPRunGoesOnAfterEveryKindOfEnd(t *testing.T) {
	names := []string{"a.pass", "a.crash", "a.fail", "a.hang", "a.unsupported", "a.invalid", "a.teardown", "a.abort", "b.pass"}
	want := []status{pass, crash, fail, timeout, unsupported, fail, crash, fail, pass}
	build := fakeBuild(t, "modules/gles2/deqp-gles2", "gles/aosp_mustpass/main/gles2-main.txt", names)
	o := options{target: target{driver: "llvmpipe", timeout: 2 * time.Second}, deqp: build, sample: 1, jobs: 1, results: filepath.Join(build, "results.tsv")}

	o.filter = `a\.pass`
	if err := o.run(t.Context(), "gles2"); err != nil {
		t.Fatal(err)
	}
	o.filter, o.resume = "", true
	if err := o.run(t.Context(), "gles2"); err == nil || !strings.Contains(err.Error(), "6 failures") {
		t.Errorf("want 6 unknown failures, got %v", err)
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
		if got := summarize(&out, []string{"a.b", "c.d", "axb"}, results, nil, known); got != want {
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

func TestGLCTSServesEachList(t *testing.T) {
	for name, list := range map[string]string{
		"KHR-GL33":   "gl/khronos_mustpass/main/gl33-master.txt",
		"KHR-GLES3":  "gles/khronos_mustpass/main/gles3-khr-main.txt",
		"dEQP-GLES3": "gles/aosp_mustpass/main/gles3-master.txt",
		"gles2":      "gles/aosp_mustpass/main/gles2-master.txt",
	} {
		build := fakeBuild(t, "external/openglcts/modules/glcts", list, []string{"a.pass"})
		o := options{target: target{driver: "llvmpipe", timeout: time.Minute}, deqp: build, sample: 1, jobs: 1, results: filepath.Join(build, "results.tsv")}
		err := o.run(t.Context(), name)
		if results, _ := readResults(o.results); err != nil || results["a.pass"].status != pass {
			t.Errorf("%s: %v, %v", name, results, err)
		}
	}
}

func TestMissingPartsAreNamed(t *testing.T) {
	o := options{deqp: fakeBuild(t, "modules/gles2/deqp-gles2", "other.txt", nil), sample: 1}
	for name, want := range map[string]string{
		"KHR-GL46": "needs external/openglcts/modules/glcts",
		"gles2":    "no must-pass list for dEQP-GLES2",
		"gl33":     "KHR-GL33",
		"":         "no suite",
	} {
		if err := o.run(t.Context(), name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q in it", name, err, want)
		}
	}
}

func TestEarlierResultsChooseCases(t *testing.T) {
	build := fakeBuild(t, "modules/gles2/deqp-gles2", "gles/aosp_mustpass/main/gles2-main.txt", strings.Fields("a b c d e"))
	earlier := filepath.Join(build, "earlier.tsv")
	writeProgram(t, earlier, "a\tpass\t\nb\tfail\t\nc\tunsupported\t\nd\ttimeout\t\n")
	peer, _ := readResults(earlier)
	for want, o := range map[string]*options{
		"a":         {against: earlier},
		"b d":       {failed: earlier},
		"b c d":     {missed: earlier},
		"a b c d e": {peer: earlier},
		"c":         {filter: "[bc]", skip: "b"},
	} {
		o.deqp, o.sample = build, 1
		s, err := o.openSuite("gles2")
		if err != nil {
			t.Fatal(err)
		}
		if got, err := o.choose(s, peer); err != nil || !slices.Equal(got, strings.Fields(want)) {
			t.Errorf("got %v, %v, want %s", got, err, want)
		}
	}
}

func TestCallerChoosesTheBuildOfADevice(t *testing.T) {
	for chosen, kept := range map[string]bool{"/other/lvp_icd.json": true, "/other/radeon_icd.json": false, "/a.json:/b/lvp_icd.json": false} {
		t.Setenv("VK_ICD_FILENAMES", chosen)
		target := target{driver: "zink", device: "lavapipe", timeout: time.Minute}
		var got string
		err := errors.Join(target.prepare(), target.run(t.Context(), "", []string{"printenv", "VK_ICD_FILENAMES"}, func(line string) bool {
			got = line
			return false
		}))
		if err != nil || (got == chosen) != kept {
			t.Errorf("with %s, the suite got %s (%v)", chosen, got, err)
		}
	}
}
