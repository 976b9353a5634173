package check

import (
	"github.com/glvk/glvk/shaders/internal/ast"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// statementInto checks a statement or declaration, and survives its errors.
func (c *checker) statementInto(out *[]*ir.Stmt, node ast.Node) {
	if node != nil {
		c.log.Try(func() { c.statement(out, node) })
	}
}

// unscopedInto checks a body whose braces do not open a scope of their own.
func (c *checker) unscopedInto(out *[]*ir.Stmt, body ast.Node) {
	compound, ok := body.(*ast.Compound)
	if !ok {
		c.statementInto(out, body)
		return
	}
	for _, node := range compound.Statements {
		c.statementInto(out, node)
	}
}

func (c *checker) scoped(body ast.Node) (statements []*ir.Stmt) {
	c.enter()
	c.unscopedInto(&statements, body)
	c.leave()
	return statements
}

func (c *checker) statement(out *[]*ir.Stmt, node ast.Node) {
	c.pos = node.Position()
	switch n := node.(type) {
	case *ast.Declaration:
		c.declaration(out, n)
	case *ast.Function:
		c.functionDeclaration(n)
	case *ast.Block:
		c.block(n)
	case *ast.Precision:
		c.defaultPrecision(n)
	case *ast.Defaults:
		c.defaults(n)
	case *ast.Requalify:
		c.requalify(n)
	case *ast.Compound:
		*out = append(*out, c.scoped(n)...)
	case *ast.If:
		test := c.condition(n.Condition)
		*out = append(*out, &ir.Stmt{Op: ir.If, Expr: test, Body: c.branch(n.Then, test, 1), Else: c.branch(n.Else, test, 0)})
	case *ast.Loop:
		c.loop(out, n)
	case *ast.Switch:
		*out = append(*out, c.switchStatement(n))
	case *ast.Case:
		c.fail("a case label must stand directly in the body of a switch")
	case *ast.Jump:
		jump := c.jump(n)
		if jump.Expr != nil && c.preciseResult {
			result := c.newVariable("result", jump.Expr.Type, ir.Local)
			result.Precise, result.Precision = true, c.function.Precision
			*out = append(*out, &ir.Stmt{Op: ir.Declare, Variable: result, Expr: jump.Expr})
			jump.Expr = c.use(result, 0)
		}
		*out = append(*out, jump)
	default:
		*out = append(*out, &ir.Stmt{Op: ir.Evaluate, Expr: c.effect(node)})
	}
}

// inBranch enters flow control, and returns the function that leaves it.
func (c *checker) inBranch() (leave func()) {
	c.branches++
	return func() { c.branches-- }
}

// branch checks what runs if a test has some value.
func (c *checker) branch(body ast.Node, test *ir.Expr, value float64) []*ir.Stmt {
	defer c.inBranch()()
	before := len(c.function.Calls)
	statements := c.scoped(body)
	if test.Op == ir.Const && test.Value[0] != value && c.dropsDeadCalls(before) {
		return nil
	}
	return statements
}

func (c *checker) condition(node ast.Node) *ir.Expr { return c.boolean(c.value(node)) }

func (c *checker) boolean(e *ir.Expr) *ir.Expr {
	if e.Type != types.BoolType {
		c.fail("a condition must be bool, not %v", e.Type)
	}
	return e
}

func (c *checker) loop(out *[]*ir.Stmt, n *ast.Loop) {
	c.enter()
	defer c.inBranch()()
	c.loops++
	defer func() {
		c.leave()
		c.loops--
	}()
	if n.TestLast {
		*out = append(*out, &ir.Stmt{Op: ir.DoLoop, Body: c.scoped(n.Body), Expr: c.condition(n.Condition)})
		return
	}
	c.statementInto(out, n.Init)
	loop := &ir.Stmt{Op: ir.Loop}
	if d, ok := n.Condition.(*ast.Declaration); ok {
		c.declaration(&loop.Body, d)
		test := c.boolean(c.use(c.current(d.Names[0].Name).variable, 0))
		loop.Body = append(loop.Body, &ir.Stmt{Op: ir.If, Expr: c.unary(token.Not, test), Body: []*ir.Stmt{{Op: ir.Break}}})
	} else if n.Condition != nil {
		loop.Expr = c.condition(n.Condition)
	}
	if n.Step != nil {
		loop.Step = c.effect(n.Step)
	}
	if _, braced := n.Body.(*ast.Compound); !braced || c.dialect.ES || c.dialect.Has(language.Modern) {
		c.unscopedInto(&loop.Body, n.Body)
	} else {
		loop.Body = append(loop.Body, c.scoped(n.Body)...)
	}
	*out = append(*out, loop)
}

func (c *checker) switchStatement(n *ast.Switch) *ir.Stmt {
	s := &ir.Stmt{Op: ir.Switch, Expr: c.value(n.Value)}
	if t := s.Expr.Type; !isIndex(t) {
		c.fail("a switch needs an int or uint, not %v", t)
	}
	c.enter()
	defer c.inBranch()()
	c.switches++
	defer func() {
		c.leave()
		c.switches--
	}()
	seen, afterLabel := map[int64]bool{}, false
	for _, node := range n.Body.Statements {
		label, isLabel := node.(*ast.Case)
		switch {
		case isLabel:
			if !afterLabel {
				s.Cases = append(s.Cases, ir.Case{})
			}
			c.caseLabel(&s.Cases[len(s.Cases)-1], label, s.Expr.Type, seen)
		case len(s.Cases) == 0:
			c.fail("a switch must start with a case label")
		default:
			c.statementInto(&s.Cases[len(s.Cases)-1].Body, node)
		}
		afterLabel = isLabel
	}
	if afterLabel {
		c.fail("the last label of a switch needs a statement")
	}
	for _, each := range s.Cases {
		for _, statement := range each.Body {
			// A later case can see the variable without having passed its declaration.
			if statement.Op == ir.Declare {
				statement.Variable.Written = true
			}
		}
	}
	return s
}

func (c *checker) caseLabel(into *ir.Case, label *ast.Case, t *types.Type, seen map[int64]bool) {
	const defaultKey = 1 << 32
	key := int64(defaultKey)
	if label.Value == nil {
		into.Default = true
	} else {
		e := c.value(label.Value)
		// Either side may convert to uint, which leaves the bits as they are.
		if e.Op != ir.Const || e.Type != t && !(isIndex(e.Type) && c.has(language.SignedToUnsigned)) {
			c.fail("a case label must be a constant %v", t)
		}
		key = int64(uint32(int64(e.Value[0])))
		into.Values = append(into.Values, uint32(key))
	}
	c.pos = label.Pos
	if seen[key] {
		c.fail("the switch already has this label")
	}
	seen[key] = true
	if len(seen) > language.MaxSwitchCases {
		c.fail("the switch has more than %d labels", language.MaxSwitchCases)
	}
}

func (c *checker) jump(n *ast.Jump) *ir.Stmt {
	switch n.Keyword {
	case "break":
		if c.loops+c.switches == 0 {
			c.fail("break is not inside a loop or switch")
		}
		return &ir.Stmt{Op: ir.Break}
	case "continue":
		if c.loops == 0 {
			c.fail("continue is not inside a loop")
		}
		return &ir.Stmt{Op: ir.Continue}
	case "discard":
		if !c.inStage(language.Fragment) {
			c.fail("only a fragment shader can discard")
		}
		return &ir.Stmt{Op: ir.Discard}
	}
	f := c.function
	f.HasReturn = true
	if (n.Value == nil) != (f.Result == types.VoidType) {
		c.fail("function '%s' returns %v", f.Name, f.Result)
	}
	if n.Value == nil {
		return &ir.Stmt{Op: ir.Return}
	}
	e := c.value(n.Value)
	if !types.Equal(e.Type, f.Result) && !c.has(language.ReturnConversions) {
		c.fail("function '%s' returns %v, not %v", f.Name, f.Result, e.Type)
	}
	return &ir.Stmt{Op: ir.Return, Expr: c.assignable(e, f.Result)}
}
