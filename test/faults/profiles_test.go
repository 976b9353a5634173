package faults

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/mockgpu"
	"github.com/glvk/glvk/internal/vkdesc"
)

func TestEveryProfileDrawsAndHasDesktopGL(t *testing.T) {
	// Each has or lacks the parts of later Vulkan as its version and extensions say.
	later := []string{"timeline-semaphore", "depth-resolve", "std430-uniforms", "dynamic-rendering", "dynamic-state2"}
	for profile, want := range map[string][]string{
		mockgpu.Vulkan11: nil, mockgpu.Vulkan12: later[:3], mockgpu.Portability: later[:3],
		mockgpu.PanVK: later[:1], mockgpu.PowerVR: later, mockgpu.V3DV: later, mockgpu.Turnip: later,
	} {
		t.Run(profile, func(t *testing.T) {
			mockgpu.Use(t, profile)
			c := private(t, gputest.Lavapipe)
			gpu := door.Backend(c.Device())
			for _, capability := range gpu.CapabilityTable() {
				if slices.Contains(later, capability.Name) && capability.Enabled != slices.Contains(want, capability.Name) {
					t.Errorf("%s: enabled is %v", capability.Name, capability.Enabled)
				}
			}
			for _, api := range []frontend.API{frontend.Core, frontend.Compatibility} {
				if major, minor := c.Device().Version(api); 10*major+minor < 33 {
					t.Errorf("%v has version %d.%d", api, major, minor)
				}
			}
			expectScene(c)

			// A slip in a profile's tables would break what Vulkan guarantees.
			for format := range vkdesc.FormatCount {
				has, must := gpu.Capabilities().FormatFeatures(format), vkdesc.MinimumCapabilities().FormatFeatures(format)
				if must.Buffer&^has.Buffer != 0 || must.Optimal&^has.Optimal != 0 || must.Samples&^has.Samples != 0 {
					t.Errorf("%v has %+v, but %+v is guaranteed", format, has, must)
				}
			}
		})
	}
}

func TestADeviceThatFallsShortIsToldWhatItLacks(t *testing.T) {
	for want, quirks := range map[string][]string{
		"Old Mock: it has Vulkan 1.0.0, and glvk needs 1.1":                  {mockgpu.Vulkan10},
		"Portable Mock: its portability subset lacks imageViewFormatSwizzle": {mockgpu.Portability, mockgpu.NoSwizzle},
	} {
		mockgpu.Use(t, quirks...)
		if _, err := vulkan.Open(key.Key{}, vulkan.Options{Device: "0"}); !errors.Is(err, vulkan.ErrNoDevice) || !strings.HasSuffix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// The validation layer refuses a fan, a stride of 3 and a view of a slice on this device.
func TestPortabilitySubsetDrawsFansToSlices(t *testing.T) {
	c, _ := discrete(t, mockgpu.Portability)
	c.Program(`#version 300 es
		layout(location = 0) in vec2 position; void main() { gl_Position = vec4(position, 0, 1); }`, `#version 300 es
		out lowp vec4 color; void main() { color = vec4(0, 1, 0, 1); }`)
	var texture, framebuffer [1]uint32
	red, green := [4]uint8{255, 0, 0, 255}, [4]uint8{0, 255, 0, 255}
	c.GenTextures(texture[:])
	c.BindTexture(gl.TEXTURE_3D, texture[0])
	c.TexImage3D(gl.TEXTURE_3D, 0, gl.RGBA8, size, size, 3, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(slices.Repeat([][4]uint8{red}, size*size*3)))
	c.GenFramebuffers(framebuffer[:])
	c.BindFramebuffer(gl.FRAMEBUFFER, framebuffer[0])
	c.FramebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture[0], 0, 1)
	c.Buffer(gl.ARRAY_BUFFER, gputest.Bytes([]int8{-127, -127, 0, 0, -127, 0, 0, 127, 0, -127, 127, 0})) // the left half
	c.VertexAttribPointer(0, 2, gl.BYTE, true, 3, frontend.Offset(0))
	c.EnableVertexAttribArray(0)
	c.DrawArrays(gl.TRIANGLE_FAN, 0, 4)
	for layer, left := range [][4]uint8{red, green, red} {
		c.FramebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture[0], 0, int32(layer))
		c.ExpectPixel(0, size-1, left, 0)
		c.ExpectPixel(size/2-1, 0, left, 0)
		c.ExpectPixel(size/2, 0, red, 0)
	}
}

func TestLooseUniformsFitBesideTheMostBlocks(t *testing.T) {
	mockgpu.Use(t, mockgpu.PowerVR)
	c := private(t, gputest.Lavapipe)
	blocks := c.Integer(gl.MAX_FRAGMENT_UNIFORM_BLOCKS)
	declarations, sum := "", "loose[15]"
	for n := range blocks {
		declarations, sum = declarations+fmt.Sprintf("uniform B%d { vec4 v%[1]d; };\n", n), sum+fmt.Sprint(" + v", n)
	}
	program := c.Program(`#version 300 es
		layout(location = 0) in vec4 position; void main() { gl_Position = position; }`, `#version 300 es
		precision highp float; uniform vec4 loose[16]; out vec4 color;`+declarations+"void main() { color = "+sum+"; }")
	c.BindBufferBase(gl.UNIFORM_BUFFER, 0, c.Buffer(gl.UNIFORM_BUFFER, gputest.Bytes([]float32{10.0 / 255, 0, 0, 0})))
	c.Uniform4f(c.GetUniformLocation(program, "loose[15]"), 0, 1, 0, 1)
	c.DrawQuad()
	c.ExpectPixel(0, 0, [4]uint8{uint8(10 * blocks), 255, 0, 255}, 1)
}
