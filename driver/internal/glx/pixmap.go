package glx

import (
	"errors"
	"maps"

	"github.com/glvk/glvk/driver/internal/platform"
	"github.com/glvk/glvk/driver/internal/platform/x11"
	"github.com/glvk/glvk/driver/internal/session"
	gl "github.com/glvk/glvk/glenum"
)

// describePixmap reads a pixmap's attribute list, which is about binding it to a texture.
func (c *config) describePixmap(list *int32) (session.Attributes, error) {
	given := session.Attributes{textureFormat: textureFormatNone, textureTarget: texture2D}
	maps.Insert(given, session.Pairs(list, 0))
	switch format, target := given[textureFormat], given[textureTarget]; {
	case format < textureFormatNone || format > textureFormatRGBA:
		return nil, badValue.because("%#x is not a texture format", format)
	case target != texture2D && target != textureRectangle:
		return nil, badValue.because("a pixmap cannot be bound to the target %#x", target)
	case format == textureFormatRGBA && c.attributes[bindToTextureRGBA] == 0:
		return nil, badMatch.because("the config has no alpha")
	default:
		return session.Attributes{drawableType: pixmapBit, textureFormat: format, textureTarget: target, mipmapTexture: 0, yInverted: 1}, nil
	}
}

func (d *display) addPixmap(pixmap x11.ID, c *config, list *int32) (x11.ID, error) {
	attributes, err := c.describePixmap(list)
	if err != nil {
		return 0, err
	}
	made, err := session.NewPixmap(c.format, d.connection, platform.Handle(pixmap))
	if err != nil {
		return 0, err
	}
	id := d.connection.NewID()
	d.add(id, made, c, attributes)
	return id, nil
}

func createPixmap(c *call, native x11.Display, h handle, pixmap x11.ID, list *int32) (x11.ID, error) {
	d, config, err := openConfig(c, native, h)
	if err != nil {
		return 0, err
	}
	return d.addPixmap(pixmap, config, list)
}

func createGLXPixmap(c *call, native x11.Display, info *x11.VisualInfo, pixmap x11.ID) (x11.ID, error) {
	d, config, err := openVisual(c, native, info)
	if err != nil {
		return 0, err
	}
	return d.addPixmap(pixmap, config, nil)
}

func openTexturePixmap(c *call, native x11.Display, id x11.ID, buffer int32) (*drawable, error) {
	d, err := open(c, native)
	if err != nil {
		return nil, err
	}
	switch found := d.find(id); {
	case found == nil || found.attributes[drawableType] != pixmapBit:
		return nil, badGLXPixmap
	case buffer != frontLeft:
		return nil, badValue.because("a pixmap's one buffer is GLX_FRONT_LEFT_EXT, not %#x", buffer)
	case found.attributes[textureFormat] == textureFormatNone:
		return nil, badMatch.because("the pixmap has no texture format")
	default:
		return found, nil
	}
}

// bindTexImage gives the texture a copy. The extension leaves undefined what it holds once the pixmap is drawn to.
func bindTexImage(c *call, native x11.Display, id x11.ID, buffer int32) error {
	d, err := openTexturePixmap(c, native, id, buffer)
	if err != nil || c.Thread.Context == nil {
		return err
	}
	target, internal := gl.Enum(gl.TEXTURE_2D), gl.Enum(gl.RGB8)
	if d.attributes[textureTarget] == textureRectangle {
		target = gl.TEXTURE_RECTANGLE
	}
	if d.attributes[textureFormat] == textureFormatRGBA {
		internal = gl.RGBA8
	}
	// A pixmap goes when its owner frees it, which a compositing manager cannot foresee.
	if err := c.Thread.Context.BindPixmap(d.Drawable, target, internal); !errors.Is(err, platform.ErrNoPixmap) {
		return err
	}
	return nil
}

// releaseTexImage leaves the texture its copy, as compositing managers expect.
func releaseTexImage(c *call, native x11.Display, id x11.ID, buffer int32) error {
	_, err := openTexturePixmap(c, native, id, buffer)
	return err
}
