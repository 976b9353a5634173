package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// resolveCalls finds each function's body, rejects recursion, and marks what main can reach.
func (l *linker) resolveCalls(s *Stage) {
	if !s.Own() {
		return
	}
	l.matchPrototypes(s)
	if s.Main == nil {
		l.fail("the %v shader has no main function", s.Kind)
	}
	w := callWalk{linker: l, stage: s, costs: map[*ir.Function]cost{}, reachable: true}
	total := w.visit(s.Main)
	for _, u := range s.Units {
		total.add(w.visit(u.Initializer))
	}
	l.within("operations once its calls are expanded", total.size, language.MaxInlinedSize)
	l.within("levels of calls", total.depth, language.MaxNesting)
	w.reachable = false
	for _, u := range s.Units {
		for _, f := range u.Functions {
			w.visit(f)
		}
	}
}

func (l *linker) matchPrototypes(s *Stage) {
	s.Definitions = map[*ir.Function]*ir.Function{}
	bodies := map[string]*ir.Function{}
	for _, u := range s.Units {
		for _, f := range u.Functions {
			if !f.Defined {
				continue
			}
			signature := f.Signature()
			if bodies[signature] != nil {
				l.fail("%s is defined in two %v shaders", signature, s.Kind)
			}
			bodies[signature] = f
		}
	}
	s.Main = bodies["main()"]
	for _, u := range s.Units {
		for _, f := range u.Functions {
			if f.Defined {
				s.Definitions[f] = f
			} else if body := bodies[f.Signature()]; body != nil && sameInterface(f, body) {
				s.Definitions[f] = body
			}
		}
	}
}

func sameInterface(f, g *ir.Function) bool {
	return types.Match(f.Result, g.Result, false) && slices.EqualFunc(f.Parameters, g.Parameters, func(p, q *ir.Variable) bool {
		return p.Direction == q.Direction && types.Match(p.Type, q.Type, false)
	})
}

// cost is what a driver meets when it expands every call in a function.
type cost struct{ size, depth int }

func (c *cost) add(callee cost) {
	// Sizes can double at each level, so stop counting once past the limit.
	c.size = min(c.size+callee.size, 2*language.MaxInlinedSize)
	c.depth = max(c.depth, callee.depth+1)
}

type callWalk struct {
	*linker
	stage *Stage
	// costs holds the zero value for a function while it is being walked.
	costs     map[*ir.Function]cost
	reachable bool
}

func (w *callWalk) visit(f *ir.Function) cost {
	if known, seen := w.costs[f]; seen {
		if known == (cost{}) {
			w.fail("%s calls itself by way of another shader or a subroutine, and GLSL has no recursion", f.Signature())
		}
		return known
	}
	w.costs[f] = cost{}
	total := cost{size: f.Size + 1}
	for _, callee := range f.Calls {
		if body := w.stage.Definitions[callee]; body != nil {
			total.add(w.visit(body))
		} else if w.reachable || w.ES {
			w.fail("%s is called in the %v shader, but never defined", callee.Signature(), w.stage.Kind)
		}
	}
	for _, t := range f.SubroutineCalls {
		for _, body := range w.stage.Implementations(t) {
			total.add(w.visit(body))
		}
	}
	w.costs[f] = total
	if w.reachable {
		w.stage.Reachable = append(w.stage.Reachable, f)
		for _, use := range f.Uses {
			g := w.Globals[use.Variable]
			g.Active[w.stage.Kind] = true
			if g.Buffer != nil {
				g.Buffer.use(use.Instance, w.stage.Kind)
			}
		}
	}
	return total
}
