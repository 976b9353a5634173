package explain

import (
	"cmp"
	"math"
	"slices"
)

// ledger merges costs by their kind, their function and their cause.
type ledger struct {
	costs []*Cost
	known map[costKey]*Cost
}

type costKey struct{ kind, function, cause string }

// add notes that a cost was paid once.
func (l *ledger) add(paid Cost, frame int) {
	key := costKey{paid.Kind, paid.Function, paid.Problem}
	switch paid.Kind {
	case kindStall:
		key.cause = "" // which a device that is done early does not tell
	case kindWarning:
		key.function = ""
	case kindTolerated:
		key.function, key.cause = "", paid.Name
	}
	cost := l.known[key]
	if cost == nil {
		if len(l.costs) == maxEntries {
			return
		}
		if l.known == nil {
			l.known = map[costKey]*Cost{}
		}
		cost = &Cost{Kind: paid.Kind, Name: paid.Name, Function: paid.Function, Call: paid.Call, Problem: paid.Problem, Fix: paid.Fix, firstFrame: frame}
		l.known[key], l.costs = cost, append(l.costs, cost)
	}
	cost.Count++
	cost.Bytes += paid.Bytes
	cost.Estimate += paid.Estimate
	if cost.lastFrame != frame {
		cost.lastFrame = frame
		cost.Frames++
	}
}

// A copy is a habit, and not loading or a few changing values, if it comes in so many frames, with so many bytes in each.
const habitFrames, habitBytes = 3, 256 << 10

// ranked returns the costs that are worth a fix, the dearest first.
func (l *ledger) ranked(frames int) []*Cost {
	ranked := []*Cost{}
	for _, cost := range l.costs {
		habit := cost.Frames >= habitFrames && 2*cost.Frames > frames-cost.firstFrame && cost.Bytes/cost.Frames >= habitBytes
		if cost.Kind != kindCopy || habit {
			cost.Estimate = math.Round(cost.Estimate*1000) / 1000
			ranked = append(ranked, cost)
		}
	}
	slices.SortStableFunc(ranked, func(a, b *Cost) int { return cmp.Compare(b.Estimate, a.Estimate) })
	return ranked
}
