package emit

import (
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

var extendedFunctions = map[string]byBase[spirv.Extended]{
	"radians": {spirv.Radians}, "degrees": {spirv.Degrees}, "sin": {spirv.Sin}, "cos": {spirv.Cos}, "tan": {spirv.Tan},
	"asin": {spirv.Asin}, "acos": {spirv.Acos}, "atan": {spirv.Atan}, "sinh": {spirv.Sinh}, "cosh": {spirv.Cosh}, "tanh": {spirv.Tanh},
	"asinh": {spirv.Asinh}, "acosh": {spirv.Acosh}, "atanh": {spirv.Atanh},
	"pow": {spirv.Pow}, "exp": {spirv.Exp}, "log": {spirv.Log}, "exp2": {spirv.Exp2}, "log2": {spirv.Log2},
	"sqrt": {spirv.Sqrt}, "inversesqrt": {spirv.InverseSqrt},
	"abs": {spirv.FAbs, spirv.SAbs}, "sign": {spirv.FSign, spirv.SSign}, "floor": {spirv.Floor}, "ceil": {spirv.Ceil},
	"trunc": {spirv.Trunc}, "round": {spirv.RoundEven}, "roundEven": {spirv.RoundEven}, "fract": {spirv.Fract},
	"min": {spirv.FMin, spirv.SMin, spirv.UMin}, "max": {spirv.FMax, spirv.SMax, spirv.UMax}, "clamp": {spirv.FClamp, spirv.SClamp, spirv.UClamp},
	"mix": {spirv.FMix}, "step": {spirv.Step}, "smoothstep": {spirv.SmoothStep}, "fma": {spirv.Fma}, "ldexp": {spirv.Ldexp},
	"length": {spirv.Length}, "distance": {spirv.Distance}, "cross": {spirv.Cross}, "normalize": {spirv.Normalize},
	"faceforward": {spirv.FaceForward}, "reflect": {spirv.Reflect}, "refract": {spirv.Refract},
	"determinant": {spirv.Determinant}, "inverse": {spirv.MatrixInverse},

	"packSnorm2x16": {spirv.PackSnorm2x16}, "unpackSnorm2x16": {2: spirv.UnpackSnorm2x16},
	"packUnorm2x16": {spirv.PackUnorm2x16}, "unpackUnorm2x16": {2: spirv.UnpackUnorm2x16},
	"packSnorm4x8": {spirv.PackSnorm4x8}, "unpackSnorm4x8": {2: spirv.UnpackSnorm4x8},
	"packUnorm4x8": {spirv.PackUnorm4x8}, "unpackUnorm4x8": {2: spirv.UnpackUnorm4x8},
	"packHalf2x16": {spirv.PackHalf2x16}, "unpackHalf2x16": {2: spirv.UnpackHalf2x16},
	"packDouble2x32": {2: spirv.PackDouble2x32}, "unpackDouble2x32": {spirv.UnpackDouble2x32},
}

var coreFunctions = map[string]spirv.Op{
	"mod": spirv.OpFMod, "dot": spirv.OpDot, "outerProduct": spirv.OpOuterProduct, "transpose": spirv.OpTranspose,
	"isnan": spirv.OpIsNan, "isinf": spirv.OpIsInf, "any": spirv.OpAny, "all": spirv.OpAll, "not": spirv.OpLogicalNot,
	"floatBitsToInt": spirv.OpBitcast, "floatBitsToUint": spirv.OpBitcast, "intBitsToFloat": spirv.OpBitcast, "uintBitsToFloat": spirv.OpBitcast,
	"dFdx": spirv.OpDPdx, "dFdy": spirv.OpDPdy, "fwidth": spirv.OpFwidth,
}

var operatorFunctions = map[string]token.Kind{
	"lessThan": token.Less, "lessThanEqual": token.LessEqual, "greaterThan": token.Greater, "greaterThanEqual": token.GreaterEqual,
	"equal": token.Equal, "notEqual": token.NotEqual, "matrixCompMult": token.Multiply,
}

func (e *emitter) builtin(x *ir.Expr) id {
	name, t := x.Builtin.Name, x.Type
	switch {
	case x.Builtin.Lookup != nil:
		return e.texture(x)
	case name == "modf":
		return e.withSecondResult(spirv.ModfStruct, x)
	case name == "frexp":
		return e.withSecondResult(spirv.FrexpStruct, x)
	case name == "EmitVertex":
		e.body.Add(spirv.OpEmitVertex)
		return 0
	case name == "EndPrimitive":
		e.body.Add(spirv.OpEndPrimitive)
		return 0
	}
	args := e.operands(x.Args)
	if op, ok := operatorFunctions[name]; ok {
		return e.componentwise(op, t, args[0], args[1])
	}
	// SPIR-V wants vectors where GLSL lets a scalar stand for one.
	ids := make([]id, len(args))
	for i, arg := range args {
		ids[i] = arg.id
		if len(args) > 1 && name != "refract" {
			ids[i] = e.widen(arg, t.Rows)
		}
	}
	switch forms, isExtended := extendedFunctions[name]; {
	case name == "mix" && args[2].t.Base == types.Bool:
		return e.op(spirv.OpSelect, t, ids[2], ids[1], ids[0])
	case name == "atan" && len(args) == 2:
		return e.extended(spirv.Atan2, t, ids...)
	case name == "dot" && args[0].t.IsScalar():
		return e.op(spirv.OpFMul, t, ids...)
	case isExtended:
		return e.extended(forms.of(args[0].t), t, ids...)
	case coreFunctions[name] != 0:
		return e.op(coreFunctions[name], t, ids...)
	}
	// Only noise is left. GLSL 4.40 defines it as zero, which is what drivers always gave.
	return e.zero(t)
}

// withSecondResult emits a function whose second parameter is an output.
func (e *emitter) withSecondResult(instruction spirv.Extended, x *ir.Expr) id {
	pair := types.NewStruct("", []types.Field{{Type: x.Type}, {Type: x.Builtin.Parameters[1].Type}})
	value, target := e.value(x.Args[0]), e.place(x.Args[1])
	results := e.extended(instruction, pair, value)
	e.store(target, e.convert(e.part(results, pair, 1), pair.Part(1), target.t.Base))
	return e.part(results, pair, 0)
}
