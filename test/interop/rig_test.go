package interop

import (
	"encoding/binary"
	"strings"
	"testing"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/vkpeer"
	"github.com/glvk/glvk/vk"
)

const side = 4

var (
	red, green, blue = [4]uint8{255, 0, 0, 255}, [4]uint8{0, 255, 0, 255}, [4]uint8{0, 0, 255, 255}
	// sameQueue is a hand-over with no semaphore.
	sameQueue glvk.Handover

	colorImage = glvk.VulkanImage{
		Format: vk.FormatR8G8B8A8Unorm, Width: side, Height: side, Usage: vkpeer.Transfers | vkpeer.Sampled | vkpeer.Attachment,
	}
)

// rig is a context and its peer.
type rig struct {
	*gputest.Context
	t       *testing.T
	library *glvk.Context
	peer    *vkpeer.Peer
}

func newRig(t *testing.T, c *gputest.Context, peer *vkpeer.Peer) *rig {
	return &rig{c, t, &glvk.Context{Context: c.Context}, peer}
}

// each runs a test with a peer on each device.
func each(t *testing.T, test func(*rig)) {
	gputest.Each(t, frontend.ES3, side, side, func(t *testing.T, c *gputest.Context) { test(onDeviceOf(t, c)) })
}

func onDeviceOf(t *testing.T, c *gputest.Context) *rig {
	return newRig(t, c, vkpeer.On(t, (&glvk.Device{Device: c.Device()}).Vulkan()))
}

func (r *rig) check(err error) {
	if r.t.Helper(); err != nil {
		r.t.Fatal(err)
	}
}

func expectCause(t *testing.T, err error, cause string) {
	if t.Helper(); err == nil || !strings.Contains(err.Error(), cause) {
		t.Errorf("the error is %v, want one that says %q", err, cause)
	}
}

func (r *rig) expect(what string, got, want [4]uint8) {
	if r.t.Helper(); got != want {
		r.t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// newTexture binds a new texture.
func (r *rig) newTexture(target gl.Enum) uint32 {
	var name [1]uint32
	r.GenTextures(name[:])
	r.BindTexture(target, name[0])
	return name[0]
}

// importImage returns a 2D texture that GL may use, and the handle of its image.
func (r *rig) importImage(internal gl.Enum, image glvk.VulkanImage) (uint32, uint64) {
	r.t.Helper()
	image = r.peer.Image(image)
	texture, err := r.library.ImportImage(gl.TEXTURE_2D, internal, image)
	r.check(err)
	r.t.Cleanup(func() {
		r.DeleteTextures([]uint32{texture})
		r.Finish()
	})
	r.check(r.library.FromVulkan(inLayout(texture, vkpeer.Undefined)))
	return texture, image.Handle
}

func inLayout(texture, layout uint32) glvk.Handover {
	return glvk.Handover{Textures: []uint32{texture}, Layouts: []uint32{layout}}
}

func solid(color [4]uint8, side int) frontend.Pointer {
	texels := make([][4]uint8, side*side)
	for i := range texels {
		texels[i] = color
	}
	return glvk.Slice(texels)
}

func word(color [4]uint8) uint32 { return binary.NativeEndian.Uint32(color[:]) }

func (r *rig) attach(texture uint32) {
	r.BindFramebuffer(gl.FRAMEBUFFER, 1)
	r.FramebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0)
}

func (r *rig) clear(color [4]uint8) {
	r.ClearColor(float32(color[0])/255, float32(color[1])/255, float32(color[2])/255, float32(color[3])/255)
	r.Clear(gl.COLOR_BUFFER_BIT)
}

const (
	vertexShader = `#version 300 es
		layout(location = 0) in vec2 corner; layout(location = 1) in vec4 color; out vec4 shade;
		void main() { shade = color; gl_Position = vec4(corner, 0, 1); gl_PointSize = 1.0; }`
	sampling = `#version 300 es
		uniform mediump sampler2D image; out mediump vec4 pixel; void main() { pixel = texture(image, vec2(0)); }`
	shading = `#version 300 es
		in mediump vec4 shade; out mediump vec4 pixel; void main() { pixel = shade; }`
)

// sample draws a texture to the default framebuffer.
func (r *rig) sample(texture uint32) {
	if r.Integer(gl.CURRENT_PROGRAM) == 0 {
		r.Program(vertexShader, sampling)
	}
	r.BindFramebuffer(gl.FRAMEBUFFER, 0)
	r.BindTexture(gl.TEXTURE_2D, texture)
	r.DrawQuad()
}

// useColors makes drawColor take the color at the start of a buffer.
func (r *rig) useColors(buffer uint32) {
	r.Program(vertexShader, shading)
	r.BindBuffer(gl.ARRAY_BUFFER, buffer)
	r.VertexAttribPointer(1, 4, gl.UNSIGNED_BYTE, true, 0, glvk.Offset(0))
	r.EnableVertexAttribArray(1)
	r.VertexAttrib2f(0, -0.75, -0.75)
}

// drawColor draws pixel (0, 0).
func (r *rig) drawColor() { r.DrawArrays(gl.POINTS, 0, 1) }
