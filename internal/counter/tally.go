package counter

import (
	"encoding/binary"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/computed"
)

// Only the device knows how many primitives a geometry shader emits when it runs as a kernel. It keeps running totals
// in a buffer, the tally, and a counter has copies of that from before its first such draw and from its end.

// The tally has a word for each stream at each of these.
const (
	tallyUncaptured = streams * iota
	tallyNeeded
	tallyWritten
	// TallySpare is the caller's.
	TallySpare
	tallyWords

	markBytes = 4 * TallySpare
)

// marks is a counter's two copies, which are there once a serial is done.
type marks struct {
	buffer *vulkan.Buffer
	serial vulkan.Serial
}

func (k Kind) isTallied() bool { return k.HasStreams() || k == AnyOverflow || k == GeometryPrimitives }

// CountsEmitted reports whether any counter depends on what a geometry shader emits.
func (s *Set) CountsEmitted() bool {
	for i := 0; s.count > 0 && !s.hidden && i < len(s.running); i++ {
		if c := s.running[i]; c != nil && c.kind.isTallied() {
			return true
		}
	}
	return false
}

// Tally returns the buffer, and makes the running counters take in what is added to it from here on.
func (s *Set) Tally() (_ *vulkan.Buffer, err error) {
	if s.tally == nil {
		if s.tally, err = s.gpu.NewBufferFor(vulkan.Static, 4*tallyWords, nil); err != nil {
			return nil, err
		}
	}
	for _, c := range s.running {
		if c == nil || !c.kind.isTallied() || c.marks.buffer != nil {
			continue
		}
		if last := len(s.spareMarks) - 1; last >= 0 {
			c.marks.buffer, s.spareMarks = s.spareMarks[last], s.spareMarks[:last]
		} else if c.marks.buffer, err = s.gpu.NewBufferFor(vulkan.ReadBack, 2*markBytes, nil); err != nil {
			return nil, err
		}
		s.gpu.CopyBuffer(c.marks.buffer, 0, s.tally, 0, markBytes)
	}
	return s.tally, nil
}

// TallyWords returns where to add up a stream's primitives and those of them that fit its buffers.
func (s *Set) TallyWords(stream int, captured bool) (generated, written uint32) {
	switch {
	case s.hidden:
		return computed.Any, computed.Any
	case captured:
		return uint32(tallyNeeded + stream), uint32(tallyWritten + stream)
	}
	return uint32(tallyUncaptured + stream), computed.Any
}

func (s *Set) markEnd(c *Counter) {
	s.gpu.CopyBuffer(c.marks.buffer, markBytes, s.tally, 0, markBytes)
	c.marks.serial = s.gpu.Pending()
}

// tallied returns what kernels have counted for a counter that has ended.
func (s *Set) tallied(c *Counter) (sum uint64) {
	var both [2 * markBytes]byte
	s.gpu.ReadBuffer(c.marks.buffer, 0, both[:])
	grown := func(word int) uint64 {
		return uint64(binary.NativeEndian.Uint32(both[markBytes+4*word:]) - binary.NativeEndian.Uint32(both[4*word:]))
	}
	for stream := range streams {
		switch {
		case c.kind.Slot(stream) != c.slot:
		case c.kind == PrimitivesWritten:
			sum += grown(tallyWritten + stream)
		case c.kind.isBoolean():
			sum += grown(tallyNeeded+stream) - grown(tallyWritten+stream)
		default:
			sum += grown(tallyNeeded+stream) + grown(tallyUncaptured+stream)
		}
	}
	return sum
}

// Release frees what the set holds of the device's, after its counters have been reset.
func (s *Set) Release() {
	for _, b := range append(s.spareMarks, s.tally) {
		b.Release()
	}
	s.tally, s.spareMarks = nil, nil
}
