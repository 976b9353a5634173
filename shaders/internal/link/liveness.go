package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/types"
)

// liveness finds the variables that can affect what a stage with one shader does. It ignores the order of
// statements, and takes every condition to matter.
type liveness struct {
	live map[*ir.Variable]bool
	// waiting holds the expressions that matter only if a variable does.
	waiting map[*ir.Variable][]*ir.Expr
	// scanned are the functions that run, and pure remembers which have no effect but their result.
	scanned, pure map[*ir.Function]bool
	// samplers holds those of each uniform that are read.
	samplers map[*ir.Variable][]samplerSpan
}

func findLive(s *Stage) *liveness {
	v := &liveness{
		live: map[*ir.Variable]bool{}, waiting: map[*ir.Variable][]*ir.Expr{},
		scanned: map[*ir.Function]bool{}, pure: map[*ir.Function]bool{}, samplers: map[*ir.Variable][]samplerSpan{},
	}
	u := s.Units[0]
	v.scan(u.Initializer)
	for _, f := range u.Functions {
		if f == s.Main || len(f.Implements) > 0 {
			v.scan(f)
		}
	}
	return v
}

func (v *liveness) scan(f *ir.Function) {
	if v.scanned[f] {
		return
	}
	v.scanned[f] = true
	for _, p := range f.Parameters {
		if p.Direction != builtin.In || len(f.Implements) > 0 {
			v.revive(p)
		}
	}
	eachStatement(f.Body, func(s *ir.Stmt) {
		if target := v.onlySets(s); target != nil {
			v.markFor(target, s.Expr)
		} else {
			v.mark(s.Expr)
			v.mark(s.Step)
		}
	})
}

// onlySets returns the variable of the shader's own that a statement sets, if it does nothing else.
func (v *liveness) onlySets(s *ir.Stmt) *ir.Variable {
	switch x := s.Expr; {
	case x == nil:
	case s.Op == ir.Declare && v.isPure(x):
		return s.Variable
	case s.Op == ir.Evaluate && x.Op == ir.Assign && v.isPure(x.Args[0]) && v.isPure(x.Args[1]):
		if target := ir.Root(x.Args[0]); target.Storage == ir.Local || target.Storage == ir.Private {
			return target
		}
	}
	return nil
}

func (v *liveness) markFor(variable *ir.Variable, x *ir.Expr) {
	if v.live[variable] {
		v.mark(x)
	} else {
		v.waiting[variable] = append(v.waiting[variable], x)
	}
}

func (v *liveness) revive(variable *ir.Variable) {
	if !v.live[variable] {
		v.live[variable] = true
		for _, x := range v.waiting[variable] {
			v.mark(x)
		}
	}
}

// mark notes that an expression, which may be nil, matters.
func (v *liveness) mark(x *ir.Expr) {
	if x == nil {
		return
	}
	if noteSamplers(v.samplers, x, v.mark) {
		v.revive(ir.Root(x))
		return
	}
	switch x.Op {
	case ir.Var:
		v.revive(x.Variable)
	case ir.Call:
		v.scan(x.Function)
		for i, arg := range x.Args {
			p := x.Function.Parameters[i]
			if !v.isPure(arg) {
				v.revive(p)
			}
			v.markFor(p, arg)
		}
		return
	}
	for _, arg := range x.Args {
		v.mark(arg)
	}
}

func (v *liveness) isPure(x *ir.Expr) bool {
	return x.Op != ir.Assign && x.Op != ir.PostAssign && !v.callHasEffect(x) && !slices.ContainsFunc(x.Args, func(arg *ir.Expr) bool { return !v.isPure(arg) })
}

func (v *liveness) callHasEffect(x *ir.Expr) bool {
	switch x.Op {
	case ir.Call:
		return !v.isPureFunction(x.Function)
	case ir.Builtin:
		return x.Type == types.VoidType || stores(x) || slices.ContainsFunc(x.Builtin.Parameters, func(p builtin.Parameter) bool { return p.Direction != builtin.In })
	}
	return x.Op == ir.CallSubroutine
}

func (v *liveness) isPureFunction(f *ir.Function) bool {
	pure, known := v.pure[f]
	if known {
		return pure
	}
	pure = !slices.ContainsFunc(f.Parameters, func(p *ir.Variable) bool { return p.Direction != builtin.In })
	eachStatement(f.Body, func(s *ir.Stmt) { pure = pure && s.Op != ir.Discard })
	eachExpression(f.Body, func(x *ir.Expr) {
		pure = pure && !v.callHasEffect(x) && (x.Op != ir.Assign && x.Op != ir.PostAssign || ir.Root(x.Args[0]).Storage == ir.Local)
	})
	v.pure[f] = pure
	return pure
}
