package replay

import (
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
)

// Programs for GLX 1.2 name a configuration by its X visual.

// visualID reads a recorded pointer to an XVisualInfo.
func visualID(info trace.Value) uint64 { return info.Index(0).Index(1).Uint() }

// glXChooseVisual reads a list in which some attributes have no value. Unless it has GLX_DOUBLEBUFFER, only
// single-buffered visuals match.
func glXChooseVisual(p *player, _ *frontend.Context, call *trace.Call) {
	const useGL, rgba, stereo = 1, 4, 6
	id, list := visualID(call.Result()), call.Arg(2)
	if id == 0 {
		return
	}
	known := p.visuals[id]
	known.single = true
	for i := 0; i < list.Len(); i++ {
		switch key := list.Index(i).Int(); key {
		case useGL, rgba, stereo:
		case glxDoubleBuffer:
			known.single = false
		case glxSamples:
			i++
			known.samples = max(known.samples, int(list.Index(i).Int()))
		default:
			i++
		}
	}
	remember(p.visuals, id, known)
}

func glXGetConfig(p *player, _ *frontend.Context, call *trace.Call) {
	id, answer := visualID(call.Arg(1)), call.Arg(3)
	if known := p.visuals[id]; call.Result().Int() == 0 && answer.Len() == 1 && known.note(call.Arg(2).Int(), answer.Index(0).Int()) {
		remember(p.visuals, id, known)
	}
}

func glXGetVisualFromFBConfig(p *player, _ *frontend.Context, call *trace.Call) {
	if known, ok := p.configs[call.Arg(1).Uint()]; ok {
		remember(p.visuals, visualID(call.Result()), known)
	}
}
