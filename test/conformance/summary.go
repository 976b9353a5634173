package main

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// knownFailure is one name in known-failures.txt, in which * stands for any text.
type knownFailure struct {
	pattern *regexp.Regexp
	exact   bool
	cause   string
}

// parseKnown returns the entries that apply to a device.
func parseKnown(text, device string) ([]knownFailure, error) {
	var known []knownFailure
	var cause, only string
	for i, line := range strings.Split(text, "\n") {
		key, value, _ := strings.Cut(line, ": ")
		switch {
		case line == "" || line[0] == '#':
		case key == "cause":
			cause, only = value, ""
		case key == "only":
			only = value
		case line[0] != '\t' || cause == "":
			return nil, fmt.Errorf("known-failures.txt:%d: want \"cause: \", \"only: \", or a tab and a name under a cause", i+1)
		case only == "" || only == device:
			pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(line[1:]), `\*`, ".*") + "$"
			known = append(known, knownFailure{regexp.MustCompile(pattern), !strings.Contains(line, "*"), cause})
		}
	}
	return known, nil
}

// summarize prints the failures and the counts, and returns how many failures are not known.
func summarize(out io.Writer, names []string, results map[string]result, known []knownFailure) (unexpected int) {
	const maxListed = 40
	counts := map[status]int{}
	byCause := map[string]int{}
	var causes []string
	for _, name := range names {
		r := results[name]
		counts[r.status]++
		i := slices.IndexFunc(known, func(k knownFailure) bool { return k.pattern.MatchString(name) })
		switch {
		case r.status.failed() && i < 0:
			if unexpected++; unexpected <= maxListed {
				fmt.Fprintf(out, "%s %s: %s\n", strings.ToUpper(string(r.status)), name, r.detail)
			}
		case r.status.failed():
			if byCause[known[i].cause]++; byCause[known[i].cause] == 1 {
				causes = append(causes, known[i].cause)
			}
		case r.status == pass && i >= 0 && known[i].exact:
			fmt.Fprintf(out, "passes, but is in known-failures.txt: %s\n", name)
		}
	}
	if unexpected > maxListed {
		fmt.Fprintf(out, "and %d more\n", unexpected-maxListed)
	}
	for _, cause := range causes {
		fmt.Fprintf(out, "known, %d: %s\n", byCause[cause], cause)
	}
	fmt.Fprintf(out, "%d cases", len(names)-counts[""])
	for _, s := range []status{pass, fail, crash, timeout, unsupported, fixedFunction, laterVersion} {
		fmt.Fprintf(out, ", %d %s", counts[s], s)
	}
	if judged := counts[pass] + counts[fail] + counts[crash] + counts[timeout]; judged > 0 {
		fmt.Fprintf(out, "; %.2f%% of the %d supported pass", 100*float64(counts[pass])/float64(judged), judged)
	}
	fmt.Fprintln(out)
	return unexpected
}
