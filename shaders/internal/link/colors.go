package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Color sends a fragment output to one draw buffer.
type Color struct {
	Output *Global
	// Path is empty, or the element of an array. Outputs with a component may share a location.
	Path            []uint32
	Location, Index int
}

func (l *linker) placeColors() {
	s := l.Stages[language.Fragment]
	if s == nil {
		return
	}
	var byIndex [2][]*Global
	var written *Global
	for _, g := range s.Globals {
		style := g.ColorStyle()
		if style != ir.NotColor && g.Written {
			if written != nil && written.ColorStyle() != style {
				l.fail("the fragment shaders write both '%s' and '%s'", written.Name, g.Name)
			}
			written = g
		}
		if style == ir.UserColor {
			l.applyOutputBinding(g)
			byIndex[g.Index] = append(byIndex[g.Index], g)
		}
	}
	limit := l.limits.MaxDrawBuffers
	if len(byIndex[1]) > 0 {
		limit = l.limits.MaxDualSourceDrawBuffers
	}
	mustLocate := l.ES && !s.Units[0].Dialect.Enabled.Has(language.EXTBlendFuncExtended)
	for _, outputs := range byIndex {
		if mustLocate && len(outputs) > 1 && slices.ContainsFunc(outputs, func(g *Global) bool { return g.Location < 0 }) {
			l.fail("a shader with several outputs must give each a location")
		}
		l.placeAll("output", outputs, 0, limit, false)
	}
	for _, g := range s.Globals {
		if g.ColorStyle() != ir.NotColor && g.Written && g.Active[s.Kind] {
			l.addColors(g)
		}
	}
}

func (l *linker) applyOutputBinding(g *Global) {
	location, index, bound := l.options.OutputLocation(g.Name)
	if !bound && g.Type.Base == types.Array {
		location, index, bound = l.options.OutputLocation(g.Name + "[0]")
	}
	if !bound || g.Location >= 0 {
		return
	}
	if index != 0 && index != 1 {
		l.fail("output '%s' is bound to index %d, and only 0 and 1 exist", g.Name, index)
	}
	l.bindLocation("output", g, location)
	g.Index = index
}

func (l *linker) addColors(g *Global) {
	color := Color{Output: g, Location: max(g.Location, 0), Index: g.Index}
	count := AttributeLocations(g.Type)
	switch g.Builtin {
	case builtin.FragColor:
		count = l.limits.MaxDrawBuffers
	case builtin.FragData:
		if g.Extent > 0 && !g.DynamicIndex {
			count = g.Extent
		}
	case builtin.SecondaryFragColor, builtin.SecondaryFragData:
		color.Index = 1
	}
	for i := range count {
		color.Path = pathTo(g.Type.Dimensions(), i)
		l.Colors = append(l.Colors, color)
		color.Location++
	}
}
