package vertex

import (
	"testing"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
)

// drawScene is one way to feed a draw; its step makes draw number i.
type drawScene struct {
	name string
	step func(i int)
}

// drawScenes sets up a context with no validation layer, which would dwarf the cost of a draw.
func drawScenes(tb testing.TB) (*glvk.Context, []drawScene) {
	device, err := glvk.Open(glvk.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { device.Close() })
	c, err := device.NewContext(glvk.Config{Width: 1, Height: 1})
	if err != nil {
		tb.Fatal(err)
	}
	program := c.CreateProgram()
	for kind, source := range map[gl.Enum]string{
		gl.VERTEX_SHADER:   "attribute vec4 at; uniform float scale; void main() { gl_Position = at * scale; }",
		gl.FRAGMENT_SHADER: "void main() { gl_FragColor = vec4(1); }",
	} {
		shader := c.CreateShader(kind)
		c.ShaderSource(shader, []string{source})
		c.CompileShader(shader)
		c.AttachShader(program, shader)
	}
	c.LinkProgram(program)
	c.UseProgram(program)
	scale := c.GetUniformLocation(program, "scale")

	const native, converted, indexed, changing = 0, 1, 2, 3
	var arrays, buffers [4]uint32
	c.GenVertexArrays(arrays[:])
	c.GenBuffers(buffers[:])
	data := make([]byte, 3*64*4)
	c.VertexAttribPointer(0, 1, gl.FLOAT, false, 0, frontend.Slice(data))
	c.EnableVertexAttribArray(0)
	for i, typ := range []gl.Enum{native: gl.FLOAT, converted: gl.FIXED, indexed: gl.FLOAT, changing: gl.FLOAT} {
		c.BindVertexArray(arrays[i])
		c.BindBuffer(gl.ARRAY_BUFFER, buffers[i])
		c.BufferData(gl.ARRAY_BUFFER, len(data), data, gl.STATIC_DRAW)
		c.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers[i])
		c.VertexAttribPointer(0, 1, typ, false, 0, frontend.Offset(0))
		c.EnableVertexAttribArray(0)
	}
	c.BindBuffer(gl.DRAW_INDIRECT_BUFFER, buffers[native])
	draw := func(array uint32, i int) {
		c.BindVertexArray(array)
		c.DrawArrays(gl.TRIANGLES, int32(i%64*3), 3)
	}
	return c, []drawScene{
		{"native", func(i int) { draw(arrays[native], i) }},
		{"converted", func(i int) { draw(arrays[converted], i) }},
		{"alternating", func(i int) { draw(arrays[i%2], i) }},
		{"client", func(i int) { draw(0, i) }},
		{"uniform", func(i int) { c.Uniform1f(scale, float32(i)); draw(arrays[native], i) }},
		{"rewritten", func(i int) { c.BufferSubData(gl.ARRAY_BUFFER, 0, data[:12]); draw(arrays[changing], 0) }},
		{"indexed", func(i int) {
			c.BindVertexArray(arrays[indexed])
			c.DrawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, frontend.Offset(i%64*6))
		}},
		{"indirect", func(int) {
			c.BindVertexArray(arrays[converted])
			c.MultiDrawArraysIndirect(gl.TRIANGLES, frontend.Offset(0), 8, 0)
		}},
		{"loop", func(i int) { c.DrawArrays(gl.LINE_LOOP, 0, 4) }},
	}
}

func TestSteadyStateDrawsAllocateNothing(t *testing.T) {
	c, scenes := drawScenes(t)
	for _, scene := range scenes {
		frame := func() {
			for i := range 256 {
				scene.step(i)
			}
			c.Finish()
		}
		for range 8 {
			frame()
		}
		if allocations := testing.AllocsPerRun(10, frame); allocations != 0 {
			t.Errorf("a frame of %s draws allocates %v times", scene.name, allocations)
		}
	}
	if err := c.Err(); err != nil {
		t.Error(err)
	}
}

// BenchmarkDraw is the cost of a draw through to the device. Compare converted with native.
func BenchmarkDraw(b *testing.B) {
	c, scenes := drawScenes(b)
	for _, scene := range scenes {
		b.Run(scene.name, func(b *testing.B) {
			b.ReportAllocs()
			// The first draws build pipelines.
			scene.step(0)
			scene.step(1)
			c.Finish()
			for i := 0; b.Loop(); i++ {
				if scene.step(i); i%4096 == 0 {
					c.Finish()
				}
			}
			c.Finish()
		})
	}
}
