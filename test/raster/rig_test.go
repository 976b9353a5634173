package raster

import (
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

const size = 48

// scene is a context that draws to a framebuffer object, with random numbers that are the same on each device.
type scene struct {
	*gputest.Context
	random      *rand.Rand
	framebuffer uint32
	formats     []gl.Enum
	pictures    []picture
}

type picture struct {
	name   string
	values []float32 // four for each pixel
}

// likeness is how far two pictures may be apart: in each value, and in the pixels that pass that.
type likeness struct {
	tolerance float32
	strays    int
}

// compare draws on lavapipe as it is and without some capabilities, and compares all pictures that were taken.
func compare(t *testing.T, capabilities string, like likeness, draw func(*scene)) {
	t.Helper()
	want := take(t, gputest.Open(t, gputest.Lavapipe), draw)
	got := take(t, without(t, capabilities), draw)
	drawn := false
	for i, p := range want {
		strays, first := 0, -1
		for pixel := range size * size {
			for at := 4 * pixel; at < 4*pixel+4; at++ {
				drawn = drawn || p.values[at] != p.values[at%4]
				if difference := got[i].values[at] - p.values[at]; !(max(difference, -difference) <= like.tolerance) {
					if strays++; first < 0 {
						first = pixel
					}
					break
				}
			}
		}
		if strays > like.strays {
			t.Errorf("picture %d, %s: %d pixels differ; (%d, %d) is %v, want %v",
				i, p.name, strays, first%size, first/size, got[i].values[4*first:][:4], p.values[4*first:][:4])
		}
	}
	if !drawn {
		t.Error("all pictures are blank")
	}
}

func without(t *testing.T, capabilities string) *frontend.Device {
	return gputest.OpenPrivate(t, gputest.Lavapipe, capabilities)
}

func take(t *testing.T, device *frontend.Device, draw func(*scene)) []picture {
	t.Helper()
	s := newScene(t, device)
	draw(s)
	s.ExpectError(gl.NO_ERROR)
	return s.pictures
}

func newScene(t *testing.T, device *frontend.Device) *scene {
	t.Helper()
	c := gputest.NewIn(t, device, frontend.Config{API: frontend.Compatibility}, frontend.SurfaceConfig{Width: size, Height: size})
	s := &scene{Context: c, random: rand.New(rand.NewPCG(17, 4))}
	s.target(0, gl.RGBA8)
	return s
}

// target draws to new color buffers, and one for depth. GL_NONE leaves a draw buffer out.
func (s *scene) target(samples int32, formats ...gl.Enum) {
	s.framebuffer, s.formats = s.newFramebuffer(samples, formats), formats
}

func (s *scene) newFramebuffer(samples int32, formats []gl.Enum) uint32 {
	var framebuffer, name [1]uint32
	s.GenFramebuffers(framebuffer[:])
	s.BindFramebuffer(gl.FRAMEBUFFER, framebuffer[0])
	attach := func(point, format gl.Enum) {
		s.GenRenderbuffers(name[:])
		s.BindRenderbuffer(gl.RENDERBUFFER, name[0])
		s.RenderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, size, size)
		s.FramebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, name[0])
	}
	attach(gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24)
	buffers := make([]gl.Enum, len(formats))
	for i, format := range formats {
		if format != gl.NONE {
			buffers[i] = gl.COLOR_ATTACHMENT0 + gl.Enum(i)
			attach(buffers[i], format)
			s.ReadBuffer(buffers[i])
		}
	}
	s.DrawBuffers(buffers)
	s.Clear(gl.DEPTH_BUFFER_BIT)
	return framebuffer[0]
}

// snap takes a picture of each color buffer.
func (s *scene) snap(name string) {
	if s.Integer(gl.SAMPLES) > 0 {
		s.newFramebuffer(0, s.formats)
		s.BindFramebuffer(gl.READ_FRAMEBUFFER, s.framebuffer)
		s.BlitFramebuffer(0, 0, size, size, 0, 0, size, size, gl.COLOR_BUFFER_BIT, gl.NEAREST)
		s.BindFramebuffer(gl.READ_FRAMEBUFFER, uint32(s.Integer(gl.DRAW_FRAMEBUFFER_BINDING)))
		defer s.BindFramebuffer(gl.FRAMEBUFFER, s.framebuffer)
	}
	for i, format := range s.formats {
		if format == gl.NONE {
			continue
		}
		s.ReadBuffer(gl.COLOR_ATTACHMENT0 + gl.Enum(i))
		values := make([]float32, 4*size*size)
		if format == gl.RGBA8I || format == gl.RG16UI {
			integers := make([]int32, len(values))
			s.ReadPixels(0, 0, size, size, gl.RGBA_INTEGER, gl.INT, frontend.Slice(integers))
			for at, n := range integers {
				values[at] = float32(n)
			}
		} else {
			s.ReadPixels(0, 0, size, size, gl.RGBA, gl.FLOAT, frontend.Slice(values))
		}
		s.pictures = append(s.pictures, picture{name, values})
	}
}

func (s *scene) snapDepth(name string) {
	depths, values := make([]float32, size*size), make([]float32, 4*size*size)
	s.ReadPixels(0, 0, size, size, gl.DEPTH_COMPONENT, gl.FLOAT, frontend.Slice(depths))
	for i, depth := range depths {
		values[4*i] = depth
	}
	s.pictures = append(s.pictures, picture{name + ", depth", values})
}

func (s *scene) wipe() { s.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT) }

func (s *scene) between(low, high float32) float32 { return low + (high-low)*s.random.Float32() }

func pick[T any](s *scene, choices ...T) T { return choices[s.random.IntN(len(choices))] }

// scatter draws vertices of random colors within the viewport, whose depths reach some way from the middle.
func (s *scene) scatter(mode gl.Enum, count int, reach float32) {
	s.Begin(mode)
	for range count {
		w := s.between(1, 2)
		s.Color4f(s.between(0, 1), s.between(0, 1), s.between(0, 1), s.between(0, 1))
		s.Vertex4f(w*s.between(-0.85, 0.85), w*s.between(-0.85, 0.85), w*s.between(-reach, reach), w)
	}
	s.End()
}

// shade uses a program whose vertex shader passes on the position and `color`, and then runs a statement.
func (s *scene) shade(vertex, fragment string) {
	const header = "#version 330 compatibility\n#extension GL_ARB_cull_distance : enable\n#extension GL_ARB_gpu_shader5 : enable\n"
	s.Program(header+"out vec4 color; void main() { gl_Position = gl_Vertex; color = gl_Color; "+vertex+" }", header+"in vec4 color; "+fragment)
}

func (s *scene) passes() int { return int(door.Backend(s.Device()).Stats().Passes) }
