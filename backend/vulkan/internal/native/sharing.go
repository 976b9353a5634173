package native

// #include "sharing.h"
import "C"

import "github.com/glvk/glvk/vk"

// The queue families of those with whom a resource is shared.
const (
	SameFamily     uint32 = C.VK_QUEUE_FAMILY_IGNORED
	ExternalFamily uint32 = C.VK_QUEUE_FAMILY_EXTERNAL
	ForeignFamily  uint32 = C.VK_QUEUE_FAMILY_FOREIGN_EXT
)

// HandOver is a barrier between all earlier commands and all later ones: for an image, a buffer, or else all memory.
type HandOver struct {
	Image, Buffer        Handle
	Aspects              vk.ImageAspectFlags
	Old, New             Layout
	FromFamily, ToFamily uint32
}

// HandOver records one vkCmdPipelineBarrier.
func (l *List) HandOver(h HandOver) {
	c := (*C.gv_hand_over)(l.add(C.GV_HAND_OVER, C.sizeof_gv_hand_over))
	c.image, c.buffer, c.aspects = C.uint64_t(h.Image), C.uint64_t(h.Buffer), C.uint32_t(h.Aspects)
	c.from, c.to = C.VkImageLayout(h.Old), C.VkImageLayout(h.New)
	c.from_family, c.to_family = C.uint32_t(h.FromFamily), C.uint32_t(h.ToFamily)
}

// SubmitSemaphore submits a wait or a signal alone. The value is 0 for a binary semaphore. It uses the queue.
func (d *Device) SubmitSemaphore(semaphore Handle, value uint64, wait bool) error {
	if d.Loss.Strikes() {
		return DeviceLost
	}
	return check(C.gv_submit_semaphore(d.c, C.uint64_t(semaphore), C.uint64_t(value), C.bool(wait)))
}

// SemaphoreFile is a kind of file that stands for a semaphore.
type SemaphoreFile uint32

// The kinds of SemaphoreFile.
const (
	OpaqueSemaphore SemaphoreFile = C.VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_OPAQUE_FD_BIT
	SyncFile        SemaphoreFile = C.VK_EXTERNAL_SEMAPHORE_HANDLE_TYPE_SYNC_FD_BIT
)

// SharesSemaphores reports whether the device can import and export a kind of file.
func (d *Device) SharesSemaphores(kind SemaphoreFile) bool {
	const both = C.VK_EXTERNAL_SEMAPHORE_FEATURE_IMPORTABLE_BIT | C.VK_EXTERNAL_SEMAPHORE_FEATURE_EXPORTABLE_BIT
	return C.gv_semaphore_features(d.c, C.VkFlags(kind))&both == both
}

// NewSharedSemaphore creates a binary semaphore that can be exported.
func (d *Device) NewSharedSemaphore(kind SemaphoreFile) (Handle, error) {
	return d.create(func() C.gv_result { return C.gv_create_exportable_semaphore(d.c, C.VkFlags(kind)) })
}

// ImportSemaphore takes over the file descriptor if it succeeds.
func (d *Device) ImportSemaphore(semaphore Handle, kind SemaphoreFile, fd int) error {
	return check(C.gv_import_semaphore(d.c, C.uint64_t(semaphore), C.VkFlags(kind), C.int(fd)))
}

// ExportSemaphore returns a new file descriptor.
func (d *Device) ExportSemaphore(semaphore Handle, kind SemaphoreFile) (int, error) {
	return descriptor(C.gv_export_semaphore(d.c, C.uint64_t(semaphore), C.VkFlags(kind)))
}

func descriptor(r C.gv_result) (int, error) { return int(int32(r.value)), check(r.result) }

// MemoryFile is a kind of file that stands for memory.
type MemoryFile uint32

// The kinds of MemoryFile.
const (
	OpaqueMemory MemoryFile = C.VK_EXTERNAL_MEMORY_HANDLE_TYPE_OPAQUE_FD_BIT
	DmaBuf       MemoryFile = C.VK_EXTERNAL_MEMORY_HANDLE_TYPE_DMA_BUF_BIT_EXT
)

