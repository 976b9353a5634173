package replay

import (
	"image"
	"maps"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
)

// The bits of a profile mask.
const (
	coreProfileBit = 1
	esProfileBit   = 4
)

// maxConfigs bounds what is remembered of configurations. A driver has a few hundred.
const maxConfigs = 1 << 16

// windowSystemFunctions holds the functions that need no current context.
var windowSystemFunctions = joined(eglFunctions, glxFunctions, wglFunctions, cglFunctions, map[string]playFunc{
	"memcpy":                   memcpy,
	"glFrameTerminatorGREMEDY": terminateFrame,
})

func joined(tables ...map[string]playFunc) map[string]playFunc {
	all := map[string]playFunc{}
	for _, table := range tables {
		maps.Copy(all, table)
	}
	return all
}

func destroyContext(p *player, _ *frontend.Context, call *trace.Call) {
	p.destroyContext(call.Arg(1).Uint())
}

func destroyDrawable(p *player, _ *frontend.Context, call *trace.Call) {
	p.destroyDrawable(call.Arg(1).Uint())
}

func swapBuffers(p *player, _ *frontend.Context, call *trace.Call) {
	p.swap(call, p.drawableOf(call, call.Arg(1).Uint()))
}

// terminateFrame is how a program with no swap marks its frames for a debugger.
func terminateFrame(p *player, _ *frontend.Context, call *trace.Call) {
	if p.context != nil {
		p.swap(call, p.context.draw)
	}
}

// note takes in an attribute, and reports whether it matters.
func (c *config) note(key, value int64) bool {
	switch key {
	case eglSamples, glxSamples, wglSamples:
		c.samples = int(value)
	case glxSRGBCapable, wglSRGBCapable:
		c.linear = value == 0
	case glxDoubleBuffer, wglDoubleBuffer:
		c.single = value == 0
	default:
		return false
	}
	return true
}

func remember(all map[uint64]config, key uint64, known config) {
	if len(all) < maxConfigs {
		all[key] = known
	}
}

func (p *player) noteConfig(handle trace.Value, key, value int64) {
	if known := p.configs[handle.Uint()]; known.note(key, value) {
		remember(p.configs, handle.Uint(), known)
	}
}

func getConfigAttrib(p *player, _ *frontend.Context, call *trace.Call) {
	if answer := call.Arg(3); answer.Len() == 1 {
		p.noteConfig(call.Arg(1), call.Arg(2).Int(), answer.Index(0).Int())
	}
}

// noteChosen notes that the chosen configurations have at least the samples that were asked for.
func (p *player) noteChosen(attributes, chosen trace.Value, key int64) {
	samples := attribute(attributes, key, 0)
	for i := range chosen.Len() {
		if samples > int64(p.configs[chosen.Index(i).Uint()].samples) {
			p.noteConfig(chosen.Index(i), key, samples)
		}
	}
}

// esAPI gives ES 3 wherever it can, as the driver that recorded the trace probably did.
func (p *player) esAPI(major int64) frontend.API {
	if major == 1 {
		return frontend.ES1
	}
	if major < 3 && !p.device.Supports(frontend.ES3) {
		return frontend.ES2
	}
	return frontend.ES3
}

func sizeIn(attributes trace.Value, width, height int64) image.Point {
	return image.Pt(int(attribute(attributes, width, 0)), int(attribute(attributes, height, 0)))
}

// createForWindows also notes the configuration, which is that of the unknown windows that the context draws to.
func (p *player) createForWindows(call *trace.Call, config config, share trace.Value, api frontend.API) {
	p.createContext(call, call.Result().Uint(), share, api)
	if c := p.contexts[call.Result().Uint()]; c != nil {
		c.window.config = config
	}
}
