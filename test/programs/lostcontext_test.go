package programs

import (
	"testing"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/testkit/gputest"
)

// KHR_robustness: after a reset, commands fail, have no side effects and do not write through their pointers.
func TestALostContextRefusesEveryCommand(t *testing.T) {
	c := gputest.NewIn(t, gputest.OpenPrivate(t, gputest.Lavapipe), frontend.Config{LoseOnReset: true}, onePixel)
	loseDevice(newPainter(c))
	c.GetGraphicsResetStatus()
	expect(t, "the first error", c.GetError(), gl.CONTEXT_LOST)
	state, names := []int32{7}, []uint32{7}
	for name, call := range map[string]func(){
		"a setter":        func() { c.DepthFunc(gl.LESS) },
		"a current value": func() { c.VertexAttrib1f(1, 0) },
		"a getter":        func() { c.GetIntegerv(gl.DEPTH_FUNC, state) },
		"a generator":     func() { c.GenBuffers(names) },
	} {
		// Straight after GL_CONTEXT_LOST, only a call that fails gives another.
		call()
		expect(t, "the error of "+name, c.GetError(), gl.CONTEXT_LOST)
	}
	if state[0] != 7 || names[0] != 7 {
		t.Errorf("the calls wrote %d and %d", state[0], names[0])
	}
}
