package link

import (
	"fmt"
	"slices"

	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Input is one location that the vertex shader reads.
type Input struct {
	Name     string
	Location int
	// Type is a scalar or vector: the widest of those that alias here.
	Type           *types.Type
	VulkanLocation int
}

// VulkanLocations returns how many locations the input's words fill.
func (in Input) VulkanLocations() int {
	if in.Type.Base == types.Double && in.Type.Rows > 2 {
		return 2
	}
	return 1
}

// Color sends a fragment output to one draw buffer.
type Color struct {
	Output *Global
	// Path is empty, or the element of an array.
	Path            []uint32
	Location, Index int
}

// locationCount returns how many locations a vertex input or fragment output takes.
func locationCount(t *types.Type) int { return t.Components / t.Innermost().Rows }

// locations tracks which variable has each location.
type locations []*Global

// take gives g the locations from g.Location on, and returns a variable that had one already.
func (used locations) take(g *Global) (clash *Global) {
	for i := range locationCount(g.Type) {
		if used[g.Location+i] != nil {
			clash = used[g.Location+i]
		}
		used[g.Location+i] = g
	}
	return clash
}

// bindLocation applies a location that the options give.
func (l *linker) bindLocation(what string, g *Global, location int) {
	if location < 0 {
		l.fail("%s '%s' is bound to location %d, which is negative", what, g.Name, location)
	}
	g.Location = location
}

// placeAll takes the locations that were asked for, and then finds room for the rest, largest first.
func (l *linker) placeAll(what string, variables []*Global, limit int, aliasing bool) {
	used := make(locations, limit)
	var rest []*Global
	for _, g := range variables {
		switch {
		case g.Location < 0:
			rest = append(rest, g)
		case g.Location > limit-locationCount(g.Type):
			l.fail("%s '%s' at location %d reaches past the last location, %d", what, g.Name, g.Location, limit-1)
		default:
			if clash := used.take(g); clash != nil && !aliasing {
				l.fail("%ss '%s' and '%s' have the same location", what, clash.Name, g.Name)
			}
		}
	}
	slices.SortStableFunc(rest, func(a, b *Global) int { return locationCount(b.Type) - locationCount(a.Type) })
	for _, g := range rest {
		count := locationCount(g.Type)
		for g.Location = 0; g.Location+count <= limit; g.Location++ {
			if !slices.ContainsFunc(used[g.Location:g.Location+count], func(g *Global) bool { return g != nil }) {
				break
			}
		}
		if g.Location+count > limit {
			l.fail("there is no room for %s '%s' among the %d locations", what, g.Name, limit)
		}
		used.take(g)
	}
}

func (l *linker) placeAttributes() {
	var declared, generic []*Global
	for _, g := range l.Stages[language.Vertex].Globals {
		if g.Storage != ir.Input {
			continue
		}
		active := g.Active[language.Vertex]
		if active {
			l.Attributes = append(l.Attributes, g)
		}
		if g.IsBuiltin() {
			continue
		}
		if location, bound := l.options.AttributeLocations[g.Name]; bound && g.Location < 0 {
			l.bindLocation("attribute", g, location)
		}
		if active {
			generic = append(generic, g)
		}
		if g.Location >= 0 {
			declared = append(declared, g)
		}
	}
	limit := l.limits.MaxVertexAttribs
	if l.ES && l.version >= 300 {
		// Even inputs that are not used may not alias (ESSL 3.00, section 12.46).
		l.placeAll("attribute", declared, limit, false)
	}
	l.placeAll("attribute", generic, limit, true)

	byLocation := make([]Input, limit)
	for _, g := range generic {
		location := g.Location
		eachLeaf(g.Type, nil, func(t *types.Type, path []uint32) {
			in := &byLocation[location]
			if in.Type == nil {
				*in = Input{Name: g.Name, Location: location, Type: t}
				for _, i := range path {
					in.Name += fmt.Sprintf("[%d]", i)
				}
			}
			in.Type = types.Vector(in.Type.Base, max(in.Type.Rows, t.Rows))
			location++
		})
	}
	next := 0
	for _, in := range byLocation {
		if in.Type != nil {
			in.VulkanLocation = next
			next += in.VulkanLocations()
			l.Inputs = append(l.Inputs, in)
		}
	}
	l.within("attribute locations, with dvec3 and dvec4 counted twice", next, limit)
}

func (l *linker) placeColors() {
	s := l.Stages[language.Fragment]
	if s == nil {
		return
	}
	var byIndex [2][]*Global
	var written *Global
	for _, g := range s.Globals {
		style := ir.ColorStyle(&g.Variable)
		if style != "" && g.Written {
			if written != nil && ir.ColorStyle(&written.Variable) != style {
				l.fail("the fragment shaders write both '%s' and '%s'", written.Name, g.Name)
			}
			written = g
		}
		if style == "user" {
			l.applyOutputBinding(g)
			byIndex[g.Index] = append(byIndex[g.Index], g)
		}
	}
	limit := l.limits.MaxDrawBuffers
	if len(byIndex[1]) > 0 {
		limit = l.limits.MaxDualSourceDrawBuffers
	}
	mustLocate := l.ES && s.Units[0].Dialect.Enabled&language.EXTBlendFuncExtended == 0
	for _, outputs := range byIndex {
		if mustLocate && len(outputs) > 1 && slices.ContainsFunc(outputs, func(g *Global) bool { return g.Location < 0 }) {
			l.fail("a shader with several outputs must give each a location")
		}
		l.placeAll("output", outputs, limit, false)
	}
	for _, g := range s.Globals {
		if ir.ColorStyle(&g.Variable) != "" && g.Written && g.Active[s.Kind] {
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
	count := locationCount(g.Type)
	switch g.Name {
	case "gl_FragColor":
		count = l.limits.MaxDrawBuffers
	case "gl_FragData":
		if g.Extent > 0 && !g.DynamicIndex {
			count = g.Extent
		}
	case "gl_SecondaryFragColorEXT", "gl_SecondaryFragDataEXT":
		color.Index = 1
	}
	for i := range count {
		if g.Type.Base == types.Array {
			color.Path = []uint32{uint32(i)}
		}
		l.Colors = append(l.Colors, color)
		color.Location++
	}
}
