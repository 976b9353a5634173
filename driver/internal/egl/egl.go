// Package egl is EGL 1.5 from eglInitialize on. The vendor library has what comes before, and libglvnd
// answers the questions about what is current.
package egl

import (
	"errors"
	"fmt"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/driver/internal/session"
)

type (
	call   = session.Call
	handle = session.Handle
)

// Functions holds every function that this package serves.
var Functions = session.Functions{
	"eglInitialize":  initialize,
	"eglTerminate":   terminate,
	"eglQueryString": queryString,

	"eglGetDisplayDriverName":   getDisplayDriverName,
	"eglGetDisplayDriverConfig": getDisplayDriverConfig,
	"eglLabelObjectKHR":         labelObject,

	"eglQueryDevicesEXT":       queryDevices,
	"eglQueryDeviceAttribEXT":  queryDeviceAttrib,
	"eglQueryDeviceStringEXT":  queryDeviceString,
	"eglQueryDisplayAttribEXT": queryDisplayAttrib,

	"eglGetConfigs":      getConfigs,
	"eglChooseConfig":    chooseConfig,
	"eglGetConfigAttrib": getConfigAttrib,

	"eglCreateWindowSurface":            createNativeSurface[int32](windowBit),
	"eglCreatePlatformWindowSurface":    createPlatformSurface[int](windowBit),
	"eglCreatePlatformWindowSurfaceEXT": createPlatformSurface[int32](windowBit),
	"eglCreatePixmapSurface":            createNativeSurface[int32](pixmapBit),
	"eglCreatePlatformPixmapSurface":    createPlatformSurface[int](pixmapBit),
	"eglCreatePlatformPixmapSurfaceEXT": createPlatformSurface[int32](pixmapBit),
	"eglCopyBuffers":                    copyBuffers,
	"eglCreatePbufferSurface":           createPbufferSurface,
	"eglDestroySurface":                 destroySurface,
	"eglQuerySurface":                   querySurface,
	"eglSurfaceAttrib":                  surfaceAttrib,
	"eglSwapBuffers":                    swapBuffers,
	"eglSwapBuffersWithDamageEXT":       swapBuffersWithDamage,
	"eglSwapBuffersWithDamageKHR":       swapBuffersWithDamage,
	"eglSwapInterval":                   swapInterval,

	"eglCreateContext":  createContext,
	"eglDestroyContext": destroyContext,
	"eglMakeCurrent":    makeCurrent,
	"eglQueryContext":   queryContext,
	"eglReleaseThread":  releaseThread,
	"eglWaitClient":     waitClient,
	"eglWaitGL":         waitClient,
	"eglWaitNative":     waitNative,

	"eglCreateSync":        createSync,
	"eglCreateSyncKHR":     createSyncKHR,
	"eglDestroySync":       destroySync,
	"eglDestroySyncKHR":    destroySync,
	"eglClientWaitSync":    clientWaitSync,
	"eglClientWaitSyncKHR": clientWaitSync,
	"eglWaitSync":          waitSync,
	"eglWaitSyncKHR":       waitSync,
	"eglGetSyncAttrib":     getSyncAttrib[int],
	"eglGetSyncAttribKHR":  getSyncAttrib[int32],

	"eglCreatePbufferFromClientBuffer": createPbufferFromClientBuffer,
	"eglBindTexImage":                  bindTexImage,
	"eglReleaseTexImage":               releaseTexImage,

	"eglCreateImage":     createImage[int],
	"eglCreateImageKHR":  createImage[int32],
	"eglDestroyImage":    destroyImage,
	"eglDestroyImageKHR": destroyImage,

	"eglQueryDmaBufFormatsEXT":      queryDmaBufFormats,
	"eglQueryDmaBufModifiersEXT":    queryDmaBufModifiers,
	"eglExportDMABUFImageQueryMESA": exportDmaBufQuery,
	"eglExportDMABUFImageMESA":      exportDmaBuf,
	"eglDupNativeFenceFDANDROID":    dupNativeFence,
}

// code is an error of EGL.
type code int32

const (
	success code = 0x3000 + iota
	notInitialized
	badAccess
	badAlloc
	badAttribute
	badConfig
	badContext
	badCurrentSurface
	badDisplay
	badMatch
	badNativePixmap
	badNativeWindow
	badParameter
	badSurface
	contextLost

	badDevice code = 0x322B
)

func (c code) Error() string {
	if c == badDevice {
		return "EGL_BAD_DEVICE_EXT"
	}
	return "EGL_" + [...]string{
		"SUCCESS", "NOT_INITIALIZED", "BAD_ACCESS", "BAD_ALLOC", "BAD_ATTRIBUTE", "BAD_CONFIG", "BAD_CONTEXT",
		"BAD_CURRENT_SURFACE", "BAD_DISPLAY", "BAD_MATCH", "BAD_NATIVE_PIXMAP", "BAD_NATIVE_WINDOW",
		"BAD_PARAMETER", "BAD_SURFACE", "CONTEXT_LOST",
	}[c-success]
}

func (c code) because(format string, arguments ...any) error {
	return fmt.Errorf("%s (%w)", fmt.Sprintf(format, arguments...), c)
}

func (c code) attribute(name, value int) error {
	return c.because("attribute %#x cannot be %#x here", name, value)
}

// Outcome is how a call ended.
type Outcome struct {
	// Code is for eglGetError. The rest is for the debug callback, if that is not EGL_SUCCESS.
	Code    int32
	Message string
	// Label is that of the call's primary object, unless that is the thread.
	Label    uintptr
	OfThread bool
}

// Run runs one of Functions.
func Run(c *call) Outcome {
	err := c.Run(Functions)
	if err == nil {
		return Outcome{Code: int32(success)}
	}
	outcome := Outcome{Code: int32(codeOf(err)), Message: err.Error()}
	session.Locked(func() { outcome.Label, outcome.OfThread = primaryLabel(c) })
	return outcome
}

func codeOf(err error) code {
	result := badAlloc
	switch {
	case errors.As(err, &result):
	case errors.Is(err, session.ErrVersion), errors.Is(err, session.ErrProfile),
		errors.Is(err, session.ErrSharing), errors.Is(err, platform.ErrMismatch):
		result = badMatch
	case errors.Is(err, session.ErrBusy), errors.Is(err, session.ErrOtherDevice):
		result = badAccess
	case errors.Is(err, platform.ErrNoWindow):
		result = badNativeWindow
	case errors.Is(err, platform.ErrNoPixmap):
		result = badNativePixmap
	case errors.Is(err, session.ErrDeviceLost):
		result = contextLost
	}
	return result
}

// answer stores the result of a query.
func answer[T int32 | int](out *T, value int) error {
	if out == nil {
		return badParameter.because("there is nowhere to put the answer")
	}
	*out = T(value)
	return nil
}
