package translate

import (
	"encoding/binary"
	"math"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/minifloat"
)

// Decode returns the value that a shader receives for an element, which must hold f.Bytes() bytes.
// Missing components come from (0, 0, 0, 1). Signed normalization follows the rule of ES 3.0 and
// GL 4.2, under which 0 is exact and the two lowest values are both -1.
func (f VertexFormat) Decode(element []byte) [4]float64 {
	value := [4]float64{0, 0, 0, 1}
	switch f.Type {
	case gl.UNSIGNED_INT_10F_11F_11F_REV:
		word := binary.LittleEndian.Uint32(element)
		value[0] = minifloat.Unsigned(word&0x7FF, 6)
		value[1] = minifloat.Unsigned(word>>11&0x7FF, 6)
		value[2] = minifloat.Unsigned(word>>22, 5)
	case gl.INT_2_10_10_10_REV, gl.UNSIGNED_INT_2_10_10_10_REV:
		word := binary.LittleEndian.Uint32(element)
		for i, bits := range [4]uint{10, 10, 10, 2} {
			value[i] = f.decodeInteger(word>>(10*i), bits)
		}
	default:
		for i := range int(f.Size) {
			value[i] = f.decodeComponent(element[i*f.componentBytes():])
		}
	}
	if f.BGRA {
		value[0], value[2] = value[2], value[0]
	}
	if f.Mode == Scaled || f.Mode == Normalized {
		for i, component := range value {
			value[i] = float64(float32(component))
		}
	}
	return value
}

func (f VertexFormat) decodeComponent(bytes []byte) float64 {
	switch f.Type {
	case gl.BYTE, gl.UNSIGNED_BYTE:
		return f.decodeInteger(uint32(bytes[0]), 8)
	case gl.SHORT, gl.UNSIGNED_SHORT:
		return f.decodeInteger(uint32(binary.LittleEndian.Uint16(bytes)), 16)
	case gl.INT, gl.UNSIGNED_INT:
		return f.decodeInteger(binary.LittleEndian.Uint32(bytes), 32)
	case gl.FIXED:
		return float64(int32(binary.LittleEndian.Uint32(bytes))) / 65536
	case gl.HALF_FLOAT, gl.HALF_FLOAT_OES:
		return minifloat.Half(binary.LittleEndian.Uint16(bytes))
	case gl.DOUBLE:
		return math.Float64frombits(binary.LittleEndian.Uint64(bytes))
	}
	return float64(math.Float32frombits(binary.LittleEndian.Uint32(bytes)))
}

// decodeInteger reads the low bits of a word.
func (f VertexFormat) decodeInteger(word uint32, bits uint) float64 {
	word <<= 32 - bits
	value, largest := float64(word>>(32-bits)), float64(uint64(1)<<bits-1)
	if f.isSigned() {
		value, largest = float64(int32(word)>>(32-bits)), float64(uint64(1)<<(bits-1)-1)
	}
	if f.Mode == Normalized {
		return max(value/largest, -1)
	}
	return value
}
