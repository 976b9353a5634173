package trace

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/glvk/glvk/trace/internal/compress"
)

// source reads the format's basic types. After a failure it yields zeros, which end every list of the
// format, so that callers check err once per item and not once per read.
type source struct {
	stream compress.Stream
	block  []byte
	next   int   // the position in block
	ending error // what the stream said with its last block
	err    error
}

func (s *source) fail(format string, arguments ...any) {
	if s.err == nil {
		s.err = fmt.Errorf(format, arguments...)
		s.block, s.next = nil, 0
	}
}

// more reports whether a byte is left, without making the end a failure.
func (s *source) more() bool {
	for s.next == len(s.block) {
		if s.ending != nil || s.err != nil {
			return false
		}
		s.block, s.ending = s.stream.Next()
		s.next = 0
	}
	return true
}

// need is more for a byte that the format requires.
func (s *source) need() bool {
	if s.more() {
		return true
	}
	if s.err == nil {
		if s.err = s.ending; errors.Is(s.err, io.EOF) {
			s.err = io.ErrUnexpectedEOF
		}
	}
	return false
}

func (s *source) byte() (b byte) {
	if s.next < len(s.block) || s.need() {
		b = s.block[s.next]
		s.next++
	}
	return b
}

func (s *source) uint() uint64 {
	if s.next < len(s.block) && s.block[s.next] < 0x80 {
		s.next++
		return uint64(s.block[s.next-1])
	}
	var value uint64
	for shift := 0; shift < 64; shift += 7 {
		b := s.byte()
		value |= uint64(b&0x7f) << shift
		if b < 0x80 {
			return value
		}
	}
	s.fail("an integer has more than 64 bits")
	return 0
}

// fixed reads a little-endian number of size bytes.
func (s *source) fixed(size int) uint64 {
	if rest := s.block[s.next:]; len(rest) >= 8 {
		s.next += size
		return binary.LittleEndian.Uint64(rest) & (1<<(8*size) - 1)
	}
	var value uint64
	for i := range size {
		value |= uint64(s.byte()) << (8 * i)
	}
	return value
}

// appendBytes grows data only as bytes arrive, so that a false length costs nothing.
func (s *source) appendBytes(data []byte, count int) []byte {
	for count > 0 && s.need() {
		n := min(count, len(s.block)-s.next)
		if n > cap(data)-len(data) {
			data = slices.Grow(data, min(count, max(n, 3*len(data))))
		}
		data = append(data, s.block[s.next:s.next+n]...)
		s.next += n
		count -= n
	}
	return data
}
