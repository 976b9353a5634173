package tessellate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/reflection"
)

var spacings = []gl.Enum{gl.EQUAL, gl.FRACTIONAL_EVEN, gl.FRACTIONAL_ODD}

func generate(mode, spacing gl.Enum, levels Levels) *Mesh {
	var m Mesh
	m.Generate(&reflection.Tessellation{Mode: mode, Spacing: spacing, Order: gl.CCW}, levels)
	return &m
}

func randomLevels(random *rand.Rand) (levels Levels) {
	for i := range levels {
		whole := float32(1 + random.IntN(7))
		levels[i] = [...]float32{1, whole, math.Nextafter32(whole, 99), whole + random.Float32(), 70 * random.Float32()}[random.IntN(5)]
	}
	return levels
}

func TestCountsAreTheSpecifications(t *testing.T) {
	nan := float32(math.NaN())
	for _, c := range []struct {
		mode, spacing   gl.Enum
		levels          Levels
		points, corners int
	}{
		{gl.TRIANGLES, gl.EQUAL, Levels{1, 1, 1, 0, 1, 0}, 3, 3},
		{gl.TRIANGLES, gl.EQUAL, Levels{2, 1, 1, 0, 1, 0}, 5, 3 * 4},
		{gl.TRIANGLES, gl.FRACTIONAL_ODD, Levels{3, 1, 1, 0, nan, 0}, 8, 3 * 9},
		{gl.TRIANGLES, gl.EQUAL, Levels{5, 5, 5, 0, 5, 0}, 15 + 9 + 3, 3 * 37},
		{gl.TRIANGLES, gl.EQUAL, Levels{5, nan, 5, 0, 5, 0}, 0, 0},
		{gl.QUADS, gl.FRACTIONAL_ODD, Levels{1, 1, 1, 1, 1, -1}, 4, 3 * 2},
		{gl.QUADS, gl.FRACTIONAL_EVEN, Levels{1, 1, 1, 1, 1, 1}, 9, 3 * 8},
		{gl.QUADS, gl.EQUAL, Levels{99, 99, 99, 99, 99, float32(math.Inf(1))}, 65 * 65, 3 * 2 * 64 * 64},
		{gl.QUADS, gl.EQUAL, Levels{1, 1, 1, 0, 1, 1}, 0, 0},
		{gl.ISOLINES, gl.FRACTIONAL_EVEN, Levels{2.5, 2.5}, 3 * 5, 2 * 3 * 4},
	} {
		if m := generate(c.mode, c.spacing, c.levels); len(m.Points) != c.points || len(m.Corners) != c.corners {
			t.Errorf("%+v gives %d points and %d corners", c, len(m.Points), len(m.Corners))
		}
	}
}

// Triangles that all turn one way, pair up along every inner edge and add up to the domain's area cover it once.
func TestTrianglesCoverTheDomainOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		mode, whole := gl.Enum(gl.QUADS), 2.0
		if random.IntN(2) == 0 {
			mode, whole = gl.TRIANGLES, 1
		}
		spacing, levels := spacings[random.IntN(3)], randomLevels(random)
		m, sum, edges := generate(mode, spacing, levels), 0.0, map[[2]Point]bool{}
		for corners := range slices.Chunk(m.Corners, 3) {
			a, b, c := m.Points[corners[0]], m.Points[corners[1]], m.Points[corners[2]]
			area := float64(b.U-a.U)*float64(c.V-a.V) - float64(b.V-a.V)*float64(c.U-a.U)
			if sum += area; area < -1.0/one {
				t.Fatalf("%v %v %v: %v %v %v is clockwise", mode, spacing, levels, a, b, c)
			}
			edges[[2]Point{a, b}], edges[[2]Point{b, c}], edges[[2]Point{c, a}] = true, true, true
		}
		if math.Abs(sum-whole) > 1e-9 {
			t.Fatalf("%v %v %v: twice the area is %v", mode, spacing, levels, sum)
		}
		for edge := range edges {
			a, b := edge[0], edge[1]
			outer := a.U == b.U && (a.U == 0 || a.U == 1) || a.V == b.V && (a.V == 0 || a.V == 1) || a.U+a.V == 1 && b.U+b.V == 1
			if !outer && !edges[[2]Point{b, a}] {
				t.Fatalf("%v %v %v: nothing lies beyond %v", mode, spacing, levels, edge)
			}
		}
	}
}

// These are rules 2 to 4 of appendix A.4.
func TestEveryEdgeOfOneLevelHasTheSameSymmetricVertices(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	onEdge := map[gl.Enum][]func(Point) (float32, bool){
		gl.TRIANGLES: {
			func(p Point) (float32, bool) { return p.V, p.U == 0 },
			func(p Point) (float32, bool) { return p.U, p.V == 0 },
			func(p Point) (float32, bool) { return p.U, 1-p.U-p.V == 0 },
		},
		gl.QUADS: {
			func(p Point) (float32, bool) { return p.V, p.U == 0 },
			func(p Point) (float32, bool) { return p.U, p.V == 0 },
			func(p Point) (float32, bool) { return p.V, p.U == 1 },
			func(p Point) (float32, bool) { return p.U, p.V == 1 },
		},
	}
	for range 60 {
		spacing, level := spacings[random.IntN(3)], randomLevels(random)[0]
		var want []float32
		for _, p := range generate(gl.ISOLINES, spacing, Levels{1, level}).Points {
			want = append(want, p.U)
		}
		for i, x := range want {
			if 1-x != want[len(want)-1-i] || i > 0 && x <= want[i-1] {
				t.Fatalf("%v %v is cut at %v", spacing, level, want)
			}
		}
		for _, mode := range []gl.Enum{gl.TRIANGLES, gl.QUADS} {
			for edge, place := range onEdge[mode] {
				levels := randomLevels(random)
				levels[edge] = level
				var got []float32
				for _, p := range generate(mode, spacing, levels).Points {
					if x, on := place(p); on {
						got = append(got, x)
					}
				}
				if slices.Sort(got); !slices.Equal(slices.Compact(got), want) {
					t.Fatalf("%v %v %v: edge %d is cut at %v, not %v", mode, spacing, levels, edge, got, want)
				}
			}
		}
	}
}

// By rule 6 of appendix A.4, the outer levels add no inner triangle to the none that levels of 1 give.
func TestAnUncutInsideHasNoVertexClearOfTheEdges(t *testing.T) {
	for _, mode := range []gl.Enum{gl.TRIANGLES, gl.QUADS} {
		for _, p := range generate(mode, gl.FRACTIONAL_ODD, Levels{3, 4, 5, 6, 1, 1}).Points {
			if p.U != 0 && p.V != 0 && p.U != 1 && p.V != 1 && p.U+p.V != 1 {
				t.Errorf("%v has the inner vertex %v", mode, p)
			}
		}
	}
}

func TestAnEvenGridIsItsOwnMirrorImage(t *testing.T) {
	m, edges := generate(gl.QUADS, gl.EQUAL, Levels{1, 1, 1, 1, 8, 4}), map[[2]Point]bool{}
	for corners := range slices.Chunk(m.Corners, 3) {
		for i, corner := range corners {
			edges[[2]Point{m.Points[corner], m.Points[corners[(i+1)%3]]}] = true
		}
	}
	for edge := range edges {
		a, b := edge[0], edge[1]
		if inner := min(a.V, b.V) > 0 && max(a.V, b.V) < 1; inner && !edges[[2]Point{{1 - b.U, b.V}, {1 - a.U, a.V}}] {
			t.Errorf("%v has no mirror image", edge)
		}
	}
}
