package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/types"
)

// samplerSpan is a run of the samplers within a uniform, by their ordinals.
type samplerSpan struct{ first, count int }

// spanOf returns the samplers that a selection from a uniform can mean. Past an index that is not constant, that is all of the array.
func spanOf(x *ir.Expr) (span samplerSpan, exact bool) {
	if x.Op == ir.Var {
		return samplerSpan{0, x.Type.Samplers}, true
	}
	span, exact = spanOf(x.Args[0])
	switch {
	case !exact || x.Op == ir.Index && x.Args[1].Op != ir.Const:
		return span, false
	case x.Op == ir.Index:
		span.first += int(x.Args[1].Value[0]) * x.Type.Samplers
	default:
		for _, field := range x.Args[0].Type.Fields[:x.Member] {
			span.first += field.Type.Samplers
		}
	}
	return samplerSpan{span.first, x.Type.Samplers}, true
}

// mixesSamplers reports whether samplers of different types could meet on a texture unit. Only then does it matter which are idle.
func (p *Program) mixesSamplers() bool {
	var first *types.Type
	mixed := p.options.Separable
	for _, s := range p.Stages {
		for i := 0; s != nil && i < len(s.Samplers); i++ {
			mixed = mixed || !agree(&first, s.Samplers[i].Type, nil)
		}
	}
	return mixed
}

// markIdleSamplers finds the uniforms that main can reach, but that cannot affect anything.
func (l *linker) markIdleSamplers() {
	mixed := l.mixesSamplers()
	l.eachStage(func(s *Stage) {
		if !mixed || len(s.Units) != 1 || len(s.Samplers) == 0 {
			return
		}
		live := findLive(s).live
		for _, v := range s.Units[0].Globals {
			l.Globals[v].Idle[s.Kind] = v.Type.Samplers > 0 && !live[v]
		}
	})
}

// UsedSamplers says, by ordinal, which samplers of each array or structure can affect anything. All of a uniform with no entry may.
func (p *Program) UsedSamplers() map[*Global][]bool {
	several := func(g *Global) bool { return g.Type.Samplers > 1 && g.IsActive() }
	if !slices.ContainsFunc(p.Uniforms, several) || !p.mixesSamplers() {
		return nil
	}
	used := map[*Global][]bool{}
	for _, g := range p.Uniforms {
		if several(g) {
			used[g] = make([]bool, g.Type.Samplers)
		}
	}
	for _, s := range p.Stages {
		if s == nil || len(s.Samplers) == 0 {
			continue
		}
		for v, spans := range samplersRead(s) {
			marks := used[p.Globals[v]]
			for _, span := range spans {
				if span.count == 0 {
					span.count = len(marks) // the array had no size in its shader
				}
				for i := span.first; i < min(span.first+span.count, len(marks)); i++ {
					marks[i] = true
				}
			}
		}
	}
	return used
}

// samplersRead returns what live code reads, or in a stage of several shaders, what main can reach.
func samplersRead(s *Stage) map[*ir.Variable][]samplerSpan {
	if len(s.Units) == 1 {
		return findLive(s).samplers
	}
	read := map[*ir.Variable][]samplerSpan{}
	var visit func(x *ir.Expr)
	visit = func(x *ir.Expr) {
		if x != nil && !noteSamplers(read, x, visit) {
			for _, arg := range x.Args {
				visit(arg)
			}
		}
	}
	for _, f := range s.Reachable {
		eachStatement(f.Body, func(s *ir.Stmt) {
			visit(s.Expr)
			visit(s.Step)
		})
	}
	return read
}

// noteSamplers reports whether an expression is a uniform that holds samplers, or a selection from one. If so it
// records those that the expression can mean, and visits its indices.
func noteSamplers(read map[*ir.Variable][]samplerSpan, x *ir.Expr, visit func(*ir.Expr)) bool {
	v := ir.Root(x)
	if v == nil || v.Storage != ir.Uniform || v.Type.Innermost().Samplers == 0 {
		return false
	}
	if x.Type.Innermost().Samplers > 0 {
		span, _ := spanOf(x)
		read[v] = append(read[v], span)
	}
	for ; x.Op != ir.Var; x = x.Args[0] {
		if x.Op == ir.Index {
			visit(x.Args[1])
		}
	}
	return true
}
