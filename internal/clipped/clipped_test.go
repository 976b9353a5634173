package clipped

import (
	"math"
	"testing"
)

// `make test-ports` runs this with 32 bits.
func TestResultsAreExactOrAtTheEndOfTheRange(t *testing.T) {
	check := func(what string, got int, exact int64) {
		t.Helper()
		if int64(got) != exact && !(got == math.MaxInt && exact > int64(got)) && !(got == math.MinInt && exact < int64(got)) {
			t.Errorf("%s is %d, and exactly %d", what, got, exact)
		}
	}
	edges := []int{math.MinInt32, -65536, -1, 0, 1, 65536, math.MaxInt32}
	for _, a := range edges {
		check("a conversion", Int(uint32(a)), int64(uint32(a)))
		for _, b := range edges {
			check("a sum", Sum(a, b), int64(a)+int64(b))
			check("a product", Product(a, b), int64(a)*int64(b))
		}
	}
}
