package lower

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
)

// rewrite replaces each whole expression in the code that main can reach. replace returns its argument to keep it.
func (l *lowering) rewrite(replace func(*ir.Expr) *ir.Expr) {
	for _, f := range l.Stage.Reachable {
		if body, changed := rewriteStatements(l.Body(f), replace); changed {
			if l.bodies == nil {
				l.bodies = map[*ir.Function][]*ir.Stmt{}
			}
			l.bodies[f] = body
		}
	}
}

// rewriteCalls replaces each call of a built-in function, after those in its arguments.
func (l *lowering) rewriteCalls(replace func(*ir.Expr) *ir.Expr) { l.rewriteOps(ir.Builtin, replace) }

// rewriteOps replaces each expression of one kind, after those within it.
func (l *lowering) rewriteOps(op ir.Op, replace func(*ir.Expr) *ir.Expr) {
	var visit func(*ir.Expr) *ir.Expr
	visit = func(x *ir.Expr) *ir.Expr {
		if x = rewriteArgs(x, visit); x.Op == op {
			return replace(x)
		}
		return x
	}
	l.rewrite(visit)
}

// rewriteEach replaces the items of a list, which it copies only if one changes.
func rewriteEach[T comparable](list []T, replace func(T) T) (result []T, changed bool) {
	for i, old := range list {
		if item := replace(old); item != old {
			if !changed {
				list, changed = slices.Clone(list), true
			}
			list[i] = item
		}
	}
	return list, changed
}

func rewriteArgs(x *ir.Expr, replace func(*ir.Expr) *ir.Expr) *ir.Expr {
	if args, changed := rewriteEach(x.Args, replace); changed {
		x = new(*x)
		x.Args = args
	}
	return x
}

func rewriteStatements(list []*ir.Stmt, replace func(*ir.Expr) *ir.Expr) (result []*ir.Stmt, changed bool) {
	return rewriteEach(list, func(s *ir.Stmt) *ir.Stmt { return rewriteStatement(s, replace) })
}

func rewriteStatement(old *ir.Stmt, replace func(*ir.Expr) *ir.Expr) *ir.Stmt {
	s, changed := *old, false
	block := func(list []*ir.Stmt) []*ir.Stmt {
		list, differs := rewriteStatements(list, replace)
		changed = changed || differs
		return list
	}
	if s.Expr != nil {
		s.Expr = replace(s.Expr)
	}
	if s.Step != nil {
		s.Step = replace(s.Step)
	}
	s.Body, s.Else, s.Cases = block(s.Body), block(s.Else), slices.Clone(s.Cases)
	for i := range s.Cases {
		s.Cases[i].Body = block(s.Cases[i].Body)
	}
	if !changed && s.Expr == old.Expr && s.Step == old.Step {
		return old
	}
	return new(s)
}
