// Fixedcube is a go-gl program for OpenGL 2.1, which docs/porting.md ports. It spins a lit, textured cube, and
// with -o it saves its tenth frame and exits.
package main

import (
	"errors"
	"flag"
	"fmt"
	"image"
	"image/png"
	"log"
	"os"
	"runtime"

	"github.com/go-gl/gl/v2.1/gl"
	"github.com/go-gl/glfw/v3.3/glfw"
)

const width, height = 320, 240

func init() { runtime.LockOSThread() }

func main() {
	output := flag.String("o", "", "save the tenth frame as this PNG `file`, and exit")
	flag.Parse()

	check(glfw.Init())
	defer glfw.Terminate()
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	glfw.WindowHint(glfw.ContextVersionMinor, 1)
	win, err := glfw.CreateWindow(width, height, "cube", nil, nil)
	check(err)
	win.MakeContextCurrent()
	check(gl.Init())
	fmt.Println(gl.GoStr(gl.GetString(gl.RENDERER)))

	texture := loadStripes()
	defer gl.DeleteTextures(1, &texture)
	setStage()
	for frame := 1; !win.ShouldClose(); frame++ {
		gl.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
		drawCube(25 + float32(frame))
		if code := gl.GetError(); code != gl.NO_ERROR {
			log.Fatalf("GL error %#x", code)
		}
		if *output != "" && frame == 10 {
			check(save(*output))
			return
		}
		win.SwapBuffers()
		glfw.PollEvents()
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func loadStripes() (texture uint32) {
	const side = 16
	var texels []uint8
	for i := range side * side {
		texels = append(texels, uint8(i/side*16), uint8(i%4*80), 220, 255)
	}
	gl.GenTextures(1, &texture)
	gl.BindTexture(gl.TEXTURE_2D, texture)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR)
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(texels))
	return texture
}

func setStage() {
	for _, capability := range []uint32{gl.TEXTURE_2D, gl.DEPTH_TEST, gl.LIGHTING, gl.LIGHT0} {
		gl.Enable(capability)
	}
	gl.ClearColor(0.1, 0.2, 0.1, 1)
	gl.ClearDepth(1)
	gl.DepthFunc(gl.LEQUAL)
	for name, value := range map[uint32][4]float32{gl.AMBIENT: {0.6, 0.4, 0.4, 1}, gl.DIFFUSE: {1, 1, 0.8, 1}, gl.POSITION: {2, 3, 4, 0}} {
		gl.Lightfv(gl.LIGHT0, name, &value[0])
	}
	gl.MatrixMode(gl.PROJECTION)
	gl.Frustum(-0.8, 0.8, -0.6, 0.6, 1.5, 8)
	gl.MatrixMode(gl.MODELVIEW)
}

// drawCube makes each face from the axis that it looks along and the two that follow.
func drawCube(angle float32) {
	gl.LoadIdentity()
	gl.Translatef(0, 0, -5)
	gl.Rotatef(angle, 1, 1.5, 0)
	gl.Color4f(1, 1, 1, 1)
	gl.Begin(gl.QUADS)
	for face := range 6 {
		var normal [3]float32
		normal[face%3] = float32(face/3*2 - 1)
		gl.Normal3f(normal[0], normal[1], normal[2])
		for _, corner := range [][2]float32{{0, 0}, {1, 0}, {1, 1}, {0, 1}} {
			at := normal
			at[(face+1)%3], at[(face+2)%3] = 2*corner[0]-1, 2*corner[1]-1
			gl.TexCoord2f(corner[0], corner[1])
			gl.Vertex3f(at[0], at[1], at[2])
		}
	}
	gl.End()
}

func save(path string) error {
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for y := range height {
		gl.ReadPixels(0, int32(height-1-y), width, 1, gl.RGBA, gl.UNSIGNED_BYTE, gl.Ptr(picture.Pix[y*picture.Stride:]))
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	return errors.Join(png.Encode(file, picture), file.Close())
}
