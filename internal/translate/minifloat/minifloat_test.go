package minifloat

import (
	"math"
	"testing"
)

func TestToHalfKeepsFiniteValuesFinite(t *testing.T) {
	for value, want := range map[float64]uint16{
		0: 0, 1: 0x3C00, 65504: 0x7BFF, 65520: 0x7BFF, 2.2e15: 0x7BFF, -1e9: 0xFBFF, math.Inf(1): 0x7C00, math.Inf(-1): 0xFC00,
	} {
		if got := ToHalf(value); got != want {
			t.Errorf("ToHalf(%v) = %#04x, want %#04x", value, got, want)
		}
	}
}
