package main

import (
	"math"
	"unsafe"

	"github.com/glvk/glvk"
	gl "github.com/glvk/glvk/glenum"
)

type vertex struct {
	position, normal vec3
	uv               [2]float32
}

type mesh struct {
	vertexArray uint32
	indices     int32
}

// newMesh makes a grid of triangles from a surface over the unit square.
func newMesh(c *glvk.Context, columns, rows int, surface func(u, v float64) vertex) mesh {
	var vertices []vertex
	var indices []uint16
	for column := range columns + 1 {
		for row := range rows + 1 {
			if here := uint16(len(vertices)); column < columns && row < rows {
				next := here + uint16(rows) + 1
				indices = append(indices, here, next, here+1, here+1, next, next+1)
			}
			vertices = append(vertices, surface(float64(column)/float64(columns), float64(row)/float64(rows)))
		}
	}

	m := mesh{generate(c.GenVertexArrays), int32(len(indices))}
	c.BindVertexArray(m.vertexArray)
	for target, data := range map[gl.Enum][]byte{gl.ARRAY_BUFFER: glvk.Bytes(vertices), gl.ELEMENT_ARRAY_BUFFER: glvk.Bytes(indices)} {
		c.BindBuffer(target, generate(c.GenBuffers))
		c.BufferData(target, len(data), data, gl.STATIC_DRAW)
	}
	var v vertex
	attribute := func(index uint32, size int32, offset uintptr) {
		c.VertexAttribPointer(index, size, gl.FLOAT, false, int32(unsafe.Sizeof(v)), glvk.Offset(int(offset)))
		c.EnableVertexAttribArray(index)
	}
	attribute(0, 3, unsafe.Offsetof(v.position))
	attribute(1, 3, unsafe.Offsetof(v.normal))
	attribute(2, 2, unsafe.Offsetof(v.uv))
	return m
}

// trefoil is the (2, 3) torus knot.
func trefoil(u float64) vec3 {
	angle := 2 * math.Pi * u
	radius := 1 + 0.45*math.Cos(3*angle)
	return vec3{float32(radius * math.Cos(2*angle)), float32(radius * math.Sin(2*angle)), float32(0.55 * math.Sin(3*angle))}
}

func knotVertex(u, v float64) vertex {
	center := trefoil(u)
	along := trefoil(u + 0.001).sub(trefoil(u - 0.001)).unit()
	across := along.cross(vec3{0, 0, 1}).unit()
	sin, cos := math.Sincos(2 * math.Pi * v)
	normal := across.scale(float32(cos)).add(along.cross(across).scale(float32(sin)))
	return vertex{center.add(normal.scale(0.3)), normal, [2]float32{float32(12 * u), float32(v)}}
}

func floorVertex(u, v float64) vertex {
	x, z := float32(60*u-30), float32(60*v-30)
	return vertex{vec3{x, 0, z}, vec3{0, 1, 0}, [2]float32{x / 2, z / 2}}
}
