package x11

// #include "x11.h"
import "C"

import (
	"fmt"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/frontend"
	"github.com/glvk/glvk/internal/hud"
)

// pixmap moves pixels through the server, because Vulkan cannot draw to one.
type pixmap struct {
	connection *Connection
	id         ID
}

// HasPixmaps implements platform.Display.
func (*Connection) HasPixmaps() bool { return true }

// Pixmap implements platform.Display.
func (c *Connection) Pixmap(handle platform.Handle) (platform.Pixmap, error) {
	p := pixmap{c, ID(handle)}
	if _, err := p.shape(); err != nil {
		return nil, err
	}
	return p, nil
}

// shape fails unless a pixel is a byte each of blue, green, red, and alpha or padding.
func (p pixmap) shape() (geometry, error) {
	shape, exists := p.connection.geometry(p.id)
	if _, isWindow := p.connection.WindowVisual(p.id); !exists || isWindow {
		return shape, platform.ErrNoPixmap
	}
	if shape.depth != 24 && shape.depth != 32 {
		return shape, fmt.Errorf("%w: the pixmap is %d bits deep", platform.ErrMismatch, shape.depth)
	}
	return shape, nil
}

func (p pixmap) Size() (width, height int, err error) {
	shape, err := p.shape()
	return shape.width, shape.height, err
}

func (p pixmap) Pixels() ([]byte, error) {
	shape, err := p.shape()
	if err != nil {
		return nil, err
	}
	pixels := make([]byte, 4*shape.width*shape.height)
	if !C.x11_get_pixels(p.connection.xcb, C.uint32_t(p.id), C.int(shape.width), C.int(shape.height), (*C.uint8_t)(&pixels[0])) {
		return nil, platform.ErrNoPixmap
	}
	for i := 3; shape.depth < 32 && i < len(pixels); i += 4 {
		pixels[i] = 0xFF
	}
	return swapRedAndBlue(pixels), nil
}

func (p pixmap) Present(surface *frontend.Surface) error {
	shape, err := p.shape()
	if err != nil {
		return err
	}
	if width, height := surface.Size(); width != shape.width || height != shape.height {
		return fmt.Errorf("%w: the pixmap is not %d×%d", platform.ErrMismatch, width, height)
	}
	stored, err := p.connection.putPicture(p.id, shape.depth, surface, nil)
	if err == nil && !stored {
		return platform.ErrNoPixmap
	}
	return err
}

// putPicture sends a surface's latest colors to the top left corner of a pixmap or window, under a panel unless that is nil.
func (c *Connection) putPicture(drawable ID, depth int, surface *frontend.Surface, panel *hud.Panel) (stored bool, err error) {
	picture, err := surface.Image()
	if err != nil || c.closed {
		return false, err
	}
	if panel != nil {
		panel.DrawOver(picture)
	}
	pixels, size := (*C.uint8_t)(&swapRedAndBlue(picture.Pix)[0]), picture.Rect.Size()
	return bool(C.x11_put_pixels(c.xcb, C.uint32_t(drawable), C.int(size.X), C.int(size.Y), C.int(depth), pixels)), nil
}

func (pixmap) Close() {}

func swapRedAndBlue(pixels []byte) []byte {
	for i := 0; i < len(pixels); i += 4 {
		pixels[i], pixels[i+2] = pixels[i+2], pixels[i]
	}
	return pixels
}
