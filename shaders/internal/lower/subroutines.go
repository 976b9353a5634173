package lower

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/token"
	"github.com/glvk/glvk/shaders/internal/types"
)

// dispatchSubroutines turns each call through a subroutine uniform into one of a function that switches on its value.
func (l *lowering) dispatchSubroutines() {
	if l.Stage.SubroutineLocations == 0 {
		return
	}
	dispatchers := map[*ir.Function]*ir.Function{}
	l.rewriteOps(ir.CallSubroutine, func(x *ir.Expr) *ir.Expr {
		if dispatchers[x.Function] == nil {
			dispatchers[x.Function] = l.dispatcher(x.Function)
		}
		selector := index(l.state(builtin.SubroutineIndices), l.subroutineLocation(x.Args[0]))
		return invoke(dispatchers[x.Function], append([]*ir.Expr{selector}, x.Args[1:]...)...)
	})
}

// subroutineLocation returns the first location of a subroutine uniform, or of a part of one.
func (l *lowering) subroutineLocation(x *ir.Expr) *ir.Expr {
	if x.Op == ir.Var {
		return integer(l.Program.Globals[x.Variable].Location)
	}
	first, i := l.subroutineLocation(x.Args[0]), x.Args[1]
	if first.Op == ir.Const && i.Op == ir.Const {
		return integer(int(first.Value[0]) + int(i.Value[0])*x.Type.Components)
	}
	return arithmetic(first, token.Add, arithmetic(construct(types.IntType, i), token.Multiply, integer(x.Type.Components)))
}

// dispatcher makes the function for one subroutine type. Its first parameter is the index of the subroutine.
func (l *lowering) dispatcher(declaration *ir.Function) *ir.Function {
	selector := &ir.Variable{Type: types.UintType}
	f := &ir.Function{Name: declaration.Name, Result: declaration.Result, Parameters: []*ir.Variable{selector}, Defined: true}
	var args []*ir.Expr
	for _, p := range declaration.Parameters {
		v := &ir.Variable{Type: p.Type, Direction: p.Direction}
		f.Parameters, args = append(f.Parameters, v), append(args, mention(v))
	}
	choice := &ir.Stmt{Op: ir.Switch, Expr: mention(selector)}
	for _, target := range l.Stage.Implementations(declaration.Subroutine) {
		body := []*ir.Stmt{{Op: ir.Return, Expr: invoke(target, args...)}}
		if f.Result == types.VoidType {
			body = []*ir.Stmt{evaluate(body[0].Expr), {Op: ir.Return}}
		}
		choice.Cases = append(choice.Cases, ir.Case{Values: []uint32{uint32(slices.Index(l.Stage.Subroutines, target))}, Default: choice.Cases == nil, Body: body})
	}
	f.Body = []*ir.Stmt{choice}
	return f
}
