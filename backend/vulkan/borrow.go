package vulkan

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/door/key"
)

// Handles is a device that is shared with other Vulkan code. glvk.Vulkan documents the fields.
type Handles struct {
	Instance, PhysicalDevice, Device, Queue  uintptr
	APIVersion, QueueFamily                  uint32
	InstanceExtensions, Extensions, Features []string
	QueueLock                                sync.Locker
}

// borrowInstance returns the instance of some handles. If they name a physical device, it has no other.
func borrowInstance(h *Handles) (*instance, error) {
	if h.Instance == 0 || h.APIVersion == 0 {
		return nil, errors.New("the Vulkan instance, or the API version that it was made for, is not given")
	}
	if err := native.OpenLoader(); err != nil {
		return nil, fmt.Errorf("%w: %v", ErrNoLoader, err)
	}
	if h.APIVersion < native.Vulkan11 {
		return nil, fmt.Errorf("the instance was made for Vulkan %s, and glvk needs 1.1", versionText(h.APIVersion))
	}
	i := &instance{Instance: native.BorrowInstance(h.Instance, h.Device, h.Queue, h.APIVersion), extensions: map[string]bool{}}
	for _, name := range h.InstanceExtensions {
		i.extensions[name] = true
	}
	i.devices, _ = i.PhysicalDevices()
	i.devices = slices.DeleteFunc(i.devices, func(p *native.Physical) bool { return h.PhysicalDevice != 0 && p.Pointer() != h.PhysicalDevice })
	if len(i.devices) == 0 {
		i.Destroy()
		return nil, fmt.Errorf("%w: the instance has no physical device, or not the one that is given", ErrNoDevice)
	}
	return i, nil
}

// Recommend chooses the physical device unless that is given, and sets the queue family. It adds the extensions
// and features that the device would be opened with, and returns those features as a chain.
func Recommend(_ key.Key, h *Handles) (chain unsafe.Pointer, free func(), err error) {
	i, err := borrowInstance(h)
	if err != nil {
		return nil, nil, err
	}
	defer i.Destroy()
	wanted := os.Getenv("GLVK_DEVICE")
	if h.PhysicalDevice != 0 {
		wanted = ""
	}
	info, _, err := choose(i.describe(), wanted)
	if err != nil {
		return nil, nil, err
	}
	d := &Device{instance: i, physical: i.devices[info.Index]}
	extensions, features, err := d.negotiate([]string{os.Getenv("GLVK_DISABLE")}, nil)
	if err != nil {
		return nil, nil, err
	}
	if d.canPresent() {
		extensions = append(extensions, swapchainExtension)
	}
	h.PhysicalDevice, h.QueueFamily = d.physical.Pointer(), d.physical.Family()
	h.Extensions, h.Features = union(h.Extensions, extensions), union(h.Features, features)
	offered := d.physical.Features()
	if unknown := slices.DeleteFunc(slices.Clone(h.Features), func(name string) bool { return offered[name] }); len(unknown) > 0 {
		return nil, nil, fmt.Errorf("%s lacks these features, or glvk cannot put them in a chain: %s", info.Name, strings.Join(unknown, ", "))
	}
	chain, free = d.physical.FeatureChain(h.Extensions, h.Features)
	return chain, free, nil
}

func union(a, b []string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
}

// OpenBorrowed is Open on a device that someone else made, and will destroy.
func OpenBorrowed(_ key.Key, h Handles, o Options) (*Device, error) {
	if h.PhysicalDevice == 0 || h.Device == 0 || h.Queue == 0 {
		return nil, errors.New("the Vulkan physical device, device and queue must all be given")
	}
	i, err := borrowInstance(&h)
	if err != nil {
		return nil, err
	}
	if err := narrow(i.devices[0], &h); err != nil {
		i.Destroy()
		return nil, err
	}
	o.Device, o.queueLock = "0", h.QueueLock
	d, err := openOn(i, &o)
	if err == nil {
		d.shared.version, d.shared.extensions, d.shared.features = h.APIVersion, slices.Clone(h.Extensions), slices.Clone(h.Features)
	}
	return d, err
}

// narrow makes a physical device seem to have only what the borrowed device was made with.
func narrow(p *native.Physical, h *Handles) error {
	if !p.UseFamily(h.QueueFamily) {
		return fmt.Errorf("%w: queue family %d of %s cannot both draw and compute", ErrNoDevice, h.QueueFamily, p.Name)
	}
	offered := p.Features()
	p.Narrow(h.Extensions, h.Features)
	enabled := p.Features()
	if missing := slices.DeleteFunc(slices.Clone(plainFeatures), func(name string) bool { return enabled[name] || !offered[name] }); len(missing) > 0 {
		return fmt.Errorf("%w: the device was made without these features, which have no fallback: %s", ErrNoDevice, strings.Join(missing, ", "))
	}
	return nil
}

// Handles returns the device for other Vulkan code to use, or nothing once it is closed.
func (d *Device) Handles() Handles {
	if d.closed {
		return Handles{}
	}
	h := Handles{
		Instance: uintptr(d.Instance()), PhysicalDevice: d.physical.Pointer(), QueueFamily: d.physical.Family(), QueueLock: d.queue.using,
		APIVersion:         cmp.Or(d.shared.version, d.instance.Version),
		InstanceExtensions: slices.DeleteFunc(slices.Clone(optionalInstanceExtensions), func(name string) bool { return !d.instance.extensions[name] }),
		Extensions:         union(d.shared.extensions, nil), Features: union(d.shared.features, nil),
	}
	h.Device, h.Queue = d.vk.Pointers()
	return h
}

// Identity returns the UUIDs that must match for memory and semaphores to be shared.
func (d *Device) Identity() (device, driver [16]byte) { return d.shared.device, d.shared.driver }

// HasFeature reports whether the device was made with a feature.
func (d *Device) HasFeature(name string) bool { return slices.Contains(d.shared.features, name) }
