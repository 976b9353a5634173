package check

import (
	"iter"
	"slices"
	"strings"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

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

// The costs of passing an argument, as GLSL 4.00 ranks them. One to an integer is neither better nor worse than the two before it.
const (
	costExact = iota
	costFloatToDouble
	costToFloat
	costToDouble
	costToInteger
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
	case p.Direction == builtin.InOut || p.Role == builtin.Interpolant || !c.convertible(from, to):
		return costImpossible
	case from.Base == types.Float:
		return costFloatToDouble
	case to.Base == types.Float:
		return costToFloat
	case to.Base == types.Double:
		return costToDouble
	}
	return costToInteger
}

func cheaper(a, b int) bool { return a < b && (b != costToInteger || a < costToFloat) }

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
		if sym.variable != nil && sym.variable.Storage == ir.SubroutineUniform {
			return c.subroutineCall(c.name(name), args)
		}
		if users = sym.functions; users == nil {
			c.fail("'%s' is not a function here", name)
		}
	}
	builtins := builtin.Overloads(name)
	if users != nil && !c.dialect.ES && !c.dialect.Has(language.Modern) {
		builtins = nil // before GLSL 1.30, a declaration hides every built-in of its name
	}
	var viable []overload
	for o := range c.overloads(users, builtins) {
		if cost := c.worstCost(o, args); cost == costExact {
			return c.invoke(o, args)
		} else if cost < costImpossible {
			viable = append(viable, o)
		}
	}
	// A shader that declares GLSL 1.10 means no conversion, where one that declares nothing may mean those of 1.20.
	if len(viable) == 0 || c.dialect.Declared && !c.has(language.ImplicitConversions) {
		if o, found := c.integerOverload(name, builtins, args); found {
			return c.invoke(o, args)
		}
	}
	if len(viable) == 0 {
		if c.biasAsLevel(name, builtins, args) {
			return c.functionCall(name+"Lod", args)
		}
		c.noOverload(name, args, users != nil, builtins)
	}
	return c.invoke(c.bestOverload(name, viable, args), args)
}

// overloads yields the user's functions, and then the built-ins that the shader may call.
func (c *checker) overloads(users []*ir.Function, builtins []*builtin.Function) iter.Seq[overload] {
	return func(yield func(overload) bool) {
		for _, f := range users {
			if !yield(overload{user: f}) {
				return
			}
		}
		for _, f := range builtins {
			if c.dialect.Has(f.Rule) && !yield(overload{builtin: f}) {
				return
			}
		}
	}
}

func (c *checker) bestOverload(name string, viable []overload, args []*ir.Expr) overload {
	// beats reports whether no argument fits b better than a, and either one fits a better or they take the same types.
	beats := func(a, b overload) bool {
		better, same := false, true
		for i, arg := range args {
			p, q := a.parameter(i), b.parameter(i)
			own, other := c.cost(p, arg.Type), c.cost(q, arg.Type)
			if cheaper(other, own) {
				return false
			}
			better, same = better || cheaper(own, other), same && types.Equal(p.Type, q.Type)
		}
		return better || same
	}
	// Only built-ins are ranked, until more conversions make ranking necessary.
	if len(viable) == 1 || viable[1].user == nil || c.has(language.RankedOverloads) {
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
	for _, worst := range []int{costExact, costToFloat} {
		for _, f := range builtins {
			if c.worstCost(overload{builtin: f}, args) <= worst {
				c.fail("%s %s", spellCall(name, args), c.dialect.Why(f.Rule))
			}
		}
	}
	if !declared && builtins == nil {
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
