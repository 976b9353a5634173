package faults

import (
	"testing"
	"time"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
	"github.com/glvk/glvk/test/faults/internal/xwindow"
)

func TestWindowShowsTheFrontBuffer(t *testing.T) {
	for _, samples := range []int{0, 4} {
		window := xwindow.Open(t, 8, 8)
		device := gputest.OpenPrivate(t, gputest.Lavapipe)
		c := gputest.NewIn(t, device, frontend.Config{API: frontend.Core}, frontend.SurfaceConfig{Width: 8, Height: 8, Samples: samples})
		swapchain, err := door.Backend(device).NewSwapchain(window.Target())
		if err != nil {
			t.Fatal(err)
		}
		fill := func(buffer gl.Enum, red, green, blue float32) {
			c.DrawBuffer(buffer)
			c.ClearColor(red, green, blue, 1)
			c.Clear(gl.COLOR_BUFFER_BIT)
		}
		swap := func() {
			if err := door.Present(c.Surface, swapchain); err != nil {
				t.Fatal(err)
			}
		}
		expectShown := func(when string, want uint32) {
			// A frame reaches the window some time after it is presented.
			for deadline := time.Now().Add(20 * time.Second); window.Pixel(0, 0) != want; time.Sleep(time.Millisecond) {
				if time.Now().After(deadline) {
					t.Fatalf("%d samples, %s: the window shows %06x, want %06x", samples, when, window.Pixel(0, 0), want)
				}
			}
		}
		fill(gl.BACK, 1, 0, 0)
		swap()
		fill(gl.BACK, 0, 1, 0)
		c.ReadBuffer(gl.FRONT)
		c.ExpectPixel(0, 0, [4]uint8{255, 0, 0, 255}, 0)
		expectShown("after a swap", 0xff0000)

		fill(gl.FRONT, 0, 0, 1)
		c.Flush()
		expectShown("after a flush", 0x0000ff)
		c.ClearColor(1, 0, 1, 1)
		c.Clear(gl.COLOR_BUFFER_BIT)
		c.DrawBuffer(gl.BACK)
		c.Finish()
		expectShown("after leaving the front", 0xff00ff)

		swap()
		expectShown("after swapping the back that waited", 0x00ff00)
		c.ExpectPixel(0, 0, [4]uint8{0, 255, 0, 255}, 0)
		swapchain.Release()
	}
}
