package check

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

func (c *checker) call(n *ast.Call) *ir.Expr {
	if method, ok := n.Callee.(*ast.Selector); ok {
		return c.length(method, len(n.Args))
	}
	args := make([]*ir.Expr, len(n.Args))
	for i, arg := range n.Args {
		args[i] = c.value(arg)
	}
	c.pos = n.Pos
	switch callee := n.Callee.(type) {
	case *ast.Name:
		if t := c.typeNamed(callee.Text); t != nil {
			return c.constructor(t, args)
		}
		return c.functionCall(callee.Text, args)
	case *ast.Index:
		if name, ok := callee.Base.(*ast.Name); ok && c.typeNamed(name.Text) != nil {
			c.require(language.ArrayConstructors)
			return c.constructor(c.arrayOf(c.typeNamed(name.Text), &ast.Dimension{Size: callee.Index}), args)
		}
	}
	c.fail("only a function or a type can be called")
	return nil
}

func (c *checker) length(method *ast.Selector, argumentCount int) *ir.Expr {
	base := c.expression(method.Base)
	c.pos = method.Pos
	c.require(language.ArrayLength)
	length := base.Type.Length
	switch {
	case method.Name != "length" || argumentCount > 0:
		c.fail("the only method is length()")
	case base.Op == ir.Instance && base.Block.IsArray && len(base.Args) == 0:
		length = base.Block.Length
	case base.Type.IsVector() || base.Type.IsMatrix():
		c.require(language.VectorLength)
		length = base.Type.Parts()
	case base.Type.Base != types.Array:
		c.fail("only an array has a length()")
	}
	if length == 0 {
		c.fail("the array has no size yet")
	}
	result := constantOf(types.IntType, constant.Value{float64(length)})
	if base.Op == ir.Call || base.Op == ir.Assign {
		return &ir.Expr{Op: ir.Sequence, Type: result.Type, Args: []*ir.Expr{base, result}}
	}
	return result
}

func (c *checker) invoke(o overload, args []*ir.Expr) *ir.Expr {
	for i, arg := range args {
		if p := o.parameter(i); p.Direction == builtin.In {
			args[i] = c.convert(arg, p.Type.Base)
		} else {
			c.write(arg)
		}
	}
	if o.user != nil {
		c.function.Calls = append(c.function.Calls, o.user)
		return &ir.Expr{Op: ir.Call, Type: o.user.Result, Function: o.user, Args: args}
	}
	f := o.builtin
	if f.Name == "ftransform" {
		return c.fixedTransform()
	}
	if f.Lookup != nil && args[0].Type.Image.Shadow && f.Result == types.Vec4 {
		c.function.ShadowVectors = true
	}
	if l := f.Lookup; l != nil && l.Offset {
		if l.Bias {
			c.checkTexelOffset(args[len(args)-2])
		} else {
			c.checkTexelOffset(args[len(args)-1])
		}
	}
	if values := operands(args); values != nil && (c.dialect.ES || c.dialect.Version >= 120 || !c.dialect.Strict) {
		if value := constant.Call(f.Name, f.Result, values); value != nil {
			return constantOf(f.Result, value)
		}
	}
	return &ir.Expr{Op: ir.Builtin, Type: f.Result, Builtin: f, Args: args}
}

func (c *checker) checkTexelOffset(offset *ir.Expr) {
	if offset.Op != ir.Const {
		c.fail("a texel offset must be a constant expression")
	}
	low, high := c.dialect.Limits.MinProgramTexelOffset, c.dialect.Limits.MaxProgramTexelOffset
	if int(slices.Min(offset.Value)) < low || int(slices.Max(offset.Value)) > high {
		c.fail("a texel offset must lie between %d and %d", low, high)
	}
}
