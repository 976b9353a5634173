package link

import (
	"cmp"
	"slices"

	"github.com/glvk/glvk/shaders/internal/language"
)

// CounterBuffer is the active atomic counters at one of GL's binding points.
type CounterBuffer struct {
	Binding, Size int
	// Counters is in order of offset.
	Counters []*Global
}

// UsedBy reports whether a stage can reach any of the counters.
func (b *CounterBuffer) UsedBy(kind language.Stage) bool {
	return slices.ContainsFunc(b.Counters, func(g *Global) bool { return g.Active[kind] })
}

// StoredBy reports whether a stage can change any of them.
func (b *CounterBuffer) StoredBy(kind language.Stage) bool {
	return slices.ContainsFunc(b.Counters, func(g *Global) bool { return g.Stored[kind] })
}

func (l *linker) listCounters() {
	var counters []*Global
	for _, g := range l.Uniforms {
		if g.Type.Counters > 0 {
			counters = append(counters, g)
		}
	}
	slices.SortStableFunc(counters, func(a, b *Global) int { return cmp.Or(a.Binding-b.Binding, a.Offset-b.Offset) })
	end := func(g *Global) int { return g.Offset + 4*g.Type.Counters }
	var b *CounterBuffer
	for i, g := range counters {
		if i > 0 && counters[i-1].Binding == g.Binding && end(counters[i-1]) > g.Offset {
			l.fail("atomic counters '%s' and '%s' overlap at offset %d of binding %d", counters[i-1].Name, g.Name, g.Offset, g.Binding)
		}
		l.within("bytes in an atomic counter buffer", end(g), l.limits.MaxAtomicCounterBufferSize)
		if !g.IsActive() {
			continue
		}
		if b == nil || b.Binding != g.Binding {
			b = &CounterBuffer{Binding: g.Binding}
			l.CounterBuffers = append(l.CounterBuffers, b)
		}
		b.Counters, b.Size = append(b.Counters, g), end(g)
	}
}

func (l *linker) listCounterBuffers(s *Stage) {
	for _, b := range l.CounterBuffers {
		if b.UsedBy(s.Kind) {
			s.CounterBuffers = append(s.CounterBuffers, b)
		}
	}
	l.withinStage(s, "atomic counter buffers", len(s.CounterBuffers), &l.limits.MaxAtomicCounterBuffers)
	l.withinStage(s, "atomic counters", s.counters(), &l.limits.MaxAtomicCounters)
}

func (s *Stage) counters() (count int) {
	for _, b := range s.CounterBuffers {
		for _, g := range b.Counters {
			if g.Active[s.Kind] {
				count += g.Type.Counters
			}
		}
	}
	return count
}
