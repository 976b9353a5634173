package assembly

import (
	"slices"
	"testing"

	gl "github.com/glvk/glvk/glenum"
)

func TestOutlines(t *testing.T) {
	const r, y, n = RestartIndex, true, false
	for _, c := range []struct {
		name    string
		outline Outline
		mode    gl.Enum
		wide    []uint32
		hidden  []bool
		want    []uint32
	}{
		{"quads have no diagonal", Edges, gl.QUADS, []uint32{0, 1, 2, 3, 4, 5, 6, 7, 8}, nil, []uint32{0, 1, 2, 3, 0, r, 4, 5, 6, 7, 4}},
		{"a strip's quads go round", Edges, gl.QUAD_STRIP, []uint32{0, 1, 2, 3, 4, 5}, nil, []uint32{0, 1, 3, 2, 0, r, 2, 3, 5, 4, 2}},
		{"a hidden edge breaks the strip", Edges, gl.POLYGON, []uint32{0, 1, 2, 3, 4}, []bool{n, n, y, n, y}, []uint32{0, 1, 2, r, 3, 4}},
		{"flags follow restarts", Corners, gl.TRIANGLES, []uint32{9, r, 0, 1, 2}, []bool{n, n, y, n, n}, []uint32{1, 2}},
		{"loops close", Edges, gl.LINE_LOOP, []uint32{0, 1, 2, r, 3, r, 4, 5}, nil, []uint32{0, 1, 2, 0, r, 4, 5, 4}},
		{"all hidden", Edges, gl.TRIANGLES, []uint32{0, 1, 2}, []bool{y, y, y}, nil},
		{"the provoking vertex leads", FacedEdges, gl.QUADS, []uint32{0, 1, 2, 3}, []bool{y, n, y, y}, []uint32{3, 0, 1, 2, 1, 2}},
		{"a triangle keeps its area", FacedCorners, gl.TRIANGLES, []uint32{0, 1, 2}, []bool{n, y, y}, []uint32{2, 0, 1, 1, 0, 1}},
		{"whole quads", FacedQuads, gl.QUAD_STRIP, []uint32{0, 1, 2, 3}, nil, []uint32{0, 1, 3, 2, 3, 3}},
	} {
		if got := (Outliner{c.outline, true}).Append(nil, c.mode, c.wide, c.hidden); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}
