package native

// #include "native.h"
import "C"

import (
	"cmp"
	"unsafe"

	"github.com/glvk/glvk/internal/vkdesc"
	"github.com/glvk/glvk/vk"
)

// The memory properties that glvk chooses by.
const (
	DeviceLocal  = C.VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT
	HostVisible  = C.VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT
	HostCoherent = C.VK_MEMORY_PROPERTY_HOST_COHERENT_BIT
	HostCached   = C.VK_MEMORY_PROPERTY_HOST_CACHED_BIT
)

// The VkDriverId of Mesa's software driver, and of its driver for AMD.
const (
	DriverLavapipe = C.VK_DRIVER_ID_MESA_LLVMPIPE
	DriverRADV     = C.VK_DRIVER_ID_MESA_RADV
)

// MemoryType is a VkMemoryType with the size of its heap.
type MemoryType struct {
	Flags    uint32
	HeapSize uint64
}

// Physical is a VkPhysicalDevice and its properties.
type Physical struct {
	instance *Instance
	handle   C.uintptr_t
	family   int
	// hidden, if set, tells the features that a borrowed device was made without.
	hidden func(name string) bool

	Name, Driver, DriverInfo                 string
	Type                                     vk.PhysicalDeviceType
	APIVersion, DriverID, VendorID, DeviceID uint32
	DriverVersion                            uint32
	// Version is as much of APIVersion as the instance may use.
	Version     uint32
	CacheUUID   [16]byte
	Extensions  map[string]bool
	MemoryTypes []MemoryType
	Limits      vkdesc.Limits

	MaxAllocationSize, MaxBufferSize   uint64
	MaxDivisor, MaxCustomBorders       uint32
	ProvokingPerPipeline, FeedbackFits bool
	FeedbackDraw, FastLinking          bool
	// The subgroup operations are those of fragment shaders.
	SubgroupVote, SubgroupBallot bool
	TimestampBits                uint32
	TimestampPeriod              float64
}

// PhysicalDevices lists the instance's devices.
func (i *Instance) PhysicalDevices() ([]*Physical, error) {
	handles, err := enumerate(func(count *C.uint32_t, out *C.uintptr_t) C.VkResult {
		return C.gv_physical_devices(i.c, count, out)
	})
	devices := make([]*Physical, len(handles))
	for n, handle := range handles {
		devices[n] = i.describe(handle)
	}
	return devices, err
}

