package emit

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// value emits an expression. The result of a void one means nothing.
func (e *emitter) value(x *ir.Expr) id {
	switch x.Op {
	case ir.Const:
		if x.Type.IsAggregate() {
			return e.aggregate(x.Type, x.Value)
		}
		return e.constant(x.Type, x.Value)
	case ir.Unary:
		return e.unary(x.Operator, x.Type, e.value(x.Args[0]))
	case ir.Binary:
		a, b := x.Args[0], x.Args[1]
		if (x.Operator == token.LogicalAnd || x.Operator == token.LogicalOr) && !isCheap(b) {
			return e.shortCircuit(x)
		}
		return e.binary(x.Operator, x.Type, e.operand(a), e.operand(b))
	case ir.Assign, ir.PostAssign:
		return e.assign(x)
	case ir.Conditional:
		return e.conditional(x)
	case ir.Sequence:
		return e.operands(x.Args)[len(x.Args)-1].id
	case ir.Construct:
		return e.construct(x.Type, e.operands(x.Args))
	case ir.Call:
		return e.call(x)
	case ir.Builtin:
		return e.builtin(x)
	case ir.Length:
		return e.length(e.place(x.Args[0]))
	case ir.Insert:
		vector := e.value(x.Args[0])
		return e.op(spirv.OpCompositeInsert, x.Type, e.value(x.Args[1]), vector, uint32(x.Member))
	case ir.Let:
		e.bind(x.Variable, e.value(x.Args[0]))
		return e.value(x.Args[1])
	}
	return e.load(e.place(x))
}

// operand is a value with its type.
type operand struct {
	id id
	t  *types.Type
}

func (e *emitter) operand(x *ir.Expr) operand { return operand{e.value(x), x.Type} }

func (e *emitter) operands(args []*ir.Expr) []operand {
	list := make([]operand, len(args))
	for i, arg := range args {
		list[i] = e.operand(arg)
	}
	return list
}

func (e *emitter) assign(x *ir.Expr) id {
	target, source := e.place(x.Args[0]), e.operand(x.Args[1])
	if x.Operator == token.Assign {
		e.store(target, source.id)
		return source.id
	}
	old := e.load(target)
	t := x.Type
	if source.t.Base == types.Half {
		t = t.WithBase(types.Half)
	}
	updated := e.convert(e.binary(x.Operator, t, operand{e.convert(old, x.Type, t.Base), t}, source), t, x.Type.Base)
	e.store(target, updated)
	if x.Op == ir.PostAssign {
		return old
	}
	return updated
}

// isCheap reports whether an expression is small and has no effects, so that
// evaluating it needlessly is better than a branch.
func isCheap(x *ir.Expr) bool {
	budget := 12
	var visit func(x *ir.Expr) bool
	visit = func(x *ir.Expr) bool {
		switch budget--; {
		case budget < 0, x.Op == ir.Assign, x.Op == ir.PostAssign, x.Op == ir.Call, x.Op == ir.Builtin:
			return false
		case x.Type.IsInteger() && (x.Operator == token.Divide || x.Operator == token.Remainder):
			return false // the condition may be guarding against zero
		}
		return !slices.ContainsFunc(x.Args, func(arg *ir.Expr) bool { return !visit(arg) })
	}
	return visit(x)
}

// either evaluates one of two values of type t.
func (e *emitter) either(condition id, t *types.Type, then, otherwise func() id) id {
	var incoming []id
	arm := func(value func() id) func() {
		return func() {
			result := value()
			incoming = append(incoming, result, e.label)
		}
	}
	e.choose(condition, arm(then), arm(otherwise))
	if t == types.VoidType {
		return 0
	}
	return e.op(spirv.OpPhi, t, incoming...)
}

// oneOf evaluates the value of type t whose label the selector has, or the first if there is no such label.
func (e *emitter) oneOf(selector id, labels []uint32, t *types.Type, value func(label int) id) id {
	switch word, known := e.module.ScalarConstant(selector); {
	case known && slices.Contains(labels, word):
		return value(int(word))
	case len(labels) == 0 && t == types.VoidType:
		return 0
	case len(labels) == 0:
		return e.zero(t)
	case known || len(labels) == 1:
		return value(int(labels[0]))
	}
	cases := make([]ir.Case, len(labels))
	for i := range cases {
		cases[i] = ir.Case{Values: labels[i : i+1], Default: i == 0}
	}
	blocks, merge := e.dispatch(selector, cases)
	var incoming []id
	for i, label := range labels {
		e.begin(blocks[i])
		result := value(int(label))
		incoming = append(incoming, result, e.label)
		e.jump(merge)
	}
	e.begin(merge)
	if t == types.VoidType {
		return 0
	}
	return e.op(spirv.OpPhi, t, incoming...)
}

// labelsOf returns the indices in a list whose items qualify.
func labelsOf[T any](list []T, qualifies func(*T) bool) (labels []uint32) {
	for i := range list {
		if qualifies == nil || qualifies(&list[i]) {
			labels = append(labels, uint32(i))
		}
	}
	return labels
}

