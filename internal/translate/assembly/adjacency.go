package assembly

import (
	"slices"

	gl "github.com/glvk/glvk/glenum"
)

// ListOf returns the mode that draws a mode's primitives one by one, with their adjacent vertices.
func ListOf(mode gl.Enum) gl.Enum {
	switch mode {
	case gl.LINE_STRIP_ADJACENCY:
		return gl.LINES_ADJACENCY
	case gl.TRIANGLE_STRIP_ADJACENCY:
		return gl.TRIANGLES_ADJACENCY
	}
	return primitives[mode].List
}

// AppendAdjacentTriangles is AppendList for a strip of triangles with adjacency. It follows table 10.1 of OpenGL 4.6.
func AppendAdjacentTriangles(list, wide []uint32, provokingLast bool) []uint32 {
	for len(wide) > 0 {
		end := slices.Index(wide, RestartIndex)
		if end < 0 {
			end = len(wide)
		}
		count := primitives[gl.TRIANGLE_STRIP_ADJACENCY].Count(end)
		for i := range count {
			v, before, after := wide[2*i:], wide[1], wide[2*i+5]
			if i > 0 {
				before = wide[2*i-2]
			}
			if i+1 < count {
				after = v[6]
			}
			switch {
			case i%2 == 0:
				list = append(list, v[0], before, v[2], after, v[4], v[3])
			case provokingLast:
				list = append(list, v[2], before, v[0], v[3], v[4], after)
			default:
				list = append(list, v[0], v[3], v[4], after, v[2], before)
			}
		}
		wide = wide[min(end+1, len(wide)):]
	}
	return list
}
