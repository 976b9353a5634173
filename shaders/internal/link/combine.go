package link

import (
	"cmp"
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/language"
)

// Combine joins stages of programs that were linked apart. parts has the program for each stage, or nil. Each
// stage keeps its default block and its descriptors, and gets its inputs and outputs anew. mismatch says
// why those do not match exactly, or is empty. It fails through the log.
func Combine(parts [language.StageCount]*Program, log *diag.Log) (p *Program, mismatch string) {
	first := cmp.Or(parts[:]...)
	l := newLinker(first.options, log)
	l.combining, l.ES, l.version = true, true, first.version
	for kind, part := range parts {
		if part != nil {
			l.adopt(part, language.Stage(kind))
		}
	}
	if l.Stages[language.TessControl] != nil && l.Stages[language.TessEvaluation] == nil {
		l.fail("a tessellation control shader needs a tessellation evaluation shader")
	}
	l.supplyStages()
	l.chainStages()
	last := l.LastVertexStage()
	if part := parts[last.Kind]; part != nil {
		l.Captures, l.Skips, l.FeedbackStrides, l.FeedbackStreams = part.Captures, part.Skips, part.FeedbackStrides, part.FeedbackStreams
	}
	pushed := 0
	l.eachStage(func(s *Stage) {
		if s != last {
			s.Planes, s.StorageBuffers = nil, 0
		}
		if !s.Own() {
			pushed = l.placeDefaultBlock(s, pushed)
			return
		}
		// A stage that had another after it in its own program has no hidden point size.
		s.SizesPoints = s.SizesPoints && (l.ES || s.Hidden(builtin.FixedPointSize) != nil)
		pushed = l.push(s, pushed)
	})
	l.connectStages()
	l.shareSets()
	return l.Program, l.mismatch
}

// adopt takes a copy of a stage, with what its program says about it.
func (l *linker) adopt(part *Program, kind language.Stage) {
	s := new(*part.Stages[kind])
	s.In, s.Out, s.Globals = nil, nil, slices.Clip(s.Globals)
	l.Stages[kind] = s
	l.ES, l.version = l.ES && part.ES, max(l.version, part.version)
	// Two programs may share a shader, and each has its own variables for it.
	for v, g := range part.Globals {
		if v == &g.Variable {
			l.Globals[v] = g
		}
	}
	for _, u := range s.Units {
		for _, v := range u.Globals {
			l.Globals[v] = part.Globals[v]
		}
	}
	switch kind {
	case language.Vertex:
		l.Attributes, l.Inputs, l.Views = part.Attributes, part.Inputs, part.Views
	case language.Fragment:
		l.Colors, l.Fragment, l.HalfPrecision = part.Colors, part.Fragment, part.HalfPrecision
	case language.Geometry:
		l.Geometry = part.Geometry
	case language.TessControl:
		l.Tessellation.Vertices = part.Tessellation.Vertices
	case language.TessEvaluation:
		vertices := l.Tessellation.Vertices
		l.Tessellation = part.Tessellation
		l.Tessellation.Vertices = vertices
	}
}
