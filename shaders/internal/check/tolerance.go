package check

import (
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// tolerate is fail for what a row may let pass.
func (c *checker) tolerate(row tolerance.Row, format string, args ...any) {
	c.dialect.Tolerate(c.log, row, c.pos, format, args...)
}

// requireOr is require for a feature that a row may stand in for.
func (c *checker) requireOr(row tolerance.Row, f language.Feature) {
	if !c.has(f) {
		c.tolerate(row, "%s %s", f.Name, c.dialect.Why(f.Rule))
	}
}

// checkFolds follows an expression that must be constant, with the count of early folds from before it.
func (c *checker) checkFolds(before int) {
	if c.earlyFolds > before {
		c.requireOr(tolerance.ConstantCall, language.ConstantCalls)
	}
}

// ignoresWrite reports whether an assignment's target is read-only, and a row lets that pass.
func (c *checker) ignoresWrite(node ast.Node, target *ir.Expr) bool {
	v := ir.Root(target)
	if v == nil {
		v = c.variableUnder(node) // a constant has become its value
	}
	readOnly := v != nil && (v.Const || v.Storage == ir.Uniform || v.Storage == ir.Input || v.Memory&ir.ReadOnly != 0)
	if !readOnly || target.Type.IsOpaque() || !c.dialect.Tolerates(tolerance.ReadOnlyWrite) {
		return false
	}
	c.tolerate(tolerance.ReadOnlyWrite, "'%s' cannot be assigned to, and keeps its value", v.Name)
	return true
}

// variableUnder returns the variable that an expression names a part of, or nil.
func (c *checker) variableUnder(node ast.Node) *ir.Variable {
	switch n := node.(type) {
	case *ast.Index:
		return c.variableUnder(n.Base)
	case *ast.Selector:
		return c.variableUnder(n.Base)
	case *ast.Name:
		if sym := c.symbols[n.Text]; sym != nil {
			return sym.variable
		}
	}
	return nil
}

// withoutWrite returns the value of an assignment that stores nothing.
func (c *checker) withoutWrite(op token.Kind, target, source *ir.Expr) *ir.Expr {
	if op == token.Assign {
		return &ir.Expr{Op: ir.Sequence, Type: target.Type, Args: []*ir.Expr{target, c.assignable(source, target.Type)}}
	}
	return &ir.Expr{Op: ir.Sequence, Type: target.Type, Args: []*ir.Expr{c.assignable(c.binary(op.Operator(), target, source), target.Type)}}
}

// integerOverload finds a form of GLSL 1.30 that desktop drivers offer earlier.
func (c *checker) integerOverload(name string, builtins []*builtin.Function, args []*ir.Expr) (o overload, found bool) {
	if !c.dialect.Tolerates(tolerance.IntegerFunction) || !slices.Contains([]string{"abs", "sign", "min", "max", "clamp"}, name) {
		return o, false
	}
	for _, f := range builtins {
		if o = (overload{builtin: f}); f.Result.Base == types.Int && c.worstCost(o, args) == costExact {
			c.tolerate(tolerance.IntegerFunction, "%s %s", spellCall(name, args), c.dialect.Why(f.Rule))
			return o, true
		}
	}
	return o, false
}

// biasAsLevel reports whether a call is a lookup with a bias, in a stage whose level of detail is 0 without one.
func (c *checker) biasAsLevel(name string, builtins []*builtin.Function, args []*ir.Expr) bool {
	biased := func(f *builtin.Function) bool {
		return f.Lookup != nil && f.Lookup.Bias && c.worstCost(overload{builtin: f}, args) < costImpossible
	}
	if c.inStage(language.Fragment) || !c.dialect.Tolerates(tolerance.VertexBias) || !slices.ContainsFunc(builtins, biased) || builtin.Overloads(name+"Lod") == nil {
		return false
	}
	c.tolerate(tolerance.VertexBias, "%s takes a bias only in a fragment shader", name)
	return true
}

// deadCall is a call that was left out, of a function that had no body by then.
type deadCall struct {
	pos    diag.Pos
	callee *ir.Function
}

// dropsDeadCalls reports whether to leave out a branch that never runs, for the calls that it made from an index on.
func (c *checker) dropsDeadCalls(first int) bool {
	calls := c.function.Calls[first:]
	if !c.dialect.Tolerates(tolerance.DeadCall) || !slices.ContainsFunc(calls, func(f *ir.Function) bool { return !f.Defined }) {
		return false
	}
	for _, f := range calls {
		c.deadCalls = append(c.deadCalls, deadCall{c.pos, f})
	}
	c.function.Calls = c.function.Calls[:first]
	return true
}

func (c *checker) reportDeadCalls() {
	for _, call := range c.deadCalls {
		if !call.callee.Defined {
			c.log.Tolerate(tolerance.DeadCall, call.pos, "%s has no body in this shader", call.callee.Signature())
		}
	}
}

// earlierStructure returns the structure that a definition only repeats, or nil.
func (c *checker) earlierStructure(t *types.Type) *types.Type {
	old := c.current(t.Name)
	if old == nil || old.structure == nil || !types.Match(old.structure, t, true) {
		return nil
	}
	c.tolerate(tolerance.RepeatedStruct, "'%s' is already declared in this scope", t.Name)
	return old.structure
}

// spareName returns the name under which a repeated member takes its room, or "" for a built-in, which takes none.
func (c *checker) spareName(name string, seen map[string]bool) string {
	c.tolerate(tolerance.RepeatedMember, "there is already a member '%s'", name)
	if strings.HasPrefix(name, "gl_") {
		return ""
	}
	return name + "#" + strconv.Itoa(len(seen))
}
