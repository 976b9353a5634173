package faults

import (
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/mockgpu"
)

// cached returns a validated context on the mock GPU that has a disk cache in a folder.
func cached(t *testing.T, folder string, disable ...string) (*gputest.Context, *vulkan.Device) {
	mockgpu.Use(t)
	gpu, err := vulkan.Open(key.Key{}, vulkan.Options{CacheDir: folder, Disable: disable, Validate: true, OnMessage: func(message string) { t.Error(message) }})
	if err != nil {
		t.Fatal(err)
	}
	device := door.NewDevice(gpu, nil)
	t.Cleanup(device.Close)
	return gputest.NewIn(t, device, frontend.Config{API: frontend.ES3}, frontend.SurfaceConfig{Width: size, Height: size}), gpu
}

func linkRed(c *gputest.Context) {
	c.Program(`#version 300 es
		layout(location = 0) in vec4 position; void main() { gl_Position = position; }`, `#version 300 es
		precision mediump float; out vec4 color; void main() { color = vec4(0.2, 0, 0, 1); }`)
}

// drawTwoWays needs two pipelines where blending is not dynamic state.
func drawTwoWays(c *gputest.Context) {
	c.Disable(gl.BLEND)
	c.DrawQuad()
	c.Enable(gl.BLEND)
	c.BlendFunc(gl.ONE, gl.ONE)
	c.DrawQuad()
	c.ExpectPixel(0, 0, [4]uint8{102, 0, 0, 255}, 1)
}

func TestShadersAreCompiledAtLinkTimeAndImprovedLater(t *testing.T) {
	for _, disable := range []string{"dynamic-blend", "dynamic-blend,dynamic-vertex-input"} {
		c, gpu := cached(t, "off", disable)
		expect := func(when string, libraries, linked, whole uint64) {
			t.Helper()
			if s := gpu.Stats(); s.Libraries != libraries || s.FastLinks != linked || s.Pipelines-s.FastLinks != whole {
				t.Errorf("%s without %s: want %d libraries, %d linked and %d whole pipelines, got %+v", when, disable, libraries, linked, whole, s)
			}
		}
		linkRed(c)
		expect("after linking", 1, 0, 0)
		drawTwoWays(c)
		expect("after a frame", 1, 2, 0)
		objects := gpu.Stats().Objects
		for range 8 {
			drawTwoWays(c)
			gpu.Settle()
		}
		expect("after some frames", 1, 2, 2)
		if c.Finish(); gpu.Stats().Objects != objects {
			t.Errorf("%d objects became %d: the linked pipelines were not replaced", objects, gpu.Stats().Objects)
		}
	}
}

func TestLinkingBuildsWhatTheLastRunNeeded(t *testing.T) {
	folder := t.TempDir()
	for _, want := range []uint64{0, 2} {
		t.Run("", func(t *testing.T) {
			c, gpu := cached(t, folder, "pipeline-libraries", "dynamic-blend", "dynamic-vertex-input")
			linkRed(c)
			linked := gpu.Stats().Pipelines
			if drawTwoWays(c); linked != want || gpu.Stats().Pipelines != 2 {
				t.Errorf("%d pipelines after linking and %d after drawing, want %d and 2", linked, gpu.Stats().Pipelines, want)
			}
		})
	}
}
