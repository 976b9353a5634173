package constant

import (
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Unary evaluates -, ! or ~.
func Unary(op token.Kind, a Operand) Value {
	return generate(a.Type, func(i int) float64 {
		switch base := a.Type.Base; {
		case op == token.Not:
			return 1 - a.Value[i]
		case op == token.Complement:
			return FromInteger(base, ^ToInteger(base, a.Value[i]))
		case a.Type.IsInteger():
			return FromInteger(base, -ToInteger(base, a.Value[i]))
		}
		return -a.Value[i]
	})
}

// IsProduct reports whether a*b is a product of linear algebra, and not one by components.
func IsProduct(a, b *types.Type) bool {
	return (a.IsMatrix() || b.IsMatrix()) && !a.IsScalar() && !b.IsScalar()
}

// Binary evaluates an infix operator whose result has type t.
func Binary(op token.Kind, t *types.Type, a, b Operand) Value {
	switch {
	case op == token.Equal || op == token.NotEqual:
		return Value{truth(Equal(a.Type, a.Value, b.Value) == (op == token.Equal))}
	case op == token.Multiply && IsProduct(a.Type, b.Type):
		return product(t, a, b)
	}
	return generate(t, func(i int) float64 {
		if !a.Type.IsInteger() {
			return operate(op, a.Value.at(i), b.Value.at(i))
		}
		x, y := ToInteger(a.Type.Base, a.Value.at(i)), ToInteger(b.Type.Base, b.Value.at(i))
		// A count past the width is undefined, and most devices mask it.
		if shift := op == token.ShiftLeft || op == token.ShiftRight; shift && t.Is64Bit() {
			y &= 63
		} else if shift {
			y &= 31
		}
		if a.Type.Base == types.Uint64 {
			return FromInteger(t.Base, int64(integer(op, uint64(x), uint64(y))))
		}
		return FromInteger(t.Base, integer(op, x, y))
	})
}

func product(t *types.Type, a, b Operand) Value {
	rows, inner := a.Type.Rows, b.Type.Rows
	if a.Type.IsVector() {
		rows = 1
	}
	return generate(t, func(i int) (sum float64) {
		for k := range inner {
			sum += a.Value[k*rows+i%rows] * b.Value[i/rows*inner+k]
		}
		return sum
	})
}

// Integer applies an infix operator in 64 bits. A comparison gives 0 or 1. Division
// by zero gives 0, since GLSL leaves it undefined but does not make it an error.
func Integer(op token.Kind, a, b int64) int64 { return integer(op, a, b) }

func integer[T int64 | uint64](op token.Kind, a, b T) T {
	if b == 0 && (op == token.Divide || op == token.Remainder) {
		return 0
	}
	switch op {
	case token.Remainder:
		return a % b
	case token.ShiftLeft:
		return a << uint64(b)
	case token.ShiftRight:
		return a >> uint64(b)
	case token.And:
		return a & b
	case token.Or:
		return a | b
	case token.Xor:
		return a ^ b
	}
	return operate(op, a, b)
}

// operate applies the operators that integers and floats have in common.
func operate[T int64 | uint64 | float64](op token.Kind, a, b T) T {
	switch op {
	case token.Add:
		return a + b
	case token.Subtract:
		return a - b
	case token.Multiply:
		return a * b
	case token.Divide:
		return a / b
	}
	return T(truth(holds(op, a, b)))
}

// holds applies a comparison or a logical operator.
func holds[T int64 | uint64 | float64](op token.Kind, a, b T) bool {
	switch op {
	case token.Less:
		return a < b
	case token.Greater:
		return a > b
	case token.LessEqual:
		return a <= b
	case token.GreaterEqual:
		return a >= b
	case token.Equal:
		return a == b
	case token.LogicalAnd:
		return a != 0 && b != 0
	case token.LogicalOr:
		return a != 0 || b != 0
	}
	return a != b // also ^^, whose operands are 0 or 1
}
