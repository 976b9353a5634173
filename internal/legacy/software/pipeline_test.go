package software

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	gl "github.com/glvk/glvk/glenum"
)

// lastPolygon is a sink that keeps one polygon.
type lastPolygon struct {
	Selection
	corners []Vertex
}

func (s *lastPolygon) Polygon(corners []Vertex) { s.corners = slices.Clone(corners) }

// covers reports whether a convex polygon of either winding holds a point.
func (s *lastPolygon) covers(point Vec) bool {
	var left, right bool
	for i := range s.corners {
		a, b := s.corners[i].Position, s.corners[(i+1)%len(s.corners)].Position
		side := (b[0]-a[0])*(point[1]-a[1]) - (b[1]-a[1])*(point[0]-a[0])
		left, right = left || side > 1e-7, right || side < -1e-7
	}
	return left != right
}

func TestClippedTrianglesCoverTheirPointsInTheVolume(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	sink := new(lastPolygon)
	p := Pipeline{Sink: sink, Rules: Rules{View: View{Width: 2, Height: 2, Far: 1, Planes: [8]bool{5: true}}, Modes: [2]gl.Enum{gl.FILL, gl.FILL}}}
	inside := 0
	for round := range 500 {
		var triangle [3]Vertex
		for i := range triangle {
			number := func() float32 { return 4*random.Float32() - 2 }
			triangle[i].Position, triangle[i].ClipDistances[5] = Vec{number(), number(), number(), number() + 1.5}, number()+1
		}
		sink.corners = nil
		p.Draw(gl.TRIANGLES, 3, func(i int, out *Vertex) { *out = triangle[i] })
		for range 20 {
			onEdge := crossing(&triangle[0], &triangle[1], 0.1+random.Float32(), -0.1-random.Float32())
			point := crossing(&onEdge, &triangle[2], 0.1+random.Float32(), -0.1-random.Float32())
			want := p.Contains(&point)
			if want {
				inside++
			}
			if point.Position[3] > 0 && sink.covers(p.Window(point.Position)) != want {
				t.Fatalf("round %d: %v is in the volume (%v), and the polygon disagrees", round, point.Position, want)
			}
		}
	}
	if inside < 1000 {
		t.Errorf("only %d points were in the volume", inside)
	}
}

func TestVerticesThatAreNotNumbersAreClipped(t *testing.T) {
	sink := new(Selection)
	p := Pipeline{Sink: sink}
	for mode := range gl.Enum(gl.POLYGON + 1) {
		p.Draw(mode, 4, func(_ int, out *Vertex) { out.Position = Vec{float32(math.NaN()), 0, 0, 1} })
	}
	if sink.Flush(); sink.Hits != 0 {
		t.Errorf("there are %d hits", sink.Hits)
	}
}
