// Triangle draws with no display, and writes triangle.png.
package main

import (
	"errors"
	"image/png"
	"log"
	"os"

	"github.com/glvk/glvk"
	gl "github.com/glvk/glvk/glenum"
)

const vertexShader = `#version 300 es
layout(location = 0) in vec2 position;
layout(location = 1) in vec3 color;
out vec3 shade;
void main() { shade = color; gl_Position = vec4(position, 0, 1); }`

const fragmentShader = `#version 300 es
in mediump vec3 shade;
out mediump vec4 pixel;
void main() { pixel = vec4(shade, 1); }`

func main() {
	c := must(glvk.NewContext(glvk.Config{Width: 512, Height: 512, Samples: 4}))
	defer c.Close()
	c.UseProgram(must(c.BuildProgram(vertexShader, fragmentShader)))
	c.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, glvk.Slice([]float32{-0.8, -0.7, 0.8, -0.7, 0, 0.8}))
	c.VertexAttribPointer(1, 3, gl.UNSIGNED_BYTE, true, 0, glvk.Slice([]uint8{255, 0, 0, 0, 255, 0, 0, 0, 255}))
	c.EnableVertexAttribArray(0)
	c.EnableVertexAttribArray(1)
	c.ClearColor(0.1, 0.1, 0.1, 1)
	c.Clear(gl.COLOR_BUFFER_BIT)
	c.DrawArrays(gl.TRIANGLES, 0, 3)

	picture := must(c.Image())
	file := must(os.Create("triangle.png"))
	if err := errors.Join(png.Encode(file, picture), file.Close()); err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
