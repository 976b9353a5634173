// Package compress recognises and undoes the compressions that apitrace uses.
package compress

import (
	"bufio"
	"bytes"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// maxZstdWindow is the window of Zstandard's highest level.
const maxZstdWindow = 128 << 20

// Stream yields decompressed data a block at a time.
type Stream interface {
	// Next returns a block that stays valid until the next call. The end is io.EOF, or
	// io.ErrUnexpectedEOF if the compressed data stops short. A block may come with an error.
	Next() ([]byte, error)
}

// Open starts decompressing. Brotli has no magic number, so it is the guess when no other matches,
// and certain is then false.
func Open(input io.Reader) (stream Stream, certain bool, err error) {
	buffered := bufio.NewReaderSize(input, 64<<10)
	magic, err := buffered.Peek(4)
	if err != nil && err != io.EOF {
		return nil, true, err
	}
	switch {
	case bytes.HasPrefix(magic, []byte("at")):
		_, err := buffered.Discard(2)
		return &snappyStream{input: buffered}, true, err
	case bytes.HasPrefix(magic, []byte{0x1f, 0x8b}):
		reader, err := gzip.NewReader(buffered)
		return newReaderStream(reader), true, err
	case bytes.Equal(magic, []byte{0x28, 0xb5, 0x2f, 0xfd}):
		// With no concurrency the decoder starts no goroutine, and so needs no closing.
		reader, err := zstd.NewReader(buffered, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
		return newReaderStream(reader), true, err
	}
	return newReaderStream(brotli.NewReader(buffered)), false, nil
}

type readerStream struct {
	reader io.Reader
	block  []byte
}

func newReaderStream(reader io.Reader) *readerStream {
	return &readerStream{reader: reader, block: make([]byte, 256<<10)}
}

func (s *readerStream) Next() ([]byte, error) {
	n, err := s.reader.Read(s.block)
	return s.block[:n], err
}
