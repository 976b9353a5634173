package store

import (
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// Surface holds the images of a default framebuffer.
type Surface struct {
	// DepthStencil has no format if the surface has neither.
	Color, DepthStencil Image

	device *Device
	// resolved is what a multisampled surface presents.
	resolved Image
}

// NewSurface returns a surface with no pixels. depthStencil may be nil.
func (d *Device) NewSurface(color, depthStencil *pixel.Storage, samples int) *Surface {
	buffer := func(storage *pixel.Storage) Image {
		return Image{Shape: Shape{Storage: storage, Depth: 1, Samples: samples}, Internal: storage.Internal}
	}
	s := &Surface{device: d, Color: buffer(color)}
	if depthStencil != nil {
		s.DepthStencil = buffer(depthStencil)
	}
	return s
}

// Resize changes the size, keeping the colors that both sizes cover. On failure nothing changes.
func (s *Surface) Resize(width, height int) error {
	if width == s.Color.Width && height == s.Color.Height {
		return nil
	}
	buffers := [...]*Image{&s.Color, &s.DepthStencil}
	var resized [len(buffers)]Image
	for i, old := range buffers {
		resized[i] = Image{Shape: old.Shape, Internal: old.Internal}
		if err := s.device.resize(&resized[i], width, height); err != nil {
			for j := range i {
				resized[j].Free()
			}
			return fmt.Errorf("making a surface of %d×%d: %w", width, height, err)
		}
	}
	for i, old := range buffers {
		if kept := old.Whole().Clip(resized[i].Whole()); !kept.Empty() && old.Storage.IsColor() {
			s.device.copyRealized(&resized[i], kept, old, kept)
		}
	}
	s.Free()
	for i, old := range buffers {
		*old = resized[i]
	}
	return nil
}

// resize gives a size, and memory for it, to a buffer that has none.
func (d *Device) resize(img *Image, width, height int) error {
	switch img.Width, img.Height = width, height; {
	case img.Empty():
		return nil
	case img.TooLarge():
		return fmt.Errorf("a buffer exceeds the limit of %d bytes", MaxImageBytes)
	}
	return d.realize(img)
}

// Free gives up the surface's memory.
func (s *Surface) Free() {
	s.Color.Free()
	s.DepthStencil.Free()
	s.resolved.Free()
	s.device.attachmentsChanged()
}

// Present shows the colors in a swapchain's window.
func (s *Surface) Present(swapchain *vulkan.Swapchain) error {
	shown := &s.Color
	if shown.Empty() {
		s.device.GPU.Flush()
		return nil
	}
	if shown.Samples > 1 {
		s.resolved.Shape = shown.Shape
		s.resolved.Samples = 0
		if err := s.device.Copy(&s.resolved, shown.Whole(), shown, shown.Whole()); err != nil {
			return fmt.Errorf("resolving the surface: %w", err)
		}
		shown = &s.resolved
	}
	s.PrepareFor(swapchain)
	return swapchain.Present(shown.home.gpu)
}

// PrepareFor stores the colors in a window's byte order if that makes presenting faster. GL cannot tell.
func (s *Surface) PrepareFor(swapchain *vulkan.Swapchain) {
	d, old := s.device, &s.Color
	if old.Empty() || old.Samples > 1 || old.Storage.Vulkan != vk.FormatR8G8B8A8Unorm || !swapchain.CopiesFrom(vk.FormatB8G8R8A8Unorm) {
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
	*old = moved
	d.attachmentsChanged()
}
