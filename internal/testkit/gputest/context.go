package gputest

import (
	"errors"
	"testing"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
)

// Context is a GL context that lives until its test ends.
type Context struct {
	*frontend.Context
	Surface *frontend.Surface

	t    testing.TB
	quad uint32 // the vertex array of DrawQuad
}

// New returns a context of the API's least version on lavapipe, with RGBA8 color, depth and stencil.
func New(t testing.TB, api frontend.API, width, height int) *Context {
	t.Helper()
	return NewOn(t, Lavapipe, api, width, height)
}

var leastVersions = map[frontend.API]int{frontend.ES3: 30, frontend.Core: 33, frontend.Compatibility: 33}

// NewOn is New on a chosen device.
func NewOn(t testing.TB, device Device, api frontend.API, width, height int) *Context {
	t.Helper()
	surface := frontend.SurfaceConfig{Width: width, Height: height, DepthBits: 24, StencilBits: 8}
	return NewWith(t, device, frontend.Config{API: api, MaxVersion: leastVersions[api]}, surface)
}

// NewWith is NewOn with every choice open.
func NewWith(t testing.TB, device Device, config frontend.Config, surface frontend.SurfaceConfig) *Context {
	t.Helper()
	return NewIn(t, Open(t, device), config, surface)
}

// NewIn is NewWith on a device from Open or OpenPrivate.
func NewIn(t testing.TB, device *frontend.Device, config frontend.Config, surface frontend.SurfaceConfig) *Context {
	t.Helper()
	c := &Context{t: t}
	var err error
	if c.Surface, err = device.NewSurface(surface); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(c.Surface.Close)
	if c.Context, err = device.NewContext(config); err != nil {
		t.Fatal(err)
	}
	c.SetSurfaces(c.Surface, c.Surface)
	t.Cleanup(func() {
		if err := c.Err(); err != nil && !door.Backend(device).Lost() {
			t.Errorf("unexpected GL error: %v", err)
		}
		c.Close()
	})
	return c
}

// Each runs a subtest on every device that has the API.
func Each(t *testing.T, api frontend.API, width, height int, test func(*testing.T, *Context)) {
	t.Helper()
	for _, device := range Devices(api) {
		t.Run(device.String(), func(t *testing.T) { test(t, NewOn(t, device, api, width, height)) })
	}
}

// NewAt is New for a later version, as 46 for 4.6.
func NewAt(t testing.TB, api frontend.API, version, width, height int) *Context {
	t.Helper()
	return newAtOn(t, Lavapipe, api, version, width, height)
}

func newAtOn(t testing.TB, device Device, api frontend.API, version, width, height int) *Context {
	t.Helper()
	surface := frontend.SurfaceConfig{Width: width, Height: height, DepthBits: 24, StencilBits: 8}
	c := NewWith(t, device, frontend.Config{API: api, MaxVersion: version}, surface)
	if major, minor := c.Version(); major*10+minor != version {
		t.Fatalf("%v has only version %d.%d: %s", device, major, minor, c.Device().NextVersionNeeds(api))
	}
	return c
}

// EachAt runs a subtest on every device that reaches a version, which lavapipe must.
func EachAt(t *testing.T, api frontend.API, version, width, height int, test func(*testing.T, *Context)) {
	t.Helper()
	for _, device := range Devices(api) {
		if major, minor := Open(t, device).Version(api); device == Lavapipe || major*10+minor >= version {
			t.Run(device.String(), func(t *testing.T) { test(t, newAtOn(t, device, api, version, width, height)) })
		}
	}
}

// Bytes views a slice as bytes.
func Bytes[T any](elements []T) []byte { return glvk.Bytes(elements) }

// Shader compiles a shader, and ends the test with the log if that fails.
func (c *Context) Shader(kind gl.Enum, source string) uint32 {
	c.t.Helper()
	shader := c.CreateShader(kind)
	c.ShaderSource(shader, []string{source})
	c.CompileShader(shader)
	var status [1]int32
	if c.GetShaderiv(shader, gl.COMPILE_STATUS, status[:]); status[0] != gl.TRUE {
		log, _ := c.GetShaderInfoLog(shader)
		c.t.Fatalf("%v does not compile:\n%s\n%s", kind, log, source)
	}
	return shader
}

