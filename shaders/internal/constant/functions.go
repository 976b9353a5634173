package constant

import (
	"math"

	"github.com/glvk/glvk/shaders/internal/types"
)

var unaryFunctions = map[string]func(x float64) float64{
	"radians": func(x float64) float64 { return x * math.Pi / 180 },
	"degrees": func(x float64) float64 { return x * 180 / math.Pi },
	"sin":     math.Sin, "cos": math.Cos, "tan": math.Tan, "asin": math.Asin, "acos": math.Acos, "atan": math.Atan,
	"sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh, "asinh": math.Asinh, "acosh": math.Acosh, "atanh": math.Atanh,
	"exp": math.Exp, "log": math.Log, "exp2": math.Exp2, "log2": math.Log2, "sqrt": math.Sqrt,
	"abs": math.Abs, "floor": math.Floor, "ceil": math.Ceil, "trunc": math.Trunc,
	"round": math.RoundToEven, "roundEven": math.RoundToEven,
	"inversesqrt": func(x float64) float64 { return 1 / math.Sqrt(x) },
	"sign":        func(x float64) float64 { return truth(x > 0) - truth(x < 0) },
	"fract":       func(x float64) float64 { return x - math.Floor(x) },
	"isnan":       func(x float64) float64 { return truth(math.IsNaN(x)) },
	"isinf":       func(x float64) float64 { return truth(math.IsInf(x, 0)) },
	"not":         func(x float64) float64 { return 1 - x },
	"dFdx":        noChange, "dFdy": noChange, "fwidth": noChange,
	"dFdxFine": noChange, "dFdyFine": noChange, "fwidthFine": noChange,
	"dFdxCoarse": noChange, "dFdyCoarse": noChange, "fwidthCoarse": noChange,
	"floatBitsToInt":  floatBits,
	"floatBitsToUint": floatBits,
	"intBitsToFloat":  bitsFloat,
	"uintBitsToFloat": bitsFloat,
}

func noChange(float64) float64    { return 0 }
func floatBits(x float64) float64 { return float64(math.Float32bits(float32(x))) }
func bitsFloat(x float64) float64 { return float64(math.Float32frombits(uint32(int64(x)))) }

var binaryFunctions = map[string]func(x, y float64) float64{
	"atan": math.Atan2, "pow": math.Pow, "min": math.Min, "max": math.Max,
	"mod":              func(x, y float64) float64 { return x - y*math.Floor(x/y) },
	"step":             func(edge, x float64) float64 { return truth(x >= edge) },
	"ldexp":            func(x, exponent float64) float64 { return math.Ldexp(x, int(exponent)) },
	"matrixCompMult":   func(x, y float64) float64 { return x * y },
	"lessThan":         func(x, y float64) float64 { return truth(x < y) },
	"lessThanEqual":    func(x, y float64) float64 { return truth(x <= y) },
	"greaterThan":      func(x, y float64) float64 { return truth(x > y) },
	"greaterThanEqual": func(x, y float64) float64 { return truth(x >= y) },
	"equal":            func(x, y float64) float64 { return truth(x == y) },
	"notEqual":         func(x, y float64) float64 { return truth(x != y) },
}

var ternaryFunctions = map[string]func(x, y, z float64) float64{
	"clamp": func(x, low, high float64) float64 { return min(max(x, low), high) },
	"mix":   func(x, y, a float64) float64 { return x*(1-a) + y*a },
	"min3":  func(x, y, z float64) float64 { return min(x, y, z) },
	"max3":  func(x, y, z float64) float64 { return max(x, y, z) },
	"mid3":  func(x, y, z float64) float64 { return max(min(x, y), min(max(x, y), z)) },
	"fma":   math.FMA,
	"smoothstep": func(low, high, x float64) float64 {
		t := min(max((x-low)/(high-low), 0), 1)
		return t * t * (3 - 2*t)
	},
}

