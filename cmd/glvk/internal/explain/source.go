package explain

import (
	"fmt"
	"io"
	"os"

	"github.com/glvk/glvk/trace"
)

// source reads a trace from its start more than once. A pipe is copied to a file with no name as it is first read.
type source struct {
	first *trace.Reader
	again io.ReadSeeker
	start int64
	copy  *os.File
}

func newSource(input io.Reader, repeats bool) (_ *source, err error) {
	s := &source{}
	if file, ok := input.(io.ReadSeeker); ok {
		if start, err := file.Seek(0, io.SeekCurrent); err == nil {
			s.again, s.start = file, start
		}
	}
	if s.again == nil && repeats {
		if s.copy, err = os.CreateTemp("", "glvk-explain-"); err != nil {
			return nil, fmt.Errorf("a trace from a pipe needs a temporary copy: %w", err)
		}
		os.Remove(s.copy.Name())
		s.again, input = s.copy, io.TeeReader(input, s.copy)
	}
	if s.first, err = trace.NewReader(input); err != nil {
		s.close()
		return nil, err
	}
	return s, nil
}

func (s *source) open() (*trace.Reader, error) {
	if first := s.first; first != nil {
		s.first = nil
		return first, nil
	}
	if _, err := s.again.Seek(s.start, io.SeekStart); err != nil {
		return nil, err
	}
	return trace.NewReader(s.again)
}

func (s *source) close() {
	if s.copy != nil {
		s.copy.Close()
	}
}
