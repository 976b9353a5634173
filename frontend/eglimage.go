package frontend

import (
	"errors"
	"fmt"

	gl "github.com/glvk/glvk/glenum"
	"github.com/glvk/glvk/internal/eglimage"
	"github.com/glvk/glvk/internal/store"
	"github.com/glvk/glvk/internal/translate/pixel"
	"github.com/glvk/glvk/vk"
)

// The hooks in this file give textures and renderbuffers the images of EGL and GLX.

// ShareImage returns an image with the texels of a source. The caller frees it.
func (hooks) ShareImage(outer *Context, source eglimage.Source) (*store.Image, error) {
	c := outer.inner()
	c.flushVertices()
	img, err := c.sourceImage(source)
	switch {
	case err != nil:
		return nil, err
	case img.Samples > 0:
		return nil, fmt.Errorf("%w: it is multisampled", eglimage.ErrUnfit)
	}
	return c.device.store.Share(img, 0)
}

func (c *context) sourceImage(source eglimage.Source) (*store.Image, error) {
	if source.Target == gl.RENDERBUFFER {
		r := c.shared.images.renderbuffers.get(source.Name)
		if r == nil || r.image.Empty() {
			return nil, fmt.Errorf("%w: %d is not a renderbuffer with storage", eglimage.ErrUnfit, source.Name)
		}
		return r.image, nil
	}
	target, face := pixel.Target2D, 0
	if source.Target != gl.TEXTURE_2D {
		target, face = pixel.TargetCube, int(source.Target-gl.TEXTURE_CUBE_MAP_POSITIVE_X)
	}
	t := c.shared.images.textures.get(source.Name)
	if t == nil || t.Target != target {
		return nil, fmt.Errorf("%w: %d is not a %v", eglimage.ErrUnfit, source.Name, target)
	}
	why := c.whyIncomplete(t, &t.Sampler.Sampler)
	switch {
	case source.Level < 0 || source.Level >= store.MaxLevels, why == "" && t.Image(face, source.Level).Empty():
		return nil, fmt.Errorf("%w: %d", eglimage.ErrLevel, source.Level)
	case why != "" && (source.Level > 0 || !t.Consistent(0, 0) || !t.Image(face, 1).Empty()):
		// A level 0 that is all there is may be shared whatever the filters say.
		return nil, fmt.Errorf("%w: texture %d is incomplete because %s", eglimage.ErrUnfit, source.Name, why)
	}
	// Whatever adopts the image may be drawn to, and cannot change the storage then.
	if err := t.PrepareForDrawing(); err != nil {
		return nil, err
	}
	return t.Image(face, source.Level), nil
}

// AdoptImage runs the named GL function, which gives an object the texels of what ShareImage returned. The image is
// nil if the program's name for it is bad.
func (hooks) AdoptImage(outer *Context, function string, use eglimage.Use, shared *store.Image) {
	c := outer.inner()
	if code, why := c.adoptImage(use, shared); code != gl.NO_ERROR {
		c.reject(code, function+": "+why)
	}
}

func (c *context) adoptImage(use eglimage.Use, shared *store.Image) (code Enum, why string) {
	if c.insideBeginEnd() {
		return gl.INVALID_OPERATION, "it is not allowed between glBegin and glEnd"
	}
	c.flushVertices()
	t := c.shared.images.textures.get(use.Texture)
	if target, known := c.findTarget(use.Target); known {
		t = c.textureOf(c.images.activeUnit, target)
	}
	flat := t != nil && (t.Target == pixel.Target2D || t.Target == pixel.TargetExternal)
	switch {
	case use.Renderbuffer && use.Target != gl.RENDERBUFFER, !use.Renderbuffer && !use.Immutable && !flat,
		!use.Renderbuffer && use.Target != 0 && t == nil:
		return gl.INVALID_ENUM, fmt.Sprintf("the target cannot be %v", use.Target)
	case shared == nil:
		return gl.INVALID_VALUE, "the image does not exist"
	case use.Renderbuffer && c.images.renderbuffer == nil:
		return gl.INVALID_OPERATION, "no renderbuffer is bound"
	case use.Renderbuffer && !shared.Storage.Drawable:
		return gl.INVALID_OPERATION, fmt.Sprintf("%v cannot be drawn to", shared.Internal)
	case use.Renderbuffer:
		c.device.store.Adopt(c.images.renderbuffer.image, shared)
	case !flat:
		return gl.INVALID_OPERATION, "an image fits only a 2D or external texture"
	case t.ImmutableLevels() > 0 || use.Immutable && t.name == 0:
		return gl.INVALID_OPERATION, fmt.Sprintf("the storage of texture %d cannot be set", t.name)
	default:
		t.Adopt(shared, use.Immutable)
		if use.Immutable {
			t.origin.levels = 1
		}
	}
	return gl.NO_ERROR, ""
}

// textureForWindowSystem returns the texture that eglBindTexImage or glXBindTexImageEXT redefines.
func (c *context) textureForWindowSystem(name Enum) (*texture, error) {
	target, known := c.findTarget(name)
	if !known || c.insideBeginEnd() {
		return nil, fmt.Errorf("the context cannot define a %v", name)
	}
	c.flushVertices()
	t := c.textureOf(c.images.activeUnit, target)
	if t.ImmutableLevels() > 0 {
		return nil, errors.New("the bound texture is immutable")
	}
	return t, nil
}

// BindSurface makes a single-sampled surface's colors the one image of the bound 2D texture.
func (hooks) BindSurface(outer *Context, s *Surface) (eglimage.Binding, error) {
	c := outer.inner()
	t, err := c.textureForWindowSystem(gl.TEXTURE_2D)
	if err != nil {
		return eglimage.Binding{}, err
	}
	s.drawPending()
	if t.Clear(); s.images.Back.Empty() {
		return eglimage.Binding{}, nil
	}
	shared, err := c.device.store.Share(&s.images.Back, 0)
	if err != nil {
		return eglimage.Binding{}, err
	}
	defer shared.Free()
	t.Adopt(shared, false)
	c.levelWritten(t, 0)
	return eglimage.Binding{Texture: &t.Texture, Colors: &s.images.Back}, nil
}

// LoadTexture defines level 0 of a bound texture from tight RGBA bytes, whatever the state of unpacking.
func (hooks) LoadTexture(outer *Context, target, internal Enum, width, height int, rgba []byte) error {
	c := outer.inner()
	t, err := c.textureForWindowSystem(target)
	if err != nil {
		return err
	}
	img := t.Define(0, 0, internal, store.Shape{Storage: c.device.store.Storage(internal), Width: width, Height: height, Depth: 1})
	layout, _ := pixel.ClientLayout(gl.RGBA, gl.UNSIGNED_BYTE)
	if err := c.device.store.WritePixels(img, img.Whole(), vk.ImageAspectColor, pixel.TightPixels(layout, rgba, width, height)); err != nil {
		return err
	}
	c.levelWritten(t, 0)
	return nil
}

// DrawnSinceSwap reports whether a surface that has been swapped has begun another frame.
func (hooks) DrawnSinceSwap(s *Surface) bool {
	if !s.usable() || s.config.SingleBuffered {
		return false
	}
	s.drawPending()
	return s.images.DrawnSinceSwap()
}
