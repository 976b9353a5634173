package vulkan

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/door/key"
	"github.com/glvk/glvk/vk"
)

// Info describes a physical device.
type Info struct {
	// Index is the device's place in the loader's list, which GLVK_DEVICE can name.
	Index                                   int
	Name, Driver, DriverVersion, APIVersion string
	Type                                    vk.PhysicalDeviceType
	VendorID, DeviceID                      uint32
	// Memory is the size in bytes of the largest device-local heap.
	Memory uint64
	// UUID is the pipeline cache UUID, which changes with the driver's build.
	UUID [16]byte
	// Unusable says why glvk cannot use the device, or is empty.
	Unusable string
}

const (
	debugUtils       = "VK_EXT_debug_utils"
	surfaceExtension = "VK_KHR_surface"
	waylandExtension = "VK_KHR_wayland_surface"
	driverAdvice     = "install your GPU's Vulkan driver, or Debian's mesa-vulkan-drivers for a software one"
)

var optionalInstanceExtensions = []string{debugUtils, surfaceExtension, "VK_KHR_xlib_surface", "VK_KHR_xcb_surface", waylandExtension, native.PortabilityEnumeration}

// waylandVariables are those through which a program finds its compositor.
var waylandVariables = []string{"XDG_RUNTIME_DIR", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"}

// instance is a VkInstance with what it offers.
type instance struct {
	*native.Instance
	extensions map[string]bool
	devices    []*native.Physical
}

// newInstance opens the loader and lists its devices. A listener turns validation on.
func newInstance(listener func(string)) (*instance, error) {
	if err := native.OpenLoader(); err != nil {
		return nil, fmt.Errorf("%w: %v", ErrNoLoader, err)
	}
	offered := native.InstanceExtensions()
	// Mesa's device-select layer looks for a compositor if the extension is on, and libwayland prints an error if it has nowhere to look.
	if !slices.ContainsFunc(waylandVariables, func(name string) bool { return os.Getenv(name) != "" }) {
		delete(offered, waylandExtension)
	}
	names := slices.DeleteFunc(slices.Clone(optionalInstanceExtensions), func(name string) bool { return !offered[name] })
	if listener != nil {
		names = append(names, "VK_EXT_validation_features")
	}
	handle, err := native.NewInstance(names, listener)
	if err == native.LayerNotPresent {
		return nil, ErrNoValidation
	}
	if err != nil {
		return nil, fmt.Errorf("%w (%v): %s", ErrNoDevice, err, driverAdvice)
	}
	devices, _ := handle.PhysicalDevices()
	if len(devices) == 0 {
		handle.Destroy()
		return nil, fmt.Errorf("%w: %s", ErrNoDevice, driverAdvice)
	}
	return &instance{handle, offered, devices}, nil
}

// Devices lists every physical device, usable or not.
func Devices(key.Key) ([]Info, error) {
	i, err := newInstance(nil)
	if err != nil {
		return nil, err
	}
	defer i.Destroy()
	return i.describe(), nil
}

func (i *instance) describe() []Info {
	list := make([]Info, len(i.devices))
	for index, p := range i.devices {
		info := Info{
			Index: index, Name: p.Name, Driver: cmp.Or(p.Driver, "unnamed driver"), APIVersion: versionText(p.APIVersion),
			DriverVersion: cmp.Or(p.DriverInfo, versionText(p.DriverVersion)),
			Type:          p.Type, VendorID: p.VendorID, DeviceID: p.DeviceID, UUID: p.CacheUUID,
		}
		if p.DriverID == native.DriverLavapipe {
			// The driver calls itself llvmpipe, which is also the name of Mesa's GL driver.
			info.Driver = "lavapipe"
		}
		for _, t := range p.MemoryTypes {
			if t.Flags&native.DeviceLocal != 0 {
				info.Memory = max(info.Memory, t.HeapSize)
			}
		}
		if p.Version < native.Vulkan11 {
			info.Unusable = "it has Vulkan " + versionText(p.Version) + ", and glvk needs 1.1"
		} else if !p.CanDraw() {
			info.Unusable = "it has no graphics queue"
		} else if lacking := lackedOfSubset(p); len(lacking) > 0 {
			info.Unusable = "its portability subset lacks " + strings.Join(lacking, ", ")
		}
		list[index] = info
	}
	return list
}

func versionText(v uint32) string { return fmt.Sprintf("%d.%d.%d", v>>22, v>>12&0x3ff, v&0xfff) }

// choose returns the best usable device among those that wanted names: an index, a part of a name or a
// driver's name, or nothing for any. It also returns the GPUs among them that it had to pass over.
func choose(devices []Info, wanted string) (best Info, passedOver []Info, err error) {
	matches := slices.DeleteFunc(slices.Clone(devices), func(d Info) bool {
		if index, err := strconv.Atoi(wanted); err == nil && index < len(devices) {
			return d.Index != index
		}
		return !strings.Contains(strings.ToLower(d.Name+"\n"+d.Driver), strings.ToLower(wanted))
	})
	if len(matches) == 0 {
		var names []string
		for _, d := range devices {
			names = append(names, fmt.Sprintf("%d: %s", d.Index, d.Name))
		}
		return Info{}, nil, fmt.Errorf("%w: none matches %q; the loader has %s", ErrNoDevice, wanted, strings.Join(names, ", "))
	}
	best = slices.MaxFunc(matches, func(a, b Info) int { return cmp.Compare(rank(a), rank(b)) })
	if best.Unusable != "" {
		return Info{}, nil, fmt.Errorf("%w: %s: %s", ErrNoDevice, best.Name, best.Unusable)
	}
	return best, slices.DeleteFunc(matches, func(d Info) bool { return d.Unusable == "" || d.Type == vk.PhysicalDeviceTypeCPU }), nil
}

func passedOverText(chosen Info, passedOver []Info) string {
	var text strings.Builder
	for _, d := range passedOver {
		fmt.Fprintf(&text, "cannot use the GPU %s: %s; ", d.Name, d.Unusable)
	}
	if chosen.Type == vk.PhysicalDeviceTypeCPU {
		return text.String() + "drawing on the CPU with " + chosen.Name
	}
	return text.String() + "drawing with " + chosen.Name
}

func rank(d Info) int {
	switch {
	case d.Unusable != "":
		return 0
	case d.Type == vk.PhysicalDeviceTypeDiscreteGPU:
		return 5
	case d.Type == vk.PhysicalDeviceTypeIntegratedGPU:
		return 4
	case d.Type == vk.PhysicalDeviceTypeVirtualGPU:
		return 3
	case d.Driver == "lavapipe":
		return 2
	}
	return 1
}
