package assembly

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
)

// Outline is a way to draw the boundaries of primitives.
type Outline uint8

// The outlines. Those from FacedCorners on are for the geometry stage that shaders.Raster describes.
const (
	NoOutline Outline = iota
	// Corners is a point at the start of each boundary edge.
	Corners
	// Edges is a line strip for each run of boundary edges, so that a stipple goes on along it. It takes line loops too.
	Edges
	// FacedCorners and FacedEdges are a triangle with adjacency for each boundary edge.
	FacedCorners
	FacedEdges
	// FacedQuads is a triangle with adjacency for each polygon. All must have four edges, and all on the boundary.
	FacedQuads
)

// Mode returns the mode that draws the outline's indices, and whether they restart it.
func (o Outline) Mode() (mode gl.Enum, restart bool) {
	switch o {
	case Corners:
		return gl.POINTS, false
	case Edges:
		return gl.LINE_STRIP, true
	}
	return gl.TRIANGLES_ADJACENCY, false
}

// Vertices returns how many the geometry stage emits for each primitive, or 0 if there is no such stage.
func (o Outline) Vertices() uint8 {
	return [...]uint8{FacedCorners: 1, FacedEdges: 2, FacedQuads: 5}[o]
}

// HasEdgeFlags reports whether edge flags apply to a mode. In strips and fans every edge is on the boundary.
func HasEdgeFlags(mode gl.Enum) bool {
	return mode == gl.TRIANGLES || mode == gl.QUADS || mode == gl.POLYGON
}

// Outliner turns polygons into an outline.
type Outliner struct {
	Outline
	// ProvokingLast is GL's convention.
	ProvokingLast bool
}

// Append appends the outline of what wide indices form in a mode without adjacency. If hidden is not empty, it
// says for each index whether the edge that starts there is off the boundary.
func (o Outliner) Append(list []uint32, mode gl.Enum, wide []uint32, hidden []bool) []uint32 {
	start := len(list)
	for len(wide) > 0 {
		end := slices.Index(wide, RestartIndex)
		if end < 0 {
			end = len(wide)
		}
		list = o.appendRun(list, mode, wide[:primitives[mode].Trim(end)], hidden)
		wide, hidden = wide[min(end+1, len(wide)):], hidden[min(end+1, len(hidden)):]
	}
	if o.Outline == Edges && len(list) > start {
		list = list[:len(list)-1] // a restart that nothing follows
	}
	return list
}

func (o Outliner) appendRun(list []uint32, mode gl.Enum, run []uint32, hidden []bool) []uint32 {
	if mode == gl.POLYGON || mode == gl.LINE_LOOP {
		return o.appendPolygon(list, run, 0, hidden)
	}
	provoking := func(first, last int) int {
		if o.ProvokingLast {
			return last
		}
		return first
	}
	primitive := primitives[mode]
	for i := 0; i+primitive.First <= len(run); i += primitive.Step {
		switch v := run[i : i+primitive.First]; mode {
		case gl.TRIANGLE_STRIP:
			odd := i & 1
			list = o.appendPolygon(list, []uint32{v[odd], v[1-odd], v[2]}, provoking(odd, 2), nil)
		case gl.TRIANGLE_FAN:
			list = o.appendPolygon(list, []uint32{run[0], v[1], v[2]}, provoking(1, 2), nil)
		case gl.QUAD_STRIP:
			list = o.appendPolygon(list, []uint32{v[0], v[1], v[3], v[2]}, provoking(0, 2), nil)
		default:
			list = o.appendPolygon(list, v, provoking(0, len(v)-1), hidden[min(i, len(hidden)):])
		}
	}
	return list
}

func (o Outliner) appendPolygon(list, corners []uint32, provoking int, hidden []bool) []uint32 {
	if o.Outline == FacedQuads {
		return append(append(list, corners...), corners[provoking], corners[provoking])
	}
	n, joined := len(corners), false
	// Corners that are far apart give the plane, since neighbors may lie in one line.
	quarter := func(q int) uint32 { return corners[(provoking+(q*n+2)/4)%n] }
	for i, from := range corners {
		switch to := corners[(i+1)%n]; {
		case len(hidden) > 0 && hidden[i]:
			joined = false
		case o.Outline == Corners:
			list = append(list, from)
		case o.Outline != Edges:
			list = append(list, quarter(0), quarter(1), quarter(2), quarter(3), from, to)
		case joined:
			list = append(list[:len(list)-1], to, RestartIndex)
		default:
			list, joined = append(list, from, to, RestartIndex), true
		}
	}
	return list
}
