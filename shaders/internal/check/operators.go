package check

import (
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// converts reports whether one base turns into another implicitly.
func (c *checker) converts(from, to types.Base) bool {
	if !c.has(language.ImplicitConversions) && !c.dialect.Tolerates(tolerance.ImplicitConversion) {
		return false
	}
	narrow := from == types.Int || from == types.Uint
	switch to {
	case types.Uint:
		return from == types.Int && c.has(language.SignedToUnsigned)
	case types.Int64:
		return from == types.Int
	case types.Uint64:
		return narrow || from == types.Int64
	case types.Float:
		return narrow
	case types.Double:
		return narrow || from == types.Int64 || from == types.Uint64 || from == types.Float
	}
	return false
}

func (c *checker) convertible(from, to *types.Type) bool {
	return types.Equal(from, to) || from.IsBasic() && from.Columns == to.Columns && from.Rows == to.Rows && c.converts(from.Base, to.Base)
}

// convert changes the base of an expression, which the caller has found convertible.
func (c *checker) convert(e *ir.Expr, base types.Base) *ir.Expr {
	if e.Type.Base == base {
		return e
	}
	c.requireOr(tolerance.ImplicitConversion, language.ImplicitConversions)
	return construct(e.Type.WithBase(base), e)
}

// assignable returns e as a value of type t.
func (c *checker) assignable(e *ir.Expr, t *types.Type) *ir.Expr {
	if !c.convertible(e.Type, t) {
		c.fail("cannot convert %v to %v", e.Type, t)
	}
	return c.convert(e, t.Base)
}

// unify converts one operand to the base of the other, where it can.
func (c *checker) unify(a, b *ir.Expr) (*ir.Expr, *ir.Expr) {
	switch {
	case a.Type.Base == b.Type.Base:
	case c.converts(a.Type.Base, b.Type.Base):
		a = c.convert(a, b.Type.Base)
	case c.converts(b.Type.Base, a.Type.Base):
		b = c.convert(b, a.Type.Base)
	}
	return a, b
}

func (c *checker) unaryExpression(n *ast.Unary) *ir.Expr {
	e := c.value(n.Operand)
	c.pos = n.Pos
	if n.Op != token.Increment && n.Op != token.Decrement {
		return c.unary(n.Op, e)
	}
	if !e.Type.IsNumeric() {
		c.fail("operator %v does not apply to %v", n.Op, e.Type)
	}
	step := &ir.Expr{Op: ir.Assign, Operator: token.Add, Type: e.Type, Args: []*ir.Expr{e, constantOf(e.Type.Scalar(), constant.Value{constant.FromInteger(e.Type.Base, 1)})}}
	if n.Op == token.Decrement {
		step.Operator = token.Subtract
	}
	if c.ignoresWrite(n.Operand, e) {
		result := e
		if !n.Postfix {
			result = c.binary(step.Operator, e, step.Args[1])
		}
		return &ir.Expr{Op: ir.Sequence, Type: e.Type, Args: []*ir.Expr{result}}
	}
	if c.write(e); n.Postfix {
		step.Op = ir.PostAssign
	}
	return step
}

func (c *checker) unary(op token.Kind, e *ir.Expr) *ir.Expr {
	valid := e.Type.IsNumeric()
	switch op {
	case token.Not:
		valid = e.Type == types.BoolType
	case token.Complement:
		c.require(language.BitOperators)
		valid = e.Type.IsInteger()
	}
	switch {
	case !valid:
		c.fail("operator %v does not apply to %v", op, e.Type)
	case op == token.Add && e.Op == ir.Const:
		return e
	case op == token.Add:
		// The value is the same, but +x cannot be assigned to.
		return &ir.Expr{Op: ir.Sequence, Type: e.Type, Args: []*ir.Expr{e}}
	case e.Op == ir.Const:
		return constantOf(e.Type, constant.Unary(op, operand(e)))
	}
	return &ir.Expr{Op: ir.Unary, Operator: op, Type: e.Type, Args: []*ir.Expr{e}}
}

func (c *checker) binaryExpression(n *ast.Binary) *ir.Expr {
	if n.Op == token.Comma {
		a, b := c.effect(n.Left), c.effect(n.Right)
		if a.Op == ir.Const && b.Op == ir.Const && c.has(language.ConstantSequence) {
			return b
		}
		return &ir.Expr{Op: ir.Sequence, Type: b.Type, Args: []*ir.Expr{a, b}}
	}
	a, b := c.target(n.Left), c.value(n.Right)
	if c.pos = n.Pos; n.Op != token.Assign {
		c.read(a)
	}
	if n.Op.IsAssignment() && c.ignoresWrite(n.Left, a) {
		return c.withoutWrite(n.Op, a, b)
	} else if n.Op.IsAssignment() {
		return c.assignment(n.Op, a, b)
	}
	e := c.binary(n.Op, a, b)
	if a, b = e.Args[0], e.Args[1]; a.Op == ir.Const && b.Op == ir.Const {
		return constantOf(e.Type, constant.Binary(n.Op, e.Type, operand(a), operand(b)))
	}
	return e
}

func (c *checker) assignment(op token.Kind, target, source *ir.Expr) *ir.Expr {
	c.write(target)
	if op == token.Assign {
		if target.Type.Base == types.Array {
			c.require(language.ArrayValues)
		}
		return &ir.Expr{Op: ir.Assign, Operator: op, Type: target.Type, Args: []*ir.Expr{target, c.assignable(source, target.Type)}}
	}
	e := c.binary(op.Operator(), target, source)
	if e.Type != target.Type {
		c.fail("operator %v gives %v, which cannot be assigned to %v", op, e.Type, target.Type)
	}
	e.Op = ir.Assign
	return e
}

func (c *checker) binary(op token.Kind, left, right *ir.Expr) *ir.Expr {
	a, b := left, right
	if op != token.ShiftLeft && op != token.ShiftRight {
		a, b = c.unify(a, b)
	}
	t := c.resultType(op, a.Type, b.Type)
	if t == nil {
		c.fail("operator %v does not apply to %v and %v", op, left.Type, right.Type)
	}
	return &ir.Expr{Op: ir.Binary, Operator: op, Type: t, Args: []*ir.Expr{a, b}}
}

// resultType returns nil if the operator does not take these operands.
func (c *checker) resultType(op token.Kind, a, b *types.Type) *types.Type {
	valid, result := false, types.BoolType
	switch op {
	case token.LogicalAnd, token.LogicalOr, token.LogicalXor:
		valid = a == types.BoolType && b == types.BoolType
	case token.Equal, token.NotEqual:
		if a.Base == types.Array {
			c.require(language.ArrayValues)
		}
		valid = types.Equal(a, b) && !a.IsOpaque()
	case token.Less, token.Greater, token.LessEqual, token.GreaterEqual:
		valid = a == b && a.IsScalar() && a.IsNumeric()
	case token.ShiftLeft, token.ShiftRight:
		c.require(language.BitOperators)
		valid, result = a.IsInteger() && b.IsInteger() && (b.IsScalar() || a.Rows == b.Rows), a
	case token.Remainder, token.And, token.Or, token.Xor:
		c.require(language.BitOperators)
		valid, result = a.IsInteger(), arithmeticType(op, a, b)
	default:
		valid, result = a.IsNumeric(), arithmeticType(op, a, b)
	}
	if !valid {
		return nil
	}
	return result
}

func arithmeticType(op token.Kind, a, b *types.Type) *types.Type {
	switch product := op == token.Multiply && constant.IsProduct(a, b); {
	case a.Base != b.Base:
	case a.IsScalar():
		return b
	case b.IsScalar() || !product && a == b:
		return a
	case product && a.IsVector() && a.Rows == b.Rows:
		return types.Vector(a.Base, b.Columns)
	case product && a.Columns == b.Rows:
		return types.Matrix(a.Base, b.Columns, a.Rows)
	}
	return nil
}

func (c *checker) conditional(n *ast.Conditional) *ir.Expr {
	test := c.condition(n.Condition)
	defer c.inBranch()()
	a, b := c.unify(c.effect(n.Then), c.effect(n.Else))
	c.pos = n.Pos
	if !types.Equal(a.Type, b.Type) || a.Type.IsOpaque() {
		c.fail("operator ?: cannot choose between %v and %v", a.Type, b.Type)
	}
	if a.Type.Base == types.Array {
		c.require(language.ArrayValues)
	}
	switch args := []*ir.Expr{test, a, b}; {
	case operands(args) == nil:
		return &ir.Expr{Op: ir.Conditional, Type: a.Type, Args: args}
	case test.Value[0] != 0:
		return a
	}
	return b
}
