package faults

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/internal/testkit/mockgpu"
	"github.com/glvk/glvk/test/faults/internal/xwindow"
)

// presenter shows frames whose bottom half is black and whose top half has a new red each time.
type presenter struct {
	*gputest.Context
	t         *testing.T
	window    *xwindow.Window
	swapchain *vulkan.Swapchain
	red       uint32
}

func newPresenter(t *testing.T, device gputest.Device) *presenter {
	p := &presenter{t: t, window: xwindow.Open(t, 32, 32), Context: private(t, device)}
	var err error
	if p.swapchain, err = door.Backend(p.Device()).NewSwapchain(p.window.Target()); err != nil {
		t.Fatal(err)
	}
	return p
}

func (p *presenter) present() error {
	p.red += 3
	p.Disable(gl.SCISSOR_TEST)
	p.ClearColor(0, 0, 0, 1)
	p.Clear(gl.COLOR_BUFFER_BIT)
	p.Enable(gl.SCISSOR_TEST)
	p.Scissor(0, size/2, size, size/2)
	p.ClearColor(float32(p.red)/255, 0, 0, 1)
	p.Clear(gl.COLOR_BUFFER_BIT)
	return door.Present(p.Surface, p.swapchain)
}

// expectShown presents a frame and looks for it in a window of the given size.
func (p *presenter) expectShown(when string, width, height int) {
	p.t.Helper()
	if w, h := p.swapchain.Size(); w != width || h != height {
		p.t.Fatalf("%s: the size is %dx%d, want %dx%d", when, w, h, width, height)
	}
	if err := p.present(); err != nil {
		p.t.Fatalf("%s: %v", when, err)
	}
	// Presenting may change how the surface is stored, which GL must not show.
	p.ExpectPixel(0, size-1, [4]uint8{uint8(p.red), 0, 0, 255}, 0)
	// A frame reaches the window some time after Present returns.
	for deadline := time.Now().Add(20 * time.Second); p.window.Pixel(width-1, 0) != p.red<<16 || p.window.Pixel(width-1, height-1) != 0; {
		if time.Sleep(time.Millisecond); time.Now().After(deadline) {
			p.t.Fatalf("%s: the corners are %06x and %06x, want %02x0000 and black", when, p.window.Pixel(width-1, 0), p.window.Pixel(width-1, height-1), p.red)
		}
	}
}

func TestSwapchainFollowsItsWindow(t *testing.T) {
	for _, device := range gputest.Devices(frontend.ES3) {
		t.Run(device.String(), func(t *testing.T) {
			p := newPresenter(t, device)
			p.expectShown("at first", 32, 32)
			p.window.Resize(size, size)
			p.expectShown("at the surface's size", size, size)
			p.window.Resize(100, 60)
			p.expectShown("grown", 100, 60)
			p.swapchain.SetInterval(0)
			p.window.Resize(10, 8)
			p.expectShown("shrunk", 10, 8)

			p.window.Hide()
			for range 8 {
				if err := p.present(); err != nil {
					t.Fatalf("minimized: %v", err)
				}
			}
			p.window.Show()
			p.expectShown("restored", 10, 8)
		})
	}
}

func TestOutOfDateSwapchainIsRebuilt(t *testing.T) {
	p := newPresenter(t, gputest.Lavapipe)
	gpu := door.Backend(p.Device())
	for after := range 2 {
		gpu.Finish()
		gpu.Inject(vulkan.FaultOutOfDate, after, 1)
		p.expectShown("outdated once", 32, 32)
		p.expectShown("the frame after", 32, 32)
	}
	gpu.Inject(vulkan.FaultOutOfDate, 0, 1000)
	if err := p.present(); err != nil {
		t.Errorf("always outdated: %v", err)
	}
	gpu.Inject(vulkan.FaultOutOfDate, 0, 0)
	p.expectShown("settled", 32, 32)
}

