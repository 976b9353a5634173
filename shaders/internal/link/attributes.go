package link

import (
	"fmt"

	"github.com/glvk/glvk/internal/attrib"
	"github.com/glvk/glvk/shaders/internal/builtin"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/language"
	"github.com/glvk/glvk/shaders/internal/types"
)

// Input is one location that the vertex shader reads.
type Input struct {
	Name     string
	Location int
	// Type is a scalar or vector: wide enough for all that share the location.
	Type           *types.Type
	VulkanLocation int
}

// VulkanLocations returns how many locations the input's words fill.
func (in Input) VulkanLocations() int {
	if in.Type.Is64Bit() && in.Type.Rows > 2 {
		return 2
	}
	return 1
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
		l.placeAll("attribute", declared, 0, limit, false)
	}
	first := 0
	if l.Stages[language.Vertex].Reads(builtin.Vertex) {
		first = 1 // attribute 0 is the position too
	}
	l.placeAll("attribute", generic, first, limit, true)
	l.listInputs(limit)
}

// InputLocation returns the first location that a vertex input reads, or -1 if it is no attribute.
func (g *Global) InputLocation() int {
	if slot, isAttribute := g.Builtin.Slot(); isAttribute {
		return slot
	}
	return g.Location
}

// listInputs splits the attributes into one input for each location, and numbers those for Vulkan.
func (l *linker) listInputs(limit int) {
	byLocation := make([]Input, max(limit, attrib.Count))
	for _, g := range l.Attributes {
		location := g.InputLocation()
		if location < 0 {
			continue
		}
		if g.IsBuiltin() {
			// The locations from here on name the attributes of fixed-function GL, and give no more room.
			limit = min(limit, attrib.GenericCount)
		}
		eachLeaf(g.Type, nil, func(t *types.Type, path []uint32) {
			in := &byLocation[location]
			if in.Type == nil {
				*in = Input{Name: g.Name, Location: location, Type: t}
				for _, i := range path {
					in.Name += fmt.Sprintf("[%d]", i)
				}
			}
			in.Type = types.Vector(in.Type.Base, max(in.Type.Rows, g.Component/words(t.Scalar())+t.Rows))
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
