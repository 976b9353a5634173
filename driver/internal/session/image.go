package session

import (
	"fmt"

	"github.com/glvk/glvk/driver/internal/platform"
	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/door"
	"github.com/glvk/glvk/internal/eglimage"
	"github.com/glvk/glvk/internal/store"
)

// Image is an EGL image.
type Image struct {
	Handle Handle
	texels *store.Image
}

var images = Handles[Image]{}

// NewImage makes an image of one of the context's objects.
func (c *Context) NewImage(source eglimage.Source) (*Image, error) {
	texels, err := door.ShareImage(c.gl, source)
	if err != nil {
		return nil, err
	}
	return addImage(texels), nil
}

func addImage(texels *store.Image) *Image {
	i := &Image{texels: texels}
	i.Handle = images.Add(i)
	return i
}

// Destroy ends the image's name. The objects that have adopted it keep its texels.
func (i *Image) Destroy() {
	if delete(images, i.Handle); !exiting {
		i.texels.Free()
	}
}

// ImageCommands are the GL functions that take an image.
var ImageCommands = Functions{
	"glEGLImageTargetTexture2DOES": func(c *Call, target gl.Enum, h Handle) {
		c.adopt(eglimage.Use{Target: target}, h, nil)
	},
	"glEGLImageTargetRenderbufferStorageOES": func(c *Call, target gl.Enum, h Handle) {
		c.adopt(eglimage.Use{Target: target, Renderbuffer: true}, h, nil)
	},
	"glEGLImageTargetTexStorageEXT": func(c *Call, target gl.Enum, h Handle, attributes *int32) {
		c.adopt(eglimage.Use{Target: target, Immutable: true}, h, attributes)
	},
	"glEGLImageTargetTextureStorageEXT": func(c *Call, texture uint32, h Handle, attributes *int32) {
		c.adopt(eglimage.Use{Texture: texture, Immutable: true}, h, attributes)
	},
}

func (c *Call) adopt(use eglimage.Use, h Handle, attributes *int32) {
	switch current := c.Thread.Context; {
	case current == nil:
	case attributes != nil && *attributes != 0:
		door.Reject(current.gl, gl.INVALID_VALUE, fmt.Sprintf("%s: there is no attribute %#x", c.Name, *attributes))
	case images[h] == nil:
		door.AdoptImage(current.gl, c.Name, use, nil)
	default:
		door.AdoptImage(current.gl, c.Name, use, images[h].texels)
	}
}

// BindPbuffer lets the context's bound 2D texture share a pbuffer's colors.
func (c *Context) BindPbuffer(d *Drawable) (eglimage.Binding, error) {
	binding, err := door.BindSurface(c.gl, d.surface)
	return binding, asMismatch(err)
}

// BindPixmap copies a pixmap into one of the context's bound textures, top row first.
func (c *Context) BindPixmap(d *Drawable, target, internal gl.Enum) error {
	if d.pixmap == nil {
		return platform.ErrNoPixmap
	}
	if c.draw == d {
		c.showFrontBuffer()
	}
	pixels, err := d.pixmap.Pixels()
	if err != nil {
		return err
	}
	width, height := d.surface.Size()
	if len(pixels) != 4*width*height {
		return platform.ErrNoPixmap // another has taken its name
	}
	return asMismatch(door.LoadTexture(c.gl, target, internal, width, height, pixels))
}

func asMismatch(err error) error {
	if err != nil {
		return fmt.Errorf("%w: %w", platform.ErrMismatch, err)
	}
	return nil
}
