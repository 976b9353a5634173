package faults

import (
	"bytes"
	"errors"
	"testing"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/mockgpu"
	"github.com/glvk/glvk/vk"
)

func TestMain(m *testing.M) {
	defer mockgpu.Remove()
	m.Run()
}

// discrete returns a validated context on the mock GPU, and its backend.
func discrete(t *testing.T, quirks ...string) (*gputest.Context, *vulkan.Device) {
	mockgpu.Use(t, quirks...)
	c := private(t, gputest.Lavapipe)
	gpu := door.Backend(c.Device())
	if gpu.Info().Type != vk.PhysicalDeviceTypeDiscreteGPU {
		t.Fatalf("the device is not the mock: %+v", gpu.Info())
	}
	return c, gpu
}

func expectScene(c *gputest.Context) {
	drawScene(c, linkProgram(c), 200)
	c.ExpectPixel(0, 0, [4]uint8{200, 0, 0, 255}, 1)
	c.ExpectError(gl.NO_ERROR)
}

func newBuffer(t *testing.T, gpu *vulkan.Device, size int, mapped bool) *vulkan.Buffer {
	t.Helper()
	b, err := gpu.NewBuffer(size, mapped)
	if err != nil {
		t.Fatalf("%v, with %+v", err, gpu.Stats())
	}
	return b
}

func TestSeparateMemoryIsReachedThroughCopies(t *testing.T) {
	c, gpu := discrete(t)
	expectScene(c)

	// The odd size leaves a tail that a fill cannot zero.
	data, want := make([]byte, 7), []byte{0, 1, 2, 3, 0, 0, 0}
	onDevice, mapped := newBuffer(t, gpu, len(data), false), newBuffer(t, gpu, len(data), true)
	before := gpu.Stats().StagedBytes
	gpu.WriteBuffer(onDevice, 1, []byte{1, 2, 3})
	if staged := gpu.Stats().StagedBytes - before; staged != 3 {
		t.Errorf("%d of 3 bytes were staged", staged)
	}
	gpu.CopyBuffer(mapped, 0, onDevice, 0, len(data))
	if gpu.ReadBuffer(onDevice, 0, data); !bytes.Equal(data, want) || !bytes.Equal(mapped.Mapped(), want) {
		t.Errorf("read %v and mapped %v, want %v", data, mapped.Mapped(), want)
	}
}

// GL_MIN_MAP_BUFFER_ALIGNMENT is at least 64, and a persistent map is the device's own memory.
func TestMappedMemoryIsAlignedForGL(t *testing.T) {
	_, gpu := discrete(t, mockgpu.NarrowAlignment)
	for range 4 {
		if address := uintptr(unsafe.Pointer(&newBuffer(t, gpu, 16, true).Mapped()[0])); address%64 != 0 {
			t.Errorf("a buffer is mapped at %#x", address)
		}
	}
}

func TestBufferPastMaxBufferSizeIsRefused(t *testing.T) {
	_, gpu := discrete(t)
	if _, err := gpu.NewBuffer(1<<30+1, false); !errors.Is(err, vulkan.ErrOutOfMemory) {
		t.Errorf("got %v", err)
	}
}

// fill makes buffers of a MiB until memory runs out. Each starts with its index.
func fill(t *testing.T, gpu *vulkan.Device) (buffers []*vulkan.Buffer) {
	gpu.WriteBuffer(newBuffer(t, gpu, 4, false), 0, []byte{1}) // so that staging memory exists
	for len(buffers) < 256 {
		b, err := gpu.NewBuffer(1<<20, false)
		if errors.Is(err, vulkan.ErrOutOfMemory) {
			return buffers
		} else if err != nil {
			t.Fatal(err)
		}
		gpu.WriteBuffer(b, 0, []byte{byte(len(buffers))})
		buffers = append(buffers, b)
	}
	t.Fatal("memory did not run out")
	return nil
}

func TestFullHeapSpillsAndThenRecovers(t *testing.T) {
	c, gpu := discrete(t, mockgpu.SmallHeaps)
	expectScene(c)
	buffers := fill(t, gpu)
	if len(buffers)<<20 < mockgpu.HeapSize*3/2 {
		t.Errorf("only %d MiB fit in two heaps of %d", len(buffers), mockgpu.HeapSize>>20)
	}
	for index, b := range buffers {
		var first [1]byte
		if gpu.ReadBuffer(b, 0, first[:]); int(first[0]) != index {
			t.Errorf("buffer %d starts with %d", index, first[0])
		}
		b.Release()
	}
	// What buffers held must serve an image now.
	if _, err := gpu.NewImage(vulkan.ImageDescription{Format: vk.FormatR8Unorm, Width: 4096, Height: 4096}); err != nil {
		t.Error(err)
	}
	expectScene(c)
}

