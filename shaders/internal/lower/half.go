package lower

import (
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// halveArithmetic does mediump and lowp arithmetic in 16 bits, as mobile GPUs and Mesa do it.
// Variables and interfaces keep 32 bits: drivers remove a conversion that undoes another.
func (l *lowering) halveArithmetic() {
	if l.Program.HalfPrecision && l.Program.ES {
		l.rewrite(halver{map[*ir.Expr]types.Precision{}}.full)
	}
}

type halver struct {
	// precisions remembers those of expressions.
	precisions map[*ir.Expr]types.Precision
}

// halfFunctions leaves out the transcendental ones, which few GPUs do faster in 16 bits.
var halfFunctions = map[string]bool{
	"abs": true, "floor": true, "ceil": true, "fract": true, "mod": true, "min": true, "max": true,
	"clamp": true, "mix": true, "step": true, "dot": true, "normalize": true,
}

// inHalves reports whether an expression's own operation is done in 16 bits.
func (h halver) inHalves(x *ir.Expr) bool {
	if !isFloatVector(x) {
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
	precision := h.precisionOf(x)
	return precision == types.Low || precision == types.Medium
}

func isFloatVector(x *ir.Expr) bool { return x.Type.Base == types.Float && x.Type.Columns == 1 }

// precisionOf follows ESSL 3.00, 4.5.2: an operation has the highest precision of its operands.
func (h halver) precisionOf(x *ir.Expr) types.Precision {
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
		return h.precisionOf(x.Args[0])
	case x.Op == ir.Builtin && (x.Type.Base != types.Float || x.Args[0].Type.Base != types.Float), x.Type.IsInteger():
		return types.High // sizes, unpacked bits, and integers, which always have 32 bits here
	}
	highest, known := h.precisions[x]
	if !known {
		for _, arg := range x.Args {
			highest = max(highest, h.precisionOf(arg))
		}
		h.precisions[x] = highest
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

// full returns an expression of the same type as x, whose operations are in 16 bits where they may be.
func (h halver) full(x *ir.Expr) *ir.Expr {
	switch {
	case !h.inHalves(x):
		return rewriteArgs(x, h.full)
	case x.Op == ir.Assign:
		result := *x
		result.Args = []*ir.Expr{h.full(x.Args[0]), h.halved(x.Args[1])}
		return &result
	}
	return construct(x.Type, h.halved(x))
}

// halved returns an expression that computes x in 16 bits, or rounds it to them.
func (h halver) halved(x *ir.Expr) *ir.Expr {
	half := x.Type.WithBase(types.Half)
	if x.Op == ir.Assign || !h.inHalves(x) {
		return construct(half, h.full(x))
	}
	result := *x
	result.Type = half
	result.Args, _ = rewriteEach(x.Args, h.halved)
	return &result
}
