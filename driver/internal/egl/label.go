package egl

import (
	"strings"
	"unsafe"
)

// labelObject is eglLabelObjectKHR for a display's objects. The vendor library labels threads and displays.
func labelObject(_ *call, n *native, kind uint32, h handle, label uintptr) error {
	if kind < objectContext || kind > objectSync {
		return badParameter.because("%#x is no object of type %#x", h, kind)
	}
	d, err := n.initialized()
	if err != nil {
		return err
	}
	exists := kind == objectContext && d.contexts[h] != nil || kind == objectSurface && d.surfaces[h] != nil ||
		kind == objectImage && d.images[h] != nil || kind == objectSync && d.fences[h] != nil
	if !exists {
		return badParameter.because("%#x is no object of type %#x", h, kind)
	}
	d.labels[h] = label
	return nil
}

// primaryLabel returns the label of what KHR_debug calls a function's primary object.
func primaryLabel(c *call) (label uintptr, ofThread bool) {
	var object handle
	switch name := strings.TrimSuffix(strings.TrimSuffix(c.Name, "KHR"), "EXT"); name {
	case "eglQueryDevices", "eglQueryDeviceAttrib", "eglQueryDeviceString", "eglReleaseThread", "eglWaitNative", "eglWaitClient", "eglWaitGL":
		return 0, true
	case "eglMakeCurrent":
		object = handle(c.Arguments[3])
	case "eglDestroyContext", "eglQueryContext", "eglDestroySurface", "eglQuerySurface", "eglSurfaceAttrib", "eglSwapBuffers",
		"eglSwapBuffersWithDamage", "eglCopyBuffers", "eglBindTexImage", "eglReleaseTexImage", "eglDestroyImage",
		"eglDestroySync", "eglClientWaitSync", "eglWaitSync", "eglGetSyncAttrib":
		object = handle(c.Arguments[1])
	case "eglSwapInterval": // it fails only if there is no current surface
	default:
		return displayOf(c).label, false
	}
	if d := displays[displayOf(c)]; d != nil {
		return d.labels[object], false
	}
	return 0, false
}

func displayOf(c *call) *native { return *(**native)(unsafe.Pointer(&c.Arguments[0])) }
