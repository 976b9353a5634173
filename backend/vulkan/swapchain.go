package vulkan

import (
	"errors"
	"fmt"
	"slices"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/glvk/glvk/backend/vulkan/internal/hazard"
	"github.com/glvk/glvk/backend/vulkan/internal/native"
	"github.com/glvk/glvk/internal/inspect"
	"github.com/glvk/glvk/vk"
)

// Window names a window: by a surface, by a Wayland surface, or by an X window with one of the two kinds of connection.
type Window struct {
	// Surface is a VkSurfaceKHR of the device's Instance. NewSwapchain takes it over, even if it fails.
	Surface       uint64
	XlibDisplay   unsafe.Pointer // Display*
	XCBConnection unsafe.Pointer // xcb_connection_t*
	XWindow       uint32
	// The frames of a Wayland window never wait for the compositor, which would be for ever while it is hidden.
	// Present has committed the surface when it returns.
	WaylandDisplay, WaylandSurface unsafe.Pointer // wl_display*, wl_surface*
	// Translucent lets the window system blend by the picture's alpha.
	Translucent bool
}

const (
	// framesInFlight is how far the CPU may run ahead of the GPU.
	framesInFlight = 2
	// acquireTimeout keeps a window that the compositor has stopped serving from hanging the program.
	acquireTimeout = time.Second
)

// Swapchain shows images in a window. It follows the window's size by itself.
type Swapchain struct {
	device               *Device
	surface              native.Handle
	formats              []vk.Format
	modes                []native.PresentMode
	mode                 native.PresentMode
	wayland, translucent bool

	handle native.Handle
	extent vk.Extent2D
	srgb   bool
	// source is the size of the image that the swapchain was built for.
	source vk.Extent2D
	images []native.Handle
	// drawn has a semaphore for each image, and frames one for each frame in flight.
	drawn  []native.Handle
	frames [framesInFlight]struct {
		acquired native.Handle
		serial   Serial
	}
	frame int
	// presented is the serial of the last frame.
	presented Serial
	// stale asks for a rebuild. The queue's goroutine sets it too.
	stale atomic.Bool
	// hud is nil unless GLVK_HUD is set.
	hud *overlay
}

// presentation is what the queue does around a batch that draws a frame.
type presentation struct {
	swapchain       *Swapchain
	index           int
	acquired, drawn native.Handle
}

// NewSwapchain returns a swapchain for a window, which waits for the vertical blank.
func (d *Device) NewSwapchain(w Window) (*Swapchain, error) {
	s := &Swapchain{device: d, wayland: w.WaylandSurface != nil, translucent: w.Translucent, hud: d.newOverlay()}
	var err error
	switch {
	case w.Surface != 0:
		s.surface = d.vk.AdoptSurface(w.Surface)
	case s.wayland && !d.instance.extensions[waylandExtension]:
		return nil, fmt.Errorf("a Wayland window needs %s of the Vulkan driver, and one of the variables %v when the device is opened", waylandExtension, waylandVariables)
	case s.wayland:
		if s.surface, err = d.vk.NewWaylandSurface(w.WaylandDisplay, w.WaylandSurface); err != nil {
			return nil, fmt.Errorf("the Vulkan driver cannot make a surface for a Wayland window: %w", err)
		}
	default:
		if s.surface, err = d.vk.NewXSurface(w.XlibDisplay, w.XCBConnection, w.XWindow); err != nil {
			return nil, fmt.Errorf("the Vulkan driver cannot make a surface for an X window: %w", err)
		}
	}
	if d.canPresent() {
		s.formats, s.modes, err = d.vk.SurfaceSupport(s.surface)
	}
	s.formats = slices.DeleteFunc(s.formats, func(f vk.Format) bool { return !d.caps.Supports(f, vk.FormatFeatureBlitDst) })
	if err != nil || len(s.formats) == 0 {
		d.vk.Destroy(native.KindSurface, s.surface)
		return nil, errors.Join(fmt.Errorf("%s cannot present to this window", d.info.Name), err)
	}
	s.SetInterval(1)
	d.live[s] = struct{}{}
	return s, nil
}

