package frontend

import (
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/inspect"
)

// emulated tells the log and the debug output, once, of something that costs more than it could, and `glvk explain` each
// time. The fix is what the program can do, in the imperative. After the first time it costs a lookup in a map.
func (c *context) emulated(problem, fix string) {
	if observer := c.errors.observer; observer != nil {
		observer(inspect.Notice{Kind: inspect.Emulated, Problem: problem, Fix: fix})
	} else if c.firstTime(problem) {
		c.device.log.Info(problem + "; " + fix)
		c.debugMessage(gl.DEBUG_TYPE_PERFORMANCE, gl.DEBUG_SEVERITY_MEDIUM, 0, problem+"; "+fix)
	}
}
