package glx

import (
	"fmt"
	"runtime/debug"
	"unsafe"

	"github.com/glvk/glvk/driver/internal/platform/x11"
	"github.com/glvk/glvk/driver/internal/session"
	"github.com/glvk/glvk/driver/internal/stream"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/vk"
)

// checkRenderer accepts only the first of a screen: the open device.
func checkRenderer(c *call, native x11.Display, screen, renderer int32) error {
	d, err := open(c, native)
	if err == nil && (renderer != 0 || !d.connection.HasScreen(int(screen))) {
		return badValue.because("screen %d has no renderer %d", screen, renderer)
	}
	return err
}

func checkCurrentRenderer(c *call) error {
	if c.Thread.Context == nil {
		return badContext.because("no context is current")
	}
	return nil
}

func queryRendererInteger(c *call, native x11.Display, screen, renderer, name int32, out *uint32) error {
	if err := checkRenderer(c, native, screen, renderer); err != nil {
		return err
	}
	return rendererInteger(name, out)
}

func queryCurrentRendererInteger(c *call, name int32, out *uint32) error {
	if err := checkCurrentRenderer(c); err != nil {
		return err
	}
	return rendererInteger(name, out)
}

func queryRendererString(c *call, native x11.Display, screen, renderer, name int32) (uintptr, error) {
	if err := checkRenderer(c, native, screen, renderer); err != nil {
		return 0, err
	}
	return rendererString(name)
}

func queryCurrentRendererString(c *call, name int32) (uintptr, error) {
	if err := checkCurrentRenderer(c); err != nil {
		return 0, err
	}
	return rendererString(name)
}

// rendererString gives what GL_VENDOR and GL_RENDERER would.
func rendererString(name int32) (uintptr, error) {
	switch name {
	case rendererVendorID:
		return stream.CString("glvk"), nil
	case rendererDeviceID:
		return stream.CString(fmt.Sprintf("glvk (%s)", session.Device().Name)), nil
	}
	return 0, badValue.because("a renderer has no string %#x", name)
}

func rendererInteger(name int32, out *uint32) error {
	device := session.Device()
	software := device.Type == vk.PhysicalDeviceTypeCPU
	values := map[int32][]int{
		rendererVendorID:             {int(device.VendorID)},
		rendererDeviceID:             {int(device.DeviceID)},
		rendererVersion:              ownVersion(),
		rendererAccelerated:          {session.Bit(!software)},
		rendererVideoMemory:          {int(device.Memory >> 20)},
		rendererUnifiedMemory:        {session.Bit(software || device.Type == vk.PhysicalDeviceTypeIntegratedGPU)},
		rendererPreferredProfile:     {session.CoreProfile},
		rendererCoreVersion:          highestVersion(frontend.Core),
		rendererCompatibilityVersion: highestVersion(frontend.Compatibility),
		rendererES1Version:           highestVersion(frontend.ES1),
		rendererES2Version:           highestVersion(frontend.ES3, frontend.ES2),
	}[name]
	if values == nil || out == nil {
		return badValue.because("a renderer has no attribute %#x", name)
	}
	for i, value := range values {
		unsafe.Slice(out, len(values))[i] = uint32(value)
	}
	return nil
}

// highestVersion returns that of the first API that the device has.
func highestVersion(apis ...frontend.API) []int {
	for _, api := range apis {
		if major, minor := session.Version(api); major != 0 {
			return []int{major, minor}
		}
	}
	return []int{0, 0}
}

// ownVersion is 0.0.0 in a build that no release precedes.
func ownVersion() []int {
	v := make([]int, 3)
	if info, ok := debug.ReadBuildInfo(); ok {
		_, _ = fmt.Sscanf(info.Main.Version, "v%d.%d.%d", &v[0], &v[1], &v[2])
	}
	return v
}
