package check

import (
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ast"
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
		args[i] = c.target(arg)
	}
	c.pos = n.Pos
	name, brackets := splitCallee(n.Callee)
	if t := c.typeNamed(name); t != nil {
		if brackets != nil {
			c.require(language.ArrayConstructors)
		}
		return c.constructor(c.arrayOf(t, brackets), args)
	}
	if name == "" || brackets != nil {
		return c.subroutineCall(c.expression(n.Callee), args)
	}
	return c.functionCall(name, args)
}

// splitCallee reads a callee as a name with brackets after it. The name is "" if it has another form.
func splitCallee(callee ast.Node) (name string, brackets *ast.Dimension) {
	for {
		switch n := callee.(type) {
		case *ast.Name:
			return n.Text, brackets
		case *ast.Index:
			callee, brackets = n.Base, &ast.Dimension{Size: n.Index, Inner: brackets}
		default:
			return "", nil
		}
	}
}

func (c *checker) length(method *ast.Selector, argumentCount int) *ir.Expr {
	base := c.expression(method.Base)
	c.pos = method.Pos
	c.require(language.ArrayLength)
	length := base.Type.Length
	switch {
	case method.Name != "length" || argumentCount > 0:
		c.fail("the only method is length()")
	case base.Op == ir.Instance && len(base.Args) < len(base.Block.Dimensions):
		length = base.Block.Dimensions[len(base.Args)]
	case base.Type.IsVector() || base.Type.IsMatrix():
		c.require(language.VectorLength)
		length = base.Type.Parts()
	case base.Type.Base != types.Array:
		c.fail("only an array has a length()")
	}
	if length == 0 {
		return c.openLength(base)
	}
	result := constantOf(types.IntType, constant.Value{float64(length)})
	if hasEffects(base) {
		return &ir.Expr{Op: ir.Sequence, Type: result.Type, Args: []*ir.Expr{base, result}}
	}
	return result
}

// openLength returns the length of an array that takes its size from its buffer or from the linker.
func (c *checker) openLength(array *ir.Expr) *ir.Expr {
	if array.Op == ir.Instance {
		// Each member has the block's dimensions.
		array = c.use(array.Block.Members[0], 0)
	}
	if !ir.Root(array).RuntimeSized {
		c.require(language.LinkTimeLength)
	}
	return &ir.Expr{Op: ir.Length, Type: types.IntType, Args: []*ir.Expr{array}}
}

// hasEffects reports whether an array comes from a call or an assignment.
func hasEffects(e *ir.Expr) bool {
	for e.Op == ir.Index || e.Op == ir.Field {
		e = e.Args[0]
	}
	return e.Op == ir.Call || e.Op == ir.CallSubroutine || e.Op == ir.Assign
}

func (c *checker) invoke(o overload, args []*ir.Expr) *ir.Expr {
	c.pass(o, args)
	if o.user != nil {
		c.function.Calls = append(c.function.Calls, o.user)
		return &ir.Expr{Op: ir.Call, Type: o.user.Result, Function: o.user, Args: args}
	}
	f := o.builtin
	if f.Name == "ftransform" {
		return c.fixedTransform()
	}
	c.checkBuiltinCall(f, args)
	if values := operands(args); values != nil && (c.has(language.ConstantCalls) || c.dialect.Tolerates(tolerance.ConstantCall)) {
		if value := constant.Call(f.Name, f.Result, values); value != nil {
			if !c.has(language.ConstantCalls) {
				c.earlyFolds++
			}
			return constantOf(f.Result, value)
		}
	}
	return &ir.Expr{Op: ir.Builtin, Type: f.Result, Builtin: f, Args: args}
}
