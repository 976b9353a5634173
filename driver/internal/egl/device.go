package egl

import (
	"slices"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/driver/internal/session"
	"github.com/glvk/glvk/driver/internal/stream"
	"github.com/glvk/glvk/vk"
)

// firstDevice is the handle of the first of session.Devices.
const firstDevice handle = 0x7b00_0000

func findDevice(h handle) (vulkan.Info, error) {
	if devices, _ := session.Devices(); h-firstDevice < handle(len(devices)) {
		return devices[h-firstDevice], nil
	}
	return vulkan.Info{}, badDevice
}

// openDevice opens the display's own device, if it names one.
func (n *native) openDevice() error {
	if n.platform != platformDevice {
		return session.Open()
	}
	device, err := findDevice(handle(n.address))
	if err != nil {
		return err
	}
	return session.Use(device)
}

// queryDevices lists none if glvk cannot start, so that other vendors' devices are still listed. The log has the reason.
func queryDevices(_ *call, room int32, out *handle, count *int32) error {
	if out != nil && room <= 0 {
		return badParameter.because("there is room for %d devices", room)
	}
	devices, _ := session.Devices()
	if out != nil && count != nil {
		devices = devices[:min(len(devices), int(room))]
		for i := range devices {
			unsafe.Slice(out, len(devices))[i] = firstDevice + handle(i)
		}
	}
	return answer(count, len(devices))
}

func queryDeviceAttrib(_ *call, h handle, name int32) error {
	if _, err := findDevice(h); err != nil {
		return err
	}
	return badAttribute.because("a device has no attribute %#x", name)
}

func queryDeviceString(_ *call, h handle, name int32) (uintptr, error) {
	switch device, err := findDevice(h); {
	case err != nil:
		return 0, err
	case name == extensions && device.Type == vk.PhysicalDeviceTypeCPU:
		return stream.CString("EGL_EXT_device_query_name EGL_MESA_device_software"), nil
	case name == extensions:
		return stream.CString("EGL_EXT_device_query_name"), nil
	case name == vendor:
		return stream.CString(device.Driver), nil
	case name == renderer:
		return stream.CString(device.Name), nil
	}
	return 0, badParameter.because("a device has no string %#x", name)
}

func queryDisplayAttrib(_ *call, n *native, name int32, out *int) error {
	if _, err := n.initialized(); err != nil {
		return err
	}
	if name != deviceAttribute {
		return badAttribute.because("a display has no attribute %#x", name)
	}
	if n.platform == platformDevice {
		return answer(out, int(n.address))
	}
	devices, err := session.Devices()
	if err != nil {
		return err
	}
	return answer(out, int(firstDevice)+slices.IndexFunc(devices, func(d vulkan.Info) bool { return d.Index == session.Device().Index }))
}
