package rasterval

// Shape says what the last vertex stage of a computed draw makes of each primitive, in place of a rasterizer that
// lacks polygon modes, wide, smooth or stippled lines, or large points. Its zero value draws primitives as they are.
type Shape struct {
	Source Source
	// Ends is those of each part that is drawn: 2 for a line or an edge, and 1 for a point or a corner.
	Ends uint8
	// Widen draws each part as two triangles.
	Widen bool
	// Rectangular measures a line along itself and not along an axis, as multisampling and smoothing do. Smooth
	// also puts its coverage in alpha.
	Rectangular, Smooth bool
	Stipple             bool
	// Joined lets a stipple go on from a line to the next if that starts where it ends. Otherwise they must share
	// a vertex.
	Joined bool
}

// Source is the primitives that a Shape is made from.
type Source uint8

// The sources. The last two are triangles with adjacency, as shaders.Raster.Outline describes them.
const (
	Points Source = 1 + iota
	Lines
	Triangles
	Quads
	PolygonEdges
)

// Faced reports whether the primitives are polygons, which have a face and a slope.
func (s Shape) Faced() bool { return s.Source >= Triangles }

// Parts returns how many lines or points a primitive is drawn as.
func (s Shape) Parts() int {
	if s.Source == Triangles || s.Source == Quads {
		return int(s.Source)
	}
	return 1
}

// PartVertices returns the vertices that draw one of them.
func (s Shape) PartVertices() int {
	if s.Widen {
		return 6
	}
	return int(s.Ends)
}

// Style is the state of lines and points that a Shape reads.
type Style struct{ LineWidth, StippleFactor, StipplePattern, LargestPoint float32 }

// Viewport maps normalized device coordinates to pixels.
type Viewport struct{ CenterX, CenterY, HalfWidth, HalfHeight float32 }
