package legacy

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

func TestAttributesKeepTheirValuesAcrossPrimitives(t *testing.T) {
	each(t, 4, 1, func(t *testing.T, c *gputest.Context) {
		square(c, 0)
		c.Color3ub(255, 0, 0)
		square(c, 1)
		c.Begin(gl.POINTS)
		c.Vertex2f(2.5, 0.5)
		c.Color3f(0, 0, 1)
		c.Vertex2d(3.5, 0.5)
		c.End()
		expectRow(t, c, white, red, red, blue)
		if got := floats(c, gl.CURRENT_COLOR); !slices.Equal(got, []float32{0, 0, 1, 1}) {
			t.Errorf("the current color is %v", got)
		}
	})
}

func TestAttributeZeroIsThePosition(t *testing.T) {
	each(t, 3, 1, func(t *testing.T, c *gputest.Context) {
		c.Begin(gl.POINTS)
		c.VertexAttrib2f(0, 0.5, 0.5)
		c.End()
		c.VertexPointer(2, gl.FLOAT, 0, frontend.Slice([]float32{1.5, 0.5}))
		c.EnableClientState(gl.VERTEX_ARRAY)
		c.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, frontend.Slice([]float32{2.5, 0.5}))
		c.EnableVertexAttribArray(0)
		c.DrawArrays(gl.POINTS, 0, 1)
		expectRow(t, c, white, blank, white)
	})
}

func TestOnlyVertexCommandsRunInsideAPrimitive(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	c.End()
	c.ExpectError(gl.INVALID_OPERATION)
	c.Begin(99)
	c.ExpectError(gl.INVALID_ENUM)
	for name, misuse := range map[string]func(){
		"Begin": func() { c.Begin(gl.POINTS) }, "Enable": func() { c.Enable(gl.FOG) }, "Rectf": func() { square(c, 0) },
		"DrawArrays": func() { c.DrawArrays(gl.POINTS, 0, 1) }, "Translatef": func() { c.Translatef(1, 1, 1) },
	} {
		c.Begin(gl.LINES)
		misuse()
		c.End()
		if code := c.GetError(); code != gl.INVALID_OPERATION {
			t.Errorf("%s inside a primitive gives %v", name, code)
		}
	}
	core := gputest.New(t, frontend.Core, 1, 1)
	core.Begin(gl.POINTS)
	core.ExpectError(gl.INVALID_OPERATION)
}

// randomPrimitives gives the same calls for the same seed. Flat shading makes the provoking vertex count.
func randomPrimitives(c *gputest.Context, seed uint64, between func()) {
	random := rand.New(rand.NewPCG(seed, 1))
	for range 12 {
		c.Begin(gl.Enum(random.IntN(gl.POLYGON + 1)))
		for range random.IntN(9) {
			if random.IntN(3) == 0 {
				c.Color3ub(uint8(random.Uint32()), uint8(random.Uint32()), uint8(random.Uint32()))
			}
			if random.IntN(9) == 0 {
				c.TexCoord1f(random.Float32())
			}
			c.Vertex2f(float32(random.IntN(64))/4+0.1, float32(random.IntN(64))/4+0.1)
		}
		c.End()
		between()
	}
}

func TestMergingAndListsChangeNoPixel(t *testing.T) {
	each(t, 16, 16, func(t *testing.T, c *gputest.Context) {
		c.ShadeModel(gl.FLAT)
		c.Enable(gl.CULL_FACE)
		picture := func(draw func()) []byte {
			c.Clear(gl.COLOR_BUFFER_BIT)
			c.Color3f(0, 1, 1)
			draw()
			return append(c.Pixels(0, 0, 16, 16), gputest.Bytes(floats(c, gl.CURRENT_COLOR))...)
		}
		for seed := range uint64(25) {
			apart := picture(func() { randomPrimitives(c, seed, c.Flush) })
			merged := picture(func() { randomPrimitives(c, seed, func() {}) })
			c.NewList(1, gl.COMPILE)
			randomPrimitives(c, seed, func() {})
			c.EndList()
			if listed := picture(func() { c.CallList(1) }); !bytes.Equal(merged, apart) || !bytes.Equal(listed, apart) {
				t.Errorf("seed %d: against separate draws, merged ones are the same: %v; a list is: %v", seed, bytes.Equal(merged, apart), bytes.Equal(listed, apart))
			}
		}
	})
}

func TestNeighboringPrimitivesAreOneDraw(t *testing.T) {
	device := gputest.OpenPrivate(t, gputest.Lavapipe, "merge-draws")
	c := gputest.NewIn(t, device, frontend.Config{API: frontend.Compatibility}, frontend.SurfaceConfig{Width: 1, Height: 1})
	before := door.Backend(device).Stats().Draws
	for i := range 100 {
		c.Color3f(float32(i), 0, 0)
		c.Begin([]gl.Enum{gl.QUADS, gl.TRIANGLE_STRIP, gl.POLYGON}[i%3])
		for corner := range int32(4) {
			c.Vertex2i(corner&1, corner>>1)
		}
		c.End()
	}
	c.Finish()
	if draws := door.Backend(device).Stats().Draws - before; draws != 1 {
		t.Errorf("100 primitives took %d draws", draws)
	}
}

func TestMatricesColorsAndMaterialsBuildAndAllocateNothing(t *testing.T) {
	c := gputest.New(t, frontend.Compatibility, 1, 1)
	c.Enable(gl.LIGHTING)
	c.Enable(gl.LIGHT0)
	c.NewList(1, gl.COMPILE)
	square(c, 0)
	c.EndList()
	step, material := float32(0), make([]float32, 4)
	frame := func() {
		step++
		material[0] = step / 1000
		c.PushMatrix()
		c.Rotatef(step, 0, 0, 1)
		c.Materialfv(gl.FRONT, gl.DIFFUSE, material)
		c.Color3f(step, 0, 0)
		square(c, 0)
		c.CallList(1)
		c.PopMatrix()
	}
	for range 300 {
		frame()
	}
	c.Finish()
	pipelines := door.Backend(c.Device()).Stats().Pipelines
	if allocations := testing.AllocsPerRun(100, frame); allocations != 0 {
		t.Errorf("a step allocates %v times", allocations)
	}
	if built := door.Backend(c.Device()).Stats().Pipelines - pipelines; built != 0 {
		t.Errorf("the steps built %d pipelines", built)
	}
}
