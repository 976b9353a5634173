package native

// #include "native.h"
import "C"

import (
	"math"
	"sync/atomic"
	"time"
	"unsafe"
)

// Handle is any Vulkan object that belongs to a device. 0 is none.
type Handle uint64

// Kind is a VkObjectType.
type Kind uint32

// The kinds of object that Destroy takes.
const (
	KindMemory         Kind = C.VK_OBJECT_TYPE_DEVICE_MEMORY
	KindBuffer         Kind = C.VK_OBJECT_TYPE_BUFFER
	KindBufferView     Kind = C.VK_OBJECT_TYPE_BUFFER_VIEW
	KindImage          Kind = C.VK_OBJECT_TYPE_IMAGE
	KindImageView      Kind = C.VK_OBJECT_TYPE_IMAGE_VIEW
	KindSampler        Kind = C.VK_OBJECT_TYPE_SAMPLER
	KindSemaphore      Kind = C.VK_OBJECT_TYPE_SEMAPHORE
	KindQueryPool      Kind = C.VK_OBJECT_TYPE_QUERY_POOL
	KindDescriptorPool Kind = C.VK_OBJECT_TYPE_DESCRIPTOR_POOL
	KindSetLayout      Kind = C.VK_OBJECT_TYPE_DESCRIPTOR_SET_LAYOUT
	KindTemplate       Kind = C.VK_OBJECT_TYPE_DESCRIPTOR_UPDATE_TEMPLATE
	KindPipelineLayout Kind = C.VK_OBJECT_TYPE_PIPELINE_LAYOUT
	KindPipeline       Kind = C.VK_OBJECT_TYPE_PIPELINE
	KindFence          Kind = C.VK_OBJECT_TYPE_FENCE
	KindRenderPass     Kind = C.VK_OBJECT_TYPE_RENDER_PASS
	KindFramebuffer    Kind = C.VK_OBJECT_TYPE_FRAMEBUFFER
	KindSurface        Kind = C.VK_OBJECT_TYPE_SURFACE_KHR
	KindSwapchain      Kind = C.VK_OBJECT_TYPE_SWAPCHAIN_KHR
)

// Device is a VkDevice and its one queue.
type Device struct {
	c *C.gv_device
	// Allocation is where each creation can be made to fail, and Loss each submission.
	Allocation, Loss Fault
	objects          atomic.Int64
}

// Fault makes chosen calls fail, for tests. It is safe on any goroutine.
type Fault struct{ skip, count atomic.Int64 }

// Set lets some calls pass, and makes count calls after them fail.
func (f *Fault) Set(after, count int) {
	f.skip.Store(int64(after))
	f.count.Store(int64(count))
}

// Strikes counts one call and reports whether it must fail.
func (f *Fault) Strikes() bool {
	return f.count.Load() > 0 && f.skip.Add(-1) < 0 && f.count.Add(-1) >= 0
}

// create makes one object, unless a fault strikes.
func (d *Device) create(call func() C.gv_result) (Handle, error) {
	if d.c == nil {
		return 0, DeviceLost
	}
	if d.Allocation.Strikes() {
		return 0, OutOfDeviceMemory
	}
	return d.count(call())
}

func (d *Device) count(r C.gv_result) (Handle, error) {
	handle, err := made(r)
	if err == nil {
		d.objects.Add(1)
	}
	return handle, err
}

// Objects returns how many objects were created and not yet destroyed.
func (d *Device) Objects() int { return int(d.objects.Load()) }

// Destroy destroys an object, if there is one.
func (d *Device) Destroy(kind Kind, h Handle) {
	if h != 0 {
		C.gv_destroy(d.c, C.VkObjectType(kind), C.uint64_t(h))
		d.objects.Add(-1)
	}
}

// Close destroys the device.
func (d *Device) Close() {
	C.gv_destroy_device(d.c)
	C.free(unsafe.Pointer(d.c))
	d.c = nil
}

// SetName names an object for debuggers. The instance must have VK_EXT_debug_utils.
func (d *Device) SetName(kind Kind, h Handle, name string) {
	text := C.CString(name)
	defer C.free(unsafe.Pointer(text))
	C.gv_set_name(d.c, C.VkObjectType(kind), C.uint64_t(h), text)
}

// NewSemaphore creates a timeline semaphore at 0, or a binary one.
func (d *Device) NewSemaphore(timeline bool) (Handle, error) {
	return d.create(func() C.gv_result { return C.gv_create_semaphore(d.c, C.bool(timeline)) })
}

// Counter returns a timeline's value.
func (d *Device) Counter(timeline Handle) (uint64, error) {
	r := C.gv_counter(d.c, C.uint64_t(timeline))
	return uint64(r.value), check(r.result)
}

// Wait waits until a timeline reaches a value. A negative timeout never ends.
func (d *Device) Wait(timeline Handle, value uint64, timeout time.Duration) (reached bool, err error) {
	result := C.gv_wait(d.c, C.uint64_t(timeline), C.uint64_t(value), nanoseconds(timeout))
	return result == C.VK_SUCCESS, check(result)
}

func nanoseconds(timeout time.Duration) C.uint64_t {
	if timeout < 0 {
		return math.MaxUint64
	}
	return C.uint64_t(timeout)
}

// NewFence creates a fence that is not signaled. It is part of a submission, and so is no place for the Allocation fault.
func (d *Device) NewFence() (Handle, error) { return d.count(C.gv_create_fence(d.c)) }

// ResetFence makes a fence ready for another submission.
func (d *Device) ResetFence(fence Handle) error {
	return check(C.gv_reset_fence(d.c, C.uint64_t(fence)))
}

// WaitFence is Wait for a fence.
func (d *Device) WaitFence(fence Handle, timeout time.Duration) (signaled bool, err error) {
	result := C.gv_wait_fence(d.c, C.uint64_t(fence), nanoseconds(timeout))
	return result == C.VK_SUCCESS, check(result)
}

// WaitIdle waits for the queue, which nothing else may use meanwhile.
func (d *Device) WaitIdle() error { return check(C.gv_wait_idle(d.c)) }

// Submission says what a submitted list waits for and signals. It has a timeline or a fence.
type Submission struct {
	Timeline, Wait, Signal, Fence Handle
	Serial                        uint64
}

// Submit replays a list into a recorder that is not in flight, and submits it. late holds the pipelines
// that BindLatePipeline named by index.
func (d *Device) Submit(r *Recorder, l *List, late []Handle, s Submission) error {
	if d.Loss.Strikes() {
		return DeviceLost
	}
	return check(C.gv_submit(d.c, &r.c, unsafe.Pointer(unsafe.SliceData(l.words)), C.size_t(l.Size()),
		(*C.uint64_t)(unsafe.Pointer(unsafe.SliceData(late))), cast[C.gv_submission](s)))
}

// cast turns a Go value into the C struct of the same layout.
func cast[To, From any](value From) (result To) {
	if unsafe.Sizeof(result) != unsafe.Sizeof(value) {
		panic("native: cast between types of different sizes")
	}
	return *(*To)(unsafe.Pointer(&value))
}

func bool32(b bool) C.uint32_t {
	if b {
		return 1
	}
	return 0
}
