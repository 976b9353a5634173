package egl

import "github.com/glvk/glvk/driver/internal/session"

// checkTexture checks what a pbuffer's attributes say about binding it to a texture.
func (c *config) checkTexture(a session.Attributes) error {
	switch format := a[textureFormat]; {
	case (format == noTexture) != (a[textureTarget] == noTexture):
		return badMatch.because("a texture format and a texture target need each other")
	case format == textureRGB && c.attributes[bindToTextureRGB] == 0, format == textureRGBA && c.attributes[bindToTextureRGBA] == 0:
		return badAttribute.attribute(textureFormat, format)
	}
	return nil
}

func (n *native) texturePbuffer(h handle, buffer int32) (*surface, error) {
	_, s, err := n.surface(h)
	if err != nil {
		return nil, err
	}
	switch format, isPbuffer := s.attributes[textureFormat]; {
	case !isPbuffer:
		return nil, badSurface.because("the surface is not a pbuffer")
	case buffer != backBuffer:
		return nil, badParameter.because("%#x is not EGL_BACK_BUFFER", buffer)
	case format == noTexture:
		return nil, badMatch.because("the pbuffer has no texture format")
	}
	return s, nil
}

func bindTexImage(c *call, n *native, h handle, buffer int32) error {
	s, err := n.texturePbuffer(h, buffer)
	switch {
	case err != nil || c.Thread.Context == nil:
		return err
	case s.bound.Holds():
		return badAccess.because("the pbuffer is already bound")
	}
	s.bound, err = c.Thread.Context.BindPbuffer(s.Drawable)
	return err
}

func releaseTexImage(_ *call, n *native, h handle, buffer int32) error {
	s, err := n.texturePbuffer(h, buffer)
	if err == nil {
		s.bound.Release()
	}
	return err
}