func (i *Instance) describe(handle C.uintptr_t) *Physical {
	extensions := extensionSet(func(count *C.uint32_t, out *C.VkExtensionProperties) C.VkResult {
		return C.gv_device_extensions(i.c, handle, count, out)
	})
	var wanted C.uint32_t
	for name, bit := range map[string]C.uint32_t{
		"VK_EXT_vertex_attribute_divisor":  C.GV_DIVISOR_EXT,
		"VK_KHR_vertex_attribute_divisor":  C.GV_DIVISOR_KHR,
		"VK_EXT_provoking_vertex":          C.GV_PROVOKING,
		"VK_EXT_transform_feedback":        C.GV_FEEDBACK,
		"VK_EXT_custom_border_color":       C.GV_BORDER,
		"VK_EXT_graphics_pipeline_library": C.GV_LIBRARIES,
		"VK_KHR_driver_properties":         C.GV_DRIVER,
		"VK_KHR_maintenance4":              C.GV_MAINTENANCE4,
		PortabilitySubset:                  C.GV_PORTABILITY,
	} {
		if extensions[name] {
			wanted |= bit
		}
	}
	c := allocate[C.gv_properties]()
	defer C.free(unsafe.Pointer(c))
	C.gv_get_properties(i.c, handle, C.uint32_t(i.Version), wanted, c)

	p := &Physical{
		instance: i, handle: handle, family: int(c.family),
		Name:       C.GoString(&c.core.deviceName[0]),
		Driver:     C.GoString(&c.driver.driverName[0]),
		DriverInfo: C.GoString(&c.driver.driverInfo[0]),
		Type:       vk.PhysicalDeviceType(c.core.deviceType),
		APIVersion: uint32(c.core.apiVersion), DriverID: uint32(c.driver.driverID),
		VendorID: uint32(c.core.vendorID), DeviceID: uint32(c.core.deviceID),
		DriverVersion: uint32(c.core.driverVersion),
		Version:       min(uint32(c.core.apiVersion), i.Version),
		CacheUUID:     *(*[16]byte)(unsafe.Pointer(&c.core.pipelineCacheUUID)),
		Extensions:    extensions,
		Limits:        limits(&c.core.limits),

		MaxAllocationSize:    uint64(c.maintenance3.maxMemoryAllocationSize),
		MaxBufferSize:        uint64(cmp.Or(c.maintenance4.maxBufferSize, c.maintenance3.maxMemoryAllocationSize)),
		MaxDivisor:           uint32(c.divisor.maxVertexAttribDivisor),
		MaxCustomBorders:     uint32(c.border.maxCustomBorderColorSamplers),
		ProvokingPerPipeline: c.provoking.provokingVertexModePerPipeline != 0,
		FeedbackFits:         c.feedback.transformFeedbackQueries != 0 && c.feedback.maxTransformFeedbackBuffers >= FeedbackBuffers,
		FeedbackDraw:         c.feedback.transformFeedbackDraw != 0,
		FastLinking:          c.libraries.graphicsPipelineLibraryFastLinking != 0 && c.libraries.graphicsPipelineLibraryIndependentInterpolationDecoration != 0,
		TimestampBits:        uint32(c.timestamp_bits),
		TimestampPeriod:      float64(c.core.limits.timestampPeriod),
	}
	// Before Vulkan 1.2 a driver need not name itself, but only one has Mesa for its vendor.
	if p.DriverID == 0 && p.VendorID == C.VK_VENDOR_ID_MESA {
		p.DriverID = DriverLavapipe
	}
	p.Limits.MinVertexInputBindingStrideAlignment = uint32(c.portability.minVertexInputBindingStrideAlignment)
	p.Limits.SubgroupSize, p.Limits.MaxMultiviewViewCount = uint32(c.subgroup.subgroupSize), uint32(c.multiview.maxMultiviewViewCount)
	p.Limits.MaxTransformFeedbackStreams = uint32(c.feedback.maxTransformFeedbackStreams)
	p.Limits.MaxTransformFeedbackBufferDataStride = uint32(c.feedback.maxTransformFeedbackBufferDataStride)
	p.Limits.MaxTransformFeedbackStreamDataSize = uint32(c.feedback.maxTransformFeedbackStreamDataSize)
	stages, operations := c.subgroup.supportedStages, c.subgroup.supportedOperations
	if stages&C.VK_SHADER_STAGE_FRAGMENT_BIT != 0 {
		const ballot = C.VK_SUBGROUP_FEATURE_BALLOT_BIT | C.VK_SUBGROUP_FEATURE_SHUFFLE_BIT
		p.SubgroupVote, p.SubgroupBallot = operations&C.VK_SUBGROUP_FEATURE_VOTE_BIT != 0, operations&ballot == ballot
	}
	for _, t := range c.memory.memoryTypes[:c.memory.memoryTypeCount] {
		p.MemoryTypes = append(p.MemoryTypes, MemoryType{uint32(t.propertyFlags), uint64(c.memory.memoryHeaps[t.heapIndex].size)})
	}
	return p
}

// CanDraw reports whether the device has a graphics queue.
func (p *Physical) CanDraw() bool { return p.family >= 0 }

// Formats returns what the device can do with each format.
func (p *Physical) Formats() *[vkdesc.FormatCount]vkdesc.FormatSupport {
	table := new([vkdesc.FormatCount]vkdesc.FormatSupport)
	C.gv_get_formats(p.instance.c, p.handle, C.uint32_t(len(table)), (*[3]C.uint32_t)(unsafe.Pointer(table)))
	return table
}