// External says how an image lies in shared memory.
type External struct {
	Kind MemoryFile
	// Linear is for opaque memory, and the rest for a dma-buf. With no pitch the driver chooses one, for export.
	Linear                  bool
	Modifier, Offset, Pitch uint64
}

// NewExternalImage is NewImage for shared memory.
func (d *Device) NewExternalImage(i ImageInfo, e External) (Handle, error) {
	c := C.gv_external{_type: C.VkFlags(e.Kind), modifier: C.uint64_t(e.Modifier), offset: C.uint64_t(e.Offset), pitch: C.uint64_t(e.Pitch)}
	if e.Kind == DmaBuf {
		c.tiling = C.VK_IMAGE_TILING_DRM_FORMAT_MODIFIER_EXT
	} else if e.Linear {
		c.tiling = C.VK_IMAGE_TILING_LINEAR
	}
	info, _ := i.createInfo()
	return d.create(func() C.gv_result { return C.gv_create_external_image(d.c, info, C.VkFormat(i.Twin), c) })
}

// Flags returns the usage and the flags with which the image is created.
func (i ImageInfo) Flags() (usage, flags uint32) {
	info, _ := i.createInfo()
	if i.Twin != 0 {
		info.flags |= C.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT
	}
	return uint32(info.usage), uint32(info.flags)
}

// BufferUsage returns the usage with which NewBuffer creates a buffer.
func BufferUsage(feedback bool) uint32 { return uint32(bufferUsage(feedback)) }

// NewExternalBuffer is NewBuffer for opaque shared memory.
func (d *Device) NewExternalBuffer(size int, feedback bool) (Handle, error) {
	return d.create(func() C.gv_result { return C.gv_create_external_buffer(d.c, C.uint64_t(size), bufferUsage(feedback)) })
}

// LinearFeatures returns what images of a format can do with linear tiling.
func (d *Device) LinearFeatures(format vk.Format) vk.FormatFeatureFlags {
	return vk.FormatFeatureFlags(C.gv_linear_features(d.c, C.VkFormat(format)))
}

// Modifier is a DRM format modifier, with what images that have it can do.
type Modifier struct {
	Code     uint64
	Planes   int
	Features vk.FormatFeatureFlags
}

// Modifiers lists those of a format.
func (d *Device) Modifiers(format vk.Format) (list []Modifier) {
	var found [64]C.VkDrmFormatModifierPropertiesEXT
	count := C.gv_modifiers(d.c, C.VkFormat(format), C.uint32_t(len(found)), &found[0])
	for _, m := range found[:min(int(count), len(found))] {
		list = append(list, Modifier{uint64(m.drmFormatModifier), int(m.drmFormatModifierPlaneCount), vk.FormatFeatureFlags(m.drmFormatModifierTilingFeatures)})
	}
	return list
}

// FirstPlane returns where the rows of an image with a modifier lie.
func (d *Device) FirstPlane(image Handle) (offset, pitch uint64) {
	layout := C.gv_first_plane(d.c, C.uint64_t(image))
	return uint64(layout.offset), uint64(layout.rowPitch)
}

// DmaBufTypes returns the memory types as which a file can be imported: none, if it is no dma-buf.
func (d *Device) DmaBufTypes(fd int) uint32 { return uint32(C.gv_dma_buf_types(d.c, C.int(fd))) }

// AllocateExternal imports a file descriptor, and takes it over if it succeeds. A negative one asks for new memory
// that can be exported. The memory is dedicated to the image or the buffer, if there is one.
func (d *Device) AllocateExternal(kind MemoryFile, fd int, size uint64, memoryType int, image, buffer Handle) (Handle, error) {
	return d.create(func() C.gv_result {
		return C.gv_allocate_external(d.c, C.VkFlags(kind), C.int(fd), C.uint64_t(size), C.uint32_t(memoryType), C.uint64_t(image), C.uint64_t(buffer))
	})
}

// ExportMemory returns a new file descriptor.
func (d *Device) ExportMemory(memory Handle, kind MemoryFile) (int, error) {
	return descriptor(C.gv_export_memory(d.c, C.uint64_t(memory), C.VkFlags(kind)))
}
