package images

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

type (
	context = gputest.Context
	rgba    = [4]uint8
)

var (
	black = rgba{0, 0, 0, 255}
	red   = rgba{255, 0, 0, 255}
	green = rgba{0, 255, 0, 255}
	blue  = rgba{0, 0, 255, 255}

	noPixels frontend.Pointer
)

func one(generate func([]uint32)) uint32 {
	var name [1]uint32
	generate(name[:])
	return name[0]
}

// newTexture makes and binds a texture that needs no mipmaps.
func newTexture(c *context, target gl.Enum) uint32 {
	name := one(c.GenTextures)
	c.BindTexture(target, name)
	c.TexParameteri(target, gl.TEXTURE_MIN_FILTER, gl.NEAREST)
	c.TexParameteri(target, gl.TEXTURE_MAG_FILTER, gl.NEAREST)
	return name
}

func newFramebuffer(c *context) uint32 {
	name := one(c.GenFramebuffers)
	c.BindFramebuffer(gl.FRAMEBUFFER, name)
	return name
}

func attachRenderbuffer(c *context, point, format gl.Enum, samples, width, height int32) uint32 {
	name := one(c.GenRenderbuffers)
	c.BindRenderbuffer(gl.RENDERBUFFER, name)
	c.RenderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, width, height)
	c.FramebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, name)
	return name
}

// targetWith makes and binds a framebuffer whose color is a new, bound RGBA texture.
func targetWith(c *context, width, height int32, pixels []byte) uint32 {
	texture, framebuffer := newTexture(c, gl.TEXTURE_2D), newFramebuffer(c)
	c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(pixels))
	c.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0)
	return framebuffer
}

func solid(color rgba, count int) frontend.Pointer {
	return frontend.Slice(bytes.Repeat(color[:], count))
}

func clearTo(c *context, color rgba) {
	c.ClearColor(float32(color[0])/255, float32(color[1])/255, float32(color[2])/255, float32(color[3])/255)
	c.Clear(gl.COLOR_BUFFER_BIT)
}

func seeded() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

func randomBytes(random *rand.Rand, count int) []byte {
	data := make([]byte, count)
	for i := range data {
		data[i] = byte(random.Uint32())
	}
	return data
}

func header(c *context) string {
	if c.API() == frontend.ES3 {
		return "#version 300 es\nprecision highp float;\n"
	}
	return "#version 330\n"
}

func vertexShader(c *context) string {
	return header(c) + "layout(location = 0) in vec2 p; void main() { gl_Position = vec4(p, 0, 1); }"
}

// useShader makes current a program whose color is an expression of a sampler s and the pixel's place xy.
func useShader(c *context, samplerType, expression string) uint32 {
	return c.Program(vertexShader(c), header(c)+fmt.Sprintf(
		"uniform highp %s s; out vec4 color; void main() { ivec2 xy = ivec2(gl_FragCoord.xy); color = vec4(%s); }", samplerType, expression))
}

func expectDrawn(c *context, t *testing.T, want rgba, tolerance int) {
	t.Helper()
	c.DrawQuad()
	expectBytes(t, "the drawn pixel", c.Pixels(0, 0, 1, 1), want[:], tolerance)
}

func expectBytes(t *testing.T, what string, got, want []byte, tolerance int) bool {
	t.Helper()
	for i := range want {
		if difference := int(got[i]) - int(want[i]); max(difference, -difference) > tolerance {
			start := i &^ 3
			end := min(start+4, len(want))
			t.Errorf("%s: bytes %d onward are %v, want %v", what, start, got[start:end], want[start:end])
			return false
		}
	}
	return true
}

func expectStatus(c *context, t *testing.T, want gl.Enum) {
	t.Helper()
	if got := c.CheckFramebufferStatus(gl.FRAMEBUFFER); got != want {
		t.Errorf("the framebuffer's status is %v, want %v", got, want)
	}
}
