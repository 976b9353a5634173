package glvk

import (
	"sync"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/door/key"
)

// Vulkan is a device that glvk shares with the program's own Vulkan code, which may use any binding of the system's
// loader. [Device.Vulkan] gives glvk's, and [Options] takes the program's.
type Vulkan struct {
	// These are a VkInstance, a VkPhysicalDevice, a VkDevice and a VkQueue.
	Instance, PhysicalDevice, Device, Queue uintptr
	// APIVersion is that of the instance's VkApplicationInfo. QueueFamily is the queue's, and must draw and compute.
	APIVersion, QueueFamily uint32
	// These name what was enabled, as Vulkan's specification spells it: "VK_KHR_swapchain", "geometryShader".
	// glvk uses nothing else, and takes its fallback for whatever is missing.
	InstanceExtensions, Extensions, Features []string
	// QueueLock guards the queue, to which glvk submits from a goroutine of its own. The program holds it around
	// each call that takes the queue, and around vkDeviceWaitIdle, but never around a call of glvk's. It may be nil
	// in Options, and Device.Vulkan then has glvk's own.
	QueueLock sync.Locker
}

// Prepare says how to make a device for glvk, given Instance and APIVersion. It chooses PhysicalDevice unless that is
// set, sets QueueFamily, and adds all that glvk can use to Extensions and Features.
//
// It returns Features as a chain for the pNext of VkDeviceCreateInfo, which starts with a VkPhysicalDeviceFeatures2.
// That is in C's memory, and lasts until free is called.
func (v *Vulkan) Prepare() (features unsafe.Pointer, free func(), err error) {
	return vulkan.Recommend(key.Key{}, (*vulkan.Handles)(v))
}

// Vulkan returns the device for the program's own Vulkan code. That must destroy what it has made before the device
// is closed, unless the device is the program's.
func (d *Device) Vulkan() Vulkan { return Vulkan(door.Backend(d.Device).Handles()) }
