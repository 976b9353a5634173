// Package glx is GLX 1.4. It draws through Vulkan, and sends the X server no request of GLX's own.
package glx

import (
	"errors"
	"fmt"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/driver/internal/platform/x11"
	"github.com/glvk/glvk/driver/internal/session"
	"github.com/glvk/glvk/driver/internal/stream"
)

type (
	call   = session.Call
	handle = session.Handle
)

// Functions holds every function that this package serves.
var Functions = session.Functions{
	"glXGetClientString":       func(_ *call, _ x11.Display, name int32) uintptr { return describe(name) },
	"glXQueryServerString":     func(_ *call, _ x11.Display, _, name int32) uintptr { return describe(name) },
	"glXQueryExtensionsString": func(*call) uintptr { return describe(extensions) },

	"glXChooseFBConfig":        chooseFBConfig,
	"glXChooseVisual":          chooseVisual,
	"glXGetFBConfigs":          getFBConfigs,
	"glXGetFBConfigAttrib":     getFBConfigAttrib,
	"glXGetConfig":             getConfig,
	"glXGetVisualFromFBConfig": getVisualFromFBConfig,

	"glXCreateContext":           createContext,
	"glXCreateNewContext":        createNewContext,
	"glXCreateContextAttribsARB": createContextAttribs,
	"glXDestroyContext":          destroyContext,
	"glXIsDirect":                isDirect,
	"glXQueryContext":            queryContext,
	"glXMakeCurrent":             makeCurrent,
	"glXMakeContextCurrent":      makeContextCurrent,
	"glXWaitGL":                  waitGL,
	"glXWaitX":                   func(c *call) { c.Thread.WaitForServer() },

	"glXCreateWindow":        createWindow,
	"glXDestroyWindow":       destroyDrawable(windowBit, badGLXWindow),
	"glXCreatePbuffer":       createPbuffer,
	"glXDestroyPbuffer":      destroyDrawable(pbufferBit, badPbuffer),
	"glXCreatePixmap":        createPixmap,
	"glXCreateGLXPixmap":     createGLXPixmap,
	"glXDestroyPixmap":       destroyDrawable(pixmapBit, badGLXPixmap),
	"glXDestroyGLXPixmap":    destroyDrawable(pixmapBit, badGLXPixmap),
	"glXQueryDrawable":       queryDrawable,
	"glXSelectEvent":         selectEvent,
	"glXGetSelectedEvent":    getSelectedEvent,
	"glXSwapBuffers":         swapBuffers,
	"glXSwapIntervalEXT":     swapIntervalEXT,
	"glXSwapIntervalMESA":    swapIntervalMESA,
	"glXSwapIntervalSGI":     swapIntervalSGI,
	"glXGetSwapIntervalMESA": getSwapIntervalMESA,

	"glXBindTexImageEXT":    bindTexImage,
	"glXReleaseTexImageEXT": releaseTexImage,

	"glXQueryRendererIntegerMESA":        queryRendererInteger,
	"glXQueryRendererStringMESA":         queryRendererString,
	"glXQueryCurrentRendererIntegerMESA": queryCurrentRendererInteger,
	"glXQueryCurrentRendererStringMESA":  queryCurrentRendererString,

	"glXCopyContext": copyContext,
	"glXUseXFont":    useXFont,
}

// requests holds the numbers in GLX's protocol of the functions that can fail, for the error's report.
var requests = map[string]int{
	"glXCreateContext": 3, "glXDestroyContext": 4, "glXMakeCurrent": 5, "glXIsDirect": 6, "glXCopyContext": 10,
	"glXSwapBuffers": 11, "glXCreateGLXPixmap": 13, "glXDestroyGLXPixmap": 15, "glXCreatePixmap": 22,
	"glXDestroyPixmap": 23, "glXCreateNewContext": 24, "glXMakeContextCurrent": 26, "glXCreatePbuffer": 27,
	"glXDestroyPbuffer": 28, "glXQueryDrawable": 29, "glXGetSelectedEvent": 29, "glXSelectEvent": 30,
	"glXCreateWindow": 31, "glXDestroyWindow": 32, "glXCreateContextAttribsARB": 34, "glXSwapIntervalEXT": 16,
	"glXBindTexImageEXT": 16, "glXReleaseTexImageEXT": 16,
}

