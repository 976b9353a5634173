package check

import (
	"slices"
	"strings"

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

// overload is a user-defined or built-in function that a call might mean.
type overload struct {
	user    *ir.Function
	builtin *builtin.Function
}

func (o overload) parameterCount() int {
	if o.user != nil {
		return len(o.user.Parameters)
	}
	return len(o.builtin.Parameters)
}

func (o overload) parameter(i int) builtin.Parameter {
	if o.user != nil {
		return builtin.Parameter{Type: o.user.Parameters[i].Type, Direction: o.user.Parameters[i].Direction}
	}
	return o.builtin.Parameters[i]
}

// The costs of passing an argument, as GLSL 4.00 ranks them.
const (
	costExact = iota
	costFloatToDouble
	costToFloat
	costToDouble
	costImpossible
)

func (c *checker) cost(p builtin.Parameter, arg *types.Type) int {
	from, to := arg, p.Type
	if p.Direction == builtin.Out {
		from, to = to, from
	}
	switch {
	case types.Equal(from, to):
		return costExact
	case p.Direction == builtin.InOut || !c.convertible(from, to):
		return costImpossible
	case from.Base == types.Float:
		return costFloatToDouble
	case to.Base == types.Float:
		return costToFloat
	}
	return costToDouble
}

// worstCost returns the cost of the argument that fits least well.
func (c *checker) worstCost(o overload, args []*ir.Expr) int {
	if o.parameterCount() != len(args) {
		return costImpossible
	}
	worst := costExact
	for i := 0; i < len(args) && worst < costImpossible; i++ {
		worst = max(worst, c.cost(o.parameter(i), args[i].Type))
	}
	return worst
}

func (c *checker) functionCall(name string, args []*ir.Expr) *ir.Expr {
	var users []*ir.Function
	if sym := c.lookup(name); sym != nil {
		if users = sym.functions; users == nil {
			c.fail("'%s' is not a function here", name)
		}
	}
	builtins := builtin.Overloads(name)
	if users != nil && !c.dialect.ES && !c.dialect.Has(language.Modern) {
		builtins = nil // before GLSL 1.30, a declaration hides every built-in of its name
	}
	var viable []overload
	for i := range len(users) + len(builtins) {
		var o overload
		if i < len(users) {
			o.user = users[i]
		} else if o.builtin = builtins[i-len(users)]; !c.dialect.Has(o.builtin.Rule) {
			continue
		}
		if cost := c.worstCost(o, args); cost == costExact {
			return c.invoke(o, args)
		} else if cost < costImpossible {
			viable = append(viable, o)
		}
	}
	if len(viable) == 0 {
		c.noOverload(name, args, users != nil, builtins)
	}
	return c.invoke(c.bestOverload(name, viable, args), args)
}

func (c *checker) bestOverload(name string, viable []overload, args []*ir.Expr) overload {
	// beats reports whether no argument fits b better than a.
	beats := func(a, b overload) bool {
		for i, arg := range args {
			if c.cost(a.parameter(i), arg.Type) > c.cost(b.parameter(i), arg.Type) {
				return false
			}
		}
		return true
	}
	// Only built-ins are ranked, until doubles make ranking necessary.
	if len(viable) == 1 || viable[1].user == nil || c.dialect.Has(language.Doubles) {
		// If any overload beats all the others, it wins this knockout.
		best := viable[0]
		for _, other := range viable[1:] {
			if !beats(best, other) {
				best = other
			}
		}
		if !slices.ContainsFunc(viable, func(other overload) bool { return !beats(best, other) }) {
			return best
		}
	}
	c.fail("the call %s is ambiguous", spellCall(name, args))
	return overload{}
}

func (c *checker) noOverload(name string, args []*ir.Expr, declared bool, builtins []*builtin.Function) {
	for _, f := range builtins {
		if c.worstCost(overload{builtin: f}, args) == costExact {
			c.fail("%s %s", spellCall(name, args), c.dialect.Why(f.Rule))
		}
	}
	if !declared && builtins == nil {
		c.rejectFixedFunction(name)
		c.undeclared("function", name)
	}
	c.fail("no function matches the call %s", spellCall(name, args))
}

func spellCall(name string, args []*ir.Expr) string {
	names := make([]string, len(args))
	for i, arg := range args {
		names[i] = arg.Type.String()
	}
	return name + "(" + strings.Join(names, ", ") + ")"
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
