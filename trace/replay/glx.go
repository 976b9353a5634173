package replay

import (
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
)

// The attributes of GLX that matter to a replay.
const (
	glxDoubleBuffer  = 5
	glxMajorVersion  = 0x2091
	glxMinorVersion  = 0x2092
	glxSRGBCapable   = 0x20B2
	glxPbufferHeight = 0x8040
	glxPbufferWidth  = 0x8041
	glxProfileMask   = 0x9126
	glxSamples       = 100001
)

var glxFunctions = map[string]playFunc{
	"glXChooseVisual":                glXChooseVisual,
	"glXGetConfig":                   glXGetConfig,
	"glXGetVisualFromFBConfig":       glXGetVisualFromFBConfig,
	"glXChooseFBConfig":              glXChooseFBConfig,
	"glXGetFBConfigAttrib":           getConfigAttrib,
	"glXCreateContext":               glXCreateContext,
	"glXCreateNewContext":            glXCreateNewContext,
	"glXCreateContextWithConfigSGIX": glXCreateNewContext,
	"glXCreateContextAttribsARB":     glXCreateContextAttribs,
	"glXDestroyContext":              destroyContext,
	"glXCreateWindow":                glXCreateWindow,
	"glXCreatePixmap":                glXCreateWindow,
	"glXCreateGLXPixmap":             glXCreateWindow,
	"glXCreatePbuffer":               glXCreatePbuffer,
	"glXDestroyWindow":               destroyDrawable,
	"glXDestroyPixmap":               destroyDrawable,
	"glXDestroyGLXPixmap":            destroyDrawable,
	"glXDestroyPbuffer":              destroyDrawable,
	"glXMakeCurrent":                 glXMakeCurrent,
	"glXMakeContextCurrent":          glXMakeContextCurrent,
	"glXMakeCurrentReadSGI":          glXMakeContextCurrent,
	"glXSwapBuffers":                 swapBuffers,
	"glXSwapBuffersMscOML":           swapBuffers,
}

func glXChooseFBConfig(p *player, _ *frontend.Context, call *trace.Call) {
	p.noteChosen(call.Arg(2), call.Result(), glxSamples)
	if attribute(call.Arg(2), glxDoubleBuffer, 1) == 0 {
		for i := range call.Result().Len() {
			p.noteConfig(call.Result().Index(i), glxDoubleBuffer, 0)
		}
	}
}

func glXCreateContext(p *player, _ *frontend.Context, call *trace.Call) {
	p.createForWindows(call, p.visuals[visualID(call.Arg(1))], call.Arg(2), frontend.Compatibility)
}

func glXCreateNewContext(p *player, _ *frontend.Context, call *trace.Call) {
	p.createForWindows(call, p.configs[call.Arg(1).Uint()], call.Arg(3), frontend.Compatibility)
}

func glXCreateContextAttribs(p *player, _ *frontend.Context, call *trace.Call) {
	p.createForWindows(call, p.configs[call.Arg(1).Uint()], call.Arg(2), p.requestedAPI(call.Arg(4)))
}

// requestedAPI reads the attributes of a new context, which are the same in GLX and WGL.
func (p *player) requestedAPI(attributes trace.Value) frontend.API {
	profile, major := attribute(attributes, glxProfileMask, coreProfileBit), attribute(attributes, glxMajorVersion, 1)
	if profile&esProfileBit != 0 {
		return p.esAPI(major)
	}
	return desktopAPI(major, attribute(attributes, glxMinorVersion, 0), profile&coreProfileBit != 0)
}

func glXCreateWindow(p *player, _ *frontend.Context, call *trace.Call) {
	p.addDrawable(call, call.Result().Uint(), &drawable{config: p.configs[call.Arg(1).Uint()], desktop: true})
}

func glXCreatePbuffer(p *player, _ *frontend.Context, call *trace.Call) {
	size := sizeIn(call.Arg(2), glxPbufferWidth, glxPbufferHeight)
	d := &drawable{config: p.configs[call.Arg(1).Uint()], desktop: true, size: size, fixed: true}
	d.single = false // Nothing shows a pbuffer, so a flush ends no frame.
	p.addDrawable(call, call.Result().Uint(), d)
}

func glXMakeCurrent(p *player, _ *frontend.Context, call *trace.Call) {
	p.makeCurrent(call, call.Arg(1), call.Arg(1), call.Arg(2), frontend.Compatibility)
}

func glXMakeContextCurrent(p *player, _ *frontend.Context, call *trace.Call) {
	p.makeCurrent(call, call.Arg(1), call.Arg(2), call.Arg(3), frontend.Compatibility)
}
