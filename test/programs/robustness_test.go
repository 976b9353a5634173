package programs

import (
	"testing"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// loseDevice makes the next submission fail, and submits.
func loseDevice(p painter) {
	door.Backend(p.Device()).Inject(vulkan.FaultDeviceLost, 0, 1)
	p.paint(red, 0)
	door.Backend(p.Device()).Finish()
}

// drainErrors is the loop that programs write, cut short in case it would not end.
func drainErrors(c *gputest.Context) (codes []gl.Enum) {
	for code := c.GetError(); code != gl.NO_ERROR && len(codes) < 10; code = c.GetError() {
		codes = append(codes, code)
	}
	return codes
}

func TestLossReachesEveryContextAndErrorLoopsEnd(t *testing.T) {
	device := gputest.OpenPrivate(t, gputest.Lavapipe)
	c := gputest.NewIn(t, device, frontend.Config{LoseOnReset: true}, onePixel)
	untold := gputest.NewIn(t, device, frontend.Config{}, onePixel)
	p := newPainter(c)
	expect(t, "the status before", c.GetGraphicsResetStatus(), gl.NO_ERROR)
	c.DepthFunc(gl.KEEP)
	loseDevice(p)

	expectAll(t, "the errors from before and after", drainErrors(c), gl.INVALID_ENUM, gl.CONTEXT_LOST)
	c.DepthFunc(gl.LESS)
	expectAll(t, "the errors of a setter", drainErrors(c), gl.CONTEXT_LOST)
	c.DepthFunc(gl.KEEP)
	expectAll(t, "the errors of a misused setter", drainErrors(c), gl.CONTEXT_LOST)
	for range 2 {
		p.paint(red, 0)
		expect(t, "the error of a draw", c.GetError(), gl.CONTEXT_LOST)
	}
	for range 2 {
		c.ExpectError(gl.CONTEXT_LOST) // Err has no pause.
	}
	expect(t, "the status", c.GetGraphicsResetStatus(), gl.UNKNOWN_CONTEXT_RESET)
	expect(t, "the status once the reset is over", c.GetGraphicsResetStatus(), gl.NO_ERROR)

	expectAll(t, "the other context's errors", drainErrors(untold), gl.CONTEXT_LOST)
	expect(t, "the status without notification", untold.GetGraphicsResetStatus(), gl.NO_ERROR)
}

// KHR_robustness: the two polls ignore their other parameters, report completion, and still fail.
func TestPollsEndAfterALoss(t *testing.T) {
	c := gputest.NewIn(t, gputest.OpenPrivate(t, gputest.Lavapipe), frontend.Config{LoseOnReset: true}, onePixel)
	p := newPainter(c)
	ended, _ := measure(c, gl.ANY_SAMPLES_PASSED, func() { p.paint(red, 0) })
	active := generate(c.GenQueries)
	c.BeginQuery(gl.ANY_SAMPLES_PASSED, active)
	fence := c.FenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0)
	loseDevice(p)
	c.GetError()

	for _, sync := range []frontend.Sync{fence, 99} {
		status := []int32{0}
		c.GetSynciv(sync, gl.SYNC_STATUS, status)
		expect(t, "a fence's status", status[0], gl.SIGNALED)
		expect(t, "its error", c.GetError(), gl.CONTEXT_LOST)
	}
	for _, query := range []uint32{ended, active, 99} {
		value := []uint32{7}
		c.GetQueryObjectuiv(query, gl.QUERY_RESULT, value)
		expect(t, "what a result leaves in memory", value[0], 7)
		c.GetError()
		c.GetQueryObjectuiv(query, gl.QUERY_RESULT_AVAILABLE, value)
		expect(t, "a result's availability", value[0], gl.TRUE)
		expect(t, "its error", c.GetError(), gl.CONTEXT_LOST)
	}
}
