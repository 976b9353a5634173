package feed

import "github.com/glvk/glvk/internal/store"

// derived is what draws have worked out from one buffer.
type derived struct {
	conversions []*convertedArray
	indexRuns   map[indexRunKey]*indexRun
}

func derivedFrom(b *store.Buffer) *derived {
	if b.Derived == nil {
		b.Derived = new(derived)
	}
	return b.Derived.(*derived)
}

func (d *derived) Outdate(start, end int) {
	for _, converted := range d.conversions {
		converted.outdate(start, end)
	}
	d.forgetIndexRuns()
}

func (d *derived) Release() {
	for _, converted := range d.conversions {
		converted.gpu.Release()
	}
	d.forgetIndexRuns()
}

func (d *derived) forgetIndexRuns() {
	if len(d.indexRuns) == 0 {
		return
	}
	for _, run := range d.indexRuns {
		run.forgetRewrite()
	}
	clear(d.indexRuns)
}