// Link links a program, and ends the test with the log if that fails.
func (c *Context) Link(program uint32) {
	c.t.Helper()
	c.LinkProgram(program)
	var status [1]int32
	if c.GetProgramiv(program, gl.LINK_STATUS, status[:]); status[0] != gl.TRUE {
		log, _ := c.GetProgramInfoLog(program)
		c.t.Fatalf("the program does not link:\n%s", log)
	}
}

// Program builds a program from two shaders and makes it current.
func (c *Context) Program(vertexSource, fragmentSource string) uint32 {
	c.t.Helper()
	program := c.CreateProgram()
	c.AttachShader(program, c.Shader(gl.VERTEX_SHADER, vertexSource))
	c.AttachShader(program, c.Shader(gl.FRAGMENT_SHADER, fragmentSource))
	c.Link(program)
	c.UseProgram(program)
	return program
}

// Buffer makes a buffer that holds data, and leaves it bound to target.
func (c *Context) Buffer(target gl.Enum, data []byte) uint32 {
	var name [1]uint32
	c.GenBuffers(name[:])
	c.BindBuffer(target, name[0])
	c.BufferData(target, len(data), data, gl.STATIC_DRAW)
	return name[0]
}

// DrawQuad covers the viewport with a counterclockwise strip whose corners, from -1 to 1, are a vec2 at
// attribute 0. It leaves the bindings as they were.
func (c *Context) DrawQuad() {
	defer c.BindVertexArray(uint32(c.Integer(gl.VERTEX_ARRAY_BINDING)))
	if c.quad == 0 {
		defer c.BindBuffer(gl.ARRAY_BUFFER, uint32(c.Integer(gl.ARRAY_BUFFER_BINDING)))
		var name [1]uint32
		c.GenVertexArrays(name[:])
		c.quad = name[0]
		c.BindVertexArray(c.quad)
		c.Buffer(gl.ARRAY_BUFFER, Bytes([]float32{-1, -1, 1, -1, -1, 1, 1, 1}))
		c.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, frontend.Offset(0))
		c.EnableVertexAttribArray(0)
	}
	c.BindVertexArray(c.quad)
	c.DrawArrays(gl.TRIANGLE_STRIP, 0, 4)
}

// Pixels reads a rectangle of the read framebuffer as RGBA bytes, bottom row first.
func (c *Context) Pixels(x, y, width, height int) []byte {
	pixels := make([]byte, width*height*4)
	c.ReadPixels(int32(x), int32(y), int32(width), int32(height), gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(pixels))
	return pixels
}

// Pixel reads one pixel of the read framebuffer.
func (c *Context) Pixel(x, y int) [4]uint8 { return [4]uint8(c.Pixels(x, y, 1, 1)) }

// ExpectPixel fails the test if a channel of the pixel is further than tolerance from want.
func (c *Context) ExpectPixel(x, y int, want [4]uint8, tolerance int) {
	c.t.Helper()
	got := c.Pixel(x, y)
	for i := range got {
		if difference := int(got[i]) - int(want[i]); max(difference, -difference) > tolerance {
			c.t.Errorf("pixel (%d, %d) is %v, want %v", x, y, got, want)
			return
		}
	}
}

// ExpectError reads the pending error, and fails the test unless it has the code, which may be NO_ERROR.
func (c *Context) ExpectError(code gl.Enum) {
	c.t.Helper()
	var got *frontend.Error
	switch {
	case !errors.As(c.Err(), &got):
		if code != gl.NO_ERROR {
			c.t.Errorf("no GL error, want %v", code)
		}
	case code == gl.NO_ERROR:
		c.t.Errorf("unexpected GL error: %v", got)
	case got.Code != code:
		c.t.Errorf("GL error is %v, want %v", got, code)
	}
}

// Integer returns the first value of glGetIntegerv.
func (c *Context) Integer(pname gl.Enum) int32 {
	var value [1]int32
	c.GetIntegerv(pname, value[:])
	return value[0]
}
