package main

import (
	_ "embed"
	"errors"

	"github.com/glvk/glvk"
	gl "github.com/glvk/glvk/glenum"
)

var (
	//go:embed scene.vert
	vertexShader string
	//go:embed scene.frag
	fragmentShader string
)

const (
	depthOnlyShader = "#version 300 es\nvoid main() {}"
	shadowSize      = 1024
)

var sun = vec3{4, 8, 3}

type scene struct {
	*glvk.Context
	lit, depthOnly               uint32 // programs
	shadowMap, shadowFramebuffer uint32
	knot, floor                  object
}

type object struct {
	mesh    mesh
	texture uint32
	gloss   float32
	model   mat4
}

func newScene(c *glvk.Context) (*scene, error) {
	lit, litErr := c.BuildProgram(vertexShader, fragmentShader)
	depthOnly, depthErr := c.BuildProgram(vertexShader, depthOnlyShader)
	if err := errors.Join(litErr, depthErr); err != nil {
		return nil, err
	}
	s := &scene{
		Context: c, lit: lit, depthOnly: depthOnly,
		knot:  object{mesh: newMesh(c, 320, 32, knotVertex), texture: newTexture(c, enamel), gloss: 1},
		floor: object{mesh: newMesh(c, 1, 1, floorVertex), texture: newTexture(c, tiles), gloss: 0.1, model: translation(vec3{})},
	}

	s.shadowMap = generate(c.GenTextures)
	c.BindTexture(gl.TEXTURE_2D, s.shadowMap)
	c.TexStorage2D(gl.TEXTURE_2D, 1, gl.DEPTH_COMPONENT16, shadowSize, shadowSize)
	c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE)
	c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR)
	c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE)
	c.TexParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE)
	s.shadowFramebuffer = generate(c.GenFramebuffers)
	c.BindFramebuffer(gl.FRAMEBUFFER, s.shadowFramebuffer)
	c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.TEXTURE_2D, s.shadowMap, 0)
	c.ActiveTexture(gl.TEXTURE1)
	c.BindTexture(gl.TEXTURE_2D, s.shadowMap)
	c.ActiveTexture(gl.TEXTURE0)

	c.UseProgram(lit)
	c.Uniform1i(c.GetUniformLocation(lit, "shadowMap"), 1)
	c.Uniform3fv(c.GetUniformLocation(lit, "sun"), sun[:])
	c.Enable(gl.DEPTH_TEST)
	c.ClearColor(0.07, 0.08, 0.13, 1) // the fog's color in scene.frag
	return s, c.Err()
}

// generate makes one name with a function such as GenBuffers.
func generate(gen func(names []uint32)) uint32 {
	var name [1]uint32
	gen(name[:])
	return name[0]
}

func (s *scene) draw(seconds float64) {
	center := vec3{0, 1.5, 0}
	s.knot.model = translation(vec3{0, 1.9, 0}).times(rotation(1, seconds*0.4)).times(rotation(2, seconds*0.25))

	sunView := orthographic(3, 2, 16).times(lookAt(sun, center))
	s.BindFramebuffer(gl.FRAMEBUFFER, s.shadowFramebuffer)
	s.Viewport(0, 0, shadowSize, shadowSize)
	s.Clear(gl.DEPTH_BUFFER_BIT)
	s.UseProgram(s.depthOnly)
	s.setMatrix(s.depthOnly, "camera", sunView)
	s.drawObject(s.depthOnly, &s.knot)

	width, height := s.Size()
	eye := vec3{-1, 3.4, 7.5}
	camera := perspective(3.1, float32(width)/float32(height), 1, 80).times(lookAt(eye, center))
	s.BindFramebuffer(gl.FRAMEBUFFER, 0)
	s.Viewport(0, 0, int32(width), int32(height))
	s.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
	s.UseProgram(s.lit)
	s.setMatrix(s.lit, "camera", camera)
	s.setMatrix(s.lit, "sunView", sunView)
	s.Uniform3fv(s.GetUniformLocation(s.lit, "eye"), eye[:])
	s.drawObject(s.lit, &s.knot)
	s.drawObject(s.lit, &s.floor)
}

func (s *scene) setMatrix(program uint32, name string, matrix mat4) {
	s.UniformMatrix4fv(s.GetUniformLocation(program, name), false, matrix[:])
}

func (s *scene) drawObject(program uint32, o *object) {
	s.setMatrix(program, "model", o.model)
	s.Uniform1f(s.GetUniformLocation(program, "gloss"), o.gloss)
	s.BindTexture(gl.TEXTURE_2D, o.texture)
	s.BindVertexArray(o.mesh.vertexArray)
	s.DrawElements(gl.TRIANGLES, o.mesh.indices, gl.UNSIGNED_SHORT, glvk.Offset(0))
}
