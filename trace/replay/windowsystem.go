package replay

import (
	"image"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
)

// The attributes and values of EGL and GLX that matter to a replay.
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

	glxDoubleBuffer  = 5
	glxMajorVersion  = 0x2091
	glxMinorVersion  = 0x2092
	glxSRGBCapable   = 0x20B2
	glxPbufferHeight = 0x8040
	glxPbufferWidth  = 0x8041
	glxProfileMask   = 0x9126
	glxSamples       = 100001

	coreProfileBit = 1
	esProfileBit   = 4
)

// maxConfigs bounds what is remembered of configurations. A driver has a few hundred.
const maxConfigs = 1 << 16

// windowSystemFunctions holds the functions that need no current context.
var windowSystemFunctions = map[string]playFunc{
	"memcpy":                   memcpy,
	"glFrameTerminatorGREMEDY": terminateFrame,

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
	case eglSamples, glxSamples:
		c.samples = int(value)
	case glxSRGBCapable:
		c.linear = value == 0
	case glxDoubleBuffer:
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

func sizeIn(attributes trace.Value, width, height int64) image.Point {
	return image.Pt(int(attribute(attributes, width, 0)), int(attribute(attributes, height, 0)))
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

func glXChooseFBConfig(p *player, _ *frontend.Context, call *trace.Call) {
	p.noteChosen(call.Arg(2), call.Result(), glxSamples)
	if attribute(call.Arg(2), glxDoubleBuffer, 1) == 0 {
		for i := range call.Result().Len() {
			p.noteConfig(call.Result().Index(i), glxDoubleBuffer, 0)
		}
	}
}

// createGLXContext also notes the configuration, which is that of the X windows that the context draws to.
func (p *player) createGLXContext(call *trace.Call, config config, share trace.Value, api frontend.API) {
	p.createContext(call, call.Result().Uint(), share, api)
	if c := p.contexts[call.Result().Uint()]; c != nil {
		c.window.config = config
	}
}

func glXCreateContext(p *player, _ *frontend.Context, call *trace.Call) {
	p.createGLXContext(call, p.visuals[visualID(call.Arg(1))], call.Arg(2), frontend.Compatibility)
}

func glXCreateNewContext(p *player, _ *frontend.Context, call *trace.Call) {
	p.createGLXContext(call, p.configs[call.Arg(1).Uint()], call.Arg(3), frontend.Compatibility)
}

func glXCreateContextAttribs(p *player, _ *frontend.Context, call *trace.Call) {
	attributes := call.Arg(4)
	profile := attribute(attributes, glxProfileMask, coreProfileBit)
	api := desktopAPI(attribute(attributes, glxMajorVersion, 1), attribute(attributes, glxMinorVersion, 0), profile&coreProfileBit != 0)
	if profile&esProfileBit != 0 {
		api = p.esAPI(attribute(attributes, glxMajorVersion, 1))
	}
	p.createGLXContext(call, p.configs[call.Arg(1).Uint()], call.Arg(2), api)
}

func glXCreateWindow(p *player, _ *frontend.Context, call *trace.Call) {
	p.addDrawable(call, call.Result().Uint(), &drawable{config: p.configs[call.Arg(1).Uint()], glx: true})
}

func glXCreatePbuffer(p *player, _ *frontend.Context, call *trace.Call) {
	size := sizeIn(call.Arg(2), glxPbufferWidth, glxPbufferHeight)
	d := &drawable{config: p.configs[call.Arg(1).Uint()], glx: true, size: size, fixed: true}
	d.single = false // Nothing shows a pbuffer, so a flush ends no frame.
	p.addDrawable(call, call.Result().Uint(), d)
}

func glXMakeCurrent(p *player, _ *frontend.Context, call *trace.Call) {
	p.makeCurrent(call, call.Arg(1), call.Arg(1), call.Arg(2), frontend.Compatibility)
}

func glXMakeContextCurrent(p *player, _ *frontend.Context, call *trace.Call) {
	p.makeCurrent(call, call.Arg(1), call.Arg(2), call.Arg(3), frontend.Compatibility)
}
