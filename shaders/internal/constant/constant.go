// Package constant evaluates operators, constructors and built-in functions at
// compile time.
package constant

import (
	"math"

	"github.com/glvk/glvk/shaders/internal/types"
)

// Value holds the scalars of a constant in order, matrices by column. A float64
// represents every GLSL scalar exactly; true is 1. Values are never modified.
type Value []float64

// Operand is a value with its type.
type Operand struct {
	Type  *types.Type
	Value Value
}

// at returns component i, and repeats a scalar.
func (v Value) at(i int) float64 {
	if len(v) == 1 {
		return v[0]
	}
	return v[i]
}

// Part returns element, field, column or component i of a value of type t.
func (v Value) Part(t *types.Type, i int) Value {
	start, _ := t.Before(i)
	return v[start : start+t.Part(i).Components]
}

// AppendWords appends the bits of one scalar: two words for a double, and otherwise one.
func AppendWords(words []uint32, base types.Base, x float64) []uint32 {
	switch base {
	case types.Float:
		return append(words, math.Float32bits(float32(x)))
	case types.Double:
		bits := math.Float64bits(x)
		return append(words, uint32(bits), uint32(bits>>32))
	}
	return append(words, uint32(int64(x)))
}

func truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// convert makes x a value of the given base, wrapping integers to 32 bits.
func convert(base types.Base, x float64) float64 {
	switch base {
	case types.Bool:
		return truth(x != 0)
	case types.Int, types.Uint:
		if !(math.Abs(x) < 1<<63) {
			return 0 // undefined in GLSL, and differs between processors in Go
		}
		return wrap(base, int64(x))
	case types.Float:
		return float64(float32(x))
	}
	return x
}

func wrap(base types.Base, n int64) float64 {
	if base == types.Int {
		return float64(int32(n))
	}
	return float64(uint32(n))
}

// generate builds a value of a basic type from a function of the component's index.
func generate(t *types.Type, component func(i int) float64) Value {
	v := make(Value, t.Components)
	for i := range v {
		v[i] = convert(t.Base, component(i))
	}
	return v
}

// Construct evaluates a constructor.
func Construct(t *types.Type, args []Operand) Value {
	first := args[0]
	if t.IsMatrix() && len(args) == 1 && !first.Type.IsVector() {
		return generate(t, func(i int) float64 {
			column, row := i/t.Rows, i%t.Rows
			switch {
			case first.Type.IsScalar() && column == row:
				return first.Value[0]
			case first.Type.IsMatrix() && column < first.Type.Columns && row < first.Type.Rows:
				return first.Value[column*first.Type.Rows+row]
			}
			return truth(column == row)
		})
	}
	all := make(Value, 0, t.Components)
	for _, arg := range args {
		all = append(all, arg.Value...)
	}
	if t.IsAggregate() {
		return all
	}
	return generate(t, all.at)
}
