package constant

import (
	"math"
	"strings"

	"github.com/glvk/glvk/shaders/internal/types"
)

// packing evaluates the pack and unpack functions, and returns nil for any other.
func packing(name string, t *types.Type, v Value) Value {
	switch {
	case name == "packDouble2x32":
		return Value{math.Float64frombits(uint64(v[1])<<32 | uint64(v[0]))}
	case name == "unpackDouble2x32":
		words := AppendWords(nil, types.Double, v[0])
		return Value{float64(words[0]), float64(words[1])}
	case name == "packInt2x32", name == "packUint2x32":
		return Value{FromInteger(t.Base, int64(v[1])<<32|int64(uint32(int64(v[0]))))}
	case name == "unpackInt2x32", name == "unpackUint2x32":
		return generate(t, func(i int) float64 { return FromInteger(t.Base, ToInteger(types.Int64, v[0])>>(32*i)) })
	case name == "doubleBitsToInt64", name == "doubleBitsToUint64", name == "int64BitsToDouble", name == "uint64BitsToDouble":
		return v
	case strings.HasPrefix(name, "pack"):
		bits := 32 / len(v)
		var word uint32
		for i, x := range v {
			word |= packField(name, bits, x) & (1<<bits - 1) << (i * bits)
		}
		return Value{float64(word)}
	case strings.HasPrefix(name, "unpack"):
		bits := 32 / t.Rows
		return generate(t, func(i int) float64 { return unpackField(name, bits, uint32(v[0])>>(i*bits)&(1<<bits-1)) })
	}
	return nil
}

func packField(name string, bits int, x float64) uint32 {
	switch {
	case strings.Contains(name, "Half"):
		return toHalf(x)
	case strings.Contains(name, "Snorm"):
		return quantize(max(x, -1), 1<<(bits-1)-1)
	}
	return quantize(max(x, 0), 1<<bits-1)
}

// quantize multiplies in 32 bits, as a device does, since that can decide the rounding.
func quantize(x float64, steps int) uint32 {
	return uint32(int32(math.RoundToEven(float64(float32(min(x, 1) * float64(steps))))))
}

func unpackField(name string, bits int, field uint32) float64 {
	switch {
	case strings.Contains(name, "Half"):
		return fromHalf(field)
	case strings.Contains(name, "Snorm"):
		signed := int32(field<<(32-bits)) >> (32 - bits)
		return max(float64(signed)/float64(int(1)<<(bits-1)-1), -1)
	}
	return float64(field) / float64(int(1)<<bits-1)
}

const halfInfinity = 0x7c00

func toHalf(x float64) uint32 {
	sign := uint32(math.Float64bits(x)>>63) << 15
	switch {
	case math.IsNaN(x):
		return halfInfinity | 0x200
	case math.Abs(x) >= 1<<16:
		return sign | halfInfinity
	}
	exponent := max(math.Ilogb(x), -14)
	// The mantissa's leading bit, and any carry from rounding, add into the exponent.
	return sign | (uint32(exponent+14)<<10 + uint32(math.RoundToEven(math.Ldexp(math.Abs(x), 10-exponent))))
}

func fromHalf(half uint32) float64 {
	sign := 1 - float64(half>>15)*2
	exponent, mantissa := int(half>>10&31), float64(half&1023)
	switch {
	case exponent == 0:
		return sign * math.Ldexp(mantissa, -24)
	case exponent < 31:
		return sign * math.Ldexp(1024+mantissa, exponent-25)
	case mantissa == 0:
		return sign * math.Inf(1)
	}
	return math.NaN()
}
