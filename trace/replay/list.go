package replay

import (
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/trace"
)

// Display lists keep their recorded names. GL lets a program choose any, and a list may hold a glListBase
// and offsets from it, which no mapping made in advance could follow.

// runsLists wraps glCallList and glCallLists, which may draw and may change the program.
func runsLists(play playFunc) playFunc {
	return func(p *player, c *frontend.Context, call *trace.Call) {
		p.prepareRendering(call, drawing)
		if play(p, c, call); !door.OnlyCompiles(c) {
			p.followProgram()
		}
	}
}

// endList drops the program of a glUseProgram that was only compiled. Until then it stood for the list's own
// uniforms.
func endList(p *player, c *frontend.Context, call *trace.Call) {
	playEndList(p, c, call)
	p.followProgram()
}

// useFont can only check. The glyphs are in a trace only if the window system's library made its lists through the
// public functions, and then those calls have come before.
func useFont(p *player, c *frontend.Context, call *trace.Call) {
	if c.API() == frontend.Compatibility && intArg(call, 2) > 0 && !c.IsList(uint32(call.Arg(3).Uint())) {
		p.problems.add(call, warning, "apitrace has not recorded the font's glyphs, so its text is left out")
	}
}
