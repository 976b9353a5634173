package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Implementations returns the subroutines of a type, in the order of their indices.
func (s *Stage) Implementations(t *types.Type) (functions []*ir.Function) {
	for _, f := range s.Subroutines {
		if f != nil && slices.ContainsFunc(f.Implements, func(u *types.Type) bool { return u.Name == t.Name }) {
			functions = append(functions, f)
		}
	}
	return functions
}

// SubroutineUniforms returns them all. Each is active, whether or not main can reach it.
func (s *Stage) SubroutineUniforms() (uniforms []*Global) {
	for _, g := range s.Globals {
		if g.Storage == ir.SubroutineUniform {
			uniforms = append(uniforms, g)
		}
	}
	return uniforms
}

func (s *Stage) eachDefinition(visit func(*ir.Function)) {
	for _, u := range s.Units {
		for _, f := range u.Functions {
			if f.Defined {
				visit(f)
			}
		}
	}
}

// numberSubroutines gives each subroutine an index, and each subroutine uniform its locations.
func (l *linker) numberSubroutines(s *Stage) {
	var functions []*ir.Function
	s.eachDefinition(func(f *ir.Function) {
		if len(f.Implements) > 0 {
			functions = append(functions, f)
		}
	})
	uniforms := s.SubroutineUniforms()
	if len(functions)+len(uniforms) == 0 {
		return
	}
	definitions := map[string]int{}
	s.eachDefinition(func(f *ir.Function) { definitions[f.Name]++ })
	claims := make([]Claim, len(functions))
	for i, f := range functions {
		claims[i] = Claim{Name: f.Name, First: f.Index, Count: 1}
		if definitions[f.Name] > 1 {
			l.fail("'%s' is a subroutine, so no other function of the %v shader may have that name", f.Name, s.Kind)
		}
	}
	s.Subroutines = make([]*ir.Function, Number(claims, "subroutine", l.limits.MaxSubroutines, l.log))
	for i, f := range functions {
		s.Subroutines[claims[i].First] = f
	}

	claims = make([]Claim, len(uniforms))
	for i, g := range uniforms {
		claims[i] = Claim{Name: g.Name, First: g.Location, Count: g.Type.Components}
		if t := g.Type.Innermost(); s.Implementations(t) == nil {
			l.fail("subroutine uniform '%s' has the type %v, and no function does", g.Name, t)
		}
	}
	s.SubroutineLocations = Number(claims, "subroutine uniform", l.limits.MaxSubroutineUniformLocations, l.log)
	for i, g := range uniforms {
		g.Location = claims[i].First
	}
}

// tieSubroutineUniforms makes each a part of the hidden value that holds them all.
func (s *Stage) tieSubroutineUniforms() {
	for _, g := range s.SubroutineUniforms() {
		g.Array, g.Member = s.Hidden(builtin.SubroutineIndices), g.Location
	}
}
