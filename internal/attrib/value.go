package attrib

import (
	"math"

	"github.com/glvk/glvk/translate"
)

// Vec holds the bits of four 32-bit components, or of two doubles.
type Vec = [4]uint32

// Value is an attribute's four components. Only doubles need the second Vec.
type Value struct {
	Kind translate.InputKind
	Vecs [2]Vec
}

// Floats makes a value.
func Floats(x, y, z, w float32) Value {
	return Value{Vecs: [2]Vec{{math.Float32bits(x), math.Float32bits(y), math.Float32bits(z), math.Float32bits(w)}}}
}

// Of converts numbers to a value of any kind.
func Of(kind translate.InputKind, numbers [4]float64) Value {
	v := Value{Kind: kind}
	for i, number := range numbers {
		switch kind {
		case translate.DoubleInput:
			bits := math.Float64bits(number)
			v.Vecs[i/2][i%2*2], v.Vecs[i/2][i%2*2+1] = uint32(bits), uint32(bits>>32)
		case translate.FloatInput:
			v.Vecs[0][i] = math.Float32bits(float32(number))
		default:
			v.Vecs[0][i] = uint32(int64(number))
		}
	}
	return v
}

// Width is the number of Vecs in use.
func (v *Value) Width() int {
	if v.Kind == translate.DoubleInput {
		return 2
	}
	return 1
}

// Numbers returns the components.
func (v *Value) Numbers() (numbers [4]float64) {
	for i, bits := range v.Vecs[0] {
		switch v.Kind {
		case translate.FloatInput:
			numbers[i] = float64(math.Float32frombits(bits))
		case translate.IntInput:
			numbers[i] = float64(int32(bits))
		case translate.UintInput:
			numbers[i] = float64(bits)
		case translate.DoubleInput:
			numbers[i] = math.Float64frombits(uint64(v.Vecs[i/2][i%2*2]) | uint64(v.Vecs[i/2][i%2*2+1])<<32)
		}
	}
	return numbers
}

// Floats returns the components of a value of floats.
func (v *Value) Floats() [4]float32 {
	bits := &v.Vecs[0]
	return [4]float32{math.Float32frombits(bits[0]), math.Float32frombits(bits[1]), math.Float32frombits(bits[2]), math.Float32frombits(bits[3])}
}
