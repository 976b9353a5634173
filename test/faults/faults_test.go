package faults

import (
	"math"
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// Each of the scene's allocations fails in turn, alone and with all that follow it.
func TestFailedAllocationIsOutOfMemoryAndNoMore(t *testing.T) {
	for _, device := range []gputest.Device{gputest.Lavapipe, gputest.Fallbacks} {
		t.Run(device.String(), func(t *testing.T) {
			c := private(t, device)
			gpu := door.Backend(c.Device())
			kept := linkProgram(c)
			for _, count := range []int{1, math.MaxInt32} {
				failures := 0
				for after := range 24 {
					program := linkProgram(c)
					gpu.Inject(vulkan.FaultAllocation, after, count)
					drawScene(c, program, 100)
					var pixel [4]uint8
					c.ReadPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(pixel[:]))
					c.Finish()
					gpu.Inject(vulkan.FaultAllocation, 0, 0)
					// Other errors may follow from the first: a framebuffer with no storage is incomplete.
					if errors := drainErrors(c); errors[gl.OUT_OF_MEMORY] {
						failures++
					} else if len(errors) > 0 || pixel[0] != 100 {
						t.Errorf("%d failures after %d allocations: errors %v and pixel %v, with no GL_OUT_OF_MEMORY", count, after, errors, pixel)
					}
					c.DeleteProgram(program)

					drawScene(c, kept, 200)
					c.ExpectPixel(0, 0, [4]uint8{200, 0, 0, 255}, 1)
					c.ExpectError(gl.NO_ERROR)
				}
				if failures < 6 || failures == 24 {
					t.Errorf("%d of 24 runs failed: the sweep does not span the scene's allocations", failures)
				}
			}
		})
	}
}

func TestImpossibleSizesLeaveTheContextUsable(t *testing.T) {
	c := private(t, gputest.Lavapipe)
	names := make([]uint32, 1)
	c.GenBuffers(names)
	c.BindBuffer(gl.ARRAY_BUFFER, names[0])
	c.BufferData(gl.ARRAY_BUFFER, 1<<45, nil, gl.STATIC_DRAW)
	c.ExpectError(gl.OUT_OF_MEMORY)
	c.GenTextures(names)
	c.BindTexture(gl.TEXTURE_2D_ARRAY, names[0])
	side := c.Integer(gl.MAX_TEXTURE_SIZE)
	c.TexStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA32F, side, side, c.Integer(gl.MAX_ARRAY_TEXTURE_LAYERS))
	c.ExpectError(gl.OUT_OF_MEMORY)

	drawScene(c, linkProgram(c), 200)
	c.ExpectPixel(0, 0, [4]uint8{200, 0, 0, 255}, 1)
}

// KHR_robustness: after a reset, fences are signaled and query results available, so that no loop spins.
func TestLostDeviceIsAReset(t *testing.T) {
	for _, device := range gputest.Devices(frontend.ES3) {
		t.Run(device.String(), func(t *testing.T) {
			c := private(t, device)
			program := linkProgram(c)
			drawScene(c, program, 100)
			if status := c.GetGraphicsResetStatus(); status != gl.NO_ERROR {
				t.Errorf("status before the loss: %v", status)
			}
			door.Backend(c.Device()).Inject(vulkan.FaultDeviceLost, 0, 1)
			query := make([]uint32, 1)
			c.GenQueries(query)
			c.BeginQuery(gl.ANY_SAMPLES_PASSED, query[0])
			c.Clear(gl.COLOR_BUFFER_BIT)
			c.EndQuery(gl.ANY_SAMPLES_PASSED)
			fence := c.FenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)
			c.Finish()

			if errors := drainErrors(c); !errors[gl.CONTEXT_LOST] {
				t.Errorf("errors %v lack GL_CONTEXT_LOST", errors)
			}
			if status := c.GetGraphicsResetStatus(); status != gl.UNKNOWN_CONTEXT_RESET {
				t.Errorf("status after the loss: %v", status)
			}
			if result := c.ClientWaitSync(fence, 0, math.MaxUint64); result == gl.TIMEOUT_EXPIRED {
				t.Errorf("waiting for a fence: %v", result)
			}
			available := make([]uint32, 1)
			if c.GetQueryObjectuiv(query[0], gl.QUERY_RESULT_AVAILABLE, available); available[0] == 0 {
				t.Error("the query is not available")
			}
			for range 50 {
				drawScene(c, program, 100)
				c.ReadPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(make([]byte, 4)))
			}
			drainErrors(c)
		})
	}
}
