package replay

import (
	"image"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
)

// The attributes of WGL that matter to a replay.
const (
	wglDoubleBuffer = 0x2011
	wglSamples      = 0x2042
	wglSRGBCapable  = 0x20A9
)

// A window is known by its device context, and a configuration by its pixel format's number.
var wglFunctions = map[string]playFunc{
	"wglChoosePixelFormat":         wglChoosePixelFormat,
	"wglDescribePixelFormat":       wglDescribePixelFormat,
	"wglChoosePixelFormatARB":      wglChoosePixelFormatARB,
	"wglChoosePixelFormatEXT":      wglChoosePixelFormatARB,
	"wglGetPixelFormatAttribivARB": wglGetPixelFormatAttribs,
	"wglGetPixelFormatAttribivEXT": wglGetPixelFormatAttribs,
	"wglSetPixelFormat":            wglSetPixelFormat,
	"wglCreateContext":             wglCreateContext,
	"wglCreateLayerContext":        wglCreateContext,
	"wglCreateContextAttribsARB":   wglCreateContextAttribs,
	"wglShareLists":                wglShareLists,
	"wglDeleteContext":             wglDeleteContext,
	"wglCreatePbufferARB":          wglCreatePbuffer,
	"wglGetPbufferDCARB":           wglGetPbufferDC,
	"wglReleasePbufferDCARB":       destroyDrawable,
	"wglDestroyPbufferARB":         wglDestroyPbuffer,
	"wglMakeCurrent":               wglMakeCurrent,
	"wglMakeContextCurrentARB":     wglMakeContextCurrent,
	"wglMakeContextCurrentEXT":     wglMakeContextCurrent,
	"wglSwapBuffers":               swapFirstArgument,
	"wglSwapLayerBuffers":          swapFirstArgument,
	"wglSwapBuffersMscOML":         swapFirstArgument,
}

func swapFirstArgument(p *player, _ *frontend.Context, call *trace.Call) {
	p.swap(call, p.drawableOf(call, call.Arg(0).Uint()))
}

// noteDescriptor reads a recorded pointer to a PIXELFORMATDESCRIPTOR.
func (p *player) noteDescriptor(format, descriptor trace.Value) {
	const flagsMember, doubleBufferFlag = 2, 1
	if flags := descriptor.Index(0).Index(flagsMember); flags.Kind() != trace.Missing {
		p.noteConfig(format, wglDoubleBuffer, flags.Int()&doubleBufferFlag)
	}
}

func wglChoosePixelFormat(p *player, _ *frontend.Context, call *trace.Call) {
	p.noteDescriptor(call.Result(), call.Arg(1))
}

func wglDescribePixelFormat(p *player, _ *frontend.Context, call *trace.Call) {
	if call.Result().Uint() != 0 {
		p.noteDescriptor(call.Arg(1), call.Arg(3))
	}
}

func wglChoosePixelFormatARB(p *player, _ *frontend.Context, call *trace.Call) {
	p.noteChosen(call.Arg(1), call.Arg(4), wglSamples)
}

func wglGetPixelFormatAttribs(p *player, _ *frontend.Context, call *trace.Call) {
	names, answers := call.Arg(4), call.Arg(5)
	for i := 0; call.Result().Uint() != 0 && i < min(names.Len(), answers.Len()); i++ {
		p.noteConfig(call.Arg(1), names.Index(i).Int(), answers.Index(i).Int())
	}
}

func wglSetPixelFormat(p *player, _ *frontend.Context, call *trace.Call) {
	if call.Result().Uint() != 0 {
		p.addDrawable(call, call.Arg(0).Uint(), &drawable{config: p.configs[call.Arg(1).Uint()], desktop: true})
	}
}

func (p *player) configOf(deviceContext trace.Value) config {
	if d := p.drawables[deviceContext.Uint()]; d != nil {
		return d.config
	}
	return config{}
}

func wglCreateContext(p *player, _ *frontend.Context, call *trace.Call) {
	p.createForWindows(call, p.configOf(call.Arg(0)), trace.Value{}, frontend.Compatibility)
}

func wglCreateContextAttribs(p *player, _ *frontend.Context, call *trace.Call) {
	p.createForWindows(call, p.configOf(call.Arg(0)), call.Arg(1), p.requestedAPI(call.Arg(2)))
}

// wglShareLists makes the second context again, since sharing is fixed when one is made. WGL allows the call
// only while that context has no objects.
func wglShareLists(p *player, _ *frontend.Context, call *trace.Call) {
	handle := call.Arg(1).Uint()
	old, source := p.contexts[handle], p.contexts[call.Arg(0).Uint()]
	if call.Result().Uint() == 0 || old == nil || source == nil || old.group == source.group {
		return
	}
	p.createContext(call, handle, call.Arg(0), old.gl.API())
	fresh := p.contexts[handle]
	if fresh == old {
		return
	}
	fresh.window.config = old.window.config
	for thread, c := range p.current {
		if c == old {
			fresh.users++
			fresh.setDrawables(old.draw, old.read)
			p.current[thread] = fresh
			p.releaseContext(old)
		}
	}
	p.switchThread(p.thread)
}

func wglDeleteContext(p *player, _ *frontend.Context, call *trace.Call) {
	handle := call.Arg(0).Uint()
	if p.context != nil && p.context == p.contexts[handle] {
		p.releaseCurrent()
	}
	p.destroyContext(handle)
}

func wglCreatePbuffer(p *player, _ *frontend.Context, call *trace.Call) {
	d := &drawable{config: p.configs[call.Arg(1).Uint()], desktop: true, size: image.Pt(intArg(call, 2), intArg(call, 3)), fixed: true}
	d.single = false // Nothing shows a pbuffer, so a flush ends no frame.
	p.addDrawable(call, call.Result().Uint(), d)
}

// wglGetPbufferDC gives a pbuffer a second handle.
func wglGetPbufferDC(p *player, _ *frontend.Context, call *trace.Call) {
	if d, handle := p.drawables[call.Arg(0).Uint()], call.Result().Uint(); d != nil && d != p.drawables[handle] {
		p.addDrawable(call, handle, d)
	}
}

func wglDestroyPbuffer(p *player, _ *frontend.Context, call *trace.Call) {
	p.destroyDrawable(call.Arg(0).Uint())
}

func wglMakeCurrent(p *player, _ *frontend.Context, call *trace.Call) {
	p.makeCurrent(call, call.Arg(0), call.Arg(0), call.Arg(1), frontend.Compatibility)
}

func wglMakeContextCurrent(p *player, _ *frontend.Context, call *trace.Call) {
	p.makeCurrent(call, call.Arg(0), call.Arg(1), call.Arg(2), frontend.Compatibility)
}
