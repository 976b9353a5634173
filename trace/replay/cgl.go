package replay

import (
	"slices"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
)

// A CGL trace does not show its windows, so each context has one of its own, under the same handle.
var cglFunctions = map[string]playFunc{
	"CGLChoosePixelFormat": cglChoosePixelFormat,
	"CGLCreateContext":     cglCreateContext,
	"CGLRetainContext":     cglRetainContext,
	"CGLReleaseContext":    cglReleaseContext,
	"CGLDestroyContext":    cglReleaseContext,
	"CGLSetCurrentContext": cglSetCurrentContext,
	"CGLFlushDrawable":     swapFirstArgument,
	"glSwapAPPLE":          terminateFrame,
}

const (
	cglTripleBuffer  = 3
	cglDoubleBuffer  = 5
	cglSamples       = 56
	cglProfile       = 99
	cglLegacyProfile = 0x1000
)

// cglValued lists the attributes of a pixel format that a value follows.
var cglValued = []int64{7, 8, 11, 12, 13, 14, 55, cglSamples, 70, 84, cglProfile, 128}

func cglChoosePixelFormat(p *player, _ *frontend.Context, call *trace.Call) {
	known, list := config{single: true}, call.Arg(0)
	for i := 0; i < list.Len(); i++ {
		key := list.Index(i).Int()
		if slices.Contains(cglValued, key) {
			i++
		}
		switch value := list.Index(i).Int(); key {
		case cglDoubleBuffer, cglTripleBuffer:
			known.single = false
		case cglSamples:
			known.samples = int(value)
		case cglProfile:
			known.core = value > cglLegacyProfile
		}
	}
	remember(p.configs, call.Arg(1).Index(0).Uint(), known)
}

func cglCreateContext(p *player, _ *frontend.Context, call *trace.Call) {
	if call.Result().Uint() != 0 { // an error code
		return
	}
	format, handle, api := p.configs[call.Arg(0).Uint()], call.Arg(2).Index(0).Uint(), frontend.Compatibility
	if format.core {
		api = frontend.Core
	}
	p.createContext(call, handle, call.Arg(1), api)
	p.addDrawable(call, handle, &drawable{config: format, desktop: true})
}

func cglRetainContext(p *player, _ *frontend.Context, call *trace.Call) {
	if c := p.contexts[call.Arg(0).Uint()]; c != nil {
		c.retained++
	}
}

func cglReleaseContext(p *player, _ *frontend.Context, call *trace.Call) {
	handle := call.Arg(0).Uint()
	if c := p.contexts[handle]; c != nil && c.retained > 0 {
		c.retained--
		return
	}
	p.destroyContext(handle)
	p.destroyDrawable(handle)
}

func cglSetCurrentContext(p *player, _ *frontend.Context, call *trace.Call) {
	if handle := call.Arg(0); call.Result().Uint() == 0 {
		p.switchContext(call, handle, handle, handle, frontend.Compatibility)
	}
}
