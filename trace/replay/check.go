package replay

import (
	"errors"
	"fmt"

	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/trace"
)

// The recorded program's queries are not replayed, but some of their answers say what must hold here too.

// noteError reports a GL error. The recorded program may have had the same one, so only an error that
// loses a draw or a clear counts against the replay.
func (p *player) noteError(call *trace.Call, err error, losesPixels bool) {
	var glError *frontend.Error
	if !errors.As(err, &glError) || glError.Code == gl.CONTEXT_LOST {
		p.fail(call, err)
		return
	}
	weight := warning
	if losesPixels || glError.Code == gl.OUT_OF_MEMORY {
		weight = serious
	}
	problem := p.problems.add(call, weight, err.Error())
	if p.context.unread == nil {
		p.context.unread, p.context.unreadCode = problem, glError.Code
	}
}

// excuseError withdraws a GL error that the recorded program read as well.
func excuseError(p *player, _ *frontend.Context, call *trace.Call) {
	if unread := p.context.unread; unread != nil && enum(call.Result()) == p.context.unreadCode {
		unread.Count--
	}
	p.context.unread = nil
}

// answeredTrue reports whether a call of glGetShaderiv's form asked for a status and got true.
func answeredTrue(call *trace.Call, status frontend.Enum) bool {
	return enum(call.Arg(1)) == status && call.Arg(2).Index(0).Uint() != 0
}

func checkCompiled(p *player, c *frontend.Context, call *trace.Call) {
	if !answeredTrue(call, gl.COMPILE_STATUS) {
		return
	}
	shader, status := p.context.name(programs, call.Arg(0)), scratch[int32](p, 1)
	if c.GetShaderiv(shader, gl.COMPILE_STATUS, status) == 1 && status[0] == 0 {
		log, _ := c.GetShaderInfoLog(shader)
		p.problems.add(call, serious, "a shader that compiled when recorded does not compile: "+log)
	}
}

func checkLinked(p *player, c *frontend.Context, call *trace.Call) {
	if !answeredTrue(call, gl.LINK_STATUS) {
		return
	}
	program, status := p.context.name(programs, call.Arg(0)), scratch[int32](p, 1)
	if c.GetProgramiv(program, gl.LINK_STATUS, status) == 1 && status[0] == 0 {
		log, _ := c.GetProgramInfoLog(program)
		p.problems.add(call, serious, "a program that linked when recorded does not link: "+log)
	}
}

// checkAttribLocation finds nothing in what apitrace records today, because it pins each attribute
// with a fake glBindAttribLocation.
func checkAttribLocation(p *player, c *frontend.Context, call *trace.Call) {
	recorded, name := int32(call.Result().Int()), string(call.Arg(1).Bytes())
	if recorded < 0 {
		return
	}
	if ours := c.GetAttribLocation(p.context.name(programs, call.Arg(0)), name); ours >= 0 && ours != recorded {
		p.problems.add(call, serious, fmt.Sprintf("attribute %s is at location %d, and was at %d when recorded", name, ours, recorded))
	}
}

func checkFramebuffer(p *player, c *frontend.Context, call *trace.Call) {
	if enum(call.Result()) != gl.FRAMEBUFFER_COMPLETE {
		return
	}
	if status := c.CheckFramebufferStatus(enum(call.Arg(0))); status != gl.FRAMEBUFFER_COMPLETE {
		p.problems.add(call, warning, fmt.Sprintf("a framebuffer that was complete when recorded is %v", status))
	}
}