// A heap with no room for a whole block must not get one allocation for each small buffer.
func TestNearlyFullHeapTakesFewAllocations(t *testing.T) {
	_, gpu := discrete(t, mockgpu.SmallHeaps)
	newBuffer(t, gpu, mockgpu.HeapSize-6<<20, false)
	for range 200 {
		newBuffer(t, gpu, 16<<10, false)
	}
	if count := gpu.Stats().Allocations; count > 8 {
		t.Errorf("%d allocations", count)
	}
}

func TestAllocationLimitIsOutOfMemory(t *testing.T) {
	c, gpu := discrete(t, mockgpu.FourAllocations)
	buffers := fill(t, gpu)
	if count := gpu.Stats().Allocations; count != 4 || len(buffers) < 8 {
		t.Errorf("%d buffers in %d allocations", len(buffers), count)
	}
	for _, b := range buffers {
		b.Release()
	}
	expectScene(c)
}

func TestEveryDepthFormatWorksWithEitherHalf(t *testing.T) {
	for _, quirk := range []string{mockgpu.NoDepth24, mockgpu.NoDepth32} {
		t.Run(quirk, func(t *testing.T) {
			c, _ := discrete(t, quirk)
			c.Program(`#version 300 es
				layout(location = 0) in vec4 position; void main() { gl_Position = position; }`, `#version 300 es
				precision mediump float; out vec4 color; void main() { color = vec4(1); }`)
			var framebuffer [1]uint32
			var renderbuffers [2]uint32
			c.GenFramebuffers(framebuffer[:])
			c.GenRenderbuffers(renderbuffers[:])
			c.BindFramebuffer(gl.FRAMEBUFFER, framebuffer[0])
			attach := func(renderbuffer uint32, point, format gl.Enum) {
				c.BindRenderbuffer(gl.RENDERBUFFER, renderbuffer)
				c.RenderbufferStorage(gl.RENDERBUFFER, format, size, size)
				c.FramebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, renderbuffer)
			}
			attach(renderbuffers[0], gl.COLOR_ATTACHMENT0, gl.RGBA8)
			c.Enable(gl.DEPTH_TEST)
			c.Enable(gl.STENCIL_TEST)
			c.StencilFunc(gl.EQUAL, 1, 0xff)
			for format, point := range map[gl.Enum]gl.Enum{
				gl.DEPTH_COMPONENT16: gl.DEPTH_ATTACHMENT, gl.DEPTH_COMPONENT24: gl.DEPTH_ATTACHMENT,
				gl.DEPTH_COMPONENT32F: gl.DEPTH_ATTACHMENT, gl.STENCIL_INDEX8: gl.STENCIL_ATTACHMENT,
				gl.DEPTH24_STENCIL8: gl.DEPTH_STENCIL_ATTACHMENT, gl.DEPTH32F_STENCIL8: gl.DEPTH_STENCIL_ATTACHMENT,
			} {
				c.FramebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_STENCIL_ATTACHMENT, gl.RENDERBUFFER, 0)
				attach(renderbuffers[1], point, format)
				// The quad, at depth 0.5, fails both tests and then passes both.
				for passes := range int32(2) {
					c.ClearDepthf(0.25 + float32(passes)/2)
					c.ClearStencil(passes)
					c.Clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT | gl.STENCIL_BUFFER_BIT)
					if c.DrawQuad(); int32(c.Pixel(0, 0)[0]) != 255*passes {
						t.Errorf("%v: the pixel is %v, want %d", format, c.Pixel(0, 0), 255*passes)
					}
				}
			}
		})
	}
}

func TestInvalidatedNewImageHidesOldContents(t *testing.T) {
	c, _ := discrete(t, mockgpu.Tiler)
	c.Clear(gl.COLOR_BUFFER_BIT)
	c.InvalidateFramebuffer(gl.FRAMEBUFFER, []gl.Enum{gl.COLOR})
	c.ExpectPixel(0, 0, [4]uint8{}, 0)
}

func TestPipelinesAreLoadedFromTheDiskCache(t *testing.T) {
	folder := t.TempDir()
	open := func(t *testing.T, quirks ...string) *gputest.Context {
		mockgpu.Use(t, quirks...)
		gpu, err := vulkan.Open(key.Key{}, vulkan.Options{CacheDir: folder, Validate: true, OnMessage: func(message string) { t.Error(message) }})
		if err != nil {
			t.Fatal(err)
		}
		device := door.NewDevice(gpu, nil)
		t.Cleanup(device.Close)
		return gputest.NewIn(t, device, frontend.Config{}, frontend.SurfaceConfig{Width: size, Height: size})
	}
	t.Run("absent", func(t *testing.T) {
		c := open(t, mockgpu.NoCompiler)
		drawScene(c, linkProgram(c), 200)
		if c.Finish(); !drainErrors(c)[gl.OUT_OF_MEMORY] {
			t.Error("a pipeline was built with neither a compiler nor a cache")
		}
	})
	t.Run("stored", func(t *testing.T) { expectScene(open(t)) })
	t.Run("loaded", func(t *testing.T) { expectScene(open(t, mockgpu.NoCompiler)) })
}