const extensionList = "GLX_ARB_context_flush_control GLX_ARB_create_context GLX_ARB_create_context_no_error " +
	"GLX_ARB_create_context_profile GLX_ARB_create_context_robustness GLX_ARB_framebuffer_sRGB GLX_ARB_get_proc_address " +
	"GLX_ARB_multisample GLX_EXT_buffer_age GLX_EXT_create_context_es2_profile GLX_EXT_create_context_es_profile " +
	"GLX_EXT_framebuffer_sRGB GLX_EXT_no_config_context GLX_EXT_swap_control GLX_EXT_texture_from_pixmap " +
	"GLX_EXT_visual_info GLX_EXT_visual_rating GLX_MESA_query_renderer GLX_MESA_swap_control GLX_SGI_swap_control"

func describe(name int32) uintptr {
	switch name {
	case vendor:
		return stream.CString("glvk")
	case version:
		return stream.CString("1.4")
	case extensions:
		return stream.CString(extensionList)
	}
	return 0
}

// code is an X error: of the core protocol, or of GLX counting from firstOfGLX.
type code int

const (
	badValue  code = 2
	badWindow code = 3
	badPixmap code = 4
	badMatch  code = 8
	badAccess code = 10
	badAlloc  code = 11

	firstOfGLX   code = 256
	badContext        = firstOfGLX + 0
	badDrawable       = firstOfGLX + 2
	badGLXPixmap      = firstOfGLX + 3
	badFBConfig       = firstOfGLX + 9
	badPbuffer        = firstOfGLX + 10
	badGLXWindow      = firstOfGLX + 12
	badProfile        = firstOfGLX + 13
)

func (c code) Error() string {
	if c >= firstOfGLX {
		return fmt.Sprintf("GLX error %d", int(c-firstOfGLX))
	}
	return fmt.Sprintf("X error %d", int(c))
}

func (c code) because(format string, arguments ...any) error {
	return fmt.Errorf("%s (%w)", fmt.Sprintf(format, arguments...), c)
}

// XError is what the program's error handler must hear of a call. Request is 0 if there is nothing.
type XError struct {
	Request int
	// Code counts from the extension's first error if OfGLX is set.
	Code  int
	OfGLX bool
}

// Run runs one of Functions.
func Run(c *call) XError {
	err := c.Run(Functions)
	request, raises := requests[c.Name]
	if err == nil || !raises {
		return XError{}
	}
	result := badAlloc
	switch {
	case errors.As(err, &result):
	case errors.As(err, new(session.TooNewError)):
		result = badFBConfig
	case errors.Is(err, session.ErrProfile):
		result = badProfile
	case errors.Is(err, session.ErrVersion), errors.Is(err, session.ErrSharing), errors.Is(err, platform.ErrMismatch):
		result = badMatch
	case errors.Is(err, session.ErrBusy):
		result = badAccess
	case errors.Is(err, platform.ErrNoWindow):
		result = badWindow
	case errors.Is(err, platform.ErrNoPixmap):
		result = badPixmap
	}
	return XError{Request: request, Code: int(result % firstOfGLX), OfGLX: result >= firstOfGLX}
}

// display is what GLX keeps for one of the program's displays.
type display struct {
	connection *x11.Connection
	screens    map[int]*screen
	drawables  map[x11.ID]*drawable
}

var displays = map[*x11.Connection]*display{}

func open(c *call, native x11.Display) (*display, error) {
	for connection, d := range displays {
		if connection.Closed() {
			d.close()
			delete(displays, connection)
		}
	}
	if err := session.Open(); err != nil {
		return nil, err
	}
	if native == 0 {
		return nil, badValue.because("the display is null")
	}
	opened, err := c.Connect(x11.OpenXlib, uintptr(native))
	if err != nil {
		session.Log().Error(err.Error())
		return nil, err
	}
	connection := opened.(*x11.Connection)
	if displays[connection] == nil {
		displays[connection] = &display{connection, map[int]*screen{}, map[x11.ID]*drawable{}}
	}
	return displays[connection], nil
}

func (d *display) close() {
	for _, drawable := range d.drawables {
		drawable.Destroy()
	}
	for _, context := range contexts {
		if context.display == d {
			context.Destroy()
		}
	}
}
