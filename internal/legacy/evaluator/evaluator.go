// Package evaluator has the Bézier curves and surfaces of GL 2.1, section 5.1. It trusts its caller that orders,
// domains and lengths are legal.
package evaluator

import "math"

// MaxOrder is the most control points along one parameter.
const MaxOrder = 30

// Axis is one parameter of a map.
type Axis struct {
	Order    int
	From, To float32
}

// Constant is the axis of a parameter that makes no difference, as v does to a curve.
var Constant = Axis{Order: 1, To: 1}

// Map is a polynomial in u and v, with up to four components.
type Map struct {
	U, V Axis
	// Points are the control points, with v varying fastest.
	Points [][4]float32
}

// weights holds the Bernstein polynomials of an axis at one place, and their derivatives.
type weights struct{ value, slope [MaxOrder]float64 }

func (w *weights) set(a Axis, at float32) {
	span := float64(a.To) - float64(a.From)
	t := (float64(at) - float64(a.From)) / span
	w.value[0] = 1
	for degree := 1; degree < a.Order; degree++ {
		// Each polynomial, and its derivative, comes from two of the degree below.
		for i := degree; i >= 0; i-- {
			left, right := 0.0, w.value[i]
			if i > 0 {
				left = w.value[i-1]
			}
			w.value[i], w.slope[i] = t*left+(1-t)*right, float64(degree)*(left-right)/span
		}
	}
}

func (m *Map) sum(u, v *[MaxOrder]float64) (total [4]float64) {
	for i := range m.U.Order {
		for j, point := range m.Points[i*m.V.Order:][:m.V.Order] {
			weight := u[i] * v[j]
			for k, component := range point {
				total[k] += weight * float64(component)
			}
		}
	}
	return total
}

func narrow(v [4]float64) [4]float32 {
	return [4]float32{float32(v[0]), float32(v[1]), float32(v[2]), float32(v[3])}
}

// At evaluates the map.
func (m *Map) At(u, v float32) [4]float32 {
	var wu, wv weights
	wu.set(m.U, u)
	wv.set(m.V, v)
	return narrow(m.sum(&wu.value, &wv.value))
}

// Surface evaluates a map of homogeneous points, with its unit normal. That is zero where the surface has none.
func (m *Map) Surface(u, v float32) (point, normal [4]float32) {
	var wu, wv weights
	wu.set(m.U, u)
	wv.set(m.V, v)
	p, du, dv := m.sum(&wu.value, &wv.value), m.sum(&wu.slope, &wv.value), m.sum(&wu.value, &wv.slope)
	// The quotient rule, without its positive denominator.
	for k := range 3 {
		du[k], dv[k] = du[k]*p[3]-du[3]*p[k], dv[k]*p[3]-dv[3]*p[k]
	}
	x, y, z := du[1]*dv[2]-du[2]*dv[1], du[2]*dv[0]-du[0]*dv[2], du[0]*dv[1]-du[1]*dv[0]
	if length := math.Sqrt(x*x + y*y + z*z); length > 0 {
		x, y, z = x/length, y/length, z/length
	}
	return narrow(p), narrow([4]float64{x, y, z, 1})
}

// Grid divides a range of one parameter evenly.
type Grid struct {
	Segments int32
	From, To float32
}

// At returns the parameter at a grid line. The last line is exactly at the end.
func (g Grid) At(i int) float32 {
	if i == int(g.Segments) {
		return g.To
	}
	return float32(float64(g.From) + float64(i)*(float64(g.To)-float64(g.From))/float64(g.Segments))
}
