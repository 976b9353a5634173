package link

import (
	"slices"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
)

// checkBlocksConnect compares the in blocks of a stage with the out blocks of the one before.
func (l *linker) checkBlocksConnect(producer, consumer *Stage) {
	outputs := map[string]*ir.Block{}
	for _, u := range producer.Units {
		for _, b := range u.Blocks {
			if b.Storage == ir.Output {
				outputs[b.Name] = b
			}
		}
	}
	for _, u := range consumer.Units {
		for _, in := range u.Blocks {
			out := outputs[in.Name]
			if out != nil && out.Location >= 0 && in.Location >= 0 && out.Location != in.Location {
				continue // each goes with whatever is at its own location
			}
			if in.Storage != ir.Input || out == nil || l.combining && in.Name == builtin.PerVertexName {
				continue
			}
			same := slices.EqualFunc(in.Members, out.Members, func(v, w *ir.Variable) bool {
				return memberName(v) == memberName(w) && (v.Location < 0 || w.Location < 0 || v.Location == w.Location && v.Component == w.Component)
			})
			if !same || l.isInstanced(in) != l.isInstanced(out) {
				l.differ("block '%s' differs between the %v and %v shaders", in.Name, producer.Kind, consumer.Kind)
			}
		}
	}
}

// isInstanced reports whether an in or out block is an array for one vertex.
func (l *linker) isInstanced(b *ir.Block) bool {
	return b.IsArray && (!l.Globals[b.Members[0]].PerVertex || len(b.Dimensions) > 1)
}

// checkPerVertex requires that, on one interface, every shader that uses
// gl_PerVertex redeclares it if any does (GLSL 4.10, section 7.1).
func (l *linker) checkPerVertex(producer, consumer *Stage) {
	redeclared, implicit := producer.perVertexUse(ir.Output)
	if consumer != nil && consumer.InputVertices > 0 {
		inRedeclared, inImplicit := consumer.perVertexUse(ir.Input)
		if inImplicit && l.options.Separable && producer.Own() && !l.ES {
			l.tolerate(tolerance.ImplicitPerVertex, "the %v shader of a separable program must redeclare gl_PerVertex to use gl_in", consumer.Kind)
		}
		redeclared, implicit = redeclared || inRedeclared, implicit || inImplicit
	}
	if redeclared && implicit {
		l.fail("one shader redeclares gl_PerVertex, and another uses it without doing so")
	}
}

// perVertexUse reports whether any of a stage's shaders redeclares gl_PerVertex, and whether any uses it without.
func (s *Stage) perVertexUse(storage ir.Storage) (redeclared, implicit bool) {
	for _, u := range s.Units {
		if slices.ContainsFunc(u.Blocks, func(b *ir.Block) bool { return b.Name == builtin.PerVertexName && b.Storage == storage }) {
			redeclared = true
		} else if slices.ContainsFunc(u.Globals, func(v *ir.Variable) bool { return v.Used && v.Storage == storage && v.Builtin.PerVertex() }) {
			implicit = true
		}
	}
	return redeclared, implicit
}
