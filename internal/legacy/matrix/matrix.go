// Package matrix has the 4×4 matrices of fixed-function GL, and their stacks.
package matrix

import "math"

// Matrix is in column-major order, as GL passes it.
type Matrix [16]float32

// Identity changes nothing.
var Identity = Matrix{0: 1, 5: 1, 10: 1, 15: 1}

// From converts the first 16 values.
func From[T float32 | float64](values []T) (m Matrix) {
	for i, value := range values[:16] {
		m[i] = float32(value)
	}
	return m
}

// SetProduct makes m the product a×b. It may be b, but not a.
func (m *Matrix) SetProduct(a, b *Matrix) {
	for column := 0; column < 16; column += 4 {
		x, y, z, w := b[column], b[column+1], b[column+2], b[column+3]
		m[column] = a[0]*x + a[4]*y + a[8]*z + a[12]*w
		m[column+1] = a[1]*x + a[5]*y + a[9]*z + a[13]*w
		m[column+2] = a[2]*x + a[6]*y + a[10]*z + a[14]*w
		m[column+3] = a[3]*x + a[7]*y + a[11]*z + a[15]*w
	}
}

// Multiply makes m the product m×b.
func (m *Matrix) Multiply(b *Matrix) {
	a := *m
	m.SetProduct(&a, b)
}

// Translate multiplies m by a translation.
func (m *Matrix) Translate(x, y, z float32) {
	for row := range 4 {
		m[12+row] += m[row]*x + m[4+row]*y + m[8+row]*z
	}
}

// Scale multiplies m by a scaling.
func (m *Matrix) Scale(x, y, z float32) {
	for row := range 4 {
		m[row] *= x
		m[4+row] *= y
		m[8+row] *= z
	}
}

// Rotation turns counterclockwise about an axis. One of no length gives the identity.
func Rotation(degrees, x, y, z float64) Matrix {
	length := math.Sqrt(x*x + y*y + z*z)
	if length == 0 {
		return Identity
	}
	x, y, z = x/length, y/length, z/length
	s, c := math.Sincos(degrees * math.Pi / 180)
	t := 1 - c
	return From([]float64{
		x*x*t + c, y*x*t + z*s, z*x*t - y*s, 0,
		x*y*t - z*s, y*y*t + c, z*y*t + x*s, 0,
		x*z*t + y*s, y*z*t - x*s, z*z*t + c, 0,
		0, 0, 0, 1,
	})
}

// Frustum is a perspective projection.
func Frustum(left, right, bottom, top, near, far float64) Matrix {
	width, height, depth := right-left, top-bottom, far-near
	return From([]float64{
		2 * near / width, 0, 0, 0,
		0, 2 * near / height, 0, 0,
		(right + left) / width, (top + bottom) / height, -(far + near) / depth, -1,
		0, 0, -2 * far * near / depth, 0,
	})
}

// Ortho is a parallel projection.
func Ortho(left, right, bottom, top, near, far float64) Matrix {
	width, height, depth := right-left, top-bottom, far-near
	return From([]float64{
		2 / width, 0, 0, 0,
		0, 2 / height, 0, 0,
		0, 0, -2 / depth, 0,
		-(right + left) / width, -(top + bottom) / height, -(far + near) / depth, 1,
	})
}

// Transpose swaps rows and columns.
func (m *Matrix) Transpose() (t Matrix) {
	for i := range t {
		t[i] = m[i%4*4+i/4]
	}
	return t
}

// Inverse returns the identity for a singular matrix, where GL leaves the result undefined.
func (m *Matrix) Inverse() Matrix {
	var rows [4][8]float64
	for row := range 4 {
		for column := range 4 {
			rows[row][column] = float64(m[4*column+row])
		}
		rows[row][4+row] = 1
	}
	// Gauss-Jordan elimination with partial pivoting.
	for column := range 4 {
		for row := column + 1; row < 4; row++ {
			if math.Abs(rows[row][column]) > math.Abs(rows[column][column]) {
				rows[row], rows[column] = rows[column], rows[row]
			}
		}
		pivot := &rows[column]
		if pivot[column] == 0 {
			return Identity
		}
		scale := 1 / pivot[column]
		for i := range pivot {
			pivot[i] *= scale
		}
		for row := range 4 {
			if factor := rows[row][column]; row != column && factor != 0 {
				for i := range pivot {
					rows[row][i] -= factor * pivot[i]
				}
			}
		}
	}
	var inverse Matrix
	for i := range inverse {
		inverse[i] = float32(rows[i%4][4+i/4])
	}
	return inverse
}

// Normal returns the matrix for normals: the inverse transpose of the upper left 3×3, in column-major order.
func (m *Matrix) Normal() [9]float32 {
	// Its columns are the cross products of m's. Doubles keep a tiny scale's determinant from vanishing.
	ax, ay, az := float64(m[0]), float64(m[1]), float64(m[2])
	bx, by, bz := float64(m[4]), float64(m[5]), float64(m[6])
	cx, cy, cz := float64(m[8]), float64(m[9]), float64(m[10])
	x, y, z := by*cz-bz*cy, bz*cx-bx*cz, bx*cy-by*cx
	determinant := ax*x + ay*y + az*z
	if determinant == 0 {
		return [9]float32{0: 1, 4: 1, 8: 1}
	}
	s := 1 / determinant
	return [9]float32{
		float32(x * s), float32(y * s), float32(z * s),
		float32((cy*az - cz*ay) * s), float32((cz*ax - cx*az) * s), float32((cx*ay - cy*ax) * s),
		float32((ay*bz - az*by) * s), float32((az*bx - ax*bz) * s), float32((ax*by - ay*bx) * s),
	}
}

// Point returns m×v.
func (m *Matrix) Point(v [4]float32) (result [4]float32) {
	for row := range result {
		result[row] = m[row]*v[0] + m[4+row]*v[1] + m[8+row]*v[2] + m[12+row]*v[3]
	}
	return result
}

// Plane returns the equation of a plane after m has moved its points.
func (m *Matrix) Plane(equation [4]float32) [4]float32 {
	inverse := m.Inverse()
	transposed := inverse.Transpose()
	return transposed.Point(equation)
}
