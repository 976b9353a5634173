package link

import (
	"math"
	"slices"

	"github.com/glvk/glvk/internal/tolerance"
	"github.com/glvk/glvk/shaders/internal/ir"
	"github.com/glvk/glvk/shaders/internal/types"
)

// instances returns the dimensions of a member's block, but for that of vertices, and how many instances they make.
func (g *Global) instances() (dimensions []int, count int) {
	count = 1
	for t := g.PassedType(); g.Arrayed && t != g.OwnType(); t = t.Element {
		dimensions, count = append(dimensions, t.Length), count*t.Length
	}
	return dimensions, count
}

// eachInstance visits the path to a member in each instance of its block. A variable outside any block has one.
func (g *Global) eachInstance(visit func(instance int, path []uint32)) {
	dimensions, count := g.instances()
	for instance := range count {
		visit(instance, pathTo(dimensions, instance))
	}
}

// pathTo returns the indices of an element, counted through all the dimensions of an array.
func pathTo(dimensions []int, element int) []uint32 {
	path := make([]uint32, len(dimensions))
	for i, length := range slices.Backward(dimensions) {
		path[i], element = uint32(element%length), element/length
	}
	return path
}

// blockSpan returns the locations from one instance of an in or out block to the next.
func blockSpan(b *ir.Block) int {
	if b == nil {
		return 0
	}
	first, end := math.MaxInt, 0
	for _, v := range b.Members {
		first, end = min(first, v.Location), max(end, v.Location+v.OwnType().Locations())
	}
	return end - first
}

// eachLocated visits the scalars and vectors of a value between stages, if it has a location.
func eachLocated(g *Global, visit func(t *types.Type, path []uint32, location int)) {
	if g.Location < 0 {
		return
	}
	span := blockSpan(g.Block)
	g.eachInstance(func(instance int, path []uint32) {
		location := g.Location + instance*span
		eachLeaf(g.OwnType(), path, func(t *types.Type, path []uint32) {
			visit(t, path, location)
			location += t.Locations()
		})
	})
}

// usualLocations is what desktop drivers have. Locations only pair values up, so any number costs nothing.
const usualLocations = 32

// checkLocations applies the rules for inputs and outputs that have a location.
func (l *linker) checkLocations(s *Stage) {
	l.checkAliasing(s, ir.Input, l.limits.InputComponents(s.Kind)/4)
	l.checkAliasing(s, ir.Output, l.limits.OutputComponents(s.Kind)/4)
}

// checkAliasing lets values share a location only in different components, and only if they are alike (GLSL 4.60, section 4.4.1).
func (l *linker) checkAliasing(s *Stage, storage ir.Storage, limit int) {
	type holder struct {
		*Global
		t    *types.Type
		mask uint
	}
	var used map[int]holder
	for _, g := range s.Globals {
		if !s.isVarying(g, storage) || g.Location < 0 {
			continue
		}
		if used == nil {
			used = map[int]holder{}
		}
		eachLocated(g, func(t *types.Type, _ []uint32, location int) {
			mask := uint(1<<(t.Rows*words(t.Scalar()))-1) << g.Component
			if g.OwnType().Contains(types.Struct) {
				mask = 1<<(4*t.Locations()) - 1
			}
			for ; mask != 0; mask, location = mask>>4, location+1 {
				old := used[location]
				const past = "%v '%s' of the %v shader reaches past the last location, %d"
				if location >= max(limit, usualLocations) {
					l.fail(past, storage, g.Name, s.Kind, limit-1)
				} else if location >= limit {
					l.tolerate(tolerance.HighLocation, past, storage, g.Name, s.Kind, limit-1)
				}
				switch {
				case old.mask&mask != 0:
					l.fail("%vs '%s' and '%s' of the %v shader overlap at location %d", storage, old.Name, g.Name, s.Kind, location)
				case old.mask != 0 && (old.t.IsInteger() != t.IsInteger() || old.t.Is64Bit() != t.Is64Bit() || !qualifiedAlike(old.Global, g)):
					l.fail("%vs '%s' and '%s' of the %v shader share location %d, and differ in type or qualifiers", storage, old.Name, g.Name, s.Kind, location)
				}
				used[location] = holder{g, t, old.mask | mask&15}
			}
		})
	}
}

func qualifiedAlike(a, b *Global) bool {
	return a.Interpolation == b.Interpolation && a.Centroid == b.Centroid && a.Sample == b.Sample && a.Patch == b.Patch
}
