package native

// #include "native.h"
import "C"

import (
	"math"
	"time"
	"unsafe"

	"github.com/glvk/glvk/vk"
)

// PresentMode is a VkPresentModeKHR.
type PresentMode uint32

// The present modes. Only FIFO is guaranteed.
const (
	Immediate PresentMode = C.VK_PRESENT_MODE_IMMEDIATE_KHR
	Mailbox   PresentMode = C.VK_PRESENT_MODE_MAILBOX_KHR
	FIFO      PresentMode = C.VK_PRESENT_MODE_FIFO_KHR
)

// NewXSurface creates a surface for a window of an XCB connection, or else of an Xlib display.
func (d *Device) NewXSurface(display, connection unsafe.Pointer, window uint32) (Handle, error) {
	return d.create(func() C.gv_result { return C.gv_create_x_surface(d.c, display, connection, C.uint32_t(window)) })
}

// NewWaylandSurface creates a surface for a wl_surface of a wl_display.
func (d *Device) NewWaylandSurface(display, surface unsafe.Pointer) (Handle, error) {
	return d.create(func() C.gv_result { return C.gv_create_wayland_surface(d.c, display, surface) })
}

// AdoptSurface takes over a surface that someone else created.
func (d *Device) AdoptSurface(surface uint64) Handle {
	d.objects.Add(1)
	return Handle(surface)
}

// SurfaceSupport returns the surface's formats in the sRGB color space, and its present modes. There
// are none if the queue cannot present to it.
func (d *Device) SurfaceSupport(surface Handle) (formats []vk.Format, modes []PresentMode, err error) {
	var c C.gv_surface_support
	if err := check(C.gv_get_surface_support(d.c, C.uint64_t(surface), &c)); err != nil {
		return nil, nil, err
	}
	for _, f := range c.formats[:c.format_count] {
		if f.colorSpace == C.VK_COLOR_SPACE_SRGB_NONLINEAR_KHR {
			formats = append(formats, vk.Format(f.format))
		}
	}
	for _, mode := range c.modes[:c.mode_count] {
		modes = append(modes, PresentMode(mode))
	}
	return formats, modes, nil
}

// SurfaceState is a surface's capabilities at one moment.
type SurfaceState struct{ c C.VkSurfaceCapabilitiesKHR }

// SurfaceState asks the window system about a surface.
func (d *Device) SurfaceState(surface Handle) (SurfaceState, error) {
	state := C.gv_get_surface_state(d.c, C.uint64_t(surface))
	return SurfaceState{state.capabilities}, check(state.result)
}

// Extent returns the window's size, or, where the swapchain decides that, the nearest size to wanted.
func (s *SurfaceState) Extent(wanted vk.Extent2D) (extent vk.Extent2D, fixed bool) {
	if s.c.currentExtent.width != math.MaxUint32 {
		return cast[vk.Extent2D](s.c.currentExtent), true
	}
	least, most := cast[vk.Extent2D](s.c.minImageExtent), cast[vk.Extent2D](s.c.maxImageExtent)
	return vk.Extent2D{
		Width:  min(max(wanted.Width, least.Width), most.Width),
		Height: min(max(wanted.Height, least.Height), most.Height),
	}, false
}

// CanBlit reports whether the surface's images can be the target of a transfer.
func (s *SurfaceState) CanBlit() bool {
	return s.c.supportedUsageFlags&C.VK_IMAGE_USAGE_TRANSFER_DST_BIT != 0
}

// NewSwapchain creates a swapchain, and returns its images too. A translucent one has premultiplied alpha.
func (d *Device) NewSwapchain(surface Handle, s *SurfaceState, format vk.Format, extent vk.Extent2D, mode PresentMode, translucent bool) (Handle, []Handle, error) {
	count := max(s.c.minImageCount, 3)
	if s.c.maxImageCount != 0 {
		count = min(count, s.c.maxImageCount)
	}
	transform := s.c.currentTransform
	if s.c.supportedTransforms&C.VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR != 0 {
		transform = C.VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
	}
	alpha := s.c.supportedCompositeAlpha
	if blended := alpha & (C.VK_COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR | C.VK_COMPOSITE_ALPHA_INHERIT_BIT_KHR); translucent && blended != 0 {
		alpha = blended
	}
	alpha &= -alpha // the lowest bit, which is opaque if that is among them
	info := C.VkSwapchainCreateInfoKHR{
		surface: C.uint64_t(surface), minImageCount: count, imageFormat: C.VkFormat(format),
		imageExtent: cast[C.VkExtent2D](extent), imageArrayLayers: 1, imageUsage: C.VK_IMAGE_USAGE_TRANSFER_DST_BIT,
		preTransform: transform, compositeAlpha: C.VkCompositeAlphaFlagBitsKHR(alpha),
		presentMode: C.VkPresentModeKHR(mode), clipped: C.VK_TRUE,
	}
	swapchain, err := d.create(func() C.gv_result { return C.gv_create_swapchain(d.c, info) })
	if err != nil {
		return 0, nil, err
	}
	images, err := enumerate(func(count *C.uint32_t, out *Handle) C.VkResult {
		return C.gv_swapchain_images(d.c, C.uint64_t(swapchain), count, (*C.uint64_t)(out))
	})
	if err != nil {
		d.Destroy(KindSwapchain, swapchain)
		return 0, nil, err
	}
	return swapchain, images, nil
}

// Acquire returns the index of the next image to draw, which is free once the semaphore is signaled.
func (d *Device) Acquire(swapchain, signal Handle, timeout time.Duration) (index int, suboptimal bool, err error) {
	r := C.gv_acquire(d.c, C.uint64_t(swapchain), C.uint64_t(signal), C.uint64_t(timeout))
	if r.result == C.VK_TIMEOUT || r.result == C.VK_NOT_READY {
		return 0, false, Timeout
	}
	return int(r.value), r.result == C.VK_SUBOPTIMAL_KHR, check(r.result)
}

// Present shows an image once the semaphore is signaled. It uses the queue.
func (d *Device) Present(swapchain Handle, index int, wait Handle) (suboptimal bool, err error) {
	result := C.gv_present(d.c, C.uint64_t(swapchain), C.uint32_t(index), C.uint64_t(wait))
	return result == C.VK_SUBOPTIMAL_KHR, check(result)
}
