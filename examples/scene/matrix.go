package main

import "math"

type vec3 [3]float32

func (a vec3) add(b vec3) vec3      { return vec3{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }
func (a vec3) sub(b vec3) vec3      { return a.add(b.scale(-1)) }
func (a vec3) scale(s float32) vec3 { return vec3{a[0] * s, a[1] * s, a[2] * s} }
func (a vec3) dot(b vec3) float32   { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }
func (a vec3) unit() vec3           { return a.scale(1 / float32(math.Sqrt(float64(a.dot(a))))) }
func (a vec3) cross(b vec3) vec3 {
	return vec3{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// mat4 is stored column by column, as GL takes it.
type mat4 [16]float32

func (a mat4) times(b mat4) (product mat4) {
	for i := range product {
		for k := range 4 {
			product[i] += a[4*k+i%4] * b[i/4*4+k]
		}
	}
	return product
}

func translation(by vec3) mat4 {
	return mat4{0: 1, 5: 1, 10: 1, 12: by[0], 13: by[1], 14: by[2], 15: 1}
}

// rotation turns about axis 0, 1 or 2.
func rotation(axis int, angle float64) mat4 {
	sin, cos := float32(math.Sin(angle)), float32(math.Cos(angle))
	i, j := (axis+1)%3, (axis+2)%3
	m := translation(vec3{})
	m[4*i+i], m[4*i+j], m[4*j+i], m[4*j+j] = cos, sin, -sin, cos
	return m
}

func lookAt(eye, center vec3) mat4 {
	back := eye.sub(center).unit()
	right := vec3{0, 1, 0}.cross(back).unit()
	up := back.cross(right)
	turn := mat4{right[0], up[0], back[0], 0, right[1], up[1], back[1], 0, right[2], up[2], back[2], 0, 0, 0, 0, 1}
	return turn.times(translation(eye.scale(-1)))
}

func perspective(zoom, aspect, near, far float32) mat4 {
	return mat4{0: zoom / aspect, 5: zoom, 10: (near + far) / (near - far), 11: -1, 14: 2 * near * far / (near - far)}
}

func orthographic(radius, near, far float32) mat4 {
	return mat4{0: 1 / radius, 5: 1 / radius, 10: 2 / (near - far), 14: (near + far) / (near - far), 15: 1}
}
