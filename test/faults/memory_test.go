package faults

import (
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/test/faults/internal/xwindow"
)

// unvalidated leaves the layer out, since its own bookkeeping would hide ours.
func unvalidated(t *testing.T, disable string) *gputest.Context {
	gpu, err := vulkan.Open(key.Key{}, vulkan.Options{Device: "lavapipe", Disable: []string{disable}, CacheDir: "off"})
	if err != nil {
		t.Fatal(err)
	}
	device := door.NewDevice(gpu, nil)
	t.Cleanup(func() {
		device.Close()
		if s := gpu.Stats(); s.Objects != 0 || s.MemoryBytes != 0 {
			t.Errorf("left after Close: %+v", s)
		}
	})
	return gputest.NewIn(t, device, frontend.Config{}, frontend.SurfaceConfig{Width: size, Height: size})
}

// footprint is in bytes, apart from the count of Vulkan objects.
type footprint struct{ heap, resident, device, objects int }

func measure(t *testing.T, c *gputest.Context) footprint {
	debug.FreeOSMemory()
	var heap runtime.MemStats
	runtime.ReadMemStats(&heap)
	var total, resident int
	text, _ := os.ReadFile("/proc/self/statm")
	if _, err := fmt.Sscan(string(text), &total, &resident); err != nil {
		t.Fatal(err)
	}
	stats := door.Backend(c.Device()).Stats()
	return footprint{int(heap.HeapAlloc), resident * os.Getpagesize(), int(stats.MemoryBytes), stats.Objects}
}

func expectGrowthWithin(t *testing.T, early, late, allowed footprint) {
	t.Helper()
	t.Logf("early %+v, late %+v", early, late)
	if late.heap-early.heap > allowed.heap || late.resident-early.resident > allowed.resident ||
		late.device-early.device > allowed.device || late.objects-early.objects > allowed.objects {
		t.Errorf("grew by more than %+v", allowed)
	}
}

func TestMemoryIsFlatOverTenThousandFrames(t *testing.T) {
	for _, disable := range []string{"", "all"} {
		t.Run("disable="+disable, func(t *testing.T) {
			c := unvalidated(t, disable)
			program := linkProgram(c)
			var early footprint
			for frame := 1; frame <= 10000; frame++ {
				// lavapipe takes tens of milliseconds over each new program.
				if frame%500 == 250 {
					c.DeleteProgram(program)
					program = linkProgram(c)
				}
				drawScene(c, program, uint8(frame))
				if c.Flush(); frame == 2000 {
					c.Finish()
					early = measure(t, c)
				}
			}
			c.ExpectPixel(0, 0, [4]uint8{10000 % 256, 0, 0, 255}, 1)
			expectGrowthWithin(t, early, measure(t, c), footprint{heap: 512 << 10, resident: 16 << 20, objects: 32})
		})
	}
}

func TestMemoryIsFlatOverAMillionUnflushedDraws(t *testing.T) {
	c := unvalidated(t, "")
	program := c.Program(`#version 300 es
		layout(location = 0) in vec4 position; layout(location = 1) in float green;
		uniform float red; out vec4 shade;
		void main() { shade = vec4(red, green, 0, 1); gl_Position = position; gl_PointSize = 1.0; }`, `#version 300 es
		precision mediump float; in vec4 shade; out vec4 color;
		void main() { color = shade; }`)
	red := c.GetUniformLocation(program, "red")
	position := gputest.Bytes([]float32{1.0/size - 1, 1.0/size - 1})
	c.Buffer(gl.ARRAY_BUFFER, position)
	c.VertexAttribPointer(0, 2, gl.FLOAT, false, 0, frontend.Offset(0))
	c.EnableVertexAttribArray(0)
	var early footprint
	for n := 1; n <= 1000000; n++ {
		c.BufferSubData(gl.ARRAY_BUFFER, 0, position)
		c.VertexAttrib1f(1, float32(n%3))
		c.Uniform1f(red, float32(n%256)/255)
		if c.DrawArrays(gl.POINTS, 0, 1); n == 200000 {
			early = measure(t, c)
		}
	}
	expectGrowthWithin(t, early, measure(t, c), footprint{heap: 4 << 20, resident: 24 << 20, device: 8 << 20, objects: 32})
	c.ExpectPixel(0, 0, [4]uint8{1000000 % 256, 255, 0, 255}, 1)
}

func TestDestroyedContextsLeaveNothing(t *testing.T) {
	first := unvalidated(t, "")
	var early footprint
	for round := range 12 {
		t.Run("context", func(t *testing.T) {
			c := gputest.NewIn(t, first.Device(), frontend.Config{}, frontend.SurfaceConfig{Width: size, Height: size, DepthBits: 24})
			drawScene(c, linkProgram(c), 100)
			c.Program(vertexShader, fragmentShader)
			c.BindBufferBase(gl.UNIFORM_BUFFER, 0, c.Buffer(gl.UNIFORM_BUFFER, make([]byte, 16)))
			c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(make([]byte, 4)))
			c.DrawQuad()
		})
		if first.Finish(); round == 1 {
			early = measure(t, first)
		}
	}
	expectGrowthWithin(t, early, measure(t, first), footprint{heap: 256 << 10, resident: 16 << 20})
}

// The validation layer reports each Vulkan object that outlives the device, whether we count it or not.
func TestClosingADeviceFreesEverything(t *testing.T) {
	window := xwindow.Open(t, size, size)
	// abandon leaves one of everything alive, and a pass open, when it closes the device.
	abandon := func(t *testing.T) {
		device := gputest.OpenPrivate(t, gputest.Lavapipe)
		gpu := door.Backend(device)
		c := gputest.NewIn(t, device, frontend.Config{}, frontend.SurfaceConfig{Width: size, Height: size, DepthBits: 24})
		swapchain, err := gpu.NewSwapchain(window.Target())
		if err != nil {
			t.Fatal(err)
		}
		drawScene(c, linkProgram(c), 100)
		if err := door.Present(c.Surface, swapchain); err != nil {
			t.Fatal(err)
		}
		c.UseProgram(linkProgram(c))
		c.BindBufferBase(gl.UNIFORM_BUFFER, 0, c.Buffer(gl.UNIFORM_BUFFER, make([]byte, 16)))
		c.BindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, c.Buffer(gl.TRANSFORM_FEEDBACK_BUFFER, make([]byte, 64)))
		c.TexImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 1, 1, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(make([]byte, 4)))
		var query [1]uint32
		c.GenQueries(query[:])
		c.BeginQuery(gl.ANY_SAMPLES_PASSED, query[0])
		c.BeginTransformFeedback(gl.TRIANGLES)
		c.DrawArrays(gl.TRIANGLES, 0, 3)
		c.ExpectError(gl.NO_ERROR)

		device.Close()
		if s := gpu.Stats(); s.Objects != 0 || s.Allocations != 0 || s.MemoryBytes != 0 {
			t.Errorf("left after Close: %+v", s)
		}
	}
	openFiles := func() int {
		entries, err := os.ReadDir("/proc/self/fd")
		if err != nil {
			t.Fatal(err)
		}
		return len(entries)
	}
	t.Run("first", abandon) // libraries keep what they open on first use
	files, goroutines := openFiles(), runtime.NumGoroutine()
	t.Run("second", abandon)
	if now := openFiles(); now > files {
		t.Errorf("%d open files became %d", files, now)
	}
	// A goroutine still counts for a moment after it has said that it is done.
	for deadline := time.Now().Add(20 * time.Second); runtime.NumGoroutine() > goroutines; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("%d goroutines became %d", goroutines, runtime.NumGoroutine())
		}
	}
}