func TestPresentReportsFaults(t *testing.T) {
	p := newPresenter(t, gputest.Lavapipe)
	gpu := door.Backend(p.Device())
	p.expectShown("at first", 32, 32)
	for after := range 3 {
		p.swapchain.SetInterval(after % 2)
		gpu.Inject(vulkan.FaultAllocation, after, 1000)
		if err := p.present(); !errors.Is(err, vulkan.ErrOutOfMemory) {
			t.Errorf("rebuilding with %d allocations: %v", after, err)
		}
		gpu.Inject(vulkan.FaultAllocation, 0, 0)
		drainErrors(p.Context)
		p.expectShown("with memory again", 32, 32)
	}
	p.window.Destroy()
	if w, h := p.swapchain.Size(); w != 0 || h != 0 {
		t.Errorf("a window that is gone has the size %dx%d", w, h)
	}
	if err := p.present(); !errors.Is(err, vulkan.ErrSurfaceLost) {
		t.Errorf("presenting to a window that is gone: %v", err)
	}
}

// A program that never asks for the size learns from the driver, which may be some frames behind.
func TestPresentAloneFindsTheWindowGone(t *testing.T) {
	p := newPresenter(t, gputest.Lavapipe)
	p.expectShown("at first", 32, 32)
	p.window.Destroy()
	var err error
	for frame := 0; frame < 100 && err == nil; frame++ {
		err = p.present()
	}
	if !errors.Is(err, vulkan.ErrSurfaceLost) {
		t.Errorf("got %v", err)
	}
}

func TestPresentOnALostDevice(t *testing.T) {
	p := newPresenter(t, gputest.Lavapipe)
	p.expectShown("at first", 32, 32)
	door.Backend(p.Device()).Inject(vulkan.FaultDeviceLost, 0, 1)
	if err := errors.Join(p.present(), p.present()); !errors.Is(err, vulkan.ErrDeviceLost) {
		t.Errorf("got %v", err)
	}
	drainErrors(p.Context)
}

func TestWindowWithNoImageDropsFrames(t *testing.T) {
	mockgpu.Use(t)
	mockgpu.SetWindow(t, mockgpu.Minimized)
	p := newPresenter(t, gputest.Lavapipe)
	// The first round has no swapchain yet, and the others have one.
	for _, state := range []string{mockgpu.Minimized, mockgpu.Minimized, mockgpu.Stalled} {
		mockgpu.SetWindow(t, state)
		shown := p.window.Pixel(0, 0)
		for range 4 {
			if err := p.present(); err != nil {
				t.Fatalf("%s: %v", state, err)
			}
		}
		p.ExpectPixel(0, size-1, [4]uint8{uint8(p.red), 0, 0, 255}, 0)
		if now := p.window.Pixel(0, 0); now != shown {
			t.Errorf("%s: the window went from %06x to %06x", state, shown, now)
		}
		if w, h := p.swapchain.Size(); state == mockgpu.Minimized && (w != 0 || h != 0) {
			t.Errorf("a minimized window has the size %dx%d", w, h)
		}
		mockgpu.SetWindow(t, mockgpu.Normal)
		p.expectShown("no longer "+state, 32, 32)
	}
}

func TestIntervalZeroFallsBackToFIFO(t *testing.T) {
	mockgpu.Use(t, mockgpu.FIFOOnly)
	p := newPresenter(t, gputest.Lavapipe)
	p.swapchain.SetInterval(0)
	p.expectShown("with FIFO only", 32, 32)
}

func TestSemaphoresWaitForTheirImages(t *testing.T) {
	mockgpu.Use(t, mockgpu.RotateImages)
	p := newPresenter(t, gputest.Lavapipe)
	for range 12 {
		if err := p.present(); err != nil {
			t.Fatal(err)
		}
	}
	p.expectShown("after every image had its turns", 32, 32)
}

func TestQueueThatCannotPresentIsReported(t *testing.T) {
	window := xwindow.Open(t, 32, 32)
	c, gpu := discrete(t, mockgpu.NoPresent)
	if _, err := gpu.NewSwapchain(window.Target()); err == nil || !strings.Contains(err.Error(), "cannot present") {
		t.Errorf("got %v", err)
	}
	expectScene(c)
}