// Size returns the window's size now. It is 0 by 0 if the window is minimized or gone, or if the window
// system takes the size from the image.
func (s *Swapchain) Size() (width, height int) {
	if s.surface == 0 {
		return 0, 0
	}
	state, err := s.device.vk.SurfaceState(s.surface)
	if err != nil {
		// A driver that presents on a thread of its own takes some frames to notice. A rebuild does at once.
		s.stale.Store(true)
		return 0, 0
	}
	extent, fixed := state.Extent(vk.Extent2D{})
	if !fixed {
		return 0, 0
	}
	if extent != s.extent {
		s.stale.Store(true)
	}
	return int(extent.Width), int(extent.Height)
}

// SetInterval sets whether frames wait for the vertical blank: 0 means not, where the window system
// allows it.
func (s *Swapchain) SetInterval(interval int) {
	mode := native.FIFO
	for _, free := range []native.PresentMode{native.Mailbox, native.Immediate} {
		if interval == 0 && slices.Contains(s.modes, free) {
			mode = free
		}
	}
	if s.wayland && slices.Contains(s.modes, native.Mailbox) {
		mode = native.Mailbox
	}
	if mode != s.mode {
		s.mode = mode
		s.stale.Store(true)
	}
}

// Present shows the first level of a single-sampled color image, with its last row at the top and scaled
// to the window. It submits all that was recorded, which is all that it does while the window is minimized.
func (s *Swapchain) Present(i *Image) error {
	d := s.device
	if s.surface == 0 {
		return ErrSurfaceLost
	}
	d.flush(inspect.Presented) // the GPU can start on the frame while the window system finds an image
	if s.hud != nil {
		s.hud.endFrame(d)
	}
	index, err := s.acquire(i)
	if index >= 0 {
		s.blit(i, index)
	}
	if d.Flush(); s.wayland {
		d.queue.waitSent(s.presented)
	}
	if d.Lost() {
		return ErrDeviceLost
	}
	return err
}

// acquire returns the index of the image to draw, or -1 if this frame is not shown.
func (s *Swapchain) acquire(i *Image) (int, error) {
	d := s.device
	// Acquiring may not overlap with presenting.
	d.queue.waitSent(s.presented)
	frame := &s.frames[s.frame]
	d.await(inspect.WaitForFrame, frame.serial, forever)
	source := vk.Extent2D{Width: uint32(i.description.Width), Height: uint32(i.description.Height)}
	srgb := isSRGB(i.description.Format)
	// A window that is being dragged can outdate a new swapchain at once.
	const attempts = 3
	for range attempts {
		if d.Lost() {
			break
		}
		if s.stale.Swap(false) || s.handle == 0 || source != s.source || srgb != s.srgb {
			if err := s.rebuild(source, srgb); err != nil || s.handle == 0 {
				return -1, err
			}
		}
		index, suboptimal, err := 0, false, error(native.OutOfDate)
		if !d.queue.outOfDate.Strikes() {
			index, suboptimal, err = d.vk.Acquire(s.handle, frame.acquired, acquireTimeout)
		}
		if suboptimal || err != nil && err != native.Timeout {
			s.stale.Store(true)
		}
		switch err {
		case nil:
			return index, nil
		case native.OutOfDate:
			continue
		case native.Timeout:
			return -1, nil
		case native.DeviceLost:
			d.queue.lose()
		}
		return -1, failure("acquiring a window's image", err)
	}
	return -1, nil
}

// isSRGB relies on Vulkan numbering each sRGB format after its twin.
func isSRGB(f vk.Format) bool { return f.SRGBTwin() != vk.FormatUndefined && f.SRGBTwin() < f }

// format picks an 8-bit format that is sRGB if the source is, so that the blit leaves the bytes alone.
func (s *Swapchain) format(srgb bool) vk.Format {
	for _, f := range s.formats {
		if f.SRGBTwin() != vk.FormatUndefined && f.BlockSize() == 4 && isSRGB(f) == srgb {
			return f
		}
	}
	return s.formats[0]
}

// CopiesFrom reports whether images of a format are presented by a copy, on a device where that is much
// faster than the blit which any other format takes.
func (s *Swapchain) CopiesFrom(format vk.Format) bool {
	return s.device.tuning.presentByCopy && format == s.format(isSRGB(format))
}