func (e *emitter) shortCircuit(x *ir.Expr) id {
	first := e.value(x.Args[0])
	settled, second := func() id { return first }, func() id { return e.value(x.Args[1]) }
	if x.Operator == token.LogicalAnd {
		return e.either(first, x.Type, second, settled)
	}
	return e.either(first, x.Type, settled, second)
}

func (e *emitter) conditional(x *ir.Expr) id {
	condition, a, b := e.value(x.Args[0]), x.Args[1], x.Args[2]
	if x.Type.Columns == 1 && isCheap(a) && isCheap(b) {
		return e.op(spirv.OpSelect, x.Type, e.splat(condition, x.Type.WithBase(types.Bool)), e.value(a), e.value(b))
	}
	return e.either(condition, x.Type, func() id { return e.value(a) }, func() id { return e.value(b) })
}

// convert changes the base of a value of type t.
func (e *emitter) convert(value id, t *types.Type, base types.Base) id {
	if t.Base == base {
		return value
	}
	to, op := t.WithBase(base), spirv.OpFConvert
	switch {
	case t.IsMatrix():
		return e.compose(to, func(i int) id { return e.convert(e.part(value, t, i), t.Part(i), base) })
	case base == types.Bool:
		return e.op(opcodes[token.NotEqual].of(t), to, value, e.filled(t, 0))
	case t.Base == types.Bool:
		return e.op(spirv.OpSelect, to, value, e.filled(to, 1), e.filled(to, 0))
	case t.IsInteger() && to.IsInteger() && t.Is64Bit() == to.Is64Bit():
		op = spirv.OpBitcast
	case t.IsSigned() && to.IsInteger():
		op = spirv.OpSConvert
	case t.IsInteger() && to.IsSigned():
		// OpUConvert gives only unsigned results.
		unsigned := types.Uint
		if to.Is64Bit() {
			unsigned = types.Uint64
		}
		op, value = spirv.OpBitcast, e.convert(value, t, unsigned)
	case t.IsInteger() && to.IsInteger():
		op = spirv.OpUConvert
	case t.IsSigned():
		op = spirv.OpConvertSToF
	case t.IsInteger():
		op = spirv.OpConvertUToF
	case to.IsSigned():
		op = spirv.OpConvertFToS
	case to.IsInteger():
		op = spirv.OpConvertFToU
	}
	return e.op(op, to, value)
}

// component returns scalar i of a scalar, vector or matrix, converted.
func (e *emitter) component(v operand, i int, base types.Base) id {
	if v.t.IsMatrix() {
		return e.convert(e.op(spirv.OpCompositeExtract, v.t.Scalar(), v.id, uint32(i/v.t.Rows), uint32(i%v.t.Rows)), v.t.Scalar(), base)
	}
	return e.convert(e.part(v.id, v.t, i), v.t.Scalar(), base)
}

func (e *emitter) construct(t *types.Type, args []operand) id {
	first := args[0]
	switch {
	case t.IsAggregate():
		return e.compose(t, func(i int) id { return args[i].id })
	case len(args) == 1 && first.t.Columns == t.Columns && first.t.Rows == t.Rows:
		return e.convert(first.id, first.t, t.Base)
	case t.IsMatrix():
		return e.constructMatrix(t, args)
	case len(args) == 1 && (t.IsScalar() || first.t.IsScalar()):
		return e.splat(e.component(first, 0, t.Base), t)
	case len(args) == 1 && first.t.IsVector():
		return e.convert(e.shuffle(first.id, first.t, inOrder[:t.Rows]...), t.WithBase(first.t.Base), t.Base)
	}
	var parts []id
	missing := t.Rows
	for _, arg := range args {
		if !arg.t.IsMatrix() && arg.t.Rows <= missing {
			parts = append(parts, e.convert(arg.id, arg.t, t.Base))
		} else {
			for i := range missing {
				parts = append(parts, e.component(arg, i, t.Base))
			}
		}
		missing -= arg.t.Components
	}
	return e.op(spirv.OpCompositeConstruct, t, parts...)
}

func (e *emitter) constructMatrix(t *types.Type, args []operand) id {
	columnType, first := t.Part(0), args[0]
	next := 0 // the next component of args[0]
	scalar := func(column, row int) id {
		if next == args[0].t.Components {
			args, next = args[1:], 0
		}
		next++
		return e.component(args[0], next-1, t.Base)
	}
	if len(args) == 1 && !first.t.IsVector() {
		scalar = func(column, row int) id {
			switch {
			case first.t.IsScalar() && column == row:
				return e.component(first, 0, t.Base)
			case column < first.t.Columns && row < first.t.Rows:
				return e.component(first, column*first.t.Rows+row, t.Base)
			}
			return e.filled(t.Scalar(), int64(flag(column == row)))
		}
	}
	byColumns := len(args) == t.Columns && !slices.ContainsFunc(args, func(arg operand) bool { return arg.t != columnType })
	return e.compose(t, func(column int) id {
		switch {
		case byColumns:
			return args[column].id
		case first.t.IsMatrix() && first.t.Base == t.Base && column < first.t.Columns && t.Rows <= first.t.Rows:
			return e.shuffle(e.part(first.id, first.t, column), first.t.Part(column), inOrder[:t.Rows]...)
		}
		return e.compose(columnType, func(row int) id { return scalar(column, row) })
	})
}
