package platform

import (
	"errors"
	"fmt"

	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
)

// Swapchain is the Vulkan half of a Window, which is the same in every window system.
type Swapchain struct {
	vulkan *vulkan.Swapchain // nil unless open
}

// Open replaces the swapchain with one that shows a surface in a window.
func (s *Swapchain) Open(device *frontend.Device, surface *frontend.Surface, window vulkan.Window) (err error) {
	s.Release()
	if s.vulkan, err = door.Backend(device).NewSwapchain(window); err == nil {
		door.PrepareFor(surface, s.vulkan)
	}
	return err
}

// SetInterval implements Window. Vulkan can wait for one refresh or for none.
func (s *Swapchain) SetInterval(interval int) {
	if s.vulkan != nil {
		s.vulkan.SetInterval(min(interval, 1))
	}
}

// Present implements Target.
func (s *Swapchain) Present(surface *frontend.Surface) error {
	if s.vulkan == nil {
		return ErrNoWindow
	}
	err := door.Present(surface, s.vulkan)
	if errors.Is(err, vulkan.ErrSurfaceLost) {
		return fmt.Errorf("%w: %w", ErrNoWindow, err)
	}
	return err
}

// Release waits for the last frame, and frees the swapchain if there is one.
func (s *Swapchain) Release() {
	s.vulkan.Release()
	s.vulkan = nil
}
