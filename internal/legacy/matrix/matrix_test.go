package matrix

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func near(a, b []float32) bool {
	return slices.EqualFunc(a, b, func(x, y float32) bool { return math.Abs(float64(x-y)) < 1e-3 })
}

func TestMatricesMovePointsAsGLSays(t *testing.T) {
	moved := Rotation(90, 0, 0, 2)
	moved.Translate(1, 0, 0)
	moved.Scale(2, 3, 4)
	for name, example := range map[string]struct {
		m        Matrix
		from, to [4]float32
	}{
		"a rotation":             {Rotation(120, 1, 1, 1), [4]float32{1, 0, 0, 1}, [4]float32{0, 1, 0, 1}},
		"the last command first": {moved, [4]float32{1, 1, 1, 1}, [4]float32{-3, 3, 4, 1}},
		"a frustum's far corner": {Frustum(-1, 3, -2, 4, 2, 10), [4]float32{15, -10, -10, 1}, [4]float32{10, -10, 10, 10}},
		"a box's near corner":    {Ortho(-1, 3, -2, 4, 2, 10), [4]float32{-1, 4, -2, 1}, [4]float32{-1, 1, -1, 1}},
	} {
		if got := example.m.Point(example.from); !near(got[:], example.to[:]) {
			t.Errorf("%s takes %v to %v, want %v", name, example.from, got, example.to)
		}
	}
}

func TestInversesUndoAndNormalsFollowThem(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	number := func() float32 { return 0.5 + 2*random.Float32() }
	for range 100 {
		m := Rotation(360*random.Float64(), random.Float64(), random.Float64(), random.Float64())
		m.Scale(number(), -number(), number())
		m.Translate(number(), number(), number())
		inverse := m.Inverse()
		normal, transposed := m.Normal(), inverse.Transpose()
		if want := slices.Concat(transposed[0:3], transposed[4:7], transposed[8:11]); !near(normal[:], want) {
			t.Fatalf("the normal matrix of %v is %v, want %v", m, normal, want)
		}
		if inverse.Multiply(&m); !near(inverse[:], Identity[:]) {
			t.Fatalf("%v times its inverse is %v", m, inverse)
		}
	}
}
