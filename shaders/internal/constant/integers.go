package constant

import (
	"cmp"
	"math/bits"

	"github.com/glvk/glvk/shaders/internal/types"
)

// bitFunctions work on one component of 32 bits. The first argument has its sign, and further ones follow in x.
var bitFunctions = map[string]func(signed bool, x []int64) int64{
	"bitCount":        func(_ bool, x []int64) int64 { return int64(bits.OnesCount32(uint32(x[0]))) },
	"bitfieldReverse": func(_ bool, x []int64) int64 { return int64(bits.Reverse32(uint32(x[0]))) },
	"findLSB":         func(_ bool, x []int64) int64 { return int64(bits.Len32(uint32(x[0]&-x[0]))) - 1 },
	"findMSB":         func(_ bool, x []int64) int64 { return int64(bits.Len32(uint32(max(x[0], ^x[0])))) - 1 },
	"bitfieldExtract": func(signed bool, x []int64) int64 {
		mask := fieldMask(x[2])
		field := x[0] >> uint64(x[1]) & mask
		if signed && field > mask>>1 {
			return field | ^mask
		}
		return field
	},
	"bitfieldInsert": func(_ bool, x []int64) int64 {
		mask := fieldMask(x[3]) << uint64(x[2])
		return x[0]&^mask | x[1]<<uint64(x[2])&mask
	},
}

func fieldMask(width int64) int64 { return 1<<uint64(width) - 1 }

// wideFunction is as one of bitFunctions, for integers that a float64 cannot hold. It returns nil for other names.
func wideFunction(name string) func(signed bool, x []int64) int64 {
	order := func(signed bool, a, b int64) int {
		if signed {
			return cmp.Compare(a, b)
		}
		return cmp.Compare(uint64(a), uint64(b))
	}
	// pick returns a if it lies to one side of b, and otherwise b.
	pick := func(signed bool, side int, a, b int64) int64 {
		if order(signed, a, b) == side {
			return a
		}
		return b
	}
	switch name {
	case "abs":
		return func(_ bool, x []int64) int64 { return max(x[0], -x[0]) }
	case "sign":
		return func(_ bool, x []int64) int64 { return int64(cmp.Compare(x[0], 0)) }
	case "min":
		return func(signed bool, x []int64) int64 { return pick(signed, -1, x[0], x[1]) }
	case "max":
		return func(signed bool, x []int64) int64 { return pick(signed, 1, x[0], x[1]) }
	case "clamp":
		return func(signed bool, x []int64) int64 { return pick(signed, -1, pick(signed, 1, x[0], x[1]), x[2]) }
	case "lessThan", "lessThanEqual", "greaterThan", "greaterThanEqual", "equal", "notEqual":
		return func(signed bool, x []int64) int64 {
			return int64(binaryFunctions[name](float64(order(signed, x[0], x[1])), 0))
		}
	}
	return nil
}

// integerFunction evaluates the functions that work on an integer's bits, and returns nil for any other.
func integerFunction(name string, t *types.Type, args []Operand) Value {
	first, f := args[0].Type, bitFunctions[name]
	if isWide(first.Base) {
		f = wideFunction(name)
	}
	if f == nil {
		return nil
	}
	x := make([]int64, len(args))
	return generate(t, func(i int) float64 {
		for n, arg := range args {
			x[n] = ToInteger(arg.Type.Base, arg.Value.at(i))
		}
		return FromInteger(t.Base, f(first.IsSigned(), x))
	})
}
