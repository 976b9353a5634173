package link

import (
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/constant"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// globalKey identifies a global. Uniforms and buffer variables belong to the whole program, and have stage 0.
type globalKey struct {
	stage   language.Stage
	storage ir.Storage
	name    string
}

func keyOf(s *Stage, storage ir.Storage, name string) globalKey {
	if storage == ir.Uniform || storage == ir.Buffer {
		return globalKey{0, storage, name}
	}
	return globalKey{s.Kind, storage, name}
}

func (l *linker) mergeGlobals(s *Stage) {
	if len(s.Units) > 1 {
		l.checkStorageAgrees(s)
	}
	for _, u := range s.Units {
		for _, v := range u.Globals {
			key := keyOf(s, v.Storage, v.Name)
			g := l.merged[key]
			if g != nil {
				l.mergeDeclaration(g, v)
			} else {
				g = l.newGlobal(*v)
				l.merged[key] = g
				if v.Storage != ir.Uniform && v.Storage != ir.Buffer {
					s.Globals = append(s.Globals, g)
				} else if v.Block == nil {
					l.Uniforms = append(l.Uniforms, g)
				}
			}
			l.Globals[v] = g
			g.Stored[s.Kind] = g.Stored[s.Kind] || v.Storage == ir.Buffer && v.Written
		}
	}
}

// checkStorageAgrees checks the names that the shaders of one stage share.
func (l *linker) checkStorageAgrees(s *Stage) {
	first := map[string]*ir.Variable{}
	for _, u := range s.Units {
		for _, v := range u.Globals {
			name := v.Name
			if v.Block != nil && v.Block.Instance != "" {
				continue
			} else if v.Block != nil {
				name = memberName(v)
			}
			old := first[name]
			if old == nil {
				first[name] = v
			} else if old.Storage != v.Storage || !v.IsBuiltin() && blockName(old) != blockName(v) {
				l.fail("'%s' is declared in two different ways in the %v shaders", name, s.Kind)
			}
		}
	}
}

func blockName(v *ir.Variable) string {
	if v.Block == nil {
		return ""
	}
	return v.Block.Name
}

func (l *linker) mergeDeclaration(g *Global, v *ir.Variable) {
	// ESSL 1.00 programs rely on precision mattering only where both stages use a uniform.
	precisionMatters := l.ES && v.Block == nil && (l.version >= 300 || g.Used && v.Used)
	t := mergeTypes(g.Type, v.Type, false)
	if t != nil && precisionMatters && (g.Precision != v.Precision || mergeTypes(g.Type, v.Type, true) == nil) {
		l.tolerate(tolerance.PrecisionMismatch, "the declarations of %v '%s' differ in their precision", v.Storage, v.Name)
	}
	differs := ""
	switch {
	case t == nil && (isDispensable(v) && g.Block == nil || isDispensable(&g.Variable) && v.Block == nil):
		l.tolerate(tolerance.UnusedMismatch, "%v '%s' is declared as both %v and %v", v.Storage, v.Name, g.Type, v.Type)
		if !isDispensable(v) {
			g.Variable = *v
		}
		return
	case t == nil:
		l.fail("%v '%s' is declared as both %v and %v", v.Storage, v.Name, g.Type, v.Type)
	case !v.IsBuiltin() && blockName(&g.Variable) != blockName(v):
		differs = "block"
	case g.Value != nil && v.Value != nil && !constant.Equal(t, g.Value, v.Value),
		v.Storage == ir.Private && g.RuntimeInitializer && (v.RuntimeInitializer || v.Value != nil),
		v.RuntimeInitializer && g.Value != nil:
		differs = "initializer"
	case g.Location < 0 && v.Location >= 0 && !agree(&g.Index, v.Index, 0), g.Location >= 0 && v.Location >= 0 && g.Component != v.Component,
		!agree(&g.Location, v.Location, -1):
		differs = "location"
	case !agree(&g.Binding, v.Binding, -1):
		differs = "binding"
	case g.Type.Counters > 0 && g.Offset != v.Offset:
		differs = "offset"
	case l.ES && g.RuntimeSized != v.RuntimeSized:
		differs = "size"
	case g.Format != v.Format:
		differs = "format"
	case g.Captured && v.Captured && (g.FeedbackBuffer != v.FeedbackBuffer || g.FeedbackOffset != v.FeedbackOffset), !v.IsBuiltin() && g.Stream != v.Stream:
		differs = "place in transform feedback"
	case g.Interpolation != v.Interpolation || g.Centroid != v.Centroid || g.Sample != v.Sample || g.Patch != v.Patch ||
		v.Block != nil && g.Memory != v.Memory || !v.IsBuiltin() && g.Invariant != v.Invariant:
		differs = "qualifiers"
	case g.Convention != v.Convention && (g.Convention != 0 || g.Used) && (v.Convention != 0 || v.Used):
		differs = "layout"
	}
	if differs != "" {
		l.fail("the declarations of %v '%s' differ in their %s", v.Storage, v.Name, differs)
	}
	g.Type = t
	if g.Value == nil {
		g.Value = v.Value
	}
	if v.Captured {
		g.Captured, g.FeedbackBuffer, g.FeedbackOffset = true, v.FeedbackBuffer, v.FeedbackOffset
	}
	// An image may be read in one stage and written in another.
	g.Memory = (g.Memory|v.Memory)&(ir.Coherent|ir.Volatile) | g.Memory&v.Memory
	g.Component, g.Precise, g.Fetched = max(g.Component, v.Component), g.Precise || v.Precise, g.Fetched || v.Fetched
	g.RuntimeSized = g.RuntimeSized && v.RuntimeSized
	g.Convention |= v.Convention
	g.Elements, g.Qualified = g.Elements|v.Elements, g.Qualified || v.Qualified
	g.Used, g.Written, g.Invariant = g.Used || v.Used, g.Written || v.Written, g.Invariant || v.Invariant
	g.DynamicIndex, g.RuntimeInitializer = g.DynamicIndex || v.DynamicIndex, g.RuntimeInitializer || v.RuntimeInitializer
	g.Extent, g.OuterExtent = max(g.Extent, v.Extent), max(g.OuterExtent, v.OuterExtent)
}

// isDispensable reports whether a declaration is of a uniform, and gives the program nothing but its name.
func isDispensable(v *ir.Variable) bool {
	return v.Storage == ir.Uniform && v.Block == nil && !v.Used && v.Value == nil && v.Location < 0 && v.Type.Counters == 0
}

// mergeTypes returns the type that two declarations agree on, or nil. An array without a size takes the other's.
func mergeTypes(a, b *types.Type, precisions bool) *types.Type {
	if types.Match(a, b, precisions) {
		return a
	}
	if a.Base != types.Array || b.Base != types.Array {
		return nil
	}
	length, element := a.Length, mergeTypes(a.Element, b.Element, precisions)
	if element == nil || !agree(&length, b.Length, 0) {
		return nil
	}
	return types.ArrayOf(element, length)
}

// settleSizes gives a size to each array that still has none.
func (l *linker) settleSizes() {
	// An array of blocks has as many instances as the use of any member needs.
	instances := map[*ir.Block]int{}
	for _, g := range l.merged {
		if g.Arrayed && g.Block != nil {
			instances[g.Block] = max(instances[g.Block], g.OuterExtent)
		}
	}
	l.eachStage(func(s *Stage) {
		for _, u := range s.Units {
			for _, v := range u.Globals {
				g := l.Globals[v]
				l.settleSize(s, g, max(g.OuterExtent, instances[g.Block]))
			}
		}
	})
}

func (l *linker) settleSize(s *Stage, g *Global, outerExtent int) {
	if g.RuntimeSized {
		return
	}
	if g.Storage == ir.Buffer && g.Type.IsUnsized() && g.Extent == 0 {
		l.fail("'%s' has no size, and only the last member of a buffer block takes one from its buffer", g.Name)
	}
	if !g.Arrayed {
		g.Type = l.sized(g, g.Type, g.Extent)
		return
	}
	length := g.Type.Length
	vertices := s.InputVertices
	if g.Storage == ir.Output {
		vertices = s.OutputVertices
	}
	if g.PerVertex && !agree(&length, vertices, 0) {
		l.fail("%v '%s' has %d vertices, which does not fit the %v shader's %d", g.Storage, g.Name, length, s.Kind, vertices)
	}
	element := types.ArraysOf(l.sized(g, g.OwnType(), g.Extent), g.Type.Dimensions()[1:g.ExtraDimensions()])
	g.Type = l.sized(g, types.ArrayOf(element, length), outerExtent)
	l.within("values in one variable", g.Type.Components, language.MaxTypeComponents)
}

func (l *linker) sized(g *Global, t *types.Type, extent int) *types.Type {
	if t.IsUnsized() {
		return types.ArrayOf(t.Element, max(extent, 1))
	}
	if t.Base == types.Array && extent > t.Length {
		l.fail("element %d of '%s' is used, and it has only %d", extent-1, g.Name, t.Length)
	}
	return t
}
