package feed

import (
	"encoding/binary"
	"math"

	"github.com/glvk/glvk/translate"
)

// Value is what an input reads when its array is disabled. The zero value is (0, 0, 0, 1) in
// whatever type the input has.
type Value struct {
	set  bool
	kind translate.InputKind
	// bits holds a double's 64 bits, or the 32 of any other component.
	bits [4]uint64
}

// Numbers returns the components.
func (v *Value) Numbers() [4]float64 {
	if !v.set {
		return [4]float64{0, 0, 0, 1}
	}
	var numbers [4]float64
	for i, bits := range v.bits {
		switch v.kind {
		case translate.FloatInput:
			numbers[i] = float64(math.Float32frombits(uint32(bits)))
		case translate.IntInput:
			numbers[i] = float64(int32(bits))
		case translate.UintInput:
			numbers[i] = float64(uint32(bits))
		case translate.DoubleInput:
			numbers[i] = math.Float64frombits(bits)
		}
	}
	return numbers
}

// write stores four components for an input. GL leaves a value of another type undefined: between
// the 32-bit types the bits pass through, as they do on hardware.
func (v *Value) write(memory []byte, kind translate.InputKind) {
	bits := v.bits
	if !v.set || (kind == translate.DoubleInput) != (v.kind == translate.DoubleInput) {
		for i, number := range v.Numbers() {
			switch kind {
			case translate.DoubleInput:
				bits[i] = math.Float64bits(number)
			case translate.FloatInput:
				bits[i] = uint64(math.Float32bits(float32(number)))
			default:
				bits[i] = uint64(int64(number))
			}
		}
	}
	for i, component := range bits {
		if kind == translate.DoubleInput {
			binary.LittleEndian.PutUint64(memory[8*i:], component)
		} else {
			binary.LittleEndian.PutUint32(memory[4*i:], uint32(component))
		}
	}
}

// ValueOf makes a value from its components' bits.
func ValueOf(kind translate.InputKind, x, y, z, w uint64) Value {
	return Value{true, kind, [4]uint64{x, y, z, w}}
}
