package frontend

import (
	"math"

	gl "github.com/glvk/glvk/glenum"
)

// valueKind is the type that a piece of state has, which decides how each glGet converts it.
type valueKind uint8

const (
	kindInteger    valueKind = iota // booleans and enums too
	kindBits                        // unsigned 32-bit masks and names, which wrap into a GLint
	kindFloat                       // rounds to the nearest integer
	kindNormalized                  // colors and depths, whose range -1 to 1 maps to an integer's whole range
)

// queryResult is the answer to a state query, before conversion to the type that the caller wants.
// Its setters return true, so that a case of a query's switch is one statement.
type queryResult struct {
	kind     valueKind
	integers []int64
	floats   []float64
}

func (r *queryResult) reset(kind valueKind) {
	r.kind, r.integers, r.floats = kind, r.integers[:0], r.floats[:0]
}

func setIntegers[T ~int | ~int32 | ~uint32 | ~int64](r *queryResult, kind valueKind, values []T) bool {
	r.reset(kind)
	for _, value := range values {
		r.integers = append(r.integers, int64(value))
	}
	return true
}

func setFloats[T float32 | float64](r *queryResult, kind valueKind, values []T) bool {
	r.reset(kind)
	for _, value := range values {
		r.floats = append(r.floats, float64(value))
	}
	return true
}

func (r *queryResult) setInt(values ...int) bool     { return setIntegers(r, kindInteger, values) }
func (r *queryResult) setInt32(values ...int32) bool { return setIntegers(r, kindInteger, values) }
func (r *queryResult) setInt64(values ...int64) bool { return setIntegers(r, kindInteger, values) }
func (r *queryResult) setEnum(values ...Enum) bool   { return setIntegers(r, kindInteger, values) }

// setUint is for names and masks.
func (r *queryResult) setUint(values ...uint32) bool   { return setIntegers(r, kindBits, values) }
func (r *queryResult) setFloat(values ...float32) bool { return setFloats(r, kindFloat, values) }

// setNormalized is for colors and depths.
func (r *queryResult) setNormalized(values ...float32) bool {
	return setFloats(r, kindNormalized, values)
}

func (r *queryResult) setBool(values ...bool) bool {
	r.reset(kindInteger)
	for _, value := range values {
		r.integers = append(r.integers, int64(glBoolean(value)))
	}
	return true
}

// terminatedLength is the length that GL reports for a string: with its terminator, or 0 if it is empty.
func terminatedLength(text string) int32 {
	if text == "" {
		return 0
	}
	return int32(len(text) + 1)
}

// answer writes what fits of a query's values, and returns how many that was.
func answer[T any](out []T, values ...T) int { return copy(out, values) }

func choose(condition bool, yes, no Enum) Enum {
	if condition {
		return yes
	}
	return no
}

func glBoolean(value bool) int32 {
	if value {
		return gl.TRUE
	}
	return gl.FALSE
}

func (r *queryResult) len() int { return len(r.integers) + len(r.floats) }

func (r *queryResult) float(i int) float64 {
	if r.kind >= kindFloat {
		return r.floats[i]
	}
	return float64(r.integers[i])
}

// integer converts a value to a signed integer whose largest value is limit.
func (r *queryResult) integer(i int, limit int64) int64 {
	switch r.kind {
	case kindInteger:
		return max(-limit-1, min(r.integers[i], limit))
	case kindBits:
		return r.integers[i]
	}
	value := r.floats[i]
	if r.kind == kindNormalized {
		// Both integer queries scale to 32 bits, as the specifications' conversion tables do.
		value = max(-1, min(value, 1)) * math.MaxInt32
	}
	switch value = math.Round(value); {
	case value >= float64(limit):
		return limit
	case value <= float64(-limit-1):
		return -limit - 1
	case math.IsNaN(value):
		return 0
	}
	return int64(value)
}

// toBooleans, like the other conversions, writes what fits and returns how many values that was.
func (r *queryResult) toBooleans(out []bool) int {
	n := min(r.len(), len(out))
	for i := range n {
		out[i] = r.float(i) != 0
	}
	return n
}

func (r *queryResult) toInt32s(out []int32) int {
	n := min(r.len(), len(out))
	for i := range n {
		out[i] = int32(r.integer(i, math.MaxInt32))
	}
	return n
}

func (r *queryResult) toUint32s(out []uint32) int {
	n := min(r.len(), len(out))
	for i := range n {
		out[i] = uint32(max(0, min(r.integer(i, math.MaxInt64), math.MaxUint32)))
	}
	return n
}

func (r *queryResult) toInt64s(out []int64) int {
	n := min(r.len(), len(out))
	for i := range n {
		out[i] = r.integer(i, math.MaxInt64)
	}
	return n
}

func (r *queryResult) toFloat32s(out []float32) int {
	n := min(r.len(), len(out))
	for i := range n {
		out[i] = float32(r.float(i))
	}
	return n
}

func (r *queryResult) toFloat64s(out []float64) int {
	n := min(r.len(), len(out))
	for i := range n {
		out[i] = r.float(i)
	}
	return n
}