// Call evaluates a built-in function whose result has type t. It returns nil
// for one that cannot be part of a constant expression.
func Call(name string, t *types.Type, args []Operand) Value {
	if len(args) == 0 {
		return nil
	}
	var v [3]Value
	for i, arg := range args[:min(len(args), len(v))] {
		v[i] = arg.Value
	}
	if value := integerFunction(name, t, args); value != nil {
		return value
	}
	if f := unaryFunctions[name]; f != nil && len(args) == 1 {
		return generate(t, func(i int) float64 { return f(v[0][i]) })
	}
	if name == "ldexp" && t.Base == types.Float {
		return generate(t, func(i int) float64 { return flushed(math.Ldexp(v[0][i], int(v[1][i]))) })
	}
	if f := binaryFunctions[name]; f != nil {
		return generate(t, func(i int) float64 { return f(v[0].at(i), v[1].at(i)) })
	}
	if name == "mix" && args[2].Type.Base == types.Bool {
		return generate(t, func(i int) float64 { return v[int(v[2][i])][i] })
	}
	if f := ternaryFunctions[name]; f != nil {
		return generate(t, func(i int) float64 { return f(v[0].at(i), v[1].at(i), v[2].at(i)) })
	}
	if component := geometric(name, v[0], v[1], v[2]); component != nil {
		return generate(t, component)
	}
	if component := matrixFunction(name, args[0].Type, v[0], v[1]); component != nil {
		return generate(t, component)
	}
	return packing(name, t, v[0])
}

// flushed gives zero for what is too small to be a normal float, as devices do.
func flushed(x float64) float64 {
	if math.Abs(x) < 0x1p-126 {
		return math.Copysign(0, x)
	}
	return x
}

func dot(a, b Value) (sum float64) {
	for i := range a {
		sum += a[i] * b[i]
	}
	return sum
}

// geometric returns a function for each component of the result, or nil.
func geometric(name string, a, b, c Value) func(i int) float64 {
	switch name {
	case "any":
		return func(int) float64 { return dot(a, a) }
	case "all":
		return func(int) float64 { return truth(int(dot(a, a)) == len(a)) }
	case "dot":
		return func(int) float64 { return dot(a, b) }
	case "length":
		return func(int) float64 { return math.Sqrt(dot(a, a)) }
	case "distance":
		return func(int) (length float64) {
			for i := range a {
				length = math.Hypot(length, a[i]-b[i])
			}
			return length
		}
	case "normalize":
		return func(i int) float64 { return a[i] / math.Sqrt(dot(a, a)) }
	case "cross":
		return func(i int) float64 { return a[(i+1)%3]*b[(i+2)%3] - a[(i+2)%3]*b[(i+1)%3] }
	case "faceforward":
		return func(i int) float64 { return a[i] * (2*truth(dot(c, b) < 0) - 1) }
	case "reflect":
		return func(i int) float64 { return a[i] - 2*dot(b, a)*b[i] }
	case "refract":
		eta, cosine := c[0], dot(b, a)
		k := 1 - eta*eta*(1-cosine*cosine)
		return func(i int) float64 {
			if k < 0 {
				return 0
			}
			return eta*a[i] - (eta*cosine+math.Sqrt(k))*b[i]
		}
	}
	return nil
}

// matrixFunction is as geometric. t is the type of a.
func matrixFunction(name string, t *types.Type, a, b Value) func(i int) float64 {
	switch name {
	case "outerProduct":
		return func(i int) float64 { return a[i%len(a)] * b[i/len(a)] }
	case "transpose":
		return func(i int) float64 { return a[i%t.Columns*t.Rows+i/t.Columns] }
	case "determinant":
		return func(int) float64 { return determinant(a, t.Rows) }
	case "inverse":
		return func(i int) float64 { return cofactor(a, t.Rows, i%t.Rows, i/t.Rows) / determinant(a, t.Rows) }
	}
	return nil
}

func determinant(m Value, size int) (sum float64) {
	if size == 1 {
		return m[0]
	}
	for row := range size {
		sum += m[row] * cofactor(m, size, 0, row)
	}
	return sum
}

func cofactor(m Value, size, column, row int) float64 {
	var minor Value
	for i, x := range m {
		if i/size != column && i%size != row {
			minor = append(minor, x)
		}
	}
	return determinant(minor, size-1) * float64(1-(column+row)%2*2)
}
