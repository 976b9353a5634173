package spans

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

// The model is one byte of state for each byte of the block.
func TestSetIsFirstFit(t *testing.T) {
	const size = 512
	random := rand.New(rand.NewPCG(3, 4))
	set, model := New(size), make([]byte, size)
	var taken []span
	give := func(i int) {
		set.Give(taken[i].start, taken[i].end-taken[i].start)
		clear(model[taken[i].start:taken[i].end])
		taken = slices.Delete(taken, i, i+1)
	}
	for range 20000 {
		if len(taken) > 0 && random.IntN(5) < 2 {
			give(random.IntN(len(taken)))
			continue
		}
		length, alignment, want := 1+random.IntN(40), 1<<random.IntN(6), 0
		for want+length <= size && slices.Contains(model[want:want+length], 1) {
			want += alignment
		}
		got, ok := set.Take(length, alignment)
		if ok != (want+length <= size) || ok && got != want {
			t.Fatalf("Take(%d, %d) = %d, %t; the first fit is at %d", length, alignment, got, ok, want)
		}
		if ok {
			copy(model[got:], bytes.Repeat([]byte{1}, length))
			taken = append(taken, span{got, got + length})
		}
	}
	for len(taken) > 0 {
		if set.Unused() {
			t.Fatal("unused while a span is out")
		}
		give(0)
	}
	if !set.Unused() {
		t.Errorf("all was given back, but the free spans are %v", set.free)
	}
}
