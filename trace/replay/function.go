package replay

import (
	"strings"

	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/trace"
)

// playFunc replays one call. The context is nil for a call of the window system.
type playFunc func(p *player, c *frontend.Context, call *trace.Call)

// role is what the replayer must do around a function.
type role uint8

const (
	plain        role = iota
	drawing           // draws primitives
	clearing          // clears, with no regard to the viewport
	windowSystem      // needs no context
	ignored           // cannot change a picture
	unsupported
)

// function is how the calls of one name are replayed.
type function struct {
	play playFunc
	role role
}

// written holds the GL functions that need more than the generated code, which most of them wrap.
var written = map[string]playFunc{
	"glViewport":                     viewport,
	"glScissor":                      scissor,
	"glBlitFramebuffer":              blitFramebuffer,
	"glBlitNamedFramebuffer":         blitNamedFramebuffer,
	"glCopyImageSubData":             copyImageSubData,
	"glCopyImageSubDataNV":           copyImageSubData,
	"glObjectLabel":                  objectLabel,
	"glCreateShader":                 createShader,
	"glShaderSource":                 shaderSource,
	"glUseProgram":                   useProgram,
	"glBindProgramPipeline":          followsProgram(playBindProgramPipeline),
	"glActiveShaderProgram":          followsProgram(playActiveShaderProgram),
	"glGetProgramResourceName":       noteResourceName,
	"glGetSubroutineIndex":           noteSubroutineIndex,
	"glGetActiveSubroutineName":      noteSubroutineName,
	"glGetSubroutineUniformLocation": noteSubroutineLocation,
	"glUniformSubroutinesuiv":        uniformSubroutines,
	"glShaderStorageBlockBinding":    shaderStorageBlockBinding,
	"glGetQueryObjectiv":             intoQueryBuffer((*frontend.Context).GetQueryBufferObjectiv),
	"glGetQueryObjectuiv":            intoQueryBuffer((*frontend.Context).GetQueryBufferObjectuiv),
	"glGetQueryObjecti64v":           intoQueryBuffer((*frontend.Context).GetQueryBufferObjecti64v),
	"glGetQueryObjectui64v":          intoQueryBuffer((*frontend.Context).GetQueryBufferObjectui64v),
	"glLinkProgram":                  linkProgram,
	"glGetShaderiv":                  checkCompiled,
	"glGetProgramiv":                 checkLinked,
	"glCheckFramebufferStatus":       checkFramebuffer,
	"glGetAttribLocation":            checkAttribLocation,
	"glGetUniformLocation":           noteUniformLocation,
	"glGetUniformBlockIndex":         noteBlockIndex,
	"glGetActiveUniformBlockName":    noteBlockName,
	"glGetProgramResourceLocation":   noteResourceLocation,
	"glGetProgramResourceIndex":      noteResourceIndex,
	"glBindBufferBase":               bindBufferBase,
	"glBindBufferRange":              bindBufferRange,
	"glBindBuffersBase":              bindBuffersBase,
	"glBindBuffersRange":             bindBuffersRange,
	"glClientWaitSync":               clientWaitSync,
	"glGetSynciv":                    getSynciv,
	"glDeleteSync":                   deleteSync,
	"glArrayElement":                 arrayElement,
	"glCallList":                     runsLists(playCallList),
	"glCallLists":                    runsLists(playCallLists),
	"glEndList":                      endList,
	"glXUseXFont":                    useFont,
	"wglUseFontBitmapsA":             useFont,
	"wglUseFontBitmapsW":             useFont,
	"glBindVertexArrayAPPLE":         playBindVertexArray,
	"glGenVertexArraysAPPLE":         playGenVertexArrays,
	"glDeleteVertexArraysAPPLE":      playDeleteVertexArrays,
	"glFlush":                        showsFront(playFlush),
	"glFinish":                       showsFront(playFinish),
	"glGetError":                     excuseError,
}

// idlePrefixes start the names of functions that only answer the program, or talk to its debugger. They
// serve for those that have no row in the command table: the window systems', and those that glvk lacks.
var idlePrefixes = []string{
	"glGet", "glIs", "glAreTexturesResident", "glCheckNamedFramebufferStatus",
	"glDebugMessageCallback", "glObjectPtrLabel", "glLabelObject", "glStringMarker", "glInsertEventMarker",
	"glPushGroupMarker", "glPopGroupMarker",

	"eglGet", "eglQuery", "eglInitialize", "eglTerminate", "eglWait", "eglSwapInterval", "eglSurfaceAttrib",
	"eglSetDamageRegion", "eglCreateSync", "eglDestroySync", "eglClientWaitSync", "eglDebugMessageControl",
	"eglLabelObject", "eglPresentationTime", "eglSetBlobCacheFuncs", "eglSetSwapRectangle", "eglDupNativeFenceFD",
	"eglBindWaylandDisplay", "eglUnbindWaylandDisplay",

	"glXGet", "glXQuery", "glXChoose", "glXIsDirect", "glXWait", "glXSwapInterval", "glXSelectEvent",

	"wglGet", "wglQuery", "wglSwapInterval", "wglEnum", "wglDescribeLayerPlane",

	"CGLGet", "CGLDescribe", "CGLQuery", "CGLIsEnabled", "CGLEnable", "CGLDisable", "CGLErrorString", "CGLLockContext",
	"CGLUnlockContext", "CGLUpdateContext", "CGLSetOption", "CGLSetGlobalOption", "CGLSetParameter", "CGLSetVirtualScreen",
	"CGLSetSurface", "CGLSetFullScreen", "CGLClearDrawable", "CGLDestroyPixelFormat", "CGLRetainPixelFormat",
	"CGLReleasePixelFormat", "CGLDestroyRendererInfo",
}

// functionOf looks a function up by name the first time, and by number afterwards.
func (p *player) functionOf(call *trace.Call) *function {
	id := call.FunctionID()
	for len(p.functions) <= id {
		p.functions = append(p.functions, nil)
	}
	if p.functions[id] == nil {
		p.functions[id] = lookUp(call.Name())
	}
	return p.functions[id]
}

func lookUp(name string) *function {
	if usual, ok := aliases[name]; ok {
		name = usual
	}
	if play := windowSystemFunctions[name]; play != nil {
		return &function{play: play, role: windowSystem}
	}
	play := written[name]
	if play == nil {
		play = generated[name]
	}
	switch {
	case play != nil && roles[name] == ignored: // a query whose recorded answer is of use
		return &function{play: play}
	case play != nil, roles[name] == ignored:
		return &function{play: play, role: roles[name]}
	case startsWithAny(name, idlePrefixes...) && !strings.HasSuffix(name, "Image"): // an image may go to a buffer
		return &function{role: ignored}
	}
	return &function{role: unsupported}
}

func startsWithAny(name string, prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(name, prefix) {
			return true
		}
	}
	return false
}
