// Package tessellate is GL's primitive generator: it cuts a patch's domain into triangles, lines or points, as
// section 11.2.2 of OpenGL 4.6 says and within the invariance rules of its appendix A.
//
// It takes any levels, infinite and NaN ones too. A mesh that is used again allocates nothing once it has grown.
package tessellate

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/reflection"
)

// MaxLevel is the highest level. Those above it are clamped.
const MaxLevel = 64

// one is the domain's side. Coordinates are whole multiples of its inverse, so that 1-x is exact in a float.
const one = 1 << 23

// Levels holds the four outer levels, and then the two inner.
type Levels [6]float32

// Point is a place in the domain.
type Point struct{ U, V float32 }

// Mesh is one patch's primitives.
type Mesh struct {
	// Points has each vertex once.
	Points []Point
	// Corners has the places in Points of each primitive's vertices.
	Corners []uint16

	layout reflection.Tessellation
	levels Levels
	// outer and inner are scratch for the two sides of a band of triangles.
	outer, inner []stop
}

// stop is a vertex on a line, and how far along the domain's edge it lies.
type stop struct {
	vertex uint16
	along  int32
}

// CornerCount returns the vertices of each primitive of a layout.
func CornerCount(layout *reflection.Tessellation) int {
	switch {
	case layout.Points:
		return 1
	case layout.Mode == gl.ISOLINES:
		return 2
	}
	return 3
}

// Generate replaces the mesh. It is empty if the levels discard the patch.
func (m *Mesh) Generate(layout *reflection.Tessellation, levels Levels) {
	if m.layout == *layout && m.levels == levels {
		return
	}
	m.layout, m.levels, m.Points, m.Corners = *layout, levels, m.Points[:0], m.Corners[:0]
	switch {
	case layout.Mode == gl.ISOLINES && arePositive(levels[:2]):
		m.isolines()
	case layout.Mode == gl.TRIANGLES && arePositive(levels[:3]):
		m.triangle()
	case layout.Mode == gl.QUADS && arePositive(levels[:4]):
		m.quad()
	}
	if layout.Points {
		m.Corners = m.Corners[:0]
		for i := range m.Points {
			m.Corners = append(m.Corners, uint16(i))
		}
	}
}

func arePositive(levels []float32) bool {
	for _, level := range levels {
		if !(level > 0) {
			return false
		}
	}
	return true
}

func (m *Mesh) addPoint(u, v int32) uint16 {
	m.Points = append(m.Points, Point{float32(u) / one, float32(v) / one})
	return uint16(len(m.Points) - 1)
}

// addTriangle takes its corners counterclockwise.
func (m *Mesh) addTriangle(a, b, c uint16) {
	if m.layout.Order == gl.CW {
		b, c = c, b
	}
	m.Corners = append(m.Corners, a, b, c)
}

// stitch fills the band between outer and inner, which run the same way with inner on the left. Its triangles
// depend on nothing but those two lines.
func (m *Mesh) stitch() {
	for a, b := m.outer, m.inner; len(a) > 1 || len(b) > 1; {
		if len(b) == 1 || len(a) > 1 && a[0].along+a[1].along <= b[0].along+b[1].along {
			m.addTriangle(a[0].vertex, a[1].vertex, b[0].vertex)
			a = a[1:]
		} else {
			m.addTriangle(a[0].vertex, b[1].vertex, b[0].vertex)
			b = b[1:]
		}
	}
}

func (m *Mesh) isolines() {
	lines, along := divide(gl.EQUAL, m.levels[0]), divide(m.layout.Spacing, m.levels[1])
	for line := range lines.segments {
		previous := m.addPoint(0, lines.at(line))
		for i := 1; i <= along.segments; i++ {
			next := m.addPoint(along.at(i), lines.at(line))
			m.Corners, previous = append(m.Corners, previous, next), next
		}
	}
}
