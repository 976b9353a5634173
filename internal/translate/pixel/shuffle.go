package pixel

import (
	"encoding/binary"
)

// shuffle converts between layouts whose fields are all whole words of one size and kind.
type shuffle struct {
	word, dstBytes, srcBytes int
	// from is the source offset of each destination word, or -1 for the word in fill.
	from [4]int
	fill [4]uint32
}

func newShuffle(dst, src Layout) (s shuffle, ok bool) {
	kind, bits := dst.fields[0].kind, dst.fields[0].bits
	if bits%8 != 0 || bits == 24 || dst.unitRange && !src.unitRange {
		return s, false
	}
	for _, layout := range []*Layout{&dst, &src} {
		for _, field := range layout.fields[:layout.count] {
			if field.bits != bits || field.kind != kind {
				return s, false
			}
		}
	}
	s.word, s.dstBytes, s.srcBytes = int(bits/8), dst.Bytes(), src.Bytes()
	for _, field := range dst.fields[:dst.count] {
		wanted, place := field.channel, field.shift/bits
		if wanted == channelLuminance {
			wanted = channelRed
		}
		s.from[place] = -1
		if wanted >= channelAlpha {
			s.fill[place] = field.encode(1)
		}
		for _, other := range src.fields[:src.count] {
			if other.channel == wanted || other.channel == channelLuminance && wanted <= channelBlue {
				s.from[place] = int(other.shift / 8)
			}
		}
	}
	return s, true
}

func (s *shuffle) apply(dst, src []byte) {
	switch toFourBytes := s.word == 1 && s.dstBytes == 4; {
	case toFourBytes && s.from == [4]int{0, 1, 2, -1}: // RGB to RGBA
		for alpha := s.fill[3] << 24; len(dst) >= 4; dst, src = dst[4:], src[s.srcBytes:] {
			binary.LittleEndian.PutUint32(dst, uint32(src[2])<<16|uint32(binary.LittleEndian.Uint16(src))|alpha)
		}
	case toFourBytes && s.from == [4]int{2, 1, 0, 3}: // BGRA to RGBA, or back
		for ; len(dst) >= 4; dst, src = dst[4:], src[4:] {
			word := binary.LittleEndian.Uint32(src)
			binary.LittleEndian.PutUint32(dst, word&0xff00ff00|word>>16&0xff|word&0xff<<16)
		}
	default:
		for ; len(dst) > 0; dst, src = dst[s.dstBytes:], src[s.srcBytes:] {
			for place, offset := 0, 0; offset < s.dstBytes; place, offset = place+1, offset+s.word {
				word := s.fill[place]
				if from := s.from[place]; from >= 0 {
					word = loadWord(src[from:], s.word)
				}
				storeWord(dst[offset:], s.word, word)
			}
		}
	}
}
