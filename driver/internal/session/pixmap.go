package session

import (
	"fmt"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
)

// Vulkan cannot draw to a pixmap. Its pixels are fetched when it becomes current and when the program
// waits for the window system, and are sent back at each flush.

// FitsPixmaps reports whether a pixmap can have the format.
func (f Format) FitsPixmaps() bool { return f.Red == 8 && f.Samples == 0 }

// OpenPixmap returns a pixmap that GL can draw to, for the caller to close. The display may be nil.
func OpenPixmap(display platform.Display, native platform.Handle) (platform.Pixmap, error) {
	if display == nil {
		return nil, platform.ErrNoPixmap
	}
	pixmap, err := display.Pixmap(native)
	if err != nil {
		return nil, err
	}
	if width, height, _ := pixmap.Size(); max(width, height) > MaxSide() {
		pixmap.Close()
		return nil, fmt.Errorf("%w: the pixmap is %d×%d, and a side is at most %d", platform.ErrMismatch, width, height, MaxSide())
	}
	return pixmap, nil
}

// NewPixmap makes the drawable of a pixmap.
func NewPixmap(format Format, display platform.Display, native platform.Handle) (*Drawable, error) {
	if !format.FitsPixmaps() {
		return nil, fmt.Errorf("%w: the config cannot draw to a pixmap", platform.ErrMismatch)
	}
	pixmap, err := OpenPixmap(display, native)
	if err != nil {
		return nil, err
	}
	format.SingleBuffered = true
	d, err := newNative(format, display, native, pixmap)
	if err == nil {
		d.pixmap, d.isPixmap = pixmap, true
	}
	return d, err
}

// CopyTo puts the drawable's picture in a pixmap of the same size.
func (d *Drawable) CopyTo(display platform.Display, native platform.Handle) error {
	pixmap, err := OpenPixmap(display, native)
	if err != nil {
		return err
	}
	defer pixmap.Close()
	return pixmap.Present(d.surface)
}

// fetchPixmap blits through a context of its own, which leaves the program's state alone.
func (d *Drawable) fetchPixmap() error {
	if d.pixmap == nil {
		return platform.ErrNoPixmap
	}
	pixels, err := d.pixmap.Pixels()
	if err != nil {
		return err
	}
	c := door.NewOwnContext(device)
	defer c.Close()
	c.SetSurfaces(d.surface, d.surface)
	internal := gl.Enum(gl.RGBA8)
	if d.Format.SRGB {
		internal = gl.SRGB8_ALPHA8
	}
	const name = 1
	w, h := d.surface.Size()
	width, height := int32(w), int32(h)
	c.BindTexture(gl.TEXTURE_2D, name)
	c.TexImage2D(gl.TEXTURE_2D, 0, internal, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(pixels))
	c.BindFramebuffer(gl.READ_FRAMEBUFFER, name)
	c.FramebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, name, 0)
	c.BlitFramebuffer(0, 0, width, height, 0, height, width, 0, gl.COLOR_BUFFER_BIT, gl.NEAREST)
	return c.Err()
}
