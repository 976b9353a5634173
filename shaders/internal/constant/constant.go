// Package constant evaluates operators, constructors and built-in functions at
// compile time.
package constant

import (
	"math"
	"slices"

	"github.com/glvk/glvk/shaders/internal/types"
)

// Value holds the scalars of a constant in order, matrices by column. A float64
// represents every GLSL scalar exactly, and true is 1, but for a 64-bit integer it only carries
// the bits: see [FromInteger]. Values are never modified.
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

// AppendWords appends the bits of one scalar: two words if it has 64, and otherwise one.
func AppendWords(words []uint32, base types.Base, x float64) []uint32 {
	switch base {
	case types.Float:
		return append(words, math.Float32bits(float32(x)))
	case types.Double, types.Int64, types.Uint64:
		bits := math.Float64bits(x)
		return append(words, uint32(bits), uint32(bits>>32))
	}
	return append(words, uint32(int64(x)))
}

func isWide(base types.Base) bool { return base == types.Int64 || base == types.Uint64 }

// FromInteger returns the scalar of a base that stands for n, wrapped to its width.
func FromInteger(base types.Base, n int64) float64 {
	switch base {
	case types.Int:
		return float64(int32(n))
	case types.Uint:
		return float64(uint32(n))
	case types.Int64, types.Uint64:
		return math.Float64frombits(uint64(n))
	}
	return convert(base, float64(n))
}

// ToInteger returns the integer that a scalar stands for. The largest uint64 values come out negative.
func ToInteger(base types.Base, x float64) int64 {
	if isWide(base) {
		return int64(math.Float64bits(x))
	}
	return int64(x)
}

// Equal compares two values of a type, as == does.
func Equal(t *types.Type, a, b Value) bool {
	switch {
	case len(a) != len(b):
		return false
	case !t.Contains(types.Int64) && !t.Contains(types.Uint64):
		return slices.Equal(a, b)
	case t.IsBasic():
		return slices.EqualFunc(a, b, func(x, y float64) bool { return math.Float64bits(x) == math.Float64bits(y) })
	}
	for i := 0; len(a) > 0; i++ {
		part := t.Part(i)
		if !Equal(part, a[:part.Components], b[:part.Components]) {
			return false
		}
		a, b = a[part.Components:], b[part.Components:]
	}
	return true
}

// cast converts a scalar as a constructor does.
func cast(to, from types.Base, x float64) float64 {
	switch {
	case from == types.Uint64 && to == types.Float:
		return float64(float32(math.Float64bits(x)))
	case from == types.Uint64 && to == types.Double:
		return float64(math.Float64bits(x))
	case from == types.Int64 && to == types.Float:
		return float64(float32(ToInteger(from, x)))
	case isWide(from):
		return FromInteger(to, ToInteger(from, x))
	case !isWide(to):
		return convert(to, x)
	case math.Abs(x) < 1<<63:
		return FromInteger(to, int64(x))
	case x > 0 && x < 1<<64:
		return math.Float64frombits(uint64(x))
	}
	return 0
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
		return FromInteger(base, int64(x))
	case types.Float:
		return float64(float32(x))
	}
	return x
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
				return cast(t.Base, first.Type.Base, first.Value[0])
			case first.Type.IsMatrix() && column < first.Type.Columns && row < first.Type.Rows:
				return first.Value[column*first.Type.Rows+row]
			}
			return truth(column == row)
		})
	}
	all := make(Value, 0, t.Components)
	for _, arg := range args {
		all = append(all, arg.Value...)
		if t.IsBasic() && arg.Type.Base != t.Base {
			for i := len(all) - len(arg.Value); i < len(all); i++ {
				all[i] = cast(t.Base, arg.Type.Base, all[i])
			}
		}
	}
	if t.IsAggregate() {
		return all
	}
	return generate(t, all.at)
}
