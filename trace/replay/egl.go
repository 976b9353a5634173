package replay

import (
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
)

// The attributes and values of EGL that matter to a replay.
const (
	eglSamples        = 0x3031
	eglHeight         = 0x3056
	eglWidth          = 0x3057
	eglColorspaceSRGB = 0x3089
	eglMajorVersion   = 0x3098
	eglColorspace     = 0x309D
	eglOpenGLAPI      = 0x30A2
	eglMinorVersion   = 0x30FB
	eglProfileMask    = 0x30FD
)

var eglFunctions = map[string]playFunc{
	"eglBindAPI":                        eglBindAPI,
	"eglChooseConfig":                   eglChooseConfig,
	"eglGetConfigAttrib":                getConfigAttrib,
	"eglCreateContext":                  eglCreateContext,
	"eglDestroyContext":                 destroyContext,
	"eglCreateWindowSurface":            eglCreateWindowSurface,
	"eglCreatePlatformWindowSurface":    eglCreateWindowSurface,
	"eglCreatePlatformWindowSurfaceEXT": eglCreateWindowSurface,
	"eglCreatePixmapSurface":            eglCreateWindowSurface,
	"eglCreatePbufferSurface":           eglCreatePbufferSurface,
	"eglDestroySurface":                 destroyDrawable,
	"eglMakeCurrent":                    eglMakeCurrent,
	"eglReleaseThread":                  eglReleaseThread,
	"eglSwapBuffers":                    swapBuffers,
	"eglSwapBuffersWithDamageEXT":       swapBuffers,
	"eglSwapBuffersWithDamageKHR":       swapBuffers,
}

func eglChooseConfig(p *player, _ *frontend.Context, call *trace.Call) {
	p.noteChosen(call.Arg(1), call.Arg(2), eglSamples)
}

func eglBindAPI(p *player, _ *frontend.Context, call *trace.Call) {
	switch {
	case call.Result().Uint() == 0:
	case call.Arg(0).Int() == eglOpenGLAPI:
		p.desktopThreads[p.thread] = true
	default:
		delete(p.desktopThreads, p.thread)
	}
}

func (p *player) eglAPI(attributes trace.Value, defaultES int64) frontend.API {
	if !p.desktopThreads[p.thread] {
		return p.esAPI(attribute(attributes, eglMajorVersion, defaultES))
	}
	core := attribute(attributes, eglProfileMask, coreProfileBit)&coreProfileBit != 0
	return desktopAPI(attribute(attributes, eglMajorVersion, 1), attribute(attributes, eglMinorVersion, 0), core)
}

func eglCreateContext(p *player, _ *frontend.Context, call *trace.Call) {
	p.createContext(call, call.Result().Uint(), call.Arg(2), p.eglAPI(call.Arg(3), 1))
}

func (p *player) eglDrawable(config, attributes trace.Value) *drawable {
	return &drawable{config: p.configs[config.Uint()], srgb: attribute(attributes, eglColorspace, 0) == eglColorspaceSRGB}
}

func eglCreateWindowSurface(p *player, _ *frontend.Context, call *trace.Call) {
	p.addDrawable(call, call.Result().Uint(), p.eglDrawable(call.Arg(1), call.Arg(3)))
}

func eglCreatePbufferSurface(p *player, _ *frontend.Context, call *trace.Call) {
	d := p.eglDrawable(call.Arg(1), call.Arg(2))
	d.size, d.fixed = sizeIn(call.Arg(2), eglWidth, eglHeight), true
	p.addDrawable(call, call.Result().Uint(), d)
}

func eglMakeCurrent(p *player, _ *frontend.Context, call *trace.Call) {
	// This API is for a context that the trace does not create, which is far more likely to have shaders than not.
	p.makeCurrent(call, call.Arg(1), call.Arg(2), call.Arg(3), p.eglAPI(trace.Value{}, 2))
}

func eglReleaseThread(p *player, _ *frontend.Context, _ *trace.Call) {
	delete(p.desktopThreads, p.thread)
	p.releaseCurrent()
}
