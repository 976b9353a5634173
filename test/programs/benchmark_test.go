package programs

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// BenchmarkSetters times the calls that come between draws, beside a plain copy of a matrix.
func BenchmarkSetters(b *testing.B) {
	c := gputest.New(b, frontend.ES3, 1, 1)
	other := shade(c, greenFragment)
	program := shade(c, `uniform mat4 m; uniform vec4 v; out vec4 pixel; void main() { pixel = m * v; }`)
	m, v := c.GetUniformLocation(program, "m"), c.GetUniformLocation(program, "v")
	matrix, copied := make([]float32, 16), make([]float32, 16)
	for _, benchmark := range []struct {
		name string
		call func()
	}{
		{"copy", func() { copy(copied, matrix) }},
		{"vector", func() { c.Uniform4f(v, matrix[0], 1, 1, 1) }},
		{"matrix", func() { c.UniformMatrix4fv(m, false, matrix) }},
		{"two programs", func() { c.UseProgram(other); c.UseProgram(program) }},
	} {
		b.Run(benchmark.name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				matrix[0] = float32(i & 1)
				benchmark.call()
			}
		})
	}
}
