package emit

import (
	"strings"

	"github.com/glvk/glvk/shaders/internal/builtin"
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
	"findLSB": {0, spirv.FindILsb, spirv.FindILsb}, "findMSB": {0, spirv.FindSMsb, spirv.FindUMsb},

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
	"doubleBitsToInt64": spirv.OpBitcast, "doubleBitsToUint64": spirv.OpBitcast, "int64BitsToDouble": spirv.OpBitcast, "uint64BitsToDouble": spirv.OpBitcast,
	"packInt2x32": spirv.OpBitcast, "packUint2x32": spirv.OpBitcast, "unpackInt2x32": spirv.OpBitcast, "unpackUint2x32": spirv.OpBitcast,
	"bitCount": spirv.OpBitCount, "bitfieldReverse": spirv.OpBitReverse,
}

var controlledDerivatives = map[string]spirv.Op{
	"dFdxFine": spirv.OpDPdxFine, "dFdyFine": spirv.OpDPdyFine, "fwidthFine": spirv.OpFwidthFine,
	"dFdxCoarse": spirv.OpDPdxCoarse, "dFdyCoarse": spirv.OpDPdyCoarse, "fwidthCoarse": spirv.OpFwidthCoarse,
}

// withOutputs holds the functions that have out parameters, and an instruction that gives all their results as a structure.
var withOutputs = map[string]struct {
	op       spirv.Op
	extended spirv.Extended
}{
	"modf": {extended: spirv.ModfStruct}, "frexp": {extended: spirv.FrexpStruct},
	"uaddCarry": {op: spirv.OpIAddCarry}, "usubBorrow": {op: spirv.OpISubBorrow},
	"umulExtended": {op: spirv.OpUMulExtended}, "imulExtended": {op: spirv.OpSMulExtended},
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
	case len(x.Args) > 0 && x.Args[0].Type.Base == types.StorageImage:
		return e.imageFunction(x)
	case strings.HasPrefix(name, "atomicCounter"):
		return e.counterFunction(x)
	case strings.HasPrefix(name, "atomic"):
		return e.memoryAtomic(x)
	case strings.HasPrefix(name, "interpolateAt"):
		return e.interpolate(x)
	}
	if _, has := withOutputs[name]; has {
		return e.twoResults(x)
	}
	args := e.operands(x.Args)
	if op, ok := operatorFunctions[name]; ok {
		return e.componentwise(op, t, args[0], args[1])
	}
	if result, is := e.invocationFunction(name, t, args); is {
		return result
	}
	// SPIR-V wants vectors where GLSL lets a scalar stand for one.
	ids := make([]id, len(args))
	for i, arg := range args {
		ids[i] = arg.id
		if len(args) > 1 && name != "refract" && !strings.HasPrefix(name, "bitfield") {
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
	case name == "bitfieldExtract":
		return e.op(byBase[spirv.Op]{0, spirv.OpBitFieldSExtract, spirv.OpBitFieldUExtract}.of(t), t, ids...)
	case name == "bitfieldInsert":
		return e.op(spirv.OpBitFieldInsert, t, ids...)
	case name == "min3", name == "max3", name == "mid3":
		return e.trinary(name, t, ids[0], ids[1], ids[2])
	case controlledDerivatives[name] != 0:
		e.module.Require(spirv.CapabilityDerivativeControl)
		return e.op(controlledDerivatives[name], t, ids...)
	case isExtended:
		return e.extended(forms.of(args[0].t), t, ids...)
	case coreFunctions[name] != 0:
		return e.op(coreFunctions[name], t, ids...)
	}
	// Only noise is left. GLSL 4.40 defines it as zero, which is what drivers always gave.
	return e.zero(t)
}

func (e *emitter) trinary(name string, t *types.Type, x, y, z id) id {
	apply := func(name string, a, b id) id { return e.extended(extendedFunctions[name].of(t), t, a, b) }
	if name == "mid3" {
		return apply("max", apply("min", x, y), apply("min", apply("max", x, y), z))
	}
	return apply(name[:3], apply(name[:3], x, y), z)
}

// twoResults emits one of withOutputs. The first out parameter gets the second result.
func (e *emitter) twoResults(x *ir.Expr) id {
	var values []id
	var targets []place
	for i, p := range x.Builtin.Parameters {
		if p.Direction == builtin.In {
			values = append(values, e.value(x.Args[i]))
		} else {
			targets = append(targets, e.place(x.Args[i]))
		}
	}
	pair := types.NewStruct("", []types.Field{{Type: x.Builtin.Parameters[0].Type}, {Type: x.Builtin.Parameters[len(values)].Type}})
	var results id
	if instruction := withOutputs[x.Builtin.Name]; instruction.op != 0 {
		results = e.op(instruction.op, pair, values...)
	} else {
		results = e.extended(instruction.extended, pair, values...)
	}
	for i, target := range targets {
		e.store(target, e.convert(e.part(results, pair, 1-i), pair.Part(1-i), target.t.Base))
	}
	return e.part(results, pair, 0)
}
