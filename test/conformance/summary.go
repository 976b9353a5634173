package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
)

// summarize prints what fell short and the counts, and returns how many failures and misses are not known.
// peer is empty if there is none.
func summarize(out io.Writer, names []string, results, peer map[string]result, known []knownFailure) (unexpected int) {
	unexpected = listShortfalls(out, names, results, peer, known)
	counts := map[status]int{}
	for _, name := range names {
		counts[results[name].status]++
	}
	fmt.Fprintf(out, "%d cases", len(names)-counts[""])
	for _, s := range statuses {
		fmt.Fprintf(out, ", %d %s", counts[s], s)
	}
	if counts[""] > 0 {
		fmt.Fprintf(out, "; %d more did not run", counts[""])
	}
	fmt.Fprintln(out)
	if len(peer) > 0 {
		compareWithPeer(out, names, results, peer)
	}
	return unexpected
}

func isMiss(own, peer status) bool { return peer == pass && own.fellShort() }

// listShortfalls prints the failures and misses that are not known, and counts the known ones by cause.
func listShortfalls(out io.Writer, names []string, results, peer map[string]result, known []knownFailure) (unexpected int) {
	const maxListed = 40
	byCause := map[string]int{}
	for _, name := range names {
		r, peers := results[name], peer[name].status
		short := r.status.failed() || isMiss(r.status, peers)
		i := slices.IndexFunc(known, func(k knownFailure) bool { return k.pattern.MatchString(name) })
		switch {
		case short && i >= 0:
			byCause[known[i].cause]++
		case short:
			if unexpected++; unexpected <= maxListed {
				if peers != "" {
					name += fmt.Sprintf(" (peer: %s)", peers)
				}
				fmt.Fprintf(out, "%s %s: %s\n", strings.ToUpper(string(r.status)), name, r.detail)
			}
		case r.status == pass && i >= 0 && known[i].exact:
			fmt.Fprintf(out, "passes, but is in known-failures.txt: %s\n", name)
		}
	}
	if unexpected > maxListed {
		fmt.Fprintf(out, "and %d more\n", unexpected-maxListed)
	}
	for _, cause := range largestFirst(byCause) {
		fmt.Fprintf(out, "known, %d: %s\n", byCause[cause], cause)
	}
	return unexpected
}

// compareWithPeer counts only the cases that both ran, and says how many that leaves out.
func compareWithPeer(out io.Writer, names []string, results, peer map[string]result) {
	const maxGroups = 15
	var both, misses, unasked, unaskedShort int
	byGroup := map[string]int{}
	for _, name := range names {
		switch own, peers := results[name].status, peer[name].status; {
		case own == "":
		case peers == "":
			if unasked++; own.fellShort() {
				unaskedShort++
			}
		case isMiss(own, peers):
			misses++
			byGroup[groupOf(name)]++
		case peers == pass:
			both++
		}
	}
	for _, group := range largestFirst(byGroup)[:min(len(byGroup), maxGroups)] {
		fmt.Fprintf(out, "misses %d in %s\n", byGroup[group], group)
	}
	if unasked > 0 {
		fmt.Fprintf(out, "the peer has no result for %d cases, of which %d pass here; of the rest:\n", unasked, unasked-unaskedShort)
	}
	fmt.Fprintf(out, "passes %d of the %d that the peer passes", both, both+misses)
	if both+misses > 0 && unasked == 0 {
		// Rounded down, so that only a run with no miss shows 100%.
		fmt.Fprintf(out, " (%.1f%%)", float64(1000*both/(both+misses))/10)
	}
	fmt.Fprintf(out, ", and misses %d\n", misses)
}

// groupOf returns the start of a case's name, down to the level that names a version, an extension or a feature.
func groupOf(name string) string {
	separator, depth := ".", 2
	switch {
	case strings.HasPrefix(name, "spec@"):
		separator = "@"
	case strings.Contains(name, "@"):
		separator, depth = "@", 1
	case strings.HasPrefix(name, "dEQP-"):
		depth = 3
	}
	path := strings.Split(name, separator)
	return strings.Join(path[:min(depth, len(path))], separator)
}

func largestFirst(counts map[string]int) []string {
	return slices.SortedFunc(maps.Keys(counts), func(a, b string) int { return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b)) })
}