// rebuild leaves no swapchain if the window has no area.
func (s *Swapchain) rebuild(source vk.Extent2D, srgb bool) error {
	s.destroy()
	s.source, s.srgb = source, srgb
	vulkan := s.device.vk
	state, err := vulkan.SurfaceState(s.surface)
	if err != nil {
		return failure("asking for the window's size", err)
	}
	if !state.CanBlit() {
		return fmt.Errorf("%w: its images cannot be copied to", ErrSurfaceLost)
	}
	if s.extent, _ = state.Extent(source); s.extent.Width == 0 || s.extent.Height == 0 {
		return nil
	}
	s.handle, s.images, err = vulkan.NewSwapchain(s.surface, &state, s.format(srgb), s.extent, s.mode, s.translucent)
	s.drawn = make([]native.Handle, len(s.images))
	for _, semaphore := range s.semaphores() {
		if err == nil {
			*semaphore, err = vulkan.NewSemaphore(false)
		}
	}
	if err != nil {
		s.destroy()
		if err != native.OutOfDate {
			return failure("creating a swapchain", err)
		}
	}
	return nil
}

func (s *Swapchain) semaphores() (all []*native.Handle) {
	for index := range s.frames {
		all = append(all, &s.frames[index].acquired)
	}
	for index := range s.drawn {
		all = append(all, &s.drawn[index])
	}
	return all
}

func (s *Swapchain) destroy() {
	if s.handle == 0 {
		return
	}
	d := s.device
	d.await(inspect.WaitForFrame, s.presented, forever)
	d.queue.waitIdle()
	d.vk.Destroy(native.KindSwapchain, s.handle)
	for _, semaphore := range s.semaphores() {
		d.vk.Destroy(native.KindSemaphore, *semaphore)
		*semaphore = 0
	}
	s.handle, s.images, s.drawn = 0, nil, nil
}

func (s *Swapchain) blit(i *Image, index int) {
	d := s.device
	from := i.whole(0)
	from.Depth = 1
	d.orderImageTransfer(nil, Region{}, i, from) // fails only for compressed images
	d.endPass(inspect.Presented)
	list, target := &d.batch.commands, s.images[index]
	to := native.Box{
		Image: target, Layout: native.TransferTo, Layers: native.Layers{Aspects: vk.ImageAspectColor, Count: 1},
		Start: vk.Offset3D{Y: int32(s.extent.Height)}, End: vk.Offset3D{X: int32(s.extent.Width), Z: 1},
	}
	move := func(b native.ImageBarrier) {
		b.Image, b.Aspects = target, vk.ImageAspectColor
		d.hazards.images = append(d.hazards.images, b)
		d.barrier()
	}
	// The transfer stage is where the submission waits for the window system to finish reading the image.
	move(native.ImageBarrier{Old: native.Undefined, New: native.TransferTo, From: hazard.TransferRead, To: hazard.TransferWrite})
	if source := i.box(from); s.CopiesFrom(i.description.Format) && s.extent == s.source {
		list.FlipImage(to, source)
	} else {
		list.BlitImage(to, source, vk.FilterNearest)
	}
	if s.hud != nil {
		s.hud.draw(d, to, s.extent)
	}
	move(native.ImageBarrier{Old: native.TransferTo, New: native.Presentable, From: hazard.TransferWrite})

	frame := &s.frames[s.frame]
	d.batch.present = presentation{s, index, frame.acquired, s.drawn[index]}
	frame.serial, s.presented = d.serial, d.serial
	s.frame = (s.frame + 1) % framesInFlight
}

// present returns an error only if the device is lost. Any other trouble is met again, and reported, when
// the next frame rebuilds the swapchain.
func (q *queue) present(p *presentation) error {
	s := p.swapchain
	suboptimal, err := q.vk.Present(s.handle, p.index, p.drawn)
	if suboptimal || err != nil || q.outOfDate.Strikes() {
		s.stale.Store(true)
	}
	if err == native.DeviceLost {
		return err
	}
	return nil
}

// Release waits for the last frame, and then destroys the swapchain and its surface at once, so that the
// window may go.
func (s *Swapchain) Release() {
	if s == nil || s.surface == 0 {
		return
	}
	s.destroy()
	s.hud.release()
	s.device.vk.Destroy(native.KindSurface, s.surface)
	s.surface = 0
	delete(s.device.live, s)
}
