package emit

import (
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// With link.Program.HalfPrecision, mediump and lowp arithmetic is done in 16 bits, as mobile GPUs and Mesa do
// it. Variables and interfaces keep 32 bits: drivers remove a conversion that undoes another.

// halfFunctions leaves out the transcendental ones, which few GPUs do faster in 16 bits.
var halfFunctions = map[string]bool{
	"abs": true, "floor": true, "ceil": true, "fract": true, "mod": true, "min": true, "max": true,
	"clamp": true, "mix": true, "step": true, "dot": true, "normalize": true,
}

// inHalves reports whether an expression's own operation is done in 16 bits.
func (e *emitter) inHalves(x *ir.Expr) bool {
	if e.precisions == nil || !isFloatVector(x) {
		return false
	}
	switch {
	case x.Op == ir.Unary, x.Op == ir.Binary, x.Op == ir.Assign && x.Operator != token.Assign:
	case x.Op != ir.Builtin || !halfFunctions[x.Builtin.Name]:
		return false
	}
	for _, arg := range x.Args {
		if !isFloatVector(arg) {
			return false
		}
	}
	precision := e.precisionOf(x)
	return precision == types.Low || precision == types.Medium
}

func isFloatVector(x *ir.Expr) bool { return x.Type.Base == types.Float && x.Type.Columns == 1 }

// precisionOf follows ESSL 3.00, 4.5.2: an operation has the highest precision of its operands.
func (e *emitter) precisionOf(x *ir.Expr) types.Precision {
	switch {
	case x.Type.Base == types.Bool, x.Op == ir.Const:
		return types.NoPrecision
	case x.Op == ir.Var:
		return declared(x.Variable.Precision)
	case x.Op == ir.Field:
		return declared(x.Args[0].Type.Fields[x.Member].Precision)
	case x.Op == ir.Call:
		return declared(x.Function.Precision)
	case x.Op == ir.Index, x.Op == ir.Assign && x.Operator == token.Assign, x.Op == ir.Builtin && x.Builtin.Lookup != nil && x.Type.Base == types.Float:
		return e.precisionOf(x.Args[0])
	case x.Op == ir.Builtin && (x.Type.Base != types.Float || x.Args[0].Type.Base != types.Float), x.Type.IsInteger():
		return types.High // sizes, unpacked bits, and integers, which always have 32 bits here
	}
	highest, known := e.precisions[x]
	if !known {
		for _, arg := range x.Args {
			highest = max(highest, e.precisionOf(arg))
		}
		e.precisions[x] = highest
	}
	return highest
}

// declared takes what has no qualifier, such as a built-in, for highp.
func declared(precision types.Precision) types.Precision {
	if precision == types.NoPrecision {
		return types.High
	}
	return precision
}

// halved returns an expression that computes x in 16 bits, or rounds it to them.
func (e *emitter) halved(x *ir.Expr) *ir.Expr {
	half := x.Type.WithBase(types.Half)
	if x.Op == ir.Assign || !e.inHalves(x) {
		return converted(x, half)
	}
	result := *x
	result.Type, result.Args = half, make([]*ir.Expr, len(x.Args))
	for i, arg := range x.Args {
		result.Args[i] = e.halved(arg)
	}
	return &result
}

func converted(x *ir.Expr, t *types.Type) *ir.Expr {
	return &ir.Expr{Op: ir.Construct, Type: t, Args: []*ir.Expr{x}}
}

// halfBinary is binary for a compound assignment in 16 bits.
func (e *emitter) halfBinary(op token.Kind, a, b operand) id {
	round := func(v operand) operand { return operand{e.convert(v.id, v.t, types.Half), v.t.WithBase(types.Half)} }
	a, b = round(a), round(b)
	return e.convert(e.binary(op, a.t, a, b), a.t, types.Float)
}
