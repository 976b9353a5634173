// Package window shows a glvk context in a GLFW window. It is a package of its own so that headless
// programs link neither GLFW nor X. As in GLFW, the build tag wayland chooses Wayland instead of X11.
//
// GLFW's rule holds here: call this package from the main goroutine, locked to its thread in an init
// function. The context's GL functions have no such rule.
package window

import (
	"errors"
	"fmt"

	"github.com/go-gl/glfw/v3.3/glfw"

	"github.com/glvk/glvk"
	"github.com/glvk/glvk/backend/vulkan"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/door"
)

// Window is a GLFW window that shows a default framebuffer. Input and events are GLFW's.
type Window struct {
	*glfw.Window
	surface   *frontend.Surface // nil in a viewer
	swapchain *vulkan.Swapchain // nil once closed
	pacer     pacer
	unpaced   bool // the swap interval is 0
	owned     bool // Close destroys the GLFW window
}

// Open initializes GLFW and opens a window of the context's size.
func Open(context *glvk.Context, title string) (*Window, error) {
	surface, _ := context.Surfaces()
	if surface == nil {
		return nil, errNoSurface
	}
	width, height := surface.Size()
	w, err := OpenViewer(&glvk.Device{Device: context.Device()}, width, height, title)
	if err != nil {
		return nil, err
	}
	return w.bind(context, surface)
}

// OpenViewer opens a window that belongs to no context, for a program that makes its own surfaces with
// package frontend and passes them to [Window.Show].
func OpenViewer(device *glvk.Device, width, height int, title string) (*Window, error) {
	handle, err := create(max(width, 1), max(height, 1), title)
	if err != nil {
		return nil, fmt.Errorf("opening a window (is %s set?): %w", displayVariable, err)
	}
	w, err := attach(device.Device, handle)
	if err != nil {
		handle.Destroy()
		return nil, err
	}
	w.owned = true
	return w, nil
}

func create(width, height int, title string) (handle *glfw.Window, err error) {
	// Without a display, the binding's Init returns nil and the next call panics.
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("%v", failure)
		}
	}()
	if err := glfw.Init(); err != nil {
		return nil, err
	}
	glfw.WindowHint(glfw.ClientAPI, glfw.NoAPI)
	return glfw.CreateWindow(width, height, title, nil, nil)
}

var errNoSurface = errors.New("there is no default framebuffer to show")

// Attach shows a context in an existing window, which must have been made with the hint
// glfw.WindowHint(glfw.ClientAPI, glfw.NoAPI). The default framebuffer and the viewport take the
// window's size.
func Attach(context *glvk.Context, handle *glfw.Window) (*Window, error) {
	surface, _ := context.Surfaces()
	if surface == nil {
		return nil, errNoSurface
	}
	w, err := attach(context.Device(), handle)
	if err != nil {
		return nil, err
	}
	return w.bind(context, surface)
}

func (w *Window) bind(context *glvk.Context, surface *frontend.Surface) (*Window, error) {
	w.surface = surface
	if err := w.followSize(); err != nil {
		w.Close()
		return nil, err
	}
	door.PrepareFor(surface, w.swapchain)
	width, height := surface.Size()
	context.Viewport(0, 0, int32(width), int32(height))
	context.Scissor(0, 0, int32(width), int32(height))
	return w, nil
}

func attach(device *frontend.Device, handle *glfw.Window) (*Window, error) {
	if handle.GetAttrib(glfw.ClientAPI) != glfw.NoAPI {
		return nil, errors.New("the window has a GL context of its own: make it with glfw.WindowHint(glfw.ClientAPI, glfw.NoAPI)")
	}
	gpu := door.Backend(device)
	native, pacer, err := describe(handle, gpu)
	if err != nil {
		return nil, err
	}
	swapchain, err := gpu.NewSwapchain(native)
	if err != nil {
		pacer.close()
		return nil, err
	}
	return &Window{Window: handle, swapchain: swapchain, pacer: pacer}, nil
}

// SwapBuffers shows the default framebuffer, whose contents stay. If the window's size has changed,
// it then resizes the framebuffer for the next frame; the viewport is the program's to set.
func (w *Window) SwapBuffers() error {
	if err := w.Show(w.surface); err != nil {
		return err
	}
	return w.followSize()
}

// Show shows any surface of the window's device, scaled to fit.
func (w *Window) Show(surface *frontend.Surface) error {
	switch {
	case w.swapchain == nil:
		return errors.New("the window is closed")
	case surface == nil:
		return errNoSurface
	}
	if err := w.pacer.willPresent(!w.unpaced); err != nil {
		return err
	}
	return door.Present(surface, w.swapchain)
}

func (w *Window) followSize() error {
	width, height := w.GetFramebufferSize()
	if width == 0 || height == 0 {
		return nil // minimized
	}
	return w.surface.Resize(width, height)
}

// SwapInterval makes SwapBuffers wait for the vertical blank (1, the default) or not (0).
func (w *Window) SwapInterval(interval int) {
	if w.swapchain != nil {
		w.unpaced = interval == 0
		w.swapchain.SetInterval(interval)
	}
}

// Close lets go of the window, and destroys it if Open made it. Call it before closing the context, and
// before destroying a window that was attached.
func (w *Window) Close() {
	if w.swapchain == nil {
		return
	}
	w.swapchain.Release()
	w.pacer.close()
	w.swapchain = nil
	if w.owned {
		w.Destroy()
	}
}
