package compress

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/klauspost/compress/s2"
)

const (
	// maxChunk is far above the 1 MiB that apitrace puts in a chunk.
	maxChunk = 64 << 20
	// maxExpansion is the most that Snappy can do: 64 bytes from a copy of 3.
	maxExpansion = 22
)

var errChunk = errors.New("a Snappy chunk is corrupt")

// snappyStream reads apitrace's own framing: Snappy blocks, each after its 32-bit length.
type snappyStream struct {
	input      io.Reader
	compressed bytes.Buffer
	block      []byte
}

func (s *snappyStream) Next() ([]byte, error) {
	var header [4]byte
	if _, err := io.ReadFull(s.input, header[:]); err != nil {
		return nil, err
	}
	length := int64(binary.LittleEndian.Uint32(header[:]))
	switch {
	case length == 0:
		return nil, io.EOF
	case length > maxChunk:
		return nil, errChunk
	}
	s.compressed.Reset()
	switch _, err := io.CopyN(&s.compressed, s.input, length); err {
	case nil:
		return s.decode(s.compressed.Bytes())
	case io.EOF:
		block, _ := s.decode(wholeElements(s.compressed.Bytes()))
		return block, io.ErrUnexpectedEOF
	default:
		return nil, err
	}
}

func (s *snappyStream) decode(compressed []byte) ([]byte, error) {
	size, err := s2.DecodedLen(compressed)
	if err != nil || size > maxChunk || size > maxExpansion*len(compressed) {
		return nil, errChunk
	}
	block, err := s2.Decode(s.block[:cap(s.block)], compressed)
	if err != nil {
		return nil, errChunk
	}
	s.block = block
	return block, nil
}

// wholeElements turns the start of a Snappy block into a valid, shorter block. A chunk holds thousands
// of calls, and those just before a crash are the interesting ones.
func wholeElements(cut []byte) []byte {
	_, headerSize := binary.Uvarint(cut)
	if headerSize <= 0 {
		return nil
	}
	body := cut[headerSize:]
	var end, decoded int
	var lastLiteral []byte
	for end < len(body) {
		tagSize, length, literal := element(body[end:])
		rest := len(body) - end - tagSize
		if rest < 0 {
			break
		}
		if literal && length > rest {
			lastLiteral = body[end+tagSize:]
			break
		}
		end += tagSize
		decoded += length
		if literal {
			end += length
		}
	}
	block := binary.AppendUvarint(nil, uint64(decoded+len(lastLiteral)))
	block = append(block, body[:end]...)
	if len(lastLiteral) > 0 {
		const literalWith32BitLength = 63 << 2
		block = binary.LittleEndian.AppendUint32(append(block, literalWith32BitLength), uint32(len(lastLiteral)-1))
	}
	return append(block, lastLiteral...)
}

// element gives the size of the Snappy tag that starts data, and how many bytes it stands for.
func element(data []byte) (tagSize, length int, literal bool) {
	high := int(data[0] >> 2)
	switch data[0] & 3 {
	case 1:
		return 2, high&7 + 4, false
	case 2:
		return 3, high + 1, false
	case 3:
		return 5, high + 1, false
	}
	if high < 60 {
		return 1, high + 1, true
	}
	var field [4]byte
	copy(field[:high-59], data[1:])
	return high - 58, int(min(binary.LittleEndian.Uint32(field[:]), maxChunk)) + 1, true
}
