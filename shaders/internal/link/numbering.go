package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/diag"
)

// Claim asks for a run of locations or indices. First is -1 if any will do.
type Claim struct {
	Name         string
	First, Count int
}

// Number keeps the runs that were asked for, gives each other claim the first gap that fits it,
// and returns the end of the last. It fails through the log.
func Number(claims []Claim, what string, limit int, log *diag.Log) (end int) {
	var fixed []Claim
	for _, c := range claims {
		if c.First >= 0 {
			fixed = append(fixed, c)
		}
	}
	slices.SortStableFunc(fixed, func(a, b Claim) int { return a.First - b.First })
	var gaps []Claim
	for i, c := range fixed {
		switch {
		case c.First > limit-c.Count:
			log.Fail(diag.NoPos, "%s '%s' at %d reaches past the last place, %d", what, c.Name, c.First, limit-1)
		case c.First < end:
			log.Fail(diag.NoPos, "%ss '%s' and '%s' both take the place %d", what, fixed[i-1].Name, c.Name, c.First)
		case c.First > end:
			gaps = append(gaps, Claim{First: end, Count: c.First - end})
		}
		end = c.First + c.Count
	}
	for i := range claims {
		c := &claims[i]
		if c.First >= 0 {
			continue
		}
		if at := slices.IndexFunc(gaps, func(gap Claim) bool { return gap.Count >= c.Count }); at >= 0 {
			c.First = gaps[at].First
			if gaps[at].First, gaps[at].Count = c.First+c.Count, gaps[at].Count-c.Count; gaps[at].Count == 0 {
				gaps = slices.Delete(gaps, at, at+1)
			}
		} else if c.First, end = end, end+c.Count; end > limit {
			log.Fail(diag.NoPos, "there is no room for %s '%s' among the %d places", what, c.Name, limit)
		}
	}
	return end
}
