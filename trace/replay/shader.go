package replay

import (
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
)

// createShader fails for a stage that the context lacks, without which the program may still link.
func createShader(p *player, c *frontend.Context, call *trace.Call) {
	playCreateShader(p, c, call)
	if err := c.Err(); err != nil && call.Result().Uint() != 0 {
		p.problems.add(call, serious, err.Error())
	}
}
