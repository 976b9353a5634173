package link

import (
	"cmp"
	"slices"

	"github.com/glvk/glvk/internal/stage"
	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/diag"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

func (l *linker) groupByStage(units []*ir.Unit) {
	if len(units) == 0 {
		l.fail("the program has no shaders")
	}
	first := units[0].Dialect
	l.ES, l.lenient = first.ES, !first.Strict
	for _, u := range units {
		d := u.Dialect
		if d.ES != first.ES || d.ES && d.Version != first.Version {
			l.tolerate(tolerance.MixedVersions, "%v and %v shaders cannot be linked together", first, d)
		}
		switch l.ES = l.ES && d.ES; {
		case (d.Stage == language.Compute) != (first.Stage == language.Compute):
			l.fail("a compute shader cannot be linked with shaders of other stages")
		case l.Stages[d.Stage] == nil:
			l.Stages[d.Stage] = &Stage{Kind: d.Stage}
		case l.ES:
			l.fail("an ESSL program has only one %v shader", d.Stage)
		}
		l.version = max(l.version, d.Version)
		l.Stages[d.Stage].Units = append(l.Stages[d.Stage].Units, u)
	}
	if first.Stage != language.Compute && !l.options.Separable {
		l.checkComplete(first)
	}
}

// checkComplete applies the rules for a program that must draw by itself.
func (l *linker) checkComplete(d *language.Dialect) {
	has := func(kind language.Stage) bool { return l.Stages[kind] != nil }
	for _, kind := range [...]language.Stage{language.Geometry, language.TessEvaluation, language.TessControl} {
		if has(kind) && !has(language.Vertex) && !l.ES {
			l.fail("a %v shader needs a vertex shader", kind)
		}
	}
	switch {
	case l.ES && !(has(language.Vertex) && has(language.Fragment)):
		l.fail("an ESSL program needs both a vertex and a fragment shader")
	case has(language.TessControl) && !has(language.TessEvaluation):
		l.fail("a tessellation control shader needs a tessellation evaluation shader")
	case l.ES && has(language.TessEvaluation) && !has(language.TessControl):
		l.fail("in ESSL a tessellation evaluation shader needs a tessellation control shader")
	case !has(language.Vertex) && !d.Compatibility:
		l.log.Warn(diag.NoPos, "the program has no vertex shader, and only a compatibility context supplies one, so it draws nothing")
	}
}

// supplyStages adds those that Vulkan cannot draw without.
func (l *linker) supplyStages() {
	supply := func(kind language.Stage) *Stage {
		l.Stages[kind] = &Stage{Kind: kind, Main: &ir.Function{Result: types.VoidType, Defined: true}}
		return l.Stages[kind]
	}
	if l.Stages[language.Vertex] == nil && l.Stages[language.Compute] == nil {
		supply(language.Vertex)
	}
	switch control, evaluation := l.Stages[language.TessControl], l.Stages[language.TessEvaluation]; {
	case control == nil && evaluation != nil:
		s := supply(language.TessControl)
		s.Passes, s.InputVertices = true, l.limits.MaxPatchVertices
	case control != nil && evaluation == nil:
		supply(language.TessEvaluation).InputVertices = l.limits.MaxPatchVertices
		l.Tessellation.Primitive, l.Tessellation.Spacing, l.Tessellation.Order = "triangles", "equal_spacing", "ccw"
	}
}

// chainStages puts the stages in the pipeline's order.
func (l *linker) chainStages() {
	var next *Stage
	for _, kind := range slices.Backward(stage.Graphics[:]) {
		if s := l.Stages[kind]; s != nil {
			s.Next, next = next, s
			s.SizesPoints = s.FeedsRasterizer() && (kind == language.Vertex || !l.options.NoGeometryPointSize)
		}
	}
}

// OwnStages returns the first and the last stage that come from shaders.
func (p *Program) OwnStages() (first, last *Stage) {
	for s := cmp.Or(p.Stages[language.Vertex], p.Stages[language.Compute]); s != nil; s = s.Next {
		if s.Own() {
			first, last = cmp.Or(first, s), s
		}
	}
	return first, last
}
