package faults

import (
	"math"
	"strings"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/logging"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/mockgpu"
)

func TestPassedOverGPUGetsOneWarning(t *testing.T) {
	t.Setenv("GLVK_DEVICE", "")
	logged := func(device string, quirks ...string) string {
		mockgpu.UseBesideLavapipe(t, quirks...)
		var log strings.Builder
		gpu, err := vulkan.Open(key.Key{}, vulkan.Options{Device: device, Logger: logging.New(&log, ""), CacheDir: "off"})
		if err != nil {
			t.Fatal(err)
		}
		gpu.Close()
		return log.String()
	}
	log := logged("", mockgpu.Vulkan10)
	for _, want := range []string{"\n", "warn", "Old Mock", "Vulkan 1.0", "needs 1.1", "on the CPU with llvmpipe"} {
		if strings.Count(log, want) != 1 {
			t.Errorf("%q does not have %q once", log, want)
		}
	}
	if log := logged("llvmpipe", mockgpu.Vulkan10) + logged(""); log != "" {
		t.Errorf("a device that was asked for, or a usable GPU, logged %q", log)
	}
}

// depthOffsets returns how far polygon offset moves a quad in each format, on a mock that claims to be RADV.
func depthOffsets(t *testing.T, formats []gl.Enum, disable ...string) (offsets []float64) {
	mockgpu.Use(t, mockgpu.RADV)
	gpu, err := vulkan.Open(key.Key{}, vulkan.Options{
		Device: "0", Disable: disable, CacheDir: "off", Validate: true, OnMessage: func(message string) { t.Error(message) },
	})
	if err != nil {
		t.Fatal(err)
	}
	device := door.NewDevice(gpu, nil)
	t.Cleanup(device.Close)
	c := gputest.NewIn(t, device, frontend.Config{API: frontend.Compatibility}, frontend.SurfaceConfig{Width: size, Height: size})
	c.Program(`#version 330
		layout(location = 0) in vec4 position; void main() { gl_Position = position; }`, `#version 330
		void main() {}`)
	names := make([]uint32, len(formats))
	c.GenFramebuffers(names[:1])
	c.BindFramebuffer(gl.FRAMEBUFFER, names[0])
	c.DrawBuffer(gl.NONE)
	c.ReadBuffer(gl.NONE)
	c.GenRenderbuffers(names)
	c.Enable(gl.DEPTH_TEST)
	c.DepthFunc(gl.ALWAYS)
	c.Enable(gl.POLYGON_OFFSET_FILL)
	c.PolygonOffset(0, 256)
	// All are drawn before any is read, so that the format changes within a batch.
	for index, format := range formats {
		c.BindRenderbuffer(gl.RENDERBUFFER, names[index])
		c.RenderbufferStorage(gl.RENDERBUFFER, format, size, size)
		c.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, names[index])
		c.DrawQuad()
	}
	for _, name := range names {
		c.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, gl.RENDERBUFFER, name)
		depth := make([]float32, 1)
		c.ReadPixels(0, 0, 1, 1, gl.DEPTH_COMPONENT, gl.FLOAT, frontend.Slice(depth))
		offsets = append(offsets, float64(depth[0])-0.5)
	}
	return offsets
}

// The factors are those of Mesa's GL driver for the same hardware.
func TestPolygonOffsetIsScaledOnRADV(t *testing.T) {
	formats := []gl.Enum{gl.DEPTH_COMPONENT16, gl.DEPTH_COMPONENT24, gl.DEPTH24_STENCIL8, gl.DEPTH_COMPONENT32F}
	scaled, plain := depthOffsets(t, formats), depthOffsets(t, formats, "scale-depth-bias")
	for index, want := range []float64{4, 2, 2, 1} {
		if factor := scaled[index] / plain[index]; !(math.Abs(factor-want) < 0.05) {
			t.Errorf("%v: an offset of %g became %g, want %g times as much", formats[index], plain[index], scaled[index], want)
		}
	}
}
