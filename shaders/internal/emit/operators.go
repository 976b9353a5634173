package emit

import (
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/spirv"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// byBase holds the forms of an operation for floats, ints, uints and bools.
type byBase[T any] [4]T

func (forms byBase[T]) of(t *types.Type) T {
	switch t.Base {
	case types.Int, types.Int64:
		return forms[1]
	case types.Uint, types.Uint64:
		return forms[2]
	case types.Bool:
		return forms[3]
	}
	return forms[0]
}

var opcodes = [token.KindCount]byBase[spirv.Op]{
	token.Add:          {spirv.OpFAdd, spirv.OpIAdd, spirv.OpIAdd},
	token.Subtract:     {spirv.OpFSub, spirv.OpISub, spirv.OpISub},
	token.Multiply:     {spirv.OpFMul, spirv.OpIMul, spirv.OpIMul},
	token.Divide:       {spirv.OpFDiv, spirv.OpSDiv, spirv.OpUDiv},
	token.Remainder:    {0, spirv.OpSRem, spirv.OpUMod},
	token.ShiftLeft:    {0, spirv.OpShiftLeftLogical, spirv.OpShiftLeftLogical},
	token.ShiftRight:   {0, spirv.OpShiftRightArithmetic, spirv.OpShiftRightLogical},
	token.And:          {0, spirv.OpBitwiseAnd, spirv.OpBitwiseAnd},
	token.Or:           {0, spirv.OpBitwiseOr, spirv.OpBitwiseOr},
	token.Xor:          {0, spirv.OpBitwiseXor, spirv.OpBitwiseXor},
	token.Less:         {spirv.OpFOrdLessThan, spirv.OpSLessThan, spirv.OpULessThan},
	token.Greater:      {spirv.OpFOrdGreaterThan, spirv.OpSGreaterThan, spirv.OpUGreaterThan},
	token.LessEqual:    {spirv.OpFOrdLessThanEqual, spirv.OpSLessThanEqual, spirv.OpULessThanEqual},
	token.GreaterEqual: {spirv.OpFOrdGreaterThanEqual, spirv.OpSGreaterThanEqual, spirv.OpUGreaterThanEqual},
	token.Equal:        {spirv.OpFOrdEqual, spirv.OpIEqual, spirv.OpIEqual, spirv.OpLogicalEqual},
	token.NotEqual:     {spirv.OpFUnordNotEqual, spirv.OpINotEqual, spirv.OpINotEqual, spirv.OpLogicalNotEqual},
	token.LogicalAnd:   {3: spirv.OpLogicalAnd},
	token.LogicalOr:    {3: spirv.OpLogicalOr},
	token.LogicalXor:   {3: spirv.OpLogicalNotEqual},
}

func (e *emitter) unary(op token.Kind, t *types.Type, value id) id {
	switch {
	case t.IsMatrix():
		return e.compose(t, func(i int) id { return e.unary(op, t.Part(i), e.part(value, t, i)) })
	case op == token.Complement:
		return e.op(spirv.OpNot, t, value)
	}
	return e.op(byBase[spirv.Op]{spirv.OpFNegate, spirv.OpSNegate, spirv.OpSNegate, spirv.OpLogicalNot}.of(t), t, value)
}

func (e *emitter) binary(op token.Kind, t *types.Type, a, b operand) id {
	if op == token.Equal || op == token.NotEqual {
		return e.compare(op, a.t, a.id, b.id)
	}
	if op != token.Multiply || !t.IsFloating() {
		return e.componentwise(op, t, a, b)
	}
	if a.t.IsScalar() {
		a, b = b, a
	}
	opcode := spirv.OpFMul
	switch product := constant.IsProduct(a.t, b.t); {
	case product && a.t.IsVector():
		opcode = spirv.OpVectorTimesMatrix
	case product && b.t.IsVector():
		opcode = spirv.OpMatrixTimesVector
	case product:
		opcode = spirv.OpMatrixTimesMatrix
	case a.t.IsMatrix():
		opcode = spirv.OpMatrixTimesScalar
	case a.t.IsVector() && b.t.IsScalar():
		opcode = spirv.OpVectorTimesScalar
	}
	return e.op(opcode, t, a.id, b.id)
}

func (e *emitter) componentwise(op token.Kind, t *types.Type, a, b operand) id {
	if !t.IsMatrix() {
		return e.op(opcodes[op].of(a.t), t, e.widen(a, t.Rows), e.widen(b, t.Rows))
	}
	column := func(v operand, i int) operand { return operand{e.part(v.id, v.t, i), v.t.Part(i)} }
	return e.compose(t, func(i int) id { return e.componentwise(op, t.Part(i), column(a, i), column(b, i)) })
}

// widen repeats a scalar to a vector of the given size, and leaves other values alone.
func (e *emitter) widen(v operand, size int) id {
	if !v.t.IsScalar() {
		return v.id
	}
	return e.splat(v.id, types.Vector(v.t.Base, size))
}

// compare applies == or != to whole values.
func (e *emitter) compare(op token.Kind, t *types.Type, a, b id) id {
	reduce, join := spirv.OpAll, spirv.OpLogicalAnd
	if op == token.NotEqual {
		reduce, join = spirv.OpAny, spirv.OpLogicalOr
	}
	if t.Columns == 1 {
		result := e.op(opcodes[op].of(t), t.WithBase(types.Bool), a, b)
		if t.IsScalar() {
			return result
		}
		return e.op(reduce, types.BoolType, result)
	}
	parts := eachPart(t, func(i int) id { return e.compare(op, t.Part(i), e.part(a, t, i), e.part(b, t, i)) })
	result := parts[0]
	for _, part := range parts[1:] {
		result = e.op(join, types.BoolType, result, part)
	}
	return result
}
