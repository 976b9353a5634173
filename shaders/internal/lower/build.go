package lower

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/link"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// An expression is evaluated at each place that holds it, so a pass names one with let before it uses it twice.

func mention(v *ir.Variable) *ir.Expr { return &ir.Expr{Op: ir.Var, Type: v.Type, Variable: v} }

func global(g *link.Global) *ir.Expr { return mention(&g.Variable) }

// state returns a hidden member of the default block.
func (l *lowering) state(id builtin.ID) *ir.Expr { return global(l.Stage.Hidden(id)) }

// written returns one of GL's built-in outputs, or nil if the shader does not write it.
func (l *lowering) written(id builtin.ID) *ir.Expr {
	if g := l.Stage.Written(id); g != nil {
		return global(g)
	}
	return nil
}

func literal(t *types.Type, values ...float64) *ir.Expr {
	return &ir.Expr{Op: ir.Const, Type: t, Value: values}
}

func integer(n int) *ir.Expr { return literal(types.IntType, float64(n)) }

func float(x float64) *ir.Expr { return literal(types.FloatType, x) }

func index(array, i *ir.Expr) *ir.Expr {
	return &ir.Expr{Op: ir.Index, Type: array.Type.Part(0), Args: []*ir.Expr{array, i}}
}

// part selects element, field, column or component i. A scalar is its own component.
func part(x *ir.Expr, i int) *ir.Expr {
	switch {
	case x.Type.IsScalar():
		return x
	case x.Type.Base == types.Struct:
		return &ir.Expr{Op: ir.Field, Type: x.Type.Part(i), Member: i, Args: []*ir.Expr{x}}
	}
	return index(x, integer(i))
}

func follow(x *ir.Expr, path []uint32) *ir.Expr {
	for _, i := range path {
		x = part(x, int(i))
	}
	return x
}

func swizzle(x *ir.Expr, components ...uint32) *ir.Expr {
	return &ir.Expr{Op: ir.Swizzle, Type: types.Vector(x.Type.Base, len(components)), Components: components, Args: []*ir.Expr{x}}
}

func construct(t *types.Type, args ...*ir.Expr) *ir.Expr {
	if len(args) == 1 && args[0].Type == t {
		return args[0]
	}
	return &ir.Expr{Op: ir.Construct, Type: t, Args: args}
}

// compose builds a value from each of its parts.
func compose(t *types.Type, part func(i int) *ir.Expr) *ir.Expr {
	args := make([]*ir.Expr, t.Parts())
	for i := range args {
		args[i] = part(i)
	}
	return construct(t, args...)
}

// withPart returns a vector with component i replaced.
func withPart(vector *ir.Expr, i int, value *ir.Expr) *ir.Expr {
	return &ir.Expr{Op: ir.Insert, Type: vector.Type, Member: i, Args: []*ir.Expr{vector, value}}
}

// arithmetic applies an operator whose result has the type of a.
func arithmetic(a *ir.Expr, op token.Kind, b *ir.Expr) *ir.Expr {
	return &ir.Expr{Op: ir.Binary, Operator: op, Type: a.Type, Args: []*ir.Expr{a, b}}
}

func plus(a, b *ir.Expr) *ir.Expr  { return arithmetic(a, token.Add, b) }
func minus(a, b *ir.Expr) *ir.Expr { return arithmetic(a, token.Subtract, b) }
func times(a, b *ir.Expr) *ir.Expr { return arithmetic(a, token.Multiply, b) }
func over(a, b *ir.Expr) *ir.Expr  { return arithmetic(a, token.Divide, b) }

func compare(a *ir.Expr, op token.Kind, b *ir.Expr) *ir.Expr {
	return &ir.Expr{Op: ir.Binary, Operator: op, Type: types.BoolType, Args: []*ir.Expr{a, b}}
}

// call calls the built-in function that takes exactly these arguments, whichever version has it.
func call(name string, args ...*ir.Expr) *ir.Expr {
	for _, f := range builtin.Overloads(name) {
		if slices.EqualFunc(f.Parameters, args, func(p builtin.Parameter, arg *ir.Expr) bool { return p.Type == arg.Type }) {
			return &ir.Expr{Op: ir.Builtin, Type: f.Result, Builtin: f, Args: args}
		}
	}
	panic("no overload of " + name + " fits")
}

func invoke(f *ir.Function, args ...*ir.Expr) *ir.Expr {
	return &ir.Expr{Op: ir.Call, Type: f.Result, Function: f, Args: args}
}

// reinterpret gives the bits of a scalar or vector another type of the same size.
func reinterpret(x *ir.Expr, t *types.Type) *ir.Expr {
	switch from, to := x.Type.Base, t.Base; {
	case from == to:
		return x
	case from == types.Int64, from == types.Uint64:
		return call("unpackUint2x32", construct(x.Type.WithBase(types.Uint64), x))
	case to == types.Int64, to == types.Uint64:
		return construct(t, call("packUint2x32", x))
	case from == types.Double:
		return call("unpackDouble2x32", x)
	case to == types.Double:
		return call("packDouble2x32", x)
	case from == types.Float && to == types.Int:
		return call("floatBitsToInt", x)
	case from == types.Float:
		return call("floatBitsToUint", x)
	case to == types.Float && from == types.Int:
		return call("intBitsToFloat", x)
	case to == types.Float:
		return call("uintBitsToFloat", x)
	}
	return construct(t, x)
}

// named returns a result that may mention a value many times, which is evaluated once before it.
func named(value *ir.Expr, result func(name *ir.Expr) *ir.Expr) *ir.Expr {
	if value.Op == ir.Const {
		return result(value)
	}
	v := &ir.Variable{Type: value.Type}
	within := result(mention(v))
	return &ir.Expr{Op: ir.Let, Type: within.Type, Variable: v, Args: []*ir.Expr{value, within}}
}

func sequence(first, last *ir.Expr) *ir.Expr {
	return &ir.Expr{Op: ir.Sequence, Type: last.Type, Args: []*ir.Expr{first, last}}
}

func evaluate(x *ir.Expr) *ir.Stmt { return &ir.Stmt{Op: ir.Evaluate, Expr: x} }

func (l *lowering) assign(target, value *ir.Expr) {
	l.code = append(l.code, evaluate(&ir.Expr{Op: ir.Assign, Operator: token.Assign, Type: target.Type, Args: []*ir.Expr{target, value}}))
}

// let evaluates an expression here, and returns a name for its value.
func (l *lowering) let(value *ir.Expr) *ir.Expr {
	v := &ir.Variable{Type: value.Type}
	l.code = append(l.code, &ir.Stmt{Op: ir.Declare, Variable: v, Expr: value})
	return mention(v)
}

// when makes the statements that body adds depend on a condition.
func (l *lowering) when(condition *ir.Expr, body func()) {
	statements := l.collect(body)
	l.code = append(l.code, &ir.Stmt{Op: ir.If, Expr: condition, Body: statements})
}

// collect returns the statements that body adds.
func (l *lowering) collect(body func()) []*ir.Stmt {
	outer := l.code
	l.code = nil
	body()
	inner := l.code
	l.code = outer
	return inner
}
