package egl

import (
	"fmt"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/driver/internal/session"
	"github.com/glvk/glvk/driver/internal/stream"
)

// native is an EGLDisplay: the start of struct display in driver/icd/egl.c. libglvnd passes no other.
type native struct {
	address  uintptr
	platform uint32
	screen   int32
	label    uintptr
}

// display is an initialized display.
type display struct {
	connection platform.Display // nil where there are no windows
	configs    []*config
	surfaces   session.Handles[surface]
	contexts   session.Handles[context]
	fences     session.Handles[fence]
	images     session.Handles[session.Image]
	labels     map[handle]uintptr
}

var displays = map[*native]*display{}

func (n *native) initialized() (*display, error) {
	if d := displays[n]; d != nil {
		return d, nil
	}
	return nil, notInitialized
}

// Platforms has the connector of each EGL platform that has windows. driver/core sets it.
var Platforms map[uint32]platform.Connector

func (n *native) connect(c *call) (platform.Display, error) {
	connector := Platforms[n.platform]
	if connector == nil {
		return nil, nil
	}
	connection, err := c.Connect(connector, n.address)
	if err != nil && n.platform == PlatformDefault {
		session.Log().Info(fmt.Sprintf("the default display has no windows: %v", err))
		return nil, nil
	}
	return connection, err
}

func initialize(c *call, n *native, major, minor *int32) error {
	// A new display may have the address of one that closed.
	if d := displays[n]; d != nil && d.connection != nil && d.connection.Closed() {
		d.close()
		delete(displays, n)
	}
	if displays[n] == nil {
		d, err := openDisplay(c, n)
		if err != nil {
			return notInitialized.because("%v", err)
		}
		displays[n] = d
	}
	if major != nil {
		*major = 1
	}
	if minor != nil {
		*minor = 5
	}
	return nil
}

func openDisplay(c *call, n *native) (*display, error) {
	if err := n.openDevice(); err != nil {
		return nil, err
	}
	connection, err := n.connect(c)
	if err != nil {
		session.Log().Warn(err.Error())
		return nil, err
	}
	d := &display{
		connection: connection,
		surfaces:   session.Handles[surface]{}, contexts: session.Handles[context]{}, fences: session.Handles[fence]{},
		images: session.Handles[session.Image]{}, labels: map[handle]uintptr{},
	}
	var visuals []platform.Visual
	if connection != nil {
		if visuals, err = connection.Visuals(int(n.screen)); err != nil {
			d.close()
			return nil, err
		}
	}
	d.configs = makeConfigs(visuals, connection != nil && connection.HasPixmaps())
	return d, nil
}

func (d *display) close() {
	for _, s := range d.surfaces {
		s.Destroy()
	}
	for _, i := range d.images {
		i.Destroy()
	}
	for _, f := range d.fences {
		f.close()
	}
	for _, c := range d.contexts {
		c.Destroy()
	}
	if d.connection != nil && !d.connection.Watched() {
		session.Disconnect(d.connection)
	}
}

func terminate(_ *call, n *native) error {
	if d := displays[n]; d != nil {
		d.close()
		delete(displays, n)
	}
	return nil
}

const displayExtensions = "EGL_EXT_buffer_age EGL_EXT_create_context_robustness EGL_EXT_swap_buffers_with_damage " +
	"EGL_KHR_context_flush_control EGL_KHR_create_context EGL_KHR_create_context_no_error EGL_KHR_fence_sync " +
	"EGL_KHR_get_all_proc_addresses EGL_KHR_gl_colorspace EGL_KHR_gl_renderbuffer_image EGL_KHR_gl_texture_2D_image " +
	"EGL_KHR_gl_texture_cubemap_image EGL_KHR_image_base EGL_KHR_no_config_context EGL_KHR_surfaceless_context " +
	"EGL_KHR_swap_buffers_with_damage EGL_KHR_wait_sync EGL_MESA_configless_context EGL_MESA_query_driver"

func (n *native) extensions() string {
	names := displayExtensions
	if n.platform == PlatformWayland {
		names += " EGL_EXT_present_opaque"
	}
	if session.SupportsDmaBufs() {
		names += dmaBufExtensions
	}
	if session.SupportsNativeFences() {
		names += " EGL_ANDROID_native_fence_sync"
	}
	return names
}

func queryString(_ *call, n *native, name int32) (uintptr, error) {
	if _, err := n.initialized(); err != nil {
		return 0, err
	}
	switch name {
	case vendor:
		return stream.CString("glvk"), nil
	case version:
		return stream.CString("1.5 glvk"), nil
	case extensions:
		return stream.CString(n.extensions()), nil
	case clientAPIs:
		return stream.CString("OpenGL OpenGL_ES"), nil
	}
	return 0, badParameter.because("there is no string %#x", name)
}

func getDisplayDriverName(_ *call, n *native) (uintptr, error) {
	_, err := n.initialized()
	return stream.CString("glvk"), err
}

// getDisplayDriverConfig returns the driver's options in the form of Mesa's, for the program to free. There are none.
func getDisplayDriverConfig(_ *call, n *native) (uintptr, error) {
	if _, err := n.initialized(); err != nil {
		return 0, err
	}
	return session.NewText(`<?xml version="1.0" standalone="yes"?>` + "\n<driinfo/>\n"), nil
}
