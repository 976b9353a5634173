package glvk

import (
	"errors"
	"image"

	"github.com/glvk/glvk/frontend"
)

// API is the kind of GL that a context speaks.
type API = frontend.API

// The APIs that a context can speak.
const (
	ES3           = frontend.ES3           // OpenGL ES 3.0 or later
	ES2           = frontend.ES2           // OpenGL ES 2.0, which rejects what 3.0 added
	Core          = frontend.Core          // OpenGL 3.3 or later, core profile
	Compatibility = frontend.Compatibility // OpenGL 3.3 or later, compatibility profile
	ES1           = frontend.ES1           // OpenGL ES 1.1, which has fixed-function GL and no shaders
)

// Config describes a context and its default framebuffer, which has 8-bit RGBA color, 24 bits of depth
// and 8 of stencil.
type Config struct {
	// API is ES3 unless set.
	API API
	// MaxVersion, if set, is the highest version wanted, as 33 for 3.3. Without it, the context has the device's highest.
	MaxVersion int
	// Width and Height are the default framebuffer's size in pixels.
	Width, Height int
	// Samples is the least number of samples in each pixel, or 0 for no multisampling. All devices have 4.
	Samples int
	// SRGB stores color in the sRGB encoding.
	SRGB bool
	// Debug starts the context with KHR_debug's output on.
	Debug bool
	// HalfPrecision does the mediump arithmetic of ES fragment shaders in 16 bits, not 32, where the device can.
	HalfPrecision bool
	// Share, if set, is a context whose buffers, textures and programs the new one shares.
	Share *Context
}

// Context is a GL context with its default framebuffer.
type Context struct {
	*frontend.Context
	surface *frontend.Surface // nil once closed
	implied *impliedDevice    // nil if the caller opened the device
}

// impliedDevice is a device that NewContext opened, and that closes with its last context.
type impliedDevice struct {
	contexts int
}

var errClosed = errors.New("the context is closed")

// NewContext makes a context on a device of its own, or on that of config.Share. Use [Open] and
// [Device.NewContext] to choose the device or the logger.
func NewContext(config Config) (*Context, error) {
	if config.Share != nil {
		return (&Device{config.Share.Device()}).NewContext(config)
	}
	device, err := Open(Options{})
	if err != nil {
		return nil, err
	}
	c, err := device.NewContext(config)
	if err != nil {
		device.Close()
		return nil, err
	}
	c.implied = &impliedDevice{contexts: 1}
	return c, nil
}

// NewContext makes a context, or says why the device cannot.
func (d *Device) NewContext(config Config) (*Context, error) {
	c := &Context{}
	coreConfig := frontend.Config{API: config.API, MaxVersion: config.MaxVersion, Debug: config.Debug, HalfPrecision: config.HalfPrecision}
	if config.Share != nil {
		coreConfig.Share, c.implied = config.Share.Context, config.Share.implied
	}
	var err error
	if c.Context, err = d.Device.NewContext(coreConfig); err != nil {
		return nil, err
	}
	c.surface, err = d.Device.NewSurface(frontend.SurfaceConfig{
		Width: config.Width, Height: config.Height,
		DepthBits: 24, StencilBits: 8,
		Samples: config.Samples, SRGB: config.SRGB,
	})
	if err != nil {
		c.Context.Close()
		return nil, err
	}
	c.SetSurfaces(c.surface, c.surface)
	if c.implied != nil {
		c.implied.contexts++
	}
	return c, nil
}

// Size returns the size of the default framebuffer in pixels.
func (c *Context) Size() (width, height int) {
	if c.surface == nil {
		return 0, 0
	}
	return c.surface.Size()
}

// Resize changes the size of the default framebuffer. As with a window, the viewport stays as it is.
func (c *Context) Resize(width, height int) error {
	if c.surface == nil {
		return errClosed
	}
	return c.surface.Resize(width, height)
}

// Image waits for the GPU and returns a copy of the default framebuffer, top row first.
//
// If a GL error is pending, Image returns that in place of a picture that is probably wrong, and clears it.
func (c *Context) Image() (*image.NRGBA, error) {
	if c.surface == nil {
		return nil, errClosed
	}
	if err := c.Err(); err != nil {
		return nil, err
	}
	return c.surface.Image()
}

// Close frees the context and its default framebuffer. Later calls draw nothing, and Err says why.
func (c *Context) Close() {
	if c.surface == nil {
		return
	}
	c.Context.Close()
	c.surface.Close()
	c.surface = nil
	if c.implied != nil {
		if c.implied.contexts--; c.implied.contexts == 0 {
			c.Device().Close()
		}
	}
}
