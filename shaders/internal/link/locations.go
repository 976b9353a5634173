package link

import (
	"slices"

	"github.com/glvk/glvk/shaders/internal/types"
)

// AttributeLocations returns how many locations a vertex input or fragment output takes.
func AttributeLocations(t *types.Type) int { return t.Components / t.Innermost().Rows }

// locations tracks which variables have each location.
type locations [][]*Global

// take gives g the locations from g.Location on, and returns a variable that had one of its components already.
func (used locations) take(g *Global) (clash *Global) {
	for i := range AttributeLocations(g.Type) {
		for _, other := range used[g.Location+i] {
			if componentMask(other)&componentMask(g) != 0 || other.Type.Innermost().Base != g.Type.Innermost().Base {
				clash = other
			}
		}
		used[g.Location+i] = append(used[g.Location+i], g)
	}
	return clash
}

// componentMask has a bit for each component that a vertex input or fragment output takes in a location.
func componentMask(g *Global) uint {
	t := g.Type.Innermost()
	return (1<<(t.Rows*words(t.Scalar())) - 1) << g.Component
}

// bindLocation applies a location that the options give.
func (l *linker) bindLocation(what string, g *Global, location int) {
	if location < 0 {
		l.fail("%s '%s' is bound to location %d, which is negative", what, g.Name, location)
	}
	g.Location = location
}

// placeAll takes the locations that were asked for, and then finds room for the rest, largest first,
// from the location first on.
func (l *linker) placeAll(what string, variables []*Global, first, limit int, aliasing bool) {
	used := make(locations, limit)
	var rest []*Global
	for _, g := range variables {
		switch {
		case g.Location < 0:
			rest = append(rest, g)
		case g.Location > limit-AttributeLocations(g.Type):
			l.fail("%s '%s' at location %d reaches past the last location, %d", what, g.Name, g.Location, limit-1)
		default:
			if clash := used.take(g); clash != nil && !aliasing {
				l.fail("%ss '%s' and '%s' have the same location", what, clash.Name, g.Name)
			}
		}
	}
	slices.SortStableFunc(rest, func(a, b *Global) int { return AttributeLocations(b.Type) - AttributeLocations(a.Type) })
	for _, g := range rest {
		count := AttributeLocations(g.Type)
		for g.Location = first; g.Location+count <= limit; g.Location++ {
			if !slices.ContainsFunc(used[g.Location:g.Location+count], func(list []*Global) bool { return list != nil }) {
				break
			}
		}
		if g.Location+count > limit {
			l.exceed("there is no room for %s '%s' among the %d locations", what, g.Name, limit)
		}
		used.take(g)
	}
}
