// Package spans shares out the bytes of one block of memory.
package spans

import (
	"cmp"
	"slices"
)

type span struct{ start, end int }

// Set is the free bytes of a block. Neighbors are joined as they come back.
type Set struct {
	free []span // ascending, and never touching
	size int
	// tooBig is a size that no free span has, so that a full block refuses without a search.
	tooBig int
}

// New returns a block that is all free.
func New(size int) Set { return Set{free: []span{{0, size}}, size: size, tooBig: size + 1} }

// Unused reports whether the whole block is free.
func (s *Set) Unused() bool { return len(s.free) == 1 && s.free[0] == span{0, s.size} }

// Take returns the lowest aligned offset at which size bytes were free.
func (s *Set) Take(size, alignment int) (offset int, ok bool) {
	if size >= s.tooBig {
		return 0, false
	}
	largest := 0
	for i, f := range s.free {
		offset = (f.start + alignment - 1) / alignment * alignment
		if offset+size > f.end {
			largest = max(largest, f.end-f.start)
			continue
		}
		rest := make([]span, 0, 2)
		if offset > f.start {
			rest = append(rest, span{f.start, offset})
		}
		if offset+size < f.end {
			rest = append(rest, span{offset + size, f.end})
		}
		s.free = slices.Replace(s.free, i, i+1, rest...)
		return offset, true
	}
	s.tooBig = largest + 1
	return 0, false
}

// Give returns bytes that Take gave out.
func (s *Set) Give(offset, size int) {
	joined := span{offset, offset + size}
	first, _ := slices.BinarySearchFunc(s.free, offset, func(f span, at int) int { return cmp.Compare(f.start, at) })
	last := first
	if first > 0 && s.free[first-1].end == joined.start {
		first--
		joined.start = s.free[first].start
	}
	if last < len(s.free) && s.free[last].start == joined.end {
		joined.end = s.free[last].end
		last++
	}
	s.free = slices.Replace(s.free, first, last, joined)
	s.tooBig = max(s.tooBig, joined.end-joined.start+1)
}
