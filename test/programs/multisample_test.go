package programs

import (
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// GL 3.3, section 3.3.1: with GL_MULTISAMPLE off, rasterization is that of a single sample, with full coverage.
func TestDisablingMultisampleGivesHardEdges(t *testing.T) {
	const size, triangles = 16, 6
	random := rand.New(rand.NewPCG(3, 4))
	var corners []float32
	for range triangles * 3 * 2 {
		// Sixteenths of a pixel survive the rasterizer's rounding wherever the viewport is.
		corners = append(corners, float32(random.IntN(16*size))/(8*size)-1)
	}
	draw := func(device gputest.Device, samples int) (pixels []byte, passed, generated uint32) {
		c := gputest.NewWith(t, device, frontend.Config{API: frontend.Compatibility}, frontend.SurfaceConfig{Width: size, Height: size, Samples: samples})
		c.Program("attribute vec2 p; varying vec2 v; void main() { v = p * 0.5 + 0.5; gl_Position = vec4(p, 0, 1); }",
			"varying vec2 v; void main() { gl_FragColor = vec4(v, 1, 1); }")
		c.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, frontend.Slice(corners))
		c.EnableVertexAttribArray(0)
		c.Clear(gl.COLOR_BUFFER_BIT)
		c.Disable(gl.MULTISAMPLE)
		c.BeginQuery(gl.SAMPLES_PASSED, 1)
		c.BeginQuery(gl.PRIMITIVES_GENERATED, 2)
		c.DrawArrays(gl.TRIANGLES, 0, 3*triangles)
		c.EndQuery(gl.PRIMITIVES_GENERATED)
		c.EndQuery(gl.SAMPLES_PASSED)
		var results [2]uint32
		c.GetQueryObjectuiv(1, gl.QUERY_RESULT, results[:1])
		c.GetQueryObjectuiv(2, gl.QUERY_RESULT, results[1:])
		return c.Pixels(0, 0, size, size), results[0], results[1]
	}
	for _, device := range gputest.Devices(frontend.Compatibility) {
		want, fragments, _ := draw(device, 0)
		got, passed, generated := draw(device, 4)
		for i := range want {
			if difference := int(got[i]) - int(want[i]); max(difference, -difference) > 1 {
				t.Fatalf("%v: pixel %d is %v, and %v with one sample", device, i/4, got[i&^3:][:4], want[i&^3:][:4])
			}
		}
		if fragments == 0 || passed != 4*fragments || generated != triangles {
			t.Errorf("%v: %d samples of %d fragments passed, from %d primitives of %d", device, passed, fragments, generated, triangles)
		}
	}
}
