// Package vkpeer is the other Vulkan code in tests of sharing: on glvk's device, or on one of its own under the
// validation layer. It places no barrier that it is not asked for. What it makes lasts until the test ends, and any
// failure fails the test.
package vkpeer

// #cgo CFLAGS: -Wall -Wextra -Wno-unused-parameter
// #cgo LDFLAGS: -lvulkan
// #include "peer.h"
import "C"

import (
	"sync"
	"testing"
	"unsafe"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/vk"
)

// Vulkan's constants.
const (
	Undefined    = C.VK_IMAGE_LAYOUT_UNDEFINED
	General      = C.VK_IMAGE_LAYOUT_GENERAL
	DepthTarget  = C.VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL
	TransferFrom = C.VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL
	TransferTo   = C.VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL

	Transfers  = C.VK_IMAGE_USAGE_TRANSFER_SRC_BIT | C.VK_IMAGE_USAGE_TRANSFER_DST_BIT
	Sampled    = C.VK_IMAGE_USAGE_SAMPLED_BIT
	Storage    = C.VK_IMAGE_USAGE_STORAGE_BIT
	Attachment = C.VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
	Mutable    = C.VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT
	Cube       = C.VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT

	// BufferUses are all those of Vulkan 1.0, and FeedbackUses those of VK_EXT_transform_feedback.
	BufferUses   = 2*C.VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT - 1
	FeedbackUses = C.VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_BUFFER_BIT_EXT | C.VK_BUFFER_USAGE_TRANSFORM_FEEDBACK_COUNTER_BUFFER_BIT_EXT
)

// Peer records commands, and submits them.
type Peer struct {
	Vulkan glvk.Vulkan

	t       testing.TB
	c       *C.peer
	results C.resource
}

func newPeer(t testing.TB) *Peer {
	p := &Peer{t: t, c: (*C.peer)(C.calloc(1, C.sizeof_peer))}
	t.Cleanup(func() { C.free(unsafe.Pointer(p.c)) })
	return p
}

func (p *Peer) check(result C.VkResult) {
	if p.t.Helper(); result != C.VK_SUCCESS {
		p.t.Fatalf("VkResult %d", result)
	}
}

// NewInstance returns a peer with an instance for Vulkan 1.minor, and no device yet.
func NewInstance(t testing.TB, minor uint32) *Peer {
	p, version := newPeer(t), 1<<22|minor<<12
	p.check(C.peer_create_instance(p.c, C.uint32_t(version)))
	p.Vulkan = glvk.Vulkan{Instance: uintptr(p.c.instance), APIVersion: version, QueueLock: new(sync.Mutex)}
	t.Cleanup(func() {
		if C.peer_destroy(p.c); p.c.message[0] != 0 {
			t.Errorf("validation layer: %s", C.GoString(&p.c.message[0]))
		}
	})
	return p
}

// NewDevice makes the device that Vulkan.Prepare asks for.
func (p *Peer) NewDevice() {
	features, free, err := p.Vulkan.Prepare()
	if err != nil {
		p.t.Fatal(err)
	}
	defer free()
	names := make([]*C.char, len(p.Vulkan.Extensions))
	for i, name := range p.Vulkan.Extensions {
		names[i] = C.CString(name)
		defer C.free(unsafe.Pointer(names[i]))
	}
	p.c.physical, p.c.family = C.uintptr_t(p.Vulkan.PhysicalDevice), C.uint32_t(p.Vulkan.QueueFamily)
	p.check(C.peer_create_device(p.c, unsafe.SliceData(names), C.uint32_t(len(names)), features))
	p.Vulkan.Device, p.Vulkan.Queue = uintptr(p.c.device), uintptr(p.c.queue)
	p.start()
}

// On returns a peer on someone else's device.
func On(t testing.TB, v glvk.Vulkan) *Peer {
	p := newPeer(t)
	p.Vulkan, p.c.family = v, C.uint32_t(v.QueueFamily)
	p.c.instance, p.c.physical = C.uintptr_t(v.Instance), C.uintptr_t(v.PhysicalDevice)
	p.c.device, p.c.queue = C.uintptr_t(v.Device), C.uintptr_t(v.Queue)
	p.start()
	return p
}

func (p *Peer) start() {
	p.check(C.peer_start(p.c))
	p.later(func() { C.peer_stop(p.c) })
	p.results = p.buffer(16, C.VK_BUFFER_USAGE_TRANSFER_DST_BIT, false)
}

// later destroys something when the test ends.
func (p *Peer) later(destroy func()) {
	p.t.Cleanup(func() {
		p.WaitIdle()
		destroy()
	})
}

// Identity returns the UUIDs of the device and of its driver.
func (p *Peer) Identity() (device, driver [16]byte) {
	id := C.peer_identity(p.c)
	return *(*[16]byte)(unsafe.Pointer(&id.deviceUUID)), *(*[16]byte)(unsafe.Pointer(&id.driverUUID))
}

// Memory is a place in exported memory. The caller owns the file descriptor.
type Memory struct {
	FD           int32
	Size, Offset uint64
}

func (p *Peer) export(r C.resource) Memory {
	return Memory{int32(C.peer_export_memory(p.c, r.memory)), uint64(r.size), uint64(r.offset)}
}

