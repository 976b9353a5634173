package main

import (
	"github.com/glvk/glvk/driver/internal/egl"
	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/driver/internal/platform/wayland"
	"github.com/glvk/glvk/driver/internal/platform/x11"
)

// These are the window systems that EGL can use. driver/icd/egl.c advertises them.
func init() {
	egl.Platforms = map[uint32]platform.Connector{
		egl.PlatformDefault: x11.OpenXlib,
		egl.PlatformX11:     x11.OpenXlib,
		egl.PlatformWayland: wayland.Open,
		egl.PlatformXCB:     x11.OpenXCB,
	}
}
