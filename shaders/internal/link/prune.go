package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
)

// withoutDeadCode returns the shaders with only the code that can affect something, so that the uniforms and
// inputs that the rest names count against no limit. A stage of several shaders stays as it is.
func (l *linker) withoutDeadCode() (units []*ir.Unit) {
	l.eachStage(func(s *Stage) {
		if len(s.Units) == 1 && s.Main != nil {
			units = append(units, pruner{findLive(s), map[*ir.Function]*ir.Function{}}.unit(s.Units[0]))
		} else {
			units = append(units, s.Units...)
		}
	})
	return units
}

// pruner copies what is live.
type pruner struct {
	*liveness
	copies map[*ir.Function]*ir.Function
}

func (p pruner) unit(old *ir.Unit) *ir.Unit {
	u := *old
	u.Initializer, u.Functions = p.function(old.Initializer), nil
	for _, f := range old.Functions {
		if p.scanned[f] {
			u.Functions = append(u.Functions, p.function(f))
		}
	}
	return &u
}

func (p pruner) function(old *ir.Function) *ir.Function {
	if f := p.copies[old]; f != nil {
		return f
	}
	f := new(*old)
	p.copies[old] = f
	f.Parameters = slices.DeleteFunc(slices.Clone(old.Parameters), func(v *ir.Variable) bool { return !p.live[v] })
	if len(f.Parameters) < len(old.Parameters) {
		f.Name = old.Signature() // which keeps overloads apart
	}
	f.Body, f.Uses, f.Calls = p.statements(old.Body), nil, nil
	eachExpression(f.Body, func(x *ir.Expr) {
		switch {
		case x.Op == ir.Call:
			f.Calls = append(f.Calls, x.Function)
		case x.Op == ir.Var && len(x.Args) > 0:
			f.Uses = append(f.Uses, ir.Use{Variable: x.Variable, Instance: ir.AnyInstance})
		case x.Op == ir.Var && x.Variable.Storage != ir.Local:
			f.Uses = append(f.Uses, ir.Use{Variable: x.Variable, Instance: x.Member})
		}
	})
	return f
}

func (p pruner) statements(list []*ir.Stmt) (kept []*ir.Stmt) {
	for _, old := range list {
		if target := p.onlySets(old); target != nil && !p.live[target] {
			continue
		}
		s := new(*old)
		s.Expr, s.Step, s.Body, s.Else = p.expression(s.Expr), p.expression(s.Step), p.statements(s.Body), p.statements(s.Else)
		s.Cases = slices.Clone(s.Cases)
		for i := range s.Cases {
			s.Cases[i].Body = p.statements(s.Cases[i].Body)
		}
		kept = append(kept, s)
	}
	return kept
}

func (p pruner) expression(old *ir.Expr) *ir.Expr {
	if old == nil {
		return nil
	}
	x := new(*old)
	if x.Args = nil; x.Op == ir.Call {
		x.Function = p.function(old.Function)
	}
	for i, arg := range old.Args {
		if x.Op != ir.Call || p.live[old.Function.Parameters[i]] {
			x.Args = append(x.Args, p.expression(arg))
		}
	}
	return x
}