func (p *Peer) image(v *glvk.VulkanImage, exported bool) (r C.resource) {
	count := func(n int) C.uint32_t { return C.uint32_t(max(n, 1)) }
	p.check(C.peer_create_image(p.c, C.VkImageCreateInfo{
		imageType: C.VK_IMAGE_TYPE_2D, format: C.VkFormat(v.Format), extent: C.VkExtent3D{count(v.Width), count(v.Height), 1},
		mipLevels: count(v.Levels), arrayLayers: count(v.Layers), samples: C.VkSampleCountFlagBits(count(v.Samples)),
		usage: C.VkFlags(v.Usage), flags: C.VkFlags(v.Flags),
	}, C.bool(exported), &r))
	p.later(func() { C.peer_destroy_resource(p.c, r) })
	v.Handle = uint64(r.image)
	return r
}

// Image makes the 2D image that v describes, and returns v with its handle.
func (p *Peer) Image(v glvk.VulkanImage) glvk.VulkanImage {
	p.image(&v, false)
	return v
}

// ExportedImage makes a square of RGBA8 in exported memory, with every usage.
func (p *Peer) ExportedImage(side int) (uint64, Memory) {
	v := glvk.VulkanImage{Format: vk.FormatR8G8B8A8Unorm, Width: side, Height: side, Usage: Transfers | Sampled | Storage | Attachment}
	r := p.image(&v, true)
	return v.Handle, p.export(r)
}

func (p *Peer) buffer(size int, usage uint32, exported bool) (r C.resource) {
	p.check(C.peer_create_buffer(p.c, C.uint64_t(size), C.VkFlags(usage), C.bool(exported), &r))
	p.later(func() { C.peer_destroy_resource(p.c, r) })
	return r
}

// Buffer makes a buffer.
func (p *Peer) Buffer(size int, usage uint32) glvk.VulkanBuffer {
	return glvk.VulkanBuffer{Handle: uint64(p.buffer(size, usage, false).buffer), Size: size, Usage: usage}
}

// ExportedBuffer makes a buffer in exported memory, and returns its mapped contents.
func (p *Peer) ExportedBuffer(size int) ([]byte, Memory) {
	r := p.buffer(size, BufferUses, true)
	return unsafe.Slice((*byte)(r.mapped), size), p.export(r)
}

func (p *Peer) semaphore(timeline, exported bool) C.uint64_t {
	s := C.peer_create_semaphore(p.c, C.bool(timeline), C.bool(exported))
	p.later(func() { C.peer_destroy_semaphore(p.c, s) })
	return s
}

// Semaphore makes a binary or a timeline semaphore.
func (p *Peer) Semaphore(timeline bool) uint64 { return uint64(p.semaphore(timeline, false)) }

// ExportedSemaphore makes a binary semaphore, and a file descriptor that the caller owns.
func (p *Peer) ExportedSemaphore() (semaphore uint64, fd int32) {
	s := p.semaphore(false, true)
	return uint64(s), int32(C.peer_export_semaphore(p.c, s))
}

// Transition records a change of a color image's layout.
func (p *Peer) Transition(image uint64, from, to uint32) {
	C.peer_barrier(p.c, C.uint64_t(image), C.VkImageLayout(from), C.VkImageLayout(to), C.VK_QUEUE_FAMILY_IGNORED, C.VK_QUEUE_FAMILY_IGNORED)
}

// Transfer records the release of an exported image to other devices, or else its acquisition.
func (p *Peer) Transfer(image uint64, layout uint32, release bool) {
	from, to := C.uint32_t(C.VK_QUEUE_FAMILY_EXTERNAL), p.c.family
	if release {
		from, to = to, from
	}
	C.peer_barrier(p.c, C.uint64_t(image), C.VkImageLayout(layout), C.VkImageLayout(layout), from, to)
}

// Clear records a clear of all of a color image.
func (p *Peer) Clear(image uint64, layout uint32, color [4]uint8) {
	unit := func(i int) C.float { return C.float(color[i]) / 255 }
	C.peer_clear(p.c, C.uint64_t(image), C.VkImageLayout(layout), unit(0), unit(1), unit(2), unit(3))
}

// Fill records a fill of all of a buffer.
func (p *Peer) Fill(buffer uint64, word uint32) {
	C.peer_fill(p.c, C.uint64_t(buffer), C.uint32_t(word))
}

// ReadTexel records a read of the first texel of a level and a layer, for Result.
func (p *Peer) ReadTexel(image uint64, layout uint32, level, layer int) {
	C.peer_copy_texel(p.c, p.results.buffer, C.uint64_t(image), C.VkImageLayout(layout), C.uint32_t(level), C.uint32_t(layer))
}

// ReadWord records a read of four bytes of a buffer, for Result.
func (p *Peer) ReadWord(buffer uint64, offset int) {
	C.peer_copy_word(p.c, p.results.buffer, C.uint64_t(buffer), C.uint64_t(offset))
}

// Submit submits what was recorded, between the semaphores of two hand-overs, if they have any.
func (p *Peer) Submit(wait, signal glvk.Handover) {
	p.Vulkan.QueueLock.Lock()
	defer p.Vulkan.QueueLock.Unlock()
	p.check(C.peer_submit(p.c, C.uint64_t(wait.Semaphore), C.uint64_t(wait.Value), C.uint64_t(signal.Semaphore), C.uint64_t(signal.Value)))
}

// WaitIdle waits for the queue.
func (p *Peer) WaitIdle() {
	p.Vulkan.QueueLock.Lock()
	defer p.Vulkan.QueueLock.Unlock()
	p.check(C.peer_wait_idle(p.c))
}

// Result waits for the queue, and returns the last read.
func (p *Peer) Result() [4]byte {
	p.WaitIdle()
	return *(*[4]byte)(p.results.mapped)
}
