// Package software does on the CPU what GL does to vertices before it rasterizes: the fixed vertex stage, the
// assembly of primitives, clipping, culling and polygon modes. The raster position, selection and feedback need
// those results, and no picture.
//
// It trusts its caller that state and modes are legal, but takes any numbers. It has no cgo and no device.
package software

import (
	"math"

	"github.com/glvk/glvk/internal/legacy/fixedfunc"
)

// Vec is a color, a point or a plane.
type Vec = fixedfunc.Vec

// Vertex is what a vertex stage gives.
type Vertex struct {
	// Position is in clip coordinates.
	Position Vec
	// ClipDistances are negative outside the user's planes.
	ClipDistances [fixedfunc.ClipPlanes]float32
	// Colors and SecondaryColors are indexed by face.
	Colors, SecondaryColors [2]Vec
	TexCoords               [fixedfunc.Units]Vec
	Fog                     float32
	// Hidden means that the edge which starts here is not on its polygon's boundary.
	Hidden bool
}

// ClampColors brings the colors into [0, 1].
func (v *Vertex) ClampColors() {
	for _, color := range [...]*Vec{&v.Colors[0], &v.Colors[1], &v.SecondaryColors[0], &v.SecondaryColors[1]} {
		for i, component := range color {
			color[i] = max(0, min(component, 1))
		}
	}
}

// Dot is the product of a plane and a point.
func Dot(a, b Vec) float32 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] + a[3]*b[3] }

type vec3 [3]float32

func xyz(v Vec) vec3 { return vec3(v[:3]) }

func (a vec3) plus(b vec3) vec3      { return vec3{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }
func (a vec3) times(b vec3) vec3     { return vec3{a[0] * b[0], a[1] * b[1], a[2] * b[2]} }
func (a vec3) scaled(s float32) vec3 { return vec3{a[0] * s, a[1] * s, a[2] * s} }
func (a vec3) dot(b vec3) float32    { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
func (a vec3) with(w float32) Vec    { return Vec{a[0], a[1], a[2], w} }

func (a vec3) length() float32 {
	x, y, z := float64(a[0]), float64(a[1]), float64(a[2])
	return float32(math.Sqrt(x*x + y*y + z*z))
}

// direction normalizes a vector, but leaves one of no length as it is.
func (a vec3) direction() vec3 {
	if length := a.length(); length > 0 {
		return a.scaled(1 / length)
	}
	return a
}
