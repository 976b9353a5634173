package main

import (
	"maps"
	"slices"
	"strings"
	"testing"
)

func TestWhateverThePeerAlonePassesIsAMiss(t *testing.T) {
	own, peer := map[string]result{}, map[string]result{}
	for _, ours := range statuses {
		for _, peers := range statuses {
			name := "spec@" + string(peers) + "@" + string(ours)
			own[name], peer[name] = result{status: ours, detail: "needs fixed-function GL"}, result{status: peers}
		}
	}
	names := slices.Sorted(maps.Keys(own))
	check := func(knownText string, wantUnexpected int, wantLines ...string) {
		t.Helper()
		known, _ := parseKnown(knownText, "")
		var out strings.Builder
		if got := summarize(&out, names, own, peer, known); got != wantUnexpected {
			t.Errorf("%d are unexpected, want %d:\n%s", got, wantUnexpected, &out)
		}
		for _, line := range wantLines {
			if !strings.Contains(out.String(), line+"\n") {
				t.Errorf("no line %q in:\n%s", line, &out)
			}
		}
	}
	const figure = "passes 1 of the 5 that the peer passes (20.0%), and misses 4"

	// Three ways to fail beside each of the peer's five results, and one skip of what the peer passes.
	check("", 16, figure, "misses 4 in spec@pass")
	// A known cause explains a miss, which still counts.
	check("cause: c\n\tspec@pass@*\n", 12, figure, "known, 4: c")
	// Nothing is assumed of a case that either did not run.
	delete(peer, "spec@pass@pass")
	delete(own, "spec@pass@crash")
	check("", 15, "the peer has no result for 1 cases, of which 1 pass here; of the rest:", "passes 0 of the 3 that the peer passes, and misses 3")
}

func TestGroupsNameAFeature(t *testing.T) {
	for name, want := range map[string]string{
		"spec@glsl-1.30@execution@a":      "spec@glsl-1.30",
		"shaders@a.b":                     "shaders",
		"dEQP-GLES3.functional.fbo.a.b":   "dEQP-GLES3.functional.fbo",
		"KHR-GL33.transform_feedback.a.b": "KHR-GL33.transform_feedback",
		"alone":                           "alone",
	} {
		if got := groupOf(name); got != want {
			t.Errorf("%s is in %s, want %s", name, got, want)
		}
	}
}
