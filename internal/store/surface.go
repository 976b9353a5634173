package store

import (
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// Surface holds the images of a default framebuffer. A single-buffered one uses only Back.
type Surface struct {
	// Front is valid only after WillReadFront or WillWriteFront. DepthStencil has no format if the
	// surface has neither.
	Back, Front, DepthStencil Image

	device *Device
	// window is the last that the surface was prepared for.
	window *vulkan.Swapchain
	// resolved is what a multisampled surface last presented.
	resolved Image
	// accumulated is the accumulation buffer, and a spare image like it.
	accumulated [2]Image

	front                                   frontPlace
	frontNamed, frontUnshown, frontIsLatest bool
}

// NewSurface returns a surface with no pixels. depthStencil may be nil.
func (d *Device) NewSurface(color, depthStencil *pixel.Storage, samples int) *Surface {
	buffer := func(storage *pixel.Storage) Image {
		return Image{Shape: Shape{Storage: storage, Depth: 1, Samples: samples}, Internal: storage.Internal}
	}
	s := &Surface{device: d, Back: buffer(color), Front: buffer(color)}
	if depthStencil != nil {
		s.DepthStencil = buffer(depthStencil)
	}
	return s
}

// Resize changes the size, keeping the colors that both sizes cover. On failure nothing changes.
func (s *Surface) Resize(width, height int) error {
	if width == s.Back.Width && height == s.Back.Height {
		return nil
	}
	d, buffers := s.device, [...]*Image{&s.Back, &s.Front, &s.DepthStencil}
	var resized [len(buffers)]Image
	for i, old := range buffers {
		img := &resized[i]
		img.Shape, img.Internal = old.Shape, old.Internal
		img.Width, img.Height = width, height
		var err error
		switch {
		case img.Empty() || old == &s.Front && s.front != frontInFront:
		case img.TooLarge():
			err = fmt.Errorf("a buffer exceeds the limit of %d bytes", MaxImageBytes)
		default:
			err = d.realize(img)
		}
		if err != nil {
			for j := range i {
				resized[j].Free()
			}
			return fmt.Errorf("making a surface of %d×%d: %w", width, height, err)
		}
	}
	for i, old := range buffers {
		if img := &resized[i]; old.home != nil && img.home != nil && old.Storage.IsColor() {
			kept := old.Whole().Clip(img.Whole())
			d.copyRealized(img, kept, old, kept)
		}
		old.Free()
		*old = resized[i]
	}
	d.attachmentsChanged()
	return nil
}

// Accumulation returns the accumulation buffer, and a spare image like it. Both hold signed 16-bit integers,
// since every device can draw those, and lose them when the surface changes size.
func (s *Surface) Accumulation() (buffer, spare *Image) {
	for i := range s.accumulated {
		s.device.Reshape(&s.accumulated[i], gl.RGBA16I, Shape{s.device.Storage(gl.RGBA16I), s.Back.Width, s.Back.Height, 1, 0})
	}
	return &s.accumulated[0], &s.accumulated[1]
}

// Free gives up the surface's memory.
func (s *Surface) Free() {
	for _, img := range [...]*Image{&s.Back, &s.Front, &s.DepthStencil, &s.resolved, &s.accumulated[0], &s.accumulated[1]} {
		img.Free()
	}
	s.device.attachmentsChanged()
}

// Present shows the back buffer in a swapchain's window, and swaps if the surface has two buffers.
func (s *Surface) Present(swapchain *vulkan.Swapchain, swap bool) error {
	s.PrepareFor(swapchain)
	err := s.show(&s.Back)
	if swap {
		if s.Swap(); err == nil && s.resolved.home != nil {
			s.front = frontInBoth
		}
	}
	return err
}

func (s *Surface) show(img *Image) error {
	d := s.device
	if img.Empty() {
		d.GPU.Flush()
		return nil
	}
	if img.Samples > 1 {
		d.Reshape(&s.resolved, img.Internal, Shape{img.Storage, img.Width, img.Height, 1, 0})
		if err := d.Copy(&s.resolved, img.Whole(), img, img.Whole()); err != nil {
			return fmt.Errorf("resolving the surface: %w", err)
		}
		img = &s.resolved
	}
	if err := d.realize(img); err != nil {
		return err
	}
	return s.window.Present(img.home.gpu)
}

// PrepareFor makes a window the surface's, and stores the colors in its byte order if that makes presenting
// faster. GL cannot tell.
func (s *Surface) PrepareFor(swapchain *vulkan.Swapchain) {
	s.window = swapchain
	d, old := s.device, &s.Back
	if old.Empty() || old.Samples > 1 || old.Storage.Vulkan != vk.FormatR8G8B8A8Unorm || s.front == frontInFront ||
		!swapchain.CopiesFrom(vk.FormatB8G8R8A8Unorm) {
		return
	}
	moved := *old
	moved.home, moved.Storage = nil, old.Storage.AsBGRA()
	if d.realize(&moved) != nil {
		return // presenting is only slower
	}
	if !old.home.gpu.Blank() {
		d.GPU.BlitImage(moved.home.gpu, moved.region(old.Whole(), 0), old.home.gpu, old.region(old.Whole(), 0), vk.FilterNearest)
	}
	old.Free()
	s.Front.Free()
	s.Back, s.Front.Storage = moved, moved.Storage
	d.attachmentsChanged()
}
