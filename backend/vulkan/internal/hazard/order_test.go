package hazard

import (
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/internal/stage"
)

func place(o *Order, h *History, a Access) (from, to Uses) {
	if h.Repeats(&a) {
		o.Repeat(h)
		return 0, 0
	}
	o.Require(h, a)
	from, to = o.Barrier()
	o.Record(h, a)
	return from, to
}

// The model keeps every access, with the uses that chains of barriers have put after it.
func TestNoHazardIsMissed(t *testing.T) {
	kinds := []Uses{TransferRead, TransferWrite, VertexRead, UniformRead(stage.Fragment), ShaderRead(stage.Compute), ShaderWrite(stage.Compute)}
	type past struct {
		Access
		buffer int
		before Uses
	}
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 500 {
		var order Order
		var histories [2]History
		var all []past
		for step := range 40 {
			buffer, start := random.IntN(2), random.IntN(24)
			a := Access{kinds[random.IntN(len(kinds))], Span{start, start + 1 + random.IntN(1<<random.IntN(5))}}
			if step > 0 && random.IntN(3) == 0 {
				again := all[max(0, step-1-random.IntN(3))]
				a, buffer = again.Access, again.buffer
			}
			from, to := place(&order, &histories[buffer], a)
			for i := range all {
				p := &all[i]
				if (p.Uses|p.before)&from != 0 {
					p.before |= to
				}
				if p.buffer == buffer && p.Overlaps(a.Span) && (p.Uses|a.Uses).Writes() != 0 && p.before&a.Uses == 0 {
					t.Fatalf("round %d, step %d: %+v does not wait for %+v", round, step, a, *p)
				}
			}
			all = append(all, past{Access: a, buffer: buffer})
		}
	}
}

func TestOnlyRealHazardsGetBarriers(t *testing.T) {
	var order Order
	var a, b History
	compute := ShaderWrite(stage.Compute)
	for index, step := range []struct {
		buffer *History
		Access
		waitsFor Uses
	}{
		{&a, Access{TransferWrite, Span{0, 8}}, 0},
		{&a, Access{TransferWrite, Span{8, 16}}, 0},
		{&b, Access{TransferWrite, Span{0, 8}}, 0},
		{&a, Access{VertexRead, Span{16, 32}}, 0},
		{&a, Access{VertexRead, Span{0, 32}}, TransferWrite},
		{&b, Access{VertexRead, Span{0, 8}}, 0}, // the barrier for the other buffer serves
		{&b, Access{IndexRead, Span{0, 8}}, TransferWrite},
		{&a, Access{TransferRead, Span{16, 32}}, 0},
		{&a, Access{compute, Span{16, 20}}, VertexRead | TransferRead},
		{&a, Access{compute, Span{20, 24}}, 0},
		{&a, Access{compute, Span{19, 21}}, compute},
	} {
		if from, to := place(&order, step.buffer, step.Access); from != step.waitsFor || from != 0 && to != step.Uses {
			t.Errorf("step %d: the barrier goes from %b to %b, want from %b", index, from, to, step.waitsFor)
		}
	}
}
