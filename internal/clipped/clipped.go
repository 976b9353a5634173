// Package clipped does arithmetic on a program's 32-bit numbers where an int may have only 32 bits itself. There a result
// stops at the end of int's range, and so still fails any check against a limit. With 64 bits these are plain operators,
// which cost nothing and which such numbers cannot overflow.
package clipped

import (
	"math"
	"math/bits"
)

// Int converts a count or an index, which stays positive.
func Int[T ~uint32](n T) int { return int(min(uint(n), math.MaxInt)) }

// Sum returns a + b.
func Sum(a, b int) int {
	if bits.UintSize == 64 {
		return a + b
	}
	return narrow(int64(a) + int64(b))
}

// Product returns a × b.
func Product(a, b int) int {
	if bits.UintSize == 64 {
		return a * b
	}
	return narrow(int64(a) * int64(b))
}

func narrow(n int64) int { return int(max(math.MinInt, min(n, math.MaxInt))) }
