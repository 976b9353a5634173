// Interop draws one frame with a GL pass and a Vulkan pass, and writes interop.png. Each draws one of two triangles
// that cut through each other. They have the same color and depth images and one vertex buffer, and nothing is copied.
package main

import (
	"errors"
	"flag"
	"image/png"
	"log"
	"os"

	"github.com/glvk/glvk"
	gl "github.com/glvk/glvk/glenum"
)

const side = 512

const vertexShader = `#version 300 es
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 color;
out vec3 shade;
void main() { shade = color; gl_Position = vec4(position, 1); }`

const fragmentShader = `#version 300 es
in mediump vec3 shade;
out mediump vec4 pixel;
void main() { pixel = vec4(shade, 1); }`

// vertices has a position and a color for each corner. GL draws the first three, and Vulkan the rest.
var vertices = []float32{
	-0.9, -0.8, -0.5, 1, 0.5, 0, -0.9, 0.8, -0.5, 1, 0.5, 0, 0.9, 0, 0.5, 1, 0.5, 0,
	0.9, -0.8, -0.5, 0, 0.5, 1, 0.9, 0.8, -0.5, 0, 0.5, 1, -0.9, 0, 0.5, 0, 0.5, 1,
}

const vertexBytes = 24

func main() {
	own := flag.Bool("own", false, "make the Vulkan device here and lend it to glvk, in place of using glvk's")
	frames := flag.Int("frames", 1, "how often to draw the frame")
	flag.Parse()

	var options glvk.Options
	if *own {
		options.Vulkan = must(newDevice())
		defer destroyDevice(options.Vulkan)
	}
	device := must(glvk.Open(options))
	defer device.Close()
	c := must(device.NewContext(glvk.Config{Width: side, Height: side}))
	framebuffer, color, depth := newTargets(c)
	buffer := newScene(c)

	pass := must(newPass(device.Vulkan(),
		must(c.ExportTexture(color, 0)), must(c.ExportTexture(depth, 0)), must(c.ExportBuffer(buffer))))
	defer pass.destroy()
	shared := glvk.Handover{Textures: []uint32{color, depth}, Layouts: []uint32{colorLayout, depthLayout}, Buffers: []uint32{buffer}}

	for range *frames {
		c.BindFramebuffer(gl.FRAMEBUFFER, framebuffer)
		c.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
		c.DrawArrays(gl.TRIANGLES, 0, 3)

		check(c.ToVulkan(shared))
		check(pass.submit())
		check(c.FromVulkan(shared))

		// As before the port, GL puts the finished frame where a window would show it.
		c.BindFramebuffer(gl.DRAW_FRAMEBUFFER, 0)
		c.BlitFramebuffer(0, 0, side, side, 0, 0, side, side, gl.COLOR_BUFFER_BIT, gl.NEAREST)
	}

	picture := must(c.Image())
	file := must(os.Create("interop.png"))
	check(errors.Join(png.Encode(file, picture), file.Close()))
}

func newTargets(c *glvk.Context) (framebuffer, color, depth uint32) {
	var names [3]uint32
	c.GenFramebuffers(names[:1])
	c.GenTextures(names[1:])
	framebuffer, color, depth = names[0], names[1], names[2]
	c.BindFramebuffer(gl.FRAMEBUFFER, framebuffer)
	c.BindTexture(gl.TEXTURE_2D, color)
	c.TexStorage2D(gl.TEXTURE_2D, 1, gl.RGBA8, side, side)
	c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, color, 0)
	c.BindTexture(gl.TEXTURE_2D, depth)
	c.TexStorage2D(gl.TEXTURE_2D, 1, gl.DEPTH_COMPONENT16, side, side)
	c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, depth, 0)
	return framebuffer, color, depth
}

func newScene(c *glvk.Context) (buffer uint32) {
	var names [1]uint32
	c.GenBuffers(names[:])
	c.BindBuffer(gl.ARRAY_BUFFER, names[0])
	c.BufferData(gl.ARRAY_BUFFER, 4*len(vertices), glvk.Bytes(vertices), gl.STATIC_DRAW)
	for attribute := range uint32(2) {
		c.VertexAttribPointer(attribute, 3, gl.FLOAT, false, vertexBytes, glvk.Offset(12*int(attribute)))
		c.EnableVertexAttribArray(attribute)
	}
	c.UseProgram(must(c.BuildProgram(vertexShader, fragmentShader)))
	c.ClearColor(0.1, 0.1, 0.1, 1)
	c.Enable(gl.DEPTH_TEST)
	return names[0]
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}
