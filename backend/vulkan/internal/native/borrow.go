package native

// #include "sharing.h"
import "C"

import (
	"maps"
	"slices"
	"unsafe"
)

// BorrowInstance uses an instance that someone else made, and will destroy. NewDevice then gives the device and
// the queue that are named here.
func BorrowInstance(instance, device, queue uintptr, version uint32) *Instance {
	i := &Instance{c: allocate[C.gv_instance](), Version: min(version, Vulkan13)}
	C.gv_borrow(i.c, C.uintptr_t(instance), C.uintptr_t(device), C.uintptr_t(queue))
	C.gv_create_instance(i.c, nil, 0, 0, 0) // only loads the functions
	return i
}

// Pointer returns the VkPhysicalDevice.
func (p *Physical) Pointer() uintptr { return uintptr(p.handle) }

// Family returns the queue family that NewDevice uses.
func (p *Physical) Family() uint32 { return uint32(p.family) }

// UseFamily chooses the queue family, and reports whether that can draw and compute.
func (p *Physical) UseFamily(family uint32) bool {
	const both = C.VK_QUEUE_GRAPHICS_BIT | C.VK_QUEUE_COMPUTE_BIT
	properties := C.gv_family(p.instance.c, p.handle, C.uint32_t(family))
	p.family, p.TimestampBits = int(family), uint32(properties.timestampValidBits)
	return properties.queueFlags&both == both
}

// Narrow hides all but some extensions and features.
func (p *Physical) Narrow(extensions, features []string) {
	maps.DeleteFunc(p.Extensions, func(name string, _ bool) bool { return !slices.Contains(extensions, name) })
	p.hidden = func(name string) bool { return !slices.Contains(features, name) }
}

// FeatureChain returns the VkPhysicalDeviceFeatures2 that NewDevice would use, in C's memory.
func (p *Physical) FeatureChain(extensions, features []string) (chain unsafe.Pointer, free func()) {
	chain = unsafe.Pointer(p.enabledChain(extensions, features))
	return chain, func() { C.free(chain) }
}

// Pointers returns the VkDevice and its VkQueue.
func (d *Device) Pointers() (device, queue uintptr) {
	return uintptr(unsafe.Pointer(d.c.handle)), uintptr(unsafe.Pointer(d.c.queue))
}

// Identity returns the UUIDs that must match for memory and semaphores to be shared.
func (d *Device) Identity() (device, driver [16]byte) {
	identity := C.gv_identity(d.c)
	return cast[[16]byte](identity.deviceUUID), cast[[16]byte](identity.driverUUID)
}
