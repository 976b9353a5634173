package session

import (
	"fmt"

	"github.com/glvk/glvk/driver/internal/x11"
	"github.com/glvk/glvk/frontend"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
)

// Vulkan cannot draw to a pixmap. Its pixels are fetched when it becomes current and when the program
// waits for X, and are sent back at each flush.

// FitsPixmaps reports whether a pixmap can have the format.
func (f Format) FitsPixmaps() bool { return f.Red == 8 && f.Samples == 0 }

// PixmapShape returns the shape of a pixmap that GL can draw to.
func PixmapShape(connection *x11.Connection, pixmap x11.ID) (x11.Geometry, error) {
	if connection == nil {
		return x11.Geometry{}, ErrNoPixmap
	}
	shape, exists := connection.Geometry(pixmap)
	if _, isWindow := connection.WindowVisual(pixmap); !exists || isWindow {
		return shape, ErrNoPixmap
	}
	if !shape.HoldsBGRA() || max(shape.Width, shape.Height) > MaxSide() {
		return shape, fmt.Errorf("%w: the pixmap is %d×%d and %d bits deep", ErrMismatch, shape.Width, shape.Height, shape.Depth)
	}
	return shape, nil
}

// NewPixmap makes the drawable of an X pixmap.
func NewPixmap(format Format, connection *x11.Connection, pixmap x11.ID) (*Drawable, error) {
	if !format.FitsPixmaps() {
		return nil, fmt.Errorf("%w: the config cannot draw to a pixmap", ErrMismatch)
	}
	shape, err := PixmapShape(connection, pixmap)
	if err != nil {
		return nil, err
	}
	format.SingleBuffered = true
	d, err := newNative(format, connection, pixmap, shape)
	if err == nil {
		d.isPixmap = true
	}
	return d, err
}

// CopyTo puts the drawable's picture in a pixmap of the same size.
func (d *Drawable) CopyTo(connection *x11.Connection, pixmap x11.ID) error {
	shape, err := PixmapShape(connection, pixmap)
	if err != nil {
		return err
	}
	if width, height := d.surface.Size(); width != shape.Width || height != shape.Height {
		return fmt.Errorf("%w: the pixmap is not %d×%d", ErrMismatch, width, height)
	}
	picture, err := d.surface.Image()
	if err != nil {
		return err
	}
	if !connection.SetPixels(pixmap, shape, swapRedAndBlue(picture.Pix)) {
		return ErrNoPixmap
	}
	return nil
}

// fetchPixmap blits through a context of its own, which leaves the program's state alone.
func (d *Drawable) fetchPixmap() error {
	shape, err := PixmapShape(d.connection, d.native)
	if err != nil {
		return err
	}
	pixels := swapRedAndBlue(d.connection.Pixels(d.native, shape))
	if pixels == nil {
		return ErrNoPixmap
	}
	c := door.NewOwnContext(device)
	defer c.Close()
	c.SetSurfaces(d.surface, d.surface)
	internal := gl.Enum(gl.RGBA8)
	if d.Format.SRGB {
		internal = gl.SRGB8_ALPHA8
	}
	for i := 3; shape.Depth < 32 && i < len(pixels); i += 4 {
		pixels[i] = 0xFF
	}
	const name = 1
	width, height := int32(shape.Width), int32(shape.Height)
	c.BindTexture(gl.TEXTURE_2D, name)
	c.TexImage2D(gl.TEXTURE_2D, 0, internal, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, frontend.Slice(pixels))
	c.BindFramebuffer(gl.READ_FRAMEBUFFER, name)
	c.FramebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, name, 0)
	c.BlitFramebuffer(0, 0, width, height, 0, height, width, 0, gl.COLOR_BUFFER_BIT, gl.NEAREST)
	return c.Err()
}

func swapRedAndBlue(pixels []byte) []byte {
	for i := 0; i < len(pixels); i += 4 {
		pixels[i], pixels[i+2] = pixels[i+2], pixels[i]
	}
	return pixels
}
