// Cube is an ordinary go-gl program, which docs/porting.md ports. It spins three textured cubes, and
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
	"strings"

	"github.com/go-gl/gl/v3.3-core/gl"
	"github.com/go-gl/glfw/v3.3/glfw"
)

const width, height = 480, 240

func init() { runtime.LockOSThread() }

func main() {
	output := flag.String("o", "", "save the tenth frame as this PNG `file`, and exit")
	flag.Parse()

	check(glfw.Init())
	defer glfw.Terminate()
	glfw.WindowHint(glfw.ContextVersionMajor, 3)
	glfw.WindowHint(glfw.ContextVersionMinor, 3)
	glfw.WindowHint(glfw.OpenGLProfile, glfw.OpenGLCoreProfile)
	win, err := glfw.CreateWindow(width, height, "cube", nil, nil)
	check(err)
	win.MakeContextCurrent()
	check(gl.Init())
	fmt.Println(gl.GoStr(gl.GetString(gl.RENDERER)))

	program := newProgram()
	gl.UseProgram(program)
	angle := gl.GetUniformLocation(program, gl.Str("angle\x00"))
	tints := [3][3]float32{{1, 0.5, 0.3}, {0.4, 1, 0.5}, {0.4, 0.6, 1}}
	gl.Uniform3fv(gl.GetUniformLocation(program, gl.Str("tints\x00")), 3, &tints[0][0])
	loadCube()
	loadTexture()
	gl.Enable(gl.DEPTH_TEST)
	gl.ClearColor(0.1, 0.1, 0.2, 1)

	for frame := 1; !win.ShouldClose(); frame++ {
		gl.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
		gl.Uniform1f(angle, 0.5+float32(frame)/60)
		gl.DrawElementsInstanced(gl.TRIANGLES, 36, gl.UNSIGNED_BYTE, nil, 3)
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

const vertexShader = `#version 330 core
layout(location = 0) in vec3 position;
layout(location = 1) in vec2 uv;
uniform float angle;
uniform vec3 tints[3];
out vec2 place;
flat out vec3 tint;
void main() {
	float a = angle + float(gl_InstanceID);
	mat2 turn = mat2(cos(a), sin(a), -sin(a), cos(a));
	vec3 p = position;
	p.xz *= turn;
	p.yz *= turn;
	p += vec3(3.4 * float(gl_InstanceID - 1), 0.3, -8);
	gl_Position = vec4(1.3 * p.x, 2.6 * p.y, -1.2 * p.z - 2.2, -p.z);
	place = uv;
	tint = tints[gl_InstanceID];
}` + "\x00"

const fragmentShader = `#version 330 core
uniform sampler2D pattern;
in vec2 place;
flat in vec3 tint;
out vec4 color;
void main() { color = vec4(tint * texture(pattern, place).r, 1); }` + "\x00"

func newProgram() uint32 {
	program := gl.CreateProgram()
	for kind, source := range map[uint32]string{gl.VERTEX_SHADER: vertexShader, gl.FRAGMENT_SHADER: fragmentShader} {
		shader := gl.CreateShader(kind)
		sources, free := gl.Strs(source)
		gl.ShaderSource(shader, 1, sources, nil)
		free()
		gl.CompileShader(shader)
		gl.AttachShader(program, shader)
		gl.DeleteShader(shader)
	}
	gl.LinkProgram(program)
	var status, length int32
	if gl.GetProgramiv(program, gl.LINK_STATUS, &status); status == gl.FALSE {
		gl.GetProgramiv(program, gl.INFO_LOG_LENGTH, &length)
		text := strings.Repeat("\x00", int(length)+1)
		gl.GetProgramInfoLog(program, length, nil, gl.Str(text))
		log.Fatal(text)
	}
	return program
}

func loadCube() {
	var vertices []float32
	var indices []uint8
	for face := range uint8(6) {
		for corner := range 4 {
			u, v := float32(corner&1), float32(corner>>1)
			var p [3]float32
			p[face%3], p[(face+1)%3], p[(face+2)%3] = float32(face/3)*2-1, 2*u-1, 2*v-1
			vertices = append(vertices, p[0], p[1], p[2], u, v)
		}
		indices = append(indices, 4*face, 4*face+1, 4*face+2, 4*face+2, 4*face+1, 4*face+3)
	}
	var array uint32
	gl.GenVertexArrays(1, &array)
	gl.BindVertexArray(array)
	var buffers [2]uint32
	gl.GenBuffers(2, &buffers[0])
	gl.BindBuffer(gl.ARRAY_BUFFER, buffers[0])
	gl.BufferData(gl.ARRAY_BUFFER, 4*len(vertices), gl.Ptr(vertices), gl.STATIC_DRAW)
	gl.BindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers[1])
	gl.BufferData(gl.ELEMENT_ARRAY_BUFFER, len(indices), gl.Ptr(indices), gl.STATIC_DRAW)
	gl.VertexAttribPointerWithOffset(0, 3, gl.FLOAT, false, 20, 0)
	gl.VertexAttribPointerWithOffset(1, 2, gl.FLOAT, false, 20, 12)
	gl.EnableVertexAttribArray(0)
	gl.EnableVertexAttribArray(1)
}

func loadTexture() {
	var texels [8][8]uint8
	for y := range texels {
		for x := range texels[y] {
			texels[y][x] = uint8(60 + 12*y + 110*((x+y)%2))
		}
	}
	var texture uint32
	gl.GenTextures(1, &texture)
	gl.BindTexture(gl.TEXTURE_2D, texture)
	gl.TexImage2D(gl.TEXTURE_2D, 0, gl.R8, 8, 8, 0, gl.RED, gl.UNSIGNED_BYTE, gl.Ptr(&texels[0][0]))
	gl.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR)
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
